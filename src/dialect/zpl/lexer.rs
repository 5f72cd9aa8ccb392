//! Finds the next ZPL command and cuts it into a token for each parameter.
//!
//! A printer takes the default for a parameter that it cannot read and obeys the rest, so such a fault is a slip
//! beside the command, not its end. Line breaks mean nothing, except inside counted binary data.

use super::ast::{Command, Prefix};
use super::commands::{self, Key, Parameter};
use super::grammar::CommandParser;
use crate::diagnostic::{Change, Code, Diagnostic, Fix};
use crate::source::notation::quoted;
use crate::source::notebook::Class;
use crate::source::{Span, Spanned, Window};
use crate::syntax::{Cutter, Token, mistyped_number};

/// Control bytes that stand for whole commands, and one that always starts a control command.
const SHORT_FORMS: [(u8, Key); 3] = [(0x02, Key::Xa), (0x03, Key::Xz), (0x0F, Key::Fs)];
const DLE: u8 = 0x10;
const BYTE_ORDER_MARK: &[u8] = b"\xef\xbb\xbf";

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Prefixes {
    pub format: u8,
    pub control: u8,
    pub delimiter: u8,
}

impl Default for Prefixes {
    fn default() -> Prefixes {
        Prefixes { format: b'^', control: b'~', delimiter: b',' }
    }
}

impl Prefixes {
    pub fn set(&mut self, prefix: Prefix, byte: u8) {
        *match prefix {
            Prefix::Format => &mut self.format,
            Prefix::Control => &mut self.control,
            Prefix::Delimiter => &mut self.delimiter,
        } = byte;
    }
}

pub struct Lexed<'a> {
    /// `None` for blank space, and for what the printer skips.
    pub command: Option<Spanned<Command<'a>>>,
    /// Whether it has the control prefix, and so is obeyed outside a format too.
    pub is_control: bool,
    pub slips: Vec<Diagnostic>,
    pub used: usize,
}

/// `None` if the command may go on past the window.
pub fn next(window: Window<'_>, prefixes: Prefixes) -> Option<Lexed<'_>> {
    // Only what has arrived is skipped, so that blank space never waits for more.
    let blank = window.bytes.iter().take_while(|&&byte| is_blank(byte)).count();
    if blank > 0 {
        return Some(Lexed { command: None, is_control: false, slips: Vec::new(), used: blank });
    }
    let mut lexer = Lexer { cutter: Cutter::new(window, [prefixes.format; 4]), prefixes, slips: Vec::new() };
    let found = lexer.command();
    let Lexer { cutter, mut slips, .. } = lexer;
    if cutter.is_starved() {
        return None;
    }
    let used = cutter.used();
    let command = found.and_then(|_| {
        let parsed = cutter.parse(|tokens| CommandParser::new().parse(tokens));
        parsed.map_err(|fault| slips.push(fault.skipped("this command"))).ok()
    });
    Some(Lexed { command, is_control: found == Some(true), slips, used })
}

/// Commands count only from the first `^XA` or download on, since a caret alone is common in other languages.
pub fn resembles(mut bytes: &[u8]) -> usize {
    let (mut prefixes, mut score) = (Prefixes::default(), 0);
    while let Some(lexed) = next(Window::whole(bytes, 0), prefixes).filter(|_| !bytes.is_empty()) {
        let is_spelt_out = lexed.used > 1;
        match lexed.command.map(|command| command.node) {
            Some(Command::Prefix(prefix, byte)) => prefixes.set(prefix, byte),
            Some(Command::Start | Command::Download(_)) if is_spelt_out => score += 3,
            Some(_) if is_spelt_out && (score > 0 || lexed.is_control) => score += 1,
            _ => {}
        }
        bytes = bytes.get(lexed.used.max(1)..).unwrap_or_default();
    }
    score
}

struct Lexer<'a> {
    cutter: Cutter<'a, Key>,
    prefixes: Prefixes,
    slips: Vec<Diagnostic>,
}

fn is_blank(byte: u8) -> bool {
    byte.is_ascii_whitespace() || matches!(byte, 0 | 0x1A)
}

impl<'a> Lexer<'a> {
    /// Whether the command is a control command, or `None` if there is none here.
    fn command(&mut self) -> Option<bool> {
        let first = self.cutter.peek()?;
        if let Some(&(_, key)) = SHORT_FORMS.iter().find(|(byte, _)| *byte == first) {
            self.cutter.push(Token::Key(key), 1);
            return Some(false);
        }
        let is_control = first != self.prefixes.format;
        let found = if is_control { self.control_at(0) } else { self.name_at(0, b'^') };
        let Some((key, parameters, length)) = found else {
            self.skip_junk(first);
            return None;
        };
        self.cutter.push(Token::Key(key), length);
        self.parameters(key, parameters);
        Some(is_control)
    }

