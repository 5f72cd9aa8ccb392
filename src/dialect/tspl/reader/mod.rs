//! A TSPL printer: it draws into a buffer, and prints that until it is cleared.

mod files;
mod functions;
mod graphics;
mod linear;
mod matrix;
mod modes;
mod program;
mod replies;
mod scene;
mod sheet;
mod text;
mod values;

use files::Files;
use modes::Modes;
use program::{Program, Running};
use scene::Scene;
use sheet::Sheet;
use values::Values;
pub use values::WHEELS;

use super::ast::{Command, Drawing, Place};
use super::others::{Class, Other};
use super::{LANGUAGE, lexer};
use crate::diagnostic::{Code, Diagnostic, Diagnostics};
use crate::dialect::{Backlog, Counts, Reader, Reading, Setup};
use crate::model::{Action, Effect, Setting, Step};
use crate::source::{Encoding, Span, Spanned, Window};

#[derive(Clone, PartialEq)]
pub struct Printer {
    setup: Setup,
    state: State,
    files: Files,
    /// The program that is being downloaded.
    recording: Option<Program>,
}

/// What a program can change when it runs.
#[derive(Clone, Default, PartialEq)]
struct State {
    modes: Modes,
    values: Values,
    sheet: Sheet,
    running: Option<Running>,
}

impl Reader for Printer {
    fn read(&mut self, window: Window<'_>, out: &mut Reading<'_>) -> Option<usize> {
        let lexer::Lexed { command, slips, used } = lexer::next(window)?;
        slips.into_iter().for_each(|slip| out.diagnostics.report(slip));
        let spelt = window.bytes.get(..used).unwrap_or_default();
        if let Some(Spanned { node: Command::Other(other), span }) = &command {
            refuse(other, *span, out.diagnostics);
        }
        match command {
            _ if self.recording.is_some() => self.record(command, spelt, out),
            Some(command) => self.obey(command, spelt, out),
            None => {}
        }
        Some(used)
    }

    fn finish(&mut self, out: &mut Reading<'_>) {
        if let Some(program) = self.recording.take() {
            let error = Diagnostic::error(Code::Unfinished, program.span, "the job ends inside this program");
            out.diagnostics.report(error.with_hint("a program ends with `EOP`"));
        }
        if let Some(span) = self.state.sheet.unprinted.take() {
            let warning =
                Diagnostic::warning(Code::Unfinished, span, "this is drawn, but the job ends before it is printed");
            out.diagnostics.report(warning.with_hint("`PRINT 1` prints the label"));
        }
    }

    fn is_mid_label(&self) -> bool {
        self.recording.is_some() || self.state.sheet.unprinted.is_some()
    }

    fn counts(&self) -> Counts {
        let State { values, sheet, .. } = &self.state;
        let running =
            values.counters.iter().map(|(number, count)| (format!("@{number}"), Encoding::LATIN1.decode(&count.shown)));
        let last = sheet.last_printed.iter().flat_map(|label| &label.counters);
        running.chain(last.map(|counter| (format!("last/{}", counter.name), counter.progress()))).collect()
    }

    fn set_counts(&mut self, counts: &Counts) {
        let State { values, sheet, .. } = &mut self.state;
        for (number, count) in &mut values.counters {
            counts.get(&format!("@{number}")).into_iter().for_each(|shown| count.shown = values::latin1(shown));
        }
        for counter in sheet.last_printed.iter_mut().flat_map(|label| &mut label.counters) {
            counts.get(&format!("last/{}", counter.name)).into_iter().for_each(|progress| counter.resume(progress));
        }
    }

    fn answer(&self, command: &[u8], backlog: Backlog) -> Option<Vec<u8>> {
        replies::answer(&self.files, command, backlog)
    }
}

fn refuse(other: &Other, span: Span, diagnostics: &mut Diagnostics) {
    match other.class {
        Class::Prints => diagnostics.error(Code::Unsupported, span, format!("labelconv cannot read {}", other.what)),
        Class::Basic => diagnostics.report(lexer::beyond_basic(other.what, span)),
        Class::Setting(_) | Class::End => {}
    }
}

