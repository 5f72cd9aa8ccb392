//! What a ZPL printer can do.

use super::reader::{SERIAL_DIGITS, WHEELS};
use super::writer::{barcode, matrix, shape};
use super::{GUARD_DOTS, LANGUAGE, LONGEST_DATA, MOST_DOTS, clock, fonts};
use crate::lower::{
    BarcodeSupport, ClockSupport, CounterSupport, ImageSupport, NativeCode, OpenFonts, Paints, Placing, Profile,
    Templates, TextSupport, Wide, Wrap,
};
use crate::model::{Action, ClockField, Edge, Length, Offset, Size, Turn, Wheel};
use crate::symbology::Symbology;

const LARGEST_COUNT: u64 = 99_999_999;
const LARGEST_STEP: i64 = 999_999_999_999;
const RATIOS: &[u32] = &[20, 21, 22, 23, 24, 25, 26, 27, 28, 29, 30];

pub fn profile(dot: Size) -> Profile {
    static ALPHABETS: std::sync::LazyLock<Vec<Wheel>> =
        std::sync::LazyLock::new(|| WHEELS.iter().map(|wheel| wheel.1.clone()).collect());
    Profile {
        language: LANGUAGE,
        title: "ZPL",
        dot,
        step: dot,
        reach: Size::new(dot.width * MOST_DOTS, dot.height * MOST_DOTS),
        from_bottom: false,
        upside_down: true,
        mirrors: true,
        text: TextSupport {
            fonts: [fonts::scalable(dot)]
                .into_iter()
                .chain(fonts::BITMAPS.iter().map(|font| font.resident(dot)))
                .collect(),
            open_fonts: OpenFonts::Limited,
            turns: &Turn::ALL,
            edge: Edge::Baseline,
            aligns: true,
            blocks: |block, text| block.overprints && text.len() <= LONGEST_DATA / 2 && block.width > Length::ZERO,
            // A character may take three bytes.
            longest: LONGEST_DATA / 3,
            most: usize::MAX,
        },
        barcodes: BarcodeSupport {
            symbologies: barcode::symbologies().map(native).collect(),
            turns: &Turn::ALL,
            edge: Edge::Top,
            tallest: dot.height * MOST_DOTS,
            picks_subsets: false,
            most: usize::MAX,
        },
        images: ImageSupport {
            edge: Edge::Top,
            turns: &[Turn::None],
            scales: (1..=10).collect(),
            same_scale: false,
            most_bytes: usize::MAX,
            row_overhead: 0,
            most: usize::MAX,
        },
        hollow_boxes: true,
        figures: |figure, dot| shape::figure(figure, 'B', dot).is_some(),
        invert: Paints::Everything,
        erase: Paints::Shapes,
        templates: Templates::OnRequest,
        counters: Some(CounterSupport {
            wheels: &ALPHABETS,
            mixes: true,
            most_wheels: SERIAL_DIGITS,
            steps: -LARGEST_STEP..=LARGEST_STEP,
            most_repeats: LARGEST_COUNT,
            one_repeat: true,
            fills: |fill| fill == ' ',
            grows: false,
            wrap: Wrap::Unstated,
            placing: Placing::OnceInField,
            most: 100,
        }),
        clock: Some(ClockSupport {
            shows,
            combines: |_| true,
            name_lists: |_| usize::MAX,
            most_offsets: 2,
            one_offset_a_field: false,
        }),
        most_copies: LARGEST_COUNT,
        endless: false,
        takes: |action| *action != Action::Cut,
    }
}

/// The order in which a printer adds months and minutes is not stated, so it is given only one of them.
fn shows(field: &ClockField) -> bool {
    let Offset { minutes, months, days } = field.offset;
    clock::letter(field).is_some()
        && (minutes == 0 || months == 0)
        && [minutes / 60, months, days].iter().all(|count| count.abs() <= 32_000)
}

/// A caption function cannot hold its symbology, so each kind of caption is named by one that has it.
fn native(symbology: Symbology) -> NativeCode {
    let plain = NativeCode {
        carries: barcode::carries,
        stays_live: barcode::stays_live,
        holds: barcode::holds,
        caption_moves: true,
        ..NativeCode::new(symbology, 1..=10, Wide::Tenths(RATIOS))
    };
    match symbology {
        Symbology::Qr | Symbology::MaxiCode => NativeCode { turns: false, holds: |_, _| false, ..plain },
        Symbology::DataMatrix => NativeCode { modules: 1..=MOST_DOTS, ..plain },
        Symbology::Pdf417 => NativeCode { row_heights: Some(1..=MOST_DOTS), ..plain },
        Symbology::Postnet | Symbology::Planet => NativeCode { wide: Wide::Tenths(&[15]), ..plain },
        _ if symbology.is_matrix() || matrix::databar_type(symbology).is_some() => plain,
        Symbology::Code39 => {
            NativeCode { caption: Some(|module, dot| fonts::caption(Symbology::Code39, module, dot)), ..plain }
        }
        _ if symbology.payload_digits().is_some() => NativeCode {
            caption: Some(|module, dot| fonts::caption(Symbology::Ean13, module, dot)),
            guard_dots: GUARD_DOTS,
            ..plain
        },
        _ => NativeCode { caption: Some(|module, dot| fonts::caption(Symbology::Code128, module, dot)), ..plain },
    }
}
