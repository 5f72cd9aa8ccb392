use super::{TEXT, assert_findings, commands, download, label, thermocode};
use crate::support::job;

#[test]
fn a_bad_field_is_marked_and_the_rest_of_the_format_prints() {
    let lines = [
        ("TArial Bold·01O0·0240·12·001·x", "letter-in-number", "01O0"),
        ("TArial Bold·0120·0240·12·401·x", "out-of-range", "4"),
        ("TArial Bold·0120·0240·00·001·x", "out-of-range", "00"),
        ("TArial Bold·0120·0240·12·001·\x0190\x01x", "short-field", "90\x01"),
        ("B17·0120·0120·0180·030000·1", "out-of-range", "17"),
        ("B05·0120·0120·0180·000000·1", "out-of-range", "0"),
        ("B05·0120·0120·0180·037000·1", "out-of-range", "7"),
        ("B20·0120·0120·13·7·001·00·00·01·04·1", "syntax", "7"),
        ("B21·0120·0120·09·000·07·04·00·00·1", "out-of-range", "09"),
        ("L0120·0060·0480·0240·0024·004", "short-field", "004"),
        ("L0120·0060·0480·0240·0024·0048·9", "syntax", "9"),
        ("WLogo      01x0·0060·00", "syntax", "01x0"),
        ("WLogo      0120·0060·30", "out-of-range", "3"),
        ("EV 2x", "syntax", "2"),
        ("EV 4x", "syntax", "x"),
        ("EV 401,2", "out-of-range", "2"),
        ("EV 401,1,1,1,9,1,1", "syntax", ",1"),
        ("EV 37", "out-of-range", "7"),
        ("EV 31+1440", "out-of-range", "+1440"),
        ("EV 65", "out-of-range", "5"),
        ("EV 51+10000", "out-of-range", "+10000"),
        ("PROTATE     1", "out-of-range", "1"),
        ("PSPEED      fast", "syntax", "fast"),
        ("PGLOSS      1", "unknown-command", "GLOSS"),
        ("Q1000000", "out-of-range", "1000000"),
        ("Jump", "unknown-command", "\x1b0Jump"),
    ];
    for (line, code, marked) in lines {
        let sample = label(&format!("{line}\n{TEXT}Fig"));
        let found = sample.findings();
        assert!(found.len() == 1 && found[0].0 == code && found[0].1 == marked, "{line}: {found:?}");
        assert_eq!(sample.contents(), ["Fig"], "{line}");
    }
}

#[test]
fn a_message_names_the_field_and_its_place() {
    let report = label("B05·0120·0120·18O0·030000·1").lint();
    let want = "sample:2:14: warning[letter-in-number]: this bar code is skipped: expected the height (4 digits), found `18O0`";
    assert_eq!(report.diagnostics[0].to_string(), want);
}

#[test]
fn names_that_are_not_defined_are_marked() {
    assert_findings(&label(&format!("ELot 0x\n{TEXT}~Lott~")), &[("undefined-name", "Lott")]);
    assert_findings(&thermocode("FA\nK\nSA\nILot 0x"), &[("undefined-name", "Lot")]);
    assert_findings(&thermocode("FCarton\nK\nScarton"), &[("undefined-name", "carton")]);
    assert!(!thermocode("ILot 0x").lint().is_success());
}

#[test]
fn a_format_must_start_and_end() {
    assert_findings(&thermocode("FA\nQ000001"), &[("unfinished", "\x1b0FA")]);
    assert_findings(&thermocode("FA\nQ000001\nSA"), &[("unfinished", "\x1b0SA")]);
    assert_findings(&thermocode("FA\nK\nQ000001\nK"), &[("syntax", "\x1b0Q000001"), ("syntax", "\x1b0K")]);
    assert_findings(&label(&format!("{TEXT}x\nPSPEED 0100")), &[("syntax", "\x1b0PSPEED 0100")]);
}

#[test]
fn the_printers_limits_are_warnings() {
    let codes = |lines: &str| label(lines).findings().into_iter().map(|(code, _)| code).collect::<Vec<_>>();
    let many = |line: &str, count| vec![line; count].join("\n");
    assert!(codes(&many(&format!("{TEXT}x"), 120)).is_empty());
    for lines in [
        many(&format!("{TEXT}x"), 122),
        many("B05·0120·0120·0180·030000·1", 21),
        (0..21).map(|number| format!("EN{number} 41")).collect::<Vec<_>>().join("\n"),
        format!("{TEXT}{}", "x".repeat(125)),
        format!("EV 0{}", "x".repeat(60)),
        "ETooLongAName 0x".to_owned(),
        "B20·0120·0120·13·6·001·00·00·01·27·1".to_owned(),
    ] {
        assert_eq!(codes(&lines), ["printer-limit"], "{lines}");
    }
}

#[test]
fn no_damage_to_a_job_makes_it_panic() {
    let bytes = [
        download("GVDot       0008·0001·0·00003", b"\x00\x01\xff"),
        download("Hf 9000001", b"x"),
        commands(
            "XSYSDAY1 51,2\nFA\nPROTATE 2\nEN 4 08,1,-2,3,1,7\nED 52-9,5,0\nET 821,a,p\nES 90600\nEF Af\nEL 11,0,2",
        ),
        commands("TA 0120·0240·12·001·\x01090\x01~N~~D~~T~~S~~F~\nB04·0120·0120·0180·030110·~L~4210000526"),
        commands("WDot 0010·0010·21\nL0001·0001·010·010·001·001\nQ2\nK\nSA\nIN 499\nGQ3\nDHf 9"),
    ]
    .concat();
    assert_eq!(job("thermocode", &bytes).labels().len(), 3);
    for at in 0..bytes.len() {
        for replacement in [&b""[..], b"\0", b" ", b"-", b"\x1b", b"\xff", b"99999999999999999"] {
            let sample = job("thermocode", [&bytes[..at], replacement, &bytes[at + 1..]].concat());
            assert!(sample.lint().diagnostics.iter().all(|found| found.bytes().start <= sample.bytes.len() as u64));
        }
    }
}
