//! The character sets in which printers take text.

use std::fmt;
use std::str::FromStr;

use yore::code_pages;

/// A character set for the text in a job: a single-byte code page, or UTF-8.
///
/// Parse one from its name, such as `cp850`, `windows-1252`, `latin1` or `utf-8`.
#[derive(Clone, Copy)]
pub struct Encoding {
    name: &'static str,
    page: Option<Page>,
}

#[derive(Clone, Copy)]
struct Page {
    decode: fn(u8) -> Option<char>,
    encode: fn(char) -> Option<u8>,
}

macro_rules! code_page {
    ($name:literal, $page:ident) => {
        Encoding {
            name: $name,
            page: Some(Page {
                decode: |byte| code_pages::$page.decode_byte(byte).into(),
                encode: |character| code_pages::$page.encode_char(character),
            }),
        }
    };
}

macro_rules! iso_8859 {
    ($name:literal, $set:ident) => {
        Encoding {
            name: $name,
            page: Some(Page {
                decode: |byte| iso_character(encoding_rs::$set, byte),
                encode: |character| iso_byte(encoding_rs::$set, character),
            }),
        }
    };
}

/// Every part of ISO 8859 has controls at these codes. The crate has part 9 only as Windows-1254, which fills them.
const ISO_CONTROLS: std::ops::Range<u8> = 0x80..0xA0;

fn iso_character(set: &'static encoding_rs::Encoding, byte: u8) -> Option<char> {
    if ISO_CONTROLS.contains(&byte) {
        return Some(char::from(byte));
    }
    set.decode_without_bom_handling_and_without_replacement(&[byte])?.chars().next()
}

fn iso_byte(set: &'static encoding_rs::Encoding, character: char) -> Option<u8> {
    let own = u8::try_from(character).ok().filter(|byte| ISO_CONTROLS.contains(byte));
    own.or_else(|| match *set.encode(character.encode_utf8(&mut [0; 4])).0 {
        [byte] if !ISO_CONTROLS.contains(&byte) => Some(byte),
        _ => None,
    })
}

impl Encoding {
    pub(crate) const UTF8: Encoding = Encoding { name: "utf-8", page: None };
    pub(crate) const LATIN1: Encoding = Encoding {
        name: "latin1",
        page: Some(Page { decode: |byte| Some(char::from(byte)), encode: |character| u8::try_from(character).ok() }),
    };
    pub(crate) const CP437: Encoding = code_page!("cp437", CP437);
    pub(crate) const CP850: Encoding = code_page!("cp850", CP850);
    pub(crate) const CP852: Encoding = code_page!("cp852", CP852);
    pub(crate) const CP1250: Encoding = code_page!("cp1250", CP1250);
    pub(crate) const CP1251: Encoding = code_page!("cp1251", CP1251);
    pub(crate) const CP1252: Encoding = code_page!("cp1252", CP1252);

    pub(crate) const ALL: &[Encoding] = &[
        Encoding::UTF8,
        Encoding::LATIN1,
        Encoding::CP437,
        code_page!("cp737", CP737),
        Encoding::CP850,
        Encoding::CP852,
        code_page!("cp855", CP855),
        code_page!("cp857", CP857),
        code_page!("cp860", CP860),
        code_page!("cp861", CP861),
        code_page!("cp862", CP862),
        code_page!("cp863", CP863),
        code_page!("cp865", CP865),
        code_page!("cp866", CP866),
        code_page!("cp869", CP869),
        Encoding::CP1250,
        Encoding::CP1251,
        Encoding::CP1252,
        code_page!("cp1253", CP1253),
        code_page!("cp1254", CP1254),
        code_page!("cp1255", CP1255),
        code_page!("cp1257", CP1257),
        iso_8859!("iso-8859-2", ISO_8859_2),
        iso_8859!("iso-8859-5", ISO_8859_5),
        iso_8859!("iso-8859-7", ISO_8859_7),
        iso_8859!("iso-8859-9", WINDOWS_1254),
        iso_8859!("iso-8859-15", ISO_8859_15),
    ];

    pub(crate) fn decode(self, bytes: &[u8]) -> String {
        match self.page {
            Some(_) if !bytes.is_ascii() => {
                bytes.iter().map(|&byte| self.character(byte).unwrap_or(char::REPLACEMENT_CHARACTER)).collect()
            }
            _ => str::from_utf8(bytes).map_or_else(|_| String::from_utf8_lossy(bytes).into_owned(), str::to_owned),
        }
    }

