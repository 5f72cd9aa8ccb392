//! `GW`. Drivers send a page row by row and skip its blank rows, so rows that line up are joined into one picture.

use std::sync::Arc;

use super::{Mark, Printer};
use crate::bitmap::{Bitmap, MAX_SIDE};
use crate::dialect::epl::ast::Place;
use crate::model::{Element, Image, Kind, Picture, Point, Size};
use crate::source::Span;

/// The most blank bytes that are put between two commands' rows.
const MOST_FILLED: usize = 4096;

#[derive(Clone, PartialEq)]
pub struct Strip {
    at: Place,
    row_bytes: usize,
    /// 1 is black.
    dots: Vec<u8>,
    span: Span,
}

impl Strip {
    /// Appends rows that start `row` rows below its top, unless they overlap it or lie far off.
    fn join(&mut self, row: u32, dots: &[u8]) -> bool {
        let start = row as usize * self.row_bytes;
        let is_near = start.checked_sub(self.dots.len()).is_some_and(|blank| blank <= MOST_FILLED);
        let fits = is_near && (start + dots.len()) / self.row_bytes <= MAX_SIDE as usize;
        if fits {
            self.dots.resize(start, 0);
            self.dots.extend(dots.iter().map(|byte| !byte));
        }
        fits
    }

    pub fn element(&self, dot: Size) -> Option<Element> {
        let mut bitmap = Bitmap::new(self.row_bytes as u32 * 8, (self.dots.len() / self.row_bytes) as u32).ok()?;
        (0..).zip(self.dots.chunks(self.row_bytes)).for_each(|(y, row)| bitmap.set_row(y, row));
        let picture = Arc::new(Picture { bitmap: Some(bitmap), ..Picture::default() });
        let at = Point::new(dot.width * self.at.x, dot.height * self.at.y);
        Some(Element::new(at, Kind::Image(Image { picture, dot }), self.span))
    }
}

impl Printer {
    pub(super) fn write_rows(&mut self, at: Place, row_bytes: u32, dots: &[u8], span: Span) {
        let (at, row_bytes) = (self.modes.moved(at), row_bytes as usize);
        self.image.note_field(span);
        if let Some(Mark::Rows(strip)) = self.image.marks.last_mut()
            && (strip.at.x, strip.row_bytes, strip.span.file_index()) == (at.x, row_bytes, span.file_index())
            && at.y.checked_sub(strip.at.y).is_some_and(|row| strip.join(row, dots))
        {
            strip.span = strip.span.to(span);
            return;
        }
        self.image.marks.push(Mark::Rows(Strip { at, row_bytes, dots: dots.iter().map(|byte| !byte).collect(), span }));
    }
}
