//! Spells pictures, and remembers the logos that the printer holds.

use std::collections::HashMap;
use std::sync::Arc;

use super::format::Ruler;
use super::{LONGEST_NAME, drive};
use crate::dialect::names::Names;
use crate::dialect::zpl::graphic::to_hex;
use crate::model::{Image, Picture, Point};

/// The most bytes in one `^GF`.
const MOST_INLINE_BYTES: usize = 99_999;

pub struct Logos {
    names: Names,
    sent: HashMap<String, Arc<Picture>>,
}

impl Default for Logos {
    fn default() -> Logos {
        Logos { names: Names::new(LONGEST_NAME, true), sent: HashMap::new() }
    }
}

impl Logos {
    /// A logo that some other job downloaded is found only under its own extension. Any other becomes a `.GRF`,
    /// with its old extension in its name, where it cannot replace a namesake.
    fn name(&mut self, picture: &Picture) -> Option<String> {
        let name = picture.name.as_deref()?;
        let own = name.rsplit_once('.').filter(|(_, extension)| ["PNG", "BMP", "PCX"].contains(extension));
        let (stem, extension) = own.filter(|_| picture.bitmap.is_none()).unwrap_or((name, "GRF"));
        Some(format!("{}{}.{extension}", drive(picture.memory), self.names.of(stem)))
    }

    /// Sends a named picture unless the printer has it.
    pub fn store(&mut self, picture: &Arc<Picture>, out: &mut Vec<u8>) {
        let (Some(name), Some(bitmap)) = (self.name(picture), &picture.bitmap) else { return };
        if self.sent.get(&name) != Some(picture) {
            out.extend(
                format!("~DG{name},{},{},{}\n", bitmap.bytes().len(), bitmap.stride(), to_hex(bitmap.rows())).bytes(),
            );
            self.sent.insert(name, picture.clone());
        }
    }

    pub fn forget(&mut self) {
        self.sent.clear();
    }

    pub fn place(&mut self, at: Point, image: &Image, ruler: Ruler) -> Vec<String> {
        if let Some(name) = self.name(&image.picture) {
            return vec![format!(
                "^FO{}^XG{name},{},{}",
                ruler.at(at),
                ruler.dots(image.dot.width),
                ruler.dots(image.dot.height)
            )];
        }
        let Some(bitmap) = &image.picture.bitmap else { return Vec::new() };
        // Only a stored graphic can be magnified.
        let [width, height] = [image.size().width, image.size().height].map(|side| ruler.dots(side) as u32);
        let enlarged = (image.dot != ruler.0).then(|| bitmap.resized(width, height).ok()).flatten();
        let bitmap = enlarged.as_ref().unwrap_or(bitmap);
        let stride = bitmap.stride().max(1);
        let rows = MOST_INLINE_BYTES / stride;
        let bands = bitmap.bytes().chunks(rows * stride).zip(0..).map(|(band, number)| {
            let (x, y, size) = (ruler.dots(at.x), ruler.dots(at.y) + number * rows as i64, band.len());
            format!("^FO{x},{y}^GFA,{size},{size},{stride},{}", to_hex(band.chunks(stride)))
        });
        bands.collect()
    }
}
