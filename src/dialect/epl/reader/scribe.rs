//! Turns a field's data into content, with the form's present values.

use super::Printer;
use super::form::{self, Slot};
use super::modes::Modes;
use crate::diagnostic::{Code, Diagnostics, Thing};
use crate::dialect::Setup;
use crate::dialect::epl::ast::{Data, Operand, Piece, Place, word};
use crate::dialect::epl::barcodes::FUNCTIONS;
use crate::dialect::epl::clock::{self, Dial};
use crate::evaluate::{self, SAMPLE_CLOCK};
use crate::form::Charset;
use crate::model::{Content, Counter, Label, Padding, Part, Point, Size, Variable};
use crate::source::{Encoding, Span, Spanned};

/// For how much of a run a design stays right as its counters move.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Steadiness {
    OneSet,
    WhileAsWide,
    Always,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Use {
    /// Spaces at the end of it are not seen.
    Text,
    ReversedText,
    /// Its bytes are taken as they are, whatever the code page.
    Symbol,
}

pub struct Scribe<'a> {
    pub printer: &'a Printer,
    pub modes: &'a Modes,
    pub label: &'a mut Label,
    pub span: Span,
    pub diagnostics: &'a mut Diagnostics,
    /// `None` while a form is only stored.
    pub copies: Option<u64>,
    pub steadiness: Steadiness,
}

