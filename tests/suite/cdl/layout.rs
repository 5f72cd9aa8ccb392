//! Figures and text: units, offsets, turns, dot sizes, fonts and overlaps.

use super::{assert_findings, assert_survives, cdl, label};
use crate::support::{assert_box, job};

const EXACT: f64 = 0.011;

#[test]
fn a_box_and_a_line_grow_right_and_up_from_their_corner() {
    let sample = label("PC\nH12\n1X1100000100020B300200010020\n1X1100000500060L150008");
    let fields = sample.fields();
    assert_box(&fields[0], [5.08, 6.66, 76.2, 50.8], EXACT);
    assert_box(&fields[1], [15.24, 45.268, 38.1, 2.032], EXACT);
    let picture = sample.picture();
    for wall in
        [[5.08, 6.66, 76.2, 2.54], [5.08, 54.92, 76.2, 2.54], [5.08, 6.66, 5.08, 50.8], [76.2, 6.66, 5.08, 50.8]]
    {
        assert_eq!(picture.inked(wall), 1.0);
    }
    assert_eq!(picture.inked([10.16, 9.2, 66.04, 36.0]), 0.0);
    assert_findings(&sample, &[]);
    assert_survives(&sample);
}

#[test]
fn small_letters_take_sizes_of_four_digits() {
    let long = label("1X1100000100020b0300020000100020\n1X1100000500060l01500008");
    assert!(long.picture() == label("1X1100000100020B300200010020\n1X1100000500060L150008").picture());
}

#[test]
fn metric_units_last_until_inches_are_asked_for() {
    let line = "1X1100001000100L100100";
    let sample = cdl(&format!("<STX>L\nm\n{line}\nE\n<STX>L\n{line}\nn\n{line}\nE\n<STX>m\n<STX>L\n{line}\nE\n"));
    let widths: Vec<f64> = sample.labels().iter().flat_map(|label| &label.fields).map(|field| field.width_mm).collect();
    assert_eq!(widths, [10.0, 10.0, 25.4, 10.0]);
    assert_box(&sample.fields()[0], [10.0, 40.0, 10.0, 10.0], EXACT);
    assert_survives(&sample);
}

#[test]
fn offsets_move_one_format_right_and_up() {
    let line = "1X1100000000000L100010";
    let labels = cdl(&format!("<STX>L\nC0050\nR0100\n{line}\nE\n<STX>L\n{line}\nE\n")).labels();
    assert_box(&labels[0].fields[0], [12.7, 32.06, 25.4, 2.54], EXACT);
    assert_box(&labels[1].fields[0], [0.0, 57.46, 25.4, 2.54], EXACT);
}

#[test]
fn text_turns_clockwise_about_its_bottom_left_corner() {
    // Font 3 has cells of 16 by 27 dots, and the corner is at 50.8 mm, 34.6 mm.
    let boxes =
        [[50.8, 31.225, 8.0, 3.375], [50.8, 34.6, 3.375, 8.0], [42.8, 34.6, 8.0, 3.375], [47.425, 26.6, 3.375, 8.0]];
    for (rotation, want) in (1..).zip(boxes) {
        let sample = label(&format!("{rotation}31100001000200PEAR"));
        assert_box(&sample.fields()[0], want, EXACT);
        assert_eq!(sample.fields()[0].rotation, (rotation - 1) * 90);
        assert_survives(&sample);
    }
}

#[test]
fn figures_never_turn() {
    assert!(label("2X1100000500060L150008").picture() == label("1X1100000500060L150008").picture());
}

#[test]
fn fixed_fonts_have_their_cells_at_each_resolution() {
    let cells = [(6, 7), (9, 13), (12, 18), (16, 27), (21, 36), (21, 52), (36, 64), (20, 32), (20, 28)];
    for (font, (advance, height)) in cells.into_iter().enumerate() {
        let field = &label(&format!("1{font}A20000010001012")).fields()[0];
        let (width, height) = (f64::from(advance) * 2.0 * 10.0 / 8.0, f64::from(height) * 2.0 / 8.0);
        assert_box(field, [2.54, 57.46 - height, width, height], EXACT);
    }
    let fine = label("13110000010001012").with(|options| options.from_dpi = Some("300".parse().unwrap()));
    assert_box(&fine.fields()[0], [2.54, 57.46 - 3.387, 4.064, 3.387], EXACT);
}

