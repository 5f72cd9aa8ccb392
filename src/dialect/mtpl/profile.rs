//! What an MTPL printer with the bar code add-on can do.

use super::barcodes::{self, BAR_UNIT, Format, HEIGHT_UNIT, RATIOS, TALLEST, TYPES};
use super::looks::{self, LARGE_FACTORS, PITCHES};
use super::{LANGUAGE, writer};
use crate::form::{self, Look};
use crate::lower::{BarGrid, NativeCode, Profile, ResidentFont, Wide};
use crate::model::{Action, Length, Size};
use crate::symbology::Symbology;

/// The ids of fonts. Their pitch, weight and slant are in the font itself.
pub const NORMAL: &str = "normal";
pub const MICRO: &str = "micro";
pub const LARGE: &str = "large";

/// Widths are counted in halves of the bar unit, so that every ratio gives a whole number.
const HALVES: u32 = 2;

pub fn profile(dot: Size) -> Profile {
    let mut profile = form::profile(LANGUAGE, "MTPL", dot, Size::new(Length::INCH / 120, Length::POINT));
    profile.text.fonts = fonts();
    let first_of_each = TYPES.iter().filter(|kind| {
        TYPES.iter().find(|other| other.symbology == kind.symbology).is_some_and(|first| first.letter == kind.letter)
    });
    let natives = first_of_each.filter_map(|kind| Some(native(kind.symbology.ok()?, kind.format)));
    let add_ons = [Symbology::AddOn2, Symbology::AddOn5]
        .map(|symbology| NativeCode { trails: true, ..NativeCode::new(symbology, 1..=1, Wide::Dots(1)) });
    profile.barcodes.symbologies = natives.chain(add_ons).chain([postnet()]).collect();
    profile.barcodes.tallest = HEIGHT_UNIT * TALLEST;
    profile.takes = |action| matches!(action, Action::Feed | Action::Cut);
    profile
}

fn fonts() -> Vec<ResidentFont> {
    let mut fonts = Vec::new();
    for (_, pitch) in PITCHES {
        for (bold, italic) in [(false, false), (true, false), (false, true), (true, true)] {
            let look = Look { pitch, bold, italic, ..Look::default() };
            fonts.push(look.resident(NORMAL, (1, 1), writer::prints));
            fonts.push(looks::half_height(look.ascent, look).resident(MICRO, (1, 1), writer::prints));
        }
    }
    fonts.extend(looks::narrow_pitches().map(|(_, pitch)| ResidentFont {
        across: 100..=100,
        down: LARGE_FACTORS,
        per_cent: true,
        ..looks::large(pitch, 1).resident(LARGE, (1, 1), writer::prints_large)
    }));
    fonts
}

fn grid(height_step: Length, heights: std::ops::RangeInclusive<u32>) -> Option<BarGrid> {
    Some(BarGrid { dot: Size::square(BAR_UNIT / HALVES.into()), height_step, heights, lead: Size::default() })
}

fn native(symbology: Symbology, format: Format) -> NativeCode {
    let (least, most, step) = if matches!(format, Format::Retail { .. }) { (3, 6, 1) } else { (3, 13, 2) };
    // The printer's own captions for these leave out the check digit, or the start and stop.
    let has_caption = !matches!(symbology, Symbology::UpcA | Symbology::UpcE | Symbology::Codabar);
    NativeCode {
        module_step: step * HALVES,
        grid: grid(HEIGHT_UNIT, 0..=TALLEST),
        caption: has_caption.then_some(|_, _| barcodes::caption(0, Length::ZERO)),
        carries: writer::carries,
        ..NativeCode::new(symbology, least * HALVES..=most * HALVES, Wide::Tenths(&RATIOS))
    }
}

fn postnet() -> NativeCode {
    let bar = barcodes::POSTNET_BAR * HALVES;
    let gap = Wide::Tenths(&[barcodes::POSTNET_GAP * 10 / barcodes::POSTNET_BAR]);
    NativeCode { grid: grid(barcodes::POSTNET_HEIGHT, 1..=1), ..NativeCode::new(Symbology::Postnet, bar..=bar, gap) }
}
