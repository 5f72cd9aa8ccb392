//! Stored formats, variables and the clock.

use labelconv::Severity;

use super::{alfa, spelt};
use crate::support::{Sample, codes, job};

fn counting(definition: &str, value: &str, reference: &str, times: u32) -> Sample {
    alfa(&format!(
        "~ZM~fd7{definition}|~v7{value}|~D2Boxes     ~F5W~T00100010<SOH>7{reference}||<FF>~fu<VT>~j2{times:04}"
    ))
}

#[test]
fn each_character_counts_in_its_own_alphabet() {
    let cases = [
        ("+04", "238", "242"),
        ("+03", "4C9", "4D2"),
        ("+01", "9Z9", "0A0"),
        ("+25", "2.7", "5.2"),
        ("+99", "3#b,8$", "3#l,7$"),
        ("-02", "B0", "A8"),
    ];
    for (step, first, second) in cases {
        let source = counting(&format!("10{step}"), first, "", 2);
        for target in ["alfa", "zpl", "cdl", "thermocode"] {
            assert_eq!(source.convert(target).contents(), [first, second], "{target}");
        }
    }
}

#[test]
fn a_reference_pads_and_places_the_decimal_point() {
    let cases = [
        ("", "417"),
        (">5", "  417"),
        ("<5", "417  "),
        ("=6", "000417"),
        ("=3.2", "4.17"),
        ("=6,1", "0041,7"),
        (".4", "0.0417"),
    ];
    for (reference, want) in cases {
        for definition in ["05", "05+01"] {
            assert_eq!(counting(definition, "417", reference, 1).contents(), [want]);
        }
    }
    assert_eq!(counting("05+01", "099", "=5.2", 2).contents(), ["00.99", "01.00"]);
}

#[test]
fn a_replay_is_one_run_whose_counter_stays_native() {
    let source = counting("06+01/02", "000998", "", 9000);
    for (target, native) in [("alfa", "~j29000"), ("zpl", "^SN000998,1,Y"), ("thermocode", "4000998,1,1,2,999999")] {
        let output = source.convert(target);
        assert!(spelt(&output).contains(native) && output.bytes.len() < 600, "{}", spelt(&output));
        assert_eq!(output.limit(5).contents(), ["000998", "000998", "000999", "000999", "001000"]);
    }
}

#[test]
fn a_counter_is_unrolled_where_it_would_count_differently() {
    let (output, report) = counting("03+03", "1A8", "", 2).try_convert("cdl");
    assert!(codes(&report, Severity::Warning).contains(&"unrolled"));
    assert_eq!(output.contents(), ["1A8", "1B1"]);
    let (output, report) = job("cdl", "<STX>L\nD11\n131100001000050A9\n>01\nQ0002\nE\n").try_convert("alfa");
    assert!(codes(&report, Severity::Warning).contains(&"unrolled"));
    assert_eq!(output.contents(), ["A9", "AA"]);
}

#[test]
fn copies_within_a_format_share_a_value_and_a_format_without_an_update_never_counts() {
    assert_eq!(
        alfa("~fdA02+01|~vA10|~D0Twice     ~T00080008<SOH>A||~R002~fu<VT>~j00002~J0").contents(),
        ["10", "10", "11", "11", "12", "12"]
    );
    assert_eq!(
        alfa("~fdA02+01|~vA10|~D0Stuck     ~T00080008<SOH>A||<FF><VT>~j00002").convert("zpl").contents(),
        ["10", "10"]
    );
}

#[test]
fn a_template_and_its_values_stay_a_template_and_values() {
    let source = alfa("~fd120|~E4~E4~D4Crate     ~F5W~T00800080<SOH>1||<FF><VT>~v1FIG|~J4~v1PLUM|~J4");
    for (target, definition) in [("alfa", "~D4"), ("zpl", "^DFFORMAT4")] {
        let output = source.convert(target);
        assert_eq!(
            (output.contents(), spelt(&output).matches(definition).count()),
            (vec!["FIG".into(), "PLUM".into()], 1),
            "{}",
            spelt(&output)
        );
    }
}

