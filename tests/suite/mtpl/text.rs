//! Pitches, styles and character sets.

use super::{COLUMN, LINE, PIN, found, mtpl};
use crate::support::{assert_box, job};

#[test]
fn pitches_and_spacings_set_the_width_of_six_characters() {
    let cases = [
        ("§0w", 24),
        ("§1w", 20),
        ("§2w", 16),
        ("§3w", 14),
        ("§12w", 12),
        ("§5w", 10),
        ("§6w", 8),
        ("§7w", 7),
        ("§11w", 6),
        ("§1 K", 10),
        ("§2 K", 8),
        ("§3 K", 20),
        ("§5y", 10),
        ("§6w§4y", 12),
        ("§;60 G", 10),
        ("§90 g", 15),
        ("§90 g§5w", 10),
        ("§12 \\", 14),
        ("§12 f", 10),
        ("§5p", 17),
        ("§100;67 B", 8),
        ("§240 C", 24),
    ];
    for (command, in_120ths) in cases {
        let sample = mtpl(&format!("{command}§1 X§12yHHHHHH"));
        assert!((sample.fields()[0].width_mm - f64::from(in_120ths) * 1.27).abs() < 0.02, "{command}");
        let is_guess = ["§1 K", "§2 K", "§3 K"].contains(&command);
        assert_eq!(found(&sample), Vec::from_iter(is_guess.then(|| format!("assumed {command}"))), "{command}");
    }
}

/// The first and the last row of pins that an `H` inks.
fn pins(command: &str) -> (usize, usize) {
    let picture = mtpl(&format!("{command}H")).size("10x10mm").picture();
    let rows: Vec<_> = (0..picture.height).filter(|&y| (0..picture.width).any(|x| picture.is_black(x, y))).collect();
    let pin = |y: usize| (y as f64 / picture.dots_per_mm / PIN + 0.25) as usize;
    (pin(rows[0]), pin(rows[rows.len() - 1] + 1))
}

#[test]
fn scripts_are_half_as_high_and_microscript_keeps_the_baseline() {
    assert_eq!(
        ["", "§0z", "§10z", "§1z", "§1z§2z", "§200;200 B"].map(pins),
        [(0, 7), (0, 3), (3, 7), (5, 9), (0, 7), (0, 14)]
    );
}

#[test]
fn the_two_halves_of_double_height_are_one_text() {
    let sample = mtpl("Lot §12zNINE§2z kept\n    §13zNINE§2z\n");
    assert_eq!(sample.contents(), ["Lot|NINE|kept"]);
    assert_box(&sample.fields()[1], [4.0 * COLUMN, 0.0, 4.0 * COLUMN, 18.0 * PIN], 0.02);
    assert_eq!(found(&sample), [""; 0]);
    assert_eq!(found(&mtpl("§12zA\n§13zB")), ["approximated A", "approximated B"]);
}

#[test]
fn each_way_to_bold_is_darker_and_has_its_own_end() {
    let ink = |command: &str| mtpl(&format!("{command}MMMM")).size("12x4mm").picture().inked([0.0, 0.0, 11.0, 3.0]);
    for (on, off) in [("§=z", "§>z"), ("§9w", "§8w"), ("§1m", "§22m"), ("§1;3m", "§m")] {
        assert!(ink(on) > ink("") * 1.15 && ink(&format!("{on}{off}")) == ink(""), "{on}");
    }
    assert!(ink("§=z§9w§8w") > ink("") * 1.15);
}

#[test]
fn underlines_cover_spaces_and_tabs() {
    let bars = |text| mtpl(text).fields().into_iter().filter(|field| field.kind == "shape").collect::<Vec<_>>();
    assert_box(&bars("§10u\n§4mA <HT>B§24mC")[0], [0.0, LINE + 8.0 * PIN, 10.0 * COLUMN, PIN / 2.0], 0.02);
    assert_eq!([bars("§21mA").len(), bars("§53mA§55mB").len()], [2, 1]);
    assert_eq!(bars("§4m§0zA")[0].y_mm, bars("§4mA")[0].y_mm);
}

#[test]
fn proportional_text_is_narrower_and_script_always_is() {
    let width = |command: &str| mtpl(&format!("{command}illicit")).fields()[0].width_mm;
    for command in ["§26m", "§2y", "§16m", "§3;2056 D§13m"] {
        assert!(width(command) < 5.0 * COLUMN, "{command}");
    }
    for command in ["§26m§50m", "§2y§7y", "§15m", "§6;513 D§16m"] {
        assert!((width(command) - 7.0 * COLUMN).abs() < 0.01, "{command}");
    }
}

#[test]
fn character_sets() {
    let cases = [
        ("<ESC>(K[|~<ESC>(A#<ESC>(B#", "Äöß£#"),
        ("<ESC>)H<SO>]<SI>]", "Å]"),
        ("<ESC>*Z<ESC>+R<ESC>n\\<ESC>o\\", "Ñç"),
        ("§?53l<ESC>*`<ESC>+Y<0x8E>[[<0x8F>~~", "Æ[ì~"),
        ("<ESC>*L<ESC>}<0xDB><ESC>+&<ESC>|<0xA3><ESC>)*<ESC>~<0xB6>", "ÃŁЖ"),
        ("§?50h<ESC>)q<ESC>~<ESC>(p<0xB9>", "ą"),
        ("<ESC>(<0x82><0x9D><ESC>(<0x91><0x87><ESC>(<0x92><0x92><ESC>(<0x8F><0xF7><ESC>(<]", "ØčłіĆ"),
        ("<0x84><0x9B>x§?53h<0x9B>1m", "ä¢x¢1m"),
        ("§?53l§65;130 r", "Aé"),
        ("§9z!§8z<0xC1>§7z<0xA0>", "íAá"),
    ];
    for (text, want) in cases {
        assert_eq!(mtpl(text).contents(), [want], "{text}");
    }
}

#[test]
fn two_dollar_signs_are_esc_only_in_a_job_that_has_no_other() {
    let sample = job("mtpl", "$$[?11~$$PSC1$$\\$$[26 s F2$$[25 s$$[20 s*A1*$$[20 s 5$");
    assert_eq!(sample.contents(), ["5$|A1"]);
    assert_eq!(found(&sample), ["assumed $$"]);
    assert_eq!(mtpl("§4w$$[4w").contents(), ["$$[4w"]);
}

#[test]
fn utf8_is_read_whole_when_it_is_named() {
    let sample = job("mtpl", "\x1b[4wÛ€ Łódź").with(|options| options.encoding = "utf-8".parse().ok());
    assert_eq!(sample.contents(), ["Û€ Łódź"]);
}
