//! An editor's side of the protocol, talking to the real program.

use std::io::{BufReader, Read, Write};
use std::path::Path;
use std::process::{Child, Command, Stdio};
use std::sync::mpsc::{self, Receiver};
use std::time::Duration;

use serde_json::{Value, json};
use tempfile::TempDir;

/// Only so that a server which says nothing fails its test.
const PATIENCE: Duration = Duration::from_secs(120);

pub struct Client {
    server: Child,
    incoming: Receiver<Value>,
    folder: TempDir,
    uri: String,
    version: i32,
}

pub fn framed(body: impl ToString) -> String {
    let body = body.to_string();
    format!("Content-Length: {}\r\n\r\n{body}", body.len())
}

pub fn range([line, character, end_line, end_character]: [u32; 4]) -> Value {
    json!({"start": {"line": line, "character": character}, "end": {"line": end_line, "character": end_character}})
}

pub fn codes(diagnostics: &[Value]) -> Vec<&str> {
    diagnostics.iter().map(|found| found["code"].as_str().unwrap_or("none")).collect()
}

fn read(input: &mut impl std::io::BufRead) -> Option<Value> {
    let mut header = String::new();
    (0..2).try_for_each(|_| input.read_line(&mut header).map(drop)).ok()?;
    let length = header.trim().strip_prefix("Content-Length: ")?.parse().ok()?;
    serde_json::from_reader(input.take(length)).ok()
}

impl Client {
    pub fn uninitialized() -> Client {
        let mut command = Command::new(env!("CARGO_BIN_EXE_labelconv"));
        let mut server = command.args(["lsp", "--stdio"]).stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
        let (mut output, (sender, incoming)) = (BufReader::new(server.stdout.take().unwrap()), mpsc::channel());
        std::thread::spawn(move || std::iter::from_fn(|| read(&mut output)).try_for_each(|one| sender.send(one)));
        Client { server, incoming, folder: TempDir::new().unwrap(), uri: String::new(), version: 0 }
    }

    pub fn with(params: Value) -> Client {
        let mut client = Client::uninitialized();
        client.request("initialize", params);
        client.notify("initialized", json!({}));
        client
    }

    /// In a folder whose labels are 100 x 60 mm.
    pub fn new() -> Client {
        let client = Client::with(json!({"capabilities": {}}));
        client.write("labelconv.toml", "size = '100x60mm'");
        client
    }

    pub fn write(&self, name: impl AsRef<Path>, bytes: impl AsRef<[u8]>) {
        let draft = self.folder.path().join("draft");
        std::fs::write(&draft, bytes).unwrap();
        std::fs::rename(draft, self.folder.path().join(name)).unwrap();
    }

    pub fn send(&mut self, bytes: impl AsRef<[u8]>) {
        self.server.stdin.as_mut().unwrap().write_all(bytes.as_ref()).unwrap();
    }

    pub fn next(&self) -> Value {
        self.incoming.recv_timeout(PATIENCE).unwrap()
    }

    pub fn notify(&mut self, method: &str, params: Value) {
        self.send(framed(json!({"jsonrpc": "2.0", "method": method, "params": params})));
    }

    /// The whole response, which must be the next message.
    pub fn request(&mut self, method: &str, params: Value) -> Value {
        self.send(framed(json!({"jsonrpc": "2.0", "id": method, "method": method, "params": params})));
        let response = self.next();
        assert_eq!(response["id"], method, "{response}");
        response
    }

    /// The result of a request about the document that was opened last.
    pub fn ask(&mut self, method: &str, mut params: Value) -> Value {
        params["textDocument"] = self.document();
        let response = self.request(method, params);
        response.get("result").unwrap_or_else(|| panic!("{response}")).clone()
    }

    pub fn document(&self) -> Value {
        json!({"uri": self.uri, "version": self.version})
    }

    pub fn open(&mut self, name: &str, text: &str) -> Vec<Value> {
        self.open_as(name, "labelconv", text)
    }

    pub fn open_as(&mut self, name: &str, language: &str, text: &str) -> Vec<Value> {
        let path = self.folder.path().join(name).display().to_string().replace('\\', "/");
        let escape = |byte: u8| match byte.is_ascii_alphanumeric() || b"/.".contains(&byte) {
            true => char::from(byte).to_string(),
            false => format!("%{byte:02X}"),
        };
        self.uri = format!("file:///{}", path.trim_start_matches('/').bytes().map(escape).collect::<String>());
        let item = json!({"uri": self.uri, "languageId": language, "version": self.version, "text": text});
        self.notify("textDocument/didOpen", json!({"textDocument": item}));
        self.diagnostics()
    }

    /// The message for an edit, not yet sent. A `null` range replaces all.
    pub fn change(&mut self, range: Value, text: &str) -> String {
        self.version += 1;
        let params = json!({"textDocument": self.document(), "contentChanges": [{"range": range, "text": text}]});
        framed(json!({"jsonrpc": "2.0", "method": "textDocument/didChange", "params": params}))
    }

    pub fn edit(&mut self, range: Value, text: &str) -> Vec<Value> {
        let message = self.change(range, text);
        self.send(message);
        self.diagnostics()
    }

    /// The next message, which must hold those of the latest version.
    pub fn diagnostics(&self) -> Vec<Value> {
        let params = &self.next()["params"];
        assert_eq!((&params["uri"], &params["version"]), (&json!(self.uri), &json!(self.version)), "{params}");
        params["diagnostics"].as_array().unwrap().clone()
    }

    pub fn status(mut self) -> Option<i32> {
        self.server.wait().unwrap().code()
    }
}

impl Drop for Client {
    fn drop(&mut self) {
        let _ = self.server.kill();
        let _ = self.server.wait();
    }
}
