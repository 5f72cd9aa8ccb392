//! The printer's measures, and the characters that stand for them.

use super::Variant;
use super::ast::Unit;
use super::keys::ALPHANUMERIC;
use crate::model::{Length, Size, Turn};

/// The largest that every printer takes. Newer Datamax printers go on through the capitals and small letters.
pub const LARGEST_MULTIPLIER: u32 = 24;

pub const ROTATIONS: [(u8, Turn); 4] =
    [(b'1', Turn::None), (b'2', Turn::Right), (b'3', Turn::Half), (b'4', Turn::Left)];

/// The most that four digits can say.
pub const LARGEST_NUMBER: u32 = 9999;
pub const FASTEST_IN_CDL: u8 = b'O';
/// The heat that both printers start with. It is half of the model's range in both, so it stays as it is.
const USUAL_HEAT: u32 = 10;

impl Unit {
    pub const fn length(self) -> Length {
        match self {
            Unit::Inch => Length::INCH.over(100),
            Unit::Metric => Length::MM.over(10),
        }
    }
}

/// A multiplier or bar width is the place of its character among the digits and letters.
pub fn multiplier(character: u8) -> u32 {
    ALPHANUMERIC.iter().take_while(|&&known| known != character).count() as u32
}

pub fn multiplier_character(value: i64) -> char {
    let place = value.clamp(1, LARGEST_MULTIPLIER.into()) as usize;
    ALPHANUMERIC.get(place).map_or('1', |&character| char::from(character))
}

impl Variant {
    /// In millimetres a second. C is 2 inches a second and each letter adds half an inch, but CDL has none slower.
    pub fn speed(self, letter: u8) -> Option<u32> {
        let slowest = if self == Variant::Cdl { b'C' } else { b'A' };
        (b'A'..=b'W').contains(&letter).then(|| ((2 + u32::from(letter.max(slowest) - b'A')) * 127 + 5) / 10)
    }

    pub fn speed_letter(self, wanted: u32) -> char {
        let letters = if self == Variant::Cdl { b'C'..=FASTEST_IN_CDL } else { b'A'..=b'W' };
        let nearest = letters.min_by_key(|&letter| self.speed(letter).map(|speed| speed.abs_diff(wanted)));
        char::from(nearest.unwrap_or(b'C'))
    }

    pub fn hottest(self) -> u32 {
        if self == Variant::Cdl { 20 } else { 30 }
    }

    /// In per cent.
    pub fn darkness(self, heat: u32) -> u32 {
        match heat.min(self.hottest()).checked_sub(USUAL_HEAT) {
            Some(above) => 50 + above * 50 / (self.hottest() - USUAL_HEAT),
            None => heat * 50 / USUAL_HEAT,
        }
    }

    pub fn heat(self, darkness: u32) -> u32 {
        (0..=self.hottest()).min_by_key(|&heat| self.darkness(heat).abs_diff(darkness)).unwrap_or(USUAL_HEAT)
    }
}

/// A print head, which decides the sizes that are counted in dots.
#[derive(Clone, Copy, Debug, PartialEq)]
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

    pub fn is_203_dpi(self) -> bool {
        self.dots([1, 2]) == 1
    }

    /// Picks from a size in dots at 203 and at 300 dpi.
    pub fn dots(self, [at_203, at_300]: [u32; 2]) -> u32 {
        self.factor * if self.is_300_dpi { at_300 } else { at_203 }
    }
}
