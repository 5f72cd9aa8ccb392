//! Downloads. The files are built here from the formats' own layouts.

use super::{assert_findings, assert_survives};
use crate::support::{Sample, assert_box, job};

/// 16 by 16 dots, with a black top left quarter. A set bit is white.
fn rows() -> impl DoubleEndedIterator<Item = [u8; 2]> {
    (0..16).map(|y| [if y < 8 { 0x00 } else { 0xFF }, 0xFF])
}

fn pcx() -> Vec<u8> {
    let mut file = vec![0; 128];
    file[..12].copy_from_slice(&[0x0A, 5, 1, 1, 0, 0, 0, 0, 15, 0, 15, 0]);
    (file[65], file[66]) = (1, 2);
    file.extend(rows().flatten().flat_map(|byte| [0xC1, byte]));
    file
}

fn bmp() -> Vec<u8> {
    let fields: [u32; 15] = [126, 0, 62, 40, 16, 16, 0x0001_0001, 0, 64, 0, 0, 2, 0, 0, 0x00FF_FFFF];
    let dots = rows().rev().flat_map(|[left, right]| [left, right, 0, 0]);
    b"BM".iter().copied().chain(fields.into_iter().flat_map(u32::to_le_bytes)).chain(dots).collect()
}

const PLACE: &[u8] = b"\x02L\rD11\r1Y4400001000100SEAL\rE\r";

fn placed(header: &str, file: &[u8]) -> Sample {
    job("cdl", [b"\x01D\r\x02I", header.as_bytes(), file, PLACE].concat())
}

/// Which quarters are black: top left, top right, bottom left.
fn quarters(sample: &Sample) -> [f64; 3] {
    [[25.4, 26.6], [29.4, 26.6], [25.4, 30.6]].map(|[x, y]| sample.picture().inked([x, y, 4.0, 4.0]))
}

#[test]
fn a_picture_is_magnified_up_and_right_from_its_corner() {
    for (format, file) in [('P', pcx()), ('B', bmp())] {
        for end in ["\r", "\r\n"] {
            let sample = placed(&format!("B{format}SEAL{end}"), &file);
            assert_box(&sample.fields()[0], [25.4, 26.6, 8.0, 8.0], 0.011);
            assert_eq!(quarters(&sample), [1.0, 0.0, 0.0]);
            assert_findings(&sample, &[]);
            assert_survives(&sample);
        }
    }
}

#[test]
fn a_small_letter_flips_the_picture() {
    assert_eq!(quarters(&placed("BpSEAL\r", &pcx())), [0.0, 0.0, 1.0]);
    assert_eq!(quarters(&placed("BbSEAL\r", &bmp())), [0.0, 0.0, 1.0]);
}

#[test]
fn a_logo_is_written_once_under_its_name() {
    let sample = job("cdl", [&placed("BBSEAL\r", &bmp()).bytes, PLACE].concat()).convert("cdl");
    assert!(sample.bytes.starts_with(b"\x01D\r\x02IBPSEAL\r\x0A"));
    assert_eq!(sample.spelt().matches("<STX>I").count(), 1);
    assert_eq!(sample.spelt().matches("\n1Y4400001000100SEAL\n").count(), 2);
}

#[test]
fn a_saved_format_shows_the_logo_that_was_loaded_last() {
    let download = |format: &str| [b"\x02IB", format.as_bytes(), b"SEAL\r", &pcx()].concat();
    let stored = [&download("P")[..], b"\x02L\rD11\r1Y4400001000100SEAL\rsBTAG\r", &download("p")].concat();
    for bytes in [stored.clone(), job("cdl", stored).convert("cdl").bytes] {
        assert_eq!(quarters(&job("cdl", [&bytes[..], b"\x02L\rrTAG\rE\r"].concat())), [0.0, 0.0, 1.0]);
    }
}

#[test]
fn a_logo_from_another_job_keeps_its_name() {
    let sample = job("cdl", PLACE);
    assert_findings(&sample, &[("missing-image", "1Y4400001000100SEAL")]);
    assert!(sample.convert("cdl").spelt().contains("\n1Y4400001000100SEAL\n"));
}

#[test]
fn a_download_that_is_cut_short_or_is_no_image_is_an_error() {
    let cut = job("cdl", [b"\x02IBPSEAL\r", &pcx()[..140]].concat());
    assert_eq!(cut.findings()[0].0, "unfinished");
    let wrong = placed("BPSEAL\r", &[b'?'; 200]);
    assert_findings(&wrong, &[("bad-image", "\x02IBPSEAL"), ("missing-image", "1Y4400001000100SEAL")]);
    assert!(!cut.lint().is_success() && !wrong.lint().is_success());
}
