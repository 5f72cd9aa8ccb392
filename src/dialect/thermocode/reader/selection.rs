//! The selected format, and what it prints.
//!
//! The printer prints on a trigger that is not part of the job. So the print commands are taken to be the prints, and
//! where there are none, the quantity is. Which it is shows only later, so a quantity waits until then.

use std::rc::Rc;
use std::sync::Arc;

use indexmap::IndexMap;

use super::format::Format;
use super::label::{Labels, Layout};
use super::scribe::Scribe;
use super::settings::SystemValues;
use super::store::Store;
use super::value::{Value, Variables};
use super::{counts, graphic};
use crate::diagnostic::{Code, Diagnostic, Thing};
use crate::dialect::Counts;
use crate::dialect::thermocode::ast::{Bytes, Graphic, Variable};
use crate::model::{Keep, Picture, Quantity, Step};
use crate::source::Span;
use crate::source::notation::quoted;

const PRINTS: &str = "prints";

/// What is printed unless a print command comes.
#[derive(Clone, PartialEq)]
enum Due {
    Nothing,
    /// Nothing, unless the host changes something: the file that selected the format has ended.
    NothingYet,
    /// The format's quantity. If the store has changed since the selection, these are the labels from before that.
    Selection(Option<Labels>),
    /// A quantity that the host set, with the labels as they were then.
    Batch(Labels),
}

/// A change that no print has shown yet.
#[derive(Clone, PartialEq)]
struct Change {
    span: Span,
    is_global: bool,
}

#[derive(Clone, PartialEq)]
pub struct Selection {
    format: Rc<Format>,
    variables: Variables,
    keep: Keep,
    quantity: Quantity,
    due: Due,
    /// The print commands since the quantity was set, and those of them in a row that are not yet a step.
    commanded: u64,
    waiting: u64,
    /// Whether there has been any print command.
    is_commanded: bool,
    changes: IndexMap<String, Change>,
    layouts: Vec<Layout>,
}

impl Selection {
    pub fn new(format: Rc<Format>, keep: Keep) -> Selection {
        Selection {
            variables: format.variables.clone(),
            quantity: format.quantity,
            format,
            keep,
            due: Due::Selection(None),
            commanded: 0,
            waiting: 0,
            is_commanded: false,
            changes: IndexMap::new(),
            layouts: Vec::new(),
        }
    }

    pub fn name(&self) -> &str {
        &self.format.name
    }

    /// Warns at a command that prints, if the format has been sent again since it was selected.
    pub fn check_is_current(&self, store: &Store, span: Span, scribe: &mut Scribe<'_>) {
        if store.formats.get(self.name()).is_some_and(|stored| !Rc::ptr_eq(&stored.format, &self.format)) {
            let message = "the selected format has been sent again since; this is taken to print the earlier one";
            let warning = Diagnostic::warning(Code::Assumed, span, message);
            scribe.diagnostics.report(warning.with_hint("select the new one with `<ESC>0S`"));
        }
    }

    pub fn system(&self) -> &SystemValues {
        &self.format.system
    }

    /// The quantity, with 0 for an endless one, and the print commands since it was set.
    pub fn progress(&self) -> (u64, u64) {
        (if let Quantity::Count(count) = self.quantity { count } else { 0 }, self.commanded)
    }

    /// Whether a print command is likelier to follow than the quantity to be meant.
    pub fn awaits_command(&self) -> bool {
        (matches!(self.due, Due::Selection(_)) || !self.changes.is_empty())
            && (self.is_commanded || self.quantity == Quantity::Endless)
    }

    pub fn counts(&self) -> impl Iterator<Item = (String, String)> {
        let counters = counts::of("selected", &self.variables).chain(counts::of("saved", &self.format.variables));
        counters.chain([(PRINTS.into(), self.commanded.to_string())])
    }

