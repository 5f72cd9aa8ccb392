//! Cuts the next TSPL command into its numbers, strings, names and signs, and counts out its binary data.

use super::ast::Command;
use super::commands::{ASSIGNMENT, COMMANDS, Key, Syntax};
use super::grammar::CommandParser;
use super::others::{OTHERS, Other};
use crate::diagnostic::{Change, Code, Diagnostic, Fix, Thing};
use crate::source::notation::quoted;
use crate::source::notebook::Class;
use crate::source::{Span, Spanned, Window};
use crate::syntax::{Cutter, Fault, Token};

mod parameters;

const BYTE_ORDER_MARK: &[u8] = b"\xef\xbb\xbf";

pub struct Lexed<'a> {
    /// `None` for blank space, and for what the printer skips.
    pub command: Option<Spanned<Command<'a>>>,
    pub slips: Vec<Diagnostic>,
    pub used: usize,
}

/// `None` if the command may go on past the window.
pub fn next(window: Window<'_>) -> Option<Lexed<'_>> {
    let mut lexer = Lexer { cutter: Cutter::new(window, *b"\r\n\r\n"), slips: Vec::new(), cut: Vec::new() };
    let syntax = lexer.command();
    let Lexer { cutter, mut slips, cut } = lexer;
    if cutter.is_starved() {
        return None;
    }
    let (used, is_lexed) = (cutter.used(), !cutter.has_fault());
    let command = syntax.and_then(|syntax| {
        let parsed = cutter.parse(|tokens| CommandParser::new().parse(tokens));
        let named = |fault| if is_lexed { in_words(fault, syntax, &cut, window) } else { fault };
        parsed.map_err(|fault| slips.push(named(fault).skipped("this command"))).ok()
    });
    Some(Lexed { command, slips, used })
}

/// Names the parameter at which the grammar gave up.
fn in_words(fault: Fault, syntax: &Syntax, cut: &[Parameter], window: Window<'_>) -> Fault {
    let given = cut.iter().filter(|parameter| !parameter.span.is_empty()).count();
    let problem = match cut.iter().rev().find(|parameter| parameter.span.start <= fault.span.start) {
        Some(parameter) => {
            let [start, end] = [fault.span.start, fault.span.end].map(|at| at.saturating_sub(window.base) as usize);
            let found = quoted(window.bytes.get(start..end).unwrap_or_default());
            match parameter.name {
                _ if found == "`,`" && !parameter.span.is_empty() => "it has too many parameters".to_owned(),
                "" => format!("expected the end of the line, found {found}"),
                name => format!("expected {name}, found {found}"),
            }
        }
        None => match syntax.required.get(given).or([syntax.last].iter().find(|last| !last.is_empty())) {
            Some(name) => format!("it ends before {name}"),
            None => "it ends too early".to_owned(),
        },
    };
    Fault { problem, ..fault }
}

/// Only commands in capitals count, and none that BASIC shares.
pub fn resembles(mut bytes: &[u8]) -> usize {
    let mut score = 0;
    while let Some(lexed) = next(Window::whole(bytes, 0)).filter(|_| !bytes.is_empty()) {
        let is_in_capitals = bytes.iter().take(3).all(u8::is_ascii_uppercase);
        score += match lexed.command.map(|command| command.node) {
            Some(Command::Draw(..) | Command::Mode(_) | Command::Download { .. }) => 2 + usize::from(is_in_capitals),
            Some(Command::Clear | Command::Print { .. } | Command::Setting(_) | Command::Run(_)) => 1,
            _ => 0,
        };
        bytes = bytes.get(lexed.used.max(1)..).unwrap_or_default();
    }
    score
}

/// What stands between two commas.
struct Parameter {
    name: &'static str,
    span: Span,
    /// Its value, if it is a plain whole number.
    count: Option<usize>,
}

struct Lexer<'a> {
    cutter: Cutter<'a, Key<'a>>,
    slips: Vec<Diagnostic>,
    cut: Vec<Parameter>,
}

fn is_blank(byte: u8) -> bool {
    byte.is_ascii_whitespace() || matches!(byte, 0 | 0x1A)
}

fn is_space(byte: u8) -> bool {
    matches!(byte, b' ' | b'\t' | 0 | 0x1A)
}

/// The name that `bytes` start with, or nothing.
fn name_at(bytes: &[u8]) -> &[u8] {
    let is_start = |byte: &u8| byte.is_ascii_alphabetic() || matches!(byte, b'@' | b'_');
    let rest = bytes.iter().skip(1).take_while(|byte| byte.is_ascii_alphanumeric() || matches!(byte, b'_' | b'$'));
    bytes.get(..bytes.first().filter(|first| is_start(first)).map_or(0, |_| 1 + rest.count())).unwrap_or_default()
}

/// How many bytes of `line` spell the command `name`. A number may follow it at once.
fn spelling(name: &str, line: &[u8]) -> Option<usize> {
    name.as_bytes()
        .first()
        .filter(|first| line.trim_ascii_start().first().is_some_and(|it| it.eq_ignore_ascii_case(first)))?;
    let mut rest = line;
    for word in name.split(' ') {
        let (typed, after) = rest.trim_ascii_start().split_at_checked(word.len())?;
        rest = typed.eq_ignore_ascii_case(word.as_bytes()).then_some(after)?;
    }
    let goes_on = rest.first().is_some_and(|byte| byte.is_ascii_alphabetic() || matches!(byte, b'_' | b'$'));
    (!goes_on).then_some(line.len() - rest.len())
}

fn obeyed(line: &[u8]) -> Option<(&'static Syntax, usize)> {
    COMMANDS.iter().find_map(|syntax| Some((syntax, spelling(syntax.name, line)?)))
}

