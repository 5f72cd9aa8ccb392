//! The codes of the US Postal Service: POSTNET, PLANET and the facing identification marks.

use super::digits::{self, Checked};
use super::error::Fault;
use super::symbol::{Pattern, Symbol, flags};

/// The tall bars of POSTNET, which are the short ones of PLANET.
const DIGITS: [u16; 10] = [0b11000, 0b00011, 0b00101, 0b00110, 0b01001, 0b01010, 0b01100, 0b10001, 0b10010, 0b10100];
const FRAME: [bool; 1] = [true];
const FACING_MARKS: [(&str, &[u8]); 4] = [
    ("A", &[1, 1, 1, 5, 1, 5, 1, 1, 1]),
    ("B", &[1, 3, 1, 1, 1, 3, 1, 1, 1, 3, 1]),
    ("C", &[1, 1, 1, 3, 1, 3, 1, 3, 1, 1, 1]),
    ("D", &[1, 1, 1, 1, 1, 3, 1, 3, 1, 1, 1, 1, 1]),
];

pub(super) fn encode_postnet(data: &str) -> Result<Symbol, Fault> {
    checked(data, &[5, 9, 11], "5, 9 or 11").map(|number| symbol(&number, false))
}

pub(super) fn encode_planet(data: &str) -> Result<Symbol, Fault> {
    checked(data, &[11, 13], "11 or 13").map(|number| symbol(&number, true))
}

pub(super) fn encode_fim(data: &str) -> Result<Symbol, Fault> {
    let found = FACING_MARKS.into_iter().find(|(letter, _)| letter.eq_ignore_ascii_case(data));
    let (letter, widths) = found.ok_or(Fault::Needs("one letter from A to D"))?;
    Ok(Symbol::new(Pattern::Modules(widths.to_vec()), letter.to_owned()))
}

/// Like EAN, takes the digits with or without the check digit.
fn checked(data: &str, lengths: &[usize], allowed: &'static str) -> Result<Checked, Fault> {
    let values = digits::parse(data)?;
    let found = values.len();
    let length = lengths.iter().find(|&&length| (length..=length + 1).contains(&found));
    let length = length.ok_or(Fault::DigitCount { found, allowed })?;
    Ok(Checked::new(values, *length, |payload| digits::complement(payload.iter().copied())))
}

fn symbol(number: &Checked, inverted: bool) -> Symbol {
    let body = number.digits.iter().flat_map(|digit| flags(digits::row(&DIGITS, *digit), 5));
    let pattern = Pattern::Postal(FRAME.into_iter().chain(body.map(|tall| tall != inverted)).chain(FRAME).collect());
    Symbol { wrong_check: number.wrong_check, ..Symbol::new(pattern, digits::spell(&number.digits)) }
}
