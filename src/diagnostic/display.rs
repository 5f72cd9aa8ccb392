//! A diagnostic for people, on one line, and as JSON.

use std::ops::Range;
use std::{fmt, io};

use codespan_reporting::diagnostic as report;
use codespan_reporting::files::{self, Files};
use codespan_reporting::term::{self, termcolor::WriteColor};

use super::{Diagnostic, Severity};
use crate::source::Location;
use crate::source::notation::visible;

/// The one line of the file that a diagnostic keeps, under its true number.
impl<'a> Files<'a> for Location {
    type FileId = ();
    type Name = String;
    type Source = &'a str;

    fn name(&'a self, (): ()) -> Result<String, files::Error> {
        Ok(visible(&self.file))
    }

    fn source(&'a self, (): ()) -> Result<&'a str, files::Error> {
        Ok(&self.excerpt)
    }

    fn line_index(&'a self, (): (), _: usize) -> Result<usize, files::Error> {
        Ok(0)
    }

    fn line_number(&'a self, (): (), _: usize) -> Result<usize, files::Error> {
        Ok(self.line as usize)
    }

    fn column_number(&'a self, (): (), _: usize, _: usize) -> Result<usize, files::Error> {
        Ok(self.column as usize)
    }

    fn line_range(&'a self, (): (), _: usize) -> Result<Range<usize>, files::Error> {
        Ok(0..self.excerpt.len())
    }
}

impl Diagnostic {
    /// Writes the message above the source line.
    pub(crate) fn write_for_people(&self, out: &mut dyn WriteColor) -> io::Result<()> {
        let severity = match self.severity {
            Severity::Note => report::Severity::Note,
            Severity::Warning => report::Severity::Warning,
            Severity::Error => report::Severity::Error,
        };
        let repeats = (self.count > 1).then(|| format!("found {} times; this is the first", self.count));
        let hint = self.hint.as_ref().map(|hint| format!("hint: {}", visible(hint)));
        let fix = self.fix.as_ref().map(|fix| {
            format!(
                "fix: {} (`labelconv lint --fix{}`)",
                visible(&fix.title),
                if fix.is_safe { "" } else { " --unsafe-fixes" }
            )
        });
        let report = report::Diagnostic::new(severity)
            .with_code(self.code())
            .with_message(visible(&self.message))
            .with_label(report::Label::primary((), self.location.marked.clone()))
            .with_notes(repeats.into_iter().chain(hint).chain(fix).collect());
        term::emit_to_write_style(out, &term::Config::default(), &*self.location, &report).map_err(
            |error| match error {
                files::Error::Io(error) => error,
                other => io::Error::other(other),
            },
        )
    }

    pub(crate) fn to_json(&self) -> serde_json::Value {
        serde_json::json!({
            "code": self.code(),
            "severity": self.severity.name(),
            "message": self.message,
            "hint": self.hint,
            "fix": self.fix.as_ref().map(|fix| serde_json::json!({ "title": fix.title, "safe": fix.is_safe })),
            "file": self.file(),
            "line": self.line(),
            "column": self.column(),
            "byte_start": self.location.bytes.start,
            "byte_end": self.location.bytes.end,
            "count": self.count,
        })
    }
}

impl fmt::Display for Diagnostic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (file, message) = (visible(self.file()), visible(&self.message));
        write!(f, "{file}:{}:{}: {}[{}]: {message}", self.line(), self.column(), self.severity.name(), self.code())?;
        if self.count > 1 { write!(f, " ({} times)", self.count) } else { Ok(()) }
    }
}
