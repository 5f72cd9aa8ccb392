//! `labelconv migrate`.

use std::collections::BTreeMap;
use std::fs;
use std::path::Path;

use serde_json::{Value, json};

use crate::cli::{Folder, text};
use crate::support::job;

const PLAIN: &str = "^XA^FO40,40^A0N,40^FDFigs^FS^FO60,120^BY2^BCN,100,N^FD4711^FS^XZ";

fn tree(files: &[(&str, &str)]) -> Folder {
    let folder = Folder::with(&[]);
    for (name, content) in files {
        let path = folder.0.path().join("old").join(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, content).unwrap();
    }
    folder
}

fn contents(root: &Path) -> BTreeMap<String, Vec<u8>> {
    let files = walkdir::WalkDir::new(root).into_iter().map(Result::unwrap).filter(|entry| entry.file_type().is_file());
    let name = |path: &Path| path.strip_prefix(root).unwrap().to_string_lossy().replace('\\', "/");
    files.map(|entry| (name(entry.path()), fs::read(entry.path()).unwrap())).collect()
}

fn report(folder: &Folder) -> Value {
    serde_json::from_slice(&folder.read("new/report.json")).unwrap()
}

fn column(report: &Value, key: &str) -> Value {
    report["files"].as_array().unwrap().iter().map(|entry| entry[key].clone()).collect()
}

#[test]
fn every_file_is_accounted_for_and_a_second_run_gives_the_same_bytes() {
    let folder = tree(&[
        ("labelconv.toml", "size = '100x60mm'\n[[files]]\nmatch = 'fine'\nto-dpi = 152"),
        ("a.cdl", "\x02L\rD11\r1X1100000500050L100100\rE\r"),
        ("a.txt", PLAIN),
        ("cut.prn", "^XA^FO40,40^A0N,40^FDFigs"),
        ("dated", "^XA^FO40,40^A0N,40^FC%^FD%H:%M:%S^FS^XZ"),
        ("fine/Ä b.lbl", PLAIN),
        ("readme.txt", "Ask the night shift."),
    ]);
    let sources = contents(&folder.0.path().join("old"));
    let output = folder.run("migrate old --to zpl -o new", 1);
    assert!(
        text(&output.stdout).starts_with("refused cut.prn\n3 same, 1 changed, 1 refused, 1 skipped"),
        "{}",
        text(&output.stdout)
    );
    let report = report(&folder);
    assert_eq!(column(&report, "status"), json!(["same", "same", "refused", "same", "changed", "skipped"]));
    assert_eq!(column(&report, "output"), json!(["a.cdl.zpl", "a.txt.zpl", null, "dated.zpl", "fine/Ä b.zpl", null]));
    assert_eq!(
        report["files"][1]["barcodes"],
        json!([{"symbology": "code128", "before": "4711", "after": "4711", "image": false}])
    );
    assert_eq!(report["files"][2]["diagnostics"][0]["source"], "^XA^FO40,40^A0N,40^FDFigs");
    assert!(text(&folder.read("new/fine/Ä b.zpl")).contains("^PW600"));
    let first = contents(&folder.0.path().join("new"));
    folder.run("migrate old --to zpl -o new", 1);
    assert!(first == contents(&folder.0.path().join("new")) && sources == contents(&folder.0.path().join("old")));
}

#[test]
fn a_format_and_its_logo_are_found_in_other_files() {
    let folder = tree(&[
        ("far/logo.zpl", "~DGR:MARK.GRF,2,1,8181"),
        ("line/a-print.zpl", "^XA^XFR:LOT.ZPL^FN1^FDLot 7^FS^XZ"),
        ("line/format.zpl", "^XA^DFR:LOT.ZPL^FO40,40^A0N,40^FN1^FS^FO40,200^XGR:MARK.GRF,8,8^FS^XZ"),
        ("line/logo.zpl", "~DGR:MARK.GRF,2,1,FFFF"),
    ]);
    folder.run("migrate old --to dpl --size 100x60mm -o new", 0);
    assert_eq!(report(&folder)["files"][1]["uses"], json!(["line/logo.zpl", "line/format.zpl"]));
    let printed = job("dpl", folder.read("new/line/a-print.dpl"));
    assert_eq!(printed.fields()[0].text.as_deref(), Some("Lot 7"));
    assert!(printed.picture().inked([5.3, 25.3, 7.4, 1.4]) > 0.99);
}

#[test]
fn sources_are_never_overwritten() {
    let folder = tree(&[("a.zpl", PLAIN), ("sub/a.zpl", PLAIN), ("old/a.zpl", PLAIN)]);
    let before = contents(folder.0.path());
    for out in ["old", "old/sub", "old/../old", "."] {
        folder.run(&format!("migrate old --to zpl -o {out}"), 2);
    }
    assert!(before == contents(folder.0.path()));
    folder.run("migrate old --to zpl -o old/new", 0);
    assert!(text(&folder.run("migrate old --to zpl -o old/new", 0).stdout).contains("0 skipped"));
}

#[test]
fn the_earlier_output_of_a_file_that_is_now_refused_is_removed() {
    let folder = tree(&[("a.zpl", PLAIN)]);
    folder.run("migrate old --to dpl -o new", 0);
    fs::write(folder.0.path().join("new/notes.txt"), "mine").unwrap();
    fs::write(folder.0.path().join("old/a.zpl"), PLAIN.replace("^XZ", "")).unwrap();
    folder.run("migrate old --to dpl -o new", 1);
    assert_eq!(
        contents(&folder.0.path().join("new")).into_keys().collect::<Vec<_>>(),
        ["notes.txt", "report.html", "report.json"]
    );
}
