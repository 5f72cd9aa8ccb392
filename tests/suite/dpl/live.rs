//! Counters and clocks. The clock is Thursday, 15 January 2026, 10:00.

use super::{assert_survives, label};

#[test]
fn count_by_repeats_each_value() {
    let sample = label("121100000100010No 08\n+01\n121100000500010B\n<01\n^02\nQ0005");
    assert_eq!(sample.contents(), ["No 08|B", "No 08|B", "No 09|A", "No 09|A", "No 10|9"]);
    assert_survives(&sample);
    assert_eq!(sample.convert("cdl").contents(), sample.contents());
}

#[test]
fn parentheses_count_in_hexadecimal() {
    let sample = label("121100000100010x0F\n(01\n121100000500010x10\n)01\nQ0002");
    assert_eq!(sample.contents(), ["x0F|x10", "x10|x0F"]);
    assert_survives(&sample);
}

#[test]
fn a_step_aligns_with_the_right_end() {
    assert_eq!(label("121100000100010AB0001CD\n+ 100\nQ0002").contents(), ["AB0001CD", "AB0002CD"]);
}

#[test]
fn each_clock_letter_is_one_character() {
    for (data, now, later) in [
        ("<STX>TBCD GHI PQ, RSTU", "THU JAN 15, 2026", "SAT SEP 09, 2028"),
        ("<STX>TA EF/Q/TU U def", "4 01/5/26 6 015", "6 09/9/28 8 253"),
        ("<STX>TVW:Za:gh XY bc", "10:00:00 10 AM", "21:07:03 09 PM"),
        ("Packed <STX>TGHIJKLMNO.<STX> Thanks", "Packed JANUARY  . Thanks", "Packed SEPTEMBER. Thanks"),
    ] {
        let sample = label(&format!("121100000100010{data}"));
        assert_eq!(sample.contents(), [now]);
        assert_eq!(sample.convert("dpl").at("2028-09-09T21:07:03").contents(), [later]);
    }
}

#[test]
fn t_offsets_the_adjusted_date_only() {
    for (offset, date) in [("D0020", "04.02.26"), ("W-0003", "25.12.25"), ("M0013", "15.02.27"), ("Y0002", "15.01.28")]
    {
        let sample = label(&format!("t{offset}\n121100000100010<STX>DPQ.EF.TU\n121100000500010<STX>TPQ"));
        assert_eq!(sample.contents(), [format!("{date}|15")]);
        assert_survives(&sample);
    }
}

#[test]
fn a_date_stays_live_in_a_bar_code() {
    for (record, later) in [
        ("1e2204000500050BLOT&D<STX>TTUEFPQ<STX>&EX", "LOT280909X"),
        ("1a5204000500050L<STX>Tdef", "L253"),
        ("1W1c44000005000502000000000on <STX>TRSTU", "on 2028"),
        ("1W1d4400000500050on <STX>TRSTU\n", "on 2028"),
    ] {
        let sample = label(record);
        assert_survives(&sample);
        assert_eq!(sample.convert("dpl").at("2028-09-09T21:07:03").picture().scan(None).as_deref(), Some(later));
    }
}
