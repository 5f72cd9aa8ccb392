//! The functions of an expression.

use super::scene::Scene;
use super::values::{Piece, Value, latin1};
use crate::diagnostic::Code;
use crate::dialect::tspl::ast::Expression;
use crate::dialect::tspl::clock;
use crate::evaluate::{DateTime, clock_text};
use crate::model::{ClockField, Offset, Part, Unit};
use crate::source::{Encoding, Span};

const MOST: i64 = i32::MAX as i64;
/// No two digits of its year are alike, and none of its numbers has a zero.
const TELLING_DATE: DateTime = DateTime::constant(1789, 11, 23, 23, 45, 56, 0);
/// The intervals of `DATEADD`, in minutes, months and days.
const INTERVALS: [(&str, [i32; 3]); 9] = [
    ("yyyy", [0, 12, 0]),
    ("q", [0, 3, 0]),
    ("m", [0, 1, 0]),
    ("ww", [0, 0, 7]),
    ("y", [0, 0, 1]),
    ("d", [0, 0, 1]),
    ("w", [0, 0, 1]),
    ("h", [60, 0, 0]),
    ("n", [1, 0, 0]),
];

/// The part of a string that `LEFT$`, `MID$` or `RIGHT$` keeps.
#[derive(Clone, Copy)]
enum Cut {
    After { skip: usize, keep: usize },
    Last(usize),
}

impl Cut {
    fn of(self, bytes: &[u8]) -> Vec<u8> {
        let (skip, keep) = match self {
            Cut::After { skip, keep } => (skip, keep),
            Cut::Last(keep) => (bytes.len().saturating_sub(keep), keep),
        };
        bytes.iter().skip(skip).take(keep).copied().collect()
    }

    /// The clock field that shows this much of `pieces`, if there is one.
    fn of_clock(self, pieces: &[Piece]) -> Option<ClockField> {
        let sample = |unit| clock_text(&ClockField::new(unit, Offset::default()), TELLING_DATE);
        let (before, field) = match (pieces, self) {
            ([Piece::Clock(field), _, ..], Cut::After { skip: 0, keep }) => {
                return (field.names.is_none() && sample(field.unit).len() == keep).then(|| field.clone());
            }
            ([Piece::Clock(field)], _) => (&[][..], field),
            ([Piece::Bytes(before), Piece::Clock(field)], _) => (before.as_slice(), field),
            _ => return None,
        };
        let plain = |unit| ClockField::new(unit, field.offset);
        let cut = |shown: &str| Encoding::LATIN1.decode(&self.of(&[before, shown.as_bytes()].concat()));
        renamed(field, cut).or_else(|| {
            let endings =
                [Unit::Year2, Unit::Year1].into_iter().filter(|_| matches!(field.unit, Unit::Year4 | Unit::Year2));
            [field.unit].into_iter().chain(endings).find(|&unit| sample(unit) == cut(&sample(field.unit))).map(plain)
        })
    }
}

/// The field with each of its values changed, if they can be listed.
fn renamed(field: &ClockField, change: impl Fn(&str) -> String) -> Option<ClockField> {
    let names: Vec<String> = clock::values(field)?.iter().map(|value| change(value)).collect();
    let plain = ClockField::new(field.unit, field.offset);
    Some(if clock::values(&plain).as_ref() == Some(&names) { plain } else { plain.named(names) })
}

