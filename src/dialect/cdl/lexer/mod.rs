//! Takes the next command from a job and has the grammar parse it.
//!
//! CDL is not made of lines: a command with parameters of fixed length ends by length, and the next may follow at
//! once. Only records, names and counters run to the terminator. An image runs for as long as its own header says.

mod download;
mod record;

use super::ast::{Command, System};
use super::grammar::CommandParser;
use super::keys::{FormatKey, Key, SystemKey};
use super::{CR, LF, SOH, STX};
use crate::diagnostic::{Code, Diagnostic, Diagnostics};
use crate::source::notation::quoted;
use crate::source::{Span, Spanned, Window};
use crate::syntax::{self, Field, Token};

type Cutter<'a> = syntax::Cutter<'a, Key>;

const DOS_END_MARK: u8 = 0x1A;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mode {
    System,
    Format { terminator: u8 },
}

impl Mode {
    fn line_ends(self) -> [u8; 4] {
        match self {
            Mode::System | Mode::Format { terminator: CR } => [CR, LF, CR, LF],
            Mode::Format { terminator } => [terminator; 4],
        }
    }

    /// Whether the byte means nothing between commands.
    fn ignores(self, byte: u8) -> bool {
        matches!(byte, 0 | b'\t' | b' ' | CR | LF | DOS_END_MARK) || self.line_ends().contains(&byte)
    }
}

/// How far the lexer passes over bytes that it cannot read, having said so once.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Resume {
    AtCommand,
    /// Image data holds stray STX bytes, which must not be taken for commands.
    AtFormat,
}

/// What came of cutting a command.
struct Cut {
    /// What a message calls the command, or why it is no command.
    outcome: Result<&'static str, Diagnostic>,
    /// Where to go on if it is not sound.
    resume: Option<Resume>,
}

impl Cut {
    fn of(name: &'static str) -> Cut {
        Cut { outcome: Ok(name), resume: None }
    }

    fn refused(diagnostic: Diagnostic, resume: Option<Resume>) -> Cut {
        Cut { outcome: Err(diagnostic), resume }
    }
}

#[derive(Default)]
pub struct Lexer {
    resume: Option<Resume>,
    /// The mode of the command that has just ended. Its terminator may follow even the end of a format.
    follows: Option<Mode>,
    reported_line_feed: bool,
}

impl Lexer {
    /// The bytes used and the command that they hold, if any. `None` asks for a wider window.
    pub fn next<'a>(
        &mut self,
        window: Window<'a>,
        mode: Mode,
        diagnostics: &mut Diagnostics,
    ) -> Option<(usize, Option<Spanned<Command<'a>>>)> {
        let passed = match self.resume {
            Some(resume) => unreadable(window, resume)?,
            None => self.gap(window, mode, diagnostics),
        };
        if passed > 0 {
            return Some((passed, None));
        }
        let mut cutter = Cutter::new(window, mode.line_ends());
        let Cut { outcome, resume } = cut(&mut cutter, mode);
        if cutter.has_fault() {
            skip_rest(&mut cutter, mode);
        }
        if cutter.is_starved() {
            return None;
        }
        let used = cutter.used().max(1);
        let parsed = outcome.and_then(|name| {
            cutter.parse(|tokens| CommandParser::new().parse(tokens)).map_err(|why| why.skipped(name))
        });
        self.resume = resume.filter(|_| parsed.is_err());
        self.follows = Some(mode);
        Some((used, parsed.map_err(|diagnostic| diagnostics.report(diagnostic)).ok()))
    }

    /// The length of the terminators and padding at the start of the window.
    fn gap(&mut self, window: Window<'_>, mode: Mode, diagnostics: &mut Diagnostics) -> usize {
        let first = window.bytes.first();
        let own_ends = self.follows.map(Mode::line_ends).filter(|ends| first.is_some_and(|byte| ends.contains(byte)));
        let length = window.bytes.iter().take_while(|&&byte| mode.ignores(byte)).count().max(own_ends.is_some().into());
        let lacks_return = first == Some(&LF) && own_ends.is_some_and(|ends| ends.contains(&CR));
        if lacks_return && mode.line_ends().contains(&CR) && !self.reported_line_feed {
            let message = "lines end in LF alone, but the printer expects CR; they are read as if they had it";
            diagnostics.warning(Code::LineEnds, Span::new(window.base, window.base + 1), message);
            self.reported_line_feed = true;
        }
        self.follows = self.follows.filter(|_| length == 0);
        length
    }
}

/// The length of what comes before the place to resume at.
fn unreadable(window: Window<'_>, resume: Resume) -> Option<usize> {
    let bytes = window.bytes;
    let found = match resume {
        Resume::AtCommand => bytes.iter().position(|&byte| byte == STX || byte == SOH),
        Resume::AtFormat => bytes.windows(2).position(|pair| pair == [STX, b'L']),
    };
    match (found, bytes.strip_suffix(&[STX])) {
        (Some(length), _) => Some(length),
        (None, Some(before)) if !window.is_last => Some(before.len()).filter(|&length| length > 0),
        (None, _) => Some(bytes.len()),
    }
}

