//! Rows as stretches of black.

use std::ops::Range;

use super::Bitmap;

impl Bitmap {
    /// The columns of each unbroken stretch of black in a row, from the left.
    pub fn black_runs(&self, y: u32) -> impl Iterator<Item = Range<u32>> {
        let row = self.row(y);
        let mut end = 0;
        std::iter::from_fn(move || {
            let start = next_change(row, end, 0x00)?;
            end = next_change(row, start, 0xFF).unwrap_or(self.width());
            Some(start..end)
        })
    }
}

/// The first column, from `from` on, whose dot differs from the all-white or all-black byte `background`.
fn next_change(row: &[u8], from: u32, background: u8) -> Option<u32> {
    let mut wanted = 0xFF >> (from % 8);
    row.get(from as usize / 8..)?.iter().zip(from / 8..).find_map(|(byte, index)| {
        let changes = (byte ^ background) & std::mem::replace(&mut wanted, 0xFF);
        (changes != 0).then(|| index * 8 + changes.leading_zeros())
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn runs_cross_bytes_and_reach_the_edge() {
        let mut bitmap = Bitmap::new(32, 1).unwrap();
        bitmap.set_row(0, &[0b1000_0011, 0xFF, 0b1000_0000, 0b0000_0001]);
        assert_eq!(bitmap.black_runs(0).collect::<Vec<_>>(), [0..1, 6..17, 31..32]);
        assert_eq!(bitmap.black_runs(1).count(), 0);
    }
}
