//! A command in words: its title, each of its fields, and what it prints.

use std::fmt::Write as _;
use std::ops::Range;

use super::{Anatomy, overlap, words};
use crate::source::notation::visible;
use crate::source::notebook::{Class, Note};

const MOST_FIELDS: usize = 24;
const MOST_ELEMENTS: usize = 3;
const LONGEST_VALUE: usize = 256;

impl Anatomy {
    /// Markdown for the command at this offset, and the range of the field there or else of the command.
    ///
    /// Whatever comes from the job is inside a code block, after the start of its line, so it stays text.
    pub fn hover(&self, at: u64) -> Option<(String, Range<u64>)> {
        let command = self.command_at(at)?;
        let fields = if command.is_text() { Vec::new() } else { command.fields() };
        let here = fields.iter().position(|field| self.transcript.range(field.span).contains(&at));
        let rows = fields.iter().enumerate().take(MOST_FIELDS).map(|(index, field)| {
            (format!("{} {}", if here == Some(index) { '>' } else { ' ' }, words::plain(field.name)), self.value(field))
        });
        let title = command.term().map(|term| format!("**{}**\n", term.words));
        let mut paragraphs: Vec<_> = title.into_iter().chain(block(rows.collect())).collect();
        let mut sights = self.designs.sights.iter().filter(|sight| overlap(sight.span, command.span()));
        paragraphs.extend(sights.by_ref().take(MOST_ELEMENTS).filter_map(|sight| {
            block(words::facts(sight, self.clock).into_iter().map(|(name, fact)| (format!("  {name}"), fact)).collect())
        }));
        paragraphs.extend(Some(sights.count()).filter(|&more| more > 0).map(|more| format!("And {more} more.\n")));
        let span = here.and_then(|index| fields.get(index)).map_or(command.span(), |field| field.span);
        (!paragraphs.is_empty()).then(|| (paragraphs.join("\n"), self.transcript.range(span)))
    }

    fn value(&self, field: &Note) -> String {
        let bytes = self.transcript.bytes(field.span);
        match field.class {
            Class::Missing => "(missing or mistyped)".into(),
            _ if bytes.is_empty() => "(left out)".into(),
            Class::Blob => format!("({})", words::count(bytes.len() as u64, "byte")),
            Class::Binary => bytes.iter().rev().fold(0_u64, |value, &byte| value << 8 | u64::from(byte)).to_string(),
            _ => {
                let start = bytes.get(..LONGEST_VALUE).unwrap_or(bytes);
                let as_saved = str::from_utf8(start).ok().filter(|_| self.transcript.form.is_raw());
                words::excerpt(
                    &as_saved.map_or_else(|| self.transcript.form.conventions.encoding.decode(start), visible),
                )
            }
        }
    }
}

fn block(rows: Vec<(String, String)>) -> Option<String> {
    let width = rows.iter().map(|(name, _)| name.chars().count()).max()?;
    let mut text = String::from("```text\n");
    for (name, value) in rows {
        let _ = writeln!(text, "{name:width$}  {value}");
    }
    Some(text + "```\n")
}
