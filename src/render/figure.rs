//! Draws ellipses, rounded boxes and polygons, row by row.

use super::canvas::Canvas;
use crate::bitmap::Paint;
use crate::model::{Figure, Outline, Point, Size, Tile};

/// Where a row enters and leaves a shape, in dots.
type Run = (f64, f64);

pub fn draw(canvas: &mut Canvas, figure: &Figure) {
    let dot = canvas.dot;
    let dots = |point: Point| (point.x.ratio(dot.width), point.y.ratio(dot.height));
    let size = dots(Point::new(figure.size.width, figure.size.height));
    let wall = dots(Point::new(figure.wall, figure.wall));
    let (corners, radii) = match &figure.outline {
        Outline::Polygon(corners) => (corners.iter().map(|&corner| dots(corner)).collect(), None),
        Outline::Rounded(radius) => (Vec::new(), Some(dots(Point::new(*radius, *radius)))),
        Outline::Ellipse => (Vec::new(), Some((size.0 / 2.0, size.1 / 2.0))),
    };
    for row in canvas.area.y..canvas.area.y.saturating_add(canvas.area.height) {
        let y = row as f64 + 0.5;
        let (walls, insides) = match radii {
            Some(radii) => match (rounded(size, radii, (0.0, 0.0), y), rounded(size, radii, wall, y)) {
                (Some(outer), Some(inner)) => (vec![(outer.0, inner.0), (inner.1, outer.1)], vec![inner]),
                (outer, _) => (outer.into_iter().collect(), Vec::new()),
            },
            None => (edges(&corners).filter_map(|edge| stroke(edge, wall, y)).collect(), inside(&corners, wall, y)),
        };
        insides.into_iter().for_each(|run| paint(canvas, run, row, figure.fill));
        walls.into_iter().for_each(|run| paint(canvas, run, row, Tile::SOLID));
    }
}

pub fn draw_crossed_box(canvas: &mut Canvas, size: Size) {
    let wall = canvas.dot.width * 2;
    let (near, far) = (Point::default(), Point::new(size.width - wall, size.height - wall));
    let (above, below) = (Point { y: near.y, ..far }, Point { x: near.x, ..far });
    for corners in [[near, above, far, below], [near, far, above, below]] {
        draw(canvas, &Figure::polygon(&corners, wall, Tile::BLANK).1);
    }
}

fn paint(canvas: &mut Canvas, (from, to): Run, row: i64, tile: Tile) {
    let area = canvas.area;
    let (from, to) = ((from.round() as i64).max(area.x), (to.round() as i64).min(area.x.saturating_add(area.width)));
    match tile {
        Tile::BLANK => {}
        Tile::SOLID => canvas.bitmap.fill(from - area.x, row - area.y, to.saturating_sub(from), 1, Paint::Over),
        _ => (from..to)
            .filter(|&x| tile.is_black(x, row))
            .for_each(|x| canvas.bitmap.set(x - area.x, row - area.y, true)),
    }
}

/// A row of a box with elliptical corners, after `inset` is taken from each side.
fn rounded(size: (f64, f64), radii: (f64, f64), inset: (f64, f64), y: f64) -> Option<Run> {
    let depth = (y - inset.1).min(size.1 - inset.1 - y);
    let (across, down) = ((radii.0 - inset.0).max(0.0), (radii.1 - inset.1).max(0.0));
    let bend = if depth < down { across * (1.0 - (1.0 - (1.0 - depth / down).powi(2)).max(0.0).sqrt()) } else { 0.0 };
    Some((inset.0 + bend, size.0 - inset.0 - bend)).filter(|run| depth > 0.0 && run.0 < run.1)
}

type Edge = ((f64, f64), (f64, f64));

/// Each from its upper end.
fn edges(corners: &[(f64, f64)]) -> impl Iterator<Item = Edge> {
    corners.iter().zip(corners.iter().cycle().skip(1)).map(|(&a, &b)| if a.1 <= b.1 { (a, b) } else { (b, a) })
}

fn x_at((top, bottom): Edge, y: f64) -> f64 {
    top.0 + (bottom.0 - top.0) * (y - top.1) / (bottom.1 - top.1)
}

/// What a pen of the size `pen` covers of a row on its way along an edge.
fn stroke(edge @ (top, bottom): Edge, pen: (f64, f64), y: f64) -> Option<Run> {
    let (from, to) = ((y - pen.1).max(top.1), y.min(bottom.1));
    let ends = if top.1 == bottom.1 { (top.0, bottom.0) } else { (x_at(edge, from), x_at(edge, to)) };
    (from <= to && pen.0 > 0.0).then(|| (ends.0.min(ends.1), ends.0.max(ends.1) + pen.0))
}

fn inside(corners: &[(f64, f64)], pen: (f64, f64), y: f64) -> Vec<Run> {
    let y = y - pen.1 / 2.0;
    let crossed = edges(corners).filter(|(top, bottom)| top.1 <= y && y < bottom.1);
    let mut crossings: Vec<f64> = crossed.map(|edge| x_at(edge, y) + pen.0 / 2.0).collect();
    crossings.sort_by(f64::total_cmp);
    crossings.as_chunks().0.iter().map(|&[from, to]| (from, to)).collect()
}
