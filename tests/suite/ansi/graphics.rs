//! Dot graphics.

use super::{ansi, assert_extent, places};
use crate::support::Sample;

/// The top left corner of the preview, as rows of the printer's dots. A dot is `across` by 10 of its pixels.
fn rows(sample: Sample, across: usize, size: (usize, usize)) -> Vec<String> {
    let picture = sample.size("10x10mm").with(|options| options.from_dpi = "720".parse().ok()).picture();
    let dot = |x: usize, y: usize| if picture.is_black(x * across + 2, y * 10 + 5) { '#' } else { '.' };
    (0..size.1).map(|y| (0..size.0).map(|x| dot(x, y)).collect()).collect()
}

#[test]
fn a_byte_is_six_dots_with_the_lowest_bit_on_top() {
    let want = ["#..##", ".#.##", "...##", "...##", "...##", "..###", "#....", "....."];
    assert_eq!(rows(ansi("\x1bPAB ?\x7f\nA\x1b\\"), 10, (5, 8)), want);
    assert_eq!(rows(ansi("«1q«>3h\u{90}AB ?\x7f\u{85}A\u{9c}"), 5, (5, 8)), want);
}

#[test]
fn bands_join_into_one_image_and_leave_the_line_spacing_as_it_was() {
    let source = ansi("«360;2000s\r«200d\x1bP???\n???\n\x1b\\A\r\nB");
    assert_eq!(places(&source), ["A@360,320 B@360,440"]);
    let images: Vec<_> = source.fields().into_iter().filter(|field| field.kind == "image").collect();
    assert_eq!(images.len(), 1);
    assert_extent(&images[0], [360, 200, 30, 120]);
}

#[test]
fn moves_and_overprinting_work_inside_graphics() {
    assert_eq!(
        rows(ansi("\x1bPA«20aA\rB\x1bD«20jA\x01A\x1b\\"), 10, (4, 7)),
        ["#..#", "#...", "....", "....", "....", "....", "#..."]
    );
}

#[test]
fn pictures_side_by_side_stay_solid() {
    assert_eq!(rows(ansi("\x1bP?«3;10f?\x1b\\"), 10, (2, 6)), ["##"; 6]);
}

#[test]
fn an_invalid_sequence_ends_graphics_and_a_valid_one_does_not() {
    assert_eq!(ansi("\x1bP?«1m?\x1bzText").contents(), ["Text"]);
}

#[test]
fn dots_past_the_right_margin_are_reported() {
    assert_eq!(super::found(&ansi("«0;20s\r\x1bP???\x1b\\")), ["printer-limit ???"]);
}

#[test]
fn dots_left_of_the_print_reference_are_reported() {
    let found = |columns: &str| super::found(&ansi(&format!("«;;;;720r\r«100j\x1bP{columns}\x1b\\«0`A")));
    assert_eq!((found("???"), found("@@@")), (vec!["printer-limit ???".to_owned()], vec![]));
}
