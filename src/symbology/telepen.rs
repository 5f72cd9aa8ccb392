//! Telepen, in its full ASCII mode.

use super::error::Fault;
use super::symbol::{Pattern, Symbol};

const START: u8 = b'_';
const STOP: u8 = b'z';
const CHECK_MODULUS: u32 = 127;

pub(super) fn encode(data: &str) -> Result<Symbol, Fault> {
    if let Some(stray) = data.chars().find(|c| !c.is_ascii()) {
        return Err(Fault::Character(stray));
    }
    let check = (CHECK_MODULUS - data.bytes().map(u32::from).sum::<u32>() % CHECK_MODULUS) % CHECK_MODULUS;
    let characters = [START].into_iter().chain(data.bytes()).chain([check as u8, STOP]);
    let mut elements: Vec<bool> = characters.flat_map(pairs).flatten().collect();
    elements.pop();
    Ok(Symbol::new(Pattern::TwoWidth(elements), data.to_owned()))
}

/// Bars and their spaces. Even parity makes the zeros come in twos, and each two are drawn with the ones between them.
fn pairs(character: u8) -> Vec<[bool; 2]> {
    const ONE: [bool; 2] = [false, false];
    const ZERO_AND_ONE: [bool; 2] = [false, true];
    let byte = character | (u8::from(character.count_ones() % 2 == 1) << 7);
    let mut bits = (0..8).map(|place| (byte >> place) & 1 == 1);
    let mut drawn = Vec::new();
    while let Some(bit) = bits.next() {
        match (!bit).then(|| bits.by_ref().take_while(|one| *one).count()) {
            None => drawn.push(ONE),
            Some(0) => drawn.push([true, false]),
            Some(1) => drawn.push([true, true]),
            Some(ones) => drawn.extend([ZERO_AND_ONE].into_iter().chain(vec![ONE; ones - 2]).chain([ZERO_AND_ONE])),
        }
    }
    drawn
}
