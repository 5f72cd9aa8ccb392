//! What a variable holds, and how the host changes it.

use indexmap::IndexMap;

use super::clock::{self, Reading};
use super::counter;
use super::scribe::Scribe;
use crate::diagnostic::{Code, Diagnostic};
use crate::dialect::thermocode::ast::{Bytes, Definition};
use crate::dialect::thermocode::units::{LONGEST_FILE_NAME, LONGEST_VALUE};
use crate::model::Counter;
use crate::source::Spanned;

pub type Variables = IndexMap<String, Value>;

type Limits = Option<(i64, i64)>;

#[derive(Clone, PartialEq)]
pub enum Value {
    Text(String, Limits),
    Counter(Counter),
    Clock(Reading),
    /// The name of the file that holds the text.
    File(Spanned<String>),
}

impl Value {
    pub fn new(definition: Spanned<Definition<'_>>, scribe: &mut Scribe<'_>) -> Result<Value, Diagnostic> {
        Ok(match definition.node {
            Definition::Text(value) => text(value, None, scribe),
            Definition::Limited { value, limits } => {
                text(value, limits.map(|(low, high)| (low.node, high.node)), scribe)
            }
            Definition::Counter { start, options } => Value::Counter(counter::new(start, &options, scribe)?),
            Definition::Time { kind, style, minutes, half_days } => Value::Clock(clock::time(
                kind,
                style,
                minutes,
                half_days.map(|(am, pm)| [am, pm].map(|name| scribe.text(name))),
            )?),
            Definition::Date { kind, style, days, options } => {
                Value::Clock(clock::date(kind, style, days, &options, definition.span, scribe)?)
            }
            Definition::Shifts(starts) => Value::Clock(clock::shifts(&starts, definition.span, scribe)?),
            Definition::File(name) => {
                Value::File(Spanned { node: scribe.name(name, LONGEST_FILE_NAME), span: name.span })
            }
        })
    }

    /// A bare value keeps the limits of a text and the rules of a counter. Anything else is a new definition.
    pub fn update(&mut self, definition: Spanned<Definition<'_>>, scribe: &mut Scribe<'_>) -> Result<(), Diagnostic> {
        match (&mut *self, &definition.node) {
            (Value::Text(_, limits), Definition::Text(value) | Definition::Limited { value, limits: None }) => {
                *self = text(*value, *limits, scribe);
            }
            (Value::Counter(counter), Definition::Counter { start, options }) if options.is_empty() => {
                counter::restart(counter, start.node);
            }
            (Value::Counter(counter), Definition::Text(Spanned { node: [b'4', start @ ..], .. }))
                if counter::is_start(start) =>
            {
                let message = "a counter is of type 4, so this 0 is passed over";
                scribe.diagnostics.warning(Code::Assumed, definition.span.part(0, 1), message);
                counter::restart(counter, start);
            }
            _ => {
                let span = definition.span.part(0, 1);
                let value = Value::new(definition, scribe)?;
                if std::mem::discriminant(self) != std::mem::discriminant(&value) {
                    let message = "the variable was defined with another type; it is taken to change to this one";
                    scribe.diagnostics.warning(Code::Assumed, span, message);
                }
                *self = value;
            }
        }
        Ok(())
    }
}

fn text(value: Bytes<'_>, limits: Limits, scribe: &mut Scribe<'_>) -> Value {
    let text = scribe.text(value);
    scribe.at_most(text.chars().count(), LONGEST_VALUE, "characters in a variable", value.span);
    if let Some((low, high)) = limits
        && !text.trim().parse().is_ok_and(|number| (low..=high).contains(&number))
    {
        let message = format!("the printer reports an error unless this is a number from {low} to {high}");
        scribe.diagnostics.warning(Code::OutOfRange, value.span, message);
    }
    Value::Text(text, limits)
}
