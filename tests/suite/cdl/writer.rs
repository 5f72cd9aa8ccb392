//! The bytes that are written, as the manual spells them.

use labelconv::Severity;

use super::{cdl, label};
use crate::support::{Sample, codes};

#[track_caller]
fn assert_written(sample: &Sample, want: &str) {
    assert_eq!(sample.convert("cdl").spelt(), want.replace(" | ", "\n") + "\n");
}

#[test]
fn a_format_sets_each_mode_that_it_relies_on() {
    let converted = cdl("<STX>L\nD22\nC0010\n231100001000090FIG\nQ0012\nE\n").convert("cdl");
    assert_eq!(converted.bytes, b"\x02L\rD11\rn\rA2\r232200001000100FIG\rQ0012\rE\r");
}

#[test]
fn places_that_inches_cannot_name_are_metric() {
    assert_written(
        &label("m\n1X1100000150025b1200030000050010\n1X1100004000025L300005").size("130x60mm"),
        "<STX>L | D11 | m | A2 | 1X1100000150025b1200030000050010 | 1X1100004000025L300005 | n | Q0001 | E",
    );
}

#[test]
fn xor_is_set_only_where_fields_overlap() {
    assert_written(
        &label("1X1100000180135L100020\n131100000200140FIG\n131100001000140NUT"),
        "<STX>L | D11 | n | A2 | 1X1100000180135L100020 | A1 | 131100000200140FIG | A2 | 131100001000140NUT | Q0001 | E",
    );
}

#[test]
fn a_blank_field_over_a_bar_stays_reversed_for_later_data() {
    let template = cdl("<STX>L\nD11\n1X1100000180135L100020\n131100000200140     \nX\n");
    assert!(template.convert("cdl").spelt().contains("A1\n131100000200140     \n"));
}

#[test]
fn bar_codes_name_their_subset_and_leave_the_check_digit_to_the_printer() {
    assert_written(
        &label("1e4203000100010Fig\n1F33030005000105901234123457\n1K420300100001012+"),
        "<STX>L | D11 | n | A2 | 1e2203000100010BFig | 1F3303000500010590123412345 | 1K420300100001012+ | Q0001 | E",
    );
}

#[test]
fn counters_stay_counters() {
    assert_written(
        &label("121100000100010No 0098\n+05\n1a5203000500010ZZ\n<01\nQ5000"),
        "<STX>L | D11 | n | A2 | 121100000100010No 0098 | +05 | 1a5203000500010ZZ | <01 | Q5000 | E",
    );
}

#[test]
fn text_is_written_in_code_page_850() {
    let converted = label("191100400100010Açaí £2").convert("cdl");
    assert!(converted.bytes.ends_with(b"191100400100010A\x87a\xa1 \x9c2\rQ0001\rE\r"));
}

#[test]
fn a_character_that_no_font_has_is_drawn_in_a_slot_that_is_used_again() {
    let euros = |price| format!("<STX>L\nD11\n191100400100010€{price}\nE\n");
    let sample = cdl(&(euros(2) + &euros(3))).with(|options| options.encoding = Some("utf-8".parse().unwrap()));
    let (converted, report) = sample.try_convert("cdl");
    assert_eq!(codes(&report, Severity::Warning), ["rasterized"]);
    assert_eq!(converted.spelt().matches("<SOH>D\n<STX>ICPLC_1\n").count(), 2);
    assert!(converted.pictures()[0] != converted.pictures()[1]);
}

#[test]
fn a_template_is_sent_once_and_then_only_what_changes() {
    let template = "<STX>L\nD11\n131100001000010NNNN\n131100000500010NNNN\n131100000100010<STX>SB\nX\n";
    assert_written(
        &cdl(template),
        "<STX>L | D11 | n | A2 | 131100001000010NNNN | 131100000500010NNNN | 131100000100010<STX>SB | X",
    );
    assert_written(
        &cdl(&format!("{template}<STX>U01FIG\n<STX>U022\n<STX>G\n<STX>U01FIG\n<STX>U021234\n<STX>E0003\n<STX>G\n")),
        "<STX>L | D11 | n | A2 | 131100001000010NNNN | 131100000500010NNNN | 131100000100010<STX>SB | X | \
         <STX>U01FIG | <STX>U022 | <STX>E0001 | <STX>G | <STX>U021234 | <STX>E0003 | <STX>G",
    );
}

