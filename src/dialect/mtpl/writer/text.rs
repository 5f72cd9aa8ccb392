//! Spells text, in normal or large characters.

use super::{Host, sequence};
use crate::dialect::mtpl::profile::{LARGE, MICRO};
use crate::dialect::mtpl::{DLE, EM, ESC, SI, looks};
use crate::form::{Charset, Look};
use crate::model::{Font, Length};
use crate::source::Encoding;

/// The code pages that are written, each with the byte that designates it.
const PAGES: [(u8, Encoding); 4] =
    [(b'r', Encoding::CP1252), (b'p', Encoding::CP1250), (b'q', Encoding::CP1251), (0x80, Encoding::CP437)];

/// What has been selected on this form. `None` is whatever the printer had.
#[derive(Clone, Copy, Default)]
pub struct Type {
    pitch: Option<i64>,
    page: Option<(u8, Encoding)>,
    is_bold: bool,
    is_italic: bool,
    is_micro: bool,
}

pub fn prints(character: char) -> bool {
    !character.is_control() && PAGES.iter().any(|(_, page)| page.holds(character))
}

pub fn prints_large(character: char) -> bool {
    matches!(character, ' '..='~') || german_byte(character).is_some()
}

/// The byte for a letter that only the German set of large characters has.
fn german_byte(character: char) -> Option<u8> {
    let german = Charset { national: Charset::GERMAN, upper: Encoding::CP437 };
    (!character.is_ascii()).then(|| (b'!'..=b'~').find(|&byte| german.character(byte) == character)).flatten()
}

impl Host {
    pub(super) fn text(&mut self, font: &Font, text: &str, out: &mut Vec<u8>) {
        let Some(resident) = &font.resident else { return };
        let pitch = font.advance(' ') / resident.down.into();
        if resident.id == LARGE {
            self.select(pitch, Type::default(), out);
            return self.with_add_on(&large(resident.down, text), out);
        }
        let (is_bold, is_italic, is_micro) = (font.face.bold, font.face.italic, resident.id == MICRO);
        self.select(pitch, Type { is_bold, is_italic, is_micro, ..Type::default() }, out);
        for character in text.chars() {
            let mut pages = self.type_in_use.page.into_iter().chain(PAGES);
            let Some((page, byte)) = pages.find_map(|page| Some((page, page.1.byte(character)?))) else { continue };
            if self.type_in_use.page.replace(page) != Some(page) {
                out.extend([ESC, b'(', page.0]);
            }
            // The menu can make controls of these bytes, and an ESC of two dollar signs.
            if (0x80..0xA0).contains(&byte) || byte == 0xFF || (byte == b'$' && out.last() == Some(&b'$')) {
                sequence(out, format_args!("{byte} r"));
            } else {
                out.push(byte);
            }
        }
    }

    /// Leaves the printer with plain characters, 10 to the inch, in the code page that it has from the factory.
    pub(super) fn restore_type(&mut self, out: &mut Vec<u8>) {
        self.select(Look::default().pitch, Type::default(), out);
        if self.type_in_use.page.is_some() {
            out.extend(b"\x1b(B");
        }
        out.extend(b"\x1b[?50l");
    }

    pub(super) fn select(&mut self, pitch: Length, wanted: Type, out: &mut Vec<u8>) {
        let (number, now) = (looks::nearest_pitch(pitch).0, self.type_in_use);
        if now.pitch != Some(number) {
            sequence(out, format_args!("{number}w"));
        }
        let switches = [
            (now.is_bold, wanted.is_bold, "=z", ">z"),
            (now.is_italic, wanted.is_italic, "3m", "23m"),
            (now.is_micro, wanted.is_micro, "10z", "2z"),
        ];
        for (_, is_on, on, off) in switches.into_iter().filter(|switch| switch.0 != switch.1) {
            sequence(out, format_args!("{}", if is_on { on } else { off }));
        }
        self.type_in_use = Type { pitch: Some(number), page: now.page, ..wanted };
    }
}

/// The brackets close around each German letter, to change the set, and between two dollar signs.
fn large(factor: u32, text: &str) -> Vec<u8> {
    let mut out = [&[DLE], factor.to_string().as_bytes(), &[EM, SI]].concat();
    for character in text.chars() {
        match (german_byte(character), character) {
            (Some(byte), _) => {
                out.extend([&b"\x0f\x1bPLS02\x1b\\\x0f"[..], &[byte], b"\x0f\x1bPLS01\x1b\\\x0f"].concat())
            }
            (None, '$') if out.last() == Some(&b'$') => out.extend([SI, SI, b'$']),
            (None, _) => out.push(character as u8),
        }
    }
    out.push(SI);
    out
}
