//! The sizes of MTPL's characters.

use crate::form::Look;
use crate::model::Length;

const fn pitch(in_120ths: i64) -> Length {
    Length::INCH.over(120).times(in_120ths)
}

/// The number of `CSI n w` for each pitch, from 5 to 20 characters to the inch.
pub const PITCHES: [(i64, Length); 9] = [
    (0, pitch(24)),
    (1, pitch(20)),
    (2, pitch(16)),
    (3, pitch(14)),
    (4, pitch(12)),
    (5, pitch(10)),
    (6, pitch(8)),
    (7, pitch(7)),
    (11, pitch(6)),
];

pub const LARGE_FACTORS: std::ops::RangeInclusive<u32> = 2..=99;

/// The pitches that large characters and captions have, widest first.
pub fn narrow_pitches() -> impl Iterator<Item = (i64, Length)> {
    PITCHES.into_iter().filter(|&(_, pitch)| pitch <= Look::default().pitch)
}

pub fn nearest_pitch(wanted: Length) -> (i64, Length) {
    PITCHES.into_iter().min_by_key(|&(_, pitch)| (pitch - wanted).abs()).unwrap_or_default()
}

/// Characters of half the height in a whole cell, so that their underline stays where it is.
pub fn half_height(baseline: Length, look: Look) -> Look {
    let whole = Look::default();
    Look { cap: whole.cap / 2, ascent: baseline, descent: whole.ascent + whole.descent - baseline, ..look }
}

/// Capitals fill the height of a large character, which is a twelfth of an inch for each step of its factor.
pub fn large(pitch: Length, factor: u32) -> Look {
    let height = Length::INCH / 12 * factor;
    Look { pitch: pitch * factor, ascent: height, cap: height, descent: Length::ZERO, ..Look::default() }
}
