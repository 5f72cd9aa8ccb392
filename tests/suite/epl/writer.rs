//! The bytes that are written.

use labelconv::Severity;

use super::{form, label};
use crate::support::{Sample, codes, job};

fn zpl(fields: &str) -> Sample {
    job("zpl", format!("^XA^CI28{fields}^XZ"))
}

#[track_caller]
fn assert_writes(sample: &Sample, lines: &[&str]) {
    let written = sample.convert("epl").spelt();
    lines.iter().for_each(|line| assert!(written.contains(&format!("{line}\n")), "no {line} in {written}"));
}

#[test]
fn a_label_sets_its_modes_and_leaves_the_stock_alone() {
    let sample = zpl("^PR4~SD20^FO80,160^BY2^BEN,80,N^FD590123412345^FS^FO8,8^GB200,100,4^FS^PQ3");
    let want = "S4\nD10\n\nN\nR0,0\nZT\nq800\n; label length in dots: 480\nB80,160,0,E30,2,4,80,N,\"590123412345\"\nX8,8,4,208,108\nP3\n";
    assert_eq!(sample.convert("epl").spelt(), want);
}

#[test]
fn a_length_is_set_only_with_a_gap_but_is_read_back() {
    let sample = zpl("^PW400^LL240^FO8,8^GB9,9,9^FS").with(|options| options.size = None);
    let (written, report) = sample.try_convert("epl");
    assert!(!written.spelt().contains('Q'));
    assert_eq!(codes(&report, Severity::Note), ["dropped"]);
    assert_eq!(written.with(|options| options.size = None).labels()[0].height_mm, 30.0);
    assert_writes(&label("Q480,B24\nLO0,0,8,8"), &["Q480,B24+0"]);
}

#[test]
fn a_label_of_unknown_width_keeps_the_printers_margins() {
    let written = |lines| label(lines).with(|options| options.size = None).convert("epl").spelt();
    assert_eq!(written("LO0,0,8,8"), "\nN\nZT\nLO0,0,8,8\nP1\n");
    assert_eq!(written("R24,0\nLO0,0,8,8"), "\nN\nR0,0\nZT\nLO24,0,8,8\nP1\n");
    assert_eq!(written("R0,8\nLO0,0,8,8"), "\nN\nR0,0\nZT\nLO0,8,8,8\nP1\n");
}

#[test]
fn bar_codes_take_the_forms_in_the_guide() {
    assert_writes(&zpl("^FO8,8^BY2^B2N,50,N^FD123^FS"), &["B8,8,0,2,2,6,50,N,\"0123\""]);
    assert_writes(
        &zpl("^FO8,8^BY2^BCN,50,N,N,N,U^FD0034012345000000001^FS"),
        &["1E,2,4,50,N,\"00340123450000000017\""],
    );
    let parcel = label("b8,8,M,m3,\"[)>\x1e01\x1d96K1A0B1\x1d124\x1d066\x1dPLUM\x1e\x04\"");
    assert!(parcel.convert("epl").spelt().contains("b8,8,M,m3,\"066,124,K1A0B1,[)>"));
    assert_eq!(parcel.convert("epl").contents(), parcel.contents());
}

#[test]
fn a_data_matrix_is_placed_by_its_quiet_zone() {
    assert_writes(&zpl("^FO80,40^BXN,6,200^FDPLUM^FS"), &["b74,34,D,h6,\"PLUM\""]);
    assert_eq!(codes(&zpl("^FO2,40^BXN,6,200^FDPLUM^FS").try_convert("epl").1, Severity::Warning), ["approximated"]);
}

#[test]
fn its_own_commands_come_back() {
    let lines = ["JF", "OC2,D", "ZB", "Q480,B24+8", "A8,8,1,4,8,2,R,\"\\\"a\\\\\"", "LE0,0,80,80", "LS200,8,3,300,90"];
    let sample = label(&lines.join("\n").replace("A8,8", "A60,8"));
    assert_writes(&sample, &lines.map(|line| line.trim_start_matches("A8")));
    assert_eq!(codes(&sample.try_convert("epl").1, Severity::Warning), [""; 0]);
    assert_writes(&sample.with(|options| options.to_dpi = "300".parse().ok()), &["Q709,B35+12"]);
}

