//! What lies between `^XA` and `^XZ`, and the label that it makes.

use std::collections::HashMap;
use std::ops::Range;
use std::sync::Arc;

use super::super::ast;
use super::super::others::Other;
use super::content::{Data, Scribe};
use super::field::{self, Body, Field};
use super::modes::Modes;
use super::store::{self, Name, Object, Store};
use super::{Printer, linear, matrix, own_setting, text};
use crate::diagnostic::{Code, Diagnostics};
use crate::dialect::Reading;
use crate::evaluate::{self, SAMPLE_CLOCK, Stated};
use crate::model::{
    Action, Align, Anchor, Edge, Effect, Element, Keep, Kind, Label, Length, Part, Point, Quantity, Setting, Step, Turn,
};
use crate::source::{Span, Spanned};

const MOST_FIELDS: usize = 100_000;
/// Commands that take the field's data for themselves.
const TAKE_DATA: [&str; 2] = ["^RF", "^WT"];

#[derive(Default)]
pub struct Format {
    pub span: Span,
    field: Field,
    /// Each with the modes that it ended in.
    fields: Vec<(Field, Modes)>,
    image_bytes: usize,
    is_too_large: bool,
    settings: Vec<(Setting, &'static Other)>,
    pub quantity: Option<Spanned<ast::Quantity>>,
    pub deletions: Vec<(Name, Span)>,
    /// From `^IS`, with whether the label is printed too.
    pub saved_as: Option<(Name, bool)>,
    /// The stored formats that it recalls, and which of the fields are theirs.
    pub recalled: Vec<(Name, Range<usize>)>,
    pub recalled_bytes: usize,
    /// The spans of the fields that `^MCN` does not keep.
    cleared: Vec<Span>,
}

impl Format {
    pub fn new(span: Span) -> Format {
        Format { span, ..Format::default() }
    }

    pub fn is_empty(&self) -> bool {
        self.fields.is_empty() && self.field.span.is_none() && self.recalled.is_empty()
    }

    pub fn add(
        &mut self,
        command: ast::Field<'_>,
        span: Span,
        modes: &Modes,
        store: &mut Store,
        diagnostics: &mut Diagnostics,
    ) {
        if self.fields.len() >= MOST_FIELDS || self.image_bytes > store::MOST_BYTES {
            if !std::mem::replace(&mut self.is_too_large, true) {
                let message = format!(
                    "this label has more than {MOST_FIELDS} fields or {} MiB of images",
                    store::MOST_BYTES >> 20
                );
                diagnostics.error(Code::Limit, span.part(0, 3), message);
            }
            return;
        }
        let starts_another = match command {
            ast::Field::Origin { .. } => self.field.origin.is_some() && self.field.prints(),
            ast::Field::Number(_) => self.field.number.is_some() && self.field.data.is_given(),
            _ => false,
        };
        if starts_another {
            // Zebra's own software ends a graphic with nothing but its data.
            if !matches!(self.field.body, Body::Drawn(Kind::Image(_), _)) {
                diagnostics.warning(
                    Code::Syntax,
                    self.field.span.unwrap_or(span),
                    "this field has no `^FS`; a printer may leave it out",
                );
            }
            self.close_field(modes);
        }
        if let ast::Field::Graphic(graphic) = command {
            self.image_bytes =
                self.image_bytes.saturating_add(usize::try_from(graphic.bytes.unwrap_or(0)).unwrap_or(usize::MAX));
        }
        self.field.add(command, span, modes, store, diagnostics);
    }

    /// An `^FW` after a field's `^A` turns that field too, which carriers' labels rely on.
    pub fn follow_default_turn(&mut self) {
        self.field.turn = None;
    }

    pub fn add_setting(&mut self, setting: Setting, other: &'static Other) {
        if TAKE_DATA.contains(&other.name) {
            self.field.body = Body::Unprinted(setting);
        } else {
            self.settings.push((setting, other));
        }
    }

    pub fn close_field(&mut self, modes: &Modes) {
        let field = std::mem::take(&mut self.field);
        if field.prints() || matches!(field.body, Body::Unprinted(_)) {
            self.fields.push((field, modes.clone()));
        }
    }

    pub fn fields_so_far(&mut self, modes: &Modes) -> usize {
        if self.field.prints() {
            self.close_field(modes);
        }
        self.fields.len()
    }

    pub fn load_image(&mut self, name: Name, span: Span, modes: &Modes, store: &Store) {
        let field =
            Field { span: Some(span), body: field::stored_image(&name, modes.dot(), store), ..Field::default() };
        let mut modes = modes.clone();
        modes.home = Point::default();
        self.fields.push((field, modes));
    }

