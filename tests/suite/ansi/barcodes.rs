//! The bar code styles, their parameters and their delimiters.

use labelconv::Severity;

use super::{ansi, assert_extent, found, places, spelt};
use crate::support::{Sample, codes};

fn symbol(parameters: &str, data: &str) -> Sample {
    ansi(&format!("«{parameters}}}«3t{data}«0t\r\n"))
}

/// The style, what is sent, the symbology and what it holds, and what the independent decoder returns if it has it.
const STYLES: [(u32, &str, &str, &str, Option<&str>); 20] = [
    (0, "0841736", "itf", "00841736", Some("00841736")),
    (1, "9051", "industrial25", "9051", None),
    (2, "9051", "matrix25", "9051", None),
    (3, "9051", "iata25", "9051", None),
    (4, "BIN 7", "code39", "BIN 7", Some("BIN 7")),
    (5, "9638507", "ean8", "96385074", Some("96385074")),
    (6, "5901234123457", "ean13", "5901234123457", Some("5901234123457")),
    (7, "12-48", "code11", "12-48", None),
    (9, "40156", "codabar", "A40156A", Some("40156")),
    (10, "40156", "codabar", "B40156B", None),
    (11, "40156", "codabar", "C40156C", None),
    (12, "40156", "codabar", "D40156D", None),
    (12, "b40156*", "codabar", "B40156C", None),
    (13, "03600029145", "upca", "036000291452", Some("036000291452")),
    (14, "4210000526", "upce", "04252614", Some("04252614")),
    (15, "TEST93+6", "code93", "TEST93", Some("TEST93")),
    (16, "Row 4,b", "code128", "Row 4,b", Some("Row 4,b")),
    (19, "80523", "msi", "80523", None),
    (50, "55555-1237", "postnet", "5555512372", None),
    (50, "902108", "postnet", "902108", None),
];

#[test]
fn every_style_is_read_scans_and_is_written_back() {
    for (style, sent, name, data, decoded) in STYLES {
        let source = symbol(&format!("{style};3;0"), sent).size("70x15mm");
        assert_eq!(found(&source), [""; 0], "{style}");
        let fields = source.fields();
        assert_eq!((fields[0].symbology, fields[0].data.as_deref()), (Some(name), Some(data)));
        if decoded.is_some() {
            assert_eq!(source.picture().scan(None).as_deref(), decoded);
        }
        assert_eq!(format!("{:?}", source.convert("ansi").fields()), format!("{fields:?}"));
    }
}

#[test]
fn densities_match_the_manuals_characters_to_the_inch() {
    for (style, per_inch) in
        [(0, 6.857), (1, 4.3), (2, 6.0), (3, 4.3), (4, 3.78), (7, 6.0), (9, 5.05), (16, 11.07), (19, 3.8)]
    {
        let width = |data: &str| symbol(&format!("{style};;0"), data).fields()[0].width_mm;
        let measured = 4.0 * 25.4 / (width("12345678") - width("1234"));
        assert!((measured / per_inch - 1.0).abs() < 0.03, "{style}: {measured}");
    }
}

#[test]
fn widths_round_down_to_even_and_parameters_last_until_changed() {
    // One character between start and stop: 9 wide elements and 20 narrow.
    let cases = [
        ("4;9;0", 20 * 12 + 9 * 36, 540),
        ("4;6;0;5;11;4;10", 20 * 24 + 9 * 60, 360),
        ("4;6;0;1;8;1;4", 20 * 12 + 9 * 24, 360),
        ("4;6;0}«;;;;;;;;;;;;5", 564, 150),
        ("4;6;0;;;;;;;;;;5}«;;;;;;;;;;;;0", 564, 360),
        ("4;6;0}«;121", 564, 540),
    ];
    for (parameters, width, height) in cases {
        assert_extent(&symbol(parameters, "7").fields()[0], [180, 0, width, height]);
    }
    assert_extent(&symbol("", "7").fields()[0], [180, 0, 564, 540]);
    let ink = |parameters: &str, area| symbol(parameters, "7").size("40x30mm").picture().inked(area);
    assert!(ink("", [6.0, 19.1, 21.0, 2.4]) == 0.0 && ink("", [6.0, 21.6, 21.0, 2.5]) > 0.0);
    assert_eq!(ink(";;0", [6.0, 19.1, 21.0, 9.0]), 0.0);
    assert_eq!(found(&symbol("4;9;0;2;8;4;8", "7")), ["approximated 7"]);
}

