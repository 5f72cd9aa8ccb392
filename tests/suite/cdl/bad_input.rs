//! What a printer would skip is a warning; what would be lost is an error.

use labelconv::Severity;
use proptest::prelude::*;

use super::{assert_findings, cdl, label};
use crate::support::{codes, job, messages};

#[test]
fn a_malformed_command_is_skipped_and_its_field_is_named() {
    let cases = [
        ("131100000O50050FIG", "letter-in-number", "00O5", "the row (4 digits)"),
        ("13110000050FIG", "syntax", "FIG", "the column (4 digits)"),
        ("1X1100000500050L10", "short-field", "10", "the width (3 digits)"),
        ("1X1100000500050Z100100", "syntax", "Z", "the figure"),
        ("Q1x", "short-field", "1x", "the quantity (4 digits)"),
        ("W", "unknown-command", "W", "no command `W`"),
        ("H45", "out-of-range", "H45", "00 to 20"),
        ("D41", "out-of-range", "D41", "1 or 2 wide"),
        ("PZ", "out-of-range", "PZ", "A to O"),
        ("191101100500050FIG", "out-of-range", "011", "001 to 010"),
    ];
    for (command, code, marked, words) in cases {
        let sample = label(&format!("{command}\n131100000100010NUT"));
        assert_findings(&sample, &[(code, marked)]);
        assert!(messages(&sample.lint()).contains(words), "{}", messages(&sample.lint()));
        assert_eq!(sample.contents(), ["NUT"]);
    }
}

#[test]
fn reading_goes_on_past_each_fault() {
    let sample = cdl("hello\n<STX>w\n<STX>SZ\n<STX>L\nD11\nH1\n131100000100010NUT\nE\n");
    let want = [("stray-text", "hello"), ("unknown-command", "<STX>w"), ("out-of-range", "Z"), ("short-field", "1")];
    assert_findings(&sample, &want);
    assert_eq!(sample.contents(), ["NUT"]);
}

#[test]
fn a_format_that_never_ends_is_an_error() {
    for rest in ["", "E", "\n<STX>L\nD11\nE\n"] {
        let sample = cdl(&format!("<STX>L\nD11\n131100000100010NUT{rest}"));
        assert_eq!(codes(&sample.lint(), Severity::Error), ["unfinished"], "{rest}");
        assert_eq!(sample.try_convert("cdl").0.bytes, b"");
    }
}

#[test]
fn bare_line_feeds_are_read_with_one_warning() {
    let sample = job("cdl", "\x02L\nD11\n131100000100010NUT\nE\n".repeat(2));
    assert_findings(&sample, &[("line-ends", "\n")]);
    assert_eq!(sample.contents(), ["NUT", "NUT"]);
}

#[test]
fn text_saved_in_another_character_set_is_reported() {
    let cases: [(&[u8], &str, &str); 4] = [
        (b"Cr\xe8me", "cp1252", "Crème"),
        (b"caf\xe9", "cp1252", "café"),
        (b"M\xfcller", "cp1252", "Müller"),
        (b"Cr\xc3\xa8me", "utf-8", "Crème"),
    ];
    let sample = |start: &[u8], text: &[u8]| job("cdl", [start, b"L\rD11\r191100400100010", text, b"\rE\r"].concat());
    for (text, encoding, meant) in cases {
        let sample = sample(b"\x02", text);
        assert!(messages(&sample.lint()).contains("wrong-encoding"), "{meant}");
        assert_eq!(sample.with(|options| options.encoding = encoding.parse().ok()).contents(), [meant]);
    }
    assert_eq!(codes(&sample(b"<STX>", b"Cr\xe8me").lint(), Severity::Warning), ["wrong-encoding"]);
    assert_findings(&sample(b"\x02", b"Cr\x8ame Stra\xe1e 5\xf8C n\xf8 CAF\x90 \xe9nica"), &[]);
}

#[test]
fn immediate_commands_are_ignored_after_soh_d() {
    let sample = cdl("<STX>L\nD11\n131100000100010NUT\nX\n<SOH>D\n<SOH>#\n<STX>G\n");
    assert_findings(&sample, &[("syntax", "<SOH>#")]);
    assert_eq!(sample.contents(), ["NUT"]);
}

#[test]
fn a_job_cannot_go_on_after_dump_mode() {
    let sample = cdl("<STX>P\n<STX>L\nD11\n131100000100010NUT\nE\n");
    assert_eq!(codes(&sample.lint(), Severity::Error), ["unsupported"]);
}

#[test]
fn a_format_that_doubles_at_each_save_meets_a_limit() {
    let first = format!("<STX>L\nD11\n121100000100010{}\nsBX\n", "n".repeat(250));
    let sample = cdl(&(first + &"<STX>L\nrX\nrX\nsBX\n".repeat(18)));
    assert!(codes(&sample.lint(), Severity::Error).contains(&"limit"));
}

fn commands() -> impl Strategy<Value = String> {
    prop_oneof![
        "[1-4][0-8][1-3]{2}0000[01][0-9]{2}0[0-2][0-9]{2}([ -~]{0,6}|[0-9]{1,4}|\x02S[AB])",
        "[1-4][A-Oa-p][0-6][0-3]0[0-9]{2}0[01][0-9]{2}0[0-2][0-9]{2}([0-9]{2,13}|[A-C&G0-9+]{1,6}|\x02S[AB])",
        "1X11000[0-9]{8}(L[0-9]{6}|B[0-9]{12})",
        "[-+<>][0 *][0-9]{1,3}",
        "m|n|A[12]|D[12][1-3]|Q000[0-3]|G|[CR]00[0-9]{2}",
        "(E|X|sB[PQ])(\r\x02(U0[1-3][0-9A-C]{0,6}|G|E0002)){0,5}\r\x02L(\rr[PQ])?",
    ]
}

proptest! {
    #![proptest_config(ProptestConfig { failure_persistence: None, rng_seed: prop::test_runner::RngSeed::Fixed(7), ..ProptestConfig::with_cases(300) })]

    #[test]
    fn any_job_is_refused_or_converts_to_the_same_contents(commands in prop::collection::vec(commands(), 1..12)) {
        let sample = job("cdl", format!("\x02L\rD11\r{}\rE\r", commands.join("\r")));
        let (converted, report) = sample.try_convert("cdl");
        let is_changed = codes(&report, Severity::Warning).iter().any(|code| ["rasterized", "dropped"].contains(code)) || crate::support::messages(&report).contains("caption is sent as text");
        if report.is_success() && !is_changed {
            let words = |labels: Vec<String>| -> Vec<Vec<String>> {
                labels.iter().map(|label| label.split(['|', ' ']).filter(|word| !word.is_empty()).map(str::to_owned).collect()).collect()
            };
            prop_assert_eq!(words(converted.contents()), words(sample.contents()), "{}\n{}", sample.spelt(), converted.spelt());
        }
    }
}
