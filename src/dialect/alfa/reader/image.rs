//! The image buffers, and the printing of them.

use super::super::ast::Buffer;
use super::super::{FORMAT, slot_name};
use super::Printer;
use super::modes::Modes;
use crate::diagnostic::{Code, Diagnostics};
use crate::dialect::Reading;
use crate::dialect::limits::{self, Room};
use crate::evaluate::{self, Field, SAMPLE_CLOCK, Stated};
use crate::model::{Action, Element, Keep, Label, Length, Part, Point, Quantity, Rect, Setting, Step, Variable};
use crate::source::Span;

#[derive(Clone, Default, PartialEq)]
pub struct Buffers {
    /// The image that is being compiled.
    pub image: Label,
    /// How many of its elements were copied from another image.
    copied: usize,
    room: Room,
    /// The first field that has been neither printed nor frozen.
    unprinted: Option<Span>,
    /// Where white space is fed, and how much.
    feeds: Vec<(Length, Length, Span)>,
    pub last_position: Point,
    base: Option<Vec<Element>>,
    /// The image that was printed last, before and after it was finished.
    printed: Option<(Vec<Element>, Label)>,
    /// Labels of a replay that wait for more like them.
    run: Option<Run>,
    keeps_counters: bool,
}

#[derive(Clone, PartialEq)]
struct Run {
    label: Label,
    labels: u64,
    prints: u64,
}

impl Buffers {
    /// For a format that is described, whose counters count though it is printed only once.
    pub fn describing() -> Buffers {
        Buffers { keeps_counters: true, ..Buffers::default() }
    }

    pub fn has_fields(&self) -> bool {
        !self.image.elements.is_empty()
    }

    pub fn has_run(&self) -> bool {
        self.run.is_some()
    }

    pub fn has_unprinted(&self) -> bool {
        self.unprinted.is_some()
    }

    pub fn take_unprinted(&mut self) -> Option<Span> {
        let span = self.unprinted;
        self.clear();
        span
    }

    /// The printer shares out its memory anew, after which there is no image to print or to repeat.
    pub fn lose_image(&mut self, cause: &str, diagnostics: &mut Diagnostics) {
        self.printed = None;
        if let Some(span) = self.take_unprinted() {
            diagnostics.warning(
                Code::Dropped,
                span,
                format!("{cause} clears the image, so this field is never printed"),
            );
        }
    }

    /// The base image is emptied, and stays switched on.
    pub fn clear_all(&mut self) {
        self.clear();
        self.printed = None;
        self.base.iter_mut().for_each(Vec::clear);
    }

    fn clear(&mut self) {
        (self.image, self.copied, self.unprinted) = (Label::default(), 0, None);
        self.feeds.clear();
        self.room = Room::default();
    }

    pub fn add(&mut self, element: Element, diagnostics: &mut Diagnostics) {
        self.unprinted.get_or_insert(element.span);
        if self.room.admits(self.image.elements.len(), limits::own_bytes(&element), element.span, diagnostics) {
            self.image.elements_mut().push(element);
        }
    }

    /// Forgets what was copied and is now painted out, so that blanking and refilling an image does not grow it.
    pub fn cover(&mut self, area: Rect) {
        let own = self.image.elements_mut().split_off(self.copied);
        let label = Label::default();
        let shows = |element: &Element| {
            Field::of(&label, element, SAMPLE_CLOCK)
                .is_ok_and(|field| field.bounds().overlap(area) != Some(field.bounds()))
        };
        self.image.elements_mut().retain(shows);
        self.copied = self.image.elements.len();
        self.image.elements_mut().extend(own);
    }

    pub fn obey(&mut self, command: Buffer, span: Span, modes: &Modes) {
        match command {
            Buffer::Base(is_on) => self.base = is_on.then(|| self.base.take().unwrap_or_default()),
            Buffer::Freeze if self.base.is_some() => {
                (self.base, self.unprinted) = (Some(evaluate::settled(&self.image)), None)
            }
            Buffer::Freeze => {}
            Buffer::Restore => {
                let copy = self.base.clone().or_else(|| self.printed.as_ref().map(|(elements, _)| elements.clone()));
                self.clear();
                *self.image.elements_mut() = copy.unwrap_or_default();
                self.copied = self.image.elements.len();
            }
            Buffer::Clear => self.clear(),
            Buffer::ForwardFeed { start, distance } => {
                self.feeds = vec![(modes.coordinate(start), modes.measure(distance), span)]
            }
        }
    }
}

