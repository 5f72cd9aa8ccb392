//! Stored forms, their variables and their counters.

use super::{assert_dots, assert_findings, form};
use crate::support::job;

fn shown(declarations: &str, data: &str, then: &str) -> Vec<String> {
    let sample = form(&format!("{declarations}\nA8,8,0,2,1,1,N,{data}"), then);
    assert_findings(&sample, &[]);
    for dialect in ["epl", "zpl"] {
        assert_eq!(sample.convert(dialect).contents(), sample.contents(), "{dialect}");
    }
    sample.contents()
}

#[test]
fn values_are_justified_in_their_width() {
    for (justify, want) in [('N', "[fig]"), ('L', "[fig   ]"), ('R', "[   fig]"), ('C', "[ fig  ]")] {
        assert_eq!(shown(&format!("V00,6,{justify},\"Fruit\""), "\"[\"V00\"]\"", "?\nfig\nP1"), [want]);
    }
}

#[test]
fn a_value_is_a_whole_line_even_if_it_looks_like_a_command() {
    let lines = "?\r\nP1\r\n\r\nP1\r\n?\n\"N\"\n;x\nP1";
    assert_eq!(shown("V00,9,N,\"\"\nV01,9,N,\"\"", "V00\"/\"V01", lines), ["P1/", "\"N\"/;x"]);
}

#[test]
fn a_leading_zero_pads_a_counter() {
    let cases = [
        ("4,N,+1", "09", ["0009.", "0010."]),
        ("4,N,+1", "9", ["9.", "10."]),
        ("4,R,-2", "11", ["  11.", "   9."]),
        ("4,L,+1", "9", ["9   .", "10  ."]),
        ("2,N,+1", "99", ["99.", "0."]),
        ("4,N,+0", "AB", ["AB.", "AB."]),
    ];
    for (declaration, start, want) in cases {
        assert_eq!(shown(&format!("C0,{declaration},\"No\""), "C0\".\"", &format!("?\n{start}\nP2")), want);
    }
}

#[test]
fn a_counter_moves_after_each_set_and_goes_on_from_print_to_print() {
    assert_eq!(shown("C0,3,N,+1,\"\"", "C0\"/\"C0+2", "?\n1\nP2,2\nP1"), ["1/3", "1/3", "2/4", "2/4", "3/5"]);
}

#[test]
fn sums_are_worked_out() {
    assert_eq!(shown("V00,4,N,\"\"\nV01,4,N,\"\"", "V00+V01\" \"V00*3-1", "?\n12\n30\nP1"), ["42 35"]);
}

#[test]
fn a_form_prints_by_itself_once_it_has_its_values() {
    assert_eq!(shown("V00,4,N,\"\"\nV01,2,N,\"\"\nPAV01", "V00", "?\nkiwi\n2"), ["kiwi", "kiwi"]);
}

#[test]
fn reversed_cells_and_worked_out_check_digits_follow_a_counter() {
    let labels = form("C0,3,N,+1,\"\"\nA8,8,0,2,1,1,R,C0", "?\n9\nP2").labels();
    assert_dots(&labels[0].fields[0], [8, 8, 12, 18]);
    assert_dots(&labels[1].fields[0], [8, 8, 24, 18]);
    let posted = form("C0,2,N,+1,\"\"\nB8,8,0,2G,2,5,50,N,\"563102430\"C0", "?\n31\nP2");
    assert_eq!(posted.contents(), ["563102430313", "563102430329"]);
}

#[test]
fn storing_a_form_leaves_the_image_and_the_modes_alone() {
    let sample = job("epl", "N\nLO0,0,8,8\nFS\"A\"\nR80,80\nLO0,0,4,4\nFE\nLO16,0,8,8\nP1\nFR\"A\"\nLO8,0,8,8\nP1\n");
    let labels = sample.labels();
    assert_dots(&labels[0].fields[1], [16, 0, 8, 8]);
    assert_dots(&labels[1].fields[1], [88, 80, 8, 8]);
}
