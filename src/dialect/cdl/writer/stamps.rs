//! Puts the clock's letters into a field's data, where a sample date stands.

use std::ops::Range;

use crate::dialect::cdl::clock;
use crate::evaluate::{self, SAMPLE_CLOCK};
use crate::model::{Label, Offset, Part};

/// A clock field, and the characters of the data that it fills.
pub struct Slot {
    pub place: Range<usize>,
    letters: &'static str,
    offset: Offset,
}

/// The places count the characters for which `counts` holds.
pub fn slots(label: &Label, content: &[Part], counts: fn(char) -> bool) -> Option<Vec<Slot>> {
    let (mut slots, mut end) = (Vec::new(), 0);
    for part in content {
        let start = end;
        end += evaluate::part_text(label, part, SAMPLE_CLOCK).chars().filter(|&character| counts(character)).count();
        if let Part::Clock(field) = part {
            slots.push(Slot { place: start..end, letters: clock::letters(field)?, offset: field.offset });
        }
    }
    Some(slots)
}

/// The `t` command that the slots need.
pub fn offset(slots: &[Slot]) -> Option<String> {
    clock::command(slots.iter().map(|slot| slot.offset).find(|&offset| offset != Offset::default())?)
}

pub fn stamped(data: &str, slots: &[Slot]) -> String {
    let (mut spelt, mut open) = (String::new(), None);
    for (place, character) in data.chars().enumerate() {
        let slot = slots.iter().find(|slot| slot.place.contains(&place));
        let wanted = match slot {
            Some(slot) => Some(if slot.offset == Offset::default() { 'T' } else { 'D' }),
            // Only letters would be taken for the clock's. Code 128's `&` stays with its letter.
            None => open.filter(|_| !character.is_alphabetic() && character != '&'),
        };
        if wanted != open {
            spelt.extend(open.map(|_| '\x02'));
            spelt.extend(wanted.into_iter().flat_map(|letter| ['\x02', letter]));
            open = wanted;
        }
        spelt.push(slot.and_then(|slot| slot.letters.chars().nth(place - slot.place.start)).unwrap_or(character));
    }
    spelt
}
