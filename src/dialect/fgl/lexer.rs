//! Cuts one command, or one piece of text or data, into tokens.
//!
//! What lies between commands is text unless a command has asked for data, whose delimiters then apply.

use super::ast::{Awaited, Command};
use super::commands::{self, BAR_HEIGHT, Key, PRINT, PRINT_UNCUT, Parameter};
use super::grammar::CommandParser;
use super::linear::{self, Delimiters};
use super::{COUNT_DIGITS, ESC, FF, GS};
use crate::diagnostic::{Code, Diagnostic};
use crate::source::notation::quoted;
use crate::source::notebook::Class;
use crate::source::{Span, Spanned, Window};
use crate::syntax::{Cutter, Token};

/// The bytes after a bare `<G>`.
const USUAL_COLUMNS: usize = 7;
const END_SERIAL: &[u8] = b"<n>";
/// How the PCL commands of a soft font start.
const SOFT_FONT: [&[u8]; 3] = [b"\x1b*c", b"\x1b)s", b"\x1b(s"];

pub struct Lexed<'a> {
    /// `None` for what the printer skips.
    pub command: Option<Spanned<Command<'a>>>,
    /// What it starts with, even if the rest is malformed.
    pub key: Option<Key>,
    pub slips: Vec<Diagnostic>,
    pub used: usize,
}

#[derive(Clone, Copy, Default)]
pub struct Mode {
    pub awaited: Option<Awaited>,
    /// In a download, ESC ends it whatever follows.
    pub is_downloading: bool,
}

/// `None` if the command may go on past the window.
pub fn next(window: Window<'_>, mode: Mode) -> Option<Lexed<'_>> {
    let mut lexer = Lexer { cutter: Cutter::new(window, [b'<', b'\r', b'\n', FF]), key: None, slips: Vec::new() };
    let is_whole = lexer.piece(mode);
    let Lexer { cutter, key, mut slips } = lexer;
    if cutter.is_starved() {
        return None;
    }
    let used = cutter.used();
    let what = if key == Some(Key::Data) { "this data" } else { "this command" };
    let parsed = (is_whole || cutter.has_fault()).then(|| cutter.parse(|tokens| CommandParser::new().parse(tokens)));
    let command = parsed.and_then(|parsed| parsed.map_err(|fault| slips.push(fault.skipped(what))).ok());
    Some(Lexed { command, key, slips, used })
}

/// Each piece of `bytes`, which start at `base`, with no data awaited.
pub fn pieces(bytes: &[u8], base: u64) -> impl Iterator<Item = Lexed<'_>> {
    let mut at = 0;
    std::iter::from_fn(move || {
        let bytes = bytes.get(at..).filter(|bytes| !bytes.is_empty())?;
        let lexed = next(Window::whole(bytes, base + at as u64), Mode::default())?;
        at += lexed.used.max(1);
        Some(lexed)
    })
}

struct Lexer<'a> {
    cutter: Cutter<'a, Key>,
    key: Option<Key>,
    slips: Vec<Diagnostic>,
}

fn is_text(byte: u8) -> bool {
    byte != b'<' && !byte.is_ascii_control()
}

