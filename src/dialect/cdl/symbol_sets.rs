//! The character sets of the scalable fonts, which `yS` selects.

use std::sync::LazyLock;

use crate::source::Encoding;

const UNICODE: &str = "U8";
/// In the order in which they are tried for writing: first those whose names a manual confirms.
const NAMES: [(&str, &str); 14] = [
    ("PM", "cp850"),
    ("W1", "cp1252"),
    ("E1", "latin1"),
    ("E2", "iso-8859-2"),
    ("E5", "iso-8859-9"),
    ("E7", "iso-8859-7"),
    ("E9", "iso-8859-15"),
    ("ER", "iso-8859-5"),
    (UNICODE, "utf-8"),
    ("PC", "cp437"),
    ("PE", "cp852"),
    ("WE", "cp1250"),
    ("WR", "cp1251"),
    ("WT", "cp1254"),
];

pub type SymbolSet = (&'static str, Encoding);

static SETS: LazyLock<Vec<SymbolSet>> =
    LazyLock::new(|| NAMES.iter().filter_map(|&(name, set)| Some((name, set.parse().ok()?))).collect());

pub fn named(name: &[u8]) -> Option<Encoding> {
    SETS.iter().find(|(known, _)| known.as_bytes() == name).map(|&(_, set)| set)
}

pub fn holding(text: &str) -> SymbolSet {
    let found = SETS.iter().find(|(_, set)| text.chars().all(|character| set.holds(character)));
    found.copied().unwrap_or((UNICODE, Encoding::UTF8))
}

/// The resident faces are taken to have the characters of the single-byte sets, and no more.
pub fn is_resident(character: char) -> bool {
    !character.is_control() && SETS.iter().any(|(_, set)| set.byte(character).is_some())
}
