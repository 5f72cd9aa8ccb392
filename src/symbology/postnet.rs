//! POSTNET, the height-modulated ZIP code.

use super::digits::{self, Checked};
use super::error::Fault;
use super::symbol::{Pattern, Symbol, flags};

const DIGITS: [u16; 10] = [0b11000, 0b00011, 0b00101, 0b00110, 0b01001, 0b01010, 0b01100, 0b10001, 0b10010, 0b10100];
const FRAME: [bool; 1] = [true];

/// Like EAN, takes its digits with or without the check digit.
pub(super) fn encode(data: &str) -> Result<Symbol, Fault> {
    let values = digits::parse(data)?;
    let payload_length = match values.len() {
        5 | 6 => 5,
        9 | 10 => 9,
        11 | 12 => 11,
        found => return Err(Fault::DigitCount { found, allowed: "5, 9 or 11" }),
    };
    let number = Checked::new(values, payload_length, |payload| digits::complement(payload.iter().copied()));
    let body = number.digits.iter().flat_map(|digit| flags(digits::row(&DIGITS, *digit), 5));
    let pattern = Pattern::Postal(FRAME.into_iter().chain(body).chain(FRAME).collect());
    Ok(Symbol { wrong_check: number.wrong_check, ..Symbol::new(pattern, digits::spell(&number.digits)) })
}
