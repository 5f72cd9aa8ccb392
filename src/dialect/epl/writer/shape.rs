//! Spells lines and boxes.

use super::body::Ruler;
use crate::model::{Element, Figure, Length, Outline, Paint, Point, Rect, Shape};
use crate::render::Area;

/// The two ends of a figure that is one straight line.
pub fn ends(figure: &Figure) -> Option<[Point; 2]> {
    let Outline::Polygon(corners) = &figure.outline else { return None };
    corners.as_slice().try_into().ok().filter(|_| figure.wall > Length::ZERO)
}

pub fn spell(element: &Element, shape: &Shape, ruler: Ruler) -> Option<String> {
    let area = |rect: Rect| Area::of(rect.placed(element.turn, element.at), ruler.0);
    if let Shape::Figure(figure) = shape {
        let [from, to] = ends(figure)?.map(|end| ruler.at(element.at + end));
        return Some(format!("LS{from},{},{to}\n", ruler.dots(figure.wall).max(1)));
    }
    let rects = shape.rects()?;
    if let (Shape::Box { size, walls }, Paint::Over, 2..) = (shape, element.paint, rects.len())
        && ruler.dots(walls.width) == ruler.dots(walls.height)
    {
        let Area { x, y, width, height } = area(Rect::new(Point::default(), *size));
        return Some(format!("X{x},{y},{},{},{}\n", ruler.dots(walls.width).max(1), x + width, y + height));
    }
    let command = match element.paint {
        Paint::Over => "LO",
        Paint::Erase => "LW",
        Paint::Invert => "LE",
    };
    Some(
        rects
            .into_iter()
            .map(area)
            .map(|Area { x, y, width, height }| format!("{command}{x},{y},{width},{height}\n"))
            .collect(),
    )
}
