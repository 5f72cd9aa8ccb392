//! The requests that are answered, one row each. Every one is about an open document.

use lsp_types::request::{self, Request};
use serde_json::{Value, json};

use super::document::Document;
use super::{actions, colours, completion, definition, hints, hover, outline, preview};

const COLOURS: &str = "semanticTokensProvider";

pub fn all() -> Vec<Handler> {
    vec![
        Handler::of::<request::CodeActionRequest>(actions::actions, "codeActionProvider", actions::capability()),
        Handler::of::<request::HoverRequest>(hover::hover, "hoverProvider", json!(true)),
        Handler::of::<request::InlayHintRequest>(hints::hints, "inlayHintProvider", json!(true)),
        Handler::of::<request::SemanticTokensFullRequest>(colours::all, COLOURS, colours::capability()),
        Handler::of::<request::SemanticTokensRangeRequest>(colours::within, COLOURS, colours::capability()),
        Handler::of::<request::Completion>(completion::completion, "completionProvider", completion::capability()),
        Handler::of::<request::GotoDefinition>(definition::definition, "definitionProvider", json!(true)),
        Handler::of::<request::DocumentSymbolRequest>(outline::outline, "documentSymbolProvider", json!(true)),
        Handler::of::<preview::Preview>(preview::preview, "experimental", json!({"labelconvPreview": true})),
    ]
}

type Answer = dyn Fn(&Document, Value) -> serde_json::Result<Value>;

pub struct Handler {
    pub method: &'static str,
    /// The entry of the server's capabilities that announces it.
    pub capability: (&'static str, Value),
    /// Fails if the parameters are not those of the method.
    pub answer: Box<Answer>,
}

impl Handler {
    fn of<R: Request + 'static>(
        answer: fn(&Document, R::Params) -> R::Result,
        capability: &'static str,
        options: Value,
    ) -> Handler {
        let answer =
            move |document: &Document, params| serde_json::to_value(answer(document, serde_json::from_value(params)?));
        Handler { method: R::METHOD, capability: (capability, options), answer: Box::new(answer) }
    }
}
