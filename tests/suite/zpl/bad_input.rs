//! Faults are located, and no job makes the reader hang or panic.

use proptest::prelude::*;

use super::{assert_findings, label};
use crate::support::job;

#[test]
fn slips_are_warnings_and_the_rest_prints() {
    let cases = [
        ("^FO8,x^FDA^FS", ("syntax", "x")),
        ("^FO8,8^A0Q,20^FDA^FS", ("syntax", "Q")),
        ("^QQ1^FO8,8^FDA^FS", ("unknown-command", "^QQ")),
        ("~SD15~MD0^FO8,8^FDA^FS", ("unknown-command", "~MD")),
        ("^FO8,8^GB9,9,1,B,12^FS^FO8,8^FDA^FS", ("out-of-range", "12")),
        ("^FO8,8^FDA^FS stray", ("stray-text", "stray")),
        ("^FO8,8^AZ^FDA^FS", ("undefined-name", "^FO8,8^AZ^FDA")),
        ("^FO8,8^GFA,4,4,1,FF^FS^FO8,8^FDA^FS", ("bad-image", "^GFA,4,4,1,")),
    ];
    for (fields, finding) in cases {
        assert_findings(&label(fields), &[finding]);
        assert_eq!(label(fields).contents(), ["A"]);
    }
}

#[test]
fn what_cannot_be_read_is_an_error() {
    let cases = [
        ("^XA^FO8,8^FDA^FS", ("unfinished", "^XA")),
        ("^XA^XFGONE^XZ", ("undefined-name", "GONE")),
        ("^XA^DFLOOP^XFLOOP^XFLOOP^XZ^XA^XFLOOP^XZ", ("limit", "LOOP")),
        ("^XA^FO8,8^BFN,8,3^FDA^FS^XZ", ("unsupported", "^BFN,8,3")),
        ("^XA^FO8,8^GFA,9000000000,9000000000,50,FF^FS^XZ", ("limit", "^GFA,9000000000,9000000000,50,")),
        ("~DGA,8,2,:Z64:AAAA:0000", ("bad-image", "~DGA,8,2,")),
    ];
    for (text, (code, marked)) in cases {
        let sample = job("zpl", text);
        assert!(!sample.lint().is_success(), "{text}");
        assert!(sample.findings().contains(&(code.into(), marked.into())), "{:?}", sample.findings());
    }
}

#[test]
fn a_job_longer_than_the_read_buffer_is_read_whole() {
    let labels: String = (0..3000).map(|number| format!("^XA^FO8,8^FH^FD~{number}_41^FS^XZ\r\n")).collect();
    assert_eq!(job("zpl", labels).contents(), (0..3000).map(|number| format!("~{number}A")).collect::<Vec<_>>());
}

fn commands() -> impl Strategy<Value = String> {
    prop_oneof![
        3 => r"\^(FO|FT)[0-9]{0,3},[0-9]{0,3}(,[01])?",
        3 => r"\^(FD|SN|FV)[0-9A-C>;:8%d_\\&,é ]{0,14}(\^FS)?",
        2 => r"\^(A[0A-HV@]|B[0-9A-Z]|GS|TB)[NRIB]?(,([0-9]{0,3}|[YNADU])){0,6}",
        2 => r"\^(G[BCDE]|FB|BY|LH|LS|CF|CI|SO|FP|PW|LL)-?[0-9]{0,3}(,([0-9]{0,3}|[WLCJV])){0,5}",
        1 => r"\^(FS|FH|FR|FC|FN[12]|SF[dAh%]{1,4},[0-9B]{0,2}|PQ[1-3]|POI|PMY|LRY|MCN|MUm|XZ\^XA|DFA|XFA|XGA|ISA|ILA)",
    ]
}

proptest! {
    #![proptest_config(ProptestConfig { failure_persistence: None, rng_seed: prop::test_runner::RngSeed::Fixed(7), ..ProptestConfig::with_cases(1500) })]

    #[test]
    fn any_job_is_refused_or_keeps_its_scans(commands in prop::collection::vec(commands(), 1..12)) {
        let sample = label(&commands.concat());
        let (converted, report) = sample.try_convert("zpl");
        let is_changed = report.diagnostics.iter().any(|found| ["rasterized", "dropped", "nothing-printed"].contains(&found.code()));
        if report.is_success() && !is_changed {
            let scans = |labels: Vec<labelconv::PrintedLabel>| -> Vec<Vec<String>> {
                labels.into_iter().map(|label| label.fields.into_iter().filter_map(|field| field.data).collect()).collect()
            };
            prop_assert_eq!(scans(converted.labels()), scans(sample.labels()), "{}\n{}", sample.spelt(), converted.spelt());
        }
    }
}
