//! Text, lines, the page and the clock.

use super::{assert_dots, assert_findings, label};
use crate::support::job;

#[test]
fn each_font_has_its_cell_at_both_resolutions() {
    for (font, coarse, fine) in [
        (1, [10, 14], [12, 20]),
        (2, [12, 18], [16, 28]),
        (3, [14, 22], [20, 36]),
        (4, [16, 26], [24, 44]),
        (5, [36, 52], [48, 80]),
    ] {
        let sample = label(&format!("A40,24,0,{font},2,3,N,\"RYE\""));
        assert_dots(&sample.fields()[0], [40, 24, coarse[0] * 6, coarse[1] * 3]);
        let field = &sample.with(|options| options.from_dpi = "300".parse().ok()).fields()[0];
        assert_eq!([field.width_mm / 6.0, field.height_mm / 3.0].map(|mm| (mm * 300.0 / 25.4).round() as i32), fine);
    }
}

#[test]
fn text_turns_clockwise_about_its_position() {
    let boxes = [[200, 100, 42, 22], [178, 100, 22, 42], [158, 78, 42, 22], [200, 58, 22, 42]];
    for (turn, want) in (0..).zip(boxes) {
        let field = &label(&format!("A200,100,{turn},3,1,1,N,\"OAT\"")).fields()[0];
        assert_dots(field, want);
        assert_eq!(field.rotation, turn * 90);
    }
}

#[test]
fn reversed_text_is_white_in_its_own_black_cells() {
    let picture = label("A80,80,1,4,2,2,R,\" H \"").picture();
    assert_eq!(picture.inked([3.5, 10.0, 6.5, 4.0]), 1.0);
    assert!((0.4..0.9).contains(&picture.inked([3.5, 14.0, 6.5, 4.0])));
    assert_eq!(picture.inked([10.0, 10.0, 10.0, 12.0]), 0.0);
}

#[test]
fn escapes_and_character_sets() {
    assert_eq!(label(r#"A8,8,0,2,1,1,N,"5\" \\ a;b" "c" ; remark"#).contents(), [r#"5" \ a;bc"#]);
    let sets = [
        ("", 0x9B, "¢"),
        ("I8,1,049", 0x9B, "ø"),
        ("I8,A", 0x80, "€"),
        ("I8,B,001", 0xA3, "Ł"),
        ("I8,10", 0x86, "Ж"),
        ("I8,11", 0x97, "Ω"),
        ("I7,2", b'[', "Ä"),
    ];
    for (set, byte, want) in sets {
        let bytes = [format!("{set}\nN\nA8,8,0,2,1,1,N,\"").as_bytes(), &[byte], b"\"\nP1\n"].concat();
        assert_eq!(job("epl", bytes).contents(), [want]);
    }
    assert_eq!(job("epl", "\u{feff}I8,A\nN\nA8,8,0,2,1,1,N,\"Łódź\"\nP1").contents(), ["Łódź"]);
}

#[test]
fn font_5_has_no_small_letters() {
    let sample = label("A8,8,0,5,1,1,N,\"No 7\"");
    assert_eq!(sample.contents(), ["N  7"]);
    assert_eq!(sample.findings()[0].0, "missing-glyph");
}

#[test]
fn lines_are_black_white_or_inverting_and_boxes_grow_inward() {
    let picture = label("LO0,0,160,80\nLW0,0,40,80\nLE120,0,80,80\nX400,160,16,240,0\nLS480,0,16,640,160").picture();
    assert_eq!([0.0, 7.0, 15.0, 20.0].map(|x| picture.inked([x, 0.0, 5.0, 10.0])), [0.0, 1.0, 0.0, 1.0]);
    assert_eq!([picture.inked([30.0, 0.0, 2.0, 20.0]), picture.inked([32.0, 2.0, 16.0, 16.0])], [1.0, 0.0]);
    assert_eq!([(568, 88), (630, 20), (490, 150)].map(|(x, y)| picture.is_black(x, y)), [true, false, false]);
}

#[test]
fn the_size_the_reference_point_and_the_direction_outlast_a_label() {
    let sample = job("epl", "R16,8\nq400\nQ240,B24+8\nN\nLO0,0,80,8\nP1\nZB\nN\nLO0,0,80,8\nP1\n");
    let labels = sample.with(|options| options.size = None).labels();
    assert_eq!([labels[1].width_mm, labels[1].height_mm], [50.0, 30.0]);
    assert_dots(&labels[0].fields[0], [16, 8, 80, 8]);
    assert_dots(&labels[1].fields[0], [304, 224, 80, 8]);
}

#[test]
fn the_image_stays_until_it_is_cleared() {
    let text = |word| format!("A8,8,0,2,1,1,N,\"{word}\"");
    let sample = job("epl", format!("N\n{}\nP2,2\n{}\nP1\nN\n{}\nP\n", text("a"), text("b"), text("c")));
    assert_eq!(sample.contents(), ["a", "a", "a", "a", "a|b", "c"]);
}

#[test]
fn dates_and_times_follow_their_layouts() {
    let cases = [
        ("", "TD\" \"TT", "01-15-2026 13:05:09"),
        ("TDdd me y2", "TD+20", "04 FEB 26"),
        ("TTh.m+", "TT+60", "02.05PM"),
    ];
    for (layout, data, want) in cases {
        assert_eq!(label(&format!("{layout}\nA8,8,0,2,1,1,N,{data}")).at("2026-01-15T13:05:09").contents(), [want]);
    }
}

#[test]
fn what_drivers_add_is_no_fault() {
    let sample = job(
        "epl",
        "<xpml><page quantity='1'></xpml>I8,A\r\nZN\r\nO\r\nJF\r\n\x1bKI80\r\nrN\r\nq400;50 mm\r\nN\r\nA8, 8, 0,2,1,1,N, \"a\"\r\nP1\r\n<xpml></page></xpml>\x1a",
    );
    assert_findings(&sample, &[]);
    assert_eq!(sample.with(|options| options.from = None).contents(), ["a"]);
}

#[test]
fn readable_notation_spells_the_first_line_feed() {
    assert_eq!(job("epl", "N<LF>\nA8,8,0,2,1,1,N,\"<0x9B>\"\nP1\n").contents(), ["¢"]);
    assert_eq!(label("A8,8,0,2,1,1,N,\"<LF>\"").contents(), ["<LF>"]);
}
