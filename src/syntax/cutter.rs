//! Cuts one command into tokens.

use logos::Logos;

use super::{Fault, Lexeme, ParseError, Token, Tokens, mistyped_number};
use crate::diagnostic::{Code, Fix};
use crate::source::notation::quoted;
use crate::source::notebook::{Class, Note};
use crate::source::{Span, Window};

/// One field of a command's layout, with its name in words ("the row").
#[derive(Clone, Copy, Debug)]
pub enum Field {
    /// Exactly so many digits, at most nine.
    Digits(&'static str, u8),
    /// Any number of digits, after an optional sign.
    Number(&'static str),
    /// One of these bytes.
    Letter(&'static str, &'static [u8]),
    /// Everything up to the end of the line, perhaps nothing.
    Rest,
}

/// A cursor over the bytes of one command.
///
/// Looking past the end of a window that is not the last marks the cutter as starved. The reader then drops the
/// attempt and is called again with more, so a lexer must change its mode only once [`Cutter::is_starved`] is false.
pub struct Cutter<'a, K> {
    window: Window<'a>,
    at: usize,
    starved: bool,
    line_ends: [u8; 4],
    tokens: Vec<Lexeme<'a, K>>,
    fault: Option<Fault>,
    /// What the next token is called, and its class if the token itself does not tell it.
    calling: (&'static str, Option<Class>),
}

impl<'a, K> Cutter<'a, K> {
    /// `line_ends` are the bytes that end a text field; repeat one to fill the array.
    pub fn new(window: Window<'a>, line_ends: [u8; 4]) -> Cutter<'a, K> {
        Cutter {
            window,
            at: 0,
            starved: false,
            line_ends,
            tokens: Vec::with_capacity(12),
            fault: None,
            calling: ("", None),
        }
    }

    pub fn is_starved(&self) -> bool {
        self.starved
    }

    /// Says that the command goes on past the window.
    pub fn want_more(&mut self) {
        self.starved |= !self.window.is_last;
    }

    /// How many bytes of the window are used.
    pub fn used(&self) -> usize {
        self.at
    }

    pub fn offset(&self) -> u64 {
        self.window.base + self.at as u64
    }

    /// The bytes not yet used. A caller that runs off their end must call [`Cutter::want_more`].
    pub fn unread(&self) -> &'a [u8] {
        self.window.bytes.get(self.at..).unwrap_or_default()
    }

    /// The next `count` bytes, or fewer at the end of the job.
    pub fn ahead(&mut self, count: usize) -> &'a [u8] {
        let unread = self.unread();
        unread.get(..count).unwrap_or_else(|| {
            self.want_more();
            unread
        })
    }

    pub fn last_byte(&self) -> Option<u8> {
        self.window.bytes.get(self.at.checked_sub(1)?).copied()
    }

    pub fn peek(&mut self) -> Option<u8> {
        self.ahead(1).first().copied()
    }

    /// The bytes ahead for as long as they pass `test`.
    pub fn run(&mut self, test: impl Fn(u8) -> bool) -> &'a [u8] {
        let unread = self.unread();
        self.ahead(unread.iter().position(|&byte| !test(byte)).unwrap_or(usize::MAX))
    }

