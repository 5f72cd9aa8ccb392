//! A bar code's caption: the printer's own where that is near enough, and otherwise text.

use super::NativeCode;
use super::fit::Fit;
use crate::evaluate::Field;
use crate::model::{Align, Anchor, Barcode, Caption, Edge, Element, Kind, Length, Part, Point, Rect, Text, Wording};

impl Fit<'_> {
    /// The symbol at the target's anchor, and whether its caption, if it has one, is the printer's own.
    pub fn place_with_caption(&self, field: &Field<'_>, native: &NativeCode) -> Option<(Element, bool)> {
        let Kind::Barcode(barcode) = &field.element.kind else { return None };
        let own = barcode.caption.as_ref().and_then(|source| {
            native
                .caption
                .map(|caption| caption(barcode.module, self.profile.dot))
                .map(|own| if native.caption_moves { Caption { above: source.above, ..own } } else { own })
                .map(|own| if native.caption_aligns { Caption { align: source.align, ..own } } else { own })
                .filter(|own| own.above == source.above && (field.element.is_live() || is_like(own, source)))
                .map(|own| match source.wording {
                    Wording::Own(_) => Caption { wording: source.wording.clone(), ..own },
                    _ => own,
                })
        });
        let corner = field.position(Anchor::default());
        let holds = field.element.is_live() && (native.holds)(field.element.anchor, field.element.turn);
        let anchor = match holds && self.address(corner, Length::ZERO).is_some() {
            true => field.element.anchor,
            false => Anchor::left(self.profile.barcodes.edge),
        };
        own.map(Some).into_iter().chain([None]).find_map(|caption| {
            let is_own = caption.is_some() || barcode.caption.is_none();
            let kind = Kind::Barcode(Barcode { caption, content: barcode.content.clone(), ..*barcode });
            let captioned = Element { at: corner, anchor: Anchor::default(), kind, ..*field.element };
            let at = self.address(field.with(&captioned).position(anchor), Length::ZERO)?;
            Some((Element { at, anchor, ..captioned }, is_own))
        })
    }
}

/// Whether a printer's own caption can stand for the source's. That of a live symbol has to.
fn is_like(own: &Caption, source: &Caption) -> bool {
    !matches!(source.wording, Wording::Own(_))
        && own.align == source.align
        && own.gap < source.gap + Length::MM * 3 / 2
        && (0.6..=1.6).contains(&own.font.cap.ratio(source.font.cap))
}

/// It stays live only if it is the data itself, with no check digit added.
pub fn caption_as_text(field: &Field<'_>) -> Vec<Element> {
    let Kind::Barcode(Barcode { caption: Some(caption), content, .. }) = &field.element.kind else { return Vec::new() };
    let pieces = field.caption().into_iter().map(|(cells, shown)| {
        let content = if shown == field.text { content.clone() } else { vec![Part::Literal(shown)] };
        let middle = Point::new((cells.left + cells.right) / 2, cells.top);
        Element {
            at: field.place(Rect::between(middle, middle)).corner(),
            anchor: Anchor { along: Align::Middle, edge: Edge::Top },
            kind: Kind::Text(Text { font: caption.font.clone(), content }),
            ..field.element.clone()
        }
    });
    pieces.collect()
}
