//! The 43 characters that Code 39 and Code 93 share, and the pairs that stretch them to all of ASCII.

use super::error::Fault;

/// In order of check value.
pub(super) const ALPHABET: &str = "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ-. $/+%";

/// Runs of ASCII: first, last, their shift, and the letter that stands for the first.
const RUNS: [(u8, u8, char, u8); 12] = [
    (0x00, 0x00, '%', b'U'),
    (0x01, 0x1A, '$', b'A'),
    (0x1B, 0x1F, '%', b'A'),
    (b'!', b',', '/', b'A'),
    (b'/', b'/', '/', b'O'),
    (b':', b':', '/', b'Z'),
    (b';', b'?', '%', b'F'),
    (b'@', b'@', '%', b'V'),
    (b'[', b'_', '%', b'K'),
    (b'`', b'`', '%', b'W'),
    (b'a', b'z', '+', b'A'),
    (b'{', 0x7F, '%', b'P'),
];

pub(super) fn value(c: char) -> Result<usize, Fault> {
    ALPHABET.find(c).ok_or(Fault::Character(c))
}

/// The shift and the letter for `c`, or `None` if it stands for itself or is not ASCII.
pub(super) fn pair(c: char) -> Option<(char, char)> {
    let byte = u8::try_from(c).ok()?;
    let (first, _, shift, letter) = RUNS.iter().find(|(first, last, ..)| (*first..=*last).contains(&byte))?;
    Some((*shift, char::from(letter + (byte - first))))
}
