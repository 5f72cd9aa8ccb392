//! Fits lines and boxes: upright, and within the target's reach.

use super::fit::Fit;
use crate::diagnostic::Code;
use crate::model::{Anchor, Element, Figure, Kind, Length, Rect, Shape, Size};

impl Fit<'_> {
    pub fn fit_shape(&mut self, element: Element, out: &mut Vec<Element>) {
        if let Kind::Shape(Shape::Figure(figure)) = &element.kind {
            return self.fit_figure(&element, figure, out);
        }
        if let Kind::Shape(Shape::Undrawn(code)) = &element.kind {
            let support = &self.profile.barcodes;
            // Bars that have a grid of their own are the same whatever the dots are.
            let keeps_size =
                self.label.dot == self.profile.dot || support.symbologies.iter().any(|native| native.grid.is_some());
            let is_own = code.language == self.profile.language
                && keeps_size
                && support.turns.contains(&element.turn)
                && !element.mirrored;
            let mut placed = self.field(&element).map(|field| field.anchored(Anchor::default())).filter(|_| is_own);
            match placed.take_if(|placed| self.reaches(placed, Length::ZERO)) {
                Some(placed) => out.push(placed),
                None => drop(self.rasterize(&element, &format!("{} cannot print it as it is", self.profile.title))),
            }
            return;
        }
        let (Some(field), Some(rects)) = (self.field(&element), self.rects(&element)) else { return };
        let Kind::Shape(Shape::Box { walls, .. }) = element.kind else { return };
        let bounds = field.bounds();
        let (size, reach) = (bounds.size(), self.profile.reach);
        let named_corner = if self.profile.from_bottom { bounds.bottom } else { bounds.top };
        let corner = crate::model::Point::new(bounds.left, named_corner);
        let reachable =
            self.nearest_address(corner) == corner && size.width <= reach.width && size.height <= reach.height;
        if rects.is_empty() || (!reachable && self.drops_off_label(&field)) {
            return;
        }
        let hollow = rects.len() > 1;
        if hollow && reachable && self.profile.hollow_boxes {
            let walls = self.visible(walls.turned(element.turn));
            let upright = Element::new(bounds.corner(), Kind::Shape(Shape::Box { size, walls }), element.span);
            out.push(Element { paint: element.paint, ..upright });
            return;
        }
        if hollow {
            self.diagnostics.note(Code::Composed, element.span, "this box is made of a bar for each side");
        }
        let printable = self.printable();
        for rect in rects.into_iter().filter_map(|rect| if reachable { Some(rect) } else { rect.overlap(printable) }) {
            let bar = Element::bar(Rect::new(rect.corner(), self.visible(rect.size())), element.span);
            out.push(Element { paint: element.paint, ..bar });
        }
    }

    fn fit_figure(&mut self, element: &Element, figure: &Figure, out: &mut Vec<Element>) {
        let Some(bounds) = self.field(element).map(|field| field.bounds()) else { return };
        let figure = figure.upright(element.mirrored, element.turn);
        let reachable =
            [bounds.corner(), bounds.far_corner()].iter().all(|&corner| self.nearest_address(corner) == corner);
        if reachable && (self.profile.figures)(&figure, self.profile.dot) {
            let upright = Element::new(bounds.corner(), Kind::Shape(Shape::Figure(figure)), element.span);
            out.push(Element { paint: element.paint, ..upright });
        } else if let Some(image) = self.rasterize(element, &format!("{} has no command for it", self.profile.title)) {
            self.fit_image(image, out);
        }
    }

    /// A hairline must not round to nothing.
    fn visible(&self, size: Size) -> Size {
        let least = |length: Length, dot: Length| if length > Length::ZERO { length.max(dot) } else { length };
        Size::new(least(size.width, self.profile.dot.width), least(size.height, self.profile.dot.height))
    }
}
