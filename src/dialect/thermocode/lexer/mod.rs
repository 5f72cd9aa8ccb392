//! Takes the next command from a job and has the grammar parse it.
//!
//! A command is a line. A download is a line, then ESC and as many bytes as the line says. The manual's examples
//! stray from its syntax in many small ways; each such slip is read as it was meant, with a warning.

mod download;
mod field;
mod keys;
mod line;
mod variable;

use keys::LONGEST_KEY;
pub use keys::{CommandKey, Key, TypeKey};
use line::{Line, is_name};

use super::ast::{Command, Entry};
use super::grammar::CommandParser;
use super::{ESC, LEAD_IN, NUL};
use crate::diagnostic::{Code, Diagnostic, Diagnostics, Thing};
use crate::source::notation::quoted;
use crate::source::{Span, Spanned, Window};
use crate::syntax::{Cutter, Field};

const CR: u8 = b'\r';
const LF: u8 = b'\n';
const DOS_END_MARK: u8 = 0x1A;
const LINE_ENDS: [u8; 4] = [CR, LF, ESC, DOS_END_MARK];

pub struct Lexed<'a> {
    /// Its span leaves out the data of a download.
    pub command: Spanned<Command<'a>>,
    /// The line without its lead-in and its end.
    pub spelling: &'a [u8],
}

#[derive(Clone, PartialEq)]
pub struct Lexer {
    box_widths: Option<[u8; 4]>,
    /// Set after a download of unknown length, whose data is passed over up to the next lead-in.
    is_lost: bool,
    reported_line_end: bool,
}

impl Lexer {
    pub fn new(box_widths: Option<[u8; 4]>) -> Lexer {
        Lexer { box_widths, is_lost: false, reported_line_end: false }
    }

    /// The bytes used and the command that they hold, if any. `None` asks for a wider window.
    pub fn next<'a>(
        &mut self,
        window: Window<'a>,
        diagnostics: &mut Diagnostics,
    ) -> Option<(usize, Option<Lexed<'a>>)> {
        let passed = if self.is_lost { unreadable(window)? } else { gap(window.bytes) };
        if passed > 0 {
            return Some((passed, None));
        }
        let mut line = Line::new(Cutter::new(window, LINE_ENDS));
        let lead_in = lead_in(&mut line);
        let spelling = line.cutter.line();
        let span = Span::new(window.base, line.cutter.offset() + spelling.len() as u64);
        let line_end = line.cutter.ahead(spelling.len() + 1).get(spelling.len()).copied();
        let key = match (lead_in, spelling.trim_ascii_end()) {
            (true, _) => command_key(&mut line, spelling).map(Key::Command),
            (false, b"OK") => Some(Key::Reply),
            (false, _) => None,
        };
        let outcome = match key {
            Some(key) => self.cut(&mut line, key, span),
            None => Err(unknown(lead_in, spelling, span)),
        };
        let Line { mut cutter, slips } = line;
        cutter.skip(span.end.saturating_sub(cutter.offset()) as usize);
        if cutter.is_starved() {
            return None;
        }
        let used = cutter.used().max(1);
        let parsed = outcome.and_then(|name| {
            cutter.parse(|tokens| CommandParser::new().parse(tokens)).map_err(|why| why.skipped(name))
        });
        self.is_lost = parsed.is_err() && matches!(key, Some(Key::Command(key)) if key.is_download());
        let Ok(Spanned { node, .. }) = parsed.map_err(|diagnostic| diagnostics.report(diagnostic)) else {
            return Some((used, None));
        };
        slips.into_iter().for_each(|slip| diagnostics.report(slip));
        if matches!(line_end, Some(LF | ESC)) && !std::mem::replace(&mut self.reported_line_end, true) {
            let message = "the printer expects CR LF at the end of each line; lines are read as if they had it";
            diagnostics.warning(Code::LineEnds, Span::new(span.end, span.end + 1), message);
        }
        Some((used, Some(Lexed { command: Spanned { node, span }, spelling })))
    }

    /// Returns what a message calls the command. A missing field is left with the cutter.
    fn cut(&self, line: &mut Line<'_>, key: Key, span: Span) -> Result<&'static str, Diagnostic> {
        let Key::Command(key) = key else {
            line.mark(key, 0);
            return Ok("this reply");
        };
        line.skip_spaces();
        if key.is_download() {
            return download::cut(line, key, span).map(|()| key.name());
        }
        if self.fields(line, key).is_some() {
            line.end();
        }
        Ok(key.name())
    }

    fn fields(&self, line: &mut Line<'_>, key: CommandKey) -> Option<()> {
        match key {
            CommandKey::Text => field::text(line),
            CommandKey::Barcode => field::barcode(line),
            CommandKey::Box => field::frame(line, self.box_widths),
            CommandKey::Place => field::graphic(line),
            CommandKey::Output => field::output(line),
            CommandKey::Variable | CommandKey::Global | CommandKey::Update => variable::definition(line),
            CommandKey::Parameter => variable::parameter(line),
            CommandKey::System => variable::system(line),
            CommandKey::Quantity | CommandKey::Batch => line.fields(&[Field::Number("the quantity")]),
            CommandKey::Request => line.fields(&[Field::Rest]),
            CommandKey::Select if line.is_over() => {
                line.naming(Thing::Format.field()).cutter.omit();
                Some(())
            }
            CommandKey::Delete(_) if line.is_over() => Some(()),
            CommandKey::Select | CommandKey::StartFormat => line.naming(Thing::Format.field()).name(usize::MAX),
            CommandKey::Delete(_) => line.naming("the name").name(usize::MAX),
            _ => Some(()),
        }
    }
}

