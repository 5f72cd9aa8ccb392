//! The bytes that are written.

use labelconv::Severity;

use super::{label, spelt};
use crate::support::{codes, job, messages};

#[test]
fn a_label_sets_its_modes_and_measures_in_dots() {
    let source = job("zpl", "^XA^FO80,160^BY4,2.5^B3N,Y,96,N^FDAB^FS^FO16,24^GB100,8,8^FS^PQ12^XZ");
    assert_eq!(
        spelt(&source.convert("alfa")),
        "~ZO<EM>~ZO~W00~o0000~A0060~V1~ZT<ETX>~N5252~B00800160512ABq~I0016002401000008B~r0012"
    );
}

#[test]
fn a_run_that_counts_is_a_format_that_is_deleted_before_it_is_stored() {
    let output = job("zpl", "^XA^FO80,80^A0N,34^SNNo 007,2,Y^FS^PQ30^XZ").convert("alfa");
    let text = spelt(&output);
    assert!(text.starts_with("~ZO~fdZ99+02/01|~vZ007|~E9~E9~D9labelconv <EM>"), "{text}");
    assert!(text.ends_with("No <SOH>Z||<FF>~fu<VT>~j90030"), "{text}");
}

#[test]
fn reversed_text_stays_text_under_an_inverting_fill() {
    let output = job("zpl", "^XA^FO0,0^GB400,120,120^FS^FO40,10^FR^A0N,40^FDONE^FS^FO40,60^FR^A0N,40^FDTWO^FS^XZ")
        .convert("alfa");
    assert!(spelt(&output).ends_with("TWO|~I0000000004000120N<FF>"), "{}", spelt(&output));
    assert_eq!(output.picture().inked([30.0, 0.0, 20.0, 15.0]), 1.0);
}

#[test]
fn codes_with_no_published_pattern_stay_in_alfa_and_are_refused_elsewhere() {
    for (command, name, kept) in [
        ("~:00100010L04021FIG 7|", "leb", "~:00800080L04021FIG 7|"),
        ("~.00100010050012345", "usd5", "~.00800080050012345"),
    ] {
        let source = label(command);
        assert_eq!(source.fields()[0].symbology, Some(name));
        assert!(source.picture().inked([10.0, 10.0, 8.0, 8.0]) > 0.0);
        assert!(spelt(&source.convert("alfa")).contains(kept));
        assert_eq!(codes(&source.try_convert("zpl").1, Severity::Error), ["no-counterpart"]);
    }
}

#[test]
fn speed_heat_and_the_cut_are_carried() {
    let source = label("~S02~h150~C0058~I0000000000100010B");
    assert!(spelt(&source.convert("alfa")).starts_with("~ZO~m102~ZO~h150~ZO\x1c~C0058<EM>"));
    assert!(source.convert("zpl").spelt().contains("^PR4") && source.convert("zpl").spelt().contains("^MMC"));
}

#[test]
fn a_number_that_the_source_did_not_choose_is_reported() {
    let logos = |count| job("zpl", (0..count).map(|at| format!("~DGM{at}.GRF,1,1,FF")).collect::<String>());
    assert!(messages(&logos(1).try_convert("alfa").1).contains("the logo `M0` is stored as number 9, and replaces"));
    assert!(codes(&logos(10).try_convert("alfa").1, Severity::Warning).is_empty());
    assert_eq!(codes(&logos(11).try_convert("alfa").1, Severity::Warning), ["printer-limit"]);
    let run = job("zpl", "^XA^FO80,80^A0N,34^SN007,1,Y^FS^PQ3^XZ").try_convert("alfa").1;
    assert!(messages(&run).contains("this format is stored as number 9"));
}

#[test]
fn an_interleaved_2_of_5_is_sent_in_pairs() {
    assert!(spelt(&job("zpl", "^XA^FO80,80^B2N,80^FD123^FS^XZ").convert("alfa")).contains("~B008000804100123q"));
}
