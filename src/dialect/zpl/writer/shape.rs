//! Spells boxes, ellipses and diagonal lines.

use super::format::Ruler;
use crate::model::{Element, Figure, Length, Outline, Paint, Rect, Shape, Size, Tile};
use crate::render::Area;

const LARGEST_ELLIPSE: i64 = 4095;

pub fn spell(element: &Element, shape: &Shape, ruler: Ruler) -> Vec<String> {
    let colour = if element.paint == Paint::Erase { 'W' } else { 'B' };
    let boxed = |rect: Rect, wall: Option<i64>| {
        let Area { x, y, width, height } = Area::of(rect.placed(element.turn, element.at), ruler.0);
        let white = if colour == 'W' { ",W" } else { "" };
        format!("^FO{x},{y}^GB{width},{height},{}{white}", wall.unwrap_or(i64::MAX).min(width).min(height))
    };
    match shape {
        Shape::Figure(own) => figure(own, colour, ruler.0)
            .map(|command| format!("^FO{}{command}", ruler.at(element.at)))
            .into_iter()
            .collect(),
        Shape::Box { size, walls } if ruler.dots(walls.width) == ruler.dots(walls.height) => {
            vec![boxed(Rect::new(Default::default(), *size), Some(ruler.dots(walls.width).max(1)))]
        }
        Shape::Box { .. } | Shape::Undrawn(_) => {
            shape.rects().into_iter().flatten().map(|rect| boxed(rect, None)).collect()
        }
    }
}

pub fn figure(figure: &Figure, colour: char, dot: Size) -> Option<String> {
    let ruler = Ruler(dot);
    let (width, height) = (ruler.dots(figure.size.width), ruler.dots(figure.size.height));
    let wall = match figure.fill {
        Tile::BLANK => ruler.dots(figure.wall).max(1),
        Tile::SOLID => width.min(height),
        _ => return None,
    };
    match &figure.outline {
        Outline::Ellipse if width.max(height) > LARGEST_ELLIPSE || width.min(height) < 3 => None,
        Outline::Ellipse if width == height => Some(format!("^GC{width},{wall},{colour}")),
        Outline::Ellipse => Some(format!("^GE{width},{height},{wall},{colour}")),
        Outline::Rounded(radius) => {
            let eighth = figure.size.width.min(figure.size.height) / 16;
            let eighths = radius.in_units(eighth).min(8);
            ((eighth * eighths - *radius).abs() <= dot.width * 2)
                .then(|| format!("^GB{width},{height},{wall},{colour},{eighths}"))
        }
        Outline::Polygon(corners) => {
            // A parallelogram whose top and bottom are level and equally long.
            let side = |y: Length| {
                let mut xs: Vec<Length> =
                    corners.iter().filter(|corner| corner.y == y).map(|corner| corner.x).collect();
                xs.sort();
                <[Length; 2]>::try_from(xs).ok()
            };
            let (top, bottom) = (side(Length::ZERO)?, side(figure.size.height)?);
            let (thickness, run) = (top[1] - top[0], ruler.dots((top[0] - bottom[0]).abs()));
            let is_diagonal = corners.len() == 4
                && figure.fill == Tile::SOLID
                && thickness == bottom[1] - bottom[0]
                && run.min(height) >= 3;
            is_diagonal.then(|| {
                format!(
                    "^GD{run},{height},{},{colour},{}",
                    ruler.dots(thickness).max(1),
                    if top[0] < bottom[0] { 'L' } else { 'R' }
                )
            })
        }
    }
}
