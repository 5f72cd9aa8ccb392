//! Windows and OS/2 BMP files.

use std::ops::Range;

use super::decoding::{draw_row, field, is_dark, u16_at, u32_at};
use super::{Bitmap, ImageError};

const FILE_HEADER_LENGTH: usize = 14;
const CORE_HEADER_LENGTH: usize = 12;
const INFO_HEADER_LENGTH: usize = 40;
/// The first info header that has an opacity mask.
const OPACITY_HEADER_LENGTH: usize = 56;
/// The last info header, which may point to a colour profile after the rows.
const PROFILE_HEADER_LENGTH: usize = 124;
const UNCOMPRESSED: u32 = 0;
/// Also uncompressed, with masks that say where each colour lies in a dot.
const MASKED: u32 = 3;

/// How many bytes of a print stream belong to the BMP file at its start.
///
/// The file's size field is often wrong, so the length follows from the picture's size. The field is believed only
/// where a colour profile or a few bytes of zero padding account for the difference.
pub fn length(bytes: &[u8]) -> Result<usize, ImageError> {
    let header = Header::read(bytes)?;
    let end = header.rows.end;
    let declared = u32_at(bytes, 2)? as usize;
    let is_padded = bytes.get(end..declared).is_some_and(|extra| matches!(extra, [0] | [0, 0] | [0, 0, 0]));
    let has_profile = declared > end && header.end_of_profile(bytes)? == Some(declared);
    let length = if is_padded || has_profile { declared } else { end };
    if length <= bytes.len() { Ok(length) } else { Err(ImageError::CutShort) }
}

/// A file of one bit a dot, with black as colour 0.
pub fn encode(bitmap: &Bitmap) -> Vec<u8> {
    const PALETTE: [u8; 8] = [0, 0, 0, 0, 0xff, 0xff, 0xff, 0];
    // One plane, and one bit in it.
    const DEPTH: u32 = 0x0001_0001;
    let stride = bitmap.stride().next_multiple_of(4);
    let (start, size) =
        ((FILE_HEADER_LENGTH + INFO_HEADER_LENGTH + PALETTE.len()) as u32, stride as u32 * bitmap.height());
    let info = [INFO_HEADER_LENGTH as u32, bitmap.width(), bitmap.height(), DEPTH, UNCOMPRESSED, size, 0, 0, 2, 2];
    let headers = [start + size, 0, start].into_iter().chain(info).flat_map(u32::to_le_bytes);
    let rows = bitmap.rows().rev().flat_map(|row| row.iter().map(|byte| !byte).chain([0xff; 3]).take(stride));
    b"BM".iter().copied().chain(headers).chain(PALETTE).chain(rows).collect()
}

/// Reads an uncompressed file of 1, 4, 8, 24 or 32 bits a dot. Dark colours become black.
pub fn decode(bytes: &[u8]) -> Result<Bitmap, ImageError> {
    let header = Header::read(bytes)?;
    // This comes first so that a header alone cannot make us allocate.
    let rows = bytes.get(header.rows.clone()).ok_or(ImageError::CutShort)?;
    let colours = header.colours(bytes)?;
    let mut bitmap = Bitmap::new(header.width, header.height)?;
    for (number, row) in (0..header.height).zip(rows.chunks(header.stride.max(1))) {
        let y = if header.is_top_down { number } else { header.height - 1 - number };
        match &colours {
            Colours::Indexed(dark) => {
                let dots = indices(row, header.bits).map(|index| dark.get(index) == Some(&true));
                draw_row(&mut bitmap, y, dots);
            }
            Colours::ThreeBytes => {
                let dots = row.as_chunks().0.iter().map(|&[blue, green, red]| is_dark(red, green, blue, u8::MAX));
                draw_row(&mut bitmap, y, dots);
            }
            Colours::FourBytes { has_opacity } => {
                let dots = row.as_chunks().0.iter().map(|&[blue, green, red, opacity]| {
                    is_dark(red, green, blue, if *has_opacity { opacity } else { u8::MAX })
                });
                draw_row(&mut bitmap, y, dots);
            }
        }
    }
    Ok(bitmap)
}

/// The palette indices in a row of 1, 4 or 8 bits a dot.
fn indices(row: &[u8], bits: u16) -> impl Iterator<Item = usize> {
    let mask = (1 << bits) - 1;
    row.iter().flat_map(move |&byte| (0..8 / bits).rev().map(move |slot| usize::from(byte) >> (slot * bits) & mask))
}

enum Colours {
    /// Whether each entry of the palette is dark.
    Indexed(Vec<bool>),
    ThreeBytes,
    FourBytes {
        has_opacity: bool,
    },
}

struct Header {
    /// The length of the core or info header, which also tells its version.
    info_length: usize,
    width: u32,
    height: u32,
    is_top_down: bool,
    bits: u16,
    compression: u32,
    stride: usize,
    palette: Range<usize>,
    palette_entry_length: usize,
    rows: Range<usize>,
}

