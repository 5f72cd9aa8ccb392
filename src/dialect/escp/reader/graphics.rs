//! Bit images, which come in columns, and the raster graphics of ESC/P2, which come in rows.

use super::Printer;
use crate::bitmap::Bitmap;
use crate::diagnostic::{Code, Diagnostics};
use crate::dialect::escp::ast::{Graphics, Raster};
use crate::dialect::escp::lexer::runs;
use crate::dialect::escp::pins::{Density, Pins, column_bytes};
use crate::form::Carriage;
use crate::model::{Length, Size};
use crate::source::Span;

/// The columns of a longer band are past the right margin at any density.
const MOST_COLUMNS: usize = 8192;

impl Printer {
    pub(super) fn draw(
        &mut self,
        graphics: Graphics<'_>,
        span: Span,
        carriage: &mut Carriage,
        diagnostics: &mut Diagnostics,
    ) {
        let columns = |mode, dots, bytes, rows: Option<u32>, pins| {
            let density = Density::of(mode)?;
            Some((from_columns(dots, bytes, rows.unwrap_or(density.rows()))?, density.dot(pins)))
        };
        let band = match graphics {
            Graphics::Columns { mode, dots } => columns(mode, dots, column_bytes(mode), None, self.mode.pins),
            Graphics::NineDots { mode, dots } => columns(mode, dots, 2, Some(9), Pins::Nine),
            Graphics::Raster(raster) => {
                if !self.is_raster {
                    let message = "raster graphics are printed, though no `ESC ( G` has selected their mode";
                    diagnostics.note(Code::Assumed, span, message);
                }
                let unit = Length::INCH / 3600;
                from_rows(&raster).map(|bitmap| (bitmap, Size::new(unit * raster.across, unit * raster.down)))
            }
            Graphics::RasterMode => return self.is_raster = true,
            Graphics::Reassign { .. } => return,
        };
        let Some((bitmap, dot)) = band else {
            return diagnostics.error(Code::Limit, span, "this band of graphics is too large");
        };
        self.line.print(carriage);
        let room = (carriage.margins.right - carriage.at.x).in_units(dot.width);
        let passes_margin = |row| bitmap.black_runs(row).any(|run| i64::from(run.end) > room);
        if i64::from(bitmap.width()) > room && (0..bitmap.height()).any(passes_margin) {
            diagnostics.warning(Code::PrinterLimit, span, "the printer drops the dots that are past the right margin");
        }
        carriage.band(bitmap, dot, span);
    }
}

/// The top bit of a column's first byte is its top dot.
pub fn from_columns(dots: &[u8], column_bytes: usize, rows: u32) -> Option<Bitmap> {
    let columns = dots.chunks_exact(column_bytes.max(1)).take(MOST_COLUMNS);
    let mut bitmap = Bitmap::new(u32::try_from(columns.len()).ok()?, rows).ok()?;
    for (column, x) in columns.zip(0..) {
        for (&byte, top) in column.iter().zip((0..).step_by(8)).filter(|(byte, _)| **byte != 0) {
            (0..8).filter(|bit| byte & 0x80 >> bit != 0).for_each(|bit| bitmap.set(x, top + bit, true));
        }
    }
    Some(bitmap)
}

fn from_rows(raster: &Raster<'_>) -> Option<Bitmap> {
    let mut unpacked = Vec::new();
    if raster.is_packed {
        runs(raster.data).for_each(|(bytes, times)| (0..times).for_each(|_| unpacked.extend_from_slice(bytes)));
    }
    let data = if raster.is_packed { &unpacked } else { raster.data };
    let mut bitmap = Bitmap::new(raster.width.into(), raster.rows.into()).ok()?;
    for (row, y) in data.chunks(bitmap.stride().max(1)).zip(0..bitmap.height()) {
        bitmap.set_row(y, row);
    }
    Some(bitmap)
}
