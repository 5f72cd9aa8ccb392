//! Finds the next ESC/P command and cuts it into a token for each parameter.
//!
//! Every command has a length that its first bytes give, so one with a bad value is skipped whole.

use super::ESC;
use super::ast::{Command, Graphics};
use super::grammar::CommandParser;
use super::keys::{self, Key, Parameter};
use super::pins::{Pins, column_bytes};
use super::style::Style;
use crate::diagnostic::{Code, Diagnostic};
use crate::source::notation::quoted;
use crate::source::notebook::Class;
use crate::source::{Span, Spanned, Window};
use crate::syntax::{Cutter, Token};

/// A longer run of text, or a list of tab stops, is cut here.
const LONGEST_RUN: usize = 256;
const DRAFT_COLUMNS: usize = 11;
const LETTERS: &[u8; 4] = b"KLYZ";

/// What the meaning of a byte, or the length of a command, depends on.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Mode {
    pub pins: Pins,
    pub style: Style,
    /// Whether 80 to 9F and FF repeat the controls.
    pub upper_controls: bool,
    /// Whether a byte below 20 prints if it is no command.
    pub low_characters: bool,
    /// The densities of `ESC K`, `L`, `Y` and `Z`.
    densities: [u8; 4],
}

impl Mode {
    pub fn new(pins: Pins) -> Mode {
        Mode { pins, style: Style::default(), upper_controls: false, low_characters: false, densities: [0, 1, 2, 3] }
    }

    pub fn follow(&mut self, command: &Command<'_>) {
        match *command {
            Command::Reset => *self = Mode::new(self.pins),
            Command::Style(styling) => self.style.apply(styling),
            Command::Graphics(Graphics::Reassign { letter, mode }) => {
                let named = self.densities.iter_mut().zip(LETTERS).filter(|(_, known)| **known == letter);
                named.for_each(|(density, _)| *density = mode);
            }
            _ => {}
        }
    }

    fn prints(&self, byte: u8) -> bool {
        match byte {
            0x07..=0x0F | 0x11..=0x14 | 0x18 | ESC | 0x7F => false,
            0..0x20 => self.low_characters,
            0x80..0xA0 | 0xFF => !self.upper_controls,
            _ => true,
        }
    }
}

pub struct Lexed<'a> {
    pub command: Result<Spanned<Command<'a>>, Diagnostic>,
    pub used: usize,
}

/// `None` if the window is empty, or the command may go on past it.
pub fn next<'a>(window: Window<'a>, mode: &Mode) -> Option<Lexed<'a>> {
    let mut lexer = Lexer { cutter: Cutter::new(window, [0; 4]), start: window.base, name: &[], finding: None };
    let is_whole = match *window.bytes.first()? {
        first if mode.prints(first) => lexer.text(mode),
        first => lexer.command(first & 0x7F, mode),
    };
    if lexer.cutter.is_starved() {
        return None;
    }
    if is_whole.is_none() {
        lexer.finding = Some(lexer.cut_short());
    }
    let used = lexer.cutter.used();
    let parsed = || lexer.cutter.parse(|tokens| CommandParser::new().parse(tokens));
    let command = lexer.finding.map_or_else(|| parsed().map_err(|fault| fault.skipped("this command")), Err);
    Some(Lexed { command, used })
}

/// The pieces of run-length data: the bytes, and how often they repeat.
pub fn runs(mut packed: &[u8]) -> impl Iterator<Item = (&[u8], usize)> {
    std::iter::from_fn(move || {
        let (&counter, rest) = packed.split_first()?;
        let counter = usize::from(counter);
        let (length, times) = if counter < 128 { (counter + 1, 1) } else { (1, 257 - counter) };
        let bytes;
        (bytes, packed) = rest.split_at_checked(length)?;
        Some((bytes, times))
    })
}

/// Each method returns `None` if the bytes run out.
struct Lexer<'a> {
    cutter: Cutter<'a, Key>,
    start: u64,
    name: &'a [u8],
    finding: Option<Diagnostic>,
}

impl<'a> Lexer<'a> {
    fn text(&mut self, mode: &Mode) -> Option<()> {
        let unread = self.cutter.unread();
        let mut length = unread.iter().take(LONGEST_RUN).take_while(|&&byte| mode.prints(byte)).count();
        // The run may be UTF-8, whose characters must stay whole.
        let is_tail = |byte: &&u8| (0x80..0xC0).contains(*byte) && mode.prints(**byte);
        length += unread.iter().skip(length).take(3).take_while(is_tail).count();
        let text = self.cutter.ahead(length + 1).get(..length)?;
        self.cutter.push(Token::Text(text), length);
        Some(())
    }

