//! Starting, stopping, and messages that make no sense.

use serde_json::{Value, json};

use super::SOUND;
use super::client::{Client, framed};

fn error(response: Value) -> Option<i64> {
    response["error"]["code"].as_i64()
}

#[test]
fn a_session_has_a_start_and_an_end() {
    let mut client = Client::uninitialized();
    assert_eq!(error(client.request("shutdown", Value::Null)), Some(-32002));
    let capabilities = &client.request("initialize", json!({"capabilities": {}}))["result"]["capabilities"];
    assert_eq!(
        (&capabilities["positionEncoding"], &capabilities["textDocumentSync"]["change"]),
        (&json!("utf-16"), &json!(2))
    );
    assert_eq!(error(client.request("initialize", json!({}))), Some(-32600));
    assert_eq!(client.request("shutdown", Value::Null).get("result"), Some(&Value::Null));
    assert_eq!(error(client.request("labelconv/preview", json!({}))), Some(-32600));
    client.notify("exit", Value::Null);
    assert_eq!(client.status(), Some(0));
    assert_eq!(Client::new().status(), Some(1));
}

#[test]
fn bad_messages_are_answered_and_the_session_goes_on() {
    let mut client = Client::new();
    client.open("a.cdl", SOUND);
    for (message, id, code) in [
        (framed("{not json"), Value::Null, -32700),
        (framed("[]"), Value::Null, -32600),
        (framed(r#"{"id": 4, "method": 5}"#), json!(4), -32600),
        (framed(r#"{"id": 1.5, "method": "shutdown"}"#), json!(1.5), -32600),
        ("Content-Length: many\r\n\r\n{}".into(), Value::Null, -32700),
    ] {
        client.send(&message);
        let response = client.next();
        assert_eq!((response["id"].clone(), error(response)), (id, Some(code)), "{message}");
    }
    assert_eq!(error(client.request("labelconv/unknown", json!({}))), Some(-32601));
    assert_eq!(error(client.request("labelconv/preview", json!({"textDocument": {"uri": "file:///b"}}))), Some(-32602));
    assert_eq!(
        error(client.request("textDocument/codeAction", json!({"textDocument": client.document()}))),
        Some(-32602)
    );
    client.notify("labelconv/unknown", json!(1));
    client.notify("textDocument/didChange", json!(1));
    assert_eq!(client.next()["method"], "window/logMessage");
    assert_eq!(client.ask("labelconv/preview", json!({}))["dialect"], "cdl");
}

#[test]
fn a_request_that_is_cancelled_while_it_waits_is_not_worked_on() {
    let mut client = Client::new();
    client.open("a.cdl", SOUND);
    let request =
        framed(json!({"id": 7, "method": "labelconv/preview", "params": {"textDocument": client.document()}}));
    client.send(request + &framed(json!({"method": "$/cancelRequest", "params": {"id": 7}})));
    assert_eq!(error(client.next()), Some(-32800));
}
