//! Keeps a block of text where the target breaks it into the same lines, and otherwise sends its lines.

use super::fit::Fit;
use crate::diagnostic::Code;
use crate::evaluate::{self, Field};
use crate::model::{Align, Anchor, Block, Edge, Element, Kind, Length, Part, Point, Rect, Text};

impl Fit<'_> {
    pub fn fit_blocks(&mut self, elements: Vec<Element>) -> Vec<Element> {
        if !elements.iter().any(|element| matches!(element.kind, Kind::Block(_))) {
            return elements;
        }
        let mut fitted = Vec::with_capacity(elements.len());
        for element in elements {
            match &element.kind {
                Kind::Block(block) => fitted.extend(self.fit_block(&element, block)),
                _ => fitted.push(element),
            }
        }
        fitted
    }

    fn fit_block(&mut self, element: &Element, block: &Block) -> Vec<Element> {
        let Some(field) = self.field(element) else { return Vec::new() };
        self.native_block(&field, block).map_or_else(|| self.as_lines(&field, block), |native| vec![native])
    }

    fn native_block(&mut self, field: &Field<'_>, block: &Block) -> Option<Element> {
        let (support, element) = (&self.profile.text, field.element);
        if !(support.blocks)(block, &field.text) || element.mirrored || !support.turns.contains(&element.turn) {
            return None;
        }
        let line = Text { font: block.font.clone(), content: block.content.clone() };
        let font = self.choose_font(field, &line)?;
        let line_gap = (block.line_gap + block.font.height() - font.height()).snapped(self.profile.dot.height);
        let rise = Point::new(Length::ZERO, block.font.ascent - font.ascent).turned(element.turn);
        let is_alike = [font.cap.ratio(block.font.cap), font.width("Hn0").ratio(block.font.width("Hn0"))]
            .iter()
            .all(|ratio| (ratio - 1.0).abs() < 0.1);
        let trailing = if block.trailing > Length::ZERO { font.advance(' ') } else { Length::ZERO };
        let fitted =
            Block { font, trailing, line_gap, width: block.width.snapped(self.profile.dot.width), ..block.clone() };
        let breaks =
            |block: &Block| evaluate::lines(block, &field.text).into_iter().map(|line| line.text).collect::<Vec<_>>();
        let wraps_alike = breaks(&fitted) == breaks(block);
        let top = field.anchored(Anchor::default());
        let moved = Element { at: top.at + rise, kind: Kind::Block(fitted), ..top };
        let mut placed = field.with(&moved).anchored(Anchor::left(support.edge));
        (is_alike && wraps_alike && self.reaches(&mut placed, Length::ZERO)).then_some(placed)
    }

    /// A block that is one line stays live.
    fn as_lines(&mut self, field: &Field<'_>, block: &Block) -> Vec<Element> {
        let (element, lines) = (field.element, field.lines());
        let why = format!("{} does not break this text into the same lines", self.profile.title);
        let is_whole =
            |line: &Element| line.content().is_some_and(|content| *content == [Part::Literal(field.text.clone())]);
        if !element.is_live() || lines.len() > 1 || !lines.iter().all(is_whole) {
            self.bake(element, &why);
            return lines;
        }
        if block.most_lines > 1 && block.content.iter().any(|part| matches!(part, Part::Variable(_))) {
            self.diagnostics.warning(
                Code::Approximated,
                element.span,
                format!("{why}, so a longer value stays on one"),
            );
        }
        let x = match block.align {
            Align::Start => Length::ZERO,
            Align::Middle => (block.width - block.trailing) / 2,
            Align::End => block.width,
        };
        let point = Point::new(if element.mirrored { block.width - x } else { x }, Length::ZERO);
        vec![Element {
            at: field.place(Rect::between(point, point)).corner(),
            anchor: Anchor {
                along: if element.mirrored { block.align.opposite() } else { block.align },
                edge: Edge::Top,
            },
            kind: Kind::Text(Text { font: block.font.clone(), content: block.content.clone() }),
            ..element.clone()
        }]
    }
}
