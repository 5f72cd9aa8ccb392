//! The character sets of `^CI`.

use std::sync::Arc;

use crate::source::Encoding;

/// Sets 0 to 12 are code page 850 with other characters in place of these.
const REPLACED: &[u8; 11] = b"#@[\\]^`{|}~";
const NATIONAL: [&str; 13] = [
    "#@[¢]^`{|}~",
    "#@⅓¢⅔^`¼½¾~",
    "£@⅓¢⅔^`¼½¾~",
    "ƒ§[Ĳ]^`{ĳ}~",
    "#@ÆØÅ^`æøå~",
    "ÜÉÄÖÅÜéäöåü",
    "#§ÄÖÜ^`äöüß",
    "£à[ç]^`é|ùè",
    "#àâçêîôéùèû",
    "£§[çé^ùàòèì",
    "#§¡Ñ¿^`{ñç~",
    "£ÉÄÖÜ^äëïöü",
    "#@[¥]^`{|}~",
];
const CODE_PAGES: [(u8, &str); 7] =
    [(27, "cp1252"), (28, "utf-8"), (31, "cp1250"), (33, "cp1251"), (34, "cp1253"), (35, "cp1254"), (36, "cp1255")];
/// Zebra's code page 850 has the euro sign here, where no key reaches it without remapping.
const EURO: u8 = 21;

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Charset {
    pub number: u8,
    /// Each pair is the character that is printed, and the byte that asks for it.
    pub remapped: Option<Arc<[[u8; 2]]>>,
}

impl Charset {
    /// `None` for the Asian and UTF-16 sets.
    pub fn encoding(&self) -> Option<Encoding> {
        match self.number {
            0..=13 => Some(Encoding::CP850),
            number => CODE_PAGES.iter().find(|page| page.0 == number)?.1.parse().ok(),
        }
    }

    /// What the printer shows for a character that was decoded with `encoding`.
    pub fn shown(&self, character: char) -> char {
        let Some(byte) = (self.number <= 13).then(|| Encoding::CP850.byte(character)).flatten() else {
            return character;
        };
        let remapped = self.remapped.iter().flat_map(|pairs| pairs.iter()).find(|pair| pair[1] == byte);
        match remapped.map_or(byte, |pair| pair[0]) {
            EURO => '€',
            source if remapped.is_some() => Encoding::CP850.character(source).unwrap_or(character),
            _ => {
                let place = REPLACED.iter().position(|&replaced| replaced == byte);
                place.and_then(|place| NATIONAL.get(usize::from(self.number))?.chars().nth(place)).unwrap_or(character)
            }
        }
    }
}
