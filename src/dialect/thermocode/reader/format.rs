//! A format, and how its lines build it up.

use std::sync::Arc;

use indexmap::IndexMap;

use super::graphic;
use super::object::{Field, Segment, segments};
use super::scribe::{Scribe, other, within};
use super::settings::{self, Parameter, SystemValues};
use super::value::{Value, Variables};
use crate::diagnostic::{Code, Diagnostic, Thing};
use crate::dialect::limits::Room;
use crate::dialect::thermocode::LEAD_IN;
use crate::dialect::thermocode::ast::{Bytes, Definition, Entry, Number, Object, Variable};
use crate::dialect::thermocode::units::{
    LONGEST_LINE, LONGEST_NAME, MOST_BARCODES, MOST_COUNTERS, MOST_GRAPHICS, MOST_SHIFT_VARIABLES, MOST_TEXTS,
    MOST_VARIABLES,
};
use crate::model::{Effect, Picture, Quantity, Setting};
use crate::source::Span;

/// The plane and the number of a part of the image memory. Fields before the first `W` variable have none.
pub type Section = Option<(u32, i64)>;

#[derive(Clone, PartialEq)]
pub struct Format {
    pub name: String,
    pub span: Span,
    pub upside_down: bool,
    pub quantity: Quantity,
    pub quantity_span: Span,
    pub settings: Vec<Setting>,
    pub system: SystemValues,
    pub variables: Variables,
    pub graphics: IndexMap<String, Arc<Picture>>,
    /// The fields of each image that the format makes. There is at least one.
    pub images: IndexMap<Section, Vec<Field>>,
    /// The lines that are sent to the host after each print, with their data.
    pub outputs: Vec<(Setting, Vec<Segment>)>,
}

#[derive(Clone, PartialEq)]
pub struct Draft {
    format: Format,
    section: Section,
    lines: usize,
    pub room: Room,
    /// How many there are of each thing that the printer limits.
    tallies: IndexMap<&'static str, usize>,
}

pub fn quantity(count: Number) -> Result<Quantity, Diagnostic> {
    Ok(match within(count, 0..=999_999, "the quantity")? {
        0 => Quantity::Endless,
        count => Quantity::Count(count.unsigned_abs()),
    })
}

impl Draft {
    pub fn new(name: String, span: Span) -> Draft {
        let format = Format {
            name,
            span,
            upside_down: false,
            quantity: Quantity::Endless,
            quantity_span: span,
            settings: Vec::new(),
            system: SystemValues::default(),
            variables: Variables::new(),
            graphics: IndexMap::new(),
            images: IndexMap::new(),
            outputs: Vec::new(),
        };
        Draft { format, section: None, lines: 0, room: Room::default(), tallies: IndexMap::new() }
    }

    pub fn finish(mut self) -> Format {
        if self.format.images.is_empty() {
            self.format.images.insert(None, Vec::new());
        }
        self.format
    }

