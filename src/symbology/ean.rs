//! EAN-13, EAN-8, UPC-A, UPC-E and their add-ons.

use std::iter::repeat;

use super::digits::{self, Checked, gs1_check, row};
use super::error::Fault;
use super::symbol::{Pattern, Symbol, flags, unpacked, widths};

/// The odd-parity widths of each digit. Even parity is the same backwards.
const DIGITS: [[u8; 4]; 10] = unpacked([3211, 2221, 2122, 1411, 1132, 1231, 1114, 1312, 1213, 3112]);

// Digits that have no bars of their own are carried by which of the others have even parity.
const EAN13_PARITY: [u16; 10] =
    [0b000000, 0b001011, 0b001101, 0b001110, 0b010011, 0b011001, 0b011100, 0b010101, 0b010110, 0b011010];
const UPCE_PARITY: [u16; 10] =
    [0b111000, 0b110100, 0b110010, 0b110001, 0b101100, 0b100110, 0b100011, 0b101010, 0b101001, 0b100101];

/// The usual gap between a symbol and its add-on, in modules.
pub const ADD_ON_GAP: u32 = 9;

const SIDE_GUARD: u32 = 111;
const CENTRE_GUARD: u32 = 11111;
const UPCE_END_GUARD: u32 = 111111;
const ADD_ON_START: u32 = 112;
const ADD_ON_SEPARATOR: u32 = 11;

pub(super) fn encode_ean13(data: &str) -> Result<Symbol, Fault> {
    let number = checked(data, 12, "12 or 13")?;
    let (first, drawn) = number.digits.split_first().ok_or(Fault::Empty)?;
    Ok(symbol(two_halves(drawn, row(&EAN13_PARITY, *first)), &number))
}

pub(super) fn encode_ean8(data: &str) -> Result<Symbol, Fault> {
    let number = checked(data, 7, "7 or 8")?;
    Ok(symbol(two_halves(&number.digits, 0), &number))
}

pub(super) fn encode_upca(data: &str) -> Result<Symbol, Fault> {
    let number = checked(data, 11, "11 or 12")?;
    Ok(symbol(two_halves(&number.digits, 0), &number))
}

pub(super) fn encode_upce(data: &str) -> Result<Symbol, Fault> {
    let number = checked_upce(data)?;
    let [system, drawn @ .., check] = number.digits.as_slice() else { return Err(Fault::Empty) };
    let parity = if *system == 0 { row(&UPCE_PARITY, *check) } else { !row(&UPCE_PARITY, *check) };
    let bars = widths(SIDE_GUARD).chain(digit_run(drawn, flags(parity, 6))).chain(widths(UPCE_END_GUARD));
    Ok(symbol(bars.collect(), &number))
}

/// The twelve UPC-A digits that a UPC-E code stands for. A check digit in the data is kept as given.
pub fn upce_expanded(data: &str) -> Option<String> {
    let number = checked_upce(data).ok()?;
    let (check, payload) = number.digits.split_last()?;
    Some(digits::spell(&[restore_zeros(payload), vec![*check]].concat()))
}

/// The six UPC-E digits for five of a manufacturer and five of a product, if they have the zeros to leave out.
pub fn upce_compressed(digits: &str) -> Option<String> {
    let six = match *digits::parse(digits).ok()? {
        [a, b, last @ 0..=2, 0, 0, 0, 0, c, d, e] => [a, b, c, d, e, last],
        [a, b, c, 0, 0, 0, 0, 0, d, e] => [a, b, c, d, e, 3],
        [a, b, c, d, 0, 0, 0, 0, 0, e] => [a, b, c, d, e, 4],
        [a, b, c, d, e, 0, 0, 0, 0, last @ 5..=9] => [a, b, c, d, e, last],
        _ => return None,
    };
    Some(digits::spell(&six))
}

/// The digit that picks the parities of an add-on's 2 or 5 digits. It has no bars of its own.
pub fn add_on_check(data: &str) -> Option<u8> {
    match *digits::parse(data).ok()? {
        [tens, units] => Some((tens * 10 + units) % 4),
        [a, b, c, d, e] => Some((3 * (a + c + e) + 9 * (b + d)) % 10),
        _ => None,
    }
}

