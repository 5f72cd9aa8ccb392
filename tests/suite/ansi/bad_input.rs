//! Faults are located, the dialect is told from its neighbours, and no job makes the reader hang or panic.

use proptest::prelude::*;

use super::{ansi, found, places};

#[test]
fn a_faulty_command_is_skipped_and_the_rest_prints() {
    let cases = [
        ("«5w", "unknown-command «5w"),
        ("\x1bz", "unknown-command \x1bz"),
        ("\x1bk", "unknown-command \x1bk"),
        ("«1{", "unknown-command «1{"),
        ("\x1b]5;65;66\x1b\\", "unknown-command \x1b]5;65;66\x1b\\"),
        ("\x1b]6;4;1;x\x1b\\", "syntax x"),
        ("\x1b]6;4;1;77\x1b\\", "assumed \x1b]6;4;1;77\x1b\\"),
        ("«12\r", "syntax «12"),
        ("«1;2;3f", "syntax 3"),
        ("«40000d", "out-of-range «40000d"),
        ("«16000r", "out-of-range «16000r"),
        ("«900;300s", "out-of-range «900;300s"),
        ("«9t", "out-of-range «9t"),
        ("«17}", "out-of-range «17}"),
        ("«7m", "out-of-range «7m"),
        ("«;0 G", "out-of-range «;0 G"),
        ("«3t«6}«0t", "syntax «6}"),
        ("«100jx\r", "printer-limit x"),
    ];
    for (command, want) in cases {
        let sample = ansi(&format!("{command}A"));
        assert_eq!(found(&sample), [want]);
        assert_eq!(places(&sample), ["A@0,0"], "{command:?}");
    }
}

#[test]
fn handshaking_prints_nothing_and_open_modes_end_with_the_job() {
    let sample = ansi("\x11A\0\x03\x05\x06\x07B\x1a");
    assert_eq!((sample.contents(), found(&sample)), (vec!["AB".into()], vec![]));
    assert_eq!(ansi("«3tAB").contents(), ["AB"]);
    assert_eq!(found(&ansi("\x1bP??")), ["unfinished \x1bP"]);
}

#[test]
fn the_dialect_is_told_by_its_own_commands() {
    let detected = |job: &str| places(&ansi(job).with(|options| options.from = None));
    assert_eq!(detected("«16;3;0}«3tA«0t"), ["A@180,0"]);
    assert_eq!(detected("«720;1440fA\r\n"), ["A@1440,720"]);
    assert_eq!(detected("\u{9b}200;200 B\u{9b}1|A"), ["A@0,0"]);
    assert_eq!(detected("\x1bP??\x1b\\A"), ["A@20,0"]);
}

#[test]
fn a_command_may_lie_across_the_pieces_in_which_a_file_is_read() {
    let tail = "«>3h\x1b]6;4;1;4\x1b\\«16;3;0}\u{9b}3tBay 12«0t\nend";
    for inside in 0..tail.len() {
        // A string that the printer skips is the quickest padding.
        let source = ansi(&format!("\x1b]{}\x1b\\{tail}", "0".repeat((1 << 16) - 4 - inside)));
        assert_eq!(places(&source), ["end@0,300 Bay 12@180,0"]);
    }
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 64, failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn any_mix_of_commands_converts_or_is_refused(
        pieces in prop::collection::vec("«>?([0-9]{0,4};?){0,4}([`ajdekfrsuvgmxt|}qhlp]| [GB{])|«[0-3]t|\x1b[DEHJKLMP\\\\c\\]]|[\\x00-\\x1f\\x80-\\x9f]|[ -~]{1,6}", 0..40),
    ) {
        let (output, report) = ansi(&pieces.concat()).try_convert("ansi");
        prop_assert!(!report.is_success() || output.bytes.is_empty() || output.lint().is_success());
    }
}
