//! Variables and counters, and the working out of expressions.

use std::collections::HashMap;

use super::scene::Scene;
use crate::diagnostic::{Code, Thing};
use crate::dialect::tspl::ast::{Expression, Formula, Operator};
use crate::dialect::tspl::lexer::beyond_basic;
use crate::dialect::tspl::{LARGEST_COUNT, LONGEST_DATA, clock, quoting};
use crate::model::{ClockField, Counter, Offset, Unit, Wheel};
use crate::source::{Encoding, Span, Spanned};

/// Each character of a counter counts within its own kind.
pub const WHEELS: [Wheel; 3] =
    [Wheel::DECIMAL, Wheel::Symbols("ABCDEFGHIJKLMNOPQRSTUVWXYZ"), Wheel::Symbols("abcdefghijklmnopqrstuvwxyz")];
/// Each is several times what a printer has.
const MOST_NAMES: usize = 2000;
const LONGEST_VALUE: usize = 4 * LONGEST_DATA;

#[derive(Clone, Debug, PartialEq)]
pub enum Value {
    Number(f64),
    Text(Vec<Piece>),
    /// The clock, moved by so much.
    Date(Offset),
}

#[derive(Clone, Debug, PartialEq)]
pub enum Piece {
    Bytes(Vec<u8>),
    /// A variable that the host sets before it runs a program, and its present value.
    Filled(String, Vec<u8>),
    Counter(usize),
    Clock(ClockField),
}

impl Value {
    pub fn bytes(bytes: impl Into<Vec<u8>>) -> Value {
        Value::Text(vec![Piece::Bytes(bytes.into())])
    }
}

#[derive(Clone, Default, PartialEq)]
pub struct Values {
    variables: HashMap<String, Value>,
    pub counters: HashMap<usize, Count>,
}

#[derive(Clone, Default, PartialEq)]
pub struct Count {
    pub step: i64,
    pub shown: Vec<u8>,
}

pub fn odometer(shown: &str, step: i64) -> Counter {
    let wheel = |character| WHEELS.into_iter().find(|wheel| wheel.counts(character)).unwrap_or(Wheel::Fixed(character));
    Counter::new(shown.chars().map(wheel), shown, step)
}

impl Count {
    pub fn advance(&mut self, sets: u64) {
        self.shown = latin1(&odometer(&Encoding::LATIN1.decode(&self.shown), self.step).after(sets).text());
    }
}

impl Values {
    pub fn shown(&self, counter: usize) -> Vec<u8> {
        self.counters.get(&counter).map(|count| count.shown.clone()).unwrap_or_default()
    }
}

/// The bytes of a text that was decoded byte for byte.
pub fn latin1(text: &str) -> Vec<u8> {
    text.chars().filter_map(|character| u8::try_from(character).ok()).collect()
}

pub fn capitals(name: &[u8]) -> String {
    String::from_utf8_lossy(name).to_ascii_uppercase()
}

fn counter_number(name: &str) -> Option<usize> {
    name.strip_prefix('@')?.parse().ok().filter(|number| *number < MOST_NAMES)
}

pub fn sets_the_printer(name: &[u8]) -> bool {
    let name = capitals(name);
    clock::variable(&name).is_some() || ["@LABEL", "LED1", "LED2", "LED3"].contains(&name.as_str())
}

