//! The printer's memory for named images and formats.

use crate::diagnostic::Diagnostics;
use crate::dialect::limits::Kept;
use crate::model::Memory;
use crate::source::Span;

/// Commands that use a file do not name its drive, so the one that was stored last is found.
#[derive(Clone, PartialEq)]
pub struct Drives<T> {
    files: Kept<String, Vec<File<T>>>,
}

#[derive(Clone, PartialEq)]
struct File<T> {
    drive: Memory,
    content: T,
    bytes: usize,
}

impl<T> Default for Drives<T> {
    fn default() -> Drives<T> {
        Drives { files: Kept::default() }
    }
}

impl<T> Drives<T> {
    pub fn store(
        &mut self,
        drive: Memory,
        name: String,
        content: T,
        bytes: usize,
        span: Span,
        diagnostics: &mut Diagnostics,
    ) {
        self.delete(drive, &name);
        let mut copies = self.files.get_mut(&name).map(std::mem::take).unwrap_or_default();
        copies.push(File { drive, content, bytes });
        let bytes = copies.iter().map(|copy| copy.bytes).sum();
        self.files.insert(name, copies, bytes, span, diagnostics);
    }

    pub fn find(&self, name: &str) -> Option<&T> {
        self.files.get(name)?.last().map(|file| &file.content)
    }

    pub fn delete(&mut self, drive: Memory, name: &str) {
        if let Some(copies) = self.files.get_mut(name) {
            copies.retain(|copy| !is_same(copy.drive, drive));
            if copies.is_empty() {
                self.files.remove(name);
            }
        }
    }

    pub fn erase(&mut self, drive: Memory) {
        self.files.iter_mut().for_each(|(_, copies)| copies.retain(|copy| !is_same(copy.drive, drive)));
        self.files.retain(|_, copies| !copies.is_empty());
    }
}

/// The current drive is flash on a printer without an expansion card.
fn is_same(one: Memory, other: Memory) -> bool {
    let settled = |memory| if memory == Memory::Unstated { Memory::Lasting } else { memory };
    settled(one) == settled(other)
}