fn checked_add_on(data: &str, count: usize, allowed: &'static str) -> Result<(Vec<u8>, u8), Fault> {
    let values = digits::parse(data)?;
    let found = values.len();
    Ok((values, add_on_check(data).filter(|_| found == count).ok_or(Fault::DigitCount { found, allowed })?))
}

pub(super) fn encode_add_on2(data: &str) -> Result<Symbol, Fault> {
    checked_add_on(data, 2, "2").map(|(values, check)| add_on(&values, flags(check.into(), 2)))
}

/// The parities are those of UPC-E without the first.
pub(super) fn encode_add_on5(data: &str) -> Result<Symbol, Fault> {
    checked_add_on(data, 5, "5").map(|(values, check)| add_on(&values, flags(row(&UPCE_PARITY, check), 5)))
}

fn checked(data: &str, payload_length: usize, allowed: &'static str) -> Result<Checked, Fault> {
    let values = digits::parse(data)?;
    if !(payload_length..=payload_length + 1).contains(&values.len()) {
        return Err(Fault::DigitCount { found: values.len(), allowed });
    }
    Ok(Checked::new(values, payload_length, gs1_check))
}

/// The number system, the six digits that are drawn and the check digit.
fn checked_upce(data: &str) -> Result<Checked, Fault> {
    let mut values = digits::parse(data)?;
    match (values.len(), values.first()) {
        (6, _) => values.insert(0, 0),
        (7 | 8, Some(0 | 1)) => {}
        (7 | 8, Some(&system)) => return Err(Fault::NumberSystem(digits::character(system))),
        (found, _) => return Err(Fault::DigitCount { found, allowed: "6, 7 or 8" }),
    }
    Ok(Checked::new(values, 7, |payload| gs1_check(&restore_zeros(payload))))
}

/// The last UPC-E digit says where the zeros of the UPC-A number were taken out.
fn restore_zeros(payload: &[u8]) -> Vec<u8> {
    match *payload {
        [system, a, b, c, d, e, last @ 0..=2] => vec![system, a, b, last, 0, 0, 0, 0, c, d, e],
        [system, a, b, c, d, e, 3] => vec![system, a, b, c, 0, 0, 0, 0, 0, d, e],
        [system, a, b, c, d, e, 4] => vec![system, a, b, c, d, 0, 0, 0, 0, 0, e],
        [system, a, b, c, d, e, last] => vec![system, a, b, c, d, e, 0, 0, 0, 0, last],
        _ => Vec::new(),
    }
}

fn digit_widths(digit: u8, even_parity: bool) -> [u8; 4] {
    let mut elements = row(&DIGITS, digit);
    if even_parity {
        elements.reverse();
    }
    elements
}

fn digit_run(values: &[u8], parities: impl Iterator<Item = bool>) -> impl Iterator<Item = u8> {
    values.iter().zip(parities).flat_map(|(digit, even)| digit_widths(*digit, even))
}

fn two_halves(values: &[u8], left_parity: u16) -> Vec<u8> {
    let (left, right) = values.split_at(values.len() / 2);
    let mut bars = Vec::with_capacity(4 * values.len() + 11);
    for (guard, half, parity) in [(SIDE_GUARD, left, left_parity), (CENTRE_GUARD, right, 0)] {
        bars.extend(widths(guard));
        half.iter().zip(flags(parity, 6)).for_each(|(digit, even)| bars.extend(digit_widths(*digit, even)));
    }
    bars.extend(widths(SIDE_GUARD));
    bars
}

fn add_on(values: &[u8], parities: impl Iterator<Item = bool>) -> Symbol {
    let lead_ins = [ADD_ON_START].into_iter().chain(repeat(ADD_ON_SEPARATOR));
    let bars = lead_ins
        .zip(values.iter().zip(parities))
        .flat_map(|(lead_in, (digit, even))| widths(lead_in).chain(digit_widths(*digit, even)));
    Symbol::new(Pattern::Modules(bars.collect()), digits::spell(values))
}

fn symbol(bars: Vec<u8>, number: &Checked) -> Symbol {
    Symbol { wrong_check: number.wrong_check, ..Symbol::new(Pattern::Modules(bars), digits::spell(&number.digits)) }
}
