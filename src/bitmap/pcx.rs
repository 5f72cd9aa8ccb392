//! ZSoft PCX, the usual format of logos sent to a label printer.

use super::decoding::{draw_row, field, is_dark, u16_at};
use super::{Bitmap, ImageError};

const SIGNATURE: u8 = 0x0A;
const HEADER_LENGTH: usize = 128;
/// The first version whose 8-bit files end with a palette.
const PALETTE_VERSION: u8 = 5;
const PALETTE_MARK: u8 = 0x0C;
const PALETTE_LENGTH: usize = 256 * 3;
/// A byte with both of these bits set counts the copies of the next byte.
const RUN_MARK: u8 = 0xC0;
const LONGEST_RUN: usize = 0x3F;

/// How many bytes of a print stream belong to the PCX file at its start.
///
/// The format has no length field, so the runs are counted until the rows are full.
pub fn length(bytes: &[u8]) -> Result<usize, ImageError> {
    let header = Header::read(bytes)?;
    let end = header.end_of_rows(bytes)?;
    // The byte after the rows tells whether a palette follows, so it is needed even if none does.
    if header.may_have_palette() && field(bytes, end)? == [PALETTE_MARK] {
        return field::<PALETTE_LENGTH>(bytes, end + 1).map(|palette| end + 1 + palette.len());
    }
    Ok(end)
}

/// Reads a file of 1, 8 or 24 bits a dot. At 1 bit, 0 is black whatever the palette says, as on a printer.
pub fn decode(bytes: &[u8]) -> Result<Bitmap, ImageError> {
    let header = Header::read(bytes)?;
    // This comes first so that a header alone cannot make us allocate.
    let end = header.end_of_rows(bytes)?;
    let colours = match (header.bits, header.planes) {
        (1, 1) => Colours::BlackAndWhite,
        (8, 1) => Colours::Indexed(dark_indices(&header, bytes.get(end..).unwrap_or_default())?),
        (8, 3) => Colours::Planes,
        _ => return Err(ImageError::Malformed("only PCX files of 1, 8 or 24 bits a dot are supported")),
    };
    let mut bitmap = Bitmap::new(header.width, header.height)?;
    // Some encoders let a run cross into the next row, so the rows are cut from one stream.
    let mut unpacked = header.runs(bytes).flat_map(|(count, byte)| std::iter::repeat_n(byte, count));
    let mut row = Vec::new();
    for y in 0..header.height {
        row.clear();
        row.extend(unpacked.by_ref().take(header.row_length()));
        match &colours {
            Colours::BlackAndWhite => {
                bitmap.edit_row(y, |dots| dots.iter_mut().zip(&row).for_each(|(dots, byte)| *dots = !byte));
            }
            Colours::Indexed(dark) => {
                draw_row(&mut bitmap, y, row.iter().map(|&index| dark.get(usize::from(index)) == Some(&true)));
            }
            Colours::Planes => {
                let plane = |number: usize| row.iter().copied().skip(number * header.plane_length);
                let colours = plane(0).zip(plane(1)).zip(plane(2));
                draw_row(&mut bitmap, y, colours.map(|((red, green), blue)| is_dark(red, green, blue, u8::MAX)));
            }
        }
    }
    Ok(bitmap)
}

/// Writes a file of 1 bit a dot. The format has no side of 0 dots, so such a side becomes one white dot.
pub fn encode(bitmap: &Bitmap) -> Vec<u8> {
    let (width, height) = (bitmap.width().max(1), bitmap.height().max(1));
    let row_length = width.div_ceil(16) * 2;
    let words = |values: &[u32]| values.iter().flat_map(|&value| (value as u16).to_le_bytes()).collect::<Vec<_>>();

    let mut file = vec![SIGNATURE, PALETTE_VERSION, 1, 1]; // Run-length coded, 1 bit a dot.
    file.extend(words(&[0, 0, width - 1, height - 1, 300, 300])); // Corners, and a resolution that printers ignore.
    file.extend([0x00, 0x00, 0x00, 0xFF, 0xFF, 0xFF]); // Black and white, for viewers that heed the palette.
    file.resize(65, 0);
    file.push(1); // One plane.
    file.extend(words(&[row_length, 1]));
    file.resize(HEADER_LENGTH, 0);

    let mut row = Vec::new();
    for y in 0..height {
        row.clear();
        row.extend(bitmap.row(y).iter().map(|byte| !byte));
        row.resize(row_length as usize, 0xFF);
        for run in row.chunk_by(u8::eq).flat_map(|run| run.chunks(LONGEST_RUN)) {
            match *run {
                [byte] if byte < RUN_MARK => file.push(byte),
                [byte, ..] => file.extend([RUN_MARK | run.len() as u8, byte]),
                [] => {}
            }
        }
    }
    file
}

