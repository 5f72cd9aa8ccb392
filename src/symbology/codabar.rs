//! Codabar.

use super::error::Fault;
use super::symbol::{Symbol, with_gaps};

/// In order of check value; the last four only start and stop a symbol.
const ALPHABET: &str = "0123456789-$:/.+ABCD";
#[rustfmt::skip]
const ELEMENTS: [u16; 20] = [
    0b0000011, 0b0000110, 0b0001001, 0b1100000, 0b0010010, 0b1000010, 0b0100001, 0b0100100, 0b0110000, 0b1001000,
    0b0001100, 0b0011000, 0b1000101, 0b1010001, 0b1010100, 0b0010101, 0b0011010, 0b0101001, 0b0001011, 0b0001110,
];
const DATA_CHARACTERS: usize = 16;

pub(super) fn encode(data: &str, check: bool) -> Result<Symbol, Fault> {
    let (start, body, stop) = split_guards(data)?;
    let value_of = |c: char| ALPHABET.find(c).ok_or(Fault::Character(c));
    if let Some(stray) = body.chars().find(|c| is_guard(*c)) {
        return Err(Fault::Character(stray));
    }
    let mut values = [start].into_iter().chain(body.chars()).map(value_of).collect::<Result<Vec<_>, _>>()?;
    let stop = value_of(stop)?;
    if check {
        let sum = values.iter().sum::<usize>() + stop;
        values.push((DATA_CHARACTERS - sum % DATA_CHARACTERS) % DATA_CHARACTERS);
    }
    values.push(stop);
    let pattern = with_gaps(values.iter().filter_map(|value| ELEMENTS.get(*value).copied()), 7);
    Ok(Symbol::new(pattern, values.iter().filter_map(|value| ALPHABET.chars().nth(*value)).collect()))
}

fn is_guard(c: char) -> bool {
    matches!(c, 'A'..='D' | 'a'..='d')
}

/// The start letter, the data and the stop letter.
fn split_guards(data: &str) -> Result<(char, &str, char), Fault> {
    let mut inner = data.chars();
    match (inner.next().filter(|c| is_guard(*c)), inner.next_back().filter(|c| is_guard(*c))) {
        (Some(_), Some(_)) if inner.as_str().is_empty() => Err(Fault::Empty),
        (Some(start), Some(stop)) => Ok((start.to_ascii_uppercase(), inner.as_str(), stop.to_ascii_uppercase())),
        (Some(alone), None) | (None, Some(alone)) => Err(Fault::UnpairedGuard(alone)),
        (None, None) => Ok(('A', data, 'A')),
    }
}
