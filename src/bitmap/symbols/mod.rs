//! Finds the bar codes and 2D codes in a picture by their shape, without decoding them.

mod bars;
mod finders;
mod grids;
mod widths;

use std::ops::Range;

pub use widths::{Width, Widths};

use super::{Bitmap, Paint, Region};

/// Only every so many rows are searched. No symbol is less than twice as tall.
const STEP: u32 = 6;
/// The search ends here, so that its time follows the size of the picture.
const MOST_SYMBOLS: usize = 1024;

#[derive(Clone, Debug)]
pub struct Symbol {
    /// All that belongs to it, such as guard bars and the digits between them.
    pub region: Region,
    /// Whether its regions and shape are those of the picture with rows and columns swapped.
    pub is_transposed: bool,
    pub shape: Shape,
}

#[derive(Clone, Debug)]
pub enum Shape {
    /// `band` is the rows that all the bars cross.
    Bars { band: Region, widths: Widths },
    /// One dot for each cell, and the cells of blank that the symbology wants around them.
    Grid { cells: Bitmap, quiet: u32 },
}

impl Symbol {
    /// Its place in the picture as that was given.
    pub fn place(&self) -> Region {
        if self.is_transposed { self.region.transposed() } else { self.region }
    }
}

impl Bitmap {
    /// The symbols that stand at any quarter turn. No two overlap.
    pub fn symbols(&self) -> Vec<Symbol> {
        let mut found: Vec<Symbol> = Vec::new();
        let mut views = [self.clone(), self.transposed()];
        // Grids come first, since the rows of a stacked code are bars too.
        for search in [grids::find, bars::find] {
            for is_transposed in [false, true] {
                let [upright, transposed] = &mut views;
                for (region, shape) in search(if is_transposed { transposed } else { upright }) {
                    let symbol = Symbol { region, is_transposed, shape };
                    if !found.iter().any(|known| known.place().meets(symbol.place())) {
                        upright.fill_region(symbol.place(), Paint::Erase);
                        transposed.fill_region(symbol.place().transposed(), Paint::Erase);
                        found.push(symbol);
                    }
                }
            }
        }
        found
    }

    /// Each stretch of at least `least` black runs in row `y` that the row `below` has too, with nothing between.
    fn steady_runs(&self, y: u32, below: u32, least: usize) -> Vec<Vec<Range<u32>>> {
        let (mut stretches, mut stretch) = (Vec::new(), Vec::new());
        let mut close = |stretch: &mut Vec<Range<u32>>| match stretch.len() >= least {
            true => stretches.push(std::mem::take(stretch)),
            false => stretch.clear(),
        };
        let mut others = self.black_runs(below).peekable();
        for run in self.black_runs(y) {
            while others.next_if(|other| other.start < run.start).is_some() {
                close(&mut stretch);
            }
            match others.next_if_eq(&run) {
                Some(run) => stretch.push(run),
                None => close(&mut stretch),
            }
        }
        close(&mut stretch);
        stretches
    }
}

/// The lengths of some black runs and of the spaces between them, in turn.
fn lengths(runs: &[Range<u32>]) -> Vec<u32> {
    let edges = || runs.iter().flat_map(|run| [run.start, run.end]);
    edges().zip(edges().skip(1)).map(|(start, end)| end - start).collect()
}

/// The one row that holds these runs.
fn span(runs: &[Range<u32>], y: u32) -> Option<Region> {
    let (left, right) = (runs.first()?.start.into(), runs.last()?.end.into());
    Some(Region { left, top: y.into(), right, bottom: i64::from(y) + 1 })
}

fn mean(values: impl Iterator<Item = u32>) -> Option<f64> {
    let (sum, count) = values.fold((0.0, 0.0), |(sum, count), value| (sum + f64::from(value), count + 1.0));
    (count > 0.0).then(|| sum / count)
}
