//! Code 39, plain and full ASCII.

use super::error::Fault;
use super::full_ascii::{self, ALPHABET};
use super::symbol::{Symbol, with_gaps};

/// The characters that begin a pair in full ASCII.
pub(super) const SHIFTS: [char; 4] = ['$', '%', '/', '+'];

/// In the order of the alphabet. Each octal digit is three elements.
#[rustfmt::skip]
const ELEMENTS: [u16; 43] = [
    0o064, 0o441, 0o141, 0o540, 0o061, 0o460, 0o160, 0o045, 0o444, 0o144,
    0o411, 0o111, 0o510, 0o031, 0o430, 0o130, 0o015, 0o414, 0o114, 0o034,
    0o403, 0o103, 0o502, 0o023, 0o422, 0o122, 0o007, 0o406, 0o106, 0o026,
    0o601, 0o301, 0o700, 0o221, 0o620, 0o320, 0o205, 0o604, 0o304, 0o250,
    0o242, 0o212, 0o052,
];
const START_STOP: [u16; 1] = [0o224];

pub(super) fn encode(data: &str, check: bool) -> Result<Symbol, Fault> {
    draw(data, data, check)
}

pub(super) fn encode_extended(data: &str, check: bool) -> Result<Symbol, Fault> {
    draw(&shifted(data)?, data, check)
}

pub(super) fn shifted(data: &str) -> Result<String, Fault> {
    let mut spelling = String::new();
    for c in data.chars() {
        match full_ascii::pair(c) {
            Some((shift, letter)) => spelling.extend([shift, letter]),
            None if c.is_ascii() => spelling.push(c),
            None => return Err(Fault::Character(c)),
        }
    }
    Ok(spelling)
}

/// Draws `spelling`, which a scanner reads as `text`.
fn draw(spelling: &str, text: &str, check: bool) -> Result<Symbol, Fault> {
    let mut values = spelling.chars().map(full_ascii::value).collect::<Result<Vec<_>, _>>()?;
    let mut scanned = text.to_owned();
    if check {
        let check_value = values.iter().sum::<usize>() % ALPHABET.len();
        values.push(check_value);
        scanned.extend(ALPHABET.chars().nth(check_value));
    }
    let body = values.iter().filter_map(|value| ELEMENTS.get(*value).copied());
    Ok(Symbol::new(with_gaps(START_STOP.into_iter().chain(body).chain(START_STOP), 9), scanned))
}
