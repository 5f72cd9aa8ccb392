//! What one command sees, and its parameters as the kinds of value that it needs.
//!
//! `None` means that the command is skipped, and that the reason has been reported.

use std::ops::RangeInclusive;

use super::State;
use super::files::Files;
use crate::diagnostic::{Change, Code, Diagnostic, Diagnostics, Fix};
use crate::dialect::Setup;
use crate::dialect::tspl::MOST_DOTS;
use crate::dialect::tspl::ast::{Expression, Extent, Formula, Place};
use crate::dialect::tspl::barcodes::ALIGNMENTS;
use crate::model::{Align, Length, Point, Size, Turn};
use crate::source::Span;

pub struct Scene<'a> {
    pub setup: &'a Setup,
    pub(super) state: &'a mut State,
    pub files: &'a Files,
    pub diagnostics: &'a mut Diagnostics,
    pub span: Span,
}

impl Scene<'_> {
    pub fn warn(&mut self, code: Code, span: Span, message: impl Into<String>) {
        self.diagnostics.warning(code, span, message);
    }

    pub fn skip<T>(&mut self, code: Code, span: Span, problem: &str) -> Option<T> {
        self.warn(code, span, format!("this command is skipped: {problem}"));
        None
    }

    pub fn refuse<T>(&mut self, span: Span, what: &str) -> Option<T> {
        self.diagnostics.error(Code::Unsupported, span, format!("labelconv cannot read {what}"));
        None
    }

    pub fn dot(&self) -> Length {
        self.setup.dot.width
    }

    /// A number outside its range is taken as the nearest one inside.
    pub fn whole(&mut self, given: &Expression<'_>, name: &str, range: RangeInclusive<i64>) -> Option<i64> {
        let number = self.number(given)? as i64;
        let (least, most) = range.into_inner();
        let used = number.max(least).min(most);
        if used != number {
            let warning = Diagnostic::warning(
                Code::OutOfRange,
                given.span,
                format!("{name} must be from {least} to {most}; {used} is used"),
            );
            let fix = Fix::guess(format!("write {used}"), Change::Replace(used.to_string().into()));
            self.diagnostics.report(warning.with_fix(matches!(given.node, Formula::Number(_)).then_some(fix)));
        }
        Some(used)
    }

    pub fn optional(&mut self, given: Option<&Expression<'_>>, name: &str, range: RangeInclusive<i64>) -> Option<i64> {
        given.and_then(|given| self.whole(given, name, range))
    }

    pub fn length(&mut self, given: &Expression<'_>, name: &str, least: i64) -> Option<Length> {
        Some(self.dot() * self.whole(given, name, least..=MOST_DOTS.into())?)
    }

    pub fn extent(&mut self, extent: &Extent<'_>) -> Option<Size> {
        Some(Size::new(self.length(&extent.width, "the width", 0)?, self.length(&extent.height, "the height", 0)?))
    }

    pub fn offset(&mut self, given: &Expression<'_>) -> Option<Length> {
        self.length(given, "a position", -i64::from(MOST_DOTS))
    }

    pub fn place(&mut self, place: &Place<'_>) -> Option<Point> {
        Some(Point::new(self.offset(&place.x)?, self.offset(&place.y)?) + self.state.modes.origin())
    }

    pub fn turn(&mut self, given: &Expression<'_>) -> Option<Turn> {
        let degrees = self.number(given)?;
        let turn = Turn::ALL.into_iter().find(|turn| f64::from(turn.degrees()) == degrees);
        if turn.is_none() {
            self.warn(Code::OutOfRange, given.span, "the rotation must be 0, 90, 180 or 270; 0 is used");
        }
        Some(turn.unwrap_or(Turn::None))
    }

    /// `None` for 0, and where none is given.
    pub fn alignment(&mut self, given: Option<&Expression<'_>>, name: &str) -> Option<Align> {
        let number = self.optional(given, name, 0..=3)?;
        ALIGNMENTS.into_iter().zip(1..).find(|pair| pair.1 == number).map(|pair| pair.0)
    }

    /// A choice such as `H` or `OFF`, with or without quotes, in capitals.
    pub fn choice(&mut self, given: &Expression<'_>) -> Option<String> {
        let word = match given.node {
            Formula::Name(name) if !name.ends_with(b"$") => String::from_utf8_lossy(name).into_owned(),
            _ => self.word(given)?,
        };
        Some(word.trim().to_ascii_uppercase())
    }
}
