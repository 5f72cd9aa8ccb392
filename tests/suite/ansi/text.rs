//! Pitches, renditions, character sets and large text.

use super::{ansi, assert_extent, found, places};

#[test]
fn the_spacing_sets_the_pitch_and_double_width_doubles_it() {
    for (modes, width) in
        [("", 288), ("«;45 G", 180), ("«;120 G", 480), ("«;60 G«5m", 480), ("«5m«25m", 288), ("«5m«m", 288)]
    {
        assert_extent(&ansi(&format!("{modes}WIDE")).fields()[0], [0, 0, width, 90]);
    }
    for modes in ["«6m", "«>1h"] {
        assert!(ansi(&format!("{modes}ill")).fields()[0].width_mm < 4.0);
    }
    assert_extent(&ansi("«6m«26mill").fields()[0], [0, 0, 216, 90]);
}

#[test]
fn renditions_change_the_print() {
    let picture = |modes: &str| ansi(&format!("{modes}Net")).size("20x10mm").picture();
    let ink = |modes: &str| picture(modes).inked([0.0, 0.0, 10.0, 5.0]);
    assert!(ink("«1m") > ink("") && ink("«4m") > ink(""));
    assert!(picture("«16m") != picture(""));
    assert!(picture("«1;4m«22;24m") == picture("") && picture("«16;1m«0m") == picture("«16m"));
    assert_eq!(found(&ansi("«31mNet«30m")), ["dropped «31m"]);
}

#[test]
fn national_sets_replace_twelve_characters() {
    let sets = [
        (0, "#$@[\\]^`{|}~"),
        (1, "#$§ÄÖÜ^`äöüß"),
        (2, "£$à°ç§^`éùè¨"),
        (6, "£$§°çé^ùàòèì"),
        (7, "£$@[\\]^`{|}~"),
        (8, "₧$@¡Ñ¿^`¨ñ}~"),
        (9, "#$@ÆØÅ^`æøå~"),
        (16, "#¤ÉÄÖÅÜéäöåü"),
        (3, "#$@[\\]^`{|}~"),
    ];
    for (number, want) in sets {
        assert_eq!(ansi(&format!("«1x«{number}x#$@[\\]^`{{|}}~")).contents(), [want]);
    }
}

#[test]
fn the_upper_half_is_code_page_437_and_delete_is_a_space() {
    assert_eq!(ansi("A\u{a4}o\x7f\u{ac}").contents(), ["Año ¼"]);
    assert_eq!(crate::support::job("ansi", "<ESC>[0mCafé").contents(), ["Café"]);
    assert_eq!(found(&ansi("Caf\u{82}")), ["wrong-encoding \u{fffd}"]);
}

#[test]
fn expanded_text_grows_up_from_the_baseline_and_feeds_further() {
    let source = ansi("«720d«350;350 BUp\r\n«0tnext");
    assert_extent(&source.fields()[0], [0, 720 + 70 - 210, 432, 270]);
    assert_extent(&source.fields()[1], [0, 1080, 288, 90]);
    // The height follows the width, up to eight times.
    assert_extent(&ansi("«720d«200;1200 B«0t«2tX").fields()[0], [0, 230, 576, 720]);
    assert_extent(&ansi("«200;200 B«25mX").fields()[0], [0, 0, 72, 90]);
}

#[test]
fn oversized_text_hangs_from_the_cursor_and_has_a_height_of_its_own() {
    for mode in ["«1t", "«1|", "«3|"] {
        assert_extent(&ansi(&format!("«1;5m«300;100f«1200;590 B{mode}Go")).fields()[0], [100, 300, 720, 1080]);
    }
    assert_eq!(places(&ansi("«500;500 B«1|A\r\nB«600eC«0|D")), ["A@0,0 B@0,25 C@360,625 D@720,625"]);
    assert_eq!(ansi("«1x«1t[\u{a4}]").contents(), ["ÄÜ"]);
}

#[test]
fn shift_in_and_shift_out_pause_and_resume_the_selected_mode() {
    let fields = ansi("«300;300 B«1tA\x0fb\x0eC«0t\x0ed").fields();
    assert_eq!(fields.iter().map(|field| field.height_mm > 9.0).collect::<Vec<_>>(), [true, false, true, false]);
}

#[test]
fn sideways_characters_follow_each_other_as_lines_and_join_into_words_down_the_form() {
    let fields = ansi("«100;200f«500;400 B«2|PN\r«240e«200`UO«0t").fields();
    let words: Vec<_> = fields.iter().map(|field| (field.text.as_deref().unwrap(), field.rotation)).collect();
    assert_eq!(words, [("UP", 270), ("ON", 270)]);
    assert_extent(&fields[0], [200, 100, 540, 480]);
    assert_extent(&fields[1], [200 + 540 + 180, 100, 540, 480]);
}
