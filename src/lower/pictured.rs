//! Keeps the bar codes that a driver has drawn into a picture scanning, where the target has other dots.

use std::sync::Arc;

use super::barcode_size::TOLERANCE;
use super::fit::Fit;
use super::raster::plain_image;
use super::redraw::{Redrawn, redraw};
use crate::bitmap::{Bitmap, Paint, Region};
use crate::diagnostic::Code;
use crate::model::{Anchor, Element, Image, Kind, Length, Point, Rect, Size};
use crate::render::Area;
use crate::source::Span;

/// How far a symbol and its quiet zone may reach out of their picture, onto blank label.
const OVERHANG: Length = Length::MM.times(25);
const MOST_REMEMBERED: usize = 16;

/// Whether each of a picture's dots is a whole number of the target's.
pub fn is_whole(from: Size, to: Size) -> bool {
    from.width.is_multiple_of(to.width) && from.height.is_multiple_of(to.height)
}

/// A stored logo at another size. Nothing is known of its surroundings, so its symbols stay within it.
pub fn redrawn_logo(logo: &Bitmap, width: u32, height: u32) -> Option<(Bitmap, Vec<Redrawn>)> {
    let symbols = Some(logo.symbols()).filter(|symbols| !symbols.is_empty())?;
    let sheet = Bitmap::new(width, height).ok()?;
    redraw(logo, &symbols, sheet.region(), sheet)
}

impl Fit<'_> {
    /// Puts each picture that holds symbols into the target's dots, before any later stage can resample it.
    pub fn fit_pictured_symbols(&mut self, mut elements: Vec<Element>) -> Vec<Element> {
        for index in 0..elements.len() {
            let redrawn = elements.get(index).and_then(|element| self.with_symbols_redrawn(element, &elements));
            if let (Some(redrawn), Some(element)) = (redrawn, elements.get_mut(index)) {
                *element = redrawn;
            }
        }
        elements
    }

    fn with_symbols_redrawn(&mut self, element: &Element, all: &[Element]) -> Option<Element> {
        let (Kind::Image(image), dot) = (&element.kind, self.profile.dot) else { return None };
        let field = self.field(element).filter(|_| !is_whole(image.dot.turned(element.turn), dot))?;
        let is_plain = self.caches.plain_pictures.iter().any(|known| known.as_ptr() == Arc::as_ptr(&image.picture));
        let keeps_name = image.picture.name.is_some();
        if is_plain || (keeps_name && self.native_image(&field.anchored(Anchor::default()), image).is_some()) {
            return None;
        }
        let bitmap = image.picture.bitmap.as_ref()?;
        let upright =
            if element.mirrored { bitmap.mirrored().turned(element.turn) } else { bitmap.turned(element.turn) };
        let symbols = upright.symbols();
        if symbols.is_empty() {
            self.remember_plain(image);
            return None;
        }
        let (bounds, overhang) = (field.bounds(), Point::new(OVERHANG, OVERHANG));
        let reach = Rect::between(bounds.corner() - overhang, bounds.far_corner() + overhang);
        let sheet = Area::of(reach.overlap(self.printable())?, dot);
        (self.may_draw(sheet.dots(), element.span) && self.may_compare(4 * all.len() as u64, element.span))
            .then_some(())?;
        let on_sheet = |rect: Rect| {
            let Area { x, y, width, height } = Area::of(rect, dot);
            Region { left: x - sheet.x, top: y - sheet.y, right: x - sheet.x + width, bottom: y - sheet.y + height }
        };
        let mut taken = Bitmap::new(u32::try_from(sheet.width).ok()?, u32::try_from(sheet.height).ok()?).ok()?;
        for other in all.iter().filter(|other| !std::ptr::eq(*other, element)) {
            let rects = self.rects(other).or_else(|| Some(self.field(other)?.inked_bounds())).unwrap_or_default();
            let near = rects.into_iter().filter_map(|rect| rect.overlap(reach));
            near.for_each(|rect| taken.fill_region(on_sheet(rect), Paint::Over));
        }
        let (drawn, outcomes) = redraw(&upright, &symbols, on_sheet(bounds), taken)?;
        let (left, top, ink) = drawn.trimmed()?;
        self.report_resampling(element, image, &outcomes);
        let at = sheet.rect(dot).corner() + Point::new(dot.width * left, dot.height * top);
        Some(Element { paint: element.paint, ..plain_image(ink, at, dot, element.span) })
    }

    fn remember_plain(&mut self, image: &Image) {
        let known = &mut self.caches.plain_pictures;
        if known.len() >= MOST_REMEMBERED {
            known.remove(0);
        }
        known.push(Arc::downgrade(&image.picture));
    }

    pub fn report_redrawn(&mut self, span: Span, redrawn: Redrawn) {
        let title = self.profile.title;
        let what = if redrawn.is_grid { "a 2D code in this image" } else { "a bar code in this image" };
        let Some(width) = redrawn.width else {
            let message = format!("{what} has no room to be drawn in whole {title} dots, and may not scan");
            return self.diagnostics.warning(Code::Approximated, span, message);
        };
        let message = format!("{what} is drawn afresh in whole {title} dots");
        if (width - 1.0).abs() > TOLERANCE {
            let message = format!("{message}, at {} % of its width", (width * 100.0).round());
            self.diagnostics.warning(Code::Approximated, span, message);
        } else {
            self.diagnostics.note(Code::Composed, span, message);
        }
    }
}