    /// The stored format of which this is a print, with nothing added but values.
    fn template(&self) -> Option<&Name> {
        let [(name, own)] = self.recalled.as_slice() else { return None };
        self.fields
            .iter()
            .enumerate()
            .all(|(at, (field, _))| own.contains(&at) || field.is_only_a_value())
            .then_some(name)
    }
}

impl Printer {
    pub(super) fn print(&mut self, mut format: Format, out: &mut Reading<'_>) {
        format.close_field(&self.modes);
        let (erasing, settings): (Vec<_>, Vec<_>) =
            format.settings.drain(..).partition(|(setting, _)| setting.action.effect() == Effect::Erases);
        if format.fields.is_empty() {
            out.steps.extend(settings.into_iter().map(|(setting, _)| Step::Device(setting)));
        } else {
            format.settings = settings;
            let label = self.label(&mut format, false, out.diagnostics);
            self.deliver(label, &format, out);
        }
        if !self.modes.keeps_image {
            self.background.clear();
        }
        for (setting, other) in erasing {
            self.store.erase_for(other);
            out.steps.push(Step::Device(setting));
        }
        for (pattern, span) in format.deletions {
            self.store.delete(&pattern);
            let command = format!("^ID{}^FS", pattern.spelt()).into_bytes();
            out.steps.push(Step::Device(own_setting(command, "the deletion of stored objects", Effect::Erases, span)));
        }
    }

    fn deliver(&mut self, mut label: Label, format: &Format, out: &mut Reading<'_>) {
        let Spanned { node: quantity, span } =
            format.quantity.unwrap_or(Spanned { node: ast::Quantity::default(), span: format.span });
        let [count, group] = [quantity.labels, quantity.group].map(|count| count.unwrap_or(0).unsigned_abs());
        let count = count.max(1);
        if self.modes.cuts {
            label.settings.push(Setting { action: Action::CutEvery(group.max(1) as u32), span });
        }
        if (1..count).contains(&group) && quantity.never_pauses != Some(true) {
            out.diagnostics.note(Code::Dropped, span, "the pause after each group of labels is left out");
        }
        if label.counters.iter().any(|counter| counter.after(count - 1).text().len() != counter.text().len()) {
            out.diagnostics.warning(
                Code::Assumed,
                span,
                "a serial number outgrows its first width in this run; some printers start again from 0",
            );
        }
        if self.modes.keeps_image || format.saved_as.is_some() {
            let mut last = label.clone();
            last.count(count - 1);
            last.shift(Point::new(-self.margin(), Length::ZERO));
            let fixed = last.elements.iter().map(|element| fixed(&last, element));
            if let Some((name, _)) = &format.saved_as {
                let bytes = last.elements.len() * size_of::<Element>();
                self.store.insert(
                    name.clone(),
                    Object::Scene(fixed.clone().collect()),
                    bytes,
                    format.span,
                    out.diagnostics,
                );
            }
            self.background =
                fixed.filter(|element| !format.cleared.contains(&element.span)).take(MOST_FIELDS).collect();
        }
        out.steps.push(match &format.saved_as {
            Some((name, false)) => {
                Step::Store(Label { name: name.bare(), keep: Keep::Stored, memory: name.memory(), ..label })
            }
            _ => Step::Print(label, Quantity::Count(count)),
        });
    }

    /// `^LL` holds for continuous media. Other labels are measured, so one with a bar code past it must be longer.
    fn length(&self, label: &Label, diagnostics: &mut Diagnostics) -> Option<Length> {
        let length = self.modes.length?;
        if self.modes.is_continuous || self.setup.size.is_some() {
            return Some(length);
        }
        let barcodes = label.elements.iter().filter(|element| matches!(element.kind, Kind::Barcode(_)));
        let mut measured = barcodes.filter_map(|element| evaluate::Field::of(label, element, SAMPLE_CLOCK).ok());
        let Some(cut) = measured.find(|field| field.body_bounds().bottom > length + Length::MM) else {
            return Some(length);
        };
        diagnostics.warning(
            Code::AssumedSize,
            cut.element.span,
            "this bar code ends past the length that `^LL` gives, so the label is taken to be longer",
        );
        None
    }

    /// A printer centres its print width on wider labels.
    fn margin(&self) -> Length {
        let spare = self
            .setup
            .size
            .zip(self.modes.width)
            .map_or(Length::ZERO, |(size, width)| (size.width - width).max(Length::ZERO));
        self.setup.dot.width * (spare.in_units(self.setup.dot.width) / 2)
    }

