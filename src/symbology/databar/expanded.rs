//! DataBar Expanded, in one row or several. A segment is one symbol character, and two of them share a finder.

use super::character::{EXPANDED, checksum};
use super::compaction;
use super::row::{self, Bars, GUARD};
use crate::symbology::digits::gs1_check_digit;
use crate::symbology::error::{Fault, check_setting};
use crate::symbology::gs1;
use crate::symbology::marks::{FNC1, GROUP_SEPARATOR};
use crate::symbology::symbol::{Options, Pattern, Row, Symbol};

const HEIGHT: u8 = 34;
const MOST_SEGMENTS: u16 = 22;
const MODULUS: u32 = 211;
/// Finders A to F. Every second one in a symbol is drawn backwards.
const FINDERS: [u32; 6] = [184, 364, 346, 328, 265, 229];
/// The finders of a symbol with so many pairs.
const SEQUENCES: [&str; 10] =
    ["AA", "ABB", "ACBD", "AEBDC", "AEBDDF", "AEBDEFF", "AABBCCDD", "AABBCCDEE", "AABBCCDEFF", "AABBCDDEEFF"];

pub fn encode(data: &str, options: &Options) -> Result<Symbol, Fault> {
    check_setting("segments in a row", options.columns, 2..=MOST_SEGMENTS)?;
    let per_row = usize::from(options.columns.unwrap_or(MOST_SEGMENTS));
    if per_row % 2 == 1 {
        return Err(Fault::Needs("an even number of segments in a row"));
    }
    let fields: Vec<&str> = data.split([FNC1, GROUP_SEPARATOR]).filter(|field| !field.is_empty()).collect();
    let scanned = fields.join(&GROUP_SEPARATOR.to_string());
    if scanned.is_empty() {
        return Err(Fault::Empty);
    }
    let wrong_check = wrong_gtin_check(&scanned);
    let values = compaction::values(&scanned, wrong_check.is_none(), per_row)?;
    let pairs = pairs(&values).ok_or_else(|| Fault::overflow(data, false))?;
    let symbol = Symbol::new(Pattern::Stacked(stack(&pairs, per_row / 2)), scanned);
    let caption = gs1::readable(&symbol.scanned).unwrap_or_else(|| symbol.caption.clone());
    Ok(Symbol { caption, wrong_check, ..symbol })
}

fn wrong_gtin_check(scanned: &str) -> Option<char> {
    let (payload, rest) = scanned.strip_prefix(super::GTIN_AI)?.split_at_checked(13)?;
    gs1_check_digit(payload).filter(|right| !rest.is_empty() && !rest.starts_with(*right))
}

struct Pair {
    left: Vec<u8>,
    finder: u32,
    /// Empty at the end of a symbol with an odd number of segments.
    right: Vec<u8>,
}

/// The check character and then the data; `None` if they are too many.
fn pairs(values: &[u32]) -> Option<Vec<Pair>> {
    let segments = values.len() + 1;
    let sequence = SEQUENCES.into_iter().find(|sequence| sequence.len() == segments.div_ceil(2))?;
    let finders = sequence.bytes().map(|letter| usize::from(letter - b'A'));
    let characters: Vec<Vec<u8>> = values.iter().map(|value| EXPANDED.widths(*value)).collect();
    // A character's weights depend on its finder, the way that is drawn, and the side that it is on.
    let places = finders.clone().enumerate().flat_map(|(at, finder)| [0, 1].map(|side| 4 * finder + at % 2 * 2 + side));
    let sum: u32 =
        characters.iter().zip(places.skip(1)).map(|(widths, at)| checksum(widths, 8 * (at - 1), MODULUS)).sum();
    let check = EXPANDED.widths(MODULUS * (segments as u32).checked_sub(4)? + sum % MODULUS);
    let mut all = [check].into_iter().chain(characters);
    let pair = |at| Some(Pair { left: all.next()?, finder: *FINDERS.get(at)?, right: all.next().unwrap_or_default() });
    finders.map(pair).collect()
}

fn stack(pairs: &[Pair], per_row: usize) -> Vec<Row> {
    let mut rows: Vec<Row> = Vec::new();
    for (index, own) in pairs.chunks(per_row).enumerate() {
        let first = index * per_row;
        let bars = own.iter().zip(first..).fold(Bars::new(first % 2 == 1), |bars, (pair, at)| {
            bars.then(&pair.left).then_finder(pair.finder, at % 2 == 1).then_backwards(&pair.right)
        });
        let bars = bars.then(&GUARD);
        // Every second row must begin with a bar. One that does not is mirrored, or indented if that would not help.
        let [separator, cells] = [bars.separator(), bars.cells].map(|mut cells| {
            match (index % 2 == 1 && first.is_multiple_of(2), own.len() % 2) {
                (true, 0) => cells.reverse(),
                (true, _) => cells.insert(0, false),
                (false, _) => {}
            }
            cells
        });
        if let Some(top) = rows.first() {
            rows.extend([row::chequered(top.cells.len()), separator.clone()].map(row::separator));
        }
        rows.push(Row { cells, height: HEIGHT });
        if first + own.len() < pairs.len() {
            rows.push(row::separator(separator));
        }
    }
    rows
}
