//! How a job was saved: as the printer's bytes, as Unicode text, or in readable notation.

use super::notation::{self, spelt_byte};
use super::{Conventions, Encoding, Printable};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Storage {
    Bytes,
    Utf8,
    Utf16 { big_endian: bool },
}

#[derive(Clone, Copy, Debug)]
pub struct Form {
    storage: Storage,
    readable: bool,
    printable: Option<&'static Printable>,
    is_unicode: bool,
    /// The length of the byte-order mark.
    pub mark: usize,
    pub conventions: Conventions,
}

/// What one piece of a file stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Piece {
    Byte(u8),
    Character(char),
    Spelt(u8),
    /// A line break of a file in readable notation.
    LineBreak,
    /// A byte that the printer drops.
    Ignored(u8),
}

/// How many file bytes `Form::piece` may need to see.
pub const LOOKAHEAD: usize = 2 * notation::LONGEST;

impl Form {
    /// Judges a file by its first bytes.
    pub fn of(head: &[u8], conventions: Conventions) -> Form {
        let (storage, mark) = match head {
            [0xef, 0xbb, 0xbf, ..] => (Storage::Utf8, 3),
            [0xff, 0xfe, ..] => (Storage::Utf16 { big_endian: false }, 2),
            [0xfe, 0xff, ..] => (Storage::Utf16 { big_endian: true }, 2),
            _ => (unmarked_utf16(head).unwrap_or(Storage::Bytes), 0),
        };
        let mut form = Form {
            storage,
            readable: false,
            printable: None,
            is_unicode: storage != Storage::Bytes,
            mark,
            conventions,
        };
        form.readable = form.spells_its_controls(head.get(mark..).unwrap_or_default());
        form.printable = conventions
            .printable
            .filter(|mode| !form.readable && form.is_in(mode, head.get(mark..).unwrap_or_default()));
        if form.readable && storage == Storage::Bytes {
            form.storage = Storage::Utf8;
            // The head may end inside a character.
            form.is_unicode = str::from_utf8(head).err().is_none_or(|error| error.error_len().is_none());
        }
        form
    }

    pub fn raw(conventions: Conventions) -> Form {
        Form { storage: Storage::Bytes, readable: false, printable: None, is_unicode: false, mark: 0, conventions }
    }

    /// Whether the file's bytes are the printer's, one for one.
    pub fn is_raw(&self) -> bool {
        self.storage == Storage::Bytes && self.printable.is_none()
    }

    /// Whether the file itself says what its characters are. Readable notation may be saved in a code page.
    pub fn is_unicode(&self) -> bool {
        self.is_unicode
    }

    pub fn is_readable(&self) -> bool {
        self.readable
    }

    /// How the printer's `bytes` are spelt in a file of this form, if they can be.
    pub fn saved(&self, bytes: &[u8]) -> Option<Vec<u8>> {
        let mut text = Vec::new();
        match self.storage {
            _ if self.printable.is_some() => return None,
            Storage::Bytes => return Some(bytes.to_vec()),
            _ if self.readable => {
                let mut writer = notation::ReadableWriter::new(&mut text, self.conventions);
                std::io::Write::write_all(&mut writer, bytes).and_then(|()| writer.finish()).ok()?;
            }
            _ => text = self.conventions.encoding.decode(bytes).into_bytes(),
        }
        let Storage::Utf16 { big_endian } = self.storage else { return Some(text) };
        let unit = if big_endian { u16::to_be_bytes } else { u16::to_le_bytes };
        Some(str::from_utf8(&text).ok()?.encode_utf16().flat_map(unit).collect())
    }

    /// The size of the smallest piece; every piece starts at a multiple of it.
    pub fn alignment(&self) -> u64 {
        if matches!(self.storage, Storage::Utf16 { .. }) { 2 } else { 1 }
    }

