//! Where each bit of each codeword goes. A place is a row and a column, from the top left.

use crate::symbology::symbol::Grid;

type Place = (usize, usize);

const WIDTH: usize = 30;
const HEIGHT: usize = 33;

/// The first nine codewords, highest bit first, are scattered around the bull's eye.
const SCATTERED: [[Place; 6]; 9] = [
    [(15, 19), (17, 19), (9, 16), (10, 16), (11, 17), (11, 16)],
    [(22, 13), (22, 12), (23, 13), (23, 12), (21, 17), (22, 16)],
    [(9, 13), (9, 12), (10, 13), (10, 12), (12, 10), (20, 10)],
    [(20, 18), (12, 19), (12, 18), (13, 19), (13, 18), (14, 19)],
    [(23, 15), (23, 14), (18, 19), (19, 19), (19, 18), (20, 19)],
    [(15, 8), (17, 8), (21, 10), (23, 11), (22, 15), (22, 14)],
    [(9, 15), (9, 14), (10, 15), (10, 14), (10, 10), (11, 10)],
    [(17, 21), (9, 19), (9, 18), (10, 19), (11, 19), (11, 18)],
    [(15, 6), (16, 6), (17, 7), (17, 6), (15, 21), (15, 20)],
];
/// The top left of each block that holds one of the other codewords of the primary message.
const PRIMARY_BLOCKS: [Place; 11] =
    [(12, 8), (18, 8), (21, 18), (21, 8), (9, 8), (12, 20), (18, 20), (18, 6), (12, 6), (9, 20), (21, 20)];
/// Always dark: two fillers in the corner, and the marks that tell a scanner which way is up.
#[rustfmt::skip]
const DARK: [Place; 13] = [
    (0, 28), (0, 29),
    (9, 10), (9, 11), (10, 11), (15, 7), (16, 8), (16, 20), (17, 20), (22, 10), (23, 10), (22, 17), (23, 17),
];

pub(super) fn grid(codewords: &[u8]) -> Grid {
    let bits = codewords.iter().flat_map(|codeword| (0..6).rev().map(move |bit| (codeword >> bit) & 1 == 1));
    let dark = places().zip(bits).filter_map(|(place, bit)| bit.then_some(place));
    let mut cells = vec![false; WIDTH * HEIGHT];
    for (row, column) in dark.chain(DARK) {
        cells.get_mut(row * WIDTH + column).into_iter().for_each(|cell| *cell = true);
    }
    Grid { width: WIDTH, height: HEIGHT, cells }
}

fn places() -> impl Iterator<Item = Place> {
    let blocks = PRIMARY_BLOCKS.into_iter().chain(secondary_blocks());
    let in_blocks = blocks.flat_map(|(top, left)| (top..top + 3).flat_map(move |row| [(row, left + 1), (row, left)]));
    // Odd rows are one hexagon shorter.
    let right_edge = (1..HEIGHT).flat_map(|row| (28..WIDTH - row % 2).rev().map(move |column| (row, column)));
    SCATTERED.into_iter().flatten().chain(in_blocks).chain(right_edge)
}

/// Bands of three rows run to the right and to the left in turn, stepping over the primary message.
fn secondary_blocks() -> impl Iterator<Item = Place> {
    (0..HEIGHT / 3).flat_map(|band| {
        let primary = match band {
            3 | 7 => 8..22,
            4..=6 => 6..22,
            _ => 0..0,
        };
        let lefts = (0..14).map(move |block| if band % 2 == 0 { 2 * block } else { 26 - 2 * block });
        lefts.filter(move |left| !primary.contains(left)).map(move |left| (3 * band, left))
    })
}
