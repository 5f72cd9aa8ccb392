//! Why data cannot be encoded, in words for the user.

use std::fmt;
use std::ops::RangeInclusive;

use super::{Symbology, marks};

/// Data or options that a symbology cannot carry.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct DataError {
    symbology: Symbology,
    fault: Fault,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Fault {
    Empty,
    Character(char),
    DigitCount { found: usize, allowed: &'static str },
    TooLong(usize),
    TooLongForSize(usize),
    NoSuchSize { rows: Option<u16>, columns: Option<u16> },
    Setting { name: &'static str, found: u16, allowed: RangeInclusive<u16> },
    NumberSystem(char),
    UnpairedGuard(char),
    CheckIsShift(char),
    Needs(&'static str),
}

impl Fault {
    /// Blames a fixed size if there is one, since the user can change that.
    pub(super) fn overflow(data: &str, size_is_fixed: bool) -> Self {
        let length = data.chars().count();
        if size_is_fixed { Self::TooLongForSize(length) } else { Self::TooLong(length) }
    }
}

/// Refuses an option that is set outside its range.
pub(super) fn check_setting(
    name: &'static str,
    value: Option<impl Into<u16>>,
    allowed: RangeInclusive<u16>,
) -> Result<(), Fault> {
    match value.map(Into::into) {
        Some(found) if !allowed.contains(&found) => Err(Fault::Setting { name, found, allowed }),
        _ => Ok(()),
    }
}

impl DataError {
    pub(super) fn new(symbology: Symbology, fault: Fault) -> Self {
        Self { symbology, fault }
    }
}

impl fmt::Display for DataError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} ", self.symbology.title())?;
        match &self.fault {
            Fault::Empty => write!(f, "has no data"),
            Fault::Character(c) => write!(f, "cannot hold {}", describe(*c)),
            Fault::DigitCount { found, allowed } => write!(f, "takes {allowed} digits, not {found}"),
            Fault::TooLong(length) => write!(f, "cannot hold these {length} characters"),
            Fault::TooLongForSize(length) => write!(f, "cannot hold these {length} characters at the size given"),
            Fault::NoSuchSize { rows, columns } => {
                let sides = [rows.map(|n| format!("{n} rows")), columns.map(|n| format!("{n} columns"))];
                write!(f, "has no size with {}", sides.into_iter().flatten().collect::<Vec<_>>().join(" and "))
            }
            Fault::Setting { name, found, allowed } => {
                write!(f, "{name} must be from {} to {}, not {found}", allowed.start(), allowed.end())
            }
            Fault::NumberSystem(digit) => write!(f, "must begin with number system 0 or 1, not {digit}"),
            Fault::UnpairedGuard(c) => write!(f, "needs both a start and a stop letter or neither, but has only '{c}'"),
            Fault::CheckIsShift(c) => write!(f, "cannot take its check character '{c}' as data"),
            Fault::Needs(what) => write!(f, "needs {what}"),
        }
    }
}

impl std::error::Error for DataError {}

/// Names a character without sending anything unprintable to the terminal.
fn describe(c: char) -> String {
    match marks::name(c) {
        Some(name) => name.to_owned(),
        None if c == ' ' => "a space".to_owned(),
        None if c.is_ascii_graphic() || c.is_alphanumeric() => format!("the character '{c}'"),
        None => format!("the character U+{:04X}", u32::from(c)),
    }
}
