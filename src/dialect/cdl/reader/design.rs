//! A format in the printer's memory: its elements, and the fields that the host can replace and the printer can count.

use std::iter::{repeat_n, successors};
use std::sync::Arc;

use super::content::Style;
use super::modes::Trim;
use crate::diagnostic::{Code, Diagnostic, Diagnostics};
use crate::dialect::cdl::counting::{Counting, Split};
use crate::dialect::cdl::{Variant, subset};
use crate::dialect::{Counts, Reading, Setup};
use crate::evaluate::{self, SAMPLE_CLOCK, Stated, settle_size};
use crate::model::{Content, Counter, Element, Keep, Label, Memory, Part, Quantity, Setting, Size, Step, Variable};
use crate::source::{Span, Spanned};
use crate::symbology::marks::is_mark;

pub const USUAL_RECORDS: usize = 24;

#[derive(Clone, PartialEq)]
pub enum Source {
    Own(Spanned<String>),
    /// Literals and clock fields. It starts with a literal.
    Timed(Spanned<Content>),
    /// The index of an earlier field.
    Register(usize),
}

/// What `STX U` sends.
pub struct Replacement {
    pub field: Spanned<u32>,
    pub bytes: Vec<u8>,
    pub span: Span,
    pub is_trimmed: bool,
    pub variant: Variant,
}

/// A text or bar code record. Fields are numbered from 01.
#[derive(Clone, PartialEq)]
struct Field {
    element: usize,
    style: Style,
    source: Source,
    trim: Trim,
    /// Whether `U` marks it as one that the host replaces.
    is_declared: bool,
    /// The characters it was defined with, to which later data is cut.
    room: usize,
    counting: Option<Spanned<Counting>>,
    /// The labels printed since it got its data.
    printed: u64,
}

#[derive(Clone, PartialEq)]
pub struct Design {
    pub name: String,
    pub keep: Keep,
    pub memory: Memory,
    pub span: Span,
    /// Measured from the bottom edge, and without content.
    pub elements: Vec<Element>,
    pub settings: Vec<Setting>,
    pub copies: u32,
    /// How many labels show each value of a counter.
    pub repeat: u32,
    fields: Vec<Field>,
    has_variables: bool,
    /// The last label's, so that a template keeps one size and one list of elements while its values change.
    last: (Size, Arc<Vec<Element>>),
}

fn count_name(field: usize) -> String {
    format!("field {field}")
}

impl Design {
    pub fn new(span: Span) -> Design {
        Design {
            name: String::new(),
            keep: Keep::No,
            memory: Memory::Unstated,
            span,
            elements: Vec::with_capacity(USUAL_RECORDS),
            settings: Vec::new(),
            copies: 1,
            repeat: 1,
            fields: Vec::with_capacity(USUAL_RECORDS),
            has_variables: false,
            last: Default::default(),
        }
    }

    pub fn field_count(&self) -> usize {
        self.fields.len()
    }

    /// How many labels each field has been printed on since it got its data.
    pub fn counts(&self) -> Counts {
        let printed =
            self.fields.iter().zip(1..).map(|(field, number)| (count_name(number), field.printed.to_string()));
        printed.collect()
    }

    pub fn set_counts(&mut self, counts: &Counts) {
        for (field, number) in self.fields.iter_mut().zip(1..) {
            field.printed =
                counts.get(&count_name(number)).and_then(|count| count.parse().ok()).unwrap_or(field.printed);
        }
    }

    /// Makes the last element a field. Returns how many characters it copies from a register.
    pub fn add_field(&mut self, style: Style, source: Source, trim: Trim) -> usize {
        let (room, copied) = match &source {
            Source::Own(data) => (data.node.chars().count(), 0),
            Source::Timed(data) => (evaluate::text(&Label::default(), &data.node, SAMPLE_CLOCK).chars().count(), 0),
            Source::Register(index) => self.fields.get(*index).map_or((0, 0), |field| (field.room, field.room)),
        };
        let element = self.elements.len().saturating_sub(1);
        self.fields.push(Field { element, style, source, trim, is_declared: false, room, counting: None, printed: 0 });
        copied
    }

    pub fn count_last_field(&mut self, counting: Option<Spanned<Counting>>) {
        if let Some(field) = self.fields.last_mut() {
            field.counting = counting;
        }
    }

