//! The bar code parameters, which the printer keeps until they are changed.

use std::ops::RangeInclusive;

use super::super::ast::{BarParameters, Parameter};
use super::super::barcodes::{self, GRID, POSTNET_GAP, POSTNET_GRID, STYLES, WIDEST_ELEMENT};
use super::{Obeying, Selected};
use crate::diagnostic::Code as Finding;
use crate::form::Look;
use crate::model::{Barcode, Size, Turn, Wording};
use crate::symbology::{Code, Symbology};

/// In the units of `CSI }`.
#[derive(Clone, Copy, PartialEq)]
pub struct BarSettings {
    pub style: u32,
    pub symbology: Symbology,
    height: u32,
    fine_height: u32,
    caption: u32,
    rotation: u32,
    /// Of the bars, and of the spaces.
    narrow: [u32; 2],
    wide: [u32; 2],
}

impl Default for BarSettings {
    fn default() -> BarSettings {
        let (style, symbology) = (4, Symbology::Code39);
        BarSettings {
            style,
            symbology,
            height: 9,
            fine_height: 0,
            caption: 1,
            rotation: 0,
            narrow: [2; 2],
            wide: [6; 2],
        }
    }
}

fn dots(width: u32) -> u32 {
    (width / 2).max(1)
}

impl BarSettings {
    pub fn turn(&self) -> Turn {
        if matches!(self.rotation, 2 | 4) && self.symbology != Symbology::Postnet { Turn::Left } else { Turn::None }
    }

    /// A symbol with no content. `look` is that of the present font.
    pub fn barcode(&self, look: Look, wording: Wording) -> Barcode {
        let (code, dot) = (Code::new(self.symbology), GRID.dot.turned(self.turn()).width);
        if self.symbology == Symbology::Postnet {
            return Barcode { wide: dot * POSTNET_GAP, ..Barcode::new(code, Size::new(dot, POSTNET_GRID.height_step)) };
        }
        let ([bar, space], [wide_bar, wide_space]) = (self.narrow.map(dots), self.wide.map(dots));
        let halves = if self.fine_height > 0 { self.fine_height } else { 2 * self.height };
        let look = if self.rotation == 0 { look } else { Look::default() };
        Barcode {
            wide: dot * wide_bar.min(wide_space),
            caption: (self.caption == 1).then(|| barcodes::caption(look, wording)),
            ..Barcode::new(code, Size::new(dot * (bar + space) / 2, GRID.height_step * halves / 2))
        }
    }

    /// What is amiss with the widths of this style's bars.
    pub fn doubt(&self) -> Option<(Finding, &'static str)> {
        let ([bar, space], [wide_bar, wide_space]) = (self.narrow.map(dots), self.wide.map(dots));
        if self.symbology.has_wide_bars() && wide_bar.min(wide_space) <= bar.max(space) {
            Some((Finding::OutOfRange, "the wide bars are no wider than the narrow ones, so this will not scan"))
        } else {
            (bar != space && self.symbology != Symbology::Postnet).then_some((
                Finding::Approximated,
                "narrow bars and spaces differ in width, and both are given their mean",
            ))
        }
    }
}

impl Obeying<'_> {
    pub(super) fn set_bars(&mut self, given: BarParameters) {
        if self.printer.active() == Selected::Barcode {
            let message = "this is skipped: parameters cannot be set in bar code mode";
            return self.diagnostics.warning(Finding::Syntax, self.span, message);
        }
        if given.check.is_some_and(|check| check != 0) {
            self.diagnostics.warning(
                Finding::Assumed,
                self.span,
                "the 7265 ignores parameter 11, and adds no check character",
            );
        }
        let (old, factory) = (self.printer.bars, BarSettings::default());
        let style = given.style.unwrap_or(old.style.into());
        let (style, symbology) =
            STYLES.into_iter().find(|(known, _)| i64::from(*known) == style).unwrap_or_else(|| {
                self.out_of_range(format!("the printer has no bar code style {style}, and takes Code 39"));
                (factory.style, factory.symbology)
            });
        let mut take = |name: &str, given: Parameter, range: RangeInclusive<u32>, field: fn(&BarSettings) -> u32| {
            let Some(given) = given else { return field(&old) };
            u32::try_from(given).ok().filter(|value| range.contains(value)).unwrap_or_else(|| {
                let (least, most, default) = (range.start(), range.end(), field(&factory));
                self.out_of_range(format!("the {name} must be from {least} to {most}, so the printer takes {default}"));
                default
            })
        };
        let widths = || 1..=2 * WIDEST_ELEMENT;
        self.printer.bars = BarSettings {
            style,
            symbology,
            height: take("height", given.height, GRID.heights, |bars| bars.height),
            fine_height: take("fine height", given.fine_height, 0..=2 * GRID.heights.end(), |bars| bars.fine_height),
            caption: take("caption switch", given.caption, 0..=1, |bars| bars.caption),
            rotation: take("rotation", given.rotation, 0..=4, |bars| bars.rotation),
            narrow: [
                take("narrow bar", given.narrow_bar, widths(), |bars| bars.narrow[0]),
                take("narrow space", given.narrow_space, widths(), |bars| bars.narrow[1]),
            ],
            wide: [
                take("wide bar", given.wide_bar, widths(), |bars| bars.wide[0]),
                take("wide space", given.wide_space, widths(), |bars| bars.wide[1]),
            ],
        };
    }
}