    fn is_in(&self, mode: &Printable, mut text: &[u8]) -> bool {
        if !mode.sign.iter().all(|byte| text.contains(byte)) {
            return false;
        }
        let (mut has_sign, mut previous) = (false, 0);
        while let Some((piece, length)) = self.character(text) {
            let byte = if let Piece::Byte(byte) = piece { byte } else { 0 };
            if self.conventions.controls.contains(&byte) {
                return false;
            }
            (has_sign, previous) = (has_sign || [previous, byte] == mode.sign, byte);
            text = text.get(length..).unwrap_or_default();
        }
        has_sign
    }

    /// The printer drops the top bit of each byte, and the control bytes, even within a pair.
    fn printable_piece(&self, mode: &Printable, first: u8, length: usize, text: &[u8]) -> (Piece, usize) {
        if first.is_ascii_control() {
            return (Piece::Ignored(first), length);
        }
        let mut end = length;
        while let Some((Piece::Byte(second), more)) =
            text.get(end..LOOKAHEAD.min(text.len())).and_then(|rest| self.character(rest))
        {
            end += more;
            if !(second & 0x7F).is_ascii_control() {
                return (mode.pair)(first, second & 0x7F)
                    .map_or((Piece::Byte(first), length), |byte| (Piece::Spelt(byte), end));
            }
        }
        (Piece::Byte(first), length)
    }

    fn spells_its_controls(&self, mut text: &[u8]) -> bool {
        if !text.contains(&b'<') {
            return false;
        }
        let mut spelt = false;
        while let Some((piece, length)) = self.character(text) {
            let is_control = |byte: &u8| self.conventions.controls.contains(byte);
            if let Some((b'\n', length)) =
                self.spelling(text).filter(|_| piece == Piece::Byte(b'<') && is_control(&b'\n'))
                && let Some((Piece::Byte(b'\r' | b'\n'), _)) = text.get(length..).and_then(|rest| self.character(rest))
            {
                return true;
            }
            match piece {
                Piece::Byte(b'<') => spelt = spelt || self.spelling(text).is_some_and(|(byte, _)| is_control(&byte)),
                Piece::Byte(byte) if is_control(&byte) => return false,
                _ => {}
            }
            text = text.get(length..).unwrap_or_default();
        }
        spelt
    }

    /// The piece that `text` starts with, and its length in the file.
    pub fn piece(&self, text: &[u8]) -> Option<(Piece, usize)> {
        let (piece, length) = self.character(text)?;
        if let (Some(mode), Piece::Byte(byte)) = (self.printable, piece) {
            return Some(self.printable_piece(mode, byte & 0x7F, length, text));
        }
        Some(match piece {
            Piece::Byte(b'<') if self.readable => {
                self.spelling(text).map_or((piece, length), |(byte, length)| (Piece::Spelt(byte), length))
            }
            Piece::Byte(b'\n') if self.readable => (Piece::LineBreak, length),
            Piece::Byte(b'\r') if self.readable => match self.character(text.get(length..)?) {
                Some((Piece::Byte(b'\n'), more)) => (Piece::LineBreak, length + more),
                _ => (Piece::LineBreak, length),
            },
            Piece::Byte(letter) if self.is_unicode && letter.is_ascii_alphabetic() => {
                self.accented(letter, length, text).unwrap_or((piece, length))
            }
            _ => (piece, length),
        })
    }

    /// Some systems save an accent apart from its letter, where a code page has one byte for both.
    fn accented(&self, letter: u8, length: usize, text: &[u8]) -> Option<(Piece, usize)> {
        let (Piece::Character(accent), more) = self.character(text.get(length..)?)? else { return None };
        let (whole, encoding) =
            (unicode_normalization::char::compose(letter.into(), accent)?, self.conventions.encoding);
        (encoding.holds(whole) && !encoding.holds(accent)).then_some((Piece::Character(whole), length + more))
    }

