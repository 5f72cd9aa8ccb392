//! Bit images and raster graphics.

use super::{boxes, dots, escp, warnings, with_pins};

#[test]
fn every_mode_has_its_density() {
    for (mode, dpi) in [(0, 60), (1, 120), (2, 120), (3, 240), (4, 80), (5, 72), (6, 90), (7, 144)] {
        for (pins, down) in [(9, 72), (24, 60)] {
            let job = with_pins(pins, &format!("~*{{{mode} 3 0 128 0 3}}"));
            assert_eq!(dots(&job, &format!("{dpi}x{down}")), [(0, 0), (2, 6), (2, 7)], "{mode} on {pins}");
        }
    }
    for (mode, dpi) in [(32, 60), (33, 120), (38, 90), (39, 180), (40, 360)] {
        let job = escp(&format!("~*{{{mode} 2 0 64 0 0 0 128 1}}"));
        assert_eq!(dots(&job, &format!("{dpi}x180")), [(0, 1), (1, 8), (1, 23)], "{mode}");
    }
}

#[test]
fn the_four_letters_stand_for_modes_until_they_are_reassigned() {
    let widths = ["K", "L", "Y", "Z"].map(|letter| boxes(&with_pins(9, &format!("~{letter}{{4 0 1 0 0 1}}")))[0][2]);
    assert_eq!(widths, [24, 12, 12, 6]);
    assert_eq!(dots(&with_pins(24, "~?K{39}~K{1 0 0 0 1}"), "180"), [(0, 23)]);
}

#[test]
fn the_ninth_pin_is_the_top_bit_of_a_second_byte() {
    assert_eq!(dots(&escp("~^{1 2 0 128 127 0 128}"), "120x72"), [(0, 0), (1, 8)]);
}

#[test]
fn bands_join_and_text_goes_on_after_them() {
    let job = with_pins(9, "~A{8}~K{2 0 255 255}\n~K{3 0 255 255 255}ok");
    assert_eq!(boxes(&job), [[18, 40, 72, 45], [0, 0, 18, 80]]);
}

#[test]
fn interleaved_passes_make_finer_rows() {
    let job = with_pins(9, "~Z{1 0 192}\r~J{1}~Z{2 0 0 128}\r~J{1}~Z{1 0 64}\r~Z{2 0 0 64}");
    assert_eq!(dots(&job, "240x216"), [(0, 0), (1, 1), (0, 3), (0, 5), (1, 5)]);
}

#[test]
fn raster_rows_are_raw_or_run_length_coded() {
    let want = [(0, 0), (15, 0), (3, 1), (11, 1), (16, 1)];
    let raw = escp("~(G{1 0 1}~.{0 20 20 2 16 0 128 1 16 16}~.{0 20 20 2 8 0 0 128}");
    assert_eq!(dots(&raw, "180"), want);
    let packed = escp("~(G{1 0 1}~.{1 10 10 2 16 0 1 128 1 255 16}~.{1 10 10 2 8 0 1 0 128}");
    assert_eq!(dots(&packed, "360"), want);
    // The longest run, which goes on over the ends of rows.
    assert_eq!(boxes(&escp("~(G{1 0 1}~.{1 20 10 3 88 1 128 255}")), [[0, 0, 344, 6]]);
}

#[test]
fn raster_mode_prints_no_text_until_a_reset() {
    let job = escp("~(G{1 0 49}lost\r~@kept");
    assert_eq!((job.contents(), warnings(&job)), (vec!["kept".to_owned()], vec!["syntax".to_owned()]));
}

#[test]
fn dots_past_the_right_margin_are_dropped_with_a_warning() {
    let job = with_pins(9, "~Q{1}~K{8 0 1 1 1 1 1 1 1 1}");
    assert_eq!((boxes(&job)[0][2], warnings(&job)), (36, vec!["printer-limit".to_owned()]));
    assert_eq!(warnings(&with_pins(9, "~Q{1}~K{8 0 1 1 1 1 1 1 0 0}")), [""; 0]);
}

#[test]
fn a_band_keeps_its_detail_on_a_printer_that_could_magnify_it() {
    let stripes = escp(&format!("~*{{39 40 0}}{}", "{255 255 255 0 0 0}".repeat(20)));
    let row: Vec<_> = dots(&stripes.convert("cdl"), "203").into_iter().filter(|&(_, y)| y == 9).collect();
    assert_eq!(row.chunk_by(|left, right| left.0 + 1 == right.0).count(), 20);
}

#[test]
fn a_band_that_crosses_the_end_of_a_form_goes_on_on_the_next() {
    // 204/216 inch down a form of one inch, four of the eight rows fit.
    let band = "~C{0 1}~J{204}~K{1 0 255}\r";
    let fed = with_pins(9, &format!("{band}~J{{24}}~K{{1 0 128}}\r"));
    let rows = |mm: f64| (mm / 25.4 * 72.0).round() as i32;
    let labels = fed.labels();
    let images = labels.iter().flat_map(|label| &label.fields).map(|image| (rows(image.y_mm), rows(image.height_mm)));
    assert_eq!((images.collect::<Vec<_>>(), warnings(&fed)), (vec![(68, 4), (0, 5)], vec![]));
    assert_eq!(warnings(&with_pins(9, &format!("{band}{{12}}"))), ["printer-limit"]);
}
