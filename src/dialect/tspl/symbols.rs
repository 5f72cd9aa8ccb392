//! How the data of the 2D codes is spelt, and their sizes.

use crate::symbology::marks::FNC1;
use crate::symbology::{self, Code, Pattern};

pub const QR_LEVELS: [&str; 4] = ["L", "M", "Q", "H"];
/// In dots, where the command gives none.
pub const DATA_MATRIX_CELL: i64 = 4;
pub const PDF417_MODULE: i64 = 2;
/// The escape character that is written for a Data Matrix.
pub const ESCAPE: u8 = b'~';

/// The modules of a PDF417 beside its columns of 17.
pub fn pdf417_frame(is_truncated: bool) -> i64 {
    if is_truncated { 35 } else { 69 }
}

/// The modules across and the rows down.
pub fn grid(code: &Code, data: &str) -> Option<(i64, i64)> {
    let Pattern::Matrix(grid) = &symbology::shared(code, data).ok()?.pattern else { return None };
    Some((grid.width as i64, grid.height as i64))
}

/// The data of a Data Matrix that has an escape character.
pub fn unescaped(spelt: &str, escape: char) -> String {
    let (mut data, mut rest) = (String::new(), spelt);
    while let Some((plain, after)) = rest.split_once(escape) {
        let decimal = after.strip_prefix('d').and_then(|digits| digits.get(..3)?.parse::<u8>().ok());
        let (character, length) = match (after.chars().next(), decimal) {
            (_, Some(byte)) => (char::from(byte), 4),
            (Some(next), _) if next == escape => (escape, next.len_utf8()),
            (Some('1'), _) => (FNC1, 1),
            (Some(letter @ '@'..='_'), _) => (char::from(letter as u8 - b'@'), 1),
            _ => (escape, 0),
        };
        data.extend(plain.chars().chain([character]));
        rest = after.get(length..).unwrap_or_default();
    }
    data + rest
}

pub fn escaped(data: &str) -> String {
    let escape = char::from(ESCAPE);
    let spelt = |character| match character {
        FNC1 => [Some(escape), Some('1')],
        '\0'..' ' => [Some(escape), Some(char::from(character as u8 + b'@'))],
        _ => [Some(character), (character == escape).then_some(escape)],
    };
    data.chars().flat_map(spelt).flatten().collect()
}

/// Follows the data of a QR code in manual mode, in which a letter starts each segment and `!` ends it.
#[derive(Default)]
pub struct QrSegments {
    is_inside: bool,
}

impl QrSegments {
    pub fn read(&mut self, spelt: &str) -> String {
        let (mut data, mut characters) = (String::new(), spelt.chars().peekable());
        while let Some(character) = characters.next() {
            let is_start = !std::mem::replace(&mut self.is_inside, true);
            match character {
                'B' if is_start => {
                    let count = characters.by_ref().take(4).collect::<String>().parse().unwrap_or(0);
                    data.extend(characters.by_ref().take(count));
                }
                'A' | 'N' | 'K' if is_start => {}
                '!' if characters.peek().is_some_and(|next| "ANBK".contains(*next)) => self.is_inside = false,
                _ => data.push(character),
            }
        }
        data
    }
}
