//! A virtual CDL or DPL printer.

mod content;
mod design;
mod device;
mod drives;
mod figure;
mod format;
mod lettering;
mod modes;
mod record;
mod replies;
mod system;
#[cfg(test)]
mod tests;

use std::collections::HashMap;
use std::rc::Rc;
use std::sync::Arc;

use design::Design;
use drives::Drives;
use format::{Draft, Saved};

use super::ast::{Command, Unit};
use super::lexer::{Lexed, Lexer};
use super::units::Head;
use super::{LONGEST_NAME, Variant, subset};
use crate::diagnostic::{Code, Diagnostic, Diagnostics};
use crate::dialect::{Backlog, Counts, Reader, Reading, Setup};
use crate::evaluate::Stated;
use crate::font::Face;
use crate::model::{Length, Memory, Picture};
use crate::source::{Encoding, Spanned, Window};

#[derive(Clone, PartialEq)]
pub struct Printer {
    variant: Variant,
    setup: Setup,
    head: Head,
    lexer: Lexer,
    pictures: Drives<Arc<Picture>>,
    formats: Drives<Rc<Saved>>,
    /// The downloaded scalable fonts.
    faces: HashMap<[u8; 2], Face>,
    /// The label's length, as a driver's tag gives it.
    pitch: Option<Length>,
    state: State,
}

/// What a reset clears.
#[derive(Clone, Default, PartialEq)]
struct State {
    unit: Unit,
    form_length: Option<Length>,
    label_width: Option<Length>,
    symbol_set: Option<Encoding>,
    /// The delimiter of `STX KEY`.
    escape: Option<u8>,
    /// The drive that C stands for.
    drive: Memory,
    ignores_immediates: bool,
    is_dumping: bool,
    sends_receipts: bool,
    /// The format that is being received.
    draft: Option<Box<Draft>>,
    /// The last format, which `STX G` prints.
    design: Option<Design>,
    copies: Option<u32>,
}

impl Printer {
    pub fn new(variant: Variant, setup: Setup) -> Printer {
        Printer {
            variant,
            faces: HashMap::new(),
            pitch: None,
            setup,
            head: Head::new(setup.dot),
            lexer: Lexer::new(variant),
            pictures: Drives::default(),
            formats: Drives::default(),
            state: State::default(),
        }
    }

    fn obey(&mut self, lexed: Lexed<'_>, out: &mut Reading<'_>) {
        let outside = subset::dpl_only(&lexed).filter(|_| self.variant == Variant::Cdl);
        let Lexed { command: Spanned { node, span }, spelling, .. } = lexed;
        if let Some(what) = outside {
            let message = format!("CDL lacks {what}, so a CDL printer may skip this; it is read as in DPL");
            let warning = Diagnostic::warning(Code::OutsideSubset, span, message);
            out.diagnostics.report(warning.with_hint("if the job is for a Datamax or Argox printer, use `--from dpl`"));
        }
        if std::mem::take(&mut self.state.is_dumping) {
            let message = "after `STX P` the printer prints the rest of the job in hexadecimal instead of obeying it";
            out.diagnostics.error(Code::Unsupported, span, message);
        }
        match node {
            Command::Immediate(command) => self.immediate(command, spelling, span, out),
            Command::System(command) => self.system(command, spelling, span, out),
            Command::Format(mut node) => {
                if let Some(delimiter) = self.state.escape {
                    content::unescape(&mut node, delimiter);
                }
                self.add(Spanned { node, span }, out.diagnostics);
            }
            Command::Recall(name) => self.recall(name, span, out.diagnostics),
            // The lexer obeys it.
            Command::Terminator(_) => {}
            Command::Wrapper(tag) => self.pitch = pitch(tag).or(self.pitch),
            Command::End(end) => self.end_format(end, span, out),
        }
    }

    /// What the job has said of the label's size.
    fn stated(&self) -> Stated {
        let height = self.state.form_length.or(self.pitch);
        Stated { width: self.state.label_width, height, from_bottom: true, ..Stated::default() }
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

/// The length in a tag such as `<page quantity='1' pitch='30.0 mm'>`.
fn pitch(tag: &[u8]) -> Option<Length> {
    let (_, rest) = str::from_utf8(tag).ok()?.split_once("pitch='")?;
    let millimetres: f64 = rest.split_once("mm'")?.0.trim().parse().ok()?;
    (1.0..=10_000.0).contains(&millimetres).then(|| Length::MM.scaled(millimetres))
}

impl Reader for Printer {
    fn read(&mut self, window: Window<'_>, out: &mut Reading<'_>) -> Option<usize> {
        let (used, lexed) = self.lexer.next(window, self.state.draft.is_some(), out.diagnostics)?;
        if let Some(lexed) = lexed {
            self.obey(lexed, out);
        }
        if let Some(draft) = &mut self.state.draft {
            draft.extent.end = window.base + used as u64;
        }
        Some(used)
    }

    fn finish(&mut self, out: &mut Reading<'_>) {
        self.lexer = Lexer::new(self.variant);
        if let Some(draft) = self.state.draft.take() {
            out.diagnostics.report(draft.unfinished("the job ends inside this format, so it never prints"));
        }
    }

    fn is_mid_label(&self) -> bool {
        self.state.draft.is_some()
    }

    fn counts(&self) -> Counts {
        self.state.design.as_ref().map(Design::counts).unwrap_or_default()
    }

    fn set_counts(&mut self, counts: &Counts) {
        self.state.design.iter_mut().for_each(|design| design.set_counts(counts));
    }

    fn answer(&self, command: &[u8], backlog: Backlog) -> Option<Vec<u8>> {
        replies::answer(self.variant, command, backlog)
    }

    fn receipt(&self, labels: usize, _: bool) -> Vec<u8> {
        if self.state.sends_receipts { replies::receipt(labels) } else { Vec::new() }
    }
}
