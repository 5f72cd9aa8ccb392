//! The letters of the printer's drives.

use crate::model::Memory;

const RAM: u8 = b'A';
const FLASH: u8 = b'B';
/// RAM where the printer has any and otherwise flash, unless `STX X` has chosen.
pub const CURRENT: u8 = b'C';
pub const ALL: [(u8, Memory); 4] =
    [(RAM, Memory::Volatile), (FLASH, Memory::Lasting), (b'D', Memory::Card(1)), (b'E', Memory::Card(2))];

pub fn memory(letter: u8) -> Option<Memory> {
    ALL.into_iter().find(|&(known, _)| known == letter).map(|(_, memory)| memory)
}

pub fn letter(memory: Memory) -> char {
    let named = ALL.into_iter().find(|&(_, known)| known == memory).map(|(letter, _)| letter);
    char::from(named.unwrap_or(if memory == Memory::Unstated { CURRENT } else { FLASH }))
}
