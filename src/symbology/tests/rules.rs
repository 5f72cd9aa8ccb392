//! Check digits, subsets, sizes and refusals.

use super::{checked, symbol, with_options};
use crate::symbology::Symbology::*;
use crate::symbology::marks::*;
use crate::symbology::*;

/// Turns `{A}`, `{B}`, `{C}`, `{S}` and `{1}` to `{4}` into marks.
fn marked(text: &str) -> String {
    let marks = "ABCS1234".chars().zip([CODE_A, CODE_B, CODE_C, SHIFT, FNC1, FNC2, FNC3, FNC4]);
    marks.fold(text.to_owned(), |text, (name, mark)| text.replace(&format!("{{{name}}}"), &mark.to_string()))
}

fn sized(symbology: Symbology, rows: Option<u16>, columns: Option<u16>) -> Code {
    with_options(symbology, Options { rows, columns, ..Options::default() })
}

fn size_of(code: &Code, data: &str) -> (usize, usize) {
    let Pattern::Matrix(grid) = encode(code, data).unwrap().pattern else { panic!("not a matrix") };
    assert_eq!(grid.cells.len(), grid.width * grid.height);
    (grid.height, grid.width)
}

#[test]
fn checks_are_appended() {
    let cases = [
        (Code39, "CODE39", "CODE39W"),
        (Code39Extended, "a", "a8"),
        (Ean13, "400638133393", "4006381333931"),
        (UpcE, "425261", "04252614"),
        (Itf, "1234", "012348"),
        (Codabar, "a37859b", "A37859+B"),
        (Msi, "1234567", "12345674"),
        (Postnet, "55555", "555555"),
        (Code93, "123", "123"),
        (Code128, "123", "1236"),
    ];
    for (symbology, data, expected) in cases {
        assert_eq!(with_check(&checked(symbology), data).unwrap(), expected);
    }
    assert!(with_check(&checked(Code39Extended), "Z4").is_err());
    assert_eq!([gs1_check_digit("9638507"), gs1_check_digit("12x"), gs1_check_digit("")], [Some('4'), None, None]);
}

#[test]
fn options_ask_for_a_second_check() {
    let second = Options { second_check: true, ..Options::default() };
    let eleven = Options { modulo_11: true, ..Options::default() };
    let cases = [
        (Code11, second, "123-45", "123-4552"),
        (Msi, second, "1234567", "123456741"),
        (Msi, eleven, "1234567", "123456741"),
        (Msi, eleven, "6", "6106"),
    ];
    for (symbology, options, data, expected) in cases {
        assert_eq!(with_check(&with_options(symbology, options), data).unwrap(), expected);
    }
}

#[test]
fn a_wrong_check_digit_is_reported_and_drawn_as_given() {
    for (symbology, wrong, right) in [(Ean13, "4006381333930", "4006381333931"), (UpcE, "04252610", "04252614")] {
        let (drawn, sound) = (symbol(symbology, wrong), symbol(symbology, right));
        assert_eq!((drawn.scanned.as_str(), drawn.wrong_check), (wrong, right.chars().last()));
        assert_eq!(sound.wrong_check, None);
        assert_ne!(drawn.pattern, sound.pattern);
    }
}

#[test]
fn upce_expands_by_its_last_digit() {
    let expanded = ["425261", "0123453", "123454", "11234579"].map(|data| upce_expanded(data).unwrap());
    assert_eq!(expanded, ["042100005264", "012300000451", "012340000053", "112345000079"]);
    assert_eq!(upce_expanded("2123456"), None);
    let compressed = expanded.map(|upca| upce_compressed(upca.get(1..11).unwrap()).unwrap());
    assert_eq!(compressed, ["425261", "123453", "123454", "123457"]);
    assert_eq!([upce_compressed("1234500004"), upce_compressed("12345")], [None, None]);
}

#[test]
fn code128_subsets_are_shortest_until_marked() {
    let cases = [
        ("123456", "{C}123456"),
        ("AB12", "{B}AB12"),
        ("AB12345", "{B}AB1{C}2345"),
        ("a\tb", "{B}a{S}\tb"),
        ("\t\ta\t", "{A}\t\t{S}a\t"),
        ("{1}0112{1}34", "{C}{1}0112{1}34"),
        ("±23456", "{B}{4}12{C}3456"),
        ("{B}123456", "{B}123456"),
        ("{B}a{B}b", "{B}ab"),
        ("{C}123", "{C}12{B}3"),
        ("{C}12a", "{C}12{B}a"),
        ("{B}a\tX", "{B}a{A}\tX"),
        ("{A}X{S}é", "{A}X{4}{S}i"),
        ("1234{A}56", "{C}1234{A}56"),
    ];
    for (data, plan) in cases {
        assert_eq!(code128_plan(&marked(data)).unwrap(), marked(plan), "{data:?}");
    }
}

