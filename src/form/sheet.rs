//! What has been printed on one form, and the line of it that still waits in the printer.

use super::Look;
use super::bands::{self, Band};
use super::cells::{self, Cell};
use crate::diagnostic::{Code, Diagnostics};
use crate::model::{Element, Length, Point, Turn};
use crate::source::Span;

const MOST_MARKS: usize = 1_000_000;
const MOST_BAND_BYTES: usize = 128 << 20;
/// Less than this past the end of a form comes from rounding its length to a row of dots.
const COARSEST_ROW: Length = Length::INCH.over(60);

#[derive(Clone, Default, PartialEq)]
pub struct Sheet {
    looks: Vec<Look>,
    cells: Vec<Cell>,
    /// Characters that read upward, placed as they are when the form is turned to read them.
    sideways: Vec<Cell>,
    bands: Vec<Band>,
    band_bytes: usize,
    elements: Vec<Element>,
    /// How many cells, bands and elements come before the line that is not yet printed.
    line_start: [usize; 3],
    is_full: bool,
    /// Of the first mark, even a space.
    pub span: Option<Span>,
    /// The job's own, which a reset after the last mark does not take away.
    pub length: Option<Length>,
    /// The first graphics that lost dots at the right margin.
    pub clipped: Option<Span>,
}

impl Sheet {
    fn counts(&self) -> [usize; 3] {
        [self.cells.len(), self.bands.len(), self.elements.len()]
    }

    pub fn is_empty(&self) -> bool {
        self.counts() == [0; 3] && self.sideways.is_empty() && self.clipped.is_none()
    }

    /// Counts the form as used, and tells whether it takes another mark.
    pub fn has_room(&mut self, span: Span, length: Option<Length>) -> bool {
        (self.span, self.length) = (self.span.or(Some(span)), length);
        self.is_full |= self.counts().iter().sum::<usize>() + self.sideways.len() >= MOST_MARKS
            || self.band_bytes > MOST_BAND_BYTES;
        !self.is_full
    }

    /// The index by which cells refer to this look.
    pub fn number(&mut self, look: Look) -> u32 {
        self.looks.extend((self.looks.last() != Some(&look)).then_some(look));
        self.looks.len() as u32 - 1
    }

    pub fn add_cell(&mut self, cell: Cell) {
        self.cells.push(cell);
    }

    pub fn add_sideways(&mut self, cell: Cell) {
        self.sideways.push(cell);
    }

    pub fn add_band(&mut self, band: Band) {
        self.band_bytes += band.bitmap.bytes().len();
        self.bands.push(band);
    }

    pub fn add_element(&mut self, element: Element) {
        self.elements.push(element);
    }

    /// Takes away the rows of graphics that lie below `end`, placed from there.
    pub fn take_bands_below(&mut self, end: Length) -> Vec<Band> {
        self.bands.iter_mut().filter_map(|band| band.split_off(end)).collect()
    }

    pub fn has_line(&self) -> bool {
        self.line_start != self.counts()
    }

    pub fn close_line(&mut self) {
        self.line_start = self.counts();
    }

    /// Where the waiting line's text ends, unless the line holds a bar code.
    pub fn end_of_text(&self) -> Option<Length> {
        let [first, _, elements] = self.line_start;
        let ends = self.cells.iter().skip(first).map(|cell| cell.at.x + cell.advance);
        ends.max().filter(|_| elements == self.elements.len())
    }

    pub fn shift_line(&mut self, by: Point) {
        let [first_cell, first_band, first_element] = self.line_start;
        let cells = self.cells.iter_mut().skip(first_cell).map(|cell| &mut cell.at);
        let bands = self.bands.iter_mut().skip(first_band).map(|band| &mut band.at);
        let elements = self.elements.iter_mut().skip(first_element).map(|element| &mut element.at);
        cells.chain(bands).chain(elements).for_each(|at| *at = *at + by);
    }

    /// Widens the gaps between the waiting line's words, until it ends at `right`.
    pub fn spread_line(&mut self, right: Length) {
        let [first, ..] = self.line_start;
        let line = self.cells.get_mut(first..).unwrap_or_default();
        let is_gap = |a: &Cell, b: &Cell| b.at.x > a.at.x + a.advance;
        let gaps = line.iter().zip(line.iter().skip(1)).filter(|(a, b)| is_gap(a, b)).count() as i64;
        let spare = line.last().map_or(Length::ZERO, |last| right - last.at.x - last.advance);
        for (word, index) in line.chunk_by_mut(|a, b| !is_gap(a, b)).zip(0_i64..) {
            word.iter_mut().for_each(|cell| cell.at.x = cell.at.x + spare * index / gaps);
        }
    }

    pub fn cancel_line(&mut self) {
        let [cells, bands, elements] = self.line_start;
        self.cells.truncate(cells);
        self.bands.truncate(bands);
        self.elements.truncate(elements);
    }

    /// Forgets the last character if it waits and ends at `end`, and tells where it started.
    pub fn cancel_character(&mut self, end: Length) -> Option<Length> {
        let [first, ..] = self.line_start;
        let is_waiting = self.cells.len() > first;
        self.cells.pop_if(|cell| is_waiting && cell.at.x + cell.advance == end).map(|cell| cell.at.x)
    }

    /// `end` is that of the form, where it is known.
    pub fn report_losses(&self, end: Option<Length>, diagnostics: &mut Diagnostics) {
        if self.is_full {
            let message =
                format!("this form has more than {MOST_MARKS} marks or {} MiB of graphics", MOST_BAND_BYTES >> 20);
            diagnostics.error(Code::Limit, self.span.unwrap_or_default(), message);
        }
        if let Some(span) = self.clipped {
            diagnostics.warning(Code::PrinterLimit, span, "the printer drops the dots that are past the right margin");
        }
        if let Some(band) = end.and_then(|end| self.bands.iter().find(|band| band.has_ink_below(end + COARSEST_ROW))) {
            let message = "these graphics run over the end of the form, and are cut off there";
            diagnostics.warning(Code::PrinterLimit, band.span, message);
        }
    }

    pub fn into_elements(self, diagnostics: &mut Diagnostics) -> Vec<Element> {
        let mut elements = cells::join(self.cells, &self.looks);
        let sideways = cells::join(self.sideways, &self.looks).into_iter();
        elements.extend(sideways.map(|text| Element { at: text.at.turned(Turn::Left), turn: Turn::Left, ..text }));
        match bands::join(self.bands) {
            Ok(images) => elements.extend(images),
            Err(error) => diagnostics.error(Code::Limit, self.span.unwrap_or_default(), error.to_string()),
        }
        elements.extend(self.elements);
        elements
    }
}
