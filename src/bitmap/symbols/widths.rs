//! Reads the lengths of bars and spaces as multiples of one module, or as narrow and wide.
//!
//! A driver may have rounded each edge to its own dots, and made every bar a little fatter or thinner.

use super::mean;

/// The widest bar of any symbology, in modules.
const WIDEST_BAR: u32 = 9;
/// Code 39 and Codabar have a gap of any width after so many bars and spaces.
const CHARACTER_LENGTHS: [usize; 3] = [usize::MAX, 10, 8];
/// Bars and spaces that repeat as soon as this are hatching or a scale.
const LONGEST_PERIOD: usize = 20;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Width {
    Modules(u32),
    Wide,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Widths {
    /// Bars and spaces in turn, from a bar to a bar.
    pub elements: Vec<Width>,
    /// In the picture's dots.
    pub module: f64,
    /// Of a wide element to a module.
    pub ratio: f64,
}

impl Widths {
    /// `None` unless the lengths are like those of a bar code.
    pub(super) fn of(lengths: &[u32]) -> Option<Widths> {
        // Where a module is one dot, a dot more is another width.
        let slacks = || 0..=u32::from(!lengths.contains(&1));
        let two = |slack| CHARACTER_LENGTHS.into_iter().find_map(|length| two_widths(lengths, slack, length));
        let mut readings = slacks().flat_map(|slack| [modular(lengths, slack), two(slack)]).flatten();
        readings.find(Widths::carries_data)
    }

    fn carries_data(&self) -> bool {
        let all = &self.elements;
        let varies = |first: usize| {
            let kind = || all.iter().skip(first).step_by(2);
            let narrow = kind().filter(|&&width| width == Width::Modules(1)).count();
            narrow >= 2 && kind().count() - narrow >= 2
        };
        let repeats = |period: usize| all.iter().zip(all.iter().skip(period)).all(|(one, other)| one == other);
        let too_wide = |width: &Width| matches!(width, Width::Modules(count) if *count > WIDEST_BAR);
        // Some symbologies say everything with their bars.
        let even_spaces = all.iter().skip(1).step_by(2).all(|&width| width == Width::Modules(1));
        varies(0)
            && (varies(1) || even_spaces)
            && !all.iter().step_by(2).any(too_wide)
            && !(2..=LONGEST_PERIOD.min(all.len() / 3)).step_by(2).any(repeats)
    }
}

/// The module, and how much longer than its modules a bar is. A space is as much shorter.
fn narrow(lengths: &[u32], slack: u32) -> Option<(f64, f64)> {
    let [bar, space] = [0, 1].map(|first| {
        let kind = || lengths.iter().copied().skip(first).step_by(2);
        let least = kind().min()?;
        mean(kind().filter(|&length| length <= least + slack))
    });
    let (module, gain) = ((bar? + space?) / 2.0, (bar? - space?) / 2.0);
    (gain.abs() <= 0.3 * module).then_some((module, gain))
}

fn without_gain(lengths: &[u32], gain: f64) -> impl Iterator<Item = f64> + Clone {
    lengths.iter().zip([gain, -gain].into_iter().cycle()).map(|(&length, gain)| f64::from(length) - gain)
}

fn modular(dots: &[u32], slack: u32) -> Option<Widths> {
    let (rough, gain) = narrow(dots, slack)?;
    let lengths = without_gain(dots, gain);
    let count = |length: f64, module: f64| (length / module).round().max(1.0);
    // Short elements are counted rightly even with a rough module, and give a better one for the long.
    let refined = |module: f64, most: f64| {
        let sure = lengths.clone().filter(|&length| count(length, module) <= most);
        sure.clone().sum::<f64>() / sure.map(|length| count(length, module)).sum::<f64>()
    };
    let module = if slack == 0 { rough } else { refined(refined(rough, 2.0), 4.0) };
    let tolerance = if slack == 0 { 0.01 } else { (0.42 * module).min(1.2) };
    let elements = lengths.clone().map(|length| {
        let count = count(length, module);
        ((length - count * module).abs() <= tolerance).then_some(Width::Modules(count as u32))
    });
    let elements: Vec<Width> = elements.collect::<Option<_>>()?;
    // Rounding gives the bars of one width two lengths at most, and so the spaces.
    let is_even = |first: usize, count: u32| {
        let kind = dots.iter().zip(&elements).skip(first).step_by(2);
        let alike = kind.filter(|(_, width)| **width == Width::Modules(count)).map(|(length, _)| length);
        alike.clone().min().zip(alike.max()).is_none_or(|(least, most)| most - least <= 1)
    };
    (1..=WIDEST_BAR).all(|count| is_even(0, count) && is_even(1, count)).then_some(())?;
    // Two widths in a ratio that is not whole must keep that ratio.
    let has = |count| elements.contains(&Width::Modules(count));
    (slack == 0 || (has(2) && has(3))).then_some(Widths { elements, module, ratio: 2.0 })
}

fn two_widths(lengths: &[u32], slack: u32, character: usize) -> Option<Widths> {
    if character != usize::MAX && !(lengths.len() + 1).is_multiple_of(character) {
        return None;
    }
    let (module, gain) = narrow(lengths, slack)?;
    let is_gap = |index: usize| (index + 1).is_multiple_of(character);
    let lengths = without_gain(lengths, gain).enumerate();
    let wides = lengths.clone().filter(|&(index, length)| !is_gap(index) && length > 1.6 * module);
    let wide = wides.clone().map(|(_, length)| length).sum::<f64>() / wides.count().max(1) as f64;
    let is_near = |length: f64, ideal: f64| (length - ideal).abs() <= f64::from(slack) + 0.01;
    let elements = lengths.map(|(index, length)| match is_gap(index) {
        true => Some(Width::Modules((length / module).round().max(1.0) as u32)),
        false if is_near(length, module) => Some(Width::Modules(1)),
        false => is_near(length, wide).then_some(Width::Wide),
    });
    let ratio = wide / module;
    (1.8..=3.5).contains(&ratio).then_some(())?;
    Some(Widths { elements: elements.collect::<Option<_>>()?, module, ratio })
}

#[cfg(test)]
mod tests {
    use super::*;

    const COUNTS: [u32; 25] = [2, 1, 1, 2, 1, 4, 1, 3, 2, 1, 3, 1, 1, 1, 4, 2, 1, 2, 2, 3, 3, 1, 1, 1, 2];

    /// Each edge is rounded to a dot, and each bar ends `gain` dots late.
    fn printed(widths: impl Iterator<Item = f64>, gain: f64) -> Vec<u32> {
        let (mut exact, mut edge) = (0.0, 0);
        let lengths = widths.zip([gain, 0.0].into_iter().cycle()).map(|(width, late)| {
            exact += width;
            let start = std::mem::replace(&mut edge, (exact + late).round() as u32);
            edge - start
        });
        lengths.collect()
    }

    #[test]
    fn modules_are_counted_through_rounding_and_gain() {
        for (module, gain) in [(1.0, 0.0), (2.0, 0.0), (2.5, 0.0), (3.3, 0.0), (3.9, 1.0), (4.0, -1.0), (7.8, 1.0)] {
            let lengths = printed(COUNTS.iter().map(|&count| f64::from(count) * module), gain);
            let elements = Widths::of(&lengths).map(|widths| widths.elements);
            assert_eq!(elements, Some(COUNTS.map(Width::Modules).to_vec()), "{module} {gain}");
        }
    }

    #[test]
    fn two_widths_keep_their_ratio_whatever_the_gap_between_characters() {
        let widths = Widths::of(&[4, 10, 4, 4, 10, 4, 10, 4, 4, 7, 10, 4, 4, 4, 4, 10, 4, 4, 10]).unwrap();
        assert_eq!((widths.module, widths.ratio), (4.0, 2.5));
        assert_eq!(widths.elements[8..11], [Width::Modules(1), Width::Modules(2), Width::Wide]);
    }

    #[test]
    fn stripes_scales_and_uneven_rules_are_no_bar_codes() {
        let repeated = |unit: &[u32]| unit.iter().copied().cycle().take(61).collect::<Vec<_>>();
        let uneven = vec![3, 5, 8, 3, 3, 13, 5, 3, 7, 10, 3, 4, 11, 3, 6, 8, 3, 3, 14];
        for lengths in [repeated(&[3]), repeated(&[2, 6]), repeated(&[4, 2, 2, 2, 2, 4]), uneven] {
            assert_eq!(Widths::of(&lengths), None, "{lengths:?}");
        }
    }
}
