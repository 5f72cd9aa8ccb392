//! The form, the margins and the tab stops.

use super::super::DECIPOINT;
use super::super::ast::{Form, Layout, Parameter};
use super::{Obeying, length};
use crate::form::{LONGEST_FORM, Look, Tabs, WIDEST_LINE};
use crate::model::{Length, Point};

const USUAL_FORM: Length = Length::INCH.times(11);
/// How many stops one command sets.
const MOST_TABS: usize = 22;
const MOST_VERTICAL_TABS: usize = 12;

/// What takes effect when the line ends.
#[derive(Clone, Default, PartialEq)]
pub struct Waiting {
    margins: Option<(Length, Length)>,
    tabs: Option<Tabs>,
}

impl Obeying<'_> {
    pub(super) fn lay_out(&mut self, layout: Layout) {
        let (origin, at) = (self.printer.modes.origin, self.carriage.at);
        match layout {
            Layout::Form(form) => self.set_form(form),
            Layout::Margins { left, right } => {
                let right = right.filter(|&right| right > 0).map_or(WIDEST_LINE, |right| origin.x + DECIPOINT * right);
                match (origin.x + length(left), right.min(WIDEST_LINE)) {
                    (left, right) if left < right => self.printer.modes.waiting.margins = Some((left, right)),
                    _ => self.out_of_range("this is skipped: the left margin must be left of the right one"),
                }
            }
            Layout::TabHere => self.set_tab(at.x),
            Layout::VerticalTabHere => self.carriage.vertical_tabs.set(at.y),
            Layout::Tabs(stops) => self.stops(stops, MOST_TABS).for_each(|stop| self.set_tab(origin.x + stop)),
            Layout::VerticalTabs(stops) => {
                self.stops(stops, MOST_VERTICAL_TABS).for_each(|stop| self.carriage.vertical_tabs.set(origin.y + stop));
            }
            Layout::ClearTabs(kinds) if kinds.is_empty() => self.clear_tabs(None),
            Layout::ClearTabs(kinds) => kinds.into_iter().for_each(|kind| self.clear_tabs(kind)),
        }
    }

    pub(super) fn take_up_waiting(&mut self) {
        let Waiting { margins, tabs } = std::mem::take(&mut self.printer.modes.waiting);
        if let Some((left, right)) = margins {
            self.move_left_margin(left);
            self.carriage.margins.right = right;
        }
        if let Some(tabs) = tabs {
            self.carriage.tabs = tabs;
        }
    }

    /// A head that rests at the margin follows it.
    fn move_left_margin(&mut self, left: Length) {
        if self.carriage.at.x == std::mem::replace(&mut self.carriage.margins.left, left) {
            self.carriage.at.x = left;
        }
    }

    fn set_form(&mut self, form: Form) {
        let whole = form.length.filter(|&length| length > 0).map_or(USUAL_FORM, |length| DECIPOINT * length);
        let origin = Point::new(length(form.left_reference), length(form.top_reference));
        let (top, bottom) = (origin.y + length(form.top), length(form.bottom));
        if whole > LONGEST_FORM || top + bottom >= whole || origin.x >= WIDEST_LINE {
            return self
                .out_of_range("this is skipped: a form is at most 22 inches long, with room between its margins");
        }
        self.carriage.set_top_of_form();
        self.carriage.set_form_length(Some(whole));
        // The bottom margin is measured from the last baseline, and the cursor is at the top of the characters.
        let baseline = if bottom > Length::ZERO { Look::default().ascent - DECIPOINT } else { Length::ZERO };
        (self.carriage.margins.top, self.carriage.margins.bottom) = (top, bottom + baseline);
        (self.carriage.at.y, self.printer.depth) = (top, Length::ZERO);
        let shift = origin.x - std::mem::replace(&mut self.printer.modes.origin, origin).x;
        self.move_left_margin(self.carriage.margins.left + shift);
    }

    fn stops(&mut self, stops: Vec<Parameter>, most: usize) -> impl Iterator<Item = Length> + use<> {
        if stops.len() > most {
            self.out_of_range(format!("only the first {most} of these stops are set"));
        }
        stops.into_iter().take(most).flatten().map(|stop| DECIPOINT * stop)
    }

    fn set_tab(&mut self, stop: Length) {
        self.printer.modes.waiting.tabs.get_or_insert_with(|| self.carriage.tabs.clone()).set(stop);
    }

    fn clear_tabs(&mut self, kind: Parameter) {
        let (at, waiting) = (self.carriage.at, &mut self.printer.modes.waiting.tabs);
        match kind.unwrap_or(0) {
            0 => waiting.iter_mut().chain([&mut self.carriage.tabs]).for_each(|tabs| tabs.clear(at.x)),
            1 => self.carriage.vertical_tabs.clear(at.y),
            3 => (self.carriage.tabs, *waiting) = (Tabs::default(), None),
            4 => self.carriage.vertical_tabs = Tabs::default(),
            _ => self.out_of_range("this is skipped: tabs are cleared by 0, 1, 3 or 4"),
        }
    }
}
