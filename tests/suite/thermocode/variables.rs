use labelconv::Severity;

use super::{TEXT, assert_findings, assert_prints, thermocode, variable};
use crate::support::codes;

#[test]
fn counters_pad_step_repeat_and_roll_over() {
    let counters: [(&str, &[&str]); 12] = [
        ("40000", &["0000", "0001"]),
        ("498", &["98", "99", "98"]),
        ("4000008,1,1,1,999999999", &["000008", "000009", "000010"]),
        ("4000008,0,1,1,999999999", &["8", "9", "10"]),
        ("499,1,1,1,9999", &["99", "100"]),
        ("4  9,1,1,1,999", &["  9", " 10"]),
        ("4004,1,4,1,999", &["004", "008", "012"]),
        ("401,1,1,3,99", &["01", "01", "01", "02"]),
        ("405,1,2,1,10", &["05", "07", "09", "05"]),
        ("403,1,-1,1,2", &["03", "02", "03"]),
        ("4000001,1,1,1,999999,770004", &["770005", "770006"]),
        ("401,1,1,1,50,50", &["01"]),
    ];
    for (definition, want) in counters {
        assert_prints(&variable(definition, want.len() as u32), want);
    }
}

#[test]
fn a_value_outside_its_limits_is_reported() {
    assert_prints(&variable("1-05,-10,20", 1), &["-05"]);
    assert_findings(&variable("121,-10,20", 1), &[("out-of-range", "21")]);
    let updated = thermocode(&format!("FA\nEV 15,1,9\n{TEXT}~V~\nK\nSA\nIV 17\nGP\nIV 112\nGP"));
    assert_eq!(updated.contents(), ["7", "12"]);
    assert_findings(&updated, &[("out-of-range", "12")]);
}

#[test]
fn updates_change_text_and_counters_wherever_they_are_shown() {
    for update in ["I", "UE"] {
        let sample = thermocode(&format!(
            "FA\nEBatch      0PLUM\nEBox        40005,1,1,1,0031\nTArial Bold·0411·0290·10·001·\x01102\x01~Batch~\n\
             B06·0298·0130·0120·042000·~Batch~~Box~\nQ000000\nK\nSA\nGP\n\
             {update}Batch      0FIG\nGP\n{update}Box        40031\nGP\nGP"
        ));
        assert_prints(&sample, &["PLUM|PLUM0005", "FIG|FIG0006", "FIG|FIG0031", "FIG|FIG0005"]);
    }
}

#[test]
fn an_update_may_outgrow_a_counter_or_redefine_it() {
    let sample = thermocode(&format!("FA\nEN 401\n{TEXT}~N~\nK\nSA\nIN 4500\nGP\nIN 4010,1,10\nGP\nGP"));
    assert_prints(&sample, &["500", "010", "020"]);
}

#[test]
fn a_global_is_read_at_each_print_and_a_local_hides_it() {
    let sample = thermocode(&format!(
        "FA\nEOwn 0local\n{TEXT}~Site~ ~Own~\nK\nGESite       0North\nGEOwn 0global\nSA\nGP\nGESite       0South\nGP"
    ));
    assert_prints(&sample, &["North local", "South local"]);
}

#[test]
fn a_global_counter_runs_on_across_formats_and_a_local_one_starts_again() {
    let formats = format!("GEG 401\nFA\nEL 41\n{TEXT}~G~ ~L~\nQ000002\nK\nFB\n{TEXT}none\nQ000001\nK\nSA\nSB\nSA");
    assert_prints(&thermocode(&formats), &["01 1", "02 2", "none", "03 1", "04 2"]);
    let saving = thermocode(&format!("XSYSCOUNTWB 1\n{formats}"));
    assert_prints(&saving, &["01 1", "02 2", "none", "03 3", "04 4"]);
}

#[test]
fn a_global_that_no_label_shows_is_still_sent_to_a_thermocode_printer() {
    assert_eq!(thermocode("GESite       0North").convert("thermocode").spelt(), "<ESC>0GESite       0North\n");
}

#[test]
fn a_line_for_the_host_is_kept_only_with_its_variables() {
    let converted = |data: &str| {
        let lines = format!("FA\nEN 401\nESec 36\n{TEXT}~N~\nY01{data}\nQ000001\nK\nSA");
        assert_prints(&thermocode(&lines), &["01"]);
        thermocode(&lines).convert("thermocode").spelt()
    };
    assert!(converted("BOX,~N~;").contains("<ESC>0Y01BOX,<NUL>N<NUL>;\n"));
    assert!(!converted("AT,~Sec~;").contains("<ESC>0Y"));
}

#[test]
fn a_stored_format_reports_that_its_counter_is_no_longer_global() {
    for (lines, want) in [("GEN 401\nFA", true), ("FA\nEN 401", false)] {
        let (_, report) = thermocode(&format!("{lines}\n{TEXT}~N~\nK")).try_convert("thermocode");
        assert_eq!(codes(&report, Severity::Warning) == ["dropped"], want, "{lines}");
    }
}

#[test]
fn a_format_that_is_sent_again_prints_once_it_is_selected_again() {
    let sent_twice = format!("FA\n{TEXT}old\nK\nSA\nGP\nFA\n{TEXT}new\nK");
    assert_findings(&thermocode(&format!("{sent_twice}\nGP")), &[("assumed", "\x1b0GP")]);
    assert_prints(&thermocode(&format!("{sent_twice}\nSA\nGP")), &["old", "new"]);
}
