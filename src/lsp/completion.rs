//! Commands, and the names that the job stores.

use lsp_types::{
    CompletionItem, CompletionItemKind, CompletionList, CompletionParams, CompletionResponse, InsertTextFormat,
    Position, TextEdit,
};
use serde_json::{Value, json};

use super::document::Document;
use crate::anatomy::Offer;
use crate::source::notation::visible;

pub fn capability() -> Value {
    json!({"triggerCharacters": ["^", "~", "<", ">", "[", ":"]})
}

pub fn completion(document: &Document, params: CompletionParams) -> Option<CompletionResponse> {
    let cursor = params.text_document_position.position;
    let (start, at) = (document.offset(Position::new(cursor.line, 0)), document.offset(cursor));
    let line = document.saving().decode(document.bytes().get(start as usize..at as usize)?)?;
    let item = |Offer { start, end, words, is_name, replaces }| {
        let is_snippet = !end.is_empty() && document.takes_snippets;
        let whole = format!("{start}{end}");
        let new_text = if is_snippet { format!("{}$1{}", escaped(&start), escaped(&end)) } else { whole.clone() };
        CompletionItem {
            label: visible(&whole),
            kind: Some(if is_name { CompletionItemKind::REFERENCE } else { CompletionItemKind::KEYWORD }),
            detail: Some(words),
            filter_text: Some(whole),
            insert_text_format: is_snippet.then_some(InsertTextFormat::SNIPPET),
            text_edit: Some(TextEdit::new(document.range(&replaces), new_text).into()),
            ..CompletionItem::default()
        }
    };
    let items = document.anatomy()?.offers(at, &line).into_iter().map(item).collect();
    // What follows a command's letters is its parameters, so the editor must ask again rather than filter.
    Some(CompletionList { is_incomplete: true, items }.into())
}

fn escaped(text: &str) -> String {
    text.replace('\\', "\\\\").replace('$', "\\$").replace('}', "\\}")
}
