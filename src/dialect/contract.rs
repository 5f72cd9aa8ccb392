//! What a dialect provides: a virtual printer that reads it, and a writer that spells it.

use std::any::Any;
use std::collections::BTreeMap;

use super::Term;
use crate::diagnostic::{Change, Code, Diagnostic, Diagnostics, Fix};
use crate::form::{Carriage, FormWriter, Head};
use crate::lower::Profile;
use crate::model::{Length, Size, Step};
use crate::source::{Conventions, Encoding, Span, Window};

/// One row of the registry.
pub struct Definition {
    pub name: &'static str,
    pub aliases: &'static [&'static str],
    /// The maker and the language, such as "Compuprint CDL".
    pub description: &'static str,
    /// The resolution that is assumed unless the user gives one.
    pub dpi: u32,
    /// Of the printers that speak it. `None` where columns run along the paper, not along the head.
    pub widest_head: Option<Length>,
    pub conventions: Conventions,
    /// How much the start of a job looks like this dialect: about one point for each command recognised.
    pub resembles: fn(&[u8]) -> usize,
    /// The commands that people type, in words.
    pub glossary: fn() -> Vec<Term>,
    pub reader: Reads,
    /// What the printer can do, given the size of its dots.
    pub profile: fn(Size) -> Profile,
    pub writer: fn(Size) -> Box<dyn Writer>,
}

#[derive(Clone, Copy)]
pub enum Reads {
    Labels(fn(Setup) -> Box<dyn Reader>),
    /// A language of the dot-matrix printer, whose `dpi` is only that of previews.
    Forms {
        emulation: fn(Setup) -> Box<dyn Emulation>,
        /// The dot of the graphics that are written: the printer's nearest to any that the user asks for.
        graphics_dot: fn(Option<Size>, Option<u8>) -> Size,
    },
}

/// What the job itself does not say.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Setup {
    /// Whether the user named the dialect. A detected one may have a relative that reads the job otherwise.
    pub dialect_is_known: bool,
    pub dot: Size,
    /// Whether the user gave `dot`.
    pub dot_is_known: bool,
    /// 9 or 24, for a dot-matrix head.
    pub pins: Option<u8>,
    /// The label's size, if the user gave it.
    pub size: Option<Size>,
    pub encoding: Encoding,
    /// Whether `encoding` is sure, because the user named it or the file was saved as Unicode.
    pub encoding_is_known: bool,
    /// The digits in each of the four sizes of a box command whose widths the manual leaves open.
    pub box_widths: Option<[u8; 4]>,
}

impl Setup {
    /// A field's text as the printer reads it, with a warning if it was probably meant as UTF-8 or Windows-1252.
    pub fn text(&self, bytes: &[u8], span: Span, diagnostics: &mut Diagnostics) -> String {
        if !self.encoding_is_known && !bytes.is_ascii() && str::from_utf8(bytes).is_ok() {
            let message = format!(
                "this text was saved as UTF-8, but the printer reads {} and prints each accented letter as two or more",
                self.encoding
            );
            let hint = "to read it as it was meant, use `--encoding utf-8`";
            let warning = Diagnostic::warning(Code::WrongEncoding, span, message).with_hint(hint);
            diagnostics.report(warning.with_fix(respelling(bytes, self.encoding)));
        } else if !self.encoding_is_known && self.encoding.garbles_windows_text(bytes) {
            let message = format!(
                "this text looks like Windows-1252, but the printer reads {} and prints other characters",
                self.encoding
            );
            let hint = "to read it as it was meant, use `--encoding cp1252`";
            diagnostics.report(Diagnostic::warning(Code::WrongEncoding, span, message).with_hint(hint));
        }
        self.encoding.decode(bytes)
    }
}

/// Writes UTF-8 text in the printer's own character set, if that has all of it.
fn respelling(utf8: &[u8], encoding: Encoding) -> Option<Fix> {
    let text = str::from_utf8(utf8).ok().filter(|text| text.chars().all(|character| encoding.holds(character)))?;
    let mut new = Vec::new();
    encoding.encode_into(text, &mut new);
    Some(Fix::guess(format!("write the text in {encoding}"), Change::Within { old: utf8.to_vec(), new }))
}

/// Where a reader puts what it finds.
pub struct Reading<'a> {
    pub steps: &'a mut Vec<Step>,
    pub diagnostics: &'a mut Diagnostics,
}

/// What a status reply tells of the labels that are not yet printed.
#[derive(Clone, Copy, Debug, Default)]
pub struct Backlog {
    pub labels: u64,
    /// Whether no more can be taken.
    pub is_full: bool,
}

