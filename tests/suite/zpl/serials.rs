//! Serial numbers beside escapes, check digits and other numbers.

use labelconv::Severity;

use super::label;
use crate::support::{codes, job};

#[test]
fn the_digits_of_an_escape_are_not_counted() {
    let cases = [
        ("^BCN,60^SN>:AB>5000099,1,N", ["AB000099", "AB000100"]),
        ("^BCN,60^SN>;>8210001,1,Y", ["210001", "210002"]),
        ("^BXN,5,200,,,,#^SN#1210001,1,Y", ["210001", "210002"]),
        ("^BXN,5,200,,,,#^SN#d06507,1,Y", ["A07", "A08"]),
        ("^BXN,5,200,,,,#^SN##19,1,Y", ["#19", "#20"]),
        ("^BQN,2,4^FH^SNLM_2CB000207,1,Y", ["07", "08"]),
        ("^A0N,30^SN1000000000009", ["1000000000009", "1000000000010"]),
        ("^BCN,60^SN>;1000>6-,1,Y^SFdddd%%%,1%%%", ["1000-", "1001-"]),
        ("^BXN,5,200^FH^FD09_1DX^SFdd%,1%", ["09\x1dX", "10\x1dX"]),
        ("^BCN,60,N,N,N,D^FD(00)123456789012345670^SFdd%,1%", ["00123456789012345675", "00123456789012345682"]),
    ];
    for (field, want) in cases {
        let source = label(&format!("^FO40,40{field}^FS^PQ2"));
        assert_eq!(source.contents(), want, "{field}");
        assert_eq!(source.convert("zpl").contents(), want, "{field}");
    }
}

#[test]
fn a_count_that_cannot_be_followed_is_refused() {
    for field in ["^BCN,60^SN>;12>6AB", "^BCN,60,N,N,N,D^FD(01)04006381333930^SFdd%,1%", "^B9N,60^SN4210000526,1,Y"] {
        assert_eq!(codes(&label(&format!("^FO40,40{field}^FS")).lint(), Severity::Error), ["unsupported"], "{field}");
    }
}

#[test]
fn a_character_that_the_mask_cannot_count_stays() {
    let source = label("^FO8,8^A0N,30^FDx-9^SFddd,1^FS");
    assert_eq!(source.contents(), ["x-9"]);
    assert_eq!(codes(&source.lint(), Severity::Warning), ["assumed"]);
}

#[test]
fn what_a_printer_cannot_count_is_sent_value_by_value() {
    for (field, want) in [("^B7N,6,2,3^SNA08,1,Y", ["A08", "A09"]), ("^B9N,60^SN123455,1,Y", ["01234558", "01234565"])]
    {
        let (output, report) = label(&format!("^FO40,40{field}^FS^PQ2")).try_convert("zpl");
        assert_eq!(output.contents(), want);
        assert!(!output.spelt().contains("^SN") && codes(&report, Severity::Warning).contains(&"unrolled"), "{field}");
    }
}

#[test]
fn a_number_filled_with_spaces_may_stand_beside_others() {
    for data in ["No   9 of 20", "No   9"] {
        let source = label(&format!("^FO8,8^A0N,30^SN{data}^FS^PQ2"));
        assert_eq!(source.convert("zpl").contents(), source.contents());
    }
    let source = job("cdl", "<STX>L\nD11\n131100001000050  9\n+ 1\nQ0002\nE\n");
    assert_eq!(source.convert("zpl").contents(), source.contents());
}
