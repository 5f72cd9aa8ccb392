//! What the printer holds from one format to the next.

use labelconv::Severity;

use super::assert_dots;
use crate::support::{Sample, codes, job};

/// A format converted by itself, then a recall that was not converted.
fn recalled(fields: &str, values: &str) -> Sample {
    let mut output = job("zpl", format!("^XA^DFA^FS{fields}^XZ")).convert("zpl");
    output.bytes.extend(format!("^XA^XFA^FS{values}^XZ").bytes());
    output
}

#[test]
fn a_converted_format_keeps_its_defaults_and_its_numbers() {
    assert_eq!(recalled("^FO8,8^FN1^FS^FO8,40^FN2^FDNONE^FS", "^FN1^FDA^FS").contents(), ["A|NONE"]);
    assert_eq!(recalled("^FO8,8^FN1^FS^FO8,40^BQN,2,3^FN1^FS", "^FN1^FDMA,7^FS").contents(), ["MA,7|7"]);
    assert_eq!(recalled("^FO8,40^BXN,4,200,,,,_^FN1^FS", "^FN1^FD_110A_121B^FS").contents(), ["10A\x1d21B"]);
}

#[test]
fn a_turned_symbol_keeps_its_origin_whatever_its_value() {
    for origin in ["^FO", "^FT"] {
        for command in ["^BC?,60,N", "^BX?,4,200", "^B7?,4,1", "^B0?,3"] {
            for turn in ["N", "R", "I", "B"] {
                let fields = format!("{origin}320,240{}^FN1^FS", command.replace('?', turn));
                let want = job("zpl", format!("^XA{fields}^FN1^FDLonger value^FS^XZ")).fields().remove(0);
                let want = [want.x_mm, want.y_mm, want.width_mm, want.height_mm].map(|mm| (mm * 8.0).round() as i32);
                assert_dots(&recalled(&fields, "^FN1^FDLonger value^FS").fields()[0], want);
            }
        }
    }
}

#[test]
fn a_field_that_loses_its_number_is_reported() {
    let source = job("zpl", "^XA^DFA^FS^FO8,8^FN1^FS^FO40,80^BEN,60^FN1^FS^XZ^XA^XFA^FN1^FD4006381333931^FS^XZ");
    assert_eq!(codes(&source.try_convert("zpl").1, Severity::Warning), ["approximated"]);
}

#[test]
fn a_gs1_value_keeps_its_parentheses() {
    let source = job("zpl", "^XA^DFA^FS^FO8,8^BCN,60,Y,N,N,D^FN1^FS^XZ^XA^XFA^FN1^FD(10)A>8(21) 7^FS^XZ");
    assert!(source.convert("zpl").spelt().contains("^FN1^FD(10)A>8(21) 7^FS"));
}

#[test]
fn a_deletion_makes_room_for_what_the_same_format_stores() {
    for text in [
        "^XA^IDR:A.ZPL^FS^DFR:A.ZPL^FS^FO8,8^FDKEPT^FS^XZ^XA^XFA^XZ",
        "^XA^FO8,8^FDKEPT^FS^IDR:A.GRF^FS^ISR:A.GRF,N^FS^XZ^XA^ILR:A.GRF^XZ",
    ] {
        assert_eq!(job("zpl", text).contents(), ["KEPT"]);
        assert_eq!(job("zpl", text).convert("zpl").contents(), ["KEPT"]);
    }
    let logo = job("zpl", "^XA^IDR:*.GRF^FS~DGR:A.GRF,1,1,FF^XZ^XA^FO8,8^XGA^FS^XZ");
    assert!(logo.convert("zpl").picture().is_black(8, 8));
}

#[test]
fn what_is_left_in_the_image_buffer_is_not_stored_with_a_format() {
    let source = job("zpl", "^XA^DFA^FO8,8^FN1^FS^XZ^XA^FO8,40^FDOLD^FS^MCN^XZ^XA^XFA^FN1^FDB^FS^MCY^XZ");
    let mut output = source.convert("zpl");
    output.bytes.extend(b"^XA^XFA^FN1^FDC^FS^XZ");
    assert_eq!(output.contents(), ["OLD", "OLD|B", "C"]);
}

#[test]
fn a_saved_label_is_not_placed_wrongly() {
    let source = job("zpl", "^XA^FO8,8^FDA^FS^ISA,N^XZ^XA^FO8,8^XGA,2,2^FS^XZ");
    assert_eq!(codes(&source.lint(), Severity::Error), ["unsupported"]);
}

#[test]
fn an_image_that_is_kept_does_not_grow_with_fields_that_are_repeated_or_blanked() {
    let label = |lot| format!("^XA^MCN^FO8,8^FDLOT^FS^FO0,40^GB99,40,40,W^FS^FO8,48^FD{lot}^FS^XZ");
    let labels = job("zpl", (0..40).map(label).collect::<String>() + "^XA^FO8,99^FDEND^FS^XZ").contents();
    assert_eq!(labels[40], "LOT|39|END");
    let twice = "^XA^MCN^FO0,0^FR^GB8,8,8^FS^XZ".repeat(2) + "^XA^FO40,40^GB8,8,8^FS^XZ";
    assert!(!job("zpl", twice).pictures()[2].is_black(4, 4));
}
