//! A row of bars, and the separators that keep stacked rows apart.

use crate::symbology::symbol::{Row, widths};

pub(super) const GUARD: [u8; 2] = [1, 1];
/// A separator leaves this many modules blank at each end.
const MARGIN: usize = 4;

pub(super) struct Bars {
    pub cells: Vec<bool>,
    /// Whether each module is in one of the three wide elements of a finder.
    in_finder: Vec<bool>,
    next_is_dark: bool,
}

impl Bars {
    /// Opens with a guard.
    pub(super) fn new(starts_dark: bool) -> Self {
        Self { cells: Vec::new(), in_finder: Vec::new(), next_is_dark: starts_dark }.then(&GUARD)
    }

    pub(super) fn then(self, widths: &[u8]) -> Self {
        self.extended(widths.iter().copied(), false)
    }

    pub(super) fn then_backwards(self, widths: &[u8]) -> Self {
        self.extended(widths.iter().rev().copied(), false)
    }

    /// A finder is three elements, given as decimal digits, and two narrow ones.
    pub(super) fn then_finder(self, packed: u32, backwards: bool) -> Self {
        let wide: Vec<u8> = widths(packed).collect();
        if backwards {
            self.then(&GUARD).extended(wide.into_iter().rev(), true)
        } else {
            self.extended(wide.into_iter(), true).then(&GUARD)
        }
    }

    fn extended(mut self, widths: impl Iterator<Item = u8>, in_finder: bool) -> Self {
        for width in widths {
            let length = self.cells.len() + usize::from(width);
            self.cells.resize(length, self.next_is_dark);
            self.in_finder.resize(length, in_finder);
            self.next_is_dark = !self.next_is_dark;
        }
        self
    }

    /// The opposite of the bars, but chequered beside a finder's spaces so that it is no finder itself.
    pub(super) fn separator(&self) -> Vec<bool> {
        let mut follows_dark = false;
        let cells = self.cells.iter().zip(&self.in_finder).map(|(&dark, &in_finder)| {
            let cell = !(dark || in_finder && follows_dark);
            follows_dark = cell && in_finder;
            cell
        });
        with_margins(cells.collect())
    }
}

/// The middle one of three separators.
pub(super) fn chequered(width: usize) -> Vec<bool> {
    with_margins((0..width).map(|at| at % 2 == 1).collect())
}

pub(super) fn with_margins(cells: Vec<bool>) -> Vec<bool> {
    let inner = MARGIN..cells.len().saturating_sub(MARGIN);
    cells.into_iter().enumerate().map(|(at, dark)| dark && inner.contains(&at)).collect()
}

pub(super) fn separator(cells: Vec<bool>) -> Row {
    Row { cells, height: Row::SEPARATOR }
}
