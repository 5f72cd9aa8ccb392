//! What is written for each head.

use labelconv::Severity;

use super::{boxes, bytes, dots, escp, warnings, with_pins};
use crate::support::{Sample, codes, job, messages};

fn zpl(fields: &str, pins: u8) -> Sample {
    let sample = job("zpl", format!("^XA^CI28{fields}^XZ")).size("4x3in");
    sample.with(|options| options.pins = pins.to_string().parse().ok())
}

#[track_caller]
fn assert_holds(output: &Sample, text: &str) {
    let want = bytes(text);
    assert!(output.bytes.windows(want.len()).any(|found| found == want), "{text} is not in {:?}", output.bytes);
}

#[test]
fn a_form_sets_its_modes_and_feeds_in_the_units_of_its_head() {
    let source = "\n\n\n~${61 0}~E~W1Figs\r\n";
    let modes = "~@~C{0 3}~l{0}~O~R{0}~t{1}~6";
    let text = "~!{40}~T~w{0}~${61 0}Figs\r~!{0 12}";
    assert_eq!(escp(source).convert("escp").bytes, bytes(&format!("{modes}~x{{1}}~+{{60}}\r~J{{90}}{text}")));
    assert_eq!(with_pins(9, source).convert("escp").bytes, bytes(&format!("{modes}~x{{0}}~1~2\r~J{{108}}{text}")));
}

#[test]
fn every_font_comes_back_in_its_place_with_no_guess_at_the_pins() {
    let source = "\n~${7 0}a\r\n~M~Eb\r\n{15}~4c\r\n~!{0}~w1d~w0\r\n{15}~W1e\r\n~!{1}~S0f";
    for pins in [9, 24] {
        let (output, report) = with_pins(pins, source).try_convert("escp");
        assert!(codes(&report, Severity::Warning).is_empty(), "{}", messages(&report));
        assert_eq!(boxes(&output), boxes(&with_pins(pins, source)));
        assert_eq!(warnings(&output), [""; 0]);
        assert_holds(&output, "~!{17}b");
    }
}

#[test]
fn a_length_that_is_not_whole_inches_is_lines_of_a_fitting_spacing() {
    // 60 mm is 425.2 180ths of an inch.
    assert_holds(&escp("A").size("100x60mm").convert("escp"), "~3{85}~C{5}");
    let sizeless = escp("A").with(|options| options.size = None).convert("escp");
    assert!(!sizeless.spelt().contains("<ESC>C"));
}

#[test]
fn text_never_becomes_a_command() {
    let output = zpl("^FO20,20^A0N,28,36^FDé§Ø^FS^FO20,90^A0N,28,36^FH^FDa_1B@_0C_7Fb^FS", 24).convert("escp");
    assert_holds(&output, "{130}~R{1}]~R{0}~R{4}\\~R{0}\r");
    assert_eq!((output.labels().len(), output.spelt().matches("<ESC>@").count()), (1, 1));
    let (output, report) = zpl("^FO20,20^A0N,28,36^FDЖук^FS", 24).try_convert("escp");
    assert_eq!((codes(&report, Severity::Warning), output.fields()[0].kind), (vec!["rasterized"], "image"));
}

#[test]
fn symbols_are_graphics_that_scan_on_both_heads() {
    for pins in [9, 24] {
        for symbol in ["^BY3^BCN,90,N^FDFIG-204", "^BY3^BCR,90,N^FDFIG-204", "^BQN,2,6^FDMA,FIG-204"] {
            let output = zpl(&format!("^FO90,40{symbol}^FS"), pins).convert("escp");
            assert_eq!(output.picture().scan(None).as_deref(), Some("FIG-204"), "{symbol} on {pins}");
            assert_holds(&output, if pins == 9 { "~*{1}" } else { "~*{39}" });
        }
    }
}

#[test]
fn a_symbol_that_coarse_dots_make_grow_is_reported() {
    let (_, report) = zpl("^FO20,20^BY1^BCN,90,N^FDFIG-204^FS", 9).try_convert("escp");
    let grown = report.diagnostics.iter().find(|found| found.code() == "approximated");
    assert!(grown.is_some_and(|found| found.message().contains("169 %")), "{}", messages(&report));
}

#[test]
fn the_finest_densities_take_two_passes() {
    let source = with_pins(9, "~Z{3 0 128 128 128}").with(|options| options.to_dpi = "240x72".parse().ok());
    let output = source.convert("escp");
    assert_holds(&output, "~*{3 3 0 128 0 128}\r~*{3 3 0 0 128 0}\r");
    assert_eq!(dots(&output, "240x72"), [(0, 0), (1, 0), (2, 0)]);
}

#[test]
fn the_paper_only_moves_forward() {
    let output = zpl("^FO20,500^A0N,28,36^FDlow^FS^FO20,20^A0N,28,36^FDhigh^FS", 24).convert("escp");
    let spelt = output.spelt();
    assert!(spelt.find("high") < spelt.find("low") && !spelt.contains("<ESC>j"), "{spelt}");
}

#[test]
fn what_would_pass_the_end_of_the_line_is_cut_with_a_warning() {
    let long = job("cdl", format!("<STX>L\nD11\n131100000500999{}\nE\n", "W".repeat(100))).size("20x2in");
    let (output, report) = long.try_convert("escp");
    assert!(codes(&report, Severity::Warning).contains(&"dropped"), "{}", messages(&report));
    assert_eq!(output.fields().len(), 1);
}

#[test]
fn settings_of_the_mechanism_follow_the_reset() {
    assert!(escp("~U1~{25}2A").convert("escp").bytes.starts_with(&bytes("~@~U1~{25}2~C")));
}
