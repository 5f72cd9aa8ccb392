//! The national sets of `ESC R`, and the tables that can fill the upper half.

use crate::form::Charset;
use crate::source::Encoding;

pub const NATIONAL: [(u8, &str); 15] = [
    (0, Charset::ASCII),
    (1, "#$à°ç§^`éùè¨"),
    (2, Charset::GERMAN),
    (3, Charset::BRITISH),
    (4, Charset::DANISH),
    (5, Charset::SWEDISH),
    (6, "#$@°\\é^ùàòèì"),
    (7, Charset::SPANISH),
    (8, "#$@[¥]^`{|}~"),
    (9, "#¤ÉÆØÅÜéæøåü"),
    (10, "#$ÉÆØÅÜéæøåü"),
    (11, "#$á¡Ñ¿é`íñóú"),
    (12, "#$á¡Ñ¿éüíñóú"),
    (13, "#$@[₩]^`{|}~"),
    (64, "#$§°’”¶`©®†™"),
];

/// What the codes below 20 print after `ESC I`, and as data of `ESC ( ^`.
pub const INTERNATIONAL: &str = "àèùòì°£¡¿Ññ¤₧Ååç§ßÆæØø¨ÄÖÜäöüÉé¥";
pub const PICTURES: &str = " ☺☻♥♦♣♠•◘○◙♂♀♪♫☼►◄↕‼¶§▬↨↑↓→←∟↔▲▼";

/// From A0 on.
const ABICOMP: &str = " ÀÁÂÃÄÇÈÉÊËÌÍÎÏÑÒÓÔÕÖŒÙÚÛÜŸ¨£¦§°¡àáâãäçèéêëìíîïñòóôõöœùúûüÿßªº¿±";
const ROMAN_8: &str = " ÀÂÈÊËÎÏ´ˋˆ¨˜ÙÛ₤¯Ýý°ÇçÑñ¡¿¤£¥§ƒ¢âêôûáéóúàèòùäëöüÅîØÆåíøæÄìÖÜÉïßÔÁÃãÐðÍÌÓÒÕõŠšÚŸÿÞþ·µ¶¾—¼½ªº«■»±";

const PAGES: [((u8, u8), &str); 10] = [
    ((1, 0), "cp437"),
    ((3, 0), "cp850"),
    ((7, 0), "cp860"),
    ((8, 0), "cp863"),
    ((9, 0), "cp865"),
    ((10, 0), "cp852"),
    ((11, 0), "cp857"),
    ((14, 0), "cp866"),
    ((24, 0), "cp861"),
    ((29, 16), "latin1"),
];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Table {
    /// The lower half again, slanted.
    Italic,
    /// The characters that the job has defined in the lower half.
    Defined,
    Page(Encoding),
    /// Latin-1, with the French ligature for the signs of times and division.
    Brascii,
    Listed(&'static str),
}

impl Table {
    /// By the last two parameters of `ESC ( t`.
    pub fn registered(set: (u8, u8)) -> Option<Table> {
        let page = |name: &str| name.parse().ok().map(Table::Page);
        match set {
            (0, 0) => Some(Table::Italic),
            (25, 0) => Some(Table::Brascii),
            (26, 0) => Some(Table::Listed(ABICOMP)),
            (35, 0) => Some(Table::Listed(ROMAN_8)),
            (127, 2) => page("iso-8859-2"),
            _ => page(PAGES.iter().find(|(known, _)| *known == set)?.1),
        }
    }

    /// For a byte of the upper half, in a table that has characters of its own.
    pub fn character(self, byte: u8) -> Option<char> {
        let character = match (self, byte) {
            (Table::Italic | Table::Defined, _) => None,
            (Table::Page(page), _) => page.character(byte),
            (Table::Brascii, 0xD7) => Some('Œ'),
            (Table::Brascii, 0xF7) => Some('œ'),
            (Table::Brascii, _) => Some(char::from(byte)),
            (Table::Listed(characters), _) => characters.chars().nth(byte.checked_sub(0xA0)?.into()),
        };
        let character = character.filter(|character| !character.is_control())?;
        Some(if character.is_whitespace() { ' ' } else { character })
    }
}

/// Lines and blocks, which fill their cells and are never slanted, scored or raised.
pub fn is_line_drawing(character: char) -> bool {
    ('\u{2500}'..='\u{25A0}').contains(&character)
}

/// The national set that has `character` with code page 437 above it, and its byte there. It is never a control.
pub fn spelling(character: char) -> Option<(u8, u8)> {
    if character.is_control() {
        return None;
    }
    if let Some(byte) = Encoding::CP437.byte(character) {
        return Some((0, if byte == 0xFF { b' ' } else { byte }));
    }
    NATIONAL.iter().find_map(|(country, set)| {
        let (_, byte) = set.chars().zip(Charset::ASCII.bytes()).find(|(known, _)| *known == character)?;
        Some((*country, byte))
    })
}
