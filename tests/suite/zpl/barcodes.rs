//! Each bar code is drawn, scanned, and scanned again after it is written anew.

use super::{assert_dots, assert_findings, label};
use crate::support::Sample;

fn symbol(commands: &str) -> Sample {
    label(&format!("^BY2,3,10^FO80,80{commands}^FS"))
}

#[test]
fn symbols_scan_as_their_data_asks() {
    let cases = [
        ("^BCN,80^FDLot 7>0>=", "Lot 7>~"),
        ("^BCR,80^FD>;123456>6ab>73334", "123456abAB"),
        ("^BCN,80^FD>;12D34", "1234"),
        ("^BCN,80,Y,N,Y^FD>;>80012345678901234567", "00123456789012345675"),
        ("^BCN,80,Y,N,N,U^FD001234567890123456", "00123456789012345606"),
        ("^BCN,80,Y,N,N,A^FDab123456", "ab123456"),
        ("^BCN,80,Y,N,N,D^FD(01) 0400638133393 0(10)A1", "010400638133393110A1"),
        ("^BCN,80^FD>:a>473b", "a\tb"),
        ("^BCN,80^FD>93334>4a35", "ABaC"),
        ("^B9N,80^FD0425261", "04252614"),
        ("^B3N,Y,80^FDcode39", "CODE39W"),
        ("^BLN,80^FDCODE39", "CODE39W"),
        ("^BAN,80^FDA)B", "Ab"),
        ("^B2I,80,Y,N,Y^FD1234567", "12345670"),
        ("^BEN,80^FD4006381333930", "4006381333931"),
        ("^B8B,80^FD9638507", "96385074"),
        ("^BUN,80^FD03600029145", "036000291452"),
        ("^B9N,80^FD4210000526", "04252614"),
        ("^BKN,N,80,Y,N,B,C^FD40156", "40156"),
        ("^BQN,2,4^FDHA,fig, plum", "fig, plum"),
        ("^BQN,2,4^FDLM,B0003a,b", "a,b"),
        ("^BQN,2,4^FDD01010C,LM,N012,AAB,B0002cd", "012ABcd"),
        ("^BXN,5,200,,,,#^FDa##b#d065#M", "a#bA\r"),
        ("^BXN,5,200,,,,,2^FDwide one", "wide one"),
        ("^B7N,6,3,4^FDa\\&b\\\\", "a\r\nb\\"),
        ("^BON,5,N,203^FH^FDx_1Dy", "x\x1dy"),
    ];
    for (commands, want) in cases {
        let source = symbol(commands);
        let output = source.convert("zpl");
        assert_eq!(output.fields()[0].data, source.fields()[0].data, "{commands}");
        for sample in [source, output] {
            let scanned = sample.picture().scan(sample.fields().first());
            assert_eq!(
                scanned.as_deref().map(|text| text.trim_start_matches('0')),
                Some(want.trim_start_matches('0')),
                "{commands}"
            );
        }
    }
}

#[test]
fn symbols_that_the_decoder_lacks_keep_their_data_and_their_dots() {
    let cases = [
        ("^BMN,C,80^FD1234", "msi", "123448"),
        ("^B1N,Y,80^FD123-45", "code11", "123-455"),
        ("^BIN,80^FD123", "industrial25", "123"),
        ("^BJN,80^FD123", "iata25", "123"),
        ("^BPN,N,80^FD12A", "plessey", "12A"),
        ("^BSN,80^FD7", "addon2", "07"),
        ("^BZN,40^FD55555", "postnet", "555555"),
        ("^B5N,40^FD12345678901", "planet", "123456789014"),
        ("^BRN,1,2^FD0400638133393", "databar", "0104006381333931"),
        ("^BRN,6,2^FD10AB#2112", "databar-expanded", "10AB\x1d2112"),
        ("^BD2^FD001840152382802hello", "maxicode", "152382802\x1d840\x1d001\x1dhello"),
    ];
    for (commands, symbology, data) in cases {
        let source = symbol(commands);
        let field = &source.fields()[0];
        assert_eq!((field.symbology, field.data.as_deref()), (Some(symbology), Some(data)));
        assert_eq!(source.convert("zpl").fields(), source.fields(), "{commands}");
    }
}

#[test]
fn sizes_come_from_the_bar_code_defaults() {
    // A Code 39 character has three wide and six narrow elements, and a narrow gap.
    assert_dots(&label("^BY3,2.5,70^FO80,80^B3^FDA^FS").fields()[0], [80, 80, 3 * (3 * 7 + 7 * 3) - 3, 70]);
    assert_dots(&label("^BY2,3,70^FT80,200^BC^FDAB^FS").fields()[0], [80, 130, 2 * 57, 70]);
    assert_dots(&label("^BY2,3,70^FO80,80^BQN,2,4^FDMA,1^FS").fields()[0], [80, 150, 84, 84]);
    assert_dots(&label("^BY2,3,70^FO80,80^BXN,,200^FD1^FS").fields()[0], [80, 80, 70, 70]);
}

#[test]
fn what_the_printer_would_change_is_reported() {
    assert_findings(&symbol("^BEN,80^FD4006381333930"), &[("wrong-check-digit", "4006381333930")]);
    assert_findings(&symbol("^BCN,80^FD>;123"), &[("invalid-barcode", ">;123")]);
    assert_findings(&symbol("^BQN,2,4^FDhello"), &[("syntax", "hello")]);
    assert_findings(&symbol("^BCN,80,Y,N,N,D^FD(10)A(21)1"), &[("assumed", "(10)A(21)1")]);
    assert_findings(&symbol("^BXN,4,50^FD1"), &[("unsupported", "^FO80,80^BXN,4,50^FD1")]);
}
