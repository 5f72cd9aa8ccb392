//! The resident font at its pitches and expansions, and the oversized font.

use super::DECIPOINT;
use crate::form::{Charset, Look};
use crate::lower::ResidentFont;
use crate::model::Length;
use crate::source::Encoding;

pub const LARGEST_EXPANSION: u32 = 8;
pub const LARGEST_OVERSIZE: u32 = 187;
/// In decipoints: the font's own pitch, beyond which only the gaps grow, and the closest that the manual shows.
pub const OWN_PITCH: u32 = 72;
const CLOSEST_PITCH: u32 = 36;

pub const OVERSIZED: &str = "oversized";

/// By the parameter of `CSI x`.
pub const NATIONAL_SETS: &[(i64, &str)] = &[
    (0, Charset::ASCII),
    (1, Charset::GERMAN),
    (2, "£$à°ç§^`éùè¨"),
    (6, Charset::ITALIAN),
    (7, Charset::BRITISH),
    (8, Charset::SPANISH),
    (9, Charset::DANISH),
    (16, Charset::SWEDISH),
];

/// The fonts that are written, each named by its parameters of `CSI m`: Gothic LQ or its italic, bold, double width.
const RENDITIONS: [&str; 8] = ["12", "12;1", "16", "16;1", "12;5", "12;1;5", "16;5", "16;1;5"];

/// A cell of the oversized font, at so many times its size.
pub fn oversized(across: u32, down: u32, is_sideways: bool) -> Look {
    let [pitch, ascent, height] = if is_sideways { [60, 76, 108] } else { [72, 70, 90] }.map(|size| DECIPOINT * size);
    let (ascent, descent) = (ascent * down, (height - ascent) * down);
    Look { pitch: pitch * across, ascent, descent, cap: ascent, ..Look::default() }
}

/// The multiplier across of the resident fonts is the pitch in decipoints, and the one down is the expansion.
pub fn all() -> Vec<ResidentFont> {
    let resident = |(id, index): (&'static str, u32)| {
        let (bold, italic, is_wide) = (index & 1 != 0, index & 2 != 0, index & 4 != 0);
        let pitch: Length = DECIPOINT * if is_wide { 200 } else { 100 };
        let font = Look { pitch, bold, italic, ..Look::default() }
            .resident(id, (1, 1), |character| !character.is_control() && Encoding::CP437.holds(character));
        let down = if is_wide { 1..=1 } else { 1..=LARGEST_EXPANSION };
        ResidentFont { across: CLOSEST_PITCH..=OWN_PITCH, down, per_cent: true, ..font }
    };
    let largest = (LARGEST_OVERSIZE, LARGEST_OVERSIZE);
    let oversized = oversized(1, 1, false).resident(OVERSIZED, largest, |character| (' '..='~').contains(&character));
    RENDITIONS.into_iter().zip(0..).map(resident).chain([oversized]).collect()
}
