use labelconv::Job;

use super::{TEXT, assert_findings, assert_prints, commands, download, thermocode, variable};
use crate::support::{Sample, assert_passed, job};

/// A format that shows a text and a counter, then its selection and `after`.
fn selected(quantity: u32, after: &str) -> Sample {
    thermocode(&format!("FA\nEV 0a\nEN 41\n{TEXT}~V~~N~\nQ{quantity:06}\nK\nSA\n{after}"))
}

#[test]
fn the_quantity_prints_unless_there_are_print_commands() {
    assert_prints(&selected(3, ""), &["a1", "a2", "a3"]);
    assert_prints(&selected(2, "IV 0b\nS"), &["b1", "b2"]);
    assert_prints(&selected(3, "GP\nZS\nGP"), &["a1", "a2"]);
    assert_findings(&selected(1, "GP\nGP"), &[("printer-limit", "\x1b0GP")]);
}

#[test]
fn quantity_0_is_endless() {
    assert_prints(&variable("41", 0), &["1"]);
    assert_prints(&variable("41", 0).limit(3), &["1", "2", "3"]);
}

#[test]
fn print_commands_in_a_row_become_one_run() {
    let converted = selected(0, "GP\nGP\nGP\nGP").convert("thermocode").spelt();
    assert!(converted.contains("Q000004\n") && !converted.contains("GP"), "{converted}");
}

#[test]
fn each_remote_quantity_is_a_batch_with_the_values_that_it_finds() {
    assert_prints(&selected(0, "GQ2\nIV 0b\nGQ000001"), &["a1", "a2", "b3"]);
    assert_prints(&selected(9, "IV 0b\nGQ2\nIN 47\nGQ1"), &["b1", "b2", "b7"]);
    assert_prints(&selected(0, "GQ5\nIV 0b\nGP"), &["b1"]);
}

#[test]
fn an_update_that_no_label_shows_is_reported() {
    assert_findings(&selected(0, "IV 0b\nIV 0c"), &[("assumed", "\x1b0IV 0b")]);
    assert_findings(&selected(0, "GP\nIV 0b"), &[("assumed", "\x1b0IV 0b")]);
}

#[test]
fn joined_jobs_each_print_with_their_own_globals() {
    let one = |site| format!("GESite 0{site}\nFA\n{TEXT}~Site~\nQ000001\nK\nSA\n");
    assert_prints(&thermocode(&(one("North") + &one("South"))), &["North", "South"]);
    assert_prints(&thermocode(&(one("North") + "GESite 0West")), &["West"]);
}

#[test]
fn formats_that_are_only_stored_are_shown_once() {
    let sample = thermocode(&format!("FA\n{TEXT}~G~\nQ000005\nK\nFB\n{TEXT}two\nK\nGEG 0one"));
    assert_prints(&sample, &["one", "two"]);
}

#[test]
fn only_a_format_that_is_not_selected_at_once_is_saved_in_cdl() {
    let saves = |between: &str| {
        let converted = thermocode(&format!("FJam\n{TEXT}x\nQ000001\nK\n{between}SJam")).convert("cdl").spelt();
        converted.lines().any(|line| line.starts_with('s') && line.ends_with("Jam"))
    };
    assert!(!saves("") && saves("FOther\nK\n"));
}

#[test]
fn an_earlier_job_leaves_its_format_selected() {
    for (later, want) in [("IV 0b\nGP\nGP", &["b1", "b2"][..]), ("IV 0c", &["c1"]), ("ZS", &[])] {
        let (earlier, later) = (selected(0, ""), thermocode(later));
        let mut texts = Vec::new();
        let report = labelconv::inspect(later.job().after(earlier.job()), &later.options, |mut label| {
            texts.extend(label.fields.remove(0).text);
            Ok(())
        });
        assert_passed(&report.unwrap());
        assert_eq!(texts, want);
    }
}

#[test]
fn deletions_deselect_and_forget() {
    for deletion in ["DF", "DFA", "DHA              4", "CINIT", "CINEW", "CINew"] {
        assert_findings(&selected(1, &format!("{deletion}\nSA")), &[("undefined-name", "A")]);
    }
    for deletion in ["DA", "DV", "DVLogo", "DE", "DESite", "CIPROG", "S"] {
        assert_findings(&selected(1, &format!("{deletion}\nGP")), &[("undefined-name", "\x1b0GP")]);
    }
    assert_prints(&selected(1, "DFB\nDAArial\nDX\nDZ\nGP"), &["a1"]);
}

#[test]
fn requests_and_settings_print_nothing_and_stay_in_their_language() {
    let lines = "Z\nZA\nZFCarton\nZ9\nZXSYSHEIGHT\nPSPEED\nCC\nCR\nDZ\nXSYSHEIGHT  2.5\nXPACCVERT   3500\nXSYSDSAVE\n";
    let sample = selected(1, lines);
    assert_prints(&sample, &["a1"]);
    assert!(sample.convert("thermocode").spelt().contains(&thermocode(lines).spelt()));
}

#[test]
fn no_message_quotes_a_password() {
    let (_, report) = selected(1, "XSYSPASS2 1,PACKER,80417\nSYSPASS3 1,FITTER,80417").try_convert("cdl");
    let messages = crate::support::messages(&report);
    assert!(messages.contains("password") && !messages.contains("80417"), "{messages}");
}

/// A job is read 64 KiB at a time, so padding puts the end of the first piece at each byte in turn.
#[test]
fn a_job_reads_the_same_wherever_its_pieces_end() {
    let bytes = [
        download("Hnote           9000003", b"0\r\x1b"),
        download("GVDot       0008·0002·0·00006", b"\x00\x01\x1b\x00\x01\x0d"),
        download("GVBad       00x8", b"\x1b\x01"),
        commands(&format!("FA\nEN 408,1,2\nEF Anote\n{TEXT}\x01090\x01~N~\nWDot 0010·0010·00")),
        commands("B20·0240·0120·13·6·0·0·1·00·00·01·06·~F~\nK\nSA\nGP\nCR\nGP"),
    ]
    .concat();
    let read = |padding: usize| {
        let sample = job("thermocode", [vec![b' '; padding], bytes.clone()].concat());
        let mut labels = Vec::new();
        let report = labelconv::inspect(Job::from_bytes("", &sample.bytes), &sample.options, |label| {
            labels.push(label);
            Ok(())
        });
        (labels, report.unwrap().diagnostics.iter().map(|found| found.message().to_owned()).collect::<Vec<_>>())
    };
    let whole = read(0);
    assert_eq!((whole.0.len(), whole.0[1].fields.len(), whole.1.len()), (2, 3, 1));
    (0..bytes.len()).for_each(|cut| assert_eq!(read((1 << 16) - cut), whole, "{cut}"));
}
