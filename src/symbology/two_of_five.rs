//! The 2 of 5 family: each digit is five elements, two of them wide.

use super::digits;
use super::error::Fault;
use super::symbol::{Pattern, Symbol, flags};

const DIGITS: [u16; 10] = [0b00110, 0b10001, 0b01001, 0b11000, 0b00101, 0b10100, 0b01100, 0b00011, 0b10010, 0b01010];

/// The start and the stop, each as its elements and their number.
struct Frame([(u16, u32); 2]);

const INTERLEAVED: Frame = Frame([(0b0000, 4), (0b100, 3)]);
const INDUSTRIAL: Frame = Frame([(0b101000, 6), (0b10001, 5)]);
const IATA: Frame = Frame([(0b0000, 4), (0b100, 3)]);
const MATRIX: Frame = Frame([(0b100000, 6), (0b10000, 5)]);

impl Frame {
    fn around(&self, body: impl Iterator<Item = bool>, values: &[u8]) -> Symbol {
        let [start, stop] = self.0.map(|(packed, count)| flags(packed, count));
        Symbol::new(Pattern::TwoWidth(start.chain(body).chain(stop).collect()), digits::spell(values))
    }
}

/// One digit of each pair is in the bars and the other in the spaces.
pub(super) fn encode_interleaved(data: &str, check: bool) -> Result<Symbol, Fault> {
    let mut values = checked(data, check)?;
    if values.len() % 2 == 1 {
        values.insert(0, 0);
    }
    let (pairs, _) = values.as_chunks();
    let body = pairs.iter().flat_map(|&[bars, spaces]| elements(bars).zip(elements(spaces)));
    Ok(INTERLEAVED.around(body.flat_map(|(bar, space)| [bar, space]), &values))
}

pub(super) fn encode_industrial(data: &str, check: bool) -> Result<Symbol, Fault> {
    checked(data, check).map(|values| INDUSTRIAL.around(in_bars_alone(&values), &values))
}

pub(super) fn encode_iata(data: &str, check: bool) -> Result<Symbol, Fault> {
    checked(data, check).map(|values| IATA.around(in_bars_alone(&values), &values))
}

/// Each digit is three bars and two spaces.
pub(super) fn encode_matrix(data: &str, check: bool) -> Result<Symbol, Fault> {
    let values = checked(data, check)?;
    Ok(MATRIX.around(values.iter().flat_map(|digit| elements(*digit).chain([false])), &values))
}

fn checked(data: &str, check: bool) -> Result<Vec<u8>, Fault> {
    let mut values = digits::parse(data)?;
    if check {
        values.push(digits::gs1_check(&values));
    }
    Ok(values)
}

fn elements(digit: u8) -> impl Iterator<Item = bool> {
    flags(digits::row(&DIGITS, digit), 5)
}

fn in_bars_alone(values: &[u8]) -> impl Iterator<Item = bool> {
    values.iter().flat_map(|digit| elements(*digit)).flat_map(|bar| [bar, false])
}

/// Whether Interleaved 2 of 5 needs a leading zero to have its digits in pairs.
pub fn itf_needs_zero(data: &str, check: bool) -> bool {
    (data.len() + usize::from(check)) % 2 == 1
}

/// An ITF-14 gets a check digit unless all 14 digits are given.
pub fn itf14_lacks_check(data: &str) -> bool {
    data.len() != 14
}
