//! Forms, margins, tabs, units and movement.

use super::{LINE, found, mtpl, places};

#[track_caller]
fn assert_places(cases: &[(&str, &[&str])]) {
    for (text, want) in cases {
        assert_eq!(places(&mtpl(text)), *want, "{text}");
        assert_eq!(found(&mtpl(text)), [""; 0], "{text}");
    }
}

#[test]
fn a_form_ends_at_its_length_which_a_later_spacing_leaves_alone() {
    let sample = mtpl("§3t§4zA\n\n\nB\nC").with(|options| options.size = None);
    assert_eq!(places(&sample), ["A@0,0 B@0,2.25", "C@0,0"]);
    assert!((sample.labels()[0].height_mm - 3.0 * LINE).abs() < 0.01);
    assert_places(&[("A\n§2tB\nC\nD", &["A@0,0", "B@0,0 C@0,1", "D@0,0"]), ("A§2J<CR>B", &["A@0,0", "B@0,0"])]);
}

#[test]
fn vertical_margins_wait_for_the_next_form_unless_this_one_is_blank() {
    assert_places(&[
        ("§5t§2;3rA\nB\nC", &["A@0,1 B@0,2", "C@0,1"]),
        ("§5tA\n§2;3rB\nC\nD\n<FF>E\nF\nG", &["A@0,0 B@0,1 C@0,2 D@0,3", "E@0,1 F@0,2", "G@0,1"]),
        ("§5t§3rA<CR>§r<FF>B", &["A@0,2", "B@0,0"]),
        ("§9t§3r§2dA", &["A@0,3"]),
    ]);
}

#[test]
fn text_wraps_between_the_side_margins() {
    assert_places(&[
        ("§3;6sABCDEF\n§sG", &["ABCD@2,0 EF@2,1 G@0,2"]),
        ("§0w§3 U§4w§7 VABCD", &["ABC@4,0 D@4,1"]),
        ("§1;20s§8yEND  \n§9yHALF\n§:yA\n§8y§10yB", &["END@17,0 HALF@8,1 A@0,2 B@0,3"]),
    ]);
}

#[test]
fn positions_count_from_one_at_the_margins() {
    assert_places(&[
        ("§4;9fA§fB", &["B@0,0 A@8,3"]),
        ("§5s§3`A§6aB§9j§2eC§kD", &["A@6,0 B@13,0 D@6,1 C@5,2"]),
        ("A§48qB", &["A@0,0 B@5,0"]),
        ("\nAB<LF>C", &["AB@0,1 C@2,2"]),
    ]);
}

#[test]
fn every_size_unit_measures_an_inch() {
    for (unit, inch) in
        [(0, 720.0), (1, 25.4), (2, 720.0), (3, 675.53), (4, 1000.0), (5, 1200.0), (6, 25400.0), (7, 180.0)]
    {
        let five: f64 = inch * 5.0;
        let field = mtpl(&format!("§11h§{unit} I§{0}a§{0}eA§11l", five.round())).fields().remove(0);
        assert!((field.x_mm - 127.0).abs() < 0.02 && (field.y_mm - 127.0).abs() < 0.02, "unit {unit}: {field:?}");
    }
    assert_places(&[("§11h§241;145fA§11l§eB", &["A@2,2 B@3,3"])]);
}

#[test]
fn line_spacings() {
    for (command, lines) in
        [("§1 L", 1.5), ("§2 L", 2.0), ("§3 L", 0.5), ("§4 L", 0.75), ("§9 L", 3.0), ("§4z§3z", 1.0)]
            .into_iter()
            .chain([("§300 h", 2.5), ("§60; G", 0.5), ("§4z§0;0 G", 1.0)])
    {
        assert_eq!(places(&mtpl(&format!("{command}\nA"))), [format!("A@0,{lines}")], "{command}");
    }
}

#[test]
fn tabs_keep_their_places_when_the_pitch_changes() {
    assert_places(&[
        ("§21;11u§11w<HT>A<HT>B", &["A@10,0 B@20,0"]),
        ("     <ESC>H\n<HT>A", &["A@5,1"]),
        ("§6;12u§6`§g<CR><HT>A", &["A@11,0"]),
        ("§6u§3;4gA<HT>B", &["A B@0,0"]),
        ("§7;3v<VT>A<CR><VT>B<CR><VT>C", &["A@0,2 B@0,6 C@0,7"]),
        ("§3;5v§3d§1g§d<VT>A", &["A@0,4"]),
    ]);
}

#[test]
fn the_upper_controls_work_once_they_are_asked_for_or_csi_is_used() {
    for start in ["§?53l", "<0x9B>4w"] {
        let moves = "A<0x84>B<0x85><0x85>C<0x8D>D<0x8B>E<0x8C>F<0x88><0x8A><CR>§d<0x89><VT>G";
        assert_eq!(places(&mtpl(&format!("{start}{moves}"))), ["A@0,0 B@1,1 D FG@1,2 E@2,2.5 C@0,3"]);
    }
}

#[test]
fn a_line_can_be_cancelled_and_a_reset_starts_a_form() {
    assert_places(&[
        ("A\nOOPS<CAN>B\nNO<DEL>C", &["A@0,0 B@0,1 C@0,2"]),
        ("§9s§0wA\n<ESC>cB\n§9s§6~C", &["A@8,0", "B@0,0", "C@0,0"]),
        ("§9sA\n§ qB", &["A@8,0 B@0,1"]),
    ]);
}

#[test]
fn a_superscript_on_the_first_line_returns_to_that_line() {
    assert_eq!(places(&mtpl("§?53lm<0x8C>2<0x8B>   ok")), ["2@1,-0.5 m@0,0 ok@5,0"]);
}

#[test]
fn a_guess_that_moves_text_is_reported() {
    assert_eq!(super::found(&mtpl("§9yA\n§1;80s§8yB\n§0 K§2 KC")), ["assumed §9y", "assumed §2 K"]);
}
