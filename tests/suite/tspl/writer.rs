use labelconv::Severity;

use super::{graphics, label};
use crate::support::{codes, job};

fn from_zpl(fields: &str) -> String {
    job("zpl", format!("^XA^CI28{fields}^XZ")).convert("tspl").spelt()
}

#[test]
fn a_label_sets_each_mode_that_it_relies_on() {
    let want =
        "SPEED 4\nDENSITY 10\nSIZE 100 mm,60 mm\nDIRECTION 1,0\nREFERENCE 0,0\nCLS\nBOX 8,16,108,66,3\nPRINT 5,1\n";
    assert_eq!(from_zpl("^PR4~SD20^FO8,16^GB100,50,3^FS^PQ5"), want);
}

#[test]
fn a_guessed_size_is_not_written() {
    let sample = job("zpl", "^XA^FO8,8^GB9,9,9^FS^XZ").with(|options| options.size = None);
    assert!(!sample.convert("tspl").spelt().contains("SIZE"));
}

#[test]
fn its_own_commands_are_kept() {
    let commands = [
        r#"TEXT 8,16,"4",90,2,1,"PEAR""#,
        r#"TEXT 8,16,"TSS24.BF2",0,1,1,"pear""#,
        r#"BLOCK 8,8,120,45,"2",0,1,1,4,2,"ripe\[L]plums""#,
        r#"BARCODE 40,40,"39C",80,3,0,2,5,"LOT7""#,
        r#"BARCODE 40,40,"128M",80,1,0,2,2,"!105!1021077!100a!100b""#,
        r#"BARCODE 40,40,"UPCE+2",80,2,0,2,2,"42526112""#,
        r#"QRCODE 200,40,H,4,A,90,M2,S2,"pear""#,
        r#"DMATRIX 40,40,216,96,c126,x3,a1,16,36,"~11077~]~~""#,
        r#"AZTEC 40,40,0,5,102,"pear""#,
        r#"MAXICODE 8,8,2,001,840,02134,0042,"box""#,
        r#"RSS 8,8,"RSS14T",0,2,1,"0000000012345""#,
        "BOX 8,8,88,88,4,20\nCIRCLE 8,8,64,2\nELLIPSE 8,8,64,32,2\nDIAGONAL 90,20,10,60,4",
        "BAR 0,0,30,8\nERASE 10,0,10,8\nREVERSE 15,0,20,8",
        "GAP 2 mm,0\nSET CUTTER 3",
        r#"PUTBMP 8,8,"My logo.bmp""#,
    ];
    for command in commands {
        let written = label(command).convert("tspl").spelt();
        assert!(written.contains(&format!("{command}\n")), "{command}\n{written}");
    }
}

#[test]
fn user_text_never_becomes_a_command() {
    let sample = job("zpl", r#"^XA^FO40,40^BQN,2,4^FH^FDLA,a"_0D_0APRINT 9_0A\[R]_7E!T_1B!R\^FS^XZ"#);
    let converted = sample.convert("tspl");
    assert!(
        converted
            .spelt()
            .contains(r#""a\["]"+CHR$(13)+CHR$(10)+"PRINT 9"+CHR$(10)+CHR$(92)+"[R]"+CHR$(126)+"!T"+CHR$(27)"#),
        "{}",
        converted.spelt()
    );
    assert_eq!(converted.contents(), sample.contents());
}

#[test]
fn text_is_in_windows_1252_unless_it_needs_more() {
    let written = from_zpl("^FO8,8^A0N,30^FDKäse^FS^FO8,80^A0N,30^FDŁ^FS");
    assert!(written.contains("CODEPAGE 1252\nTEXT") && written.contains("\"Käse\"\nCODEPAGE UTF-8\n"), "{written}");
}

#[test]
fn a_counter_is_set_and_printed_in_sets() {
    let written = from_zpl("^FO8,8^A0N,30^SNNo. 007,2,Y^FS^PQ7,0,3");
    assert!(
        written.starts_with("SET COUNTER @0 2\n@0=\"007\"\n")
            && written.ends_with("\"No. \"+@0\nPRINT 2,3\nPRINT 1,1\n"),
        "{written}"
    );
}

#[test]
fn a_stored_format_is_a_program_that_is_sent_once() {
    let recall = |value: &str| format!("^XA^XFE:CRATE.ZPL^FN1^FD{value}^FS^XZ");
    let sample = job("zpl", format!("^XA^DFE:CRATE.ZPL^FO8,8^ADN^FN1^FS^XZ{}{}", recall("pear"), recall("fig")));
    let converted = sample.convert("tspl");
    let written = converted.spelt();
    assert_eq!(written.matches("DOWNLOAD F,\"CRATE.BAS\"").count(), 1, "{written}");
    assert!(written.ends_with("FIELD1$=\"fig\"\nRUN \"CRATE.BAS\"\nPRINT 1,1\n"), "{written}");
    assert_eq!(converted.contents(), ["pear", "fig"]);
}

#[test]
fn a_stored_bmp_is_written_as_the_same_file() {
    let download = [&b"DOWNLOAD \"MARK.BMP\",70,"[..], &graphics::bmp(), b"\r\n"].concat();
    assert_eq!(job("tspl", &download).convert("tspl").bytes, download);
}

#[test]
fn inverted_and_erased_figures_print_the_same() {
    for figure in ["^FR^GC80,10", "^GC80,10,W", "^FR^GB80,80,10"] {
        let sample = job("zpl", format!("^XA^FO0,0^GB60,60,60^FS^FO8,8{figure}^FS^XZ"));
        assert!(sample.convert("tspl").picture() == sample.picture(), "{figure}");
    }
}

#[test]
fn a_value_that_the_printer_would_misread_is_written_out() {
    let switched = "^XA^DFR:A.ZPL^FO8,8^BY2^BCN,50,N^FN1^FS^XZ^XA^XFR:A.ZPL^FN1^FD>;>8112601>610AB^FS^XZ";
    let long = "FS\"A\"\nV00,8,N,\"\"\nB40,8,0,UE0,2,4,50,N,V00\nFE\nFR\"A\"\n?\n04252614\nP1\n";
    for (sample, data) in [(job("zpl", switched), ",\"!105!102112601!10010AB\"\n"), (job("epl", long), ",\"425261\"\n")]
    {
        let (written, report) = sample.try_convert("tspl");
        assert!(written.spelt().contains(data) && written.bytes.is_ascii(), "{}", written.spelt());
        assert_eq!(codes(&report, Severity::Warning), ["unrolled"]);
    }
}

#[test]
fn an_empty_template_is_not_padded_to_whole_pairs() {
    assert!(from_zpl("^DFR:A.ZPL^FO8,8^BY2^B2N,50,N,N,Y^FN1^FS").contains("\"25C\",50,0,0,2,6,FIELD1$\n"));
}

#[test]
fn high_speeds_are_whole() {
    for (given, want) in [("3.5", "SPEED 3.5\n"), ("4.5", "SPEED 4\n")] {
        assert!(label(format!("SPEED {given}\nBAR 0,0,8,8")).convert("tspl").spelt().starts_with(want));
    }
}
