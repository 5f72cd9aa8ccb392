//! Finds the target's counter that counts as the source's does, and for how long it will.

use super::{CounterSupport, Placing, Wrap};
use crate::model::{Counter, Padding, Rollover, Wheel};
use crate::symbology::marks::{CODE_B, CODE_C, is_mark};

pub struct Native {
    /// Leading digits that the target's counter has no room for.
    pub prefix: String,
    pub counter: Counter,
    /// For how many labels the two show the same; `u64::MAX` if for ever.
    pub holds_for: u64,
}

/// `before` is the field's text ahead of the counter, which some printers would carry into.
pub fn native(source: &Counter, support: &CounterSupport, before: &str) -> Option<Native> {
    let is_foreign = matches!(support.placing, Placing::OwnCount(name) if name != source.name);
    if is_foreign || !support.steps.contains(&source.step) || source.repeat > support.most_repeats {
        return None;
    }
    let Some(wheel) = source.uniform_wheel().filter(|wheel| support.wheels.contains(wheel)) else {
        let is_known = |wheel: &Wheel| {
            matches!(wheel, Wheel::Fixed(shown) if !shown.is_alphanumeric()) || support.wheels.contains(wheel)
        };
        let is_plain =
            source.padding == Padding::Full && source.rollover.is_none() && source.wheels.len() <= support.most_wheels;
        let holds_for = if source.phase > 0 { source.labels_before_change() } else { u64::MAX };
        let native = Native { prefix: String::new(), counter: Counter { phase: 0, ..source.clone() }, holds_for };
        return (support.mixes && is_plain && source.wheels.iter().all(is_known)).then_some(native);
    };
    let (prefix, mut counter, mut holds_for) = with_padding(source, wheel, support)?;
    if i128::from(source.step.unsigned_abs()) >= counter.capacity() {
        return None;
    }
    let mut same_wrap = counter.wheels.len() == source.wheels.len();
    if support.placing == Placing::FieldEnd {
        if !before.is_empty() && (counter.padding != Padding::Full || before.trim().is_empty()) {
            return None;
        }
        // A subset mark is spelt as a letter, which an alphanumeric counter would count.
        same_wrap &= !before.ends_with(|last| wheel.counts(last) || (is_mark(last) && wheel.counts('A')));
    }
    let end = if source.step < 0 { 0 } else { counter.capacity() - 1 };
    counter.rollover = match (support.wrap, source.rollover) {
        (Wrap::Rollover, Some(rollover)) if same_wrap => Some(rollover),
        (Wrap::Rollover, _) => {
            same_wrap = false;
            Some(Rollover { last: end, restart: counter.value })
        }
        (Wrap::Unstated, _) => {
            same_wrap = false;
            None
        }
        (Wrap::Odometer, rollover) => {
            let odometer = Rollover { last: end, restart: counter.capacity() - 1 - end };
            same_wrap &= rollover.is_none_or(|rollover| rollover == odometer && source.step.unsigned_abs() == 1);
            None
        }
    };
    if !same_wrap {
        holds_for = holds_for.min(source.labels_before_wrap()).min(counter.labels_before_wrap());
    }
    // No printer can be started part of the way through a repeat.
    if std::mem::take(&mut counter.phase) > 0 {
        holds_for = holds_for.min(source.labels_before_change());
    }
    Some(Native { prefix, counter, holds_for })
}

/// Whether a printer can tell the counter from the rest of its field. A mark may be spelt with a digit.
pub fn can_be_found(counter: &Counter, before: &str, after: &str) -> bool {
    let is_like_a_digit = |character: char| character.is_ascii_digit() || is_mark(character);
    let before = before.strip_prefix([CODE_B, CODE_C]).unwrap_or(before);
    let stands_apart = !before.ends_with(is_like_a_digit) && !after.contains(is_like_a_digit);
    !counter.shows_fill() || (stands_apart && counter.uniform_wheel() == Some(&Wheel::DECIMAL))
}

/// The counter at a width and padding that the target has, with any digits cut from its left.
fn with_padding(source: &Counter, wheel: &Wheel, support: &CounterSupport) -> Option<(String, Counter, u64)> {
    let (least, fill) = match source.padding {
        Padding::Full => (source.wheels.len(), '0'),
        Padding::To { width, fill } => (width.max(1), if width > 1 { fill } else { '0' }),
    };
    if fill != '0' && !(support.fills)(fill) {
        return None;
    }
    if support.grows && source.wheels.len() <= support.most_wheels {
        return Some((String::new(), source.clone(), u64::MAX));
    }
    let shown = source.text();
    let width = shown.chars().count();
    let cut = width.saturating_sub(support.most_wheels);
    if cut > 0 && fill != '0' {
        return None;
    }
    let wheels = std::iter::repeat_n(wheel.clone(), width - cut).collect();
    let padding = if fill == '0' { Padding::Full } else { Padding::To { width, fill } };
    let mut counter = Counter { wheels, padding, rollover: None, ..source.clone() };
    counter.value = source.value.rem_euclid(counter.capacity());
    // A number that has outgrown its least width gets shorter again when it falls or wraps.
    let mut holds_for = u64::MAX;
    if width > least {
        holds_for = source.labels_before_wrap();
        if source.step < 0 {
            let shortest =
                Counter { wheels: std::iter::repeat_n(wheel.clone(), width - 1).collect(), ..source.clone() };
            let rollover = Some(Rollover { last: shortest.capacity(), restart: 0 });
            holds_for = holds_for.min(Counter { rollover, ..source.clone() }.labels_before_wrap());
        }
    }
    Some((shown.chars().take(cut).collect(), counter, holds_for))
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    prop_compose! {
        fn counters()(
            width in 1..5usize, value in 0..10_000i128, step in -12..13i64, repeat in 1..4u64, phase in 0..3u64,
            rollover in prop::option::of((0..10_000i128, 0..10_000i128)),
            padding in prop::option::of((0..5usize, prop::sample::select(vec!['0', ' ']))),
        ) -> Counter {
            let plain = Counter::new(std::iter::repeat(Wheel::DECIMAL), &"0".repeat(width), step);
            let capacity = plain.capacity();
            Counter {
                value: value % capacity,
                repeat,
                phase: phase % repeat,
                rollover: rollover.map(|(last, restart)| Rollover { last: last % capacity, restart: restart % capacity }),
                padding: padding.map_or(Padding::Full, |(least, fill)| Padding::To { width: least.min(width), fill }),
                ..plain
            }
        }
    }

    proptest! {
        #![proptest_config(ProptestConfig::with_cases(2000))]
        #[test]
        fn a_native_counter_agrees_for_as_long_as_it_claims(source in counters(), grows: bool, rolls: bool, most_wheels in 2..6usize) {
            let support = CounterSupport {
                wheels: &[Wheel::DECIMAL],
                mixes: false,
                one_repeat: false,
                most_wheels,
                steps: -99..=99,
                most_repeats: 9,
                fills: |_| true,
                grows,
                wrap: if rolls { Wrap::Rollover } else { Wrap::Odometer },
                placing: Placing::Anywhere,
                most: 1,
            };
            if let Some(Native { prefix, counter, holds_for }) = native(&source, &support, "") {
                for label in (0..holds_for.min(30)).chain([holds_for.min(50_000) - 1]) {
                    prop_assert_eq!(format!("{prefix}{}", counter.after(label).text()), source.after(label).text());
                }
            }
        }
    }
}