    fn command(&mut self, first: u8, mode: &Mode) -> Option<()> {
        let length = match (first == ESC).then(|| self.cutter.ahead(2)) {
            None => 1,
            Some([_, b'(']) => 3,
            Some([_, b'C']) if self.cutter.ahead(3).ends_with(&[0]) => 3,
            Some(_) => 2,
        };
        self.name = self.cutter.ahead(length);
        let at = |index: usize| self.name.get(index).copied().unwrap_or(0);
        let spelling = [first, at(1), at(2)];
        let Some((key, layout)) = keys::find(spelling.get(..length).filter(|_| self.name.len() == length)?) else {
            return self.unknown();
        };
        self.cutter.push(Token::Key(key), length);
        if key == Key::Raster && self.cutter.peek().is_some_and(|compression| compression > 1) {
            let message = "only raw and run-length raster graphics can be read";
            self.finding = Some(Diagnostic::error(Code::Unsupported, self.span(), message));
        }
        let mut values = [0; 5];
        for (value, &parameter) in values.iter_mut().zip(layout) {
            *value = self.parameter(parameter)?;
            if matches!(parameter, Parameter::Count(_)) && self.finding.is_some() {
                return self.blob(*value);
            }
        }
        match (key, values) {
            (Key::Columns, [density, columns, ..]) => self.blob(columns * column_bytes(density as u8)),
            (Key::LetteredColumns, [columns, ..]) => {
                let (density, _) = mode.densities.iter().zip(LETTERS).find(|(_, letter)| **letter == spelling[1])?;
                self.cutter.push(Token::Letter(*density), 0);
                self.blob(columns * column_bytes(*density))
            }
            (Key::NineDots, [_, columns, ..]) => self.blob(columns * 2),
            (Key::Literal, [count, ..]) => self.blob(count),
            (Key::Raster, [1, _, _, rows, width]) => self.packed(rows * width.div_ceil(8)),
            (Key::Raster, [0, _, _, rows, width]) => self.blob(rows * width.div_ceil(8)),
            (Key::Define, [_, first, last, ..]) if first > last => {
                self.reject(Code::OutOfRange, "the last code is below the first");
                Some(())
            }
            (Key::Define, [_, first, last, ..]) => (first..=last).try_for_each(|_| self.glyph(mode)),
            _ => Some(()),
        }
    }

    fn unknown(&mut self) -> Option<()> {
        // A second ESC starts a command of its own.
        self.cutter.skip(if self.name == [ESC, ESC] { 1 } else { self.name.len() });
        if let [_, b'(', _] = self.name {
            let count = self.word()?;
            self.blob(count.into())?;
        }
        let message = format!("ESC/P has no command {}, so it is skipped", quoted(self.name));
        self.finding = Some(Diagnostic::warning(Code::UnknownCommand, self.span(), message));
        Some(())
    }

    fn parameter(&mut self, parameter: Parameter) -> Option<usize> {
        let name = parameter.name();
        self.cutter.call_as(name, if matches!(parameter, Parameter::Stops) { Class::Blob } else { Class::Binary });
        let (value, is_taken) = match parameter {
            Parameter::Byte(_, least, most) => self.byte().map(|byte| (byte.into(), (least..=most).contains(&byte)))?,
            Parameter::OneOf(_, taken) => self.byte().map(|byte| (byte.into(), taken.contains(&byte)))?,
            Parameter::Choice(_, most) => {
                let byte = self.cutter.peek()?;
                let choice = if byte.is_ascii_digit() { byte - b'0' } else { byte };
                self.cutter.push(Token::Letter(choice), 1);
                (byte.into(), choice <= most)
            }
            Parameter::Word(_, least, most) => self.word().map(|word| (word, (least..=most).contains(&word)))?,
            Parameter::Count(count) => self.word().map(|word| (word, word == count))?,
            Parameter::Stops => return self.stops().map(|()| 0),
        };
        if !is_taken {
            self.reject(Code::OutOfRange, &format!("{name} cannot be {value}"));
        }
        Some(value.into())
    }

    fn byte(&mut self) -> Option<u8> {
        self.cutter.peek().inspect(|&byte| self.cutter.push(Token::Letter(byte), 1))
    }

    fn word(&mut self) -> Option<u16> {
        let word = u16::from_le_bytes(self.cutter.ahead(2).try_into().ok()?);
        self.cutter.push(Token::Number(word.into()), 2);
        Some(word)
    }

    fn blob(&mut self, length: usize) -> Option<()> {
        let bytes = self.cutter.ahead(length).get(..length)?;
        self.cutter.push(Token::Blob(bytes), length);
        Some(())
    }

    fn stops(&mut self) -> Option<()> {
        let count = self.cutter.unread().iter().take(LONGEST_RUN).take_while(|&&stop| stop != 0).count();
        if count == LONGEST_RUN {
            self.reject(Code::Syntax, "no NUL ends its tab stops");
            return Some(());
        }
        self.blob(count)?;
        self.byte().map(drop)
    }

    fn packed(&mut self, unpacked: usize) -> Option<()> {
        let (mut pieces, mut length, mut made) = (runs(self.cutter.unread()), 0, 0);
        while made < unpacked {
            let Some((bytes, times)) = pieces.next() else {
                self.cutter.want_more();
                return None;
            };
            (length, made) = (length + 1 + bytes.len(), made + bytes.len() * times);
        }
        self.blob(length)
    }

    fn glyph(&mut self, mode: &Mode) -> Option<()> {
        self.byte()?;
        if mode.pins == Pins::Nine && !mode.style.letter_quality {
            return self.blob(DRAFT_COLUMNS);
        }
        let (columns, _) = (self.byte()?, self.byte()?);
        self.blob(usize::from(columns) * if mode.pins == Pins::TwentyFour && mode.style.is_small() { 2 } else { 3 })
    }

    fn span(&self) -> Span {
        Span::new(self.start, self.cutter.offset())
    }

    fn reject(&mut self, code: Code, problem: &str) {
        let (span, message) = (self.span(), format!("{} is skipped: {problem}", quoted(self.name)));
        self.finding.get_or_insert(Diagnostic::warning(code, span, message));
    }

    /// Graphics that are cut short are a loss. The rest of another command prints nothing.
    fn cut_short(&mut self) -> Diagnostic {
        let message = format!("the job ends inside {}", quoted(self.name));
        let span = self.span().to(Span::new(self.start, self.start + self.name.len() as u64));
        let has_data = matches!(self.name, [_, b'*' | b'K' | b'L' | b'Y' | b'Z' | b'^' | b'.'] | [_, b'(', b'^']);
        self.cutter.skip(usize::MAX);
        if has_data {
            Diagnostic::error(Code::Unfinished, span, message)
        } else {
            Diagnostic::warning(Code::Unfinished, span, message)
        }
    }
}
