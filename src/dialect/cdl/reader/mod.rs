//! A virtual CDL printer.

mod content;
mod design;
mod drives;
mod format;
mod record;
mod system;
#[cfg(test)]
mod tests;

use std::rc::Rc;
use std::sync::Arc;

use design::Design;
use drives::Drives;
use format::{Draft, Saved};

use super::LONGEST_NAME;
use super::ast::{Command, Unit};
use super::lexer::{self, Lexer, Mode};
use super::units::Head;
use crate::diagnostic::{Code, Diagnostics};
use crate::dialect::{Reader, Reading, Setup};
use crate::model::{Length, Memory, Picture};
use crate::source::{Spanned, Window};

pub struct Printer {
    setup: Setup,
    head: Head,
    lexer: Lexer,
    pictures: Drives<Arc<Picture>>,
    formats: Drives<Rc<Saved>>,
    state: State,
}

/// What a reset clears.
#[derive(Default)]
struct State {
    unit: Unit,
    form_length: Option<Length>,
    /// The drive that C stands for.
    drive: Memory,
    ignores_immediates: bool,
    is_dumping: bool,
    /// The format that is being received.
    draft: Option<Draft>,
    /// The last format, which `STX G` prints.
    design: Option<Design>,
    copies: Option<u32>,
}

impl Printer {
    pub fn new(setup: Setup) -> Printer {
        Printer {
            setup,
            head: Head::new(setup.dot),
            lexer: Lexer::default(),
            pictures: Drives::default(),
            formats: Drives::default(),
            state: State::default(),
        }
    }

    /// `spelling` is the command as the job has it.
    fn obey(&mut self, Spanned { node, span }: Spanned<Command<'_>>, spelling: &[u8], out: &mut Reading<'_>) {
        if std::mem::take(&mut self.state.is_dumping) {
            let message = "after `STX P` the printer prints the rest of the job in hexadecimal instead of obeying it";
            out.diagnostics.error(Code::Unsupported, span, message);
        }
        match node {
            Command::Immediate(command) => self.immediate(command, spelling, span, out),
            Command::System(command) => self.system(command, spelling, span, out),
            Command::Format(node) => self.add(Spanned { node, span }, out.diagnostics),
            Command::Recall(name) => self.recall(name, span, out.diagnostics),
            Command::Terminator(digits) => {
                self.state.draft.iter_mut().for_each(|draft| draft.terminator = lexer::terminator(digits));
            }
            Command::End(end) => self.end_format(end, span, out),
        }
    }

    /// The name of an image or a saved format.
    fn name(&self, name: Spanned<&[u8]>, diagnostics: &mut Diagnostics) -> String {
        let text = self.setup.encoding.decode(name.node.trim_ascii_end());
        if text.chars().count() > LONGEST_NAME {
            diagnostics.warning(Code::PrinterLimit, name.span, format!("a name has at most {LONGEST_NAME} characters"));
        }
        text
    }
}

impl Reader for Printer {
    fn read(&mut self, window: Window<'_>, out: &mut Reading<'_>) -> Option<usize> {
        let mode =
            self.state.draft.as_ref().map_or(Mode::System, |draft| Mode::Format { terminator: draft.terminator });
        let (used, command) = self.lexer.next(window, mode, out.diagnostics)?;
        if let Some(command) = command {
            self.obey(command, window.bytes.get(..used).unwrap_or_default(), out);
        }
        if let Some(draft) = &mut self.state.draft {
            draft.extent.end = window.base + used as u64;
        }
        Some(used)
    }

    fn finish(&mut self, out: &mut Reading<'_>) {
        self.lexer = Lexer::default();
        if let Some(draft) = self.state.draft.take() {
            out.diagnostics.report(draft.unfinished("the job ends inside this format, so it never prints"));
        }
    }
}
