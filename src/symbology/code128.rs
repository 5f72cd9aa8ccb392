//! Code 128: the bars and the reading of a plan of symbol characters.

use super::code128_subsets::{Step, Subset, plan};
use super::digits;
use super::error::Fault;
use super::marks::{FNC1, FNC2, FNC3, FNC4, GROUP_SEPARATOR, SHIFT, is_mark};
use super::symbol::{Pattern, Symbol, caption_of, unpacked};

#[rustfmt::skip]
const WIDTHS: [[u8; 6]; 106] = unpacked([
    212222, 222122, 222221, 121223, 121322, 131222, 122213, 122312, 132212, 221213,
    221312, 231212, 112232, 122132, 122231, 113222, 123122, 123221, 223211, 221132,
    221231, 213212, 223112, 312131, 311222, 321122, 321221, 312212, 322112, 322211,
    212123, 212321, 232121, 111323, 131123, 131321, 112313, 132113, 132311, 211313,
    231113, 231311, 112133, 112331, 132131, 113123, 113321, 133121, 313121, 211331,
    231131, 213113, 213311, 213131, 311123, 311321, 331121, 312113, 312311, 332111,
    314111, 221411, 431111, 111224, 111422, 121124, 121421, 141122, 141221, 112214,
    112412, 122114, 122411, 142112, 142211, 241211, 221114, 413111, 241112, 134111,
    111242, 121142, 121241, 114212, 124112, 124211, 411212, 421112, 421211, 212141,
    214121, 412121, 111143, 111341, 131141, 114113, 114311, 411113, 411311, 113141,
    114131, 311141, 411131, 211412, 211214, 211232,
]);
const STOP: [u8; 7] = [2, 3, 3, 1, 1, 1, 2];
const CHECK_MODULUS: usize = 103;

pub(super) fn encode(data: &str) -> Result<Symbol, Fault> {
    let steps = plan(data)?;
    let mut values = values(&steps);
    // The start character and the one after it both weigh 1.
    let weighted = values.iter().enumerate().map(|(position, value)| position.max(1) * value);
    values.push(weighted.fold(0, |sum, term| (sum + term) % CHECK_MODULUS));
    let mut bars = Vec::with_capacity(6 * values.len() + 7);
    values.iter().filter_map(|value| WIDTHS.get(*value)).for_each(|widths| bars.extend_from_slice(widths));
    bars.extend_from_slice(&STOP);
    let scanned = read(&steps, Some(GROUP_SEPARATOR));
    let caption = if data.contains(FNC1) { caption_of(&read(&steps, None)) } else { caption_of(&scanned) };
    Ok(Symbol { pattern: Pattern::Modules(bars), scanned, caption, wrong_check: None })
}

/// The data and the modulo 10 digit that ends a shipping container code. Marks do not count.
pub(super) fn with_gs1_check(data: &str) -> Result<String, Fault> {
    let values = digits::parse(&data.replace(is_mark, ""))?;
    Ok(format!("{data}{}", digits::character(digits::gs1_check(&values))))
}

pub(super) fn spell_plan(data: &str) -> Result<String, Fault> {
    let mut spelling = String::new();
    for step in plan(data)? {
        match step {
            Step::Enter(subset) => spelling.push(subset.mark()),
            Step::Shift => spelling.push(SHIFT),
            Step::Single(c) => spelling.push(c),
            Step::Pair(pair) => spelling.extend(pair_digits(pair)),
        }
    }
    Ok(spelling)
}

fn pair_digits(pair: u8) -> [char; 2] {
    [pair / 10, pair % 10].map(digits::character)
}

fn values(steps: &[Step]) -> Vec<usize> {
    let mut current = None;
    let value_of = |step: &Step| match *step {
        Step::Enter(subset) => {
            let (start, switch) = match subset {
                Subset::A => (103, 101),
                Subset::B => (104, 100),
                Subset::C => (105, 99),
            };
            if current.replace(subset).is_none() { start } else { switch }
        }
        Step::Shift => 98,
        Step::Pair(pair) => usize::from(pair),
        Step::Single(FNC1) => 102,
        Step::Single(FNC2) => 97,
        Step::Single(FNC3) => 96,
        Step::Single(FNC4) if current == Some(Subset::A) => 101,
        Step::Single(FNC4) => 100,
        Step::Single(control @ ..' ') => control as usize + 64,
        Step::Single(printable) => printable as usize - 32,
    };
    let mut values = Vec::with_capacity(steps.len() + 1);
    values.extend(steps.iter().map(value_of));
    values
}

/// The text that the steps stand for, with `separator` for each FNC1 but a leading one.
fn read(steps: &[Step], separator: Option<char>) -> String {
    let mut text = String::with_capacity(2 * steps.len());
    let (mut upper_latched, mut upper_once) = (false, false);
    for (position, step) in steps.iter().filter(|step| !matches!(step, Step::Enter(_))).enumerate() {
        match *step {
            Step::Enter(_) | Step::Shift | Step::Single(FNC2 | FNC3) => {}
            Step::Single(FNC1) => text.extend(separator.filter(|_| position > 0)),
            Step::Single(FNC4) => {
                upper_latched ^= upper_once;
                upper_once = !upper_once;
            }
            Step::Single(c) => {
                text.push(if upper_latched == upper_once { c } else { char::from(c as u8 | 0x80) });
                upper_once = false;
            }
            Step::Pair(pair) => text.extend(pair_digits(pair)),
        }
    }
    text
}
