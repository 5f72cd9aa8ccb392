//! Where a logo, format, variable, register or font is defined.

use lsp_types::{GotoDefinitionParams, GotoDefinitionResponse, Location};

use super::document::Document;

pub fn definition(document: &Document, params: GotoDefinitionParams) -> Option<GotoDefinitionResponse> {
    let range = document.anatomy()?.definition(document.offset(params.text_document_position_params.position))?;
    Some(Location::new(document.uri.clone(), document.range(&range)).into())
}
