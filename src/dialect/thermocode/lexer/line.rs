//! The command that is being cut, and the fields that many commands have.

use super::Key;
use crate::diagnostic::{Code, Diagnostic};
use crate::source::Span;
use crate::source::notebook::Class;
use crate::syntax::{Cutter, Field, Token};

/// A method that returns `None` has recorded a fault in the cutter.
pub struct Line<'a> {
    pub cutter: Cutter<'a, Key>,
    /// Reported only if the command proves sound.
    pub slips: Vec<Diagnostic>,
}

pub fn is_name(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || byte == b'_'
}

pub fn leading_digits(bytes: &[u8]) -> usize {
    bytes.iter().take_while(|byte| byte.is_ascii_digit()).count()
}

impl<'a> Line<'a> {
    pub fn new(cutter: Cutter<'a, Key>) -> Line<'a> {
        Line { cutter, slips: Vec::new() }
    }

    /// Warns about the next `length` bytes.
    pub fn slip(&mut self, length: usize, message: impl Into<String>) {
        let start = self.cutter.offset();
        self.slips.push(Diagnostic::warning(Code::Assumed, Span::new(start, start + length as u64), message));
    }

    pub fn expected<T>(&mut self, what: &str, length: usize) -> Option<T> {
        self.cutter.expected(what, length);
        None
    }

    pub fn fields(&mut self, layout: &[Field]) -> Option<()> {
        self.cutter.fields(layout).then_some(())
    }

    pub fn mark(&mut self, key: Key, length: usize) {
        self.cutter.push(Token::Key(key), length);
    }

    /// Marks `byte` if it comes next.
    pub fn mark_if(&mut self, byte: u8, key: Key) -> bool {
        let is_next = self.cutter.peek() == Some(byte);
        if is_next {
            self.mark(key, 1);
        }
        is_next
    }

    pub fn call(&mut self, name: &'static str) -> &mut Self {
        self.cutter.call(name);
        self
    }

    /// Says that the next text is the name of something, and what `field` holds it.
    pub fn naming(&mut self, field: &'static str) -> &mut Self {
        self.cutter.call_as(field, Class::Name);
        self
    }

    pub fn text(&mut self, length: usize) {
        let text = self.cutter.ahead(length);
        self.cutter.push(Token::Text(text), text.len());
    }

    pub fn skip_spaces(&mut self) {
        self.cutter.skip_while(|byte| byte == b' ' || byte == b'\t');
    }

    pub fn is_over(&mut self) -> bool {
        self.cutter.line().trim_ascii().is_empty()
    }

    pub fn end(&mut self) {
        self.skip_spaces();
        if !self.is_over() {
            self.cutter.expected("the end of the line", usize::MAX);
        }
    }

    /// A name in the next `width` bytes, and the spaces after it.
    pub fn name(&mut self, width: usize) -> Option<()> {
        let line = self.cutter.line();
        match line.get(..width).unwrap_or(line).trim_ascii_end().len() {
            0 => return self.expected("the name", 1),
            length => self.text(length),
        }
        self.skip_spaces();
        Some(())
    }

    /// A name that should be padded to `width`, in a line that ends with about so many `digits`.
    pub fn padded_name(&mut self, width: usize, digits: usize) -> Option<()> {
        let line = self.cutter.line().trim_ascii_end();
        let letters = line.iter().rposition(|byte| !byte.is_ascii_digit()).map_or(0, |last| last + 1);
        let ends_with_field = line.get(width).is_some_and(|&byte| byte == b' ' || byte.is_ascii_digit());
        let is_padded = line.get(..letters).is_some_and(|name| name.ends_with(b" "));
        self.name(if ends_with_field && (letters > width || line.len() == width + digits) {
            width
        } else if is_padded {
            letters
        } else {
            letters.max(width.min(line.len().saturating_sub(digits)))
        })
    }
}
