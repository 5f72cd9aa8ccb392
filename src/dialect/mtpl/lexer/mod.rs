//! Finds the next MTPL command or run of text, and cuts it into a token for each field.

mod add_on;
mod resemblance;

pub use add_on::starts_add_on;
pub use resemblance::resembles;

use super::ast::Command;
use super::grammar::CommandParser;
use super::keys::{self, CONTROLS, ESCAPES, Key};
use super::{CSI, ESC};
use crate::diagnostic::{Code, Diagnostic};
use crate::source::notation::quoted;
use crate::source::notebook::Class;
use crate::source::{Span, Spanned, Window};
use crate::syntax::control::Sequence;
use crate::syntax::{Cutter, Token};

/// A longer run of text is read in pieces.
const LONGEST_RUN: usize = 4096;
const DOLLARS: &[u8] = b"$$";

/// What decides how bytes are cut. `None` is left to the printer's menu, and so is told from the job.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Modes {
    /// Whether the bar code interpreter is on.
    pub add_on: Option<bool>,
    /// Whether the bytes from 80 to 9F are controls rather than characters.
    pub upper_controls: Option<bool>,
    /// Whether `$$` stands for ESC.
    pub dollars: Option<bool>,
    /// What the top bit of each character is forced to.
    pub top_bit: Option<bool>,
    pub is_utf8: bool,
}

pub struct Lexed<'a> {
    pub command: Option<Spanned<Command<'a>>>,
    pub findings: Vec<Diagnostic>,
    pub modes: Modes,
    pub used: usize,
}

/// `None` if the command may go on past the window.
pub fn next(window: Window<'_>, modes: Modes) -> Option<Lexed<'_>> {
    let cutter = Cutter::new(window, [ESC, b'\r', b'\n', 0x0C]);
    let mut lexer = Lexer { cutter, findings: Vec::new(), modes, start: window.base };
    let is_command = lexer.command().is_some() || lexer.cutter.has_fault();
    let Lexer { cutter, mut findings, modes, .. } = lexer;
    if cutter.is_starved() {
        return None;
    }
    let used = cutter.used();
    let parsed = is_command.then(|| cutter.parse(|tokens| CommandParser::new().parse(tokens)));
    let command = parsed.and_then(|parsed| parsed.map_err(|fault| findings.push(fault.skipped("this command"))).ok());
    Some(Lexed { command, findings, modes, used })
}

struct Lexer<'a> {
    cutter: Cutter<'a, Key>,
    findings: Vec<Diagnostic>,
    modes: Modes,
    start: u64,
}

impl<'a> Lexer<'a> {
    /// `None` if there is no sound command here.
    fn command(&mut self) -> Option<()> {
        let first = self.cutter.peek()?;
        if let Some(sequence) = self.sequence() {
            return self.control_sequence(first, sequence);
        }
        match self.escape() {
            Some(length) => self.escape_sequence(length),
            None if self.is_text(first) => self.text(),
            None => self.control(first, 1),
        }
    }

    /// Reports on what has been used up.
    fn warn(&mut self, code: Code, message: impl Into<String>) {
        self.findings.push(Diagnostic::warning(code, Span::new(self.start, self.cutter.offset()), message));
    }

    /// The length of the ESC that comes next, if one does.
    fn escape(&mut self) -> Option<usize> {
        match self.cutter.peek()? {
            ESC => Some(1),
            b'$' if self.modes.dollars == Some(true) && self.cutter.ahead(2) == DOLLARS => Some(2),
            _ => None,
        }
    }

