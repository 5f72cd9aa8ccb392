//! The ways in which a job may be spelt.

use super::{dpl, found, label};
use crate::support::job;

#[test]
fn commands_of_fixed_length_may_be_joined() {
    let sample = job("dpl", "\x02n\x02M0500\x02O0220\x02LH12D11z^01JL1911A1200100010FIG\rQ0002E");
    assert_eq!((sample.contents(), found(&sample)), (vec!["FIG".to_owned(); 2], vec![]));
}

#[test]
fn other_control_codes_print_the_same() {
    let want = dpl("<STX>m\n<STX>L\nD11\n121100001000100No 7\n+01\n^02\n121100002000100<STX>TPQ\nQ0003\nE\n");
    assert_eq!(want.contents(), ["No 7|15", "No 7|15", "No 8|15"]);
    let alternate = "^D\r~m\r~L\rD11\r121100001000100No 7\r+01\r@02\r121100002000100~TPQ\rQ0003\rE\r";
    let easy = "%01D\r^02m\r%02L\rD11\r121100001000100No 7\r+01\r^02\r121100002000100\x02TPQ\rQ0003\rE\r";
    for text in [alternate, &alternate.replace('\r', "|"), easy] {
        let sample = job("dpl", text).with(|options| options.from = None);
        assert!(sample.pictures() == want.pictures(), "{text}");
        assert_eq!((sample.lint().dialect.unwrap().name(), found(&sample)), ("dpl", vec![]));
    }
}

#[test]
fn tildes_and_bars_are_text_with_the_standard_codes() {
    assert_eq!(label("121100000100010a~Tb|c^02").contents(), ["a~Tb|c^02"]);
}

#[test]
fn a_lost_stx_is_supplied_with_a_warning() {
    let sample = job("dpl", "COUNT=1\r\n[Start]\r\nm\r\nL\r\nD11\r\n121100001000100FIG\r\nE\r\n");
    let want = [("stray-text", "COUNT=1"), ("syntax", "m"), ("syntax", "L")];
    assert_eq!(sample.findings(), want.map(|(code, marked)| (code.to_owned(), marked.to_owned())));
    assert_eq!(sample.fields()[0].x_mm, 10.0);
}

#[test]
fn a_drivers_tags_and_settings_give_the_size() {
    let sample = job(
        "dpl",
        "<xpml><page quantity='0' pitch='30.0 mm'></xpml>\x02n\r\n\x02KcLW0200;\r\n<xpml></page></xpml>\x02L\r\nD11\r\n\
         121100000100010FIG\r\nE\r\n<xpml><end/></xpml>",
    );
    let sample = sample.with(|options| options.size = None);
    let label = &sample.labels()[0];
    assert_eq!((label.width_mm, label.height_mm, found(&sample)), (50.8, 30.0, vec![]));
}

#[test]
fn foreign_lines_are_skipped_whole() {
    let sample = job("dpl", "\0\0\x1b\x1bexit\r\x02KI503\r\x02L\rD11\rA50,40,0,3,1,1,N,\"X\"\r121100000100010FIG\rE\r");
    assert_eq!(found(&sample), ["stray-text", "foreign-command"]);
    assert!(sample.pictures() == label("121100000100010FIG").pictures());
}

#[test]
fn a_terminator_lasts_for_one_record() {
    assert_eq!(label("T7C\n121100000100010A|121100000500010B|C").contents(), ["A|B|C"]);
}

#[test]
fn escapes_are_decoded_while_they_are_on() {
    let format = "<STX>L\nD11\n121100000100010a\\4243\\d\\\\e\nE\n";
    assert_eq!(dpl(&format!("<STX>KEY\\\n{format}<STX>KEN\n{format}")).contents(), ["aBCd\\e", "a\\4243\\d\\\\e"]);
}

#[test]
fn a_quantity_has_one_to_five_digits() {
    for quantity in ["Q2", "Q002", "Q00002"] {
        assert_eq!(label(&format!("121100000100010A\n{quantity}")).contents().len(), 2);
    }
}

#[test]
fn dots_are_doubled_by_default_only_at_203_dpi() {
    let sample = dpl("<STX>L\n121100000100010A\nE\n");
    assert_eq!(sample.fields()[0].height_mm, 4.5);
    let fine = sample.with(|options| options.from_dpi = "300".parse().ok());
    assert!((fine.fields()[0].height_mm - 27.0 * 25.4 / 300.0).abs() < 0.01);
}
