use labelconv::Severity;

use super::{TEXT, assert_findings, assert_prints, label, run, thermocode};
use crate::support::{assert_box, codes};

/// Arial's ascent and descent at 12 points, in millimetres.
const ASCENT: f64 = 0.905 * 12.0 * 25.4 / 72.0;
const CELL: f64 = (0.905 + 0.212) * 12.0 * 25.4 / 72.0;
/// Two capital Hs in Arial Bold.
const HH: f64 = 2.0 * 0.722 * 12.0 * 25.4 / 72.0;

#[test]
fn a_typical_format_has_parameters_variables_text_and_a_bar_code() {
    let sample = thermocode(
        "F Jam\nP SPEED 0120\nP BURN1 0260\nP BURN2 0260\nP PRESSURE 22\nP HOMOFF 04.0\nP ROTATE 0\n\
         E Lot 0PLUM\nE BB 030/11/27\nE Jar 40001,1,1,1,9999\n\
         T Arial Bold 0372·0065·12·001·Lot ~Lot~\nT Arial Bold 0372·0121·12·001·Until ~BB~\n\
         T Arial Bold 0740·0065·12·001·~Jar~\nB 01·0394·0138·0163·040110·400638133393\nQ 000000\nK\nS Jam",
    );
    assert_prints(&sample, &["Lot PLUM|Until 30/11/27|0001|4006381333931"]);
    let fields = sample.fields();
    assert_box(&fields[3], [394.0 / 12.0, 11.5, 95.0 / 3.0, 163.0 / 12.0], 0.01);
    assert!(fields[1].y_mm + fields[1].height_mm < fields[3].y_mm, "the text runs into the bars");
}

#[test]
fn text_turns_clockwise_about_the_start_of_its_baseline() {
    let boxes = [
        [30.0, 20.0 - ASCENT, HH, CELL],
        [30.0 + ASCENT - CELL, 20.0, CELL, HH],
        [30.0 - HH, 20.0 + ASCENT - CELL, HH, CELL],
        [30.0 - ASCENT, 20.0 - HH, CELL, HH],
    ];
    for (turn, want) in (0..).zip(boxes) {
        let field = label(&format!("TArial Bold·0360·0240·12·{turn}00·HH")).fields().remove(0);
        assert_box(&field, want, 0.02);
        assert_eq!(field.rotation, turn * 90);
    }
}

#[test]
fn the_width_percentage_stretches_text_sideways_only() {
    let field = label(&format!("{TEXT}\x01150\x01HH")).fields().remove(0);
    assert_box(&field, [10.0, 20.0 - ASCENT, 1.5 * HH, CELL], 0.02);
}

#[test]
fn a_font_name_ends_where_the_numbers_start() {
    for font in ["Arial Bold", "Arial Bold ", "ARIALBD   ", "ARIALBD ", "ARIALBD", "Arial ", "Helvetic 2", "OCR1 "] {
        for text in ["7731", "10010012001", "Pear"] {
            let sample = label(&format!("T{font}·0120·0240·12·000·{text}"));
            assert_prints(&sample, &[text]);
            assert_eq!(sample.fields()[0].x_mm, 10.0, "{font}");
        }
    }
}

#[test]
fn fixed_text_may_come_before_between_and_after_variables() {
    let lines = ["77~a~", "~a~77", "77~a~88", "77~a~~b~88", "~a~-~b~"].map(|data| format!("{TEXT}{data}"));
    assert_prints(
        &label(&format!("Ea 0Fig\nEb 0Nut\n{}", lines.join("\n"))),
        &["77Fig|Fig77|77Fig88|77FigNut88|Fig-Nut"],
    );
}

#[test]
fn text_is_in_windows_1252() {
    assert_prints(&label(&format!("{TEXT}Cr\u{e8}me \u{80}2")), &["Crème €2"]);
}

#[test]
fn a_box_has_walls_that_grow_inward_and_none_means_solid() {
    for sizes in ["0480·0240·0024·0048", "0480·0240·024·048", "480·240·024·048"] {
        let sample = label(&format!("L0120·0060·{sizes}\nL0720·0060·0120·0024·0000·0000"));
        assert_box(&sample.fields()[0], [10.0, 5.0, 40.0, 20.0], 0.001);
        let picture = sample.picture();
        let black = [[10.0, 5.0, 2.0, 20.0], [48.0, 5.0, 2.0, 20.0], [10.0, 21.0, 40.0, 4.0], [60.0, 5.0, 10.0, 2.0]];
        assert_eq!(black.map(|area| picture.inked(area)), [1.0; 4], "{sizes}");
        assert_eq!(picture.inked([12.0, 9.0, 36.0, 12.0]), 0.0, "{sizes}");
    }
}

#[test]
fn the_user_can_give_the_widths_of_a_box_command() {
    let sample = label("L0120·0060·480·240·0024·0048").with(|options| options.box_widths = "3,3,4,4".parse().ok());
    assert_box(&sample.fields()[0], [10.0, 5.0, 40.0, 20.0], 0.001);
}

#[test]
fn rotate_2_turns_the_whole_label() {
    let sample = label("PROTATE     2\nL0120·0060·0240·0120·0000·0000");
    assert_box(&sample.fields()[0], [70.0, 45.0, 20.0, 10.0], 0.001);
    assert_findings(&sample.with(|options| options.size = None), &[("assumed-size", "\x1b0FCarton")]);
}

#[test]
fn without_a_size_the_label_is_as_wide_as_the_head() {
    let sample = label("L0120·0060·0240·0120·0000·0000").with(|options| options.size = None);
    let printed = sample.labels().remove(0);
    assert_eq!((printed.width_mm, printed.height_mm), (106.667, 17.0));
    assert_eq!(codes(&sample.lint(), Severity::Note), ["assumed-size"]);
}

#[test]
fn another_resolution_changes_the_size_of_a_dot() {
    let sample = label("L0080·0040·0160·0080·0000·0000").with(|options| options.from_dpi = "203".parse().ok());
    assert_box(&sample.fields()[0], [10.0, 5.0, 20.0, 10.0], 0.001);
}

#[test]
fn each_section_of_the_image_memory_is_a_label() {
    let sample = run(&format!("Ed W11\n{TEXT}one\nEd W12\n{TEXT}two\nEd W21\n{TEXT}three\nEd W11\n{TEXT}more"), 0);
    assert_eq!(sample.contents(), ["one|more", "two", "three"]);
    assert_findings(&sample, &[("assumed", "\x1b0TArial Bold0120024012001two")]);
}

#[test]
fn only_an_offset_that_moves_the_print_is_a_warning_when_dropped() {
    let warnings = |parameters: &str| {
        let (_, report) = label(&format!("{parameters}\nL0120·0060·0240·0120·0000·0000")).try_convert("cdl");
        codes(&report, Severity::Warning).join(" ")
    };
    assert_eq!(warnings("PBURN1      0270\nPPRESSURE   20\nPHOMOFF     00.0\nPOFFSET     000"), "");
    assert_eq!(warnings("PHOMOFF     03.0\nPOFFSET     050.0"), "dropped dropped");
}
