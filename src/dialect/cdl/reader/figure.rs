//! Lines, boxes, polygons and circles.

use std::iter::once;

use super::record::Reading;
use crate::diagnostic::Code;
use crate::dialect::cdl::ast::{Corner, Figure};
use crate::dialect::cdl::fills::FILLS;
use crate::model::{self, Length, Outline, Point, Shape, Size, Tile};
use crate::source::Spanned;

impl Reading<'_> {
    /// The shape, and where its bottom left is from the record's `place`.
    pub(super) fn shape(
        &mut self,
        figure: &Figure,
        place: Corner,
        fill: Spanned<u32>,
        surplus: &Spanned<Vec<u8>>,
    ) -> (Shape, Point) {
        if !surplus.node.trim_ascii().is_empty() {
            let message = "this is skipped: the figure has ended, as `L` and `B` take 3 digits a size and the others 4";
            self.diagnostics.warning(Code::Syntax, surplus.span, message);
        }
        let (unit, wall) = (self.printer.state.unit.length(), self.printer.head.dot.width);
        let size = |width: u32, height: u32| Size::new(unit * width, unit * height);
        match *figure {
            Figure::Line { width, height } => {
                (Shape::Box { size: size(width, height), walls: size(width, height) }, Point::default())
            }
            Figure::Box { width, height, top_and_bottom, sides } => {
                let walls = size(sides.min(width), top_and_bottom.min(height));
                (Shape::Box { size: size(width, height), walls }, Point::default())
            }
            Figure::Circle { radius } => {
                let circle = model::Figure {
                    outline: Outline::Ellipse,
                    size: size(2 * radius, 2 * radius),
                    wall,
                    fill: self.fill(fill),
                };
                (Shape::Figure(circle), Point::new(-(unit * radius), unit * radius))
            }
            Figure::Polygon(ref others) => {
                // The pen is one dot, which stands on the row.
                let pen = |corner: &Corner| {
                    Point::new(unit * corner.column - unit * place.column, unit * place.row - unit * corner.row - wall)
                };
                let corners: Vec<_> = once(&place).chain(others).map(pen).collect();
                let (top_left, polygon) = model::Figure::polygon(&corners, wall, self.fill(fill));
                let bottom_left = top_left + Point::new(Length::ZERO, polygon.size.height);
                (Shape::Figure(polygon), bottom_left)
            }
        }
    }

    fn fill(&mut self, number: Spanned<u32>) -> Tile {
        FILLS.get(number.node as usize).copied().unwrap_or_else(|| {
            self.diagnostics.warning(
                Code::OutOfRange,
                number.span,
                "the fills are 000 to 011, so this figure is left empty",
            );
            Tile::BLANK
        })
    }
}
