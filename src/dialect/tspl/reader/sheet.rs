//! The image buffer, and its printing.

use std::sync::Arc;

use super::program::Program;
use super::scene::Scene;
use super::values::{Piece, odometer};
use crate::diagnostic::Code;
use crate::dialect::background;
use crate::dialect::limits::{self, Room};
use crate::dialect::tspl::LARGEST_COUNT;
use crate::dialect::tspl::ast::Expression;
use crate::dialect::tspl::code_pages::CodePage;
use crate::evaluate::{self, Field, SAMPLE_CLOCK, Stated};
use crate::model::{Content, Counter, Element, Keep, Label, Part, Quantity, Rect, Step, Variable, joined};
use crate::source::{Encoding, Span};

#[derive(Clone, Default, PartialEq)]
pub struct Sheet {
    /// A `Part::Counter` in it holds the printer's number for the counter, which is read at each print.
    drawn: Label,
    /// The template that drew it.
    template: Option<Arc<Program>>,
    /// What the first so many elements cover.
    covered: (usize, Option<Rect>),
    /// How many of the elements are left from earlier prints.
    held: usize,
    room: Room,
    /// The first command that has drawn since the last print.
    pub unprinted: Option<Span>,
    pub last_printed: Option<Label>,
}

impl Sheet {
    fn forget_hidden(&mut self) {
        if (1..self.drawn.elements.len()).contains(&self.held) {
            background::forget_hidden(self.drawn.elements_mut(), self.held, |element| Some(element));
            self.covered = (0, None);
        }
        self.held = self.drawn.elements.len();
    }
}

/// How the bytes of a field become characters.
#[derive(Clone, Copy)]
pub enum Script {
    /// A bar code holds the bytes as they were sent.
    Bytes,
    /// With the code page of an Asian font.
    Text(Option<CodePage>),
}

