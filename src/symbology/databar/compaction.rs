//! Packs an element string into the twelve-bit values of DataBar Expanded.

use std::ops::Range;

use crate::symbology::error::Fault;

const VALUE_BITS: usize = 12;
const FEWEST_SEGMENTS: usize = 4;
/// FNC1, as it is in the scanned text.
const SEPARATOR: u8 = 0x1D;
const ALPHANUMERIC_SIGNS: &[u8] = b"*,-./";
const ISO_SIGNS: &[u8] = b"!\"%&'()*+,-./:;<=>?_ ";
/// Identifier 01 and its 14 digits.
const GTIN_END: usize = 16;
const NO_DATE: u32 = 38400;

/// A value and its count of bits.
type Field = (u32, usize);

const TO_NUMERIC: Field = (0b000, 3);
const FROM_NUMERIC: Field = (0b0000, 4);
/// Changes between the alphanumeric and ISO 646 modes, and so also serves as padding.
const OTHER_TEXT_MODE: Field = (0b00100, 5);
/// In the text modes. It also returns to the numeric one.
const TEXT_SEPARATOR: Field = (0b01111, 5);

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Mode {
    Numeric,
    Alphanumeric,
    Iso646,
}

/// How a symbol opens: common identifiers have short forms.
struct Opening {
    method: Field,
    fields: Vec<Field>,
    /// Where the rest of the data begins, unless the method allows none.
    rest: Option<usize>,
}

/// The short forms leave a GTIN's check digit to the scanner, so they are only for one that `is_sound`.
pub(super) fn values(text: &str, is_sound: bool, per_row: usize) -> Result<Vec<u32>, Fault> {
    if let Some(stray) = text.chars().find(|&c| u8::try_from(c).ok().and_then(simplest_mode).is_none()) {
        return Err(Fault::Character(stray));
    }
    let plain = Opening { method: (0b00, 2), fields: Vec::new(), rest: Some(0) };
    let Opening { method, mut fields, rest } = with_gtin(text).filter(|_| is_sound).unwrap_or(plain);
    let general = rest.and_then(|at| text.as_bytes().get(at..)).unwrap_or_default();
    let (mode, last_digit) = push_general(general, &mut fields);
    // The first bit would announce a composite symbol; the two after the method give the length.
    let head = 1 + method.1 + if rest.is_some() { 2 } else { 0 };
    let length = |fields: &[Field]| head + fields.iter().map(|(_, count)| count).sum::<usize>();
    if let Some(digit) = last_digit {
        let spare = (segments(length(&fields), per_row) - 1) * VALUE_BITS - length(&fields);
        fields.push(if (4..=6).contains(&spare) { (numeric(digit) + 1, 4) } else { numeric_pair(digit, SEPARATOR) });
    }
    let segments = segments(length(&fields), per_row);
    let size = rest.map(|_| (u32::from(segments % 2 == 1) * 2 + u32::from(segments > 14), 2));
    let padding = (mode == Mode::Numeric).then_some(FROM_NUMERIC).into_iter().chain(std::iter::repeat(OTHER_TEXT_MODE));
    let all = [(0, 1), method].into_iter().chain(size).chain(fields).chain(padding);
    let mut bits = all.flat_map(|(value, count)| (0..count).rev().map(move |bit| (value >> bit) & 1));
    Ok((1..segments).map(|_| bits.by_ref().take(VALUE_BITS).fold(0, |value, bit| value * 2 + bit)).collect())
}

/// With the check character. A last row needs two.
fn segments(bits: usize, per_row: usize) -> usize {
    let needed = (bits.div_ceil(VALUE_BITS) + 1).max(FEWEST_SEGMENTS);
    needed + usize::from(needed % per_row == 1)
}

fn number(text: &str, range: Range<usize>) -> Option<u32> {
    text.get(range).filter(|digits| digits.bytes().all(|byte| byte.is_ascii_digit()))?.parse().ok()
}

fn with_gtin(text: &str) -> Option<Opening> {
    let after = text.get(GTIN_END..).filter(|_| text.starts_with(super::GTIN_AI))?;
    let indicator = number(text, 2..3)?;
    let item: Vec<Field> = (1..5).map(|at| Some((number(text, 3 * at..3 * at + 3)?, 10))).collect::<Option<_>>()?;
    // Indicator 9 marks an item of variable measure.
    Some(match with_weight(after).or_else(|| with_price(after)).filter(|_| indicator == 9) {
        Some(short) => Opening { fields: [item, short.fields].concat(), ..short },
        None => Opening { method: (0b1, 1), fields: [vec![(indicator, 4)], item].concat(), rest: Some(GTIN_END) },
    })
}