impl<'a> Scribe<'a> {
    pub fn new(
        printer: &'a Printer,
        modes: &'a Modes,
        label: &'a mut Label,
        span: Span,
        diagnostics: &'a mut Diagnostics,
    ) -> Scribe<'a> {
        Scribe { printer, modes, label, span, diagnostics, copies: Some(1), steadiness: Steadiness::Always }
    }

    pub fn dot(&self) -> Size {
        self.printer.setup.dot
    }

    pub fn point(&self, place: Place) -> Point {
        self.modes.point(place, self.dot())
    }

    pub fn shown(&self, content: &[Part]) -> String {
        evaluate::text(self.label, content, SAMPLE_CLOCK)
    }

    pub fn skip<T>(&mut self, code: Code, span: Span, why: &str) -> Option<T> {
        self.diagnostics.warning(code, span, format!("this field is skipped: {why}"));
        None
    }

    pub fn refuse<T>(&mut self, what: &str) -> Option<T> {
        self.diagnostics.error(Code::Unsupported, self.span, format!("labelconv cannot read {what}"));
        None
    }

    pub fn depend_on_width(&mut self, content: &[Part]) {
        if content.iter().any(|part| matches!(part, Part::Counter(_))) {
            self.steadiness = self.steadiness.min(Steadiness::WhileAsWide);
        }
    }

    /// The most characters that the data can come to, beyond those that it shows now.
    pub fn room(&self, data: &Data) -> usize {
        let slot = |piece: &Spanned<Piece>| match piece.node {
            Piece::Variable(number, _) => self.printer.image.form.as_ref()?.slot(false, number),
            Piece::Counter(number, _) => self.printer.image.form.as_ref()?.slot(true, number),
            _ => None,
        };
        let spare = |slot: &Slot| slot.declaration.width - usize::from(slot.counter.is_some());
        data.iter()
            .filter_map(slot)
            .filter(|slot| slot.declaration.justify == b'N' && self.copies.is_none())
            .map(spare)
            .sum()
    }

    pub fn content(&mut self, data: &Data, used: Use) -> Option<Content> {
        let mut content = Vec::new();
        for (index, Spanned { node, span }) in data.iter().enumerate() {
            let pads_right = used != Use::Text || index + 1 < data.len();
            let parts = match node {
                Piece::Literal(bytes) => vec![Part::Literal(self.decode(bytes, *span, used))],
                Piece::Variable(number, sum) if sum.is_empty() => {
                    let slot = self.slot(false, *number, *span)?;
                    vec![self.value(slot, used, pads_right)]
                }
                Piece::Variable(number, sum) => vec![self.sum(*number, sum, *span)?],
                Piece::Counter(number, added) => {
                    let slot = self.slot(true, *number, *span)?;
                    self.counter(slot, *added, used, pads_right)
                }
                Piece::Date(days) => clock::read(Dial::Date, &self.modes.date, *days as i32)?,
                Piece::Time(minutes) => clock::read(Dial::Time, &self.modes.time, *minutes as i32)?,
                Piece::Function(_) if used != Use::Symbol => {
                    return self.skip(Code::Syntax, *span, "only Code 128 has function characters");
                }
                Piece::Function(number) => vec![Part::Literal(FUNCTIONS.get(*number as usize - 1)?.to_string())],
            };
            append(&mut content, parts);
        }
        Some(content)
    }

    fn decode(&mut self, bytes: &[u8], span: Span, used: Use) -> String {
        let (setup, charset) = (self.printer.setup, self.modes.charset);
        // Readable notation is Unicode, but may spell out the bytes of a code page.
        let is_named = setup.encoding_is_known && (setup.encoding != Encoding::UTF8 || str::from_utf8(bytes).is_ok());
        match used {
            _ if is_named && !bytes.is_ascii() => setup.encoding.decode(bytes),
            Use::Symbol => word(bytes),
            _ if charset.national != Charset::ASCII => bytes.iter().map(|&byte| charset.character(byte)).collect(),
            _ => Setup { encoding: charset.upper, ..setup }.text(bytes, span, self.diagnostics),
        }
    }

    fn slot(&mut self, is_counter: bool, number: u32, span: Span) -> Option<&'a Slot> {
        let (recalled, name) = (self.printer.image.form.as_ref(), form::name(is_counter, number));
        self.diagnostics.uses(Thing::Variable, &name, recalled.map(|recalled| recalled.form.span), span);
        let slot = recalled.and_then(|recalled| recalled.slot(is_counter, number));
        slot.or_else(|| self.skip(Code::UndefinedName, span, &format!("no recalled form defines `{name}`")))
    }

    /// One variable may show several values, where fields pad or decode it differently.
    fn variable(&mut self, name: &str, value: String) -> Part {
        let variables = &mut self.label.variables;
        let is_its = |variable: &Variable| variable.name.split('_').next() == Some(name);
        let index = variables.iter().position(|known| is_its(known) && known.value == value).unwrap_or_else(|| {
            let name = match variables.iter().filter(|known| is_its(known)).count() {
                0 => name.to_owned(),
                others => format!("{name}_{}", others + 1),
            };
            variables.push(Variable { name, value, declared: true });
            variables.len() - 1
        });
        Part::Variable(index)
    }

    fn value(&mut self, slot: &Slot, used: Use, pads_right: bool) -> Part {
        let (width, (bytes, span)) = (slot.declaration.width, slot.value.clone().unwrap_or_default());
        let whole = self.decode(&bytes, span, used);
        if whole.chars().count() > width {
            self.diagnostics.warning(
                Code::OutOfRange,
                span,
                format!("this variable holds {width} characters, and the rest are cut off"),
            );
        }
        let (before, after) = spaces(slot, whole.chars().count(), pads_right);
        let name = form::name(slot.declaration.step.is_some(), slot.declaration.number);
        self.variable(&name, format!("{before}{whole:.width$}{after}"))
    }

    fn counter(&mut self, slot: &Slot, added: i64, used: Use, pads_right: bool) -> Content {
        let Some(own) = &slot.counter else { return vec![self.value(slot, used, pads_right)] };
        let counter = Counter {
            name: if added == 0 { own.name.clone() } else { format!("{}{added:+}", own.name) },
            value: (own.value + i128::from(added)).rem_euclid(own.capacity()),
            repeat: self.copies.unwrap_or(1),
            ..own.clone()
        };
        let is_bare = matches!(counter.padding, Padding::To { width: 0, .. });
        let (before, after) = spaces(slot, counter.text().len(), pads_right);
        let counters = &mut self.label.counters;
        let index = counters.iter().position(|known| *known == counter).unwrap_or_else(|| {
            counters.push(counter);
            counters.len() - 1
        });
        if is_bare && (slot.declaration.justify == b'C' || (slot.declaration.justify == b'L' && pads_right)) {
            self.depend_on_width(&[Part::Counter(index)]);
        }
        vec![Part::Literal(before), Part::Counter(index), Part::Literal(after)]
    }

    /// Whole numbers, worked out from left to right.
    fn sum(&mut self, first: u32, steps: &[(u8, Operand)], span: Span) -> Option<Part> {
        let (mut name, mut total) = (String::new(), Some(0_i64));
        for &(operator, operand) in [(b'+', Operand::Variable(first))].iter().chain(steps) {
            let (spelt, amount) = match operand {
                Operand::Number(number) => (number.to_string(), Some(number.into())),
                Operand::Variable(number) => {
                    let value = self.slot(false, number, span)?.value.as_ref();
                    (form::name(false, number), value.and_then(|(bytes, _)| word(bytes).trim().parse().ok()))
                }
            };
            name.extend([if name.is_empty() { String::new() } else { char::from(operator).into() }, spelt]);
            total = total.zip(amount).and_then(|(total, amount)| match operator {
                b'+' => total.checked_add(amount),
                b'-' => total.checked_sub(amount),
                b'*' => total.checked_mul(amount),
                b'/' => total.checked_div(amount),
                _ => total.checked_rem(amount),
            });
        }
        if total.is_none() && self.copies.is_some() {
            return self.skip(Code::OutOfRange, span, "its values are not whole numbers that give a result");
        }
        Some(self.variable(&name, total.map(|total| total.to_string()).unwrap_or_default()))
    }

    /// The content with `change` made to each of its literals and values.
    pub fn each(&mut self, content: Content, change: impl Fn(&str) -> String) -> Content {
        let changed = |part| match part {
            Part::Literal(text) => Part::Literal(change(&text)),
            Part::Variable(index) => match self.label.variables.get(index).cloned() {
                Some(Variable { name, value, .. }) => {
                    self.variable(name.split('_').next().unwrap_or(&name), change(&value))
                }
                None => part,
            },
            _ => part,
        };
        content.into_iter().map(changed).collect()
    }

    /// Content that shows `text`, which the printer works out from the whole of `source`.
    pub fn derived(&mut self, source: &[Part], text: String) -> Option<Content> {
        if source.iter().any(|part| matches!(part, Part::Clock(_))) {
            return self.refuse("a date or time in this kind of field");
        }
        if source.iter().any(|part| matches!(part, Part::Counter(_))) {
            self.steadiness = Steadiness::OneSet;
        }
        let is_fixed = source.iter().all(|part| matches!(part, Part::Literal(_)));
        Some(vec![if is_fixed { Part::Literal(text) } else { self.variable("Data", text) }])
    }
}

/// The spaces before and after so many characters.
fn spaces(slot: &Slot, length: usize, pads_right: bool) -> (String, String) {
    let spare = slot.declaration.width.saturating_sub(length);
    let (before, after) = match slot.declaration.justify {
        b'L' => (0, spare),
        b'R' => (spare, 0),
        b'C' => (spare / 2, spare.div_ceil(2)),
        _ => (0, 0),
    };
    (" ".repeat(before), " ".repeat(if pads_right { after } else { 0 }))
}

/// Joins literals that meet, and leaves out empty ones.
pub fn append(content: &mut Content, parts: Content) {
    for part in parts {
        match (content.last_mut(), part) {
            (_, Part::Literal(text)) if text.is_empty() => {}
            (Some(Part::Literal(text)), Part::Literal(more)) => text.push_str(&more),
            (_, part) => content.push(part),
        }
    }
}
