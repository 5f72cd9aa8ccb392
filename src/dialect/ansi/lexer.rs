//! Cuts the next command into tokens, and has the grammar parse it.

use super::ast::Command;
use super::keys::{self, ESCAPES, FUNCTIONS, Key, LACKING_ESCAPES, LACKING_FUNCTIONS, Takes};
use super::{ESC, grammar};
use crate::diagnostic::{Code, Diagnostic};
use crate::source::notation::quoted;
use crate::source::{Span, Window};
use crate::syntax::control::Sequence;
use crate::syntax::{Cutter, Token};

const CSI: u8 = 0x9B;
const TERMINATOR: u8 = 0x9C;
/// Longer data is taken in pieces.
const LONGEST_RUN: usize = 2048;
const LONGEST_STRING: usize = 1 << 16;
/// A larger parameter aborts its sequence.
const LARGEST_PARAMETER: i64 = 32766;
const STRAPS: &[u8] = b"6;4;";

/// What the bytes from 80 to 9F hex are.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Upper {
    /// The control codes from 00 to 1F, as in character set 1.
    Stripped,
    Characters,
    Controls,
}

#[derive(Clone, Copy)]
pub struct Mode {
    pub upper: Upper,
    /// Whether the job has left that to the printer's menu, so that its content has to show it.
    pub is_open: bool,
}

pub struct Lexed<'a> {
    pub command: Command<'a>,
    pub span: Span,
    pub used: usize,
    pub finding: Option<Diagnostic>,
    /// Whether this shows that the menu has 8-bit control codes switched on.
    pub shows_eight_bits: bool,
}

/// `None` if the command may go on past the window.
pub fn next(window: Window<'_>, mode: Mode) -> Option<Lexed<'_>> {
    let mut lexer = Lexer { cutter: Cutter::new(window, [ESC; 4]), start: window.base, upper: mode.upper };
    let first = lexer.cutter.peek()?;
    let shows_eight_bits = mode.is_open && first == CSI && lexer.is_at_sequence();
    if shows_eight_bits {
        lexer.upper = Upper::Controls;
    }
    let is_stripped = is_upper(first) && lexer.upper == Upper::Stripped;
    let cut = lexer.command(if is_stripped { first & 0x7F } else { first });
    if lexer.cutter.is_starved() {
        return None;
    }
    let (span, used) = (lexer.span(), lexer.cutter.used());
    let parsed = cut.and_then(|()| {
        let parsed = lexer.cutter.parse(|tokens| grammar::CommandParser::new().parse(tokens));
        parsed.map_err(|fault| fault.skipped("this command"))
    });
    let (command, fault) = parsed.map_or_else(|fault| (Command::Invalid, Some(fault)), |command| (command, None));
    let finding = is_stripped.then(|| stripped(first, span)).or(fault);
    Some(Lexed { command, span, used, finding, shows_eight_bits })
}

fn is_upper(byte: u8) -> bool {
    (0x80..0xA0).contains(&byte)
}

fn stripped(byte: u8, span: Span) -> Diagnostic {
    let message = format!("in character set 1 the byte {byte:02X} is the control code {}", quoted(&[byte & 0x7F]));
    let hint = "if the printer's menu makes it a character, name the set, such as `--encoding cp437`";
    Diagnostic::warning(Code::WrongEncoding, span, message).with_hint(hint)
}

fn function(sequence: &Sequence<'_>) -> Option<(Key, Takes)> {
    let known = FUNCTIONS.iter().find(|known| (known.0, known.1) == (sequence.private, sequence.function));
    known.map(|&(_, _, key, takes)| (key, takes))
}

/// The tokens are cut, or the command is skipped for this reason.
type Cut = Result<(), Diagnostic>;

struct Lexer<'a> {
    cutter: Cutter<'a, Key>,
    start: u64,
    upper: Upper,
}

