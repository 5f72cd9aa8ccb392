//! The printer's memory for named images and formats.

use std::collections::HashMap;

pub const RAM: u8 = b'A';
pub const FLASH: u8 = b'B';
pub const CURRENT: u8 = b'C';
pub const ALL: [u8; 4] = [RAM, FLASH, b'D', b'E'];

/// Commands that use a file do not name its drive, so the one that was stored last is found.
pub struct Drives<T> {
    files: HashMap<String, Vec<(u8, T)>>,
}

impl<T> Default for Drives<T> {
    fn default() -> Drives<T> {
        Drives { files: HashMap::new() }
    }
}

impl<T> Drives<T> {
    pub fn store(&mut self, drive: u8, name: String, file: T) {
        let copies = self.files.entry(name).or_default();
        copies.retain(|(other, _)| *other != drive);
        copies.push((drive, file));
    }

    pub fn find(&self, name: &str) -> Option<&T> {
        self.files.get(name)?.last().map(|(_, file)| file)
    }

    pub fn erase(&mut self, drive: u8) {
        self.files.retain(|_, copies| {
            copies.retain(|(other, _)| *other != drive);
            !copies.is_empty()
        });
    }
}
