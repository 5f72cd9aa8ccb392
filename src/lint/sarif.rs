//! Findings as a SARIF 2.1.0 log, which code review services show beside the source.

use indexmap::IndexSet;
use serde_json::{Value, json};

use super::Rule;
use crate::diagnostic::Diagnostic;

#[derive(Default)]
pub struct Sarif {
    rules: IndexSet<&'static str>,
    results: Vec<Value>,
}

impl Sarif {
    pub fn add(&mut self, found: &Diagnostic) {
        let (index, _) = self.rules.insert_full(found.code.name());
        let bytes = found.bytes();
        let text = [Some(found.message()), found.hint()].into_iter().flatten().collect::<Vec<_>>().join("; ");
        self.results.push(json!({
            "ruleId": found.code(),
            "ruleIndex": index,
            "level": found.severity().name(),
            "message": { "text": text.replace('{', "{{").replace('}', "}}") },
            "occurrenceCount": found.count(),
            "locations": [{ "physicalLocation": {
                "artifactLocation": { "uri": uri(found.file()) },
                "region": {
                    "startLine": found.line().max(1),
                    "startColumn": found.column().max(1),
                    "byteOffset": bytes.start,
                    "byteLength": bytes.end - bytes.start,
                },
            }}],
        }));
    }

    pub fn into_json(self) -> Value {
        let rules = self.rules.iter().filter_map(|name| Rule::named(name)).map(|rule| {
            json!({
                "id": rule.code.name(),
                "shortDescription": { "text": rule.summary },
                "fullDescription": { "text": rule.explanation.replace('\n', " ") },
                "help": { "text": rule.page() },
                "defaultConfiguration": { "level": rule.level.name() },
            })
        });
        let driver =
            json!({ "name": "labelconv", "version": env!("CARGO_PKG_VERSION"), "rules": rules.collect::<Vec<_>>() });
        json!({
            "$schema": "https://json.schemastore.org/sarif-2.1.0.json",
            "version": "2.1.0",
            "runs": [{ "tool": { "driver": driver }, "columnKind": "unicodeCodePoints", "results": self.results }],
        })
    }
}

fn uri(path: &str) -> String {
    let path = path.replace(std::path::MAIN_SEPARATOR, "/");
    let spelt = path.trim_start_matches("./").bytes().map(|byte| match byte {
        _ if byte.is_ascii_alphanumeric() || b"/-_.~".contains(&byte) => char::from(byte).to_string(),
        _ => format!("%{byte:02X}"),
    });
    format!("{}{}", if path.starts_with('/') { "file://" } else { "" }, spelt.collect::<String>())
}