    pub fn set_counts(&mut self, store: &mut Store, counts: &Counts) {
        counts::set("selected", &mut self.variables, counts);
        if counts::differ("saved", &self.format.variables, counts) {
            self.edit(store, |format| counts::set("saved", &mut format.variables, counts));
        }
        self.commanded = counts.get(PRINTS).and_then(|prints| prints.parse().ok()).unwrap_or(self.commanded);
    }

    pub fn print(&mut self, span: Span, scribe: &mut Scribe<'_>) {
        if self.quantity == Quantity::Count(self.commanded) {
            let message = "the quantity has been printed, so the printer may ignore this and later print commands";
            scribe.diagnostics.warning(Code::PrinterLimit, span, message);
        }
        (self.due, self.is_commanded) = (Due::Nothing, true);
        self.commanded += 1;
        self.waiting += 1;
    }

    /// Makes one step of the print commands that came in a row.
    pub fn flush(&mut self, store: &mut Store, scribe: &mut Scribe<'_>) {
        if let count @ 1.. = std::mem::take(&mut self.waiting) {
            let labels = self.labels_to_print(store, scribe);
            self.emit(labels, Quantity::Count(count), store, scribe);
        }
    }

    pub fn start_batch(&mut self, quantity: Quantity, store: &mut Store, scribe: &mut Scribe<'_>) {
        if let Due::Batch(labels) = std::mem::replace(&mut self.due, Due::Nothing) {
            self.emit(labels, self.quantity, store, scribe);
        }
        (self.quantity, self.commanded) = (quantity, 0);
        self.due = Due::Batch(self.labels_to_print(store, scribe));
    }

    /// What is sent to the store after a selection may be meant for the next one, as when jobs are joined in a file.
    pub fn before_store_changes(&mut self, store: &Store, scribe: &mut Scribe<'_>) {
        match self.due {
            Due::Selection(None) => {
                self.due = Due::Selection(Some(self.labels_to_print(store, scribe)));
            }
            Due::NothingYet => self.due = Due::Selection(None),
            _ => {}
        }
    }

    /// Ends the selection because another follows.
    pub fn give_way(mut self, store: &mut Store, scribe: &mut Scribe<'_>) {
        self.due = match self.due {
            Due::Selection(Some(earlier)) => Due::Batch(earlier),
            due => due,
        };
        self.settle(store, scribe);
    }

    /// Prints what is due.
    pub fn settle(&mut self, store: &mut Store, scribe: &mut Scribe<'_>) {
        let due = match std::mem::replace(&mut self.due, Due::NothingYet) {
            Due::Nothing | Due::NothingYet => None,
            Due::Selection(_) => Some(self.labels_to_print(store, scribe)),
            Due::Batch(labels) => Some(labels),
        };
        if let Some(labels) = due {
            self.emit(labels, self.quantity, store, scribe);
        }
        for (_, change) in self.changes.drain(..).filter(|(_, change)| !change.is_global) {
            scribe.diagnostics.report(unprinted(change.span));
        }
        self.commanded = 0;
        if self.format.system.saves_counts.or(store.system.saves_counts) == Some(true) {
            let counters = self.variables.iter().filter(|(_, value)| matches!(value, Value::Counter(_)));
            let counters: Vec<_> = counters.map(|(name, value)| (name.clone(), value.clone())).collect();
            self.edit(store, |format| format.variables.extend(counters));
        }
    }

    pub fn update(&mut self, variable: Variable<'_>, span: Span, scribe: &mut Scribe<'_>) -> Result<(), Diagnostic> {
        let wanted = scribe.setup.encoding.decode(variable.name.node);
        let mut index = self.variables.get_index_of(&wanted);
        if index.is_none() {
            index = self.variables.keys().position(|name| name.eq_ignore_ascii_case(&wanted));
            let message = "the variable is defined in another case, and a printer may tell the two apart";
            index.iter().for_each(|_| scribe.diagnostics.warning(Code::Assumed, variable.name.span, message));
        }
        let found = index.and_then(|index| self.variables.get_index_mut(index));
        let (name, value) = found.ok_or_else(|| lacks("variable", variable.name))?;
        scribe.diagnostics.refers(Thing::Variable, name, Some(self.format.span), variable.name.span);
        value.update(variable.definition, scribe)?;
        let name = name.clone();
        self.note_local(name, span, scribe);
        Ok(())
    }

