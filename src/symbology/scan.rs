//! Reads bar codes that are only dots.

use std::ops::Range;

use rxing::helpers::{detect_in_luma_with_hints, detect_multiple_in_luma_with_hints};
use rxing::{BarcodeFormat, DecodeHints};

use super::Pattern;
use crate::bitmap::Bitmap;

const MARGIN: u32 = 48;
/// Larger pictures are not searched.
const MOST_DOTS: u64 = 1 << 25;

fn greys(bitmap: &Bitmap) -> Option<(Vec<u8>, u32, u32)> {
    let (width, height) = (bitmap.width().checked_add(2 * MARGIN)?, bitmap.height().checked_add(2 * MARGIN)?);
    let dots = Some(u64::from(width) * u64::from(height)).filter(|&dots| dots <= MOST_DOTS)?;
    let mut greys = vec![u8::MAX; dots as usize];
    for (y, row) in (0..bitmap.height()).zip(greys.chunks_mut(width as usize).skip(MARGIN as usize)) {
        for run in bitmap.black_runs(y) {
            row.get_mut((run.start + MARGIN) as usize..(run.end + MARGIN) as usize)?.fill(0);
        }
    }
    Some((greys, width, height))
}

/// The decoder is another crate's, and is given pictures from any job, so its panics count as no scan.
fn guarded<T>(decode: impl FnOnce() -> rxing::common::Result<T>) -> Option<T> {
    std::panic::catch_unwind(std::panic::AssertUnwindSafe(decode)).ok()?.ok()
}

#[derive(PartialEq)]
pub struct Scan {
    /// In the decoder's own spelling, which is not always a scanner's.
    pub text: String,
    format: BarcodeFormat,
}

/// With `like`, only a symbol of the same symbology is read.
pub fn read_one(bitmap: &Bitmap, like: Option<&Scan>) -> Option<Scan> {
    [false, true].into_iter().find_map(|is_pure| {
        let (greys, width, height) = greys(bitmap)?;
        let mut hints = DecodeHints { PureBarcode: Some(is_pure), ..DecodeHints::default() };
        guarded(move || detect_in_luma_with_hints(greys, width, height, like.map(|like| like.format), &mut hints))
            .map(|found| Scan { text: found.getText().to_owned(), format: *found.getBarcodeFormat() })
    })
}

pub fn read_all(bitmap: &Bitmap) -> Vec<String> {
    let found = greys(bitmap).and_then(|(greys, width, height)| {
        guarded(move || detect_multiple_in_luma_with_hints(greys, width, height, &mut DecodeHints::default()))
    });
    let mut texts: Vec<_> = found.into_iter().flatten().map(|found| found.getText().to_owned()).collect();
    texts.sort_unstable();
    texts.dedup();
    texts
}

/// Where a row of dots holds exactly the bars and spaces of a linear symbol, at any scale.
/// The bitmap is as high as the symbol.
pub fn find_bars(bitmap: &Bitmap, y: u32, pattern: &Pattern) -> Vec<Range<u32>> {
    let edges: Vec<u32> = bitmap.black_runs(y).flat_map(|run| [run.start, run.end]).collect();
    let count = match pattern {
        Pattern::Modules(widths) => widths.len(),
        Pattern::TwoWidth(wide) => wide.len(),
        Pattern::Postal(tall) => (2 * tall.len()).saturating_sub(1),
        _ => return Vec::new(),
    };
    let found = edges.windows(count + 1).step_by(2).filter_map(|edges| {
        let span = *edges.first()?..*edges.last()?;
        let runs = edges.iter().zip(edges.iter().skip(1)).map(|(start, end)| f64::from(end - start));
        let matches = match pattern {
            Pattern::TwoWidth(wide) => {
                let of =
                    |kind: bool| runs.clone().zip(wide).filter(move |(_, wide)| **wide == kind).map(|(run, _)| run);
                of(false).fold(0.0, f64::max) * 1.3 < of(true).fold(f64::MAX, f64::min)
            }
            Pattern::Modules(widths) => {
                let module = span.len() as f64 / widths.iter().map(|&width| f64::from(width)).sum::<f64>();
                runs.zip(widths).all(|(run, &width)| (run / module - f64::from(width)).abs() < 0.45)
            }
            Pattern::Postal(tall) => edges.chunks(2).zip(tall).all(|(bar, &tall)| {
                bitmap.get(i64::from(bar.iter().sum::<u32>() / 2), i64::from(bitmap.height() / 5)) == tall
            }),
            _ => false,
        };
        matches.then_some(span)
    });
    found.collect()
}
