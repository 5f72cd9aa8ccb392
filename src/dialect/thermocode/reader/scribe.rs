//! What every part of the reader needs: the user's set-up, and somewhere to put steps and findings.

use std::fmt::Display;
use std::ops::RangeInclusive;

use crate::diagnostic::{Code, Diagnostic, Diagnostics};
use crate::dialect::Setup;
use crate::dialect::thermocode::ast::{Bytes, Digits};
use crate::dialect::thermocode::{LANGUAGE, LEAD_IN, LINE_END};
use crate::model::{Action, Effect, Setting, Size, Step, Turn};
use crate::source::{Span, Spanned};

pub struct Scribe<'a> {
    pub setup: Setup,
    pub steps: &'a mut Vec<Step>,
    pub diagnostics: &'a mut Diagnostics,
}

impl Scribe<'_> {
    pub fn text(&mut self, bytes: Bytes<'_>) -> String {
        self.setup.text(bytes.node, bytes.span, self.diagnostics)
    }

    pub fn name(&mut self, name: Bytes<'_>, longest: usize) -> String {
        self.at_most(name.node.len(), longest, "characters in this name", name.span);
        self.setup.encoding.decode(name.node)
    }

    /// Warns if a limit of the printer is passed. `what` is such as "texts in a format".
    pub fn at_most(&mut self, count: usize, most: usize, what: &str, span: Span) {
        if count > most {
            self.diagnostics.warning(Code::PrinterLimit, span, format!("the printer takes at most {most} {what}"));
        }
    }

    /// A value that can be drawn although it may be outside the printer's range.
    pub fn tolerate(&mut self, value: Digits, range: RangeInclusive<u32>, what: &str) -> u32 {
        if !range.contains(&value.node) {
            let message = format!("the printer takes {what} from {} to {}", range.start(), range.end());
            self.diagnostics.warning(Code::PrinterLimit, value.span, message);
        }
        value.node
    }

    pub fn dots(&self, across: u32, down: u32) -> Size {
        Size::new(self.setup.dot.width * across, self.setup.dot.height * down)
    }

    pub fn pass_on(&mut self, spelling: &[u8], what: &'static str, effect: Effect, span: Span) {
        self.steps.push(Step::Device(other(spelling, &[], what, effect, span)));
    }
}

/// A command that only Thermocode has. `after` is what follows its line.
pub fn other(spelling: &[u8], after: &[u8], what: &'static str, effect: Effect, span: Span) -> Setting {
    let command = [LEAD_IN, spelling, LINE_END, after].concat();
    Setting { action: Action::Other { language: LANGUAGE, command, what, effect }, span }
}

pub fn skipped(span: Span, why: impl Display) -> Diagnostic {
    Diagnostic::warning(Code::OutOfRange, span, format!("this command is skipped: {why}"))
}

/// The value, or the warning for a command that cannot be obeyed with it.
pub fn within<T: PartialOrd + Display>(
    value: Spanned<T>,
    range: RangeInclusive<T>,
    what: &str,
) -> Result<T, Diagnostic> {
    if range.contains(&value.node) {
        Ok(value.node)
    } else {
        Err(skipped(value.span, format_args!("{what} is from {} to {}", range.start(), range.end())))
    }
}

/// The row of a table that a digit selects.
pub fn choice<T: Copy>(digit: Digits, table: &[T], what: &str) -> Result<T, Diagnostic> {
    let last = table.len().saturating_sub(1);
    let row = table.get(digit.node as usize).copied();
    row.ok_or_else(|| skipped(digit.span, format_args!("{what} is from 0 to {last}")))
}

pub fn turn(digit: Digits) -> Result<Turn, Diagnostic> {
    choice(digit, &Turn::ALL, "the turn")
}

pub fn flag(digit: Digits, what: &str) -> Result<bool, Diagnostic> {
    choice(digit, &[false, true], what)
}
