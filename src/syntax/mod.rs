//! What every lexer and grammar share: one token for each field of a command, and errors that name the field.
//!
//! A lexer recognises a command, then cuts its fields with a [`Cutter`]. The grammar parses that one command,
//! so recovery is simply going on with the next, and a job can arrive in pieces of any size.

pub mod control;
mod cutter;

pub use cutter::{Cutter, Field};

use crate::diagnostic::{Change, Code, Diagnostic, Fix};
use crate::source::Span;
use crate::source::notebook::Class;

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

impl<K> Token<'_, K> {
    fn class(&self) -> Class {
        match self {
            Token::Key(_) => Class::Key,
            Token::Digits(..) | Token::Number(_) => Class::Number,
            Token::Letter(_) => Class::Letter,
            Token::Text(_) => Class::Text,
            Token::Blob(_) => Class::Blob,
        }
    }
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
    pub code: Code,
    pub fix: Option<Box<Fix>>,
}

impl Fault {
    /// The warning for a command that a printer skips. `command` is such as "this text record".
    pub fn skipped(self, command: &str) -> Diagnostic {
        Diagnostic::warning(self.code, self.span, format!("{command} is skipped: {}", self.problem))
            .with_fix(self.fix.map(|fix| *fix))
    }

    pub fn new(span: Span, problem: String) -> Fault {
        Fault { span, problem, code: Code::Syntax, fix: None }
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
        Fault::new(span, format!("expected {wanted}"))
    }
}

/// Writes digits for the letters that look like them, if `typed` is a number but for those.
pub fn mistyped_number(typed: &[u8]) -> Option<Fix> {
    let digit = |byte: &u8| match byte {
        b'O' | b'o' => Some('0'),
        b'I' | b'l' => Some('1'),
        _ => byte.is_ascii_digit().then_some(char::from(*byte)),
    };
    let meant: String = typed.iter().map(digit).collect::<Option<_>>()?;
    let is_mixed = typed.iter().any(u8::is_ascii_digit) && meant.as_bytes() != typed;
    // A last letter may be the first of the data, after a field that is too short.
    let make = if typed.last().is_some_and(u8::is_ascii_digit) { Fix::safe } else { Fix::guess };
    is_mixed.then(|| make(format!("write `{meant}`"), Change::Replace(meant.into())))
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
