//! Do two jobs, in any dialects, print the same?

mod difference;
mod fields;
mod graphics;
mod pair;
pub mod picture;
mod probes;
mod runs;
mod symbols;
mod texts;
mod tolerance;
pub mod verify;

use std::io;

pub use difference::{Difference, Nature};
pub use pair::Pair;
pub use tolerance::Tolerance;

use crate::evaluate::DateTime;
use crate::job::{Job, Options, Replay, Report};
use crate::model::Label;
use difference::Differences;
use runs::{Run, Runs};

/// What [`diff`] found.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Comparison {
    /// In the order of the first job. Those that repeat from label to label are folded.
    pub differences: Vec<Difference>,
    /// What was found in reading each job.
    pub reports: [Report; 2],
}

impl Comparison {
    /// Whether both jobs could be read, and print the same.
    pub fn is_same(&self) -> bool {
        self.differences.is_empty() && self.reports.iter().all(Report::is_success)
    }
}

/// Compares what two jobs print: words, scans, places, sizes and quantities, also at later counter values and dates.
///
/// Each job is read with its own options. The clock of the first holds for both.
///
/// # Errors
/// Only if a job cannot be read.
pub fn diff(before: (Job<'_>, &Options), after: (Job<'_>, &Options), tolerance: Tolerance) -> io::Result<Comparison> {
    Ok(diff_with_sample(before, after, tolerance)?.0)
}

pub fn diff_with_sample(
    before: (Job<'_>, &Options),
    after: (Job<'_>, &Options),
    tolerance: Tolerance,
) -> io::Result<(Comparison, Option<Pair>)> {
    let (mut before, mut after) = (Replay::new(before.0, before.1)?, Replay::new(after.0, after.1)?);
    let Compared { differences, sample, .. } = compare(&mut before, &mut after, tolerance)?;
    Ok((Comparison { differences, reports: [before.into_report()?, after.into_report()?] }, sample))
}

#[derive(Default)]
pub struct Compared {
    pub differences: Vec<Difference>,
    /// The first pair of labels that differ, or else the first.
    pub sample: Option<Pair>,
    /// How many labels the first job prints. An endless run counts as one.
    pub labels: u64,
}

pub fn compare(before: &mut Replay<'_>, after: &mut Replay<'_>, tolerance: Tolerance) -> io::Result<Compared> {
    let mut walk = Walk::new(before.clock, tolerance);
    before.with_steps(|before| after.with_steps(|after| walk.jobs(Runs::new(before), Runs::new(after))))?;
    Ok(Compared { differences: walk.found.into_list(), sample: walk.sample.map(|(pair, _)| pair), labels: walk.done })
}

/// Goes through two jobs together.
struct Walk {
    clock: DateTime,
    judge: fields::Judge,
    found: Differences,
    /// With whether it differs.
    sample: Option<(Pair, bool)>,
    /// The labels of the first job so far.
    done: u64,
}

impl Walk {
    fn new(clock: DateTime, tolerance: Tolerance) -> Walk {
        Walk { clock, judge: fields::Judge::new(tolerance), found: Differences::default(), sample: None, done: 0 }
    }

    fn jobs(&mut self, mut before: Runs<'_, '_, '_>, mut after: Runs<'_, '_, '_>) -> io::Result<()> {
        loop {
            match runs::align(&mut before, &mut after, self.clock)? {
                [None, None] => return Ok(()),
                [Some(run), None] => {
                    self.found.add(self.done + 1, vec![run.unmatched("second", self.clock)]);
                    self.done = self.done.saturating_add(run.count.unwrap_or(1));
                }
                [None, Some(run)] => {
                    let extra = Difference { span: None, ..run.unmatched("first", self.clock) };
                    self.found.add(self.done + 1, vec![extra]);
                }
                [Some(first), Some(second)] => self.runs(&first, &second),
            }
        }
    }

    /// Two runs of the same length, or of which one is endless.
    fn runs(&mut self, first: &Run, second: &Run) {
        if let Some(difference) = first.other_quantity(second) {
            self.found.add(self.done + 1, vec![difference]);
        }
        let count = first.count.into_iter().chain(second.count).min();
        let pair = Pair::new(first, second, self.clock);
        let mut seen = Vec::new();
        for probe in probes::of(first, second, count, self.clock) {
            let later = |label: &Label| {
                let mut later = label.clone();
                later.count(probe.after);
                later
            };
            let pair = Pair { labels: pair.labels.each_ref().map(later), clock: probe.clock, marked: Vec::new() };
            let mut found = self.judge.labels(&pair);
            // A field that is wrong on one label of a run is not listed again for the others.
            found.retain(|new| !seen.contains(&new.identity()));
            seen.extend(found.iter().map(Difference::identity));
            found.iter_mut().for_each(|difference| probe.qualify(difference, self.clock));
            if self.sample.as_ref().is_none_or(|(_, differs)| !differs && !found.is_empty()) {
                let marked = found.iter().flat_map(|difference| difference.rects.clone()).collect();
                self.sample = Some((Pair { marked, ..pair }, !found.is_empty()));
            }
            self.found.add(self.done.saturating_add(probe.after).saturating_add(1), found);
        }
        self.done = self.done.saturating_add(first.count.unwrap_or(1));
    }
}