#[test]
fn the_clock_has_its_letters_and_offsets() {
    let source = alfa("~ft~T00080008<SOH>t#D/#M/#Y #h:m:s A|M <SOH>t+20-D-M-Y h||<FF>").at("2031-03-07T16:05:09");
    assert_eq!(source.contents(), ["7/3/2031 4:05:09 PM 15-02-31 16"]);
    assert_eq!(source.convert("alfa").at("2028-12-31T00:30").contents(), ["31/12/2028 12:30:00 AM 11-12-28 00"]);
}

#[test]
fn a_best_before_date_stays_live_through_every_dialect_with_a_clock() {
    let source = alfa("~ft~F5W~T00800080<SOH>t+45D.M.#Y||~r0002");
    let dialects = ["alfa", "thermocode", "dpl", "zpl"];
    for (first, second) in dialects.into_iter().flat_map(|first| dialects.map(|second| (first, second))) {
        assert_eq!(
            source.convert(first).convert(second).at("2028-01-20").contents(),
            ["05.03.2028"; 2],
            "{first} to {second}"
        );
    }
}

fn has(sample: &Sample, code: &str) -> bool {
    sample.lint().diagnostics.iter().any(|found| found.code() == code)
}

#[test]
fn a_counter_in_a_upc_e_is_unrolled() {
    let (output, report) = job("zpl", "^XA^FO80,80^B9N,80^SN123456,1,Y^FS^PQ2^XZ").try_convert("alfa");
    assert!(codes(&report, Severity::Warning).contains(&"unrolled"));
    assert_eq!(output.contents(), ["01234565", "01234572"]);
}

#[test]
fn parentheses_in_a_counter_are_not_in_the_scan_of_an_ean_128() {
    let source = alfa("~fd108+01|~v1(21)09|~D0Serials   ~B00800080810<SOH>1||<FF>~fu<VT>~j00002");
    assert_eq!(source.contents(), ["2109", "2110"]);
    for target in ["alfa", "zpl"] {
        assert_eq!(source.convert(target).contents(), ["2109", "2110"]);
    }
}

#[test]
fn a_roll_over_with_room_to_spare_is_reported_and_never_written() {
    let source = counting("05+01", "99", "", 2);
    assert!(has(&source, "assumed"));
    assert!(!has(&counting("02+01", "99", "", 2), "assumed") && !has(&counting("05+01", "98", "", 2), "assumed"));
    assert!(spelt(&source.convert("alfa")).contains("~fd702+01/01|~v799|"));
}

#[test]
fn each_command_clears_what_the_manual_says() {
    let [a, b] = ["A", "B"].map(|text| format!("~T00080008{text}|"));
    assert_eq!(alfa("~fd105|~v1KEPT|~bS04~T00080008<SOH>1||<FF>").contents(), ["KEPT"]);
    assert_eq!(alfa(&format!("~i1<CAN>{a}<SO><DLE>{b}<FF><DLE><FF>")).contents(), ["A|B", "A"]);
    for clearing in ["~ca0020", "~E0~E0"] {
        let source = alfa(&format!("~D0Spare     {a}<FF><VT>{a}{clearing}{b}<FF>"));
        assert_eq!(source.contents(), ["B"]);
        assert!(has(&source, "dropped"));
    }
    assert_eq!(alfa(&format!("{a}<FF>~ca0020~R002")).contents(), ["A"]);
}

#[test]
fn what_a_printer_may_take_otherwise_is_reported() {
    for (text, code) in [
        ("~D0Control   ~B0080008091003A<VT>B|<FF><VT>", "printer-limit"),
        ("~B00800080610A/Bq<FF>", "printer-limit"),
        ("~D0Twice     ~T00080008A|~R002<VT>", "approximated"),
        ("~D0Padded    ~T00080008<SOH>1=6||<FF><VT>", "approximated"),
        ("~fd111|~v101234500006|~D0Short     ~B00800080B10<SOH>1|<FF><VT>", "approximated"),
        ("~D0Never     ~T00080008A|<FF><VT>~j00000", "assumed"),
    ] {
        assert!(has(&alfa(text), code), "{text}");
    }
    let endless = alfa("~T00080008A|~R0000");
    assert!(!has(&endless, "syntax"));
    assert_eq!(endless.limit(3).contents(), ["A"; 3]);
}
