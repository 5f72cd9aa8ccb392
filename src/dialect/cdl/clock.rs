//! The letters after `STX T` and `STX D`. Each stands for one character of the date or time.

use std::ops::Range;

use super::units::LARGEST_NUMBER;
use crate::model::{ClockField, Content, DAY_NAMES, MONTH_NAMES, Offset, Part, Unit};

struct Group {
    letters: &'static str,
    unit: Unit,
    words: &'static [&'static str],
    /// The last of its numbers, if they start at 1; only then can the model show some of their digits.
    last: Option<usize>,
}

const fn number(letters: &'static str, unit: Unit, last: Option<usize>) -> Group {
    Group { letters, unit, words: &[], last }
}

const fn named(letters: &'static str, unit: Unit, words: &'static [&'static str]) -> Group {
    Group { letters, unit, words, last: None }
}

static GROUPS: [Group; 12] = [
    number("A", Unit::Weekday, None),
    named("BCD", Unit::Weekday, &DAY_NAMES),
    number("EF", Unit::Month, Some(12)),
    named("GHIJKLMNO", Unit::Month, &MONTH_NAMES),
    number("PQ", Unit::Day, Some(31)),
    number("RSTU", Unit::Year4, None),
    number("VW", Unit::Hour24, None),
    number("XY", Unit::Hour12, Some(12)),
    number("Za", Unit::Minute, None),
    named("bc", Unit::HalfDay, &["AM", "PM"]),
    number("def", Unit::DayOfYear, Some(366)),
    number("gh", Unit::Second, None),
];

impl Group {
    /// What a run of its letters shows.
    fn field(&self, run: Range<usize>, offset: Offset) -> Option<ClockField> {
        let width = self.letters.len();
        let plain = |unit| ClockField::new(unit, offset);
        let cut = |whole: String| whole.get(run.clone()).unwrap_or_default().to_ascii_uppercase();
        Some(match (self.unit, self.letters.get(run.clone())?) {
            _ if !self.words.is_empty() => {
                plain(self.unit).named(self.words.iter().map(|word| cut(format!("{word:width$}"))))
            }
            (unit, letters) if letters == self.letters => plain(unit),
            (_, "TU") => plain(Unit::Year2),
            (_, "U") => plain(Unit::Year1),
            (unit, _) => plain(unit).named((1..=self.last?).map(|number| cut(format!("{number:0width$}")))),
        })
    }
}

/// `None` if the pattern takes a year, hour, minute or second apart in a way that the model cannot.
pub fn read(mut pattern: &str, offset: Offset) -> Option<Content> {
    let mut content = Content::new();
    while let Some(first) = pattern.chars().next() {
        let Some((group, start)) = GROUPS.iter().find_map(|group| Some((group, group.letters.find(first)?))) else {
            match content.last_mut() {
                Some(Part::Literal(text)) => text.push(first),
                _ => content.push(Part::Literal(first.into())),
            }
            pattern = pattern.strip_prefix(first)?;
            continue;
        };
        let length =
            group.letters.bytes().skip(start).zip(pattern.bytes()).take_while(|(own, sent)| own == sent).count();
        content.push(Part::Clock(group.field(start..start + length, offset)?));
        pattern = pattern.get(length..)?;
    }
    Some(content)
}

pub fn letters(field: &ClockField) -> Option<&'static str> {
    let unit = if matches!(field.unit, Unit::Year1 | Unit::Year2) { Unit::Year4 } else { field.unit };
    GROUPS.iter().filter(|group| group.unit == unit).find_map(|group| {
        let width = group.letters.len();
        let mut runs = (0..width).flat_map(|start| (start + 1..=width).rev().map(move |end| start..end));
        group.letters.get(runs.find(|run| group.field(run.clone(), field.offset).as_ref() == Some(field))?)
    })
}

/// The offset of a `t` command.
pub fn offset(unit: u8, amount: i64) -> Option<Offset> {
    let amount = i32::try_from(amount).ok().filter(|amount| amount.unsigned_abs() <= LARGEST_NUMBER)?;
    let (months, days) = match unit {
        b'Y' => (12 * amount, 0),
        b'M' => (amount, 0),
        b'W' => (0, 7 * amount),
        _ => (0, amount),
    };
    Some(Offset { minutes: 0, months, days })
}

/// The `t` command, which has one unit.
pub fn command(wanted: Offset) -> Option<String> {
    let amounts = [(b'D', wanted.days), (b'W', wanted.days / 7), (b'M', wanted.months), (b'Y', wanted.months / 12)];
    let (unit, amount) = amounts.into_iter().find(|&(unit, amount)| offset(unit, amount.into()) == Some(wanted))?;
    Some(format!("t{}{}{:04}", char::from(unit), if amount < 0 { "-" } else { "" }, amount.unsigned_abs()))
}
