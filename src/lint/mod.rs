//! Reads a job for what is wrong with it. Readers report what they cannot obey; the rules judge what is printed.

pub mod fix;
mod gs1;
mod ledger;
mod levels;
mod rule;
mod rules;
mod sarif;
mod scene;
#[cfg(test)]
mod tests;

use std::io;

pub use levels::{Level, Levels};
pub use rule::{Group, Rule};
pub use rules::ALL as RULES;
pub use sarif::Sarif;

use crate::convert::Converter;
use crate::diagnostic::{Code, Diagnostic, Diagnostics, Severity};
use crate::dialect::Dialect;
use crate::job::{Flow, Job, Options, Outlet, Relay, Replay, Report};
use crate::model::{Length, Step};
use ledger::Ledger;
pub use ledger::Names;
use rule::Check;
use scene::{Scene, Stage};

/// What the user wants of the linter, beside how the job is read.
#[derive(Clone, Debug, Default)]
pub struct Request {
    pub levels: Levels,
    /// Also report what a conversion to this dialect would lose.
    pub to: Option<Dialect>,
    /// If left out, the widest that the dialect's printers have.
    pub head_width: Option<Length>,
    /// Report every place, rather than fold what repeats from label to label.
    pub every_place: bool,
}

/// Reports what is wrong with `job`, with every rule at its own level.
///
/// # Errors
/// Only if the job cannot be read.
pub fn lint(job: Job<'_>, options: &Options) -> io::Result<Report> {
    examine(job, options, &Request::default())
}

pub fn examine(job: Job<'_>, options: &Options, request: &Request) -> io::Result<Report> {
    let mut replay = Replay::new(job, options)?;
    let Some(dialect) = replay.dialect else { return replay.into_report() };
    replay.diagnostics.keep_mentions();
    if request.every_place {
        replay.diagnostics.keep_every_place();
    }
    let is_on = |rule: &&&Rule| request.levels.of(rule.code) != Some(Level::Off);
    let checks: Vec<Check> = RULES.iter().filter(is_on).map(|rule| rule.check).collect();
    let (clock, head_width) = (replay.clock, request.head_width.or(dialect.0.widest_head));
    let (mut ledger, mut sink) = (Ledger::new(replay.start()), io::sink());
    // A template is converted in readings of its own.
    if let Some(to) = request.to.filter(|_| replay.template.is_some()) {
        let (_, found) = replay.rehearse(|replay| crate::convert::replay_into(replay, to, &mut sink))?;
        let is_of_conversion =
            |found: &Diagnostic| Rule::named(found.code()).is_some_and(|rule| rule.group == Group::Conversion);
        found.into_sorted().into_iter().filter(is_of_conversion).for_each(|found| replay.diagnostics.report(found));
    }
    let target = request
        .to
        .filter(|_| replay.template.is_none())
        .map(|to| (to, crate::convert::target_dot(replay.dialect, to, replay.options)));
    let judge = |relay: &mut Relay, _: &mut Outlet| {
        let (stage, mut sink) = (Stage::new(clock, head_width), io::sink());
        let mut converter = target.map(|(to, dot)| Converter::new(to, dot, options, clock, &mut sink));
        while let Some((step, _)) = relay.next() {
            check_step(&checks, &step, &stage, &mut relay.diagnostics);
            converter.as_mut().map_or(Ok(()), |converter| converter.step(step, &mut relay.diagnostics))?;
        }
        converter.map_or(Ok(()), |converter| converter.finish(&mut relay.diagnostics))
    };
    replay.relay(&mut sink, |step, out| ledger.enter(step, out.take_mentions()), judge)?;
    ledger.note(replay.diagnostics.take_mentions());
    let (form, start) = (replay.form()?, replay.start());
    for check in checks {
        match (check, &form) {
            (Check::Names(check), _) => check(&ledger, &mut replay.diagnostics),
            (Check::File(check), Some(form)) => check(form, start, &mut replay.diagnostics),
            _ => {}
        }
    }
    let mut report = replay.into_report()?;
    if report.diagnostics.iter().any(|found| found.code == Code::MissingFont) {
        let doubtful =
            report.diagnostics.iter_mut().filter(|found| rules::ON_WIDTHS.iter().any(|rule| rule.code == found.code));
        doubtful.for_each(|found| found.severity = Severity::Note);
    }
    request.levels.apply(&mut report.diagnostics);
    Ok(report)
}

/// What a job leaves in the printer for later ones, and what it needs of earlier ones.
pub fn names(job: Job<'_>, options: &Options) -> io::Result<(Report, Names)> {
    let mut replay = Replay::new(job, options)?;
    replay.diagnostics.keep_mentions();
    let mut ledger = Ledger::new(replay.start());
    replay.run(&mut |step, _, out| {
        ledger.enter(&step, out.take_mentions());
        Ok(Flow::Continue)
    })?;
    ledger.note(replay.diagnostics.take_mentions());
    Ok((replay.into_report()?, ledger.into_names()))
}

fn check_step(checks: &[Check], step: &Step, stage: &Stage, out: &mut Diagnostics) {
    let (scene, settings) = match step {
        Step::Print(label, quantity) => (Some(Scene::new(label, Some(*quantity), stage)), label.settings.as_slice()),
        Step::Store(label) => (Some(Scene::new(label, None, stage)), label.settings.as_slice()),
        Step::Device(setting) => (None, std::slice::from_ref(setting)),
        Step::StoreImage(..) => return,
    };
    for check in checks {
        match (check, &scene) {
            (Check::Label(check), Some(scene)) => check(scene, out),
            (Check::Setting(check), _) => settings.iter().for_each(|setting| check(setting, out)),
            _ => {}
        }
    }
}
