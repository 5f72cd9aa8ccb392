//! Variable fields: their values, their counting, and the references that show them.

use std::collections::HashMap;

use super::super::ast::{Data, Piece, Reference, Variable};
use super::super::{VARIABLE, clock};
use crate::diagnostic::{Code, Diagnostic, Diagnostics, Thing};
use crate::dialect::{Counts, Setup};
use crate::model::{self, Content, Counter, Label, Part, Wheel};
use crate::source::{Encoding, Span, Spanned};

/// Each character counts in the alphabet that it belongs to, and any other is skipped.
pub static WHEELS: [Wheel; 3] =
    [Wheel::DECIMAL, Wheel::Symbols("ABCDEFGHIJKLMNOPQRSTUVWXYZ"), Wheel::Symbols("abcdefghijklmnopqrstuvwxyz")];
/// No field is wider, so no padding need be.
const WIDEST: usize = 255;

#[derive(Clone, PartialEq)]
struct Field {
    width: usize,
    step: i64,
    every: u64,
    /// The updates since the value last changed.
    updates: u64,
    value: Vec<u8>,
    /// Whether the value has rolled over although the field had room for a longer one.
    lost_carry: bool,
}

#[derive(Clone, Default, PartialEq)]
pub struct Variables {
    fields: HashMap<u8, Field>,
    has_read_clock: bool,
    /// A format that is only being described may use variables that are defined later.
    pub is_lenient: bool,
}

fn counter(text: &str, step: i64) -> Counter {
    let wheel =
        |character| WHEELS.iter().find(|wheel| wheel.counts(character)).cloned().unwrap_or(Wheel::Fixed(character));
    Counter::new(text.chars().map(wheel), text, step)
}

impl Variables {
    pub fn obey(&mut self, command: Variable<'_>, span: Span, diagnostics: &mut Diagnostics) {
        match command {
            Variable::Define { name, width, step, every } => {
                let field = Field {
                    width: width as usize,
                    step: step.unwrap_or(0),
                    every: every.unwrap_or(1).max(1).into(),
                    updates: 0,
                    value: Vec::new(),
                    lost_carry: false,
                };
                diagnostics.offers(Thing::Variable, &spelt(name), None, span);
                self.fields.insert(name, field);
            }
            Variable::Set { name, value } => {
                diagnostics.refers(Thing::Variable, &spelt(name), None, span);
                let Some(field) = self.fields.get_mut(&name) else { return diagnostics.report(undefined(name, span)) };
                if value.node.len() > field.width {
                    diagnostics.warning(
                        Code::PrinterLimit,
                        value.span,
                        format!("this variable holds {} characters; the rest is cut off", field.width),
                    );
                }
                field.lost_carry = false;
                (field.value, field.updates) = (value.node.iter().copied().take(field.width).collect(), 0);
            }
            Variable::Update => {
                for field in self.fields.values_mut().filter(|field| field.step != 0) {
                    field.updates = (field.updates + 1) % field.every;
                    if field.updates == 0 {
                        let counter = counter(&Encoding::LATIN1.decode(&field.value), field.step);
                        let is_last = field.step > 0 && counter.capacity() > 1 && counter.labels_before_wrap() == 1;
                        field.lost_carry |= is_last && field.value.len() < field.width;
                        let counted = counter.after(1).text();
                        field.value = counted.chars().map(|character| character as u8).collect();
                    }
                }
            }
            Variable::Clear => self.fields.clear(),
            Variable::ReadClock | Variable::SetClock => self.has_read_clock = true,
        }
    }

    /// For each variable that counts, the updates since it changed, and its value.
    pub fn counts(&self) -> Counts {
        let counting = self.fields.iter().filter(|(_, field)| field.step != 0);
        counting
            .map(|(name, field)| (spelt(*name), format!("{}/{}", field.updates, Encoding::LATIN1.decode(&field.value))))
            .collect()
    }

    pub fn set_counts(&mut self, counts: &Counts) {
        for (name, field) in self.fields.iter_mut().filter(|(_, field)| field.step != 0) {
            if let Some((updates, value)) = counts.get(&spelt(*name)).and_then(|count| count.split_once('/')) {
                field.updates = updates.parse::<u64>().unwrap_or_default() % field.every;
                field.value = value.chars().map(|character| character as u8).collect();
            }
        }
    }

