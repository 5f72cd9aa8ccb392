//! Variables of type 4.

use std::iter::repeat_n;

use super::scribe::{Scribe, within};
use crate::diagnostic::{Code, Diagnostic};
use crate::dialect::thermocode::ast::{Bytes, Number};
use crate::model::{Counter, Padding, Rollover, Wheel};

/// `options` are the justification, the step, the repeat, the roll-over and the last count printed.
pub fn new(start: Bytes<'_>, options: &[Option<Number>], scribe: &mut Scribe<'_>) -> Result<Counter, Diagnostic> {
    let option = |index: usize, default: i64, least: i64, most: i64, what: &str| {
        options.get(index).copied().flatten().map_or(Ok(default), |number| within(number, least..=most, what))
    };
    let is_padded = option(0, 1, 0, 1, "the justification")? == 1;
    let step = option(1, 1, i32::MIN.into(), i32::MAX.into(), "the step")?;
    let repeat = option(2, 1, 0, i32::MAX.into(), "the repeat")?.unsigned_abs().max(1);
    let mut ends = [3, 4].map(|index| options.get(index).copied().flatten());
    if let [Some(rollover), Some(printed)] = ends
        && step > 0
        && printed.node > rollover.node
    {
        let message = "no count can be past the roll-over, so this is read as the roll-over";
        scribe.diagnostics.warning(Code::Assumed, printed.span, message);
        ends = [Some(printed), None];
    }
    let [rollover, printed] = ends;

    let (first, width) = (number(start.node), start.node.len());
    let natural_end = if step < 0 { 0 } else { all_nines(width) };
    let last = match rollover.filter(|rollover| rollover.node != 0) {
        Some(rollover) if rollover.node < 0 || (i128::from(rollover.node) - first) * i128::from(step) < 0 => {
            let message = "the counter never reaches this roll-over, so it is taken to run through all its digits";
            scribe.diagnostics.warning(Code::Assumed, rollover.span, message);
            natural_end
        }
        rollover => rollover.map_or(natural_end, |rollover| rollover.node.into()),
    };
    let fill = if start.node.starts_with(b" ") { ' ' } else { '0' };
    let mut counter = Counter {
        value: first,
        repeat,
        rollover: Some(Rollover { last, restart: first }),
        padding: if is_padded { Padding::To { width, fill } } else { Padding::To { width: 0, fill: '0' } },
        ..Counter::new([], "", step)
    };
    if let Some(printed) = printed {
        let next = i128::from(within(printed, 0..=i64::MAX, "the last count")?) + i128::from(step);
        counter.value = if (last - next) * i128::from(step) < 0 { first } else { next };
    }
    make_room(&mut counter, width);
    Ok(counter)
}

/// Whether an update can set a counter to this.
pub fn is_start(text: &[u8]) -> bool {
    let digits = text.trim_ascii();
    (1..=18).contains(&digits.len()) && digits.iter().all(u8::is_ascii_digit)
}

/// Sets what the next label shows. The counter still rolls over to the start that it was defined with.
pub fn restart(counter: &mut Counter, start: &[u8]) {
    let digits = start.trim_ascii();
    if counter.padding == Padding::Full {
        counter.padding = Padding::To { width: counter.wheels.len(), fill: '0' };
    }
    if let (Padding::To { width: width @ 1.., fill: '0' }, [b'0', _, ..]) = (&mut counter.padding, digits) {
        *width = digits.len();
    }
    (counter.value, counter.phase) = (number(digits), 0);
    make_room(counter, counter.wheels.len().max(digits.len()));
}

/// Gives the counter at least `digits` wheels, and enough for every value that it takes.
fn make_room(counter: &mut Counter, digits: usize) {
    let largest = counter.value.max(counter.rollover.map_or(0, |rollover| rollover.last));
    let wheels = digits.max(largest.to_string().len());
    counter.wheels = repeat_n(Wheel::DECIMAL, wheels).collect();
    if counter.padding == (Padding::To { width: wheels, fill: '0' }) {
        counter.padding = Padding::Full;
    }
}

fn number(digits: &[u8]) -> i128 {
    str::from_utf8(digits.trim_ascii()).ok().and_then(|digits| digits.parse().ok()).unwrap_or(0)
}

fn all_nines(digits: usize) -> i128 {
    (0..digits).fold(0, |nines: i128, _| nines.saturating_mul(10).saturating_add(9))
}