enum Colours {
    BlackAndWhite,
    /// Whether each entry of the palette is dark.
    Indexed(Vec<bool>),
    /// A row of red, one of green and one of blue.
    Planes,
}

/// Without a palette after the rows, the indices are shades of grey.
fn dark_indices(header: &Header, after_rows: &[u8]) -> Result<Vec<bool>, ImageError> {
    if !header.may_have_palette() || after_rows.first() != Some(&PALETTE_MARK) {
        return Ok((0..=u8::MAX).map(|grey| is_dark(grey, grey, grey, u8::MAX)).collect());
    }
    let palette = field::<PALETTE_LENGTH>(after_rows, 1)?;
    Ok(palette.as_chunks().0.iter().map(|&[red, green, blue]| is_dark(red, green, blue, u8::MAX)).collect())
}

struct Header {
    version: u8,
    is_packed: bool,
    /// Bits a dot in each plane.
    bits: u8,
    planes: u8,
    width: u32,
    height: u32,
    /// Bytes in one plane of one row, with the padding.
    plane_length: usize,
}

impl Header {
    fn read(bytes: &[u8]) -> Result<Header, ImageError> {
        if field(bytes, 0)? != [SIGNATURE] {
            return Err(ImageError::Malformed("it does not start like a PCX file"));
        }
        let header = field::<HEADER_LENGTH>(bytes, 0)?;
        let [_, version, coding, bits, ..] = header;
        let [planes] = field(&header, 65)?;
        if coding > 1 || !matches!(bits, 1 | 2 | 4 | 8) || !matches!(planes, 1..=4) {
            return Err(ImageError::Malformed("the PCX header has an unknown coding or colour depth"));
        }
        let side = |first: usize, last: usize| match u16_at(&header, last)?.checked_sub(u16_at(&header, first)?) {
            Some(distance) => Ok(u32::from(distance) + 1),
            None => Err(ImageError::Malformed("the PCX header has a negative width or height")),
        };
        let (width, height) = (side(4, 8)?, side(6, 10)?);
        Bitmap::check_size(width, height)?;
        let plane_length = usize::from(u16_at(&header, 66)?);
        if plane_length * 8 < width as usize * usize::from(bits) {
            return Err(ImageError::Malformed("the PCX rows are too short for its width"));
        }
        Ok(Header { version, is_packed: coding == 1, bits, planes, width, height, plane_length })
    }

    fn row_length(&self) -> usize {
        self.plane_length * usize::from(self.planes)
    }

    fn may_have_palette(&self) -> bool {
        self.version >= PALETTE_VERSION && (self.bits, self.planes) == (8, 1)
    }

    fn runs<'a>(&self, file: &'a [u8]) -> Runs<'a> {
        Runs { rest: file.get(HEADER_LENGTH..).unwrap_or_default(), is_packed: self.is_packed }
    }

    fn end_of_rows(&self, file: &[u8]) -> Result<usize, ImageError> {
        let mut missing = self.row_length() as u64 * u64::from(self.height);
        let mut runs = self.runs(file);
        while missing > 0 {
            let (count, _) = runs.next().ok_or(ImageError::CutShort)?;
            missing = missing.saturating_sub(count as u64);
        }
        Ok(file.len() - runs.rest.len())
    }
}

/// The rows' data as counts of bytes.
struct Runs<'a> {
    rest: &'a [u8],
    is_packed: bool,
}