    pub fn declare_last_field(&mut self) {
        if let Some(field) = self.fields.last_mut() {
            field.is_declared = true;
        }
    }

    /// Makes its fields variables.
    pub fn open_to_host(&mut self) {
        self.has_variables = true;
        if self.keep == Keep::No {
            self.keep = Keep::Held;
        }
    }

    pub fn replace(&mut self, replacement: Replacement, setup: &Setup, diagnostics: &mut Diagnostics) {
        let Replacement { field: number, bytes, span, is_trimmed, variant } = replacement;
        let index = (number.node as usize).checked_sub(1);
        let is_scanned = index.is_some_and(|index| self.is_scanned(index));
        let Some(field) = index.and_then(|index| self.fields.get_mut(index)) else {
            let message = format!("`STX U` is skipped: the format has no field {:02}", number.node);
            return diagnostics.warning(Code::UndefinedName, number.span, message);
        };
        let mut data = Spanned { node: field.style.decode(&bytes, span, setup, diagnostics), span };
        let lacking = field.room.saturating_sub(data.node.chars().count());
        let is_short = !is_trimmed && lacking > 0;
        if is_short && variant == Variant::Cdl && is_scanned && !setup.dialect_is_known {
            diagnostics.report(subset::may_be_dpl("pad this bar code's data to its first length", span));
        }
        if is_short && variant == Variant::Dpl {
            data.node.extend(repeat_n(field.style.padding(), lacking));
            if is_scanned {
                let message = format!(
                    "this is padded to the {} characters that field {:02} was defined with",
                    field.room, number.node
                );
                diagnostics.report(
                    Diagnostic::warning(Code::PrinterLimit, span, message).with_hint("`<STX>UT` adds no padding"),
                );
            }
        }
        if let Some((end, _)) = data.node.char_indices().nth(field.room) {
            data.node.truncate(end);
            let message =
                format!("this is cut to the {} characters that field {:02} was defined with", field.room, number.node);
            diagnostics.warning(Code::PrinterLimit, data.span, message);
        }
        (field.source, field.printed) = (Source::Own(data), 0);
        self.open_to_host();
    }

    /// `command` is the one that prints.
    pub fn print(&mut self, copies: u32, setup: &Setup, stated: Stated, command: Span, out: &mut Reading<'_>) {
        if copies == 0 {
            return out.diagnostics.warning(
                Code::Assumed,
                command,
                "the quantity is 0, which is taken to print nothing",
            );
        }
        out.steps.push(Step::Print(self.label(setup, stated, out.diagnostics), Quantity::Count(copies.into())));
        self.fields.iter_mut().for_each(|field| field.printed = field.printed.saturating_add(copies.into()));
    }

    /// The next label.
    pub fn label(&mut self, setup: &Setup, stated: Stated, diagnostics: &mut Diagnostics) -> Label {
        let Design { keep, memory, span, .. } = *self;
        let (name, settings) = (self.name.clone(), self.settings.clone());
        let mut label = Label { name, keep, memory, dot: setup.dot, settings, span, ..Label::default() };
        let mut filling = Filling {
            design: self,
            label: &mut label,
            parts: Vec::with_capacity(self.fields.len()),
            setup,
            diagnostics,
        };
        let mut elements = self.elements.clone();
        for (index, field) in self.fields.iter().enumerate() {
            filling.fill(index, elements.get_mut(field.element));
        }
        label.elements = Arc::new(self.trimmed(elements, &label));
        let stated = Stated { least: self.last.0, ..stated };
        settle_size(&mut label, setup.size, stated, diagnostics);
        if label.elements == self.last.1 {
            label.elements = Arc::clone(&self.last.1);
        }
        self.last.0 = label.size;
        if self.keep != Keep::No {
            self.last.1 = Arc::clone(&label.elements);
        }
        label
    }

    /// With the patches and lines that go with their texts.
    fn trimmed(&self, elements: Vec<Element>, label: &Label) -> Vec<Element> {
        if self.fields.iter().all(|field| field.trim == Trim::default()) {
            return elements;
        }
        let mut fields = self.fields.iter().peekable();
        let mut trimmed = Vec::with_capacity(elements.len());
        for (index, element) in elements.into_iter().enumerate() {
            if let Some(field) = fields.next_if(|field| field.element == index) {
                trimmed.extend(field.trim.bars(label, &element));
            }
            trimmed.push(element);
        }
        trimmed
    }