impl Scene<'_> {
    pub fn set_step(&mut self, name: &Spanned<&[u8]>, step: &Expression<'_>) -> Option<()> {
        let Some(number) = counter_number(&capitals(name.node)) else {
            return self.skip(Code::Syntax, name.span, "a counter is named by `@` and a number");
        };
        self.diagnostics.offers(Thing::Variable, &format!("@{number}"), None, name.span);
        let step = self.whole(step, "the step", -LARGEST_COUNT..=LARGEST_COUNT)?;
        self.state.values.counters.entry(number).or_default().step = step;
        Some(())
    }

    pub fn assign(&mut self, name: &Spanned<&[u8]>, given: &Expression<'_>) -> Option<()> {
        let (key, mut value) = (capitals(name.node), self.value(given)?);
        // A variable keeps what a counter shows now.
        if let Value::Text(pieces) = &mut value {
            for piece in pieces {
                if let Piece::Counter(number) = piece {
                    *piece = Piece::Bytes(self.state.values.shown(*number));
                    self.fix_program();
                }
            }
        }
        self.diagnostics.offers(Thing::Variable, &key, None, name.span);
        if let Some(number) = counter_number(&key) {
            self.state.values.counters.entry(number).or_default().shown = self.fixed(value, given.span)?;
            return Some(());
        }
        let variables = &mut self.state.values.variables;
        if variables.len() >= MOST_NAMES && !variables.contains_key(&key) {
            self.diagnostics.error(Code::Limit, name.span, format!("this job has more than {MOST_NAMES} variables"));
            return None;
        }
        if let Some(running) = &mut self.state.running {
            running.own_names.insert(key.clone());
        }
        variables.insert(key, value);
        Some(())
    }

    pub fn value(&mut self, given: &Expression<'_>) -> Option<Value> {
        Some(match &given.node {
            Formula::Number(thousandths) => Value::Number(*thousandths as f64 / 1000.0),
            Formula::String(spelt) => Value::bytes(quoting::unescaped(spelt)),
            Formula::Counted(bytes) => Value::bytes(*bytes),
            Formula::Name(name) => self.named(&capitals(name), given.span)?,
            Formula::Call(name, arguments) => self.call(&capitals(name), arguments, given.span)?,
            Formula::Negative(operand) => Value::Number(-self.number(operand)?),
            Formula::Chain(first, rest) => {
                let mut value = self.value(first)?;
                for (operator, operand) in rest {
                    let right = self.value(operand)?;
                    value = self.combine(value, *operator, right, first.span.to(operand.span))?;
                }
                value
            }
        })
    }

    fn named(&mut self, name: &str, span: Span) -> Option<Value> {
        if let Some(field) = clock::variable(name) {
            if name.ends_with("YEAR") {
                let digits = if field.unit == Unit::Year4 { "four" } else { "two" };
                self.warn(
                    Code::Assumed,
                    span,
                    format!("`{name}` is taken to have {digits} digits; compare an old label"),
                );
            }
            return Some(Value::Text(vec![Piece::Clock(field)]));
        } else if name == "NOW" {
            return Some(Value::Date(Offset::default()));
        } else if let Some(number) = counter_number(name) {
            self.diagnostics.refers(Thing::Variable, name, None, span);
            if !self.state.values.counters.contains_key(&number) && !self.is_rehearsal() {
                self.warn(Code::UndefinedName, span, "this job gives this counter no value, so it is empty");
            }
            return Some(Value::Text(vec![Piece::Counter(number)]));
        } else if name.starts_with(['@', '_']) || ["PEEL", "KEY1", "KEY2", "KEY3"].contains(&name) {
            return self.beyond("a value that only the printer knows", span);
        }
        self.diagnostics.refers(Thing::Variable, name, None, span);
        let known = self.state.values.variables.get(name).cloned();
        if known.is_none() && !self.is_rehearsal() {
            self.warn(Code::UndefinedName, span, format!("this job gives `{name}` no value, so it is empty or 0"));
        }
        let value = known.unwrap_or(if name.ends_with('$') { Value::bytes([]) } else { Value::Number(0.0) });
        if self.state.running.as_ref().is_some_and(|running| !running.own_names.contains(name)) {
            if let Value::Text(pieces) = &value
                && let [Piece::Bytes(bytes)] = pieces.as_slice()
            {
                return Some(Value::Text(vec![Piece::Filled(name.trim_end_matches('$').to_owned(), bytes.clone())]));
            }
            self.fix_program();
        }
        Some(value)
    }

    fn combine(&mut self, left: Value, operator: Operator, right: Value, span: Span) -> Option<Value> {
        match (left, operator, right) {
            (Value::Number(_), Operator::Divide, Value::Number(0.0)) => {
                self.skip(Code::OutOfRange, span, "it divides by 0")
            }
            (Value::Number(left), _, Value::Number(right)) => Some(Value::Number(match operator {
                Operator::Add => left + right,
                Operator::Subtract => left - right,
                Operator::Multiply => left * right,
                Operator::Divide => left / right,
            })),
            (Value::Date(offset), Operator::Add | Operator::Subtract, Value::Number(days)) if days.fract() == 0.0 => {
                let days = if operator == Operator::Add { days } else { -days };
                Some(Value::Date(Offset { days: offset.days.saturating_add(days as i32), ..offset }))
            }
            (Value::Number(_), _, other) | (other, _, Value::Number(_)) => {
                self.fixed(other, span)?;
                self.skip(Code::Syntax, span, "it mixes strings and numbers without `STR$` or `VAL`")
            }
            (left, Operator::Add, right) => self.join(left, right, span),
            _ => self.skip(Code::Syntax, span, "strings can only be added"),
        }
    }

    fn join(&mut self, left: Value, right: Value, span: Span) -> Option<Value> {
        let mut pieces = self.pieces(left, span)?;
        for piece in self.pieces(right, span)? {
            match (pieces.last_mut(), piece) {
                (Some(Piece::Bytes(bytes)), Piece::Bytes(more)) => bytes.extend(more),
                (_, piece) => pieces.push(piece),
            }
        }
        let size =
            |piece: &Piece| if let Piece::Bytes(bytes) | Piece::Filled(_, bytes) = piece { bytes.len() } else { 0 };
        if pieces.iter().map(|piece| size_of::<Piece>() + size(piece)).sum::<usize>() > LONGEST_VALUE {
            self.diagnostics.error(
                Code::Limit,
                span,
                format!("this string takes more than {} KiB", LONGEST_VALUE >> 10),
            );
            return None;
        }
        Some(Value::Text(pieces))
    }

    pub fn beyond<T>(&mut self, what: &str, span: Span) -> Option<T> {
        self.diagnostics.report(beyond_basic(what, span));
        None
    }

    pub fn pieces(&mut self, value: Value, span: Span) -> Option<Vec<Piece>> {
        match value {
            Value::Text(pieces) => Some(pieces),
            Value::Number(number) => {
                Some(vec![Piece::Bytes(format!("{number:.6}").trim_end_matches('0').trim_end_matches('.').into())])
            }
            Value::Date(offset) => self.formatted(offset, "General Date", span),
        }
    }

    /// The bytes of a value that is worked on, and so cannot stay live.
    pub fn fixed(&mut self, value: Value, span: Span) -> Option<Vec<u8>> {
        let mut all = Vec::new();
        for piece in self.pieces(value, span)? {
            if !matches!(piece, Piece::Bytes(_)) {
                self.fix_program();
            }
            all.extend(match piece {
                Piece::Bytes(bytes) | Piece::Filled(_, bytes) => bytes,
                Piece::Counter(number)
                    if self.state.values.counters.get(&number).is_none_or(|count| count.step == 0) =>
                {
                    self.state.values.shown(number)
                }
                Piece::Counter(_) | Piece::Clock(_) => {
                    return self.beyond("worked out from a counter or the clock", span);
                }
            });
        }
        Some(all)
    }

    pub fn bytes(&mut self, given: &Expression<'_>) -> Option<Vec<u8>> {
        let value = self.value(given)?;
        self.fixed(value, given.span)
    }

    pub fn word(&mut self, given: &Expression<'_>) -> Option<String> {
        self.bytes(given).map(|bytes| Encoding::LATIN1.decode(&bytes))
    }

    /// Some programs put numbers in quotes.
    pub fn number(&mut self, given: &Expression<'_>) -> Option<f64> {
        let number = match self.value(given)? {
            Value::Number(number) => Some(number),
            value => String::from_utf8_lossy(&self.fixed(value, given.span)?).trim().parse().ok(),
        };
        number.filter(|number| number.is_finite()).or_else(|| self.skip(Code::Syntax, given.span, "expected a number"))
    }
}
