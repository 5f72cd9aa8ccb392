//! A virtual ALFA printer.
//!
//! Fields are drawn into an image at once, with the values that the variables have then. A stored format is its
//! bytes, obeyed again on each replay; the labels of a replay that differ only by counting become one run.

mod barcode;
mod field;
mod image;
mod modes;
mod replies;
mod store;
mod text;
mod variables;

use std::sync::Arc;

use image::Buffers;
use modes::Modes;
use replies::Reporting;
use store::{Format, Store};
use variables::Variables;
pub use variables::WHEELS;

use super::ast::{Command, Mode, Shelf, Variable};
use super::lexer::{self, Inline, Lexed};
use super::{ESC, LANGUAGE, VT, keys};
use crate::diagnostic::{Code, Diagnostic, Severity, Thing};
use crate::dialect::limits::Unrolling;
use crate::dialect::{Backlog, Counts, Reader, Reading, Setup};
use crate::model::{Action, Effect, Length, Setting, Step};
use crate::source::{Span, Spanned, Window};

/// The most bytes of a format that one command replays.
const MOST_REPLAYED: usize = 64 << 20;

#[derive(Clone, PartialEq)]
pub struct Printer {
    setup: Setup,
    inline: Inline,
    modes: Modes,
    variables: Variables,
    buffers: Buffers,
    store: Store,
    /// The format that is being stored.
    storing: Option<Format>,
    /// A deletion that has been asked for once.
    half_deleted: Option<(Shelf, u32)>,
    replaying: Option<Arc<Format>>,
    /// `None` until the host says.
    reporting: Option<Reporting>,
}

impl Reader for Printer {
    fn read(&mut self, window: Window<'_>, out: &mut Reading<'_>) -> Option<usize> {
        let Lexed { command, finding, inline, used } = lexer::next(window, self.inline)?;
        finding.into_iter().for_each(|finding| out.diagnostics.report(finding));
        self.inline = inline;
        let bytes = window.bytes.get(..used).unwrap_or_default();
        match (&mut self.storing, command) {
            (Some(_), Some(Spanned { node: Command::EndFormat, .. })) => self.end_format(out),
            (Some(format), command) => {
                if let Some(Spanned { span, .. }) = command.filter(|_| bytes.contains(&VT)) {
                    let message = "this command holds a VT byte, at which a printer ends the format; it is read whole";
                    out.diagnostics.warning(Code::PrinterLimit, span, message);
                }
                format.bytes.extend(bytes);
            }
            (None, Some(command)) => self.obey(command, bytes, out),
            (None, None) => {}
        }
        Some(used)
    }

    fn finish(&mut self, out: &mut Reading<'_>) {
        if let Some(format) = self.storing.take() {
            out.diagnostics.error(Code::Unfinished, format.span, "this format has no closing VT");
        } else if let Some(span) = self.buffers.take_unprinted() {
            out.diagnostics.error(Code::Unfinished, span, "no form feed follows this field, so it is never printed");
        }
    }

    fn is_mid_label(&self) -> bool {
        self.storing.is_some() || self.buffers.has_unprinted()
    }

    fn counts(&self) -> Counts {
        self.variables.counts()
    }

    fn set_counts(&mut self, counts: &Counts) {
        self.variables.set_counts(counts);
    }

    fn answer(&self, command: &[u8], backlog: Backlog) -> Option<Vec<u8>> {
        replies::answer(&self.store, command, backlog)
    }

    fn receipt(&self, labels: usize, unasked: bool) -> Vec<u8> {
        self.reporting
            .or(unasked.then_some(Reporting::Buffer))
            .map(|mode| mode.report().repeat(labels))
            .unwrap_or_default()
    }
}

fn own(command: Vec<u8>, what: &'static str, effect: Effect, span: Span) -> Step {
    Step::Device(Setting { action: Action::Other { language: LANGUAGE, command, what, effect }, span })
}

impl Printer {
    pub fn new(setup: Setup) -> Printer {
        Printer {
            setup,
            inline: Inline::Off,
            modes: Modes::new(setup.dot),
            variables: Variables::default(),
            buffers: Buffers::default(),
            store: Store::default(),
            storing: None,
            half_deleted: None,
            replaying: None,
            reporting: None,
        }
    }

