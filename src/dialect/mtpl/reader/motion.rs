//! Moves the cursor. The menu's automatic CR and LF are taken to be off.

use super::layout::{given, offset};
use super::{NO_SUCH_VALUE, Obeyed, Printer, Scene};
use crate::dialect::mtpl::ast::{Motion, Parameter};
use crate::form::Carriage;
use crate::model::{Length, Size};
use crate::source::Span;

const OUTSIDE: Obeyed = Err("it leads outside the margins");

impl Printer {
    pub(super) fn travel(&mut self, motion: Motion, scene: &mut Scene<'_>) -> Obeyed {
        let carriage = &mut *scene.carriage;
        let Size { width: column, height: line } = self.units.position(carriage);
        let (at, margins, spacing) = (carriage.at, carriage.margins, carriage.line_spacing);
        let steps = |count: Parameter| given(count).unwrap_or(1);
        self.characters.follow(motion, at.x > margins.left);
        match motion {
            Motion::Backspace => carriage.at.x = (at.x - carriage.look.advance(' ')).max(margins.left),
            Motion::Tab => tab(carriage, scene.span),
            Motion::LineFeed | Motion::Index => carriage.feed(spacing),
            Motion::VerticalTab => {
                let stop = carriage.vertical_tabs.after(at.y).filter(|&stop| holds_line(stop, carriage));
                carriage.feed(stop.map_or(spacing, |stop| stop - at.y));
            }
            Motion::FormFeed => carriage.form_feed(scene.span),
            Motion::CarriageReturn => carriage.carriage_return(),
            Motion::NextLine => carriage.new_line(),
            Motion::ReverseIndex => carriage.feed(-spacing),
            Motion::PartialDown => carriage.half_line(spacing),
            Motion::PartialUp => carriage.half_line(-spacing),
            Motion::CancelLine => carriage.cancel_line(),
            Motion::Column(number) => return go_across(margins.left + offset(number, column), carriage),
            Motion::Right(count) => return go_across(at.x + column * steps(count), carriage),
            Motion::Left(count) => return go_across(at.x - column * steps(count), carriage),
            Motion::Line(number) => return go_along(margins.top + offset(number, line), carriage),
            Motion::Down(count) => return go_along(at.y + line * steps(count), carriage),
            Motion::Up(count) => return go_along(at.y - line * steps(count), carriage),
            Motion::To { line: row, column: place } => {
                let along = go_along(margins.top + offset(row, line), carriage);
                return along.and(go_across(margins.left + offset(place, column), carriage));
            }
            Motion::Microspace(Some(256..)) => return NO_SUCH_VALUE,
            Motion::Microspace(count) => return go_across(at.x + Length::INCH / 120 * steps(count), carriage),
        }
        Ok(())
    }
}

/// The gap is a space, so that it is underlined. With no stop ahead it is one character wide.
pub fn tab(carriage: &mut Carriage, span: Span) {
    match carriage.tabs.after(carriage.at.x).filter(|&stop| stop < carriage.margins.right) {
        Some(stop) => carriage.print_spaced(' ', stop - carriage.at.x, span),
        None => carriage.print(' ', span),
    }
}

fn holds_line(y: Length, carriage: &Carriage) -> bool {
    (carriage.margins.top..carriage.form_length() - carriage.margins.bottom).contains(&y)
}

fn go_across(x: Length, carriage: &mut Carriage) -> Obeyed {
    if !(carriage.margins.left..=carriage.margins.right).contains(&x) {
        return OUTSIDE;
    }
    carriage.at.x = x;
    Ok(())
}

fn go_along(y: Length, carriage: &mut Carriage) -> Obeyed {
    if !holds_line(y, carriage) {
        return OUTSIDE;
    }
    carriage.feed(y - carriage.at.y);
    Ok(())
}
