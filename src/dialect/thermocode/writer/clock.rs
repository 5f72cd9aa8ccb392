//! Spells a clock field as a variable.

use std::collections::BTreeMap;

use super::super::ENCODING;
use super::super::kinds::{self, DATES, MOST_DAYS, MOST_SHIFTS, NameList, TIMES};
use crate::model::{ClockField, Offset, Part, Unit};

/// The lists of names that a format sets, each with its type digit, by system variable.
pub type Tables = BTreeMap<&'static str, String>;

const DAY: i32 = 24 * 60;
const LONGEST_SHIFT_NAME: usize = 5;
const LONGEST_LIST: usize = 130;

/// The name for a variable that shows a unit.
fn wish(unit: Unit) -> &'static str {
    match unit {
        Unit::Year1 | Unit::Year2 | Unit::Year4 => "Year",
        Unit::Month => "Month",
        Unit::Week | Unit::WeekFromSunday | Unit::WeekFromMonday => "Week",
        Unit::Day | Unit::Weekday | Unit::DayOfYear | Unit::FixedDayOfYear => "Day",
        Unit::Hour24 | Unit::Hour12 => "Hour",
        Unit::Minute => "Min",
        Unit::Second => "Sec",
        Unit::HalfDay | Unit::Shift => "Shift",
    }
}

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
        _ => DATES.iter().filter(|style| style.unit == unit && style.names.is_some()).count().max(1),
    }
}

/// A name for the variable, and its definition. An am or pm among the parts that follow is taken into it.
pub fn define(field: &ClockField, following: &mut &[Part], tables: &mut Tables) -> Option<(&'static str, String)> {
    let definition = match field.unit {
        Unit::Hour24 | Unit::Hour12 | Unit::Minute | Unit::Second => time(field, following),
        Unit::HalfDay => shift(&[0, 12 * 60], field, tables),
        Unit::Shift => shift(&field.shift_starts, field, tables),
        _ => date(field, tables),
    };
    Some((wish(field.unit), definition?))
}

fn time(field: &ClockField, following: &mut &[Part]) -> Option<String> {
    let unit = if field.unit == Unit::Hour12 { Unit::Hour24 } else { field.unit };
    let (style, ..) = TIMES.iter().find(|(_, units, _)| *units == [unit] && field.names.is_none())?;
    let minutes = field.offset.minutes % DAY;
    let half_days = (field.unit != Unit::Hour24).then(|| take_half_day(field.offset, following)).flatten();
    let kind =
        char::from(if field.unit == Unit::Hour12 || half_days.is_some() { kinds::TIME_12 } else { kinds::TIME_24 });
    Some(match half_days {
        Some(names) => format!("{kind}{style}{minutes:+},{names}"),
        None if minutes == 0 => format!("{kind}{style}"),
        None => format!("{kind}{style}{minutes:+}"),
    })
}

/// Names go in the table whose own are the shortest that are long enough.
fn date(field: &ClockField, tables: &mut Tables) -> Option<String> {
    let (names, offset) = (names(field), date_offset(field.offset)?);
    let longest = names.iter().map(|name| name.chars().count()).max();
    let room = |list: &NameList| list.default.find(',').filter(|&length| length <= 3).unwrap_or(usize::MAX);
    let mut styles: Vec<_> = DATES.iter().filter(|style| style.unit == field.unit).collect();
    styles.sort_by_key(|style| style.names.map(room));
    let style = styles.into_iter().find(|style| match (style.names, longest) {
        (Some(list), Some(longest)) => longest <= room(list) && claim(tables, list, &names),
        (list, longest) => list.is_none() && longest.is_none(),
    })?;
    Some(format!("{}{}{offset}", char::from(style.kind), style.style))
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
fn claim(tables: &mut Tables, table: &NameList, names: &[String]) -> bool {
    let list = format!("{}{}", char::from(table.kind), names.join(","));
    *tables.entry(table.variable).or_insert_with(|| list.clone()) == list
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

fn shift(starts: &[u16], field: &ClockField, tables: &mut Tables) -> Option<String> {
    let names = names(field);
    let fits = (1..=MOST_SHIFTS).contains(&starts.len())
        && names.iter().all(|name| name.chars().count() <= LONGEST_SHIFT_NAME);
    let times = starts.iter().map(|&start| {
        let minute = (i32::from(start) - field.offset.minutes % DAY).rem_euclid(DAY);
        format!("{:02}{:02}", minute / 60, minute % 60)
    });
    (fits && claim(tables, &kinds::SHIFTS, &names))
        .then(|| format!("{}{}", char::from(kinds::SHIFT), times.collect::<Vec<_>>().join(",")))
}

/// Days, the minute after midnight at which the date changes, and months. Days and months cannot both be set.
fn date_offset(Offset { minutes, months, days }: Offset) -> Option<String> {
    let days = days.checked_add(minutes / DAY)?;
    let in_range = [days, months].iter().all(|offset| (-MOST_DAYS..=MOST_DAYS).contains(offset));
    match (days, -(minutes % DAY), months) {
        (0, 0, 0) => Some(String::new()),
        (_, rollover, _) => (in_range && (days == 0 || months == 0)).then(|| format!("{days:+},{rollover},{months}")),
    }
}
