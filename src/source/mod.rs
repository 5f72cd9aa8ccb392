//! A job's bytes, however the file was saved, and places in them.

mod encoding;
mod form;
mod locate;
pub mod notation;
pub mod notebook;
mod span;
mod stream;
#[cfg(test)]
mod tests;
mod transcript;

use std::io::{Read, Seek};

pub use encoding::Encoding;
pub use form::{Form, saved_text};
pub use locate::{Location, locate};
pub use span::{Span, Spanned};
pub use stream::{Stream, Window};
pub use transcript::Transcript;

/// A file is read once for its labels and again to locate what was found, so it must be able to rewind.
pub trait Input: Read + Seek {}

impl<T: Read + Seek> Input for T {}

/// What must be known of a dialect to read its files as text.
#[derive(Clone, Copy, Debug)]
pub struct Conventions {
    /// The control bytes that start commands. A file that spells one and holds none is in readable notation.
    /// Where commands are lines of text this is LF, and a first line that ends in `<LF>` shows the notation.
    pub controls: &'static [u8],
    /// What a line break in readable notation stands for; empty where commands are not lines.
    pub line_end: &'static [u8],
    /// The printer's character set, unless the user names another.
    pub encoding: Encoding,
    pub printable: Option<&'static Printable>,
}

/// A printer's mode in which a pair of printable characters stands for any other byte, and control bytes are ignored.
#[derive(Debug)]
pub struct Printable {
    /// The pair that shows a file to be in this mode, if it holds no control byte of its dialect's.
    pub sign: [u8; 2],
    pub pair: fn(u8, u8) -> Option<u8>,
    /// The first of the pair, if the byte needs one, and the last.
    pub spell: fn(u8) -> (Option<u8>, u8),
}

impl Printable {
    /// The printer ignores line ends, and the hosts that need this mode need short lines.
    pub fn lines(&self, bytes: &[u8]) -> Vec<u8> {
        let spelt = |&byte: &u8| {
            let (first, last) = (self.spell)(byte);
            first.into_iter().chain([last])
        };
        bytes.chunks(36).flat_map(|line| line.iter().flat_map(spelt).chain(*b"\r\n")).collect()
    }
}
