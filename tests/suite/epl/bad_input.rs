//! Faults are located, and no job makes the reader hang or panic.

use proptest::prelude::*;

use super::{assert_findings, form, label};
use crate::support::job;

#[test]
fn slips_are_warnings_and_the_rest_prints() {
    let cases = [
        ("A8,8,0,2,1,1,X,\"b\"", ("syntax", "X")),
        ("A8,1O,0,2,1,1,N,\"b\"", ("letter-in-number", "1O")),
        ("A8,8,9,2,1,1,N,\"b\"", ("out-of-range", "9")),
        ("A-8,8,0,2,1,1,N,\"b\"", ("out-of-range", "-8")),
        ("A8,8,0,2,1,1,N,\"b", ("unclosed-field", "\"b")),
        ("A8,8,0,2,1,1,N,\"5\" nail\"", ("syntax", "nail\"")),
        ("A8,8,0,2,1,1,N,V03", ("undefined-name", "V03")),
        ("B8,8,0,E13,2,4,40,N,\"1\"", ("out-of-range", "E13")),
        ("b8,8,Q,s0,\"1\"", ("out-of-range", "s0")),
        ("lo8,8,8,8", ("unknown-command", "lo")),
        ("Order 66", ("stray-text", "Order 66")),
        ("V00,5,N,\"\"", ("misplaced-command", "V00,5,N,\"\"")),
        ("D5\rS2", ("line-ends", "\r")),
        ("TDyyyy", ("syntax", "TDyyyy")),
    ];
    for (line, finding) in cases {
        let sample = label(&format!("{line}\nA8,80,0,2,1,1,N,\"a\""));
        assert_findings(&sample, &[finding]);
        assert_eq!(sample.contents(), ["a"]);
    }
}

#[test]
fn what_cannot_be_read_is_an_error() {
    let cases = [
        (job("epl", "N\nLO8,8,8,8\n"), "unfinished"),
        (job("epl", "FS\"A\"\nLO8,8,8,8\n"), "unfinished"),
        (job("epl", "N\nGW0,0,100,100,abc"), "unfinished"),
        (form("V00,5,N,\"\"\nV01,5,N,\"\"", "?\na"), "unfinished"),
        (job("epl", "FR\"GONE\"\n"), "undefined-name"),
        (label("GM\"A\"3\nabc"), "bad-image"),
        (label("A8,8,0,8,1,1,N,\"a\""), "unsupported"),
        (label("B8,8,0,J,2,4,40,N,\"1\""), "unsupported"),
        (label("b8,8,AZ,0,3,1,2,50,B,\"1\"Z,\"2\""), "unsupported"),
        (form("C0,3,N,+1,\"\"", "?\nA1\nP1"), "unsupported"),
    ];
    for (sample, code) in cases {
        assert!(
            !sample.lint().is_success() && sample.findings().iter().any(|found| found.0 == code),
            "{}",
            sample.spelt()
        );
    }
}

#[test]
fn prose_is_not_taken_for_epl() {
    for text in ["N\n", "Order 5\nP1\nDear reader\nS2\n", "Q1,20\nQ2,35\nTotal,55\n"] {
        assert_eq!(job("epl", text).with(|options| options.from = None).findings()[0].0, "unknown-dialect");
    }
}

const WORDS: [&str; 30] = [
    "\n",
    "\nN\n",
    "\nP2,2\n",
    "\nFS\"A\"\n",
    "\nFE\n",
    "\nFR\"A\"\n",
    "\n?\n",
    "\nV00,5,C,\"\"\n",
    "\nC0,2,L,-9,\"\"\n",
    "\nPAV00\n",
    "\nA8,8,1,5,1,1,R,",
    "\nB8,8,0,E35,2,4,9,B,",
    "\nB8,8,0,1D,2,4,9,B,",
    "\nb8,8,P,300,300,",
    "\nb8,8,M,",
    "\nb8,8,Q,iM,",
    "\nGW0,0,1,",
    "\nGG0,0,",
    "\nES\"a\"",
    "\nR65535,65535\n",
    "V00",
    "C0",
    "TD",
    "\"é1\"",
    "\"",
    ",",
    "7",
    "/0",
    "\\",
    "\r",
];

proptest! {
    #![proptest_config(ProptestConfig::with_cases(150))]
    #[test]
    fn any_mix_of_commands_gets_an_answer(words in prop::collection::vec(prop::sample::select(&WORDS[..]), 0..40)) {
        let (written, report) = job("epl", words.concat()).limit(5).try_convert("epl");
        prop_assert!(report.is_success() || !report.diagnostics.is_empty());
        prop_assert!(written.findings().iter().all(|found| found.0 != "syntax"), "{}", written.spelt());
    }
}
