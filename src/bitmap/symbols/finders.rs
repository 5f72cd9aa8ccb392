//! The fixed patterns that tell a 2D code from anything else that is made of blocks.

use crate::bitmap::{Bitmap, Turn};

const PDF417_START: &[u8] = b"11111111010101000";

/// The test for a symbology's upright cells, and its quiet zone in cells.
type Finder = (fn(&Bitmap) -> bool, u32);
const FINDERS: [Finder; 4] = [(is_qr, 4), (is_data_matrix, 2), (is_aztec, 1), (is_pdf417, 2)];

/// `None` if the cells are no known symbol at any turn.
pub fn quiet_zone(cells: &Bitmap) -> Option<u32> {
    let turns = Turn::ALL.map(|turn| cells.turned(turn));
    FINDERS.iter().find(|(is_it, _)| turns.iter().any(is_it)).map(|&(_, quiet)| quiet)
}

/// Whether square rings around a cell have these colours, from the middle outwards.
fn has_rings(cells: &Bitmap, x: i64, y: i64, rings: &[bool]) -> bool {
    let reach = rings.len() as i64 - 1;
    let mut around = (-reach..=reach).flat_map(|down| (-reach..=reach).map(move |across| (across, down)));
    around.all(|(across, down)| {
        rings.get(across.abs().max(down.abs()) as usize) == Some(&cells.get(x + across, y + down))
    })
}

/// Micro QR has this one corner too.
fn is_qr(cells: &Bitmap) -> bool {
    cells.width() >= 11 && cells.width() == cells.height() && has_rings(cells, 3, 3, &[true, true, false, true, false])
}

fn is_data_matrix(cells: &Bitmap) -> bool {
    let (width, height) = (i64::from(cells.width()), i64::from(cells.height()));
    width.min(height) >= 8
        && (0..width).all(|x| cells.get(x, height - 1) && cells.get(x, 0) == (x % 2 == 0))
        && (0..height).all(|y| cells.get(0, y) && cells.get(width - 1, y) == (y % 2 == 1))
}

/// An outermost row may be blank, which moves the middle.
fn is_aztec(cells: &Bitmap) -> bool {
    let (x, y) = (i64::from(cells.width() / 2), i64::from(cells.height() / 2));
    cells.width().abs_diff(cells.height()) <= 1 && has_rings(cells, x, y, &[true, false, true, false, true])
}

fn is_pdf417(cells: &Bitmap) -> bool {
    let starts = |y| (0..).zip(PDF417_START).all(|(x, &cell)| cells.get(x, y) == (cell == b'1'));
    cells.height() >= 3 && cells.width() > 3 * 17 && cells.width() % 17 == 1 && (0..cells.height().into()).all(starts)
}
