//! Add-ons, for a printer that has them only as the tail of an EAN or UPC.

use super::caption::caption_as_text;
use super::fit::Fit;
use super::raster::noun;
use crate::diagnostic::Code;
use crate::evaluate::Field;
use crate::model::{Anchor, Barcode, Element, Kind, Point};
use crate::symbology::ADD_ON_GAP;

impl Fit<'_> {
    /// Puts the add-on after the last symbol of `fitted`, in its size. `None` if it does not belong there.
    pub fn trail(&mut self, add_on: &Field<'_>, source: &Barcode, fitted: &[Element]) -> Option<Vec<Element>> {
        let last = fitted.iter().rev().find_map(|element| match &element.kind {
            Kind::Barcode(symbol) => Some((element, symbol)),
            _ => None,
        });
        let (main, symbol) = last.filter(|(_, symbol)| symbol.code.symbology.payload_digits().is_some())?;
        let (bars, was) = (self.field(main)?.body_bounds(), add_on.body_bounds());
        let at = Point::new(bars.right + symbol.module * ADD_ON_GAP, bars.top);
        // The symbol may have grown or shrunk by this much.
        let is_near = (at.x - was.left).abs() <= bars.size().width / 3;
        if !is_near || was.top >= bars.bottom || was.bottom <= bars.top {
            return None;
        }
        let sized = |caption| Element {
            at,
            anchor: Anchor::default(),
            kind: Kind::Barcode(Barcode {
                code: source.code,
                content: source.content.clone(),
                caption,
                ..symbol.clone()
            }),
            ..add_on.element.clone()
        };
        let mut placed = vec![sized(symbol.caption.clone())];
        if symbol.caption.is_none() {
            placed.extend(caption_as_text(&add_on.with(&sized(source.caption.clone()))));
        }
        let moved = at - was.corner();
        let is_same_width = (symbol.module.ratio(source.module) - 1.0).abs() <= 0.1;
        if moved.x.abs() > self.profile.step.width || moved.y.abs() > self.profile.step.height || !is_same_width {
            let (what, title) = (noun(add_on.element), self.profile.title);
            let message = format!("{title} prints {what} right after its bar code, and in that one's size");
            self.diagnostics.warning(Code::Approximated, add_on.element.span, message);
        }
        Some(placed)
    }
}
