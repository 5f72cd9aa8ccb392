use super::{label, shown};
use crate::support::job;

fn counted(start: &str, step: i32, prints: &str) -> String {
    let text = format!("SET COUNTER @3 {step}\n@3=\"{start}\"\nCLS\nTEXT 0,0,\"2\",0,1,1,\"#\"+@3\n{prints}\n");
    job("tspl", text).contents().join(" ")
}

#[test]
fn counters_move_with_sets_and_not_with_copies() {
    assert_eq!(counted("098", 1, "PRINT 2,2\nPRINT 1"), "#098 #098 #099 #099 #100");
    assert_eq!(counted("010", -5, "PRINT 2\nPRINT -1,2\nPRINT 1"), "#010 #005 #005 #005 #000");
    assert_eq!(counted("fixed", 0, "PRINT 2\n@3=\"new\"\nPRINT 1"), "#fixed #fixed #new");
}

#[test]
fn each_character_counts_within_its_kind() {
    assert_eq!(counted("Az-8", 1, "PRINT 3"), "#Az-8 #Az-9 #Ba-0");
}

#[test]
fn a_counter_after_letters_stays_native_where_only_digits_count() {
    let sample = job("tspl", "SET COUNTER @0 1\n@0=\"LOT001\"\nCLS\nTEXT 8,8,\"3\",0,1,1,@0\nPRINT 500\n");
    let converted = sample.convert("thermocode");
    assert!(converted.bytes.len() < 1000);
    assert_eq!(converted.contents()[499], "LOT500");
}

#[test]
fn the_clock_is_shown_by_variables_and_patterns() {
    let cases = [
        (r#"@DATE+"."+@MONTH+"."+@YEAR+" "+@HOUR+@MINUTE+@SECOND"#, "15.01.2026 100000"),
        ("RIGHT$(@YEAR,2)+MID$(@YEAR,4,1)", "266"),
        (r#"FORMAT$(NOW,"ddd d mmmm yy, h:nn AM/PM")"#, "Thu 15 January 26, 10:00 AM"),
        (r#"FORMAT$(NOW$(),"hh:mm \d m/q/w")"#, "10:00 d 1/1/5"),
        (r#"RIGHT$("00"+FORMAT$(NOW,"y"),3)"#, "015"),
        (r#"FORMAT$(DATEADD("d",20,DATEADD("m",1,NOW)),"yyyy-mm-dd")"#, "2026-03-07"),
        (r#"FORMAT$(NOW,"h a/p AMPM \["]day\["] d")"#, "10 a AM day 15"),
        (r#"FORMAT$(NOW-15,"dd.mm.yy")"#, "31.12.25"),
    ];
    for (expression, want) in cases {
        assert_eq!(shown(expression), want);
        let sample = label(format!("TEXT 8,8,\"2\",0,1,1,{expression}"));
        let later = "2031-11-02T23:59:58";
        assert_eq!(sample.convert("tspl").at(later).contents(), sample.at(later).contents());
    }
}

#[test]
fn the_digits_of_the_year_are_a_guess() {
    assert_eq!(label("TEXT 8,8,\"2\",0,1,1,@YEAR").findings(), [("assumed".into(), "@YEAR".into())]);
}

#[test]
fn escapes_and_modes_are_read_inside_variables() {
    let cases = [
        (r#"BARCODE 40,40,"128M",80,0,0,2,2,"#, "!1052291!100a", "2291a"),
        ("QRCODE 40,40,M,4,M,0,", "N2291!APLUM", "2291PLUM"),
        ("DMATRIX 40,40,200,200,c126,", "a~d066", "aB"),
    ];
    for (head, value, want) in cases {
        let template = format!("DOWNLOAD \"A.BAS\"\nCLS\n{head}V$\nEOP\nV$=\"{value}\"\nRUN \"A.BAS\"\nPRINT 1\n");
        assert_eq!(job("tspl", template).convert("tspl").contents(), [want]);
        let counter = |step| label(format!("SET COUNTER @1 {step}\n@1=\"{value}\"\n{head}@1"));
        assert_eq!(counter(0).contents(), [want]);
        assert_eq!(counter(1).findings()[0].0, "unsupported");
    }
}
