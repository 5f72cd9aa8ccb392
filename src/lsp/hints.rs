//! The names of fields that run together.

use lsp_types::{InlayHint, InlayHintKind, InlayHintLabel, InlayHintParams};

use super::document::Document;

pub fn hints(document: &Document, InlayHintParams { range, .. }: InlayHintParams) -> Option<Vec<InlayHint>> {
    let hints = document.anatomy()?.hints(document.offset(range.start)..document.offset(range.end));
    let hint = |(at, label)| InlayHint {
        position: document.position(at),
        label: InlayHintLabel::String(label),
        kind: Some(InlayHintKind::PARAMETER),
        padding_left: Some(true),
        padding_right: None,
        text_edits: None,
        tooltip: None,
        data: None,
    };
    Some(hints.into_iter().map(hint).collect())
}
