//! Reads PNG files. A dot is black if it is darker than mid-grey on a white ground.

use std::io::Cursor;

use super::{Bitmap, ImageError};

const MOST_BYTES: usize = 256 << 20;

pub fn decode(file: &[u8]) -> Result<Bitmap, ImageError> {
    let damaged = |_| ImageError::Malformed("it is not a sound PNG file");
    let mut decoder = png::Decoder::new(Cursor::new(file));
    decoder.set_transformations(png::Transformations::normalize_to_color8());
    let mut reader = decoder.read_info().map_err(damaged)?;
    let mut bitmap = Bitmap::new(reader.info().width, reader.info().height)?;
    let mut pixels =
        vec![0; reader.output_buffer_size().filter(|&size| size <= MOST_BYTES).ok_or(ImageError::TooLarge)?];
    let frame = reader.next_frame(&mut pixels).map_err(damaged)?;
    for (row, y) in pixels.chunks(frame.line_size.max(1)).zip(0..) {
        for (_, x) in row.chunks(frame.color_type.samples()).zip(0..).filter(|(pixel, _)| is_black(pixel)) {
            bitmap.set(x, y, true);
        }
    }
    Ok(bitmap)
}

fn is_black(pixel: &[u8]) -> bool {
    let (colour, alpha) = match pixel.split_last() {
        Some((&alpha, colour)) if pixel.len().is_multiple_of(2) => (colour, alpha),
        _ => (pixel, u8::MAX),
    };
    let darkness = colour.iter().map(|&channel| usize::from(!channel)).sum::<usize>() / colour.len().max(1);
    darkness * usize::from(alpha) >= 128 * 255
}