    /// Appends the printer's bytes for `piece`. Returns false if its character set has none.
    pub fn translate(&self, previous: Option<Piece>, piece: Piece, out: &mut Vec<u8>) -> bool {
        match piece {
            Piece::Byte(byte) | Piece::Spelt(byte) => out.push(byte),
            Piece::Ignored(_) => {}
            Piece::LineBreak if matches!(previous, Some(Piece::Spelt(b'\r' | b'\n'))) => {}
            Piece::LineBreak => out.extend_from_slice(self.conventions.line_end),
            // Files that are joined keep their byte-order marks.
            Piece::Character('\u{feff}') if self.conventions.encoding != Encoding::UTF8 => {}
            Piece::Character(character) => {
                self.conventions.encoding.encode_into(character.encode_utf8(&mut [0; 4]), out);
                return self.conventions.encoding.holds(character);
            }
        }
        true
    }

    /// Appends `piece` as a person would see it in an editor that shows control bytes.
    pub fn show(&self, piece: Piece, out: &mut String) {
        let by_page = |byte| self.conventions.encoding.character(byte).or(Encoding::LATIN1.character(byte));
        match piece {
            Piece::Byte(byte) => notation::push_visible(by_page(byte).unwrap_or('?'), out),
            Piece::Spelt(byte) => out.push_str(notation::quoted(&[byte]).trim_matches('`')),
            Piece::Character(character) => notation::push_visible(character, out),
            Piece::LineBreak | Piece::Ignored(_) => {}
        }
    }

    /// One character of the file. ASCII, and a byte that is no part of a character, come back as bytes.
    fn character(&self, text: &[u8]) -> Option<(Piece, usize)> {
        let &first = text.first()?;
        let decoded = match self.storage {
            Storage::Bytes => None,
            Storage::Utf8 if first.is_ascii() => None,
            Storage::Utf8 => {
                let valid = text.get(..4).unwrap_or(text).utf8_chunks().next()?.valid();
                valid.chars().next().map(|character| (character, character.len_utf8()))
            }
            Storage::Utf16 { big_endian } => {
                let unit = if big_endian { u16::from_be_bytes } else { u16::from_le_bytes };
                let mut characters = char::decode_utf16(text.as_chunks().0.iter().map(|&pair| unit(pair)));
                let character = characters.next().map(|decoded| decoded.unwrap_or(char::REPLACEMENT_CHARACTER));
                character.map(|character| (character, 2 * character.len_utf16()))
            }
        };
        Some(match decoded {
            Some((character, length)) if character.is_ascii() => (Piece::Byte(character as u8), length),
            Some((character, length)) => (Piece::Character(character), length),
            None => (Piece::Byte(first), 1),
        })
    }

    fn spelling(&self, text: &[u8]) -> Option<(u8, usize)> {
        let Storage::Utf16 { .. } = self.storage else { return spelt_byte(text) };
        let narrow = text.chunks(2).take(notation::LONGEST).map_while(|pair| match self.character(pair) {
            Some((Piece::Byte(byte), 2)) => Some(byte),
            _ => None,
        });
        spelt_byte(&narrow.collect::<Vec<_>>()).map(|(byte, length)| (byte, 2 * length))
    }
}

/// A text file that is no job, in whatever encoding and with whatever line ends an editor saved it.
pub fn saved_text(bytes: &[u8]) -> String {
    let encoding = match (encoding_rs::Encoding::for_bom(bytes), unmarked_utf16(bytes)) {
        (Some((marked, _)), _) => marked,
        (_, Some(Storage::Utf16 { big_endian: true })) => encoding_rs::UTF_16BE,
        (_, Some(_)) => encoding_rs::UTF_16LE,
        _ if str::from_utf8(bytes).is_ok() => encoding_rs::UTF_8,
        _ => encoding_rs::WINDOWS_1252,
    };
    encoding.decode(bytes).0.trim_end_matches('\x1a').replace("\r\n", "\n").replace('\r', "\n")
}

/// Jobs start with ASCII commands, so in UTF-16 every other byte of the first few is zero, and only those.
fn unmarked_utf16(head: &[u8]) -> Option<Storage> {
    let pairs = head.get(..16)?.as_chunks::<2>().0;
    if pairs.iter().all(|&[low, high]| low != 0 && high == 0) {
        return Some(Storage::Utf16 { big_endian: false });
    }
    pairs.iter().all(|&[high, low]| low != 0 && high == 0).then_some(Storage::Utf16 { big_endian: true })
}
