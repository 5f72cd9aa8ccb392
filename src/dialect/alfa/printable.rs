//! Printable-character mode, for hosts that cannot send control codes or high bytes (manual, 4).

use crate::source::Printable;

pub const MODE: Printable = Printable { sign: *b"#[", pair, spell };

fn pair(first: u8, second: u8) -> Option<u8> {
    Some(match (first, second) {
        (b'!', _) => second | 0x80,
        (b'#', _) => second & 0x1F,
        (b'%', _) => second & 0x1F | 0x80,
        (b'&', b'd') => 0x7F,
        (b'&', b'D') => 0xFF,
        (b'&', _) => second,
        _ => return None,
    })
}

fn spell(byte: u8) -> (Option<u8>, u8) {
    match byte {
        0x00..=0x1F => (Some(b'#'), byte | 0x40),
        b'!' | b'#' | b'%' | b'&' => (Some(b'&'), byte),
        0x7F => (Some(b'&'), b'd'),
        0xFF => (Some(b'&'), b'D'),
        0x80..=0x9F => (Some(b'%'), byte - 0x40),
        0xA0.. => (Some(b'!'), byte & 0x7F),
        _ => (None, byte),
    }
}