impl Iterator for Runs<'_> {
    type Item = (usize, u8);

    fn next(&mut self) -> Option<(usize, u8)> {
        let first = *self.rest.split_off_first()?;
        if self.is_packed && first >= RUN_MARK {
            return Some((usize::from(first - RUN_MARK), *self.rest.split_off_first()?));
        }
        Some((1, first))
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::bitmap::testing::{damaged, drawn, pictures};

    fn file(bits: u8, planes: u8, width: u16, height: u16, plane_length: u16, data: &[u8]) -> Vec<u8> {
        let mut file = vec![0; 128];
        file[..4].copy_from_slice(&[0x0A, 5, 1, bits]);
        file[8..10].copy_from_slice(&(width - 1).to_le_bytes());
        file[10..12].copy_from_slice(&(height - 1).to_le_bytes());
        file[65] = planes;
        file[66..68].copy_from_slice(&plane_length.to_le_bytes());
        [&file, data].concat()
    }

    fn indexed_file() -> Vec<u8> {
        let mut palette = [0; 768];
        palette[..3].fill(0xFF);
        file(8, 1, 3, 1, 4, &[&[0, 1, 0, 1, 0x0C][..], &palette].concat())
    }

    fn assert_measured(file: &[u8]) {
        assert_eq!(length(file), Ok(file.len()));
        assert_eq!(length(&[file, b"\x02L\r"].concat()), Ok(file.len()));
        (0..file.len()).for_each(|cut| assert_eq!(length(&file[..cut]), Err(ImageError::CutShort)));
    }

    #[test]
    fn runs_may_cross_rows_and_padding_is_ignored() {
        let file = file(1, 1, 10, 2, 2, &[0x0F, 0xC2, 0x00, 0xC0, 0x55, 0xC1, 0xFF]);
        assert_eq!(decode(&file).unwrap().bytes(), [0xF0, 0xC0, 0xFF, 0x00]);
        assert_measured(&file);
    }

    #[test]
    fn unpacked_rows_have_no_runs() {
        let mut file = file(1, 1, 16, 1, 2, &[0xC3, 0xFF]);
        file[2] = 0;
        assert_eq!(decode(&file).unwrap().bytes(), [0x3C, 0x00]);
        assert_measured(&file);
    }

    #[test]
    fn eight_bits_follow_the_palette_or_are_grey() {
        assert_eq!(decode(&indexed_file()).unwrap().bytes(), [0b0100_0000]);
        assert_measured(&indexed_file());
        let grey = file(8, 1, 2, 1, 2, &[127, 128, b'E']);
        assert_eq!(decode(&grey).unwrap().bytes(), [0b1000_0000]);
        assert_eq!(length(&grey), Ok(130));
    }

    #[test]
    fn colours_go_by_luminance() {
        let red_green_blue = file(8, 3, 3, 1, 4, &[0xC1, 255, 0xC4, 0, 0xC1, 255, 0xC4, 0, 0xC1, 255, 0]);
        assert_eq!(decode(&red_green_blue).unwrap().bytes(), [0b1010_0000]);
        assert_measured(&red_green_blue);
    }

    #[test]
    fn false_headers_are_refused() {
        assert_eq!(decode(&file(1, 1, 65535, 65535, 8192, &[0])), Err(ImageError::TooLarge));
        assert_eq!(decode(&file(1, 1, 20000, 20000, 2500, &[0])), Err(ImageError::CutShort));
        assert!(matches!(decode(&file(1, 1, 17, 1, 2, &[0, 0])), Err(ImageError::Malformed(_))));
        assert!(matches!(length(b"BM"), Err(ImageError::Malformed(_))));
    }

    #[test]
    fn written_runs_stop_at_63_bytes_and_at_the_row() {
        let file = encode(&drawn(65 * 8, 2, |_, _| false));
        assert_eq!(file[128..], [0xFF, 0xFF, 0xC3, 0xFF, 0xFF, 0xFF, 0xC3, 0xFF]);
    }

    proptest! {
        #[test]
        fn we_and_another_reader_get_back_what_was_written(picture in pictures()) {
            let file = encode(&picture);
            let expected = drawn(picture.width().max(1), picture.height().max(1), |x, y| picture.get(x, y));
            assert_measured(&file);
            prop_assert_eq!(&decode(&file).unwrap(), &expected);

            let mut reader = ::pcx::Reader::new(file.as_slice()).unwrap();
            prop_assert_eq!(reader.dimensions(), (expected.width() as u16, expected.height() as u16));
            let mut row = vec![0; expected.width() as usize];
            for y in 0..i64::from(expected.height()) {
                reader.next_row_paletted(&mut row).unwrap();
                prop_assert!((0..).zip(&row).all(|(x, &index)| (index == 0) == expected.get(x, y)));
            }
        }

        #[test]
        fn damage_never_panics(bytes in prop_oneof![
            damaged(indexed_file()),
            damaged(file(8, 3, 3, 2, 4, &[0x80; 24])),
            damaged(encode(&drawn(30, 9, |x, y| x % 3 == y % 5))),
        ]) {
            let decoded = decode(&bytes);
            if let Ok(length) = length(&bytes) {
                prop_assert_eq!(decode(&bytes[..length]), decoded);
            }
        }
    }
}
