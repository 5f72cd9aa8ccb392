//! How the editor saves a file. It hands over Unicode text, but the printer gets the bytes, so those are what is read.

use crate::source::Encoding;

#[derive(Clone, Copy, Default, PartialEq)]
pub enum Saving {
    #[default]
    Utf8,
    MarkedUtf8,
    Utf16 {
        big_endian: bool,
    },
    Page(Encoding),
    /// The editor could not decode the file, and shows U+FFFD for some of its bytes. Those are read as spaces.
    Undecoded,
}

impl Saving {
    /// The way in which `text` was made of the file. `likely` wins where several code pages would do.
    pub fn of(file: &[u8], text: &str, likely: Option<Encoding>) -> Saving {
        let marked = [Saving::MarkedUtf8, Saving::Utf16 { big_endian: false }, Saving::Utf16 { big_endian: true }];
        if let Some(saving) = marked.into_iter().find(|saving| file.starts_with(saving.mark())) {
            return if text.starts_with('\u{feff}') { Saving::Utf8 } else { saving };
        }
        // Editors change line ends, so only what is not ASCII is compared.
        let bytes: Vec<_> = file.iter().copied().filter(|byte| !byte.is_ascii()).collect();
        let characters: Vec<_> = text.chars().filter(|character| !character.is_ascii()).map(Some).collect();
        let fits = |page: &Encoding| bytes.iter().map(|&byte| page.character(byte)).eq(characters.iter().copied());
        let mut pages = likely.into_iter().chain([Encoding::CP1252]).chain(Encoding::ALL.iter().copied());
        match pages.find(fits).filter(|_| !bytes.is_empty()) {
            Some(page) => Saving::Page(page),
            None if str::from_utf8(file).is_ok() => Saving::Utf8,
            None if text.contains(char::REPLACEMENT_CHARACTER) => Saving::Undecoded,
            None => Saving::Page(likely.filter(|&page| page != Encoding::UTF8).unwrap_or(Encoding::CP1252)),
        }
    }

    /// The byte-order mark, which the editor leaves out of the text.
    pub fn mark(self) -> &'static [u8] {
        match self {
            Saving::MarkedUtf8 => b"\xef\xbb\xbf",
            Saving::Utf16 { big_endian: false } => b"\xff\xfe",
            Saving::Utf16 { big_endian: true } => b"\xfe\xff",
            _ => b"",
        }
    }

    pub fn width(self, character: char) -> usize {
        match self {
            Saving::Utf16 { .. } => 2 * character.len_utf16(),
            Saving::Page(_) => 1,
            Saving::Undecoded if character == char::REPLACEMENT_CHARACTER => 1,
            _ => character.len_utf8(),
        }
    }

    /// The whole file.
    pub fn encode(self, text: &str) -> Vec<u8> {
        let mut bytes = self.mark().to_vec();
        match self {
            Saving::Utf8 | Saving::MarkedUtf8 => bytes.extend(text.as_bytes()),
            Saving::Utf16 { big_endian } => {
                bytes.extend(text.encode_utf16().flat_map(if big_endian { u16::to_be_bytes } else { u16::to_le_bytes }))
            }
            Saving::Page(page) => page.encode_into(text, &mut bytes),
            Saving::Undecoded => bytes.extend(text.replace(char::REPLACEMENT_CHARACTER, " ").as_bytes()),
        }
        bytes
    }

    /// The text that is saved as this part of a file, if there is one.
    pub fn decode(self, bytes: &[u8]) -> Option<String> {
        match self {
            Saving::Utf16 { big_endian } => {
                let unit = if big_endian { u16::from_be_bytes } else { u16::from_le_bytes };
                char::decode_utf16(bytes.as_chunks().0.iter().map(|&pair| unit(pair))).map(Result::ok).collect()
            }
            Saving::Page(page) => bytes.iter().map(|&byte| page.character(byte)).collect(),
            _ => String::from_utf8(bytes.to_vec()).ok(),
        }
    }
}
