//! Element strings, and the DataBar symbols that carry them.

use super::scanner::scan;
use super::{symbol, with_options};
use crate::symbology::Symbology::*;
use crate::symbology::marks::FNC1;
use crate::symbology::*;

fn segments(columns: u16) -> Code {
    with_options(DataBarExpanded, Options { columns: Some(columns), ..Options::default() })
}

/// `(10)A|(21)B` as data.
fn unbracketed(readable: &str) -> String {
    readable.replace(['(', ')'], "").replace('|', &FNC1.to_string())
}

#[test]
fn element_strings_split_at_predefined_lengths_and_separators() {
    let readable = "|(01)09501101530003(3103)000750(422)276|(10)AB-1|(17)270131(8200)x.example";
    assert_eq!(gs1::readable(&unbracketed(readable)).unwrap(), readable.replace('|', ""));
    assert_eq!(gs1::readable("1727\u{1D}10A").unwrap(), "(17)27(10)A");
    assert_eq!(gs1::elements("172701310512"), Err("0512"));
    assert_eq!(gs1::leading_ai("31:0"), None);
}

#[test]
fn identifiers_have_their_formats() {
    let facts = |ai| (gs1::fixed_length(ai), gs1::needs_separator(ai), gs1::has_check_digit(ai));
    assert_eq!(facts("00"), (Some(18), false, true));
    assert_eq!(facts("414"), (Some(13), false, true));
    assert_eq!(facts("402"), (Some(17), true, true));
    assert_eq!(facts("3202"), (Some(6), false, false));
    assert_eq!(facts("8006"), (Some(18), true, false));
    assert_eq!(facts("21"), (None, true, false));
    assert_eq!(facts("7251"), (Some(12), true, false));
    let known = ["3105", "3106", "3699", "3909", "7041", "7259", "8014", "8030"].map(|ai| gs1::format(ai).is_some());
    assert_eq!(known, [true, false, false, true, true, true, true, true]);
    let expiry = gs1::elements("17270131").unwrap()[0].format;
    assert!(expiry.is_date && expiry.is_numeric);
}

#[test]
fn a_gtin_is_padded_and_checked() {
    for symbology in [DataBar, DataBarLimited, DataBarStacked, DataBarStackedOmni] {
        let sound = symbol(symbology, "950110153000");
        assert_eq!((sound.scanned.as_str(), sound.caption.as_str()), ("0109501101530003", "(01)09501101530003"));
        assert_eq!(symbol(symbology, "09501101530003"), sound);
        assert_eq!(symbol(symbology, "09501101530009"), Symbol { wrong_check: Some('3'), ..sound });
    }
}

/// The decoder misses one sound symbol in twenty, so the data is not random.
#[test]
fn databar_scans() {
    assert_eq!(scan(DataBar, &symbol(DataBar, "950110153000").pattern).unwrap(), "0109501101530003");
}

#[test]
fn every_method_of_databar_expanded_scans() {
    let gtin = "(01)99501101530006";
    let after_gtin = [
        "",
        "(3103)001750",
        "(3202)009999",
        "(3203)022767",
        "(3102)099999",
        "(3201)000015(17)271231",
        "(3103)100000(11)270100",
        "(3922)795",
        "(3932)9781299",
        "(10)AB-12|(21)1234567",
    ];
    let others = ["(10)1", "(21)ab%Z_12345ABCDEFG", "(00)095011015300000010(37)123"].map(str::to_owned);
    for readable in after_gtin.map(|rest| format!("{gtin}{rest}")).into_iter().chain(others) {
        let symbol = symbol(DataBarExpanded, &unbracketed(&readable));
        assert_eq!(symbol.caption, readable.replace('|', ""));
        assert_eq!(scan(DataBarExpanded, &symbol.pattern).unwrap(), symbol.caption);
    }
}

#[test]
fn standard_heights_count_rows_and_separators() {
    let fixed = [DataBar, DataBarLimited, DataBarStacked, DataBarStackedOmni, Code128];
    let heights = fixed.map(|symbology| databar_height(&Code::new(symbology), "1"));
    assert_eq!(heights, [Some(33), Some(10), Some(13), Some(69), None]);
    let heights = [22, 4, 2].map(|columns| databar_height(&segments(columns), "01995011015300063103001750"));
    assert_eq!(heights, [Some(34), Some(71), Some(108)]);
}

#[test]
fn databar_expanded_holds_74_digits() {
    let data = |length: usize| format!("{:7<length$}", "010950110153000391");
    assert!(encode(&segments(22), &data(74)).is_ok());
    assert!(encode(&segments(22), &data(75)).is_err());
}
