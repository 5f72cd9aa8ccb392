//! Serial numbers. One odometer covers every dialect's alphabets, carries, padding, repeats and roll-overs.

use std::sync::Arc;

/// One position of a counter.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Wheel {
    /// Counts through these ASCII symbols; the first stands for zero.
    Symbols(&'static str),
    /// Stays as it is, and lets the carry pass.
    Fixed(char),
}

impl Wheel {
    pub const DECIMAL: Wheel = Wheel::Symbols("0123456789");
    pub const HEXADECIMAL: Wheel = Wheel::Symbols("0123456789ABCDEF");
    pub const ALPHANUMERIC: Wheel = Wheel::Symbols("0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ");

    fn radix(&self) -> i128 {
        match self {
            Wheel::Symbols(symbols) => symbols.len().max(1) as i128,
            Wheel::Fixed(_) => 1,
        }
    }

    pub fn counts(&self, character: char) -> bool {
        matches!(self, Wheel::Symbols(symbols) if symbols.contains(character))
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Padding {
    /// Every wheel is shown.
    Full,
    /// Leading zeros are dropped, and what is left is filled to `width` on the left.
    To { width: usize, fill: char },
}

/// After the last value that does not pass `last`, the counter goes on from `restart`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Rollover {
    pub last: i128,
    pub restart: i128,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Counter {
    /// The source's name for it, or empty.
    pub name: String,
    /// Most significant first. Their radices multiply to at most [`Counter::MOST_VALUES`].
    pub wheels: Arc<[Wheel]>,
    /// What the next label shows.
    pub value: i128,
    pub step: i64,
    /// How many labels show each value.
    pub repeat: u64,
    /// How many labels have already shown the present value.
    pub phase: u64,
    /// Without one, the counter wraps as an odometer does.
    pub rollover: Option<Rollover>,
    pub padding: Padding,
}

impl Counter {
    /// Leaves room in an `i128` for any step times any quantity that a printer takes.
    pub const MOST_VALUES: i128 = 10_i128.pow(30);

    /// How far it has counted, as `resume` takes it.
    pub fn progress(&self) -> String {
        format!("{}/{}", self.value, self.phase)
    }

    pub fn resume(&mut self, progress: &str) {
        if let Some((Ok(value), Ok(phase))) =
            progress.split_once('/').map(|(value, phase)| (value.parse(), phase.parse()))
        {
            (self.value, self.phase) = (value, phase);
        }
    }

    /// A counter that now shows `start`, one character for each wheel. A character that its wheel lacks counts as
    /// zero. Wheels on the left that no print run could reach become fixed.
    pub fn new(wheels: impl IntoIterator<Item = Wheel>, start: &str, step: i64) -> Counter {
        let mut pairs: Vec<(Wheel, char)> = wheels.into_iter().zip(start.chars()).collect();
        let (mut value, mut weight) = (0, 1_i128);
        for (wheel, shown) in pairs.iter_mut().rev() {
            let Wheel::Symbols(symbols) = *wheel else { continue };
            let next_weight = weight.saturating_mul(wheel.radix());
            if next_weight > Counter::MOST_VALUES {
                *wheel = Wheel::Fixed(*shown);
            } else {
                value += weight * symbols.find(*shown).unwrap_or(0) as i128;
            }
            weight = next_weight;
        }
        let wheels = pairs.into_iter().map(|(wheel, _)| wheel).collect();
        Counter {
            name: String::new(),
            wheels,
            value,
            step,
            repeat: 1,
            phase: 0,
            rollover: None,
            padding: Padding::Full,
        }
    }

    /// How many values the wheels can show.
    pub fn capacity(&self) -> i128 {
        self.wheels.iter().fold(1, |product, wheel| product.saturating_mul(wheel.radix()))
    }

    /// The wheel that every position has, if they are all alike.
    pub fn uniform_wheel(&self) -> Option<&Wheel> {
        self.wheels.first().filter(|first| self.wheels.iter().all(|wheel| wheel == *first))
    }

    /// Whether a value before the wrap may look other than it would with leading zeros.
    pub fn shows_fill(&self) -> bool {
        self.padding != Padding::Full
            && (self.step < 0 || self.text() != Counter { padding: Padding::Full, ..self.clone() }.text())
    }

    /// The counter after `labels` more have been printed.
    pub fn after(&self, labels: u64) -> Counter {
        let shown = i128::from(self.phase) + i128::from(labels);
        let repeat = i128::from(self.repeat.max(1));
        let (steps, step) = (shown / repeat, i128::from(self.step));
        let value = match self.rollover {
            Some(rollover) if steps >= self.values_from(self.value) => {
                let in_cycle = (steps - self.values_from(self.value)) % self.values_from(rollover.restart);
                rollover.restart.saturating_add(in_cycle.saturating_mul(step))
            }
            _ => self.value.saturating_add(steps.saturating_mul(step)),
        };
        Counter { value: value.rem_euclid(self.capacity()), phase: (shown % repeat) as u64, ..self.clone() }
    }

    /// How many values are shown from `value` until the counter rolls over or wraps.
    fn values_from(&self, value: i128) -> i128 {
        let natural_end = if self.step < 0 { 0 } else { self.capacity() - 1 };
        let last = self.rollover.map_or(natural_end, |rollover| rollover.last);
        last.saturating_sub(value).checked_div(i128::from(self.step)).map_or(i128::MAX, |steps| steps.max(0) + 1)
    }

    /// How many labels are printed before the first that shows a rolled-over value.
    pub fn labels_before_wrap(&self) -> u64 {
        let labels = self.values_from(self.value).saturating_mul(i128::from(self.repeat.max(1)));
        u64::try_from(labels - i128::from(self.phase)).unwrap_or(u64::MAX).max(1)
    }

    /// How many more labels show the present value.
    pub fn labels_before_change(&self) -> u64 {
        if self.step == 0 { u64::MAX } else { self.repeat.saturating_sub(self.phase).max(1) }
    }

    /// What the next label shows.
    pub fn text(&self) -> String {
        let mut rest = self.value;
        let mut shown = Vec::with_capacity(self.wheels.len());
        for wheel in self.wheels.iter().rev() {
            if rest == 0 && !shown.is_empty() && self.padding != Padding::Full && self.uniform_wheel().is_some() {
                break;
            }
            shown.push(match wheel {
                Wheel::Symbols(symbols) => symbols.chars().nth(rest.rem_euclid(wheel.radix()) as usize).unwrap_or('0'),
                Wheel::Fixed(character) => *character,
            });
            rest /= wheel.radix();
        }
        if let Padding::To { width, fill } = self.padding {
            shown.resize(width.max(shown.len()), fill);
        }
        shown.into_iter().rev().collect()
    }
}

#[cfg(test)]
mod tests {
    use std::iter::repeat;

    use super::*;

    fn run(counter: &Counter, labels: u64) -> String {
        (0..labels).map(|label| counter.after(label).text()).collect::<Vec<_>>().join("|")
    }

    #[test]
    fn an_odometer_wraps_in_both_directions() {
        assert_eq!(run(&Counter::new(repeat(Wheel::DECIMAL), "98", 1), 3), "98|99|00");
        assert_eq!(run(&Counter::new(repeat(Wheel::DECIMAL), "001", -2), 2), "001|999");
        assert_eq!(run(&Counter::new(repeat(Wheel::ALPHANUMERIC), "AAA", -1), 2), "AAA|AA9");
    }

    #[test]
    fn the_carry_passes_fixed_characters() {
        let wheels = [Wheel::DECIMAL, Wheel::Fixed('.'), Wheel::DECIMAL];
        assert_eq!(run(&Counter::new(wheels, "1.6", 25), 2), "1.6|4.1");
    }

    #[test]
    fn repeats_and_a_rollover_can_be_resumed_at_any_label() {
        let rollover = Some(Rollover { last: 13, restart: 8 });
        let counter = Counter { repeat: 2, rollover, ..Counter::new(repeat(Wheel::DECIMAL), "10", 2) };
        assert_eq!(run(&counter, 11), "10|10|12|12|08|08|10|10|12|12|08");
        assert_eq!(run(&counter.after(3), 4), "12|08|08|10");
        assert_eq!((counter.labels_before_wrap(), counter.after(3).labels_before_wrap()), (4, 1));
    }

    #[test]
    fn padding_is_a_least_width() {
        let padded = |width, fill| Counter {
            padding: Padding::To { width, fill },
            ..Counter::new(repeat(Wheel::DECIMAL), "0099", 1)
        };
        assert_eq!(run(&padded(0, ' '), 2), "99|100");
        assert_eq!(run(&padded(4, ' '), 2), "  99| 100");
    }

    #[test]
    fn a_very_long_number_keeps_its_left_digits() {
        let start = format!("7{}9", "0".repeat(48));
        assert_eq!(Counter::new(repeat(Wheel::DECIMAL), &start, 1).after(1).text(), format!("7{}10", "0".repeat(47)));
    }
}