/// A net weight in kilograms or pounds, and perhaps a date.
fn with_weight(text: &str) -> Option<Opening> {
    let (ai, weight) = (number(text, 0..4)?, number(text, 4..10)?);
    let (method, fields) = match (ai, weight, text.len()) {
        (3103, ..=32767, 10) => ((0b0100, 4), vec![(weight, 15)]),
        (3202, ..=9999, 10) => ((0b0101, 4), vec![(weight, 15)]),
        (3203, ..=22767, 10) => ((0b0101, 4), vec![(weight + 10000, 15)]),
        (3100..=3109 | 3200..=3209, ..=99999, length @ (10 | 18)) => {
            let (kind, date) = if length == 10 { (0, NO_DATE) } else { date(text.get(10..)?)? };
            ((0b0111000 + 2 * kind + u32::from(ai >= 3200), 7), vec![(ai % 10 * 100_000 + weight, 20), (date, 16)])
        }
        _ => return None,
    };
    Some(Opening { method, fields, rest: None })
}

/// Which of the identifiers 11, 13, 15 and 17 it has, and the date as one number.
fn date(text: &str) -> Option<(u32, u32)> {
    match [0, 2, 4, 6].map(|at| number(text, at..at + 2)) {
        [Some(ai @ (11 | 13 | 15 | 17)), Some(year), Some(month @ 1..=12), Some(day @ ..=31)] => {
            Some(((ai - 11) / 2, year * 384 + (month - 1) * 32 + day))
        }
        _ => None,
    }
}

/// The price itself, which must be there, is left to the general data.
fn with_price(text: &str) -> Option<Opening> {
    let (method, fields, taken) = match number(text, 0..4)? {
        ai @ 3920..=3923 => (0b01100, vec![(ai % 10, 2)], 4),
        ai @ 3930..=3933 => (0b01101, vec![(ai % 10, 2), (number(text, 4..7)?, 10)], 7),
        _ => return None,
    };
    number(text, taken..taken + 1).map(|_| Opening { method: (method, 5), fields, rest: Some(GTIN_END + taken) })
}

fn simplest_mode(byte: u8) -> Option<Mode> {
    match byte {
        b'0'..=b'9' | SEPARATOR => Some(Mode::Numeric),
        _ if byte.is_ascii_uppercase() || ALPHANUMERIC_SIGNS.contains(&byte) => Some(Mode::Alphanumeric),
        _ => (byte.is_ascii_lowercase() || ISO_SIGNS.contains(&byte)).then_some(Mode::Iso646),
    }
}

/// Returns the mode at the end, and an odd last digit, whose form depends on the room that is left.
fn push_general(mut bytes: &[u8], fields: &mut Vec<Field>) -> (Mode, Option<u8>) {
    let mut mode = Mode::Numeric;
    while let Some((&first, later)) = bytes.split_first() {
        let run = |mode| bytes.iter().take(10).take_while(|&&byte| simplest_mode(byte) <= Some(mode)).count();
        let (digits, capitals) = (run(Mode::Numeric), run(Mode::Alphanumeric));
        let is_plain_ahead = capitals == bytes.len().min(10);
        let (field, next, taken) = match (mode, later.first()) {
            (Mode::Numeric, None) if digits == 1 => return (mode, Some(first)),
            (Mode::Numeric, Some(&second)) if digits >= 2 => (numeric_pair(first, second), mode, 2),
            (Mode::Numeric, _) => (FROM_NUMERIC, Mode::Alphanumeric, 0),
            _ if first == SEPARATOR => (TEXT_SEPARATOR, Mode::Numeric, 1),
            (Mode::Alphanumeric, _) if capitals == 0 => (OTHER_TEXT_MODE, Mode::Iso646, 0),
            (Mode::Alphanumeric, _) if digits >= bytes.len().clamp(4, 6) => (TO_NUMERIC, Mode::Numeric, 0),
            (Mode::Iso646, _) if is_plain_ahead && digits >= 4 => (TO_NUMERIC, Mode::Numeric, 0),
            (Mode::Iso646, _) if is_plain_ahead && capitals >= 5 => (OTHER_TEXT_MODE, Mode::Alphanumeric, 0),
            _ => (character(first, mode), mode, 1),
        };
        fields.push(field);
        (mode, bytes) = (next, bytes.get(taken..).unwrap_or_default());
    }
    (mode, None)
}

/// FNC1 counts as ten.
fn numeric(byte: u8) -> u32 {
    char::from(byte).to_digit(10).unwrap_or(10)
}

fn numeric_pair(first: u8, second: u8) -> Field {
    (11 * numeric(first) + numeric(second) + 8, 7)
}

fn character(byte: u8, mode: Mode) -> Field {
    let among = |signs: &[u8]| signs.iter().take_while(|sign| **sign != byte).count() as u32;
    match (byte, mode) {
        (b'0'..=b'9', _) => (5 + numeric(byte), 5),
        (b'A'..=b'Z', Mode::Alphanumeric) => (32 + u32::from(byte - b'A'), 6),
        (_, Mode::Alphanumeric) => (58 + among(ALPHANUMERIC_SIGNS), 6),
        (b'A'..=b'Z', _) => (64 + u32::from(byte - b'A'), 7),
        (b'a'..=b'z', _) => (90 + u32::from(byte - b'a'), 7),
        _ => (232 + among(ISO_SIGNS), 8),
    }
}