    fn obey(&mut self, Spanned { node, span }: Spanned<Command<'_>>, bytes: &[u8], out: &mut Reading<'_>) {
        let half_deleted = self.half_deleted.take();
        let device = |action| Some(Step::Device(Setting { action, span }));
        let step = match node {
            Command::Mode(Mode::Inline(is_on)) => {
                self.inline = if is_on { Inline::Enabled } else { Inline::Off };
                None
            }
            Command::Mode(mode) => {
                self.modes.set(mode, span, out.diagnostics);
                matches!(mode, Mode::Continuous(_)).then(|| own(bytes.to_vec(), "the media mode", Effect::Unseen, span))
            }
            Command::Variable(command) => {
                self.variables.obey(command, span, out.diagnostics);
                matches!(command, Variable::SetClock)
                    .then(|| own(bytes.to_vec(), "the setting of the clock", Effect::Visible, span))
            }
            Command::Field(field) => return self.place(&field, span, out.diagnostics),
            Command::Buffer(command) => return self.buffers.obey(command, span, &self.modes),
            Command::Print => return self.print(None, span, out),
            Command::Repeat(count) => return self.print(Some(count), span, out),
            Command::Speed(speed) => device(Action::Speed(speed.max(20))),
            // The factory's setting, 100, is the middle of other printers' ranges.
            Command::Heat(heat @ ..=100) => device(Action::Darkness(heat.saturating_sub(50))),
            Command::Heat(heat) => device(Action::Darkness(heat.min(200) / 2)),
            Command::Other(other) => {
                self.reporting = Reporting::set_by(bytes).or(self.reporting);
                Some(own(self.in_original_units(other.is_measured, bytes), other.what, other.effect, span))
            }
            Command::EndFormat => None,
            Command::DefineFormat(_) | Command::Replay { .. } | Command::Delete(Shelf::Format, _)
                if self.replaying.is_some() =>
            {
                return out.diagnostics.error(
                    Code::Syntax,
                    span,
                    "a format cannot define, replay or delete a format, not even itself",
                );
            }
            Command::DefineFormat(slot) => return self.storing = Some(Format { slot, span, bytes: Vec::new() }),
            Command::Replay { slot, times } => return self.replay(slot, times, span, out),
            Command::DefineLogo { slot, graphic } => self.define_logo(slot, graphic, span, out.diagnostics),
            Command::Delete(shelf, slot) if half_deleted != Some((shelf, slot)) => {
                return self.half_deleted = Some((shelf, slot));
            }
            Command::Delete(shelf, slot) => {
                let was_there = self.store.delete(shelf, slot);
                if was_there && shelf == Shelf::Format {
                    self.buffers.lose_image("deleting a format", out.diagnostics);
                }
                was_there.then(|| own(bytes.repeat(2), "the deletion", Effect::Erases, span))
            }
            Command::AllocateCache => {
                self.buffers.lose_image("making a font cache", out.diagnostics);
                Some(own(bytes.to_vec(), keys::FONT_CACHE, Effect::Unseen, span))
            }
            Command::EraseAll | Command::ResizeInput => {
                self.store = Store::default();
                self.buffers.clear_all();
                if matches!(node, Command::EraseAll) {
                    self.variables.obey(Variable::Clear, span, out.diagnostics);
                }
                Some(own(bytes.to_vec(), "the erasure of logos and formats", Effect::Erases, span))
            }
        };
        // A setting in a format is sent once, not for each label of its run.
        if self.replaying.is_none() || !self.buffers.has_run() {
            out.steps.extend(step);
        }
    }

    /// The command as the writer can send it: with its ESC if it was inline, and with a length in millimetres.
    fn in_original_units(&self, is_measured: bool, bytes: &[u8]) -> Vec<u8> {
        let length =
            bytes.get(2..).and_then(|digits| str::from_utf8(digits).ok()?.parse().ok()).filter(|_| is_measured);
        match (bytes, length) {
            ([ESC, letter, ..], Some(length)) => {
                format!("\x1b{}{:04}", char::from(*letter), self.modes.measure(length).in_units(Length::MM)).into()
            }
            ([letter], _) => {
                keys::INLINE.iter().find(|inline| inline.0 == *letter).map_or(bytes, |inline| inline.1).to_vec()
            }
            _ => bytes.to_vec(),
        }
    }

    fn replay(&mut self, slot: u32, times: u32, span: Span, out: &mut Reading<'_>) {
        out.diagnostics.uses(Thing::Format, &super::slot_name(super::FORMAT, slot), None, span);
        let Some(format) = self.store.formats.get(&slot).cloned() else {
            let hint = "name the job that stores it with `--include`";
            return out.diagnostics.report(
                Diagnostic::error(Code::UndefinedName, span, format!("format {slot} is not stored in this job"))
                    .with_hint(hint),
            );
        };
        if times == 0 {
            out.diagnostics.warning(Code::Assumed, span, "a count of 0 is taken to replay nothing");
        }
        if format.bytes.len().saturating_mul(times as usize) > MOST_REPLAYED {
            return out.diagnostics.error(
                Code::Limit,
                span,
                format!("this replays more than {} MiB of commands", MOST_REPLAYED >> 20),
            );
        }
        self.run(&format, times, out);
    }

    fn run(&mut self, format: &Arc<Format>, times: u32, out: &mut Reading<'_>) {
        let (mut commands, mut at) = (Vec::new(), 0);
        while let Some(bytes) = format.bytes.get(at..).filter(|bytes| !bytes.is_empty())
            && let Some(lexed) = lexer::next(Window::whole(bytes, format.span.end + at as u64), Inline::Off)
        {
            commands.extend(lexed.command.zip(bytes.get(..lexed.used)));
            at += lexed.used.max(1);
        }
        self.replaying = Some(format.clone());
        let (errors, mut unrolling) = (out.diagnostics.count(Severity::Error), Unrolling::default());
        'replays: for _ in 0..times {
            for (command, bytes) in &commands {
                self.obey(command.clone(), bytes, out);
                if !unrolling.goes_on(format.span, out) {
                    break 'replays;
                }
            }
            if out.diagnostics.count(Severity::Error) > errors {
                break;
            }
        }
        self.replaying = None;
        self.end_run(out);
    }
}
