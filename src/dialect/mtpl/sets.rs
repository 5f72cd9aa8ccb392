//! The character sets, by the byte that designates each.

use crate::form::Charset;
use crate::source::Encoding;

/// A national variant of ASCII, or a code page.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Set {
    pub name: u8,
    pub national: &'static str,
    pub page: Option<Encoding>,
    /// The characters that differ from the page's, from this byte on.
    changes: (u8, &'static str),
}

const KAMENICKY: &str = "ČüéďäĎŤčěĚĹÍľĺÄÁÉžŽôöÓůÚýÖÜŠĽÝŘťáíóúňŇŮÔšřŕŔ¼§«»";
const MAZOVIA: &str = "ÇüéâäàąçêëèïîćÄĄĘęłôöĆûùŚÖÜ¢Ł¥śƒŹŻóÓńŃźż";
const SAME: (u8, &str) = (0x80, "");

/// Its letters beyond Russian are not published.
pub const KAZAKH: u8 = 0x90;

/// The manual's own table cannot be read, so these are the variants of ISO 646.
const NATIONAL: &[(u8, &str)] = &[
    (b'B', Charset::ASCII),
    (b'A', Charset::BRITISH),
    (b'H', Charset::SWEDISH),
    (b'K', Charset::GERMAN),
    (b'L', "#$§ÃÇÕ^`ãçõ°"),
    (b'R', "£$à°ç§^µéùè¨"),
    (b'Y', Charset::ITALIAN),
    (b'Z', "£$§¡Ñ¿^`°ñç~"),
    (b'`', Charset::DANISH),
    (b'<', "#$ŽŠĐĆČžšđćč"),
];

const PAGES: &[(u8, &str, (u8, &str))] = &[
    (0x80, "cp437", SAME),
    (0x82, "cp850", SAME),
    (0x87, "cp852", SAME),
    (0x84, "cp860", SAME),
    (0x85, "cp863", SAME),
    (0x86, "cp865", SAME),
    (0x8E, "cp866", SAME),
    (0x8F, "cp866", (0xF2, "ҐґЄєІіЇї")),
    (KAZAKH, "cp866", SAME),
    (0x91, "cp437", (0x80, KAMENICKY)),
    (0x92, "cp437", (0x80, MAZOVIA)),
    (b'p', "cp1250", SAME),
    (b'q', "cp1251", SAME),
    (b'r', "cp1252", SAME),
    (b'%', "latin1", SAME),
    (b'&', "iso-8859-2", SAME),
    (b'*', "iso-8859-5", SAME),
    (b'<', "cp437", SAME),
];

impl Set {
    pub const ASCII: Set = Set { name: b'B', national: Charset::ASCII, page: None, changes: SAME };

    pub fn named(name: u8) -> Option<Set> {
        let national = NATIONAL.iter().find(|row| row.0 == name).map(|row| row.1);
        let page = PAGES.iter().find(|row| row.0 == name);
        (national.is_some() || page.is_some()).then(|| Set {
            name,
            national: national.unwrap_or(Charset::ASCII),
            page: page.and_then(|row| row.1.parse().ok()),
            changes: page.map_or(SAME, |row| row.2),
        })
    }

    /// A national set has the same 94 characters in either half.
    pub fn character(&self, byte: u8) -> char {
        let (first, changed) = self.changes;
        let change = byte.checked_sub(first).and_then(|at| changed.chars().nth(at.into()));
        let charset = Charset { national: self.national, upper: self.page.unwrap_or(Encoding::CP437) };
        change.unwrap_or_else(|| charset.character(if self.page.is_some() { byte } else { byte & 0x7F }))
    }
}
