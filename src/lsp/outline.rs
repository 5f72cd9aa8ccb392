//! The labels and stored things of a job, with their fields.

use lsp_types::{DocumentSymbol, DocumentSymbolParams, DocumentSymbolResponse, Range, SymbolKind};

use super::document::Document;
use crate::anatomy::{Heading, Topic};
use crate::diagnostic::Thing;

pub fn outline(document: &Document, _: DocumentSymbolParams) -> Option<DocumentSymbolResponse> {
    Some(DocumentSymbolResponse::Nested(symbols(document, document.anatomy()?.outline())))
}

fn symbols(document: &Document, headings: Vec<Heading>) -> Vec<DocumentSymbol> {
    let symbol = |Heading { name, detail, topic, range, children }| {
        let range = document.range(&range);
        #[expect(deprecated, reason = "the type has no constructor, so its old field must be named")]
        DocumentSymbol {
            name,
            detail: Some(detail),
            kind: kind(topic),
            range,
            selection_range: Range::new(range.start, range.start),
            children: Some(symbols(document, children)).filter(|children| !children.is_empty()),
            tags: None,
            deprecated: None,
        }
    };
    headings.into_iter().map(symbol).collect()
}

fn kind(topic: Topic) -> SymbolKind {
    match topic {
        Topic::Label => SymbolKind::MODULE,
        Topic::Stored(Thing::Format) => SymbolKind::CLASS,
        Topic::Stored(Thing::Logo | Thing::Font) => SymbolKind::FILE,
        Topic::Stored(Thing::Variable | Thing::Register) => SymbolKind::VARIABLE,
        Topic::Text => SymbolKind::STRING,
        Topic::Barcode => SymbolKind::NUMBER,
        Topic::Drawing => SymbolKind::OBJECT,
    }
}
