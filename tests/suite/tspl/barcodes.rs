use super::{assert_dots, label};

#[test]
fn linear_types_scan_as_their_data_with_its_checks() {
    let cases = [
        ("128", "Lot 2291", "Lot 2291"),
        ("128M", "!1051234!100ab", "1234ab"),
        ("128M", "Hi!", "Hi!"),
        ("25", "482913", "482913"),
        ("25C", "48291", "482912"),
        ("ITF14", "1540014128876", "15400141288763"),
        ("DPI", "56310243031", "563102430313"),
        ("39", "LOT-7", "LOT-7"),
        ("39C", "LOT1", "LOT1W"),
        ("39S", "A/B", "A/B"),
        ("93", "LOT-7", "LOT-7"),
        ("EAN13", "400638133393", "4006381333931"),
        ("EAN8", "9638507", "96385074"),
        ("UPCE", "425261", "04252614"),
    ];
    for (kind, data, want) in cases {
        let sample = label(format!("BARCODE 80,40,\"{kind}\",80,2,0,2,5,\"{data}\""));
        assert_eq!(sample.contents(), [want], "{kind}");
        assert_eq!(sample.picture().scan(None).as_deref(), Some(want), "{kind}");
    }
}

#[test]
fn gs1_types_start_with_fnc1() {
    let cases = [
        ("EAN128", "1077", ">;>81077"),
        ("EAN128M", "!1051077", ">;>81077"),
        ("EAN14", "1540014128876", ">;>80115400141288763"),
    ];
    for (kind, data, want) in cases {
        let zpl = label(format!("BARCODE 80,40,\"{kind}\",80,0,0,2,2,\"{data}\"")).convert("zpl").spelt();
        assert!(zpl.contains(want), "{zpl}");
    }
}

#[test]
fn bars_have_their_widths_and_anchors() {
    // Four characters of 6 narrow and 3 wide elements, and 3 gaps.
    assert_dots(&label(r#"BARCODE 300,40,"39",80,0,0,2,5,3,"AB""#).fields()[0], [186, 40, 114, 80]);
    // Subset B takes 11 modules for each digit, where the printer would choose subset C.
    assert_dots(&label(r#"BARCODE 300,40,"128M",80,0,90,2,2,"1234""#).fields()[0], [220, 40, 80, 158]);
}

#[test]
fn a_caption_lies_at_the_left_the_middle_or_the_right() {
    for (place, inked) in [(1, 0), (2, 1), (3, 2)] {
        let picture = label(format!("BARCODE 80,0,\"128\",80,{place},0,4,4,\"AB\"")).picture();
        let thirds = [10.0, 19.5, 29.0].map(|x| picture.inked([x, 10.2, 9.5, 3.0]) > 0.0);
        assert_eq!(thirds, [0, 1, 2].map(|third| third == inked));
    }
}

#[test]
fn an_add_on_follows_its_symbol() {
    let sample = label(r#"BARCODE 40,40,"EAN13+5",80,0,0,2,2,"40063813339352495""#);
    assert_eq!(sample.contents(), ["4006381333931|52495"]);
    assert_dots(&sample.fields()[1], [248, 40, 94, 80]);
}

#[test]
fn two_dimensional_codes_scan() {
    let cases = [
        (r#"QRCODE 40,40,Q,4,A,0,M2,S3,"pears, 5\["]""#, "pears, 5\""),
        (r#"QRCODE 40,40,L,4,M,0,"N123!B0003a!N!AXY""#, "123a!NXY"),
        ("QRCODE 40,40,L,4,A,0,\"two\nlines\"", "two\nlines"),
        (r#"DMATRIX 40,40,300,300,c126,x5,"a~]b~~c~d065""#, "a\u{1d}b~cA"),
        (r#"PDF417 40,40,700,300,0,E3,W3,H9,C3,"crate 12""#, "crate 12"),
        ("PDF417 40,40,700,300,0,E2W3L6,a\"b\r\nc", "a\"b\r\nc"),
        (r#"AZTEC 40,40,0,5,"crate 12""#, "crate 12"),
        ("AZTEC 40,40,0,5,0,0,0,1,0,3,a,b", "a,b"),
    ];
    for (command, want) in cases {
        let sample = label(command);
        assert_eq!(sample.findings(), [], "{command}");
        assert_eq!(sample.picture().scan(Some(&sample.fields()[0])).as_deref(), Some(want), "{command}");
    }
}

#[test]
fn options_size_and_place_a_grid() {
    let cases = [
        (r#"QRCODE 200,200,L,4,A,0,J5,"7""#, [158, 158, 84, 84]),
        (r#"QRCODE 200,200,L,9,A,0,J9,X70,"7""#, [137, 137, 63, 63]),
        (r#"DMATRIX 200,200,400,400,x3,r90,16,36,"7""#, [152, 200, 48, 108]),
        (r#"DMATRIX 200,200,400,400,x3,a1,"7""#, [200, 200, 54, 24]),
        (r#"DMATRIX 200,200,25,25,"7""#, [200, 200, 20, 20]),
        (r#"PDF417 0,0,400,100,0,E0,M1,W2,H10,C2,"7""#, [97, 35, 206, 30]),
        (r#"RSS 8,8,"RSS14T",0,2,1,"12345""#, [8, 8, 192, 26]),
    ];
    cases.into_iter().for_each(|(command, want)| assert_dots(&label(command).fields()[0], want));
}

#[test]
fn a_maxicode_puts_the_address_first() {
    assert_eq!(label(r#"MAXICODE 8,8,2,1,840,02134,0042,"box""#).contents(), ["021340042\u{1d}840\u{1d}001\u{1d}box"]);
    assert_eq!(label("MAXICODE 8,8,4,L3,a\"b").contents(), ["a\"b"]);
}

#[test]
fn an_itf_14_gets_one_check_digit() {
    for digits in ["1540014128876", "15400141288763"] {
        assert_eq!(label(format!("BARCODE 40,40,\"ITF14\",80,0,0,2,5,\"{digits}\"")).contents(), ["15400141288763"]);
    }
}

#[test]
fn a_line_feed_has_two_escapes() {
    assert_eq!(label(r#"QRCODE 40,40,M,4,A,0,"a\[L]b\[A]c""#).contents(), ["a\nb\nc"]);
}
