//! Cuts one line into a token for each parameter. Downloads carry their own lengths, and may hold line ends.

mod binary;
mod data;

use super::ast::{Command, Setting};
use super::commands::{self, Key, Parameter};
use super::{LARGEST, grammar};
use crate::diagnostic::{Change, Code, Diagnostic, Fix};
use crate::source::notation::quoted;
use crate::source::notebook::Class;
use crate::source::{Span, Spanned, Window};
use crate::syntax::{Cutter, Fault, Token, mistyped_number};

pub use binary::SoftFont;

/// What Windows drivers put around pages, for their own port monitor to strip.
const MARKUP: [&[u8]; 2] = [b"<xpml>", b"</xpml>"];

pub struct Lexed {
    pub command: Option<Spanned<Command>>,
    pub finding: Option<Diagnostic>,
    /// A CR that ends the line with no LF.
    pub bare_return: Option<Span>,
    pub used: usize,
}

/// With `wants_value`, the line is data for a form. `None` if it may go on past the window.
pub fn next(window: Window<'_>, wants_value: bool) -> Option<Lexed> {
    let mut lexer =
        Lexer { cutter: Cutter::new(window, *b"\n\r\n\r"), fault: None, finding: None, is_cut_by_length: false };
    let blank = if wants_value { 0 } else { lexer.blank() };
    if blank > 0 {
        let lexed = Lexed { command: None, finding: None, bare_return: None, used: blank };
        return (!lexer.cutter.is_starved()).then_some(lexed);
    }
    let words = if wants_value { lexer.rest("the value").map(|()| "value") } else { lexer.command() };
    let bare_return = if lexer.is_cut_by_length { None } else { lexer.end_line() };
    let Lexer { cutter, fault, mut finding, .. } = lexer;
    if cutter.is_starved() {
        return None;
    }
    let used = cutter.used();
    let command = words.filter(|_| finding.is_none()).and_then(|words| {
        let parsed = fault.map_or_else(|| cutter.parse(|tokens| grammar::CommandParser::new().parse(tokens)), Err);
        parsed.map_err(|fault| finding = Some(fault.skipped(&format!("this {words}")))).ok()
    });
    Some(Lexed { command, finding, bare_return, used })
}

/// Short lines pass for settings in any text, so they count only beside a field, a print or a form.
pub fn resembles(mut bytes: &[u8]) -> usize {
    let (mut sure, mut likely, mut faults) = (0_usize, 0, 0);
    while let Some(lexed) = next(Window::whole(bytes, 0), false).filter(|_| !bytes.is_empty()) {
        match lexed.command.map(|command| command.node) {
            Some(Command::Field(_) | Command::StoreForm(_) | Command::RecallForm(_) | Command::Delete(..)) => sure += 3,
            // Other dialects find commands of theirs among the dots.
            Some(Command::Graphic { .. } | Command::StoreGraphic { .. } | Command::StoreFont { .. }) => {
                sure += 3 + lexed.used;
            }
            Some(Command::Comment | Command::Setting(Setting::Other(..))) => {}
            Some(_) => likely += 1,
            None => faults += usize::from(lexed.finding.is_some()),
        }
        bytes = bytes.get(lexed.used.max(1)..).unwrap_or_default();
    }
    match sure {
        0 if faults > 0 || likely < 2 => 0,
        _ => (sure + likely).saturating_sub(faults).max(1),
    }
}

struct Lexer<'a> {
    cutter: Cutter<'a, Key>,
    /// One that the cutter cannot tell by itself.
    fault: Option<Fault>,
    /// For a line that is no command, or a download that is cut short.
    finding: Option<Diagnostic>,
    /// Whether it is a download, after which the next command may follow at once.
    is_cut_by_length: bool,
}

impl<'a> Lexer<'a> {
    /// How many bytes ahead are neither a command nor a mistake.
    fn blank(&mut self) -> usize {
        let is_blank = |byte: &&u8| byte.is_ascii_whitespace() || matches!(byte, 0 | 0x1A);
        let ([open, close], unread) = (MARKUP, self.cutter.unread());
        if unread.first() == open.first() && self.cutter.ahead(open.len()) == open {
            let line = self.cutter.line();
            return line.windows(close.len()).position(|bytes| bytes == close).map_or(0, |at| at + close.len());
        }
        unread.iter().take_while(is_blank).count()
    }

