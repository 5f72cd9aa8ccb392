//! What the decoders share: header fields, and the step from colours to dots.

use super::{Bitmap, ImageError};

pub fn field<const LENGTH: usize>(bytes: &[u8], offset: usize) -> Result<[u8; LENGTH], ImageError> {
    bytes.get(offset..).and_then(<[u8]>::first_chunk).copied().ok_or(ImageError::CutShort)
}

pub fn u16_at(bytes: &[u8], offset: usize) -> Result<u16, ImageError> {
    field(bytes, offset).map(u16::from_le_bytes)
}

pub fn u32_at(bytes: &[u8], offset: usize) -> Result<u32, ImageError> {
    field(bytes, offset).map(u32::from_le_bytes)
}

/// Whether a colour, laid on white paper, has less than half the paper's luminance (by the weights of BT.601).
pub fn is_dark(red: u8, green: u8, blue: u8, opacity: u8) -> bool {
    const WHITE: u32 = 255 * 1000;
    let luminance = 299 * u32::from(red) + 587 * u32::from(green) + 114 * u32::from(blue);
    (WHITE - luminance) * u32::from(opacity) > WHITE * 255 / 2
}

/// Blackens the dots of a row for which `dots` is true.
pub fn draw_row(bitmap: &mut Bitmap, y: u32, mut dots: impl Iterator<Item = bool>) {
    bitmap.edit_row(y, |row| {
        for byte in row {
            *byte = (0..8).rev().zip(&mut dots).fold(0, |byte, (bit, black)| byte | u8::from(black) << bit);
        }
    });
}
