//! Units, text, bar codes, fills, pictures and the image buffers.

use super::{alfa, label};
use crate::support::{assert_box, job};

/// Helvetica's digits are 0.556 em wide, and its cell 1.117 em high.
fn digits(count: f64, points: f64) -> [f64; 2] {
    [count * 0.556, 1.117].map(|ems| ems * points * 25.4 / 72.0)
}

#[test]
fn each_unit_measures_positions_and_sizes() {
    for (unit, mm) in [("O", 0.125), ("D", 0.125), ("M", 1.0), ("2", 0.5), ("P", 25.4 / 72.0)] {
        assert_box(
            &alfa(&format!("~Z{unit}~I0008001600240032B<FF>")).fields()[0],
            [8.0, 16.0, 24.0, 32.0].map(|count| count * mm),
            0.01,
        );
    }
}

#[test]
fn text_turns_about_its_top_left_or_its_baseline() {
    let [width, height] = digits(2.0, 20.0);
    let cases = [
        ("", [50.0, 30.0, width, height]),
        ("~V2", [50.0 - height, 30.0, height, width]),
        ("~V3", [50.0 - width, 30.0 - height, width, height]),
        ("~V4", [50.0, 30.0 - width, height, width]),
        ("~ZB", [50.0, 30.0 - 0.905 * 7.056, width, height]),
        ("~M0203", [50.0, 30.0, width * 3.0, height * 2.0]),
        ("~W05", [50.0, 30.0, width + 7.056, height]),
        ("~M0505~F0W~Y0004001000", [50.0, 30.0, width / 2.0, height * 2.0]),
    ];
    for (modes, want) in cases {
        assert_box(&label(&format!("~F6W{modes}~T0050003077|")).fields()[0], want, 0.03);
    }
}

#[test]
fn new_lines_and_tabs_are_measured_from_the_fields_position() {
    let fields = label("~F3W~W20~U020~T001000101<HT>2<CR><LF>3|").fields();
    let [width, height] = digits(1.0, 10.0);
    assert_box(&fields[1], [30.0, 10.0, width, height], 0.02);
    assert_box(&fields[2], [10.0, 10.0 + height + 0.706, width, height], 0.02);
    assert_eq!(label("~F6W~T0090001012345|").contents(), ["123|45"]);
}

#[test]
fn each_country_has_its_code_page() {
    let cases = [
        ("W", 0x80, "€"),
        ("E", 0x9d, "¥"),
        ("M", 0x9d, "Ø"),
        ("S", 0x9d, "Ł"),
        ("P", 0x84, "ã"),
        ("C", 0x84, "Â"),
        ("N", 0x9b, "ø"),
    ];
    for (country, byte, want) in cases {
        let sample = job("alfa", [format!("\x1bF5{country}\x1bT00800080").as_bytes(), &[byte, 4, 12]].concat());
        assert_eq!([sample.contents(), sample.convert("alfa").contents()], [[want], [want]]);
    }
}

#[test]
fn every_bar_code_type_scans_and_is_written_natively() {
    let cases = [
        ("100400638133393", "04006381333931"),
        ("200400638133393", "4006381333931"),
        ("3009638507", "96385074"),
        ("41512345q", "012345"),
        ("515CODE39q", "CODE39W"),
        ("615FIG-1q", "FIG-1"),
        ("715G40156q", "40156"),
        ("800(10)7<GS>(21)55|", "1072155"),
        ("91500Lot 7|", "Lot 7"),
        ("91503a<CR>b", "a\rb"),
        ("A0003600029145", "036000291452"),
        ("B0004210000526", "04252614"),
    ];
    for (command, want) in cases {
        let source = label(&format!("~B00100010{command}"));
        let output = source.convert("alfa");
        assert_eq!(
            (output.fields()[0].kind, &output.fields()[0].data),
            ("barcode", &source.fields()[0].data),
            "{command}"
        );
        for sample in [source, output] {
            assert_eq!(sample.picture().scan(None).as_deref(), Some(want), "{command}");
        }
    }
}

#[test]
fn modules_are_kept_by_type_and_an_add_on_follows_its_symbol() {
    // Three characters of three wide and six narrow bars, and two gaps.
    assert_box(
        &label("~N6352~N6200~N5911~B00100010612Aq").fields()[0],
        [10.0, 10.0, f64::from(2 * (9 * 5 + 20 * 2)) / 8.0, 12.0],
        0.01,
    );
    let sample = label("~B00100010200F40063813339312345");
    assert_eq!(sample.contents(), ["4006381333931|12345"]);
    assert_box(&sample.fields()[1], [36.0, 10.0, 11.75, 17.25], 0.01);
    assert_eq!(label("~B00100010715G40156q").contents(), ["B40156D"]);
}

