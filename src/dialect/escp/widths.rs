//! The advances of proportional characters.

use super::pins::Pins;
use super::style::Style;
use crate::form::Script;
use crate::model::Length;

/// Each width with the characters that have it, and then that of other capitals and of all the rest.
struct Widths(&'static [(u8, &'static str)], u8, u8);

/// In 120ths of an inch.
const NINE: Widths = Widths(
    &[(5, "!'`|"), (6, "().:;"), (7, ","), (8, "\"1I[]ilìíîï"), (9, "j{}"), (10, "/<>XZ\\fkxz"), (11, "Jbcdghnpqrtçñ")],
    12,
    12,
);
/// In 360ths of an inch.
const TWENTY_FOUR: Widths = Widths(
    &[(18, "!',.:;`il|ìíîï"), (24, "()I[]fjt{}"), (30, "JZ"), (36, "%&@bdghknpquvyñùúûüß"), (42, "MUWmwÜÆæ")],
    36,
    30,
);

/// Without the room that `ESC SP` adds.
pub fn proportional(character: char, style: &Style, pins: Pins) -> Length {
    let Widths(listed, capital, other) = pins.pick(NINE, TWENTY_FOUR);
    let listed = listed.iter().find(|(_, characters)| characters.contains(character));
    let width = listed.map_or(if character.is_uppercase() { capital } else { other }, |(width, _)| *width);
    let width = if pins == Pins::TwentyFour && style.script != Script::None { width / 3 * 2 } else { width };
    let unit = Length::INCH / pins.pick(120, 360);
    (unit * width).scaled(style.scale()).snapped(unit) * if style.is_wide() { 2 } else { 1 }
}
