//! Stored formats, serial numbers and the clock.

use labelconv::Severity;

use super::{assert_findings, label};
use crate::support::{codes, job};

const STORED: &str =
    "^XA^DFE:BIN.ZPL^FS^FO40,40^A0N,40,40^FN7\"Part\"^FS^FO40,120^BY2^BCN,80,N^FN7^FS^FO40,240^FN9^FDNONE^FS^XZ";

#[test]
fn a_stored_format_is_filled_by_number_and_stays_stored() {
    let sample =
        job("zpl", format!("{STORED}^XA^XFBIN^FN7^FDNUT^FS^XZ^XA^XFE:BIN.ZPL^FS^FN7^FDBOLT^FS^FN9^FDM8^FS^PQ2^XZ"));
    assert_eq!(sample.contents(), ["NUT|NUT|NONE", "BOLT|BOLT|M8", "BOLT|BOLT|M8"]);
    let output = sample.convert("zpl");
    assert_eq!(output.contents(), sample.contents());
    assert_eq!(output.spelt().matches("^DFE:BIN.ZPL").count(), 1, "{}", output.spelt());
    assert!(output.spelt().ends_with("^FN7^FDBOLT^FS\n^FN9^FDM8^FS\n^PQ2\n^XZ\n"));
}

#[test]
fn a_rescaled_format_answers_the_hosts_own_recalls() {
    let mut output = job("zpl", STORED).with(|options| options.to_dpi = "300".parse().ok()).convert("zpl");
    output.bytes.extend(b"^XA^XFE:BIN.ZPL^FN7^FD>;1234^FS^FN9^FDM8^FS^XZ");
    assert_eq!(output.contents(), [">;1234|1234|M8"]);
}

#[test]
fn data_for_a_field_that_the_format_lacks_is_reported() {
    assert_findings(
        &job("zpl", format!("{STORED}^XA^XFBIN^FN7^FDA^FS^FN8^FDB^FS^XZ")),
        &[("undefined-name", "^FN8^FDB")],
    );
}

#[test]
fn serial_numbers_count_and_stay_native() {
    let cases = [
        ("^SNA0098Z,1,Y^FS^PQ3", "A0098Z A0099Z A0100Z"),
        ("^SN010,-1,N^FS^PQ3", "_10 __9 __8"),
        ("^SN10,5,Y^FS^PQ4,0,2", "10 10 15 15"),
        ("^FDBL9998^SFAAdddd,1^FS^PQ3", "BL9998 BL9999 BM0000"),
        ("^FDBL08-8^SFAAdd%d,1%1^FS^PQ3", "BL08-8 BL09-9 BL11-0"),
        ("^FD7-0Ex2^SFHH%%,01%%^FS^PQ3", "7-0Ex2 7-0Fx2 7-10x2"),
        ("^BCN,60,N^SN>;120098,1,Y^FS^PQ3", "120098 120099 120100"),
        ("^BQN,2,4^SNMA_2CNo 09,1,Y^FH^FS^PQ2", "No_09 No_10"),
    ];
    for (field, want) in cases {
        let source = label(&format!("^FO40,40^A0N,30{field}"));
        let output = source.convert("zpl");
        for sample in [&source, &output] {
            assert_eq!(sample.contents().iter().map(|text| text.replace(' ', "_")).collect::<Vec<_>>().join(" "), want);
        }
        assert_eq!(output.spelt().matches("^XA").count(), 1, "{}", output.spelt());
    }
}

#[test]
fn a_run_is_cut_where_printers_would_roll_over_differently() {
    let output = job("cdl", "<STX>L\nD11\n131100001000050X98\n+01\nQ0003\nE\n").convert("zpl");
    assert!(output.spelt().contains("^SNX98,1,Y^FS\n^PQ2\n"));
    assert_eq!(output.contents(), ["X98", "X99", "X00"]);
}

#[test]
fn the_three_clocks_stay_live() {
    let source = label("^SO2,0,30^SO3,1,0,1^FO8,8^A0N,20^FC%,{,#^FD%a %d.%m.%y %I:%M%p|{j {B|#Y-#m %w %U %W 5%^FS");
    assert_eq!(source.contents(), ["Thu 15.01.26 10:00AM|045 February|2027-02 04 02 02 5%"]);
    assert_eq!(
        source.convert("zpl").at("2028-12-31T23:05").contents(),
        ["Sun 31.12.28 11:05PM|030 January|2030-01 00 53 52 5%"]
    );
    assert_eq!(label("^SL,4^FO8,8^A0N,20^FC%^FD%A^FS").contents(), ["Donnerstag"]);
}

#[test]
fn a_best_before_date_crosses_to_thermocode_and_back() {
    let source = label("^SO2,0,20^FO8,80^A0N,40^FC%,{^FD{d/{m/{Y^FS");
    let there = source.convert("thermocode");
    assert_eq!(there.convert("zpl").at("2028-02-10").contents(), ["01/03/2028"]);
    assert_eq!(codes(&source.try_convert("cdl").1, Severity::Error), ["no-counterpart"]);
}
