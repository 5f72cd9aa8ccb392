//! Works out the label that a format makes, and what is printed, kept and erased at `^XZ`.

use std::collections::HashMap;
use std::sync::Arc;

use super::super::ast;
use super::content::Scribe;
use super::data::Data;
use super::field::Body;
use super::format::Format;
use super::store::{Name, Object};
use super::{Printer, linear, matrix, own_setting, text};
use crate::diagnostic::{Code, Diagnostics, Thing};
use crate::dialect::Reading;
use crate::dialect::background;
use crate::dialect::limits::MOST_FIELDS;
use crate::evaluate::{self, SAMPLE_CLOCK, Stated};
use crate::model::{
    Action, Align, Anchor, Edge, Effect, Element, Keep, Kind, Label, Length, Point, Quantity, Setting, Step, Turn,
};
use crate::source::Spanned;

impl Printer {
    pub(super) fn print(&mut self, mut format: Format, out: &mut Reading<'_>) {
        format.close_field(&self.modes);
        if format.fields.is_empty() {
            self.erase(&mut format, out);
            out.steps.extend(format.settings.into_iter().map(|(setting, _)| Step::Device(setting)));
        } else {
            // The printer erases before it saves, but the target must not before it has printed.
            let (label, mut erasures) = (self.label(&mut format, false, out.diagnostics), Vec::new());
            self.erase(&mut format, &mut Reading { steps: &mut erasures, diagnostics: out.diagnostics });
            self.deliver(label, &format, out);
            out.steps.extend(erasures);
        }
        if !self.modes.keeps_image {
            self.background.clear();
        }
    }

    /// Carries out the erasures that the format has asked for so far.
    pub(super) fn erase(&mut self, format: &mut Format, out: &mut Reading<'_>) {
        for (setting, other) in format.erasures.drain(..) {
            self.store.erase_for(other);
            out.steps.push(Step::Device(setting));
        }
        for (pattern, span) in format.deletions.drain(..) {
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
            let mut settled = evaluate::settled(&last);
            if let Some((name, _, span)) = &format.saved_as {
                let message =
                    "the saved image is not kept in the target, so a later job that loads it must be converted too";
                out.diagnostics.note(Code::Dropped, *span, message);
                let bytes = last.elements.len() * size_of::<Element>();
                self.store.insert(
                    name.clone(),
                    Object::Scene(settled.as_slice().into()),
                    bytes,
                    format.span,
                    out.diagnostics,
                );
            }
            let mut own = settled.split_off(self.background.len().min(settled.len()));
            own.retain(|element| !format.cleared.contains(&element.span));
            self.background = background::overlaid(settled, own);
        }
        out.steps.push(match &format.saved_as {
            Some((name, false, _)) => {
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
        // What `^MCN` has left is no part of the stored format.
        let template = format.template().filter(|_| is_template || self.background.is_empty());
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
        let mut variables = HashMap::new();
        for (at, (field, modes)) in format.fields.iter().enumerate().filter(|(_, (field, _))| !field.is_only_a_value())
        {
            let data = field.data.or(field.number.and_then(|number| values.get(&number).copied()));
            let span = field.span.unwrap_or(format.span);
            let mut scribe = Scribe {
                label: &mut label,
                variables: &mut variables,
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
                    if field.is_magnified || field.reversed || field.origin.is_some_and(|origin| origin.typeset) {
                        scribe.refuse::<()>("a saved label that is magnified, reversed or placed by `^FT`");
                    }
                    let corner = field.corner(modes, after_text);
                    elements.extend(
                        scene
                            .iter()
                            .take((MOST_FIELDS + 1).saturating_sub(elements.len()))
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
        match_values(format, diagnostics);
        label.elements = Arc::new(elements);
        label.shift(Point::new(self.margin(), Length::ZERO));
        let stated = Stated { width: self.modes.width, height: self.length(&label, diagnostics), ..Stated::default() };
        evaluate::settle_size(&mut label, self.setup.size, stated, diagnostics);
        label
    }
}

fn match_values(format: &Format, diagnostics: &mut Diagnostics) {
    let fields = format.fields.iter().map(|(field, _)| field).filter(|_| !format.recalled.is_empty());
    let (values, shown): (Vec<_>, Vec<_>) = fields.partition(|field| field.is_only_a_value());
    let places: HashMap<_, _> = shown.iter().rev().filter_map(|field| Some((field.number?, field.span))).collect();
    for (number, span) in values.iter().filter_map(|field| Some((field.number?, field.span.unwrap_or(format.span)))) {
        let Some(place) = places.get(&number) else {
            let message = "the format has no field of this number, so this data is not printed";
            diagnostics.warning(Code::UndefinedName, span, message);
            continue;
        };
        diagnostics.offers(Thing::Variable, &number.to_string(), None, place.unwrap_or(format.span));
        diagnostics.refers(Thing::Variable, &number.to_string(), None, span);
    }
}
