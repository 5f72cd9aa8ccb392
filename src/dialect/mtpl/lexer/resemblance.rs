//! Tells MTPL from the printer's other languages, which share most of its bytes.

use super::{Modes, next};
use crate::diagnostic::Code;
use crate::dialect::mtpl::ast::{AddOn, Command, Layout, Motion, Style};
use crate::dialect::mtpl::{CSI, ESC};
use crate::source::Window;

/// What only MTPL has outweighs a few commands that another language would claim too.
const OWN: usize = 4;

pub fn resembles(mut bytes: &[u8]) -> usize {
    let (mut score, mut faults, mut foreign, mut modes) = (0_usize, 0, 0, Modes::default());
    while let Some(lexed) = next(Window::whole(bytes, 0), modes).filter(|_| !bytes.is_empty()) {
        let is_sequence = matches!(bytes, [ESC, b'[', ..] | [CSI, ..] | [b'$', b'$', b'[', ..]);
        modes = lexed.modes;
        match lexed.command.map(|command| command.node) {
            // Epson's reset, ahead of any switch. Read as Epson, such a job still has all of MTPL's sequences.
            _ if bytes.starts_with(b"\x1b@") => return 0,
            Some(Command::Interpreter(Some(number @ (10 | 11)))) => {
                modes.add_on = Some(number == 11);
                score += OWN;
            }
            // What follows is in another language, so a job that gets here with no fault starts in this one.
            Some(Command::Interpreter(Some(2..))) if faults + foreign == 0 => return usize::from(u16::MAX),
            Some(command) if is_own(&command) => score += OWN,
            Some(Command::Text(_)) => {}
            Some(_) => score += usize::from(is_sequence),
            None if matches!(bytes, [ESC, b'!'..=b'Z', ..]) => foreign += 1,
            None if lexed.findings.iter().any(|found| found.code() != Code::Assumed.name()) => faults += OWN,
            None => {}
        }
        bytes = bytes.get(lexed.used.max(1)..).unwrap_or_default();
    }
    // One unknown escape sequence may be a slip, but more are Epson's, beneath these sequences.
    if foreign > 1 { score.min(1) } else { score.saturating_sub(faults + foreign * OWN) }
}

fn is_own(command: &Command<'_>) -> bool {
    match command {
        Command::AddOn(add_on) => !matches!(add_on, AddOn::LargeText(_)),
        Command::Layout(Layout::Modes { modes, .. }) => modes.contains(&Some(11)),
        // In ANSI the same bytes pick a mode from 0 to 3, and a density of 0 or 1.
        Command::Layout(Layout::FormLength(Some(4..))) | Command::Motion(Motion::Microspace(Some(2..))) => true,
        Command::Layout(layout) => matches!(
            layout,
            Layout::SizeUnit(_)
                | Layout::LineHome(_)
                | Layout::LineLimit(_)
                | Layout::LinesPerInch(_)
                | Layout::LineSpacing(_)
        ),
        Command::Style(style) => !matches!(
            style,
            Style::Increments { .. } | Style::MotionIndex(_) | Style::Renditions(_) | Style::Magnification { .. }
        ),
        Command::Text(_) | Command::Motion(_) | Command::Sets(_) | Command::Reset | Command::Other(..) => false,
        _ => true,
    }
}
