//! Sizes a symbol in whole target dots, within the room that its neighbours leave.

use std::ops::RangeInclusive;

use super::crowd::Crowd;
use super::fit::Fit;
use super::raster::noun;
use super::{BarGrid, NativeCode, Wide};
use crate::diagnostic::Code;
use crate::evaluate::Field;
use crate::model::{Anchor, Barcode, Edge, Element, Kind, Length, Rect, Size};
use crate::symbology::Symbology;

/// A symbol that is further off its width than this is reported.
pub const TOLERANCE: f64 = 0.10;
const HEIGHT_TOLERANCE: f64 = 0.34;
const ANY_DOTS: RangeInclusive<u32> = 1..=u32::MAX;

impl Fit<'_> {
    /// The sizes in which a symbol can be drawn. Dots that are finer across than down overlap, since a pin is round.
    pub fn drawn(&self, barcode: &Barcode) -> NativeCode {
        let (symbology, dot) = (barcode.code.symbology, self.profile.dot);
        let free = NativeCode::new(symbology, ANY_DOTS, Wide::Dots(u32::MAX));
        let grid = BarGrid {
            dot: Size::square(dot.height),
            height_step: dot.height,
            heights: ANY_DOTS,
            lead: Size::default(),
        };
        let grid = (dot.height > dot.width && dot.height.is_multiple_of(dot.width)).then_some(grid);
        NativeCode { row_heights: Some(ANY_DOTS), grid, ..free }
    }

    /// The symbol with the nearest module, or a narrower one if that would run into what `source` kept clear of.
    pub fn in_whole_dots(
        &self,
        field: &Field<'_>,
        native: &NativeCode,
        source: &Field<'_>,
        all: &Crowd<'_>,
    ) -> Element {
        let Kind::Barcode(barcode) = &field.element.kind else { return field.element.clone() };
        // It has one size, and its hexagons follow no grid of dots.
        if barcode.code.symbology == Symbology::MaxiCode {
            return field.element.clone();
        }
        let dot = native.grid.as_ref().map_or(self.profile.dot, |grid| grid.dot).turned(field.element.turn);
        let anchor = steady_anchor(field.element, barcode);
        let at = field.position(anchor);
        let with_module = |dots: u32| {
            let module = dot.width * dots;
            let same_shape = module.scaled(barcode.height.ratio(barcode.module));
            let height = match &native.row_heights {
                _ if !barcode.code.symbology.is_matrix() => {
                    native.grid.as_ref().map_or(barcode.height, |grid| grid.height(barcode.height))
                }
                Some(range) => dot.height * nearest_dots(same_shape, dot.height, range),
                None => module,
            };
            let wide = dot.width * wide_dots(dots, barcode.wide.ratio(barcode.module), native.wide);
            Element {
                at,
                anchor,
                kind: Kind::Barcode(Barcode { module, wide, height, ..barcode.clone() }),
                ..*field.element
            }
        };
        let (least, step) = (*native.modules.start(), native.module_step.max(1));
        let steps = 0..=native.modules.end().saturating_sub(least) / step;
        let spare = (barcode.module - dot.width * least).max(Length::ZERO);
        let mut dots = least + step * nearest_dots(spare, dot.width * step, &steps);
        loop {
            let element = with_module(dots);
            if dots <= least || !self.intrudes(&field.with(&element), source, all) {
                return element;
            }
            dots -= step;
        }
    }

    pub fn intrudes(&self, grown: &Field<'_>, source: &Field<'_>, all: &Crowd<'_>) -> bool {
        if grown.body.width <= source.body.width {
            return false;
        }
        let on_label = |field: &Field<'_>| field.body_bounds().overlap(self.printable()) == Some(field.body_bounds());
        // A symbol whose quiet zone was already short must still keep its bars clear.
        let zones = [(with_quiet_zone(grown), with_quiet_zone(source)), (grown.body_bounds(), source.body_bounds())];
        let newly_hits =
            |rect: Rect| zones.iter().any(|(now, was)| now.overlap(rect).is_some() && was.overlap(rect).is_none());
        (on_label(source) && !on_label(grown))
            || self.obstacles(all, with_quiet_zone(grown), source.element).any(|(rect, _)| newly_hits(rect))
    }

    pub fn report_growth(&mut self, source: &Field<'_>, fitted: &Field<'_>, all: &Crowd<'_>) {
        let (what, title, span) = (noun(source.element), self.profile.title, source.element.span);
        let ratio = fitted.body.width.ratio(source.body.width);
        let taller = fitted.body.height.ratio(source.body.height);
        if (ratio - 1.0).abs() > TOLERANCE {
            let outcome = match self.intrudes(fitted, source, all) {
                true => "it now crowds a neighbour or the label's edge, and may not scan",
                false => "it scans the same",
            };
            let message =
                format!("in whole {title} dots {what} has {} % of its width; {outcome}", (ratio * 100.0).round());
            self.diagnostics.warning(Code::Approximated, span, message);
        } else if (taller - 1.0).abs() > HEIGHT_TOLERANCE {
            let message = format!("in {title} {what} has {} % of its height", (taller * 100.0).round());
            self.diagnostics.warning(Code::Approximated, span, message);
        }
    }
}

/// The point that stays put when a symbol changes size: the source's own anchor, but on the bars, not the caption.
pub fn steady_anchor(element: &Element, barcode: &Barcode) -> Anchor {
    if barcode.code.symbology.is_matrix() { element.anchor } else { Anchor { edge: Edge::Top, ..element.anchor } }
}

/// Halves go down, so that a symbol shrinks rather than grows.
fn nearest_dots(length: Length, dot: Length, range: &RangeInclusive<u32>) -> u32 {
    let dots = u32::try_from(-(-length).in_units(dot)).unwrap_or(u32::MAX);
    dots.min(*range.end()).max(*range.start())
}

pub fn wide_dots(narrow: u32, ratio: f64, wide: Wide) -> u32 {
    let ideal = f64::from(narrow) * ratio;
    match wide {
        Wide::Dots(most) => {
            // Rounding must not take a ratio out of the 2 to 3 that scanners expect.
            let (least, largest) = (f64::from(narrow) * ratio.min(2.0), f64::from(narrow) * ratio.max(3.0));
            ((ideal - 0.5).ceil().min(largest.floor()).max(least.ceil()) as u32).min(most)
        }
        Wide::Magnified(most) => {
            let factors = (1..=narrow).filter(|&times| narrow.is_multiple_of(times));
            let widths = factors.map(|times| (times, wide_dots(narrow / times, ratio, Wide::Dots(most))));
            let widths = widths.map(|(times, wide)| times * wide);
            widths.min_by_key(|&dots| ((f64::from(dots) - ideal).abs() * 100.0) as u64).unwrap_or(narrow)
        }
        Wide::Tenths(ratios) => {
            let widths = ratios.iter().map(|tenths| narrow.saturating_mul(*tenths) / 10);
            widths.min_by_key(|&dots| ((f64::from(dots) - ideal).abs() * 100.0) as u64).unwrap_or(narrow)
        }
    }
}

fn with_quiet_zone(field: &Field<'_>) -> Rect {
    let Kind::Barcode(barcode) = &field.element.kind else { return field.bounds() };
    let quiet = barcode.module * barcode.code.symbology.quiet_modules();
    let above = if barcode.code.symbology.is_matrix() { quiet } else { Length::ZERO };
    field.place(Rect { left: -quiet, top: -above, right: field.body.width + quiet, bottom: field.body.height + above })
}
