//! What a rule holds. `labelconv explain`, the docs and the tests of its examples are all made from this.

use super::ledger::Ledger;
use super::scene::Scene;
use crate::diagnostic::{Code, Diagnostic, Diagnostics, Severity};
use crate::model::Setting;
use crate::source::{Form, Span};

pub struct Rule {
    pub code: Code,
    pub group: Group,
    /// The usual one; a single finding may be milder or graver.
    pub level: Severity,
    pub summary: &'static str,
    /// How the print suffers, and what to do.
    pub explanation: &'static str,
    pub example: Example,
    pub(super) check: Check,
}

/// Two jobs in readable notation, on a label of [`Example::SIZE`].
pub struct Example {
    pub dialect: &'static str,
    pub bad: &'static str,
    pub good: &'static str,
}

impl Example {
    pub const SIZE: &str = "100x60mm";
}

#[derive(Clone, Copy)]
pub(super) enum Check {
    /// Found as the job is read, so every command reports it.
    Reading,
    /// As `Reading`, but the example has no size or dialect given.
    Guessing,
    /// Found on conversion, such as that of the example to this dialect.
    Converting(&'static str),
    Label(fn(&Scene<'_>, &mut Diagnostics)),
    Setting(fn(&Setting, &mut Diagnostics)),
    /// At the end of the job.
    Names(fn(&Ledger, &mut Diagnostics)),
    /// Is given the start of the file.
    File(fn(&Form, Span, &mut Diagnostics)),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Group {
    Syntax,
    References,
    Barcodes,
    Layout,
    Text,
    Printer,
    Conversion,
}

impl Group {
    pub const NAMES: [(Group, &str); 7] = [
        (Group::Syntax, "commands"),
        (Group::References, "references"),
        (Group::Barcodes, "barcodes"),
        (Group::Layout, "layout"),
        (Group::Text, "text"),
        (Group::Printer, "printer"),
        (Group::Conversion, "conversion"),
    ];
}

impl Rule {
    pub fn named(name: &str) -> Option<&'static Rule> {
        super::RULES.iter().copied().find(|rule| rule.code.name() == name)
    }

    pub(super) fn at(&self, span: Span, message: impl Into<String>) -> Diagnostic {
        Diagnostic::new(self.level, self.code, span, message)
    }

    /// The options with which the examples show the finding.
    pub fn example_flags(&self) -> Vec<(&'static str, &'static str)> {
        let read = vec![("from", self.example.dialect), ("size", Example::SIZE)];
        match self.check {
            Check::Guessing => Vec::new(),
            Check::Converting(to) => {
                let more: &[_] = match self.code {
                    Code::FrozenClock => &[("freeze-clock", "")],
                    Code::Differs => &[("freeze-clock", ""), ("verify", "")],
                    Code::PlaceholderLost | Code::PlaceholderSpelling => &[("placeholder", r"'\{\{\w+\}\}'")],
                    _ => &[],
                };
                [&read, &[("to", to)][..], more].concat()
            }
            _ => read,
        }
    }

    /// The rule's page, in Markdown that reads well as plain text.
    pub fn page(&self) -> String {
        let Rule { summary, explanation, example: Example { bad, good, .. }, .. } = self;
        let flags = self.example_flags().into_iter().map(|(name, value)| format!(" --{name} {value}"));
        let flags: String = flags.map(|flag| flag.trim_end().to_owned()).collect();
        let command = if matches!(self.check, Check::Converting(_)) { "convert" } else { "lint" };
        let indented = |job: &str| {
            let job = job.replace('\u{feff}', "(byte-order mark)").replace('\r', "(CR) ");
            job.lines().map(|line| format!("    {line}\n")).collect::<String>()
        };
        format!(
            "{} ({})\n\n{summary}\n{explanation}\n\n`labelconv {command}{flags}` reports it in:\n\n{}\nbut not in:\n\n{}",
            self.code.name(),
            self.level.name(),
            indented(bad),
            indented(good),
        )
    }
}