    /// Whether a bar code shows the field, as its own data or through registers.
    fn is_scanned(&self, index: usize) -> bool {
        let mut codes = self.fields.iter().enumerate().filter(|(_, field)| !matches!(field.style, Style::Text(_)));
        codes.any(|(code, _)| self.lineage(code).any(|(shown, _)| shown == index))
    }

    /// A field, then those whose registers it repeats.
    fn lineage(&self, index: usize) -> impl Iterator<Item = (usize, &Field)> {
        let numbered = |index| Some((index, self.fields.get(index)?));
        successors(numbered(index), move |(_, field)| match field.source {
            Source::Register(earlier) => numbered(earlier),
            Source::Own(_) | Source::Timed(_) => None,
        })
    }
}

/// Gives a label's elements their content, field by field.
struct Filling<'a> {
    design: &'a Design,
    label: &'a mut Label,
    /// The variable or counter of each field so far.
    parts: Vec<Option<Part>>,
    setup: &'a Setup,
    diagnostics: &'a mut Diagnostics,
}

impl Filling<'_> {
    fn fill(&mut self, index: usize, element: Option<&mut Element>) {
        let part = element.and_then(|element| {
            let content = self.content(index, element)?;
            let live = content.iter().find(|part| !matches!(part, Part::Literal(_))).cloned();
            *element.content_mut()? = content;
            live
        });
        self.parts.push(part);
    }

    fn content(&mut self, index: usize, element: &mut Element) -> Option<Content> {
        let design = self.design;
        let style = design.fields.get(index)?.style;
        let counted =
            design.lineage(index).find_map(|(owner, field)| Some((owner, field.counting.as_ref()?, field.printed)));
        let (origin, data) = match design.lineage(index).last()? {
            (origin, Field { source: Source::Own(data), .. }) => (origin, data),
            (_, Field { source: Source::Timed(data), .. }) => {
                if let Some((_, counting, _)) = counted {
                    self.diagnostics.error(
                        Code::Unsupported,
                        counting.span,
                        "a field with a date or time cannot be counted",
                    );
                }
                return Some(style.show_timed(data, element, self.setup.encoding, self.diagnostics));
            }
            _ => return None,
        };
        let shown = style.show(data, element, self.setup.encoding, self.diagnostics);
        if let Some((owner, counting, printed)) = counted {
            match style.counting(counting, &data.node, self.diagnostics).split(&shown) {
                Some(split) => return Some(self.counter(split, printed, owner)),
                None => {
                    let message = "this counter is skipped: its field has no character that it counts";
                    self.diagnostics.warning(Code::OutOfRange, counting.span, message);
                }
            }
        }
        Some(if design.has_variables { self.variable(shown, index, origin) } else { vec![Part::Literal(shown)] })
    }

    /// `owner` is the field that the counter command follows.
    fn counter(&mut self, split: Split<'_>, printed: u64, owner: usize) -> Content {
        let counter = Counter { repeat: self.design.repeat.into(), ..split.counter }.after(printed);
        let index = match self.parts.get(owner) {
            Some(&Some(Part::Counter(index))) if self.label.counters.get(index) == Some(&counter) => index,
            _ => {
                self.label.counters.push(counter);
                self.label.counters.len() - 1
            }
        };
        literal(split.before).into_iter().chain([Part::Counter(index)]).chain(literal(split.after)).collect()
    }

    /// A register shares its origin's variable if both show the same, but for a Code 128 start.
    fn variable(&mut self, value: String, index: usize, origin: usize) -> Content {
        if let Some(&Some(Part::Variable(shared))) = self.parts.get(origin)
            && let Some(variable) = self.label.variables.get(shared)
            && let Some(start) = value.strip_suffix(&variable.value).filter(|start| start.chars().all(is_mark))
        {
            return literal(start).into_iter().chain([Part::Variable(shared)]).collect();
        }
        let declared = self.design.fields.get(index).is_some_and(|field| field.is_declared);
        self.label.variables.push(Variable { name: format!("Field{:02}", index + 1), value, declared });
        vec![Part::Variable(self.label.variables.len() - 1)]
    }
}

fn literal(text: &str) -> Option<Part> {
    (!text.is_empty()).then(|| Part::Literal(text.to_owned()))
}
