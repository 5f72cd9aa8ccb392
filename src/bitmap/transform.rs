//! Turning, mirroring, inverting and trimming.

use super::raster::is_blank;
use super::{Bitmap, Paint, Turn};

impl Bitmap {
    /// The picture turned clockwise.
    pub fn turned(&self, turn: Turn) -> Bitmap {
        match turn {
            Turn::None => self.clone(),
            Turn::Right => self.flipped().transposed(),
            Turn::Half => self.flipped().mirrored(),
            Turn::Left => self.transposed().flipped(),
        }
    }

    /// The picture with left and right swapped.
    pub fn mirrored(&self) -> Bitmap {
        let mut mirrored = Bitmap::blank(self.width(), self.height());
        // Reversing a row brings its padding to the front, from where it is shifted out.
        let shift = 8 - self.padding();
        for (y, source) in (0..).zip(self.rows()) {
            mirrored.edit_row(y, |row| {
                let mut following = 0;
                for (byte, source) in row.iter_mut().rev().zip(source) {
                    let reversed = source.reverse_bits();
                    *byte = (u16::from_be_bytes([reversed, following]) >> shift) as u8;
                    following = reversed;
                }
            });
        }
        mirrored
    }

    /// The picture with top and bottom swapped.
    pub fn flipped(&self) -> Bitmap {
        let mut flipped = Bitmap::blank(self.width(), self.height());
        (0..).zip(self.rows().rev()).for_each(|(y, row)| flipped.set_row(y, row));
        flipped
    }

    /// The left and top of the smallest rectangle that holds all the ink, and its content. `None` if blank.
    pub fn trimmed(&self) -> Option<(u32, u32, Bitmap)> {
        let top = self.rows().position(|row| !is_blank(row))? as u32;
        let bottom = self.rows().rposition(|row| !is_blank(row))? as u32 + 1;
        let mut inked_columns = vec![0u8; self.stride()];
        for y in top..bottom {
            inked_columns.iter_mut().zip(self.row(y)).for_each(|(columns, byte)| *columns |= byte);
        }
        let inked_bytes = || (0..self.stride() as u32).zip(&inked_columns).filter(|(_, byte)| **byte != 0);
        let left = inked_bytes().next().map(|(index, byte)| index * 8 + byte.leading_zeros())?;
        let right = inked_bytes().next_back().map(|(index, byte)| index * 8 + 8 - byte.trailing_zeros())?;
        let mut ink = Bitmap::blank(right - left, bottom - top);
        ink.blit(self, -i64::from(left), -i64::from(top), Paint::Over);
        Some((left, top, ink))
    }

    /// The picture with rows and columns swapped, in blocks of 8 by 8 dots.
    pub fn transposed(&self) -> Bitmap {
        let mut transposed = Bitmap::blank(self.height(), self.width());
        for band in 0..self.height().div_ceil(8) {
            let rows: [&[u8]; 8] = std::array::from_fn(|offset| self.row(band * 8 + offset as u32));
            for index in 0..self.stride() {
                let block = u64::from_be_bytes(rows.map(|row| row.get(index).copied().unwrap_or(0)));
                if block == 0 {
                    continue;
                }
                for (y, dots) in (index as u32 * 8..).zip(transposed_block(block).to_be_bytes()) {
                    transposed.edit_row(y, |row| {
                        if let Some(byte) = row.get_mut(band as usize) {
                            *byte = dots;
                        }
                    });
                }
            }
        }
        transposed
    }
}

/// Swaps single dots across the diagonal of each 2x2 square, then those squares within each 4x4, then the 4x4s.
fn transposed_block(mut block: u64) -> u64 {
    for (distance, corners) in [(7, 0x00AA_00AA_00AA_00AA), (14, 0x0000_CCCC_0000_CCCC), (28, 0x0000_0000_F0F0_F0F0)] {
        let differences = (block ^ (block >> distance)) & corners;
        block ^= differences | (differences << distance);
    }
    block
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::bitmap::testing::{dots, drawn, pictures};

    proptest! {
        #[test]
        fn rearrangements_match_single_dots(picture in pictures()) {
            let (width, height) = (picture.width(), picture.height());
            let (right, bottom) = (i64::from(width) - 1, i64::from(height) - 1);
            let at = |x, y| picture.get(x, y);
            prop_assert_eq!(picture.turned(Turn::None), drawn(width, height, at));
            prop_assert_eq!(picture.turned(Turn::Right), drawn(height, width, |x, y| at(y, bottom - x)));
            prop_assert_eq!(picture.turned(Turn::Half), drawn(width, height, |x, y| at(right - x, bottom - y)));
            prop_assert_eq!(picture.turned(Turn::Left), drawn(height, width, |x, y| at(right - y, x)));
            prop_assert_eq!(picture.mirrored(), drawn(width, height, |x, y| at(right - x, y)));
            prop_assert_eq!(picture.flipped(), drawn(width, height, |x, y| at(x, bottom - y)));
        }

        #[test]
        fn trimming_finds_the_ink(picture in pictures()) {
            let (xs, ys): (Vec<_>, Vec<_>) =
                dots(picture.width(), picture.height()).filter(|&(x, y)| picture.get(x, y)).unzip();
            let extent = |all: &[i64]| Some((*all.iter().min()?, all.iter().max()? - all.iter().min()? + 1));
            let expected = extent(&xs).zip(extent(&ys)).map(|((left, width), (top, height))| {
                (left as u32, top as u32, drawn(width as u32, height as u32, |x, y| picture.get(left + x, top + y)))
            });
            prop_assert_eq!(picture.is_blank(), expected.is_none());
            prop_assert_eq!(picture.trimmed(), expected);
        }
    }
}