#[test]
fn text_finds_its_code_pages() {
    assert_writes(&zpl("^FO8,8^A0N,30^FDŁódź^FS"), &["I8,B,001"]);
    assert_eq!(zpl("^FO8,8^A0N,30^FDÆØ ЖЯ^FS").convert("epl").contents(), ["ÆØ |ЖЯ"]);
}

#[test]
fn a_template_is_stored_once_and_recalled() {
    let recall = |value| format!("^XA^XFR:BIN.ZPL^FN1^FD{value}^FS^XZ");
    let sample = job(
        "zpl",
        format!("^XA^DFR:BIN.ZPL^FO8,8^BY2^BCN,50,N^FN1^FS^FO8,80^GE90,40,2^FS^XZ{}{}", recall("Ab"), recall("Cd")),
    );
    let written = sample.convert("epl");
    assert_eq!(
        ["FS\"BIN\"", "GM\"", "GW", "FR\"BIN\""].map(|command| written.spelt().matches(command).count()),
        [1, 1, 0, 2]
    );
    assert_eq!(written.contents(), ["Ab", "Cd"]);
}

#[test]
fn a_form_that_is_only_stored_keeps_its_order_and_its_reversed_fields() {
    let sample = job("epl", "FS\"T\"\nV00,9,N,\"\"\nV01,9,N,\"\"\nA8,8,0,2,1,1,R,V01\nB8,80,0,3,2,5,40,B,V00\nFE\n");
    assert_writes(&sample, &["A8,8,0,2,1,1,R,V01", "B8,80,0,3,2,5,40,B,V00"]);
    assert!(!sample.convert("epl").spelt().contains("LO"));
}

#[test]
fn a_counter_needs_a_form_and_a_new_start_when_it_gains_a_leading_zero() {
    assert_writes(&zpl("^FO8,8^A0N,30^SN0998,1,Y^FS^PQ5000"), &["C0,4,N,+1,\"Counter 0\"", "?\n0998\nP5000"]);
    let falling = zpl("^FO8,8^A0N,30^SN101,-1,Y^FS^PQ7,0,2");
    assert_writes(&falling, &["?\n101\nP2,2", "?\n099\nP1,2\nP1"]);
    assert_eq!(falling.convert("epl").contents(), falling.contents());
    assert_writes(&form("C0,6,N,+1,\"\"\nA8,8,0,2,1,1,N,C0", "?\n1\nP5000"), &["?\n1\nP5000"]);
}

#[test]
fn clocks_stay_live_or_are_refused() {
    let dated = |data: &str| zpl(&format!("^FO8,8^A0N,30^FC%^FD{data}^FS"));
    assert_writes(&dated("On %d.%m.%Y at %H:%M"), &["TDdd.mn.y4", "TTh:m", "\"On \"TD\" at \"TT"]);
    assert_writes(&dated("%I:%M%p"), &["TTh:m+"]);
    assert_eq!(dated("%d of %m").convert("epl").at("2027-03-04").contents(), ["04 of |03"]);
    for data in ["%I:%M", "%j"] {
        assert_eq!(codes(&dated(data).try_convert("epl").1, Severity::Error), ["no-counterpart"]);
        assert_eq!(
            dated(data).with(|options| options.freeze_clock = true).convert("epl").contents(),
            dated(data).contents()
        );
    }
}

#[test]
fn data_never_becomes_a_command() {
    let sample = zpl("^FO8,8^BXN,5,200^FH^FDa_22_0AP9_0A\\^FS");
    assert_eq!(sample.convert("epl").contents(), ["a\"\nP9\n\\"]);
}

#[test]
fn text_stays_on_top_of_a_qr_code() {
    let sample = zpl("^FO0,100^GB300,2,2^FS^FO80,40^BQN,2,6^FDMA,PLUM^FS");
    assert_eq!(sample.convert("epl").picture().inked([0.0, 12.375, 37.0, 0.5]), 1.0);
}
