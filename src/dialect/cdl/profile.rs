//! What a CDL printer can do.

use super::ast::Unit;
use super::barcodes::{self, BarType};
use super::fonts::FONTS;
use super::units::{Head, LARGEST_MULTIPLIER, LARGEST_NUMBER};
use super::{LANGUAGE, LONGEST_DATA};
use crate::lower::{
    BarcodeSupport, CounterSupport, ImageSupport, NativeCode, Paints, Placing, Profile, Templates, TextSupport, Wide,
    Wrap,
};
use crate::model::{Edge, Size, Turn, Wheel};
use crate::symbology::Symbology;

const TURNS: &[Turn] = &[Turn::None, Turn::Right, Turn::Half, Turn::Left];
const LARGEST_STEP: i64 = 99_999_999;

pub fn profile(dot: Size) -> Profile {
    let head = Head::new(dot);
    let step = Unit::Metric.length();
    Profile {
        language: LANGUAGE,
        title: "CDL",
        dot,
        step: Size::square(step),
        reach: Size::square(step * LARGEST_NUMBER),
        from_bottom: true,
        upside_down: false,
        mirrors: false,
        text: TextSupport {
            fonts: FONTS.iter().map(|font| font.resident(head)).collect(),
            open_fonts: false,
            turns: TURNS,
            edge: Edge::Bottom,
            aligns: false,
            blocks: |_, _| false,
            longest: LONGEST_DATA,
            most: usize::MAX,
        },
        barcodes: BarcodeSupport {
            symbologies: symbologies(head),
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

fn symbologies(head: Head) -> Vec<NativeCode> {
    let mut codes: Vec<NativeCode> = Vec::new();
    for kind in &barcodes::TYPES {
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
        Symbology::AddOn2 | Symbology::AddOn5 => {
            NativeCode { caption: Some(|_, dot| barcodes::caption(Symbology::AddOn2, Head::new(dot), 1, 1)), ..plain }
        }
        _ => NativeCode { caption: Some(|_, dot| barcodes::caption(Symbology::Code39, Head::new(dot), 1, 1)), ..plain },
    }
}
