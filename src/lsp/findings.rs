//! The linter's findings as an editor shows them.

use std::io;
use std::panic::{AssertUnwindSafe, catch_unwind};

use lsp_types::{DiagnosticRelatedInformation, DiagnosticSeverity, Location, NumberOrString, Range, TextEdit};

use super::document::Document;
use super::saving::Saving;
use crate::lint::{self, Request, Rule};
use crate::{Diagnostic, Severity, config};

const UNDECODED: &str = "the editor shows some bytes of this file as \u{fffd}, and saving would destroy them; \
    reopen it in its code page";

pub struct Finding {
    pub shown: lsp_types::Diagnostic,
    pub remedy: Option<Remedy>,
}

pub struct Remedy {
    pub title: String,
    pub is_safe: bool,
    pub edit: TextEdit,
}

pub fn of(document: &Document) -> Vec<Finding> {
    let mut findings: Vec<_> = document.faults.iter().map(|fault| at_the_top(Severity::Error, fault)).collect();
    if document.saving() == Saving::Undecoded && document.text().contains(char::REPLACEMENT_CHARACTER) {
        findings.push(at_the_top(Severity::Warning, UNDECODED));
    }
    if !document.text().trim().is_empty() {
        match catch_unwind(AssertUnwindSafe(|| linted(document))) {
            Ok(Ok(found)) => findings.extend(found),
            Ok(Err(error)) => findings.push(at_the_top(Severity::Error, &error.to_string())),
            Err(_) => findings.push(at_the_top(Severity::Error, "labelconv has a bug, and could not lint this file")),
        }
    }
    findings
}

fn linted(document: &Document) -> io::Result<Vec<Finding>> {
    let job = document.job()?;
    let own = job.start().file_index();
    let report =
        lint::examine(job, &document.options(), &Request { every_place: true, ..document.settings.lint.clone() })?;
    let shown = report.diagnostics.iter().filter_map(|found| match found.span.file_index() == own {
        true => Some(finding(document, found)),
        false => (found.severity == Severity::Error).then(|| at_the_top(Severity::Error, &found.to_string())),
    });
    Ok(shown.collect())
}

fn finding(document: &Document, found: &Diagnostic) -> Finding {
    let range = document.range(&found.bytes());
    let mut message = [found.message()].into_iter().chain(found.hint()).collect::<Vec<_>>().join("\n");
    if found.hint().is_some_and(|hint| hint.contains("`--")) {
        message += &format!(" (in an editor, options come from {})", config::FILE_NAME);
    }
    let explanation = Rule::named(found.code()).map(|rule| DiagnosticRelatedInformation {
        location: Location::new(document.uri.clone(), range),
        message: format!("{} {}", rule.summary, rule.explanation.replace('\n', " ")),
    });
    let shown = lsp_types::Diagnostic {
        code: Some(NumberOrString::String(found.code().to_owned())),
        related_information: explanation.map(|explanation| vec![explanation]),
        ..plain(range, found.severity, message)
    };
    let remedy = found.fix.as_ref().and_then(|fix| {
        Some(Remedy { title: fix.title.clone(), is_safe: fix.is_safe, edit: document.text_edit(&fix.edit)? })
    });
    Finding { shown, remedy }
}

/// About something that has no place in the document.
fn at_the_top(severity: Severity, message: &str) -> Finding {
    Finding { shown: plain(Range::default(), severity, message.to_owned()), remedy: None }
}

fn plain(range: Range, severity: Severity, message: String) -> lsp_types::Diagnostic {
    let severity = match severity {
        Severity::Note => DiagnosticSeverity::INFORMATION,
        Severity::Warning => DiagnosticSeverity::WARNING,
        Severity::Error => DiagnosticSeverity::ERROR,
    };
    lsp_types::Diagnostic::new(range, Some(severity), None, Some("labelconv".into()), message, None, None)
}
