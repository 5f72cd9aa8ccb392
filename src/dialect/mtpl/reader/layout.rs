//! The form, its margins and tabs, and the units that they are given in.

use super::{NO_SUCH_VALUE, Obeyed, Printer, Scene, each};
use crate::diagnostic::Code;
use crate::dialect::mtpl::DECIPOINT;
use crate::dialect::mtpl::ast::{Layout, Parameter};
use crate::form::{Carriage, LONGEST_FORM, Margins, Tabs, WIDEST_LINE};
use crate::model::{Length, Size};

const MOST_LINES: i64 = 255;
/// So many lines at the widest of the standard spacings.
const LONGEST_LENGTH: Length = Length::INCH.over(2).times(MOST_LINES);
const POSITIONING_UNIT_MODE: i64 = 11;
const PIXELS: i64 = 7;

/// Every unit of `CSI n SP I` but the printer's own dot.
const SIZE_UNITS: [Length; 7] = [
    DECIPOINT,
    Length::MM,
    DECIPOINT,
    Length::MM.times(376).over(10_000),
    Length::INCH.over(1000),
    Length::INCH.over(1200),
    Length::MM.over(1000),
];
const LINES_PER_INCH: [(i64, i64); 6] = [(0, 6), (1, 4), (2, 3), (3, 12), (4, 8), (9, 2)];

#[derive(Clone, PartialEq)]
pub struct Units {
    pub size: Size,
    /// Whether positions are in `size` too, rather than in columns and lines.
    positions_use_size: bool,
}

impl Default for Units {
    fn default() -> Units {
        Units { size: Size::square(DECIPOINT), positions_use_size: false }
    }
}

impl Units {
    pub fn position(&self, carriage: &Carriage) -> Size {
        match self.positions_use_size {
            true => self.size,
            false => Size::new(carriage.look.pitch + carriage.look.gap, carriage.line_spacing),
        }
    }

    /// Zero asks for the menu's spacing.
    pub fn line_spacing(&self, spacing: Parameter) -> Length {
        given(spacing).map_or(Length::INCH / 6, |spacing| self.size.height * spacing)
    }
}

/// Zero means the same as no number.
pub fn given(parameter: Parameter) -> Option<i64> {
    parameter.filter(|&number| number > 0)
}

/// How far a position is from the first, which is number 1.
pub fn offset(position: Parameter, unit: Length) -> Length {
    unit * (given(position).unwrap_or(1) - 1)
}

impl Printer {
    pub(super) fn lay_out(&mut self, layout: Layout, scene: &mut Scene<'_>) -> Obeyed {
        let carriage = &mut *scene.carriage;
        let (Size { width: column, height: line }, Margins { left, right, .. }) =
            (self.units.position(carriage), carriage.margins);
        let limit = |last: Parameter| given(last).map_or(WIDEST_LINE, |last| column * last);
        match layout {
            Layout::FormLength(length) => return self.set_form_length(given(length), line, scene),
            Layout::Modes { is_set, modes } => {
                return each(&modes, |mode| {
                    let is_known = mode == POSITIONING_UNIT_MODE;
                    is_known.then(|| self.units.positions_use_size = is_set).ok_or("MTPL has only mode 11")
                });
            }
            Layout::SizeUnit(Some(PIXELS)) => {
                if !self.setup.dot_is_known {
                    scene.warn(Code::Assumed, "a pixel is taken to be 1/180 inch; `--from-dpi` names another");
                }
                self.units.size = self.setup.dot;
            }
            Layout::SizeUnit(number) => {
                let Some(&unit) = SIZE_UNITS.get(number.unwrap_or(0) as usize) else { return NO_SUCH_VALUE };
                self.units.size = Size::square(unit);
            }
            Layout::TopAndBottom(first, last) => {
                return set_top_and_bottom(offset(first, line), given(last).map(|last| line * last), carriage);
            }
            Layout::LeftAndRight(first, last) => return set_sides(offset(first, column), limit(last), carriage),
            Layout::LineHome(first) => return set_sides(offset(first, column), right, carriage),
            Layout::LineLimit(last) => return set_sides(left, limit(last), carriage),
            Layout::LinesPerInch(number) => {
                let Some(row) = LINES_PER_INCH.iter().find(|row| row.0 == number.unwrap_or(0)) else {
                    return NO_SUCH_VALUE;
                };
                carriage.line_spacing = Length::INCH / row.1;
            }
            Layout::LineSpacing(spacing) => carriage.line_spacing = self.units.line_spacing(spacing),
            Layout::TabHere => carriage.tabs.set(carriage.at.x),
            Layout::VerticalTabHere => carriage.vertical_tabs.set(carriage.at.y),
            Layout::Tabs(stops) => stops.iter().for_each(|&stop| carriage.tabs.set(offset(stop, column))),
            Layout::VerticalTabs(stops) => {
                stops.iter().for_each(|&stop| carriage.vertical_tabs.set(offset(stop, line)))
            }
            Layout::ClearTabs(kinds) => return each(&kinds, |kind| clear_tabs(kind, carriage)),
        }
        Ok(())
    }

    fn set_form_length(&self, count: Option<i64>, line: Length, scene: &mut Scene<'_>) -> Obeyed {
        let length = count.map(|count| line * count);
        if length > Some(LONGEST_LENGTH) || (count > Some(MOST_LINES) && !self.units.positions_use_size) {
            return Err("a form has at most 255 lines");
        }
        if length > Some(LONGEST_FORM) {
            scene.warn(Code::PrinterLimit, "not every printer takes a form of more than 22 inches");
        }
        let carriage = &mut *scene.carriage;
        carriage.set_top_of_form();
        carriage.set_form_length(length);
        carriage.margins = Margins { top: Length::ZERO, bottom: Length::ZERO, ..carriage.margins };
        carriage.next_margins = None;
        Ok(())
    }
}

/// They wait for the next form, unless the paper is still at the top of this one.
fn set_top_and_bottom(top: Length, end: Option<Length>, carriage: &mut Carriage) -> Obeyed {
    let length = carriage.form_length();
    let end = end.unwrap_or(length);
    if top >= end || end > length {
        return Err("its margins cross, or lie outside the form");
    }
    carriage.next_margins = Some((top, length - end));
    if carriage.at.y <= carriage.margins.top && carriage.is_blank() {
        carriage.next_form();
    }
    Ok(())
}

fn set_sides(left: Length, right: Length, carriage: &mut Carriage) -> Obeyed {
    if left >= right || right > WIDEST_LINE {
        return Err("its margins cross, or lie outside the line");
    }
    let starts_line = carriage.at.x == carriage.margins.left && !carriage.has_line();
    carriage.at.x = if starts_line { left } else { carriage.at.x.max(left) };
    carriage.margins = Margins { left, right, ..carriage.margins };
    Ok(())
}

fn clear_tabs(kind: i64, carriage: &mut Carriage) -> Obeyed {
    match kind {
        0 => carriage.tabs.clear(carriage.at.x),
        1 => carriage.vertical_tabs.clear(carriage.at.y),
        2 | 3 => carriage.tabs = Tabs::default(),
        4 => carriage.vertical_tabs = Tabs::default(),
        _ => return NO_SUCH_VALUE,
    }
    Ok(())
}