    /// An introducer that could also be text counts only ahead of a known function, until one has.
    fn sequence(&mut self) -> Option<Sequence<'a>> {
        let (introducer, is_allowed) = match self.cutter.peek()? {
            ESC if self.cutter.ahead(2) == b"\x1b[" => (2, Some(true)),
            CSI if self.modes.top_bit != Some(false) => (1, self.modes.upper_controls),
            b'$' if self.modes.dollars != Some(false) && self.cutter.ahead(3) == b"$$[" => (3, self.modes.dollars),
            _ => return None,
        };
        let sequence = Sequence::after(&mut self.cutter, introducer)?;
        let has_number = sequence.numbers().flatten().next().is_some();
        let is_known =
            || keys::of_sequence(sequence.private, sequence.function).is_some() || sequence.function == b" s";
        is_allowed.unwrap_or_else(|| has_number && is_known()).then_some(sequence)
    }

    fn control_sequence(&mut self, first: u8, sequence: Sequence<'a>) -> Option<()> {
        let is_first_dollars = first == b'$' && self.modes.dollars.is_none();
        self.modes.dollars.get_or_insert(first == b'$');
        self.modes.upper_controls = self.modes.upper_controls.or((first == CSI).then_some(true));
        if is_first_dollars {
            let message = "`$$` is read as ESC from here on, as it is only if the printer's menu says so";
            self.findings.push(Diagnostic::warning(Code::Assumed, Span::new(self.start, self.start + 2), message));
        }
        if let Some(control) = add_on::stood_for(&sequence) {
            return self.stand_in(control, sequence.len());
        }
        // The manual gives the code of `i` where it means `l`.
        let is_slip = sequence.function == b"i";
        let key = keys::of_sequence(sequence.private, if is_slip { b"l" } else { sequence.function });
        let number = sequence.numbers().next().flatten();
        let has_its_number = |key: &Key| match key {
            Key::Reset => number == Some(6),
            Key::Postnet => number == Some(1),
            _ => true,
        };
        let Some(key) = key.filter(has_its_number) else {
            self.cutter.skip(sequence.len());
            match sequence.function {
                [] => self.warn(Code::Syntax, "this control sequence breaks off, and is skipped"),
                _ => self.warn(Code::UnknownCommand, format!("MTPL has no such {}; it is skipped", sequence.name())),
            }
            return None;
        };
        sequence.cut(&mut self.cutter, key, Key::Omitted, Key::End);
        if is_slip {
            self.warn(Code::Assumed, "this ends in `i`, and is read as if it ended in `l`");
        }
        if key == Key::Postnet {
            self.postnet();
        }
        Some(())
    }

    fn escape_sequence(&mut self, introducer: usize) -> Option<()> {
        self.modes.dollars.get_or_insert(false);
        let second = self.cutter.ahead(introducer + 1).get(introducer).copied();
        if second == Some(b'P') {
            return self.setting(introducer + 1);
        }
        let Some(key) = second.and_then(|byte| keys::of_byte(ESCAPES, byte)) else {
            let spelt = self.cutter.ahead(introducer + usize::from(second.is_some_and(|byte| byte >= b' ')));
            self.cutter.skip(spelt.len());
            self.warn(Code::UnknownCommand, format!("MTPL has no command {}; it is skipped", quoted(spelt)));
            return None;
        };
        self.cutter.push(Token::Key(key), introducer + 1);
        match key {
            Key::Graphics => return self.graphics(),
            Key::Designate(_) => match self.cutter.peek() {
                Some(set @ b' '..) => self.cutter.call("the character set").push(Token::Letter(set), 1),
                _ => self.cutter.expected("the name of a character set", 1),
            },
            _ => {}
        }
        Some(())
    }

    fn graphics(&mut self) -> Option<()> {
        self.cutter.letter("the density (3 to 9)", b"3456789")?;
        let count =
            self.cutter.ahead(2).try_into().map_or(usize::from(u16::MAX), |count| u16::from_le_bytes(count).into());
        self.cutter.call_as("the number of columns", Class::Binary).push(Token::Number(count as i64), 2);
        let (head, columns) = (Span::new(self.start, self.cutter.offset()), self.cutter.ahead(count));
        self.cutter.push(Token::Blob(columns), count);
        if columns.len() < count {
            self.findings.push(Diagnostic::error(Code::Unfinished, head, "the job ends inside these graphics"));
            return None;
        }
        Some(())
    }

    fn is_text(&self, byte: u8) -> bool {
        match (byte, self.modes.top_bit) {
            (..0x20 | 0x7F, _) | (0x80..0xA0 | 0xFF, Some(false)) => false,
            (0x80..0xA0, _) => self.modes.upper_controls != Some(true),
            _ => true,
        }
    }

    /// The characters ahead, up to a byte that may start a command.
    fn characters(&mut self) -> &'a [u8] {
        let unread = self.cutter.unread();
        let is_open = |mode: Option<bool>| mode != Some(false);
        let ends = |&(at, &byte): &(usize, &u8)| {
            let is_inside = self.modes.is_utf8 && (0x80..0xC0).contains(&byte) && at > 0;
            let may_start =
                (byte == CSI && is_open(self.modes.upper_controls)) || (byte == b'$' && is_open(self.modes.dollars));
            at >= LONGEST_RUN + 3 || (!is_inside && (at >= LONGEST_RUN || !self.is_text(byte) || (may_start && at > 0)))
        };
        let length = unread.iter().enumerate().find(ends).map_or(usize::MAX, |(at, _)| at);
        self.cutter.ahead(length)
    }

    fn text(&mut self) -> Option<()> {
        let text = self.characters();
        self.cutter.push(Token::Text(text), text.len());
        Some(())
    }

    /// Upper controls with no meaning of their own repeat the lower ones.
    fn control(&mut self, byte: u8, length: usize) -> Option<()> {
        let is_own = self.modes.top_bit != Some(false) && keys::of_byte(CONTROLS, byte).is_some();
        let byte = if is_own { byte } else { byte & 0x7F };
        if self.opens_add_on(byte, length) {
            return self.add_on(byte, length);
        }
        let Some(key) = keys::of_byte(CONTROLS, byte) else {
            self.cutter.skip(length);
            self.check_idle_control(byte);
            return None;
        };
        self.cutter.push(Token::Key(key), length);
        Some(())
    }
}
