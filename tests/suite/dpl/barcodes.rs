//! The bar codes that CDL lacks.

use rxing::common::HybridBinarizer;
use rxing::maxicode::MaxiCodeReader;
use rxing::{BinaryBitmap, Luma8LuminanceSource, Reader};

use super::{assert_survives, found, label, raw_label};
use crate::support::{Picture, assert_box};

#[test]
fn each_type_scans_as_its_data() {
    let cases = [
        ("1W1d4400000500050figs & dates\r", "qr", "figs & dates"),
        ("1W1d4400000500050one terminator", "qr", "one terminator"),
        ("1W1d4400000500050BEGIN:X\r\nN:Fig\r\nEND:X\r", "qr", "BEGIN:X\r\nN:Fig\r\nEND:X"),
        ("1W1D44000005000502,LA,a,b\r", "qr", "a,b"),
        ("1W1D4400000500050H3M,N0123,AFIG,B0003a,\r", "qr", "0123FIGa,\r"),
        ("1W1D4400000500050Qa,666967\r", "qr", "fig"),
        ("1W1c44000005000502000000000LOT 7", "datamatrix", "LOT 7"),
        ("2Wc44000015000502000020020LOT 7", "datamatrix", "LOT 7"),
        ("1W1C440000050005000132000000000a\rb", "datamatrix", "a\rb"),
        ("1z2600000500050F1000000Dried figs", "pdf417", "Dried figs"),
        ("1Z26000005000500011F2000003a\rb", "pdf417", "a\rb"),
        ("1W1f44000005000500000Dried figs", "aztec", "Dried figs"),
        ("1W1F440000050005000070102a\rb", "aztec", "a\rb"),
        ("1q00040005000500012345678901234567", "code128", "00123456789012345675"),
        ("1r0004000500050123456789012345678", "code128", "123456789012345678"),
        ("1s00040005000100110614141000415320200015011260115", "code128", "0110614141000415320200015011260115"),
        ("1t2204000500050Fig", "telepen", "Fig"),
        // The prices are those of GS1's own examples.
        ("1B0004000500050212345V2875", "upca", "212345928752"),
        ("1F0004000500050201234V14685", "ean13", "2012346146852"),
    ];
    for (record, symbology, data) in cases {
        let sample = raw_label(format!("{record}\r121100000100010next").as_bytes());
        let fields = sample.fields();
        assert_eq!((fields[0].symbology, fields[0].data.as_deref()), (Some(symbology), Some(data)));
        assert_eq!((fields.len(), found(&sample)), (2, vec![]), "{record}");
        for sample in [sample.convert("dpl"), sample] {
            assert_eq!(sample.contents(), [format!("{data}|next")]);
            assert_eq!(sample.picture().scan(Some(&fields[0])).as_deref(), Some(data), "{record}");
        }
    }
}

#[test]
fn cells_are_dots_and_grow_from_the_bottom_left() {
    for (record, width, height) in [
        ("1W1d5500000500050fig\n", 21.0 * 0.625, 21.0 * 0.625),
        ("1W1d0000000500050fig\n", 10.5, 10.5),
        ("1W1c44000005000502000016020fig", 10.0, 10.0),
        ("1z0000000500050F1001002fig", (69.0 + 34.0) * 0.25, 7.5),
        ("1z3900000500050T1001002fig", (35.0 + 34.0) * 0.375, 11.25),
        ("1W1f44000005000500102fig", 9.5, 9.5),
        ("1W1f44000005000500203fig", 13.5, 13.5),
    ] {
        let sample = label(record);
        assert_box(&sample.fields()[0], [12.7, 47.3 - height, width, height], 0.01);
        assert_survives(&sample);
    }
}

#[test]
fn pdf417_takes_the_aspect_that_is_asked_for() {
    for (aspect, ratio) in [("00", 0.5), ("14", 0.25), ("11", 1.0)] {
        let field = label(&format!("1z1300000100010F2{aspect}0000{}", "Dried figs. ".repeat(20))).fields().remove(0);
        assert!((field.height_mm / field.width_mm / ratio - 1.0).abs() < 0.2, "{aspect}: {field:?}");
    }
}

/// The decoder takes only a symbol that is alone in its picture.
fn scan_maxicode(picture: &Picture) -> String {
    let black = (0..picture.grey.len()).filter(|&at| picture.grey[at] == 0);
    let (columns, rows): (Vec<_>, Vec<_>) = black.map(|at| (at % picture.width, at / picture.width)).unzip();
    let [columns, rows] = [columns, rows].map(|all| *all.iter().min().unwrap()..all.iter().max().unwrap() + 1);
    let grey = rows.clone().flat_map(|y| picture.grey[y * picture.width..][columns.clone()].to_vec()).collect();
    let image = Luma8LuminanceSource::new(grey, columns.len() as u32, rows.len() as u32).unwrap();
    let found = MaxiCodeReader::default().decode(&mut BinaryBitmap::new(HybridBinarizer::new(image)));
    found.unwrap().getText().to_owned()
}

#[test]
fn maxicode_takes_its_three_forms() {
    let ups = "[)>\x1e01\x1d96K1A0B1\x1d124\x1d001\x1d1Z00\x1e\x04";
    for (data, scanned) in [
        ("123456789840001Figs", "123456789\x1d840\x1d001\x1dFigs"),
        ("#212345\x1d840\x1d001\x1dFigs", "12345\x1d840\x1d001\x1dFigs"),
        (ups, ups),
    ] {
        let sample = raw_label(format!("1u0000000500050{data}").as_bytes());
        let field = &sample.fields()[0];
        assert_box(field, [12.7, 22.0, 26.4, 25.3], 0.5);
        assert_eq!(scan_maxicode(&sample.picture()), scanned);
        assert_survives(&sample);
    }
}

#[test]
fn gs1_captions_stand_above_and_fim_has_its_postal_size() {
    let sample = label("1Q00040005000500012345678901234567");
    assert_eq!(sample.picture().inked([12.7, 37.2, 0.5, 10.0]), 1.0);
    let sample = label("1v0000000500050A");
    assert_box(&sample.fields()[0], [12.7, 34.6, 13.5, 12.7], 0.8);
    assert_survives(&sample);
}

#[test]
fn b_magnifies_bars() {
    assert!(label("B03\n1a3104000500050A").pictures() == label("1a9304000500050A").pictures());
}
