//! Finds the next ALFA command and cuts it into a token for each field.
//!
//! Commands have no terminator of their own. Each ends by its fixed fields, by a closing byte or by a count, so
//! after a fault the lexer goes on at the next ESC or form feed.

use super::ast::Command;
use super::grammar::CommandParser;
use super::keys::{BAR_TYPE, COMMANDS, INLINE, Key, NAME};
use super::{EOT, ESC, FF, SOH, SUB, VT};
use crate::diagnostic::{Code, Diagnostic};
use crate::source::notation::quoted;
use crate::source::{Span, Spanned, Window};
use crate::syntax::{Cutter, Field, Token};

const TITLE: usize = 10;

/// Whether SUB starts inline commands, and whether one has.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Inline {
    #[default]
    Off,
    Enabled,
    Entered,
}

pub struct Lexed<'a> {
    pub command: Option<Spanned<Command<'a>>>,
    pub finding: Option<Diagnostic>,
    pub inline: Inline,
    pub used: usize,
}

/// `None` if the command may go on past the window.
pub fn next(window: Window<'_>, inline: Inline) -> Option<Lexed<'_>> {
    let mut lexer = Lexer { cutter: Cutter::new(window, [ESC, FF, EOT, VT]), finding: None, inline };
    let is_command = lexer.command().is_some() || lexer.cutter.has_fault();
    if lexer.cutter.has_fault() {
        lexer.cutter.skip_while(|byte| ![ESC, FF, VT].contains(&byte));
    }
    let Lexer { cutter, mut finding, inline } = lexer;
    if cutter.is_starved() {
        return None;
    }
    let used = cutter.used();
    let parsed = is_command.then(|| cutter.parse(|tokens| CommandParser::new().parse(tokens)));
    let command = parsed.and_then(|parsed| parsed.map_err(|fault| finding = Some(fault.skipped("this command"))).ok());
    Some(Lexed { command, finding, inline, used })
}

/// Only commands with a position count for much, since other languages have the short ones too.
pub fn resembles(mut bytes: &[u8]) -> usize {
    let (mut score, mut faults) = (0_usize, 0);
    while let Some(lexed) = next(Window::whole(bytes, 0), Inline::Off).filter(|_| !bytes.is_empty()) {
        match lexed.command.map(|command| command.node) {
            Some(Command::Field(_) | Command::DefineLogo { .. }) => score += 3,
            Some(Command::Variable(_) | Command::DefineFormat(_) | Command::Replay { .. }) => score += 1,
            None if lexed.finding.is_some() => faults += 1,
            _ => {}
        }
        bytes = bytes.get(lexed.used.max(1)..).unwrap_or_default();
    }
    score.saturating_sub(faults)
}

struct Lexer<'a> {
    cutter: Cutter<'a, Key>,
    finding: Option<Diagnostic>,
    inline: Inline,
}

fn is_filler(byte: u8) -> bool {
    matches!(byte, 0 | b'\t' | b'\n' | b'\r' | b' ' | EOT | 0x11 | 0x13)
}

impl<'a> Lexer<'a> {
    /// `None` if there is no sound command here.
    fn command(&mut self) -> Option<()> {
        let first = self.cutter.peek()?;
        if self.inline == Inline::Entered || first == SUB {
            return self.inline_command(first);
        }
        if is_filler(first) {
            self.cutter.skip(1);
            return None;
        }
        // Only as many bytes are awaited as could still make a longer start.
        let unread = self.cutter.unread();
        if COMMANDS.iter().any(|(start, ..)| start.len() > unread.len() && start.starts_with(unread)) {
            self.cutter.want_more();
        }
        let known =
            COMMANDS.iter().filter(|(start, ..)| unread.starts_with(start)).max_by_key(|(start, ..)| start.len());
        let Some(&(start, key, fields)) = known else { return self.skip_unknown(first) };
        let origin = self.cutter.offset();
        self.cutter.push(Token::Key(key), start.len());
        // The manual spells the endless count of this command with a digit too many.
        if key == Key::Repeat && self.cutter.ahead(3) == b"000" && self.cutter.ahead(4) == b"0000" {
            self.cutter.skip(1);
        }
        self.cutter.fields(fields).then_some(())?;
        self.tail(key, origin)
    }

