//! Dot graphics: a byte is a column of six dots, with its lowest bit on top.

use super::super::BAND_ROWS;
use super::Obeying;
use crate::bitmap::Bitmap;
use crate::diagnostic::Code;

impl Obeying<'_> {
    pub(super) fn dots(&mut self, columns: &[u8]) {
        let (dot, at) = (self.printer.density, self.carriage.at);
        let hidden = (self.printer.modes.origin.x - at.x).in_units(dot.width).clamp(0, columns.len() as i64);
        let (lost, shown) = columns.split_at_checked(hidden as usize).unwrap_or_default();
        if lost.iter().any(|column| column % (1 << BAND_ROWS) != 0) {
            let message = "the printer discards dots left of the print reference";
            self.diagnostics.warning(Code::PrinterLimit, self.span, message);
        }
        let Ok(mut bitmap) = Bitmap::new(shown.len() as u32, BAND_ROWS) else { return };
        for (column, x) in shown.iter().zip(0..) {
            (0..BAND_ROWS).filter(|row| column >> row & 1 == 1).for_each(|row| bitmap.set(x, row.into(), true));
        }
        // On whole rows, so that pictures side by side are not taken for interleaved passes of one.
        (self.carriage.at.x, self.carriage.at.y) = (at.x + dot.width * hidden, at.y.snapped(dot.height));
        self.carriage.band(bitmap, dot, self.span);
        self.carriage.at.y = at.y;
    }
}