    fn end_line(&mut self) -> Option<Span> {
        let rest = self.cutter.line();
        self.cutter.skip(rest.len());
        let end = self.span(1);
        let has_return = self.cutter.eat(b"\r");
        self.cutter.skip_while(|byte| has_return && byte == b'\r');
        (!self.cutter.eat(b"\n") && has_return).then_some(end)
    }

    fn span(&self, length: usize) -> Span {
        Span::new(self.cutter.offset(), self.cutter.offset() + length as u64)
    }

    /// The command in words, unless the line holds none.
    fn command(&mut self) -> Option<&'static str> {
        let line = self.cutter.line();
        let is_meant =
            |command: &commands::Command| is_command(command, line.get(command.0.len()..).unwrap_or_default());
        let Some((spelling, key, words, layout)) = commands::starting(line).filter(is_meant) else {
            self.finding = Some(unknown(line, self.span(line.len())));
            return None;
        };
        self.cutter.push(Token::Key(key), spelling.len());
        if self.parameters(key, layout).is_some() && !self.is_cut_by_length && !self.is_at_end() {
            self.cutter.expected("the end of the line", usize::MAX);
        }
        Some(words.strip_prefix("the ").unwrap_or(words).split(',').next().unwrap_or(words))
    }

    fn parameters(&mut self, key: Key, layout: &[Parameter]) -> Option<()> {
        let mut is_first = true;
        for &parameter in layout {
            match parameter {
                Parameter::MayEnd if self.is_at_end() => break,
                Parameter::MayEnd => continue,
                Parameter::File | Parameter::Glyphs | Parameter::Rest(_) => {}
                _ if is_first => self.spaces(),
                Parameter::Prompt => drop(self.comma()),
                // At the end of the line, the missing parameter makes the better message.
                _ if self.comma() || self.is_at_end() => {}
                _ => return self.expected("a comma"),
            }
            is_first = false;
            match parameter {
                Parameter::Number(name, least, most) => drop(self.number(name, least, most)?),
                Parameter::Letter(name, allowed) => drop(self.cutter.letter(name, allowed)?),
                Parameter::Word(name) => self.word(name)?,
                Parameter::Count(name) => self.operand(name, 1, LARGEST)?,
                Parameter::Step => self.step()?,
                Parameter::Name(thing) => self.string(thing.field(), Class::Name)?,
                Parameter::Prompt => self.string("the prompt", Class::Text)?,
                Parameter::Data(name) => self.data(name)?,
                Parameter::Matrix => self.matrix()?,
                Parameter::Stock => self.stock()?,
                Parameter::Rows => self.rows()?,
                Parameter::File => self.file()?,
                Parameter::Glyphs => self.glyphs()?,
                Parameter::Rest(name) if key == Key::Comment => {
                    let text = self.cutter.line();
                    self.cutter.call_as(name, Class::Comment).push(Token::Text(text), text.len());
                }
                Parameter::Rest(name) => self.rest(name)?,
                Parameter::MayEnd => {}
            }
        }
        Some(())
    }

    fn expected<T>(&mut self, what: &str) -> Option<T> {
        self.cutter.expected(what, 1);
        None
    }

    fn refuse<T>(&mut self, code: Code, span: Span, problem: String, fix: Option<Fix>) -> Option<T> {
        self.fault = Some(Fault { code, fix: fix.map(Box::new), ..Fault::new(span, problem) });
        None
    }

    fn spaces(&mut self) {
        self.cutter.skip_while(|byte| matches!(byte, b' ' | b'\t'));
    }

    fn comma(&mut self) -> bool {
        self.spaces();
        let found = self.cutter.eat(b",");
        self.spaces();
        found
    }

    /// Whether nothing but a comment is left of the line.
    fn is_at_end(&mut self) -> bool {
        matches!(self.cutter.line().trim_ascii_start(), [] | [b';' | 0 | 0x1A, ..])
    }

    fn rest(&mut self, name: &'static str) -> Option<()> {
        let text = self.cutter.line();
        self.cutter.call(name).push(Token::Text(text), text.len());
        Some(())
    }

    fn word(&mut self, name: &'static str) -> Option<()> {
        let word = self.cutter.run(|byte| byte.is_ascii_alphanumeric());
        if word.is_empty() {
            return self.cutter.letter(name, &[]).map(drop);
        }
        self.cutter.call_as(name, Class::Letter).push(Token::Text(word), word.len());
        Some(())
    }

    fn number(&mut self, name: &'static str, least: u32, most: u32) -> Option<u32> {
        let (start, typed) = (self.cutter.offset(), self.cutter.run(|byte| byte.is_ascii_alphanumeric()));
        if let Some(fix) = mistyped_number(typed) {
            let problem = format!("expected {name} (a number), found {}", quoted(typed));
            return self.refuse(Code::LetterInNumber, self.span(typed.len()), problem, Some(fix));
        }
        let value = self.cutter.number(name)?;
        u32::try_from(value).ok().filter(|value| (least..=most).contains(value)).or_else(|| {
            let span = Span::new(start, self.cutter.offset());
            self.refuse(Code::OutOfRange, span, format!("{name} must be from {least} to {most}"), None)
        })
    }

    fn step(&mut self) -> Option<()> {
        let start = self.cutter.offset();
        if (-9..=9).contains(&self.cutter.number("the step")?) {
            return Some(());
        }
        self.refuse(
            Code::OutOfRange,
            Span::new(start, self.cutter.offset()),
            "the step must be from -9 to +9".into(),
            None,
        )
    }

    fn stock(&mut self) -> Option<()> {
        if self.cutter.peek() == Some(b'B') {
            self.cutter.letter("the black mark", b"B")?;
        }
        self.number("the gap", 0, LARGEST)?;
        if self.comma() && self.cutter.peek().is_some_and(|byte| byte.is_ascii_digit()) {
            self.cutter.push(Token::Key(Key::Operator(b'+')), 0);
            return self.number("the offset", 0, LARGEST).map(drop);
        }
        self.offset("the offset", b"+-")
    }
}

