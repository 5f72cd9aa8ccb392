//! Types into a job through `labelconv lsp`, and reports the time from sending each edit to having its diagnostics.
//!
//! `cargo bench --bench editing [-- DIALECT]`

use std::io::BufReader;
use std::process::{ChildStdin, ChildStdout, Command, Stdio};
use std::time::Instant;

use labelconv::{Dialect, Job, Options};
use lsp_server::{Message, Notification, Request};
use serde_json::{Value, json};

use support::{Outcome, inputs};

mod support;

const EDITS: usize = 40;
const LARGE: usize = 1_000_000;

struct Editor {
    to_server: ChildStdin,
    from_server: BufReader<ChildStdout>,
}

fn main() -> Outcome {
    let chosen = support::arguments().pop();
    let mut command = Command::new(support::PROGRAM);
    let mut server = command.arg("lsp").stdin(Stdio::piped()).stdout(Stdio::piped()).spawn()?;
    let (to_server, from_server) = server.stdin.take().zip(server.stdout.take()).ok_or("no pipes")?;
    let mut editor = Editor { to_server, from_server: BufReader::new(from_server) };
    editor.exchange(Request::new(1.into(), "initialize".into(), json!({"capabilities": {}})).into())?;
    let folder = tempfile::tempdir()?;
    std::fs::write(folder.path().join("labelconv.toml"), "size = '100x60mm'")?;
    let path = folder.path().join("job.prn");
    let uri = format!("file://{}", path.display());
    println!("{:<12}{:>8}{:>10}{:>10}{:>11}{:>10}", "dialect", "labels", "bytes", "findings", "median ms", "worst ms");
    for dialect in Dialect::all().filter(|dialect| chosen.as_ref().is_none_or(|name| name == dialect.name())) {
        for labels in [1, (100 * LARGE).div_ceil(spool(dialect, 100)?.len())] {
            let bytes = spool(dialect, labels)?;
            std::fs::write(&path, &bytes)?;
            // As an editor shows a file that it takes for Latin-1.
            let text: String = bytes.iter().copied().map(char::from).collect();
            let (findings, times) = editor.type_into(&uri, &text)?;
            let (median, worst) = times.get(EDITS / 2).zip(times.last()).ok_or("no edits")?;
            println!("{:<12}{labels:>8}{:>10}{findings:>10}{median:>11.1}{worst:>10.1}", dialect.name(), bytes.len());
        }
    }
    drop(editor);
    server.wait()?;
    Ok(())
}

fn spool(dialect: Dialect, labels: usize) -> Outcome<Vec<u8>> {
    let (mut options, mut bytes) = (Options::default(), Vec::new());
    (options.from, options.size) = (Some("cdl".parse()?), Some("100x60mm".parse()?));
    labelconv::convert(
        Job::from_bytes("", (0..labels).map(inputs::cdl_label).collect::<String>()),
        dialect,
        &options,
        &mut bytes,
    )?;
    Ok(bytes)
}

impl Editor {
    fn exchange(&mut self, message: Message) -> Outcome<Message> {
        message.write(&mut self.to_server)?;
        Ok(Message::read(&mut self.from_server)?.ok_or("the server has gone")?)
    }

    /// How many findings the server answers with.
    fn notify(&mut self, method: &str, params: Value) -> Outcome<usize> {
        let Message::Notification(answer) = self.exchange(Notification::new(method.into(), params).into())? else {
            return Err("the server sent no notification".into());
        };
        Ok(answer.params.get("diagnostics").and_then(Value::as_array).ok_or("the server sent no diagnostics")?.len())
    }

    /// Types a character at the start of the file and deletes it, over and over. The times are sorted.
    fn type_into(&mut self, uri: &str, text: &str) -> Outcome<(usize, Vec<f64>)> {
        let item = json!({"uri": uri, "languageId": "labelconv", "version": 0, "text": text});
        let findings = self.notify("textDocument/didOpen", json!({"textDocument": item}))?;
        let mut times = Vec::new();
        for (version, (end, typed)) in (1..=EDITS).zip([(0, "x"), (1, "")].into_iter().cycle()) {
            let range = json!({"start": {"line": 0, "character": 0}, "end": {"line": 0, "character": end}});
            let changes = json!([{"range": range, "text": typed}]);
            let params = json!({"textDocument": {"uri": uri, "version": version}, "contentChanges": changes});
            let start = Instant::now();
            self.notify("textDocument/didChange", params)?;
            times.push(start.elapsed().as_secs_f64() * 1000.0);
        }
        times.sort_by(f64::total_cmp);
        Ok((findings, times))
    }
}
