//! Fills a format in with what the printer holds at the moment of a print.

use std::collections::{HashMap, HashSet};
use std::sync::Arc;

use super::clock::Reading;
use super::format::Format;
use super::object::{Field, Segment};
use super::scribe::Scribe;
use super::store::Store;
use super::value::{Value, Variables};
use super::{INCLUDE, barcode};
use crate::diagnostic::{Code, Diagnostic, Thing};
use crate::dialect::thermocode::kinds::{DAY_DIGITS, NameList};
use crate::dialect::thermocode::units::{self, HEAD_DOTS};
use crate::evaluate::{Stated, settle_size};
use crate::model::{ClockField, Content, Counter, Element, Keep, Kind, Label, Part, Size, Unit, Variable};
use crate::source::notation::visible;
use crate::source::{Span, Spanned};

/// An image's last size and elements, so that a template keeps both while only its values change.
pub type Layout = (Size, Arc<Vec<Element>>);

#[derive(Clone, PartialEq)]
pub struct Labels {
    /// One for each image of the format.
    pub images: Vec<Label>,
    /// The global variables that they show.
    pub globals: HashSet<String>,
}

impl Labels {
    pub fn of(
        format: &Format,
        locals: &Variables,
        keep: Keep,
        store: &Store,
        layouts: &mut Vec<Layout>,
        scribe: &mut Scribe<'_>,
    ) -> Labels {
        let mut labels = Labels { images: Vec::new(), globals: HashSet::new() };
        layouts.resize_with(format.images.len(), || (scribe.dots(HEAD_DOTS, 0), Arc::default()));
        for ((section, fields), layout) in format.images.iter().zip(layouts) {
            let name = match section {
                Some((plane, number)) if format.images.len() > 1 => format!("{}_{plane}{number}", format.name),
                _ => format.name.clone(),
            };
            let (upside_down, settings, span) = (format.upside_down, format.settings.clone(), format.span);
            let label = Label { name, keep, upside_down, dot: scribe.setup.dot, settings, span, ..Label::default() };
            let globals = &mut labels.globals;
            let mut filling = Filling { format, locals, store, label, parts: HashMap::new(), globals, scribe };
            filling.label.elements = Arc::new(fields.iter().map(|field| filling.element(field)).collect());
            filling.add_outputs();
            let mut label = filling.label;
            let stated = Stated { least: layout.0, ..Stated::default() };
            settle_size(&mut label, scribe.setup.size, stated, scribe.diagnostics);
            if label.elements == layout.1 {
                label.elements = Arc::clone(&layout.1);
            }
            *layout = (label.size, Arc::clone(&label.elements));
            labels.images.push(label);
        }
        labels
    }
}

struct Filling<'a, 'b> {
    format: &'a Format,
    locals: &'a Variables,
    store: &'a Store,
    label: Label,
    /// What stands for each variable and counter that the label has so far.
    parts: HashMap<String, Part>,
    globals: &'a mut HashSet<String>,
    scribe: &'a mut Scribe<'b>,
}

