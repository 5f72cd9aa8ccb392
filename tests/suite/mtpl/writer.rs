//! What is written for an MTPL printer.

use labelconv::Severity;

use super::barcodes::{TYPES, symbol};
use super::{add_on, mtpl};
use crate::support::{Sample, assert_box, codes, job};

fn zpl(fields: &str) -> Sample {
    job("zpl", format!("^XA^CI28{fields}^XZ"))
}

fn spelt(sample: &Sample) -> String {
    sample.spelt().replace("<ESC>[", "§")
}

#[test]
fn positions_are_decipoints_from_one_and_only_go_down() {
    let output = mtpl("§7;21fLOW§2;11f§6w§=zHIGH").convert("mtpl");
    let text = spelt(&output);
    assert!(text.contains("§11h§0 I"), "{text}");
    assert!(text.contains("§4252t§121d§721`§6w§=z<ESC>(rHIGH\n§721d§1441`§4w§>zLOW\n"), "{text}");
    assert!(text.ends_with("§11l§3z"), "{text}");
}

#[test]
fn every_type_comes_back_with_its_size_and_place() {
    for &(letter, data, ..) in TYPES {
        for header in [format!("${letter}3;001"), format!(" {letter}0;000"), format!("\"{letter}2;111")] {
            let source = symbol(&header, data).size("200x30mm");
            let (output, report) = source.try_convert("mtpl");
            assert_eq!(codes(&report, Severity::Warning), [""; 0], "{header}");
            let (was, now) = (source.fields().remove(0), output.fields().pop().unwrap());
            assert_eq!(now.data, was.data, "{header}");
            assert_box(&now, [was.x_mm, was.y_mm, was.width_mm, now.height_mm], 0.03);
        }
    }
}

#[test]
fn bar_codes_are_spelt_as_the_manual_has_them() {
    let cases = [
        ("^BY4,3^B3N,Y,102,N^FDAB", "\x1a F3;002\x19\x14*ABL*\x14"),
        ("^BY3^BEN,140,N^FD590123412345", "\x1a$L4;000\x19\x14:5901234:123457:\x14"),
        ("^BY6,2.5^B2N,70,N^FD1234", "\x1a C2;111\x19\x14:1234;\x14"),
        ("^BY4,2^BKN,N,70,N,N,B,D^FD55", "\x1a G2;000\x19\x14b55d\x14"),
        ("^BY4^BCN,70,N,N,N,A^FH^FDa_1Db_24_24", "\x1a S2;000\x19\x14a>]b$>d\x14"),
        ("^BY4^BCN,70,N^FD>;>81012", "\x1a S2;000\x19\x14>5>81012\x14"),
        ("^BY4,2^BZN,25,N^FD90210", "§1 p902108\n"),
    ];
    for (field, want) in cases {
        let text = spelt(&zpl(&format!("^FO40,40{field}^FS")).convert("mtpl"));
        assert!(text.contains("§?11~<ESC>PSC1<ESC>\\") && text.contains(&format!("{want}§?10~")), "{text:?}");
    }
}

#[test]
fn an_add_on_joins_its_symbol_and_is_drawn_if_it_has_none() {
    for data in [":5901234:123457:307:", ":5901234:123457:152495:"] {
        let (output, report) = symbol("$K3;000", data).try_convert("mtpl");
        assert!(output.spelt().contains(&format!("\x14{data}\x14")) && codes(&report, Severity::Warning).is_empty());
    }
    let book = "^BY3^FO40,40^BEN,100,N^FD590123412345^FS^FO355,60^BSN,80,N^FD52495^FS";
    assert!(zpl(book).convert("mtpl").spelt().contains(":123457:152495:"));
    assert_eq!(zpl(&book.replace("355,60", "40,300")).convert("mtpl").fields()[0].kind, "image");
}

#[test]
fn a_symbol_that_has_to_grow_is_reported_and_scans() {
    for (field, kind) in [("^BY2^BCN,100,N^FDBay-12", "barcode"), ("^BQN,2,2^FDMA,Bay-12", "image")] {
        let (output, report) = zpl(&format!("^FO80,80{field}^FS")).try_convert("mtpl");
        assert!(codes(&report, Severity::Warning).contains(&"approximated"), "{field}");
        assert_eq!((output.fields()[0].kind, output.picture().scan(None)), (kind, Some("Bay-12".into())));
    }
}

#[test]
fn large_text_is_large_characters_at_any_height_on_the_form() {
    for factor in [2, 5, 8] {
        let source = add_on(&format!("§5w<DLE>{factor}<EM><ESC>PLS02<ESC>\\<SI>A[$$B<SI>"));
        let (was, output) = (source.fields().remove(0), source.convert("mtpl"));
        assert!(output.spelt().contains(&format!("\x10{factor}\x19\x0fA\x0f")) && !output.spelt().contains("$$"));
        assert_eq!(output.contents(), ["AÄ$$B"]);
        assert_box(&output.fields()[0], [was.x_mm, was.y_mm, was.width_mm, was.height_mm], 0.03);
    }
}

#[test]
fn no_text_becomes_a_command() {
    for text in ["› 1 ~ $$[?5~", "Łódź Жук € ½ ░ÿ", "a\u{1b}[2Jb\u{14}\u{f}"] {
        let hex: String = text.bytes().map(|byte| format!("_{byte:02X}")).collect();
        let output = zpl(&format!("^FO40,40^A0N,28,28^FH^FD{hex}^FS")).convert("mtpl");
        assert_eq!(output.labels().len(), 1);
        if !text.contains('\u{1b}') {
            assert_eq!(output.contents(), [text]);
            assert!(!output.spelt().contains("$$") && !output.bytes.contains(&0x9B));
        }
        assert!(!output.spelt().contains("<ESC>[2J"));
    }
}

#[test]
fn a_box_is_bands_at_the_density_that_is_asked_for() {
    for (dpi, mode) in [(None, '8'), (Some("120"), '4'), (Some("300"), '6')] {
        let source =
            zpl("^FO160,80^GB240,160,16^FS").with(|options| options.to_dpi = dpi.map(|dpi| dpi.parse().unwrap()));
        let output = source.convert("mtpl");
        assert!(output.spelt().contains(&format!("<ESC>%{mode}")));
        assert_box(&output.fields()[0], [20.0, 10.0, 30.0, 20.0], 0.36);
    }
}

#[test]
fn cuts_and_the_printers_own_settings_are_kept() {
    let text = spelt(&mtpl("§22{§1+z§5n<BEL>A\n§53{B\n").convert("mtpl"));
    assert!(text.starts_with("§22{§1+z§5n\x07"), "{text}");
    assert!(text.find('A') < text.find("§54{") && text.find("§54{") < text.rfind("(rB"), "{text}");
}
