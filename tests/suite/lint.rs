//! `labelconv lint`: what its rules leave alone, its fixes, and its formats.

use std::fs;

use serde_json::Value;

use crate::cli::{Folder, text};
use crate::support::job;

const UNCLOSED: &str = "^XA\r\n^FO40,40^A0N,40,40^FDPEARS\r\n^FO40,100^A0N,40,40^FDFIGS^FS\r\n^XZ\r\n";

fn found(dialect: &str, source: &str) -> Vec<String> {
    let sample = job(dialect, source).size("100x60mm");
    let report = labelconv::lint(sample.job(), &sample.options).unwrap();
    report.diagnostics.iter().map(|found| found.code().to_owned()).collect()
}

fn zpl(fields: &str) -> Vec<String> {
    found("zpl", &format!("^XA^CF0,40{fields}^XZ"))
}

#[test]
fn usual_tricks_of_layout_are_not_reported() {
    for fields in [
        // Bold by printing twice.
        "^FO40,40^FDFIGS^FS^FO42,40^FDFIGS^FS",
        // Values in the gaps of a line of headings, and on a dotted line.
        "^FO40,40^FDLot                    Date^FS^FO120,40^FD17^FS",
        "^FO40,40^FD..............................^FS^FO60,40^FDFIGS^FS",
        // White on black, in either order.
        "^FO20,20^GB300,80,80^FS^FO40,40^FR^FDFIGS^FS",
        "^FO40,40^FDFIGS^FS^FO20,20^FR^GB300,80,80^FS",
        // A bar code in a white window of a black panel.
        "^FO0,80^GB500,200,200^FS^FO20,100^GB400,140,140,W^FS^FO60,120^BY2^BCN,100,N^FDFIG^FS",
        // A frame, and a rule along the top of the bars.
        "^FO10,10^GB700,400,4^FS^FO10,118^GB700,4,4^FS^FO60,120^BY2^BCN,100,N^FDFIG^FS",
        // An add-on beside its EAN.
        "^FO80,100^BY3^BEN,120^FD501234567890^FS^FO392,120^BSN,100^FD12^FS",
        // A list of serial numbers, each with its own caption.
        "^BY2^FO60,40^BCN,50,N^FD700001^FS^FO60,94^A0N,20^FD700001^FS^FO60,120^BCN,50,N^FD700002^FS^FO60,174^A0N,20^FD700002^FS",
        // A GS1 date at the end of a month, and a separator after a lot number.
        "^FO40,100^BY2^BCN,100,N^FD>:>810A17>817270200^FS",
        "^FO40,40^FD12/31/2027 31.12.2027 2028-02-29^FS",
    ] {
        assert_eq!(zpl(fields), [""; 0], "{fields}");
    }
}

#[test]
fn a_turned_bar_code_has_its_quiet_zones_at_its_ends() {
    let bars = "^FO100,60^BY2^BCR,100,N^FDFIG^FS";
    assert_eq!(zpl(&format!("{bars}^FO100,50^GB100,6,6^FS")), ["quiet-zone"]);
    assert_eq!(zpl(&format!("{bars}^FO90,60^GB6,200,6^FS")), [""; 0]);
}

#[test]
fn a_guessed_edge_is_no_edge_but_the_origin_is() {
    let lint = |source: &str| {
        let report = labelconv::lint(job("zpl", source).job(), &Default::default()).unwrap();
        report.diagnostics.iter().any(|found| found.code() == "off-label")
    };
    assert!(!lint("^XA^FO40,3000^A0N,40^FDFIGS^FS^XZ"));
    assert!(lint("^XA^FT40,0^A0N,40^FDFIGS^FS^XZ"));
}

#[test]
fn a_collision_among_ten_thousand_fields_is_found() {
    let grid: String = (0..10_000).map(|n| format!("^FO{},{}^FDAB^FS", n % 100 * 16, n / 100 * 12)).collect();
    let sample = job("zpl", format!("^XA^CFA{grid}^FO800,600^FDXY^FS^XZ"));
    // Most of them are off the label, and a flood of one finding must not hide another.
    let report = labelconv::lint(sample.job(), &sample.options).unwrap();
    assert_eq!(report.diagnostics.iter().filter(|found| found.code() == "text-collision").count(), 1);
}

