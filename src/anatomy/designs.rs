//! The labels that a job prints or stores, and the first label that shows each element.

use std::collections::HashMap;
use std::sync::Arc;

use crate::model::{Element, Label, Quantity, Size, Step};
use crate::source::{Span, Transcript};

/// An element, with the label that gives it its values.
pub struct Sight {
    pub label: Arc<Label>,
    index: usize,
    pub span: Span,
    pub is_printed: bool,
}

impl Sight {
    pub fn element(&self) -> Option<&Element> {
        self.label.elements.get(self.index)
    }
}

/// A design, however often it is printed.
pub struct Design {
    pub name: String,
    pub size: Size,
    pub span: Span,
    /// The end of the command after which the reader first told of it.
    pub told_at: u64,
    pub is_stored: bool,
    pub printed: Option<Quantity>,
    /// The sights that no earlier design has.
    pub own: Vec<usize>,
}

#[derive(Default)]
pub struct Designs {
    pub all: Vec<Design>,
    pub sights: Vec<Sight>,
    by_span: HashMap<Span, usize>,
    /// A command may make several elements, so each is known by its span and how many had that before it.
    seen: HashMap<(Span, usize), usize>,
}

impl Designs {
    pub fn enter(&mut self, step: Step, command: Span, transcript: &Transcript) {
        let (mut label, quantity) = match step {
            Step::Print(label, quantity) => (label, Some(quantity)),
            Step::Store(label) => (label, None),
            Step::StoreImage(..) | Step::Device(_) => return,
        };
        label.apply_flips();
        let label = Arc::new(label);
        let is_borrowed = self.seen.contains_key(&(label.span, 0));
        let own = self.see(&label, quantity.is_some(), transcript);
        // A label that starts with a field of an earlier one, as from a macro, is known by what is its own.
        let first_own = own.first().and_then(|&first| self.sights.get(first)).map(|sight| sight.span);
        let span = if is_borrowed { first_own.unwrap_or(command) } else { label.span };
        if !transcript.holds(span) {
            return;
        }
        let index = *self.by_span.entry(span).or_insert(self.all.len());
        if index == self.all.len() {
            let (name, size, told_at) = (label.name.clone(), label.size, command.end);
            self.all.push(Design { name, size, span, told_at, is_stored: false, printed: None, own: Vec::new() });
        }
        let Some(design) = self.all.get_mut(index) else { return };
        design.own.extend(own);
        design.is_stored |= quantity.is_none();
        design.printed = match (design.printed, quantity) {
            (Some(Quantity::Count(one)), Some(Quantity::Count(more))) => {
                Some(Quantity::Count(one.saturating_add(more)))
            }
            (Some(_), Some(_)) => Some(Quantity::Endless),
            (one, other) => one.or(other),
        };
    }

    /// Returns the new sights. A print takes the place of a stored design, whose variables may be empty.
    fn see(&mut self, label: &Arc<Label>, is_printed: bool, transcript: &Transcript) -> Vec<usize> {
        let (mut new, mut previous) = (Vec::new(), None);
        for (index, Element { span, .. }) in label.elements.iter().enumerate() {
            let key = (*span, previous.filter(|(last, _)| last == span).map_or(0, |(_, count)| count + 1));
            previous = Some(key);
            if !transcript.holds(*span) {
                continue;
            }
            let sight = || Sight { label: label.clone(), index, span: *span, is_printed };
            let at = *self.seen.entry(key).or_insert(self.sights.len());
            match self.sights.get_mut(at) {
                Some(earlier) if is_printed && !earlier.is_printed => *earlier = sight(),
                Some(_) => {}
                None => {
                    new.push(at);
                    self.sights.push(sight());
                }
            }
        }
        new
    }
}
