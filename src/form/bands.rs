//! Bands of graphics, which are joined into one image for each resolution on a form.

use std::ops::Range;
use std::sync::Arc;

use crate::bitmap::{Bitmap, ImageError, Paint};
use crate::model::{Element, Image, Kind, Length, Picture, Point, Rect, Size};
use crate::source::Span;

/// Drivers print two, three or four passes between the rows of a band.
const MOST_PASSES: i64 = 4;
/// The columns of a longer band are past the right margin at any density.
const MOST_COLUMNS: usize = 8192;

#[derive(Clone, PartialEq)]
pub struct Band {
    pub at: Point,
    pub dot: Size,
    pub bitmap: Bitmap,
    pub span: Span,
}

impl Band {
    fn bounds(&self) -> Rect {
        Rect::new(self.at, Size::new(self.dot.width * self.bitmap.width(), self.dot.height * self.bitmap.height()))
    }

    /// The rows whose tops are at `y` or below.
    fn rows_from(&self, y: Length) -> Range<u32> {
        let rows = self.bitmap.height();
        let first = (y - self.at.y).ratio(self.dot.height).ceil().clamp(0.0, rows.into());
        first as u32..rows
    }

    pub fn has_ink_below(&self, y: Length) -> bool {
        self.rows_from(y).any(|row| self.bitmap.black_runs(row).next().is_some())
    }

    /// Moves the rows from `y` on to a band of their own, which is placed from `y`.
    pub fn split_off(&mut self, y: Length) -> Option<Band> {
        let rows = self.has_ink_below(y).then(|| self.rows_from(y))?;
        let (first, count) = (i64::from(rows.start), rows.end - rows.start);
        let mut bitmap = Bitmap::new(self.bitmap.width(), count).ok()?;
        bitmap.blit(&self.bitmap, 0, -first, Paint::Over);
        self.bitmap.fill(0, first, bitmap.width().into(), count.into(), Paint::Erase);
        let at = Point::new(self.at.x, self.at.y + self.dot.height * first - y);
        Some(Band { at, dot: self.dot, bitmap, span: self.span })
    }
}

/// The top bit of a column's first byte is its top dot.
pub fn from_columns(dots: &[u8], column_bytes: usize, rows: u32) -> Option<Bitmap> {
    let columns = dots.chunks_exact(column_bytes.max(1)).take(MOST_COLUMNS);
    let mut bitmap = Bitmap::new(u32::try_from(columns.len()).ok()?, rows).ok()?;
    for (column, x) in columns.zip(0..) {
        for (&byte, top) in column.iter().zip((0..).step_by(8)).filter(|(byte, _)| **byte != 0) {
            (0..8).filter(|bit| byte & 0x80 >> bit != 0).for_each(|bit| bitmap.set(x, top + bit, true));
        }
    }
    Some(bitmap)
}

pub fn join(mut bands: Vec<Band>) -> Result<Vec<Element>, ImageError> {
    bands.sort_by_key(|band| (band.dot.width, band.dot.height, band.at.y));
    bands.chunk_by(|a, b| a.dot == b.dot).filter_map(|alike| picture(alike).transpose()).collect()
}

/// How many rows of dots lie in the height of one, where passes are interleaved.
fn passes(bands: &[Band], row: Length) -> i64 {
    let steps = bands.iter().zip(bands.iter().skip(1)).map(|(above, below)| below.at.y - above.at.y);
    let finest = steps.filter(|&step| step > Length::ZERO && step < row).min();
    finest.map_or(1, |step| row.in_units(step).clamp(1, MOST_PASSES))
}

fn picture(bands: &[Band]) -> Result<Option<Element>, ImageError> {
    let (Some(first), Some(bounds)) = (bands.first(), bands.iter().map(Band::bounds).reduce(Rect::union)) else {
        return Ok(None);
    };
    let passes = passes(bands, first.dot.height);
    let dot = Size::new(first.dot.width, first.dot.height / passes);
    let side = |length: Length, dot: Length| u32::try_from(length.in_units(dot) + 1).map_err(|_| ImageError::TooLarge);
    let mut whole = Bitmap::new(side(bounds.size().width, dot.width)?, side(bounds.size().height, dot.height)?)?;
    for band in bands {
        let (x, y) = ((band.at.x - bounds.left).in_units(dot.width), (band.at.y - bounds.top).in_units(dot.height));
        if passes == 1 {
            whole.blit(&band.bitmap, x, y, Paint::Over);
            continue;
        }
        for row in 0..band.bitmap.height() {
            for run in band.bitmap.black_runs(row) {
                whole.fill(
                    x + i64::from(run.start),
                    y + i64::from(row) * passes,
                    (run.end - run.start).into(),
                    1,
                    Paint::Over,
                );
            }
        }
    }
    Ok(whole.trimmed().map(|(left, top, bitmap)| {
        let picture = Arc::new(Picture { bitmap: Some(bitmap), ..Picture::default() });
        Element::new(
            bounds.corner() + Point::new(dot.width * left, dot.height * top),
            Kind::Image(Image { picture, dot }),
            first.span,
        )
    }))
}
