//! Forms, margins, line spacing and tab stops.

use super::Printer;
use crate::diagnostic::{Code, Diagnostic, Diagnostics};
use crate::dialect::escp::ast::{Layout, Spacing};
use crate::dialect::escp::pins::Pins;
use crate::form::{Carriage, LONGEST_FORM, Tabs, WIDEST_LINE};
use crate::model::{Align, Length};
use crate::source::Span;

const MOST_TABS: usize = 32;
const MOST_VERTICAL_TABS: usize = 16;
const NARROW_LINE: Length = Length::INCH.times(8);

/// What the carriage does not hold of margins and tab stops.
#[derive(Clone, Default, PartialEq)]
pub struct Stops {
    /// Until the job sets some, there is a stop at every eighth column.
    pub has_tabs: bool,
    channels: [Tabs; 8],
    channel: usize,
    /// Whether the job has set the right margin.
    has_margin: bool,
    /// Whether the right margin is only a guess that text is justified against.
    guesses_margin: bool,
}

impl Printer {
    pub(super) fn lay_out(
        &mut self,
        layout: Layout<'_>,
        span: Span,
        carriage: &mut Carriage,
        diagnostics: &mut Diagnostics,
    ) {
        if let Err(problem) = self.set(layout, span, carriage, diagnostics) {
            diagnostics.warning(Code::OutOfRange, span, format!("this command is skipped: {problem}"));
        }
    }