/// Passes over the rest of a command that cannot be read.
fn skip_rest(cutter: &mut Cutter<'_>, mode: Mode) {
    let ends = mode.line_ends();
    cutter.skip_while(|byte| !ends.contains(&byte) && (mode != Mode::System || !matches!(byte, STX | SOH)));
}

fn cut(cutter: &mut Cutter<'_>, mode: Mode) -> Cut {
    let start = cutter.offset();
    match (cutter.peek(), mode) {
        (Some(SOH), _) | (Some(STX), Mode::System) => system_command(cutter, mode),
        (Some(STX), _) if cutter.ahead(2) == [STX, b'L'] => system_command(cutter, mode),
        (Some(STX), _) => {
            cutter.skip(1);
            let message = "STX is skipped inside a format, and what follows it is read as a format command";
            Cut::refused(Diagnostic::warning(Code::Syntax, Span::new(start, start + 1), message), None)
        }
        (_, Mode::Format { .. }) => format_command(cutter, mode),
        (_, Mode::System) => {
            skip_rest(cutter, mode);
            let message = "this is outside any command, so it is skipped up to the next STX or SOH";
            let warning = Diagnostic::warning(Code::UnknownCommand, Span::new(start, cutter.offset()), message);
            Cut::refused(warning.with_hint("a format starts with `<STX>L`"), Some(Resume::AtCommand))
        }
    }
}

fn system_command(cutter: &mut Cutter<'_>, mode: Mode) -> Cut {
    let Some((key, length)) = cutter.recognise::<SystemKey>(2) else { return unknown(cutter, mode, 2) };
    let start = cutter.offset();
    cutter.push(Token::Key(Key::System(key)), length);
    let (name, fields) = key.layout();
    let is_whole = cutter.fields(fields);
    if key != SystemKey::Download {
        return Cut::of(name);
    }
    let refusal = if is_whole { download::cut(cutter, start) } else { None };
    refusal.unwrap_or(Cut { outcome: Ok(name), resume: Some(Resume::AtFormat) })
}

fn format_command(cutter: &mut Cutter<'_>, mode: Mode) -> Cut {
    let Some((key, length)) = cutter.recognise::<FormatKey>(1) else { return unknown(cutter, mode, 1) };
    cutter.push(Token::Key(Key::Format(key)), length);
    let (name, fields) = key.layout();
    if cutter.fields(fields) {
        match key {
            FormatKey::Record(_) => return Cut::of(record::cut(cutter).unwrap_or(name)),
            FormatKey::Recall | FormatKey::Save => cut_name(cutter),
            FormatKey::Count(_) => cut_count(cutter),
            _ => {}
        }
    }
    Cut::of(name)
}

fn cut_name(cutter: &mut Cutter<'_>) {
    if cutter.line().trim_ascii().is_empty() {
        cutter.expected("the name", 0);
    }
    cutter.field(Field::Rest);
}

fn cut_count(cutter: &mut Cutter<'_>) {
    match *cutter.line() {
        [fill, b'0'..=b'9', ..] => {
            cutter.push(Token::Letter(fill), 1);
            cutter.number("the step");
        }
        _ => cutter.expected("the fill character and then the step", usize::MAX),
    }
}

/// `length` is that of the bytes that select a command.
fn unknown(cutter: &mut Cutter<'_>, mode: Mode, length: usize) -> Cut {
    let start = cutter.offset();
    let message = format!("CDL has no command {}, so it is skipped", quoted(cutter.ahead(length)));
    cutter.skip(1);
    skip_rest(cutter, mode);
    Cut::refused(Diagnostic::warning(Code::UnknownCommand, Span::new(start, cutter.offset()), message), None)
}

/// One point for each sound command that ends a line. A bare STX and a letter also turn up in any binary data.
pub fn resembles(mut bytes: &[u8]) -> usize {
    let (mut lexer, mut mode, mut points) = (Lexer::default(), Mode::System, 0);
    let mut unheard = Diagnostics::default();
    while !bytes.is_empty()
        && let Some((used, command)) = lexer.next(Window { bytes, base: 0, is_last: true }, mode, &mut unheard)
    {
        bytes = bytes.get(used..).unwrap_or_default();
        let Some(Spanned { node, .. }) = command else { continue };
        let is_download = matches!(node, Command::System(System::Download(_)));
        points += usize::from(is_download || bytes.first().is_none_or(|byte| mode.line_ends().contains(byte)));
        mode = match node {
            Command::System(System::StartFormat) => Mode::Format { terminator: CR },
            Command::Terminator(digits) => Mode::Format { terminator: terminator(digits) },
            Command::End(_) => Mode::System,
            _ => mode,
        };
    }
    points
}

/// The byte that the digits of a `T` command name.
pub fn terminator(digits: [u8; 2]) -> u8 {
    str::from_utf8(&digits).ok().and_then(|digits| u8::from_str_radix(digits, 16).ok()).unwrap_or(CR)
}
