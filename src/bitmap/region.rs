//! Rectangular parts of a bitmap.

use super::{Bitmap, Paint};

/// A rectangle of dots, without its right and bottom edges. It may reach outside a bitmap, where all is white.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Region {
    pub left: i64,
    pub top: i64,
    pub right: i64,
    pub bottom: i64,
}

impl Region {
    pub fn width(self) -> i64 {
        self.right - self.left
    }

    pub fn height(self) -> i64 {
        self.bottom - self.top
    }

    pub fn meets(self, other: Region) -> bool {
        self.left < other.right && other.left < self.right && self.top < other.bottom && other.top < self.bottom
    }

    /// With rows and columns swapped.
    pub fn transposed(self) -> Region {
        Region { left: self.top, top: self.left, right: self.bottom, bottom: self.right }
    }

    /// The same columns, in one row.
    pub fn row(self, y: i64) -> Region {
        Region { top: y, bottom: y + 1, ..self }
    }

    /// The same rows, in one column.
    pub fn column(self, x: i64) -> Region {
        Region { left: x, right: x + 1, ..self }
    }
}

impl Bitmap {
    pub fn region(&self) -> Region {
        Region { left: 0, top: 0, right: self.width().into(), bottom: self.height().into() }
    }

    pub fn fill_region(&mut self, region: Region, paint: Paint) {
        self.fill(region.left, region.top, region.width(), region.height(), paint);
    }

    /// A copy of a region, which is cut to the size of the whole if it is larger.
    pub fn cropped(&self, region: Region) -> Bitmap {
        let side = |dots: i64, most: u32| dots.clamp(0, most.into()) as u32;
        let mut part = Bitmap::blank(side(region.width(), self.width()), side(region.height(), self.height()));
        part.blit(self, -region.left, -region.top, Paint::Over);
        part
    }

    pub fn is_blank_in(&self, region: Region) -> bool {
        (region.top..region.bottom).all(|y| self.rows_match(region, y, -1))
    }

    /// Whether two rows have the same dots in the columns of `region`.
    pub(super) fn rows_match(&self, region: Region, one: i64, other: i64) -> bool {
        let [left, right] = [region.left, region.right].map(|x| x.clamp(0, self.width().into()) as usize);
        if left >= right {
            return true;
        }
        let [one, other] = [one, other].map(|y| self.row(u32::try_from(y).unwrap_or(u32::MAX)));
        let (first, last) = (left / 8, (right - 1) / 8);
        (first..=last).all(|index| {
            let head = if index == first { 0xFF >> (left % 8) } else { 0xFF };
            let tail = if index == last { 0xFF << (7 - (right - 1) % 8) } else { 0xFF };
            (one.get(index).unwrap_or(&0) ^ other.get(index).unwrap_or(&0)) & head & tail == 0
        })
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::bitmap::testing::pictures;

    proptest! {
        #[test]
        fn regions_match_single_dots(picture in pictures(), left in -3..40i64, width in 0..30i64, top in -2..20i64) {
            let region = Region { left, top, right: left + width, bottom: top + 2 };
            let dots = |y| (left..left + width).map(|x| picture.get(x, y)).collect::<Vec<_>>();
            prop_assert_eq!(picture.rows_match(region, top, top + 1), dots(top) == dots(top + 1));
            prop_assert_eq!(picture.is_blank_in(region), ![dots(top), dots(top + 1)].concat().contains(&true));
        }
    }
}
