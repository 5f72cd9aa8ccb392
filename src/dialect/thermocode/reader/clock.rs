//! Variables that show the time, the date or the shift.

use super::scribe::{Scribe, skipped, within};
use crate::diagnostic::{Code, Diagnostic};
use crate::dialect::thermocode::ast::{Digits, Number};
use crate::dialect::thermocode::kinds::{
    DATES, MOST_DAYS, MOST_MINUTES, MOST_SHIFTS, NameList, SHIFTS, TIME_12, TIMES,
};
use crate::model::{ClockField, Content, Offset, Part, Unit};
use crate::source::{Span, Spanned};

#[derive(Clone, PartialEq)]
pub enum Reading {
    Numbers(Content),
    /// The list is looked up at each print.
    Named(ClockField, &'static NameList),
}

pub fn time(
    kind: u8,
    style: Option<Digits>,
    minutes: Option<Number>,
    half_days: Option<[String; 2]>,
) -> Result<Reading, Diagnostic> {
    let style = style.unwrap_or(Spanned { node: 1, span: Span::default() });
    let row = TIMES.iter().find(|(number, ..)| *number == style.node);
    let &(_, units, separator) = row.ok_or_else(|| skipped(style.span, "the style of a time is from 1 to 6"))?;
    let offset = Offset { minutes: signed(minutes, MOST_MINUTES, "the offset in minutes")?, ..Offset::default() };
    let mut content = Vec::new();
    for &unit in units {
        if !content.is_empty() && !separator.is_empty() {
            content.push(Part::Literal(separator.into()));
        }
        let unit = if kind == TIME_12 && unit == Unit::Hour24 { Unit::Hour12 } else { unit };
        content.push(Part::Clock(ClockField::new(unit, offset)));
    }
    content.extend(half_days.map(|names| Part::Clock(ClockField::new(Unit::HalfDay, offset).named(names))));
    Ok(Reading::Numbers(content))
}

/// `options` are the minutes after midnight at which the date changes, and the offset in months.
pub fn date(
    kind: u8,
    style: Digits,
    days: Option<Number>,
    options: &[Option<Number>],
    span: Span,
    scribe: &mut Scribe<'_>,
) -> Result<Reading, Diagnostic> {
    let styles = DATES.iter().filter(|row| row.kind == kind);
    let row = styles.clone().find(|row| row.style == style.node);
    let row = row.ok_or_else(|| skipped(style.span, format_args!("the style is from 1 to {}", styles.count())))?;
    let option = |index: usize| options.get(index).copied().flatten();
    let offset = Offset {
        days: signed(days, MOST_DAYS, "the offset in days")?,
        minutes: -signed(option(0), MOST_MINUTES, "the roll-over in minutes")?,
        months: signed(option(1), MOST_DAYS, "the offset in months")?,
    };
    if offset.days != 0 && offset.months != 0 {
        let message = "the printer takes an offset in days or in months, not both; here both are added";
        scribe.diagnostics.warning(Code::OutOfRange, span, message);
    }
    let field = ClockField::new(row.unit, offset);
    Ok(match row.names {
        Some(list) => Reading::Named(field, list),
        None => Reading::Numbers(vec![Part::Clock(field)]),
    })
}

pub fn shifts(starts: &[Number], span: Span, scribe: &mut Scribe<'_>) -> Result<Reading, Diagnostic> {
    scribe.at_most(starts.len(), MOST_SHIFTS, "shifts in a day", span);
    // Starts that are all of one or two digits are whole hours.
    let factor = if starts.iter().all(|start| start.span.end - start.span.start <= 2) { 100 } else { 1 };
    let minute = |start: &Number| match u16::try_from(start.node.saturating_mul(factor)) {
        Ok(time @ 0..=2400) if time % 100 < 60 => Ok(time / 100 % 24 * 60 + time % 100),
        _ => Err(skipped(start.span, "a shift starts at a time from 0000 to 2359")),
    };
    let shift_starts = starts.iter().map(minute).collect::<Result<_, _>>()?;
    Ok(Reading::Named(ClockField { shift_starts, ..ClockField::new(Unit::Shift, Offset::default()) }, &SHIFTS))
}

fn signed(number: Option<Number>, most: i32, what: &str) -> Result<i32, Diagnostic> {
    let most = i64::from(most);
    let value = number.map_or(Ok(0), |number| within(number, -most..=most, what))?;
    Ok(i32::try_from(value).unwrap_or_default())
}
