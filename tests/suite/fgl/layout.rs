//! The cursor, fonts, inversion, shading, lines and boxes.

use super::{assert_dots, assert_findings, dtpl, fgl};
use crate::support::job;

#[test]
fn the_cursor_is_the_top_left_of_the_box_as_the_text_is_read() {
    for (turn, want, degrees) in [
        ("NR", [300, 200, 80, 33], 0),
        ("RR", [267, 200, 33, 80], 90),
        ("RU", [220, 167, 80, 33], 180),
        ("RL", [300, 120, 33, 80], 270),
    ] {
        let field = &dtpl(&format!("<{turn}><RC200,300>AISL")).fields()[0];
        assert_dots(field, want);
        assert_eq!(field.rotation, degrees);
    }
}

#[test]
fn each_font_has_its_box() {
    let boxes = [(7, 8), (10, 18), (20, 33), (7, 11), (7, 12), (34, 56), (20, 31), (20, 33)];
    let more = [(13, 22), (28, 41), (26, 49), (47, 91), (20, 42), (10, 22), (20, 26), (20, 33)];
    for ((width, height), font) in boxes.into_iter().chain(more).zip(1..) {
        assert_dots(&fgl(&format!("<F{font}>AB")).fields()[0], [0, 0, 2 * width, height]);
    }
}

#[test]
fn scales_and_box_sizes() {
    for (commands, width, height) in [
        ("<HW3,2>", 120, 99),
        ("<HW3,2><F2>", 60, 54),
        ("<BS24,40>", 72, 40),
        ("<BS24,40><F3>", 60, 33),
        ("<BS24,42><HW2,2><SD3>", 48, 28),
    ] {
        assert_dots(&dtpl(&format!("{commands}<RC12,34>ROW")).fields()[0], [34, 12, width, height]);
    }
}

#[test]
fn text_in_one_style_is_one_field_and_other_text_goes_on_after_it() {
    let sample = dtpl("<RC10,20>RO<F3>W\n 4<F2>b");
    assert_eq!(sample.contents(), ["ROW 4|b"]);
    assert_dots(&sample.fields()[1], [120, 10, 10, 18]);
}

#[test]
fn a_carriage_return_goes_to_the_next_line_in_the_rotation() {
    assert_dots(&dtpl("<RC10,20>A<HW2,1>\r\nB").fields()[1], [20, 76, 20, 66]);
    assert_dots(&dtpl("<RR><RC10,200>A\rB").fields()[1], [134, 10, 33, 20]);
}

#[test]
fn the_german_fonts_print_letters_for_signs() {
    assert_eq!(dtpl("@[\\]`{|}~").contents(), ["§ÄÖÜ£äöüß"]);
    assert_eq!(dtpl("<F13>@[\\]`{|}~>").contents(), ["@[\\]`{|}~>"]);
    assert_findings(&dtpl("<F2>me@example.org"), &[("wrong-encoding", "me@example.org")]);
    assert_findings(&dtpl("B}hne"), &[]);
    assert_findings(&dtpl("<F4>Row"), &[("missing-glyph", "Row")]);
}

#[test]
fn a_job_chooses_windows_1252() {
    assert_eq!(job("fgl", b"<F8>\x82<p><TRE><TT4><F8>\xe9\x80<p><TRD><F8>\x82<p>").contents(), ["é", "é€", "é"]);
}

#[test]
fn inverted_text_is_white_in_black_boxes_and_bar_codes_are_exempt() {
    let sample = dtpl("<RC80,80><EI><HW2,2>H <RC200,80><X2><NP>*A*<DI><RC300,80>H");
    assert_eq!(
        sample.fields().iter().map(|field| field.kind).collect::<Vec<_>>(),
        ["shape", "text", "barcode", "text"]
    );
    assert_dots(&sample.fields()[0], [80, 80, 80, 66]);
    let picture = sample.picture();
    assert!((0.5..0.95).contains(&picture.inked([10.0, 10.0, 5.0, 8.0])));
    assert_eq!(picture.inked([15.0, 10.0, 5.0, 8.0]), 1.0);
}

#[test]
fn shades_lie_behind_the_text_or_fill_it() {
    let inked = |commands: &str| dtpl(&format!("<F12><HW2,2>{commands}")).picture().inked([0.0, 0.0, 11.0, 22.0]);
    let shades = [1, 2, 3, 4, 5, 6, 9].map(|pattern| inked(&format!("<ES><PAB><PA{pattern}> ")));
    assert!(shades.is_sorted_by(|lighter, darker| lighter < darker) && shades[6] == 1.0, "{shades:?}");
    assert!((inked("<ES><PAF><PA14>H") / inked("H") - 0.5).abs() < 0.05);
    assert_eq!(inked("<ES><PA9><DS> "), 0.0);
}

#[test]
fn a_thickness_is_good_for_one_shape() {
    let sample = dtpl("<RR><RC8,16><LT8><BX80,160><RC100,16><HX50><RC120,16><LT5><HX50><RC140,16><LT6><VX70>");
    let wanted = [[16, 8, 160, 80], [16, 100, 50, 1], [16, 120, 50, 5], [16, 140, 6, 70]];
    sample.fields().iter().zip(wanted).for_each(|(field, want)| assert_dots(field, want));
    let picture = sample.picture();
    assert!(picture.is_black(23, 40) && !picture.is_black(24, 40));
    assert_findings(&dtpl("<HX50>A"), &[("assumed", "A")]);
}

#[test]
fn text_is_centred_and_right_aligned_up_to_the_edge() {
    assert_dots(&fgl("<RC10,100><CTR400>~GALA~").fields()[0], [260, 10, 80, 33]);
    assert_dots(&fgl("<RC10,100><RTJ400>~GALA~").fields()[0], [420, 10, 80, 33]);
    assert_dots(&fgl("<RC10,100><EI><RTJ400>~GALA~").fields()[1], [420, 10, 80, 33]);
    assert_dots(&fgl("<RL><RC200,10><RTJ900>~GALA~").fields()[0], [10, 0, 33, 80]);
}

#[test]
fn true_type_is_sized_in_points_at_any_resolution() {
    let sample = fgl("<RTF3,36>H");
    let [coarse, fine] =
        ["203", "300"].map(|dpi| sample.clone().with(|options| options.from_dpi = dpi.parse().ok()).fields());
    assert_eq!(coarse, fine);
    assert!((coarse[0].height_mm / 12.7 - 1.1).abs() < 0.1);
}

#[test]
fn what_goes_to_the_serial_port_is_not_printed() {
    assert_eq!(fgl("<n>A<t>B<p><n>C").contents(), ["AC"]);
}
