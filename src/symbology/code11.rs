//! Code 11.

use super::error::Fault;
use super::symbol::{Code, Symbol, with_gaps};

/// In order of check value.
const ALPHABET: &str = "0123456789-";
const ELEMENTS: [u16; 11] =
    [0b00001, 0b10001, 0b01001, 0b11000, 0b00101, 0b10100, 0b01100, 0b00011, 0b10010, 0b10000, 0b00100];
const START_AND_STOP: [u16; 1] = [0b00110];
/// The weight at which each check digit starts again from 1.
const HIGHEST_WEIGHTS: [usize; 2] = [10, 9];

pub(super) fn encode(data: &str, code: &Code) -> Result<Symbol, Fault> {
    let mut values =
        data.chars().map(|c| ALPHABET.find(c).ok_or(Fault::Character(c))).collect::<Result<Vec<_>, _>>()?;
    let checks = if code.options.second_check { 2 } else { usize::from(code.check) };
    for highest in HIGHEST_WEIGHTS.into_iter().take(checks) {
        let sum: usize = values.iter().rev().zip((1..=highest).cycle()).map(|(value, weight)| value * weight).sum();
        values.push(sum % ALPHABET.len());
    }
    let body = values.iter().filter_map(|value| ELEMENTS.get(*value).copied());
    let pattern = with_gaps(START_AND_STOP.into_iter().chain(body).chain(START_AND_STOP), 5);
    Ok(Symbol::new(pattern, values.iter().filter_map(|value| ALPHABET.chars().nth(*value)).collect()))
}
