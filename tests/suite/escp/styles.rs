//! Pitches, sizes and the other modes of text.

use super::{boxes, escp, warnings, with_pins};

fn width(pins: u8, text: &str) -> i32 {
    boxes(&with_pins(pins, text))[0][2]
}

#[test]
fn each_mode_has_its_pitch() {
    let pitches = [
        ("", 36),
        ("~M", 30),
        ("~g", 24),
        ("{15}", 21),
        ("~M~{15}", 18),
        ("~g{15}", 24),
        ("{15 18}", 36),
        ("~W1", 72),
        ("~W{1}{20}", 72),
        ("{14}~W0", 36),
        ("~!{37}", 36),
        ("~!{4}", 21),
        ("~ {2}", 42),
        ("~x1~ {2}", 40),
        ("~c{50 0}", 50),
        ("~c{50 0}~P", 36),
        ("~X{45 0 0}~W1", 45),
        ("~X{45 0 0}~M", 30),
        ("~X{1 40 0}~P", 36),
    ];
    for (modes, pitch) in pitches {
        assert_eq!(width(24, &format!("{modes}PLUM")), 4 * pitch, "{modes}");
    }
}

#[test]
fn shift_out_widens_one_line() {
    assert_eq!(boxes(&escp("{14}AB\r\nCD")), [[0, 0, 144, 45], [0, 60, 72, 45]]);
}

#[test]
fn proportional_text_has_the_widths_of_its_head_and_keeps_its_spaces() {
    assert_eq!(width(24, "~p1Wit 1"), 42 + 18 + 24 + 30 + 30);
    assert_eq!(width(9, "~p1Wit 1"), 3 * (12 + 8 + 11 + 12 + 8));
    assert_eq!(width(24, "~p1~S0Wit"), 28 + 12 + 16);
    for pins in [9, 24] {
        assert_eq!(with_pins(pins, "~!{2}Will it fit?  Yes").contents(), ["Will it fit?  Yes"]);
    }
}

#[test]
fn scalable_widths_are_rounded_for_each_character() {
    // At 20 points a digit of 30 units is 57.1 wide.
    assert_eq!(width(24, "\n~X{1 40 0}7777777777"), 570);
    assert_eq!(warnings(&escp("~X{1 200 0}A")), ["out-of-range"]);
}

#[test]
fn tall_text_keeps_the_baseline_where_there_is_room() {
    assert_eq!(boxes(&escp("\na~w1B")), [[0, 60, 36, 45], [36, 25, 36, 90]]);
    assert_eq!(boxes(&escp("\n~X{72 42 0}B")), [[0, 25, 72, 90]]);
    assert_eq!(boxes(&escp("~w1B")), [[0, 0, 36, 90]]);
    assert_eq!(boxes(&escp("\n{15}~w1B")), [[0, 60, 21, 45]]);
}

#[test]
fn scripts_are_two_thirds_as_high() {
    assert_eq!(boxes(&escp("m~S02~S{1}x~Ty")), [[0, 0, 36, 45], [36, 0, 36, 30], [72, 15, 36, 30], [108, 0, 36, 45]]);
}

#[test]
fn a_change_of_face_starts_a_field() {
    assert_eq!(escp("a~Eb~F~4c~5d~Ge~!{0}f").contents(), ["a|b|c|d|e|f"]);
    assert_eq!(escp("a~Eb~F~Gc").contents(), ["a|bc"]);
}

#[test]
fn scores_cover_spaces_but_not_tabs() {
    let lines = |job: &str| boxes(&escp(job)).into_iter().filter(|[.., height]| *height < 5).collect::<Vec<_>>();
    let spans = |job: &str| lines(job).iter().map(|line| (line[0], line[2])).collect::<Vec<_>>();
    assert_eq!(spans("~-1a b\tc~-0d"), [(0, 108), (288, 36)]);
    let depths: Vec<_> = lines("~(-{3 0 1 1 2}~(-{3 0 1 3 1}ab").iter().map(|line| line[1]).collect();
    assert_eq!(depths, [40, 35, 0]);
}

#[test]
fn what_a_label_cannot_hold_is_reported() {
    assert_eq!(warnings(&escp("~r{0}~q0~r{2}a~q1b~(-{3 0 1 1 5}c")), ["dropped", "dropped", "approximated"]);
}
