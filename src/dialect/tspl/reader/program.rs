//! Stored programs. One that draws a single label from strings that the host sets is a template.

use std::collections::HashSet;
use std::sync::Arc;

use super::files::{self, Stored};
use super::scene::Scene;
use super::{Printer, Sheet, State, own_setting};
use crate::diagnostic::{Code, Diagnostics, Thing};
use crate::dialect::Reading;
use crate::dialect::limits::Unrolling;
use crate::dialect::tspl::ast::{Command, File};
use crate::dialect::tspl::lexer;
use crate::dialect::tspl::others::{Class, Other};
use crate::model::{Effect, Label, Memory, Step};
use crate::source::{Span, Spanned, Window};

const LONGEST_PROGRAM: usize = 16 << 20;
const NESTED: &str = "a program that runs or stores a file";

#[derive(Clone, PartialEq)]
pub struct Program {
    name: String,
    pub memory: Memory,
    /// Of its `DOWNLOAD`.
    pub span: Span,
    /// That command, then all that follows it.
    spelt: Vec<u8>,
    head_length: usize,
    pub is_template: bool,
}

impl Program {
    pub fn stem(&self) -> &str {
        self.name.rsplit_once('.').map_or(&self.name, |(stem, _)| stem)
    }
}

#[derive(Clone, PartialEq)]
pub struct Running {
    pub program: Arc<Program>,
    /// The variables that the program has set itself.
    pub own_names: HashSet<String>,
    /// Whether it has worked something out from a value of the host's.
    is_fixed: bool,
    /// Whether it runs only to show what it draws.
    is_rehearsal: bool,
}

impl Scene<'_> {
    pub fn is_rehearsal(&self) -> bool {
        self.state.running.as_ref().is_some_and(|running| running.is_rehearsal)
    }

    /// What the running program draws holds only for the present values.
    pub fn fix_program(&mut self) {
        self.state.running.iter_mut().for_each(|running| running.is_fixed = true);
    }
}

impl Printer {
    pub(super) fn start_recording(&mut self, file: &File<'_>, spelt: &[u8], span: Span, diagnostics: &mut Diagnostics) {
        let (name, memory) = (files::name(file), files::memory(file, diagnostics));
        self.recording =
            Some(Program { name, memory, span, spelt: spelt.to_vec(), head_length: spelt.len(), is_template: true });
    }

    pub(super) fn record(&mut self, command: Option<Spanned<Command<'_>>>, spelt: &[u8], out: &mut Reading<'_>) {
        let Some(mut program) = self.recording.take() else { return };
        if program.spelt.len() + spelt.len() > LONGEST_PROGRAM {
            let message = format!("this program is longer than {} MiB", LONGEST_PROGRAM >> 20);
            return out.diagnostics.error(Code::Limit, program.span, message);
        }
        program.spelt.extend(spelt);
        match command.map(|command| (command.node, command.span)) {
            Some((Command::EndOfProgram, _)) => return self.keep(program, out),
            Some((Command::Run(_) | Command::Download { .. }, span)) => {
                out.diagnostics.report(lexer::beyond_basic(NESTED, span))
            }
            _ => {}
        }
        self.recording = Some(program);
    }

    fn keep(&mut self, program: Program, out: &mut Reading<'_>) {
        let (mut program, mut found) = (Arc::new(program), Diagnostics::default());
        // What is wrong with values that the host has yet to send is no fault of the program.
        if self.rehearse(&program, &mut found).is_some() {
            out.steps.extend(self.rehearse(&program, out.diagnostics).map(Step::Store));
        } else {
            found
                .kept()
                .filter(|found| found.code == Code::Unsupported)
                .for_each(|found| out.diagnostics.report(found.clone()));
            Arc::make_mut(&mut program).is_template = false;
            out.steps.push(own_setting(&program.spelt, "this stored program", Effect::Visible, program.span));
        }
        let (name, memory, size, span) = (program.name.clone(), program.memory, program.spelt.len(), program.span);
        self.files.insert(&name, Stored::Program(program), memory, size, span, out.diagnostics);
    }

    /// The design of a template. The printer is left as it was.
    fn rehearse(&mut self, program: &Arc<Program>, diagnostics: &mut Diagnostics) -> Option<Label> {
        let fresh = State { sheet: Sheet::default(), ..self.state.clone() };
        let (before, mut steps) = (std::mem::replace(&mut self.state, fresh), Vec::new());
        self.play(program, true, &mut Reading { steps: &mut steps, diagnostics });
        if self.state.sheet.unprinted.is_some() && !steps.iter().any(|step| matches!(step, Step::Store(_))) {
            steps.push(Step::Store(self.scene(program.span, diagnostics).design(None).0));
        }
        let after = std::mem::replace(&mut self.state, before);
        let (mut designs, mut settings) = (Vec::new(), Vec::new());
        for step in steps {
            match step {
                Step::Store(label) => designs.push(label),
                Step::Device(setting) => settings.push(setting),
                Step::Print(..) | Step::StoreImage(..) => {}
            }
        }
        let [design] = <[Label; 1]>::try_from(designs).ok()?;
        (!after.running?.is_fixed && !design.name.is_empty()).then_some(Label { settings, ..design })
    }

    /// Whether there is such a program.
    pub(super) fn run(&mut self, name: &str, span: Span, out: &mut Reading<'_>) -> bool {
        let Some(Stored::Program(program)) = self.files.find(name).cloned() else { return false };
        if self.state.running.is_some() {
            out.diagnostics.report(lexer::beyond_basic(NESTED, span));
            return true;
        }
        out.diagnostics.uses(Thing::Format, program.stem(), None, span);
        self.play(&program, false, out);
        self.state.running = None;
        true
    }

    fn play(&mut self, program: &Arc<Program>, is_rehearsal: bool, out: &mut Reading<'_>) {
        self.state.running =
            Some(Running { program: program.clone(), own_names: HashSet::new(), is_fixed: false, is_rehearsal });
        let (mut at, mut unrolling) = (program.head_length, Unrolling::default());
        while let Some(rest) = program.spelt.get(at..).filter(|rest| !rest.is_empty())
            && unrolling.goes_on(program.span, out)
            && let Some(lexed) = lexer::next(Window::whole(rest, program.span.start + at as u64))
        {
            at += lexed.used.max(1);
            let Some(command) = lexed.command else { continue };
            match command.node {
                Command::EndOfProgram | Command::Other(Other { class: Class::End, .. }) => break,
                Command::Download { .. } | Command::Run(_) => {}
                Command::Kill(_) | Command::Other(Other { class: Class::Setting(Effect::Erases), .. })
                    if is_rehearsal => {}
                _ => self.obey(command, rest.get(..lexed.used).unwrap_or_default(), out),
            }
        }
    }
}
