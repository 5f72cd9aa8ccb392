//! Takes the next command from a job and has the grammar parse it.
//!
//! A job is not made of lines: a command with parameters of fixed length ends by length, and the next may follow at
//! once. Only records, names and counters run to the terminator. An image runs for as long as its own header says.

mod command;
mod controls;
mod data;
mod download;
mod record;

pub use controls::Lead;
use controls::{Codes, Mode};

use super::ast::{Command, System};
use super::grammar::CommandParser;
use super::keys::Key;
use super::{CR, LF, Variant};
use crate::diagnostic::{Code, Diagnostic, Diagnostics};
use crate::source::{Span, Spanned, Window};
use crate::syntax;

type Cutter<'a> = syntax::Cutter<'a, Key>;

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

/// A sound command.
pub struct Lexed<'a> {
    pub command: Spanned<Command<'a>>,
    pub lead: Option<Lead>,
    /// The command as the job has it, after any SOH or STX.
    pub spelling: &'a [u8],
    pub ends_line: bool,
}

#[derive(Clone, PartialEq)]
pub struct Lexer {
    variant: Variant,
    codes: Codes,
    terminator: u8,
    resume: Option<Resume>,
    /// The mode of the command that has just ended. Its terminator may follow even the end of a format.
    follows: Option<Mode>,
    reported_line_feed: bool,
}

impl Lexer {
    pub fn new(variant: Variant) -> Lexer {
        Lexer { variant, codes: Codes::Unseen, terminator: CR, resume: None, follows: None, reported_line_feed: false }
    }

    /// The bytes used and the command that they hold, if any. `None` asks for a wider window.
    pub fn next<'a>(
        &mut self,
        window: Window<'a>,
        is_in_format: bool,
        diagnostics: &mut Diagnostics,
    ) -> Option<(usize, Option<Lexed<'a>>)> {
        let terminator = if is_in_format { self.terminator } else { CR };
        let mut mode = Mode { is_in_format, terminator, codes: self.codes };
        let passed = match self.resume {
            Some(Resume::AtFormat) => before_format(window, mode.stx())?,
            _ => self.gap(window, mode, diagnostics),
        };
        if passed > 0 {
            return Some((passed, None));
        }
        if mode.codes == Codes::Unseen && !is_in_format {
            let mut probe = Cutter::new(window, mode.line_ends());
            mode.codes = Some(controls::first_codes(&mut probe)).filter(|_| !probe.is_starved())?;
        }
        let mut cutter = Cutter::new(window, mode.line_ends());
        let opening = mode.opening(&mut cutter);
        let Cut { outcome, resume } = command::cut(&mut cutter, opening, mode, self.variant);
        if cutter.has_fault() {
            command::skip_rest(&mut cutter, mode);
        }
        if cutter.is_starved() {
            return None;
        }
        let used = cutter.used().max(1);
        let parsed = outcome.and_then(|name| {
            cutter.parse(|tokens| CommandParser::new().parse(tokens)).map_err(|why| why.skipped(name))
        });
        let lead = opening.map(|(_, lead)| lead);
        let was_reported = resume == Some(Resume::AtCommand) && self.resume == resume;
        self.resume = resume.filter(|_| parsed.is_err());
        self.follows = Some(mode).filter(|_| self.resume.is_none());
        self.codes = if lead == Some(Lead::Standard) && parsed.is_ok() { Codes::Standard } else { mode.codes };
        self.terminator = match &parsed {
            Ok(Spanned { node: Command::Terminator(digits), .. }) => named_byte(*digits),
            Ok(Spanned { node: Command::System(System::StartFormat), .. }) => CR,
            _ if self.variant == Variant::Dpl && matches!(window.bytes.first(), Some(b'1'..=b'4')) => CR,
            _ => terminator,
        };
        let command = parsed.map_err(|why| (!was_reported).then(|| diagnostics.report(why))).ok();
        if let (Some(command), Some(Lead::Lost)) = (&command, lead) {
            let message = "this command has lost its STX, so a printer would skip it; it is read as if it had one";
            diagnostics.warning(Code::Syntax, command.span, message);
        }
        let spelling = window.bytes.get(lead.map_or(0, Lead::length)..used).unwrap_or_default();
        let ends_line = window.bytes.get(used).is_none_or(|&byte| mode.ends_line(byte));
        Some((used, command.map(|command| Lexed { command, lead, spelling, ends_line })))
    }

    /// The length of the terminators and padding at the start of the window.
    fn gap(&mut self, window: Window<'_>, mode: Mode, diagnostics: &mut Diagnostics) -> usize {
        let first = window.bytes.first();
        let own_ends = self.follows.map(Mode::line_ends).filter(|ends| first.is_some_and(|byte| ends.contains(byte)));
        let length = window.bytes.iter().take_while(|&&byte| mode.ignores(byte)).count().max(own_ends.is_some().into());
        let lacks_return = first == Some(&LF) && own_ends.is_some_and(|ends| ends.contains(&CR));
        if lacks_return && mode.ends_line(CR) && !self.reported_line_feed {
            let message = "lines end in LF alone, but the printer expects CR; they are read as if they had it";
            diagnostics.warning(Code::LineEnds, Span::new(window.base, window.base + 1), message);
            self.reported_line_feed = true;
        }
        self.follows = self.follows.filter(|_| length == 0);
        length
    }
}

/// The length of what comes before the next `STX L`.
fn before_format(window: Window<'_>, stx: u8) -> Option<usize> {
    let bytes = window.bytes;
    match (bytes.windows(2).position(|pair| pair == [stx, b'L']), bytes.strip_suffix(&[stx])) {
        (Some(length), _) => Some(length),
        (None, Some(before)) if !window.is_last => Some(before.len()).filter(|&length| length > 0),
        (None, _) => Some(bytes.len()),
    }
}

/// The byte that the digits of a `T` command name.
fn named_byte(digits: [u8; 2]) -> u8 {
    super::hex::byte(digits).unwrap_or(CR)
}
