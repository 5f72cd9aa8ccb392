//! The life of a session: its start and end, the open documents, and who answers what.

use std::collections::BTreeMap;
use std::io::{self, Write};
use std::ops::ControlFlow;
use std::panic::{AssertUnwindSafe, catch_unwind};

use lsp_server::{ErrorCode, Message, Notification, Request, RequestId, Response};
use lsp_types::{
    DidChangeTextDocumentParams, DidCloseTextDocumentParams, DidOpenTextDocumentParams, DidSaveTextDocumentParams,
    PublishDiagnosticsParams, TextDocumentSyncKind,
};
use serde_json::{Map, Value, from_value, json};

use super::document::Document;
use super::handlers::{self, Handler};
use super::text::Editor;
use super::transport::Incoming;

type Refusal = (ErrorCode, String);

pub struct Server<W> {
    out: W,
    handlers: Vec<Handler>,
    /// `None` until it has introduced itself.
    editor: Option<Editor>,
    documents: BTreeMap<String, Document>,
    pub is_shut_down: bool,
}

impl<W: Write> Server<W> {
    pub fn new(out: W) -> Server<W> {
        Server { out, handlers: handlers::all(), editor: None, documents: BTreeMap::new(), is_shut_down: false }
    }

    /// Takes all that is waiting, and only then lints what it changed.
    pub fn take(&mut self, burst: Vec<Incoming>) -> io::Result<ControlFlow<()>> {
        let cancelled: Vec<RequestId> = burst.iter().filter_map(cancelled_by).collect();
        self.documents.values_mut().for_each(Document::follow_settings);
        for incoming in burst {
            match incoming {
                Ok(Message::Request(request)) => {
                    let id = request.id.clone();
                    let answer = match cancelled.contains(&id) {
                        true => Err((ErrorCode::RequestCanceled, "cancelled".into())),
                        false => self.answer(request),
                    };
                    let response = match answer {
                        Ok(result) => Response { id, response_result: Ok(result) },
                        Err((code, message)) => Response::new_err(id, code as i32, message),
                    };
                    Message::from(response).write(&mut self.out)?;
                }
                Ok(Message::Notification(note)) if note.method == "exit" => return Ok(ControlFlow::Break(())),
                Ok(Message::Notification(note)) => self.note(note)?,
                Ok(Message::Response(_)) => {}
                Err(refusal) => {
                    let body = refusal.to_string();
                    write!(self.out, "Content-Length: {}\r\n\r\n{body}", body.len())?;
                    self.out.flush()?;
                }
            }
        }
        for document in self.documents.values_mut().filter(|document| !document.is_published) {
            document.is_published = true;
            let diagnostics = document.findings().iter().map(|finding| finding.shown.clone()).collect();
            let params = PublishDiagnosticsParams::new(document.uri.clone(), diagnostics, Some(document.version));
            publish(params, &mut self.out)?;
        }
        Ok(ControlFlow::Continue(()))
    }

    fn answer(&mut self, Request { method, params, .. }: Request) -> Result<Value, Refusal> {
        match (method.as_str(), self.editor) {
            _ if self.is_shut_down => Err((ErrorCode::InvalidRequest, "the server is shut down".into())),
            ("initialize", None) => Ok(self.initialize(&params)),
            ("initialize", Some(_)) => Err((ErrorCode::InvalidRequest, "`initialize` was sent before".into())),
            (_, None) => Err((ErrorCode::ServerNotInitialized, "`initialize` must come first".into())),
            ("shutdown", _) => {
                self.is_shut_down = true;
                self.documents.clear();
                Ok(Value::Null)
            }
            _ => self.dispatch(&method, params),
        }
    }

    fn initialize(&mut self, params: &Value) -> Value {
        let editor = *self.editor.insert(Editor::of(params));
        let sync = json!({"openClose": true, "change": TextDocumentSyncKind::INCREMENTAL, "save": {}});
        let own = [("positionEncoding", editor.unit.name().into()), ("textDocumentSync", sync)];
        let capabilities = self.handlers.iter().map(|handler| handler.capability.clone()).chain(own);
        let capabilities: Map<_, _> = capabilities.map(|(name, options)| (name.to_owned(), options)).collect();
        json!({"capabilities": capabilities, "serverInfo": {"name": "labelconv", "version": env!("CARGO_PKG_VERSION")}})
    }

    fn dispatch(&self, method: &str, params: Value) -> Result<Value, Refusal> {
        let handler = self.handlers.iter().find(|handler| handler.method == method);
        let handler = handler.ok_or_else(|| (ErrorCode::MethodNotFound, format!("there is no method `{method}`")))?;
        let document = params.pointer("/textDocument/uri").and_then(|uri| self.documents.get(uri.as_str()?));
        let document =
            document.ok_or((ErrorCode::InvalidParams, "`textDocument.uri` names no open document".into()))?;
        catch_unwind(AssertUnwindSafe(|| (handler.answer)(document, params)))
            .map_err(|_| (ErrorCode::InternalError, format!("labelconv has a bug in `{method}`")))?
            .map_err(|error| (ErrorCode::InvalidParams, error.to_string()))
    }

    /// A notification has no answer, so a bad one is logged.
    fn note(&mut self, Notification { method, params }: Notification) -> io::Result<()> {
        let Some(editor) = self.editor.filter(|_| !self.is_shut_down) else { return Ok(()) };
        let taken = match method.as_str() {
            "textDocument/didOpen" => from_value(params).map(|DidOpenTextDocumentParams { text_document }| {
                self.documents.insert(text_document.uri.to_string(), Document::open(text_document, editor));
            }),
            "textDocument/didChange" => from_value(params).map(|params: DidChangeTextDocumentParams| {
                if let Some(document) = self.documents.get_mut(params.text_document.uri.as_str()) {
                    document.change(params.text_document.version, params.content_changes);
                }
            }),
            "textDocument/didSave" => from_value(params).map(|params: DidSaveTextDocumentParams| {
                self.documents.get_mut(params.text_document.uri.as_str()).into_iter().for_each(Document::follow_file);
            }),
            "textDocument/didClose" => match from_value(params) {
                Ok(DidCloseTextDocumentParams { text_document }) => {
                    self.documents.remove(text_document.uri.as_str());
                    return publish(PublishDiagnosticsParams::new(text_document.uri, Vec::new(), None), &mut self.out);
                }
                Err(error) => Err(error),
            },
            _ => Ok(()),
        };
        taken.or_else(|error| {
            let params = json!({"type": lsp_types::MessageType::ERROR, "message": format!("{method}: {error}")});
            Message::from(Notification::new("window/logMessage".into(), params)).write(&mut self.out)
        })
    }
}

fn publish(params: PublishDiagnosticsParams, out: &mut impl Write) -> io::Result<()> {
    Message::from(Notification::new("textDocument/publishDiagnostics".into(), params)).write(out)
}

fn cancelled_by(incoming: &Incoming) -> Option<RequestId> {
    match incoming {
        Ok(Message::Notification(note)) if note.method == "$/cancelRequest" => {
            from_value(note.params.get("id")?.clone()).ok()
        }
        _ => None,
    }
}
