//! Finds 2D codes: islands of ink whose edges all lie on a lattice, and whose cells hold a finder pattern.

use std::ops::Range;

use super::{MOST_SYMBOLS, STEP, Shape, finders, lengths, mean, span};
use crate::bitmap::{Bitmap, Region};

/// So many black runs in a row start a search.
const SEED_RUNS: usize = 4;
/// A frame makes an island of all that it holds, so a large island is not ruled out, but only so many are tried.
const MOST_LARGE_FAILURES: usize = 16;

pub fn find(picture: &Bitmap) -> Vec<(Region, Shape)> {
    let (mut found, mut tried, mut large_failures) = (Vec::new(), Vec::<Region>::new(), 0);
    let whole = picture.region();
    for y in (0..picture.height()).step_by(STEP as usize) {
        tried.retain(|island| island.bottom > y.into());
        let stretches = picture.steady_runs(y, y + 1, SEED_RUNS);
        for runs in stretches.iter().flat_map(|stretch| stretch.windows(SEED_RUNS)) {
            let Some(row) = span(runs, y).filter(|&row| !tried.iter().any(|island| island.meets(row))) else {
                continue;
            };
            let Some(cell) = cell_size(picture, runs, row) else { continue };
            let near = island(picture, row, cell + 2, cell + 2);
            // Blank columns, three cells wide, cross the start and stop of a PDF417.
            let far = || Some(island(picture, near, 4 * cell + 2, cell + 2)).filter(|&far| far != near);
            let read = |island: Region| Some((island, grid(&picture.cropped(island))?));
            let grid = read(near).or_else(|| read(far()?));
            let island = grid.as_ref().map_or(near, |(island, _)| *island);
            if grid.is_some() || 4 * island.width() * island.height() <= whole.width() * whole.height() {
                tried.push(island);
            } else {
                large_failures += 1;
            }
            found.extend(grid);
            if large_failures >= MOST_LARGE_FAILURES || found.len() >= MOST_SYMBOLS {
                return found;
            }
        }
    }
    found
}

/// Roughly the width of a cell, if these runs and the rows beneath them are blocky enough to be part of a grid.
fn cell_size(picture: &Bitmap, runs: &[Range<u32>], row: Region) -> Option<i64> {
    let lengths = lengths(runs);
    let (cell, longest) = (i64::from(*lengths.iter().min()?), i64::from(*lengths.iter().max()?));
    if cell < 2 || longest > 4 * cell {
        return None;
    }
    // Curves and dithering change from row to row. Fattened cells do so for one row, where they overlap.
    let mut changes = (row.bottom..row.bottom + 24 * cell).filter(|&y| !picture.rows_match(row, y - 1, y));
    let (first, _, third) = (changes.next()?, changes.next()?, changes.next()?);
    let inked_below = !picture.is_blank_in(row.row(third));
    (third - first >= cell.max(4) && inked_below).then_some(cell)
}

/// The least region around `seed` that has so many blank dots to each side, and so many above and below.
fn island(picture: &Bitmap, seed: Region, across: i64, down: i64) -> Region {
    let mut island = seed;
    loop {
        let before = island;
        let is_inked = |line: Region| !picture.is_blank_in(line);
        while let Some(y) = (island.top - down..island.top).find(|&y| is_inked(island.row(y))) {
            island.top = y;
        }
        while let Some(y) = (island.bottom..island.bottom + down).rfind(|&y| is_inked(island.row(y))) {
            island.bottom = y + 1;
        }
        while let Some(x) = (island.left - across..island.left).find(|&x| is_inked(island.column(x))) {
            island.left = x;
        }
        while let Some(x) = (island.right..island.right + across).rfind(|&x| is_inked(island.column(x))) {
            island.right = x + 1;
        }
        if island == before {
            return island;
        }
    }
}

fn grid(island: &Bitmap) -> Option<Shape> {
    let (rows, columns) = (row_centres(island)?, row_centres(&island.transposed())?);
    let mut cells = Bitmap::new(u32::try_from(columns.len()).ok()?, u32::try_from(rows.len()).ok()?).ok()?;
    for (row, &y) in (0..).zip(&rows) {
        (0..).zip(&columns).for_each(|(column, &x)| cells.set(column, row, island.get(x, y)));
    }
    Some(Shape::Grid { quiet: finders::quiet_zone(&cells)?, cells })
}

/// The middle of each row of cells. `None` unless the picture changes only at even steps.
fn row_centres(island: &Bitmap) -> Option<Vec<i64>> {
    let whole = island.region();
    let changes: Vec<i64> = (0..=whole.bottom).filter(|&y| !island.rows_match(whole, y - 1, y)).collect();
    // Fattened cells end a dot after their neighbours begin. Edges are in half dots, to take the middle of the two.
    let edges = changes.chunk_by(|one, next| next - one == 1).map(|edge| match edge {
        [only] => Some(2 * only),
        [one, other] => Some(one + other),
        _ => None,
    });
    let edges: Vec<i64> = edges.collect::<Option<_>>()?;
    let steps = || edges.iter().zip(edges.iter().skip(1)).map(|(&start, &end)| (start, (end - start) as u32));
    let least = steps().map(|(_, step)| step).min()?;
    let pitch = mean(steps().map(|(_, step)| step).filter(|&step| step <= least + (least / 2).min(4)))?;
    let mut centres = Vec::new();
    for (start, step) in steps().map(|(start, step)| (start as f64, f64::from(step))) {
        let count = (step / pitch).round().max(1.0);
        if (step - count * pitch).abs() > (0.42 * pitch).min(3.0) {
            return None;
        }
        centres.extend((0..count as u32).map(|cell| ((start + (f64::from(cell) + 0.5) * step / count) / 2.0) as i64));
    }
    Some(centres)
}