#[test]
fn the_seven_fills_act_on_black_and_on_white() {
    let cases = [
        ("B", [1.0, 1.0]),
        ("W", [0.0, 0.0]),
        ("G", [0.5, 0.5]),
        ("N", [0.0, 1.0]),
        ("A", [0.5, 0.0]),
        ("R", [1.0, 0.5]),
        ("I", [0.0, 0.5]),
    ];
    for (colour, want) in cases {
        let source = label(&format!("~I0000000000200020B~I0010000500200010{colour}"));
        for sample in [source.convert("alfa"), source.convert("zpl"), source.convert("cdl"), source] {
            let picture = sample.picture();
            assert_eq!([10.0, 20.0].map(|x| picture.inked([x, 5.0, 10.0, 10.0])), want, "{colour}");
        }
    }
}

#[test]
fn a_logo_is_magnified_and_turned_and_a_graphic_is_not() {
    let bytes = [
        b"\x1bZM\x1bK3Mark      00120002\xff\xf0\x80\x00\x1bM0408\x1bV2\x1bL002000103".as_slice(),
        b"\x1bG0040001000120002\xff\xff\x80\x00\x0c",
    ];
    let sample = job("alfa", bytes.concat());
    for sample in [sample.convert("alfa"), sample] {
        let fields = sample.fields();
        assert_eq!(fields[0].name.as_deref(), Some("LOGO3"));
        assert_box(&fields[0], [19.0, 10.0, 1.0, 12.0], 0.01);
        assert_box(&fields[1], [40.0, 10.0, 1.5, 0.25], 0.01);
    }
}

#[test]
fn prints_repeat_and_a_second_form_feed_is_a_blank() {
    assert_eq!(
        alfa("~T00080008A|<FF>~R002~T00080008B|~r0002<FF>~T00080008C|<EM>~T00080008D|<FF>").contents(),
        ["A", "A", "A", "B", "B", "D"]
    );
    assert_eq!(alfa("~T00080008A|~R000").limit(7).convert("alfa").contents().len(), 7);
}

#[test]
fn the_base_image_and_the_last_image_can_be_built_on() {
    assert_eq!(
        alfa("~i1~T00080008HEAD|<SO><DLE>~T000800801|<FF><DLE>~T000800802|<FF>~i0").contents(),
        ["HEAD|1", "HEAD|2"]
    );
    assert_eq!(
        label("~T00010001HEAD|~T001000201|<FF><DLE>~I0008001800200010W~T001000202|").contents(),
        ["HEAD|1", "HEAD|2"]
    );
}

#[test]
fn a_forward_feed_opens_a_gap_and_a_duplicate_repeats_the_image() {
    let tops = |sample: crate::support::Sample| sample.fields().iter().map(|field| field.y_mm).collect::<Vec<_>>();
    assert_eq!(tops(label("~O00100025~I0000000200050002B~I0000001200050002B")), [2.0, 37.0]);
    assert_eq!(tops(label("~o0030~I0000000200050002B")), [2.0, 32.0]);
    assert_eq!(label("<DC2>~A0042~I0000000200050002B").with(|options| options.size = None).labels()[0].height_mm, 42.0);
}

#[test]
fn printable_mode_is_detected_and_can_be_written() {
    let sample = job("alfa", "#[ZM#[F5W#[T00050005Caf!i&! 5&%#\r\nD#L\r\n").with(|options| options.from = None);
    assert_eq!(sample.contents(), ["Café! 5%"]);
    let output = sample.with(|options| options.printable = true).convert("alfa");
    assert!(output.bytes.iter().all(|byte| matches!(byte, b' '..=b'~' | b'\r' | b'\n')));
    assert_eq!(output.contents(), ["Café! 5%"]);
}

#[test]
fn inline_commands_act_between_others_and_a_doubled_sub_is_data() {
    let sample = job("alfa", b"\x1bz1\x1am120e\x04\x1bG0000000000160001\x1a\x1a\xff\x0c");
    assert_eq!(sample.findings(), []);
    let output = sample.convert("alfa");
    assert!(
        super::spelt(&output).contains("~m120") && output.bytes.ends_with(b"\x1bz0\x1bG0000000000160001\x1a\xff\x0c")
    );
}
