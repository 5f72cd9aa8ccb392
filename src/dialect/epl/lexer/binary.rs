//! The downloads, whose bytes are counted and not searched for a line end.

use super::Lexer;
use crate::bitmap::MAX_SIDE;
use crate::diagnostic::{Code, Diagnostic};
use crate::syntax::Token;

const LARGEST_FILE: u32 = 16 << 20;

/// What `ES` says of a font, in dots.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct SoftFont {
    pub height: u32,
    pub mean_advance: u32,
    length: usize,
}

impl SoftFont {
    /// The count, rotation and height, then for each glyph its code, its advance, its size and its dots.
    /// Rotation 0 is upright, 1 turned, and 2 has both sets. `None` if the bytes end first.
    pub fn measure(bytes: &[u8]) -> Option<SoftFont> {
        let &[count, rotation, height] = bytes.first_chunk()?;
        let (upright, turned) = (usize::from(height), usize::from(height.div_ceil(8)));
        let sets = [(rotation != 1).then_some(upright), (rotation != 0).then_some(turned)];
        let (mut length, mut advances, mut glyphs) = (3, 0, 0);
        for lines in sets.into_iter().flatten().flat_map(|lines| std::iter::repeat_n(lines, count.into())) {
            let &[_, advance, size] = bytes.get(length..)?.first_chunk()?;
            length += 3 + usize::from(size) * lines;
            (advances, glyphs) = (advances + u32::from(advance), glyphs + 1);
        }
        (length <= bytes.len()).then_some(SoftFont {
            height: height.into(),
            mean_advance: advances / glyphs.max(1),
            length,
        })
    }
}

impl Lexer<'_> {
    /// Drivers put a comma, a line end or nothing ahead of the dots.
    pub(super) fn rows(&mut self) -> Option<()> {
        let row_bytes = self.number("the bytes in a row", 1, MAX_SIDE / 8)?;
        self.comma().then_some(()).or_else(|| self.expected("a comma"))?;
        let rows = self.number("the number of rows", 1, (LARGEST_FILE / row_bytes).min(MAX_SIDE))?;
        if !self.cutter.eat(b",") {
            self.line_end();
        }
        self.blob(row_bytes as usize * rows as usize)
    }

    pub(super) fn file(&mut self) -> Option<()> {
        self.comma();
        let size = self.number("the file's size", 1, LARGEST_FILE)?;
        // A PCX file starts with the byte of a line feed, and then its version.
        if !matches!(self.cutter.ahead(2), [b'\n', 0..=5]) {
            self.line_end();
        }
        self.blob(size as usize)
    }

    pub(super) fn glyphs(&mut self) -> Option<()> {
        let font = SoftFont::measure(self.cutter.unread());
        self.blob(font.map_or(usize::MAX, |font| font.length))
    }

    fn line_end(&mut self) {
        if !self.cutter.eat(b"\n") {
            self.cutter.eat(b"\r\n");
        }
    }

    fn blob(&mut self, length: usize) -> Option<()> {
        let bytes = self.cutter.ahead(length);
        if bytes.len() < length {
            let message = "the job ends inside this download";
            self.finding = Some(Diagnostic::error(Code::Unfinished, self.span(bytes.len()), message));
        }
        self.cutter.push(Token::Blob(bytes), bytes.len());
        self.is_cut_by_length = true;
        Some(())
    }
}
