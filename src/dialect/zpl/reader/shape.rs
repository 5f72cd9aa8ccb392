//! Boxes, ellipses and diagonal lines.

use super::super::ast;
use super::modes::Modes;
use crate::model::{Figure, Length, Outline, Point, Shape, Size, Tile};

pub fn of(shape: ast::Shape, modes: &Modes) -> Shape {
    let dot = modes.dot().width;
    let wall = modes.size(shape.wall).unwrap_or(dot);
    let side = |measure, least: Length| modes.size(measure).unwrap_or(wall).max(least);
    let sized = |least| Size::new(side(shape.width, least), side(shape.height, least));
    let figure = |outline, size| Shape::Figure(Figure { outline, size, wall, fill: Tile::BLANK });
    match shape.kind {
        ast::Figure::Box { rounding: None | Some(0) } => Shape::Box { size: sized(wall), walls: Size::square(wall) },
        ast::Figure::Box { rounding: Some(eighths) } => {
            let size = sized(wall);
            figure(Outline::Rounded(size.width.min(size.height) * eighths / 16), size)
        }
        ast::Figure::Ellipse => figure(Outline::Ellipse, sized(dot * 3)),
        // The thickness is measured along each row, to the right of the line.
        ast::Figure::Diagonal { falls } => {
            let Size { width, height } = sized(dot);
            let (top, bottom) = if falls { (Length::ZERO, width) } else { (width, Length::ZERO) };
            let corners = [(top, Length::ZERO), (top + wall, Length::ZERO), (bottom + wall, height), (bottom, height)];
            Shape::Figure(Figure::polygon(&corners.map(|(x, y)| Point::new(x, y)), Length::ZERO, Tile::SOLID).1)
        }
    }
}
