//! Interleaved 2 of 5.

use super::digits;
use super::error::Fault;
use super::symbol::{Pattern, Symbol, flags};

const DIGITS: [u16; 10] = [0b00110, 0b10001, 0b01001, 0b11000, 0b00101, 0b10100, 0b01100, 0b00011, 0b10010, 0b01010];
const START: [bool; 4] = [false; 4];
const STOP: [bool; 3] = [true, false, false];

pub(super) fn encode(data: &str, check: bool) -> Result<Symbol, Fault> {
    let mut values = digits::parse(data)?;
    if check {
        values.push(digits::gs1_check(&values));
    }
    if values.len() % 2 == 1 {
        values.insert(0, 0);
    }
    let elements_of = |digit| flags(digits::row(&DIGITS, digit), 5);
    let (pairs, _) = values.as_chunks();
    let body = pairs.iter().flat_map(|&[bars, spaces]| elements_of(bars).zip(elements_of(spaces)));
    let elements = START.into_iter().chain(body.flat_map(|(bar, space)| [bar, space])).chain(STOP);
    Ok(Symbol::new(Pattern::TwoWidth(elements.collect()), digits::spell(&values)))
}
