//! Quick fixes.

use lsp_types::{
    CodeAction, CodeActionKind, CodeActionOrCommand, CodeActionParams, CodeActionResponse, TextEdit, WorkspaceEdit,
};
use serde_json::{Value, json};

use super::document::Document;

const FIX_ALL: CodeActionKind = CodeActionKind::new("source.fixAll.labelconv");

pub fn capability() -> Value {
    json!({"codeActionKinds": [CodeActionKind::QUICKFIX, FIX_ALL]})
}

pub fn actions(document: &Document, params: CodeActionParams) -> Option<CodeActionResponse> {
    let action = |title: String, kind, edits| CodeAction {
        title,
        kind: Some(kind),
        edit: Some(WorkspaceEdit::new([(document.uri.clone(), edits)].into())),
        ..CodeAction::default()
    };
    let (asked, mut actions) = (params.range, Vec::new());
    for finding in document.findings() {
        let (range, Some(remedy)) = (finding.shown.range, &finding.remedy) else { continue };
        // Neovim names the findings of the cursor's whole line.
        let is_named = |named: &lsp_types::Diagnostic| named.range == range && named.code == finding.shown.code;
        if (range.start <= asked.end && asked.start <= range.end) || params.context.diagnostics.iter().any(is_named) {
            let mut letters = remedy.title.chars();
            let title: String = letters.next().into_iter().flat_map(char::to_uppercase).chain(letters).collect();
            let title = if remedy.is_safe { title } else { title + " (a guess)" };
            actions.push(CodeAction {
                diagnostics: Some(vec![finding.shown.clone()]),
                is_preferred: Some(remedy.is_safe),
                ..action(title, CodeActionKind::QUICKFIX, vec![remedy.edit.clone()])
            });
        }
    }
    actions.sort_by_key(|action| action.is_preferred != Some(true));
    let safe = safe_edits(document);
    if !safe.is_empty() {
        actions.push(action("Apply all safe fixes".into(), FIX_ALL, safe));
    }
    if let Some(only) = &params.context.only {
        actions.retain(|action| action.kind.as_ref().is_some_and(|kind| only.iter().any(|wanted| is_of(kind, wanted))));
    }
    Some(actions.into_iter().map(CodeActionOrCommand::CodeAction).collect())
}

/// Of edits that touch, only the first: it may make the others needless.
fn safe_edits(document: &Document) -> Vec<TextEdit> {
    let remedies = document.findings().iter().filter_map(|finding| finding.remedy.as_ref());
    let mut edits: Vec<_> = remedies.filter(|remedy| remedy.is_safe).map(|remedy| remedy.edit.clone()).collect();
    edits.sort_by_key(|edit| edit.range.start);
    edits.dedup_by(|later, kept| later.range.start <= kept.range.end);
    edits
}

fn is_of(kind: &CodeActionKind, family: &CodeActionKind) -> bool {
    kind.as_str().strip_prefix(family.as_str()).is_some_and(|rest| rest.is_empty() || rest.starts_with('.'))
}
