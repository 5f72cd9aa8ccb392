//! Puts a file's name into the errors of reading it, which the system's own messages leave out.

use std::io::{self, Read, Seek, SeekFrom};

pub struct Named<T> {
    pub name: String,
    pub input: T,
}

impl<T> Named<T> {
    fn named(&self, error: io::Error) -> io::Error {
        io::Error::new(error.kind(), format!("{}: {error}", self.name))
    }
}

impl<T: Read> Read for Named<T> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.input.read(buffer).map_err(|error| self.named(error))
    }
}

impl<T: Seek> Seek for Named<T> {
    fn seek(&mut self, to: SeekFrom) -> io::Result<u64> {
        self.input.seek(to).map_err(|error| self.named(error))
    }
}
