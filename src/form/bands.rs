//! Joins the bands of graphics on a form into one image for each resolution.

use std::sync::Arc;

use crate::bitmap::{Bitmap, ImageError, Paint};
use crate::model::{Element, Image, Kind, Length, Picture, Point, Rect, Size};
use crate::source::Span;

/// Drivers print two, three or four passes between the rows of a band.
const MOST_PASSES: i64 = 4;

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
