//! Picks the mask of a QR code. It makes the `qrcode` crate's choice, but weighs 63 columns at a time.

use std::sync::OnceLock;

use qrcode::canvas::{Canvas, MaskPattern};
use qrcode::{Color, EcLevel, Version};

pub(super) const MASKS: [MaskPattern; 8] = [
    MaskPattern::Checkerboard,
    MaskPattern::HorizontalLines,
    MaskPattern::VerticalLines,
    MaskPattern::DiagonalLines,
    MaskPattern::LargeCheckerboard,
    MaskPattern::Fields,
    MaskPattern::Diamonds,
    MaskPattern::Meadow,
];

/// A strip's last bit repeats the first column of the next, so that no block of four is missed.
const STRIP: usize = 63;

/// The symbol upright and transposed, each as strips of one word a row.
type Views = [Vec<u64>; 2];

/// `canvas` holds its data, and has no mask yet.
pub(super) fn best(canvas: &Canvas, version: Version, level: EcLevel) -> MaskPattern {
    let side = usize::from(version.width().unsigned_abs());
    let first = views(canvas.clone(), MaskPattern::Checkerboard, side);
    let cost = |(_, change): &(MaskPattern, &Views)| {
        let ([upright, transposed], [upright_change, transposed_change]) = (&first, change);
        penalty(&xor(upright, upright_change), &xor(transposed, transposed_change), side)
    };
    let choices = MASKS.into_iter().zip(changes(version, level, side));
    choices.min_by_key(cost).map_or(MaskPattern::Checkerboard, |(mask, _)| mask)
}

/// The cells in which each mask differs from the first, which are the same whatever the data.
fn changes(version: Version, level: EcLevel, side: usize) -> &'static [Views] {
    static KNOWN: [[OnceLock<[Views; 8]>; 4]; 40] = [const { [const { OnceLock::new() }; 4] }; 40];
    let work_out = || {
        let mut blank = Canvas::new(version, level);
        blank.draw_all_functional_patterns();
        let [upright, transposed] = views(blank.clone(), MaskPattern::Checkerboard, side);
        MASKS.map(|mask| views(blank.clone(), mask, side)).map(|[a, b]| [xor(&a, &upright), xor(&b, &transposed)])
    };
    let known = KNOWN.get(side.saturating_sub(21) / 4).and_then(|levels| levels.get(level as usize));
    known.map_or(&[], |known| known.get_or_init(work_out))
}

fn views(mut canvas: Canvas, mask: MaskPattern, side: usize) -> Views {
    canvas.apply_mask(mask);
    let colors = canvas.into_colors();
    [(side, 1), (1, side)].map(|(down, across)| {
        let word = |left: usize, row: usize| {
            let cells = (left..side.min(left + STRIP + 1)).rev().map(|column| colors.get(row * down + column * across));
            cells.fold(0, |word, cell| word << 1 | u64::from(cell == Some(&Color::Dark)))
        };
        (0..side).step_by(STRIP).flat_map(|left| (0..side).map(move |row| word(left, row))).collect()
    })
}

fn xor(a: &[u64], b: &[u64]) -> Vec<u64> {
    a.iter().zip(b).map(|(a, b)| a ^ b).collect()
}

fn penalty(upright: &[u64], transposed: &[u64], side: usize) -> usize {
    let (mut total, mut dark) = (0, 0);
    for ((rows, columns), left) in upright.chunks(side).zip(transposed.chunks(side)).zip((0..side).step_by(STRIP)) {
        let lowest = |count: usize| (1_u64 << count.min(STRIP)) - 1;
        let (own, with_a_right_neighbour) = (lowest(side - left), lowest(side - left - 1));
        total += down_columns(rows, own) + down_columns(columns, own);
        for (a, b) in rows.iter().zip(rows.iter().skip(1)) {
            total += 3 * ones(!(a ^ b) & !(a ^ a >> 1) & !(b ^ b >> 1) & with_a_right_neighbour);
        }
        dark += rows.iter().map(|row| ones(row & own)).sum::<usize>();
    }
    total + (dark * 200 / (side * side)).abs_diff(100)
}

/// Runs of five or more like cells, and what looks like a finder with light on one side.
fn down_columns(rows: &[u64], own: u64) -> usize {
    let (mut total, mut earlier) = (0, 0);
    for five in rows.windows(5) {
        let [a, b, c, d, e] = *five else { continue };
        let alike = !((a ^ b) | (b ^ c) | (c ^ d) | (d ^ e)) & own;
        (total, earlier) = (total + ones(alike) + 2 * ones(alike & !earlier), alike);
    }
    for fifteen in [&[0; 4], rows, &[0; 4]].concat().windows(15) {
        let [s, t, u, v, a, b, c, d, e, f, g, w, x, y, z] = *fifteen else { continue };
        total += 40 * ones(a & !b & c & d & e & !f & g & !((s | t | u | v) & (w | x | y | z)) & own);
    }
    total
}

fn ones(word: u64) -> usize {
    word.count_ones() as usize
}

#[cfg(test)]
mod tests {
    use qrcode::{QrCode, bits::Bits, ec};

    use super::*;

    #[test]
    fn the_choice_is_that_of_the_crate_in_one_two_and_three_strips() {
        let mut chosen = std::collections::BTreeSet::new();
        for (number, seeds) in [(1, 40), (3, 20), (11, 4), (12, 4), (27, 1), (28, 1), (40, 1)] {
            for (seed, level) in (1..=seeds).zip([EcLevel::L, EcLevel::M, EcLevel::Q, EcLevel::H].into_iter().cycle()) {
                let version = Version::Normal(number);
                let data: Vec<u8> = (0..7 * i64::from(number)).map(|at| ((at * at + 3) * seed % 251) as u8).collect();
                let bits = || {
                    let mut bits = Bits::new(version);
                    bits.push_byte_data(&data).and_then(|()| bits.push_terminator(level)).unwrap();
                    bits
                };
                let (words, correction) = ec::construct_codewords(&bits().into_bytes(), version, level).unwrap();
                let mut canvas = Canvas::new(version, level);
                canvas.draw_all_functional_patterns();
                canvas.draw_data(&words, &correction);
                let mask = best(&canvas, version, level);
                canvas.apply_mask(mask);
                assert!(
                    canvas.into_colors() == QrCode::with_bits(bits(), level).unwrap().into_colors(),
                    "{number} {seed}"
                );
                chosen.insert(mask as u8);
            }
        }
        assert_eq!(chosen.len(), 8);
    }
}
