//! Pictures: as columns of dots where they are plain, and as PCX files where they are turned, magnified or stored.

use super::super::UNIT;
use super::files::Files;
use super::ticket::Ticket;
use crate::bitmap::{Bitmap, pcx};
use crate::model::{Element, Image, Turn};

pub fn pcx_file(bitmap: &Bitmap) -> Vec<u8> {
    let file = pcx::encode(bitmap);
    [format!("<pcx><G{}>", file.len()).into_bytes(), file].concat()
}

impl Ticket<'_> {
    pub fn image(&mut self, element: &Element, image: &Image, files: &Files) {
        let (row, column) = self.dots(element.at);
        self.turn_to(element.turn);
        self.magnify(self.times(image.dot.height), self.times(image.dot.width));
        let start = format!("<SP{row},{column}>");
        match (files.call(&image.picture), &image.picture.bitmap) {
            (Some(call), _) => self.send(&(start + &call)),
            (None, Some(bitmap)) if element.turn == Turn::None && image.dot == self.dot => {
                self.columns(bitmap, row, column)
            }
            (None, Some(bitmap)) => {
                self.send(&start);
                self.bytes.extend(pcx_file(bitmap));
            }
            (None, None) => {}
        }
        self.send("\n");
    }

    fn columns(&mut self, bitmap: &Bitmap, row: i64, column: i64) {
        for top in (0..bitmap.height()).step_by(UNIT as usize) {
            let mut strip = vec![0_u8; bitmap.width() as usize];
            for y in top..bitmap.height().min(top + UNIT) {
                for x in bitmap.black_runs(y).flatten() {
                    strip.get_mut(x as usize).into_iter().for_each(|byte| *byte |= 0x80 >> (y - top));
                }
            }
            self.send(&format!("<RC{},{column}><G{}>", row + i64::from(top), strip.len()));
            self.bytes.extend(strip);
        }
    }
}
