//! The two print heads, and the densities at which they print graphics.

use crate::model::{Length, Size};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Pins {
    #[default]
    Nine,
    TwentyFour,
}

impl Pins {
    pub fn of(count: u8) -> Pins {
        if count == 9 { Pins::Nine } else { Pins::TwentyFour }
    }

    /// The head whose rows of graphics are nearer to those of `dot`.
    pub fn for_dot(dot: Size) -> Pins {
        if dot.height > Length::INCH / 114 { Pins::Nine } else { Pins::TwentyFour }
    }

    pub fn pick<T>(self, nine: T, twenty_four: T) -> T {
        if self == Pins::Nine { nine } else { twenty_four }
    }

    /// The unit of `ESC J` and `ESC 3`.
    pub fn feed_unit(self) -> Length {
        Length::INCH / self.pick(216, 180)
    }

    /// The unit of `ESC A`, and the distance between the rows of an 8-dot band.
    pub fn coarse_row(self) -> Length {
        self.feed_unit() * 3
    }
}

/// A mode of `ESC *`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Density {
    pub mode: u8,
    dpi: i64,
    /// Whether a pin needs a column's rest after each dot.
    pub skips_neighbours: bool,
}

const fn density(mode: u8, dpi: i64, skips_neighbours: bool) -> Density {
    Density { mode, dpi, skips_neighbours }
}

pub const DENSITIES: [Density; 13] = [
    density(0, 60, false),
    density(1, 120, false),
    density(2, 120, true),
    density(3, 240, true),
    density(4, 80, false),
    density(5, 72, false),
    density(6, 90, false),
    density(7, 144, false),
    density(32, 60, false),
    density(33, 120, false),
    density(38, 90, false),
    density(39, 180, false),
    density(40, 360, true),
];

/// The bytes in a column. Modes that the printer lacks follow the same rule, so their data can be skipped.
pub fn column_bytes(mode: u8) -> usize {
    match mode {
        0..32 => 1,
        32..64 => 3,
        _ => 6,
    }
}

impl Density {
    pub fn of(mode: u8) -> Option<Density> {
        DENSITIES.into_iter().find(|density| density.mode == mode)
    }

    pub fn rows(self) -> u32 {
        8 * column_bytes(self.mode) as u32
    }

    pub fn dot(self, pins: Pins) -> Size {
        Size::new(Length::INCH / self.dpi, if self.rows() == 8 { pins.coarse_row() } else { Length::INCH / 180 })
    }

    /// The mode that uses the whole head and is nearest to dots of this width.
    pub fn nearest(pins: Pins, width: Length) -> Density {
        let whole_head = DENSITIES.into_iter().filter(|density| density.rows() == pins.pick(8, 24));
        whole_head.min_by_key(|density| (density.dot(pins).width - width).abs()).unwrap_or(DENSITIES[0])
    }
}
