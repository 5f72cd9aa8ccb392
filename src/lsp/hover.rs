//! The command under the cursor, taken apart.

use lsp_types::{Hover, HoverContents, HoverParams, MarkupContent, MarkupKind};

use super::document::Document;

pub fn hover(document: &Document, params: HoverParams) -> Option<Hover> {
    let (value, range) = document.anatomy()?.hover(document.offset(params.text_document_position_params.position))?;
    let contents = HoverContents::Markup(MarkupContent { kind: MarkupKind::Markdown, value });
    Some(Hover { contents, range: Some(document.range(&range)) })
}