/// Whether `rest` can follow the command's letters, so that a line of prose is not taken for a faulty command.
fn is_command(&(spelling, key, ..): &commands::Command, rest: &[u8]) -> bool {
    let has_word = |bytes: &[u8]| bytes.windows(2).any(|pair| pair.iter().all(u8::is_ascii_lowercase));
    match key {
        Key::Comment | Key::Date | Key::Time => true,
        Key::Other(_) if spelling == "\x1b" => true,
        Key::Other(_) | Key::Options => {
            let bare = rest.split(|byte| b"\";".contains(byte)).next().unwrap_or_default();
            !has_word(bare) && !bare.windows(3).any(|run| run.iter().all(u8::is_ascii_alphabetic))
        }
        _ => !rest.get(..2).is_some_and(|pair| pair.iter().all(u8::is_ascii_alphabetic)),
    }
}

fn unknown(line: &[u8], span: Span) -> Diagnostic {
    let letters = line.iter().take_while(|byte| byte.is_ascii_alphabetic()).count();
    let (name, rest) = line.split_at_checked(letters).unwrap_or_default();
    if !(1..=2).contains(&letters) || rest.first() == Some(&b' ') {
        return Diagnostic::warning(Code::StrayText, span, "this line is no command, and the printer skips it");
    }
    let capitals = name.to_ascii_uppercase();
    let fix = commands::starting(&capitals)
        .filter(|command| command.0.len() == letters)
        .map(|command| Fix::guess(format!("write `{}`", command.0), Change::Replace(capitals.clone())));
    let message = format!("{} is no EPL command, and the printer skips its line", quoted(name));
    Diagnostic::warning(Code::UnknownCommand, span.part(0, letters), message).with_fix(fix)
}
