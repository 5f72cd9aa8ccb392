//! Code 128 with the subsets chosen by the host, which writes a control character as `!` and its value.

use crate::symbology::marks::{CODE_A, CODE_B, CODE_C, FNC1, FNC2, FNC3, FNC4, SHIFT};

const FUNCTIONS: [(&str, char); 4] = [("096", FNC3), ("097", FNC2), ("098", SHIFT), ("102", FNC1)];
/// Each subset with its start and the switch to it. In subsets A and B, the switch to itself is FNC4.
const SUBSETS: [(char, &str, &str); 3] = [(CODE_A, "103", "101"), (CODE_B, "104", "100"), (CODE_C, "105", "099")];

pub fn is_subset(mark: char) -> bool {
    SUBSETS.iter().any(|subset| subset.0 == mark)
}

/// Follows the data of one symbol, piece by piece.
#[derive(Default)]
pub struct Manual {
    subset: Option<char>,
}

impl Manual {
    pub fn read(&mut self, mut spelt: &str) -> String {
        let mut data = String::new();
        while let Some(first) = spelt.chars().next() {
            let value = spelt.strip_prefix('!').and_then(|rest| rest.get(..3)).unwrap_or_default();
            let subset = SUBSETS.iter().find(|subset| subset.1 == value || subset.2 == value);
            if self.subset.is_none() && subset.is_none() {
                data.push(*self.subset.insert(CODE_B));
            }
            let mark = match subset {
                Some(&(mark, _, switch)) if self.subset == Some(mark) && switch == value && mark != CODE_C => {
                    Some(FNC4)
                }
                Some(&(mark, ..)) => Some(*self.subset.insert(mark)),
                None => FUNCTIONS.iter().find(|function| function.0 == value).map(|function| function.1),
            };
            data.push(mark.unwrap_or(first));
            spelt = spelt.get(mark.map_or(first.len_utf8(), |_| 1 + value.len())..).unwrap_or_default();
        }
        data
    }

    pub fn spell(&mut self, data: &str) -> String {
        let mut spelt = String::new();
        for character in data.chars() {
            let own = SUBSETS.iter().find(|subset| subset.0 == self.subset.unwrap_or(CODE_B));
            let value = match SUBSETS.iter().find(|subset| subset.0 == character) {
                // That switch would be FNC4.
                Some(&(mark, ..)) if self.subset == Some(mark) => continue,
                Some(&(mark, start, switch)) => Some(if self.subset.replace(mark).is_none() { start } else { switch }),
                None if character == FNC4 => own.map(|subset| subset.2),
                None => FUNCTIONS.iter().find(|function| function.1 == character).map(|function| function.0),
            };
            self.subset.get_or_insert(CODE_B);
            match value {
                Some(value) => spelt.extend(["!", value]),
                None => spelt.push(character),
            }
        }
        spelt
    }
}
