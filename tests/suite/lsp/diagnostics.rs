//! What is shown while typing, and where.

use serde_json::{Value, json};

use super::client::{Client, codes, range};
use super::{MISTYPED, SOUND};

const CLEAN: [&str; 0] = [];

#[test]
fn a_finding_comes_and_goes_with_edits_whatever_ends_the_lines() {
    for text in [MISTYPED.into(), MISTYPED.replace('\r', "\r\n"), MISTYPED.replace('\r', "\n").replace('\x02', "<STX>")]
    {
        let mut client = Client::new();
        let found = client.open("a.prn", &text);
        assert_eq!((codes(&found), &found[0]["range"]), (vec!["letter-in-number"], &range([2, 7, 2, 11])));
        assert!(found[0]["relatedInformation"][0]["message"].as_str().unwrap().contains("letter"));
        assert_eq!(codes(&client.edit(range([2, 7, 2, 8]), "0")), CLEAN);
    }
}

#[test]
fn closing_a_file_clears_its_findings() {
    let mut client = Client::new();
    assert_eq!(client.open("a.cdl", MISTYPED).len(), 1);
    client.notify("textDocument/didClose", json!({"textDocument": client.document()}));
    assert_eq!(client.next()["params"]["diagnostics"], json!([]));
}

#[test]
fn a_burst_of_edits_is_linted_once() {
    let mut client = Client::new();
    client.open("a.cdl", MISTYPED);
    let burst = ["l", "x", "I", "0"].map(|typed| client.change(range([2, 7, 2, 8]), typed));
    client.send(burst.concat());
    assert_eq!(codes(&client.diagnostics()), CLEAN);
}

#[test]
fn columns_are_in_the_unit_that_was_agreed() {
    for (offered, column) in [(json!(null), 11), (json!(["ebcdic", "utf-8", "utf-16"]), 14), (json!(["utf-32"]), 10)] {
        let mut client = Client::with(json!({"capabilities": {"general": {"positionEncodings": offered}}}));
        let found = client.open("a.zpl", "^XA^PW800^LL480\r^FXé😀\x01a^FS^QQ^FO9,9^GB90,90,4^FS^XZ");
        assert_eq!(found[0]["range"], range([1, column, 1, column + 3]));
        assert_eq!(codes(&client.edit(found[0]["range"].clone(), "")), CLEAN);
    }
}

#[test]
fn a_lone_return_ends_a_line_only_where_the_editor_thinks_so() {
    for (name, end, place) in
        [("Neovim", "", [2, 7, 2, 11]), ("Neovim", "\n", [0, 14, 0, 18]), ("helix", "", [0, 14, 0, 18])]
    {
        let found = Client::with(json!({"clientInfo": {"name": name}})).open("a.cdl", &format!("{MISTYPED}{end}"));
        assert_eq!(found.last().unwrap()["range"], range(place));
    }
}

#[test]
fn an_unsure_file_keeps_its_dialect_or_takes_that_of_its_name() {
    let mut client = Client::new();
    let dialect = |client: &mut Client| client.ask("labelconv/preview", json!({}))["dialect"].clone();
    assert_eq!(codes(&client.open("a.prn", " \n")), CLEAN);
    assert_eq!(codes(&client.edit(Value::Null, "x")), ["unknown-dialect"]);
    client.open("b.ZPL", "x");
    assert_eq!(dialect(&mut client), "zpl");
    client.open_as("c.zpl", "alfa", "x");
    assert_eq!(dialect(&mut client), "alfa");
    client.edit(Value::Null, SOUND);
    client.edit(Value::Null, "x");
    assert_eq!(dialect(&mut client), "cdl");
}

#[test]
fn a_long_file_changes_its_dialect_with_its_content() {
    let mut client = Client::new();
    client.open("a.prn", &SOUND.repeat(200));
    assert_eq!(codes(&client.edit(range([2, 7, 2, 8]), "O")), ["blank-label", "letter-in-number"]);
    assert_eq!(codes(&client.edit(range([0, 0, 9999, 0]), &"^XA^FO9,9^GB90,90,4^FS^XZ\n".repeat(200))), CLEAN);
}

