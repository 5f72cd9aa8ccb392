//! Stored forms, and the values that the host gives a recalled one.

use std::sync::Arc;

use super::{Image, Printer, actions};
use crate::diagnostic::{Code, Diagnostic, Diagnostics, Thing};
use crate::dialect::Reading;
use crate::dialect::epl::ast::{Command, Declaration, Quantity, word};
use crate::dialect::epl::counter;
use crate::dialect::limits::Room;
use crate::model::{Counter, Setting, Step};
use crate::source::{Span, Spanned};

#[derive(Clone, PartialEq)]
pub struct Form {
    pub name: String,
    pub span: Span,
    /// Variables and then counters, each in rising order, as their values come.
    declarations: Vec<Declaration>,
    commands: Vec<Spanned<Command>>,
    pub settings: Vec<Setting>,
    automatic: Option<Quantity>,
    room: Room,
}

impl Form {
    pub fn new(name: String, span: Span) -> Form {
        Form {
            name,
            span,
            declarations: Vec::new(),
            commands: Vec::new(),
            settings: Vec::new(),
            automatic: None,
            room: Room::default(),
        }
    }
}

#[derive(Clone, PartialEq)]
pub struct Slot {
    pub declaration: Declaration,
    /// `None` until the host has given one.
    pub value: Option<(Vec<u8>, Span)>,
    pub counter: Option<Counter>,
}

#[derive(Clone, PartialEq)]
pub struct Recalled {
    pub form: Arc<Form>,
    pub slots: Vec<Slot>,
    /// The slot that the next line fills, and the `?`.
    asking: Option<(usize, Span)>,
}

impl Recalled {
    pub fn wants_value(&self) -> bool {
        self.asking.is_some()
    }

    pub fn stop_asking(&mut self) -> Option<Span> {
        self.asking.take().map(|(_, span)| span)
    }

    pub fn slot(&self, is_counter: bool, number: u32) -> Option<&Slot> {
        self.slots.iter().find(|slot| order(&slot.declaration) == (is_counter, number))
    }
}

fn order(declaration: &Declaration) -> (bool, u32) {
    (declaration.step.is_some(), declaration.number)
}

pub fn name(is_counter: bool, number: u32) -> String {
    if is_counter { format!("C{number}") } else { format!("V{number:02}") }
}

impl Printer {
    /// Takes a command between `FS` and `FE`.
    pub(super) fn record(&mut self, command: Spanned<Command>, out: &mut Reading<'_>) {
        let (Some(form), span) = (&mut self.storing, command.span) else { return };
        match command.node {
            Command::EndForm => self.end_form(out),
            Command::Declare(declaration) => {
                let (is_counter, number) = order(&declaration);
                out.diagnostics.defines(Thing::Variable, &name(is_counter, number), Some(form.span), span);
                if form.declarations.last().is_some_and(|last| order(last) > (is_counter, number)) {
                    let message =
                        "variables and then counters must be defined in rising order, in which their values are read";
                    out.diagnostics.warning(Code::MisplacedCommand, span, message);
                }
                form.declarations.retain(|earlier| order(earlier) != (is_counter, number));
                form.declarations.push(declaration);
                form.declarations.sort_by_key(order);
            }
            Command::PrintAutomatically(quantity) => form.automatic = Some(quantity),
            Command::Setting(setting) => {
                form.settings.extend(actions(&setting).into_iter().map(|action| Setting { action, span }));
            }
            Command::Field(_) | Command::Graphic { .. } | Command::Mode(_) => {
                if form.room.admits(form.commands.len(), (span.end - span.start) as usize, span, out.diagnostics) {
                    form.commands.push(command);
                }
            }
            Command::Clear | Command::Comment => {}
            Command::Print(_) => {
                out.diagnostics.warning(
                    Code::MisplacedCommand,
                    span,
                    "a form cannot hold `P`; `PA` prints it when it is recalled",
                );
            }
            _ => out.diagnostics.warning(
                Code::MisplacedCommand,
                span,
                "a form cannot hold this command, so it is skipped",
            ),
        }
    }