impl Lexer<'_> {
    /// Whether there is something for the grammar.
    fn piece(&mut self, mode: Mode) -> bool {
        match (self.cutter.peek(), mode.awaited) {
            (Some(b'<'), _) => return self.command(),
            (Some(b'\r'), _) => self.start(Key::Return, 1),
            (Some(FF), _) => self.start(PRINT, 1),
            (Some(GS), _) => self.start(PRINT_UNCUT, 1),
            (Some(ESC), _) if mode.is_downloading => self.start(Key::Escape, 1),
            (Some(ESC), _) => match self.cutter.ahead(3) {
                [_, b'c', ..] => self.start(Key::ClearFiles, 2),
                head if SOFT_FONT.contains(&head) => self.start(Key::SoftFontFile, 3),
                _ => self.start(Key::Escape, 1),
            },
            (Some(byte), Some(awaited)) if is_text(byte) => self.data(awaited, byte),
            (Some(byte), None) if is_text(byte) => self.text(|_| true),
            _ => {
                self.cutter.skip(1);
                return false;
            }
        }
        true
    }

    fn start(&mut self, key: Key, length: usize) {
        self.key = Some(key);
        self.cutter.push(Token::Key(key), length);
    }

    fn text(&mut self, goes_on: impl Fn(u8) -> bool) {
        let text = self.cutter.run(|byte| is_text(byte) && goes_on(byte));
        self.cutter.push(Token::Text(text), text.len());
    }

    fn ahead(&self, length: usize) -> Span {
        Span::new(self.cutter.offset(), self.cutter.offset() + length as u64)
    }

    fn data(&mut self, awaited: Awaited, first: u8) {
        self.start(Key::Data, 0);
        let delimiters = match awaited {
            Awaited::Bars(bars) => linear::by_letter(bars.letter).map_or(linear::CARETS, |kind| kind.delimiters),
            Awaited::Aligned { .. } if first == b'~' => Delimiters::Pair("`~`", b"~"),
            Awaited::Matrix { .. } if first == b'{' => {
                self.cutter.push(Token::Letter(first), 1);
                let body = self.cutter.run(|byte| byte != b'}');
                self.cutter.push(Token::Text(body), body.len());
                self.cutter.letter("`}` after it", b"}");
                return;
            }
            Awaited::Aligned { .. } | Awaited::Matrix { .. } => return self.text(|_| true),
        };
        let is_whole = match delimiters {
            Delimiters::Pair(name, allowed) => {
                self.delimiter(name, "before", allowed) && {
                    self.text(|byte| !allowed.contains(&byte));
                    self.delimiter(name, "after", allowed)
                }
            }
            Delimiters::Guards => [("`J`", b"J"), ("`K`", b"K"), ("`L`", b"L")].iter().all(|(name, guard)| {
                self.text(|byte| byte.is_ascii_digit());
                self.cutter.letter(name, *guard).is_some()
            }),
        };
        if !is_whole {
            self.cutter.skip_while(is_text);
        }
    }

    fn delimiter(&mut self, name: &str, side: &str, allowed: &[u8]) -> bool {
        let found = self.cutter.peek().filter(|byte| allowed.contains(byte));
        match found {
            Some(byte) => self.cutter.call_as("", Class::Key).push(Token::Letter(byte), 1),
            None => self.cutter.expected(&format!("{name} {side} it"), 1),
        }
        found.is_some()
    }

    fn command(&mut self) -> bool {
        let (head, before) = (self.cutter.run(|byte| byte != b'>' && byte != ESC), self.cutter.used());
        let is_closed = self.cutter.unread().get(head.len()) == Some(&b'>');
        let (inside, length) = (head.get(1..).unwrap_or_default(), head.len() + usize::from(is_closed));
        let span = self.ahead(length);
        let count = match commands::find(inside) {
            Some((key, parameters, name)) => {
                self.start(key, name + 1);
                self.parameters(key, parameters)
            }
            None if self.select(inside) => self.parameters(Key::Bars, &[BAR_HEIGHT]),
            None => {
                let whole = quoted(self.cutter.ahead(length));
                let slip =
                    Diagnostic::warning(Code::UnknownCommand, span, format!("{whole} is no command, and is skipped"));
                let hint = "`<` always starts a command, and cannot be printed as text";
                self.slips.push(if is_closed && !inside.contains(&b'<') { slip } else { slip.with_hint(hint) });
                self.cutter.skip(length);
                return false;
            }
        };
        if self.cutter.has_fault() || self.cutter.peek() != Some(b'>') {
            self.cutter.expected("`>`", 1);
            self.cutter.skip((before + length).saturating_sub(self.cutter.used()));
            return false;
        }
        self.cutter.push(Token::Key(Key::Close), 1);
        self.payload(count, span)
    }

    /// Cuts the letters of a command that selects a linear bar code, if this is one.
    fn select(&mut self, inside: &[u8]) -> bool {
        let (letter, ratio, direction) = match *inside {
            [letter, ratio @ (b'X' | b'Y'), direction, ..] => (letter, Some(ratio), direction),
            [letter, direction, ..] => (letter, None, direction),
            _ => return false,
        };
        if !matches!(direction, b'P' | b'L') || (linear::by_letter(letter).is_none() && letter != linear::SOFTSTRIP) {
            return false;
        }
        self.start(Key::Bars, 1);
        self.cutter.call("the bar code").push(Token::Letter(letter), 1);
        self.cutter
            .call("the ratio")
            .push(ratio.map_or(Token::Key(Key::Omitted), Token::Letter), ratio.is_some().into());
        self.cutter.call("the direction").push(Token::Letter(direction), 1);
        true
    }

    /// Returns the last value that is given.
    fn parameters(&mut self, key: Key, parameters: &[Parameter]) -> Option<i64> {
        // Boca's guide puts a comma after this one name.
        if key == Key::Dtm {
            self.cutter.eat(b",");
        }
        if key == Key::Tc && self.cutter.run(|byte| byte.is_ascii_digit()).len() != COUNT_DIGITS {
            self.cutter.expected("the count (7 digits)", COUNT_DIGITS);
        }
        let mut last = None;
        for (index, parameter) in parameters.iter().enumerate() {
            if index > 0 {
                self.cutter.eat(b",");
            }
            let digits = self.cutter.run(|byte| byte.is_ascii_digit() || b"+-.".contains(&byte));
            self.cutter.call(parameter.name);
            match str::from_utf8(digits).ok().and_then(|digits| digits.parse().ok()) {
                Some(value) => {
                    let value = self.within(parameter, value, digits.len());
                    self.cutter.push(Token::Number(value), digits.len());
                    last = Some(value);
                }
                None if parameter.is_optional && digits.is_empty() => self.cutter.push(Token::Key(Key::Omitted), 0),
                None => self.cutter.expected(&format!("{} (a number)", parameter.name), digits.len().max(1)),
            }
        }
        last
    }

    fn within(&mut self, &Parameter { name, least, most, .. }: &Parameter, value: f64, length: usize) -> i64 {
        let whole = (value.round() as i64).clamp(least, most);
        let span = self.ahead(length);
        if whole != value.round() as i64 {
            let message = format!("{name} must be from {least} to {most}; {whole} is used");
            self.slips.push(Diagnostic::warning(Code::OutOfRange, span, message));
        } else if self.cutter.ahead(length).contains(&b'.') {
            let message = format!("{name} must be a whole number; it is rounded, but a printer may skip the command");
            self.slips.push(Diagnostic::warning(Code::Syntax, span, message));
        }
        whole
    }

    /// Cuts the bytes that follow a command, if it has any. Returns false if some are missing.
    fn payload(&mut self, count: Option<i64>, header: Span) -> bool {
        let count = count.and_then(|count| usize::try_from(count).ok());
        let count = match self.key {
            Some(Key::G | Key::FontFile) => count.unwrap_or(USUAL_COLUMNS),
            Some(Key::HexGraphic) => count.unwrap_or(2 * USUAL_COLUMNS),
            Some(Key::Serial) => {
                let end = self.cutter.unread().windows(END_SERIAL.len()).position(|bytes| bytes == END_SERIAL);
                self.cutter.ahead(end.unwrap_or(usize::MAX)).len()
            }
            _ => return true,
        };
        let data = self.cutter.ahead(count);
        self.cutter.push(Token::Blob(data), data.len());
        if data.len() < count {
            let message = format!("this command announces {count} bytes, but only {} follow", data.len());
            self.slips.push(Diagnostic::error(Code::BadImage, header, message));
        }
        data.len() == count
    }
}