    /// The character that `byte` stands for on its own.
    pub(crate) fn character(self, byte: u8) -> Option<char> {
        if byte.is_ascii() { Some(char::from(byte)) } else { (self.page?.decode)(byte) }
    }

    /// The one byte that stands for `character`.
    pub(crate) fn byte(self, character: char) -> Option<u8> {
        if character.is_ascii() { u8::try_from(character).ok() } else { (self.page?.encode)(character) }
    }

    pub(crate) fn holds(self, character: char) -> bool {
        self.page.is_none() || self.byte(character).is_some()
    }

    /// Appends `text`, with `?` for each character that the set lacks.
    pub(crate) fn encode_into(self, text: &str, out: &mut Vec<u8>) {
        if self.page.is_none() || text.is_ascii() {
            out.extend_from_slice(text.as_bytes());
        } else {
            out.extend(text.chars().map(|character| self.byte(character).unwrap_or(b'?')));
        }
    }

    /// Whether a byte that is a small letter in Windows-1252 is here a capital or a sign inside a word of small letters.
    pub(crate) fn garbles_windows_text(self, bytes: &[u8]) -> bool {
        if bytes.is_ascii() {
            return false;
        }
        let after = bytes.iter().skip(2).map(Some).chain([None]);
        bytes.iter().zip(bytes.iter().skip(1)).zip(after).any(|((before, &byte), after)| {
            let goes_on = before.is_ascii_alphabetic() && after.is_some_and(u8::is_ascii_lowercase);
            let is_odd =
                |read: char| (goes_on && !read.is_lowercase()) || (before.is_ascii_lowercase() && read.is_uppercase());
            !byte.is_ascii()
                && Encoding::CP1252.character(byte).is_some_and(char::is_lowercase)
                && self.character(byte).is_some_and(is_odd)
        })
    }
}

impl FromStr for Encoding {
    type Err = String;

    fn from_str(name: &str) -> Result<Encoding, String> {
        let bare = |name: &str| {
            let name = name.to_ascii_lowercase().replace(['-', '_', ' '], "");
            let name = if name == "iso88591" { "latin1".to_owned() } else { name };
            ["windows", "cp", "ibm"].iter().find_map(|prefix| name.strip_prefix(prefix)).unwrap_or(&name).to_owned()
        };
        Encoding::ALL.iter().copied().find(|encoding| bare(encoding.name) == bare(name)).ok_or_else(|| {
            let names: Vec<_> = Encoding::ALL.iter().map(|encoding| encoding.name).collect();
            format!("no such encoding; choose from {}", names.join(", "))
        })
    }
}

impl PartialEq for Encoding {
    fn eq(&self, other: &Encoding) -> bool {
        self.name == other.name
    }
}

impl Eq for Encoding {}

impl fmt::Display for Encoding {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name)
    }
}

impl fmt::Debug for Encoding {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn names_are_taken_as_people_spell_them() {
        for (name, want) in [("Windows-1252", "cp1252"), ("850", "cp850"), ("UTF8", "utf-8"), ("ISO-8859-1", "latin1")]
        {
            assert_eq!(name.parse::<Encoding>().unwrap().to_string(), want);
        }
        assert!("ebcdic".parse::<Encoding>().unwrap_err().contains("cp437"));
    }

    #[test]
    fn the_parts_of_iso_8859_go_both_ways() {
        for (part, byte, character) in [(2, 0xA3, 'Ł'), (5, 0xB6, 'Ж'), (7, 0xD9, 'Ω'), (9, 0xF0, 'ğ'), (15, 0xA4, '€')]
        {
            let set: Encoding = format!("ISO-8859-{part}").parse().unwrap();
            assert_eq!((set.character(byte), set.byte(character)), (Some(character), Some(byte)));
            assert_eq!(set.holds('€'), matches!(part, 7 | 15));
        }
    }

    #[test]
    fn the_same_byte_differs_between_pages() {
        assert_eq!(Encoding::CP850.decode(b"caf\x82"), "café");
        assert_eq!(Encoding::CP1252.decode(b"\x80 caf\xe9"), "€ café");
        assert!(!Encoding::CP850.holds('€'));
    }
}
