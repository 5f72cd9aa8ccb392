//! Reads a saved file as the bytes that the printer would receive, a little at a time.

use std::io::{self, Read, SeekFrom};

use super::form::{Form, LOOKAHEAD, Piece};
use super::notebook::Notebook;
use super::{Input, Span};

const CHUNK: usize = 1 << 16;

/// The pieces of a file, in order.
pub struct Pieces<'a> {
    input: &'a mut dyn Input,
    form: Form,
    buffer: Vec<u8>,
    used: usize,
    ended: bool,
}

impl<'a> Pieces<'a> {
    pub fn new(input: &'a mut dyn Input, form: Form, offset: u64) -> io::Result<Pieces<'a>> {
        input.seek(SeekFrom::Start(offset))?;
        Ok(Pieces { input, form, buffer: Vec::new(), used: 0, ended: false })
    }

    /// The next piece and its length in the file.
    pub fn next(&mut self) -> io::Result<Option<(Piece, usize)>> {
        if !self.ended && self.buffer.len() - self.used < LOOKAHEAD {
            self.buffer.drain(..self.used);
            self.used = 0;
            self.ended = self.input.take(CHUNK as u64).read_to_end(&mut self.buffer)? < CHUNK;
        }
        let next = self.form.piece(self.buffer.get(self.used..).unwrap_or_default());
        self.used += next.map_or(0, |(_, length)| length);
        Ok(next)
    }
}

/// The part of a job that a reader may look at.
#[derive(Clone, Copy, Debug)]
pub struct Window<'a> {
    pub bytes: &'a [u8],
    /// The offset of the first byte in the job.
    pub base: u64,
    /// Whether the job ends with these bytes.
    pub is_last: bool,
    /// Only an editor asks for one.
    pub notebook: Option<&'a Notebook>,
}

impl<'a> Window<'a> {
    /// Bytes that nothing follows.
    pub fn whole(bytes: &'a [u8], base: u64) -> Window<'a> {
        Window { bytes, base, is_last: true, notebook: None }
    }
}

/// A job's bytes. Memory follows the longest command, since what was used is let go.
pub struct Stream<'a> {
    pieces: Pieces<'a>,
    previous: Option<Piece>,
    buffer: Vec<u8>,
    used: usize,
    base: u64,
    ended: bool,
    /// Characters of a Unicode file for which the printer's character set has no byte.
    pub unmappable: Vec<(char, Span)>,
}

impl<'a> Stream<'a> {
    pub fn new(input: &'a mut dyn Input, form: Form, base: u64) -> io::Result<Stream<'a>> {
        let pieces = Pieces::new(input, form, form.mark as u64)?;
        Ok(Stream { pieces, previous: None, buffer: Vec::new(), used: 0, base, ended: false, unmappable: Vec::new() })
    }

    pub fn window(&self) -> Window<'_> {
        let bytes = self.buffer.get(self.used..).unwrap_or_default();
        Window { is_last: self.ended, ..Window::whole(bytes, self.base + self.used as u64) }
    }

    pub fn advance(&mut self, count: usize) {
        self.used = self.used.saturating_add(count).min(self.buffer.len());
    }

    /// Widens the window. It at least doubles, so that a long command is not scanned over and over.
    pub fn refill(&mut self) -> io::Result<()> {
        self.buffer.drain(..self.used);
        self.base += self.used as u64;
        self.used = 0;
        let wanted = self.buffer.len().max(CHUNK);
        let form = self.pieces.form;
        if form.is_raw() {
            self.buffer.reserve(CHUNK);
            self.ended = self.pieces.input.take(wanted as u64).read_to_end(&mut self.buffer)? < wanted;
            return Ok(());
        }
        let goal = self.buffer.len() + wanted;
        while self.buffer.len() < goal {
            let Some((piece, _)) = self.pieces.next()? else {
                self.ended = true;
                break;
            };
            let at = self.base + self.buffer.len() as u64;
            if let (false, Piece::Character(character)) =
                (form.translate(self.previous, piece, &mut self.buffer), piece)
            {
                self.unmappable.push((character, Span::new(at, at + 1)));
            }
            self.previous = Some(piece);
        }
        Ok(())
    }
}