    /// The bytes ahead, up to the end of the line.
    pub fn line(&mut self) -> &'a [u8] {
        let ends = self.line_ends;
        self.run(|byte| !ends.contains(&byte))
    }

    pub fn skip(&mut self, count: usize) {
        self.at += self.ahead(count).len();
    }

    pub fn skip_while(&mut self, test: impl Fn(u8) -> bool) {
        self.at += self.run(test).len();
    }

    /// Skips `bytes` if they come next.
    pub fn eat(&mut self, bytes: &[u8]) -> bool {
        if bytes.starts_with(self.unread()) {
            self.ahead(bytes.len());
        }
        let found = self.unread().starts_with(bytes);
        self.at += if found { bytes.len() } else { 0 };
        found
    }

    /// Makes the next `length` bytes a token.
    pub fn push(&mut self, token: Token<'a, K>, length: usize) {
        let start = self.offset();
        self.skip(length);
        self.note(start, token.class());
        self.tokens.push((start, token, self.offset()));
    }

    /// Names the next token in words ("the row"), for editors.
    pub fn call(&mut self, name: &'static str) -> &mut Self {
        self.calling = (name, None);
        self
    }

    pub fn call_as(&mut self, name: &'static str, class: Class) -> &mut Self {
        self.calling = (name, Some(class));
        self
    }

    /// Notes that the field just named is left out, so that an editor can offer what goes there.
    pub fn omit(&mut self) {
        self.note(self.offset(), Class::Text);
    }

    fn note(&mut self, start: u64, class: Class) {
        let Some(notebook) = self.window.notebook else { return };
        let (name, given) = std::mem::take(&mut self.calling);
        let class = match class {
            Class::Missing => class,
            // A key with a name is a field, such as the type of a record.
            Class::Key if !name.is_empty() => given.unwrap_or(Class::Letter),
            _ => given.unwrap_or(class),
        };
        notebook.write(Note { span: Span::new(start, self.offset()), class, name });
    }

    /// Recognises one of the tokens of `L` and returns it with its length, without using it up.
    /// `longest` is the most bytes that a token of `L` needs to see.
    pub fn recognise<L>(&mut self, longest: usize) -> Option<(L, usize)>
    where
        L: Logos<'a, Source = [u8], Extras = ()>,
    {
        let ends = self.line_ends;
        let unread = self.unread();
        let head = unread.get(..longest).unwrap_or(unread);
        if head.len() < longest && !head.iter().any(|byte| ends.contains(byte)) {
            self.want_more();
        }
        let mut lexer = L::lexer(head);
        Some((lexer.next()?.ok()?, lexer.span().end))
    }

    /// Cuts each field in turn. Returns false, with a fault recorded, at the first that is not there.
    pub fn fields(&mut self, layout: &[Field]) -> bool {
        layout.iter().all(|&field| self.field(field))
    }

    pub fn field(&mut self, field: Field) -> bool {
        match field {
            Field::Digits(name, width) => return self.digits(name, width).is_some(),
            Field::Number(name) => return self.number(name).is_some(),
            Field::Letter(name, allowed) => return self.letter(name, allowed).is_some(),
            Field::Rest => {
                let text = self.line();
                self.push(Token::Text(text), text.len());
            }
        }
        true
    }

    pub fn digits(&mut self, name: &'static str, width: u8) -> Option<u32> {
        self.call(name);
        let length = usize::from(width);
        let unread = self.unread();
        if unread.iter().take(length).all(u8::is_ascii_digit) && length > 0 && self.ahead(length).len() == length {
            let digits = unread.iter().take(length).map(|digit| u32::from(digit - b'0'));
            let value = digits.fold(0_u32, |value, digit| value.saturating_mul(10).saturating_add(digit));
            self.push(Token::Digits(width, value), length);
            return Some(value);
        }
        let is_first_fault = self.fault.is_none();
        self.expected(&format!("{name} ({width} digit{})", if width == 1 { "" } else { "s" }), length);
        let line = self.line();
        let typed = line.get(..length).unwrap_or(line);
        if let Some(fault) = self.fault.as_mut().filter(|_| is_first_fault) {
            fault.fix = mistyped_number(typed).map(Box::new);
            let digits = typed.iter().take_while(|byte| byte.is_ascii_digit()).count();
            if fault.fix.is_some() {
                fault.code = Code::LetterInNumber;
            } else if digits > 0 && !typed.iter().skip(digits).any(u8::is_ascii_digit) {
                fault.code = Code::ShortField;
            }
        }
        None
    }

    pub fn number(&mut self, name: &'static str) -> Option<i64> {
        self.call(name);
        let sign = usize::from(matches!(self.peek(), Some(b'+' | b'-')));
        let digits = self.unread().iter().skip(sign).take_while(|byte| byte.is_ascii_digit()).count();
        let length = sign + digits;
        let value = self.ahead(length + 1).get(..length).and_then(parse);
        match value {
            Some(value) => self.push(Token::Number(value), length),
            None => self.expected(&format!("{name} (a number)"), length.max(1)),
        }
        value
    }

    pub fn letter(&mut self, name: &'static str, allowed: &[u8]) -> Option<u8> {
        self.call(name);
        let letter = self.peek().filter(|byte| allowed.contains(byte));
        match letter {
            Some(letter) => self.push(Token::Letter(letter), 1),
            None => self.expected(name, 1),
        }
        letter
    }

    /// Records that `what` should have come next, and marks up to `length` bytes of the line. Nothing is used up.
    pub fn expected(&mut self, what: &str, length: usize) {
        self.note(self.offset(), Class::Missing);
        let line = self.line();
        let found = line.get(..length).unwrap_or(line);
        let shown = if found.is_empty() { "the end of the line".to_owned() } else { quoted(found) };
        let span = Span::new(self.offset(), self.offset() + found.len() as u64);
        self.fault.get_or_insert(Fault::new(span, format!("expected {what}, found {shown}")));
    }

    /// As `expected`, for a number that `fix` mends by writing digits for letters.
    pub fn mistyped(&mut self, what: &str, length: usize, fix: Fix) {
        let is_first_fault = self.fault.is_none();
        self.expected(what, length);
        if let Some(fault) = self.fault.as_mut().filter(|_| is_first_fault) {
            (fault.code, fault.fix) = (Code::LetterInNumber, Some(Box::new(fix)));
        }
    }

    pub fn has_fault(&self) -> bool {
        self.fault.is_some()
    }

    /// Hands the tokens to a generated parser, unless a field was missing.
    pub fn parse<T>(self, parser: impl FnOnce(Tokens<'a, K>) -> Result<T, ParseError<'a, K>>) -> Result<T, Fault> {
        let command = Span::new(self.tokens.first().map_or(self.window.base, |token| token.0), self.offset());
        match self.fault {
            Some(fault) => Err(fault),
            None => parser(self.tokens.into_iter()).map_err(|error| Fault::from_parser(error, command)),
        }
    }
}

fn parse<T: std::str::FromStr>(digits: &[u8]) -> Option<T> {
    str::from_utf8(digits).ok()?.parse().ok()
}
