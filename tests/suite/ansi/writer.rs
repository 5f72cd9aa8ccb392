//! The bytes that are written.

use labelconv::Severity;

use super::{ansi, spelt};
use crate::support::{Sample, codes, job, messages};

const START: &str = "«0t«>1;3l«>5h«0x«s«1q\n«0d«1440;0;0r";

/// At 240 dpi a dot is three decipoints.
fn zpl(fields: &str) -> Sample {
    job("zpl", format!("^XA^CI28{fields}^XZ")).size("4x2in").with(|options| options.from_dpi = "240".parse().ok())
}

/// What is written between the modes and the form feed.
fn body(source: &Sample) -> String {
    let output = spelt(&source.clone().size("4x2in").convert("ansi"));
    output.strip_prefix(START).and_then(|rest| rest.strip_suffix('\x0c')).expect(&output).to_owned()
}

#[test]
fn text_is_plain_expanded_or_oversized_by_its_size() {
    let cases = [
        ("«100;200f«;50 G«1;16mNet", "«0;16;1m«;50 G«100;200fNet\n"),
        ("«100;200f«5mNet", "«0;12;5m«;72 G«100;200fNet\n"),
        ("«400;200f«;60 G«300;300 BA\u{a4}o", "«0;12m«;60 G«400;200f«300;300 B«2tA¤o«0t\n"),
        ("«100;200f«1000;400 B«1tNet", "«100;200f«1000;400 B«1|Net«0t\n"),
    ];
    for (source, want) in cases {
        assert_eq!(body(&ansi(source)), want);
    }
}

#[test]
fn a_bar_code_starts_a_quiet_zone_before_its_bars() {
    assert_eq!(body(&zpl("^FO100,50^BY4,3^B3N,N,120,N^FDAB^FS")), "«4;6;0;2;6;2;6;;1;1;;;0}«150;120f«3tAB«0t\n");
    assert_eq!(body(&ansi("«90;300f«15;6;0;;;;;;4}«3tTEST93+6")), "«15;6;0;2;6;2;6;;2;1;;;0}«90;300f«3tTEST93+6«0t\n");
}

#[test]
fn a_symbol_that_grows_is_reported_and_more_so_if_it_no_longer_fits() {
    for (x, outcome) in [(100, "it scans the same"), (700, "may not scan")] {
        let (_, report) = zpl(&format!("^FO{x},50^BY2,3^B3N,N,120,N^FDABCD^FS")).try_convert("ansi");
        assert!(
            messages(&report).contains("200 % of its width") && messages(&report).contains(outcome),
            "{}",
            messages(&report)
        );
    }
}

#[test]
fn what_the_printer_has_no_command_for_is_drawn_and_scans() {
    let cases = [
        ("^FO100,50^BQN,2,7^FDMA,dock 9^FS", "dock 9"),
        ("^FO20,50^BY4,3^B3N,N,120,N^FDEDGE^FS", "EDGE"),
        ("^FO100,50^BY4^BCI,120,N^FDturned^FS", "turned"),
        ("^FO100,50^BY4^BCN,120,N^FH^FDa_1B[0tb^FS", "a\x1b[0tb"),
    ];
    for (field, data) in cases {
        let (output, report) = zpl(field).try_convert("ansi");
        assert!(codes(&report, Severity::Warning).contains(&"rasterized"), "{field}");
        assert_eq!(output.picture().scan(None).as_deref(), Some(data));
    }
}

#[test]
fn graphics_never_hold_a_control_code_or_delete() {
    let bar = zpl("^FO0,0^GB10,30,10^FS");
    assert_eq!(body(&bar), "«0;0f<ESC>P??????<ESC>\\\n«60;0f<ESC>PGGGGGG<ESC>\\\n");
    let coarse = bar.with(|options| options.to_dpi = "72".parse().ok()).convert("ansi");
    assert!(spelt(&coarse).contains("«0q") && spelt(&coarse).contains("P???<ESC>"));
}

#[test]
fn the_paper_only_moves_forward() {
    let output =
        body(&zpl("^FO0,400^A0N,30^FDlow^FS^FO0,0^GB900,450,4^FS^FO300,200^BY4^BCN,90^FD77^FS^FO9,20^A0N,90^FDtop^FS"));
    let rows =
        output.split('«').filter_map(|command| command.split_once('f')?.0.split_once(';')?.0.parse::<u32>().ok());
    let rows: Vec<_> = rows.collect();
    assert!(rows.len() > 20 && rows.is_sorted(), "{rows:?}");
}

#[test]
fn text_never_becomes_a_command() {
    assert_eq!(zpl("^FO50,50^A0N,30^FD¢3t é ¢22 ~x^FS").convert("ansi").contents(), ["¢3t é ¢22 ~x"]);
    let output = body(&zpl("^FO50,50^A0N,30^FH^FDa_1B[3tb_0C^FS"));
    assert!(!output.contains("«3t") && !output.contains('\x0c'), "{output}");
}

#[test]
fn the_form_length_is_set_only_if_it_is_known() {
    let output = ansi("A\x0c«720rB\x0c\x1bcC").with(|options| options.size = None).convert("ansi");
    let lengths: Vec<_> = spelt(&output)
        .split('\x0c')
        .map(|form| form.split('«').find(|command| command.ends_with('r')).map(str::to_owned))
        .collect();
    assert_eq!(lengths, [None, Some("720;0;0r".into()), Some("r".into()), None]);
}

#[test]
fn a_symbol_is_drawn_if_only_the_finer_graphics_have_room_for_it() {
    let (output, report) = zpl("^FO600,50^BY3^BEN,120,N^FD590123412345^FS").try_convert("ansi");
    assert!(messages(&report).contains("no room for the narrowest bars"), "{}", messages(&report));
    assert_eq!(output.picture().scan(None).as_deref(), Some("5901234123457"));
}

#[test]
fn a_caption_close_to_its_bars_stays_there_as_text() {
    assert_eq!(zpl("^FO100,50^BY4^BCN,120,Y^FD4711^FS").convert("ansi").contents(), ["4711|4711"]);
    assert_eq!(ansi("«16}«3t4711").convert("ansi").contents(), ["4711"]);
}

#[test]
fn the_host_works_out_optional_check_characters() {
    assert!(body(&zpl("^FO100,50^BY4,3^B3N,Y,120,N^FDAB^FS")).contains("«3tABL«0t"));
}
