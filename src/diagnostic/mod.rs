//! The one type in which readers, conversion and the linter say what they found.

mod code;
mod collect;
mod display;
mod fix;
mod mention;

use std::ops::Range;

pub use code::Code;
pub use collect::{Diagnostics, Tally};
pub use fix::{Change, Edit, Fix};
pub use mention::{Mention, Role, Thing};

use crate::source::{Location, Span};

/// How much a finding matters.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Severity {
    /// The print is the same.
    Note,
    /// The print may differ from what was meant, or from the source's.
    Warning,
    /// The job cannot be read or converted.
    Error,
}

impl Severity {
    /// `note`, `warning` or `error`.
    pub fn name(self) -> &'static str {
        match self {
            Severity::Note => "note",
            Severity::Warning => "warning",
            Severity::Error => "error",
        }
    }
}

/// One finding, at its place in a file. `Display` gives it on one line.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Diagnostic {
    pub(crate) code: Code,
    pub(crate) severity: Severity,
    message: String,
    hint: Option<String>,
    count: u64,
    pub(crate) span: Span,
    pub(crate) location: Box<Location>,
    pub(crate) fix: Option<Box<Fix>>,
}

impl Diagnostic {
    pub(crate) fn new(severity: Severity, code: Code, span: Span, message: impl Into<String>) -> Diagnostic {
        Diagnostic {
            code,
            severity,
            message: message.into(),
            hint: None,
            count: 1,
            span,
            location: Box::default(),
            fix: None,
        }
    }

    pub(crate) fn error(code: Code, span: Span, message: impl Into<String>) -> Diagnostic {
        Diagnostic::new(Severity::Error, code, span, message)
    }

    pub(crate) fn warning(code: Code, span: Span, message: impl Into<String>) -> Diagnostic {
        Diagnostic::new(Severity::Warning, code, span, message)
    }

    pub(crate) fn note(code: Code, span: Span, message: impl Into<String>) -> Diagnostic {
        Diagnostic::new(Severity::Note, code, span, message)
    }

    pub(crate) fn with_hint(self, hint: impl Into<String>) -> Diagnostic {
        Diagnostic { hint: Some(hint.into()), ..self }
    }

    pub(crate) fn with_fix(self, fix: impl Into<Option<Fix>>) -> Diagnostic {
        Diagnostic { fix: fix.into().map(Box::new), ..self }
    }

    pub(crate) fn with_severity(self, severity: Severity) -> Diagnostic {
        Diagnostic { severity, ..self }
    }

    /// The kind of finding, such as `rasterized`.
    pub fn code(&self) -> &str {
        self.code.name()
    }

    /// How much it matters.
    pub fn severity(&self) -> Severity {
        self.severity
    }

    /// What was found. The wording may change between releases; the code does not.
    pub fn message(&self) -> &str {
        &self.message
    }

    /// What to do about it.
    pub fn hint(&self) -> Option<&str> {
        self.hint.as_deref()
    }

    /// How often it was found. The place is that of the first.
    pub fn count(&self) -> u64 {
        self.count
    }

    /// The name of the file.
    pub fn file(&self) -> &str {
        &self.location.file
    }

    /// The line, from 1. CR, LF and CR LF each end a line.
    pub fn line(&self) -> u64 {
        self.location.line
    }

    /// The column, from 1. A spelt control byte such as `<STX>` counts as one.
    pub fn column(&self) -> u64 {
        self.location.column
    }

    /// The bytes of the file, as it was saved.
    pub fn bytes(&self) -> Range<u64> {
        self.location.bytes.clone()
    }
}
