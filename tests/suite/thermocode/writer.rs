//! The bytes that are written, against the manual's field widths at 12 dots to the millimetre.

use labelconv::Severity;

use crate::support::{Sample, codes, job, messages};

/// A metric CDL format on a label 60 mm high, so that row 0500 is 10 mm from the top.
fn cdl(records: &str) -> Sample {
    job("cdl", format!("<STX>m\n<STX>L\nD11\nA2\n{records}\nE\n"))
}

fn own(lines: &str) -> Sample {
    let lines = format!("Fjar\n{lines}\nQ000001\nK\nSjar");
    job("thermocode", lines.lines().map(|line| format!("<ESC>0{line}\n")).collect::<String>())
}

fn written(sample: &Sample) -> String {
    sample.convert("thermocode").spelt().replace("<ESC>0", "")
}

#[test]
fn one_design_is_a_format_its_quantity_and_a_selection() {
    assert_eq!(
        written(&cdl("1X1100003000100B400200010020\n1X1100001000100L400010\nQ0025")),
        "Flabelconv\nPROTATE     0\nL012001200480024000240012\nL012005880480001200000000\nQ000025\nK\nSlabelconv\n"
    );
}

#[test]
fn a_run_of_different_labels_prints_each_by_command_and_then_deselects() {
    let [first, second] = ["1X1100001000100L400010\nQ0002", "1X1100001000100L200010"].map(|records| cdl(records).bytes);
    let spelt = written(&job("cdl", [first, second].concat()));
    let commands: Vec<_> = spelt.lines().filter(|line| line.starts_with(['Q', 'S', 'G'])).collect();
    assert_eq!(commands, ["Q000000", "Slabelconv", "GP", "GP", "Q000000", "Slabelconv", "GP", "S"]);
}

#[test]
fn linear_codes_name_their_style_ratio_and_check() {
    let cases = [
        // 2 dots of 0.125 mm are 3 of the target's; the bars are 10 mm high and start 10 mm down.
        ("1f2210004000100400638133393", "B01012001200120030010400638133393"),
        ("1a6210004000100AB-1", "B05012001200120030000AB-1"),
        ("1d42100040001001234", "B070120012001200320001234"),
        ("1e2210004000100C1234&Eab", "B06012001200120030000\\CC1234\\CBab"),
        ("1e2210004000100C&G1012", "B02012001200120030000\\CC1012"),
    ];
    for (record, want) in cases {
        let spelt = written(&cdl(record));
        assert!(spelt.lines().any(|line| line == want), "{record}: {spelt}");
    }
}

#[test]
fn a_separator_that_has_no_notation_makes_the_symbol_an_image() {
    let source = cdl("1e2210004000100C&G1012&G2134");
    let (output, report) = source.try_convert("thermocode");
    assert_eq!(codes(&report, Severity::Warning), ["rasterized"]);
    assert_eq!(output.picture().scan(None).unwrap(), source.picture().scan(None).unwrap());
}

#[test]
fn text_names_its_font_and_says_that_the_printer_must_hold_it() {
    let (output, report) = own("TGill Sans 0100020014101<SOH>080<SOH>Fig").try_convert("thermocode");
    assert!(output.spelt().contains("<ESC>0TGill Sans 0100020014101<SOH>080<SOH>Fig\n"));
    assert!(messages(&report).contains("must hold the font `Gill Sans`"));
}

#[test]
fn a_graphic_is_counted_rows_with_blank_ends_left_out() {
    let rows = [b"\x00\x02\xff\x00".as_slice(), b"\x00\x02\x00\x00", b"\x00\x02\x80\x01"].concat();
    let source =
        [b"\x1b0GVMARK      00160003000012\r\n\x1b", &rows[..], b"\x1b0Fa\r\n\x1b0WMARK      0010002010\r\n\x1b0K\r\n"];
    let output = job("thermocode", source.concat()).convert("thermocode");
    assert!(
        output.bytes.starts_with(b"\x1b0GVMARK      00160003000009\r\n\x1b\x00\x01\xff\x00\x00\x00\x02\x80\x01\x1b0Fa")
    );
    assert!(output.spelt().contains("WMARK      0010002010\n"));
}

#[test]
fn every_kind_of_date_and_time_stays_live() {
    let definitions = [
        "31",
        "32+90",
        "82+0,am,pm",
        "51+45,360,0",
        "52",
        "53",
        "54",
        "55",
        "56",
        "61",
        "62",
        "63+0,0,18",
        "64",
        "71",
        "72",
        "73",
        "74",
        "90600,1400,2200",
    ];
    for definition in definitions {
        let source = own(&format!("EWhen       {definition}\nTArial     0100020012001<NUL>When<NUL>"));
        let output = source.convert("thermocode");
        for clock in ["2028-02-29T05:30:09", "2030-12-31T23:10:00"] {
            assert_eq!(output.clone().at(clock).contents(), source.clone().at(clock).contents(), "{definition}");
        }
    }
    assert!(
        written(&own("EWhen       51+45,360,0\nTArial     0100020012001<NUL>When<NUL>"))
            .contains("EDay        51+45,360,0\n")
    );
}

#[test]
fn fields_beyond_a_formats_limit_become_an_image_and_long_text_is_split() {
    let many: Vec<_> =
        (0..125).map(|n| format!("1011000{:04}{:04}N{n}", 20 + n % 25 * 20, 20 + n / 25 * 150)).collect();
    let fields = cdl(&many.join("\n")).convert("thermocode").fields();
    assert_eq!(["text", "image"].map(|kind| fields.iter().filter(|field| field.kind == kind).count()), [120, 1]);

    let long = "0123456789".repeat(13);
    let output = cdl(&format!("101100001000010{long}")).convert("thermocode");
    assert!(output.spelt().replace("<ESC>", "").lines().all(|line| line.len() <= 150));
    assert_eq!(output.contents()[0].replace('|', ""), long);
}

#[test]
fn a_upc_e_in_number_system_0_is_sent_without_that_digit() {
    let cases = [("1", "425261", "10425261"), ("1", "0425261", "10425261"), ("0", "04252614", "004252614")];
    for (check, data, want) in cases {
        let sample = own(&format!("B040120012001200300{check}0{data}"));
        assert!(written(&sample).contains(&format!("B150120012001200300{want}\n")), "{}", written(&sample));
        assert_eq!(sample.convert("thermocode").contents(), ["04252614"]);
    }
    let variable = own("EItem 00425261\nB04012001200120030010<NUL>Item<NUL>");
    assert_eq!(variable.convert("thermocode").contents(), ["04252614"]);
}

#[test]
fn a_format_that_is_only_stored_keeps_its_quantity() {
    let sample = job("thermocode", "<ESC>0Fjar\n<ESC>0L012001200480024000240012\n<ESC>0Q000025\n<ESC>0K\n");
    assert_eq!(written(&sample), "Fjar\nPROTATE     0\nL012001200480024000240012\nQ000025\nK\n");
    assert!(codes(&sample.try_convert("cdl").1, Severity::Note).contains(&"dropped"));
}
