//! The human-readable line of a bar code, and the guard bars that divide it in EAN and UPC.

use std::ops::Range;

use super::Field;
use crate::model::{Align, Barcode, Kind, Length, Point, Rect, Size, Wording};
use crate::symbology::Symbology;

/// How many digits each group has and the module on which it is centred, then the modules that are guard bars.
type Retail = (&'static [(usize, i64)], &'static [Range<i64>]);

fn retail(barcode: &Barcode) -> Option<Retail> {
    let layout: Retail = match barcode.code.symbology {
        Symbology::Ean13 => (&[(1, -6), (6, 24), (6, 71)], &[0..3, 45..50, 92..95]),
        Symbology::Ean8 => (&[(4, 17), (4, 50)], &[0..3, 31..36, 64..67]),
        Symbology::UpcA => (&[(1, -6), (5, 27), (5, 68), (1, 100)], &[0..10, 45..50, 85..95]),
        Symbology::UpcE => (&[(1, -6), (6, 24), (1, 56)], &[0..3, 45..51]),
        _ => return None,
    };
    (barcode.guards > Length::ZERO).then_some(layout)
}

/// Whether the bar that starts at this module reaches below the others.
pub fn is_guard(barcode: &Barcode, module: i64) -> bool {
    retail(barcode).is_some_and(|(_, guards)| guards.iter().any(|guard| guard.contains(&module)))
}

impl Field<'_> {
    /// The pieces of a bar code's caption, each with its local cells.
    pub fn caption(&self) -> Vec<(Rect, String)> {
        let (Kind::Barcode(barcode @ Barcode { caption: Some(caption), .. }), Some(symbol)) =
            (&self.element.kind, &self.symbol)
        else {
            return Vec::new();
        };
        let text = match &caption.wording {
            Wording::Scanned => symbol.caption.clone(),
            Wording::Starred => format!("*{}*", symbol.caption),
            Wording::WithoutLast(count) => {
                symbol.caption.chars().take(symbol.caption.chars().count().saturating_sub(*count)).collect()
            }
            Wording::Own(text) => text.clone(),
        };
        let top = if caption.above { -caption.gap - caption.font.height() } else { self.body.height + caption.gap };
        let centred = |middle: Length, text: String| {
            let size = Size::new(caption.font.width(&text), caption.font.height());
            (Rect::new(Point::new(middle - size.width / 2, top), size), text)
        };
        let Some((groups, _)) = retail(barcode).filter(|_| !caption.above) else {
            let half = caption.font.width(&text) / 2;
            let middle = match caption.align {
                Align::Start => half,
                Align::Middle => self.body.width / 2,
                Align::End => self.body.width - half,
            };
            return vec![centred(middle, text)];
        };
        let mut digits = text.chars();
        let pieces = groups
            .iter()
            .map(|&(count, middle)| centred(barcode.module * middle, digits.by_ref().take(count).collect()));
        pieces.filter(|(_, text)| !text.is_empty()).collect()
    }
}
