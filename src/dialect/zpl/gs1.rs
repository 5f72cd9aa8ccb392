//! Mode D of `^BC`, in which the printer strips GS1 data of what is only shown and works out its check digits.

use crate::symbology::marks::{FNC1, is_mark};
use crate::symbology::{self, gs1};

pub struct Read {
    pub data: String,
    pub caption: String,
    /// How many check digits are left out of `data`, because they cover something other than digits.
    pub open_checks: usize,
}

fn is_shown_only(character: char) -> bool {
    "() ".contains(character)
}

fn split(text: &str, characters: usize) -> (&str, &str) {
    text.char_indices().nth(characters).and_then(|(at, _)| text.split_at_checked(at)).unwrap_or((text, ""))
}

/// `is_live` marks the characters that the printer has yet to fill in.
pub fn read(text: &str, is_live: impl Fn(char) -> bool) -> Read {
    let bare: String = text.trim_start_matches(FNC1).chars().filter(|&character| !is_shown_only(character)).collect();
    let (mut data, mut open_checks) = (String::new(), 0);
    for run in bare.split(FNC1) {
        data.push(FNC1);
        let mut rest = run;
        while let Some(ai) = gs1::leading_ai(rest)
            && let Some(length) = gs1::fixed_length(ai).filter(|_| !gs1::needs_separator(ai))
        {
            let (value, after) = split(split(rest, ai.len()).1, length);
            let payload = split(value, length - 1).0;
            let is_checked = gs1::has_check_digit(ai) && payload.chars().count() == length - 1;
            data += ai;
            match symbology::gs1_check_digit(payload) {
                Some(check) if is_checked => data += &format!("{payload}{check}"),
                None if is_checked && payload.contains(&is_live) => {
                    data += payload;
                    open_checks += 1;
                }
                _ => data += value,
            }
            rest = after;
        }
        data += rest;
    }
    let mut encoded = data.chars().filter(|&character| !is_mark(character));
    let shown = text.chars().filter(|&character| !is_mark(character));
    let mut caption: String = shown.filter_map(|c| if is_shown_only(c) { Some(c) } else { encoded.next() }).collect();
    caption.extend(encoded);
    Read { data, caption, open_checks }
}

/// The text that gives `data`, with the parentheses and spaces of `caption`.
pub fn spell(data: &str, caption: &str) -> Option<String> {
    let (mut text, mut shown) = (String::new(), caption.chars().peekable());
    for character in data.strip_prefix(FNC1)?.chars() {
        if !is_mark(character) {
            text.extend(std::iter::from_fn(|| shown.next_if(|&next| is_shown_only(next))));
            shown.next();
        }
        text.push(character);
    }
    (read(&text, |_| false).data == data).then_some(text)
}
