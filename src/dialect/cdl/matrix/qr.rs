//! The settings of a `W1D` QR code: the model, the level, the mask and the input mode.

use super::{BAD_SETTINGS, Read, Spelt, needs_count, numbers, same_symbol, unsupported};
use crate::diagnostic;
use crate::dialect::cdl::ast::Matrix;
use crate::dialect::cdl::barcodes::Doubt;
use crate::dialect::cdl::hex;
use crate::source::Encoding;
use crate::symbology::{Code, Options};

const LEVELS: &str = "LMQH";
const DEFAULT_LEVEL: u8 = 1;

pub fn model_doubt(spelt: &str) -> Option<Doubt> {
    let message = "this QR code is of model 1; it is taken as model 2, which scans the same but may differ in size";
    spelt.starts_with("1,").then_some((diagnostic::Code::Assumed, message))
}

pub fn read(spelt: &str) -> Read {
    let rest = ["1,", "2,"].into_iter().find_map(|model| spelt.strip_prefix(model)).unwrap_or(spelt);
    // The manual has an example with no settings but `a`.
    if let Some(data) = rest.strip_prefix('a').and_then(|digits| unhexed(digits).ok()) {
        return Ok((Options::default(), data));
    }
    let (settings, data) = rest.split_once(',').ok_or(BAD_SETTINGS)?;
    let (level, mask, mode) = match *settings.as_bytes() {
        [level, mode] => (level, None, mode),
        [level, mask @ b'0'..=b'8', mode] => (level, Some(mask - b'0').filter(|&mask| mask < 8), mode),
        _ => return Err(BAD_SETTINGS),
    };
    let level = LEVELS.find(char::from(level)).ok_or(BAD_SETTINGS)?;
    let data = match mode {
        b'A' => data.to_owned(),
        b'a' => unhexed(data)?,
        b'M' | b'm' => segments(data, mode == b'm')?,
        _ => return Err(BAD_SETTINGS),
    };
    Ok((Options { level: u8::try_from(level).ok(), mask, ..Options::default() }, data))
}

fn unhexed(digits: &str) -> Result<String, Doubt> {
    let bytes = hex::bytes(digits.as_bytes());
    bytes
        .map(|bytes| Encoding::LATIN1.decode(&bytes))
        .ok_or((diagnostic::Code::Syntax, "this data is not pairs of hexadecimal digits"))
}

fn segments(mut rest: &str, is_hex: bool) -> Result<String, Doubt> {
    let malformed =
        (diagnostic::Code::Syntax, "each segment of this QR code must start with N, A, K, or B and its length");
    let mut data = String::new();
    while !rest.is_empty() {
        let (count, body) = match rest.split_at_checked(1) {
            Some(("N" | "A", body)) => (0, body),
            Some(("B", body)) => numbers(body, [4]).map(|([count], body)| (count, body)).map_err(|_| malformed)?,
            Some(("K", _)) => return Err(unsupported("a QR code's Kanji segments are not read")),
            _ => return Err(malformed),
        };
        let end = body.char_indices().skip(count.into()).find(|&(_, character)| character == ',');
        let (segment, after) = end.and_then(|(end, _)| body.split_at_checked(end)).unwrap_or((body, ""));
        data += &if is_hex { unhexed(segment)? } else { segment.to_owned() };
        rest = after.strip_prefix(',').unwrap_or(after);
    }
    Ok(data)
}

pub fn spell(code: &Code, data: &str) -> Option<(Matrix, Spelt)> {
    same_symbol(code, Options { version: None, ..code.options }, data).then_some(())?;
    let level = code.options.level.unwrap_or(DEFAULT_LEVEL);
    let mask = code.options.mask.map(|mask| mask.to_string()).unwrap_or_default();
    let settings = format!("2,{}{mask}", LEVELS.chars().nth(level.into())?);
    let is_counted = needs_count(data);
    let (matrix, kind, data) = if is_counted {
        (Matrix::ManualQr, "W1D", format!("{settings}M,B{:04}{data}", data.chars().count()))
    } else if level == DEFAULT_LEVEL && mask.is_empty() {
        (Matrix::Qr, "W1d", data.to_owned())
    } else {
        (Matrix::ManualQr, "W1D", format!("{settings}A,{data}"))
    };
    Some((matrix, Spelt { kind, data, is_counted, has_two_terminators: !is_counted }))
}
