//! A virtual Thermocode printer.

mod barcode;
mod clock;
mod counter;
mod counts;
mod format;
mod graphic;
mod label;
mod object;
mod replies;
mod scribe;
mod selection;
mod settings;
mod store;
mod value;

use std::rc::Rc;

use format::Draft;
use scribe::Scribe;
use selection::Selection;
use store::{Store, Stored};

use super::ast::{Bytes, Command, Control};
use super::lexer::{Lexed, Lexer};
use super::units::LONGEST_FILE_NAME;
use crate::diagnostic::{Code, Diagnostic, Thing};
use crate::dialect::{Backlog, Counts, Reader, Reading, Setup};
use crate::model::{Effect, Keep, Step};
use crate::source::notation::visible;
use crate::source::{Span, Spanned, Window};

#[derive(Clone, PartialEq)]
pub struct Printer {
    setup: Setup,
    lexer: Lexer,
    store: Store,
    /// The format that is being received.
    draft: Option<Draft>,
    /// The name of the format that the last command ended.
    just_ended: Option<String>,
    selection: Option<Selection>,
}

impl Printer {
    pub fn new(setup: Setup) -> Printer {
        let lexer = Lexer::new(setup.box_widths);
        Printer { setup, lexer, store: Store::default(), draft: None, just_ended: None, selection: None }
    }

    fn obey(&mut self, lexed: Lexed<'_>, scribe: &mut Scribe<'_>) -> Result<(), Diagnostic> {
        let Lexed { command: Spanned { node: command, span }, spelling } = lexed;
        self.prepare_for(&command, span, scribe);
        let just_ended = self.just_ended.take();
        match command {
            Command::StartFormat(name) => {
                let name = scribe.name(name, LONGEST_FILE_NAME);
                scribe.diagnostics.offers(Thing::Format, &name, None, span);
                self.draft = Some(Draft::new(name, span));
            }
            Command::Entry(entry) => {
                self.draft.as_mut().ok_or_else(|| outside_format(span))?.add(entry, spelling, span, scribe)?;
            }
            Command::EndFormat if self.draft.is_none() => return Err(outside_format(span)),
            Command::EndFormat => self.end_format(scribe),
            Command::Reply if self.draft.is_none() => self.just_ended = just_ended,
            Command::Reply => {
                scribe.diagnostics.warning(Code::Assumed, span, "this is read as `<ESC>0K`, which ends a format");
                self.end_format(scribe);
            }
            Command::Select(name) => self.select(name, just_ended, scribe)?,
            Command::Deselect => self.deselect(scribe),
            Command::Print => selected(&mut self.selection, span)?.print(span, scribe),
            Command::Batch(count) => {
                let quantity = format::quantity(count)?;
                selected(&mut self.selection, span)?.start_batch(quantity, &mut self.store, scribe);
            }
            Command::Update(variable) => selected(&mut self.selection, span)?.update(variable, span, scribe)?,
            Command::UpdateGraphic(graphic) => {
                selected(&mut self.selection, span)?.update_graphic(&graphic, span, &mut self.store, scribe)?;
            }
            Command::Global(variable) => {
                let name = self.store.define(variable, spelling, span, scribe)?;
                self.selection.iter_mut().for_each(|selection| selection.note_global(&name, span, scribe));
            }
            Command::GlobalGraphic(graphic) => self.store.add_graphic(&graphic, span, scribe)?,
            Command::Font { name, points, data } => self.store.add_font(name, points.node, data, span, scribe),
            Command::File { name, kind, size, data } => self.store.add_file(name, kind, size, data, span, scribe)?,
            Command::System { name, value } => match &mut self.draft {
                Some(draft) => draft.set(name, value, span, scribe),
                None => {
                    let setting = self.store.system.set(name, value, span, scribe);
                    scribe.steps.push(Step::Device(setting));
                }
            },
            Command::Delete(stock, name) => self.delete(stock, name, spelling, span, scribe),
            Command::Control(control) => self.control(control, spelling, span, scribe),
            Command::Request => scribe.pass_on(spelling, "the request", Effect::Unseen, span),
        }
        Ok(())
    }

    /// Does what must be done before `command` changes the printer.
    fn prepare_for(&mut self, command: &Command<'_>, span: Span, scribe: &mut Scribe<'_>) {
        use Command::*;
        if let Some(selection) = &mut self.selection {
            if !matches!(command, Print) {
                selection.flush(&mut self.store, scribe);
            }
            if matches!(command, Print | Batch(_)) {
                selection.check_is_current(&self.store, span, scribe);
            }
            let is_global = matches!(command, System { .. }) && self.draft.is_none();
            if is_global || matches!(command, Global(_) | GlobalGraphic(_) | Font { .. } | File { .. }) {
                selection.before_store_changes(&self.store, scribe);
            }
        }
        if self.draft.is_some() && matches!(command, StartFormat(_) | Select(_) | Deselect | Print) {
            let message = "the format before this command has not ended";
            let error = Diagnostic::error(Code::Unfinished, span, message);
            scribe.diagnostics.report(error.with_hint("a format ends with `<ESC>0K`"));
            self.end_format(scribe);
        }
    }

    fn end_format(&mut self, scribe: &mut Scribe<'_>) {
        let Some((bytes, format)) = self.draft.take().map(|draft| (draft.room.bytes(), draft.finish())) else { return };
        let (name, span) = (format.name.clone(), format.span);
        self.store.announce(Some(&name), scribe);
        self.store.formats.insert(
            name.clone(),
            Stored { format: Rc::new(format), is_announced: false },
            bytes,
            span,
            scribe.diagnostics,
        );
        self.just_ended = Some(name);
    }

