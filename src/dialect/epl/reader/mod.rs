//! A virtual EPL printer.
//!
//! Fields gather in an image until `N` clears it. Those of a recalled form are drawn afresh for each print, with the
//! values that its variables and counters have then.

mod field;
mod form;
mod graphic;
mod linear;
mod matrix;
mod modes;
mod print;
mod replies;
mod scribe;
mod store;

use std::sync::Arc;

use form::{Form, Recalled};
use graphic::Strip;
use modes::Modes;
use replies::Replies;
use store::Store;

use super::ast::{self, Command, Field, Setting};
use super::commands::RESET;
use super::{DARKEST, LANGUAGE, lexer};
use crate::diagnostic::{Change, Code, Diagnostic, Diagnostics, Fix};
use crate::dialect::limits::Room;
use crate::dialect::{Backlog, Counts, Reader, Reading, Setup};
use crate::model::{self, Action, Effect, Element, Length, Step};
use crate::source::{Span, Spanned, Window};

#[derive(Clone, PartialEq)]
pub struct Printer {
    setup: Setup,
    modes: Arc<Modes>,
    store: Store,
    image: Image,
    /// The form that is being stored.
    storing: Option<Form>,
    replies: Replies,
}

#[derive(Clone, Default, PartialEq)]
struct Image {
    marks: Vec<Mark>,
    /// How many of the marks are left from earlier prints.
    held: usize,
    room: Room,
    form: Option<Recalled>,
    /// The command that started it.
    start: Option<Span>,
    /// The first field since the last print.
    unprinted: Option<Span>,
}

#[derive(Clone, PartialEq)]
enum Mark {
    Drawn(Element),
    Rows(Strip),
    /// A field that depends on a form's values, with the modes that it was given in.
    Live(Field, Arc<Modes>, Span),
}

impl Reader for Printer {
    fn read(&mut self, window: Window<'_>, out: &mut Reading<'_>) -> Option<usize> {
        let lexed = lexer::next(window, self.image.form.as_ref().is_some_and(Recalled::wants_value))?;
        lexed.finding.into_iter().for_each(|finding| out.diagnostics.report(finding));
        if let Some(span) = lexed.bare_return {
            let warning =
                Diagnostic::warning(Code::LineEnds, span, "this line ends in CR alone, but a printer waits for LF");
            out.diagnostics.report(warning.with_fix(Some(Fix::safe("end it with LF", Change::Replace(b"\n".into())))));
        }
        if let Some(command) = lexed.command {
            self.settle_deletions(Some(&command.node), out);
            if self.storing.is_some() { self.record(command, out) } else { self.obey(command, out) }
        }
        Some(lexed.used)
    }

    fn finish(&mut self, out: &mut Reading<'_>) {
        self.settle_deletions(None, out);
        if let Some(form) = self.storing.take() {
            out.diagnostics.error(Code::Unfinished, form.span, "this form has no closing `FE`");
        } else if let Some(span) = self.image.form.as_mut().and_then(Recalled::stop_asking) {
            out.diagnostics.error(Code::Unfinished, span, "the job ends before the form has all its values");
        } else if let Some(span) = self.image.unprinted.take() {
            out.diagnostics.error(Code::Unfinished, span, "no `P` follows this field, so it is never printed");
        }
    }

    fn is_mid_label(&self) -> bool {
        self.storing.is_some()
            || self.image.unprinted.is_some()
            || self.image.form.as_ref().is_some_and(Recalled::wants_value)
    }

    fn counts(&self) -> Counts {
        let slots = self.image.form.iter().flat_map(|recalled| &recalled.slots);
        slots
            .filter_map(|slot| Some((form::name(true, slot.declaration.number), slot.counter.as_ref()?.progress())))
            .collect()
    }

    fn set_counts(&mut self, counts: &Counts) {
        for slot in self.image.form.iter_mut().flat_map(|recalled| &mut recalled.slots) {
            if let (Some(counter), Some(progress)) =
                (&mut slot.counter, counts.get(&form::name(true, slot.declaration.number)))
            {
                counter.resume(progress);
            }
        }
    }

