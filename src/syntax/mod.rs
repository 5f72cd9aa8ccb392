//! What every lexer and grammar share: one token for each field of a command, and errors that name the field.
//!
//! A lexer recognises a command, then cuts its fields with a [`Cutter`]. The grammar parses that one command,
//! so recovery is simply going on with the next, and a job can arrive in pieces of any size.

pub mod control;
mod cutter;

pub use cutter::{Cutter, Field};

use crate::diagnostic::{Code, Diagnostic};
use crate::source::Span;

/// A terminal of a grammar. `K` is the dialect's own set of commands and marks.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Token<'a, K> {
    Key(K),
    /// A number of a fixed width: the width, then the value.
    Digits(u8, u32),
    /// A number of any width, perhaps signed.
    Number(i64),
    Letter(u8),
    Text(&'a [u8]),
    /// Binary data.
    Blob(&'a [u8]),
}

/// Names for the widths of [`Token::Digits`], since a grammar's patterns cannot hold a literal.
pub mod width {
    pub const ONE: u8 = 1;
    pub const TWO: u8 = 2;
    pub const THREE: u8 = 3;
    pub const FOUR: u8 = 4;
    pub const FIVE: u8 = 5;
}

/// A token between its start and end offsets, as LALRPOP takes it.
pub type Lexeme<'a, K> = (u64, Token<'a, K>, u64);

pub type Tokens<'a, K> = std::vec::IntoIter<Lexeme<'a, K>>;

pub type ParseError<'a, K> = lalrpop_util::ParseError<u64, Token<'a, K>, std::convert::Infallible>;

/// Why a command could not be parsed.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Fault {
    pub span: Span,
    /// Such as "expected the row (4 digits), found `00O5`".
    pub problem: String,
}

impl Fault {
    /// The warning for a command that a printer skips. `command` is such as "this text record".
    pub fn skipped(self, command: &str) -> Diagnostic {
        Diagnostic::warning(Code::Syntax, self.span, format!("{command} is skipped: {}", self.problem))
    }

    fn from_parser<K>(error: ParseError<'_, K>, command: Span) -> Fault {
        let (span, expected) = match error {
            ParseError::UnrecognizedToken { token: (start, _, end), expected } => (Span::new(start, end), expected),
            ParseError::ExtraToken { token: (start, _, end) } => (Span::new(start, end), Vec::new()),
            ParseError::UnrecognizedEof { expected, .. } => (command, expected),
            ParseError::InvalidToken { .. } | ParseError::User { .. } => (command, Vec::new()),
        };
        let names: Vec<_> = expected.iter().take(4).map(|name| name.trim_matches('"')).collect();
        let wanted = if names.is_empty() { "the end of the command".to_owned() } else { names.join(" or ") };
        Fault { span, problem: format!("expected {wanted}") }
    }
}

/// Declares the module that `build.rs` generates from `grammar/<name>.lalrpop`.
macro_rules! grammar {
    ($file:literal) => {
        lalrpop_util::lalrpop_mod!(
            #[allow(clippy::all, clippy::indexing_slicing, clippy::panic, clippy::unwrap_used, missing_docs, unused)]
            grammar,
            $file
        );
    };
}
pub(crate) use grammar;
