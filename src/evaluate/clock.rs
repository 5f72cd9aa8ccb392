//! What a clock field shows at a given time.

use jiff::Span;
use jiff::civil::DateTime;

use crate::model::{ClockField, Offset, Unit};

pub fn text(field: &ClockField, clock: DateTime) -> String {
    let at = shifted(clock, field.offset);
    let (number, width) = match field.unit {
        Unit::Year1 => (at.year().rem_euclid(10), 1),
        Unit::Year2 => (at.year().rem_euclid(100), 2),
        Unit::Year4 => (at.year(), 4),
        Unit::Month => (at.month().into(), 2),
        Unit::Day => (at.day().into(), 2),
        Unit::Weekday => (at.weekday().to_monday_one_offset().into(), 1),
        Unit::Week => (at.date().iso_week_date().week().into(), 2),
        Unit::WeekFromSunday => ((at.day_of_year() + 6 - i16::from(at.weekday().to_sunday_zero_offset())) / 7, 2),
        Unit::WeekFromMonday => ((at.day_of_year() + 6 - i16::from(at.weekday().to_monday_zero_offset())) / 7, 2),
        Unit::DayOfYear => (at.day_of_year(), 3),
        Unit::FixedDayOfYear => (at.day_of_year_no_leap().unwrap_or(366), 3),
        Unit::Hour24 => (at.hour().into(), 2),
        Unit::Hour12 => (((at.hour() + 11) % 12 + 1).into(), 2),
        Unit::Minute => (at.minute().into(), 2),
        Unit::Second => (at.second().into(), 2),
        Unit::HalfDay => ((at.hour() / 12 + 1).into(), 1),
        Unit::Shift => (shift(&field.shift_starts, at), 1),
    };
    match &field.names {
        Some(names) => {
            names.iter().zip(1..).find(|&(_, n)| n == number).map(|(name, _)| name.clone()).unwrap_or_default()
        }
        None => format!("{number:0width$}"),
    }
}

/// An offset that would leave the calendar is ignored; no printer takes one so large.
fn shifted(clock: DateTime, offset: Offset) -> DateTime {
    let none = Span::new();
    let spans = [none.try_minutes(offset.minutes), none.try_months(offset.months), none.try_days(offset.days)];
    spans.into_iter().flatten().fold(clock, |at, span| at.checked_add(span).unwrap_or(at))
}

/// The shift that began most recently, which before the day's first start is yesterday's last.
fn shift(starts: &[u16], at: DateTime) -> i16 {
    let minute = i32::from(at.hour()) * 60 + i32::from(at.minute());
    let since = |start: u16| (minute - i32::from(start)).rem_euclid(24 * 60);
    starts.iter().zip(1..=i16::MAX).min_by_key(|&(&start, _)| since(start)).map_or(1, |(_, number)| number)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn shown(unit: Unit, offset: Offset, clock: &str) -> String {
        text(&ClockField::new(unit, offset), clock.parse().unwrap())
    }

    #[test]
    fn offsets_follow_the_calendar() {
        let none = Offset::default();
        assert_eq!(shown(Unit::Day, Offset { days: 2, ..none }, "2028-02-28T10:00"), "01");
        assert_eq!(shown(Unit::Day, Offset { months: 1, ..none }, "2026-01-31T10:00"), "28");
        assert_eq!(shown(Unit::Year4, Offset { minutes: -360, ..none }, "2026-01-01T05:59"), "2025");
    }

    #[test]
    fn the_two_days_of_the_year_differ_in_leap_years() {
        for (clock, plain, fixed) in [("2028-02-29", "060", "366"), ("2028-03-01", "061", "060")] {
            assert_eq!(shown(Unit::DayOfYear, Offset::default(), clock), plain);
            assert_eq!(shown(Unit::FixedDayOfYear, Offset::default(), clock), fixed);
        }
    }

    #[test]
    fn midnight_is_twelve_and_new_year_may_be_week_53() {
        assert_eq!(shown(Unit::Hour12, Offset::default(), "2026-01-01T00:30"), "12");
        assert_eq!(shown(Unit::Week, Offset::default(), "2027-01-01"), "53");
    }

    #[test]
    fn the_night_shift_runs_past_midnight() {
        let field =
            ClockField { shift_starts: vec![360, 840, 1320], ..ClockField::new(Unit::Shift, Offset::default()) };
        let at = |clock: &str| text(&field.clone().named(["A", "B", "C"]), clock.parse().unwrap());
        assert_eq!([at("2026-01-01T05:59"), at("2026-01-01T06:00"), at("2026-01-01T14:00")], ["C", "A", "B"]);
    }
}
