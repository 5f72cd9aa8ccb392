//! The text that is written.

use labelconv::Severity;

use super::label;
use crate::support::{assert_box, codes, job};

#[test]
fn a_label_is_its_modes_and_then_a_field_to_a_line() {
    let source = job(
        "cdl",
        "<STX>m\n<STX>L\nD11\nA2\n121100005000100A^B~C_\n1e2210003000100BAB\n1X1100001000100B400100010010\nQ0005\nE\n",
    );
    assert_eq!(
        source.convert("zpl").spelt(),
        "^XA\n^CI28^LH0,0^LRN^PON^PMN^PW800^LL480\n^FT80,76^ADN,18,10^FH^FDA_5EB_7EC_5F^FS\n\
         ^FO80,160^BY2^BCN,80,N,N,N,N^FD>:AB^FS\n^FO80,320^GB320,80,8^FS\n^PQ5\n^XZ\n"
    );
}

#[test]
fn a_guessed_size_is_not_written() {
    let spelt = label("^FO8,8^FDA^FS").with(|options| options.size = None).convert("zpl").spelt();
    assert!(!spelt.contains("^PW") && !spelt.contains("^LL"), "{spelt}");
}

#[test]
fn rescaling_keeps_every_size_and_redraws_graphics() {
    let source = job(
        "zpl",
        "~DGMARK,32,2,!:::::::::::::::^XA^FO80,80^A0N,40,32^FB400,2^FDFIG^FS^FO80,160^BY2^BCN,80,N^FDAB^FS^FO400,80^XGMARK^FS^XZ",
    );
    for (dpi, font, logo) in
        [("300", "^A0N,59,47^FB591,2", "~DGR:MARK.GRF,72,3,"), ("600", "^A0N,118,9", "~DGR:MARK.GRF,282,6,")]
    {
        let output = source.clone().with(|options| options.to_dpi = dpi.parse().ok()).convert("zpl");
        assert!(output.spelt().contains(font) && output.spelt().contains(logo), "{}", output.spelt());
        for (new, old) in output.fields().iter().zip(source.fields()) {
            assert_box(new, [old.x_mm, old.y_mm, old.width_mm, old.height_mm], 0.25);
        }
    }
}

#[test]
fn settings_are_carried_where_the_target_has_them() {
    let source = job("zpl", "~SD15~TA010^XA^MMC^PR4^FO8,8^FDA^FS^PQ6,3,0,Y^XZ");
    let spelt = source.convert("zpl").spelt();
    assert!(spelt.starts_with("~SD15\n~TA010\n^XA\n^PR4\n^MMC\n") && spelt.contains("^PQ6,3,1,Y"), "{spelt}");
    let (output, report) = source.try_convert("cdl");
    assert!(output.spelt().contains("\nH10\n") && output.spelt().contains("\n:0003\n"), "{}", output.spelt());
    assert!(codes(&report, Severity::Note).contains(&"dropped"));
}

#[test]
fn a_font_in_the_printers_memory_keeps_its_name() {
    let (output, report) = label("^CWK,E:GILL.TTF^FO8,8^AKN,40,40^FDA^FS")
        .with(|options| options.to_dpi = "300".parse().ok())
        .try_convert("zpl");
    assert!(output.spelt().contains("^A@N,59,59,E:GILL.TTF^FDA"));
    assert!(codes(&report, Severity::Note).contains(&"needs-font"));
}

#[test]
fn a_block_becomes_its_lines_where_the_target_has_none() {
    assert_eq!(label("^FO8,8^ADN^FB100,3^FDone two three^FS").convert("cdl").contents(), ["one two|three"]);
    let template = job("zpl", "^XA^DFA^FO8,8^ADN^FB100,3^FN1^FS^XZ");
    assert!(codes(&template.try_convert("thermocode").1, Severity::Warning).contains(&"approximated"));
}

#[test]
fn a_shifted_character_is_spelt_in_its_own_subset() {
    let spelt = label("^FO8,8^BCN,60,N,N,N,A^FH^FDab_09cd^FS").convert("zpl").spelt();
    assert!(spelt.contains("^FD>:ab>473cd^FS"), "{spelt}");
}

#[test]
fn the_cutter_stops_when_the_source_stops_it() {
    let source = job("cdl", "<STX>L\n:0002\n131100001000050A\nE\n<STX>L\n:0000\n131100001000050B\nE\n");
    let spelt = source.convert("zpl").spelt();
    assert_eq!(spelt.lines().filter(|line| line.starts_with("^MM")).collect::<Vec<_>>(), ["^MMC", "^MMT"]);
}
