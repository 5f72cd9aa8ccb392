//! The characters that a job defines dot by dot.

use std::collections::BTreeMap;

use crate::bitmap::{Bitmap, Paint};
use crate::dialect::escp::ast::Definition;
use crate::dialect::escp::lexer::Mode;
use crate::dialect::escp::pins::Pins;
use crate::dialect::escp::style::Style;
use crate::form::{Look, Script, from_columns};
use crate::model::{Length, Point, Size};

/// A character's dots as they are printed, and their place from the cursor.
#[derive(Clone, PartialEq)]
pub struct Dots {
    pub bitmap: Bitmap,
    pub dot: Size,
    pub offset: Point,
}

#[derive(Clone, PartialEq)]
struct Glyph {
    bitmap: Bitmap,
    dot: Size,
    /// In proportional text, the columns from the cursor to the first one and to the next character.
    lead: i32,
    advance: i32,
    /// Whether it fills a cell of 12 columns at any pitch. Otherwise it is centred in its cell.
    fills_cell: bool,
}

#[derive(Clone, Default, PartialEq)]
pub struct Glyphs(BTreeMap<u8, Glyph>);

impl Glyphs {
    pub fn define(&mut self, first: u8, definitions: &[Definition<'_>], mode: &Mode) {
        let codes = (first..=u8::MAX).zip(definitions);
        self.0.extend(codes.filter_map(|(code, definition)| Some((code, Glyph::new(*definition, mode)?))));
    }

    /// The dots of a character that is defined, and its advance.
    pub fn shape(&self, code: u8, style: &Style, look: &Look) -> Option<(Dots, Length)> {
        let glyph = self.0.get(&code)?;
        let is_proportional = look.proportional.is_some();
        let width = match glyph.fills_cell && !is_proportional {
            true => look.pitch / 12,
            false => glyph.dot.width * if style.is_wide() { 2 } else { 1 } / if style.condensed { 2 } else { 1 },
        };
        let (x, advance) = match (is_proportional, glyph.fills_cell) {
            (true, _) => (width * glyph.lead, width * glyph.advance),
            (false, true) => (Length::ZERO, look.pitch),
            (false, false) => ((look.pitch - width * glyph.bitmap.width()).max(Length::ZERO) / 2, look.pitch),
        };
        let y = match style.script {
            Script::Sub => (look.ascent + look.descent) / 3,
            _ if style.is_tall() => look.drop,
            _ => Length::ZERO,
        };
        let dot = Size::new(width, glyph.dot.height * if style.is_tall() { 2 } else { 1 });
        let dots = Dots { bitmap: glyph.bitmap.clone(), dot, offset: Point::new(x.snapped(width), y) };
        Some((dots, advance.max(width) + look.gap))
    }
}

impl Glyph {
    fn new(definition: Definition<'_>, mode: &Mode) -> Option<Glyph> {
        let dot = |across: i64, down: i64| Size::new(Length::INCH / across, Length::INCH / down);
        match definition {
            Definition::Draft { attribute, dots } => {
                let (first, last) = (i32::from(attribute >> 4 & 7), i32::from(attribute & 15));
                let bitmap = widened(&from_columns(dots, 1, 8)?, u32::from(attribute < 0x80))?;
                Some(Glyph { bitmap, dot: dot(120, 72), lead: -first, advance: last + 1 - first, fills_cell: true })
            }
            Definition::Spaced { before, columns, after, dots } => {
                let (dot, rows) = match (mode.pins, mode.style.letter_quality || mode.style.proportional) {
                    (Pins::Nine, _) => (dot(120, 144), 18),
                    (Pins::TwentyFour, is_fine) => (dot(if is_fine { 360 } else { 120 }, 180), 24),
                };
                let bitmap = widened(&from_columns(dots, dots.len() / usize::from(columns.max(1)), rows)?, 0)?;
                let advance = [before, columns, after].map(i32::from).iter().sum();
                Some(Glyph { bitmap, dot, lead: before.into(), advance, fills_cell: mode.pins == Pins::Nine })
            }
        }
    }
}

/// A pin fires in every other column at most, and its dot covers two.
fn widened(dots: &Bitmap, down: u32) -> Option<Bitmap> {
    let mut bitmap = Bitmap::new(dots.width() + 1, dots.height() + down).ok()?;
    (0..2).for_each(|x| bitmap.blit(dots, x, down.into(), Paint::Over));
    Some(bitmap)
}
