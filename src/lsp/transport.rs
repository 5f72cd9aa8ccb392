//! Reads the editor's messages. The reader of `lsp_server` stops at the first bad one; this one goes on.

use std::io::{self, BufRead, BufReader, Read};
use std::sync::mpsc::{self, Receiver};
use std::thread;

use lsp_server::{ErrorCode, Message};
use serde_json::{Value, json};

const LONGEST_HEADER: u64 = 1 << 12;

/// A message, or the error response that is due to what came in its place.
pub type Incoming = Result<Message, Value>;

/// Messages that arrived together are handed on together.
pub fn listen() -> io::Result<Receiver<Vec<Incoming>>> {
    let (sender, receiver) = mpsc::channel();
    thread::Builder::new().spawn(move || {
        let (mut input, mut burst) = (BufReader::with_capacity(1 << 16, io::stdin().lock()), Vec::new());
        while let Ok(Some(message)) = read(&mut input) {
            burst.push(message);
            let has_more = input.buffer().windows(4).any(|bytes| bytes == b"\r\n\r\n");
            if !has_more {
                sender.send(std::mem::take(&mut burst))?;
            }
        }
        sender.send(burst)
    })?;
    Ok(receiver)
}

fn read(input: &mut impl BufRead) -> io::Result<Option<Incoming>> {
    let (mut length, mut has_header) = (None, false);
    loop {
        let mut line = Vec::new();
        if input.take(LONGEST_HEADER).read_until(b'\n', &mut line)? == 0 {
            return Ok(None);
        }
        let line = String::from_utf8_lossy(line.trim_ascii()).to_ascii_lowercase();
        if line.is_empty() && has_header {
            break;
        }
        has_header |= !line.is_empty();
        // The body of a message that had no length runs on into this line.
        if let Some((_, number)) = line.rsplit_once("content-length:") {
            length = number.trim().parse::<u64>().ok();
        }
    }
    let Some(length) = length else {
        return Ok(Some(Err(refusal(&Value::Null, ErrorCode::ParseError, "this message has no `Content-Length`"))));
    };
    let mut body = Vec::new();
    input.take(length).read_to_end(&mut body)?;
    Ok(Some(parse(&String::from_utf8_lossy(&body))))
}

fn parse(body: &str) -> Incoming {
    let value: Value =
        serde_json::from_str(body).map_err(|error| refusal(&Value::Null, ErrorCode::ParseError, &error.to_string()))?;
    let id = value.get("id").cloned();
    match (serde_json::from_value(value), id) {
        (Ok(message @ (Message::Request(_) | Message::Response(_))), _) | (Ok(message), None) => Ok(message),
        (_, id) => Err(refusal(&id.unwrap_or_default(), ErrorCode::InvalidRequest, "this is no JSON-RPC message")),
    }
}

fn refusal(id: &Value, code: ErrorCode, message: &str) -> Value {
    json!({"jsonrpc": "2.0", "id": id, "error": {"code": code as i32, "message": message}})
}
