//! The commands `+`, `-`, `>`, `<`, `(` and `)`, which make the field before them count.

use std::iter::repeat;

use crate::model::{Counter, Padding, Wheel};
use crate::symbology::marks::is_mark;

/// Each command, the characters it counts through, and its direction.
const SIGNS: [(u8, Wheel, i64); 6] = [
    (b'+', Wheel::DECIMAL, 1),
    (b'-', Wheel::DECIMAL, -1),
    (b'>', Wheel::ALPHANUMERIC, 1),
    (b'<', Wheel::ALPHANUMERIC, -1),
    (b'(', Wheel::HEXADECIMAL, 1),
    (b')', Wheel::HEXADECIMAL, -1),
];

#[derive(Clone, Debug, PartialEq)]
pub struct Counting {
    wheel: Wheel,
    pub fill: char,
    /// As it is written: aligned with the right end of the field.
    step: i64,
}

/// A field's data, cut around the part that counts.
pub struct Split<'a> {
    pub before: &'a str,
    pub counter: Counter,
    pub after: &'a str,
}

impl Counting {
    pub fn new(sign: u8, fill: char, step: i64) -> Option<Counting> {
        let (_, wheel, direction) = SIGNS.into_iter().find(|(known, ..)| *known == sign)?;
        Some(Counting { wheel, fill, step: step.saturating_mul(direction) })
    }

    /// The command that steps `counter` where it is the last run of its characters in `data`.
    pub fn of(counter: &Counter, data: &str) -> Option<Counting> {
        let wheel = counter.uniform_wheel()?.clone();
        let suffix = data.chars().rev().take_while(|&character| !wheel.counts(character)).count();
        let step = counter.step.checked_mul(10_i64.checked_pow(u32::try_from(suffix).ok()?)?)?;
        let fill = match counter.padding {
            Padding::Full => '0',
            Padding::To { fill, .. } => fill,
        };
        Some(Counting { wheel, fill, step })
    }

    pub fn command(&self) -> Option<String> {
        let direction = if self.step < 0 { -1 } else { 1 };
        let (sign, ..) = SIGNS.into_iter().find(|(_, wheel, way)| *wheel == self.wheel && *way == direction)?;
        Some(format!("{}{}{}", char::from(sign), self.fill, self.step.unsigned_abs()))
    }

    /// The rightmost run of the wheel's characters counts. Each zero that ends the step passes one character after it.
    pub fn split<'a>(&self, data: &'a str) -> Option<Split<'a>> {
        let counts = |character| self.wheel.counts(character);
        let (head, after) = data.split_at_checked(data.trim_end_matches(|character| !counts(character)).len())?;
        if head.is_empty() {
            return None;
        }
        let step = after.chars().fold(self.step, |step, _| if step % 10 == 0 { step / 10 } else { step });
        let lead = head.trim_end_matches(counts);
        let unfilled = lead.trim_end_matches(self.fill);
        let is_filled = self.fill != '0' && unfilled.chars().all(is_mark);
        let before = if is_filled { unfilled } else { lead };
        let run = head.strip_prefix(before)?;
        let mut counter = Counter::new(repeat(self.wheel.clone()), run, step);
        if is_filled {
            counter.padding = Padding::To { width: run.chars().count(), fill: self.fill };
        }
        Some(Split { before, counter, after })
    }
}