#[test]
fn every_prefix_of_a_job_is_linted() {
    let (mut client, job) = (Client::new(), "<STX>L\nD11\n121100001000050Café\nE\n");
    client.open("a.cdl", "");
    let typed: Vec<_> = job.chars().map(|key| client.edit(range([99, 0, 99, 0]), &key.to_string())).collect();
    assert!(typed.iter().flat_map(|found| codes(found)).all(|code| !["none", "unknown-dialect"].contains(&code)));
    assert!(codes(&typed[20]).contains(&"unfinished"));
    assert_eq!(codes(typed.last().unwrap()), CLEAN);
}

#[test]
fn the_configuration_is_followed_and_its_mistakes_are_shown() {
    let mut client = Client::new();
    assert_eq!(client.open("lot 7 é.cdl", MISTYPED)[0]["severity"], 2);
    client.write("labelconv.toml", "size = '100x60mm'\n[rules]\nletter-in-number = 'error'");
    assert_eq!(client.diagnostics()[0]["severity"], 1);
    client.write("labelconv.toml", "\nsize = 'large'");
    let found = client.edit(range([0, 0, 0, 0]), "");
    assert!(found[0]["message"].as_str().unwrap().contains("labelconv.toml:2:8: "));
    assert_eq!((codes(&found), &found[1]["severity"]), (vec!["none", "letter-in-number"], &json!(1)));
}

#[test]
fn an_included_job_is_followed() {
    let mut client = Client::new();
    client.write("labelconv.toml", "size = '100x60mm'\ninclude = 'logo.zpl'");
    let found = client.open("a.zpl", "^XA^FO40,40^XGR:DOT.GRF,1,1^FS^XZ");
    assert!(found[0]["message"].as_str().unwrap().contains("logo.zpl"));
    assert!(codes(&found).contains(&"missing-image"));
    client.write("logo.zpl", "~DGR:DOT.GRF,2,1,FFFF");
    assert_eq!(codes(&client.edit(range([0, 0, 0, 0]), "")), CLEAN);
}

#[test]
fn a_file_is_judged_by_the_bytes_that_the_editor_saves() {
    let job = |word: &[u8]| [b"\x02L\rD11\r121100001500050", word, b"\r1311000O1000050LOT 7\rE\r"].concat();
    let text = |word: &str| String::from_utf8(job(word.as_bytes())).unwrap();
    let utf16 = "\u{feff}".encode_utf16().chain(text("Café").encode_utf16()).flat_map(u16::to_le_bytes).collect();
    for (file, shown, also) in [
        (job(b"Caf\x82"), "Café", vec![]),
        (job(b"Caf\x82"), "Caf\u{82}", vec![]),
        (job(b"Caf\x82"), "Caf\u{fffd}", vec!["none"]),
        (job("Café".as_bytes()), "Café", vec!["wrong-encoding", "missing-glyph"]),
        (utf16, "Café", vec!["saved-as-unicode"]),
    ] {
        let mut client = Client::new();
        client.write("a.cdl", file);
        let found = client.open("a.cdl", &text(shown));
        assert_eq!(codes(&found), [also, vec!["letter-in-number"]].concat(), "{shown}");
        assert_eq!(found.last().unwrap()["range"], range([3, 7, 3, 11]));
    }
}

#[test]
fn saving_in_the_right_code_page_ends_the_warning() {
    let mut client = Client::new();
    assert_eq!(codes(&client.open("a.cdl", &SOUND.replace("LOT 7", "Café"))), ["wrong-encoding", "missing-glyph"]);
    client.write("a.cdl", b"\x02L\rD11\r121100001000050Caf\x82\rE\r");
    client.notify("textDocument/didSave", json!({"textDocument": client.document()}));
    assert_eq!(codes(&client.diagnostics()), CLEAN);
}
