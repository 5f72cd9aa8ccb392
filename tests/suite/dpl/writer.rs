//! The bytes that are sent to a DPL printer.

use labelconv::Severity;

use super::{dpl, label};
use crate::support::{codes, job};

#[test]
fn a_label_is_spelt_with_dpls_own_commands() {
    let records = "^03\nA2\n1911A1800100010Figs\nJR\nFB+\nySPM\n1911S010050020000400030No 0A\n(01\nJL\nFB-\ntD0030\n\
                   121100001000010By <STX>DPQ/EF\n1W1d4400001500010figs\n\n1W1c550000150010020000000000007\n+01\n\
                   1X1100401500300C00100010020\nQ0009";
    assert_eq!(label(records).convert("dpl").spelt(), format!("<STX>L\nD11\nn\n{records}\nE\n"));
}

#[test]
fn a_template_is_updated_without_padding() {
    let source = "<STX>L\nD11\n121100000100010fixed\n121100000300010xxxx\n121100000500010<STX>SB\nX\n\
                  <STX>U02plum\n<STX>G\n<STX>U02fig\n<STX>G\n";
    let converted = job("cdl", source).convert("dpl");
    let want =
        "fixed\nG\n121100000300010xxxx\nG\n121100000500010<STX>SB\nX\n<STX>U02plum\n<STX>E0001\n<STX>G\n<STX>UT02fig\n";
    assert!(converted.spelt().contains(want), "{}", converted.spelt());
    assert_eq!(converted.contents(), ["fixed|plum|plum", "fixed|fig|fig"]);
}

#[test]
fn a_two_dimensional_field_is_updated_with_its_settings() {
    let sample = dpl("<STX>L\nD11\n1W1c44000005000502000000000xxx\nX\n<STX>U012000000000fig\n<STX>G\n");
    assert!(sample.convert("dpl").spelt().contains("X\n<STX>U012000000000fig\n"));
    assert_eq!(sample.convert("dpl").picture().scan(None).as_deref(), Some("fig"));
}

#[test]
fn a_scalable_font_is_rescaled_for_another_head() {
    let sample = label("1911S000100005000800040Figs").with(|options| options.to_dpi = "300".parse().ok());
    assert!(sample.convert("dpl").spelt().contains("1911S000254012701180059Figs\n"));
}

#[test]
fn a_font_from_another_job_keeps_its_number() {
    let (output, report) = label("1911S520100005000800040Figs").try_convert("dpl");
    assert!(output.spelt().contains("1911S520100005000800040Figs\n"));
    assert_eq!(
        (codes(&report, Severity::Warning), codes(&report, Severity::Note)),
        (vec!["missing-font"], vec!["needs-font"])
    );
}

#[test]
fn one_field_cannot_have_two_offsets() {
    let sample = job("zpl", "^XA^SO2,0,1^SO3,0,2^FO10,10^A0N,30^FC%,{,#^FD{d #d^FS^XZ");
    assert_eq!(codes(&sample.try_convert("dpl").1, Severity::Error), ["no-counterpart"; 1]);
    assert_eq!(sample.with(|options| options.freeze_clock = true).convert("dpl").contents(), ["16 17"]);
}
