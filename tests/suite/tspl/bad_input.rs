use proptest::prelude::*;

use super::label;
use crate::support::{job, messages};

#[test]
fn what_a_printer_skips_is_a_warning_at_its_place() {
    let cases = [
        ("BRA 1,2,3,4", "unknown-command", "BRA", "no command"),
        ("; a remark", "stray-text", "; a remark", "no command"),
        ("BAR 1O0,2,3,4", "letter-in-number", "1O0", "the x position"),
        ("BAR 1,2,3", "syntax", "BAR 1,2,3", "ends before the height"),
        ("BAR 1,2,3,4,5", "syntax", ",", "too many"),
        ("BAR 1,2 2,3,4", "syntax", "2", "the y position"),
        ("BAR 1,2,3,4/0", "out-of-range", "4/0", "divides"),
        (r#"TEXT 1,2,"3",0,1,1,"open"#, "unclosed-field", "\"open", "closing quote"),
        (r#"QRCODE 1,2,L,4,A,0,"open"#, "unclosed-field", "\"open", "closing quote"),
        (r#"TEXT 1,2,"3",0,11,1,"x""#, "out-of-range", "11", "from 1 to 10"),
        (r#"TEXT 1,2,"3",0,1,1,"x"+1"#, "syntax", "\"x\"+1", "STR$"),
        (r#"TEXT 1,2,"3",0,1,1,A$"#, "undefined-name", "A$", "no value"),
        (r#"BARCODE 1,2,"CODE128",9,0,0,2,2,"x""#, "out-of-range", "\"CODE128\"", "no such"),
        ("EOP", "misplaced-command", "EOP", "no program"),
    ];
    for (command, code, marked, words) in cases {
        let sample = label(command);
        let report = sample.lint();
        assert_eq!(sample.findings(), [(code.to_owned(), marked.to_owned())], "{command}");
        assert!(report.is_success() && messages(&report).contains(words), "{}", messages(&report));
    }
}

#[test]
fn what_cannot_be_carried_is_an_error_at_its_place() {
    let cases = [
        ("FOR I=1 TO 3", "unsupported", "FOR I=1 TO 3"),
        ("DOWNLOAD \"A.BAS\"\nIF A>1 THEN GOTO TOP\nEOP", "unsupported", "IF A>1 THEN GOTO TOP"),
        ("DOWNLOAD \"A.BAS\"\nA\nEOP\nA", "unsupported", "A"),
        (":TOP", "unsupported", ":TOP"),
        ("A$=FREAD$(0,4)", "unsupported", "FREAD$(0,4)"),
        ("SET COUNTER @1 1\n@1=\"1\"\nTEXT 1,2,\"3\",0,1,1,STR$(VAL(@1)+1)", "unsupported", "@1"),
        (r#"TEXT 1,2,"3",0,1,1,FORMAT$(NOW,"ww")"#, "unsupported", "\"ww\""),
        (r#"BARCODE 1,2,"CODE49",9,0,0,2,2,"x""#, "unsupported", "\"CODE49\""),
        ("RUN \"GONE.BAS\"", "undefined-name", "RUN \"GONE.BAS\""),
        ("DOWNLOAD \"A.BAS\"", "unfinished", "DOWNLOAD \"A.BAS\""),
        ("BITMAP 0,0,9999,9999,0,ab", "unfinished", " 0,0,9999,9999,0,"),
        ("DOWNLOAD \"A.PCX\",2,ab", "bad-image", "DOWNLOAD \"A.PCX\",2,"),
    ];
    for (command, code, marked) in cases {
        let sample = label(command);
        assert!(!sample.lint().is_success(), "{command}");
        assert!(sample.findings().contains(&(code.into(), marked.into())), "{:?}", sample.findings());
    }
}

#[test]
fn greedy_expressions_are_bounded() {
    assert_eq!(label(format!("A$=\"ab\"\n{}", "A$=A$+A$\n".repeat(64))).findings()[0].0, "limit");
    assert_eq!(label(format!("A={}1", "(".repeat(50_000))).findings()[0].0, "syntax");
    assert_eq!(super::shown(&format!("0{}", "+1".repeat(20_000))), "20000");
}

#[test]
fn a_job_longer_than_the_read_buffer_is_read_whole() {
    let one = |number| {
        format!("CLS\r\nBITMAP 0,0,1,2,1,\r\n\r\nBLOCK 0,0,400,90,\"1\",0,1,1,\"\\[\"]\r\n{number}\"\r\nPRINT 1\r\n")
    };
    let sample = job("tspl", (0..3000).map(one).collect::<String>());
    assert_eq!(sample.contents(), (0..3000).map(|number| format!("\"|{number}")).collect::<Vec<_>>());
}

fn commands() -> impl Strategy<Value = String> {
    const DATA: &str = r#"("[0-9A-Ca-c!~$é ]{0,13}"|"!10[0-5][0-9]{0,4}"|@1|A\$|@DATE)(\+("[0-9]{1,3}"|@1|A\$))?"#;
    let drawn = |head: &str| proptest::string::string_regex(&format!("{head},{DATA}")).unwrap();
    prop_oneof![
        4 => drawn(r#"BARCODE 99,99,"(128M?|EAN128M?|25C?|39[CS]?|93|EAN8|EAN8\+2|UPCE|CODA|MSIC|POST)",40,[0-3],(0|90),[12],[35](,[0-3])?"#),
        2 => drawn(r#"(QRCODE 9,9,L,3,[AM],0(,J[1-9])?|DMATRIX 9,9,99,99(,c126)?(,a1)?|PDF417 9,9,[1-6]00,99,0(,[ECRTM][0-4]){0,2}|AZTEC 9,9,0)"#),
        2 => drawn(r#"(TEXT 9,9|BLOCK 9,9,[0-9]{1,3},[0-9]{1,3}),"[0-3]",0,[0-9],[0-9](,[0-3])?"#),
        2 => r#"SET COUNTER @1 -?[0-9]|(@1|A\$)="[0-9A]{0,6}"|CLS|PRINT -?[12](,2)?|DIRECTION [01],[01]|DOWNLOAD "P.BAS"|EOP|P"#,
    ]
}

proptest! {
    #![proptest_config(ProptestConfig { failure_persistence: None, rng_seed: prop::test_runner::RngSeed::Fixed(7), ..ProptestConfig::with_cases(400) })]

    #[test]
    fn any_job_is_refused_or_keeps_its_scans(commands in prop::collection::vec(commands(), 1..9)) {
        let sample = label(commands.join("\n"));
        let (converted, report) = sample.try_convert("tspl");
        if report.is_success() && !report.diagnostics.iter().any(|found| ["rasterized", "dropped"].contains(&found.code())) {
            let scans = |labels: Vec<labelconv::PrintedLabel>| -> Vec<Vec<String>> {
                labels.into_iter().map(|label| label.fields.into_iter().filter_map(|field| field.data).collect()).collect()
            };
            prop_assert_eq!(scans(converted.labels()), scans(sample.labels()), "{}\n{}", sample.spelt(), converted.spelt());
        }
    }
}
