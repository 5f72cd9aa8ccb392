//! Bit images, which come in columns, and the raster graphics of ESC/P2, which come in rows.

use super::Printer;
use crate::bitmap::Bitmap;
use crate::diagnostic::{Code, Diagnostics};
use crate::dialect::escp::ast::{Graphics, Raster};
use crate::dialect::escp::lexer::runs;
use crate::dialect::escp::pins::{Density, Pins, column_bytes};
use crate::form::{Carriage, from_columns};
use crate::model::{Length, Size};
use crate::source::Span;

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
        carriage.band(bitmap, dot, span);
    }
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
