//! Origins, fonts, blocks and the modes that last.

use super::{assert_dots, assert_findings, label};
use crate::support::job;

#[test]
fn an_origin_is_the_top_left_at_every_turn_and_a_typeset_origin_the_baseline() {
    // Font D has cells of 12 by 18 dots, with the baseline at 14.
    let cases = [
        ("^FO100,200^ADN", [100, 200, 36, 18]),
        ("^FO100,200^ADR", [100, 200, 18, 36]),
        ("^FO100,200^ADI", [100, 200, 36, 18]),
        ("^FO100,200^ADB", [100, 200, 18, 36]),
        ("^FO100,200,1^ADN", [64, 200, 36, 18]),
        ("^FT100,200^ADN", [100, 186, 36, 18]),
        ("^FT100,200^ADR", [96, 200, 18, 36]),
        ("^FT100,200^ADI", [64, 196, 36, 18]),
        ("^FT100,200^ADB", [86, 164, 18, 36]),
        ("^FT100,200,1^ADN", [64, 186, 36, 18]),
        ("^FWR^FO100,200^AD", [100, 200, 18, 36]),
        ("^FO100,200^ADN^FWR", [100, 200, 18, 36]),
        ("^LH10,20^LS4^LT5^FO100,200^ADN", [106, 225, 36, 18]),
        ("^MUm^FO12.5,25^ADN", [100, 200, 36, 18]),
        ("^MUi^FO.5,1^ADN", [102, 203, 36, 18]),
        ("^JMB^FO50,100^ADN", [100, 200, 72, 36]),
        ("^POI^FO100,200^ADN", [664, 262, 36, 18]),
        ("^PMY^FO100,200^ADN", [664, 200, 36, 18]),
        ("^PW600^FO100,200^ADN", [200, 200, 36, 18]),
        ("^FO100,200^ADN^FPH,3", [100, 200, 45, 18]),
    ];
    for (commands, want) in cases {
        assert_dots(&label(&format!("{commands}^FDFIG^FS")).fields()[0], want);
    }
}

#[test]
fn bitmap_fonts_come_in_whole_multiples_of_their_cells() {
    let cases = [
        ("", 6, 9),
        ("^AB", 9, 11),
        ("^AC", 12, 18),
        ("^AE", 20, 28),
        ("^AF", 16, 26),
        ("^AG", 48, 60),
        ("^AH", 19, 21),
        ("^AAN,30", 18, 27),
        ("^ADN,36,10", 12, 36),
        ("^Ad,,20", 24, 36),
        ("^CFD,54^AD", 36, 54),
        ("^A0N,108,54", 26, 108),
        ("^CF0,54", 26, 54),
        ("^AVN", 32, 80),
    ];
    for (font, width, height) in cases {
        assert_dots(&label(&format!("^FO8,8{font}^FD7^FS")).fields()[0], [8, 8, width, height]);
    }
}

#[test]
fn a_typeset_field_with_no_position_follows_the_last() {
    assert_dots(&label("^FT40,100^ADN^FDAB^FS^FT^ADN,36,20^FDC^FS").fields()[1], [64, 72, 24, 36]);
}

#[test]
fn a_block_wraps_indents_and_overprints_its_last_line() {
    let fields = label("^FO0,0^ADN^FB120,2,4,L,12^FDone two three four\\&five^FS").fields();
    let lines: Vec<_> =
        fields.iter().map(|field| (field.text.as_deref().unwrap(), field.x_mm * 8.0, field.y_mm * 8.0)).collect();
    assert_eq!(lines, [("one two", 0.0, 0.0), ("three", 12.0, 22.0), ("four", 12.0, 22.0), ("five", 12.0, 22.0)]);
    assert_eq!(label("^FO0,0^ADN^FB60,3^FDabcdefgh^FS").contents(), ["abcd-|efgh"]);
    assert_eq!(label("^FO0,0^ADN^TBN,60,36^FDa<<>b cde fgh^FS").contents(), ["a<b|cde"]);
}

