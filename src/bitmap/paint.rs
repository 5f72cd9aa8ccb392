//! Painting rectangles and other bitmaps onto a bitmap.

use std::ops::Range;

use super::Bitmap;

/// What painting a dot does to the one beneath.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Paint {
    /// Makes it black.
    #[default]
    Over,
    /// Swaps black and white.
    Invert,
    /// Makes it white.
    Erase,
}

impl Paint {
    /// Chooses the operation outside the loops, so that each loop is tight.
    fn apply(self, bytes: &mut [u8], ink: impl IntoIterator<Item = u8>) {
        let pairs = bytes.iter_mut().zip(ink);
        match self {
            Paint::Over => pairs.for_each(|(byte, ink)| *byte |= ink),
            Paint::Invert => pairs.for_each(|(byte, ink)| *byte ^= ink),
            Paint::Erase => pairs.for_each(|(byte, ink)| *byte &= !ink),
        }
    }
}

impl Bitmap {
    /// Paints a rectangle. A negative width or height paints nothing.
    pub fn fill(&mut self, x: i64, y: i64, width: i64, height: i64, paint: Paint) {
        let columns = clip(x, width, self.width());
        let (rows, stride) = (clip(y, height, self.height()), self.stride().max(1));
        let rows = self.bytes_mut().chunks_exact_mut(stride).skip(rows.start as usize).take(rows.len());
        rows.for_each(|row| paint_span(row, columns.clone(), paint));
    }

    /// Makes each of these rows a copy of the first of them.
    pub fn repeat_row(&mut self, y: i64, height: i64) {
        let (rows, stride) = (clip(y, height, self.height()), self.stride().max(1));
        let mut rows = self.bytes_mut().chunks_exact_mut(stride).skip(rows.start as usize).take(rows.len());
        if let Some(first) = rows.next() {
            rows.for_each(|row| row.copy_from_slice(first));
        }
    }

    /// Paints the black dots of `source`, with its top left corner at `x`, `y`.
    pub fn blit(&mut self, source: &Bitmap, x: i64, y: i64, paint: Paint) {
        let Some(overlap) = Overlap::of(self, source, x, y) else { return };
        match paint {
            Paint::Over => self.blit_words(source, &overlap, |dots, ink| dots | ink),
            Paint::Invert => self.blit_words(source, &overlap, |dots, ink| dots ^ ink),
            Paint::Erase => self.blit_words(source, &overlap, |dots, ink| dots & !ink),
        }
    }

    /// Works on words that may reach past the end of a row, with all but the dots that are painted masked out.
    fn blit_words(&mut self, source: &Bitmap, overlap: &Overlap, paint: impl Fn(u64, u64) -> u64) {
        // The dots that a word holds at any alignment.
        const STEP: usize = 56;
        let (stride, source_stride) = (self.stride(), source.stride());
        let (first, count) = (overlap.columns.start as usize, overlap.columns.len());
        let first_source = (overlap.first_source_column + i64::from(overlap.columns.start % 8)) as usize;
        let (bytes, source) = (self.bytes_mut(), source.bytes());
        for done in (0..count).step_by(STEP) {
            let (column, source_column) = (first + done, first_source + done);
            let mask = !(u64::MAX >> (count - done).min(STEP));
            let mut at = overlap.target_rows.start as usize * stride + column / 8;
            let mut from = overlap.first_source_row as usize * source_stride + source_column / 8;
            for _ in overlap.target_rows.clone() {
                let ink = (word_at(source, from) << (source_column % 8) & mask) >> (column % 8);
                if ink != 0 {
                    let word = paint(word_at(bytes, at), ink).to_be_bytes();
                    match bytes.get_mut(at..at + 8) {
                        Some(whole) => whole.copy_from_slice(&word),
                        None => bytes.iter_mut().skip(at).zip(word).for_each(|(byte, dots)| *byte = dots),
                    }
                }
                (at, from) = (at + stride, from + source_stride);
            }
        }
    }

    /// Whether a black dot of `other`, with its top left corner at `x`, `y`, falls on a black dot of this bitmap.
    pub fn intersects(&self, other: &Bitmap, x: i64, y: i64) -> bool {
        let Some(overlap) = Overlap::of(self, other, x, y) else { return false };
        overlap.rows(other).any(|(y, other_row)| {
            let beneath = self.row(y).iter().skip(overlap.first_byte);
            beneath.zip(overlap.aligned(other_row)).any(|(byte, ink)| byte & ink != 0)
        })
    }
}

/// Eight bytes, of which those past the end are white.
#[inline]
fn word_at(bytes: &[u8], at: usize) -> u64 {
    let rest = bytes.get(at..).unwrap_or_default();
    match rest.first_chunk() {
        Some(word) => u64::from_be_bytes(*word),
        None => rest.iter().zip((0..8).rev()).fold(0, |word, (&byte, place)| word | u64::from(byte) << (8 * place)),
    }
}

