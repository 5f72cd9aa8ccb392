//! Decimal data and its modulo 10 check digits.

use super::error::Fault;

/// The value of each digit.
pub(super) fn parse(data: &str) -> Result<Vec<u8>, Fault> {
    match data.chars().find(|c| !c.is_ascii_digit()) {
        Some(c) => Err(Fault::Character(c)),
        None => Ok(data.bytes().map(|digit| digit - b'0').collect()),
    }
}

pub(super) fn character(digit: u8) -> char {
    char::from(b'0' + digit % 10)
}

pub(super) fn spell(digits: &[u8]) -> String {
    digits.iter().copied().map(character).collect()
}

/// The row for a digit in a table of ten.
pub(super) fn row<T: Copy + Default>(table: &[T; 10], digit: u8) -> T {
    table.get(usize::from(digit)).copied().unwrap_or_default()
}

/// The digit that brings the sum of `terms` up to a multiple of ten.
pub(super) fn complement(terms: impl Iterator<Item = u8>) -> u8 {
    (10 - terms.fold(0, |sum, term| (sum + term % 10) % 10)) % 10
}

/// Weighs the digits 3, 1, 3 and so on from the right.
pub(super) fn gs1_check(digits: &[u8]) -> u8 {
    complement(digits.iter().rev().zip([3, 1].into_iter().cycle()).map(|(digit, weight)| digit * weight))
}

/// The check digit of EAN, UPC and Interleaved 2 of 5 data; `None` unless there are digits and nothing else.
pub fn gs1_check_digit(digits: &str) -> Option<char> {
    parse(digits).ok().filter(|values| !values.is_empty()).map(|values| character(gs1_check(&values)))
}

/// Digits that end in a mandatory check digit.
pub(super) struct Checked {
    pub digits: Vec<u8>,
    /// The right check digit, if the one given is not.
    pub wrong_check: Option<char>,
}

impl Checked {
    /// Appends the check digit of the first `payload_length` digits, unless one follows them already.
    pub(super) fn new(mut digits: Vec<u8>, payload_length: usize, check_of: impl Fn(&[u8]) -> u8) -> Self {
        let given = digits.get(payload_length).copied();
        digits.truncate(payload_length);
        let expected = check_of(&digits);
        let check = given.unwrap_or(expected);
        digits.push(check);
        Self { digits, wrong_check: (check != expected).then(|| character(expected)) }
    }
}
