//! The original Plessey code: hexadecimal digits and a check of eight bits.

use super::error::Fault;
use super::symbol::{Pattern, Symbol, flags};

const START: u16 = 0b1101;
/// A full bar, then the start backwards.
const STOP: u16 = 0b110100101;
/// x⁸ + x⁷ + x⁶ + x⁵ + x³ + 1, without its highest term.
const GENERATOR: u8 = 0b1110_1001;

pub(super) fn encode(data: &str) -> Result<Symbol, Fault> {
    let value_of = |c: char| c.to_digit(16).filter(|_| !c.is_lowercase()).ok_or(Fault::Character(c));
    let values = data.chars().map(value_of).collect::<Result<Vec<_>, _>>()?;
    let bits = values.iter().flat_map(|value| (0..4).map(move |place| (value >> place) & 1 == 1));
    let check = bits.clone().fold(0_u8, |rest, bit| (rest << 1) ^ if (rest >= 0x80) == bit { 0 } else { GENERATOR });
    let elements = flags(START, 4).chain(bits).chain(flags(check.into(), 8)).flat_map(|bit| [bit, !bit]);
    Ok(Symbol::new(Pattern::TwoWidth(elements.chain(flags(STOP, 9)).collect()), data.to_owned()))
}
