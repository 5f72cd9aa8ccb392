//! Graphics, image files, logos and macros.

use super::{assert_dots, assert_findings, dtpl};
use crate::support::{Sample, job};

/// Sixteen by two dots, black in the left half of the top row.
fn pcx_command() -> Vec<u8> {
    let mut file = vec![0; 128];
    file[..12].copy_from_slice(&[10, 5, 1, 1, 0, 0, 0, 0, 15, 0, 1, 0]);
    (file[65], file[66]) = (1, 2);
    file.extend([0, 0xC1, 0xFF, 0xC2, 0xFF]);
    [format!("<pcx><G{}>", file.len()).into_bytes(), file].concat()
}

fn black(sample: &Sample) -> Vec<(usize, usize)> {
    let picture = sample.picture();
    let dots = (0..picture.height).flat_map(|y| (0..picture.width).map(move |x| (x, y)));
    dots.filter(|&(x, y)| picture.is_black(x, y)).collect()
}

#[test]
fn a_byte_is_a_column_with_its_top_dot_first() {
    let want = [(20, 10), (21, 17), (20, 19)];
    assert_eq!(black(&job("dtpl", b"<RC10,20><G2>\x80\x01\r<G1>\x40<p>")), want);
    assert_eq!(black(&dtpl("<RC10,20><g2>80<g2>01\r<g2>40")), want);
}

#[test]
fn graphics_may_hold_any_byte_and_their_lines_are_one_image() {
    let sample = job("dtpl", b"<RC8,8><G><p>\x1b\r\x0c\x1d<RC16,8><G3>abc<p>");
    assert_eq!((sample.labels().len(), sample.fields().len()), (1, 1));
    assert_dots(&sample.fields()[0], [8, 8, 7, 16]);
    assert_eq!(black(&sample.convert("dtpl")), black(&sample));
}

#[test]
fn an_image_file_is_printed_at_the_starting_point_turned_and_magnified() {
    let sample = |commands: &str| job("dtpl", [commands.as_bytes(), &pcx_command(), b"<p>"].concat());
    assert_eq!(black(&sample("<RC90,90>")), (0..8).map(|x| (x, 0)).collect::<Vec<_>>());
    let turned = sample("<SP30,50><RR><HW3,2>");
    assert_dots(&turned.fields()[0], [44, 30, 6, 32]);
    assert_eq!(black(&turned.convert("dtpl")), black(&turned));
}

#[test]
fn fgl_takes_a_bmp_file() {
    let words = |values: &[u32]| values.iter().flat_map(|value| value.to_le_bytes()).collect::<Vec<_>>();
    let head = words(&[66, 0, 62, 40, 8, 1, 0x0001_0001, 0, 4, 0, 0, 2, 0, 0, 0x00FF_FFFF, 0x7F]);
    assert_eq!(black(&job("fgl", [b"<SP5,9><bmp><G66>BM", &head[..], b"<p>"].concat())), [(9, 5)]);
}

#[test]
fn logos_are_numbered_in_turn_and_only_those_of_returns_can_be_magnified() {
    let logos = "\x1b<RC0,0><g4>FFFF\r<g2>1B\x1b\x1b<RC0,0><G1>\x1b<RC8,0><G1>\x1b\x1b";
    let sample = dtpl(&format!("{logos}<HW2,3><SP40,90><LD1><SP100,90><LD2>"));
    assert_dots(&sample.fields()[0], [90, 40, 6, 32]);
    assert_dots(&sample.fields()[1], [90, 100, 1, 16]);
    assert_eq!(sample.convert("fgl").fields(), sample.fields());
}

#[test]
fn a_file_is_stored_under_its_id_and_in_its_memory() {
    let sample = job("dtpl", [b"<TF><ID12>\x1b", &pcx_command()[..], b"\x1b<SP24,32><LD12><p>"].concat());
    assert_dots(&sample.fields()[0], [32, 24, 16, 2]);
    let spelt = sample.convert("dtpl").spelt();
    assert!(spelt.starts_with("<TF><ID12><ESC><pcx><G") && spelt.contains("<SP24,32><LD12>"), "{spelt}");
}

#[test]
fn deleted_logos_are_gone() {
    let logos = "<PF>\x1b<g2>FF\x1b<TF>\x1b<g2>FF\x1b";
    let (first, second) = (("missing-image", "<LD1>"), ("missing-image", "<LD2>"));
    for (command, want) in [
        ("\x1bc", &[first, second][..]),
        ("<DF1>", &[first, second]),
        ("<DF2>", &[second]),
        ("<DF3>", &[]),
        ("<DF5>", &[first, second]),
        ("<DF6>", &[second]),
        ("<ID1><DF7>", &[]),
        ("<ID1><DF8>", &[first]),
    ] {
        assert_findings(&dtpl(&format!("{logos}{command}<LD1><LD2>")), want);
    }
}

#[test]
fn logos_that_the_job_does_not_download_keep_their_numbers() {
    let spelt = dtpl("<SP44,150><LO3><SP90,10><LD3>").convert("fgl").spelt();
    assert_eq!(spelt, "<NR><HW1,1><SP44,150><LO3>\n<SP90,10><LD3>\n<p>\n");
}

#[test]
fn a_macro_is_obeyed_at_each_call() {
    let sample = job("dtpl", "\x1b<RC10,20><F2>SEAT \x1b<LD1>4<p><SP100,0><LD1>5<p>");
    assert_eq!(sample.contents(), ["SEAT 4", "SEAT 5"]);
    assert_dots(&sample.labels()[1].fields[0], [20, 110, 60, 18]);
}

#[test]
fn a_macro_is_a_stored_format() {
    let sample = job("dtpl", "<ID7>\x1b<RC10,20>ADMIT<q>\x1b");
    assert_eq!(sample.contents(), ["ADMIT"]);
    assert_eq!(sample.convert("fgl").spelt(), "<ID7><ESC><NR><RC10,20><F3><HW1,1>ADMIT\n<q><ESC>\n");
    assert!(sample.convert("zpl").spelt().contains("^DF7.ZPL"));
}

#[test]
fn a_downloaded_true_type_font_is_used_and_passed_on() {
    let font = include_bytes!(concat!(env!("OUT_DIR"), "/mono.ttf"));
    let download = [format!("<ID2>\x1b<ttf{}>", font.len()).as_bytes(), font, b"\x1b"].concat();
    let sample = job("fgl", [&download[..], b"<TTF2,12>iii\rWWW<p>"].concat());
    assert_eq!(sample.fields()[0].width_mm, sample.fields()[1].width_mm);
    let output = sample.convert("fgl");
    assert!(output.bytes.starts_with(&download) && output.spelt().contains("<TTF2,12><HW1,1>iii"));
}

#[test]
fn a_logo_may_be_numbered_inside_its_download() {
    let source = job("fgl", "\x1b<ID5><RC0,0><G2>~~\x1b<SP16,24><LD5><p>");
    assert_eq!(source.findings(), []);
    assert_dots(&source.fields()[0], [24, 16, 2, 8]);
}

#[test]
fn a_count_that_may_differ_is_reported() {
    for (text, code) in [("\x1b<RC9,9>A<RE2><p>\x1b", "approximated"), ("<TC0000005><RC9,9><PC><h><p>", "assumed")] {
        assert!(job("fgl", text).lint().diagnostics.iter().any(|found| found.code() == code), "{text}");
    }
}
