//! MTPL's spelling of Code 128, in which `>` starts a control or function character.

use crate::symbology::code128_plan;
use crate::symbology::marks::{CODE_A, CODE_B, CODE_C, FNC1, FNC2, FNC3, FNC4, SHIFT};

const SUBSETS: [char; 3] = [CODE_A, CODE_B, CODE_C];
/// The digits after `>` whose meaning does not depend on the subset.
const ESCAPES: [(u8, char); 8] = [
    (b'0', '>'),
    (b'2', FNC3),
    (b'3', FNC2),
    (b'4', SHIFT),
    (b'5', CODE_C),
    (b'6', CODE_B),
    (b'7', CODE_A),
    (b'8', FNC1),
];

/// The data with marks, or `None` if it has a byte or an escape that the printer lacks.
pub fn read(spelt: &[u8], is_gs1: bool) -> Option<String> {
    let (mut data, mut subset, mut bytes) = (String::new(), None, spelt.iter().copied());
    while let Some(byte) = bytes.next() {
        let is_shifted = data.ends_with(SHIFT);
        match (byte, if byte == b'>' { bytes.next()? } else { 0 }) {
            (0x80.., _) => return None,
            // These are the values 95 to 99, which subset C has for pairs of digits.
            (b'>', digit @ b'1'..=b'5') if subset == Some(CODE_C) => data.extend(['9', char::from(digit + 4)]),
            (b'>', b'1') => data.push(if (subset == Some(CODE_A)) != is_shifted { '\x1f' } else { '\x7f' }),
            (b'>', raised @ 0x40..0x80) => data.push(char::from(raised - 0x40)),
            (b'>', digit) => {
                let mark = ESCAPES.iter().find(|escape| escape.0 == digit)?.1;
                // The value that switches to A or B is FNC4 within it.
                data.push(if subset == Some(mark) && mark != CODE_C { FNC4 } else { mark });
                subset = Some(mark).filter(|mark| SUBSETS.contains(mark)).or(subset);
            }
            _ => data.push(char::from(byte)),
        }
    }
    if is_gs1 {
        data.insert(data.len() - data.trim_start_matches(SUBSETS).len(), FNC1);
    }
    Some(data)
}

/// The bytes between the brackets. The printer picks the subsets, unless the data or one of its escapes depends on them.
pub fn spell(data: &str) -> Option<Vec<u8>> {
    let is_free = |character: char| character < '\x7f' || [FNC1, FNC2, FNC3].contains(&character);
    let data = if data.chars().all(is_free) { data.to_owned() } else { code128_plan(data).ok()? };
    let (mut spelt, mut subset) = (Vec::new(), CODE_B);
    for character in data.chars() {
        subset = if SUBSETS.contains(&character) { character } else { subset };
        let character = if character == FNC4 { subset } else { character };
        match (ESCAPES.iter().find(|escape| escape.1 == character), character) {
            (Some(&(digit, _)), _) => spelt.extend([b'>', digit]),
            (_, '\x7f') => spelt.extend(b">1"),
            // A printer can be set to take two dollar signs for ESC.
            (_, '$') if spelt.last() == Some(&b'$') => spelt.extend(b">d"),
            (_, ..' ') => spelt.extend([b'>', character as u8 + 0x40]),
            _ => spelt.push(u8::try_from(character).ok()?),
        }
    }
    Some(spelt)
}
