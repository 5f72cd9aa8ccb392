//! Draws a MaxiCode. Distances are in pitches, from the centre of one hexagon to the next in its row.

use super::canvas::Canvas;
use crate::bitmap::Paint;
use crate::model::Length;
use crate::symbology::{Grid, HEXAGON_HEIGHT, HEXAGON_ROW_PITCH};

/// Dark hexagons are a little smaller than their cells, to allow for the spread of ink.
const INKED_SHARE: f64 = 0.9;
/// The radii of the bull's eye, between which lie three dark rings and two light ones.
const EYE: (f64, f64) = (HEXAGON_HEIGHT / 2.0, 4.5);
/// The row and column on which it is centred.
const EYE_CELL: (usize, usize) = (16, 14);

/// A dot is dark if its centre is, since the pitch is no whole number of dots.
pub fn draw(canvas: &mut Canvas, grid: &Grid, pitch: Length) {
    let (area, across, down) = (canvas.area, canvas.dot.width.ratio(pitch), canvas.dot.height.ratio(pitch));
    // Where dots are coarse, the gaps would swallow whole hexagons.
    let share = if across.max(down) > 0.25 { 1.0 } else { INKED_SHARE };
    for y in 0..area.height {
        for x in 0..area.width {
            let point = (((area.x + x) as f64 + 0.5) * across, ((area.y + y) as f64 + 0.5) * down);
            if is_in_ring(point) || is_in_hexagon(grid, point, share) {
                canvas.bitmap.fill(x, y, 1, 1, Paint::Over);
            }
        }
    }
}

fn indent(row: usize) -> f64 {
    (row % 2) as f64 / 2.0
}

fn offset_from((row, column): (usize, usize), (x, y): (f64, f64)) -> (f64, f64) {
    let centre = (column as f64 + 0.5 + indent(row), row as f64 * HEXAGON_ROW_PITCH + HEXAGON_HEIGHT / 2.0);
    ((x - centre.0).abs(), (y - centre.1).abs())
}

fn is_in_ring(point: (f64, f64)) -> bool {
    let ((x, y), (inner, outer)) = (offset_from(EYE_CELL, point), EYE);
    let band = (x.hypot(y) - inner) / (outer - inner) * 5.0;
    (0.0..5.0).contains(&band) && band % 2.0 < 1.0
}

fn is_in_hexagon(grid: &Grid, point: (f64, f64), share: f64) -> bool {
    let lower = (point.1 / HEXAGON_ROW_PITCH) as usize;
    (lower.saturating_sub(1)..=lower).filter(|row| *row < grid.height).any(|row| {
        let column = ((point.0 - indent(row)) as usize).min(grid.width.saturating_sub(1));
        let (x, y) = offset_from((row, column), point);
        grid.cells.get(row * grid.width + column) == Some(&true)
            && x.max(x / 2.0 + y * HEXAGON_ROW_PITCH) <= share / 2.0
    })
}
