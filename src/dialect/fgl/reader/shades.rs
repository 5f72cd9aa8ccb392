//! The shading patterns. The manual names them and does not draw them, so these are stand-ins of like darkness.

use crate::model::Tile;

/// The order in which the dots of a square turn black.
const DITHER: [[u32; 4]; 4] = [[0, 8, 2, 10], [12, 4, 14, 6], [3, 11, 1, 9], [15, 7, 13, 5]];
/// The black sixteenths of the six dot patterns, from very light to dark.
const DARKNESS: [u32; 6] = [1, 2, 4, 8, 10, 12];

/// Fine dots, a quarter black.
pub const USUAL: Tile = Tile([0xAA, 0, 0xAA, 0, 0xAA, 0, 0xAA, 0]);

fn tile(is_black: impl Fn(usize, usize) -> bool) -> Tile {
    Tile(std::array::from_fn(|y| (0..8).fold(0, |row, x| row << 1 | u8::from(is_black(x, y)))))
}

fn dots(shade: u32, grain: usize) -> Option<Tile> {
    let darkness = DARKNESS.get(shade as usize)?;
    let rank = |x: usize, y: usize| DITHER.get(y / grain % 4)?.get(x / grain % 4);
    Some(tile(|x, y| rank(x, y).is_some_and(|rank| rank < darkness)))
}

pub fn pattern(number: u32) -> Option<Tile> {
    Some(match number {
        0 | 10 => Tile::BLANK,
        9 | 19 => Tile::SOLID,
        1..=8 => dots(number - 1, 2)?,
        11..=18 => dots(number - 11, 1)?,
        20 => tile(|x, _| x % 4 == 0),
        21 => tile(|_, y| y % 4 == 0),
        22 => tile(|x, y| x + y == 7),
        23 => tile(|x, y| x == y),
        24 => tile(|x, y| x == 0 || y == 0),
        25 => tile(|x, y| x == y || x + y == 7),
        _ => return None,
    })
}
