//! The four counter commands.

use super::{assert_findings, assert_survives, cdl, label};

#[track_caller]
fn assert_counts(record: &str, command: &str, want: &[&str]) {
    let sample = label(&format!("{record}\n{command}\nQ{:04}", want.len()));
    assert_eq!(sample.contents(), want);
    assert_survives(&sample);
}

fn text(data: &str) -> String {
    format!("121100000500050{data}")
}

#[test]
fn digits_wrap_and_letters_follow_the_digits() {
    assert_counts(&text("98"), "+01", &["98", "99", "00"]);
    assert_counts(&text("01"), "-01", &["01", "00", "99"]);
    assert_counts(&text("K8"), ">01", &["K8", "K9", "KA"]);
    assert_counts(&text("KZ"), ">01", &["KZ", "L0"]);
    assert_counts(&text("KB"), "<01", &["KB", "KA", "K9"]);
}

#[test]
fn the_step_has_any_length() {
    assert_counts(&text("0990"), "+025", &["0990", "1015", "1040"]);
    assert_counts(&text("0990"), "+010", &["0990", "1000"]);
}

#[test]
fn the_last_run_of_digits_counts() {
    assert_counts(&text("BAY 4 BOX 09"), "+01", &["BAY 4 BOX 09", "BAY 4 BOX 10"]);
    assert_counts(&text("X09kg"), "+0100", &["X09kg", "X10kg"]);
}

#[test]
fn the_fill_stands_for_leading_zeros() {
    assert_counts(&text("**9"), "+*1", &["**9", "*10"]);
    assert_counts(&text("10"), "- 1", &["10", " 9"]);
}

#[test]
fn bar_codes_count_and_get_a_new_check_digit() {
    assert_counts("1F3306000500050590123412345", "+01", &["5901234123457", "5901234123464"]);
    assert_counts("1E2206000500050C0099", "+01", &["0099", "0100"]);
    assert_counts("1E2206000500050BLot 9Z", ">01", &["Lot 9Z", "Lot A0"]);
    assert_counts("1K420600050005080523+", "+01", &["805234", "805242"]);
    assert_counts("1I5206000500050A199B", "+010", &["A199B", "A200B"]);
}

#[test]
fn a_register_counts_with_its_field() {
    let sample = label("121100000100050009\n+01\n1a5206000500050<STX>SA\nQ0002");
    assert_eq!(sample.contents(), ["009|009", "010|010"]);
    assert_survives(&sample);
}

#[test]
fn a_held_format_goes_on_counting_until_its_field_is_replaced() {
    let sample = cdl("<STX>L\nD11\n12110000050005007\n+01\nX\n<STX>E0002\n<STX>G\n<STX>G\n<STX>U0150\n<STX>G\n");
    assert_eq!(sample.contents(), ["07", "08", "09", "10", "50", "51"]);
    assert_survives(&sample);
}

#[test]
fn a_saved_format_starts_afresh_at_each_recall() {
    let sample = cdl("<STX>L\nD11\n12110000050005007\n+01\nsBTAG\n<STX>L\nrTAG\nQ0002\nE\n<STX>G\n<STX>L\nrTAG\nE\n");
    assert_eq!(sample.contents(), ["07", "08", "09", "07"]);
    assert_survives(&sample);
}

#[test]
fn a_counter_with_nothing_to_count_is_reported() {
    assert_findings(&label("1X1100000100010L100010\n+01"), &[("syntax", "+01")]);
    assert_findings(&label("121100000500050FIG\n+01"), &[("out-of-range", "+01")]);
}
