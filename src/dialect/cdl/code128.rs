//! CDL's spelling of Code 128: a letter for the first subset, then `&A` to `&G` for symbol values 96 to 102.

use crate::symbology::marks::{self, CODE_A, CODE_B, CODE_C, FNC1, FNC2, FNC3, FNC4, SHIFT};

const STARTS: [(char, char); 3] = [('A', CODE_A), ('B', CODE_B), ('C', CODE_C)];

/// What the letter after `&` means in subsets A, B and C.
const SPECIALS: [(char, [Option<char>; 3]); 7] = [
    ('A', [Some(FNC3), Some(FNC3), None]),
    ('B', [Some(FNC2), Some(FNC2), None]),
    ('C', [Some(SHIFT), Some(SHIFT), None]),
    ('D', [Some(CODE_C), Some(CODE_C), None]),
    ('E', [Some(CODE_B), Some(FNC4), Some(CODE_B)]),
    ('F', [Some(FNC4), Some(CODE_A), Some(CODE_A)]),
    ('G', [Some(FNC1), Some(FNC1), Some(FNC1)]),
];

/// Subset A has the control characters where B has the characters from this code up.
const FIRST_SMALL: u8 = b'`';

/// The subset that the printer is in as it goes through the data.
struct Subset {
    mark: char,
    is_shifted: bool,
}

impl Subset {
    fn meaning(&self, [a, b, c]: [Option<char>; 3]) -> Option<char> {
        match self.mark {
            CODE_A => a,
            CODE_B => b,
            _ => c,
        }
    }

    fn has_controls(&self) -> bool {
        self.mark == if self.is_shifted { CODE_B } else { CODE_A }
    }

    fn pass(&mut self, character: char) {
        self.is_shifted = character == SHIFT;
        if matches!(character, CODE_A | CODE_B | CODE_C) {
            self.mark = character;
        } else if self.mark == CODE_C && !character.is_ascii_digit() && character != FNC1 {
            self.mark = CODE_B;
        }
    }
}

fn special(letter: char) -> Option<[Option<char>; 3]> {
    SPECIALS.iter().find(|(known, _)| *known == letter).map(|(_, meanings)| *meanings)
}

/// The data with marks, and whether all that it puts in subset C belongs there.
pub fn read(spelt: &str) -> (String, bool) {
    let start = STARTS.iter().find_map(|&(letter, mark)| Some((mark, spelt.strip_prefix(letter)?)));
    let (mark, rest) = start.unwrap_or((CODE_B, spelt));
    let mut subset = Subset { mark, is_shifted: false };
    let (mut data, mut is_sound, mut has_odd_digit) = (String::from(mark), true, false);
    let mut characters = rest.chars().peekable();
    while let Some(character) = characters.next() {
        let meanings = characters.next_if(|&next| character == '&' && special(next).is_some()).and_then(special);
        let meant = match (meanings, u8::try_from(character)) {
            (Some(meanings), _) => subset.meaning(meanings),
            (None, Ok(code @ FIRST_SMALL..=0x7F)) if subset.has_controls() => Some(char::from(code - FIRST_SMALL)),
            (None, _) => Some(character),
        };
        if subset.mark == CODE_C && character.is_ascii_digit() {
            has_odd_digit = !has_odd_digit;
        } else if subset.mark == CODE_C {
            is_sound &= !has_odd_digit && meant.is_some_and(marks::is_mark);
        }
        if let Some(meant) = meant {
            subset.pass(meant);
            data.push(meant);
        }
    }
    (data, is_sound && !has_odd_digit)
}

/// Spells data whose subsets are marked. Nothing escapes a literal `&A` to `&G`.
pub fn spell(data: &str) -> Option<String> {
    let start = STARTS.iter().find_map(|&(letter, mark)| Some((letter, mark, data.strip_prefix(mark)?)));
    let (letter, mark, rest) = start.unwrap_or(('B', CODE_B, data));
    let mut subset = Subset { mark, is_shifted: false };
    let mut spelt = String::from(letter);
    for character in rest.chars() {
        match u8::try_from(character) {
            _ if character == subset.mark => {}
            Err(_) => {
                let (letter, _) = SPECIALS.iter().find(|(_, meanings)| subset.meaning(*meanings) == Some(character))?;
                spelt.extend(['&', *letter]);
            }
            Ok(b'A'..=b'G') if spelt.ends_with('&') => return None,
            Ok(code @ ..=0x1E) if subset.has_controls() => spelt.push(char::from(code + FIRST_SMALL)),
            Ok(b' '..FIRST_SMALL) => spelt.push(character),
            Ok(FIRST_SMALL..=b'~') if !subset.has_controls() => spelt.push(character),
            Ok(_) => return None,
        }
        subset.pass(character);
    }
    Some(spelt)
}
