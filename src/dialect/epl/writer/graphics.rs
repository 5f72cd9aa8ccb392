//! Spells pictures, and remembers those that the printer holds.

use std::collections::HashMap;
use std::sync::Arc;

use super::{LONGEST_NAME, name_of, quoted_name};
use crate::bitmap::{Bitmap, pcx};
use crate::dialect::names::Names;
use crate::model::Picture;

pub struct Graphics {
    names: Names,
    sent: HashMap<String, Arc<Picture>>,
}

impl Default for Graphics {
    fn default() -> Graphics {
        Graphics { names: Names::new(LONGEST_NAME, false), sent: HashMap::new() }
    }
}

/// `GW`, in which 0 is black.
pub fn direct(at: &str, bitmap: &Bitmap) -> Vec<u8> {
    let head = format!("GW{at},{},{},", bitmap.stride(), bitmap.height());
    head.bytes().chain(bitmap.bytes().iter().map(|byte| !byte)).chain([b'\n']).collect()
}

impl Graphics {
    /// The name of a picture that has one, or that stands in `place` of a form. Appends its download if the printer
    /// lacks it, which is not remembered until [`Graphics::keep`].
    pub fn download(
        &mut self,
        picture: &Arc<Picture>,
        place: Option<(&str, usize)>,
        out: &mut Vec<u8>,
    ) -> Option<String> {
        let name = match (&picture.name, place) {
            (Some(name), _) => name_of(&mut self.names, name),
            (None, place) => place.map(|(form, number)| self.names.of(&format!("{form:.5}_{number}\0{form}")))?,
        };
        if let Some(bitmap) = picture.bitmap.as_ref().filter(|_| self.sent.get(&name) != Some(picture)) {
            let (quoted, file) = (quoted_name(&name), pcx::encode(bitmap));
            let size = format!("{}\n", file.len());
            out.extend(
                [b"\nGK", &quoted[..], b"\nGK", &quoted, b"\nGM", &quoted, size.as_bytes(), &file, b"\n"].concat(),
            );
        }
        Some(name)
    }

    pub fn keep(&mut self, pictures: &[(String, Arc<Picture>)]) {
        self.sent.extend(pictures.iter().cloned());
    }

    /// Sends a named picture unless the printer has it.
    pub fn store(&mut self, picture: &Arc<Picture>, out: &mut Vec<u8>) -> Option<String> {
        let name = self.download(picture, None, out)?;
        self.sent.insert(name.clone(), picture.clone());
        Some(name)
    }

    pub fn forget(&mut self) {
        self.sent.clear();
    }
}