    fn inline_command(&mut self, first: u8) -> Option<()> {
        let same = INLINE.iter().find(|(letter, _)| *letter == first);
        let Some(&(_, key, fields)) = same.and_then(|(_, same)| COMMANDS.iter().find(|(start, ..)| start == same))
        else {
            // With inline commands off, SUB is the end mark of a DOS file.
            self.inline = match (self.inline, first) {
                (Inline::Enabled, _) => Inline::Entered,
                (Inline::Entered, EOT | SUB | ESC) => Inline::Enabled,
                (unchanged, _) => unchanged,
            };
            self.cutter.skip(1);
            return None;
        };
        self.cutter.push(Token::Key(key), 1);
        self.cutter.fields(fields).then_some(())
    }

    fn skip_unknown(&mut self, first: u8) -> Option<()> {
        let start = self.cutter.offset();
        let (code, message) = match first {
            ESC => {
                (Code::UnknownCommand, format!("ALFA has no command {}; it is skipped", quoted(self.cutter.ahead(2))))
            }
            _ => (Code::Syntax, "this text belongs to no command, and is skipped".to_owned()),
        };
        self.cutter.skip(1);
        self.cutter.skip_while(|byte| byte >= b' ');
        self.finding = Some(Diagnostic::warning(code, Span::new(start, self.cutter.offset()), message));
        None
    }

    /// What follows a command's fixed fields.
    fn tail(&mut self, key: Key, origin: u64) -> Option<()> {
        match key {
            Key::Text => self.data_until(EOT),
            Key::Barcode => self.barcode(),
            Key::Graphic => self.graphic(origin),
            Key::DefineLogo => {
                // A title that has lost a space shows by the digits after it.
                let has_size_at = |ahead: &[u8], at: usize| {
                    ahead.get(at..at + 8).is_some_and(|size| size.iter().all(u8::is_ascii_digit))
                };
                let ahead = self.cutter.ahead(TITLE + 8);
                let is_short = !has_size_at(ahead, TITLE) && has_size_at(ahead, TITLE - 1);
                if is_short {
                    let span = Span::new(self.cutter.offset(), self.cutter.offset() + TITLE as u64 - 1);
                    self.finding = Some(Diagnostic::warning(
                        Code::Assumed,
                        span,
                        "a title has 10 characters; this one is read as 9",
                    ));
                }
                self.cutter.call("the title").push(Token::Text(&[]), TITLE - usize::from(is_short));
                self.graphic(origin)
            }
            Key::DefineFormat => {
                let title = self.cutter.ahead(TITLE);
                if title.len() < TITLE || title.iter().any(u8::is_ascii_control) {
                    self.cutter.expected("a title of 10 characters", TITLE);
                }
                self.cutter
                    .call("the title")
                    .push(Token::Text(title), title.iter().take_while(|byte| !byte.is_ascii_control()).count());
                Some(())
            }
            Key::Coded if self.cutter.letter("`L` or `U`", b"LU")? == b'L' => {
                let fields = [
                    Field::Digits("the module size", 2),
                    Field::Digits("the number of fields", 2),
                    Field::Digits("the number of codes", 1),
                ];
                self.cutter.fields(&fields).then_some(())?;
                self.data_until(EOT)
            }
            Key::Coded | Key::DotCode => {
                let digits = self.cutter.digits("the type", 2)?;
                self.cutter.digits("the dot spacing", 2)?;
                self.digits(digits as usize)
            }
            Key::Define => {
                if matches!(self.cutter.peek(), Some(b'+' | b'-')) {
                    self.cutter.number("the increment")?;
                }
                if self.cutter.eat(b"/") {
                    self.cutter.digits("the update frequency", 2)?;
                }
                self.close(EOT)
            }
            Key::Set => {
                let value = self.cutter.run(|byte| byte != EOT && byte != ESC);
                self.cutter.call("the value").push(Token::Text(value), value.len());
                self.close(EOT)
            }
            _ => Some(()),
        }
    }

    fn close(&mut self, end: u8) -> Option<()> {
        let is_closed = self.cutter.eat(&[end]);
        if !is_closed {
            self.cutter.expected(&format!("the closing {}", quoted(&[end])), 1);
        }
        is_closed.then_some(())
    }

