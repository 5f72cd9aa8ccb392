//! Movement, forms, margins and tabs.

use labelconv::Severity;

use super::{ansi, found, places, spelt};
use crate::support::codes;

#[track_caller]
fn assert_places(cases: &[(&str, &str)]) {
    for (job, want) in cases {
        assert_eq!(places(&ansi(job)).join(" / "), *want, "{job:?}");
    }
}

#[test]
fn positions_are_in_decipoints_from_the_print_references() {
    assert_places(&[
        ("«900;1800fA", "A@1800,900"),
        ("«500`«250dA", "A@500,250"),
        ("A«900aB«600eC", "A@0,0 B@972,0 C@1044,600"),
        ("«900;1800fA«1000j«300kB", "B@872,600 A@1800,900"),
        ("«720;2880s\r«100;50fA", "A@50,100"),
        ("«2880;0;0;90;180rA«0;720fB\r\nC", "A@180,90 B@900,90 C@180,210"),
        ("«720`\x08\x08A", "A@576,0"),
    ]);
}

#[test]
fn only_some_feeds_return_the_carriage() {
    assert_places(&[
        ("A\nB", "A@0,0 B@72,120"),
        ("«20hA\nB«20l\nC", "A@0,0 B@0,120 C@72,240"),
        ("«20hA\x1bDB", "A@0,0 B@72,120"),
        ("A\x1bEB", "A@0,0 B@0,120"),
        ("\n\nA\x1bMB", "B@72,120 A@0,240"),
        ("A\x0cB", "A@0,0 / B@72,0"),
        ("«20hA\x0cB", "A@0,0 / B@0,0"),
        ("«80 GA\r\nB", "A@0,0 B@0,80"),
        ("\nH\x1bK2\x1bLO\x1bL+", "+@216,60 H O@0,120 2@72,180"),
    ]);
}

#[test]
fn straps_change_returns_feeds_and_wrapping() {
    assert_places(&[
        ("\x1b]6;4;1;4\x1b\\A\nB", "A@0,0 B@0,120"),
        ("\x1b]6;4;1;5\x1b\\A\rB", "A@0,0 B@0,120"),
        ("\x1b]6;4;1;6\x1b\\«500vA\x0bB", "A@0,0 B@0,500"),
        ("«0;216s\rABCDE", "ABC@0,0 DE@0,120"),
        ("\x1b]6;4;0;14\x1b\\«0;216s\rABCDE", "ABC@0,0"),
    ]);
}

#[test]
fn margins_and_tabs_wait_for_the_end_of_the_line() {
    assert_places(&[
        ("«360;2000sA\r\nB«s\r\nC", "A@0,0 B@360,120 C@0,240"),
        ("«500;1500u\tA\r\n\tB\tC", "A@72,0 B@500,120 C@1500,120"),
        ("«800`\x1bH\r\tA", "A@800,0"),
        ("«500;1500u\r«500`«g\r\tA«3g\r\n\tB", "A@1500,0 B@72,120"),
        ("«500u\r\tA\tB", "A@500,0 B@0,120"),
        ("«600;1800vA\r\x0bB\r\x0bC\r\x0bD", "A@0,0 B@0,600 C@0,1800 / D@0,0"),
        ("«700d\x1bJ«900v«900d«1g«0d\x0bA\r\x0bB«4g\r\x0bC", "A@0,700 / B@0,0 C@0,120"),
    ]);
}

#[test]
fn a_form_has_a_length_and_margins_that_only_some_moves_pass() {
    assert_places(&[
        ("«720;240;240rA\r\nB\r\nC", "A@0,240 B@0,360 / C@0,240"),
        ("«720;240;240r«300eA«200eB", "A@0,540 / B@72,20"),
        ("«1440;240r«600d«900kA«10dB", "B@72,10 A@0,240"),
        ("A\r\n«1440rB", "A@0,0 / B@0,0"),
    ]);
    let labels = ansi("«2160rA\x0c«rB").with(|options| options.size = None).labels();
    assert_eq!(labels.iter().map(|label| label.height_mm).collect::<Vec<_>>(), [76.2, 279.4]);
}

#[test]
fn a_reset_restores_the_modes() {
    assert_places(&[("«20h«60;36 G«720s«5m\r\x1bcA\nB", "A@0,0 B@72,120")]);
}

#[test]
fn eight_bit_controls_are_obeyed_when_enabled_and_otherwise_lose_their_top_bit() {
    assert_places(&[
        ("«>3h\u{9b}300;600fA\u{85}B\u{84}C", "A@600,300 B@0,420 C@72,540"),
        ("A\u{8d}\u{8a}B\u{9b}[600`C", "A@0,0 B@0,120 C@600,120"),
        ("«>5h\u{9b}22 ~\u{82}", "¢22 ~é@0,0"),
    ]);
    let left_to_the_menu = ansi("\u{9b}300;600fA\u{85}B");
    assert_eq!(places(&left_to_the_menu), ["A@600,300 B@0,420"]);
    assert_eq!(codes(&left_to_the_menu.lint(), Severity::Note), ["assumed"]);
}

#[test]
fn lines_that_end_without_a_return_are_reported() {
    assert_eq!(found(&ansi("A\nB")), ["line-ends \n"]);
    assert!(found(&ansi("A\n«240;0fB\r\nC\nD")).is_empty());
}

#[test]
fn the_shear_and_a_change_of_paper_end_the_form_and_are_kept() {
    let source = ansi("A«1;1 {B«10pC");
    assert_eq!(places(&source), ["A@0,0", "B@0,0", "C@0,0"]);
    let output = spelt(&source.convert("ansi"));
    assert!(output.contains("A\n\x0c«1;1 {") && output.contains("B\n\x0c«10p"), "{output}");
}

#[test]
fn a_job_may_switch_to_epson_and_back_with_or_without_its_settings() {
    assert_places(&[
        ("«80 GA\r\n«22 ~\x1bEB\r\n«0 ~«600`C", "A@0,0 B@0,80 C@600,160"),
        ("«80 GA\r\n«22;1 ~B\r\nC", "A@0,0 B@0,80 C@0,200"),
    ]);
}
