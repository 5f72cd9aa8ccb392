//! Seeded random data must scan as the symbol says, and no data may panic.

use proptest::prelude::*;
use proptest::sample::select;
use proptest::strategy::ValueTree;
use proptest::test_runner::TestRunner;

use super::scanner::scan;
use super::{checked, symbol, with_options};
use crate::symbology::Symbology::*;
use crate::symbology::marks::*;
use crate::symbology::*;

const DIGITS: &str = "0123456789";

fn text(alphabet: &str, length: std::ops::RangeInclusive<usize>) -> impl Strategy<Value = String> + use<> {
    let characters = select(alphabet.chars().collect::<Vec<_>>());
    prop::collection::vec(characters, length).prop_map(String::from_iter)
}

fn samples(strategy: impl Strategy<Value = String>) -> Vec<String> {
    let mut runner = TestRunner::deterministic();
    (0..30).map(|_| strategy.new_tree(&mut runner).unwrap().current()).collect()
}

/// Runs of different kinds of character, to provoke changes of subset or mode.
fn runs(alphabets: &[&str], longest: usize) -> impl Strategy<Value = String> + use<> {
    let run = prop::strategy::Union::new(alphabets.iter().map(|alphabet| text(alphabet, 1..=longest)));
    prop::collection::vec(run, 1..6).prop_map(|runs| runs.concat())
}

fn up_to(last: char) -> String {
    ('\0'..=last).collect()
}

/// Returns what was scanned.
fn assert_scans(code: &Code, data: &str) -> String {
    let symbol = encode(code, data).unwrap();
    assert_eq!(scan(code.symbology, &symbol.pattern).as_ref(), Ok(&symbol.scanned), "{code:?} {data:?}");
    symbol.scanned
}

#[test]
fn linear_codes_scan_with_and_without_their_checks() {
    let cases = [
        (Code39, text("0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ-. $/+%", 1..=20)),
        (Code93, text(&up_to('\x7F'), 1..=30)),
        (Ean13, text(DIGITS, 12..=12)),
        (Ean8, text(DIGITS, 7..=7)),
        (UpcA, text(DIGITS, 11..=11)),
        (UpcE, text(DIGITS, 6..=6)),
        (Itf, text(DIGITS, 6..=20)),
        (Telepen, text(&up_to('~'), 1..=20)),
        (Codabar, text("0123456789-$:/.+", 2..=20)),
    ];
    for (symbology, strategy) in cases {
        for data in samples(strategy) {
            assert!(assert_scans(&Code::new(symbology), &data).contains(&data));
            assert!(assert_scans(&checked(symbology), &data).contains(&data));
        }
    }
}

#[test]
fn full_ascii_code39_scans_as_its_pairs() {
    for data in samples(text(&up_to('\x7F'), 1..=20)) {
        let symbol = symbol(Code39Extended, &data);
        assert_eq!(scan(Code39Extended, &symbol.pattern).unwrap(), code39_shifted(&data).unwrap());
        assert_eq!(symbol.scanned, data);
    }
}

#[test]
fn code128_scans_whatever_subsets_are_marked() {
    let subset_marks = String::from_iter([CODE_A, CODE_B, CODE_C, SHIFT]);
    let latin1 = up_to('ÿ');
    let free = samples(runs(&[DIGITS, "abcXYZ", "\t\r\0", &latin1], 7));
    let marked = samples(runs(&[DIGITS, "abcXYZ", "\t\r\0", "é\u{81}", &subset_marks], 3));
    for data in free.into_iter().chain(marked.into_iter().map(|data| data + "1")) {
        assert_eq!(assert_scans(&Code::new(Code128), &data), data.replace(is_mark, ""));
    }
}

#[test]
fn matrix_codes_scan() {
    // The QR decoder guesses at the character set of random high bytes.
    for (symbology, highest) in [(DataMatrix, 'ÿ'), (Pdf417, 'ÿ'), (Aztec, 'ÿ'), (Qr, '\x7F')] {
        for data in samples(runs(&[DIGITS, "ABC XYZ%", "abcxyz", ";<>@[]", &up_to(highest)], 16)) {
            assert_eq!(assert_scans(&Code::new(symbology), &data), data);
        }
    }
}

