//! A label as a PNG file.

use std::io::{self, Write};

use png::{BitDepth, ColorType, Compression, Encoder, EncodingError, Filter, PixelDimensions, Unit};

use super::Page;

const METRES_PER_INCH: f64 = 0.0254;

/// Writes one bit of grey a dot. The format has no side of 0 dots, so such a side becomes one white dot.
pub fn write(page: &Page, out: &mut dyn Write) -> io::Result<()> {
    // A failure of the output keeps its kind, so that the caller can tell a closed pipe.
    encode(page, out).map_err(|error| match error {
        EncodingError::IoError(error) => error,
        other => io::Error::other(other),
    })
}

fn encode(page: &Page, out: &mut dyn Write) -> Result<(), EncodingError> {
    let (width, height) = (page.bitmap.width().max(1), page.bitmap.height().max(1));
    let per_metre = |per_inch: f64| (per_inch / METRES_PER_INCH).round() as u32;
    let (across, down) = page.dots_per_inch;
    let mut encoder = Encoder::new(out, width, height);
    encoder.set_color(ColorType::Grayscale);
    encoder.set_depth(BitDepth::One);
    encoder.set_compression(Compression::Fast);
    // Most rows of a label repeat the one above.
    encoder.set_filter(Filter::Up);
    encoder.set_pixel_dims(Some(PixelDimensions { xppu: per_metre(across), yppu: per_metre(down), unit: Unit::Meter }));
    let mut writer = encoder.write_header()?;
    let mut stream = writer.stream_writer()?;
    let (mut greys, mut rows) = (vec![0xFF; width.div_ceil(8) as usize], page.bitmap.rows());
    for _ in 0..height {
        greys.iter_mut().zip(rows.next().unwrap_or_default()).for_each(|(grey, dots)| *grey = !dots);
        stream.write_all(&greys)?;
    }
    stream.finish()?;
    writer.finish()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::bitmap::{Bitmap, Paint};

    fn read_back(bitmap: Bitmap) -> (png::Info<'static>, Vec<u8>) {
        let mut file = Vec::new();
        write(&Page { bitmap, dots_per_inch: (203.2, 300.0) }, &mut file).unwrap();
        let mut reader = png::Decoder::new(io::Cursor::new(file)).read_info().unwrap();
        let mut greys = vec![0; reader.output_buffer_size().unwrap()];
        reader.next_frame(&mut greys).unwrap();
        (reader.info().clone(), greys)
    }

    #[test]
    fn dots_and_resolution_survive() {
        let mut bitmap = Bitmap::new(10, 2).unwrap();
        bitmap.fill(6, 1, 3, 1, Paint::Over);
        let (info, greys) = read_back(bitmap);
        assert_eq!((info.size(), info.color_type, info.bit_depth), ((10, 2), ColorType::Grayscale, BitDepth::One));
        assert_eq!(info.pixel_dims.map(|dims| (dims.xppu, dims.yppu)), Some((8000, 11811)));
        assert_eq!(greys, [0xFF, 0xFF, 0xFC, 0x7F]);
    }

    #[test]
    fn an_empty_side_becomes_one_white_dot() {
        let (info, greys) = read_back(Bitmap::new(0, 2).unwrap());
        assert_eq!((info.size(), greys), ((1, 2), vec![0xFF, 0xFF]));
    }

    #[test]
    fn a_failing_output_keeps_its_error() {
        let page = Page { bitmap: Bitmap::new(8, 8).unwrap(), dots_per_inch: (300.0, 300.0) };
        assert_eq!(write(&page, &mut [0u8; 20].as_mut_slice()).unwrap_err().kind(), io::ErrorKind::WriteZero);
    }
}
