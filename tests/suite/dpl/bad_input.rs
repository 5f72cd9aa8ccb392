//! What a printer would skip is a warning; what would be lost is an error.

use labelconv::Severity;
use proptest::prelude::*;

use super::{dpl, found, label};
use crate::support::{codes, job, messages};

#[test]
fn a_malformed_command_is_skipped_and_its_field_is_named() {
    for (command, code, words) in [
        ("1911S0100500050P12FIG", "short-field", "the font's height (3 digits)"),
        ("1911S010050005000000000FIG", "out-of-range", "a size of 0"),
        ("1911A1300500050FIG", "out-of-range", "font 9 has sizes"),
        ("1X1100100500050P0010001015001", "short-field", "the column (4 digits)"),
        ("1W1C4400000500050figs", "syntax", "the byte count"),
        ("1W1c4400000500050figs", "syntax", "valid settings"),
        ("1W1D4400000500050MM,Xfigs", "syntax", "each segment"),
        ("JX", "syntax", "the side (L, C or R)"),
        ("tD12345", "out-of-range", "four digits"),
        ("A4", "out-of-range", "3 or 5"),
        ("W", "unknown-command", "DPL has no command `W`"),
    ] {
        let sample = label(&format!("{command}\n131100000100010NUT"));
        assert!(found(&sample).contains(&code.to_owned()), "{command}");
        assert!(messages(&sample.lint()).contains(words), "{}", messages(&sample.lint()));
        assert_eq!(sample.contents(), ["NUT"]);
    }
}

#[test]
fn what_would_print_but_cannot_be_read_is_refused() {
    for record in [
        "191112000500050FIG",
        "1911u4000500050P012P012A021",
        "1W1z2200000500050figs",
        "1W1c44000005000501400000000figs",
        "1W1f4400000500050030012",
        "121100000500050<STX>TW",
        "121100000500050<STX>TPQ<STX>1\n+01",
        "FA+\n1911S0100500050P012P012a\\<FP36FS36>b",
    ] {
        assert_eq!(codes(&label(record).lint(), Severity::Error), ["unsupported"], "{record}");
    }
}

#[test]
fn a_broken_download_is_an_error() {
    for (download, code) in [
        ("<STX>IAFPIC\n8002FF", "unfinished"),
        ("<STX>IAFPIC\n8002FF\n<STX>L\nE\n", "bad-image"),
        ("<STX>IAFPIC\n0000FF02\nFFFF\n", "bad-image"),
        (&format!("<STX>IAFPIC\n8001FF\n{}FFFF\n", "0000FFFF\n".repeat(300)), "bad-image"),
        ("<STX>IAIPIC\nthis is not a picture", "bad-image"),
        ("<STX>iDT52Mine\nFFFFFFFFshort", "unfinished"),
    ] {
        assert_eq!(codes(&dpl(download).lint(), Severity::Error), [code], "{download}");
    }
}

fn commands() -> impl Strategy<Value = String> {
    prop_oneof![
        "[1-4](211000|911A12)0[01][0-9]{2}0[0-2][0-9]{2}([ -~]{0,6}|[0-9]{1,4}|\x02S[AB]|a?\x02[TD](PQ|EF|GH|TU|[ /]){1,4}(\x02[a-z]{0,2})?)",
        "[1-4]911S0[01]0[01][0-9]{2}0[0-2][0-9]{2}(P0[0-2][0-9]|00[0-9]{2}){2}[ -~]{0,6}",
        "[1-4]W1(d|D|c|f)[0-4]{2}0000[01][0-9]{2}0[0-2][0-9]{2}(2000000000|0000|[LH]A,|MM,[NB])?[0-9a-c]{0,8}\r",
        "[1-4][zuqrtv][0-4]{2}0000[01][0-9]{2}0[0-2][0-9]{2}(F1000000)?([0-9]{15,19}|[A-D])",
        "1X1100[0-9](0[01][0-9]{2}){2}(C001000100[0-9]{2}|P0010001(0[01][0-9]{2}){0,6})",
        "[-+<>()][0 ][0-9]{1,2}",
        "m|n|A[1235]|J[LCR]|F[BIU][-+]|Q000[1-3]|G|U|\\^0[0-3]|t[DWMY]-?00[0-9]{2}|yS(W1|U8)",
        "(E|X|sD[PQ])(\r\x02(UT?0[1-3][0-9A-C]{0,6}|G|E0002)){0,5}\r\x02L(\rr[PQ])?",
    ]
}

proptest! {
    #![proptest_config(ProptestConfig { failure_persistence: None, rng_seed: prop::test_runner::RngSeed::Fixed(7), ..ProptestConfig::with_cases(300) })]

    #[test]
    fn any_job_is_refused_or_converts_to_the_same_contents(commands in prop::collection::vec(commands(), 1..10)) {
        let sample = job("dpl", format!("\x02L\rD11\r{}\rE\r", commands.join("\r")));
        let (converted, report) = sample.try_convert("dpl");
        let is_changed = codes(&report, Severity::Warning).iter().any(|code| ["rasterized", "dropped"].contains(code));
        if report.is_success() && !is_changed {
            let words = |labels: Vec<String>| -> Vec<Vec<String>> {
                labels.iter().map(|label| label.split(['|', ' ']).filter(|word| !word.is_empty()).map(str::to_owned).collect()).collect()
            };
            prop_assert_eq!(words(converted.contents()), words(sample.contents()), "{}\n{}", sample.spelt(), converted.spelt());
        }
    }
}
