//! What the 7265 can do in ANSI.

use super::barcodes::{self, GRID, POSTNET_GAP, POSTNET_GRID, STYLES, WIDEST_ELEMENT};
use super::{LANGUAGE, fonts};
use crate::form::{self, Look};
use crate::lower::{NativeCode, Profile, Wide};
use crate::model::{Action, Length, Size, Turn, Wording};
use crate::symbology::Symbology;

pub fn profile(dot: Size) -> Profile {
    let mut profile = form::profile(LANGUAGE, "ANSI", dot, Size::new(Length::INCH / 120, Length::INCH / 144));
    let mut symbologies = STYLES.map(|(_, symbology)| symbology).to_vec();
    symbologies.dedup();
    profile.text.fonts = fonts::all();
    profile.barcodes.symbologies = symbologies.into_iter().map(native).collect();
    profile.barcodes.turns = &[Turn::None, Turn::Left];
    profile.barcodes.tallest = GRID.height_step * *GRID.heights.end();
    profile.takes = |action| matches!(action, Action::Feed | Action::Cut);
    profile
}

fn native(symbology: Symbology) -> NativeCode {
    let plain = NativeCode {
        grid: Some(GRID),
        carries: |code, data| barcodes::spell(code, data).is_some(),
        ..NativeCode::new(symbology, 1..=WIDEST_ELEMENT / 3, Wide::Dots(WIDEST_ELEMENT))
    };
    match symbology {
        Symbology::Postnet => NativeCode {
            grid: Some(POSTNET_GRID),
            modules: 1..=1,
            wide: Wide::Tenths(&[POSTNET_GAP * 10]),
            turns: false,
            ..plain
        },
        // The printer's caption would show the check characters, which it takes as data.
        Symbology::Code93 => plain,
        _ => NativeCode { caption: Some(|_, _| barcodes::caption(Look::default(), Wording::Scanned)), ..plain },
    }
}
