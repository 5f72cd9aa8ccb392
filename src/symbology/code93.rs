//! Code 93, always full ASCII.

use super::error::Fault;
use super::full_ascii::{self, ALPHABET};
use super::symbol::{Pattern, Symbol, widths};

/// The alphabet, then the four shift characters.
#[rustfmt::skip]
const WIDTHS: [u32; 47] = [
    131112, 111213, 111312, 111411, 121113, 121212, 121311, 111114, 131211, 141111,
    211113, 211212, 211311, 221112, 221211, 231111, 112113, 112212, 112311, 122112,
    132111, 111123, 111222, 111321, 121122, 131121, 212112, 212211, 211122, 211221,
    221121, 222111, 112122, 112221, 122121, 123111, 121131, 311112, 311211, 321111,
    112131, 113121, 211131, 121221, 312111, 311121, 122211,
];
/// The Code 39 shift that each shift character replaces.
const SHIFTS: &str = "$%/+";
const START: u32 = 111141;
const STOP: u32 = 1111411;
/// The weights of the two check characters start again after these.
const HIGHEST_WEIGHTS: [usize; 2] = [20, 15];

/// The values of the data, and then of its two checks.
fn values(data: &str) -> Result<Vec<usize>, Fault> {
    let mut values = Vec::new();
    for c in data.chars() {
        // With shift characters of its own, Code 93 needs no pairs for `$%/+`.
        match full_ascii::pair(c).filter(|_| !SHIFTS.contains(c)) {
            Some((shift, letter)) => {
                values.extend(SHIFTS.find(shift).map(|offset| ALPHABET.len() + offset));
                values.push(full_ascii::value(letter)?);
            }
            None => values.push(full_ascii::value(c)?),
        }
    }
    for highest in HIGHEST_WEIGHTS {
        let sum: usize = values.iter().rev().zip((1..=highest).cycle()).map(|(value, weight)| value * weight).sum();
        values.push(sum % WIDTHS.len());
    }
    Ok(values)
}

/// The two check characters of Code 93 data; `None` if one is a shift, which no character spells.
pub fn code93_checks(data: &str) -> Option<String> {
    let values = values(data).ok()?;
    values.last_chunk::<2>()?.iter().map(|&value| ALPHABET.chars().nth(value)).collect()
}

pub(super) fn encode(data: &str) -> Result<Symbol, Fault> {
    let body = values(data)?.into_iter().filter_map(|value| WIDTHS.get(value).copied());
    let bars = [START].into_iter().chain(body).chain([STOP]).flat_map(widths);
    Ok(Symbol::new(Pattern::Modules(bars.collect()), data.to_owned()))
}