impl Header {
    fn read(bytes: &[u8]) -> Result<Header, ImageError> {
        if !bytes.iter().zip(b"BM").all(|(byte, expected)| byte == expected) {
            return Err(ImageError::Malformed("it does not start like a BMP file"));
        }
        let info_length = u32_at(bytes, FILE_HEADER_LENGTH)? as usize;
        let (width, signed_height, bits, compression, colours_used) = match info_length {
            CORE_HEADER_LENGTH => {
                (u16_at(bytes, 18)?.into(), u16_at(bytes, 20)?.into(), u16_at(bytes, 24)?, UNCOMPRESSED, 0)
            }
            INFO_HEADER_LENGTH..=PROFILE_HEADER_LENGTH => {
                let height = u32_at(bytes, 22)?.cast_signed();
                (u32_at(bytes, 18)?, height, u16_at(bytes, 28)?, u32_at(bytes, 30)?, u32_at(bytes, 46)? as usize)
            }
            _ => return Err(ImageError::Malformed("the BMP header is of an unknown kind")),
        };
        if !matches!(bits, 1 | 2 | 4 | 8 | 16 | 24 | 32) {
            return Err(ImageError::Malformed("the BMP header has an unknown colour depth"));
        }
        let height = signed_height.unsigned_abs();
        Bitmap::check_size(width, height)?;

        let masks_length = if compression == MASKED && info_length == INFO_HEADER_LENGTH { 12 } else { 0 };
        let palette_start = FILE_HEADER_LENGTH + info_length + masks_length;
        let palette_entry_length = if info_length == CORE_HEADER_LENGTH { 3 } else { 4 };
        let most_colours = if bits <= 8 { 1 << bits } else { 0 };
        let colours = if colours_used == 0 { most_colours } else { colours_used.min(most_colours) };
        let palette_end = palette_start + colours * palette_entry_length;
        // An offset that points into the headers was left unset.
        let rows_start = Some(u32_at(bytes, 10)? as usize).filter(|&at| at >= palette_start).unwrap_or(palette_end);

        let stride = (width as usize * usize::from(bits)).div_ceil(32) * 4;
        // A compressed file is not decoded, but its length lets a reader step over it.
        let rows_length = match compression {
            UNCOMPRESSED | MASKED => stride.checked_mul(height as usize),
            _ => Some(u32_at(bytes, 34)? as usize),
        };
        let rows_end = rows_length.and_then(|length| rows_start.checked_add(length)).ok_or(ImageError::TooLarge)?;
        Ok(Header {
            info_length,
            width,
            height,
            is_top_down: signed_height < 0,
            bits,
            compression,
            stride,
            palette: palette_start..palette_end.min(rows_start),
            palette_entry_length,
            rows: rows_start..rows_end,
        })
    }

    fn end_of_profile(&self, bytes: &[u8]) -> Result<Option<usize>, ImageError> {
        if self.info_length < PROFILE_HEADER_LENGTH {
            return Ok(None);
        }
        let (offset, length) = (u32_at(bytes, 126)? as usize, u32_at(bytes, 130)? as usize);
        Ok(offset.checked_add(length).and_then(|end| end.checked_add(FILE_HEADER_LENGTH)))
    }

