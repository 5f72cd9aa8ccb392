//! A font at a size, as the printer spaces it. The glyphs are stand-ins; the cells and advances are the printer's.

use std::borrow::Cow;

use super::{Length, Size};
use crate::font::Face;

#[derive(Clone, Debug, PartialEq)]
pub struct Font {
    pub face: Face,
    /// The height of a capital letter.
    pub cap: Length,
    /// From the top of the character cell to the baseline.
    pub ascent: Length,
    /// From the baseline to the bottom of the cell.
    pub descent: Length,
    pub spacing: Spacing,
    /// How its own printer names it, so that it is kept when a job stays in its language.
    pub resident: Option<Resident>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Spacing {
    /// Each character takes `advance`, of which `ink` on the left is drawn on. A full-width one takes it twice.
    Fixed { advance: Length, ink: Length },
    /// The face's own advances at this em width, each with `gap` added.
    Proportional { em: Length, gap: Length },
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Resident {
    pub language: &'static str,
    pub id: Cow<'static, str>,
    /// The scale in the printer's own terms: multipliers, or a width in per cent and a size.
    pub across: u32,
    pub down: u32,
}

impl Font {
    /// A proportional face at an em size, in the cell that the face itself asks for.
    pub fn proportional(face: Face, em: Size) -> Font {
        let metrics = face.metrics();
        Font {
            cap: em.height.scaled(metrics.cap),
            ascent: em.height.scaled(metrics.ascent),
            descent: em.height.scaled(metrics.descent),
            spacing: Spacing::Proportional { em: em.width, gap: Length::ZERO },
            resident: None,
            face,
        }
    }

    /// A fixed-pitch font whose capitals reach the top of a cell that has `descent` below the baseline.
    pub fn fixed(face: Face, cell: Size, descent: Length, gap: Length) -> Font {
        let ascent = cell.height - descent;
        let spacing = Spacing::Fixed { advance: cell.width + gap, ink: cell.width };
        Font { face, cap: ascent, ascent, descent, spacing, resident: None }
    }

    pub fn scaled(&self, across: f64, down: f64) -> Font {
        Font {
            face: self.face.clone(),
            cap: self.cap.scaled(down),
            ascent: self.ascent.scaled(down),
            descent: self.descent.scaled(down),
            spacing: match self.spacing {
                Spacing::Fixed { advance, ink } => {
                    Spacing::Fixed { advance: advance.scaled(across), ink: ink.scaled(across) }
                }
                Spacing::Proportional { em, gap } => {
                    Spacing::Proportional { em: em.scaled(across), gap: gap.scaled(across) }
                }
            },
            resident: None,
        }
    }

    /// With so much more room after each character.
    pub fn spread(&self, extra: Length) -> Font {
        let spacing = match self.spacing {
            _ if extra == Length::ZERO => return self.clone(),
            Spacing::Fixed { advance, ink } => Spacing::Fixed { advance: advance + extra, ink },
            Spacing::Proportional { em, gap } => Spacing::Proportional { em, gap: gap + extra },
        };
        Font { spacing, resident: None, ..self.clone() }
    }

    pub fn height(&self) -> Length {
        self.ascent + self.descent
    }

    pub fn advance(&self, character: char) -> Length {
        match self.spacing {
            Spacing::Fixed { advance, .. } if is_full_width(character) => advance * 2,
            Spacing::Fixed { advance, .. } => advance,
            Spacing::Proportional { em, gap } => em.scaled(self.face.advance(character)) + gap,
        }
    }

    pub fn width(&self, text: &str) -> Length {
        match self.spacing {
            Spacing::Fixed { advance, .. } if text.is_ascii() => advance * text.len() as i64,
            Spacing::Proportional { em, gap } if text.is_ascii() && !self.face.ascii_advances().is_empty() => {
                let table = self.face.ascii_advances();
                let advances = text.bytes().filter_map(|byte| table.get(usize::from(byte)));
                advances.fold(gap * text.len() as i64, |width, &advance| width + em.scaled(advance))
            }
            _ => text.chars().fold(Length::ZERO, |width, character| width + self.advance(character)),
        }
    }
}

/// Chinese, Japanese and Korean characters, and the signs that are set in their square cells.
fn is_full_width(character: char) -> bool {
    matches!(character, '\u{2E80}'..='\u{A4CF}' | '\u{AC00}'..='\u{D7A3}' | '\u{F900}'..='\u{FAFF}' | '\u{FF01}'..='\u{FF60}')
}
