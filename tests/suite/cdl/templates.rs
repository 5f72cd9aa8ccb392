//! Registers, fields that the host replaces, and saved formats.

use super::{assert_findings, assert_survives, cdl, label};
use crate::support::assert_box;

const SCALE: &str = "<STX>L\nD11\n131100001500050nnnnn\n1X1100001400050L100002\n131100001000050nnnnn\nX\n";

#[test]
fn registers_are_filled_in_order_with_or_without_g() {
    let sample = label(
        "131100000200200FIG\nG\n1X1100000100010L100002\n131100000600200NUT\n131100001000200<STX>SB\n\
         1a5203001500200<STX>SA",
    );
    assert_eq!(sample.contents(), ["FIG|NUT|NUT|FIG"]);
    assert_survives(&sample);
    assert_findings(&label("131100001000200<STX>SC"), &[("undefined-name", "<STX>SC")]);
}

#[test]
fn a_held_format_prints_only_when_asked_and_keeps_its_last_values() {
    let sample = cdl(&format!("{SCALE}<STX>U01PLUM\n<STX>G\n<STX>U022 KG\n<STX>E0002\n<STX>G\n"));
    assert_eq!(sample.contents(), ["PLUM|NNNNN", "PLUM|2 KG", "PLUM|2 KG"]);
    assert_findings(&sample, &[]);
    assert_survives(&sample);
}

#[test]
fn new_data_is_cut_to_the_fields_first_length() {
    let sample = cdl(&format!("{SCALE}<STX>U01A\n<STX>U01APRICOT\n<STX>U03X\n<STX>G\n"));
    assert_eq!(sample.contents(), ["APRIC|NNNNN"]);
    assert_findings(&sample, &[("printer-limit", "APRICOT"), ("undefined-name", "03")]);
}

#[test]
fn a_printed_format_can_be_updated_and_printed_again() {
    let sample = cdl("<STX>L\nD11\n131100001000050FIG\n131100000500050<STX>SA\nE\n<STX>U01NUT\n<STX>G\n");
    assert_eq!(sample.contents(), ["FIG|FIG", "NUT|NUT"]);
    assert_survives(&sample);
}

#[test]
fn an_update_finds_its_format_in_an_included_job() {
    let (format, update) = (cdl(SCALE), cdl("<STX>U02LIME\n<STX>G\n"));
    assert_findings(&update, &[("undefined-name", "<STX>U02LIME"), ("undefined-name", "<STX>G")]);
    let mut bytes = Vec::new();
    let job = update.job().after(format.job());
    assert!(labelconv::convert(job, "cdl".parse().unwrap(), &update.options, &mut bytes).unwrap().is_success());
    assert_eq!(crate::support::job("cdl", bytes).contents(), ["NNNNN|LIME"]);
}

#[test]
fn a_saved_format_is_recalled_in_its_own_units_and_can_be_added_to() {
    let sample = cdl("<STX>m\n<STX>L\nD11\n131100001000100FIG\nsBCRATE\n<STX>n\n\
                      <STX>L\nrCRATE\nE\n<STX>L\nrCRATE\n131100001000100NUT\nE\n");
    assert_eq!(sample.contents(), ["FIG", "FIG|NUT"]);
    let fields = &sample.labels()[1].fields;
    assert_box(&fields[0], [10.0, 46.625, 6.0, 3.375], 0.011);
    assert_box(&fields[1], [25.4, 31.225, 6.0, 3.375], 0.011);
    assert_survives(&sample);
}

#[test]
fn a_recalled_format_can_be_held_and_updated() {
    let sample = cdl("<STX>L\nD11\n131100001000100NNNN\nsBCRATE\n<STX>L\nrCRATE\nX\n\
                      <STX>U01FIG\n<STX>G\n<STX>U01PLUM\n<STX>G\n<STX>L\nrCRATE\nE\n");
    assert_eq!(sample.contents(), ["FIG", "PLUM", "NNNN"]);
    assert_survives(&sample);
}

#[test]
fn erasing_and_resetting_forget_what_the_drive_held() {
    let cases = [
        ('B', "<STX>qB", false),
        ('B', "<STX>qA", true),
        ('D', "<STX>Q", false),
        ('A', "<SOH>#", false),
        ('B', "<SOH>#", true),
        ('C', "<STX>qB", false),
    ];
    for (drive, command, is_kept) in cases {
        let sample = cdl(&format!("<STX>L\nD11\n131100001000100FIG\ns{drive}CRATE\n{command}\n<STX>L\nrCRATE\nE\n"));
        assert_findings(&sample, if is_kept { &[] } else { &[("undefined-name", "rCRATE")] });
        if is_kept {
            assert_survives(&sample);
        }
    }
}