#[test]
fn maxicode_scans_in_every_code_set() {
    let mixed = samples(runs(&[DIGITS, "ABC XYZ#", "abcxyz!", "ÀÉ", "àé", "\x01\x1D", &up_to('ÿ')], 9));
    for data in mixed.into_iter().chain(('\0'..='ÿ').map(|c| format!("A{c}"))) {
        assert_eq!(assert_scans(&Code::new(MaxiCode), &data), data);
    }
}

/// Data Matrix is left out because the decoder ignores the ECI in its byte runs.
#[test]
fn text_beyond_latin1_scans() {
    for symbology in [Aztec, Pdf417, Qr] {
        for data in samples(runs(&[DIGITS, "abcXYZ", "é€Ж語"], 16)) {
            assert_eq!(assert_scans(&Code::new(symbology), &data), data);
        }
    }
}

#[test]
fn matrix_codes_scan_with_every_option() {
    let open = Options::default();
    let masks = (0..8).map(|n| (Qr, Options { mask: Some(n), level: Some(n % 4), version: Some(n + 2), ..open }));
    let levels = (0..9).map(|n| (Pdf417, Options { level: Some(n), truncated: n % 2 == 1, ..open }));
    let sizes = [(Pdf417, 20, 4), (DataMatrix, 12, 36), (DataMatrix, 52, 52)]
        .map(|(symbology, rows, columns)| (symbology, Options { rows: Some(rows), columns: Some(columns), ..open }));
    let layers = (1..5).map(|n| (Aztec, Options { version: Some(n), truncated: n % 2 == 0, ..open }));
    for (symbology, options) in masks.chain(levels).chain(layers).chain(sizes) {
        assert_scans(&with_options(symbology, options), "Lot 4711/b");
    }
}

#[test]
fn data_that_trips_the_encoding_crates_scans() {
    for data in ["[)>\x1E05\x1Dno trailer", "[)>\x1E06\x1D", "abcd;;<\x1EHELLO", "abcde;;<\x1EHELLO", "äää ééé"] {
        for symbology in [DataMatrix, Pdf417, Qr] {
            assert_eq!(assert_scans(&Code::new(symbology), data), data);
        }
    }
}

fn any_data() -> impl Strategy<Value = String> {
    let marks: String = (FNC1..=SHIFT).collect();
    prop_oneof![
        text(DIGITS, 0..=14),
        runs(&[DIGITS, "ABCD", "ab$%", "\0\x1D", "é\u{81}", &marks], 3),
        prop::collection::vec(any::<char>(), 0..40).prop_map(String::from_iter),
    ]
}

fn any_code() -> impl Strategy<Value = Code> {
    let small = || prop::option::weighted(0.3, prop_oneof![4 => 0..10_u8, 1 => any::<u8>()]);
    let side = || prop::option::weighted(0.3, prop_oneof![4 => 0..40_u16, 1 => any::<u16>()]);
    (select(ALL), any::<[bool; 4]>(), [small(), small(), small(), small()], [side(), side()]).prop_map(
        |(symbology, [check, truncated, second_check, modulo_11], [level, version, mask, mode], [columns, rows])| {
            Code {
                symbology,
                check,
                options: Options { level, columns, rows, truncated, version, mask, mode, second_check, modulo_11 },
            }
        },
    )
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 1500, failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn nothing_panics(code in any_code(), data in any_data()) {
        let _ = (gs1_check_digit(&data), upce_expanded(&data), code39_shifted(&data));
        if let Err(error) = encode(&code, &data) {
            prop_assert!(error.to_string().starts_with(code.symbology.title()));
        }
    }

    #[test]
    fn a_spelt_out_check_gives_the_same_symbol(code in any_code(), data in any_data()) {
        if let Ok(spelt) = with_check(&code, &data) {
            prop_assert_eq!(encode(&code.unchecked(), &spelt), encode(&code, &data));
        }
    }

    #[test]
    fn a_code128_plan_gives_the_same_symbol(data in any_data()) {
        if let Ok(plan) = code128_plan(&data) {
            prop_assert_eq!(symbol(Code128, &plan), symbol(Code128, &data));
            prop_assert_eq!(code128_plan(&plan).unwrap(), plan);
        }
    }
}
