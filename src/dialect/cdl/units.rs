//! The printer's measures, and the characters that stand for them.

use super::ast::Unit;
use crate::model::{Length, Size, Turn};

/// A multiplier or bar width is the place of its character here.
const MULTIPLIERS: &[u8] = b"0123456789ABCDEFGHIJKLMNO";
pub const LARGEST_MULTIPLIER: u32 = 24;

pub const ROTATIONS: [(u8, Turn); 4] =
    [(b'1', Turn::None), (b'2', Turn::Right), (b'3', Turn::Half), (b'4', Turn::Left)];

/// The most that four digits can say.
pub const LARGEST_NUMBER: u32 = 9999;
pub const HOTTEST: u32 = 20;

impl Unit {
    pub const fn length(self) -> Length {
        match self {
            Unit::Inch => Length::INCH.over(100),
            Unit::Metric => Length::MM.over(10),
        }
    }
}

pub fn multiplier(character: u8) -> Option<u32> {
    MULTIPLIERS.iter().zip(0..).find(|&(&known, _)| known == character).map(|(_, value)| value)
}

pub fn multiplier_character(value: i64) -> char {
    let place = value.clamp(1, LARGEST_MULTIPLIER.into()) as usize;
    MULTIPLIERS.get(place).map_or('1', |&character| char::from(character))
}

/// In millimetres a second. A to C are 2 inches a second, and each later letter adds half an inch.
pub fn speed(letter: u8) -> Option<u32> {
    let half_inches = 4 + u32::from(letter.saturating_sub(b'C'));
    (b'A'..=b'O').contains(&letter).then_some((half_inches * 127 + 5) / 10)
}

/// The letter of the nearest speed. A and B are left out, as Datamax printers take them for slower ones.
pub fn speed_letter(wanted: u32) -> char {
    let nearest = (b'C'..=b'O').min_by_key(|&letter| speed(letter).map(|speed| speed.abs_diff(wanted)));
    char::from(nearest.unwrap_or(b'C'))
}

/// A print head, which decides the sizes that are counted in dots.
#[derive(Clone, Copy, Debug)]
pub struct Head {
    pub dot: Size,
    is_300_dpi: bool,
    /// Heads of 406 and 600 dpi double the sizes of 203 and 300.
    factor: u32,
}

impl Head {
    pub fn new(dot: Size) -> Head {
        let dpi = Length::INCH.in_units(dot.width);
        let (is_300_dpi, factor) = match dpi {
            ..250 => (false, 1),
            250..350 => (true, 1),
            350..500 => (false, 2),
            _ => (true, 2),
        };
        Head { dot, is_300_dpi, factor }
    }

    /// Picks from a size in dots at 203 and at 300 dpi.
    pub fn dots(self, [at_203, at_300]: [u32; 2]) -> u32 {
        self.factor * if self.is_300_dpi { at_300 } else { at_203 }
    }
}
