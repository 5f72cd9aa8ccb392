//! Faults are located, and no job makes the reader hang or panic.

use proptest::prelude::*;

use super::{add_on, found, mtpl};
use crate::support::job;

#[test]
fn what_the_printer_would_skip_is_a_warning_and_the_rest_prints() {
    let cases = [
        ("§5x", "unknown-command §5x"),
        ("<ESC>Q", "unknown-command <ESC>Q"),
        ("§12<CR>", "syntax §12"),
        ("§1;2w", "syntax 2"),
        ("§10w", "out-of-range §10w"),
        ("§?9~", "out-of-range §?9~"),
        ("§300t", "out-of-range §300t"),
        ("§9;4s", "out-of-range §9;4s"),
        ("§2;99r", "out-of-range §2;99r"),
        ("§4j", "out-of-range §4j"),
        ("§99999999999d", "out-of-range §99999999999d"),
        ("<ESC>(Q", "out-of-range <ESC>(Q"),
        ("§11i", "assumed §11i"),
        ("§31m", "dropped §31m"),
        ("§500;500 B", "assumed §500;500 B"),
        ("§?10~<DC4>", "syntax <DC4>"),
        ("x<LF>", "line-ends O"),
        ("<SUB> F3<EM>", "assumed <SUB>"),
    ];
    for (command, want) in cases {
        let sample = mtpl(&format!("{command}OK"));
        assert_eq!(found(&sample), [want]);
        assert!(sample.contents()[0].ends_with("OK"), "{command}");
    }
}

#[test]
fn faulty_bar_codes_are_marked() {
    let cases = [
        (" F", "K9", "invalid-barcode"),
        (" F", "*k9*", "invalid-barcode"),
        (" F", "*K 9*", "assumed"),
        (" C", ":12:", "invalid-barcode"),
        (" G", "123", "invalid-barcode"),
        (" K", ":5901234123457:", "invalid-barcode"),
        (" K", ":5901234:123450:", "wrong-check-digit"),
        (" K", ":5901234:123457:007:", "wrong-check-digit"),
        (" K", ":5901234:123457:1234:", "invalid-barcode"),
        (" S", "a>9", "invalid-barcode"),
        (" F1;020", "*1*", "approximated"),
    ];
    for (header, data, code) in cases {
        let sample = add_on(&format!("<SUB>{header}<EM><DC4>{data}<DC4>OK"));
        assert_eq!(found(&sample), [format!("{code} <DC4>{data}<DC4>")]);
    }
    assert_eq!(found(&add_on("<DC4>:12:\nOK")), ["invalid-barcode <DC4>:12:"]);
    assert_eq!(found(&add_on("<SUB> F3x9<EM><DLE>1<EM>OK")), ["syntax x", "out-of-range <DLE>1<EM>"]);
}

#[test]
fn what_cannot_be_carried_is_an_error() {
    for (text, want) in [("A<ESC>%8<HT><NUL>abc", "unfinished <ESC>%8<HT><NUL>"), ("§?3~A", "unsupported §?3~")] {
        assert_eq!(found(&mtpl(text)), [want]);
        assert!(!mtpl(text).lint().is_success());
    }
}

#[test]
fn a_dos_end_mark_is_no_header() {
    assert_eq!(found(&mtpl("§?11~A\n<SUB>")), [""; 0]);
}

#[test]
fn a_command_reads_the_same_wherever_the_file_is_cut_into_pieces() {
    let tail =
        "\x1b[?11~\x1bPSC1\x1b\\\x1b[26 s F2\x19\x14*7*\x1b[20 s\x103\x19\x0fAB\x0f\x1b%8\x01\0\x7f\x1b[1 p902108\r";
    for start in ["", "\x1b[?5~"] {
        let read = |count: usize| job("mtpl", [start, &"\0".repeat(count), tail].concat()).contents();
        let cuts = (1..tail.len()).step_by(5).map(|at| read(65536 - start.len() - at));
        assert!(cuts.into_iter().all(|contents| contents == read(0)), "{start:?}");
    }
}

fn commands() -> impl Strategy<Value = String> {
    prop_oneof![
        4 => r"§([0-9]{0,2}|[0-9]{9,11})(;[0-9]{0,3})?( ?[a-z]|`| [B-DGIKLUVX\\]|\{)",
        2 => r"[A-Z $]{1,6}|\n|<(HT|VT|FF|BS|LF|CAN|SO|0x8[4-F]|0x9B)>|§11h|§\?(53[hl]|[156]~)|§[01] ~",
        2 => r"<SUB>[ &][A-T][0-9]{0,2}(;[0-3]{3})?<EM><DC4>(:[0-9]{4}[:;]|\*A1\*|[a-c>0-8]{1,6})<DC4>",
        1 => r"<DLE>[0-9]{1,2}<EM><SI>[A-Z]{0,3}<SI>|<ESC>PSC[01]<ESC>\\|<ESC>%[3-9]<STX><NUL>..",
    ]
}

proptest! {
    #![proptest_config(ProptestConfig { failure_persistence: None, rng_seed: prop::test_runner::RngSeed::Fixed(7), ..ProptestConfig::with_cases(300) })]

    #[test]
    fn any_job_is_refused_or_keeps_its_forms(commands in prop::collection::vec(commands(), 1..16)) {
        let sample = add_on(&commands.concat());
        let (converted, report) = sample.try_convert("mtpl");
        if report.is_success() {
            prop_assert_eq!(converted.labels().len(), sample.labels().len(), "{}", sample.spelt());
        }
    }
}
