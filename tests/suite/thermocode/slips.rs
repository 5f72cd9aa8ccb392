//! Jobs copied from the manual's examples, which stray from its syntax, and files as editors save them.

use super::{TEXT, assert_findings, assert_prints, label, thermocode, variable};
use crate::support::{Sample, job};

#[track_caller]
fn assert_mended(sample: &Sample, want: &str, marked: &str) {
    assert_eq!(sample.contents(), [want]);
    assert_findings(sample, &[("assumed", marked)]);
}

#[test]
fn a_listing_may_lack_esc_and_end_in_ok() {
    let listing =
        "0FA\r\n0EV 0Fig\r\n0TArial Bold0120024012001\0V\0\r\n0Q00001\r\nOK\r\n0SA\r\n\x1bUEV 0Nut\r\n\x1bOZI\r\n";
    let sample = job("thermocode", listing).with(|options| options.from = None);
    assert_eq!(sample.contents(), ["Nut"]);
    assert!(sample.findings().iter().map(|(code, _)| code).eq(["assumed"; 8]));
}

#[test]
fn a_format_uploaded_from_a_printer_ends_in_its_reply() {
    assert_prints(
        &job("thermocode", [thermocode(&format!("FA\n{TEXT}Fig\nK")).bytes, b"OK\r\n".to_vec()].concat()),
        &["Fig"],
    );
}

#[test]
fn a_command_may_lack_its_first_letter() {
    let shown = format!("{TEXT}~MONTH~");
    assert_mended(&label(&format!("MONTH   71+0,360,0\n{shown}")), "01", "M");
    assert_mended(&label(&format!("YEAR    62+0,360,0\n{TEXT}~YEAR~")), "26", "Y");
    assert_mended(&label(&format!("GMONTH 0May\n{shown}")), "May", "G");
    for (line, marked) in [("PRESSURE 20", "P"), ("OFFSET 050.0", "O"), ("SYSUPMOD = 4", "S")] {
        assert_mended(&label(&format!("{line}\n{TEXT}Fig")), "Fig", marked);
    }
}

#[test]
fn parameters_are_passed_on_as_the_printer_takes_them() {
    let converted =
        label(&format!("PPRESSURE21\nPBURN10240\nOFFSET 050.0\nPROTATION 2\n{TEXT}Fig")).convert("thermocode");
    for line in ["0PPRESSURE   21\n", "0PBURN1      0240\n", "0POFFSET     050.0\n", "0PROTATE     2\n"] {
        assert!(converted.spelt().contains(line), "{}", converted.spelt());
    }
}

#[test]
fn a_reference_may_lack_a_nul_or_differ_in_case() {
    let text = |data: &str| label(&format!("ELot 0Fig\nEBox0 0Nut\n{TEXT}{data}"));
    assert_mended(&text("~Lot~Box0~"), "FigNut", "Box0");
    assert_mended(&text("No ~Lot0"), "No Fig", "Lot0");
    assert_mended(&text("No ~Box0"), "No Nut", "Box0");
    assert_mended(&text("~LOT~"), "Fig", "LOT");
    assert_mended(&text("Pear~"), "Pear", "\0");
}

#[test]
fn a_bar_code_may_lack_a_digit() {
    assert_mended(&label("EV 038133393\nB01·0050·0020·0150·04011·4006~V~"), "4006381333931", "4");
    assert_mended(&label("B20·0165·0009·13·0·0·1·00·00·01·04·A7"), "A7", "0");
    assert_mended(&label("B21·0100·0020·20·000·07·04·00·00·Figs"), "Figs", "20");
}

#[test]
fn a_counter_may_have_a_digit_too_many() {
    assert_mended(&variable("40001,1,1,1,1,9999", 1), "0001", "9999");
    assert_mended(&thermocode(&format!("FA\nEN 40001\n{TEXT}~N~\nK\nSA\nIN 040033")), "0033", "0");
}

#[test]
fn lines_may_end_in_cr_or_lf_alone() {
    let text = String::from_utf8(variable("0Fig", 1).bytes).unwrap();
    assert_prints(&job("thermocode", text.replace("\r\n", "\r")), &["Fig"]);
    assert_prints(&job("thermocode", format!("\0\0{}\x1a", text.trim_end())), &["Fig"]);
    for (end, marked) in [("\n", "\n"), ("", "\x1b")] {
        let sample = job("thermocode", text.replace("\r\n", end));
        assert_eq!(sample.contents(), ["Fig"]);
        assert_findings(&sample, &[("line-ends", marked)]);
    }
}

#[test]
fn readable_notation_is_detected_and_read() {
    let sample = job("thermocode", variable("0Fig", 1).spelt()).with(|options| options.from = None);
    assert_prints(&sample, &["Fig"]);
}