#[test]
fn function_characters_scan_as_a_scanner_sends_them() {
    for symbology in [Code128, DataMatrix, Qr] {
        assert_eq!(symbol(symbology, &marked("{1}10AB{1}21C")).scanned, "10AB\x1D21C");
    }
    assert_eq!(symbol(Code128, &marked("{C}{1}10{1}21")).caption, "1021");
    assert_eq!(symbol(Code128, &marked("{3}{4}{4}ii{4}i{4}{4}i{2}")).scanned, "ééii");
}

#[test]
fn matrix_sizes_are_obeyed() {
    assert_eq!(size_of(&Code::new(DataMatrix), "1234567890"), (12, 12));
    assert_eq!(size_of(&sized(DataMatrix, Some(8), Some(32)), "1"), (8, 32));
    assert_eq!(size_of(&sized(Pdf417, Some(10), Some(3)), "1"), (10, 17 * 3 + 69));
    assert_eq!(size_of(&sized(Pdf417, Some(10), None), "1"), (10, 17 + 69));
    let truncated = Options { columns: Some(2), truncated: true, ..Options::default() };
    assert_eq!(size_of(&with_options(Pdf417, truncated), "1"), (5, 17 * 2 + 35));
    assert_eq!(size_of(&with_options(Qr, Options { version: Some(3), ..Options::default() }), "1"), (29, 29));
    let aztec =
        |level, version, truncated| with_options(Aztec, Options { level, version, truncated, ..Options::default() });
    let sides = [
        aztec(None, None, false),
        aztec(Some(80), None, false),
        aztec(None, Some(4), true),
        aztec(None, Some(4), false),
    ];
    assert_eq!(sides.map(|code| size_of(&code, "ABCDEFGH").0), [15, 19, 27, 31]);
}

#[test]
fn matrix_codes_fill_to_their_capacity() {
    for (symbology, digits) in [(DataMatrix, 3116), (Pdf417, 2710), (Qr, 7089)] {
        let code = with_options(symbology, Options { level: Some(0), mask: Some(0), ..Options::default() });
        assert!(encode(&code, &"7".repeat(digits)).is_ok(), "{symbology:?}");
        assert!(encode(&code, &"7".repeat(digits + 1)).is_err(), "{symbology:?}");
    }
}

#[test]
fn empty_and_huge_data_are_refused() {
    let huge = "1".repeat(5_000_000);
    for symbology in ALL {
        for data in ["", &marked("{B}"), &huge] {
            assert!(encode(&Code::new(*symbology), data).is_err());
        }
    }
}

#[test]
fn refusals_say_what_is_wrong() {
    let cases = [
        (Code::new(Code39), "abc", "Code 39 cannot hold the character 'a'"),
        (Code::new(Itf), "1\x1B", "Interleaved 2 of 5 cannot hold the character U+001B"),
        (Code::new(Aztec), "{1}10A", "Aztec Code cannot hold FNC1"),
        (Code::new(Fim), "E", "FIM needs one letter from A to D"),
        (Code::new(DataBarLimited), "2000000000000", "GS1 DataBar Limited needs a GTIN that begins with 0 or 1"),
        (
            sized(DataBarExpanded, None, Some(3)),
            "101",
            "GS1 DataBar Expanded needs an even number of segments in a row",
        ),
        (Code::new(DataBarExpanded), "10#", "GS1 DataBar Expanded cannot hold the character '#'"),
        (Code::new(Code93), "{1}", "Code 93 cannot hold FNC1"),
        (Code::new(Ean13), "123", "EAN-13 takes 12 or 13 digits, not 3"),
        (Code::new(UpcE), "2123456", "UPC-E must begin with number system 0 or 1, not 2"),
        (Code::new(Codabar), "A12", "Codabar needs both a start and a stop letter or neither, but has only 'A'"),
        (sized(DataMatrix, Some(11), Some(11)), "1", "Data Matrix has no size with 11 rows and 11 columns"),
        (sized(DataMatrix, Some(10), None), "1234567", "Data Matrix cannot hold these 7 characters at the size given"),
        (sized(Pdf417, Some(90), Some(30)), "1", "PDF417 has no size with 90 rows and 30 columns"),
        (sized(Pdf417, None, Some(31)), "1", "PDF417 columns must be from 1 to 30, not 31"),
    ];
    for (code, data, message) in cases {
        assert_eq!(encode(&code, &marked(data)).unwrap_err().to_string(), message);
    }
}