/// The length of the line ends and padding at the start of `bytes`.
fn gap(bytes: &[u8]) -> usize {
    bytes.iter().take_while(|&&byte| matches!(byte, NUL | b'\t' | b' ' | CR | LF | DOS_END_MARK)).count()
}

/// The length of what comes before the next lead-in.
fn unreadable(window: Window<'_>) -> Option<usize> {
    let bytes = window.bytes;
    match (bytes.windows(2).position(|pair| pair == LEAD_IN), bytes.strip_suffix(&[ESC])) {
        (Some(length), _) => Some(length),
        (None, Some(before)) if !window.is_last => Some(before.len()).filter(|&length| length > 0),
        (None, _) => Some(bytes.len()),
    }
}

/// Passes over what starts a command, and says whether there is such a thing.
fn lead_in(line: &mut Line<'_>) -> bool {
    let length = match line.cutter.ahead(3) {
        [ESC, b'0', ..] => return line.cutter.eat(LEAD_IN),
        [ESC, b'O', b'A'..=b'Z'] => 2,
        [ESC, ..] | [b'0', b'A'..=b'Z', ..] => 1,
        _ => return false,
    };
    line.slip(length, "a command starts with ESC and the digit 0; this one is read as if it did");
    line.cutter.skip(length);
    true
}

fn command_key(line: &mut Line<'_>, spelling: &[u8]) -> Option<CommandKey> {
    let recognised = line.cutter.recognise::<CommandKey>(LONGEST_KEY);
    let (key, length) = match with_letter_missing(spelling, recognised.map(|(key, _)| key)) {
        Some((key, length, letters)) => {
            line.slip(1, format!("this command is read as if it began with `{letters}`"));
            (key, length)
        }
        None => recognised?,
    };
    line.mark(Key::Command(key), length);
    Some(key)
}

/// The command that a line was meant to be, the bytes of its key that are there, and the whole key.
fn with_letter_missing(spelling: &[u8], recognised: Option<CommandKey>) -> Option<(CommandKey, usize, &'static str)> {
    let (word, rest) = spelling.split_at_checked(spelling.iter().position(|&byte| !is_name(byte))?)?;
    let value = *rest.strip_prefix(b" ")?.trim_ascii().first()?;
    let is_free = recognised.is_none() && value.is_ascii_digit();
    match word {
        b"PRESSURE" | b"OFFSET" => Some((CommandKey::Parameter, 0, "P")),
        [b'S', b'Y', b'S', ..] => Some((CommandKey::System, 0, "X")),
        [b'G', _, ..] if is_free => Some((CommandKey::Global, 1, "GE")),
        [b'Y', b'A'..=b'Z', ..] if value.is_ascii_digit() => Some((CommandKey::Variable, 0, "E")),
        [_, _, ..] if is_free => Some((CommandKey::Variable, 0, "E")),
        _ => None,
    }
}

fn unknown(has_lead_in: bool, spelling: &[u8], span: Span) -> Diagnostic {
    if has_lead_in {
        let letters = quoted(spelling.get(..2).unwrap_or(spelling));
        let message = format!("Thermocode has no command that begins {letters}, so it is skipped");
        return Diagnostic::warning(Code::UnknownCommand, span, message);
    }
    Diagnostic::warning(Code::StrayText, span, "this line is no command, so it is skipped")
        .with_hint("a command starts with `<ESC>0`")
}

/// One point for each sound command. One without its lead-in counts only if it is too long to be chance.
pub fn resembles(mut bytes: &[u8]) -> usize {
    let (mut lexer, mut unheard, mut points) = (Lexer::new(None), Diagnostics::default(), 0);
    while !bytes.is_empty()
        && let Some((used, lexed)) = lexer.next(Window::whole(bytes, 0), &mut unheard)
    {
        points += usize::from(lexed.is_some_and(|lexed| {
            bytes.starts_with(LEAD_IN) || matches!(lexed.command.node, Command::Entry(Entry::Field { .. }))
        }));
        bytes = bytes.get(used..).unwrap_or_default();
    }
    points
}