    fn select(
        &mut self,
        name: Bytes<'_>,
        just_ended: Option<String>,
        scribe: &mut Scribe<'_>,
    ) -> Result<(), Diagnostic> {
        if let Some(selection) = self.selection.take() {
            selection.give_way(&mut self.store, scribe);
        }
        let wanted = scribe.setup.encoding.decode(name.node);
        scribe.diagnostics.refers(Thing::Format, &wanted, None, name.span);
        let stored = self.store.formats.get_mut(&wanted).ok_or_else(|| {
            let message = format!("the format `{}` is not sent in this job", visible(&wanted));
            Diagnostic::error(Code::UndefinedName, name.span, message).with_hint(INCLUDE)
        })?;
        stored.is_announced = true;
        let keep = if just_ended == Some(wanted) { Keep::Held } else { Keep::Stored };
        self.selection = Some(Selection::new(Rc::clone(&stored.format), keep));
        Ok(())
    }

    fn deselect(&mut self, scribe: &mut Scribe<'_>) {
        if let Some(mut selection) = self.selection.take() {
            selection.settle(&mut self.store, scribe);
        }
    }

    fn control(&mut self, control: Control, spelling: &[u8], span: Span, scribe: &mut Scribe<'_>) {
        let (what, effect) = match control {
            Control::Pause => ("the pause", Effect::Unseen),
            Control::Resume => ("the end of the pause", Effect::Unseen),
            Control::ClearErrors => ("the clearing of errors", Effect::Unseen),
            Control::EraseStore | Control::EraseAll => ("the initialisation", Effect::Erases),
            Control::Reprogram => ("the restart for new firmware", Effect::Erases),
        };
        if effect == Effect::Erases {
            self.deselect(scribe);
        }
        if matches!(control, Control::EraseStore | Control::EraseAll) {
            self.store.erase(control == Control::EraseAll, scribe);
        }
        scribe.pass_on(spelling, what, effect, span);
    }
}

const INCLUDE: &str = "name the job that sends it with `--include`";

fn selected(selection: &mut Option<Selection>, span: Span) -> Result<&mut Selection, Diagnostic> {
    selection.as_mut().ok_or_else(|| {
        Diagnostic::error(Code::UndefinedName, span, "this command needs a selected format, and there is none")
            .with_hint("select one with `<ESC>0S`, or name the job that does with `--include`")
    })
}

fn outside_format(span: Span) -> Diagnostic {
    Diagnostic::warning(Code::Syntax, span, "this command is skipped: it belongs inside a format")
        .with_hint("a format starts with `<ESC>0F` and its name")
}

impl Reader for Printer {
    fn read(&mut self, window: Window<'_>, out: &mut Reading<'_>) -> Option<usize> {
        let (used, lexed) = self.lexer.next(window, out.diagnostics)?;
        let mut scribe = Scribe { setup: self.setup, steps: out.steps, diagnostics: out.diagnostics };
        if let Some(Err(diagnostic)) = lexed.map(|lexed| self.obey(lexed, &mut scribe)) {
            out.diagnostics.report(diagnostic);
        }
        Some(used)
    }

    fn finish(&mut self, out: &mut Reading<'_>) {
        let mut scribe = Scribe { setup: self.setup, steps: out.steps, diagnostics: out.diagnostics };
        self.lexer = Lexer::new(self.setup.box_widths);
        self.just_ended = None;
        if let Some(selection) = &mut self.selection {
            selection.flush(&mut self.store, &mut scribe);
            selection.settle(&mut self.store, &mut scribe);
        }
        self.store.announce(None, &mut scribe);
        self.store.pass_on_unused(&mut scribe);
        if let Some(draft) = self.draft.take() {
            let error = Diagnostic::error(Code::Unfinished, draft.finish().span, "the job ends inside this format");
            out.diagnostics.report(error.with_hint("a format ends with `<ESC>0K`"));
        }
    }

    fn is_mid_label(&self) -> bool {
        self.draft.is_some() || self.selection.as_ref().is_some_and(Selection::awaits_command)
    }

    fn flush(&mut self, out: &mut Reading<'_>) {
        let mut scribe = Scribe { setup: self.setup, steps: out.steps, diagnostics: out.diagnostics };
        self.selection.iter_mut().for_each(|selection| selection.flush(&mut self.store, &mut scribe));
    }

    fn counts(&self) -> Counts {
        let mut counts: Counts = counts::of("global", &self.store.globals).collect();
        for (name, stored) in self.store.formats.iter() {
            counts.extend(counts::of(&counts::stored(name), &stored.format.variables));
        }
        counts.extend(self.selection.iter().flat_map(Selection::counts));
        counts
    }

    fn set_counts(&mut self, counts: &Counts) {
        counts::set("global", &mut self.store.globals, counts);
        // First, since the selection may share its format with the store.
        self.selection.iter_mut().for_each(|selection| selection.set_counts(&mut self.store, counts));
        for (name, stored) in self.store.formats.iter_mut() {
            let owner = counts::stored(name);
            if counts::differ(&owner, &stored.format.variables, counts) {
                counts::set(&owner, &mut Rc::make_mut(&mut stored.format).variables, counts);
            }
        }
    }

    fn answer(&self, command: &[u8], backlog: Backlog) -> Option<Vec<u8>> {
        replies::answer(self, command, backlog)
    }

    fn receipt(&self, labels: usize, _: bool) -> Vec<u8> {
        replies::receipt(self).repeat(labels)
    }
}
