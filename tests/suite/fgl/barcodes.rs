//! Each bar code is read by an independent decoder.

use super::{assert_dots, assert_findings, dtpl, fgl};
use crate::support::Sample;

#[track_caller]
fn assert_scans(sample: &Sample, want: &str) {
    let field = &sample.fields()[0];
    assert_eq!(field.kind, "barcode");
    assert_eq!(sample.picture().scan(Some(field)).as_deref(), Some(want), "{}", sample.spelt());
}

/// The letters, the data, the scan, and the narrow bars that the symbol is wide.
const LINEAR: [(&str, &str, &str, i32); 9] = [
    ("U", "J036000K291452L", "036000291452", 95),
    ("U", "J9638K5074L", "96385074", 67),
    ("E", "5J901234K123457L", "5901234123457", 95),
    ("F", ":480215:", "480215", 50),
    ("FX", ":480215:", "480215", 63),
    ("N", "*PIT 4*", "PIT 4", 90),
    ("NX", "*PIT 4*", "PIT 4", 111),
    ("C", "A7031-2B", "7031-2", 81),
    ("O", "^Box 12^", "Box 12", 101),
];

#[test]
fn pickets_run_right_and_ladders_run_down_to_the_left_of_the_cursor() {
    for (letters, data, scan, modules) in LINEAR {
        let picket = dtpl(&format!("<RU><RC40,100><X2><{letters}P6>{data}"));
        assert_dots(&picket.fields()[0], [100, 40, 2 * modules, 48]);
        assert_scans(&picket, scan);
        let ladder = dtpl(&format!("<RL><RC40,100><{letters}L><X2><BI>{data}"));
        assert_dots(&ladder.fields()[0], [68, 40, 32, 2 * modules]);
        assert_scans(&ladder, scan);
        for sample in [picket, ladder] {
            assert_findings(&sample, &[]);
            assert_eq!(sample.convert("dtpl").fields(), sample.fields());
        }
    }
}

#[test]
fn lower_case_letters_follow_the_rotation() {
    for (select, want, degrees) in [
        ("<NR><uP5>", [300, 250, 134, 40], 0),
        ("<RR><uL5>", [260, 250, 40, 134], 90),
        ("<RU><uP5>", [166, 210, 134, 40], 180),
        ("<RL><uL5>", [300, 116, 40, 134], 270),
        ("<NR><uL5>", [260, 250, 40, 134], 90),
    ] {
        let sample = dtpl(&format!("<RC250,300><X2>{select}J9638K5074L"));
        assert_dots(&sample.fields()[0], want);
        assert_eq!(sample.fields()[0].rotation, degrees);
        assert_eq!(sample.convert("dtpl").fields(), sample.fields());
    }
}

#[test]
fn the_printer_corrects_a_check_digit() {
    assert_scans(&dtpl("<RC40,100><X2><EP8>5J901234K123450L"), "5901234123457");
    assert_scans(&dtpl("<RC40,100><X2><UP8>J9638K5079L"), "96385074");
}

#[test]
fn a_caption_is_for_one_symbol_and_the_width_lasts() {
    let sample = dtpl("<X3><RC0,0><BI><NP>*AB*<RC160,0><NP>*AB*");
    assert_dots(&sample.fields()[1], [0, 160, 153, 32]);
    let picture = sample.picture();
    assert!(picture.inked([0.0, 4.0, 20.0, 4.0]) > 0.0);
    assert_eq!(picture.inked([0.0, 24.0, 20.0, 4.0]), 0.0);
}

#[test]
fn a_qr_code_has_the_version_that_was_set_however_short_its_data() {
    let sample = fgl("<RC40,40><HW3,3><QR>{seat<9>}");
    assert_dots(&sample.fields()[0], [40, 40, 270, 270]);
    assert_scans(&sample, "seat<9>");
    let sample = fgl("<QRV2><F67><RC40,40><QR,1>{a~125~126b}");
    assert_dots(&sample.fields()[0], [40, 40, 125, 125]);
    assert_scans(&sample, "a}~b");
    assert_scans(&fgl("<RC40,40><QR4>no braces"), "no braces");
}

#[test]
fn fonts_scale_the_other_two_dimensional_codes() {
    let matrix = fgl("<RC40,40><F52><DTM,0,3,4>{T-77}");
    assert_dots(&matrix.fields()[0], [40, 40, 108, 108]);
    assert_scans(&matrix, "T-77");
    let aztec = fgl("<RC40,40><F82><AZ>{T-77}");
    assert_dots(&aztec.fields()[0], [40, 40, 90, 90]);
    assert_eq!(aztec.clone().size("21x21mm").picture().scan(None).as_deref(), Some("T-77"));
    let stacked = fgl("<RC40,40><PDF2,10>{T-77}");
    assert_dots(&stacked.fields()[0], [40, 40, 206, 60]);
    assert_scans(&stacked, "T-77");
    for sample in [matrix, aztec] {
        assert_eq!(sample.convert("fgl").fields(), sample.fields());
    }
}
