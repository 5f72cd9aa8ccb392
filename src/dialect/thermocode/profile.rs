//! What a Thermocode printer can do.

use super::writer::{barcode, clock};
use super::{ENCODING, LANGUAGE, styles, units};
use crate::lower::{
    BarcodeSupport, ClockSupport, CounterSupport, ImageSupport, NativeCode, OpenFonts, Paints, Placing, Profile,
    ResidentFont, Templates, TextSupport, Wide, Wrap,
};
use crate::model::{Action, Edge, Font, Length, Size, Turn, Wheel};
use crate::symbology::Symbology;

const FOUR_DIGITS: u32 = 9999;
/// Of the hundred variables in a format, these are the host's and the counters'. The rest are left for the clock.
const MOST_VARIABLES: usize = 80;

pub fn profile(dot: Size) -> Profile {
    Profile {
        language: LANGUAGE,
        title: "Thermocode",
        dot,
        step: dot,
        reach: Size::new(dot.width * FOUR_DIGITS, dot.height * FOUR_DIGITS),
        from_bottom: false,
        upside_down: true,
        mirrors: false,
        text: TextSupport {
            fonts: vec![font("Arial Bold"), font("Arial")],
            open_fonts: OpenFonts::Limited,
            turns: &Turn::ALL,
            edge: Edge::Baseline,
            aligns: false,
            blocks: |_, _| false,
            longest: 100,
            most: units::MOST_TEXTS,
        },
        barcodes: BarcodeSupport {
            symbologies: barcode::symbologies().map(native).collect(),
            turns: &Turn::ALL,
            edge: Edge::Top,
            tallest: dot.height * FOUR_DIGITS,
            picks_subsets: true,
            most: units::MOST_BARCODES,
        },
        images: ImageSupport {
            edge: Edge::Top,
            turns: &Turn::ALL,
            scales: units::SCALES.to_vec(),
            same_scale: true,
            most_bytes: 99_999,
            row_overhead: 2,
            most: units::MOST_GRAPHICS,
        },
        hollow_boxes: true,
        figures: |_, _| false,
        invert: Paints::Nothing,
        erase: Paints::Nothing,
        templates: Templates::Always { most_variables: MOST_VARIABLES, longest_value: units::LONGEST_VALUE },
        counters: Some(CounterSupport {
            wheels: &[Wheel::DECIMAL],
            mixes: false,
            most_wheels: 9,
            steps: 1..=9_999_999,
            most_repeats: 99_999,
            one_repeat: false,
            fills: |fill| fill == ' ',
            grows: true,
            wrap: Wrap::Rollover,
            placing: Placing::Anywhere,
            most: units::MOST_COUNTERS,
        }),
        clock: Some(ClockSupport {
            shows: clock::shows,
            combines: |_| true,
            name_lists: clock::name_lists,
            most_offsets: usize::MAX,
            one_offset_a_field: false,
        }),
        most_copies: 999_999,
        endless: true,
        takes: |action| matches!(action, Action::Speed(_)),
    }
}

fn font(id: &'static str) -> ResidentFont {
    ResidentFont {
        id,
        base: Font::proportional(units::face(id), Size::square(Length::POINT)),
        across: 10..=999,
        down: 1..=99,
        per_cent: true,
        prints: |character| !character.is_control() && ENCODING.holds(character),
    }
}

fn native(symbology: Symbology) -> NativeCode {
    let plain =
        NativeCode { carries: barcode::carries, ..NativeCode::new(symbology, 1..=9, Wide::Tenths(styles::RATIOS)) };
    match symbology {
        Symbology::DataMatrix => NativeCode { modules: 1..=26, mirrors: true, ..plain },
        Symbology::Pdf417 => NativeCode { row_heights: Some(1..=16), ..plain },
        Symbology::Qr => plain,
        _ => NativeCode { caption: Some(styles::caption), ..plain },
    }
}
