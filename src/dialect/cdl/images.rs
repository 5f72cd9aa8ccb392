//! The formats of `STX I`. PCX and BMP are decoded elsewhere; GEM's IMG and Datamax's hexadecimal rows are here.

use std::iter::repeat_n;

use super::{CR, LF, hex};
use crate::bitmap::{Bitmap, ImageError, MAX_SIDE, bmp, pcx};

/// The letter of the hexadecimal rows.
pub const ROWS: u8 = b'F';

/// Each different row, and how many times it stands.
type Rows = Vec<(Vec<u8>, u32)>;

/// What may stand between hexadecimal digits.
pub fn is_gap(byte: u8) -> bool {
    matches!(byte, CR | LF | b' ' | b'|')
}

/// The length of the file that `bytes` start with.
pub fn length(format: u8, bytes: &[u8]) -> Result<usize, ImageError> {
    let mut rest = Cursor(bytes);
    match format.to_ascii_uppercase() {
        b'P' => return pcx::length(bytes),
        b'B' => return bmp::length(bytes),
        ROWS => drop(rest.hex_rows()?),
        _ => rest.img(|_, _| ()).map(drop)?,
    }
    Ok(bytes.len() - rest.0.len())
}

/// The picture as it prints. A small letter flips it.
pub fn decode(format: u8, is_hex: bool, file: &[u8]) -> Result<Bitmap, ImageError> {
    if is_hex && format != ROWS {
        let digits: Vec<u8> = file.iter().copied().filter(|&byte| !is_gap(byte)).collect();
        return decode(format, false, &hex::bytes(&digits).ok_or(ImageError::CutShort)?);
    }
    let bitmap = match format.to_ascii_uppercase() {
        b'P' => pcx::decode(file)?,
        b'B' => bmp::decode(file)?,
        ROWS => {
            let rows = Cursor(file).hex_rows()?;
            let widest = rows.iter().map(|(row, _)| row.len()).max().unwrap_or(0);
            drawn(8 * widest as u32, &rows)?.flipped()
        }
        _ => {
            let mut rows = Rows::new();
            drawn(Cursor(file).img(|row, times| rows.push((row.to_vec(), times)))?, &rows)?
        }
    };
    Ok(if format.is_ascii_lowercase() { bitmap.flipped() } else { bitmap })
}

fn drawn(width: u32, rows: &Rows) -> Result<Bitmap, ImageError> {
    let height = rows.iter().fold(0_u32, |height, (_, times)| height.saturating_add(*times));
    if width == 0 || height == 0 {
        return Err(ImageError::Malformed("it has no dots"));
    }
    let mut bitmap = Bitmap::new(width, height)?;
    for (y, row) in (0..).zip(rows.iter().flat_map(|(row, times)| repeat_n(row, *times as usize))) {
        bitmap.set_row(y, row);
    }
    Ok(bitmap)
}

struct Cursor<'a>(&'a [u8]);

impl<'a> Cursor<'a> {
    fn take(&mut self, count: usize) -> Result<&'a [u8], ImageError> {
        self.0.split_off(..count).ok_or(ImageError::CutShort)
    }

    fn array<const LENGTH: usize>(&mut self) -> Result<[u8; LENGTH], ImageError> {
        self.take(LENGTH)?.try_into().map_err(|_| ImageError::CutShort)
    }

    fn byte(&mut self) -> Result<u8, ImageError> {
        self.array().map(|[byte]| byte)
    }

    fn hex(&mut self) -> Result<u8, ImageError> {
        self.take(self.0.iter().take_while(|&&byte| is_gap(byte)).count())?;
        hex::byte(self.array()?).ok_or(ImageError::Malformed("a row has fewer hexadecimal digits than it says"))
    }

    /// The bottom row comes first.
    fn hex_rows(&mut self) -> Result<Rows, ImageError> {
        let mut rows = Rows::new();
        while rows.len() <= MAX_SIDE as usize {
            match ([self.hex()?, self.hex()?], rows.last_mut()) {
                ([0xFF, 0xFF], _) => return Ok(rows),
                ([0x80, count], _) => rows.push(((0..count).map(|_| self.hex()).collect::<Result<_, _>>()?, 1)),
                ([0, 0], Some((_, times))) if self.hex()? == 0xFF => *times = times.saturating_add(self.hex()?.into()),
                _ => return Err(ImageError::Malformed("a row starts with neither `80`, `0000FF` nor `FFFF`")),
            }
        }
        Err(ImageError::TooLarge)
    }

    /// Hands on each row with its count, top first, and returns the width.
    fn img(&mut self, mut each: impl FnMut(&[u8], u32)) -> Result<u32, ImageError> {
        let mut header = [0; 8];
        for word in &mut header {
            *word = u16::from_be_bytes(self.array()?);
        }
        let [_, words @ 8..=u16::MAX, 1, pattern @ 1..=8, _, _, width @ 1..=u16::MAX, height] = header else {
            return Err(ImageError::Malformed("it is not an IMG file of one bit a dot"));
        };
        self.take(2 * usize::from(words - 8))?;
        let (stride, mut left) = (usize::from(width).div_ceil(8), u32::from(height));
        let mut row = Vec::with_capacity(stride);
        while left > 0 {
            let mut times = 1;
            row.clear();
            while row.len() < stride {
                match self.byte()? {
                    0 => match self.byte()? {
                        0 => times = self.array().map(|[_, times]| u32::from(times).clamp(1, left))?,
                        count => row.extend(self.take(pattern.into())?.repeat(count.into())),
                    },
                    0x80 => row.extend(self.byte().and_then(|count| self.take(count.into()))?),
                    run => row.extend(repeat_n(if run > 0x80 { 0xFF } else { 0 }, usize::from(run & 0x7F))),
                }
            }
            each(&row, times);
            left -= times;
        }
        Ok(width.into())
    }
}
