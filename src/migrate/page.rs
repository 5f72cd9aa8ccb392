//! `report.html`. It has no script: the filters are radio buttons and style rules, and pictures load when shown.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet};

use maud::{DOCTYPE, Markup, PreEscaped, html};

use super::report::{Entry, Migration, Scans};
use crate::lint::Rule;
use crate::source::notation::visible;
use crate::{Diagnostic, Severity};

const POLICY: &str = "default-src 'none'; img-src 'self' file:; style-src 'unsafe-inline'";
/// The rest of a file's findings are in `report.json`.
const MOST_SHOWN: usize = 40;

/// For each code, its gravest level and the number of files that have it.
fn kinds(migration: &Migration) -> Vec<(&str, (Severity, usize))> {
    let mut kinds = BTreeMap::new();
    for entry in &migration.entries {
        for found in &entry.diagnostics {
            let (level, _) = kinds.entry(found.code()).or_insert((found.severity(), 0));
            *level = found.severity().max(*level);
        }
        codes(entry).into_iter().for_each(|code| kinds.get_mut(code).into_iter().for_each(|(_, files)| *files += 1));
    }
    let mut kinds: Vec<_> = kinds.into_iter().collect();
    kinds.sort_by_key(|&(_, weight)| Reverse(weight));
    kinds
}

fn codes(entry: &Entry) -> BTreeSet<&str> {
    entry.diagnostics.iter().map(Diagnostic::code).collect()
}

pub fn page(migration: &Migration) -> Markup {
    let kinds = kinds(migration);
    let dialects: BTreeSet<_> = migration.entries.iter().filter_map(|entry| entry.dialect).collect();
    let classes = (migration.counts.keys().map(|status| format!("is-{}", status.name())))
        .chain(kinds.iter().map(|(code, _)| format!("has-{code}")))
        .chain(dialects.iter().map(|dialect| format!("in-{dialect}")));
    // Only labelconv's own names go in here.
    let filters: String =
        classes.map(|class| format!("header:has(#{class}:checked)+main>:not(.{class}){{display:none}}")).collect();
    html! {
        (DOCTYPE)
        html lang="en" {
            head {
                meta charset="utf-8";
                meta name="viewport" content="width=device-width, initial-scale=1";
                meta http-equiv="Content-Security-Policy" content=(POLICY);
                title { "Migration to " (migration.to) }
                style { (PreEscaped(include_str!("page.css"))) (PreEscaped(filters)) }
            }
            body {
                header {
                    h1 { "Migration to " (migration.to) }
                    div.counts {
                        label { input #every-status type="radio" name="status" checked; b { (migration.entries.len()) } " files" }
                        @for (status, count) in &migration.counts {
                            label class=(status.name()) {
                                input id={ "is-" (status.name()) } type="radio" name="status"; b { (count) } " " (status.name())
                            }
                        }
                    }
                    p.key {
                        "Each output was read back and compared with its source. "
                        b { "Same" } ": no difference, and no warning about the conversion. "
                        b { "Changed" } ": converted, with the changes listed. "
                        b { "Refused" } ": there is no output. "
                        "Pictures use stand-in glyphs; no printer was involved."
                    }
                    (kinds_table(&kinds))
                    p.dialects {
                        label { input #every-dialect type="radio" name="dialect" checked; " every dialect" }
                        @for dialect in &dialects { label { input id={ "in-" (dialect) } type="radio" name="dialect"; " " (dialect) } }
                    }
                }
                main { @for entry in &migration.entries { (file(entry)) } }
            }
        }
    }
}

fn kinds_table(kinds: &[(&str, (Severity, usize))]) -> Markup {
    html! {
        table.kinds {
            tr { th { label { input #every-kind type="radio" name="kind" checked; " Every finding" } } th { "Level" } th { "Files" } th { "Meaning" } }
            @for (code, (level, files)) in kinds {
                tr {
                    td { label { input id={ "has-" (code) } type="radio" name="kind"; " " code { (code) } } }
                    td class=(level.name()) { (level.name()) }
                    td { (files) }
                    td { (Rule::named(code).map_or("", |rule| rule.summary).replace('`', "")) }
                }
            }
        }
    }
}

fn file(entry: &Entry) -> Markup {
    let classes = codes(entry)
        .into_iter()
        .map(|code| format!(" has-{code}"))
        .chain(entry.dialect.map(|dialect| format!(" in-{dialect}")));
    let mut findings: Vec<_> = entry.diagnostics.iter().collect();
    findings.sort_by_key(|found| Reverse(found.severity()));
    let pictures = [
        ("Before", &entry.before),
        ("After", &entry.after),
        ("Overlaid: red is only before, blue only after", &entry.overlay),
    ];
    html! {
        details class={ "is-" (entry.status.name()) (classes.collect::<String>()) } {
            summary {
                span class={ "status " (entry.status.name()) } { (entry.status.name()) }
                span.name { (visible(&entry.file)) }
                span.about { (entry.dialect.unwrap_or_default()) @if let Some(output) = &entry.output { " → " (visible(output)) } }
            }
            @if let Some(reason) = &entry.reason { p { (visible(reason)) } }
            @if !entry.uses.is_empty() { p { "Uses what is stored by " (visible(&entry.uses.join(", "))) "." } }
            @if let Some(labels @ 2..) = entry.labels { p { "It prints " (labels) " labels. Shown is the first that differs, or else the first." } }
            div.pictures {
                @for (caption, name) in pictures {
                    @if let Some(name) = name { figure { a href=(name) { img src=(name) alt=(caption) loading="lazy"; } figcaption { (caption) } } }
                }
            }
            @if !entry.barcodes.is_empty() {
                table.scans {
                    tr { th { "Bar code" } th { "Before" } th { "After" } }
                    @for scans in entry.barcodes.iter().take(MOST_SHOWN) { (scans_row(scans)) }
                }
            }
            @for found in findings.iter().take(MOST_SHOWN) { (finding(found)) }
            @if findings.len() > MOST_SHOWN { p { (findings.len() - MOST_SHOWN) " more findings are in report.json." } }
        }
    }
}

fn scans_row(scans: &Scans) -> Markup {
    html! {
        tr {
            td { (scans.symbology) }
            td { code { (visible(&scans.before)) } }
            td { @match &scans.after {
                Some(after) => code { (visible(after)) },
                None if scans.is_image => "sent as an image, and compared as one",
                None => "none",
            } }
        }
    }
}

fn finding(found: &Diagnostic) -> Markup {
    let (line, marked) = (&found.location.excerpt, &found.location.marked);
    let [before, within, after] =
        [0..marked.start, marked.clone(), marked.end..line.len()].map(|part| line.get(part).unwrap_or_default());
    html! {
        div.finding {
            b class=(found.severity().name()) { (found.severity().name()) " " (found.code()) } " " (visible(found.message()))
            @if found.count() > 1 { " (" (found.count()) " times)" }
            @if let Some(hint) = found.hint() { "; " (visible(hint)) }
            pre { i { (visible(found.file())) ":" (found.line()) " " } (before) mark { (within) } (after) }
        }
    }
}
