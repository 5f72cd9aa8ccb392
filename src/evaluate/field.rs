//! An element with its content filled in and its extent measured.

use super::DateTime;
use crate::model::{Align, Anchor, Barcode, Edge, Element, Kind, Label, Length, Point, Rect, Size};
use crate::symbology::{self, DataError, Pattern, Symbol};

/// Local rectangles are measured from the top left of the body, before the element is turned.
pub struct Field<'a> {
    pub element: &'a Element,
    pub text: String,
    pub symbol: Option<Symbol>,
    /// The character cells, the bars, the shape or the picture.
    pub body: Size,
}

impl<'a> Field<'a> {
    pub fn of(label: &Label, element: &'a Element, clock: DateTime) -> Result<Field<'a>, DataError> {
        Field::new(element, element.content().map(|content| super::text(label, content, clock)).unwrap_or_default())
    }

    pub fn new(element: &'a Element, text: String) -> Result<Field<'a>, DataError> {
        let (body, symbol) = match &element.kind {
            Kind::Text(line) => (Size::new(line.font.width(&text), line.font.height()), None),
            Kind::Barcode(barcode) => {
                let symbol = symbology::encode(&barcode.code, &text)?;
                (symbol_size(barcode, &symbol.pattern), Some(symbol))
            }
            Kind::Shape(shape) => (shape.size(), None),
            Kind::Image(image) => (image.size(), None),
        };
        Ok(Field { element, text, symbol, body })
    }

    /// The same content in a changed element, which must keep its symbology.
    pub fn with<'b>(&self, element: &'b Element) -> Field<'b> {
        let body = match (&element.kind, &self.symbol) {
            (Kind::Barcode(barcode), Some(symbol)) => symbol_size(barcode, &symbol.pattern),
            (Kind::Text(line), _) => Size::new(line.font.width(&self.text), line.font.height()),
            _ => self.body,
        };
        Field { element, text: self.text.clone(), symbol: self.symbol.clone(), body }
    }

    /// The local cells of a bar code's caption.
    pub fn caption(&self) -> Option<Rect> {
        let Kind::Barcode(Barcode { caption: Some(caption), .. }) = &self.element.kind else { return None };
        let size = Size::new(caption.font.width(&self.symbol.as_ref()?.caption), caption.font.height());
        let top = if caption.above { -caption.gap - size.height } else { self.body.height + caption.gap };
        Some(Rect::new(Point::new((self.body.width - size.width) / 2, top), size))
    }

    /// The local rectangle of the body and any caption.
    pub fn extent(&self) -> Rect {
        let body = Rect::new(Point::default(), self.body);
        self.caption().map_or(body, |caption| body.union(caption))
    }

    fn local(&self, anchor: Anchor) -> Point {
        let x = match anchor.along {
            Align::Start => Length::ZERO,
            Align::Middle => self.body.width / 2,
            Align::End => self.body.width,
        };
        let y = match (anchor.edge, &self.element.kind) {
            (Edge::Top, _) => Length::ZERO,
            (Edge::Baseline, Kind::Text(line)) => line.font.ascent,
            (Edge::Baseline, _) => self.body.height,
            (Edge::Bottom, _) => self.extent().bottom,
        };
        Point::new(x, y)
    }

    /// Where on the label a point of the element is.
    pub fn position(&self, anchor: Anchor) -> Point {
        self.element.at + (self.local(anchor) - self.local(self.element.anchor)).turned(self.element.turn)
    }

    /// Where on the label a local rectangle is.
    pub fn place(&self, local: Rect) -> Rect {
        local.placed(self.element.turn, self.position(Anchor::default()))
    }

    pub fn body_bounds(&self) -> Rect {
        self.place(Rect::new(Point::default(), self.body))
    }

    pub fn bounds(&self) -> Rect {
        self.place(self.extent())
    }

    /// The element in the same place, named by another of its points.
    pub fn anchored(&self, anchor: Anchor) -> Element {
        Element { at: self.position(anchor), anchor, ..self.element.clone() }
    }
}

fn symbol_size(barcode: &Barcode, pattern: &Pattern) -> Size {
    let count = |length: usize| i64::try_from(length).unwrap_or(i64::MAX);
    let width = match pattern {
        Pattern::Modules(widths) => barcode.module * widths.iter().map(|&width| i64::from(width)).sum::<i64>(),
        Pattern::TwoWidth(elements) => {
            let wide = count(elements.iter().filter(|&&wide| wide).count());
            barcode.wide * wide + barcode.module * (count(elements.len()) - wide)
        }
        Pattern::Postal(bars) => (barcode.module + barcode.wide) * count(bars.len()) - barcode.wide,
        Pattern::Matrix(grid) => {
            return Size::new(barcode.module * count(grid.width), barcode.height * count(grid.height));
        }
    };
    Size::new(width, barcode.height)
}
