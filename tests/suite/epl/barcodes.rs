//! The types of `B` and `b`, read by an independent decoder wherever it knows them.

use super::{assert_dots, label};

const DECODED: [(&str, &str, &str); 20] = [
    ("3", "\"PEAR-7\"", "PEAR-7"),
    ("3C", "\"AB\"", "ABL"),
    ("9", "\"PEAR 93\"", "PEAR 93"),
    ("1", "\"Pear 123456\"", "Pear 123456"),
    ("1A", "\"PEAR\"", "PEAR"),
    ("1B", "\"123456\"", "123456"),
    ("1C", "\"123456\"", "123456"),
    ("1D", "\"RR47312482DE\"", "RR473124829DE"),
    ("0", "\"34012345000000001\"", "00340123450000000017"),
    ("K", "\"A40156B\"", "40156"),
    ("E80", "\"9638507\"", "96385074"),
    ("E30", "\"590123412345\"", "5901234123457"),
    ("UA0", "\"03600029145\"", "036000291452"),
    ("UE0", "\"425261\"", "04252614"),
    ("2", "\"12345678\"", "12345678"),
    ("2C", "\"1234567\"", "12345670"),
    ("2D", "\"1234567\"", "12345670"),
    ("2U", "\"1540014128876\"", "15400141288763"),
    ("2G", "\"56310243031\"", "563102430313"),
    ("R14", "\"2001234567890\"", "20012345678909"),
];

#[test]
fn linear_types_scan_as_read_and_as_written() {
    for (kind, data, want) in DECODED {
        let sample = label(&format!("B80,80,0,{kind},2,5,100,N,{data}"));
        let scan = sample.picture().scan(None).unwrap_or_default();
        assert!(scan.ends_with(want), "{kind}: {scan}");
        let written = sample.convert("epl");
        assert!(written.picture() == sample.picture() && written.spelt().contains("\nB80,80,"), "{kind}");
    }
}

#[test]
fn the_other_types_hold_their_data() {
    let cases = [
        ("3", "\"a+b\"", "a+b"),
        ("1E", "\"10AB\x062112\"", "10AB\x1d2112"),
        ("1", "FCN1\"10AB\"FCN1\"2112\"", "10AB\x1d2112"),
        ("E35", "\"59012341234552495\"", "5901234123457|52495"),
        ("UA2", "\"03600029145212\"", "036000291452|12"),
        ("P", "\"12345-6789\"", "1234567895"),
        ("L", "\"80523\"", "805234"),
    ];
    for (kind, data, want) in cases {
        let sample = label(&format!("B80,80,0,{kind},2,5,100,B,{data}"));
        assert_eq!(sample.contents(), [want]);
        assert!(kind == "P" || sample.convert("epl").contents() == [want], "{kind}");
    }
}

#[test]
fn bars_take_their_widths_and_turn_about_their_position() {
    // Three characters of 6 narrow and 3 wide elements, and two gaps.
    assert_dots(&label("B80,40,0,3,2,5,60,N,\"A\"").fields()[0], [80, 40, 85, 60]);
    // A start, four characters and a check of 11 modules, and a stop of 13.
    assert_dots(&label("B80,40,1,1B,2,2,60,N,\"1234\"").fields()[0], [20, 40, 60, 158]);
    assert_dots(&label("B80,40,0,1,2,2,60,N,\"1234\"").fields()[0], [80, 40, 114, 60]);
}

#[test]
fn two_dimensional_codes_scan_and_take_their_options() {
    let cases = [
        ("Q,\"PLUM\"", [80, 40, 63, 63]),
        ("Q,m2s5eHiM\"APLUM\"", [80, 40, 105, 105]),
        ("Q,iM,\"B0004PLUM\"", [80, 40, 63, 63]),
        ("D,\"PLUM\"", [85, 45, 60, 60]),
        ("D,c32,r8,h4,\"PLUM\"", [84, 44, 128, 32]),
        ("A,d6,e102,\"PLUM\"", [80, 40, 114, 114]),
        ("P,600,300,f0,x2,y8,r6,l2,s1,\"PLUM\"", [80, 40, 206, 48]),
        ("P,406,148,x2,y8,r6,l2,s1,\"PLUM\"", [180, 90, 206, 48]),
        ("P,300,400,f0,x2,y8,r6,l2,s1,o1,\"PLUM\"", [80, 40, 48, 206]),
    ];
    for (parameters, want) in cases {
        let sample = label(&format!("b80,40,{parameters}"));
        assert_dots(&sample.fields()[0], want);
        assert_eq!(sample.picture().scan(Some(&sample.fields()[0])).as_deref(), Some("PLUM"), "{parameters}");
        assert!(sample.convert("epl").picture() == sample.picture(), "{parameters}");
    }
}

#[test]
fn a_pdf417_narrows_its_modules_to_fit() {
    assert_eq!(label("b0,0,P,400,400,f0,\"PLUM\"").fields()[0].width_mm, 86.0 * 4.0 / 8.0);
}

#[test]
fn a_maxicode_puts_its_address_first() {
    let cases = [("\"001,840,10045,2233,Dock 4\"", "100452233\x1d840\x1d001\x1dDock 4"), ("m4,\"1,2,3,4\"", "1,2,3,4")];
    for (parameters, want) in cases {
        let sample = label(&format!("b80,40,M,{parameters}"));
        assert_eq!([sample.contents(), sample.convert("epl").contents()], [[want]; 2]);
    }
}

#[test]
fn a_qr_code_hides_what_is_under_it_and_an_inverse_symbol_has_a_black_rim() {
    let symbol = "b80,80,Q,s6,\"PLUM\"";
    assert!(label(&format!("LO90,90,100,100\n{symbol}")).picture() == label(symbol).picture());
    let picture = label("b72,72,D,h8,v,\"PLUM\"").picture();
    assert_eq!([picture.inked([9.0, 10.0, 1.0, 12.0]), picture.inked([10.0, 10.0, 1.0, 12.0])], [1.0, 0.0]);
}

#[test]
fn an_itf_14_gets_one_check_digit() {
    for digits in ["1540014128876", "15400141288763"] {
        assert_eq!(label(&format!("B40,40,0,2U,2,5,80,N,\"{digits}\"")).contents(), ["15400141288763"]);
    }
}

#[test]
fn matrix_2_of_5_is_read_but_not_written() {
    let sample = label("B40,40,0,2M,2,5,80,N,\"2291\"");
    assert_eq!(sample.contents(), ["2291"]);
    assert!(sample.convert("epl").spelt().contains("GW40,40,"));
}
