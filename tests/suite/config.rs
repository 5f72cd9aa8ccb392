//! `labelconv.toml`. Users store it, so what opens here must open in every later release.

use std::fs;

use crate::cli::{Folder, text};

const LOW: &str = "^XA^FO40,600^A0N,40^FDFIGS^FS^XZ";

/// Every key of version 1.
const VERSION_1: &str = r#"
version = 1
size = "100x60mm"   # Größe

[rules]
layout = "error"

[[files]]
match = ["pallet", "*.big"]
from = "zpl"
from-dpi = 203
to-dpi = "300"
size = "4x6in"
rotate = 0
offset = "1,0"
encoding = "cp1252"
pins = 24
box-widths = "4,4,3,3"
head-width = "104mm"
include = "logos.prn"
placeholder = '\[(\w+)\]'
set = { lot = "A17", copies = 2 }

[[files]]
match = "old/*.zpl"
rules = { off-label = "note", layout = "off" }

[[files]]
match = "drafts"
ignore = true
"#;

fn tree() -> Folder {
    let folder = Folder::with(&[("labelconv.toml", VERSION_1), ("logos.prn", "~DGR:MARK.GRF,1,1,FF"), ("a.zpl", LOW)]);
    for (name, job) in [("PALLET", "^XA^FO40,600^XGR:MARK.GRF^FS^XZ"), ("old", LOW), ("drafts", "^XA^FO1,1^FDA")] {
        fs::create_dir(folder.0.path().join(name)).unwrap();
        fs::write(folder.0.path().join(name).join("b.zpl"), job).unwrap();
    }
    folder
}

fn findings(folder: &Folder, args: &str, status: i32) -> Vec<String> {
    let output = text(&folder.run(&format!("lint --message-format short {args}"), status).stdout);
    output.lines().map(|line| line.split(": ").take(2).collect::<Vec<_>>().join(" ").replace('\\', "/")).collect()
}

#[test]
fn settings_follow_the_path_however_the_file_was_saved() {
    let utf16 = format!("\u{feff}{VERSION_1}").encode_utf16().flat_map(u16::to_le_bytes).collect();
    let latin1 = VERSION_1.chars().map(|character| character as u8).collect();
    let windows = format!("\u{feff}{}", VERSION_1.replace('\n', "\r\n")).into_bytes();
    for saved in [VERSION_1.into(), utf16, latin1, windows, VERSION_1.replace('\n', "\r").into_bytes()] {
        let folder = tree();
        fs::write(folder.0.path().join("labelconv.toml"), saved).unwrap();
        assert_eq!(findings(&folder, ".", 1), ["./a.zpl:1:4 error[off-label]", "./old/b.zpl:1:4 note[off-label]"]);
    }
}

#[test]
fn flags_win_and_other_commands_take_the_settings_too() {
    let folder = tree();
    assert_eq!(findings(&folder, "a.zpl --size 4x6in", 0), [""; 0]);
    assert_eq!(findings(&folder, "a.zpl --level off-label=warning", 0), ["a.zpl:1:4 warning[off-label]"]);
    assert_eq!(findings(&folder, "a.zpl --no-config", 0), ["a.zpl:1:1 note[assumed-size]"]);
    assert!(text(&folder.run("inspect a.zpl", 0).stdout).starts_with("Label 1: 100 x 60 mm"));
}

#[test]
fn a_level_never_silences_a_conversion() {
    let dated = "^XA^FO40,40^A0N,40^FC%^FD%d.%m.^FS^XZ";
    let folder = Folder::with(&[("labelconv.toml", "[rules]\nconversion = 'off'"), ("a.zpl", dated)]);
    assert!(text(&folder.run("a.zpl --to cdl", 1).stderr).contains("no-counterpart"));
}

#[test]
fn a_mistake_is_located() {
    for (config, message) in [
        ("\nsice = '4x6in'", "labelconv.toml:2:1: unknown field `sice`"),
        ("size = '4x6'", "labelconv.toml:1:8: expected a width, a height and a unit"),
        ("[rules]\nquiet-zones = 'off'", "labelconv.toml:2:1: there is no rule `quiet-zones`"),
        ("[[files]]\nfrom = 'cdl'", "needs a `match`"),
        ("[[files]]\nmatch = '[a'", "labelconv.toml:2:9: unclosed character class"),
        ("version = 2\nnew-key = 1", "labelconv.toml:1:11: this release reads version 1"),
    ] {
        let folder = Folder::with(&[("labelconv.toml", config), ("a.zpl", LOW), ("b.zpl", LOW)]);
        let error = text(&folder.run("lint .", 2).stderr);
        assert!(error.contains(message) && error.lines().count() == 1, "{error}");
    }
}
