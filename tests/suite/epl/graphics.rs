//! Direct and stored graphics, and downloaded fonts.

use super::{assert_dots, assert_findings, form, label};
use crate::support::job;

/// 16 by 2 dots: the left half of the first row is black, and the right half of the second.
fn stored(name: &str) -> Vec<u8> {
    let mut pcx = vec![0; 128];
    pcx[..12].copy_from_slice(&[10, 5, 1, 1, 0, 0, 0, 0, 15, 0, 1, 0]);
    pcx[65..67].copy_from_slice(&[1, 2]);
    pcx.extend([0, 0xC1, 0xFF, 0xC1, 0xFF, 0]);
    [format!("GK\"{name}\"\nGM\"{name}\"{}\n", pcx.len()).as_bytes(), &pcx, b"\n"].concat()
}

#[test]
fn direct_rows_are_black_where_they_are_0_whatever_leads_them() {
    for lead in [",", "\n", "\r\n"] {
        let picture = job("epl", [format!("N\nGW8,4,2,2{lead}").as_bytes(), b"\x0f\xff\n\"\nP1\n"].concat()).picture();
        let row = |y| (8..24).map(|x| if picture.is_black(x, y) { '#' } else { '.' }).collect::<String>();
        assert_eq!([row(4), row(5)], ["####............", "####.#.###.###.#"]);
    }
}

#[test]
fn a_page_sent_row_by_row_is_one_picture() {
    let fields = label("GW8,4,1,1\n\0\nGW8,5,1,1\n\0\nGW8,20,1,1\n\0").fields();
    assert_eq!(fields.len(), 1);
    assert_dots(&fields[0], [8, 4, 8, 17]);
}

#[test]
fn a_stored_graphic_keeps_its_name_and_is_sent_once() {
    let sample = job("epl", [stored("M-1"), label("GG40,8,\"M-1\"").bytes.repeat(2)].concat());
    let picture = sample.picture();
    assert_eq!([(40, 8), (48, 8), (40, 9), (48, 9)].map(|(x, y)| picture.is_black(x, y)), [true, false, false, true]);
    let written = sample.convert("epl");
    assert_eq!(["GM\"M-1\"", "GG40,8,\"M-1\""].map(|command| written.spelt().matches(command).count()), [1, 2]);
    assert!(written.picture() == picture);
    let deleted = job("epl", [stored("M"), b"GK\"*\"\n".into(), label("GG40,8,\"M\"").bytes].concat());
    assert_findings(&deleted, &[("missing-image", "GG40,8,\"M\"")]);
}

#[test]
fn a_variable_can_name_a_graphic() {
    let sample = job("epl", [stored("SUN"), form("V00,8,N,\"\"\nGG8,8,V00", "?\nSUN\nP1").bytes].concat());
    assert_eq!(sample.fields()[0].name.as_deref(), Some("SUN"));
}

#[test]
fn a_downloaded_font_gives_its_size_and_stays_within_epl() {
    let font = [&b"ES\"a\"\x01\x00\x10"[..], b"0\x0c\x01", &[b'\n'; 16]].concat();
    let sample = job("epl", [font.clone(), label("A8,8,0,a,1,2,N,\"000\"").bytes].concat());
    assert_findings(&sample, &[]);
    assert_dots(&sample.fields()[0], [8, 8, 36, 32]);
    let written = sample.convert("epl");
    assert!(written.bytes.windows(font.len()).any(|bytes| bytes == font) && written.spelt().contains("A8,8,0,a,1,2,N"));
}
