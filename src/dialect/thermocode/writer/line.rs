//! The frame of a command.

use std::fmt::Arguments;

use super::super::ENCODING;

/// The most characters in a line of a format, not counting its end.
pub const LONGEST_LINE: usize = 150;

pub trait Lines {
    fn line(&mut self, command: Arguments<'_>);

    /// A header line, then the bytes that it has counted.
    fn download(&mut self, header: Arguments<'_>, data: &[u8]);
}

impl Lines for Vec<u8> {
    fn line(&mut self, command: Arguments<'_>) {
        self.extend(b"\x1b0");
        ENCODING.encode_into(&command.to_string(), self);
        self.extend(b"\r\n");
    }

    fn download(&mut self, header: Arguments<'_>, data: &[u8]) {
        self.line(header);
        self.push(0x1b);
        self.extend(data);
    }
}
