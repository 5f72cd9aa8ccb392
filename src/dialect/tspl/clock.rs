//! The clock's variables, and the patterns of `FORMAT$`.

use crate::model::{ClockField, DAY_NAMES, MONTH_NAMES, Offset, Part, Unit};

/// With or without `@` ahead of them.
const VARIABLES: [(&str, Unit); 6] = [
    ("YEAR", Unit::Year2),
    ("MONTH", Unit::Month),
    ("DATE", Unit::Day),
    ("HOUR", Unit::Hour24),
    ("MINUTE", Unit::Minute),
    ("SECOND", Unit::Second),
];

/// The styles that have names, and what they are taken to show.
pub const STYLES: [(&str, &str); 7] = [
    ("General Date", "m/d/yyyy h:nn:ss AM/PM"),
    ("Long Date", "dddd, mmmm dd yyyy"),
    ("Medium Date", "dd-mmm-yy"),
    ("Short Date", "m/d/yyyy"),
    ("Long Time", "h:nn:ss AM/PM"),
    ("Medium Time", "hh:nn AM/PM"),
    ("Short Time", "hh:nn"),
];

#[derive(Clone, Copy)]
enum Shown {
    Padded,
    /// From 1 to this, with no zeros ahead.
    Bare(u32),
    Names(&'static [&'static str]),
    /// The first three letters of each.
    Short(&'static [&'static str]),
}

const FROM_SUNDAY: &[&str] = &["2", "3", "4", "5", "6", "7", "1"];
const QUARTERS: &[&str] = &["1", "1", "1", "2", "2", "2", "3", "3", "3", "4", "4", "4"];

/// A pattern stands ahead of those that it starts with.
const PATTERNS: [(&str, Unit, Shown); 22] = [
    ("yyyy", Unit::Year4, Shown::Padded),
    ("yy", Unit::Year2, Shown::Padded),
    ("y", Unit::DayOfYear, Shown::Bare(366)),
    ("q", Unit::Month, Shown::Names(QUARTERS)),
    ("mmmm", Unit::Month, Shown::Names(&MONTH_NAMES)),
    ("mmm", Unit::Month, Shown::Short(&MONTH_NAMES)),
    ("mm", Unit::Month, Shown::Padded),
    ("m", Unit::Month, Shown::Bare(12)),
    ("dddd", Unit::Weekday, Shown::Names(&DAY_NAMES)),
    ("ddd", Unit::Weekday, Shown::Short(&DAY_NAMES)),
    ("dd", Unit::Day, Shown::Padded),
    ("d", Unit::Day, Shown::Bare(31)),
    ("w", Unit::Weekday, Shown::Names(FROM_SUNDAY)),
    ("hh", Unit::Hour24, Shown::Padded),
    ("h", Unit::Hour12, Shown::Bare(12)),
    ("nn", Unit::Minute, Shown::Padded),
    ("ss", Unit::Second, Shown::Padded),
    ("AM/PM", Unit::HalfDay, Shown::Names(&["AM", "PM"])),
    ("am/pm", Unit::HalfDay, Shown::Names(&["am", "pm"])),
    ("A/P", Unit::HalfDay, Shown::Names(&["A", "P"])),
    ("a/p", Unit::HalfDay, Shown::Names(&["a", "p"])),
    ("AMPM", Unit::HalfDay, Shown::Names(&["AM", "PM"])),
];

fn field(unit: Unit, shown: Shown, offset: Offset) -> ClockField {
    let plain = ClockField::new(unit, offset);
    match shown {
        Shown::Padded => plain,
        Shown::Bare(last) => plain.named((1..=last).map(|number| number.to_string())),
        Shown::Names(names) => plain.named(names.iter().copied()),
        Shown::Short(names) => plain.named(names.iter().filter_map(|name| name.get(..3))),
    }
}

/// `name` is in capitals.
pub fn variable(name: &str) -> Option<ClockField> {
    let (unit, shown) = match name {
        "@YEAR" => (Unit::Year4, Shown::Padded),
        "@DAY" => (Unit::Weekday, Shown::Names(&["02", "03", "04", "05", "06", "07", "01"])),
        "WEEK" => (Unit::Weekday, Shown::Names(&["1", "2", "3", "4", "5", "6", "0"])),
        _ => (VARIABLES.iter().find(|variable| variable.0 == name.trim_start_matches('@'))?.1, Shown::Padded),
    };
    Some(field(unit, shown, Offset::default()))
}

