//! Turns the parts of a field into text and references, and gathers the variables that they need.

use std::hash::{DefaultHasher, Hash, Hasher};

use super::super::units::MOST_VARIABLES;
use super::barcode::spell_marks;
use super::clock::{self, Tables};
use super::line::Lines;
use crate::diagnostic::{Code, Diagnostics};
use crate::dialect::names::Names;
use crate::evaluate::{self, SAMPLE_CLOCK};
use crate::model::{Counter, Label, Padding, Part};
use crate::source::{Encoding, Span};

const LONGEST_NAME: usize = 9;
/// The most characters in a file that a variable stands for, and in the fixed data of one line.
const LONGEST_FILE: usize = 100;

#[derive(Clone, Debug, PartialEq)]
pub enum Value {
    Text(String),
    Counter(Counter),
    /// The type and parameters of a variable that the host never updates.
    Fixed(String),
}

impl Value {
    pub fn definition(&self, for_later: bool) -> String {
        match self {
            Value::Text(text) => format!("0{text}"),
            Value::Fixed(definition) => definition.clone(),
            Value::Counter(counter) => {
                let (start, last) =
                    counter.rollover.map_or((counter.value, counter.capacity() - 1), |r| (r.restart, r.last));
                let is_padded = !matches!(counter.padding, Padding::To { width: 0 | 1, .. });
                let definition = format!(
                    "4{},{},{},{},{last}",
                    Counter { value: start, ..counter.clone() }.text(),
                    u8::from(is_padded),
                    counter.step,
                    counter.repeat
                );
                match counter.value - i128::from(counter.step) {
                    printed @ 0.. if for_later && counter.value != start => format!("{definition},{printed}"),
                    _ => definition,
                }
            }
        }
    }

    /// What no update can change.
    pub fn layout(&self) -> String {
        if let Value::Text(_) = self { String::new() } else { self.definition(false) }
    }

    pub fn write_update(&self, name: &str, out: &mut Vec<u8>) {
        match self {
            Value::Text(text) => out.line(format_args!("I{name:<11}0{text}")),
            Value::Counter(counter) => out.line(format_args!("I{name:<11}4{}", counter.text())),
            Value::Fixed(_) => {}
        }
    }

    pub fn after(&self, labels: u64) -> Value {
        if let Value::Counter(counter) = self { Value::Counter(counter.after(labels)) } else { self.clone() }
    }

    pub fn is_past_its_start(&self) -> bool {
        matches!(self, Value::Counter(counter) if counter.rollover.is_some_and(|r| r.restart != counter.value))
    }

    pub fn is_mid_repeat(&self) -> bool {
        matches!(self, Value::Counter(counter) if counter.phase > 0)
    }
}

pub struct Variables<'a> {
    label: &'a Label,
    /// Tells this format's files from those of others.
    digest: u64,
    names: Names,
    /// Each with the label's variable or counter that it stands for, if any.
    defined: Vec<(Option<Part>, String, Value)>,
    files: Vec<u8>,
    tables: Tables,
}

impl<'a> Variables<'a> {
    pub fn new(format: &str, label: &'a Label) -> Variables<'a> {
        let mut hasher = DefaultHasher::new();
        format.hash(&mut hasher);
        Variables {
            label,
            digest: hasher.finish() >> 32,
            names: Names::new(LONGEST_NAME, false),
            defined: Vec::new(),
            files: Vec::new(),
            tables: Tables::default(),
        }
    }

    pub fn text(&self, content: &[Part]) -> String {
        evaluate::text(self.label, content, SAMPLE_CLOCK)
    }

    /// With `in_files`, data that is too long for a line or holds control bytes is stored as files.
    pub fn spell(&mut self, content: &[Part], in_files: bool, span: Span, diagnostics: &mut Diagnostics) -> String {
        if let ([Part::Literal(text)], false) = (content, in_files) {
            return text.clone();
        }
        let fixed = |part: &Part| if let Part::Literal(text) = part { text.chars().count() } else { 0 };
        let is_long = content.iter().map(fixed).sum::<usize>() > LONGEST_FILE;
        let (mut line, mut rest) = (String::new(), content);
        while let Some((part, mut after)) = rest.split_first() {
            let text = evaluate::part_text(self.label, part, SAMPLE_CLOCK);
            let name = match part {
                Part::Literal(_) | Part::Variable(_) if in_files && text.contains(char::is_control) => {
                    self.filed(&text)
                }
                Part::Literal(_) if in_files && is_long => self.filed(&text),
                Part::Literal(_) => {
                    line.push_str(&text);
                    Vec::new()
                }
                Part::Variable(index) => {
                    let wish = self.label.variables.get(*index).map_or("", |variable| &variable.name);
                    vec![self.define(Some(part), wish, Value::Text(spell_marks(&text)))]
                }
                Part::Counter(index) => {
                    let counters = self.label.counters.get(*index).into_iter();
                    let wish = |counter: &'a Counter| if counter.name.is_empty() { "Serial" } else { &counter.name };
                    counters
                        .map(|counter| self.define(Some(part), wish(counter), Value::Counter(counter.clone())))
                        .collect()
                }
                Part::Clock(field) => match clock::define(field, &mut after, &mut self.tables) {
                    Some((wish, definition)) => vec![self.define(None, wish, Value::Fixed(definition))],
                    None => {
                        let message = "Thermocode has too few tables of names for the dates and times on this label";
                        diagnostics.error(Code::NoCounterpart, span, message);
                        Vec::new()
                    }
                },
            };
            name.iter().for_each(|name| line.extend(["\0", name, "\0"]));
            rest = after;
        }
        line
    }

    fn filed(&mut self, text: &str) -> Vec<String> {
        let mut bytes = Vec::new();
        Encoding::LATIN1.encode_into(text, &mut bytes);
        let variables = bytes.chunks(LONGEST_FILE).map(|data| {
            let file = format!("lc{:08x}_{}", self.digest, self.defined.len() + 1);
            self.files.download(format_args!("H{file:<15}9{:06}", data.len()), data);
            self.define(None, "F", Value::Fixed(format!("A{file}")))
        });
        variables.collect()
    }

    fn define(&mut self, part: Option<&Part>, wish: &str, value: Value) -> String {
        let known = self.defined.iter().find(|(of, _, known)| of.as_ref() == part && *known == value);
        known.map(|(_, name, _)| name.clone()).unwrap_or_else(|| {
            // A name of ten characters is beyond the manual's limit, but its examples have one and the host may use it.
            let is_legal =
                wish.len() == LONGEST_NAME + 1 && wish.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b'_');
            let is_free = !self.defined.iter().any(|(_, name, _)| name.eq_ignore_ascii_case(wish));
            let name = if is_legal && is_free { wish.to_owned() } else { self.names.fresh(wish) };
            self.defined.push((part.cloned(), name.clone(), value));
            name
        })
    }

    /// The variables, the downloads of their files, and the tables of names that they use.
    pub fn finish(self, diagnostics: &mut Diagnostics) -> (Vec<(String, Value)>, Vec<u8>, Tables) {
        if self.defined.len() > MOST_VARIABLES {
            let message = format!("Thermocode holds {MOST_VARIABLES} variables in a format, and this label needs more");
            diagnostics.error(Code::NoCounterpart, self.label.span, message);
        }
        (self.defined.into_iter().map(|(_, name, value)| (name, value)).collect(), self.files, self.tables)
    }
}