    fn name_at(&mut self, at: usize, prefix: u8) -> Option<(Key, &'static [Parameter], usize)> {
        let &[_, first, second] = self.cutter.ahead(at + 3).get(at..)? else { return None };
        let name = [prefix, first.to_ascii_uppercase(), second.to_ascii_uppercase()];
        let is_font = name.starts_with(b"^A") && (second.is_ascii_alphanumeric() || second == b'@');
        let length = if is_font { 2 } else { 3 };
        commands::find(name.get(..length)?).map(|(key, parameters)| (key, parameters, length))
    }

    /// A tilde that starts no command is data, as people expect.
    fn control_at(&mut self, at: usize) -> Option<(Key, &'static [Parameter], usize)> {
        let byte = *self.cutter.unread().get(at)?;
        (byte == self.prefixes.control || byte == DLE).then(|| self.name_at(at, b'~')).flatten()
    }

    /// The bytes up to the next command or one of `stops`. The search starts at `from`.
    fn until_end(&mut self, from: usize, stops: &[u8]) -> &'a [u8] {
        let (unread, prefixes) = (self.cutter.unread(), self.prefixes);
        let mut bytes = unread.iter().enumerate().skip(from);
        let end = bytes.find(|&(at, &byte)| {
            byte == prefixes.format
                || stops.contains(&byte)
                || (byte < b' ' && SHORT_FORMS.iter().any(|(short, _)| *short == byte))
                || ((byte == prefixes.control || byte == DLE) && self.control_at(at).is_some())
        });
        self.cutter.ahead(end.map_or(usize::MAX, |(at, _)| at))
    }

    fn slip(&mut self, code: Code, bytes: &[u8], message: String) {
        let start = self.cutter.offset() + (bytes.len() - bytes.trim_ascii_start().len()) as u64;
        self.slips.push(Diagnostic::warning(code, Span::new(start, start + bytes.trim_ascii().len() as u64), message));
    }

    fn offer(&mut self, fix: Fix) {
        if let Some(slip) = self.slips.last_mut() {
            slip.fix = Some(Box::new(fix));
        }
    }

    fn skip_junk(&mut self, first: u8) {
        if self.cutter.eat(BYTE_ORDER_MARK) {
            return;
        }
        let junk = self.until_end(1, &[]);
        // Drivers start with `CT~` after a DLE that editors lose, and wrap what they save in tags.
        let is_harmless = matches!(junk.trim_ascii(), [_] if first == self.prefixes.format || first == self.prefixes.control)
            || junk.trim_ascii() == b"CT~"
            || junk.starts_with(b"<xpml>");
        if first == self.prefixes.format || first == self.prefixes.control {
            if !is_harmless {
                let name = junk.get(..3).unwrap_or(junk);
                self.slip(Code::UnknownCommand, name, format!("ZPL has no command {}; it is skipped", quoted(name)));
            }
        } else if !is_harmless {
            self.slip(Code::StrayText, junk, "this text belongs to no command, and is skipped".into());
        }
        self.cutter.skip(junk.len());
    }

    fn parameters(&mut self, key: Key, parameters: &[Parameter]) {
        let (mut is_binary, mut counted) = (false, None);
        let (mut needs_delimiter, Prefixes { delimiter, control, .. }) = (false, self.prefixes);
        for &parameter in parameters {
            if needs_delimiter {
                self.cutter.eat(&[delimiter]);
            }
            needs_delimiter = !matches!(parameter, Parameter::Attached(_));
            let bytes = match parameter {
                Parameter::Attached(_) => self.cutter.ahead(1),
                Parameter::Payload if is_binary => self.cutter.ahead(counted.unwrap_or(0)),
                // A host waits for the reply, so the query cannot wait for the next command.
                Parameter::Rest if matches!(key, Key::Other(other) if other.name == "~HQ") => {
                    let is_whole =
                        self.cutter.unread().get(..2).is_some_and(|query| query.iter().all(u8::is_ascii_alphabetic));
                    if is_whole { self.cutter.ahead(2) } else { self.until_end(0, &[]) }
                }
                Parameter::Rest | Parameter::Payload => self.until_end(0, &[]),
                Parameter::Word(_) | Parameter::File(_) | Parameter::Character(_) => self.until_end(0, &[delimiter]),
                _ => self.until_end(0, &[delimiter, control]),
            };
            let token = self.token(parameter, bytes);
            match token {
                Token::Letter(letter) => is_binary = matches!(letter, b'B' | b'C'),
                Token::Number(count) => counted = counted.or(usize::try_from(count).ok()),
                _ => {}
            }
            match parameter {
                Parameter::File(_) => self.cutter.call_as(parameter.name(), Class::Name),
                _ if key == Key::Fx => self.cutter.call_as("the comment", Class::Comment),
                _ => self.cutter.call(parameter.name()),
            };
            self.cutter.push(token, bytes.len());
        }
        match parameters.last() {
            None if matches!(key, Key::Other(_)) => self.cutter.push(Token::Text(&[]), 0),
            None | Some(Parameter::Attached(_) | Parameter::Payload | Parameter::Rest) => {}
            // Parameters that have no bearing on the print.
            Some(_) => {
                let surplus = self.until_end(0, &[control]);
                self.cutter.skip(surplus.len());
            }
        }
    }

    fn token(&mut self, parameter: Parameter, bytes: &'a [u8]) -> Token<'a, Key> {
        let text = bytes.trim_ascii();
        let (value, wanted) = match (parameter, text.first()) {
            (Parameter::Word(_) | Parameter::File(_) | Parameter::Rest, _) => return Token::Text(bytes),
            (Parameter::Payload, _) => return Token::Blob(bytes),
            (Parameter::Attached(_), _) => {
                return bytes.first().map_or(Token::Key(Key::Omitted), |&byte| Token::Letter(byte));
            }
            (_, None) => return Token::Key(Key::Omitted),
            (Parameter::Character(_), Some(&byte)) => return Token::Letter(byte),
            (Parameter::Choice(name, allowed), Some(byte)) => {
                let letter = Some(byte.to_ascii_uppercase()).filter(|letter| allowed.as_bytes().contains(letter));
                let choices =
                    if allowed.len() > 4 { "a letter or a digit".into() } else { format!("one of {allowed}") };
                (letter.map(Token::Letter), letter.is_none().then(|| format!("{name} ({choices})")))
            }
            (Parameter::Measure(name) | Parameter::Count(name, ..), _) => {
                let (thousandths, is_whole) = decimal(text);
                let value = thousandths.map(|thousandths| self.within(parameter, thousandths, bytes));
                (value.map(Token::Number), (!is_whole).then(|| format!("{name} (a number)")))
            }
        };
        if let Some(wanted) = wanted {
            let outcome = if value.is_some() { "the rest is skipped" } else { "the default is used" };
            let fix = mistyped_number(text).filter(|_| !matches!(parameter, Parameter::Choice(..)));
            let code = if fix.is_some() { Code::LetterInNumber } else { Code::Syntax };
            self.slip(code, bytes, format!("expected {wanted}, found {}; {outcome}", quoted(text)));
            // The printer has been using the digits before the letter, so the label may have been laid out to suit.
            fix.into_iter().for_each(|fix| self.offer(Fix { is_safe: false, ..fix }));
        }
        value.unwrap_or(Token::Key(Key::Omitted))
    }

    fn within(&mut self, parameter: Parameter, thousandths: i64, bytes: &[u8]) -> i64 {
        let Parameter::Count(name, least, most) = parameter else { return thousandths };
        let count = (thousandths / 1000).clamp(least, most);
        if count != thousandths / 1000 {
            self.slip(Code::OutOfRange, bytes, format!("{name} must be from {least} to {most}; {count} is used"));
            self.offer(Fix::safe(format!("write {count}"), Change::Replace(count.to_string().into())));
        }
        count
    }
}

/// The number that `text` starts with in thousandths, and whether only blank space or a quoted prompt follows it.
pub fn decimal(text: &[u8]) -> (Option<i64>, bool) {
    let mut bytes = text.iter().copied().filter(|&byte| !is_blank(byte)).peekable();
    let sign = if bytes.next_if(|byte| b"+-".contains(byte)) == Some(b'-') { -1 } else { 1 };
    let mut value = None::<i64>;
    while let Some(digit) = bytes.next_if(u8::is_ascii_digit) {
        value = Some(value.unwrap_or(0).saturating_mul(10).saturating_add(i64::from(digit - b'0') * 1000));
    }
    let mut weight = if bytes.next_if_eq(&b'.').is_some() { 100 } else { 0 };
    while let Some(digit) = bytes.next_if(u8::is_ascii_digit) {
        value = Some(value.unwrap_or(0).saturating_add(i64::from(digit - b'0') * weight));
        weight /= 10;
    }
    (value.map(|value| value * sign), value.is_some() && matches!(bytes.next(), None | Some(b'"')))
}
