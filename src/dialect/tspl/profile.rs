//! What a TSPL printer can do.

use super::reader::WHEELS;
use super::writer::{figure, linear, matrix};
use super::{COUNTERS, LANGUAGE, LARGEST_COUNT, LONGEST_DATA, MOST_DOTS, clock, fonts};
use crate::evaluate;
use crate::lower::{
    BarcodeSupport, ClockSupport, CounterSupport, ImageSupport, OpenFonts, Paints, Placing, Profile, Templates,
    TextSupport, Wrap,
};
use crate::model::{Block, Edge, Length, Part, Size, Turn};

/// A character may take three bytes, or an escape of four.
const LONGEST_TEXT: usize = LONGEST_DATA / 4;

pub fn profile(dot: Size) -> Profile {
    Profile {
        language: LANGUAGE,
        title: "TSPL",
        dot,
        step: dot,
        reach: Size::new(dot.width * MOST_DOTS, dot.height * MOST_DOTS),
        from_bottom: false,
        upside_down: true,
        mirrors: true,
        text: TextSupport {
            fonts: fonts::resident(dot),
            open_fonts: OpenFonts::Unlimited,
            turns: &Turn::ALL,
            edge: Edge::Top,
            aligns: true,
            blocks: wraps_alike,
            longest: LONGEST_TEXT,
            most: usize::MAX,
        },
        barcodes: BarcodeSupport {
            symbologies: linear::natives(dot).chain(matrix::natives()).collect(),
            turns: &Turn::ALL,
            edge: Edge::Top,
            tallest: dot.height * MOST_DOTS,
            picks_subsets: true,
            most: usize::MAX,
        },
        images: ImageSupport {
            edge: Edge::Top,
            turns: &[Turn::None],
            scales: vec![1],
            same_scale: true,
            most_bytes: usize::MAX,
            row_overhead: 0,
            most: usize::MAX,
        },
        hollow_boxes: true,
        figures: |shape, dot| figure(Default::default(), shape, dot).is_some(),
        invert: Paints::Shapes,
        erase: Paints::Shapes,
        templates: Templates::OnRequest,
        counters: Some(CounterSupport {
            wheels: &WHEELS,
            mixes: true,
            most_wheels: 30,
            steps: -LARGEST_COUNT..=LARGEST_COUNT,
            most_repeats: LARGEST_COUNT.unsigned_abs(),
            one_repeat: true,
            fills: |_| false,
            grows: false,
            wrap: Wrap::Unstated,
            placing: Placing::Anywhere,
            most: COUNTERS,
        }),
        clock: Some(ClockSupport {
            shows: |field| clock::spell(field).is_some(),
            combines: |_| true,
            name_lists: |_| usize::MAX,
            most_offsets: usize::MAX,
            one_offset_a_field: false,
        }),
        most_copies: LARGEST_COUNT.unsigned_abs(),
        endless: false,
        takes: |_| true,
    }
}

/// A block that prints surplus lines over its last is worth keeping only for what the host will fill in.
fn wraps_alike(block: &Block, text: &str) -> bool {
    let is_open = block.content.iter().any(|part| matches!(part, Part::Variable(_)));
    let clipped = || Block { overprints: false, ..block.clone() };
    let is_plain = !block.justified && block.indent == Length::ZERO && block.width > Length::ZERO;
    is_plain
        && text.chars().count() <= LONGEST_TEXT
        && (!block.overprints || (is_open && evaluate::lines(&clipped(), text) == evaluate::lines(block, text)))
}
