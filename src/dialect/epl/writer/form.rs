//! Stores forms, and recalls them with their values.

use super::body::Body;
use super::{Host, name_of, quoted_name};
use crate::diagnostic::Code;
use crate::dialect::Writing;
use crate::dialect::epl::ast::Declaration;
use crate::dialect::epl::counter;
use crate::model::{Counter, Keep, Label, Padding};

const UNNAMED: &str = "LABEL";
const LONGEST_VALUE: usize = 99;
/// Of the 1500 bytes for all of a form's values, those left beside ten counters and the printer's own records.
const VALUE_BYTES: usize = 1100;

/// The declaration and the start that make a counter show what `source` shows now.
fn declared(number: usize, source: &Counter) -> (Declaration, String) {
    let shown = source.text();
    let (width, justify) = match source.padding {
        Padding::To { width: width @ 2.., fill } if shown.len() == width => {
            (width, if fill == ' ' { b'R' } else { b'N' })
        }
        _ => (source.wheels.len(), b'N'),
    };
    (Declaration { number: number as u32, width, justify, step: Some(source.step) }, shown.trim().to_owned())
}

/// A run is cut where a number gains or loses a digit, if its padding then needs another start or width.
fn labels_alike(label: &Label, most: u64) -> u64 {
    let alike = label.counters.iter().map(|source| {
        let (declaration, start) = declared(0, source);
        let own = Counter { repeat: source.repeat, ..counter::started(declaration, &start) };
        counter::labels_while(most, |labels| own.after(labels).text() == source.after(labels).text())
    });
    alike.min().unwrap_or(most)
}

/// Whether a line after `?` can be this value.
pub fn takes(value: &str) -> bool {
    value.chars().count() <= LONGEST_VALUE && !value.contains(['\n', '\r', '\0'])
}

fn definition(label: &Label, body: &Body) -> Vec<u8> {
    let share = (VALUE_BYTES / body.values.len().max(1)).min(LONGEST_VALUE);
    let variables = body.values.iter().enumerate().map(|(number, (name, value))| {
        let prompt: String = name.chars().filter(|&c| c.is_ascii_alphanumeric() || c == ' ').take(32).collect();
        format!("V{number:02},{},N,\"{prompt}\"\n", share.max(value.len()))
    });
    let counters = label.counters.iter().enumerate().map(|(number, source)| {
        let (Declaration { width, justify, .. }, _) = declared(number, source);
        format!("C{number},{width},{},{:+},\"Counter {number}\"\n", char::from(justify), source.step)
    });
    [variables.chain(counters).collect::<String>().as_bytes(), &body.commands].concat()
}

impl Host {
    fn form_name(&mut self, label: &Label) -> String {
        name_of(&mut self.names, if label.name.is_empty() { UNNAMED } else { &label.name })
    }

    /// Sends the form unless the printer has it. Printers with flash memory need the deletion twice.
    fn store(&mut self, name: &str, definition: Vec<u8>, is_printed: bool, out: &mut Vec<u8>) {
        if self.forms.get(name).is_none_or(|(held, _)| *held != definition) {
            let name = quoted_name(name);
            out.extend([b"\nFK", &name[..], b"\nFK", &name, b"\nFS", &name, b"\n", &definition, b"FE\n"].concat());
        }
        self.forms.insert(name.to_owned(), (definition, is_printed));
    }

    pub(super) fn store_unprinted(&mut self, label: &Label, out: &mut Writing<'_>) {
        let name = self.form_name(label);
        self.prepare(label, false, out);
        let body = Body::new(label, Some(&name), self, out);
        out.bytes.extend(&body.downloads);
        self.graphics.keep(&body.pictures);
        self.store(&name, definition(label, &body), false, out.bytes);
        let starts: Vec<_> = label.counters.iter().filter(|counter| counter.value != 0).map(Counter::text).collect();
        if !starts.is_empty() {
            let message = format!(
                "an EPL form holds no start for its counters, so the host must send {} after `?`",
                starts.join(" and ")
            );
            out.diagnostics.warning(Code::Dropped, label.span, message);
        }
    }

    /// Returns false, with nothing sent, for a label that differs from its form and can do without one:
    /// storing each such label would wear out flash memory.
    pub(super) fn print_form(&mut self, label: &Label, count: u64, out: &mut Writing<'_>) -> bool {
        let name = self.form_name(label);
        let body = Body::new(label, Some(&name), self, out);
        let is_other = |(held, is_printed): &(Vec<u8>, bool)| {
            *is_printed && (!body.downloads.is_empty() || *held != definition(label, &body))
        };
        let counts = label.counters.iter().any(|counter| counter.labels_before_change() < count);
        if !counts && (self.forms.get(&name).is_some_and(is_other) || label.keep == Keep::No) {
            return false;
        }
        out.bytes.extend(&body.downloads);
        self.graphics.keep(&body.pictures);
        let (mut label, mut left) = (label.clone(), count);
        while left > 0 {
            self.store(&name, definition(&label, &body), true, out.bytes);
            out.bytes.extend([b"FR", &quoted_name(&name)[..], b"\n"].concat());
            let starts = label.counters.iter().map(|counter| declared(0, counter).1.into_bytes());
            let lines: Vec<_> = body.values.iter().map(|(_, value)| value.clone()).chain(starts).collect();
            if !lines.is_empty() {
                out.bytes.extend([b"?\n", &lines.join(&b'\n')[..], b"\n"].concat());
            }
            let (labels, repeat) =
                (labels_alike(&label, left), label.counters.first().map_or(1, |counter| counter.repeat.max(1)));
            let prints = [(labels / repeat, repeat), (1, labels % repeat)];
            for (sets, copies) in prints.into_iter().filter(|(sets, copies)| sets * copies > 0) {
                out.bytes
                    .extend(if copies == 1 { format!("P{sets}\n") } else { format!("P{sets},{copies}\n") }.bytes());
            }
            label.count(labels);
            left -= labels;
        }
        true
    }
}