/// A command that only TSPL has, as it was spelt.
fn own_setting(spelt: &[u8], what: &'static str, effect: Effect, span: Span) -> Step {
    let command = [spelt, b"\r\n"].concat();
    Step::Device(Setting { action: Action::Other { language: LANGUAGE, command, what, effect }, span })
}

impl Printer {
    pub fn new(setup: Setup) -> Printer {
        Printer { setup, state: State::default(), files: Files::default(), recording: None }
    }

    fn scene<'a>(&'a mut self, span: Span, diagnostics: &'a mut Diagnostics) -> Scene<'a> {
        Scene { setup: &self.setup, state: &mut self.state, files: &self.files, diagnostics, span }
    }

    fn obey(&mut self, Spanned { node: command, span }: Spanned<Command<'_>>, spelt: &[u8], out: &mut Reading<'_>) {
        let mut scene = self.scene(span, out.diagnostics);
        match command {
            Command::Mode(mode) => _ = scene.set_mode(&mode),
            Command::Setting(setting) => out.steps.extend(scene.setting(&setting, spelt)),
            Command::Clear => scene.clear(),
            Command::Draw(place, drawing) => _ = scene.draw(&place, &drawing),
            Command::Print { sets, copies } => out.steps.extend(scene.print(&sets, copies.as_ref())),
            Command::Counter { name, step } => _ = scene.set_step(&name, &step),
            Command::Assign { name, .. } if values::sets_the_printer(name.node) => {
                out.steps.push(own_setting(spelt, "the setting of the clock or a lamp", Effect::Configures, span));
            }
            Command::Assign { name, value } => _ = scene.assign(&name, &value),
            Command::Download { file, data: Some(data) } => self.download(&file, data, spelt, span, out),
            Command::Download { file, data: None } => self.start_recording(&file, spelt, span, out.diagnostics),
            Command::EndOfProgram => {
                scene.warn(Code::MisplacedCommand, span, "no program is being stored, so this is skipped")
            }
            Command::Kill(file) => {
                self.files.delete(&file);
                out.steps.push(own_setting(spelt, "the deletion of files", Effect::Erases, span));
            }
            Command::Run(name) => {
                let name = scene.word(&name).unwrap_or_default();
                if !self.run(&name, span, out) {
                    let error = Diagnostic::error(
                        Code::UndefinedName,
                        span,
                        format!("the program `{name}` is not stored in this job"),
                    );
                    out.diagnostics.report(error.with_hint("name the job that stores it with `--include`"));
                }
            }
            Command::Call(name) => {
                if !self.run(&format!("{}.BAS", String::from_utf8_lossy(name)), span, out) {
                    out.diagnostics.report(lexer::unknown_command(name, span));
                }
            }
            Command::Other(other @ Other { class: Class::Setting(effect), .. }) => {
                if *effect == Effect::Erases {
                    self.files.reset();
                    self.state.values = Values::default();
                }
                out.steps.push(own_setting(spelt, other.what, *effect, span));
            }
            Command::Comment | Command::Other(_) => {}
        }
    }
}

impl Scene<'_> {
    fn draw(&mut self, place: &Place<'_>, drawing: &Drawing<'_>) -> Option<()> {
        let at = self.place(place)?;
        let elements = match drawing {
            Drawing::Text(text) => vec![self.text(at, text)?],
            Drawing::Barcode(barcode) => self.barcode(at, barcode)?,
            Drawing::Symbol(symbol, content) => self.symbol(at, symbol, content)?,
            Drawing::Shape(shape) => vec![self.shape(at, shape)?],
            Drawing::Bitmap { size, mode, data } => self.bitmap(at, size, mode, data)?,
            Drawing::Put(name) => vec![self.put(at, name)?],
        };
        self.add(elements);
        Some(())
    }
}
