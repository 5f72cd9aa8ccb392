//! What the two printers can do.

use super::ast::Unit;
use super::barcodes::{self, BarType};
use super::fills::FILLS;
use super::fonts::{FINE_FONTS, FONTS};
use super::units::{Head, LARGEST_MULTIPLIER, LARGEST_NUMBER};
use super::{LANGUAGE, LONGEST_DATA, Variant, clock, matrix, scalable};
use crate::lower::{
    BarcodeSupport, ClockSupport, CounterSupport, ImageSupport, NativeCode, OpenFonts, Paints, Placing, Profile,
    Templates, TextSupport, Wide, Wrap,
};
use crate::model::{Edge, Figure, Length, Outline, Size, Tile, Turn, Wheel};
use crate::symbology::Symbology;

const TURNS: &[Turn] = &[Turn::None, Turn::Right, Turn::Half, Turn::Left];
const LARGEST_STEP: i64 = 99_999_999;
const MOST_REPEATS: u64 = 99;
/// As many as fit in a record's data.
const MOST_CORNERS: usize = 31;
const MATRIX_CODES: [Symbology; 5] =
    [Symbology::Aztec, Symbology::DataMatrix, Symbology::MaxiCode, Symbology::Pdf417, Symbology::Qr];

pub fn dpl(dot: Size) -> Profile {
    let (head, mut profile) = (Head::new(dot), cdl(dot));
    let fine_fonts = FINE_FONTS.iter().filter(|_| !head.is_203_dpi()).map(|font| font.resident(head));
    profile.text.fonts.extend(fine_fonts.chain(scalable::residents(head)));
    (profile.text.open_fonts, profile.text.aligns) = (OpenFonts::Limited, true);
    profile.barcodes.symbologies = symbologies(Variant::Dpl, head);
    profile.barcodes.symbologies.extend(MATRIX_CODES.map(|symbology| NativeCode {
        carries: |code, data| matrix::spell(code, data).is_some(),
        row_heights: (symbology == Symbology::Pdf417).then_some(1..=LARGEST_MULTIPLIER),
        ..NativeCode::new(symbology, 1..=LARGEST_MULTIPLIER, Wide::Dots(LARGEST_MULTIPLIER))
    }));
    Profile {
        title: Variant::Dpl.title(),
        figures: draws,
        counters: Some(CounterSupport {
            wheels: &[Wheel::DECIMAL, Wheel::ALPHANUMERIC, Wheel::HEXADECIMAL],
            most_repeats: MOST_REPEATS,
            one_repeat: true,
            ..counters()
        }),
        clock: Some(ClockSupport {
            shows: |field| clock::letters(field).and(clock::command(field.offset)).is_some(),
            combines: |_| true,
            name_lists: |_| usize::MAX,
            most_offsets: usize::MAX,
            one_offset_a_field: true,
        }),
        ..profile
    }
}

/// The printer's outline is one dot thick.
fn draws(figure: &Figure, dot: Size) -> bool {
    let is_solid = figure.fill == Tile::SOLID;
    let is_thin = figure.wall <= dot.width * 3 / 2 && (figure.wall > Length::ZERO || is_solid);
    match &figure.outline {
        Outline::Ellipse if figure.size.width == figure.size.height => {
            is_solid || figure.wall * 2 >= figure.size.width || (is_thin && FILLS.contains(&figure.fill))
        }
        Outline::Polygon(corners) => {
            is_thin && FILLS.contains(&figure.fill) && (2..=MOST_CORNERS).contains(&corners.len())
        }
        Outline::Ellipse | Outline::Rounded(_) => false,
    }
}

pub fn cdl(dot: Size) -> Profile {
    let head = Head::new(dot);
    let step = Unit::Metric.length();
    Profile {
        language: LANGUAGE,
        title: Variant::Cdl.title(),
        dot,
        step: Size::square(step),
        reach: Size::square(step * LARGEST_NUMBER),
        from_bottom: true,
        upside_down: false,
        mirrors: false,
        text: TextSupport {
            fonts: FONTS.iter().map(|font| font.resident(head)).collect(),
            open_fonts: OpenFonts::No,
            turns: TURNS,
            edge: Edge::Bottom,
            aligns: false,
            blocks: |_, _| false,
            longest: LONGEST_DATA,
            most: usize::MAX,
        },
        barcodes: BarcodeSupport {
            symbologies: symbologies(Variant::Cdl, head),
            turns: TURNS,
            edge: Edge::Bottom,
            tallest: step * 999,
            picks_subsets: false,
            most: usize::MAX,
        },
        images: ImageSupport {
            edge: Edge::Bottom,
            turns: &[Turn::None],
            scales: (1..=LARGEST_MULTIPLIER).collect(),
            same_scale: false,
            most_bytes: usize::MAX,
            row_overhead: 0,
            most: usize::MAX,
        },
        hollow_boxes: true,
        figures: |_, _| false,
        invert: Paints::Everything,
        erase: Paints::Nothing,
        templates: Templates::OnRequest,
        counters: Some(counters()),
        clock: None,
        most_copies: LARGEST_NUMBER.into(),
        endless: false,
        takes: |_| true,
    }
}

fn counters() -> CounterSupport {
    CounterSupport {
        wheels: &[Wheel::DECIMAL, Wheel::ALPHANUMERIC],
        mixes: false,
        most_wheels: LONGEST_DATA,
        steps: -LARGEST_STEP..=LARGEST_STEP,
        most_repeats: 1,
        one_repeat: false,
        fills: |fill| fill == ' ' || fill.is_ascii_punctuation(),
        grows: false,
        wrap: Wrap::Odometer,
        placing: Placing::FieldEnd,
        most: usize::MAX,
    }
}

fn symbologies(variant: Variant, head: Head) -> Vec<NativeCode> {
    let mut codes: Vec<NativeCode> = Vec::new();
    for kind in barcodes::TYPES.iter().filter(|kind| kind.is_in_cdl() || variant == Variant::Dpl) {
        if codes.iter().all(|code| code.symbology != kind.symbology) {
            codes.push(native(kind, head));
        }
    }
    codes
}

fn native(kind: &BarType, head: Head) -> NativeCode {
    let plain = NativeCode {
        carries: |code, data| barcodes::spell(code, data).is_some(),
        bearers: barcodes::takes_bearers,
        ..NativeCode::new(kind.symbology, 1..=LARGEST_MULTIPLIER, Wide::Dots(LARGEST_MULTIPLIER))
    };
    match kind.symbology {
        Symbology::Postnet => {
            let bar = head.dots(kind.narrow);
            NativeCode { modules: bar..=bar, wide: Wide::Tenths(&[barcodes::POSTNET_GAP_TENTHS]), ..plain }
        }
        Symbology::Telepen => NativeCode {
            wide: Wide::Tenths(&[30]),
            caption: Some(|_, dot| barcodes::caption(false, Head::new(dot), 1, 1)),
            ..plain
        },
        Symbology::Fim => NativeCode { modules: head.dots(kind.narrow)..=head.dots(kind.narrow), ..plain },
        Symbology::AddOn2 | Symbology::AddOn5 => {
            NativeCode { caption: Some(|_, dot| barcodes::caption(true, Head::new(dot), 1, 1)), ..plain }
        }
        _ => NativeCode { caption: Some(|_, dot| barcodes::caption(false, Head::new(dot), 1, 1)), ..plain },
    }
}
