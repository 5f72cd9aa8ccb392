//! The image formats that CDL lacks, and deleting.

use super::{dpl, found};
use crate::support::{Sample, job};

/// The image `PIC` at eight times its size, so that a dot is a millimetre.
fn placed(download: &[u8]) -> Sample {
    job("dpl", [download, b"\x02L\rD11\rm\r1Y8800001000100PIC\rE\r"].concat())
}

/// Its dots, top row first.
fn rows(sample: &Sample) -> Vec<String> {
    let (picture, field) = (sample.picture(), sample.fields().remove(0));
    let dot = |x: u32, y: u32| picture.inked([field.x_mm + f64::from(x), field.y_mm + f64::from(y), 1.0, 1.0]);
    let row = |y| (0..field.width_mm as u32).map(|x| if dot(x, y) == 1.0 { '#' } else { '.' }).collect();
    (0..field.height_mm as u32).map(row).collect()
}

#[test]
fn hexadecimal_rows_start_at_the_bottom() {
    for header in ["\x02IAFPIC", "\x02IAAFPIC"] {
        let sample = placed(format!("{header}\r8002F001\r0000FF02\r800181\rFFFF\r").as_bytes());
        assert_eq!(rows(&sample), ["#......#........", "####...........#", "####...........#", "####...........#"]);
        assert_eq!(rows(&sample.convert("cdl")), rows(&sample));
    }
}

#[test]
fn img_files_are_read_in_binary_and_in_hexadecimal() {
    let header = [0, 1, 0, 8, 0, 1, 0, 1, 0, 85, 0, 85, 0, 16, 0, 4];
    // A solid and a blank run, twice; a pattern run; a literal.
    let file = [&header[..], &[0, 0, 0xFF, 2, 0x81, 0x01], &[0, 2, 0xC0], &[0x80, 2, 0x01, 0x02]].concat();
    let mut want = ["########........", "########........", "##......##......", ".......#......#."];
    assert_eq!(rows(&placed(&[b"\x02IBIPIC\r", &file[..]].concat())), want);
    let digits: String = file.iter().map(|byte| format!("{byte:02X}")).collect();
    want.reverse();
    assert_eq!(rows(&placed(format!("\x02IBAiPIC\r{digits}\r").as_bytes())), want);
}

#[test]
fn a_deleted_image_is_missing() {
    let download = "\x02IDFPIC\r800181\rFFFF\r";
    assert_eq!(found(&placed(format!("{download}\x02xDGPIC\r").as_bytes())), ["missing-image"]);
    assert_eq!(found(&placed(format!("{download}\x02xGGPIC\r\x02zD\r").as_bytes())), [""; 0]);
}

#[test]
fn an_image_keeps_its_module_in_dpl_only() {
    let sample = dpl("<STX>xDGPIC\n<STX>IDFPIC\n800181\nFFFF\n<STX>L\nD11\n1Y1100000100010PIC\nE\n");
    let converted = sample.convert("dpl");
    assert!(converted.spelt().starts_with("<STX>xDGPIC\n<SOH>D\n<STX>IDPPIC\n"));
    assert_eq!(converted.convert("dpl").bytes, converted.bytes);
    assert!(sample.convert("cdl").spelt().starts_with("<SOH>D\n<STX>ICPPIC\n"));
}

#[test]
fn the_undocumented_format_is_passed_over() {
    assert_eq!(found(&placed(b"\x02ICRPIC\r\x02Q\x01#\xff")), ["unsupported", "missing-image"]);
}