    fn answer(&self, command: &[u8], backlog: Backlog) -> Option<Vec<u8>> {
        replies::answer(&self.store, command, backlog)
    }

    fn receipt(&self, labels: usize, _: bool) -> Vec<u8> {
        self.replies.receipt(labels)
    }
}

fn own(command: &[&[u8]], what: &'static str, effect: Effect) -> Action {
    Action::Other { language: LANGUAGE, command: [&command.concat()[..], b"\n"].concat(), what, effect }
}

fn device(action: Action, span: Span) -> Step {
    Step::Device(model::Setting { action, span })
}

/// What a setting asks of any printer, and of this one alone.
fn actions(setting: &Setting) -> Vec<Action> {
    match setting {
        Setting::Speed(speed) => {
            let inches = if *speed < 2 { Length::INCH * (speed + 2) / 2 } else { Length::INCH * *speed };
            vec![Action::Speed(inches.in_units(Length::MM) as u32)]
        }
        Setting::Density(density) => vec![Action::Darkness((density * 100 + DARKEST / 2) / DARKEST)],
        Setting::Cut => vec![Action::Cut],
        Setting::Options(options) => {
            let cuts = Some(ast::cut_interval(options)).filter(|&labels| labels > 0).map(Action::CutEvery);
            [own(&[b"O", options], "the choice of hardware options", Effect::Unseen)].into_iter().chain(cuts).collect()
        }
        Setting::Other(other, rest) => vec![own(&[other.spelling.as_bytes(), rest], other.what, other.effect)],
    }
}

impl Printer {
    pub fn new(setup: Setup) -> Printer {
        Printer {
            setup,
            modes: Arc::default(),
            store: Store::default(),
            image: Image::default(),
            storing: None,
            replies: Replies::default(),
        }
    }

    fn obey(&mut self, Spanned { node, span }: Spanned<Command>, out: &mut Reading<'_>) {
        match node {
            Command::Clear => self.clear(span, out),
            Command::Print(quantity) => self.print(quantity, span, out),
            Command::Field(_) | Command::Graphic { .. } if !self.image.admits(span, out.diagnostics) => {}
            Command::Field(field) => self.place(field, span, out.diagnostics),
            Command::Graphic { at, row_bytes, dots } => self.write_rows(at, row_bytes, &dots, span),
            Command::Mode(mode) => Arc::make_mut(&mut self.modes).set(mode, span, out.diagnostics),
            Command::Setting(setting) => {
                if let Setting::Other(other, _) = &setting {
                    self.replies.obey(other.spelling);
                    if other.spelling == RESET {
                        self.clear(span, out);
                    }
                }
                out.steps.extend(actions(&setting).into_iter().map(|action| device(action, span)));
            }
            Command::StoreForm(name) => self.storing = Some(Form::new(name, span)),
            Command::RecallForm(name) => self.recall(&name, span, out),
            Command::Ask => self.ask(span, out),
            Command::Value(value) => self.take_value(value, span, out),
            Command::StoreGraphic { name, pcx } => self.store_graphic(name, &pcx, span, out),
            Command::StoreFont { name, file } => self.store_font(&name, &file, span, out),
            Command::Delete(shelf, name) => self.store.delete(shelf, name, span),
            Command::Declare(_) | Command::PrintAutomatically(_) | Command::EndForm => {
                let message = "this command belongs between `FS` and `FE`, and the printer skips it here";
                out.diagnostics.warning(Code::MisplacedCommand, span, message);
            }
            Command::Comment => {}
        }
    }

    fn clear(&mut self, span: Span, out: &mut Reading<'_>) {
        if let Some(field) =
            std::mem::replace(&mut self.image, Image { start: Some(span), ..Image::default() }).unprinted
        {
            out.diagnostics.warning(Code::Unfinished, field, "the image is cleared before any `P` prints this field");
        }
    }
}

impl Image {
    fn admits(&mut self, command: Span, diagnostics: &mut Diagnostics) -> bool {
        self.room.admits(self.marks.len(), (command.end - command.start) as usize, command, diagnostics)
    }

    fn note_field(&mut self, span: Span) {
        self.start.get_or_insert(span);
        self.unprinted.get_or_insert(span);
    }
}
