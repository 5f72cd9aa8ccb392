//! Moves the head and the paper.

use super::super::BAND_ROWS;
use super::super::ast::{Across, Down, Parameter};
use super::{Obeying, Selected, length};
use crate::model::Length;

/// A row of the oversized font's dots.
const FINE_ROW: Length = Length::INCH.over(144);

impl Obeying<'_> {
    pub(super) fn across(&mut self, movement: Across) {
        let (x, margins, space) = (self.carriage.at.x, self.carriage.margins, self.space());
        self.carriage.at.x = match movement {
            Across::Return => {
                self.printer.ends_lines = true;
                self.take_up_waiting();
                self.carriage.carriage_return();
                if self.printer.modes.feeds_on_return {
                    self.feed(self.line());
                }
                return;
            }
            Across::Tab if self.carriage.tabs.is_empty() => x + space,
            Across::Tab => self.carriage.tabs.after(x).unwrap_or(margins.right).min(margins.right),
            Across::Backspace if self.printer.graphics.is_some() => x,
            Across::Backspace => (x - space).max(margins.left.min(x)),
            Across::To(place) => self.printer.modes.origin.x + length(place),
            Across::Right(by) if self.printer.active() == Selected::Barcode => {
                x + length(by).snapped(Length::INCH / 120)
            }
            Across::Right(by) => x + length(by),
            Across::Left(by) => x - length(by),
        };
    }

    pub(super) fn position(&mut self, y: Parameter, x: Parameter) {
        self.down(Down::To(y));
        self.across(Across::To(x));
    }

    pub(super) fn down(&mut self, movement: Down) {
        let (modes, line) = (&self.printer.modes, self.line());
        let is_graphics = self.printer.graphics.is_some();
        let returns = match movement {
            Down::NextLine => true,
            Down::LineFeed | Down::FormFeed => is_graphics || modes.returns_on_feed,
            Down::Tab => is_graphics || modes.returns_on_tab,
            _ => false,
        };
        if matches!(movement, Down::NextLine | Down::LineFeed | Down::FormFeed | Down::Tab | Down::Index) {
            self.take_up_waiting();
        }
        if returns {
            self.carriage.carriage_return();
        } else if movement == Down::LineFeed
            && !self.printer.ends_lines
            && self.carriage.at.x > self.carriage.margins.left
        {
            self.printer.bare_feed = Some(self.span);
        }
        match movement {
            Down::LineFeed | Down::Index | Down::NextLine => self.feed(line),
            Down::Tab if self.carriage.vertical_tabs.is_empty() => self.feed(line),
            Down::Tab => {
                let (y, end) = (self.below_symbols(), self.carriage.form_length() - self.carriage.margins.bottom);
                match self.carriage.vertical_tabs.after(y).filter(|&stop| stop < end) {
                    Some(stop) => self.go_down_to(stop),
                    None => self.form_feed(),
                }
            }
            Down::FormFeed => self.form_feed(),
            Down::Subscript => self.carriage.half_line(line),
            Down::Superscript => self.carriage.half_line(-line),
            Down::ReverseIndex => self.back(line),
            Down::Back(by) => self.back(length(by)),
            Down::Forward(by) => {
                let margins = std::mem::take(&mut self.carriage.margins);
                self.feed(length(by));
                self.carriage.margins = margins;
            }
            Down::To(place) => {
                if length(place) >= self.carriage.form_length() {
                    self.out_of_range(format!("this is below the end of a form of {}", self.carriage.form_length()));
                }
                self.go_down_to(self.printer.modes.origin.y + length(place));
            }
        }
    }

    /// Goes to the top of the next form, unless the paper is there.
    pub(super) fn leave_form(&mut self) {
        self.printer.depth = Length::ZERO;
        self.carriage.next_form();
        self.carriage.carriage_return();
    }

    /// How far a line feed moves the paper.
    fn line(&self) -> Length {
        match self.printer.active() {
            _ if self.printer.graphics.is_some() => self.printer.density.height * BAND_ROWS,
            Selected::Expanded => self.carriage.line_spacing * self.expansion(),
            Selected::Oversized => FINE_ROW * 5,
            Selected::Sideways => FINE_ROW * 9,
            Selected::Plain | Selected::Barcode => self.carriage.line_spacing,
        }
    }

    fn below_symbols(&self) -> Length {
        self.carriage.at.y + self.printer.depth
    }

    fn go_down_to(&mut self, y: Length) {
        self.carriage.end_line();
        (self.carriage.at.y, self.printer.depth) = (y, Length::ZERO);
    }

    fn feed(&mut self, by: Length) {
        self.carriage.feed(std::mem::take(&mut self.printer.depth) + by);
    }

    fn back(&mut self, by: Length) {
        let y = self.below_symbols();
        self.go_down_to((y - by).max(self.carriage.margins.top.min(y)));
    }

    fn form_feed(&mut self) {
        self.printer.depth = Length::ZERO;
        self.carriage.form_feed(self.span);
    }
}
