//! Spells pictures, and remembers the logos that the printer holds.

use std::collections::HashMap;
use std::sync::Arc;

use super::line::Lines;
use crate::bitmap::Bitmap;
use crate::dialect::names::Names;
use crate::model::Picture;

/// One short of its field, so that a space always follows.
const LONGEST_NAME: usize = 9;

pub struct Logos {
    names: Names,
    sent: HashMap<String, Arc<Picture>>,
}

impl Default for Logos {
    fn default() -> Logos {
        Logos { names: Names::new(LONGEST_NAME, false), sent: HashMap::new() }
    }
}

impl Logos {
    pub fn name(&mut self, picture: &Picture) -> Option<String> {
        let name = picture.name.as_deref()?;
        // A logo that some other job downloaded is found only under its own name, which may fill the field.
        let is_legal =
            name.len() == LONGEST_NAME + 1 && name.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b'_');
        Some(if is_legal { name.to_owned() } else { self.names.of(name) })
    }

    /// The name of a format's own `number`th graphic.
    pub fn local_name(&mut self, number: usize) -> String {
        self.names.of(&format!("\0image{number}"))
    }

    /// Sends a named picture unless the printer has it. Returns whether it replaces another.
    pub fn store(&mut self, picture: &Arc<Picture>, out: &mut Vec<u8>) -> bool {
        let (Some(name), Some(bitmap)) = (self.name(picture), &picture.bitmap) else { return false };
        if self.sent.get(&name) == Some(picture) {
            return false;
        }
        download("GV", &name, bitmap, out);
        self.sent.insert(name, picture.clone()).is_some()
    }

    pub fn forget(&mut self) {
        self.sent.clear();
    }
}

/// Style 0: each row is a count, high byte first, and its bytes up to the last that has ink.
pub fn download(command: &str, name: &str, bitmap: &Bitmap, out: &mut Vec<u8>) {
    let mut data = Vec::new();
    for row in bitmap.rows() {
        let inked = row.iter().rposition(|&byte| byte != 0).map_or(0, |last| last + 1);
        data.extend(u16::try_from(inked).unwrap_or(u16::MAX).to_be_bytes());
        data.extend(row.iter().take(inked));
    }
    let (width, height, size) = (bitmap.width(), bitmap.height(), data.len());
    out.download(format_args!("{command}{name:<10}{width:04}{height:04}0{size:05}"), &data);
}