impl<'a> Filling<'a, '_> {
    fn element(&mut self, field: &Field) -> Element {
        let mut element = field.element.clone();
        let content = field.data.iter().flat_map(|segment| self.content(segment)).collect();
        match &mut element.kind {
            Kind::Text(text) => {
                text.content = content;
                if let Some(font) = &text.font.resident {
                    self.scribe.diagnostics.uses(Thing::Font, &font.id, None, element.span);
                }
                if let Some(font) = &text.font.resident
                    && let Some(face) = self.store.fonts.get(&*font.id)
                {
                    text.font = units::font(face.clone(), &font.id, font.across, font.down);
                }
            }
            Kind::Barcode(symbol) => {
                symbol.content = content;
                barcode::interpret(symbol, field, &self.label, self.scribe.setup.encoding);
            }
            Kind::Image(image) => {
                let name = image.picture.name.as_deref().unwrap_or_default();
                if let Some(picture) = self.format.graphics.get(name).or_else(|| self.store.graphics.get(name)) {
                    image.picture = Arc::clone(picture);
                }
            }
            Kind::Block(_) | Kind::Shape(_) => {}
        }
        element
    }

    fn content(&mut self, segment: &Segment) -> Content {
        let (wanted, is_closed) = match segment {
            Segment::Fixed(text) => return vec![Part::Literal(text.clone())],
            Segment::Reference { name, is_closed } => (name, *is_closed),
        };
        let Some((name, value)) = self.find(wanted, is_closed) else {
            self.undefined("variable", wanted);
            return vec![self.variable(&wanted.node, "")];
        };
        self.scribe.diagnostics.uses(Thing::Variable, name, Some(self.format.span), wanted.span);
        if !self.locals.contains_key(name) {
            self.globals.insert(name.clone());
        }
        match value {
            Value::Text(text, _) => vec![self.variable(name, text)],
            Value::Counter(counter) => vec![self.counter(name, counter)],
            Value::Clock(Reading::Numbers(content)) => content.clone(),
            Value::Clock(Reading::Named(field, list)) => vec![Part::Clock(self.named(field, list, wanted.span))],
            Value::File(file) => match self.store.texts.get(&file.node) {
                Some(text) => vec![Part::Literal(text.clone())],
                None => {
                    self.undefined("file", file);
                    Vec::new()
                }
            },
        }
    }

    /// The format's own variables hide the global ones.
    fn find(&mut self, wanted: &Spanned<String>, is_closed: bool) -> Option<(&'a String, &'a Value)> {
        let (locals, globals) = (self.locals, &self.store.globals);
        let exactly = |name: &str| locals.get_key_value(name).or_else(|| globals.get_key_value(name));
        // A closing NUL that was typed as `\0` and lost its backslash.
        let without_zero = wanted.node.strip_suffix('0').filter(|_| !is_closed);
        exactly(&wanted.node).or_else(|| without_zero.and_then(exactly)).or_else(|| {
            let found = locals.iter().chain(globals).find(|(name, _)| name.eq_ignore_ascii_case(&wanted.node))?;
            let message = format!("this is taken to mean `{}`, but a printer may tell the two apart", visible(found.0));
            self.scribe.diagnostics.warning(Code::Assumed, wanted.span, message);
            Some(found)
        })
    }

    fn undefined(&mut self, what: &str, name: &Spanned<String>) {
        let message = format!("the {what} `{}` is not sent in this job, so it is read as empty", visible(&name.node));
        self.scribe.diagnostics.report(Diagnostic::warning(Code::UndefinedName, name.span, message).with_hint(INCLUDE));
    }

    fn variable(&mut self, name: &str, value: &str) -> Part {
        let variables = &mut self.label.variables;
        let part = self.parts.entry(name.to_owned()).or_insert_with(|| {
            variables.push(Variable { name: name.to_owned(), value: value.to_owned(), declared: true });
            Part::Variable(variables.len() - 1)
        });
        part.clone()
    }

    fn counter(&mut self, name: &str, counter: &Counter) -> Part {
        let counters = &mut self.label.counters;
        let part = self.parts.entry(name.to_owned()).or_insert_with(|| {
            counters.push(Counter { name: name.to_owned(), ..counter.clone() });
            Part::Counter(counters.len() - 1)
        });
        part.clone()
    }

    fn named(&mut self, field: &ClockField, list: &NameList, span: Span) -> ClockField {
        let set =
            [&self.format.system, &self.store.system].into_iter().find_map(|system| system.lists.get(list.variable));
        let defaults = list.default.split(',');
        let needed = if field.unit == Unit::Shift { field.shift_starts.len() } else { defaults.clone().count() };
        let mut names = set.map_or_else(|| defaults.clone().map(str::to_owned).collect(), |names| names.to_vec());
        if names.len() < needed {
            let message = format!("this needs {needed} names from {}; those it lacks are read as empty", list.variable);
            self.scribe.diagnostics.warning(Code::UndefinedName, span, message);
        }
        names.resize(needed, String::new());
        let is_plain = *list == DAY_DIGITS && names.iter().map(String::as_str).eq(defaults);
        if is_plain { field.clone() } else { field.clone().named(names) }
    }

    /// A line for the host can be kept only with the variables that it names, and a label has only those it prints.
    fn add_outputs(&mut self) {
        for (setting, data) in &self.format.outputs {
            let is_kept = |segment: &Segment| match segment {
                Segment::Fixed(_) => true,
                Segment::Reference { name, .. } => self.parts.contains_key(&name.node),
            };
            if data.iter().all(is_kept) {
                self.label.settings.push(setting.clone());
            } else {
                let message =
                    "this line for the host is left out: it names the clock, or a variable that is not printed";
                self.scribe.diagnostics.note(Code::Dropped, setting.span, message);
            }
        }
    }
}
