//! Finds upright bar codes: tall bands of identical rows, between quiet zones, with the widths of a symbol.

use std::cmp::Reverse;
use std::ops::Range;

use super::{MOST_SYMBOLS, STEP, Shape, Widths, lengths, span};
use crate::bitmap::{Bitmap, Region};

/// As in the shortest Interleaved 2 of 5.
const FEWEST_BARS: usize = 9;
/// As in an add-on of two digits.
const FEWEST_ADDED_BARS: usize = 7;

// These are in modules.
/// Taller than the stems of a magnified dot font.
const LEAST_HEIGHT: f64 = 8.0;
/// Wider than the spaces of all but DataBar.
const LEAST_QUIET: f64 = 4.6;
const WIDEST_SPACE: f64 = 9.5;
const WIDEST_GAP_TO_ADD_ON: f64 = 12.5;
/// How far guard bars and their digits reach beyond the other bars.
const LONGEST_TAIL: f64 = 16.0;

pub fn find(picture: &Bitmap) -> Vec<(Region, Shape)> {
    let (mut found, mut tried) = (Vec::new(), Vec::<Region>::new());
    for y in (0..picture.height()).step_by(STEP as usize) {
        tried.retain(|band| band.bottom > y.into());
        for stretch in picture.steady_runs(y, y + STEP, FEWEST_BARS) {
            // A stretch may also hold rules and other symbols, so it is cut at ever narrower gaps.
            let mut pieces = vec![stretch.as_slice()];
            while let Some(runs) = pieces.pop() {
                let Some(row) = span(runs, y).filter(|_| runs.len() >= FEWEST_BARS) else { continue };
                if tried.iter().any(|band| (band.left, band.right) == (row.left, row.right)) {
                    continue;
                }
                let (narrow, gap) = narrow_and_widest_gap(runs);
                if gap <= 2.0 * WIDEST_GAP_TO_ADD_ON * narrow {
                    let band = band_around(picture, row);
                    if band.bottom <= i64::from(y + STEP) {
                        continue;
                    }
                    tried.push(band);
                    if let Some(symbol) = symbol(picture, runs, band) {
                        found.push(symbol);
                        continue;
                    }
                }
                if gap > LEAST_QUIET * narrow {
                    pieces.extend(runs.chunk_by(|one, next| f64::from(next.start - one.end) < 0.9 * gap));
                }
            }
        }
        if found.len() >= MOST_SYMBOLS {
            break;
        }
    }
    // A symbol with its add-on goes ahead of the symbol alone.
    found.sort_by_key(|(region, _)| Reverse(region.width()));
    found
}

/// A quarter of any symbol's elements are narrow.
fn narrow_and_widest_gap(runs: &[Range<u32>]) -> (f64, f64) {
    let mut lengths = lengths(runs);
    let gap = lengths.iter().skip(1).step_by(2).max().copied().unwrap_or(0);
    lengths.sort_unstable();
    (lengths.get(lengths.len() / 4).copied().unwrap_or(1).into(), gap.into())
}

/// `row` with all the rows next to it that are the same.
fn band_around(picture: &Bitmap, row: Region) -> Region {
    let is_same = |y: &i64| picture.rows_match(row, row.top, *y);
    let top = (0..row.top).rev().take_while(is_same).last().unwrap_or(row.top);
    let last = (row.bottom..picture.height().into()).take_while(is_same).last().unwrap_or(row.top);
    Region { top, bottom: last + 1, ..row }
}

fn symbol(picture: &Bitmap, runs: &[Range<u32>], band: Region) -> Option<(Region, Shape)> {
    let widths = Widths::of(&lengths(runs))?;
    let dots = |modules: f64| (modules * widths.module).ceil() as i64;
    let middle = band.row((band.top + band.bottom) / 2);
    let is_quiet = |left: i64| picture.is_blank_in(Region { left, right: left + dots(LEAST_QUIET), ..middle });
    if band.height() < dots(LEAST_HEIGHT) || !is_quiet(band.left - dots(LEAST_QUIET)) || !is_quiet(band.right) {
        return None;
    }
    let groups = |gap: f64| runs.chunk_by(move |one, next| i64::from(next.start - one.end) < dots(gap));
    let is_whole =
        groups(WIDEST_GAP_TO_ADD_ON).count() == 1 && groups(WIDEST_SPACE).all(|bars| bars.len() >= FEWEST_ADDED_BARS);
    let is_rule = |group: Option<&[Range<u32>]>| match group {
        Some([bar, ..]) if group.is_some_and(|bars| bars.len() <= 2) => {
            [band.top - 1, band.bottom].iter().all(|&y| picture.get(bar.start.into(), y))
        }
        _ => false,
    };
    if !is_whole || is_rule(groups(LEAST_QUIET).next()) || is_rule(groups(LEAST_QUIET).next_back()) {
        return None;
    }
    let reach = dots(LONGEST_TAIL);
    let top = band.top - tail(picture, runs, band, (band.top - reach..band.top).rev())?;
    let bottom = band.bottom + tail(picture, runs, band, band.bottom..band.bottom + reach)?;
    Some((Region { top, bottom, ..band }, Shape::Bars { band, widths }))
}

/// How many of `rows`, which lead away from the band, must move with it: guard bars, and the digits between them.
/// `None` if many bars go on and on, so that the band is only a slice of something.
fn tail(picture: &Bitmap, runs: &[Range<u32>], band: Region, rows: impl Iterator<Item = i64> + Clone) -> Option<i64> {
    let going_on = |y: i64| {
        let is_bar = |run: &&Range<u32>| {
            let around = Region { left: i64::from(run.start) - 1, right: i64::from(run.end) + 1, ..band };
            picture.rows_match(around, band.top, y)
        };
        runs.iter().filter(is_bar).count()
    };
    let is_apart = |y: &i64| !picture.get(band.left - 1, *y) && !picture.get(band.right, *y);
    match rows.clone().take_while(is_apart).position(|y| picture.is_blank_in(band.row(y))) {
        Some(length) => Some(length as i64),
        None => (rows.map(going_on).min()? < FEWEST_ADDED_BARS).then_some(0),
    }
}
