//! Looks ahead through a job, to tell whether it is ESC/P at all and which head it is meant for.

use super::ast::{Characters, Command, Definition, Graphics, Layout, Move, Spacing, Styling};
use super::lexer::{self, Mode};
use super::pins::{Pins, column_bytes};
use super::{ESC, FF};
use crate::source::Window;
use crate::syntax::Cutter;
use crate::syntax::control::Sequence;

/// No line has more columns of graphics.
const MOST_COLUMNS: usize = 13 * 240 + 144;
const BAR_CODES_ON: &[u8] = b"\x1b[?11~";
/// The letters after ESC that MTPL has too.
const TALLY_ESCAPES: &[u8] = b"%(*+Hc\\";
const DC2: u8 = 0x12;

enum Found<'a> {
    Command(Command<'a>),
    /// One of MTPL's, which work on top of Epson's language.
    Sequence,
    Fault,
}

/// Each command with its bytes, and the byte after it. One that is cut off by the end of `bytes` is a fault.
fn commands(mut bytes: &[u8], pins: Pins) -> impl Iterator<Item = (Found<'_>, &[u8], Option<u8>)> {
    let mut mode = Mode::new(pins);
    std::iter::from_fn(move || {
        let window = Window::whole(bytes, 0);
        let (found, used) = match Sequence::ahead(&mut Cutter::<()>::new(window, [0; 4]), false) {
            Some(sequence) => (Found::Sequence, sequence.len()),
            None => {
                let lexed = lexer::next(window, &mode)?;
                let command = lexed.command.map(|command| command.node).inspect(|command| mode.follow(command));
                (command.map_or(Found::Fault, Found::Command), lexed.used)
            }
        };
        let own;
        (own, bytes) = bytes.split_at_checked(used.max(1))?;
        Some((found, own, bytes.first().copied()))
    })
}

/// Other languages have ESC and a letter too, but with digits after it. So a binary parameter counts most.
pub fn resembles(bytes: &[u8]) -> usize {
    let starts_with_reset = bytes.trim_ascii_start().starts_with(b"\x1b@");
    let (mut points, mut faults, mut has_controls) = (0_usize, 0, false);
    for (found, own, after) in commands(bytes, pins(bytes).0) {
        let is_binary = own.iter().skip(2).take(4).any(|&byte| byte < 8);
        match (found, own) {
            (Found::Fault, _) => faults += 1,
            (Found::Sequence, _) => points += if starts_with_reset { 3 } else { 0 },
            (Found::Command(Command::Reset), _) => points += 3,
            (Found::Command(Command::Graphics(Graphics::Columns { mode, dots })), _) => {
                let is_band = dots.len() <= MOST_COLUMNS * column_bytes(mode) && after.is_none_or(|next| next <= ESC);
                points += if is_band { 3 } else { 0 };
            }
            // Genicom's and Tally's strings lie between these two, and every Thermocode command starts with the third.
            (_, [ESC, b'P' | b'\\' | b'0', ..]) => {}
            (_, [ESC, ..]) if is_binary => points += 2,
            (Found::Command(Command::Style(_) | Command::Layout(_) | Command::Move(_)), [ESC, _, rest @ ..]) => {
                points += usize::from(!rest.is_empty() || !after.is_some_and(|next| next.is_ascii_digit()));
            }
            (Found::Command(Command::Style(Styling::Condensed(false))), _) | (_, [FF]) => has_controls = true,
            _ => {}
        }
    }
    // Pages of plain text print alike in every dot-matrix language.
    let is_plain = has_controls && !bytes.contains(&ESC);
    points.max(is_plain.into()).saturating_sub(faults) + beneath_bar_codes(bytes)
}

/// A job with MTPL's bar codes and a command that only Epson has is Epson's, which runs all of MTPL's sequences too.
/// So it outscores MTPL, for each of those and for each control of the bar codes.
fn beneath_bar_codes(bytes: &[u8]) -> usize {
    if !bytes.windows(BAR_CODES_ON.len()).any(|window| window == BAR_CODES_ON) {
        return 0;
    }
    let (mut shared, mut epson, mut tally) = (0, 0, 0);
    for (found, own, after) in commands(bytes, Pins::TwentyFour) {
        match (found, own) {
            (Found::Sequence, b"\x1b[?1~") if epson == 0 => return 0,
            (Found::Sequence, _) | (_, [0x10 | 0x14 | 0x19 | 0x1A]) => shared += 1,
            (Found::Fault, [ESC, ..]) => tally += 1,
            (_, [ESC, b'P']) if matches!(after, Some(b'S' | b'L')) => shared += 1,
            (_, [ESC, letter, ..]) if TALLY_ESCAPES.contains(letter) => shared += 1,
            (_, [ESC, ..] | [DC2]) => epson += 1,
            _ => {}
        }
    }
    if epson > tally { 5 * (shared + epson) } else { 0 }
}

/// The head that alone has this command.
pub fn needs(command: &Command<'_>) -> Option<Pins> {
    match command {
        Command::Graphics(Graphics::Columns { mode: 5 | 7, .. } | Graphics::NineDots { .. })
        | Command::Layout(Layout::LineSpacing(Spacing::Points(7))) => Some(Pins::Nine),
        Command::Graphics(Graphics::Columns { mode: 32.., .. } | Graphics::RasterMode | Graphics::Raster(_))
        | Command::Layout(Layout::LineSpacing(Spacing::Finest(_)))
        | Command::Layout(Layout::Unit(_) | Layout::FormUnits(_) | Layout::Margins { .. })
        | Command::Move(Move::DownTo(_) | Move::DownBy(_))
        | Command::Style(Styling::Motion(_) | Styling::Scalable { .. })
        | Command::Literal(_) => Some(Pins::TwentyFour),
        _ => None,
    }
}

/// The head on which this command makes more sense, where the job is read as if for 24 pins.
fn suggests(command: &Command<'_>) -> Option<Pins> {
    match command {
        // A driver for 24 pins would use them all.
        Command::Graphics(Graphics::Columns { .. }) => Some(Pins::Nine),
        // Six or eight lines to the inch.
        Command::Layout(Layout::LineSpacing(Spacing::Fine(27 | 36) | Spacing::Coarse(9 | 12))) => Some(Pins::Nine),
        Command::Layout(Layout::LineSpacing(Spacing::Fine(30) | Spacing::Coarse(10))) => Some(Pins::TwentyFour),
        Command::Characters(Characters::Define { glyphs, .. }) => {
            let Definition::Spaced { before, columns, after, .. } = *glyphs.first()? else { return None };
            let width = before.saturating_add(columns).saturating_add(after);
            Some(if columns > 0 && width <= 42 && (columns, width) != (12, 12) { Pins::TwentyFour } else { Pins::Nine })
        }
        _ => None,
    }
}

/// The head, and whether it is sure.
pub fn pins(bytes: &[u8]) -> (Pins, bool) {
    let (mut guess, mut needs_nine) = (None, false);
    for (found, own, _) in commands(bytes, Pins::TwentyFour) {
        let Found::Command(command) = found else { continue };
        match needs(&command) {
            Some(Pins::TwentyFour) => return (Pins::TwentyFour, true),
            Some(Pins::Nine) => needs_nine = true,
            None => guess = guess.or(suggests(&command)),
        }
        // Characters for 9 pins have another length, so what follows them would be misread.
        if own.starts_with(b"\x1b&") && suggests(&command) == Some(Pins::Nine) {
            return (Pins::Nine, needs_nine);
        }
    }
    if needs_nine { (Pins::Nine, true) } else { (guess.unwrap_or_default(), false) }
}