#[test]
fn a_block_places_its_lines_and_is_typeset_from_its_last() {
    assert_dots(&label("^FO0,0^ADN^FB120,1,0,R^FDFIG^FS").fields()[0], [84, 0, 36, 18]);
    assert_dots(&label("^FO0,0^ADN^FB120,1,0,C^FDFIG\\&^FS").fields()[0], [42, 0, 36, 18]);
    assert_dots(&label("^FO0,0^ADN^FB120,2,0,J^FDab cd efghijk^FS").fields()[1], [96, 0, 24, 18]);
    assert_dots(&label("^FT0,100^ADN^FB120,3^FDFIG^FS").fields()[0], [0, 50, 36, 18]);
}

#[test]
fn character_sets_and_hex_escapes_give_the_text() {
    let cases: [(&[u8], &str); 7] = [
        (b"^FDCaf\x82 \\", "Café ¢"),
        (b"^CI13^FD\\", "\\"),
        (b"^CI6^FDGr|~e", "Größe"),
        (b"^CI27^FH^FD_80 5_5E2", "€ 5^2"),
        ("^CI28^FH\\^FDŁód\\C5\\BA".as_bytes(), "Łódź"),
        (b"^CI0,21,36^FD$5", "€5"),
        (b"^AB^FDfig", "FIG"),
    ];
    for (field, want) in cases {
        assert_eq!(job("zpl", [b"^XA^CF0,30^FO8,8", field, b"^FS^XZ"].concat()).contents(), [want]);
    }
    assert_findings(&label("^FO8,8^A0,30^FDCafé^FS"), &[("wrong-encoding", "Café")]);
    assert_eq!(job("zpl", "\u{feff}^XA^FO8,8^A0,30^FDCafé^FS^XZ").contents(), ["Café"]);
}

#[test]
fn prefixes_can_be_changed_and_have_control_bytes() {
    assert_eq!(job("zpl", "\x10CT~~CD,~CC^~CT~^XA^CC+\n+CD;+FO8;8+FD^a,b+FS+XZ").contents(), ["^a,b"]);
    assert_eq!(job("zpl", "\x02^fo8,8^fdone~two\x0f\x03").contents(), ["one~two"]);
}

#[test]
fn modes_last_into_later_formats_and_only_fields_feed_a_label() {
    let sample = job("zpl", "^XA^LH40,0^CFD^PW400^LL240^XZ^XA^FO0,0^FDA^FS^XZ").with(|options| options.size = None);
    let labels = sample.labels();
    assert_eq!((labels.len(), labels[0].width_mm, labels[0].height_mm), (1, 50.0, 30.0));
    assert_dots(&labels[0].fields[0], [40, 0, 12, 18]);
}

#[test]
fn an_image_that_is_not_cleared_keeps_all_but_its_variable_fields() {
    let sample = job("zpl", "^XA^MCN^FO0,0^FDHEAD^FS^FO0,40^FV1^FS^XZ^XA^FO0,40^FV2^FS^MCY^XZ^XA^FO0,40^FD3^FS^XZ");
    assert_eq!(sample.contents(), ["HEAD|1", "HEAD|2", "3"]);
}

#[test]
fn a_bar_code_past_the_stated_length_makes_the_label_longer_unless_the_media_is_continuous() {
    let height = |media: &str| {
        let sample = label(&format!("{media}^PW400^LL80^FO20,40^BCN,80,N^FDAB^FS")).with(|options| options.size = None);
        sample.labels()[0].height_mm
    };
    assert_eq!([height(""), height("^MNN")], [17.0, 10.0]);
}

#[test]
fn a_backslash_before_a_letter_in_a_block_is_a_soft_hyphen() {
    let source = label(r"^CI13^FO8,8^FB400,1^FDwater\proof a\\b^FS");
    assert_eq!(source.contents(), [r"waterproof a\b"]);
    assert_eq!(source.findings()[0].0, "approximated");
}
