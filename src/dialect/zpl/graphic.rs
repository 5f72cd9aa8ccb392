//! The spellings of graphic data: hex with run lengths, and base 64 with or without compression.

use base64::Engine as _;
use base64::engine::{DecodePaddingMode, GeneralPurpose, GeneralPurposeConfig};

use super::MOST_DOTS;
use super::ast::Graphic;
use crate::bitmap::{Bitmap, ImageError, MAX_DOTS};

pub const MOST_BYTES: usize = (MAX_DOTS / 8) as usize;
const BASE64: GeneralPurpose = GeneralPurpose::new(
    &base64::alphabet::STANDARD,
    GeneralPurposeConfig::new()
        .with_decode_padding_mode(DecodePaddingMode::Indifferent)
        .with_decode_allow_trailing_bits(true),
);
const CRC: crc::Crc<u16> = crc::Crc::<u16>::new(&crc::CRC_16_XMODEM);

pub struct Decoded {
    pub bytes: Vec<u8>,
    /// Why a printer might not take it, though it could be read.
    pub doubt: Option<&'static str>,
}

pub fn decode(graphic: &Graphic<'_>) -> Result<Decoded, ImageError> {
    let size = |count: Option<i64>| {
        usize::try_from(count.unwrap_or(0)).ok().filter(|&count| count <= MOST_BYTES).ok_or(ImageError::TooLarge)
    };
    let (total, row_bytes) = (size(graphic.bytes)?, size(graphic.row_bytes)?);
    let text = graphic.data.trim_ascii();
    let mut decoded = match (graphic.format, text.split_at_checked(5)) {
        (Some(b'C'), _) => return Err(ImageError::Malformed("Zebra does not publish its compressed binary format")),
        (Some(b'B'), _) if graphic.data.len() < total => return Err(ImageError::CutShort),
        (Some(b'B'), _) => Decoded { bytes: graphic.data.to_vec(), doubt: None },
        (_, Some((b":B64:", encoded))) => from_base64(encoded)?,
        (_, Some((b":Z64:", encoded))) => {
            let packed = from_base64(encoded)?;
            let bytes = miniz_oxide::inflate::decompress_to_vec_zlib_with_limit(&packed.bytes, MOST_BYTES);
            Decoded {
                bytes: bytes.map_err(|_| ImageError::Malformed("its compressed data is damaged or too large"))?,
                ..packed
            }
        }
        _ => Decoded { bytes: from_hex(text, total, row_bytes), doubt: None },
    };
    if decoded.bytes.len() < total {
        decoded.doubt = Some("this image has less data than it says, so its end is blank");
    }
    Ok(decoded)
}

pub fn rows(graphic: &Graphic<'_>, bytes: &[u8]) -> Result<Bitmap, ImageError> {
    let row_bytes = graphic
        .row_bytes
        .filter(|&bytes| bytes > 0)
        .ok_or(ImageError::Malformed("the number of bytes in a row is missing"))?;
    let side = |dots: i64| u32::try_from(dots).ok().filter(|&dots| dots <= MOST_DOTS).ok_or(ImageError::TooLarge);
    let height = graphic.bytes.unwrap_or(0).saturating_add(row_bytes - 1) / row_bytes;
    let mut bitmap = Bitmap::new(side(row_bytes.saturating_mul(8))?, side(height)?)?;
    for (row, y) in bytes.chunks(bitmap.stride()).zip(0..bitmap.height()) {
        bitmap.set_row(y, row);
    }
    Ok(bitmap)
}

fn from_base64(text: &[u8]) -> Result<Decoded, ImageError> {
    let mut parts = text.split(|&byte| byte == b':');
    let sent = parts.next().unwrap_or_default();
    let encoded: Vec<u8> = sent.iter().copied().filter(|byte| !byte.is_ascii_whitespace()).collect();
    let bytes = BASE64.decode(&encoded).map_err(|_| ImageError::Malformed("its base 64 data is damaged"))?;
    let check = parts.next().and_then(|check| u16::from_str_radix(str::from_utf8(check.get(..4)?).ok()?, 16).ok());
    let is_sound = check.is_some_and(|check| check == CRC.checksum(&encoded) || check == CRC.checksum(sent));
    Ok(Decoded {
        bytes,
        doubt: (!is_sound).then_some("the check sum of this image is wrong or missing, so a printer may leave it out"),
    })
}

/// `G` to `Y` and `g` to `z` repeat the next digit. `,` and `!` fill a row with white or black, and `:` repeats one.
fn from_hex(text: &[u8], total: usize, row_bytes: usize) -> Vec<u8> {
    let (most, row) = (total * 2, (row_bytes * 2).max(1));
    let (mut digits, mut repeat) = (Vec::<u8>::new(), 0_usize);
    for &byte in text {
        let rest_of_row = row - digits.len() % row;
        match (byte, char::from(byte).to_digit(16)) {
            _ if digits.len() >= most => break,
            (_, Some(digit)) => {
                digits.resize((digits.len() + std::mem::take(&mut repeat).max(1)).min(most), digit as u8)
            }
            (b'G'..=b'Y', _) => repeat = repeat.saturating_add(usize::from(byte - b'F')),
            (b'g'..=b'z', _) => repeat = repeat.saturating_add(usize::from(byte - b'f') * 20),
            (b':', _) if digits.len() >= row => {
                digits.extend_from_within(digits.len() - row..digits.len() - row + rest_of_row)
            }
            (b',' | b':', _) => digits.resize(digits.len() + rest_of_row, 0),
            (b'!', _) => digits.resize(digits.len() + rest_of_row, 0xF),
            _ => {}
        }
    }
    digits.chunks(2).map(|pair| pair.iter().zip([4, 0]).map(|(digit, shift)| digit << shift).sum()).collect()
}

/// Run-length hex, which all firmware takes.
pub fn to_hex<'a>(rows: impl Iterator<Item = &'a [u8]>) -> String {
    let (mut text, mut last) = (String::new(), None);
    for row in rows {
        if last.replace(row) == Some(row) {
            text.push(':');
            continue;
        }
        let inked = row.iter().rposition(|&byte| byte != 0).map_or(0, |last| last + 1);
        let digits: Vec<u8> = row.iter().take(inked).flat_map(|byte| [byte >> 4, byte & 0xF]).collect();
        for run in digits.chunk_by(u8::eq).flat_map(|run| run.chunks(419)) {
            let digit =
                run.first().and_then(|&digit| char::from_digit(digit.into(), 16)).unwrap_or('0').to_ascii_uppercase();
            let (twenties, ones) = ((run.len() / 20) as u8, (run.len() % 20) as u8);
            text.extend((twenties > 0).then(|| char::from(b'f' + twenties)));
            text.extend((ones > 0 && run.len() > 1).then(|| char::from(b'F' + ones)));
            text.push(digit);
        }
        text.extend((inked < row.len()).then_some(','));
    }
    text
}