    fn colours(&self, bytes: &[u8]) -> Result<Colours, ImageError> {
        match (self.compression, self.bits) {
            (UNCOMPRESSED, 1 | 4 | 8) if self.palette.len() < self.palette_entry_length => {
                Err(ImageError::Malformed("the BMP file has no palette"))
            }
            (UNCOMPRESSED, 1 | 4 | 8) => {
                let palette = bytes.get(self.palette.clone()).ok_or(ImageError::CutShort)?;
                let dark = palette
                    .chunks_exact(self.palette_entry_length)
                    .map(|entry| field(entry, 0).map(|[blue, green, red]| is_dark(red, green, blue, u8::MAX)));
                dark.collect::<Result<_, _>>().map(Colours::Indexed)
            }
            (UNCOMPRESSED, 24) => Ok(Colours::ThreeBytes),
            (UNCOMPRESSED, 32) => Ok(Colours::FourBytes { has_opacity: false }),
            (MASKED, 32) => {
                if [u32_at(bytes, 54)?, u32_at(bytes, 58)?, u32_at(bytes, 62)?] != [0xFF_0000, 0xFF00, 0xFF] {
                    return Err(ImageError::Malformed("the BMP file has its colours in an unusual order"));
                }
                let has_opacity = self.info_length >= OPACITY_HEADER_LENGTH && u32_at(bytes, 66)? == 0xFF00_0000;
                Ok(Colours::FourBytes { has_opacity })
            }
            _ => Err(ImageError::Malformed("only uncompressed BMP files of 1, 4, 8, 24 or 32 bits are supported")),
        }
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::bitmap::testing::damaged;

    const BLACK_WHITE: &[u8] = &[0, 0, 0, 0, 255, 255, 255, 0];
    const WHITE_BLACK: &[u8] = &[255, 255, 255, 0, 0, 0, 0, 0];
    const TWO_ROWS: &[u8] = &[0x9F, 0, 0, 0, 0x3F, 0, 0, 0];

    fn put(file: &mut [u8], offset: usize, value: u32) {
        file[offset..offset + 4].copy_from_slice(&value.to_le_bytes());
    }

    fn file(bits: u32, width: u32, height: i32, palette: &[u8], rows: &[u8]) -> Vec<u8> {
        let mut file = [b"BM", &[0; 52][..], palette, rows].concat();
        let (length, rows_start) = (file.len() as u32, 54 + palette.len() as u32);
        for (offset, value) in [(2, length), (10, rows_start), (14, 40), (18, width), (22, height as u32)] {
            put(&mut file, offset, value);
        }
        put(&mut file, 26, bits << 16 | 1);
        file
    }

    /// One solid and one clear black dot, then a colour profile of 8 bytes.
    fn file_with_longest_header() -> Vec<u8> {
        let mut file = file(32, 2, 1, &[0; 84], b"\0\0\0\xFF\0\0\0\0profile.");
        let masks = [(54, 0xFF_0000), (58, 0xFF00), (62, 0xFF), (66, 0xFF00_0000)];
        for (offset, value) in [(14, 124), (30, 3), (126, 132), (130, 8)].into_iter().chain(masks) {
            put(&mut file, offset, value);
        }
        file
    }

    fn assert_reads(file: &[u8], expected: &[u8]) {
        assert_eq!(decode(file).unwrap().bytes(), expected);
        assert_eq!(length(&[file, b"\x02L\r"].concat()), Ok(file.len()));
        (0..file.len()).for_each(|cut| assert_eq!(length(&file[..cut]), Err(ImageError::CutShort)));
    }

    #[test]
    fn the_palette_decides_what_is_black() {
        assert_reads(&file(1, 3, 2, BLACK_WHITE, TWO_ROWS), &[0xC0, 0x60]);
        assert_reads(&file(1, 3, 2, WHITE_BLACK, TWO_ROWS), &[0x20, 0x80]);
        assert_reads(&file(4, 3, 1, WHITE_BLACK, &[0x10, 0x11, 0, 0]), &[0xA0]);
        assert_reads(&file(8, 3, 1, WHITE_BLACK, &[0, 1, 1, 1]), &[0x60]);
    }

    #[test]
    fn a_negative_height_runs_from_the_top() {
        assert_reads(&file(1, 3, -2, BLACK_WHITE, TWO_ROWS), &[0x60, 0xC0]);
    }

    #[test]
    fn colours_go_by_luminance() {
        assert_reads(&file(24, 2, 1, &[], &[255, 130, 0, 0, 130, 255, 0, 0]), &[0x80]);
        assert_reads(&file(32, 2, 1, &[], &[255, 130, 0, 0, 0, 130, 255, 0]), &[0x80]);
        assert_reads(&file_with_longest_header(), &[0x80]);
    }

    #[test]
    fn a_core_header_has_short_fields() {
        let header = b"BM\0\0\0\0\0\0\0\0\x20\0\0\0\x0C\0\0\0\x03\0\x02\0\x01\0\x01\0";
        assert_reads(&[header, &[0, 0, 0, 255, 255, 255][..], TWO_ROWS].concat(), &[0xC0, 0x60]);
    }

    #[test]
    fn a_wrong_size_or_offset_does_not_swallow_commands() {
        for (offset, value) in [(2, 0), (2, 8), (2, 72), (2, u32::MAX), (10, 0)] {
            let mut file = file(1, 3, 2, BLACK_WHITE, TWO_ROWS);
            put(&mut file, offset, value);
            assert_reads(&file, &[0xC0, 0x60]);
        }
        let padded = file(1, 3, 2, BLACK_WHITE, &[TWO_ROWS, &[0, 0]].concat());
        assert_eq!(length(&padded), Ok(72));
    }

    #[test]
    fn a_compressed_file_is_measured_but_not_read() {
        let mut file = file(8, 3, 1, BLACK_WHITE, &[3, 0, 0, 0, 0, 1]);
        put(&mut file, 30, 1);
        put(&mut file, 34, 6);
        assert_eq!(length(&file), Ok(file.len()));
        assert!(matches!(decode(&file), Err(ImageError::Malformed(_))));
    }

    #[test]
    fn false_sizes_are_refused() {
        assert_eq!(decode(&file(32, 1, i32::MIN, &[], &[])), Err(ImageError::TooLarge));
        assert_eq!(decode(&file(32, 20000, 20000, &[], &[0; 4])), Err(ImageError::CutShort));
    }

    proptest! {
        #![proptest_config(ProptestConfig::with_cases(2000))]

        #[test]
        fn damage_never_panics(bytes in prop_oneof![
            damaged(file(1, 3, 2, BLACK_WHITE, TWO_ROWS)),
            damaged(file(24, 2, -2, &[], &[0; 16])),
            damaged(file_with_longest_header()),
        ]) {
            let decoded = decode(&bytes);
            if let Ok(length) = length(&bytes) {
                prop_assert_eq!(decode(&bytes[..length]), decoded);
            }
        }
    }
}
