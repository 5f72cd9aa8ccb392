//! Finds the serial number of `^SN` or `^SF` in a field's data.

use std::ops::Range;

use super::content::is_live;
use crate::model::{Counter, Padding, Wheel};

pub const SERIAL_DIGITS: usize = 12;
/// The letters of a `^SF` mask.
pub const WHEELS: [(u8, Wheel); 10] = [
    (b'd', Wheel::DECIMAL),
    (b'D', Wheel::DECIMAL),
    (b'H', Wheel::HEXADECIMAL),
    (b'h', Wheel::Symbols("0123456789abcdef")),
    (b'O', Wheel::Symbols("01234567")),
    (b'o', Wheel::Symbols("01234567")),
    (b'A', Wheel::Symbols("ABCDEFGHIJKLMNOPQRSTUVWXYZ")),
    (b'a', Wheel::Symbols("abcdefghijklmnopqrstuvwxyz")),
    (b'N', Wheel::ALPHANUMERIC),
    (b'n', Wheel::Symbols("0123456789abcdefghijklmnopqrstuvwxyz")),
];

#[derive(Clone, Debug, PartialEq)]
pub enum Serial {
    Number { step: i64, zeros: bool },
    Mask { mask: Vec<u8>, step: Vec<u8> },
}

/// How many of the digits that follow this text belong to a bar code's escape.
pub type Escapes<'a> = &'a dyn Fn(&str) -> usize;

pub struct Found {
    /// The characters that the counter stands for. None are left if the printer would count an escape.
    pub at: Range<usize>,
    pub counter: Counter,
    /// Whether a mask names a character that it cannot count, which is then taken to stay as it is.
    pub has_stray: bool,
}

impl Serial {
    pub fn find(&self, text: &[char], escapes: Escapes<'_>) -> Option<Found> {
        match self {
            Serial::Number { step, zeros } => last_number(text, *step, *zeros, escapes),
            Serial::Mask { mask, step } => masked(text, mask, step),
        }
    }
}

fn last_number(text: &[char], step: i64, zeros: bool, escapes: Escapes<'_>) -> Option<Found> {
    let end = text.iter().rposition(char::is_ascii_digit)? + 1;
    let first = end - text.iter().take(end).rev().take_while(|character| character.is_ascii_digit()).count();
    let before: String = text.iter().take(first).collect();
    let counted = (first + escapes(&before)).clamp(end.saturating_sub(SERIAL_DIGITS), end);
    // Zeros that follow another digit do not lead.
    let zeros = zeros || counted > first;
    let spaces = if zeros { 0 } else { before.len() - before.trim_end_matches(' ').len() };
    let at = (counted - spaces).max(end.saturating_sub(SERIAL_DIGITS))..end;
    let start: String = text.get(at.clone())?.iter().collect();
    let counter = Counter {
        padding: Padding::To { width: at.len(), fill: if zeros { '0' } else { ' ' } },
        ..Counter::new(std::iter::repeat(Wheel::DECIMAL), &format!("{start:0>SERIAL_DIGITS$}"), step)
    };
    Some(Found { at, counter, has_stray: false })
}

/// The mask and the step line up with the end of the data, and pass over control characters.
fn masked(text: &[char], mask: &[u8], step: &[u8]) -> Option<Found> {
    let mut letters = mask.iter().rev().zip(step.iter().rev().chain(std::iter::repeat(&b'%')));
    let (mut places, mut has_stray) = (Vec::new(), false);
    for &shown in text.iter().rev() {
        let (&letter, &added) = if shown.is_ascii_control() { None } else { letters.next() }.unwrap_or((&b'%', &b'%'));
        let wheel = WHEELS.iter().find(|known| known.0 == letter).map(|known| known.1.clone());
        has_stray |= wheel.as_ref().is_some_and(|wheel| !wheel.counts(shown));
        places.push((wheel.filter(|wheel| wheel.counts(shown)).unwrap_or(Wheel::Fixed(shown)), char::from(added)));
    }
    places.reverse();
    let counts = |place: &(Wheel, char)| matches!(place.0, Wheel::Symbols(_));
    let at = places.iter().position(counts)?..places.iter().rposition(counts)? + 1;
    let shown: String = text.get(at.clone())?.iter().collect();
    let (wheels, added): (Vec<Wheel>, String) = places.get(at.clone())?.iter().cloned().unzip();
    let added = Counter::new(wheels.clone(), &added, 0);
    // Adding all but a little of the whole range is how a mask counts down.
    let step = match added.value {
        _ if step.is_empty() => 1,
        value if value > added.capacity() / 2 => value - added.capacity(),
        value => value,
    };
    let counter = Counter::new(wheels, &shown, i64::try_from(step).ok().filter(|_| !shown.contains(is_live))?);
    Some(Found { at, counter, has_stray })
}
