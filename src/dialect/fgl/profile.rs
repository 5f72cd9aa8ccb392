//! What the two printers can do.

use super::fonts::{self, LARGEST_MULTIPLIER};
use super::{COUNT_DIGITS, LANGUAGE, MOST_COPIES, TICKET_COUNT, UNIT, Variant, linear, matrix};
use crate::evaluate;
use crate::lower::{
    BarGrid, BarcodeSupport, CounterSupport, ImageSupport, NativeCode, OpenFonts, Paints, Placing, Profile, Templates,
    TextSupport, Wide, Wrap,
};
use crate::model::{Action, Align, Block, Edge, Length, Size, Turn, Wheel};

const FARTHEST: u32 = 9999;
const DTPL_DOWNLOAD_BYTES: usize = 128 << 10;

pub fn fgl(dot: Size) -> Profile {
    let mut profile = dtpl(dot);
    profile.text.fonts = fonts::residents(Variant::Fgl, dot);
    profile.text.blocks = is_one_aligned_line;
    profile.images.most_bytes = usize::MAX;
    profile.barcodes.symbologies.extend(matrix::WRITTEN.map(|(symbology, modules)| NativeCode {
        carries: |code, data| matrix::sized(code, data).is_some(),
        sized: matrix::sized,
        ..NativeCode::new(symbology, modules, Wide::Tenths(&[10]))
    }));
    Profile { title: Variant::Fgl.title(), ..profile }
}

/// The printer centres and right-aligns, but breaks no lines. Tildes enclose the text.
fn is_one_aligned_line(block: &Block, text: &str) -> bool {
    block.align != Align::Start
        && block.most_lines == 1
        && block.trailing == Length::ZERO
        && !text.contains(['~', 'ß'])
        && block.font.width(text) <= block.width
        && matches!(evaluate::lines(block, text).as_slice(), [line] if line.text == text)
}

pub fn dtpl(dot: Size) -> Profile {
    let symbologies = linear::KINDS.iter().map(|kind| NativeCode {
        carries: |code, data| linear::spell(code, data).is_some(),
        caption: Some(linear::caption),
        grid: Some(BarGrid {
            dot,
            height_step: dot.height * UNIT,
            heights: 1..=FARTHEST / UNIT,
            lead: Size::default(),
        }),
        ..NativeCode::new(kind.symbology, 1..=9, Wide::Tenths(if kind.has_ratio { &[20, 30] } else { &[20] }))
    });
    Profile {
        language: LANGUAGE,
        title: Variant::Dtpl.title(),
        dot,
        step: dot,
        reach: Size::new(dot.width * FARTHEST, dot.height * FARTHEST),
        from_bottom: false,
        upside_down: false,
        mirrors: false,
        text: TextSupport {
            fonts: fonts::residents(Variant::Dtpl, dot),
            open_fonts: OpenFonts::Limited,
            turns: &Turn::ALL,
            edge: Edge::Top,
            aligns: false,
            blocks: |_, _| false,
            longest: usize::MAX,
            most: usize::MAX,
        },
        barcodes: BarcodeSupport {
            symbologies: symbologies.collect(),
            turns: &Turn::ALL,
            edge: Edge::Top,
            tallest: dot.height * FARTHEST,
            picks_subsets: true,
            most: usize::MAX,
        },
        images: ImageSupport {
            edge: Edge::Top,
            turns: &Turn::ALL,
            scales: (1..=LARGEST_MULTIPLIER).collect(),
            same_scale: false,
            most_bytes: DTPL_DOWNLOAD_BYTES,
            row_overhead: 0,
            most: usize::MAX,
        },
        hollow_boxes: true,
        figures: |_, _| false,
        invert: Paints::TextInCells,
        erase: Paints::Nothing,
        templates: Templates::Never,
        counters: Some(CounterSupport {
            wheels: &[Wheel::DECIMAL],
            mixes: false,
            most_wheels: COUNT_DIGITS,
            steps: 1..=1,
            most_repeats: 1,
            one_repeat: true,
            fills: |_| false,
            grows: false,
            wrap: Wrap::Odometer,
            placing: Placing::OwnCount(TICKET_COUNT),
            most: 1,
        }),
        clock: None,
        most_copies: MOST_COPIES.into(),
        endless: false,
        takes: |action| matches!(action, Action::CutEvery(0 | 1)),
    }
}
