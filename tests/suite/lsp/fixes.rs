//! Quick fixes.

use serde_json::{Value, json};

use super::client::{Client, codes, range};
use super::{MISTYPED, SOUND};

fn actions(client: &mut Client, place: [u32; 4], only: &str) -> Vec<Value> {
    let params = json!({"range": range(place), "context": {"diagnostics": [], "only": [only]}});
    client.ask("textDocument/codeAction", params).as_array().unwrap().clone()
}

fn edits(client: &Client, action: &Value) -> Value {
    action["edit"]["changes"][client.document()["uri"].as_str().unwrap()].clone()
}

#[test]
fn a_safe_fix_is_preferred_and_offered_only_at_its_finding() {
    let mut client = Client::new();
    client.open("a.cdl", MISTYPED);
    let [action] = &actions(&mut client, [2, 8, 2, 8], "quickfix")[..] else { panic!() };
    assert_eq!((&action["title"], &action["isPreferred"]), (&json!("Write `0100`"), &json!(true)));
    assert_eq!(edits(&client, action), json!([{"range": range([2, 7, 2, 11]), "newText": "0100"}]));
    assert!(actions(&mut client, [3, 8, 3, 8], "quickfix").is_empty());
}

#[test]
fn fixing_all_leaves_guesses_alone() {
    let mut client = Client::new();
    client.open("a.cdl", "\x02L\rD11\r1311000O1000050A\r13110000150005OB\r1311000O0500050C\r131100002000050D\rE\r");
    let [all] = &actions(&mut client, [0, 0, 0, 0], "source.fixAll")[..] else { panic!() };
    let safe =
        json!([{"range": range([2, 7, 2, 11]), "newText": "0100"}, {"range": range([4, 7, 4, 11]), "newText": "0050"}]);
    assert_eq!(edits(&client, all), safe);
    let offered = actions(&mut client, [0, 0, 9, 0], "quickfix");
    assert_eq!(offered.iter().map(|action| action["isPreferred"] == true).collect::<Vec<_>>(), [true, true, false]);
    assert_eq!(offered[2]["title"], "Write `0050` (a guess)");
}

#[test]
fn a_fix_whose_bytes_are_not_text_is_not_offered() {
    let mut client = Client::new();
    assert_eq!(codes(&client.open("a.cdl", &SOUND.replace("LOT 7", "Café"))), ["wrong-encoding", "missing-glyph"]);
    assert!(actions(&mut client, [0, 0, 9, 0], "quickfix").is_empty());
}
