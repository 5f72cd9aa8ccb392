//! National sets, tables, and the characters that a job defines.

use super::{dots, escp, places, warnings, with_pins};
use crate::support::job;

#[test]
fn bytes_print_from_the_selected_set() {
    for (text, want) in [
        ("~R{2}[{126}~R{3}#~R{0}#", "Äß£#"),
        ("~R{1}@{123}~R{4}\\~R{7}{124}~R{64}{126}", "àéØñ™"),
        ("{130 155 225}", "é¢ß"),
        ("~(t{3 0 1 3 0}{155}", "ø"),
        ("~(t{3 0 3 14 0}{134}~t3{134}", "åЖ"),
        ("~(t{3 0 1 127 2}{163}~(t{3 0 1 25 0}{247}", "Łœ"),
        ("~(t{3 0 1 26 0}{196}~(t{3 0 1 35 0}{197}", "ãé"),
        ("a~t0{226 227}", "a|bc"),
        ("~>a~={225}~#a", "ßaa"),
        ("~I1{0 16}~I0{0}a", "à§a"),
        ("~(^{3 0 3 13 27}a", "♥♪←a"),
        ("a~7{141 138}b~6{138}", "a|bè"),
        ("~m{0}a{138}~m{4 138}", "a|è"),
    ] {
        assert_eq!(escp(text).contents(), [want], "{text}");
    }
}

#[test]
fn the_user_names_the_page_that_the_job_leaves_to_the_menu() {
    let named = |text: &str, name: &str| escp(text).with(|options| options.encoding = name.parse().ok()).contents();
    assert_eq!(named("{157}re", "cp850"), ["Øre"]);
    assert_eq!(named("Żubr → 5 €", "utf-8"), ["Żubr → 5 €"]);
    assert_eq!(named(&format!("~Q{{255}}a{}", "ż".repeat(130)), "utf-8"), [format!("a{}", "ż".repeat(130))]);
    assert_eq!(warnings(&escp("Café")), ["wrong-encoding"]);
    assert_eq!(warnings(&escp("{201 187}")), [""; 0]);
    assert_eq!(warnings(&escp("~x1~k{13}a{200}")), ["unsupported"]);
}

#[test]
fn readable_notation_has_a_line_for_each_line() {
    assert_eq!(job("escp", "<ESC>@Größe\n<ESC>E42\n<FF>").contents(), ["Größe|42"]);
}

#[test]
fn a_draft_character_for_9_pins_may_descend() {
    let glyph = |attribute| format!("~&{{0}}AA{{{attribute} 128 0 0 0 1 0 0 0 0 0 0}}~%{{1}}");
    assert_eq!(dots(&with_pins(9, &format!("{}A", glyph(139))), "120x72"), [(0, 0), (1, 0), (4, 7), (5, 7)]);
    assert_eq!(dots(&with_pins(9, &format!("{} A", glyph(11))), "120x72"), [(12, 1), (13, 1), (16, 8), (17, 8)]);
    // In proportional text it ends at its sixth column.
    assert_eq!(places(&with_pins(9, &format!("{}~p1Ax", glyph(133))))[0], (18, 0));
}

#[test]
fn a_character_for_24_pins_is_centred_unless_it_is_proportional() {
    let glyph = "~x1~&{0}AA{4 2 6 128 0 0 0 0 1}~%1";
    assert_eq!(dots(&with_pins(24, &format!("{glyph}A")), "360x180"), [(17, 0), (18, 0), (18, 23), (19, 23)]);
    assert_eq!(dots(&with_pins(24, &format!("{glyph}~p1AA")), "360x180")[..4], [(4, 0), (5, 0), (16, 0), (17, 0)]);
    assert_eq!(with_pins(24, &format!("{glyph}B~%0A~%1~:{{0 0 0}}A")).contents(), ["BAA"]);
}

#[test]
fn the_length_of_a_definition_follows_the_head_and_the_modes() {
    assert_eq!(with_pins(24, "~S0~&{0}AB{0 1 0 88 88 0 1 0 88 88}~Tok").contents(), ["ok"]);
    let letter_quality = with_pins(9, "~x1~&{0}AA{0 1 0 0 0 64}~t2{193}");
    assert_eq!(dots(&letter_quality, "120x144"), [(0, 17), (1, 17)]);
}

#[test]
fn a_ruled_table_fits_a_printer_that_holds_few_images() {
    let output = escp(&format!("{}\r\n", "{179}   ".repeat(9)).repeat(12)).convert("thermocode");
    let picture = output.picture();
    assert!(output.fields().len() <= 100 && picture.inked([81.28, 46.6, 2.54, 3.0]) > 0.05);
}
