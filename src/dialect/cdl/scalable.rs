//! DPL's scalable fonts. Their scale is the em in dots, across and down.

use super::ast::Em;
use super::units::Head;
use super::{LANGUAGE, symbol_sets};
use crate::font::Face;
use crate::lower::ResidentFont;
use crate::model::{Font, Length, Resident, Size};

/// An id is this, the font's two characters, then `B` after `FB+` and `I` after `FI+`.
const PREFIX: &str = "9S";
const RESIDENTS: [&str; 6] = ["9S01", "9S00", "9S01B", "9S01I", "9S00I", "9S01BI"];
const POINTS_TO_THE_INCH: f64 = 72.307;
const POINTS: [u32; 2] = [4, 999];

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Choice {
    pub number: [u8; 2],
    pub is_bold: bool,
    pub is_italic: bool,
}

impl Choice {
    pub fn of(id: &str) -> Option<Choice> {
        let (&number, style) = id.strip_prefix(PREFIX)?.as_bytes().split_first_chunk()?;
        Some(Choice { number, is_bold: style.contains(&b'B'), is_italic: style.contains(&b'I') })
    }

    /// CG Triumvirate Bold Condensed and CG Triumvirate.
    pub fn resident_face(self) -> Option<Face> {
        match &self.number {
            b"00" => Some(Face::CONDENSED),
            b"01" => Some(self.stand_in()),
            _ => None,
        }
    }

    pub fn stand_in(self) -> Face {
        if self.is_bold { Face::SANS_BOLD } else { Face::SANS }
    }

    pub fn font(self, face: Face, head: Head, across: u32, down: u32) -> Font {
        let (bold, italic) = (if self.is_bold { "B" } else { "" }, if self.is_italic { "I" } else { "" });
        let id = format!("{PREFIX}{}{bold}{italic}", self.number.escape_ascii());
        let resident = Some(Resident { language: LANGUAGE, id: id.into(), across, down });
        Font { resident, ..self.base(face, head).scaled(across.into(), down.into()) }
    }

    /// Every face has the cell of the plain one.
    fn base(self, face: Face, head: Head) -> Font {
        let Font { ascent, descent, .. } = Font::proportional(Face::SANS, head.dot);
        Font { ascent, descent, ..Font::proportional(face.slanted(self.is_italic), head.dot) }
    }
}

pub fn dots(em: Em, Size { height: dot, .. }: Size) -> u32 {
    match em {
        Em::Dots(dots) => dots,
        Em::Points(points) => (Length::INCH.ratio(dot) * f64::from(points) / POINTS_TO_THE_INCH).round() as u32,
    }
}

pub fn residents(head: Head) -> impl Iterator<Item = ResidentFont> {
    let [least, most] = POINTS.map(|points| dots(Em::Points(points), head.dot).min(super::units::LARGEST_NUMBER));
    RESIDENTS.into_iter().filter_map(move |id| {
        let choice = Choice::of(id)?;
        let (base, prints) = (choice.base(choice.resident_face()?, head), symbol_sets::is_resident);
        Some(ResidentFont { id, base, across: least..=most, down: least..=most, per_cent: false, prints })
    })
}
