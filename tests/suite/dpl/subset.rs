//! Where CDL and DPL part.

use labelconv::Severity;

use super::{dpl, found, label};
use crate::support::{Sample, codes, job};

const ONLY_DPL: [&str; 16] = [
    "1W1d4400000500050figs\n",
    "1911A1200500050FIG",
    "1911S0100500050P012P012FIG",
    "1X1100100500050C00100010020",
    "121100000500050<STX>TEF/PQ",
    "13PP00000500050I",
    "1t1104000500050FIG",
    "121100000500050A1\n(01",
    "A5",
    "JR",
    "^02",
    "H25",
    "PQ",
    "Q1",
    "E\n<STX>M0500\n<STX>L\nD11",
    "E\n<STX>qG\n<STX>L\nD11",
];

fn detected(sample: Sample) -> &'static str {
    sample.with(|options| options.from = None).lint().dialect.unwrap().name()
}

#[test]
fn one_command_that_cdl_lacks_makes_a_job_dpl() {
    assert_eq!(detected(label("131100000100010NUT")), "cdl");
    assert_eq!(detected(dpl("<STX>G\n")), "cdl");
    for command in ONLY_DPL {
        assert_eq!(detected(label(&format!("131100000100010NUT\n{command}"))), "dpl", "{command}");
    }
    assert_eq!("ppla".parse::<labelconv::Dialect>().unwrap().name(), "dpl");
}

#[test]
fn read_as_cdl_it_is_obeyed_with_a_warning_and_never_written() {
    for command in ONLY_DPL {
        let own = label(&format!("{command}\n131100000100010NUT"));
        let as_cdl = job("cdl", &own.bytes).with(|options| options.freeze_clock = true);
        assert_eq!((found(&own), found(&as_cdl)), (vec![], vec!["outside-subset".to_owned()]), "{command}");
        assert!(as_cdl.pictures() == own.pictures(), "{command}");
        assert_eq!(as_cdl.convert("cdl").findings(), [], "{command}");
    }
}

#[test]
fn registers_are_filled_only_by_g() {
    let sample = label("121100000100010one\n121100000300010two\nG\n121100000500010<STX>SA");
    assert_eq!(sample.contents(), ["one|two|two"]);
    assert_eq!(job("cdl", &sample.bytes).contents(), ["one|two|one"]);
}

#[test]
fn a_job_that_is_only_detected_as_cdl_warns_where_dpl_would_differ() {
    let updated = |records: &str| dpl(&format!("<STX>L\nD11\n{records}\nX\n<STX>U0112\n<STX>G\n"));
    for (sample, differs) in [
        (label("121100000100010one\n121100000300010two\nG\n121100000500010<STX>SA"), true),
        (label("121100000100010one\nG\n121100000300010two\n121100000500010<STX>SA"), false),
        (label("121100000100010one\n121100000500010<STX>SA"), false),
        (updated("1a42030005000100000"), true),
        (updated("1211000001000100000\nG\n1a4203000500010<STX>SA"), true),
        (updated("1a420300050001000"), false),
        (updated("1211000001000100000"), false),
    ] {
        assert_eq!(job("cdl", &sample.bytes).findings(), [], "{}", sample.spelt());
        let sample = sample.with(|options| options.from = None);
        assert_eq!(found(&sample), if differs { &["assumed"][..] } else { &[] }, "{}", sample.spelt());
    }
}

#[test]
fn a_terminator_that_lasts_for_one_record_makes_a_job_dpl() {
    assert_eq!(detected(label("T7C121100000100010one|121100000300010two")), "dpl");
    assert_eq!(detected(dpl("<STX>L\nD11\nT7C121100000100010one|121100000300010two|E|")), "cdl");
}

#[test]
fn short_data_is_padded_unless_it_is_trimmed() {
    let sample = dpl(
        "<STX>L\nD11\n121100000100010four\n1d4203000500010000000\nX\n<STX>U01a\n<STX>U0212\n<STX>G\n<STX>UT01b\n<STX>UT0234\n<STX>G\n",
    );
    assert_eq!(sample.contents(), ["a   |120000", "b|34"]);
    assert_eq!(found(&sample), ["printer-limit"]);
}

#[test]
fn speeds_and_heats_keep_their_meaning() {
    let convert =
        |from, to, settings| job(from, label(&format!("{settings}\n131100000100010N")).bytes).convert(to).spelt();
    assert!(convert("cdl", "dpl", "PA\nH10").contains("PC\nH10\n"));
    assert!(convert("cdl", "dpl", "H20").contains("H30\n"));
    assert!(convert("dpl", "dpl", "PB\nH23").contains("PB\nH23\n"));
    assert!(convert("dpl", "cdl", "PB\nH30").contains("PC\nH20\n"));
}

#[test]
fn a_command_goes_only_where_it_means_the_same() {
    for (command, is_shared) in [
        ("e", true),
        ("SE", true),
        ("V1", true),
        ("v", false),
        ("SA", false),
        ("f300", false),
        ("O0220", false),
        ("qD", false),
    ] {
        let spelt = format!("<STX>{command}\n");
        for (from, to) in [("cdl", "dpl"), ("dpl", "cdl")] {
            let sample = job(from, format!("{spelt}<STX>L\nD11\n131100000100010N\nE\n"));
            let (output, report) = sample.try_convert(to);
            assert_eq!(output.spelt().contains(&spelt), is_shared, "{command}");
            assert_eq!(report.diagnostics.iter().any(|found| found.code() == "dropped"), !is_shared, "{command}");
            assert!(sample.convert(from).spelt().contains(&spelt), "{command}");
        }
    }
    let sample = dpl("<STX>KcLW0400;\n<STX>M0500\n<STX>L\nD11\nz\n131100000100010N\nE\n");
    assert_eq!(codes(&sample.try_convert("cdl").1, Severity::Note), ["dropped"; 3]);
    assert!(["KcLW0400;\n", "M0500\n", "\nz\n"].iter().all(|command| sample.convert("dpl").spelt().contains(command)));
}
