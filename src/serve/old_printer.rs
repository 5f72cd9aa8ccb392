//! The printer that the hosts believe they are talking to.

use std::mem::discriminant;

use super::Config;
use super::spool::{Content, Record};
use crate::diagnostic::Diagnostics;
use crate::dialect::{Reader, Reading};
use crate::model::{Action, Quantity, Setting, Step};
use crate::source::{Span, Window};

#[derive(Clone)]
pub struct OldPrinter {
    pub reader: Box<dyn Reader>,
    /// The latest speed, darkness and cut interval, which the new printer forgets when it is switched off.
    pub settings: Vec<Setting>,
}

impl PartialEq for OldPrinter {
    fn eq(&self, other: &OldPrinter) -> bool {
        self.settings.len() == other.settings.len()
            && self.settings.iter().all(|setting| other.settings.contains(setting))
            && *self.reader == *other.reader
    }
}

/// What a printer did with some bytes.
#[derive(Default)]
pub struct Outcome {
    pub steps: Vec<Step>,
    pub diagnostics: Diagnostics,
}

impl Outcome {
    pub fn reading(&mut self) -> Reading<'_> {
        Reading { steps: &mut self.steps, diagnostics: &mut self.diagnostics }
    }

    /// An endless run counts as one.
    pub fn labels(&self) -> u64 {
        self.steps.iter().map(labels_of).fold(0, u64::saturating_add)
    }
}

pub fn labels_of(step: &Step) -> u64 {
    match step {
        Step::Print(_, Quantity::Count(count)) => *count,
        Step::Print(_, Quantity::Endless) => 1,
        _ => 0,
    }
}

/// Whether it holds for every later label.
pub fn is_lasting(action: &Action) -> bool {
    matches!(action, Action::Speed(_) | Action::Darkness(_) | Action::CutEvery(_))
}

impl OldPrinter {
    /// With nothing but the included jobs.
    pub fn new(config: &Config) -> OldPrinter {
        let reader = config.from.reader(config.options.setup(config.from, false));
        let mut printer = OldPrinter { reader, settings: Vec::new() };
        for (job, index) in config.included.iter().zip(1..) {
            let mut unheard = Outcome::default();
            printer.read_all(job, Span::base_of(index), &mut unheard);
            printer.reader.finish(&mut unheard.reading());
        }
        printer
    }

    pub fn obey(&mut self, record: &Record) -> Outcome {
        let mut outcome = Outcome::default();
        match &record.content {
            Content::Bytes(bytes) => self.read_all(bytes, record.position, &mut outcome),
            Content::End { .. } => self.reader.finish(&mut outcome.reading()),
            Content::Counts(counts) => self.reader.set_counts(counts),
        }
        for step in &outcome.steps {
            if let Step::Device(setting) = step
                && is_lasting(&setting.action)
            {
                self.settings.retain(|earlier| discriminant(&earlier.action) != discriminant(&setting.action));
                self.settings.push(setting.clone());
            }
        }
        outcome
    }

    /// `bytes` end where a command does.
    pub fn read_all(&mut self, bytes: &[u8], base: u64, outcome: &mut Outcome) {
        let mut at = 0;
        while let Some(rest) = bytes.get(at..).filter(|rest| !rest.is_empty())
            && let Some(used) = self.reader.read(Window::whole(rest, base + at as u64), &mut outcome.reading())
        {
            at += used.max(1);
        }
        self.reader.flush(&mut outcome.reading());
    }
}
