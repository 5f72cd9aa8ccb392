//! Draws the bars or cells of a bar code.

use super::canvas::Canvas;
use super::hexagons;
use crate::evaluate::is_guard;
use crate::model::{Barcode, Length, Point, Rect, Size};
use crate::symbology::{Pattern, Row};

pub fn draw(canvas: &mut Canvas, barcode: &Barcode, pattern: &Pattern, body: Size) {
    let Barcode { module, wide, height, .. } = *barcode;
    match pattern {
        Pattern::Modules(widths) => {
            bars(canvas, widths.iter().map(|&width| module * width), height);
            let starts =
                widths.iter().scan(0, |at, &width| Some((std::mem::replace(at, *at + i64::from(width)), width)));
            for (at, width) in starts.step_by(2).filter(|&(at, _)| is_guard(barcode, at)) {
                canvas.fill(Rect::new(Point::new(module * at, height), Size::new(module * width, barcode.guards)));
            }
        }
        Pattern::TwoWidth(elements) => bars(canvas, elements.iter().map(|&is| if is { wide } else { module }), height),
        Pattern::Postal(talls) => {
            for (&tall, index) in talls.iter().zip(0_i64..) {
                // POSTNET's short bars are 0.05 inch beside tall ones of 0.125.
                let top = if tall { Length::ZERO } else { height * 3 / 5 };
                canvas.fill(Rect::new(Point::new((module + wide) * index, top), Size::new(module, height - top)));
            }
        }
        Pattern::Matrix(grid) => {
            for (row, y) in grid.cells.chunks(grid.width.max(1)).zip(0_i64..) {
                for (_, x) in row.iter().zip(0_i64..).filter(|&(&black, _)| black) {
                    canvas.fill(Rect::new(Point::new(module * x, height * y), Size::new(module, height)));
                }
            }
        }
        Pattern::Stacked(rows) => stacked(canvas, rows, module, height),
        Pattern::Hexagons(grid) => hexagons::draw(canvas, grid, module),
    }
    if barcode.bearers {
        barcode.bearer_bars(body).into_iter().for_each(|bar| canvas.fill(bar));
    }
}

/// The rows of bars share the height that the separators leave. In a very low symbol those shrink too.
fn stacked(canvas: &mut Canvas, rows: &[Row], module: Length, height: Length) {
    let separators = rows.iter().filter(|row| row.is_separator()).count() as i64;
    let shares: i64 = rows.iter().filter(|row| !row.is_separator()).map(|row| i64::from(row.height)).sum();
    let separator = module.min(height / (2 * separators).max(1));
    let mut top = Length::ZERO;
    for row in rows {
        let share = (height - separator * separators) * i64::from(row.height) / shares.max(1);
        let size = Size::new(module, if row.is_separator() { separator } else { share });
        for (_, x) in row.cells.iter().zip(0_i64..).filter(|&(&black, _)| black) {
            canvas.fill(Rect::new(Point::new(module * x, top), size));
        }
        top = top + size.height;
    }
}

/// `widths` alternate between bars and spaces.
fn bars(canvas: &mut Canvas, widths: impl Iterator<Item = Length>, height: Length) {
    let places = widths.scan(Length::ZERO, |x, width| Some((std::mem::replace(x, *x + width), width)));
    canvas.bars(places.step_by(2), Length::ZERO, height);
}