    pub fn add(
        &mut self,
        entry: Entry<'_>,
        spelling: &[u8],
        span: Span,
        scribe: &mut Scribe<'_>,
    ) -> Result<(), Diagnostic> {
        if !self.room.admits(self.lines, size_of::<Field>() + spelling.len(), span, scribe.diagnostics) {
            return Ok(());
        }
        self.lines += 1;
        scribe.at_most(LEAD_IN.len() + spelling.len(), LONGEST_LINE, "characters in a line", span);
        match entry {
            Entry::Parameter { name, value } => self.parameter(name, value, span, scribe)?,
            Entry::Variable(variable) => self.define(variable, span, scribe)?,
            Entry::Section { plane, number } => {
                let plane = within(plane, 0..=2, "the plane")?;
                self.section = Some((plane, within(number, 0..=9999, "the section")?));
            }
            Entry::Graphic(graphic) => {
                let picture = Picture { bitmap: Some(graphic::decode(&graphic, span)?), ..Picture::default() };
                let name = scribe.name(graphic.name, LONGEST_NAME);
                scribe.diagnostics.offers(Thing::Logo, &name, Some(self.format.span), span);
                if self.room.admits(0, picture.bytes(), span, scribe.diagnostics) {
                    self.format.graphics.insert(name, Arc::new(picture));
                }
            }
            Entry::Field { at, object } => {
                match object {
                    Object::Text(_) => self.tally("texts in a format", MOST_TEXTS, span, scribe),
                    Object::Graphic { .. } => self.tally("graphics in a format", MOST_GRAPHICS, span, scribe),
                    Object::Box { .. } => {}
                    _ => self.tally("bar codes in a format", MOST_BARCODES, span, scribe),
                }
                self.place(Field::new(at, object, span, scribe)?, scribe);
            }
            Entry::Quantity(count) => (self.format.quantity, self.format.quantity_span) = (quantity(count)?, span),
            Entry::Output(data) => {
                let setting = other(spelling, &[], "the line sent to the host after each print", Effect::Unseen, span);
                self.format.outputs.push((setting, segments(data, scribe)));
            }
        }
        Ok(())
    }

    /// A system variable that holds for this format only.
    pub fn set(&mut self, name: Bytes<'_>, value: Bytes<'_>, span: Span, scribe: &mut Scribe<'_>) {
        let setting = self.format.system.set(name, value, span, scribe);
        // The names go with the dates that show them.
        if settings::name_list(name.node).is_none() {
            self.format.settings.push(setting);
        }
    }

    fn parameter(
        &mut self,
        name: Bytes<'_>,
        value: Bytes<'_>,
        span: Span,
        scribe: &mut Scribe<'_>,
    ) -> Result<(), Diagnostic> {
        if !self.format.images.is_empty() || !self.format.variables.is_empty() {
            let message = "the printer expects a format's parameters before its variables and fields";
            scribe.diagnostics.warning(Code::Syntax, span, message);
        }
        match settings::parameter(name, value, span, scribe)? {
            Parameter::UpsideDown(upside_down) => self.format.upside_down = upside_down,
            Parameter::Setting(setting) => self.format.settings.push(setting),
        }
        Ok(())
    }

    fn define(&mut self, variable: Variable<'_>, span: Span, scribe: &mut Scribe<'_>) -> Result<(), Diagnostic> {
        self.tally("variables in a format", MOST_VARIABLES, span, scribe);
        match variable.definition.node {
            Definition::Counter { .. } => self.tally("counters in a format", MOST_COUNTERS, span, scribe),
            Definition::Shifts(_) => self.tally("shift variables in a format", MOST_SHIFT_VARIABLES, span, scribe),
            _ => {}
        }
        let name = scribe.name(variable.name, LONGEST_NAME);
        scribe.diagnostics.defines(Thing::Variable, &name, Some(self.format.span), variable.name.span);
        if self.format.variables.insert(name, Value::new(variable.definition, scribe)?).is_some() {
            let message = "the format already has a variable of this name; this one is taken to replace it";
            scribe.diagnostics.warning(Code::Assumed, variable.name.span, message);
        }
        Ok(())
    }

    fn place(&mut self, field: Field, scribe: &mut Scribe<'_>) {
        if self.format.images.len() == 1 && !self.format.images.contains_key(&self.section) {
            let message =
                "the printer picks one of this format's images at each print; each is read as a label of its own";
            scribe.diagnostics.warning(Code::Assumed, field.element.span, message);
        }
        self.format.images.entry(self.section).or_default().push(field);
    }

    /// Warns at the first that is too many.
    fn tally(&mut self, what: &'static str, most: usize, span: Span, scribe: &mut Scribe<'_>) {
        let count = self.tallies.entry(what).or_default();
        *count += 1;
        if *count == most + 1 {
            scribe.at_most(*count, most, what, span);
        }
    }
}