    /// Storing leaves the image and the modes as they were.
    fn end_form(&mut self, out: &mut Reading<'_>) {
        let Some(form) = self.storing.take().map(Arc::new) else { return };
        let bytes = size_of_val(form.commands.as_slice()) + form.room.bytes();
        self.store.forms.insert(form.name.clone(), form.clone(), bytes, form.span, out.diagnostics);
        let before = (std::mem::take(&mut self.image), self.modes.clone());
        self.lay_out(form, out);
        let (label, _) = self.design(None, out.diagnostics);
        out.steps.push(Step::Store(label));
        (self.image, self.modes) = before;
    }

    fn lay_out(&mut self, form: Arc<Form>, out: &mut Reading<'_>) {
        let empty = |&declaration: &Declaration| Slot {
            declaration,
            value: None,
            counter: declaration.step.map(|_| counter::started(declaration, "0")),
        };
        let slots = form.declarations.iter().map(empty).collect();
        let recalled = Recalled { form: form.clone(), slots, asking: None };
        self.image = Image { form: Some(recalled), start: Some(form.span), ..Image::default() };
        form.commands.iter().for_each(|command| self.obey(command.clone(), out));
        self.image.unprinted = None;
    }

    pub(super) fn recall(&mut self, name: &str, span: Span, out: &mut Reading<'_>) {
        out.diagnostics.uses(Thing::Format, name, None, span);
        self.clear(span, out);
        let Some(form) = self.store.forms.get(name).cloned() else {
            let error = Diagnostic::error(
                Code::UndefinedName,
                span,
                format!("the form `{}` is not stored in this job", name.escape_debug()),
            );
            return out.diagnostics.report(error.with_hint("name the job that stores it with `--include`"));
        };
        self.lay_out(form.clone(), out);
        if let Some(quantity) = form.automatic.filter(|_| form.declarations.is_empty()) {
            self.print(quantity, span, out);
        }
    }

    pub(super) fn ask(&mut self, span: Span, out: &mut Reading<'_>) {
        match &mut self.image.form {
            Some(recalled) => recalled.asking = (!recalled.slots.is_empty()).then_some((0, span)),
            None => out.diagnostics.warning(Code::MisplacedCommand, span, "no form is recalled that could take values"),
        }
    }

    pub(super) fn take_value(&mut self, value: Vec<u8>, span: Span, out: &mut Reading<'_>) {
        let Some(recalled) = &mut self.image.form else { return };
        let Some((index, asked)) = recalled.asking.take() else { return };
        if let Some(slot) = recalled.slots.get_mut(index) {
            fill(slot, value, span, out.diagnostics);
        }
        if index + 1 < recalled.slots.len() {
            recalled.asking = Some((index + 1, asked));
        } else if let Some(quantity) = recalled.form.automatic {
            self.print(quantity, asked, out);
        }
    }
}

/// An empty line leaves a counter where it is.
fn fill(slot: &mut Slot, value: Vec<u8>, span: Span, diagnostics: &mut Diagnostics) {
    let Declaration { width, step, .. } = slot.declaration;
    let (start, is_counter) = (word(value.trim_ascii()), step.is_some());
    let is_number = start.bytes().all(|byte| byte.is_ascii_digit());
    match step {
        Some(_) if start.is_empty() => return,
        Some(_) if is_number => {
            slot.counter = Some(counter::started(slot.declaration, start.get(..width).unwrap_or(&start)))
        }
        // With no step, a counter is one more variable.
        Some(0) | None => slot.counter = None,
        Some(_) => {
            return diagnostics.error(
                Code::Unsupported,
                span,
                "an EPL2 counter takes only digits, and other printers' rules for letters differ",
            );
        }
    }
    if is_counter && slot.counter.is_some() && start.len() > width {
        diagnostics.warning(
            Code::OutOfRange,
            span,
            format!("this counter has {width} digits, and the rest are cut off"),
        );
    }
    slot.value = Some((value, span));
}
