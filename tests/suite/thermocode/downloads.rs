use super::{TEXT, assert_findings, assert_prints, commands, download, joined, label};
use crate::support::{Sample, assert_box};

const MONO: &[u8] = include_bytes!(concat!(env!("OUT_DIR"), "/mono.ttf"));

/// 16 x 3 dots: a full row, a short one, and an empty one.
const FLAG: &[u8] = b"\x00\x02\xff\xff\x00\x01\xc0\x00\x00";
const FLAG_DOTS: [&str; 3] = ["################", "##..............", "................"];

fn dots(sample: &Sample, label: usize) -> Vec<String> {
    let picture = sample.pictures().remove(label);
    (60..63).map(|y| (120..136).map(|x| if picture.is_black(x, y) { '#' } else { '.' }).collect()).collect()
}

fn placing(scale_and_turn: &str) -> Vec<u8> {
    label(&format!("WFlag      0120·0060·{scale_and_turn}")).bytes
}

#[test]
fn a_global_graphic_is_rows_with_counts() {
    for header in ["GVFlag      0016·0003·0·00009", "GVFlag 0016·0003·0·0009", "GVFlag      0016·0003·0·000009"]
    {
        let sample = joined(&[download(header, FLAG), placing("00")]);
        assert_eq!(dots(&sample, 0), FLAG_DOTS);
        assert_eq!(sample.fields()[0].name.as_deref(), Some("Flag"));
        assert_findings(&sample, &[]);
    }
    assert_eq!(
        dots(&joined(&[b"\x1b0GVFlag      00160003000009\r\x1b".to_vec(), FLAG.to_vec(), placing("00")]), 0),
        FLAG_DOTS
    );
}

#[test]
fn a_size_of_0_or_without_the_row_counts_is_mended() {
    for size in ["00000", "00003"] {
        let sample = joined(&[download(&format!("GVFlag      0016·0003·0·{size}"), FLAG), placing("00")]);
        assert_eq!(dots(&sample, 0), FLAG_DOTS);
        assert_eq!(sample.findings()[0].0, "assumed");
    }
}

#[test]
fn a_graphic_is_scaled_and_turned() {
    let placed = |how| joined(&[download("GVFlag      0016·0003·0·00009", FLAG), placing(how)]).fields().remove(0);
    assert_box(&placed("10"), [10.0, 5.0, 32.0 / 12.0, 0.5], 0.001);
    assert_box(&placed("21"), [9.0, 5.0, 1.0, 64.0 / 12.0], 0.001);
}

#[test]
fn a_local_graphic_hides_a_global_one_and_its_update_is_stored() {
    let sample = joined(&[
        download("GVFlag_2027A0008·0001·0·00002", b"\x00\x00"),
        commands("FA"),
        download("VFlag_2027A0016·0003·0·00009", FLAG),
        commands("WFlag_2027A0120·0060·00\nK\nSA\nGP"),
        download("UVFlag_2027A0016·0001·0·00003", b"\x00\x01\x81"),
        commands("GP\nSA\nGP"),
    ]);
    assert_eq!(dots(&sample, 0), FLAG_DOTS);
    assert_eq!([&dots(&sample, 1)[0], &dots(&sample, 2)[0]], ["#......#........"; 2]);
}

#[test]
fn style_1_is_read_if_it_is_a_pcx_file() {
    let mut file = vec![0; 128];
    file[..12].copy_from_slice(&[10, 5, 1, 1, 0, 0, 0, 0, 15, 0, 2, 0]);
    (file[65], file[66]) = (1, 2);
    file.extend([0xc2, 0x00, 0x3f, 0xc1, 0xff, 0xc2, 0xff]);
    assert_eq!(dots(&joined(&[download("GVFlag      0016·0003·1·00135", &file), placing("00")]), 0), FLAG_DOTS);
    for style in ["1", "2", "3"] {
        let sample = joined(&[download(&format!("GVFlag      0016·0003·{style}·00009"), FLAG)]);
        assert_findings(&sample, &[("unsupported", style)]);
    }
}

#[test]
fn a_graphic_that_was_not_sent_keeps_its_name() {
    let sample = joined(&[placing("00")]);
    assert_eq!((sample.fields()[0].name.as_deref(), sample.findings()[0].0.as_str()), (Some("Flag"), "missing-image"));
}

#[test]
fn a_downloaded_font_gives_text_its_advances_until_it_is_deleted() {
    let text = label("THouse     ·0120·0240·18·000·iiii").bytes;
    for header in [format!("AHouse     00{:06}", MONO.len()), format!("HHouse          3{:06}", MONO.len())] {
        let sample = joined(&[download(&header, MONO), text.clone(), commands("DA"), text.clone()]);
        let widths: Vec<_> = sample.labels().iter().map(|label| (label.fields[0].width_mm * 10.0).round()).collect();
        // An `i` takes 0.6 of the em in the monospaced face and 0.222 in Arial, and the em is 6.35 mm.
        assert_eq!(widths, [152.0, 56.0]);
        assert_findings(&sample, &[]);
    }
}

#[test]
fn a_bitmap_font_gets_a_stand_in_and_is_passed_on() {
    let font = download("AHouse     12000004", b"\x1b)s0");
    let sample = joined(&[font.clone(), label("THouse     ·0120·0240·12·000·Fig").bytes]);
    assert_findings(&sample, &[("bad-image", "\x1b0AHouse     12000004")]);
    assert!(sample.convert("thermocode").bytes.starts_with(&font));
}

#[test]
fn a_type_a_variable_shows_a_file() {
    let format =
        label(&format!("EDoc Arecipe01\nETail 0!\nB20·0165·0009·13·6·0·0·1·00·00·01·04·~Doc~~Tail~\n{TEXT}~Doc~"));
    for header in ["Hrecipe01 9000006", "Hrecipe01       9000006", "Hrecipe01       9000006000006"] {
        assert_prints(&joined(&[download(header, b"0 nuts"), format.bytes.clone()]), &["0 nuts!|0 nuts"]);
    }
    assert_findings(&format, &[("undefined-name", "recipe01")]);
}

#[test]
fn a_download_without_its_data_does_not_swallow_the_commands_after_it() {
    let sample =
        joined(&[commands("AHouse      0041230\nGVFlag   02000200000000"), label(&format!("{TEXT}Fig")).bytes]);
    assert_eq!(sample.contents(), ["Fig"]);
    assert_findings(
        &sample,
        &[("bad-image", "\x1b0AHouse      0041230"), ("bad-image", "\x1b0GVFlag   02000200000000")],
    );
}

#[test]
fn data_that_ends_early_is_an_error() {
    let header = "GVFlag      00160004000009";
    let marked = format!("\x1b0{header}");
    assert_findings(&joined(&[download(header, FLAG)]), &[("bad-image", &marked)]);
    assert_findings(&joined(&[download(header, &FLAG[..5])]), &[("unfinished", &marked)]);
}
