//! The character sets of `I`.

use std::sync::LazyLock;

use crate::form::Charset;
use crate::source::Encoding;

/// In the order in which the writer tries them. Number 12, DOS 851, has no table here.
const PAGES: [(&str, &str); 19] = [
    ("A", "cp1252"),
    ("B", "cp1250"),
    ("C", "cp1251"),
    ("D", "cp1253"),
    ("E", "cp1254"),
    ("F", "cp1255"),
    ("0", "cp437"),
    ("1", "cp850"),
    ("2", "cp852"),
    ("3", "cp860"),
    ("4", "cp863"),
    ("5", "cp865"),
    ("6", "cp857"),
    ("7", "cp861"),
    ("8", "cp862"),
    ("9", "cp855"),
    ("10", "cp866"),
    ("11", "cp737"),
    ("13", "cp869"),
];
/// The 7-bit sets 0 to 8: USA, British, German, French, Danish, Italian, Spanish, Swedish and Swiss.
const NATIONAL: [&str; 9] = [
    Charset::ASCII,
    Charset::BRITISH,
    Charset::GERMAN,
    "£$à°ç§^`éùè¨",
    "#$@ÆØÅÜ`æøåü",
    "£$§°çé^ùàòèì",
    "£$§¡Ñ¿^`°ñç~",
    Charset::SWEDISH,
    "ù$àéçêîôäöüû",
];

pub const USUAL: Charset = Charset { national: Charset::ASCII, upper: Encoding::CP437 };

/// A code page and what `I8` calls it.
pub type Page = (&'static str, Encoding);

pub fn pages() -> impl Iterator<Item = Page> {
    static PARSED: LazyLock<Vec<Page>> =
        LazyLock::new(|| PAGES.iter().filter_map(|&(name, page)| Some((name, page.parse().ok()?))).collect());
    PARSED.iter().copied()
}

pub fn selected(bits: u32, name: &str) -> Option<Charset> {
    if bits == 7 {
        return Some(Charset { national: NATIONAL.get(name.parse::<usize>().ok()?)?, ..USUAL });
    }
    pages().find(|page| page.0 == name).map(|(_, upper)| Charset { upper, ..USUAL })
}

pub fn holds(page: Page, text: &str) -> bool {
    text.is_ascii() || text.chars().all(|character| page.1.holds(character))
}

pub fn prints(character: char) -> bool {
    !character.is_control() && pages().any(|(_, page)| page.holds(character))
}
