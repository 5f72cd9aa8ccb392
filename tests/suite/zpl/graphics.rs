//! Shapes, and images in each of their spellings.

use super::{assert_dots, assert_findings, label};
use crate::support::{Sample, job};

/// The top left of the label, 16 dots by 4.
fn corner(sample: &Sample) -> Vec<String> {
    let picture = sample.picture();
    (0..4).map(|y| (0..16).map(|x| if picture.is_black(x, y) { '#' } else { '.' }).collect()).collect()
}

const WANT: [&str; 4] = ["########........", "########........", "#......#########", "################"];
const BYTES: &[u8] = b"\xff\x00\xff\x00\x81\xff\xff\xff";

#[test]
fn every_spelling_of_a_graphic_gives_the_same_dots() {
    let fields: [&[u8]; 5] = [
        b"^GFA,8,8,2,FF00\r\nff0081FFFFFF",
        b"^GFA,8,8,2,HF,:81!!",
        &[b"^GFB,8,8,2,", BYTES].concat(),
        b"^GFA,8,8,2,:B64:/wD/AIH///8=:6042",
        b"^GFA,8,8,2,:Z64:eJz7z/CfofH///8AFfgFfQ==:F892",
    ];
    for field in fields {
        let sample = job("zpl", [b"^XA^FO0,0", field, b"^FS^XZ"].concat());
        assert_eq!(corner(&sample), WANT, "{}", sample.spelt());
        assert_findings(&sample, &[]);
        assert!(sample.convert("zpl").spelt().contains("^FO0,0^GFA,8,8,2,HF,:81HFJF^FS"));
    }
}

#[test]
fn a_stored_graphic_is_found_magnified_and_deleted() {
    let downloads: [&[u8]; 3] = [
        b"~DGR:MARK.GRF,8,2,HF,:81!!",
        &[b"~DYE:MARK,B,G,8,2,", BYTES].concat(),
        b"~DYR:MARK,P,P,77,,:B64:iVBORw0KGgoAAAANSUhEUgAAABAAAAAEAQAAAACvz4JBAAAAFElEQVR4nGNg\
+M/EwMBQx8DAwAAADIoBgO49A18AAAAASUVORK5CYII=:5171",
    ];
    for (download, name) in downloads.into_iter().zip(["R:MARK.GRF", "mark", "MARK.PNG"]) {
        let placed = |rest: &str| job("zpl", [download, rest.replace("NAME", name).as_bytes()].concat());
        assert_eq!(corner(&placed("^XA^FO0,0^IMNAME^FS^XZ")), WANT);
        assert_dots(&placed("^XA^FT8,40^XGNAME,2,3^FS^XZ").fields()[0], [8, 28, 32, 12]);
        assert_eq!(placed("^XA^ID*:M*.*^FS^XZ^XA^FO0,0^XGNAME^FS^XZ").findings()[0].0, "missing-image");
    }
}

#[test]
fn a_saved_label_is_loaded_with_its_text() {
    let sample = job("zpl", "^XA^FO8,8^FDFORM^FS^ISR:BACK.GRF,N^XZ^XA^ILR:BACK.GRF^FO8,40^FDDATA^FS^XZ");
    assert_eq!(sample.contents(), ["FORM|DATA"]);
}

#[test]
fn shapes_have_their_walls_inside_and_are_painted_in_their_colour() {
    let sample = label(
        "^FO0,0^GB160,160,16^FS^FO200,0^GB160,160,160,B,8^FS^FO400,0^GC160,16^FS^FO600,0^GD160,160,40,B,L^FS\
         ^FO0,240^GB320,160,160^FS^FO40,280^GB80,80,80,W^FS^FO240,280^FR^GB160,80,80^FS^FO480,240^GE240,120,120^FS",
    );
    let black = [
        [0., 0., 20., 2.],
        [30., 5., 10., 10.],
        [59., 0.3, 2., 1.5],
        [86., 9., 3., 1.],
        [40., 35., 10., 10.],
        [68., 34., 14., 7.],
    ];
    let white = [
        [2., 2., 16., 16.],
        [25., 0., 2., 2.],
        [55., 5., 10., 10.],
        [90., 0., 9., 8.],
        [5., 35., 10., 10.],
        [30., 35., 10., 10.],
    ];
    let output = sample.convert("zpl");
    assert!(output.fields().iter().all(|field| field.kind == "shape"));
    for picture in [sample.picture(), output.picture(), sample.convert("cdl").picture()] {
        assert_eq!(
            (black.map(|area| picture.inked(area)), white.map(|area| picture.inked(area))),
            ([1.0; 6], [0.0; 6])
        );
    }
}

#[test]
fn two_logos_that_differ_only_in_their_extension_stay_apart() {
    let png =
        "iVBORw0KGgoAAAANSUhEUgAAABAAAAAEAQAAAACvz4JBAAAAFElEQVR4nGNg+M/EwMBQx8DAwAAADIoBgO49A18AAAAASUVORK5CYII=";
    let source =
        format!("~DYR:A,P,P,77,,:B64:{png}:5171~DGR:A.GRF,1,1,FF^XA^FO0,0^XGR:A.PNG^FS^FO0,40^XGR:A.GRF^FS^XZ");
    let fields = job("zpl", source).convert("zpl").fields();
    assert_dots(&fields[0], [0, 0, 16, 4]);
    assert_dots(&fields[1], [0, 40, 8, 1]);
}