#[test]
fn font_9_is_proportional_and_comes_in_ten_sizes() {
    let field = |size: usize, text: &str| label(&format!("1911{size:03}00100010{text}")).fields().remove(0);
    assert!(field(4, "WWW").width_mm > 2.0 * field(4, "iii").width_mm);
    for (size, points) in (1..).zip([6, 8, 10, 12, 14, 18, 24, 30, 36, 48]) {
        let ems = field(size, "Fig").height_mm / (f64::from(points) * 25.4 / 72.0);
        assert!((1.1..1.2).contains(&ems), "size {size} is {ems} em high");
    }
}

#[test]
fn the_dot_size_scales_glyphs_but_not_places_or_figures() {
    let sample = cdl("<STX>L\nD21\n131100001000100FIG\n1X1100000100010L100010\nE\n");
    assert_box(&sample.fields()[0], [25.4, 31.225, 12.0, 3.375], EXACT);
    assert_box(&sample.fields()[1], [2.54, 54.92, 25.4, 2.54], EXACT);
    assert_survives(&sample);
}

#[test]
fn dots_are_doubled_unless_the_format_says_otherwise() {
    let sample = cdl("<STX>L\n131100001000100FIG\nE\n");
    assert_box(&sample.fields()[0], [25.4, 27.85, 12.0, 6.75], EXACT);
    assert_findings(&sample, &[("model-default", "131100001000100FIG")]);
}

#[test]
fn overlaps_are_white_unless_the_mode_is_transparent() {
    let cross = "1X1100001000000L300020\n1X1100000000100L020200";
    for (mode, want) in [("", 0.0), ("A1\n", 0.0), ("A2\n", 1.0)] {
        let sample = label(&format!("{mode}{cross}"));
        assert_eq!(sample.picture().inked([25.4, 29.52, 5.08, 5.08]), want, "{mode}");
        assert_survives(&sample);
    }
}

#[test]
fn a_line_over_text_reverses_it() {
    let text = "103300000200140FRESH FIGS";
    let reversed = label(&format!("{text}\n1X1100000180135L100015"));
    let area = [35.56, 52.3, 22.5, 2.6];
    let plain = label(text).picture().inked(area);
    assert!(plain > 0.1 && (plain + reversed.picture().inked(area) - 1.0).abs() < 1e-9);
    assert_survives(&reversed);
}

#[test]
fn each_font_prints_its_own_characters() {
    assert_eq!(label("121100000100010Crème ½").contents(), ["Crème ½"]);
    assert_eq!(job("cdl", b"\x02L\rD11\r191100300100010\x9c5 \xb8\rE\r").contents(), ["£5 ©"]);
    assert_eq!(label("141100000100010Käse").contents(), ["KÄSE"]);
    let lacking = label("181100000100010S1A2");
    assert_eq!(lacking.contents(), ["S1 2"]);
    assert_findings(&lacking, &[("missing-glyph", "A")]);
}

#[test]
fn the_form_length_is_the_labels_height() {
    for (start, height) in [("<STX>c0250", 63.5), ("<STX>m<STX>c0400<STX>n", 40.0)] {
        let sample = cdl(&format!("{start}\n<STX>L\n1X1100000000000L100010\nE\n")).with(|options| options.size = None);
        assert_eq!(sample.labels()[0].height_mm, height);
        assert_findings(&sample, &[]);
        assert_survives(&sample);
    }
}

#[test]
fn commands_of_fixed_length_need_no_terminator() {
    let joined = job("cdl", b"\0\0\x02n\x02LC0010H12D11131100001000100FIG\r\nQ0002E\x1a");
    assert_findings(&joined, &[]);
    assert!(joined.pictures() == label("131100001000110FIG\nQ0002").pictures());
}

#[test]
fn a_format_can_change_its_terminator() {
    for (digits, end) in [("7C", "|"), ("00", "\0")] {
        let first = format!("\x02L\rT{digits}D11{end}131100001000100FIG{end}131100000500100NUT{end}E{end}");
        let sample = job("cdl", first + "\x02L\rD11\r121100001000100A|B\rE\r");
        assert_eq!(sample.contents(), ["FIG|NUT", "A|B"]);
        assert_eq!(sample.labels()[0].fields.len(), 2);
        assert_findings(&sample, &[]);
    }
}
