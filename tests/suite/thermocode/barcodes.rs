use super::{assert_findings, assert_prints, label, run};
use crate::support::{Sample, assert_box};

/// A narrow bar of 3 dots, at 10 mm from the left and the top.
fn linear(style: &str, check: u8, data: &str) -> Sample {
    label(&format!("B{style}·0120·0120·0180·0·3·0·0·{check}·0·{data}"))
}

#[track_caller]
fn scanned(sample: &Sample) -> String {
    sample.picture().scan(Some(&sample.fields()[0])).unwrap_or_else(|| panic!("no scan: {}", sample.spelt()))
}

#[test]
fn each_linear_style_scans() {
    let styles = [
        ("00", 1, "9638507", "ean8", "96385074"),
        ("01", 1, "400638133393", "ean13", "4006381333931"),
        ("01", 0, "4006381333931", "ean13", "4006381333931"),
        ("02", 1, "0104006381333931", "code128", "0104006381333931"),
        ("03", 1, "03600029145", "upca", "036000291452"),
        ("04", 1, "0425261", "upce", "04252614"),
        ("04", 1, "04210000526", "upce", "04252614"),
        ("05", 0, "CODE39", "code39", "CODE39"),
        ("05", 1, "CODE39", "code39", "CODE39W"),
        ("06", 1, "Pear-42", "code128", "Pear-42"),
        ("07", 0, "12345678", "itf", "12345678"),
        ("07", 1, "1234567", "itf", "12345670"),
        ("11", 0, "PEAR 42", "code93", "PEAR 42"),
        ("12", 0, "Pear#42", "code93", "Pear#42"),
        ("13", 1, "0010614141123456789", "code128", "00106141411234567897"),
        ("14", 0, "+A123BJC5D6E71", "code39", "+A123BJC5D6E71G"),
        ("15", 1, "425261", "upce", "04252614"),
        ("15", 0, "1234565", "upce", "01234565"),
        ("16", 0, "4252611", "upce", "14252611"),
        ("16", 1, "425261", "upce", "14252611"),
    ];
    for (style, check, data, symbology, want) in styles {
        let sample = linear(style, check, data);
        assert_prints(&sample, &[want]);
        assert_eq!((sample.fields()[0].symbology, scanned(&sample).as_str()), (Some(symbology), want), "{style}");
    }
}

#[test]
fn the_decoder_spells_out_extended_code_39_and_drops_codabar_guards() {
    assert_prints(&linear("08", 0, "Fig"), &["Fig"]);
    assert_eq!(scanned(&linear("08", 0, "Fig")), "F+I+G");
    assert_eq!(scanned(&linear("09", 0, "A40156B")), "40156");
}

/// No decoder here reads MSI. Each bit is a wide bar for 1 and a narrow one for 0, after a wide start bar.
#[test]
fn msi_has_the_bits_of_its_digits_and_its_check_digit() {
    let picture = linear("10", 1, "59").picture();
    let row: String = (0..picture.width).map(|x| if picture.is_black(x, 200) { '#' } else { ' ' }).collect();
    let bits: String = row.split_whitespace().map(|bar| if bar.len() > 3 { '1' } else { '0' }).collect();
    assert_eq!(bits, ["1", "0101", "1001", "0110", "00"].concat());
}

#[test]
fn ean_128_starts_with_fnc1() {
    let width = |style| linear(style, 0, "\\CC0104006381333931").fields()[0].width_mm;
    // The start, eight pairs and the check have 11 modules each, and the stop 13.
    assert_eq!((width("06"), width("02")), (123.0 / 4.0, 134.0 / 4.0));
}

#[test]
fn code_128_follows_the_subsets_that_its_data_names() {
    for (data, characters, want) in [
        ("\\CA1234FIG", 7.0, "1234FIG"),
        ("\\CB1234Fig", 7.0, "1234Fig"),
        ("\\CC123456", 3.0, "123456"),
        ("\\CC1234\\CBFig", 6.0, "1234Fig"),
    ] {
        let sample = linear("06", 0, data);
        assert_eq!(scanned(&sample), want);
        assert_eq!(sample.fields()[0].width_mm, (characters * 11.0 + 35.0) / 4.0, "{data}");
    }
}

