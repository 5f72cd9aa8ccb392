//! The invocation codes of `^BC`, such as `>;` for subset C.

use crate::symbology::marks::{CODE_A, CODE_B, CODE_C, FNC1, FNC2, FNC3, FNC4, SHIFT};

const STARTS: [(char, char); 3] = [('9', CODE_A), (':', CODE_B), (';', CODE_C)];
/// What follows `>`, and what it means in subset B. In subset A, `6` and `7` swap their meanings.
const CODES: [(char, char); 11] = [
    ('<', '^'),
    ('0', '>'),
    ('=', '~'),
    ('1', '\x7f'),
    ('2', FNC3),
    ('3', FNC2),
    ('4', SHIFT),
    ('5', CODE_C),
    ('6', FNC4),
    ('7', CODE_A),
    ('8', FNC1),
];

fn meaning(code: char, subset: char) -> Option<char> {
    match (code, subset) {
        ('6', CODE_A | CODE_C) => Some(CODE_B),
        ('7', CODE_A) => Some(FNC4),
        ('=', CODE_A) => Some('\x1e'),
        ('1', CODE_A) => Some('\x1f'),
        ('7' | '8', _) | (_, CODE_A | CODE_B) => CODES.iter().find(|known| known.0 == code).map(|known| known.1),
        _ => None,
    }
}

/// The character of subset A that has this value.
fn in_subset_a(value: u32) -> Option<char> {
    (value < 96).then(|| char::from_u32((value + 32) % 96)).flatten()
}

/// The subset in which a character is spelt after `last`.
fn shifted(subset: char, last: Option<char>) -> char {
    match (subset, last) {
        (CODE_A, Some(SHIFT)) => CODE_B,
        (CODE_B, Some(SHIFT)) => CODE_A,
        _ => subset,
    }
}

pub struct Read {
    pub data: String,
    /// Whether the printer leaves out some characters.
    pub skips: bool,
}

/// Mode N: subsets change only when asked to, and A and C take pairs of digits.
pub fn read_manual(text: &str, is_digit: impl Fn(char) -> bool) -> Read {
    let start = STARTS.iter().find_map(|&(code, subset)| Some((text.strip_prefix('>')?.strip_prefix(code)?, subset)));
    let (text, mut subset) = start.unwrap_or((text, CODE_B));
    let (mut data, mut skips, mut first_digit) = (String::from(subset), false, None);
    let mut characters = text.chars().peekable();
    while let Some(character) = characters.next() {
        let present = shifted(subset, data.chars().next_back());
        if character == '>'
            && let Some(code) = characters.next_if(|code| ('0'..='=').contains(code))
        {
            let meant = meaning(code, present);
            skips |= first_digit.take().is_some();
            subset = meant.filter(|meant| (CODE_A..=CODE_C).contains(meant)).unwrap_or(subset);
            data.extend(meant);
            continue;
        }
        match (present, first_digit.take(), is_digit(character)) {
            (CODE_B, ..) => data.push(character),
            (_, None, true) => first_digit = Some(character),
            (CODE_C, Some(first), true) => data.extend([first, character]),
            (_, Some(first), true) => data.extend(
                first.to_digit(10).zip(character.to_digit(10)).and_then(|(tens, ones)| in_subset_a(tens * 10 + ones)),
            ),
            (.., false) => skips = true,
        }
    }
    Read { data, skips: skips || first_digit.is_some() }
}

/// Modes A and D, in which the printer picks the subsets.
pub fn read_automatic(text: &str) -> String {
    let (mut data, mut characters) = (String::new(), text.chars().peekable());
    while let Some(character) = characters.next() {
        match characters.next_if(|code| character == '>' && ('0'..='=').contains(code)) {
            Some(code) => data.extend(meaning(code, CODE_B).filter(|_| !"45679:;".contains(code))),
            None => data.push(character),
        }
    }
    data
}

/// Spells data whose subsets are all marked. Without marks it suits the automatic modes too.
pub fn spell(data: &str) -> String {
    let start =
        STARTS.iter().find_map(|&(code, subset)| Some((data.strip_prefix(subset)?, subset, format!(">{code}"))));
    let (data, mut subset, mut text) = start.unwrap_or((data, CODE_B, String::new()));
    let mut last = None;
    for character in data.chars() {
        let present = shifted(subset, last.replace(character));
        let code = CODES.iter().map(|known| known.0).find(|&code| meaning(code, present) == Some(character));
        match code {
            _ if character == subset => {}
            Some(code) => text.extend(['>', code]),
            None if present == CODE_A && character.is_ascii() => {
                text += &format!("{:02}", (u32::from(character) + 64) % 96)
            }
            None => text.push(character),
        }
        subset = if (CODE_A..=CODE_C).contains(&character) { character } else { subset };
    }
    text
}
