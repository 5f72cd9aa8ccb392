//! Strings, the live fields between them, and the options of 2D codes.

use super::Lexer;
use crate::diagnostic::{Change, Code, Fix};
use crate::dialect::epl::LARGEST;
use crate::dialect::epl::commands::Key;
use crate::source::notebook::Class;
use crate::syntax::Token;

const LIVE: [(&[u8], Key); 5] =
    [(b"V", Key::Variable), (b"C", Key::Counter), (b"TD", Key::Date), (b"TT", Key::Time), (b"FCN", Key::Function)];
const LARGEST_OPERAND: u32 = 2_147_483_647;

impl Lexer<'_> {
    /// A backslash makes the next byte plain, even a line feed.
    pub(super) fn string(&mut self, name: &'static str, class: Class) -> Option<()> {
        if self.cutter.peek() != Some(b'"') {
            self.cutter.call(name);
            return self.expected(&format!("{name} in quotes"));
        }
        let inside = self.cutter.unread().get(1..).unwrap_or_default();
        let mut is_escaped = false;
        let end = inside.iter().position(|&byte| {
            let is_plain = is_escaped;
            is_escaped = !is_plain && byte == b'\\';
            !is_plain && matches!(byte, b'"' | b'\n')
        });
        if let Some((text, [b'"', ..])) = end.and_then(|end| inside.split_at_checked(end)) {
            self.cutter.call_as(name, class).push(Token::Text(text), text.len() + 2);
            return Some(());
        }
        if end.is_none() {
            self.cutter.want_more();
        }
        let line = self.cutter.line();
        let closed = [line, if line.ends_with(b"\\") { b"\\\"" } else { b"\"" }].concat();
        let fix = Fix::guess("close the quotes", Change::Replace(closed));
        self.refuse(Code::UnclosedField, self.span(line.len()), format!("{name} has no closing quote"), Some(fix))
    }

    fn live_key(&mut self) -> Option<(&'static [u8], Key)> {
        let line = self.cutter.line();
        LIVE.into_iter().find(|(spelling, _)| line.starts_with(spelling))
    }

    pub(super) fn data(&mut self, name: &'static str) -> Option<()> {
        loop {
            match self.live_key() {
                Some((spelling, key)) => self.live(spelling.len(), key)?,
                None => self.string(name, Class::Text)?,
            }
            self.spaces();
            if self.cutter.peek() != Some(b'"') && self.live_key().is_none() {
                return Some(());
            }
        }
    }

    fn live(&mut self, length: usize, key: Key) -> Option<()> {
        self.cutter.push(Token::Key(key), length);
        match key {
            Key::Variable => {
                self.number("the variable's number", 0, 99)?;
                while self.operator(b"+-*/%") {
                    self.operand("the operand", 0, LARGEST_OPERAND)?;
                }
                Some(())
            }
            Key::Counter => self.number("the counter's number", 0, 9).and_then(|_| self.offset("the amount", b"+-")),
            Key::Date => self.offset("the days", b"+-"),
            Key::Time => self.offset("the minutes", b"+-"),
            _ => self.number("the function character", 1, 4).map(drop),
        }
    }

    fn operator(&mut self, allowed: &[u8]) -> bool {
        let operator = self.cutter.peek().filter(|byte| allowed.contains(byte));
        operator.map(|operator| self.cutter.push(Token::Key(Key::Operator(operator)), 1)).is_some()
    }

    pub(super) fn offset(&mut self, name: &'static str, signs: &[u8]) -> Option<()> {
        if self.operator(signs) { self.number(name, 0, LARGEST).map(drop) } else { Some(()) }
    }

    pub(super) fn operand(&mut self, name: &'static str, least: u32, most: u32) -> Option<()> {
        if self.cutter.peek() != Some(b'V') {
            return self.number(name, least, most).map(drop);
        }
        self.cutter.push(Token::Key(Key::Variable), 1);
        self.number("the variable's number", 0, 99).map(drop)
    }

    /// Options come in any order, and need no commas between them.
    pub(super) fn matrix(&mut self) -> Option<()> {
        let kind = self.cutter.letter("the 2D code's type (A, D, M, P or Q)", b"ADMPQ")?;
        if kind == b'A' && self.cutter.peek() == Some(b'Z') {
            self.cutter.push(Token::Key(Key::Switch(b'Z')), 1);
            return self.rest("the Aztec Mesa");
        }
        let mut name = "the number";
        loop {
            self.comma();
            match self.cutter.peek() {
                // Not `number`, which would take the next option `o` or `l` for a mistyped digit.
                Some(b'0'..=b'9') => {
                    let digits = self.cutter.run(|byte| byte.is_ascii_digit()).len();
                    let value = self
                        .cutter
                        .ahead(digits)
                        .iter()
                        .fold(0, |sum, digit| (sum * 10 + i64::from(digit - b'0')).min(LARGEST.into()));
                    self.cutter.call(name).push(Token::Number(value), digits);
                }
                Some(letter @ (b'a'..=b'z' | b'D')) => {
                    self.cutter.call("the option").push(Token::Key(Key::Switch(letter)), 1);
                    name = "the option's value";
                    match (kind, letter) {
                        (b'Q', b'e') => drop(self.cutter.letter("the error correction (L, M, Q or H)", b"LMQH")?),
                        (b'Q', b'i') => drop(self.cutter.letter("the input mode (A or M)", b"AM")?),
                        _ => {}
                    }
                }
                _ => return self.data("the data"),
            }
        }
    }
}