    pub fn update_graphic(
        &mut self,
        graphic: &Graphic<'_>,
        span: Span,
        store: &mut Store,
        scribe: &mut Scribe<'_>,
    ) -> Result<(), Diagnostic> {
        let name = scribe.setup.encoding.decode(graphic.name.node);
        if !self.format.graphics.contains_key(&name) {
            return Err(lacks("graphic", graphic.name));
        }
        let picture = Arc::new(Picture { bitmap: Some(graphic::decode(graphic, span)?), ..Picture::default() });
        // No variable's name has a space.
        self.note_local(format!("graphic {name}"), span, scribe);
        self.edit(store, |format| drop(format.graphics.insert(name, picture)));
        Ok(())
    }

    pub fn note_global(&mut self, name: &str, span: Span, scribe: &mut Scribe<'_>) {
        if !self.variables.contains_key(name) {
            self.note(name.to_owned(), Change { span, is_global: true }, scribe);
        }
    }

    fn note_local(&mut self, name: String, span: Span, scribe: &mut Scribe<'_>) {
        if matches!(self.due, Due::NothingYet | Due::Selection(_)) {
            self.due = Due::Selection(None);
        }
        self.note(name, Change { span, is_global: false }, scribe);
    }

    fn note(&mut self, name: String, change: Change, scribe: &mut Scribe<'_>) {
        if let Some(replaced) = self.changes.insert(name, change) {
            scribe.diagnostics.report(unprinted(replaced.span));
        }
    }

    /// Changes the format, in the store too unless a new one has taken its name.
    fn edit(&mut self, store: &mut Store, change: impl FnOnce(&mut Format)) {
        let stored = store.formats.get_mut(&self.format.name).filter(|stored| Rc::ptr_eq(&stored.format, &self.format));
        change(Rc::make_mut(&mut self.format));
        if let Some(stored) = stored {
            stored.format = Rc::clone(&self.format);
        }
    }

    fn labels_to_print(&mut self, store: &Store, scribe: &mut Scribe<'_>) -> Labels {
        self.changes.clear();
        Labels::of(&self.format, &self.variables, self.keep, store, &mut self.layouts, scribe)
    }

    /// Moves on each counter that the labels show, unless the host has set it since they were made.
    fn emit(&mut self, labels: Labels, mut quantity: Quantity, store: &mut Store, scribe: &mut Scribe<'_>) {
        if quantity == Quantity::Endless && labels.images.len() > 1 {
            quantity = Quantity::Count(1);
        }
        store.mark_used(&labels);
        let counters = labels.images.iter().flat_map(|label| &label.counters);
        for counter in counters.filter(|counter| !self.changes.contains_key(&counter.name)) {
            let value = self.variables.get_mut(&counter.name).or_else(|| store.globals.get_mut(&counter.name));
            if let (Some(value), Quantity::Count(count)) = (value, quantity) {
                *value = Value::Counter(counter.after(count));
            }
        }
        scribe.steps.extend(labels.images.into_iter().map(|label| Step::Print(label, quantity)));
    }
}

fn lacks(what: &str, name: Bytes<'_>) -> Diagnostic {
    let message = format!("this update is skipped: the selected format has no {what} {}", quoted(name.node));
    Diagnostic::warning(Code::UndefinedName, name.span, message)
}

fn unprinted(span: Span) -> Diagnostic {
    Diagnostic::warning(Code::Assumed, span, "no print command or quantity follows this update, so no label shows it")
        .with_hint("a trigger may print it; to say so in the job, follow it with `<ESC>0GP`")
}
