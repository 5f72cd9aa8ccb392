//! The kinds of DataBar that hold a GTIN and nothing else.

use std::ops::RangeInclusive;

use super::character::{INSIDE, LIMITED, LIMITED_CHECK, OUTSIDE, checksum};
use super::row::{self, Bars, GUARD};
use crate::symbology::digits::{self, Checked, gs1_check};
use crate::symbology::error::Fault;
use crate::symbology::symbol::{Pattern, Row, Symbol};

/// The application identifier that a scanner puts ahead of the digits.
pub const GTIN_AI: &str = "01";
const PAYLOAD_DIGITS: usize = 13;

const OMNI_HEIGHT: u8 = 33;
const STACKED_HEIGHTS: [u8; 2] = [5, 7];
const LIMITED_HEIGHT: u8 = 10;

const FINDERS: [u32; 9] = [382, 355, 337, 319, 274, 256, 238, 157, 139];
const INSIDE_VALUES: u64 = 1597;
const HALF_VALUES: u64 = 2841 * INSIDE_VALUES;
/// On the right, this finder has its one dark separator module moved on from here, over the start of a wide bar.
const SHIFTED_SEPARATOR: (u32, usize) = (319, 28);

const LIMITED_VALUES: u64 = 2_013_571;
const LIMITED_END: [u8; 3] = [1, 1, 5];
/// The 89 check characters, in order of checksum.
#[rustfmt::skip]
const LIMITED_CHECKS: [RangeInclusive<u32>; 16] = [
    0..=43, 45..=45, 52..=52, 57..=57, 63..=66, 73..=79, 82..=82, 126..=130, 132..=132, 141..=146, 210..=217,
    220..=220, 316..=320, 322..=323, 326..=326, 337..=337,
];

pub fn encode_omnidirectional(data: &str) -> Result<Symbol, Fault> {
    let gtin = Gtin::new(data)?;
    let [left, right] = gtin.halves();
    let bars = right.leftward(left.rightward(Bars::new(false))).then(&GUARD);
    Ok(gtin.symbol(vec![Row { cells: bars.cells, height: OMNI_HEIGHT }]))
}

pub fn encode_stacked(data: &str) -> Result<Symbol, Fault> {
    let gtin = Gtin::new(data)?;
    let [top, bottom] = two_rows(&gtin.halves()).map(|bars| bars.cells);
    // Opposite to the rows where they agree, and otherwise to the module before.
    let mut last = false;
    let between = top.iter().zip(&bottom).skip(1).map(|(above, below)| {
        last = if above == below { !above } else { !last };
        last
    });
    let between = row::separator(row::with_margins([false].into_iter().chain(between).collect()));
    let [upper, lower] = STACKED_HEIGHTS;
    Ok(gtin.symbol(vec![Row { cells: top, height: upper }, between, Row { cells: bottom, height: lower }]))
}

pub fn encode_stacked_omni(data: &str) -> Result<Symbol, Fault> {
    let gtin = Gtin::new(data)?;
    let halves = gtin.halves();
    let ([top, bottom], [_, right]) = (two_rows(&halves), &halves);
    let mut over_bottom = bottom.separator();
    let (finder, at) = SHIFTED_SEPARATOR;
    if right.finder == finder {
        over_bottom.swap(at, at + 1);
    }
    let [under, middle, over] = [top.separator(), row::chequered(top.cells.len()), over_bottom].map(row::separator);
    let [top, bottom] = [top, bottom].map(|bars| Row { cells: bars.cells, height: OMNI_HEIGHT });
    Ok(gtin.symbol(vec![top, under, middle, over, bottom]))
}

pub fn encode_limited(data: &str) -> Result<Symbol, Fault> {
    let gtin = Gtin::new(data)?;
    if gtin.number.digits.first().is_some_and(|first| *first > 1) {
        return Err(Fault::Needs("a GTIN that begins with 0 or 1"));
    }
    let [left, right] = split(gtin.value, LIMITED_VALUES).map(|value| LIMITED.widths(value as u32));
    let sum = checksum(&[left.as_slice(), &right].concat(), 0, 89);
    let check = LIMITED_CHECK.widths(LIMITED_CHECKS.into_iter().flatten().nth(sum as usize).unwrap_or_default());
    let bars = Bars::new(false).then(&left).then(&check).then(&GUARD).then(&right).then(&LIMITED_END);
    Ok(gtin.symbol(vec![Row { cells: bars.cells, height: LIMITED_HEIGHT }]))
}

struct Gtin {
    /// The digits before the check digit, which has no bars: the scanner works it out.
    value: u64,
    number: Checked,
}

impl Gtin {
    fn new(data: &str) -> Result<Self, Fault> {
        let given = digits::parse(data)?;
        if given.len() > PAYLOAD_DIGITS + 1 {
            return Err(Fault::DigitCount { found: given.len(), allowed: "up to 14" });
        }
        let padded = [vec![0; PAYLOAD_DIGITS.saturating_sub(given.len())], given].concat();
        let value = padded.iter().take(PAYLOAD_DIGITS).fold(0, |value, digit| value * 10 + u64::from(*digit));
        Ok(Self { value, number: Checked::new(padded, PAYLOAD_DIGITS, gs1_check) })
    }

    fn halves(&self) -> [Half; 2] {
        let [left, right] = split(self.value, HALF_VALUES).map(|half| {
            let [outside, inside] = split(half, INSIDE_VALUES);
            [OUTSIDE.widths(outside as u32), INSIDE.widths(inside as u32)]
        });
        let sum = checksum(&[left.concat(), right.concat()].concat(), 0, 79);
        // Two of the 81 pairs of finders are not used.
        let pair = [8, 72].into_iter().fold(sum, |pair, unused| pair + u32::from(pair >= unused)) as usize;
        [(left, pair / 9), (right, pair % 9)].map(|([outside, inside], finder)| Half {
            outside,
            finder: FINDERS.get(finder).copied().unwrap_or_default(),
            inside,
        })
    }

    fn symbol(&self, rows: Vec<Row>) -> Symbol {
        let Checked { digits, wrong_check } = &self.number;
        let mut gtin = digits::spell(digits);
        if let Some(right) = wrong_check {
            gtin.pop();
            gtin.push(*right);
        }
        let (scanned, caption) = (format!("{GTIN_AI}{gtin}"), format!("({GTIN_AI}){gtin}"));
        Symbol { caption, wrong_check: *wrong_check, ..Symbol::new(Pattern::Stacked(rows), scanned) }
    }
}

fn split(value: u64, base: u64) -> [u64; 2] {
    [value / base, value % base]
}

struct Half {
    outside: Vec<u8>,
    finder: u32,
    inside: Vec<u8>,
}

impl Half {
    fn rightward(&self, bars: Bars) -> Bars {
        bars.then(&self.outside).then_finder(self.finder, false).then_backwards(&self.inside)
    }

    fn leftward(&self, bars: Bars) -> Bars {
        bars.then(&self.inside).then_finder(self.finder, true).then_backwards(&self.outside)
    }
}

fn two_rows([left, right]: &[Half; 2]) -> [Bars; 2] {
    [left.rightward(Bars::new(false)), right.leftward(Bars::new(true))].map(|bars| bars.then(&GUARD))
}
