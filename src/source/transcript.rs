//! The printer's bytes for a whole file, and the way between their offsets and the file's.

use std::io;
use std::ops::Range;

use super::form::Form;
use super::stream::Pieces;
use super::{Input, Span};

/// A piece of the file that is not one byte for one, such as `<STX>`.
struct Shift {
    job: Range<u64>,
    file: Range<u64>,
}

pub struct Transcript {
    pub form: Form,
    bytes: Vec<u8>,
    base: u64,
    /// In order. The first is the byte-order mark, even where there is none.
    shifts: Vec<Shift>,
}

impl Transcript {
    pub fn new(input: &mut dyn Input, form: Form, base: u64) -> io::Result<Transcript> {
        let mut pieces = Pieces::new(input, form, form.mark as u64)?;
        let mut shifts = vec![Shift { job: base..base, file: 0..form.mark as u64 }];
        let (mut bytes, mut previous, mut at) = (Vec::new(), None, form.mark as u64);
        while let Some((piece, length)) = pieces.next()? {
            let before = bytes.len();
            form.translate(previous, piece, &mut bytes);
            if length != 1 || bytes.len() != before + 1 {
                shifts
                    .push(Shift { job: base + before as u64..base + bytes.len() as u64, file: at..at + length as u64 });
            }
            (previous, at) = (Some(piece), at + length as u64);
        }
        Ok(Transcript { form, bytes, base, shifts })
    }

    pub fn all(&self) -> &[u8] {
        &self.bytes
    }

    /// Whether `span` is in this file, rather than in an earlier one.
    pub fn holds(&self, span: Span) -> bool {
        span.start >= self.base
    }

    pub fn bytes(&self, span: Span) -> &[u8] {
        let index = |offset: u64| offset.saturating_sub(self.base) as usize;
        self.bytes.get(index(span.start)..index(span.end)).unwrap_or_default()
    }

    /// Where `span` is in the file, without any line break beside it that stands for nothing.
    pub fn range(&self, span: Span) -> Range<u64> {
        let beyond = |shift: &Shift, offset: u64| shift.file.end + offset.saturating_sub(shift.job.end);
        let start = self
            .last_shift(|shift| shift.job.start <= span.start)
            .map_or(0, |shift| if span.start < shift.job.end { shift.file.start } else { beyond(shift, span.start) });
        let end = self.last_shift(|shift| shift.job.start < span.end).map_or(0, |shift| beyond(shift, span.end));
        start..end.max(start)
    }

    /// The job's offset for one of the file.
    pub fn offset(&self, at: u64) -> u64 {
        self.last_shift(|shift| shift.file.start <= at).map_or(self.base, |shift| {
            at.checked_sub(shift.file.end).map_or(shift.job.start, |more| shift.job.end + more)
        })
    }

    fn last_shift(&self, is_before: impl Fn(&Shift) -> bool) -> Option<&Shift> {
        self.shifts.get(self.shifts.partition_point(is_before).checked_sub(1)?)
    }
}