    fn barcode(&mut self) -> Option<()> {
        self.cutter.field(BAR_TYPE).then_some(())?;
        let kind = self.cutter.last_byte()?;
        self.cutter.digits("the height", 2)?;
        let options: &[u8] = match kind {
            b'2' => b"TF",
            b'7' => b"@ABCDEFGHIJKLMNO",
            _ => b"",
        };
        let option = self
            .cutter
            .peek()
            .filter(|byte| options.contains(byte))
            .and_then(|_| self.cutter.letter("the option", options));
        match (kind, option) {
            (b'2', Some(b'T')) => self.digits(14),
            (b'2', Some(_)) => self.digits(17),
            (b'1' | b'2', _) => self.digits(12),
            (b'3', _) => self.digits(7),
            (b'A' | b'B', _) => self.digits(11),
            (b'8', _) => self.data_until(EOT),
            (b'9', _) => match self.cutter.digits("the number of bytes", 2)? as usize {
                0 => self.data_until(EOT),
                count => {
                    let data = self.cutter.ahead(count);
                    self.cutter.push(Token::Text(data), count);
                    Some(())
                }
            },
            _ => self.data_until(b'q'),
        }
    }

    /// So many digits, or digits and variables of any number, since the lexer cannot know a variable's length.
    fn digits(&mut self, count: usize) -> Option<()> {
        let unread = self.cutter.unread();
        let plain = unread.iter().take(count).take_while(|byte| byte.is_ascii_digit()).count();
        if plain == count {
            self.cutter.push(Token::Text(unread.get(..count)?), count);
        } else if self.cutter.ahead(plain + 1).get(plain) == Some(&SOH) {
            self.pieces(|byte| byte.is_ascii_digit())?;
        } else {
            self.cutter.expected(&format!("the data ({count} digits)"), count);
        }
        Some(())
    }

    fn data_until(&mut self, end: u8) -> Option<()> {
        self.pieces(|byte| ![end, EOT, ESC].contains(&byte))?;
        self.close(end)
    }

    fn pieces(&mut self, is_data: impl Fn(u8) -> bool) -> Option<()> {
        loop {
            let literal = self.cutter.run(|byte| byte != SOH && is_data(byte));
            if !literal.is_empty() {
                self.cutter.push(Token::Text(literal), literal.len());
            }
            if self.cutter.peek() != Some(SOH) {
                return Some(());
            }
            self.reference()?;
        }
    }

    fn reference(&mut self) -> Option<()> {
        if self.cutter.ahead(2) == [SOH, b't'] {
            self.cutter.push(Token::Key(Key::Time), 2);
            if self.cutter.peek() == Some(b'+') {
                let digits = self.cutter.unread().iter().skip(1).take_while(|byte| byte.is_ascii_digit()).count();
                let spelt = self.cutter.ahead(digits + 2);
                let days: Option<i64> =
                    spelt.get(1..=digits).and_then(|digits| str::from_utf8(digits).ok()?.parse().ok());
                let is_back = spelt.get(digits + 1) == Some(&b'-');
                days.into_iter().for_each(|days| {
                    self.cutter
                        .call("the offset in days")
                        .push(Token::Number(if is_back { -days } else { days }), digits + 1 + usize::from(is_back))
                });
            }
            let format = self.cutter.run(|byte| byte != EOT && byte != ESC);
            self.cutter.call("the clock's layout").push(Token::Text(format), format.len());
        } else {
            self.cutter.push(Token::Key(Key::Reference), 1);
            self.cutter.field(NAME).then_some(())?;
            if self.cutter.peek().is_some_and(|byte| b"<>=".contains(&byte)) {
                self.cutter.fields(&[Field::Letter("the padding", b"<>="), Field::Number("the width")]).then_some(())?;
            }
            if self.cutter.peek().is_some_and(|byte| b".,".contains(&byte)) {
                self.cutter.push(Token::Key(Key::Point), 0);
                self.cutter
                    .fields(&[Field::Letter("the decimal point", b".,"), Field::Number("the decimal places")])
                    .then_some(())?;
            }
        }
        self.close(EOT)?;
        self.cutter.push(Token::Key(Key::EndOfReference), 0);
        Some(())
    }

    fn graphic(&mut self, origin: u64) -> Option<()> {
        let (width, height) = (self.cutter.digits("the width", 4)?, self.cutter.digits("the height", 4)?);
        let wanted = width.div_ceil(8) as usize * height as usize;
        let unread = self.cutter.unread();
        let (mut length, mut found) = (0, 0);
        while let Some(&byte) = unread.get(length).filter(|_| found < wanted) {
            length += 1 + usize::from(byte == SUB && self.inline != Inline::Off);
            found += 1;
        }
        if found < wanted || length > unread.len() {
            let message = format!("this image needs {wanted} bytes, and the job ends after {found}");
            self.finding = Some(Diagnostic::error(Code::Unfinished, Span::new(origin, self.cutter.offset()), message));
            self.cutter.skip(usize::MAX);
            return None;
        }
        self.cutter.push(Token::Blob(unread.get(..length)?), length);
        Some(())
    }
}