/// The part of a stretch that lies within `0..limit`.
fn clip(start: i64, length: i64, limit: u32) -> Range<u32> {
    let inside = |position: i64| position.clamp(0, i64::from(limit)) as u32;
    inside(start)..inside(start.saturating_add(length))
}

/// Paints neighbouring dots of one row.
#[inline]
pub(super) fn paint_span(row: &mut [u8], columns: Range<u32>, paint: Paint) {
    if columns.is_empty() {
        return;
    }
    let (first, last) = (columns.start as usize, columns.end as usize - 1);
    let (head_ink, tail_ink) = (0xFF >> (first % 8), 0xFF << (7 - last % 8));
    match row.get_mut(first / 8..=last / 8).unwrap_or_default() {
        [] => {}
        only @ [_] => paint.apply(only, [head_ink & tail_ink]),
        [head, middle @ .., tail] => {
            paint.apply(std::slice::from_mut(head), [head_ink]);
            paint.apply(middle, std::iter::repeat(0xFF));
            paint.apply(std::slice::from_mut(tail), [tail_ink]);
        }
    }
}

/// Where one bitmap lies on another.
struct Overlap {
    columns: Range<u32>,
    target_rows: Range<u32>,
    first_source_row: u32,
    /// The first byte that is covered in each row of the target.
    first_byte: usize,
    /// The source's column at the start of that byte, which is -7 at the least.
    first_source_column: i64,
}

impl Overlap {
    fn of(target: &Bitmap, source: &Bitmap, x: i64, y: i64) -> Option<Overlap> {
        let columns = clip(x, source.width().into(), target.width());
        let target_rows = clip(y, source.height().into(), target.height());
        // Bitmaps that overlap are less than a side apart, so the differences below are small.
        (!columns.is_empty() && !target_rows.is_empty()).then(|| Overlap {
            first_source_row: (i64::from(target_rows.start) - y) as u32,
            target_rows,
            first_byte: columns.start as usize / 8,
            first_source_column: i64::from(columns.start / 8 * 8) - x,
            columns: columns.clone(),
        })
    }

    /// The number of each covered row of the target, with the source's row that lies on it.
    fn rows<'a>(&self, source: &'a Bitmap) -> impl Iterator<Item = (u32, &'a [u8])> + use<'a> {
        self.target_rows.clone().zip((self.first_source_row..).map(|y| source.row(y)))
    }

    /// A row of the source, shifted to line up with the target's bytes.
    fn aligned(&self, source_row: &[u8]) -> impl Iterator<Item = u8> {
        let shift = self.first_source_column.rem_euclid(8);
        let mut bytes = source_row.get(self.first_source_column.max(0) as usize / 8..).unwrap_or_default().iter();
        let mut held = if self.first_source_column < 0 { 0 } else { bytes.next().copied().unwrap_or(0) };
        bytes.chain(&[0]).map(move |&next| {
            let pair = u16::from_be_bytes([std::mem::replace(&mut held, next), next]);
            (pair >> (8 - shift)) as u8
        })
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::bitmap::testing::{dots, drawn, pictures};

    fn coordinates() -> impl Strategy<Value = i64> {
        prop_oneof![12 => -24..44i64, 1 => Just(i64::MIN), 1 => Just(i64::MAX), 1 => any::<i64>()]
    }

    fn assert_paints(before: &Bitmap, fast: impl Fn(&mut Bitmap, Paint), is_inked: impl Fn(i64, i64) -> bool) {
        for paint in [Paint::Over, Paint::Invert, Paint::Erase] {
            let expected = drawn(before.width(), before.height(), |x, y| match paint {
                _ if !is_inked(x, y) => before.get(x, y),
                Paint::Over => true,
                Paint::Invert => !before.get(x, y),
                Paint::Erase => false,
            });
            let mut after = before.clone();
            fast(&mut after, paint);
            assert_eq!(after, expected, "{paint:?}");
        }
    }

    proptest! {
        #![proptest_config(ProptestConfig::with_cases(1000))]

        #[test]
        fn fill_matches_single_dots(before in pictures(), [x, y, width, height] in prop::array::uniform4(coordinates())) {
            let within = |at: i64, start: i64, length: i64| (0..length.into()).contains(&(at as i128 - start as i128));
            assert_paints(
                &before,
                |bitmap, paint| bitmap.fill(x, y, width, height, paint),
                |column, row| within(column, x, width) && within(row, y, height),
            );
        }

        #[test]
        fn overlays_match_single_dots(before in pictures(), ink in pictures(), x in coordinates(), y in coordinates()) {
            let is_inked = |column: i64, row: i64| ink.get(column.saturating_sub(x), row.saturating_sub(y));
            assert_paints(&before, |bitmap, paint| bitmap.blit(&ink, x, y, paint), is_inked);
            let touches = dots(before.width(), before.height()).any(|(x, y)| before.get(x, y) && is_inked(x, y));
            prop_assert_eq!(before.intersects(&ink, x, y), touches);
        }
    }
}