    fn set(
        &mut self,
        layout: Layout<'_>,
        span: Span,
        carriage: &mut Carriage,
        diagnostics: &mut Diagnostics,
    ) -> Result<(), &'static str> {
        let (line, column, unit) = (carriage.line_spacing, self.mode.style.column(), self.page_unit());
        let margin = |columns: u8| column * columns * if self.mode.style.is_wide() { 2 } else { 1 };
        match layout {
            Layout::FormLines(lines) => self.set_form_length(line * lines, carriage)?,
            Layout::FormInches(inches) => self.set_form_length(Length::INCH * inches, carriage)?,
            Layout::FormUnits(units) => self.set_form_length(unit * units, carriage)?,
            Layout::Margins { top, bottom } => self.set_page_margins(unit * top, unit * bottom, carriage)?,
            Layout::SkipPerforation(lines) if line * lines >= carriage.form_length() - carriage.margins.top => {
                return Err("it would skip the whole form");
            }
            Layout::SkipPerforation(lines) => carriage.margins.bottom = line * lines,
            Layout::LeftMargin(columns) => {
                let (left, before) = (margin(columns), carriage.margins.left);
                require(left < carriage.margins.right, "the left margin must be left of the right one")?;
                self.lose_line(span, carriage, diagnostics);
                let tabs = std::iter::successors(carriage.tabs.after(before), |&stop| carriage.tabs.after(stop));
                carriage.tabs = tabs.map(|stop| stop - before + left).collect();
                (carriage.margins.left, carriage.at.x) = (left, left);
            }
            Layout::RightMargin(columns) => {
                let right = margin(columns).min(WIDEST_LINE);
                require(right > carriage.margins.left, "the right margin must be right of the left one")?;
                self.lose_line(span, carriage, diagnostics);
                (carriage.margins.right, self.stops.has_margin, self.stops.guesses_margin) = (right, true, false);
            }
            Layout::Justify(kind) => self.justify(kind, span, carriage, diagnostics),
            Layout::LineSpacing(spacing) => carriage.line_spacing = self.line_spacing(spacing)?,
            Layout::Unit(unit) => self.unit = Some(Length::INCH / 3600 * unit),
            Layout::Tabs(stops) => {
                let stops = ascending(stops, MOST_TABS, span, diagnostics);
                carriage.tabs = stops.into_iter().map(|stop| carriage.margins.left + column * stop).collect();
                self.stops.has_tabs = true;
            }
            Layout::TabEvery { is_vertical: false, count } => {
                carriage.tabs = (1..=255).map(|stop| carriage.margins.left + column * count * stop).collect();
                self.stops.has_tabs = true;
            }
            Layout::VerticalTabs { channel, stops } => {
                let stops = ascending(stops, MOST_VERTICAL_TABS, span, diagnostics);
                let tabs = stops.into_iter().map(|stop| carriage.margins.top + line * stop).collect();
                self.stops.fill(channel.into(), tabs, carriage);
            }
            Layout::TabEvery { count, .. } => self.stops.fill(self.stops.channel, Tabs::every(line * count), carriage),
            Layout::Channel(channel) => {
                self.stops.channel = channel.into();
                carriage.vertical_tabs = self.stops.channels.get(self.stops.channel).cloned().unwrap_or_default();
            }
        }
        Ok(())
    }

    /// The unit of ESC/P2's lengths down the page.
    pub(super) fn page_unit(&self) -> Length {
        self.unit.unwrap_or(Length::INCH / 360)
    }

    fn line_spacing(&self, spacing: Spacing) -> Result<Length, &'static str> {
        match spacing {
            Spacing::Points(points) => Ok(Length::POINT * points),
            Spacing::Fine(units) => Ok(self.mode.pins.feed_unit() * units),
            Spacing::Coarse(units) => Ok(self.mode.pins.coarse_row() * units),
            Spacing::Finest(_) if self.mode.pins == Pins::Nine => Err("a printer with 9 pins lacks it"),
            Spacing::Finest(units) => Ok(Length::INCH / 360 * units),
        }
    }

    fn set_form_length(&mut self, length: Length, carriage: &mut Carriage) -> Result<(), &'static str> {
        require(length > Length::ZERO && length <= LONGEST_FORM, "a form must have a length, of up to 22 inches")?;
        self.line.print(carriage);
        carriage.set_top_of_form();
        carriage.set_form_length(Some(length));
        (carriage.margins.top, carriage.margins.bottom) = (Length::ZERO, Length::ZERO);
        (self.stops.channels, carriage.vertical_tabs) = Default::default();
        Ok(())
    }

    /// Both are measured from the top of the form.
    fn set_page_margins(&mut self, top: Length, bottom: Length, carriage: &mut Carriage) -> Result<(), &'static str> {
        require(top < bottom && bottom <= LONGEST_FORM, "the bottom margin must be below the top, within 22 inches")?;
        // The job knows of longer paper than was assumed.
        if bottom > carriage.form_length() && self.setup.size.is_none() {
            carriage.set_form_length(Some(bottom));
        }
        require(top < carriage.form_length(), "the top margin must be on the form")?;
        (carriage.margins.top, carriage.margins.bottom) = (top, (carriage.form_length() - bottom).max(Length::ZERO));
        carriage.at.y = carriage.at.y.max(top);
        Ok(())
    }

    fn justify(&mut self, kind: u8, span: Span, carriage: &mut Carriage, diagnostics: &mut Diagnostics) {
        self.line.print(carriage);
        carriage.end_line();
        self.line.is_justified = kind == 3;
        carriage.align = match kind {
            1 => Align::Middle,
            2 => Align::End,
            _ => Align::Start,
        };
        if std::mem::take(&mut self.stops.guesses_margin) {
            carriage.margins.right = WIDEST_LINE;
        }
        let width = self.setup.size.map_or(NARROW_LINE, |size| size.width.min(WIDEST_LINE));
        if kind > 0 && carriage.margins.right == WIDEST_LINE && !self.stops.has_margin && width > carriage.margins.left
        {
            (carriage.margins.right, self.stops.guesses_margin) = (width, true);
            if self.setup.size.is_none() {
                let message = "no right margin is set, so text is justified in a line of 8 inches";
                let finding = Diagnostic::warning(Code::Assumed, span, message);
                diagnostics.report(finding.with_hint("give the form's size, such as `--size 13.6x11in`"));
            }
        }
    }
}

impl Stops {
    fn fill(&mut self, channel: usize, tabs: Tabs, carriage: &mut Carriage) {
        if channel == self.channel {
            carriage.vertical_tabs = tabs.clone();
        }
        if let Some(stops) = self.channels.get_mut(channel) {
            *stops = tabs;
        }
    }
}

fn require(holds: bool, problem: &'static str) -> Result<(), &'static str> {
    if holds { Ok(()) } else { Err(problem) }
}

/// The stops that the printer keeps.
fn ascending(stops: &[u8], most: usize, span: Span, diagnostics: &mut Diagnostics) -> Vec<u8> {
    let mut last = 0;
    let rises = |&stop: &u8| (stop > last).then(|| last = stop).is_some();
    let kept: Vec<u8> = stops.iter().copied().filter(rises).take(most).collect();
    if kept.len() < stops.len() {
        let message = format!("the printer keeps {most} tab stops in ascending order, and skips the others");
        diagnostics.warning(Code::OutOfRange, span, message);
    }
    kept
}
