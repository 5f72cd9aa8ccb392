//! Fonts, symbol sets, justification and paint modes.

use super::{assert_survives, found, label, raw_label};
use crate::support::{assert_box, job};

#[test]
fn points_name_the_numbered_sizes() {
    for (named, numbered) in [("A06", "001"), ("A18", "006"), ("A48", "010"), ("C10", "003")] {
        let [named, numbered] = [named, numbered].map(|size| label(&format!("1911{size}00500010Fig")));
        assert!(named.pictures() == numbered.pictures());
        assert_survives(&named);
    }
}

#[test]
fn a_scalable_font_has_a_height_and_then_a_width() {
    // Helvetica's H is 0.722 em wide, and the cell 1.117 em high.
    let sample = label("1911S010100005000800040HH");
    assert_box(&sample.fields()[0], [12.7, 34.6 - 11.17, 2.0 * 0.722 * 5.0, 11.17], 0.03);
    assert_survives(&sample);
    // 36 of 72.307 points to the inch are 101 dots.
    assert!(label("1911S0101000050P036P036H").pictures() == label("1911S010100005001010101H").pictures());
    assert!(label("1911S000100005000800040HH").fields()[0].width_mm < 6.5);
}

#[test]
fn a_downloaded_font_is_measured_and_sent_on() {
    let file = include_bytes!(concat!(env!("OUT_DIR"), "/mono.ttf"));
    let header = format!("\x01D\r\x02iDT52Mono\r{:08X}", file.len());
    let sample = job("dpl", [header.as_bytes(), file, &raw_label(b"1911S520100005000800080iiii").bytes].concat());
    assert_eq!(found(&sample), [""; 0]);
    assert!((sample.fields()[0].width_mm - 4.0 * 6.0).abs() < 0.05);
    assert!(sample.convert("dpl").bytes.starts_with(header.as_bytes()));
    assert_survives(&sample);
}

#[test]
fn the_size_of_courier_is_a_guess() {
    let sample = label("1:1100000500050fifteen letters");
    assert_eq!(found(&sample), ["assumed"]);
    assert!((sample.fields()[0].width_mm - 25.4).abs() < 1.0);
    assert_eq!(sample.convert("cdl").contents(), ["fifteen letters"]);
}

#[test]
fn attributes_act_on_scalable_fonts() {
    let with = |attributes: &str| label(&format!("{attributes}\n1911S010100005000800080mini"));
    assert!(with("FB+").fields()[0].width_mm > with("FB+\nFB-").fields()[0].width_mm * 1.1);
    assert!(with("FI+").pictures() != with("").pictures());
    assert_survives(&with("FB+\nFI+"));
    let fields = with("FU+").fields();
    assert_box(&fields[0], [12.7, 33.54, fields[1].width_mm, 0.53], 0.03);
    assert_eq!(label("FU+\n121100000100010mini").fields().len(), 1);
}

#[test]
fn symbol_sets_decode_scalable_text_only() {
    let cases: [(&str, &[u8], &str); 6] = [
        ("PM", b"\x82", "é"),
        ("W1", b"\x80", "€"),
        ("E2", b"\xa3\xf3d\xbc", "Łódź"),
        ("ER", b"\xb6", "Ж"),
        ("E7", b"\xd9", "Ω"),
        ("U8", "ŁЖ".as_bytes(), "ŁЖ"),
    ];
    for (set, bytes, text) in cases {
        let sample =
            raw_label(&[b"yS", set.as_bytes(), b"\r121100000100010\x82\r1911S0101000050P012P012", bytes].concat());
        assert_eq!((sample.contents(), found(&sample)), (vec![format!("é|{text}")], vec![]));
        assert_survives(&sample);
    }
    assert_eq!(found(&label("ySW1\n1911S0101000050P012P012é")), ["wrong-encoding"]);
}

#[test]
fn justification_moves_the_anchor_along_the_text() {
    // Four characters of font 2 are 48 dots wide and 18 high.
    for (side, left) in [("L", 50.8), ("C", 47.8), ("R", 44.8)] {
        let sample = label(&format!("J{side}\n121100001000200FIGS"));
        assert_box(&sample.fields()[0], [left, 32.35, 6.0, 2.25], 0.01);
    }
    assert_box(&label("JR\n221100001000200FIGS").fields()[0], [50.8, 28.6, 2.25, 6.0], 0.01);
}

#[test]
fn m_toggles_mirroring() {
    let stem =
        |commands: &str| label(&format!("{commands}\n164400000500050L")).picture().inked([12.7, 17.0, 7.0, 20.0]);
    assert!(stem("") > 0.3 && stem("M") < 0.05 && stem("M\nM") == stem(""));
}

#[test]
fn opaque_and_inverse_text_have_their_cells_painted() {
    // The cell of the space is 4.5 by 8 mm.
    let space = [17.2, 39.3, 4.5, 8.0];
    let inked = |commands: &str| label(&format!("{commands}\n161100000500050A B")).picture().inked(space);
    let bar = "1X1100000500050L100050";
    assert_eq!([inked(&format!("{bar}\nA2")), inked(&format!("{bar}\nA3"))], [1.0, 0.0]);
    assert_eq!([inked("A5"), inked(&format!("{bar}\nA5"))], [1.0, 0.0]);
    let inverse = label("A5\n161100000500050A B");
    assert!((0.3..0.8).contains(&inverse.picture().inked([12.7, 39.3, 4.5, 8.0])));
    for sample in [inverse, label(&format!("{bar}\nA3\n161100000500050A B"))] {
        assert!(sample.convert("cdl").pictures() == sample.pictures());
    }
}