impl Lexer<'_> {
    fn span(&self) -> Span {
        Span::new(self.start, self.cutter.offset())
    }

    fn skipped(&mut self, length: usize, code: Code, message: String) -> Cut {
        self.cutter.skip(length);
        Err(Diagnostic::warning(code, self.span(), message))
    }

    fn lacking(&mut self, length: usize, what: &str) -> Cut {
        self.skipped(length, Code::UnknownCommand, format!("the 7265 does not implement {what}, and skips this"))
    }

    /// Without a parameter it could as well be a cent sign and a letter.
    fn is_at_sequence(&mut self) -> bool {
        Sequence::after(&mut self.cutter, 1)
            .is_some_and(|found| function(&found).is_some() && found.numbers().count() > 0)
    }

    fn command(&mut self, first: u8) -> Cut {
        match first {
            ESC => {
                return match *self.cutter.ahead(2) {
                    [_, letter] => self.escape(letter, 2),
                    _ => self.skipped(1, Code::Syntax, "the job ends after this ESC".into()),
                };
            }
            ..b' ' => self.cutter.push(keys::control(first).map_or(Token::Letter(first), Token::Key), 1),
            _ if is_upper(first) && self.upper == Upper::Controls => return self.escape(first - 0x40, 1),
            _ => self.data(),
        }
        Ok(())
    }

    fn data(&mut self) {
        let is_data = |byte: u8| byte >= b' ' && (self.upper == Upper::Characters || !is_upper(byte));
        let unread = self.cutter.unread();
        // A piece does not end inside a character of UTF-8.
        let goes_on = |index: usize, byte: u8| index < LONGEST_RUN || (index < LONGEST_RUN + 3 && byte & 0xC0 == 0x80);
        let length =
            unread.iter().enumerate().take_while(|&(index, &byte)| is_data(byte) && goes_on(index, byte)).count();
        self.cutter.ahead(length + 1);
        self.cutter.push(Token::Text(unread.get(..length).unwrap_or_default()), length);
    }

    /// `length` is that of ESC and the letter, or of the one byte that stands for both.
    fn escape(&mut self, letter: u8, length: usize) -> Cut {
        if letter == b'[' {
            return self.sequence(length);
        }
        match ESCAPES.iter().find(|(known, _)| *known == letter) {
            Some((_, Key::Strap)) => return self.string(length),
            Some(&(_, key)) => self.cutter.push(Token::Key(key), length),
            None => {
                if let Some((_, what)) = LACKING_ESCAPES.iter().find(|(known, _)| *known == letter) {
                    return self.lacking(length, what);
                }
                let name = quoted(self.cutter.ahead(length));
                return self.skipped(length, Code::UnknownCommand, format!("ANSI has no command {name}"));
            }
        }
        Ok(())
    }

    fn sequence(&mut self, introducer: usize) -> Cut {
        let sequence = Sequence::after(&mut self.cutter, introducer);
        let length = sequence.map_or(introducer, |sequence| sequence.len());
        let Some(sequence) = sequence.filter(|sequence| !sequence.function.is_empty()) else {
            return self.skipped(
                length,
                Code::Syntax,
                "this control sequence has no final letter, and is skipped".into(),
            );
        };
        let Some((key, takes)) = function(&sequence) else {
            return match LACKING_FUNCTIONS.iter().find(|(known, _)| *known == sequence.function) {
                Some((_, what)) => self.lacking(length, what),
                None => self.skipped(length, Code::UnknownCommand, format!("ANSI has no command {}", sequence.name())),
            };
        };
        if sequence.numbers().flatten().any(|number| number > LARGEST_PARAMETER) {
            let message = format!("this command is skipped: a parameter can be at most {LARGEST_PARAMETER}");
            return self.skipped(length, Code::OutOfRange, message);
        }
        sequence.cut(
            &mut self.cutter,
            key,
            Key::Omitted,
            if matches!(takes, Takes::List) { Key::End } else { Key::Omitted },
        );
        if let Takes::UpTo(most) = takes {
            // The grammar sees every field. The final byte has stood for the first that is left out.
            (sequence.numbers().count() + 1..most).for_each(|_| self.cutter.push(Token::Key(Key::Omitted), 0));
        }
        Ok(())
    }

    /// An operating system command, of which the 7265 has only the one for straps.
    fn string(&mut self, introducer: usize) -> Cut {
        self.cutter.push(Token::Key(Key::Strap), introducer);
        let unread = self.cutter.unread();
        let is_end = |byte: u8| byte == ESC || (byte == TERMINATOR && self.upper == Upper::Controls);
        let length = unread.iter().take(LONGEST_STRING).take_while(|&&byte| !is_end(byte)).count();
        let end = match self.cutter.ahead(length + 2).get(length..) {
            Some([ESC, b'\\']) => 2,
            Some([TERMINATOR, ..]) => 1,
            _ => return self.skipped(0, Code::Syntax, "no `ESC \\` ends this string, so it is taken as text".into()),
        };
        let body = unread.get(..length).unwrap_or_default();
        if !body.starts_with(STRAPS) {
            return self.lacking(length + end, "character substitution or load mode");
        }
        let stop = self.cutter.used() + length;
        self.cutter.skip(STRAPS.len());
        while self.cutter.number("a strap setting").is_some() && self.cutter.eat(b";") {}
        if self.cutter.used() < stop {
            self.cutter.expected("`;` or the end of the string", 1);
        }
        self.cutter.skip(stop.saturating_sub(self.cutter.used()));
        self.cutter.push(Token::Key(Key::End), end);
        Ok(())
    }
}