#[test]
fn delimiters_leave_half_an_inch_and_their_own_width() {
    // Two digits of Interleaved 2 of 5 are 27 modules, or 324 decipoints.
    let cases = [
        ("«0;3;0}«3t12,34", "12@180,0 34@864,0"),
        ("«0;3;0}«3t12 34", "12@180,0 34@936,0"),
        ("«0;3;0}«3t12\t34", "12@180,0 34@936,0"),
        ("«0;3;0}«3t12«0a34", "12@180,0 34@864,0"),
        ("«0;3;0}«3t12«502a34", "12@180,0 34@1368,0"),
        ("«0;3;0}«300;600;900u\r«3t12\t34", "12@180,0 34@1080,0"),
        ("«4;3;0}«3t*A**B*", "A@180,0 B@1104,0"),
        ("«0;3;0}«3t12\x0fa\x0e34", "a@684,0 12@180,0 34@936,0"),
    ];
    for (job, want) in cases {
        assert_eq!(places(&ansi(job)), [want]);
    }
    assert_eq!(symbol("16", "A\x1dB").contents(), ["A\x1dB"]);
}

#[test]
fn the_next_line_is_below_the_symbol() {
    assert_eq!(places(&ansi("«4;6;0}«3tA«0t\r\nnext")), ["next@0,480 A@180,0"]);
    assert_eq!(places(&ansi("«4;6;1}«3tA«0t\r\nnext")), ["next@0,552 A@180,0"]);
    assert_eq!(places(&ansi("«4;6;1}«3tA«0t«100;2000fnext")), ["next@2000,100 A@180,0"]);
}

#[test]
fn a_turned_symbol_is_five_sixths_as_long_and_its_neighbour_is_to_its_right() {
    let source = ansi("«4;6;0;;;;;;2}«720u\r«3tA\tB«0t\r\nnext").size("50x35mm");
    let fields = source.fields();
    assert_extent(&fields[0], [0, 150 + 470 + 150 + 120, 288, 90]);
    assert_extent(&fields[1], [0, 150, 360, 470]);
    assert_extent(&fields[2], [720, 150, 360, 470]);
    assert_eq!((fields[2].rotation, source.picture().scan(Some(&fields[2])).as_deref()), (270, Some("B")));
}

#[test]
fn a_symbol_with_a_null_character_stays_in_ansi_and_is_refused_elsewhere() {
    let source = symbol("4;6;0", "bin");
    assert_eq!(found(&source), ["invalid-barcode bin"]);
    assert_eq!(source.fields()[0].symbology, Some("faulty"));
    assert!(spelt(&source.convert("ansi")).contains("«4;6;0;2;6;2;6;;1;1;;;0}«0;0f«3tbin«0t"));
    assert_eq!(codes(&source.try_convert("zpl").1, Severity::Error), ["no-counterpart"]);
}

#[test]
fn wrong_checks_are_reported() {
    assert_eq!(found(&symbol("15", "TEST93AA")), ["wrong-check-digit TEST93AA"]);
    assert_eq!(found(&symbol("6", "5901234123450")), ["wrong-check-digit 5901234123450"]);
    assert_eq!(found(&symbol("14", "4212345526")), ["invalid-barcode 4212345526"]);
    let postnet = symbol("50", "902100");
    assert_eq!((found(&postnet), postnet.contents()), (vec!["wrong-check-digit 902100".into()], vec!["♦".into()]));
}

#[test]
fn code_128_takes_handshaking_codes_as_data() {
    let sample = ansi("«16}«3tA\x03B\x07C\x13D\0«0t");
    assert_eq!(sample.picture().scan(sample.fields().first()).as_deref(), Some("A\x03B\x07C\x13D"));
    assert_eq!(super::found(&sample), ["assumed \0"]);
}
