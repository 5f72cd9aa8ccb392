//! The sixteen bar code types. Check digits here are worked out from each symbology's rule.

use super::{assert_findings, assert_survives, label};
use crate::support::{Sample, assert_box};

fn symbol(kind: &str, data: &str) -> Sample {
    label(&format!("1{kind}06000500050{data}"))
}

/// The widths in dots of the bars and spaces along a row.
fn runs(sample: &Sample, y_mm: f64) -> Vec<usize> {
    let picture = sample.picture();
    let row: Vec<bool> = (0..picture.width).map(|x| picture.is_black(x, (y_mm * 8.0) as usize)).collect();
    let all: Vec<usize> = row.chunk_by(|a, b| a == b).map(<[bool]>::len).collect();
    all[1..all.len() - 1].to_vec()
}

#[test]
fn a_scanner_reads_each_type_with_and_without_its_caption() {
    let cases = [
        ("A52", "FIG-7", "FIG-7"),
        ("B33", "03600029145", "036000291452"),
        ("C33", "425261", "04252614"),
        ("D52", "471108", "471108"),
        ("E22", "Fig 7/b", "Fig 7/b"),
        ("F33", "590123412345", "5901234123457"),
        ("G33", "9638507", "96385074"),
        ("H52", "+A12", "+A12B"),
        ("I52", "A40156B", "40156"),
        ("J52", "4711081", "47110816"),
        ("L52", "1540014128876", "15400141288763"),
        ("O22", "Fig-7", "Fig-7"),
    ];
    for (kind, data, want) in cases {
        for kind in [kind.to_owned(), kind.to_lowercase()] {
            let sample = symbol(&kind, data);
            let scanned = sample.picture().scan(None).unwrap_or_default();
            // The decoder may give UPC-A as the EAN-13 that has the same bars.
            assert!(scanned == want || (kind == "B33" && scanned == format!("0{want}")), "{kind}: {scanned}");
            assert_findings(&sample, &[]);
            assert_survives(&sample);
        }
    }
}

#[test]
fn plessey_adds_a_check_digit_only_for_a_plus() {
    assert_eq!(symbol("K42", "80523").contents(), ["80523"]);
    assert_eq!(symbol("K42", "80523+").contents(), ["805234"]);
    // A start, then 0101 with a wide bar for each one, then a stop.
    assert_eq!(runs(&symbol("k42", "5"), 40.0), [4, 2, 2, 4, 4, 2, 2, 4, 4, 2, 2, 4, 2]);
    assert_survives(&symbol("K42", "80523+"));
}

#[test]
fn add_ons_have_their_parity_patterns() {
    // 12 is a multiple of four, so both digits are odd. The sum of 52495 is 1, which is even, odd, even, odd, odd.
    assert_eq!(runs(&symbol("m11", "12"), 40.0), [1, 1, 2, 2, 2, 2, 1, 1, 1, 2, 1, 2, 2]);
    let five: String = runs(&symbol("n11", "52495"), 40.0).iter().map(usize::to_string).collect();
    assert_eq!(five, ["112", "1321", "11", "2122", "11", "2311", "11", "3112", "11", "1231"].concat());
    assert_survives(&symbol("M33", "12"));
    assert_survives(&symbol("N33", "52495"));
}

#[test]
fn postnet_has_two_tall_bars_in_each_digit() {
    let sample = label("1p000200050005012345");
    let bars = |y_mm| runs(&sample, y_mm).len().div_ceil(2);
    assert_eq!((bars(47.0), bars(42.5)), (2 + 6 * 5, 2 + 6 * 2));
    assert_eq!(sample.contents(), ["123455"]);
    assert_findings(&label("1p0002000500050123455"), &[("assumed", "123455")]);
    assert_survives(&sample);
}

#[test]
fn the_record_gives_the_bars_in_dots_and_the_height_in_units() {
    // Five characters with the start and stop, each of three wide and six narrow elements, and four gaps.
    let width = f64::from(5 * (3 * 5 + 6 * 2) + 4 * 2) / 8.0;
    assert_box(&symbol("a52", "FIG").fields()[0], [12.7, 32.06, width, 15.24], 0.011);
    assert_eq!(runs(&symbol("a52", "FIG"), 40.0)[..4], [2, 5, 2, 2]);
    assert_eq!(runs(&label("D22\n1a5206000500050FIG"), 40.0)[..4], [4, 10, 4, 4]);
    assert_eq!(runs(&symbol("a00", "FIG"), 40.0)[..4], [2, 6, 2, 2]);
}

#[test]
fn turned_symbols_scan() {
    for rotation in 2..=4 {
        let sample = label(&format!("{rotation}E2204001200200BFIG"));
        assert_eq!(sample.picture().scan(None).as_deref(), Some("FIG"));
        assert_survives(&sample);
    }
}

#[test]
fn only_thirteen_digits_get_bearer_bars() {
    assert_eq!(runs(&symbol("l52", "1540014128876"), 32.3).len(), 1);
    assert!(runs(&symbol("l52", "15400141288"), 32.3).len() > 1);
}

#[test]
fn a_wrong_check_digit_prints_zeros_and_the_expected_digit() {
    let cases = [
        ("B33", "036000291452", "036000291450", "000000000002"),
        ("C33", "4252614", "4252610", "00000004"),
        ("F33", "5901234123457", "5901234123450", "0000000000007"),
        ("G33", "96385074", "96385070", "00000004"),
    ];
    for (kind, right, wrong, printed) in cases {
        assert_findings(&symbol(kind, right), &[]);
        assert!(symbol(kind, right).contents()[0].ends_with(right));
        assert_eq!(symbol(kind, wrong).contents(), [printed]);
        assert!(symbol(kind, wrong).findings().contains(&("wrong-check-digit".into(), wrong.into())));
        assert_eq!(symbol(kind, wrong).convert("cdl").contents(), [printed]);
    }
}

#[test]
fn code_128_stays_in_the_subset_that_it_is_given() {
    // The data, what it scans as, and its symbol characters between the start and the check.
    let cases = [
        ("123456", "123456", 6),
        ("B123456", "123456", 6),
        ("C123456", "123456", 3),
        ("BBOX", "BOX", 3),
        ("AFIGi7", "FIG\t7", 5),
        ("BNo&D1234&Ex", "No1234x", 7),
        ("AFIG&Cs", "FIGs", 5),
        ("C&G10123456", "10123456", 5),
        ("Bx&FYi&Ez", "xY\tz", 6),
        ("C12&FAB", "12AB", 4),
        ("BR&S", "R&S", 3),
    ];
    for (data, want, characters) in cases {
        let sample = symbol("e22", data);
        assert_eq!(sample.picture().scan(None).as_deref(), Some(want), "{data}");
        assert_eq!(runs(&sample, 40.0).iter().sum::<usize>(), 2 * (11 * (characters + 2) + 13), "{data}");
        assert_survives(&sample);
    }
}

#[test]
fn data_that_a_symbology_cannot_hold_is_reported_and_the_rest_prints() {
    for record in ["1A5206000500050fig", "1F3306000500050123", "1D520600050005012AB"] {
        let sample = label(&format!("{record}\n131100000100010NUT"));
        assert_findings(&sample, &[("invalid-barcode", record)]);
        assert_eq!(sample.convert("cdl").contents(), ["NUT"]);
    }
}
