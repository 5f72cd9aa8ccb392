//! Spells a clock field as a variable.

use std::collections::BTreeMap;

use super::super::ENCODING;
use crate::model::{ClockField, Offset, Part, Unit};

/// The lists of names that a format sets, each with its type digit, by system variable.
pub type Tables = BTreeMap<&'static str, String>;

const DAY: i32 = 24 * 60;
const LARGEST_OFFSET: i32 = 9999;
const LONGEST_SHIFT_NAME: usize = 5;
const LONGEST_LIST: usize = 130;

/// A unit, the name for its variable, and its type and style.
const NUMBERS: [(Unit, &str, &str); 12] = [
    (Unit::Year1, "Year", "61"),
    (Unit::Year2, "Year", "62"),
    (Unit::Year4, "Year", "63"),
    (Unit::Week, "Week", "64"),
    (Unit::Month, "Month", "71"),
    (Unit::Day, "Day", "51"),
    (Unit::FixedDayOfYear, "Day", "55"),
    (Unit::DayOfYear, "Day", "56"),
    (Unit::Hour24, "Hour", "34"),
    (Unit::Hour12, "Hour", "84"),
    (Unit::Minute, "Min", "35"),
    (Unit::Second, "Sec", "36"),
];

/// A unit, the longest name that a table takes, the table, and the type and style that use it.
const LISTS: [(Unit, usize, &str, &str); 6] = [
    (Unit::Weekday, 1, "SYSDAY1", "52"),
    (Unit::Weekday, 3, "SYSDAY3", "53"),
    (Unit::Weekday, usize::MAX, "SYSDAY", "54"),
    (Unit::Month, 1, "SYSMON1", "74"),
    (Unit::Month, 3, "SYSMON3", "72"),
    (Unit::Month, usize::MAX, "SYSMONTH", "73"),
];

pub fn shows(field: &ClockField) -> bool {
    let is_plain = |name: &String| name.chars().all(|c| c != ',' && !c.is_control() && ENCODING.holds(c));
    let names = names(field);
    names.iter().all(is_plain)
        && names.join(",").len() <= LONGEST_LIST
        && define(field, &mut &[][..], &mut Tables::default()).is_some()
}

pub fn name_lists(unit: Unit) -> usize {
    match unit {
        Unit::HalfDay => usize::MAX,
        _ => LISTS.iter().filter(|list| list.0 == unit).count().max(1),
    }
}

/// A name for the variable, and its definition. An am or pm among the parts that follow is taken into it.
pub fn define(field: &ClockField, following: &mut &[Part], tables: &mut Tables) -> Option<(&'static str, String)> {
    let number = NUMBERS.iter().find(|number| number.0 == field.unit).filter(|_| field.names.is_none());
    match (field.unit, number) {
        (Unit::Hour24 | Unit::Hour12 | Unit::Minute | Unit::Second, _) => {
            let (_, name, style) = number?;
            let minutes = field.offset.minutes % DAY;
            let half_days = (field.unit != Unit::Hour24).then(|| take_half_day(field.offset, following)).flatten();
            Some((name, match half_days {
                Some(names) => format!("8{}{minutes:+},{names}", style.get(1..)?),
                None if minutes == 0 => (*style).to_owned(),
                None => format!("{style}{minutes:+}"),
            }))
        }
        (Unit::HalfDay, _) => shift(&[0, 12 * 60], field, tables),
        (Unit::Shift, _) => shift(&field.shift_starts, field, tables),
        (_, Some((_, name, style))) => Some((name, format!("{style}{}", date_offset(field.offset)?))),
        (unit, None) => {
            let names = names(field);
            let longest = names.iter().map(|name| name.chars().count()).max()?;
            let mut lists = LISTS.iter().filter(|list| list.0 == unit && longest <= list.1);
            let (.., style) = lists.find(|(_, _, table, style)| claim(tables, table, style, &names))?;
            Some((if unit == Unit::Month { "Month" } else { "Day" }, format!("{style}{}", date_offset(field.offset)?)))
        }
    }
}

/// Weekdays and shifts are printed from a table even when they are numbers.
fn names(field: &ClockField) -> Vec<String> {
    let count = match field.unit {
        Unit::Weekday => 7,
        Unit::HalfDay => 2,
        Unit::Shift => field.shift_starts.len(),
        _ => 0,
    };
    field.names.as_deref().map_or_else(|| (1..=count).map(|number| number.to_string()).collect(), <[String]>::to_vec)
}

/// Whether the table is free for these names, or holds them already.
fn claim(tables: &mut Tables, table: &'static str, style: &str, names: &[String]) -> bool {
    let list = format!("{}{}", style.get(..1).unwrap_or_default(), names.join(","));
    *tables.entry(table).or_insert_with(|| list.clone()) == list
}

/// The printer adds am or pm only to the end of a time, so any text between them becomes part of both names.
fn take_half_day(offset: Offset, following: &mut &[Part]) -> Option<String> {
    let (between, field, rest) = match *following {
        [Part::Clock(field), rest @ ..] => ("", field, rest),
        [Part::Literal(between), Part::Clock(field), rest @ ..] => (between.as_str(), field, rest),
        _ => return None,
    };
    if field.unit != Unit::HalfDay || field.offset.minutes != offset.minutes || between.contains(',') {
        return None;
    }
    *following = rest;
    Some(names(field).iter().map(|name| format!("{between}{name}")).collect::<Vec<_>>().join(","))
}

fn shift(starts: &[u16], field: &ClockField, tables: &mut Tables) -> Option<(&'static str, String)> {
    let names = names(field);
    let fits = (1..=24).contains(&starts.len()) && names.iter().all(|name| name.chars().count() <= LONGEST_SHIFT_NAME);
    let times = starts.iter().map(|&start| {
        let minute = (i32::from(start) - field.offset.minutes % DAY).rem_euclid(DAY);
        format!("{:02}{:02}", minute / 60, minute % 60)
    });
    (fits && claim(tables, "SYSSHIFT", "9", &names)).then(|| ("Shift", format!("9{}", times.collect::<Vec<_>>().join(","))))
}

/// Days, the minute after midnight at which the date changes, and months. Days and months cannot both be set.
fn date_offset(Offset { minutes, months, days }: Offset) -> Option<String> {
    let days = days.checked_add(minutes / DAY)?;
    let in_range = [days, months].iter().all(|offset| (-LARGEST_OFFSET..=LARGEST_OFFSET).contains(offset));
    match (days, -(minutes % DAY), months) {
        (0, 0, 0) => Some(String::new()),
        (_, rollover, _) => (in_range && (days == 0 || months == 0)).then(|| format!("{days:+},{rollover},{months}")),
    }
}