#[test]
fn the_check_digit_of_a_shipping_code_follows_its_counter() {
    let sample = run("EN 489\nB13·0120·0120·0180·030010·00106141411234567~N~", 2);
    let want = ["00106141411234567897", "00106141411234567903"];
    assert_prints(&sample, &want);
    assert_eq!(sample.convert("thermocode").contents(), want);
}

#[test]
fn the_ratio_digit_sets_the_wide_bar() {
    // `*A*` has 9 wide elements, and 20 narrow ones with its gaps.
    for (ratio, wide) in [(0, 12.0), (1, 10.0), (2, 8.0)] {
        let sample = label(&format!("B05·0120·0240·0180·0·4·{ratio}·000·A"));
        assert_box(&sample.fields()[0], [10.0, 20.0, (9.0 * wide + 80.0) / 12.0, 15.0], 0.001);
    }
}

#[test]
fn bars_turn_about_their_top_left_and_the_caption_lies_below() {
    let ean8 = |turn, caption| label(&format!("B00·0360·0240·0120·{turn}·3·0·{caption}·10·9638507"));
    assert_box(&ean8(1, 0).fields()[0], [20.0, 20.0, 10.0, 16.75], 0.001);
    assert_box(&ean8(3, 0).fields()[0], [30.0, 3.25, 10.0, 16.75], 0.001);
    let below = [30.0, 30.0, 17.0, 4.0];
    assert!(ean8(0, 0).picture().inked(below) == 0.0 && ean8(0, 1).picture().inked(below) > 0.05);
}

#[test]
fn a_data_matrix_takes_its_size_from_its_data_or_its_fields() {
    let automatic = label("EV 0pear\nB20·0240·0120·13·6·0·0·1·00·00·01·06·AB~V~12");
    assert_eq!(scanned(&automatic), "ABpear12");
    assert_box(&automatic.fields()[0], [20.0, 10.0, 7.0, 7.0], 0.001);
    let fixed = label("B20·0240·0120·13·6·1·0·0·24·24·01·06·AB");
    assert_eq!(scanned(&fixed), "AB");
    assert_box(&fixed.fields()[0], [8.0, 10.0, 12.0, 12.0], 0.001);
}

#[test]
fn a_mirrored_data_matrix_has_its_solid_side_on_the_right() {
    let picture = label("B20·0240·0120·13·6·0·1·0·10·10·01·12·7").picture();
    assert!(picture.inked([29.0, 10.0, 1.0, 10.0]) == 1.0 && picture.inked([20.0, 10.0, 1.0, 10.0]) < 0.6);
}

#[test]
fn a_2d_code_holds_the_bytes_that_were_sent() {
    assert_prints(&label("B20·0240·0120·13·6·0·0·1·00·00·01·06·\u{e9}\u{80}"), &["\u{e9}\u{80}"]);
}

#[test]
fn pdf417_has_the_columns_and_rows_that_are_asked_for() {
    let sample = label("B21·0120·0120·02·0·0·0·09·03·04·08·Pears in syrup");
    assert_eq!(scanned(&sample), "Pears in syrup");
    assert_box(&sample.fields()[0], [10.0, 10.0, (17.0 * 8.0 + 1.0) / 4.0, 6.0], 0.001);
}

#[test]
fn qr_takes_a_level_of_one_digit_or_two() {
    for level in ["02", "2"] {
        let sample = label(&format!("B22·0120·0120·{level}·0·0·0·07·06·00·00·Pears"));
        assert_eq!(scanned(&sample), "Pears");
        assert_box(&sample.fields()[0], [10.0, 10.0, 10.5, 10.5], 0.001);
    }
}

#[test]
fn data_that_the_symbology_cannot_hold_is_reported() {
    assert_eq!(linear("01", 1, "12AB").findings()[0].0, "invalid-barcode");
    assert_eq!(linear("01", 0, "4006381333930").findings()[0].0, "wrong-check-digit");
    assert_findings(&label("B20·0240·0120·05·6·0·0·1·00·00·01·06·A"), &[("unsupported", "05")]);
}
