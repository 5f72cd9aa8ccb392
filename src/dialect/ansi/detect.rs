//! Tells ANSI from the printer's other languages, which give many of the same bytes another meaning.

use super::ast::{Across, Command, Down, Family, Layout, Parameter, Special, Style};
use super::lexer::{self, Mode, Upper};
use crate::source::Window;

/// MTPL counts lines and columns unless it is told otherwise, and has no more than this of either.
const MOST_COLUMNS: i64 = 255;

pub fn resembles(mut bytes: &[u8]) -> usize {
    let mut mode = Mode { upper: Upper::Characters, is_open: true };
    let (mut score, mut is_graphics) = (0_i64, false);
    while let Some(lexed) = lexer::next(Window::whole(bytes, 0), mode) {
        if lexed.shows_eight_bits {
            mode.upper = Upper::Controls;
        }
        score += match lexed.command {
            Command::Graphics(is_on) => 2 * i64::from(std::mem::replace(&mut is_graphics, is_on) && !is_on),
            ref command => points(command),
        };
        bytes = bytes.get(lexed.used.max(1)..).unwrap_or_default();
    }
    usize::try_from(score).unwrap_or(0)
}

fn points(command: &Command<'_>) -> i64 {
    let measures = |numbers: &[Parameter]| if numbers.iter().flatten().any(|&n| n > MOST_COLUMNS) { 2 } else { 1 };
    match *command {
        Command::Bars(_)
        | Command::Special(Special::Oversized(_) | Special::Select(Some(1..=3)))
        | Command::Modes { family: Family::Genicom | Family::Strap, .. }
        | Command::Shear { .. }
        | Command::Style(Style::National(_)) => 4,
        // MTPL's form length, and its switch to decipoints.
        Command::Special(Special::Select(Some(4..))) => -4,
        Command::Modes { ref numbers, .. } => {
            if numbers.contains(&Some(20)) {
                4
            } else {
                -8
            }
        }
        Command::Invalid => -3,
        Command::Position { y, x } => measures(&[y, x]),
        Command::Layout(Layout::Form(form)) => measures(&[form.length]),
        Command::Layout(Layout::Margins { left, right }) => measures(&[left, right]),
        Command::Layout(Layout::Tabs(ref stops) | Layout::VerticalTabs(ref stops)) => measures(stops),
        Command::Across(Across::To(by) | Across::Right(by) | Across::Left(by))
        | Command::Down(Down::To(by) | Down::Forward(by) | Down::Back(by)) => measures(&[by]),
        Command::Special(Special::Select(_) | Special::Size { .. })
        | Command::Layout(Layout::ClearTabs(_))
        | Command::Style(_)
        | Command::Density(_)
        | Command::PaperPath(_) => 1,
        _ => 0,
    }
}
