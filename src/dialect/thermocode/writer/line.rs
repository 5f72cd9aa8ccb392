//! The frame of a command.

use std::fmt::Arguments;

use super::super::{ENCODING, ESC, LEAD_IN, LINE_END};

pub trait Lines {
    fn line(&mut self, command: Arguments<'_>);

    /// A header line, then the bytes that it has counted.
    fn download(&mut self, header: Arguments<'_>, data: &[u8]);
}

impl Lines for Vec<u8> {
    fn line(&mut self, command: Arguments<'_>) {
        self.extend(LEAD_IN);
        ENCODING.encode_into(&command.to_string(), self);
        self.extend(LINE_END);
    }

    fn download(&mut self, header: Arguments<'_>, data: &[u8]) {
        self.line(header);
        self.push(ESC);
        self.extend(data);
    }
}
