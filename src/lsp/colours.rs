//! Semantic colouring.

use std::ops;

use lsp_types::{
    Position, SemanticToken, SemanticTokens, SemanticTokensParams, SemanticTokensRangeParams,
    SemanticTokensRangeResult, SemanticTokensResult,
};
use serde_json::{Value, json};

use super::document::Document;
use crate::anatomy::Colour;

/// Only the protocol's own types, which every theme colours.
const LEGEND: [(Colour, &str); 7] = [
    (Colour::Command, "keyword"),
    (Colour::Number, "number"),
    (Colour::NextNumber, "parameter"),
    (Colour::Choice, "type"),
    (Colour::Text, "string"),
    (Colour::Name, "function"),
    (Colour::Comment, "comment"),
];

pub fn capability() -> Value {
    json!({"legend": {"tokenTypes": LEGEND.map(|(_, name)| name), "tokenModifiers": []}, "full": true, "range": true})
}

pub fn all(document: &Document, _: SemanticTokensParams) -> Option<SemanticTokensResult> {
    tokens(document, 0..document.bytes().len() as u64).map(Into::into)
}

pub fn within(document: &Document, params: SemanticTokensRangeParams) -> Option<SemanticTokensRangeResult> {
    tokens(document, document.offset(params.range.start)..document.offset(params.range.end)).map(Into::into)
}

fn tokens(document: &Document, range: ops::Range<u64>) -> Option<SemanticTokens> {
    let (mut data, mut last) = (Vec::new(), Position::default());
    for (bytes, colour) in document.anatomy()?.colours(range) {
        let range = document.range(&bytes);
        let token_type = LEGEND.iter().zip(0..).find(|((known, _), _)| *known == colour)?.1;
        // Few editors take a token of several lines.
        for line in range.start.line..=range.end.line {
            let start = range.start.max(Position::new(line, 0));
            let line_end = || document.position(document.offset(Position::new(line, u32::MAX)));
            let end = if line == range.end.line { range.end } else { line_end() };
            let length = end.character.saturating_sub(start.character);
            if length > 0 && start >= last {
                let delta_start = start.character - if line == last.line { last.character } else { 0 };
                let delta_line = line - last.line;
                data.push(SemanticToken { delta_line, delta_start, length, token_type, token_modifiers_bitset: 0 });
                last = start;
            }
        }
    }
    Some(SemanticTokens { result_id: None, data })
}
