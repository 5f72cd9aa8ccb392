//! MSI, also called Modified Plessey.

use super::digits;
use super::error::Fault;
use super::symbol::{Code, Pattern, Symbol, flags};

const START: [bool; 2] = [true, false];
const STOP: [bool; 3] = [false, true, false];
/// The digit sum of twice each digit.
const DOUBLED: [u8; 10] = [0, 2, 4, 6, 8, 1, 3, 5, 7, 9];

pub(super) fn encode(data: &str, code: &Code) -> Result<Symbol, Fault> {
    let mut values = digits::parse(data)?;
    if code.options.modulo_11 {
        values.extend(modulo_11_check(&values));
    } else if code.options.second_check {
        values.push(luhn_check(&values));
    }
    if code.check || code.has_two_checks() {
        values.push(luhn_check(&values));
    }
    let bits = values.iter().flat_map(|digit| flags(u16::from(*digit), 4));
    let elements = START.into_iter().chain(bits.flat_map(|bit| [bit, !bit])).chain(STOP);
    Ok(Symbol::new(Pattern::TwoWidth(elements.collect()), digits::spell(&values)))
}

/// Weighs the digits 2 to 7 from the right. A check of ten is written as two digits.
fn modulo_11_check(values: &[u8]) -> Vec<u8> {
    let sum = values.iter().rev().zip((2..=7).cycle()).fold(0, |sum, (digit, weight)| (sum + digit * weight) % 11);
    match (11 - sum) % 11 {
        10 => vec![1, 0],
        check => vec![check],
    }
}

fn luhn_check(values: &[u8]) -> u8 {
    let from_right = values.iter().rev().enumerate();
    digits::complement(from_right.map(|(at, &digit)| if at % 2 == 0 { digits::row(&DOUBLED, digit) } else { digit }))
}