#[test]
fn a_saved_format_is_saved_once_with_its_quantity() {
    assert_written(
        &cdl("<STX>L\nD11\n131100001000010FIG\nQ0004\nsBCRATE\n<STX>L\nrCRATE\nE\n<STX>L\nrCRATE\nQ0002\nE\n"),
        "<STX>L | D11 | n | Q0004 | A2 | 131100001000010FIG | sBCRATE | \
         <STX>L | rCRATE | Q0004 | E | <STX>L | rCRATE | Q0002 | E",
    );
}

#[test]
fn speed_heat_and_cut_are_kept() {
    assert_written(
        &label("PG\npC\nSK\nH07\nc03\n131100001000010FIG"),
        "<STX>L | D11 | n | PG | pC | SK | H07 | :0003 | A2 | 131100001000010FIG | Q0001 | E",
    );
}

#[test]
fn device_commands_are_kept_in_order_and_lengths_get_their_unit() {
    let plain = "<SOH># | <SOH>A | <SOH>B | <SOH>C | <SOH>E | <SOH>F | <STX>a | <STX>e | <STX>F | <STX>J | <STX>o | \
                 <STX>p | <STX>Q | <STX>qB | <STX>r | <STX>SG | <STX>T | <STX>V5 | <STX>v | <STX>XB | <STX>Z";
    assert_written(&cdl(&plain.replace(" | ", "\n")), plain);
    assert_written(
        &cdl("<STX>f250<STX>m<STX>c0400<STX>n<STX>O0225"),
        "<STX>n | <STX>f250 | <STX>m | <STX>c0400 | <STX>n | <STX>n | <STX>O0225",
    );
}

#[test]
fn another_resolution_gets_other_bars() {
    let sample = label("1a6206000500050FIG").with(|options| options.to_dpi = Some("300".parse().unwrap()));
    assert_written(&sample, "<STX>L | D11 | n | A2 | 1a9306000500050FIG | Q0001 | E");
}

#[test]
fn a_format_is_saved_on_the_drive_that_the_job_named() {
    for (start, drive, want) in [("", 'A', 'A'), ("", 'B', 'B'), ("", 'C', 'C'), ("", 'E', 'E'), ("<STX>XD", 'C', 'D')]
    {
        let written = cdl(&format!("{start}<STX>L\nD11\n131100001000010FIG\ns{drive}TAG\n")).convert("cdl").spelt();
        assert!(written.ends_with(&format!("\ns{want}TAG\n")), "{written}");
    }
}

#[test]
fn fields_keep_their_room_for_updates_that_come_after_the_job() {
    let record = "<STX>L\nD11\n131100001000010NNNNNN\n";
    let counter = "1311000005000107\n+01\n";
    for format in ["X\n", "E\n", "sBTAG\n<STX>L\nrTAG\nX\n", &format!("{counter}X\n")] {
        let mut converted = cdl(&format!("{record}{format}<STX>U01A\n<STX>G\n<STX>U01B\n<STX>G\n")).convert("cdl");
        converted.bytes.extend(b"\x02U01QUINCE\r\x02G");
        assert!(converted.contents().last().unwrap().starts_with("QUINCE"), "{}", converted.spelt());
    }
}

#[test]
fn a_format_that_is_recalled_for_each_label_is_saved_once() {
    let print = |fruit| format!("<STX>L\nrTAG\nX\n<STX>U01{fruit}\n<STX>G\n");
    let sample = cdl(&format!("<STX>L\nD11\n131100001000010NNNN\nsBTAG\n{}{}", print("FIG"), print("PLUM")));
    let converted = sample.convert("cdl");
    assert_eq!(converted.contents(), ["FIG", "PLUM"]);
    assert_eq!(converted.spelt().matches("sBTAG").count(), 1);
}

#[test]
fn a_bar_code_stays_a_field_whatever_its_placeholder() {
    for placeholder in ["xxxxxxxxxxxxx", "1234567890123", "000000000000"] {
        let mut converted = cdl(&format!("<STX>L\nD11\n1F3306000500050{placeholder}\nX\n")).convert("cdl");
        converted.bytes.extend(b"\x02U01590123412345\r\x02G");
        assert_eq!(converted.contents(), ["5901234123457"], "{placeholder}");
    }
}
