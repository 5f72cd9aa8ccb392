//! The labels that leave the printer, one by one.

use std::io;

use indexmap::IndexMap;

use super::{Flow, Job, Options, Replay, Report};
use crate::diagnostic::{Code, Diagnostic, Diagnostics};
use crate::evaluate::DateTime;
use crate::model::{Label, Quantity, Step};

pub struct Printed<'a> {
    /// From 1.
    pub number: u64,
    /// With its counters at this label's values, and the right way up.
    pub label: &'a Label,
    pub clock: DateTime,
}

type Show<'a> = dyn FnMut(Printed<'_>, &mut Diagnostics) -> io::Result<Flow> + 'a;

/// Shows each label, copies included, up to the user's limit or else `most`, past which the job is refused.
/// An endless run shows one label unless there is a limit. A job that prints nothing shows each design it stores.
pub fn each_label(job: Job<'_>, options: &Options, most: u64, show: &mut Show<'_>) -> io::Result<Report> {
    let mut replay = Replay::new(job, options)?;
    replay.each_label(most, show)?;
    replay.into_report()
}

impl Replay<'_> {
    /// As the function of this name.
    pub fn each_label(&mut self, most: u64, show: &mut Show<'_>) -> io::Result<()> {
        let (options, clock, mut shown) = (self.options, self.clock, 0_u64);
        let mut run = |mut label: Label, quantity, diagnostics: &mut Diagnostics| {
            let left = options.limit.map(|limit| limit.saturating_sub(shown));
            let count = match quantity {
                Quantity::Count(count) => left.map_or(count, |left| left.min(count)),
                Quantity::Endless => left.unwrap_or(1),
            };
            if left.is_none() && shown.saturating_add(count) > most {
                let message = format!("this job prints more than {most} labels");
                diagnostics.report(
                    Diagnostic::error(Code::Limit, label.span, message)
                        .with_hint("say how many to show with `--limit`"),
                );
                return Ok(Flow::Stop);
            }
            label.apply_flips();
            for _ in 0..count {
                shown += 1;
                if show(Printed { number: shown, label: &label, clock }, diagnostics)? == Flow::Stop {
                    return Ok(Flow::Stop);
                }
                label.count(1);
            }
            Ok(if options.limit == Some(shown) { Flow::Stop } else { Flow::Continue })
        };
        let mut stored = Some(IndexMap::new());
        self.run(&mut |step, _, diagnostics| {
            match (step, &mut stored) {
                (Step::Print(label, quantity), _) => {
                    stored = None;
                    return run(label, quantity, diagnostics);
                }
                // Designs without a name replace each other on the printer, but each is worth a look.
                (Step::Store(label), Some(stored)) => {
                    let place = label.name.is_empty().then_some(label.span);
                    stored.insert((label.name.clone(), place), label);
                }
                _ => {}
            }
            Ok(Flow::Continue)
        })?;
        for label in stored.into_iter().flat_map(IndexMap::into_values) {
            if run(label, Quantity::Count(1), &mut self.diagnostics)? == Flow::Stop {
                break;
            }
        }
        Ok(())
    }
}