impl Scene<'_> {
    pub fn clear(&mut self) {
        let last_printed = self.state.sheet.last_printed.take();
        self.state.sheet =
            Sheet { drawn: Label { span: self.span, ..Label::default() }, last_printed, ..Sheet::default() };
    }

    pub fn add(&mut self, elements: Vec<Element>) {
        let sheet = &mut self.state.sheet;
        if sheet.drawn.span.is_empty() {
            sheet.drawn.span = self.span;
        }
        let bytes = elements.iter().map(limits::own_bytes).sum();
        if !sheet.room.admits(sheet.drawn.elements.len(), bytes, self.span, self.diagnostics) {
            return;
        }
        if let Some(running) = self.state.running.as_ref().filter(|running| running.program.is_template) {
            sheet.template.get_or_insert_with(|| running.program.clone());
        }
        sheet.unprinted.get_or_insert(self.span);
        sheet.drawn.elements_mut().extend(elements);
    }

    /// Whether anything that has been drawn may lie in `area`.
    pub fn is_covered(&mut self, area: Rect) -> bool {
        let (done, covered) = self.state.sheet.covered;
        let fresh = self.state.sheet.drawn.elements.iter().skip(done);
        let bounds = fresh.filter_map(|element| Some(self.field(element)?.bounds())).chain(covered).reduce(Rect::union);
        self.state.sheet.covered = (self.state.sheet.drawn.elements.len(), bounds);
        bounds.is_some_and(|bounds| bounds.overlap(area).is_some())
    }

    pub fn content(&mut self, given: &Expression<'_>, script: Script) -> Option<Content> {
        let value = self.value(given)?;
        let is_template = self.state.running.as_ref().is_some_and(|running| running.program.is_template);
        let mut content = Vec::new();
        for piece in self.pieces(value, given.span)? {
            let mut decoded = |bytes: &[u8]| match script {
                Script::Bytes => Encoding::LATIN1.decode(bytes),
                Script::Text(page) => self.decode(bytes, page, given.span),
            };
            content.push(match piece {
                Piece::Filled(name, bytes) if is_template => {
                    let variable = Variable { name, value: decoded(&bytes), declared: true };
                    Part::Variable(index_of(&mut self.state.sheet.drawn.variables, variable))
                }
                Piece::Bytes(bytes) | Piece::Filled(_, bytes) => Part::Literal(decoded(&bytes)),
                Piece::Counter(number) => Part::Counter(number),
                Piece::Clock(field) => Part::Clock(field),
            });
        }
        Some(joined(content))
    }

    /// Reads a bar code's escapes, which may stand in its variables too.
    pub fn unescape(&mut self, content: Content, mut read: impl FnMut(&str) -> String) -> Option<Content> {
        let unescaped = |part: Part| {
            let spelt = self.shown(std::slice::from_ref(&part));
            let value = read(&spelt);
            let (variables, counters) = (&mut self.state.sheet.drawn.variables, &self.state.values.counters);
            Some(match part {
                _ if value == spelt => part,
                Part::Variable(index) => {
                    let variable = Variable { value, ..variables.get(index)?.clone() };
                    Part::Variable(index_of(variables, variable))
                }
                Part::Literal(_) => Part::Literal(value),
                Part::Counter(number) if counters.get(&number).is_none_or(|count| count.step == 0) => {
                    Part::Literal(value)
                }
                Part::Counter(_) | Part::Clock(_) => {
                    return self.refuse(self.span, "a bar code's escapes or modes inside a counter or a date");
                }
            })
        };
        content.into_iter().map(unescaped).collect()
    }

    /// What a field would show if it were printed now.
    pub fn shown(&self, content: &[Part]) -> String {
        let shown = |part: &Part| match part {
            Part::Counter(number) => Encoding::LATIN1.decode(&self.state.values.shown(*number)),
            part => evaluate::part_text(&self.state.sheet.drawn, part, SAMPLE_CLOCK),
        };
        content.iter().map(shown).collect()
    }

    pub fn field<'e>(&self, element: &'e Element) -> Option<Field<'e>> {
        Field::new(element, element.content().map(|content| self.shown(content)).unwrap_or_default()).ok()
    }

    pub fn print(&mut self, sets: &Expression<'_>, copies: Option<&Expression<'_>>) -> Option<Step> {
        if self.is_rehearsal() {
            return Some(Step::Store(self.design(None).0));
        }
        let sets = self.whole(sets, "the number of sets", -1..=LARGEST_COUNT)?;
        let copies = self.optional(copies, "the number of copies", 1..=LARGEST_COUNT).unwrap_or(1).unsigned_abs();
        let Ok(sets) = u64::try_from(sets) else {
            let again = self.state.sheet.last_printed.clone();
            let again =
                again.or_else(|| self.skip(Code::MisplacedCommand, self.span, "no label has been printed yet"))?;
            return Some(Step::Print(again, Quantity::Count(copies)));
        };
        if sets == 0 {
            return self.skip(Code::OutOfRange, self.span, "it prints no sets");
        }
        self.state.sheet.forget_hidden();
        let (mut label, numbers) = self.design(Some(sets));
        let mut last = label.clone();
        last.count(sets - 1);
        last.counters.iter_mut().for_each(|counter| counter.step = 0);
        label.counters.iter_mut().for_each(|counter| counter.repeat = copies);
        for number in numbers {
            self.state.values.counters.entry(number).or_default().advance(sets);
        }
        (self.state.sheet.unprinted, self.state.sheet.last_printed) = (None, Some(last));
        Some(Step::Print(label, Quantity::Count(sets * copies)))
    }

    /// The label in the buffer, for so many sets or for any number, and the printer's numbers for its counters.
    pub fn design(&mut self, sets: Option<u64>) -> (Label, Vec<usize>) {
        let (sheet, modes) = (&self.state.sheet, &self.state.modes);
        let stated = Stated { width: modes.width, height: modes.height, ..Stated::default() };
        let mut label = Label {
            dot: self.setup.dot,
            upside_down: modes.upside_down,
            mirrored: modes.mirrored,
            ..sheet.drawn.clone()
        };
        if let Some(program) = &sheet.template {
            (label.name, label.keep) = (program.stem().to_owned(), Keep::Stored);
            (label.memory, label.span) = (program.memory, program.span);
        } else if label.span.is_empty() {
            label.span = self.span;
        }
        let mut numbers = Vec::new();
        if label.elements.iter().filter_map(Element::content).flatten().any(|part| matches!(part, Part::Counter(_))) {
            let mut elements = label.elements.to_vec();
            for content in elements.iter_mut().filter_map(Element::content_mut) {
                *content = joined(std::mem::take(content).into_iter().flat_map(|part| match part {
                    Part::Counter(number) => {
                        index_of(&mut numbers, number);
                        self.counter_parts(number, sets, &mut label)
                    }
                    part => vec![part],
                }));
            }
            label.elements = Arc::new(elements);
        }
        evaluate::settle_size(&mut label, self.setup.size, stated, self.diagnostics);
        (label, numbers)
    }

    /// Letters that the run never carries into are left out of the counter, so that any printer can count it.
    fn counter_parts(&mut self, number: usize, sets: Option<u64>, label: &mut Label) -> Vec<Part> {
        let count = self.state.values.counters.get(&number).cloned().unwrap_or_default();
        let (name, shown) = (format!("C{number}"), self.decode(&count.shown, None, label.span));
        if count.step == 0 || shown.is_empty() {
            let variable = Variable { name, value: shown, declared: true };
            return vec![match label.keep {
                Keep::No => Part::Literal(variable.value),
                _ => Part::Variable(index_of(&mut label.variables, variable)),
            }];
        }
        let head = shown.trim_end_matches(|character: char| character.is_ascii_digit());
        let digits = odometer(shown.get(head.len()..).unwrap_or_default(), count.step);
        let is_apart = !digits.wheels.is_empty() && sets.is_some_and(|sets| sets <= digits.labels_before_wrap());
        let (head, counter) = if is_apart { (head, digits) } else { ("", odometer(&shown, count.step)) };
        vec![Part::Literal(head.to_owned()), Part::Counter(index_of(&mut label.counters, Counter { name, ..counter }))]
    }
}

fn index_of<T: PartialEq>(list: &mut Vec<T>, item: T) -> usize {
    list.iter().position(|known| *known == item).unwrap_or_else(|| {
        list.push(item);
        list.len() - 1
    })
}
