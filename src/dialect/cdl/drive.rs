//! The letters of the printer's drives, which DPL calls modules.

use super::Variant;
use crate::model::Memory;

const FLASH: u8 = b'B';
/// RAM where the printer has any and otherwise flash, unless `STX X` has chosen.
pub const CURRENT: u8 = b'C';
const COMMON: [(u8, Memory); 2] = [(b'A', Memory::Volatile), (FLASH, Memory::Lasting)];
const CARDS: [(u8, Memory); 2] = [(b'D', Memory::Card(1)), (b'E', Memory::Card(2))];

pub fn is_in_cdl(letter: u8) -> bool {
    letter <= b'E'
}

fn known(variant: Variant) -> impl Iterator<Item = (u8, Memory)> {
    COMMON.into_iter().chain(CARDS.into_iter().filter(move |_| variant == Variant::Cdl))
}

pub fn memory(variant: Variant, letter: u8) -> Memory {
    known(variant).find(|&(known, _)| known == letter).map_or(Memory::Lettered(letter), |(_, memory)| memory)
}

pub fn letter(variant: Variant, memory: Memory) -> char {
    let named = known(variant).find(|&(_, known)| known == memory).map(|(letter, _)| letter);
    char::from(named.unwrap_or(match memory {
        Memory::Lettered(letter) if variant == Variant::Dpl => letter,
        Memory::Unstated | Memory::Lettered(_) => CURRENT,
        _ => FLASH,
    }))
}