/// The parts that a pattern shows. The error is the letters that cannot be read.
pub fn format(pattern: &str, offset: Offset) -> Result<Vec<Part>, &'static str> {
    let lower = pattern.to_ascii_lowercase();
    let is_half_day = ["am/pm", "a/p", "ampm"].iter().any(|letters| lower.contains(letters));
    let (mut parts, mut rest, mut after_hour) = (Vec::new(), pattern, false);
    while let Some(first) = rest.chars().next() {
        let starts = |letters: &str| rest.get(..letters.len()).is_some_and(|typed| typed.eq_ignore_ascii_case(letters));
        let exact = PATTERNS.iter().find(|known| known.1 == Unit::HalfDay && rest.starts_with(known.0));
        let found = exact.or_else(|| PATTERNS.iter().find(|known| starts(known.0)));
        // The model has no number that starts at 0 and is not padded.
        let unread = ["ww", "ddddd", "ttttt"].into_iter().find(|letters| starts(letters));
        let unread = unread.or_else(|| ["n", "s", "c"].into_iter().find(|letter| found.is_none() && starts(letter)));
        unread.map_or(Ok(()), Err)?;
        let mut used = first.len_utf8();
        parts.push(match found {
            Some(&(letters, unit, shown)) => {
                let unit = match letters {
                    "hh" if is_half_day => Unit::Hour12,
                    "mm" if after_hour => Unit::Minute,
                    "h" if !is_half_day => return Err(letters),
                    "m" if after_hour => return Err(letters),
                    _ => unit,
                };
                (used, after_hour) = (letters.len(), letters.starts_with('h'));
                Part::Clock(field(unit, shown, offset))
            }
            None if first == '\\' => {
                let next = rest.chars().nth(1);
                used += next.map_or(0, char::len_utf8);
                Part::Literal(next.into_iter().collect())
            }
            None if first == '"' => {
                let inside = rest.split('"').nth(1).unwrap_or_default();
                used += inside.len() + 1;
                Part::Literal(inside.into())
            }
            None => Part::Literal(first.into()),
        });
        rest = rest.get(used..).unwrap_or_default();
    }
    Ok(parts)
}

/// What a field that counts from 1 shows for each of its values.
pub fn values(field: &ClockField) -> Option<Vec<String>> {
    let (last, width) = match field.unit {
        _ if field.names.is_some() => return field.names.as_deref().map(<[String]>::to_vec),
        Unit::Month | Unit::Hour12 => (12, 2),
        Unit::Day => (31, 2),
        Unit::DayOfYear => (366, 3),
        _ => return None,
    };
    Some((1..=last).map(|number: u32| format!("{number:0width$}")).collect())
}

/// The expression that shows a field.
pub fn spell(wanted: &ClockField) -> Option<String> {
    let Offset { minutes, months, days } = wanted.offset;
    let moves = [("n", minutes), ("m", months), ("d", days)].into_iter().filter(|(_, count)| *count != 0);
    let date =
        moves.fold("NOW".to_owned(), |date, (interval, count)| format!("DATEADD(\"{interval}\",{count},{date})"));
    let shown = |pattern: &str| format!("FORMAT$({date},\"{pattern}\")");
    let is_wanted = |unit, shown| unit == wanted.unit && field(unit, shown, wanted.offset) == *wanted;
    match (wanted.unit, &wanted.names) {
        (Unit::Year1, None) => Some(format!("RIGHT$({},1)", shown("yy"))),
        (Unit::DayOfYear, None) => Some(format!("RIGHT$(\"00\"+{},3)", shown("y"))),
        (Unit::Hour12, None) => Some(format!("LEFT$({},2)", shown("hh AM/PM"))),
        (Unit::Hour12, _) => {
            is_wanted(Unit::Hour12, Shown::Bare(12)).then(|| format!("LTRIM$(LEFT$({},2),\"0\")", shown("hh AM/PM")))
        }
        _ => PATTERNS.iter().find(|known| is_wanted(known.1, known.2)).map(|known| shown(known.0)),
    }
}