fn other(line: &[u8]) -> Option<(&'static Other, usize)> {
    OTHERS.iter().find_map(|other| Some((other, spelling(other.name, line)?)))
}

impl<'a> Lexer<'a> {
    /// `None` if there is no command here.
    fn command(&mut self) -> Option<&'static Syntax> {
        if is_blank(self.cutter.peek()?) {
            // Only what has arrived is skipped, so that blank space never waits for more.
            self.cutter.skip(self.cutter.unread().iter().take_while(|&&byte| is_blank(byte)).count());
            return None;
        }
        if matches!(self.cutter.peek(), Some(0x1B | b'~')) {
            let name = self.cutter.ahead(3);
            if let Some(other) = OTHERS.iter().find(|other| other.is_immediate() && other.name.as_bytes() == name) {
                self.cutter.push(Token::Key(Key::Other(other)), name.len());
                self.cutter.push(Token::Text(&[]), 0);
                return Some(&ASSIGNMENT);
            }
        }
        if self.cutter.eat(BYTE_ORDER_MARK) || self.skip_driver_tags() {
            return None;
        }
        let line = self.cutter.line();
        let name = name_at(line);
        let after = line.get(name.len()..).unwrap_or_default().trim_ascii();
        let found = obeyed(line).filter(|(syntax, _)| syntax.key == Key::Rem || !after.starts_with(b"="));
        if let Some((syntax, length)) = found {
            self.cutter.push(Token::Key(syntax.key), length);
            self.after_name(syntax);
            return Some(syntax);
        }
        if let Some((other, length)) = other(line).filter(|_| !after.starts_with(b"=")) {
            self.cutter.push(Token::Key(Key::Other(other)), length);
            self.rest_of_line("", Class::Text);
        } else if !name.is_empty() && (after.is_empty() || after.starts_with(b"=")) {
            let thing = if after.is_empty() { Thing::Format } else { Thing::Variable };
            self.cutter.call_as(thing.field(), Class::Name).push(Token::Key(Key::Name(name)), name.len());
            self.parameters(&ASSIGNMENT);
        } else {
            self.skip_junk(line, name);
            return None;
        }
        Some(&ASSIGNMENT)
    }

    fn after_name(&mut self, syntax: &'static Syntax) {
        let first = syntax.required.first().copied().unwrap_or_default();
        match syntax.key {
            Key::Rem => return self.rest_of_line(first, Class::Comment),
            Key::Codepage => return self.rest_of_line(first, Class::Letter),
            Key::Counter => self.leading_name(Thing::Variable.field()),
            Key::Download | Key::Kill => self.leading_name("the memory"),
            _ => {}
        }
        self.parameters(syntax);
    }

    /// A name, and any comma after it, ahead of the parameters that are counted.
    fn leading_name(&mut self, called: &'static str) {
        self.cutter.skip_while(is_space);
        let name = name_at(self.cutter.line());
        if !name.is_empty() {
            self.cutter.call_as(called, Class::Name).push(Token::Key(Key::Name(name)), name.len());
            self.cutter.skip_while(is_space);
            if self.cutter.peek() == Some(b',') {
                self.cutter.push(Token::Key(Key::Comma), 1);
            }
        }
    }

    fn rest_of_line(&mut self, called: &'static str, class: Class) {
        self.cutter.skip_while(is_space);
        let line = self.cutter.line();
        let text = line.split(|&byte| byte == b'<' && class != Class::Comment).next().unwrap_or(line).trim_ascii_end();
        self.cutter.call_as(called, class).push(Token::Text(text), text.len());
    }

    /// Drivers mark the pages of what they save.
    fn skip_driver_tags(&mut self) -> bool {
        const END: &[u8] = b"</xpml>";
        if !self.cutter.eat(b"<xpml>") {
            return false;
        }
        let unread = self.cutter.unread();
        let line = unread.split(|byte| b"\r\n".contains(byte)).next().unwrap_or(unread);
        let tagged = line.windows(END.len()).position(|bytes| bytes == END).map(|at| at + END.len());
        let length = tagged.unwrap_or_else(|| self.cutter.line().len());
        self.cutter.skip(length);
        true
    }

    fn span_of(&self, bytes: &[u8]) -> Span {
        Span::new(self.cutter.offset(), self.cutter.offset() + bytes.len() as u64)
    }

    fn skip_junk(&mut self, line: &[u8], name: &[u8]) {
        let span = self.span_of(line.trim_ascii_end());
        self.slips.push(if line.starts_with(b":") && !name_at(line.get(1..).unwrap_or_default()).is_empty() {
            beyond_basic("a label to jump to", span)
        } else if name.is_empty() {
            let mark = [";", "//", "#", "'"].into_iter().find(|mark| line.starts_with(mark.as_bytes()));
            let text = mark.and_then(|mark| line.trim_ascii_end().get(mark.len()..)).map(<[u8]>::trim_ascii_start);
            let fix =
                text.map(|text| Fix::safe("start the comment with `REM`", Change::Replace([b"REM ", text].concat())));
            Diagnostic::warning(Code::StrayText, span, "this text belongs to no command, and is skipped").with_fix(fix)
        } else {
            unknown_command(name, self.span_of(name))
        });
        self.cutter.skip(line.len());
    }
}

pub fn unknown_command(name: &[u8], span: Span) -> Diagnostic {
    Diagnostic::warning(Code::UnknownCommand, span, format!("TSPL has no command {}; it is skipped", quoted(name)))
}

pub fn beyond_basic(what: &str, span: Span) -> Diagnostic {
    let message =
        format!("this is {what}; of TSPL's BASIC, only constant expressions, counters and the clock are read");
    Diagnostic::error(Code::Unsupported, span, message)
        .with_hint("let the host work out each label, and send plain commands")
}
