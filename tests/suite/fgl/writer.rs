//! What is written for jobs from elsewhere.

use labelconv::Severity;

use super::{dtpl, fgl};
use crate::support::{Sample, codes, job, messages};

fn zpl(fields: &str) -> Sample {
    job("zpl", format!("^XA^CI28{fields}^XZ"))
}

fn kinds(sample: &Sample) -> Vec<&'static str> {
    sample.fields().iter().map(|field| field.kind).collect()
}

#[test]
fn lines_and_boxes() {
    let output = zpl("^FO10,20^GB200,100,4^FS^FO10,200^GB90,3,3^FS^FO300,20^GB5,70,5^FS^PQ3").convert("dtpl");
    assert_eq!(
        output.spelt(),
        "<NR><RC20,10><LT4><BX100,200>\n<RC200,10><LT3><HX90>\n<RC20,300><LT5><VX70>\n<RE2><p>\n"
    );
}

#[test]
fn bar_codes_have_their_delimiters() {
    for (field, want) in [
        ("^BY2,3^B3N,N,80,N^FDAB", "<NR><RC50,100><X2><NXP10>*AB*"),
        ("^BY3^BEN,40,N^FD590123412345", "<NR><RC50,100><X3><EP5>5J901234K123457L"),
        ("^BY2,2^B2R,40,N^FD123", "<RR><RC50,140><X2><FL5>:0123:"),
        ("^BY2^BCI,40,N^FDab", "<RU><RC90,214><X2><oP5>^ab^"),
    ] {
        assert_eq!(zpl(&format!("^FO100,50{field}^FS")).convert("dtpl").spelt(), format!("{want}\n<p>\n"));
    }
}

#[test]
fn data_that_would_end_a_bar_code_or_start_a_command_is_drawn() {
    for (spelt, data) in [("a_5Eb", "a^b"), ("a<p", "a<p")] {
        let output = zpl(&format!("^FO100,50^BY2^BCN,80,N^FH^FD{spelt}^FS")).convert("fgl");
        assert_eq!((kinds(&output), output.picture().scan(None).as_deref()), (vec!["image"], Some(data)));
    }
}

#[test]
fn text_never_reaches_the_printer_as_something_else() {
    let written = |text: &str, to| zpl(&format!("^FO10,50^ADN,36,20^FD{text}^FS")).convert(to);
    for to in ["dtpl", "fgl"] {
        assert_eq!(kinds(&written("1<p>2", to)), ["image"]);
        for text in ["me@example.org [7]", "Größe £5"] {
            assert_eq!(written(text, to).contents(), [text]);
        }
    }
    assert!(written("Größe", "dtpl").spelt().contains("Gr|~e\n"));
    assert_eq!(kinds(&written("Entrée", "dtpl")), ["image"]);
    assert!(written("Entrée", "fgl").spelt().contains("<TRD>Entr\u{82}e\n"));
    assert!(zpl("^FO10,50^A0N,36^FD5 €^FS").convert("fgl").spelt().contains("<TRE><TT4>5 \u{80}"));
}

#[test]
fn a_ticket_keeps_its_own_fonts() {
    let fields = "<RL><RC400,20><F9><BS15,30><HW2,3>Row\n<NR><RC9,9><F6><SD3><HW1,1>B}hne<SD1>\n\
                  <RC90,200><F3><EI>VOID<DI>\n<RC150,200><RTF4,14><CTR500>~Gala~\n";
    let output = fgl(fields).convert("fgl").spelt();
    assert_eq!(output.replace("<NR>", ""), format!("{fields}<p>\n").replace("<NR>", ""));
    let subset = fgl(fields).convert("dtpl");
    assert_eq!((subset.contents(), subset.findings()), (vec!["Row|Bühne|VOID|Gala".to_owned()], vec![]));
}

