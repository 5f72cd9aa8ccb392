//! Moves the head and the paper.

use super::Printer;
use crate::diagnostic::{Code, Diagnostic, Diagnostics};
use crate::dialect::escp::ast::Move;
use crate::form::Carriage;
use crate::model::Length;
use crate::source::Span;

const DEFAULT_TAB: i64 = 8;

impl Printer {
    pub(super) fn travel(
        &mut self,
        movement: Move,
        span: Span,
        carriage: &mut Carriage,
        diagnostics: &mut Diagnostics,
    ) {
        if self.line.is_justified && matches!(movement, Move::Backspace | Move::Skip { is_vertical: false, .. }) {
            return diagnostics.warning(Code::Syntax, span, "the printer skips this in justified text");
        }
        self.line.print(carriage);
        if movement == Move::VerticalTab && carriage.at.x > carriage.margins.left {
            let message = "this VT is read as returning to the left margin, though the reference keeps the column";
            diagnostics.report(Diagnostic::warning(Code::Assumed, span, message).with_hint("send CR first"));
        }
        if matches!(movement, Move::Return | Move::LineFeed | Move::FormFeed | Move::VerticalTab) {
            carriage.carriage_return();
            self.end_wide_line(carriage);
        }
        if !self.go(movement, span, carriage) {
            diagnostics.warning(Code::OutOfRange, span, "this move would pass a margin, so the printer skips it");
        }
    }

    /// Whether the move is made.
    fn go(&self, movement: Move, span: Span, carriage: &mut Carriage) -> bool {
        let (at, margins, space) = (carriage.at, carriage.margins, carriage.look.advance(' '));
        match movement {
            Move::Return => {}
            Move::LineFeed => carriage.feed(carriage.line_spacing),
            Move::FormFeed => carriage.form_feed(span),
            Move::Backspace => {
                let width = self.line.last_advance.filter(|_| carriage.look.proportional.is_some());
                carriage.at.x = (at.x - width.unwrap_or(space)).max(margins.left);
            }
            Move::Tab => match self.next_tab(carriage) {
                Some(stop) if stop > margins.right => carriage.new_line(),
                stop => carriage.at.x = stop.unwrap_or(at.x),
            },
            Move::VerticalTab => {
                let stop = carriage.vertical_tabs.after(at.y).filter(|&stop| stop < carriage.form_length());
                carriage.feed(stop.map_or(carriage.line_spacing, |stop| stop - at.y));
            }
            // It does not skip the perforation.
            Move::Feed(units) => {
                carriage.margins.bottom = Length::ZERO;
                carriage.feed(self.mode.pins.feed_unit() * units);
                carriage.margins = margins;
            }
            Move::Skip { is_vertical: true, count } => (0..count).for_each(|_| carriage.feed(carriage.line_spacing)),
            Move::Skip { count, .. } if at.x + space * count >= margins.right => carriage.new_line(),
            Move::Skip { count, .. } => carriage.at.x = at.x + space * count,
            Move::AcrossTo(units) => {
                return across(margins.left + self.unit.unwrap_or(Length::INCH / 60) * units, carriage);
            }
            Move::AcrossBy(units) => {
                return across(at.x + self.unit.unwrap_or(self.mode.style.step()) * units, carriage);
            }
            Move::DownTo(units) => return down(margins.top + self.page_unit() * units, carriage),
            Move::DownBy(units) => return down(at.y + self.page_unit() * units, carriage),
        }
        true
    }

    fn next_tab(&self, carriage: &Carriage) -> Option<Length> {
        if self.stops.has_tabs || !carriage.tabs.is_empty() {
            return carriage.tabs.after(carriage.at.x);
        }
        let (interval, x) = (self.mode.style.column() * DEFAULT_TAB, carriage.at.x);
        Some(x - (x - carriage.margins.left).remainder(interval) + interval)
    }
}

fn across(x: Length, carriage: &mut Carriage) -> bool {
    let is_inside = (carriage.margins.left..=carriage.margins.right).contains(&x);
    if is_inside {
        carriage.at.x = x;
    }
    is_inside
}

/// A place below the bottom margin is the top of the next form.
fn down(y: Length, carriage: &mut Carriage) -> bool {
    let is_inside = y >= carriage.margins.top;
    if is_inside {
        carriage.feed(y.min(carriage.form_length()) - carriage.at.y);
    }
    is_inside
}
