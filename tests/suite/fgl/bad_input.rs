//! Faults are reported where they are.

use super::{assert_findings, dtpl, fgl};
use crate::support::job;

#[test]
fn a_bad_position_drops_the_text_up_to_the_next_command() {
    let sample = dtpl("<RC1O,5>lost<RC9,9>kept");
    assert_findings(&sample, &[("syntax", "O"), ("syntax", "lost")]);
    assert_eq!(sample.contents(), ["kept"]);
}

#[test]
fn numbers_are_rounded_and_clipped() {
    let sample = dtpl("<RC-4,7.6><X12><F44><TC12>A");
    let want = [("out-of-range", "-4"), ("syntax", "7.6"), ("out-of-range", "12"), ("out-of-range", "<F44>")];
    assert_eq!(sample.findings().len(), 5);
    assert_findings(&dtpl("<RC-4,7.6><X12><F44>"), &want);
    assert_eq!((sample.fields()[0].x_mm, sample.fields()[0].y_mm), (1.0, 0.0));
}

#[test]
fn a_less_than_sign_swallows_the_next_command() {
    assert_findings(&dtpl("<rc1,1>1 < 2<F2>"), &[("unknown-command", "<rc1,1>"), ("unknown-command", "< 2<F2>")]);
}

#[test]
fn bar_code_data_needs_its_delimiters_and_its_length() {
    for (field, code, marked) in [
        ("<NP>AB", "syntax", "A"),
        ("<OP>^AB", "syntax", ""),
        ("<EP>5901234123457", "syntax", ""),
        ("<FP>:123:", "invalid-barcode", "<FP>:123:"),
        ("<UP>J123K456L", "invalid-barcode", "<UP>J123K456L"),
        ("<QRV2><QR>{abcdefghijklmnopqrstuvwxyz!?}", "invalid-barcode", "<QR>{abcdefghijklmnopqrstuvwxyz!?}"),
    ] {
        let sample = fgl(&format!("{field}<RC99,0>next"));
        assert_findings(&sample, &[(code, marked)]);
        assert_eq!(sample.contents(), ["next"]);
    }
}

#[test]
fn an_image_that_is_shorter_than_it_claims_is_an_error() {
    assert_findings(&dtpl("<G4000000000>abc"), &[("bad-image", "<G4000000000>")]);
    assert_findings(&dtpl("<g8>FF<RC1,1>"), &[("bad-image", "<g8>")]);
    assert_findings(&dtpl("<pcx><G3>abc"), &[("bad-image", "<G3>")]);
    assert_findings(&dtpl("\x1b<G99>abc\x1b"), &[("unfinished", "\x1b"), ("bad-image", "<G99>")]);
    assert!(!dtpl("<G99>abc").lint().is_success());
}

#[test]
fn macros_that_call_themselves_or_multiply_are_errors() {
    let direct = dtpl("<ID4>\x1bA<LD4><LD4>\x1b<LD4>");
    assert_findings(&direct, &[("limit", "<LD4>")]);
    assert_eq!(direct.lint().diagnostics[0].bytes().start, 7);
    assert!(!dtpl("\x1bA<LD2>\x1b\x1bB<LD1>\x1b<LD1>").lint().is_success());
    let chain: String = (1..12).map(|number| format!("\x1b{}\x1b", format!("<LD{number}>").repeat(12))).collect();
    assert!(dtpl(&format!("\x1b<F1>\x1b{chain}<LD12>")).findings().iter().any(|(code, _)| code == "limit"));
}

#[test]
fn what_is_not_printed_or_cannot_be_read_is_reported() {
    assert_findings(&job("dtpl", "A<p>late\x1a"), &[("unfinished", "late")]);
    assert_findings(&fgl("<sL4>^abc^"), &[("unsupported", "<sL4>^abc^")]);
    assert_findings(&fgl("<VA1>"), &[("dropped", "<VA1>")]);
    assert_findings(&dtpl("\x1b*c"), &[("unsupported", "\x1b*c")]);
    assert_eq!(dtpl(&format!("{}<h>A<p>", "<RC0,0>A".repeat(10_001))).findings()[0].0, "limit");
}