/// Where each counter stands. Spools store these, so a name and the spelling of its value are kept for good.
pub type Counts = BTreeMap<String, String>;

/// Declares `$state`, by which a boxed `$printer` is cloned and compared. Deriving `Clone` and `PartialEq` gives it.
macro_rules! state {
    ($state:ident, $printer:ident) => {
        pub trait $state: Any {
            fn boxed(&self) -> Box<dyn $printer>;
            fn equals(&self, other: &dyn Any) -> bool;
        }

        impl<T: $printer + Clone + PartialEq> $state for T {
            fn boxed(&self) -> Box<dyn $printer> {
                Box::new(self.clone())
            }

            fn equals(&self, other: &dyn Any) -> bool {
                other.downcast_ref() == Some(self)
            }
        }

        impl Clone for Box<dyn $printer> {
            fn clone(&self) -> Self {
                self.boxed()
            }
        }

        impl PartialEq for dyn $printer {
            fn eq(&self, other: &Self) -> bool {
                self.equals(other)
            }
        }
    };
}
state!(ReaderState, Reader);
state!(EmulationState, Emulation);

/// A virtual printer. It holds what the real one holds, and nothing that grows with the length of the job.
///
/// It derives `Clone` and `PartialEq`, which is how `serve` finds the commands that still matter to it.
pub trait Reader: ReaderState {
    /// Obeys the first command of a window that is not empty, and returns how many bytes it used: at least one.
    /// Returns `None`, having changed nothing, if the command may go on past a window that is not the last.
    fn read(&mut self, window: Window<'_>, out: &mut Reading<'_>) -> Option<usize>;

    /// The end of a file. More may follow, and finds the printer as this one left it.
    fn finish(&mut self, out: &mut Reading<'_>);

    /// Whether a label, a format or a download has begun and not ended.
    fn is_mid_label(&self) -> bool;

    /// Hands on the prints that are only held back to be joined with the next.
    fn flush(&mut self, _out: &mut Reading<'_>) {}

    /// Whatever moves on from print to print, and so depends on all that was ever printed.
    fn counts(&self) -> Counts {
        Counts::new()
    }

    /// Sets each counter that both the printer and `counts` have.
    fn set_counts(&mut self, _counts: &Counts) {}

    /// What the printer sends back, if anything, for the `command` of an `Action::Other` that it has just read.
    fn answer(&self, _command: &[u8], _backlog: Backlog) -> Option<Vec<u8>> {
        None
    }

    /// What the printer sends after a run of labels. What the host has not asked for is sent only with `unasked`.
    fn receipt(&self, _labels: usize, _unasked: bool) -> Vec<u8> {
        Vec::new()
    }
}

/// A [`Reader`] that shares its carriage with the printer's other languages. It never sees a switch between them.
pub trait Emulation: EmulationState {
    /// What the language has after a reset, where that differs from a new carriage.
    fn set_defaults(&self, _carriage: &mut Carriage) {}

    fn read(&mut self, window: Window<'_>, carriage: &mut Carriage, out: &mut Reading<'_>) -> Option<usize>;

    /// Whether the byte 9B is a character now, and so starts no control sequence.
    fn prints_csi(&self) -> bool {
        false
    }

    /// Whether it takes the command that `bytes` start, while another language runs beneath it.
    fn claims(&self, _bytes: &[u8]) -> bool {
        false
    }

    /// As [`Reader::answer`].
    fn answer(&self, _command: &[u8], _backlog: Backlog) -> Option<Vec<u8>> {
        None
    }

    /// The end of a file, ahead of the last form's, or of its turn at the carriage.
    fn finish(&mut self, _carriage: &mut Carriage, _out: &mut Reading<'_>) {}
}

/// Where a writer puts what it spells.
pub struct Writing<'a> {
    pub bytes: &'a mut Vec<u8>,
    pub diagnostics: &'a mut Diagnostics,
}

/// Spells steps that `lower` has fitted to the dialect's profile.
///
/// A design that is printed may come with no `Store` before it, and a picture may be placed without a `StoreImage`:
/// a writer remembers what it has sent, and sends whatever a label needs that is missing or has changed.
/// What one call appends is whole commands, and never part of a label.
pub trait Writer {
    fn write(&mut self, step: &Step, out: &mut Writing<'_>);

    /// The end of a job. What is written after it is spelt as a later part of a run, never as a design on its own.
    fn finish(&mut self, out: &mut Writing<'_>);
}

impl<H: Head> Writer for FormWriter<H> {
    fn write(&mut self, step: &Step, out: &mut Writing<'_>) {
        FormWriter::write(self, step, out.bytes, out.diagnostics);
    }

    fn finish(&mut self, _: &mut Writing<'_>) {}
}
