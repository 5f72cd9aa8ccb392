//! What an EPL printer can do.

use super::barcodes::{GUARD_DOTS, Rule, TYPES};
use super::writer::{barcode, matrix, shape};
use super::{LANGUAGE, LARGEST, clock, counter, fonts};
use crate::lower::{
    BarcodeSupport, ClockSupport, CounterSupport, ImageSupport, NativeCode, OpenFonts, Paints, Placing, Profile,
    Templates, TextSupport, Wide, Wrap,
};
use crate::model::{Action, Edge, Size, Turn, Wheel};
use crate::symbology::Symbology::{self, AddOn2, AddOn5, Aztec, Code39Extended, DataMatrix, MaxiCode, Pdf417, Qr};
use crate::symbology::{Code, Options};

pub fn profile(dot: Size) -> Profile {
    // The postal codes have one size, so they are drawn in the source's. Zebra's printers lack Matrix 2 of 5.
    let is_written = |kind: &&(_, _, _)| kind.2 != Rule::Postal && kind.1 != Symbology::Matrix25;
    let mut symbologies: Vec<_> = TYPES.iter().filter(is_written).map(|kind| kind.1).collect();
    symbologies.dedup();
    symbologies.extend([Code39Extended, AddOn2, AddOn5, Aztec, DataMatrix, MaxiCode, Pdf417, Qr]);
    Profile {
        language: LANGUAGE,
        title: "EPL",
        dot,
        step: dot,
        reach: Size::new(dot.width * LARGEST, dot.height * LARGEST),
        from_bottom: false,
        upside_down: true,
        mirrors: false,
        text: TextSupport {
            fonts: fonts::all(dot),
            open_fonts: OpenFonts::Limited,
            turns: &Turn::ALL,
            edge: Edge::Top,
            aligns: false,
            blocks: |_, _| false,
            longest: 255,
            most: usize::MAX,
        },
        barcodes: BarcodeSupport {
            symbologies: symbologies.into_iter().map(native).collect(),
            turns: &Turn::ALL,
            edge: Edge::Top,
            tallest: dot.height * LARGEST,
            picks_subsets: true,
            most: usize::MAX,
        },
        images: ImageSupport {
            edge: Edge::Top,
            turns: &[Turn::None],
            scales: vec![1],
            same_scale: true,
            most_bytes: 1 << 20,
            row_overhead: 0,
            most: usize::MAX,
        },
        hollow_boxes: true,
        figures: |figure, _| shape::ends(figure).is_some(),
        invert: Paints::BarsAndCells,
        erase: Paints::BarsAndCells,
        templates: Templates::OnRequest,
        counters: Some(CounterSupport {
            wheels: &[Wheel::DECIMAL],
            mixes: false,
            most_wheels: counter::MOST_DIGITS,
            steps: -9..=9,
            most_repeats: LARGEST.into(),
            one_repeat: true,
            fills: |fill| fill == ' ',
            grows: true,
            wrap: Wrap::Unstated,
            placing: Placing::Anywhere,
            most: 10,
        }),
        clock: Some(ClockSupport {
            shows: clock::shows,
            combines: |content| clock::stamps(content).is_some(),
            name_lists: |_| usize::MAX,
            most_offsets: usize::MAX,
            one_offset_a_field: false,
        }),
        most_copies: LARGEST.into(),
        endless: false,
        takes: |action| *action != Action::Feed,
    }
}

fn native(symbology: Symbology) -> NativeCode {
    let linear = NativeCode {
        caption: Some(fonts::caption),
        carries: barcode::carries,
        stays_live: barcode::stays_live,
        ..NativeCode::new(symbology, 1..=10, Wide::Dots(30))
    };
    let grid = NativeCode { caption: None, turns: false, carries: matrix::carries, ..linear.clone() };
    match symbology {
        Qr => NativeCode {
            modules: 1..=99,
            sized: |code, _| Some(Code { options: Options { version: None, mask: None, ..code.options }, ..*code }),
            ..grid
        },
        Aztec => NativeCode { modules: 1..=55, ..grid },
        DataMatrix => NativeCode { modules: 1..=40, ..grid },
        Pdf417 => NativeCode { modules: 2..=9, row_heights: Some(4..=99), turns: true, ..grid },
        MaxiCode => grid,
        AddOn2 | AddOn5 => NativeCode { trails: true, turns: false, ..linear },
        Symbology::DataBar | Symbology::DataBarLimited | Symbology::DataBarStacked => {
            NativeCode { caption: None, ..linear }
        }
        _ if symbology.payload_digits().is_some() => NativeCode { modules: 2..=4, guard_dots: GUARD_DOTS, ..linear },
        _ => linear,
    }
}
