//! PDF417, full and truncated.

use std::ops::RangeInclusive;

use rxing::common::CharacterSet;
use rxing::pdf417::encoder::pdf_417_high_level_encoder::encodeHighLevel;
use rxing::pdf417::encoder::{Compaction, PDF417};

use super::error::{Fault, check_setting};
use super::marks::FNC1;
use super::payload::Payload;
use super::symbol::{Grid, Options, Symbol};

const COLUMNS: RangeInclusive<u16> = 1..=30;
const ROWS: RangeInclusive<u16> = 3..=90;
const MOST_CODEWORDS: usize = 928;
/// Digits pack most densely, and this many fill the largest symbol.
const MOST_BYTES: usize = 2710;
/// The most data codewords for which each level is recommended.
const RECOMMENDED_LEVELS: [(usize, u8); 4] = [(40, 2), (160, 3), (320, 4), (MOST_CODEWORDS, 5)];
/// The characters of the punctuation submode of text compaction.
const PUNCTUATION: &[u8] = b";<>@[\\]_`~!\r\t,:\n-.$/\"|*()?{}'";

struct Layout {
    level: u8,
    columns: u16,
    rows: u16,
}

pub(super) fn encode(data: &str, options: &Options) -> Result<Symbol, Fault> {
    let &Options { level, columns, rows, .. } = options;
    check_setting("error correction level", level, 0..=8)?;
    check_setting("columns", columns, COLUMNS)?;
    check_setting("rows", rows, ROWS)?;
    if columns.zip(rows).is_some_and(|(columns, rows)| capacity(columns, rows) > MOST_CODEWORDS) {
        return Err(Fault::NoSuchSize { rows, columns });
    }
    let payload = Payload::new(data)?;
    if payload.is_gs1 {
        return Err(Fault::Character(FNC1));
    }
    let grid = draw(&payload, options).ok_or_else(|| Fault::overflow(data, columns.or(rows).is_some()))?;
    Ok(payload.into_symbol(grid))
}

fn draw(payload: &Payload, options: &Options) -> Option<Grid> {
    if payload.bytes.len() > MOST_BYTES {
        return None;
    }
    let encoding = payload.eci.map(|_| CharacterSet::UTF8);
    let (compaction, codewords) = shortest_compaction(payload, encoding)?;
    let Layout { level, columns, rows } = layout(codewords, options)?;
    let mut encoder = PDF417::with_compact_hint(options.truncated);
    encoder.setCompaction(compaction);
    encoder.setEncoding(encoding);
    encoder.setDimensions(columns.into(), columns.into(), rows.into(), rows.into());
    encoder.generateBarcodeLogic(&payload.text, level.into()).ok()?;
    let bottom_first = encoder.getBarcodeMatrix().as_ref()?.getMatrix();
    let cells = bottom_first.iter().rev().flatten().map(|module| *module == 1).collect();
    Some(Grid { width: bottom_first.first()?.len(), height: bottom_first.len(), cells })
}

/// The compaction to use and the number of data codewords it gives.
fn shortest_compaction(payload: &Payload, encoding: Option<CharacterSet>) -> Option<(Compaction, usize)> {
    let mixed = (!may_shift_from_punctuation(&payload.bytes)).then_some(Compaction::AUTO);
    let measured = mixed.into_iter().chain([Compaction::BYTE]).filter_map(|compaction| {
        let codewords = encodeHighLevel(&payload.text, compaction, encoding, false).ok()?;
        Some((compaction, codewords.chars().count()))
    });
    measured.min_by_key(|(_, codewords)| *codewords)
}

/// Whether a run of text may end in the punctuation submode just before a lone byte.
///
/// Padding there returns a scanner to capitals, which the crate overlooks, garbling the text after the byte.
fn may_shift_from_punctuation(bytes: &[u8]) -> bool {
    const SHORTEST_TEXT_RUN: usize = 5;
    let is_text = |byte: &u8| matches!(byte, b' '..=b'~' | b'\t' | b'\n' | b'\r');
    bytes.windows(SHORTEST_TEXT_RUN + 1).any(|window| {
        window.split_last().is_some_and(|(next, run)| {
            !is_text(next) && run.iter().all(is_text) && run.iter().rev().take(2).all(|c| PUNCTUATION.contains(c))
        })
    })
}

fn capacity(columns: u16, rows: u16) -> usize {
    usize::from(columns) * usize::from(rows)
}

/// A level that is left open is the recommended one, or the highest below it that fits.
fn layout(data_codewords: usize, options: &Options) -> Option<Layout> {
    let (_, recommended) = RECOMMENDED_LEVELS.into_iter().find(|(most, _)| data_codewords <= *most)?;
    options.level.map_or(0..=recommended, |fixed| fixed..=fixed).rev().find_map(|level| {
        let length_descriptor_and_correction = 1 + (2 << level);
        let (columns, rows) = dimensions(data_codewords + length_descriptor_and_correction, options)?;
        Some(Layout { level, columns, rows })
    })
}

/// Columns and rows for `codewords`. With both left open, the symbol is about three times as wide as it is high.
fn dimensions(codewords: usize, options: &Options) -> Option<(u16, u16)> {
    let mut fitting = options.columns.map_or(COLUMNS, |fixed| fixed..=fixed).filter_map(|columns| {
        let mut rows = options.rows.map_or(ROWS, |fixed| fixed..=fixed);
        Some((columns, rows.find(|rows| (codewords..=MOST_CODEWORDS).contains(&capacity(columns, *rows)))?))
    });
    if options.rows.is_some() {
        return fitting.next();
    }
    // A codeword is 17 modules wide, the frame 69, and a row is usually 3 high.
    fitting.min_by_key(|(columns, rows)| (17 * columns + 69).abs_diff(3 * 3 * rows))
}
