//! What an ALFA printer can do.

use super::writer::barcode;
use super::{GREYS, LANGUAGE, LARGEST_MAGNIFICATION, barcodes, clock, fonts, keys, reader};
use crate::lower::{
    BarcodeSupport, ClockSupport, CounterSupport, ImageSupport, NativeCode, OpenFonts, Paints, Placing, Profile,
    Templates, TextSupport, Wide, Wrap,
};
use crate::model::{Action, Edge, Length, Outline, Size, Turn};
use crate::symbology::Symbology;

const FOUR_DIGITS: u32 = 9999;
pub const LONGEST_VALUE: usize = 99;

pub fn profile(dot: Size) -> Profile {
    let mut symbologies: Vec<Symbology> = barcodes::TYPES.iter().skip(1).map(|kind| kind.symbology).collect();
    symbologies.dedup();
    Profile {
        language: LANGUAGE,
        title: "ALFA",
        dot,
        step: dot,
        reach: Size::new(dot.width * FOUR_DIGITS, dot.height * FOUR_DIGITS),
        from_bottom: false,
        upside_down: false,
        mirrors: false,
        text: TextSupport {
            fonts: fonts::all(dot),
            open_fonts: OpenFonts::No,
            turns: &Turn::ALL,
            edge: Edge::Baseline,
            aligns: false,
            blocks: |_, _| false,
            longest: 255,
            most: usize::MAX,
        },
        barcodes: BarcodeSupport {
            symbologies: symbologies.into_iter().map(native).collect(),
            turns: &Turn::ALL,
            edge: Edge::Top,
            tallest: Length::MM * 99,
            picks_subsets: true,
            most: usize::MAX,
        },
        images: ImageSupport {
            edge: Edge::Top,
            turns: &Turn::ALL,
            scales: (1..=LARGEST_MAGNIFICATION).collect(),
            same_scale: false,
            most_bytes: usize::MAX,
            row_overhead: 0,
            most: usize::MAX,
        },
        hollow_boxes: false,
        figures: |figure, _| {
            figure.outline == Outline::Rounded(Length::ZERO)
                && figure.wall == Length::ZERO
                && GREYS.contains(&figure.fill)
        },
        invert: Paints::Shapes,
        erase: Paints::Shapes,
        templates: Templates::Always { most_variables: keys::NAMES.len() - 12, longest_value: LONGEST_VALUE },
        counters: Some(CounterSupport {
            wheels: &reader::WHEELS,
            mixes: true,
            most_wheels: 20,
            steps: -99..=99,
            most_repeats: 99,
            one_repeat: false,
            fills: |_| false,
            grows: false,
            wrap: Wrap::Odometer,
            placing: Placing::Anywhere,
            most: 12,
        }),
        clock: Some(ClockSupport {
            shows: |field| clock::spell(field).is_some(),
            combines: |_| true,
            name_lists: |_| usize::MAX,
            most_offsets: usize::MAX,
            one_offset_a_field: false,
        }),
        most_copies: FOUR_DIGITS.into(),
        endless: true,
        takes: |action| matches!(action, Action::Speed(_) | Action::Darkness(_) | Action::Feed | Action::CutEvery(1)),
    }
}

fn native(symbology: Symbology) -> NativeCode {
    let wide = if symbology == Symbology::Codabar {
        Wide::Tenths(&[barcodes::CODABAR_RATIO * 10])
    } else {
        Wide::Magnified(9)
    };
    NativeCode {
        caption: Some(barcodes::caption),
        carries: barcode::carries,
        stays_live: barcode::stays_live,
        ..NativeCode::new(symbology, 1..=9, wide)
    }
}
