//! Decodes the data of a graphic.

use crate::bitmap::{Bitmap, ImageError, pcx};
use crate::diagnostic::{Code, Diagnostic};
use crate::dialect::thermocode::ast::Graphic;
use crate::source::Span;

use super::scribe::within;

const ROWS: u32 = 0;
const PCX: u32 = 1;

/// `header` is the line before the data.
pub fn decode(graphic: &Graphic<'_>, header: Span) -> Result<Bitmap, Diagnostic> {
    let decoded = match (within(graphic.style, 0..=3, "the style of a graphic")?, graphic.data) {
        (ROWS, data) => {
            let width = within(graphic.width, 1..=9999, "the width")?;
            rows(width, within(graphic.height, 1..=9999, "the height")?, data)
        }
        // The maker, a version, and run-length encoding.
        (PCX, data @ [0x0A, 0..=5, 1, ..]) => pcx::decode(data),
        _ => {
            let message = "this graphic is compressed in a way that the manual does not describe";
            let error = Diagnostic::error(Code::Unsupported, graphic.style.span, message);
            return Err(error.with_hint("send it in style 0, or as a whole PCX file in style 1"));
        }
    };
    decoded.map_err(|why| Diagnostic::error(Code::BadImage, header, why.to_string()))
}

/// Each row is a count, high byte first, and so many bytes.
fn rows(width: u32, height: u32, mut data: &[u8]) -> Result<Bitmap, ImageError> {
    let mut next_row = || {
        let (count, rest) = data.split_first_chunk()?;
        let (row, rest) = rest.split_at_checked(u16::from_be_bytes(*count).into())?;
        data = rest;
        Some(row)
    };
    let rows: Vec<_> = (0..height).map(|_| next_row()).collect::<Option<_>>().ok_or(ImageError::CutShort)?;
    if data.iter().any(|&byte| byte != 0) {
        return Err(ImageError::Malformed("there is more data than its height calls for"));
    }
    let mut bitmap = Bitmap::new(width, height)?;
    (0..).zip(rows).for_each(|(y, row)| bitmap.set_row(y, row));
    Ok(bitmap)
}
