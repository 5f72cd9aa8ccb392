//! Movement, margins, justification and forms.

use super::{boxes, escp, places, warnings, with_pins};

#[test]
fn steps_across_have_their_own_units() {
    for (moves, x) in [
        ("~${45 0}", 270),
        ("~l{5}~${45 0}", 450),
        ("~\\{40 0}", 120),
        ("~x1~\\{40 0}", 80),
        ("~${60 0}~\\{246 255}", 330),
        ("~(U{1 0 20}~${45 0}~\\{5 0}", 100),
        ("~f{0 3}", 108),
        ("   {8}", 72),
        ("\t\t", 576),
        ("~M\t", 240),
        ("~D{3 7 0}\t\t\t", 252),
        ("~D{3 0}~l{2}~W1\t", 180),
        ("~e{0 5}\t\t", 360),
    ] {
        assert_eq!(places(&escp(&format!("{moves}A"))), [(x, 0)], "{moves}");
    }
    assert_eq!(warnings(&escp("~\\{255 255}A")), ["out-of-range"]);
}

#[test]
fn steps_down_have_their_own_units() {
    for (moves, nine, twenty_four) in [
        ("\n", 60, 60),
        ("~0\n", 45, 45),
        ("~1\n", 35, 35),
        ("~3{54}\n", 90, 108),
        ("~A{18}\n", 90, 108),
        ("~J{90}~j{36}", 90, 108),
        ("~f{1 2}", 120, 120),
        ("{11}", 60, 60),
        ("~B{2 5 0}{11 11}", 300, 300),
        ("~b{3 4 0}~B{1 0}~/{3 11}", 240, 240),
        ("~e{1 3 11 11}", 360, 360),
    ] {
        for (pins, y) in [(9, nine), (24, twenty_four)] {
            assert_eq!(places(&with_pins(pins, &format!("{moves}A"))), [(0, y)], "{moves} on {pins}");
        }
    }
}

#[test]
fn the_page_commands_of_escp2_count_from_the_top_margin() {
    let job = escp("~(U{1 0 20}~(c{4 0 30 0 200 0}A~(V{2 0 100 0}B~(v{2 0 206 255}C~(V{2 0 190 0}D");
    assert_eq!(places(&job), [(0, 60), (72, 160), (36, 260)]);
    assert_eq!(job.contents(), ["A|C|B", "D"]);
    assert_eq!(places(&escp("~+{77}\nA")), [(0, 77)]);
}

#[test]
fn a_line_feed_returns_the_head_and_a_fine_feed_does_not() {
    assert_eq!(places(&with_pins(24, "AB\nC~J{30}D")), [(0, 0), (0, 60), (36, 120)]);
}

#[test]
fn text_wraps_at_the_right_margin() {
    let job = escp("~l{2}~Q{6}ABCDEF");
    assert_eq!((job.contents(), places(&job)), (vec!["ABCD|EF".to_owned()], vec![(72, 0), (72, 60)]));
}

#[test]
fn a_form_ends_at_its_length_or_at_the_perforation_skip() {
    let heights = |text: &str| {
        let labels = escp(text).with(|options| options.size = None).labels();
        labels.iter().map(|label| label.height_mm).collect::<Vec<_>>()
    };
    assert_eq!(heights("~C{3}A\n\n\nB{12}~C{0 2}C{12}~(C{2 0 104 1}D"), [12.7, 12.7, 50.8, 25.4]);
    assert_eq!(escp("~C{4}~N{2}A\nB\nC\n~OD\nE").contents(), ["A|B", "C|D|E"]);
    assert_eq!(with_pins(24, "~C{4}~N{2}A~J{70}B").contents(), ["A|B"]);
    assert_eq!(escp("A~{25}RB").contents(), ["A", "B"]);
}

#[test]
fn lines_are_centred_and_set_right() {
    assert_eq!(places(&escp("~Q{20}~a1ABCD\r\n~a2AB~a0\r\nA")), [(288, 0), (648, 60), (0, 120)]);
    assert_eq!(places(&escp("~a1ABCD\r\n")), [(648, 0)]);
    let sizeless = escp("~a2A\r\n").with(|options| options.size = None);
    assert_eq!((places(&sizeless), warnings(&sizeless)), (vec![(2844, 0)], vec!["assumed".to_owned()]));
}

#[test]
fn full_justification_takes_lines_from_75_to_125_per_cent() {
    let ends = |text: &str| {
        let fields = boxes(&escp(&format!("~Q{{20}}~a3{text}\r\n")));
        fields.iter().map(|[x, y, width, _]| (x + width, *y)).collect::<Vec<_>>()
    };
    assert_eq!(ends("plums and figs"), [(504, 0)]);
    assert_eq!(ends("plums and dates "), [(180, 0), (414, 0), (720, 0)]);
    assert_eq!(ends("plums and dried apricots"), [(720, 0)]);
    let long = escp("~Q{20}~a3plums and fresh dates with honey\r\n");
    assert_eq!(long.contents(), ["plums and fresh dates|with honey"]);
}

#[test]
fn the_unprinted_line_can_be_taken_back() {
    assert_eq!(escp("kept\r\nlost{24}nex{127}w\r\n").contents(), ["kept|new"]);
    for command in ["~@", "~l{1}", "~Q{40}"] {
        let job = escp(&format!("kept\r\nlost{command}new"));
        assert_eq!((job.contents(), warnings(&job)), (vec!["kept|new".to_owned()], vec!["syntax".to_owned()]));
    }
    let offline = escp("a{19}~Eb{17}c");
    assert_eq!((offline.contents(), warnings(&offline)), (vec!["ac".to_owned()], vec!["syntax".to_owned()]));
}

#[test]
fn a_reset_restores_every_mode() {
    assert_eq!(boxes(&escp("~l{4}~W1~0~R{2}~a1~@\n\tA")), [[288, 60, 36, 45]]);
}

#[test]
fn the_line_end_that_the_right_margin_adds_ends_the_double_width_of_so() {
    assert_eq!(boxes(&escp("~Q{6 14}ABCDE")), [[0, 0, 216, 45], [0, 60, 72, 45]]);
    assert_eq!(boxes(&escp("~Q{6}~W1ABCDE")), [[0, 0, 216, 45], [0, 60, 144, 45]]);
}

#[test]
fn a_closing_reset_leaves_the_last_form_its_length() {
    let labels = escp("~C{0 2}A\r\n~@").with(|options| options.size = None).labels();
    assert_eq!(labels.iter().map(|label| label.height_mm.round()).collect::<Vec<_>>(), [51.0]);
}

#[test]
fn a_vertical_tab_with_no_return_is_reported() {
    assert_eq!(super::warnings(&escp("A{11}B")), ["assumed"]);
    assert_eq!(super::warnings(&escp("A\r{11}B")), [""; 0]);
}
