//! Cuts one host's bytes into pieces that each end with a label, a stored thing or a setting, and answers its requests.
//!
//! It reads ahead on its own copy of the old printer. So half a label changes nothing that another host can see, and
//! is simply read again once the other has had its turn.

use crate::diagnostic::Severity;
use crate::dialect::{Backlog, Reads};
use crate::model::{Action, Effect, Setting, Step};
use crate::serve::Config;
use crate::serve::old_printer::{OldPrinter, Outcome};
use crate::source::Window;

/// Receipts for a longer run are cut short.
const MOST_RECEIPTS: u64 = 10_000;

pub struct Splitter {
    bytes: Vec<u8>,
    /// In `bytes`: the first that is not in the queue, the first that `printer` has not read, and the first whose
    /// request may be unanswered.
    start: usize,
    read: usize,
    answered: usize,
    /// How many came before `bytes`.
    base: u64,
    pub printer: OldPrinter,
    /// Whether what has been read since `start` is more than padding.
    has_substance: bool,
    /// Whether it has a failing diagnostic, which must stay with the label that it spoils.
    has_fault: bool,
    failing: Severity,
    is_form: bool,
}

/// The bytes that have been read are a whole piece.
pub struct Piece {
    pub labels: u64,
}

impl Splitter {
    pub fn new(config: &Config, printer: OldPrinter) -> Splitter {
        let is_form = matches!(config.from.0.reader, Reads::Forms { .. });
        Splitter {
            bytes: Vec::new(),
            start: 0,
            read: 0,
            answered: 0,
            base: 0,
            printer,
            has_substance: false,
            has_fault: false,
            failing: config.options.failing(),
            is_form,
        }
    }

    pub fn push(&mut self, bytes: &[u8]) {
        let start = std::mem::take(&mut self.start);
        self.bytes.drain(..start);
        self.bytes.shrink_to(2 * (self.bytes.len() + bytes.len()));
        (self.read, self.answered) = (self.read - start, self.answered.saturating_sub(start));
        self.base += start as u64;
        self.bytes.extend_from_slice(bytes);
    }

    /// What is not in the queue.
    pub fn pending(&self) -> &[u8] {
        self.bytes.get(self.start..).unwrap_or_default()
    }

    fn unread(&self) -> &[u8] {
        self.bytes.get(self.read..).unwrap_or_default()
    }

    /// Whether anything is pending but padding.
    pub fn has_work(&self) -> bool {
        self.has_substance || !self.is_padding(self.unread())
    }

    /// Whether nothing but padding has been read of what is pending, so that reading it again costs nothing.
    pub fn is_at_start(&self) -> bool {
        !self.has_substance
    }

    /// On forms, blank space moves the paper.
    fn is_padding(&self, bytes: &[u8]) -> bool {
        bytes.iter().all(|byte| *byte == 0 || (!self.is_form && byte.is_ascii_whitespace()))
    }

    /// Reads what is pending again, on this printer.
    pub fn rewind(&mut self, printer: OldPrinter) {
        (self.printer, self.read, self.has_substance, self.has_fault) = (printer, self.start, false, false);
    }

    /// Takes the bytes that have been read.
    pub fn take(&mut self) -> Vec<u8> {
        (self.has_substance, self.has_fault) = (false, false);
        self.bytes.get(std::mem::replace(&mut self.start, self.read)..self.read).unwrap_or_default().to_vec()
    }

    /// Reads to the end of the next piece, if that has come. With `is_last`, whatever is left is one.
    pub fn next(&mut self, is_last: bool, backlog: Backlog, replies: &mut Vec<u8>) -> Option<Piece> {
        while let Some(bytes) = self.bytes.get(self.read..).filter(|bytes| !bytes.is_empty()) {
            let (mut outcome, was_mid_label) =
                (Outcome::default(), !self.is_form && self.printer.reader.is_mid_label());
            let window = Window { is_last, ..Window::whole(bytes, self.base + self.read as u64) };
            let used = self.printer.reader.read(window, &mut outcome.reading());
            let used = used.or(is_last.then_some(bytes.len()))?.clamp(1, bytes.len());
            self.printer.reader.flush(&mut outcome.reading());
            let is_padding = self.is_padding(bytes.get(..used).unwrap_or_default());
            self.read += used;
            if self.read > self.answered {
                replies.extend(outcome.steps.iter().filter_map(|step| answer(&self.printer, step, backlog)).flatten());
                self.answered = self.read;
            }
            let only_asks = outcome.steps.iter().all(|step| is_request(&self.printer, step));
            if only_asks && !outcome.steps.is_empty() && !self.has_substance {
                // A poll needs neither a turn nor room in the queue.
                self.start = self.read;
                continue;
            }
            self.has_substance |= !is_padding || !only_asks;
            let prints = outcome.steps.iter().any(|step| matches!(step, Step::Print(..)));
            self.has_fault |= outcome.diagnostics.count(self.failing) > 0;
            let may_end = was_mid_label || (!only_asks && !self.has_fault);
            if prints || (may_end && !self.printer.reader.is_mid_label()) {
                return Some(Piece { labels: outcome.labels() });
            }
        }
        None
    }

    pub fn receipt(&self, labels: u64, unasked: bool) -> Vec<u8> {
        if labels == 0 { Vec::new() } else { self.printer.reader.receipt(labels.min(MOST_RECEIPTS) as usize, unasked) }
    }

    /// Whether what is pending is whole commands outside any label.
    pub fn is_between_labels(&self) -> bool {
        self.is_padding(self.unread()) && !self.printer.reader.is_mid_label()
    }

    /// Whether what is pending would print, store or ask something as it stands, with no label cut short.
    pub fn is_complete(&self) -> bool {
        let (mut printer, mut outcome, unread) = (self.printer.clone(), Outcome::default(), self.unread());
        if !self.is_padding(unread) {
            // Only the terminator may be missing. A number could go on, and so could a name or a download.
            printer.read_all(unread, self.base + self.read as u64, &mut outcome);
            let acts = outcome.steps.iter().any(|step| matches!(step, Step::Print(..)) || is_request(&printer, step));
            if !acts || unread.last().is_some_and(u8::is_ascii_digit) || outcome.diagnostics.count(Severity::Error) > 0
            {
                return false;
            }
        }
        let is_mid_label = printer.reader.is_mid_label();
        printer.reader.finish(&mut outcome.reading());
        !is_mid_label && !outcome.steps.is_empty()
    }
}

fn answer(printer: &OldPrinter, step: &Step, backlog: Backlog) -> Option<Vec<u8>> {
    let Step::Device(Setting { action: Action::Other { command, .. }, .. }) = step else { return None };
    printer.reader.answer(command, backlog)
}

/// Whether the step is answered here and does nothing else.
pub fn is_request(printer: &OldPrinter, step: &Step) -> bool {
    matches!(step, Step::Device(setting) if setting.action.effect() == Effect::Unseen)
        && answer(printer, step, Backlog::default()).is_some()
}
