//! Plain, expanded and oversized text, and the commands that style it.

use super::super::DECIPOINT;
use super::super::ast::Style;
use super::super::fonts::{self, LARGEST_EXPANSION, NATIONAL_SETS, OWN_PITCH};
use super::{Obeying, Selected};
use crate::diagnostic::Code;
use crate::font::Family;
use crate::form::{Charset, Look};
use crate::model::{Length, Turn};
use crate::source::Span;

/// Between sideways characters, for each time that they are their least height.
const SIDEWAYS_GAP: Length = DECIPOINT.times(36);

/// What the carriage's look has no place for.
#[derive(Clone, Default, PartialEq)]
pub struct Lettering {
    national: Option<&'static str>,
    is_wide: bool,
    is_courier: bool,
}

impl Obeying<'_> {
    pub(super) fn text(&mut self, bytes: &[u8]) {
        let (setup, mode) = (self.printer.setup, self.printer.active());
        let national = self.printer.modes.lettering.national.unwrap_or(Charset::ASCII);
        let charset = Charset { national, upper: setup.encoding };
        let is_oversized = matches!(mode, Selected::Oversized | Selected::Sideways);
        let text = setup.text(bytes, self.span, self.diagnostics);
        let is_utf8 = text.len() == bytes.len();
        let look = self.look();
        let plain = std::mem::replace(&mut self.carriage.look, look);
        let mut offset = 0;
        for character in text.chars() {
            let width = if is_utf8 { character.len_utf8() } else { 1 };
            let span = self.span.part(offset, width);
            offset += width;
            match u8::try_from(character) {
                Ok(0x7F) => self.strike(' ', span),
                Ok(byte @ ..0x7F) => self.strike(charset.character(byte), span),
                _ if is_oversized => {
                    self.diagnostics.warning(
                        Code::MissingGlyph,
                        span,
                        format!("the oversized font skips `{character}`"),
                    );
                }
                _ => self.strike(character, span),
            }
        }
        self.carriage.look = plain;
        if is_oversized {
            // The next feed starts at the top of its cell, even if a bar code came before it.
            self.printer.depth = Length::ZERO;
        }
    }

    /// Prints a character in the carriage's look, unless the printer would discard it.
    pub(super) fn strike(&mut self, character: char, span: Span) {
        let (mode, modes) = (self.printer.active(), &self.printer.modes);
        let (look, x, right) = (self.carriage.look, self.carriage.at.x, self.carriage.margins.right);
        let advance = if mode == Selected::Sideways { self.space() } else { look.advance(character) };
        let is_past = match mode {
            Selected::Oversized | Selected::Sideways => x >= right,
            _ => modes.truncates && x + advance - look.gap > right,
        };
        if is_past || x < modes.origin.x {
            if character != ' ' {
                let place = if is_past { "past the right margin" } else { "left of the print reference" };
                self.diagnostics.warning(Code::PrinterLimit, self.span, format!("the printer discards text {place}"));
            }
        } else if mode == Selected::Sideways {
            self.carriage.print_sideways(character, span);
        } else if mode == Selected::Oversized {
            // It is printed as far as it fits, and never moved to the next line.
            self.carriage.margins.right = right.max(x + advance);
            self.carriage.print(character, span);
            self.carriage.margins.right = right;
        } else {
            return self.carriage.print_spaced(character, advance, span);
        }
        self.carriage.at.x = x + advance;
    }

    /// The height follows the width.
    pub(super) fn expansion(&self) -> u32 {
        self.printer.size.0.min(LARGEST_EXPANSION)
    }

    fn look(&self) -> Look {
        let (across, down) = self.printer.size;
        let plain = self.carriage.look.magnified(if self.printer.modes.lettering.is_wide { 2.0 } else { 1.0 }, 1.0);
        match self.printer.active() {
            Selected::Plain | Selected::Barcode => plain,
            Selected::Expanded => {
                let large = plain.magnified(self.expansion().into(), self.expansion().into());
                Look { drop: plain.drop + plain.ascent - large.ascent, ..large }
            }
            mode @ (Selected::Oversized | Selected::Sideways) => {
                fonts::oversized(across, down, mode == Selected::Sideways)
            }
        }
    }

    /// How far a space moves the head.
    pub(super) fn space(&self) -> Length {
        match self.printer.active() {
            Selected::Barcode => Length::INCH / 10,
            Selected::Sideways => self.look().cell(Turn::Left).width + SIDEWAYS_GAP * self.printer.size.1,
            _ => self.look().advance(' '),
        }
    }

    pub(super) fn style(&mut self, style: Style) {
        match style {
            Style::Renditions(numbers) if numbers.is_empty() => self.render(0),
            Style::Renditions(numbers) => numbers.into_iter().for_each(|number| self.render(number.unwrap_or(0))),
            Style::Spacing { line, character } => {
                if [line, character].contains(&Some(0)) {
                    self.out_of_range("a spacing of 0 is skipped");
                }
                if let Some(line @ 1..) = line {
                    self.carriage.line_spacing = DECIPOINT * line;
                }
                if let Some(advance @ 1..) = character {
                    let (look, pitch) = (&mut self.carriage.look, advance.min(OWN_PITCH.into()));
                    (look.pitch, look.gap) = (DECIPOINT * pitch, DECIPOINT * (advance - pitch));
                }
            }
            Style::National(number) => {
                let found = NATIONAL_SETS.iter().find(|(known, _)| *known == number.unwrap_or(0));
                self.printer.modes.lettering.national = found.map(|&(_, set)| set);
                if found.is_none() {
                    self.out_of_range("the printer has no such national set, and takes that of the USA");
                }
            }
        }
    }

    pub(super) fn set_proportional(&mut self, is_on: bool) {
        let family = if self.printer.modes.lettering.is_courier { Family::Serif } else { Family::Sans };
        self.carriage.look.proportional = is_on.then_some(family);
    }

    fn render(&mut self, number: i64) {
        let (look, modes) = (&mut self.carriage.look, &mut self.printer.modes);
        match number {
            0 => [22, 24, 25, 26].into_iter().for_each(|cancel| self.render(cancel)),
            1 | 22 => look.bold = number == 1,
            4 | 24 => look.scores.under = (number == 4).into(),
            5 => modes.lettering.is_wide = true,
            25 => {
                modes.lettering.is_wide = false;
                if modes.selected == Selected::Expanded {
                    modes.selected = Selected::Plain;
                }
            }
            6 | 26 => self.set_proportional(number == 6),
            10..=19 => {
                look.italic = (15..=18).contains(&number);
                modes.lettering.is_courier = matches!(number, 13 | 14 | 17 | 18);
                self.set_proportional(self.carriage.look.proportional.is_some());
            }
            30 => {}
            31..=36 => {
                self.diagnostics.warning(Code::Dropped, self.span, "the ribbon's colour is not kept: this is black")
            }
            _ => self.out_of_range(format!("the printer has no rendition {number}")),
        }
    }
}