#[test]
fn white_text_on_a_bar_stays_text_and_the_bar_is_cut_around_it() {
    let source = zpl("^FO40,40^GB400,200,200^FS^FO80,70^A0N,40,40^FR^FDVIP^FS^FO80,150^A0N,40,40^FR^FDBOX^FS");
    for to in ["dtpl", "fgl"] {
        let output = source.convert(to);
        assert!(output.spelt().contains("<EI>VIP<DI>") && output.spelt().contains("<EI>BOX<DI>"), "{}", output.spelt());
        let picture = output.picture();
        assert_eq!([[5.0, 5.0, 5.0, 25.0], [22.0, 5.0, 33.0, 25.0]].map(|area| picture.inked(area)), [1.0; 2]);
        assert!(picture.inked([10.0, 9.0, 7.0, 4.0]) < 0.9);
        // Under the printer's inverted text nothing may be black already.
        let bars = dtpl(&output.spelt().replace("<EI>VIP<DI>", "").replace("<p>", "")).picture();
        assert_eq!(bars.inked([10.5, 10.0, 4.0, 2.0]), 0.0);
    }
    let astride = zpl("^FO40,40^GB80,80,80^FS^FO80,60^A0N,40,40^FR^FDHALF WAY^FS").convert("dtpl");
    assert_eq!(kinds(&astride), ["image"]);
}

#[test]
fn a_serial_number_is_unrolled_and_leaves_the_ticket_count_alone() {
    let (output, report) = zpl("^FO10,50^ADN,36,20^SN0000008,1,Y^FS^PQ3").try_convert("dtpl");
    assert!(codes(&report, Severity::Warning).contains(&"unrolled"));
    assert_eq!(output.contents(), ["0000008", "0000009", "0000010"]);
    assert!(!output.spelt().contains("<TC"));
}

#[test]
fn a_template_is_sent_whole_with_each_value() {
    let source =
        job("zpl", "^XA^DFSEAT^FS^FO10,50^ADN^FN1^FS^XZ^XA^XFSEAT^FS^FN1^FDA1^FS^XZ^XA^XFSEAT^FS^FN1^FDB2^FS^XZ");
    let (output, report) = source.try_convert("fgl");
    assert!(codes(&report, Severity::Warning).contains(&"unrolled"));
    assert_eq!(output.contents(), ["A1", "B2"]);
}

#[test]
fn a_qr_code_takes_the_next_version_with_smaller_cells_and_is_drawn_for_dtpl() {
    let source = zpl("^FT80,400^BQN,2,6^FH^FDQA,a_7Db^FS");
    let output = source.convert("fgl");
    assert!(output.spelt().contains("<QRV2><QR5,1,0,3>{a~125b}"), "{}", output.spelt());
    let drawn = source.convert("dtpl");
    assert_eq!(kinds(&drawn), ["image"]);
    let overlapped = zpl("^FT80,400^BQN,2,6^FDQA,ab^FS^FO0,330^GB400,1^FS").convert("fgl");
    assert_eq!(kinds(&overlapped), ["image", "shape"]);
    for sample in [output, drawn] {
        assert_eq!(sample.picture().scan(None).as_deref(), Some("a}b"));
    }
}

#[test]
fn a_named_logo_gets_a_number_and_is_sent_once() {
    let placed = "^XA^FO16,24^XGR:MARK.GRF,2,2^FS^XZ";
    let spelt = job("zpl", format!("~DGR:MARK.GRF,2,1,F00F{placed}{placed}")).convert("dtpl").spelt();
    assert_eq!((spelt.matches("<TF><ID1><ESC><pcx>").count(), spelt.matches("<HW2,2><SP24,16><LD1>").count()), (1, 2));
}

#[test]
fn a_long_run_is_cut_at_the_largest_repeat() {
    assert_eq!(zpl("^FO0,0^GB9,1^FS^PQ10001").convert("dtpl").spelt().matches("<RE9998><p>").count(), 1);
}

#[test]
fn a_number_that_the_source_did_not_choose_is_reported() {
    let sent = job("zpl", "~DGMARK.GRF,1,1,FF").try_convert("fgl").1;
    assert!(messages(&sent).contains("the logo `MARK` is stored as logo 1, and replaces"));
    let absent = zpl("^FO8,8^XGMARK.GRF^FS").try_convert("fgl").1;
    assert!(messages(&absent).contains("the printer must hold the logo `MARK` as number 1"));
}

#[test]
fn a_2d_code_is_drawn_if_the_smallest_cells_would_leave_the_ticket() {
    let source = job("zpl", "^XA^FO20,12^BXN,2,200,32,32^FDLOT 4711^FS^XZ").size("32x12mm");
    let (output, report) = source.try_convert("fgl");
    assert!(messages(&report).contains("no room for the narrowest"));
    assert_eq!(output.picture().scan(None).as_deref(), Some("LOT 4711"));
}
