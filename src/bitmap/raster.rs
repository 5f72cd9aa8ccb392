//! How a bitmap is stored, and access to its rows and dots.

use std::fmt;

use super::{ImageError, MAX_DOTS, MAX_SIDE};

/// A picture at one bit a dot, where 1 is black.
///
/// The leftmost dot is the top bit. Rows are padded to whole bytes and the padding is always 0, so equal pictures
/// have equal bytes. Whatever falls outside the picture is clipped silently.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Bitmap {
    width: u32,
    height: u32,
    bytes: Vec<u8>,
}

impl Bitmap {
    /// A white picture. Either side may be 0.
    pub fn new(width: u32, height: u32) -> Result<Bitmap, ImageError> {
        Bitmap::check_size(width, height)?;
        Ok(Bitmap::blank(width, height))
    }

    pub(super) fn check_size(width: u32, height: u32) -> Result<(), ImageError> {
        let fits = width.max(height) <= MAX_SIDE && u64::from(width) * u64::from(height) <= MAX_DOTS;
        if fits { Ok(()) } else { Err(ImageError::TooLarge) }
    }

    /// For sizes that are known to be within the limits.
    pub(super) fn blank(width: u32, height: u32) -> Bitmap {
        Bitmap { width, height, bytes: vec![0; width.div_ceil(8) as usize * height as usize] }
    }

    /// Dots across.
    pub fn width(&self) -> u32 {
        self.width
    }

    /// Dots down.
    pub fn height(&self) -> u32 {
        self.height
    }

    /// Bytes in each row.
    pub fn stride(&self) -> usize {
        self.width.div_ceil(8) as usize
    }

    /// All the rows, from the top.
    pub fn bytes(&self) -> &[u8] {
        &self.bytes
    }

    /// Each row, from the top. A picture without width still has its rows, all empty.
    pub fn rows(&self) -> impl DoubleEndedIterator<Item = &[u8]> + ExactSizeIterator {
        (0..self.height).map(|y| self.row(y))
    }

    /// Replaces a row. A short one is blank on the right and a long one is cut.
    pub fn set_row(&mut self, y: u32, dots: &[u8]) {
        self.edit_row(y, |row| {
            row.fill(0);
            row.iter_mut().zip(dots).for_each(|(byte, dots)| *byte = *dots);
        });
    }

    /// Whether a dot is black. All that lies outside is white.
    pub fn get(&self, x: i64, y: i64) -> bool {
        self.locate(x, y).is_some_and(|(index, bit)| self.bytes.get(index).is_some_and(|byte| byte & bit != 0))
    }

    /// Makes a dot black or white.
    pub fn set(&mut self, x: i64, y: i64, black: bool) {
        if let Some((index, bit)) = self.locate(x, y)
            && let Some(byte) = self.bytes.get_mut(index)
        {
            *byte = if black { *byte | bit } else { *byte & !bit };
        }
    }

    /// Whether no dot is black.
    pub fn is_blank(&self) -> bool {
        self.rows().all(is_blank)
    }

    /// From 0 to 1.
    pub fn black_share(&self) -> f64 {
        let black: u64 = self.bytes().iter().map(|dots| u64::from(dots.count_ones())).sum();
        black as f64 / (f64::from(self.width()) * f64::from(self.height())).max(1.0)
    }

    /// A row, which is empty below the picture.
    pub(super) fn row(&self, y: u32) -> &[u8] {
        let start = y.min(self.height) as usize * self.stride();
        self.bytes.get(start..start + self.stride()).unwrap_or_default()
    }

    /// For painting that stays within the columns, since the padding must stay white.
    pub(super) fn bytes_mut(&mut self) -> &mut [u8] {
        &mut self.bytes
    }

    /// Clears the padding afterwards.
    pub(super) fn edit_row(&mut self, y: u32, edit: impl FnOnce(&mut [u8])) {
        let (stride, padding) = (self.stride(), self.padding());
        let start = y.min(self.height) as usize * stride;
        if let Some(row) = self.bytes.get_mut(start..start + stride) {
            edit(row);
            if let Some(last) = row.last_mut() {
                *last &= 0xFF << padding;
            }
        }
    }

    /// Unused bits at the end of each row.
    pub(super) fn padding(&self) -> u32 {
        self.width.next_multiple_of(8) - self.width
    }

    /// The byte and the bit that hold a dot.
    fn locate(&self, x: i64, y: i64) -> Option<(usize, u8)> {
        let x = u32::try_from(x).ok().filter(|&x| x < self.width)? as usize;
        let y = u32::try_from(y).ok().filter(|&y| y < self.height)? as usize;
        Some((y * self.stride() + x / 8, 0x80 >> (x % 8)))
    }
}

/// A fold has no early exit, which lets the compiler test many bytes at once.
pub(super) fn is_blank(row: &[u8]) -> bool {
    row.iter().fold(0, |ink, byte| ink | byte) == 0
}

impl fmt::Debug for Bitmap {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let black: u32 = self.bytes.iter().map(|byte| byte.count_ones()).sum();
        write!(f, "Bitmap({}x{}, {black} black)", self.width, self.height)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn sizes_are_limited() {
        assert!(Bitmap::new(MAX_SIDE, 1).is_ok());
        assert_eq!(Bitmap::new(0, MAX_SIDE + 1), Err(ImageError::TooLarge));
        assert_eq!(Bitmap::new(u32::MAX, u32::MAX), Err(ImageError::TooLarge));
        assert_eq!(Bitmap::check_size(1 << 15, 1 << 14), Ok(()));
        assert_eq!(Bitmap::check_size(1 << 15, (1 << 14) + 1), Err(ImageError::TooLarge));
    }

    #[test]
    fn a_picture_without_width_keeps_its_rows() {
        assert_eq!(Bitmap::new(0, 3).unwrap().rows().count(), 3);
    }

    #[test]
    fn rows_are_cut_or_padded() {
        let mut bitmap = Bitmap::new(10, 2).unwrap();
        for y in [0, 1, 2, u32::MAX] {
            bitmap.set_row(y, &[0xFF; 3]);
        }
        bitmap.set_row(1, &[0x81]);
        assert_eq!(bitmap.bytes(), [0xFF, 0xC0, 0x81, 0x00]);
    }

    #[test]
    fn dots_outside_are_white_and_stay_so() {
        let mut bitmap = Bitmap::new(3, 2).unwrap();
        for (x, y) in [(3, 0), (0, 2), (-1, 1), (1 << 32, 0), (i64::MIN, i64::MAX)] {
            bitmap.set(x, y, true);
            assert!(!bitmap.get(x, y));
        }
        assert!(bitmap.is_blank());
        bitmap.set(1, 1, true);
        assert_eq!(bitmap.bytes(), [0, 0x40]);
        bitmap.set(1, 1, false);
        assert!(bitmap.is_blank());
    }
}
