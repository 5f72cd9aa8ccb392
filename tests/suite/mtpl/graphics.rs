//! Columns of eight dots.

use super::{COLUMN, PIN, mtpl};
use crate::support::assert_box;

#[test]
fn each_mode_has_its_density_and_text_follows_on_the_line() {
    for (mode, dpi) in [(3, 60.0), (4, 120.0), (5, 80.0), (6, 240.0), (7, 240.0), (8, 72.0), (9, 90.0)] {
        let fields = mtpl(&format!(" <ESC>%{mode}<0x2C><SOH>{}A", "<0xFF>".repeat(300))).fields();
        assert_box(&fields[1], [COLUMN, 0.0, 300.0 * 25.4 / dpi, 8.0 * PIN], 0.02);
        assert!((fields[0].x_mm - fields[1].x_mm - fields[1].width_mm).abs() < 0.02);
    }
}

fn rows(text: &str) -> Vec<String> {
    let picture = mtpl(text).size("2x6mm").with(|options| options.from_dpi = "72".parse().ok()).picture();
    (0..10).map(|y| (0..3).map(|x| if picture.is_black(x, y) { '#' } else { '.' }).collect()).collect()
}

#[test]
fn the_top_bit_is_the_top_pin_and_bands_meet_at_80_decipoints() {
    let bands = "§80; G<ESC>%8<ETX><NUL><0x80><ESC><SOH>\n<ESC>%8<SOH><NUL><0xC0>";
    assert_eq!(rows(bands), ["#..", "...", "...", ".#.", ".#.", "...", ".#.", ".##", "#..", "#.."]);
    assert_eq!(mtpl(bands).fields().len(), 1);
}

#[test]
fn graphics_can_be_inverted() {
    assert_eq!(rows("§6z<ESC>%8<SOH><NUL><0x7F>§5z<ESC>%8<SOH><NUL><0x7F>")[..2], ["#..", ".#."]);
}