#[test]
fn diff_shows_a_fix_and_fix_applies_it_to_every_label() {
    let folder = Folder::with(&[("a.zpl", &UNCLOSED.repeat(1500))]);
    let shown = text(&folder.run("lint --diff a.zpl", 1).stdout);
    assert!(shown.contains("-^FO40,40^A0N,40,40^FDPEARS\n+^FO40,40^A0N,40,40^FDPEARS^FS\n"), "{shown}");
    assert_eq!(folder.read("a.zpl"), UNCLOSED.repeat(1500).as_bytes());
    assert_eq!(text(&folder.run("lint --fix --strict a.zpl", 0).stderr), "fixed 1500 in a.zpl\n");
    assert_eq!(text(&folder.read("a.zpl")), UNCLOSED.replace("PEARS", "PEARS^FS").repeat(1500));
    assert_eq!(text(&folder.run("lint --diff a.zpl", 0).stdout), "");
}

#[test]
fn a_fix_keeps_the_way_the_file_was_saved() {
    let utf16 = |text: &str| format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<_>>();
    let folder = Folder::with(&[("b.cdl", "<STX>L\nD11\n131100001O00050Käse\nE\n")]);
    fs::write(folder.0.path().join("a.zpl"), utf16(UNCLOSED)).unwrap();
    folder.run("lint --fix .", 0);
    assert_eq!(folder.read("a.zpl"), utf16(&UNCLOSED.replace("PEARS", "PEARS^FS")));
    assert_eq!(text(&folder.read("b.cdl")), "<STX>L\nD11\n131100001000050Käse\nE\n");
}

#[test]
fn a_check_digit_is_changed_only_on_request() {
    let wrong = "\x02L\rD11\r1F33060005000505012345678901\rE\r";
    let folder = Folder::with(&[("a.cdl", wrong)]);
    assert!(text(&folder.run("lint --fix a.cdl", 0).stdout).contains("--unsafe-fixes"));
    assert_eq!(text(&folder.read("a.cdl")), wrong);
    folder.run("lint --fix --unsafe-fixes a.cdl", 0);
    assert_eq!(text(&folder.read("a.cdl")), wrong.replace("8901", "8900"));
}

#[test]
fn to_lists_the_losses_of_a_conversion() {
    let folder = Folder::with(&[("a.zpl", "^XA^FO40,40^A0N,40^FC%^FD%d.%m.^FS^XZ")]);
    folder.run("lint a.zpl", 0);
    assert!(text(&folder.run("lint a.zpl --to cdl", 1).stdout).contains("error[no-counterpart]"));
}

#[test]
fn sarif_is_one_log_for_all_files() {
    let folder = Folder::with(&[("a ä.zpl", UNCLOSED), ("b.zpl", UNCLOSED)]);
    let log: Value =
        serde_json::from_slice(&folder.run("lint . --size 4x6in --message-format sarif", 0).stdout).unwrap();
    let run = &log["runs"][0];
    assert_eq!(
        (&log["version"], &run["tool"]["driver"]["rules"][0]["id"]),
        (&"2.1.0".into(), &"unclosed-field".into())
    );
    let place = |n: usize| &run["results"][n]["locations"][0]["physicalLocation"];
    assert_eq!([0, 1].map(|n| &place(n)["artifactLocation"]["uri"]), ["a%20%C3%A4.zpl", "b.zpl"]);
    assert_eq!((&place(0)["region"]["startLine"], &run["results"][0]["level"]), (&2.into(), &"warning".into()));
}

#[test]
fn pictures_and_documents_in_a_folder_are_not_taken_for_jobs() {
    let folder = Folder::with(&[("notes.md", "Start with ^XA^FO"), ("scan", "%PDF-1.4\n\x02L\r\x1b@^XA^FO")]);
    assert_eq!(text(&folder.run("lint .", 0).stdout), "");
    assert!(text(&folder.run("lint scan", 1).stdout).contains("this is a PDF document"));
}

#[test]
fn explain_prints_a_rule_or_names_the_nearest() {
    let folder = Folder::with(&[]);
    assert!(text(&folder.run("explain bar-ratio", 0).stdout).contains("    1A3206000500050LOT7\n"));
    assert!(text(&folder.run("explain quiet-zones", 2).stderr).contains("the nearest is `quiet-zone`"));
}