impl Printer {
    /// A form feed has no `count`.
    pub(super) fn print(&mut self, count: Option<u32>, span: Span, out: &mut Reading<'_>) {
        let label = match (&self.buffers.printed, count) {
            _ if self.buffers.has_fields() => self.finish_image(span, out.diagnostics),
            (Some((_, label)), Some(_)) => label.clone(),
            _ => {
                self.end_run(out);
                self.buffers.printed = None;
                let feeds = (0..count.unwrap_or(1)).map(|_| Step::Device(Setting { action: Action::Feed, span }));
                return out.steps.extend(feeds);
            }
        };
        let copies = u64::from(count.unwrap_or(1));
        let mut counting = label.clone();
        // The copies of one print share their values, and the format then counts once.
        counting
            .counters
            .iter_mut()
            .for_each(|counter| (counter.repeat, counter.phase) = (counter.repeat * copies, counter.phase * copies));
        if let Some(run) = &mut self.buffers.run {
            let mut next = run.label.clone();
            next.count(run.labels);
            if next == counting && copies > 0 {
                return (run.labels, run.prints) = (run.labels + copies, run.prints + 1);
            }
        }
        self.end_run(out);
        match copies {
            0 => self.emit(without_counters(label), Quantity::Endless, out),
            _ => self.buffers.run = Some(Run { label: counting, labels: copies, prints: 1 }),
        }
        if self.replaying.is_none() {
            self.end_run(out);
        }
    }

    pub(super) fn end_run(&mut self, out: &mut Reading<'_>) {
        if let Some(Run { label, labels, prints }) = self.buffers.run.take() {
            let label = if prints > 1 || self.buffers.keeps_counters { label } else { without_counters(label) };
            self.emit(label, Quantity::Count(labels), out);
        }
    }

    fn emit(&self, mut label: Label, quantity: Quantity, out: &mut Reading<'_>) {
        let stated = Stated { height: self.modes.form_length(), ..Stated::default() };
        evaluate::settle_size(&mut label, self.setup.size, stated, out.diagnostics);
        out.steps.push(Step::Print(label, quantity));
    }

    fn finish_image(&mut self, span: Span, diagnostics: &mut Diagnostics) -> Label {
        let (buffers, modes) = (&mut self.buffers, &mut self.modes);
        let compiled = evaluate::settled(&buffers.image);
        let mut label = Label {
            dot: self.setup.dot,
            span: buffers.unprinted.unwrap_or(span),
            ..std::mem::take(&mut buffers.image)
        };
        for &(start, distance, span) in &buffers.feeds {
            let tops: Vec<_> = label
                .elements
                .iter()
                .map(|element| Field::of(&label, element, SAMPLE_CLOCK).map(|field| field.bounds()).unwrap_or_default())
                .collect();
            if tops.iter().any(|bounds| bounds.top < start && bounds.bottom > start) {
                diagnostics.warning(
                    Code::Approximated,
                    span,
                    "this feed cuts through a field, which is kept whole above it",
                );
            }
            label
                .elements_mut()
                .iter_mut()
                .zip(tops)
                .filter(|(_, bounds)| bounds.top >= start)
                .for_each(|(element, _)| element.at.y = element.at.y + distance);
        }
        if modes.duplicate > Length::ZERO {
            let mut second = label.clone();
            second.shift(Point::new(Length::ZERO, modes.duplicate));
            label.elements_mut().append(second.elements_mut());
        }
        if let Some((place, span)) = modes.cut_at.filter(|_| modes.cutting) {
            let command = format!("\x1c\x1bC{:04}", place.in_units(Length::MM)).into();
            let own = Action::Other {
                language: super::super::LANGUAGE,
                command,
                what: "the cut position",
                effect: crate::model::Effect::Unseen,
            };
            label.settings = [Action::CutEvery(1), own].map(|action| Setting { action, span }).into();
        }
        let is_within = |format: &&std::sync::Arc<super::Format>| {
            let body = format.span.end..format.span.end + format.bytes.len() as u64;
            label.elements.iter().all(|element| body.contains(&element.span.start))
        };
        if let Some(format) = self.store.formats.values().find(is_within) {
            (label.name, label.keep) = (slot_name(FORMAT, format.slot), Keep::Stored);
        }
        modes.label_is_done();
        buffers.clear();
        buffers.printed = Some((compiled, label.clone()));
        label
    }
}

/// Counters that no replay moves on are values like any other.
fn without_counters(mut label: Label) -> Label {
    if label.counters.is_empty() {
        return label;
    }
    let first = label.variables.len();
    let values =
        label.counters.drain(..).map(|counter| Variable { value: counter.text(), name: counter.name, declared: true });
    label.variables.extend(values);
    for part in label.elements_mut().iter_mut().filter_map(Element::content_mut).flatten() {
        if let Part::Counter(index) = *part {
            *part = Part::Variable(first + index);
        }
    }
    label
}
