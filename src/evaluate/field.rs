//! An element with its content filled in and its extent measured.

use std::sync::Arc;

use super::DateTime;
use crate::model::{Align, Anchor, Barcode, Edge, Element, Kind, Label, Length, Part, Point, Rect, Size, Text};
use crate::symbology::{self, DataError, HEXAGON_HEIGHT, HEXAGON_ROW_PITCH, Pattern, Symbol, marks};

/// Local rectangles are measured from the top left of the body, before the element is turned.
pub struct Field<'a> {
    pub element: &'a Element,
    pub text: String,
    pub symbol: Option<Arc<Symbol>>,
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
                let symbol = symbology::shared(&barcode.code, &text)?;
                (symbol_size(barcode, &symbol.pattern), Some(symbol))
            }
            Kind::Block(block) => (block.size(), None),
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
            (Kind::Block(block), _) => block.size(),
            _ => self.body,
        };
        Field { element, text: self.text.clone(), symbol: self.symbol.clone(), body }
    }

    pub fn is_gs1(&self) -> bool {
        marks::is_gs1(&self.text)
    }

    /// A block's lines, each as a text of its own.
    pub fn lines(&self) -> Vec<Element> {
        let Kind::Block(block) = &self.element.kind else { return Vec::new() };
        let lines = super::lines(block, &self.text).into_iter().map(|line| {
            let mut corner = line.corner;
            if self.element.mirrored {
                corner.x = block.width - corner.x - block.font.width(&line.text);
            }
            let kind = Kind::Text(Text { font: block.font.clone(), content: vec![Part::Literal(line.text)] });
            Element {
                at: self.place(Rect::between(corner, corner)).corner(),
                anchor: Anchor::default(),
                kind,
                ..*self.element
            }
        });
        lines.collect()
    }

    /// The local rectangle of the body, any guard bars and any caption.
    pub fn extent(&self) -> Rect {
        let guards = if let Kind::Barcode(barcode) = &self.element.kind { barcode.guards } else { Length::ZERO };
        let body = Rect::new(Point::default(), Size::new(self.body.width, self.body.height + guards));
        self.caption().into_iter().fold(body, |extent, (cells, _)| extent.union(cells))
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
            (Edge::Baseline, Kind::Block(block)) => self.body.height - block.font.descent,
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

    /// As `bounds`, but a block gives those of its lines, which may be far fewer than it has room for.
    pub fn inked_bounds(&self) -> Vec<Rect> {
        let Kind::Block(block) = &self.element.kind else { return vec![self.bounds()] };
        let lines = super::lines(block, &self.text).into_iter();
        lines
            .map(|line| {
                self.place(Rect::new(line.corner, Size::new(block.font.width(&line.text), block.font.height())))
            })
            .collect()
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
        Pattern::Stacked(rows) => barcode.module * count(rows.first().map_or(0, |row| row.cells.len())),
        Pattern::Hexagons(grid) => {
            let pitches = HEXAGON_ROW_PITCH * grid.height.saturating_sub(1) as f64 + HEXAGON_HEIGHT;
            return Size::new(barcode.module * count(grid.width), barcode.module.scaled(pitches));
        }
        Pattern::Matrix(grid) => {
            return Size::new(barcode.module * count(grid.width), barcode.height * count(grid.height));
        }
    };
    Size::new(width, barcode.height)
}