    pub(super) fn label(&self, format: &mut Format, is_template: bool, diagnostics: &mut Diagnostics) -> Label {
        let template = format.template();
        let mut label = Label {
            name: template.map(Name::bare).unwrap_or_default(),
            keep: if template.is_some() { Keep::Stored } else { Keep::No },
            memory: template.map(Name::memory).unwrap_or_default(),
            upside_down: self.modes.upside_down,
            mirrored: self.modes.mirrored,
            dot: self.setup.dot,
            settings: format.settings.drain(..).map(|(setting, _)| setting).collect(),
            span: format.span,
            ..Label::default()
        };
        let numbered = format.fields.iter().filter(|(field, _)| field.data.is_given());
        let values: HashMap<i64, &Data> =
            numbered.filter_map(|(field, _)| Some((field.number?, &field.data))).collect();
        let repeat = format.quantity.and_then(|quantity| quantity.node.repeats).unwrap_or(1).unsigned_abs().max(1);
        let (mut elements, mut after_text) =
            (if is_template { Vec::new() } else { self.background.clone() }, self.modes.home);
        for (at, (field, modes)) in format.fields.iter().enumerate().filter(|(_, (field, _))| !field.is_only_a_value())
        {
            let data = field.data.or(field.number.and_then(|number| values.get(&number).copied()));
            let span = field.span.unwrap_or(format.span);
            let mut scribe = Scribe {
                label: &mut label,
                setup: &self.setup,
                clock: &self.modes,
                modes,
                data: &data,
                number: field.number,
                repeat,
                span,
                is_template,
                diagnostics,
            };
            let element = match &field.body {
                Body::Text | Body::Symbol(_) => text::element(field, &mut scribe, &self.store, after_text),
                Body::Barcode(ast::Barcode::Linear(turn, bars, kind)) => {
                    linear::element(field, *turn, *bars, *kind, &mut scribe, &self.store, after_text)
                }
                Body::Barcode(ast::Barcode::Matrix(turn, kind)) => {
                    matrix::element(field, *turn, *kind, &mut scribe, after_text)
                }
                Body::Drawn(kind, _) => Some(field.place(kind.clone(), Turn::None, modes, after_text)),
                Body::Scene(scene) => {
                    let corner = field.corner(modes, after_text);
                    elements.extend(
                        scene
                            .iter()
                            .take(MOST_FIELDS.saturating_sub(elements.len()))
                            .map(|element| Element { at: element.at + corner, ..element.clone() }),
                    );
                    None
                }
                Body::Unprinted(setting) => {
                    let setting = scribe.with_data(setting);
                    label.settings.push(setting);
                    None
                }
            };
            let goes_on = format
                .fields
                .get(at + 1)
                .and_then(|(next, _)| next.origin)
                .is_some_and(|next| next.x.and(next.y).is_none());
            if let Some(element) = element.as_ref().filter(|_| goes_on)
                && let Ok(measured) = evaluate::Field::of(&label, element, SAMPLE_CLOCK)
            {
                after_text = measured.position(Anchor { along: Align::End, edge: Edge::Baseline });
            }
            format.cleared.extend((data.is_cleared && self.modes.keeps_image).then_some(span));
            elements.extend(element);
        }
        for (field, _) in format.fields.iter().filter(|(field, _)| field.is_only_a_value()) {
            if !format.fields.iter().any(|(other, _)| other.number == field.number && !other.is_only_a_value())
                && !format.recalled.is_empty()
            {
                diagnostics.warning(
                    Code::UndefinedName,
                    field.span.unwrap_or(format.span),
                    "the format has no field of this number, so this data is not printed",
                );
            }
        }
        label.elements = Arc::new(elements);
        label.shift(Point::new(self.margin(), Length::ZERO));
        let stated = Stated { width: self.modes.width, height: self.length(&label, diagnostics), ..Stated::default() };
        evaluate::settle_size(&mut label, self.setup.size, stated, diagnostics);
        label
    }
}

/// The element as it was printed, for a later label that does not share its variables and counters.
fn fixed(label: &Label, element: &Element) -> Element {
    let mut fixed = element.clone();
    if !matches!(element.kind, Kind::Shape(_) | Kind::Image(_)) {
        for part in fixed.content_mut().into_iter().flatten().filter(|part| !matches!(part, Part::Clock(_))) {
            *part = Part::Literal(evaluate::part_text(label, part, SAMPLE_CLOCK));
        }
    }
    fixed
}
