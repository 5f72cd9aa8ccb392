//! Scaling to another number of dots.

use std::ops::Range;

use super::paint::paint_span;
use super::{Bitmap, ImageError, Paint};

impl Bitmap {
    /// The picture at another size.
    ///
    /// A side that grows takes the nearest dot, which is exact for whole factors. Where a side shrinks, a dot is
    /// black if half or more of its area is.
    pub fn resized(&self, width: u32, height: u32) -> Result<Bitmap, ImageError> {
        Bitmap::check_size(width, height)?;
        let (least_width, least_height) = (width.min(self.width()), height.min(self.height()));
        Ok(if least_width == 0 || least_height == 0 {
            Bitmap::blank(width, height)
        } else if (least_width, least_height) == (self.width(), self.height()) {
            self.enlarged(width, height)
        } else {
            // One side may grow while the other shrinks. Shrinking first keeps the picture in between small.
            self.shrunk(least_width, least_height).enlarged(width, height)
        })
    }

    fn enlarged(&self, width: u32, height: u32) -> Bitmap {
        if (width, height) == (self.width(), self.height()) {
            return self.clone();
        }
        let (across, down) = (Scale::new(self.width(), width), Scale::new(self.height(), height));
        let mut enlarged = Bitmap::blank(width, height);
        let mut row = vec![0; enlarged.stride()];
        for y in 0..self.height() {
            row.fill(0);
            self.black_runs(y).for_each(|run| paint_span(&mut row, across.centres_within(run), Paint::Over));
            down.centres_within(y..y + 1).for_each(|y| enlarged.set_row(y, &row));
        }
        enlarged
    }

    fn shrunk(&self, width: u32, height: u32) -> Bitmap {
        let (across, down) = (Scale::new(self.width(), width), Scale::new(self.height(), height));
        let dot_area = u64::from(self.width()) * u64::from(self.height());
        let mut shrunk = Bitmap::blank(width, height);
        let mut black_areas = vec![0u64; width as usize];
        for y in 0..height {
            black_areas.fill(0);
            for (source_y, tall) in down.reversed().shares(y..y + 1) {
                for (x, wide) in self.black_runs(source_y).flat_map(|run| across.shares(run)) {
                    if let Some(area) = black_areas.get_mut(x as usize) {
                        *area += wide * tall;
                    }
                }
            }
            (0..).zip(&black_areas).for_each(|(x, area)| shrunk.set(x, y.into(), area * 2 >= dot_area));
        }
        shrunk
    }
}

/// One side's number of dots before and after, neither 0.
///
/// Lengths are exact in units of which an old dot has `new` and a new dot has `old`.
#[derive(Clone, Copy)]
struct Scale {
    old: u64,
    new: u64,
}

impl Scale {
    fn new(old: u32, new: u32) -> Scale {
        Scale { old: old.into(), new: new.into() }
    }

    fn reversed(self) -> Scale {
        Scale { old: self.new, new: self.old }
    }

    /// The new dots whose centres lie within some old dots.
    fn centres_within(self, dots: Range<u32>) -> Range<u32> {
        let first_from = |edge: u32| ((2 * u64::from(edge) * self.new + self.old - 1) / (2 * self.old)) as u32;
        first_from(dots.start)..first_from(dots.end)
    }

    /// Each new dot that some old dots touch, with the length that they share.
    fn shares(self, dots: Range<u32>) -> impl Iterator<Item = (u32, u64)> {
        let (start, end) = (u64::from(dots.start) * self.new, u64::from(dots.end) * self.new);
        (start / self.old..end.div_ceil(self.old))
            .map(move |dot| (dot as u32, end.min((dot + 1) * self.old) - start.max(dot * self.old)))
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::bitmap::testing::{drawn, pictures};

    /// The old dots under a new one, each as often as its weight.
    fn samples(dot: i64, old: u32, new: u32) -> Vec<i64> {
        let (old, new) = (i64::from(old), i64::from(new));
        if new >= old {
            return vec![(2 * dot + 1) * old / (2 * new)];
        }
        (dot * old..(dot + 1) * old).map(|unit| unit / new).collect()
    }

    #[test]
    fn extreme_sizes_are_refused_or_exact() {
        let line = drawn(65535, 1, |x, _| x % 2 == 0);
        assert_eq!(line.resized(1, 65535), Ok(drawn(1, 65535, |_, _| true)));
        assert_eq!(line.resized(65535, 65535), Err(ImageError::TooLarge));
    }

    proptest! {
        #[test]
        fn whole_factors_repeat_dots(picture in pictures(), across in 1..10u32, down in 1..4u32) {
            let (width, height) = (picture.width() * across, picture.height() * down);
            let enlarged = picture.resized(width, height).unwrap();
            let expected = drawn(width, height, |x, y| picture.get(x / i64::from(across), y / i64::from(down)));
            prop_assert_eq!(&enlarged, &expected);
            prop_assert_eq!(enlarged.resized(picture.width(), picture.height()), Ok(picture));
        }

        #[test]
        fn any_size_matches_single_dots(picture in pictures(), width in 0..50u32, height in 0..25u32) {
            let expected = drawn(width, height, |x, y| {
                let (xs, ys) = (samples(x, picture.width(), width), samples(y, picture.height(), height));
                let black: usize = ys.iter().map(|&y| xs.iter().filter(|&&x| picture.get(x, y)).count()).sum();
                black * 2 >= xs.len() * ys.len()
            });
            prop_assert_eq!(picture.resized(width, height), Ok(expected));
        }
    }
}
