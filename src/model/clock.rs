//! Fields that the printer fills from its clock.

use std::sync::Arc;

pub const DAY_NAMES: [&str; 7] = ["Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday", "Sunday"];
pub const MONTH_NAMES: [&str; 12] = [
    "January",
    "February",
    "March",
    "April",
    "May",
    "June",
    "July",
    "August",
    "September",
    "October",
    "November",
    "December",
];

/// What of the date or time a field shows. Numbers are zero-padded to their usual width.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Unit {
    Year1,
    Year2,
    Year4,
    Month,
    Day,
    /// 1 for Monday to 7 for Sunday.
    Weekday,
    /// ISO 8601.
    Week,
    /// Days before the year's first Sunday are in week 0.
    WeekFromSunday,
    /// Days before the year's first Monday are in week 0.
    WeekFromMonday,
    DayOfYear,
    /// 29 February is day 366, so that every other date has one number in all years.
    FixedDayOfYear,
    Hour24,
    Hour12,
    Minute,
    Second,
    /// 1 before noon and 2 after, for naming.
    HalfDay,
    /// The number of the shift, from 1.
    Shift,
}

/// Added to the clock in the order of its fields.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Offset {
    pub minutes: i32,
    /// A day that the month lacks becomes its last.
    pub months: i32,
    pub days: i32,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct ClockField {
    pub unit: Unit,
    pub offset: Offset,
    /// Printed in place of the numbers 1, 2 and so on.
    pub names: Option<Arc<[String]>>,
    /// For [`Unit::Shift`]: the minute of the day at which each shift starts.
    pub shift_starts: Vec<u16>,
}

impl ClockField {
    pub fn new(unit: Unit, offset: Offset) -> ClockField {
        ClockField { unit, offset, names: None, shift_starts: Vec::new() }
    }

    pub fn named<N: Into<String>>(self, names: impl IntoIterator<Item = N>) -> ClockField {
        ClockField { names: Some(names.into_iter().map(Into::into).collect()), ..self }
    }
}
