//! The printer's memory for named images and formats.

use std::collections::HashMap;

use crate::model::Memory;

/// Commands that use a file do not name its drive, so the one that was stored last is found.
#[derive(Clone, PartialEq)]
pub struct Drives<T> {
    files: HashMap<String, Vec<(Memory, T)>>,
}

impl<T> Default for Drives<T> {
    fn default() -> Drives<T> {
        Drives { files: HashMap::new() }
    }
}

impl<T> Drives<T> {
    pub fn store(&mut self, drive: Memory, name: String, file: T) {
        let copies = self.files.entry(name).or_default();
        copies.retain(|(other, _)| !is_same(*other, drive));
        copies.push((drive, file));
    }

    pub fn find(&self, name: &str) -> Option<&T> {
        self.files.get(name)?.last().map(|(_, file)| file)
    }

    pub fn delete(&mut self, drive: Memory, name: &str) {
        if let Some(copies) = self.files.get_mut(name) {
            copies.retain(|(other, _)| !is_same(*other, drive));
            if copies.is_empty() {
                self.files.remove(name);
            }
        }
    }

    pub fn erase(&mut self, drive: Memory) {
        self.files.retain(|_, copies| {
            copies.retain(|(other, _)| !is_same(*other, drive));
            !copies.is_empty()
        });
    }
}

/// The current drive is flash on a printer without an expansion card.
fn is_same(one: Memory, other: Memory) -> bool {
    let settled = |memory| if memory == Memory::Unstated { Memory::Lasting } else { memory };
    settled(one) == settled(other)
}
