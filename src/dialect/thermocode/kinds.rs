//! The types of variable that show the clock, and the lists of names that they draw on (manual, 2.8 to 3.1.3).

use crate::model::Unit;

pub const TIME_24: u8 = b'3';
pub const DAY: u8 = b'5';
pub const YEAR: u8 = b'6';
pub const MONTH: u8 = b'7';
pub const TIME_12: u8 = b'8';
pub const SHIFT: u8 = b'9';

/// The largest offsets, either way: in minutes, and in days or months.
pub const MOST_MINUTES: i32 = 1439;
pub const MOST_DAYS: i32 = 9999;

/// The most shifts in a day.
pub const MOST_SHIFTS: usize = 24;

/// A system variable that holds names, separated by commas.
#[derive(Debug, PartialEq, Eq)]
pub struct NameList {
    pub variable: &'static str,
    /// The type of the variables that use it.
    pub kind: u8,
    pub default: &'static str,
}

const fn list(variable: &'static str, kind: u8, default: &'static str) -> NameList {
    NameList { variable, kind, default }
}

pub const DAY_DIGITS: NameList = list("SYSDAY1", DAY, "1,2,3,4,5,6,7");
pub const SHORT_DAYS: NameList = list("SYSDAY3", DAY, "MON,TUE,WED,THU,FRI,SAT,SUN");
pub const DAYS: NameList = list("SYSDAY", DAY, "Monday,Tuesday,Wednesday,Thursday,Friday,Saturday,Sunday");
pub const MONTH_LETTERS: NameList = list("SYSMON1", MONTH, "A,B,C,D,E,F,G,H,J,K,L,M");
pub const SHORT_MONTHS: NameList = list("SYSMON3", MONTH, "JAN,FEB,MAR,APR,MAY,JUN,JUL,AUG,SEP,OCT,NOV,DEC");
pub const MONTHS: NameList =
    list("SYSMONTH", MONTH, "JANUARY,FEBRUARY,MARCH,APRIL,MAY,JUNE,JULY,AUGUST,SEPTEMBER,OCTOBER,NOVEMBER,DECEMBER");
pub const SHIFTS: NameList = list("SYSSHIFT", SHIFT, "S1,S2,S3,S4,S5,S6");

pub const NAME_LISTS: [&NameList; 7] =
    [&DAY_DIGITS, &SHORT_DAYS, &DAYS, &MONTH_LETTERS, &SHORT_MONTHS, &MONTHS, &SHIFTS];

/// One style of a day, month or year variable.
#[derive(Debug)]
pub struct DateStyle {
    pub kind: u8,
    pub style: u32,
    pub unit: Unit,
    pub names: Option<&'static NameList>,
}

const fn date(kind: u8, style: u32, unit: Unit, names: Option<&'static NameList>) -> DateStyle {
    DateStyle { kind, style, unit, names }
}

pub const DATES: &[DateStyle] = &[
    date(DAY, 1, Unit::Day, None),
    date(DAY, 2, Unit::Weekday, Some(&DAY_DIGITS)),
    date(DAY, 3, Unit::Weekday, Some(&SHORT_DAYS)),
    date(DAY, 4, Unit::Weekday, Some(&DAYS)),
    date(DAY, 5, Unit::FixedDayOfYear, None),
    date(DAY, 6, Unit::DayOfYear, None),
    date(YEAR, 1, Unit::Year1, None),
    date(YEAR, 2, Unit::Year2, None),
    date(YEAR, 3, Unit::Year4, None),
    date(YEAR, 4, Unit::Week, None),
    date(MONTH, 1, Unit::Month, None),
    date(MONTH, 2, Unit::Month, Some(&SHORT_MONTHS)),
    date(MONTH, 3, Unit::Month, Some(&MONTHS)),
    date(MONTH, 4, Unit::Month, Some(&MONTH_LETTERS)),
];

/// The styles of a time variable: the number, the units and what stands between them.
/// [`TIME_12`] shows [`Unit::Hour12`] in place of [`Unit::Hour24`].
pub const TIMES: &[(u32, &[Unit], &str)] = &[
    (1, &[Unit::Hour24, Unit::Minute, Unit::Second], ":"),
    (2, &[Unit::Hour24, Unit::Minute], ":"),
    (3, &[Unit::Hour24, Unit::Minute], ""),
    (4, &[Unit::Hour24], ""),
    (5, &[Unit::Minute], ""),
    (6, &[Unit::Second], ""),
];