impl Scene<'_> {
    pub fn call(&mut self, name: &str, arguments: &[Expression<'_>], span: Span) -> Option<Value> {
        Some(match (name, arguments) {
            ("ABS", [number]) => Value::Number(self.number(number)?.abs()),
            ("INT", [number]) => Value::Number(self.number(number)?.trunc()),
            ("ASC", [text]) => Value::Number(self.bytes(text)?.first().copied().unwrap_or(0).into()),
            ("LEN", [text]) => Value::Number(self.bytes(text)?.len() as f64),
            ("VAL", [text]) => {
                let text = self.word(text)?;
                let digits = text.trim().split(|c: char| !c.is_ascii_digit() && !".-+".contains(c)).next();
                Value::Number(digits.and_then(|digits| digits.parse().ok()).unwrap_or(0.0))
            }
            ("STRCOMP", [left, right]) => Value::Number(f64::from(self.bytes(left)?.cmp(&self.bytes(right)?) as i8)),
            ("INSTR", [start @ .., text, sought]) if start.len() < 2 => {
                let skip = self.optional(start.first(), "the start", 1..=MOST).unwrap_or(1) as usize - 1;
                let (text, sought) = (self.bytes(text)?, self.bytes(sought)?);
                let found = (skip..text.len()).find(|&at| text.get(at..).is_some_and(|rest| rest.starts_with(&sought)));
                Value::Number(found.map_or(0.0, |at| at as f64 + 1.0))
            }
            ("CHR$", [code]) => Value::bytes([self.whole(code, "a character's code", 0..=255)? as u8]),
            ("STR$", [number]) => {
                let value = self.value(number)?;
                Value::Text(self.pieces(value, span)?)
            }
            ("TRIM$" | "LTRIM$" | "RTRIM$", [text, listed @ ..]) if listed.len() < 2 => {
                let blanks = listed.first().map_or(Some(" ".to_owned()), |listed| self.word(listed))?;
                self.trim(name, text, &blanks)?
            }
            ("LEFT$" | "RIGHT$", [text, keep]) => {
                let keep = self.whole(keep, "the length", 0..=MOST)? as usize;
                self.cut(text, if name == "LEFT$" { Cut::After { skip: 0, keep } } else { Cut::Last(keep) })?
            }
            ("MID$", [text, start, keep]) => {
                let skip = self.whole(start, "the start", 1..=MOST)? as usize - 1;
                let keep = self.whole(keep, "the length", 0..=MOST)? as usize;
                self.cut(text, Cut::After { skip, keep })?
            }
            ("NOW" | "NOW$", []) => Value::Date(Offset::default()),
            ("DATEADD", [interval, count, date]) => Value::Date(self.moved_date(interval, count, date)?),
            ("FORMAT$", [shown, style]) => match (self.value(shown)?, self.word(style)?) {
                (Value::Date(offset), pattern) => Value::Text(self.formatted(offset, &pattern, style.span)?),
                (Value::Number(number), pattern) => {
                    Value::bytes(padded(number, &pattern).or_else(|| self.refuse(style.span, "this style of number"))?)
                }
                (Value::Text(_), _) => return self.beyond("a format of a string", span),
            },
            _ => return self.beyond(&format!("a call of `{name}` that labelconv does not know"), span),
        })
    }

    fn cut(&mut self, given: &Expression<'_>, cut: Cut) -> Option<Value> {
        let value = self.value(given)?;
        let pieces = self.pieces(value, given.span)?;
        Some(match cut.of_clock(&pieces) {
            Some(field) => Value::Text(vec![Piece::Clock(field)]),
            None => Value::bytes(cut.of(&self.fixed(Value::Text(pieces), given.span)?)),
        })
    }

    fn trim(&mut self, name: &str, given: &Expression<'_>, blanks: &str) -> Option<Value> {
        let is_blank = |character: char| blanks.contains(character);
        let trimmed = |text: &str| {
            let text = if name == "RTRIM$" { text } else { text.trim_start_matches(is_blank) };
            if name == "LTRIM$" { text } else { text.trim_end_matches(is_blank) }.to_owned()
        };
        let value = self.value(given)?;
        if let Value::Text(pieces) = &value
            && let [Piece::Clock(field)] = pieces.as_slice()
            && let Some(field) = renamed(field, trimmed)
        {
            return Some(Value::Text(vec![Piece::Clock(field)]));
        }
        Some(Value::bytes(latin1(&trimmed(&Encoding::LATIN1.decode(&self.fixed(value, given.span)?)))))
    }

    fn moved_date(
        &mut self,
        interval: &Expression<'_>,
        count: &Expression<'_>,
        date: &Expression<'_>,
    ) -> Option<Offset> {
        let (name, count) = (self.word(interval)?, self.whole(count, "the count", -MOST..=MOST)? as i32);
        let Value::Date(offset) = self.value(date)? else {
            return self.beyond("a date other than the clock's", date.span);
        };
        let Some((_, moves)) = INTERVALS.iter().find(|known| known.0.eq_ignore_ascii_case(&name)) else {
            return self.refuse(interval.span, "this interval");
        };
        let [minutes, months, days] = moves.map(|each| each.saturating_mul(count));
        // Months differ in length, so their place among the moves matters.
        if (months != 0 && offset.days != 0) || (offset.months != 0 && (minutes != 0 || months != 0)) {
            return self.refuse(interval.span, "a date that is moved in this order");
        }
        Some(Offset {
            minutes: offset.minutes.saturating_add(minutes),
            months: offset.months.saturating_add(months),
            days: offset.days.saturating_add(days),
        })
    }

    pub fn formatted(&mut self, offset: Offset, style: &str, span: Span) -> Option<Vec<Piece>> {
        let named = clock::STYLES.iter().find(|named| named.0.eq_ignore_ascii_case(style)).map(|named| named.1);
        if let Some(pattern) = named {
            self.warn(Code::Assumed, span, format!("the printer is taken to show this date as `{pattern}`"));
        }
        let piece = |part| match part {
            Part::Clock(field) => Some(Piece::Clock(field)),
            Part::Literal(text) => Some(Piece::Bytes(latin1(&text))),
            Part::Variable(_) | Part::Counter(_) => None,
        };
        match clock::format(named.unwrap_or(style), offset) {
            Ok(parts) => Some(parts.into_iter().filter_map(piece).collect()),
            Err(letters) => self.refuse(span, &format!("`{letters}` in this pattern")),
        }
    }
}

/// A number in a pattern of zeros, such as `000.00`.
fn padded(number: f64, pattern: &str) -> Option<String> {
    let (whole, decimals) = pattern.split_once('.').unwrap_or((pattern, ""));
    let is_zeros =
        !whole.is_empty() && pattern.len() < 64 && whole.bytes().chain(decimals.bytes()).all(|byte| byte == b'0');
    let sign = if number < 0.0 { "-" } else { "" };
    is_zeros.then(|| format!("{sign}{:0width$.places$}", number.abs(), width = pattern.len(), places = decimals.len()))
}
