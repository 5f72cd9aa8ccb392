//! How a form's counter counts from the value that the host gives it.

use std::iter::repeat;

use super::ast::Declaration;
use crate::model::{Counter, Padding, Wheel};

pub const MOST_DIGITS: usize = 29;

/// A start with a leading zero fills the whole width with zeros. Spaces on the right are no part of the counter.
pub fn started(declaration: Declaration, start: &str) -> Counter {
    let width = declaration.width;
    let padding = match declaration.justify {
        _ if start.len() > 1 && start.starts_with('0') => Padding::Full,
        b'R' => Padding::To { width, fill: ' ' },
        _ => Padding::To { width: 0, fill: ' ' },
    };
    let counter = Counter::new(repeat(Wheel::DECIMAL), &format!("{start:0>width$}"), declaration.step.unwrap_or(0));
    Counter { name: format!("C{}", declaration.number), padding, ..counter }
}

/// For how many of `most` labels `holds` is true, where it is true at first and stays false once it is false.
pub fn labels_while(most: u64, holds: impl Fn(u64) -> bool) -> u64 {
    let (mut low, mut high) = (1, most.max(1));
    while low < high {
        let middle = low + (high - low).div_ceil(2);
        (low, high) = if holds(middle - 1) { (middle, high) } else { (low, middle - 1) };
    }
    low
}