    /// What `data` shows now. Its variables and counters are added to `image`.
    pub fn content(&self, data: &Data<'_>, setup: &Setup, image: &mut Label, diagnostics: &mut Diagnostics) -> Content {
        let mut content = Vec::new();
        for Spanned { node, span } in data {
            if let Piece::Variable(reference) = node {
                diagnostics.uses(Thing::Variable, &spelt(reference.name), None, *span);
                if self.is_lenient && (reference.padding.is_some() || reference.point.is_some()) {
                    let message = "the padding and decimal point go into the value, so they are right only in replays that are converted too";
                    diagnostics.note(Code::Approximated, *span, message);
                }
            }
            match *node {
                Piece::Literal(bytes) => content.push(Part::Literal(setup.text(bytes, *span, diagnostics))),
                Piece::Variable(reference) => match self.fields.get(&reference.name) {
                    Some(field) => {
                        if field.lost_carry {
                            let message = "this value rolls over at the length that it was set with; a printer may lengthen it instead";
                            diagnostics.report(
                                Diagnostic::warning(Code::Assumed, *span, message)
                                    .with_hint("set it with leading zeros"),
                            );
                        }
                        content.extend(shown(field, reference, &setup.text(&field.value, *span, diagnostics), image))
                    }
                    None if self.is_lenient => content.push(variable(reference.name, String::new(), image)),
                    None => diagnostics.report(undefined(reference.name, *span)),
                },
                Piece::Time { days, format } => {
                    if !self.has_read_clock && !self.is_lenient {
                        diagnostics.warning(
                            Code::Assumed,
                            *span,
                            "no `ESC f t` comes before this, so the printer shows the time of the last one",
                        );
                    }
                    let days = days.unwrap_or(0).clamp(-1_000_000, 1_000_000) as i32;
                    content.extend(time(&setup.encoding.decode(format), days));
                }
            }
        }
        content
    }
}

fn spelt(name: u8) -> String {
    char::from(name).to_string()
}

fn undefined(name: u8, span: Span) -> Diagnostic {
    let message = format!("the variable {} is not defined", char::from(name));
    Diagnostic::warning(Code::UndefinedName, span, message).with_hint("name the job that defines it with `--include`")
}

fn variable(name: u8, value: String, image: &mut Label) -> Part {
    Part::Variable(index_of(
        model::Variable { name: format!("{VARIABLE}{}", char::from(name)), value, declared: true },
        &mut image.variables,
    ))
}

fn index_of<T: PartialEq>(item: T, items: &mut Vec<T>) -> usize {
    items.iter().rposition(|known| *known == item).unwrap_or_else(|| {
        items.push(item);
        items.len() - 1
    })
}

/// A counter keeps its length, so its padding is fixed text beside it.
fn shown(field: &Field, reference: Reference, value: &str, image: &mut Label) -> Content {
    let size = |count: i64| usize::try_from(count).unwrap_or(0).min(WIDEST);
    let (mut before, mut core, mut after) = (String::new(), value.to_owned(), String::new());
    if let Some((point, places @ 1..)) = reference.point.map(|(point, places)| (char::from(point), size(places))) {
        let length = core.chars().count();
        match core.char_indices().nth(length.saturating_sub(places)).filter(|_| length > places) {
            Some((at, _)) => core.insert(at, point),
            None => before = format!("0{point}{}", "0".repeat(places - length)),
        }
    }
    if let Some((side, width)) = reference.padding {
        let lacking = size(width).saturating_sub(before.len() + core.chars().count());
        match side {
            b'<' => after = " ".repeat(lacking),
            _ => before.insert_str(0, &if side == b'=' { "0" } else { " " }.repeat(lacking)),
        }
    }
    if field.step == 0 || core.is_empty() {
        return vec![variable(reference.name, before + &core + &after, image)];
    }
    let name = format!("{VARIABLE}{}", char::from(reference.name));
    let counter = Counter { name, repeat: field.every, phase: field.updates, ..counter(&core, field.step) };
    let parts = [Part::Literal(before), Part::Counter(index_of(counter, &mut image.counters)), Part::Literal(after)];
    parts.into_iter().filter(|part| !matches!(part, Part::Literal(text) if text.is_empty())).collect()
}

fn time(mut format: &str, days: i32) -> Content {
    let mut content = Vec::new();
    while let Some(character) = format.chars().next() {
        let known = clock::LETTERS
            .into_iter()
            .find_map(|letters| Some((format.strip_prefix(letters)?, clock::field(letters, days)?)));
        let (rest, part) = match known {
            Some((rest, field)) => (rest, Part::Clock(field)),
            None => (format.get(character.len_utf8()..).unwrap_or_default(), Part::Literal(character.into())),
        };
        content.push(part);
        format = rest;
    }
    content
}
