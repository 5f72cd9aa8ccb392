//! What stays live, native or refused between CDL and Thermocode.

use labelconv::Severity;

use crate::support::{codes, job, messages};

const SERIAL: &str = "<STX>L\nD11\n131100001000050BOX 0098\n+01\nQ0003\nE\n";
const TEMPLATE: &str = "<STX>L\nD11\n131100001500050XXXXXXXX\n131100000500050XXXXXXXX\nX\n\
                        <STX>U01PLUM\n<STX>U022 KG\n<STX>G\n<STX>U025 KG\n<STX>G\n";
const MATRIX: &str = "<ESC>0Fjar\n<ESC>0TArial     0400020012001Batch 17\n<ESC>0B20010001001360010000010817/A\n\
                      <ESC>0Q000001\n<ESC>0K\n<ESC>0Sjar\n";
const BEST_BEFORE: &str = "<ESC>0Fmilk\n<ESC>0EDay        51+20\n<ESC>0EMonth      71+20\n\
                           <ESC>0TArial     0100020012001<NUL>Day<NUL>.<NUL>Month<NUL>\n<ESC>0Q000001\n<ESC>0K\n<ESC>0Smilk\n";

#[test]
fn a_cdl_serial_number_becomes_a_counter_variable() {
    let output = job("cdl", SERIAL).convert("thermocode");
    let spelt = output.spelt();
    assert!(spelt.contains("<ESC>0ESerial     40098,1,1,1,9999\n"), "{spelt}");
    assert!(spelt.contains("BOX <NUL>Serial<NUL>\n<ESC>0Q000003\n"), "{spelt}");
    assert_eq!(output.contents(), ["BOX 0098", "BOX 0099", "BOX 0100"]);
    assert!(output.convert("cdl").spelt().contains("BOX 0098\n+01\n"));
}

#[test]
fn a_template_and_its_updates_stay_a_template_and_updates() {
    let output = job("cdl", TEMPLATE).convert("thermocode");
    let spelt = output.spelt();
    assert_eq!(spelt.matches("<ESC>0F").count(), 1, "{spelt}");
    assert!(spelt.ends_with("<ESC>0GP\n<ESC>0IField02    05 KG\n<ESC>0GP\n"), "{spelt}");
    assert_eq!(output.contents(), ["PLUM|2 KG", "PLUM|5 KG"]);

    let back = output.convert("cdl");
    let spelt = back.spelt();
    assert_eq!(spelt.matches("<STX>L").count(), 1, "{spelt}");
    assert!(spelt.contains("\nX\n") && spelt.ends_with("<STX>U025 KG\n<STX>E0001\n<STX>G\n"), "{spelt}");
    assert_eq!(back.contents(), ["PLUM|2 KG", "PLUM|5 KG"]);
}

#[test]
fn a_data_matrix_becomes_an_image_that_scans_and_the_text_stays_text() {
    let (output, report) = job("thermocode", MATRIX).try_convert("cdl");
    assert!(codes(&report, Severity::Warning).contains(&"rasterized"), "{}", messages(&report));
    let fields = output.fields();
    assert_eq!(fields.iter().map(|field| field.kind).collect::<Vec<_>>(), ["text", "image"]);
    assert_eq!(fields[0].text.as_deref(), Some("Batch 17"));
    assert_eq!(output.picture().scan(Some(&fields[1])).as_deref(), Some("17/A"));
}

#[test]
fn a_best_before_date_is_refused_for_cdl_until_it_may_be_frozen() {
    let source = job("thermocode", BEST_BEFORE);
    let (output, report) = source.try_convert("cdl");
    assert_eq!(codes(&report, Severity::Error), ["no-counterpart"]);
    assert!(output.bytes.is_empty());

    let (output, report) = source.with(|options| options.freeze_clock = true).try_convert("cdl");
    assert!(report.is_success() && codes(&report, Severity::Warning).contains(&"frozen-clock"));
    assert_eq!(output.at("2030-06-01").contents(), ["04.02"]);
}

#[test]
fn a_counter_that_the_target_cannot_count_is_unrolled() {
    let (output, report) = job("cdl", SERIAL.replace("+01", "-01")).try_convert("thermocode");
    assert_eq!(codes(&report, Severity::Warning), ["unrolled"]);
    assert_eq!(output.contents(), ["BOX 0098", "BOX 0097", "BOX 0096"]);
}

#[test]
fn turning_and_shifting_move_the_whole_label() {
    let bar = job("cdl", "<STX>m\n<STX>L\nD11\n1X1100005000100L200050\nE\n");
    crate::support::assert_box(&bar.fields()[0], [10.0, 5.0, 20.0, 5.0], 0.01);
    let moved = bar.with(|options| (options.rotate, options.offset) = ("90".parse().ok(), "1,-2".parse().ok()));
    crate::support::assert_box(&moved.convert("thermocode").size("60x100mm").fields()[0], [51.0, 8.0, 5.0, 20.0], 0.05);
}

#[test]
fn text_on_a_2d_code_is_a_warning_when_its_font_changes() {
    let at = |x| job("zpl", format!("^XA^FO40,40^BQN,2,6^FDMA,LOT 4711^FS^FO{x},90^A0N,14^FDpaid^FS^XZ"));
    let warns = |x, to| messages(&at(x).try_convert(to).1).contains("covers other cells");
    assert_eq!([warns(60, "dpl"), warns(300, "dpl"), warns(60, "zpl")], [true, false, false]);
}
