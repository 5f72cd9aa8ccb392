//! Print commands, repeats, the ticket count, held images, and telling the dialect.

use super::{assert_dots, assert_findings, dtpl, fgl};
use crate::support::job;

#[test]
fn every_print_command_prints_and_keeps_its_cut() {
    let sample = job("dtpl", "A<p>B\x0cC<q>D\x1dE<z>F<h>G<r>H<p>");
    assert_eq!(sample.contents(), ["A", "B", "C", "D", "E", "F", "G", "H"]);
    let spelt = sample.convert("dtpl").spelt();
    let endings: String = spelt.lines().skip(1).step_by(2).collect();
    assert_eq!(endings, "<p><p><q><q><z><p><q><p>");
}

#[test]
fn a_print_command_and_a_clear_reset_the_modes() {
    let modes = "<RC90,90><RR><F6><HW2,2><BS9,9><SD2><EI>A";
    assert_dots(&dtpl(&format!("{modes}<RE1><p>B")).labels()[2].fields[0], [0, 0, 20, 33]);
    let cleared = dtpl(&format!("{modes}<CB>B")).fields();
    assert_eq!(cleared.len(), 1);
    assert_dots(&cleared[0], [0, 0, 20, 33]);
}

#[test]
fn the_count_rises_with_each_ticket_and_a_repeat_adds_to_the_first() {
    let sample = dtpl("<TC0000098><RE2>No <PC><p>none<p><HW2,2>No <PC>");
    assert_eq!(sample.contents(), ["No 0000098", "No 0000099", "No 0000100", "none", "No |0000102"]);
    assert_dots(&sample.labels()[4].fields[1], [120, 0, 140, 33]);
    let output = sample.convert("fgl");
    assert!(output.spelt().starts_with("<TC0000098>\n<NR><RC0,0><F3><HW1,1>No <PC>\n<RE2><p>\n"));
    assert_eq!(output.contents(), sample.contents());
    assert!(sample.convert("zpl").spelt().contains("^SNNo 0000098,1,Y"));
}

#[test]
fn a_count_that_was_not_loaded_stays_the_printers_own() {
    let sample = dtpl("<PC>");
    assert_findings(&sample, &[("assumed", "<PC>")]);
    assert_eq!(sample.convert("dtpl").spelt(), "<NR><RC0,0><F3><HW1,1><PC>\n<p>\n");
    assert_eq!(dtpl("<TC0000007><PC><PC><PC>").contents(), ["00000070000007"]);
}

#[test]
fn new_fields_replace_what_is_under_them_in_a_held_image() {
    let sample = dtpl("<RC0,0><BX200,400><RC10,10>GALA<RC50,10>A1<h><RC50,10>B2<r><RC50,10>C3<p>new");
    assert_eq!(sample.contents(), ["GALA|A1", "GALA|B2", "GALA|C3", "new"]);
    assert_eq!(sample.labels()[2].fields.len(), 3);
    let shorter = &dtpl("HHHH<h>  ").pictures()[1];
    assert!(shorter.inked([0.0, 0.0, 4.9, 4.0]) == 0.0 && shorter.inked([5.0, 0.0, 5.0, 4.0]) > 0.1);
    assert_eq!(fgl("old<OWE><RC0,0>new").contents(), ["new"]);
}

#[test]
fn the_printing_length_is_the_width() {
    let widths = |dialect, text: &str| {
        let labels = job(dialect, text).with(|options| options.size = None).labels();
        labels.iter().map(|label| label.width_mm).collect::<Vec<_>>()
    };
    assert_eq!(widths("dtpl", "<PL400>A<p>A<p><pl200>A<p>A<p><dpl>A<p>"), [100.0, 131.25, 50.0, 50.0, 131.25]);
    assert_eq!(widths("fgl", "<PL400>A<p><PL400><RC0,500>A<p>"), [50.0, 100.0]);
    assert!(dtpl("<PL400>A").with(|options| options.size = None).convert("fgl").spelt().ends_with("<PL800><p>\n"));
}

#[test]
fn settings_stay_in_their_language_and_are_reported_elsewhere() {
    let commands = "<S1> <S2> <S7> <s3> <S5> <S6> <s8> <cs> <PT> <dpt> <PP> <ta> <dta> <td> <te> <xe> <lve-2> <tl900>";
    let sample = dtpl(&commands.replace(' ', ""));
    assert_eq!(sample.convert("dtpl").spelt(), commands.replace(' ', "\n") + "\n<p>\n");
    let report = sample.try_convert("zpl").1;
    assert_eq!(report.diagnostics.iter().filter(|found| found.message().starts_with("the status request")).count(), 3);
    assert_eq!(fgl("<DA><P2>").convert("dtpl").spelt(), "<p>\n");
}

#[test]
fn a_job_is_dtpl_unless_it_needs_fgl() {
    let detected = |text: &str| job("zpl", text).with(|options| options.from = None).lint().dialect.map(|it| it.name());
    assert_eq!(detected("<F3>A<q>"), Some("dtpl"));
    assert_eq!(detected("<RC1,1><QR4>{a}<p>"), Some("fgl"));
    assert_eq!(detected("<h1>Tickets</h1><p>none"), None);
    assert_findings(&dtpl("<RTF3,9>A"), &[("outside-subset", "<RTF3,9>")]);
}

#[test]
fn control_bytes_may_be_spelt() {
    assert_eq!(job("dtpl", "<ESC><RC1,1>A<ESC>\n<LD1><CR>B<FF>\n").contents(), ["A|B"]);
}
