//! Generated labels are written in each registered dialect and read back. Each prints the same, or a diagnostic at
//! the element says that it does not.

mod compare;
mod generate;
mod symbols;

use proptest::prelude::*;
use proptest::test_runner::{Config, RngAlgorithm, TestRng, TestRunner};

use super::Converter;
use crate::diagnostic::{Diagnostic, Diagnostics, Severity};
use crate::dialect::Dialect;
use crate::evaluate::DateTime;
use crate::job::{Clock, Flow, Job, LabelSize, Options, each_label};
use crate::model::{Label, Quantity, Step};
use crate::source::notation::visible;

const CONVERTED_AT: DateTime = DateTime::constant(2026, 1, 15, 10, 0, 0, 0);
const PRINTED_AT: DateTime = DateTime::constant(2028, 2, 28, 23, 41, 7, 0);

/// `PROPERTY_CASES` asks for a longer run than the routine one.
#[test]
fn every_dialect_prints_generated_labels_the_same_or_says_what_changed() {
    let cases = std::env::var("PROPERTY_CASES").map_or(60, |cases| cases.parse().unwrap());
    let only = std::env::var("PROPERTY_DIALECT").ok();
    for dialect in Dialect::all().filter(|dialect| only.as_deref().is_none_or(|only| only == dialect.name())) {
        let config = Config { cases, failure_persistence: None, max_shrink_iters: 200, ..Config::default() };
        let mut runner = TestRunner::new_with_rng(config, TestRng::from_seed(RngAlgorithm::ChaCha, &[7; 32]));
        if let Err(proptest::test_runner::TestError::Fail(why, _)) =
            runner.run(&generate::runs(), |runs| check(dialect, &runs))
        {
            panic!("{dialect}: {why}");
        }
    }
}

fn check(dialect: Dialect, runs: &[(Label, u64)]) -> Result<(), TestCaseError> {
    let (bytes, findings) = write(dialect, runs);
    let fail = |why: String| {
        let spelt: String = bytes.iter().take(1500).map(|&byte| char::from(byte)).collect();
        let messages: Vec<_> = findings.iter().map(Diagnostic::message).collect();
        TestCaseError::fail(format!("{why}\n{}\n{messages:#?}", visible(&spelt)))
    };
    if findings.iter().any(|found| found.severity() == Severity::Error) {
        return Err(fail("refused".into()));
    }
    let printed = read(dialect, &bytes).map_err(fail)?;
    let wanted = runs.iter().flat_map(|(label, count)| {
        (0..*count).map(|copy| {
            let mut label = label.clone();
            label.count(copy);
            label
        })
    });
    let wanted: Vec<_> = wanted.collect();
    if wanted.len() != printed.len() {
        return Err(fail(format!("{} labels became {}", wanted.len(), printed.len())));
    }
    let step = (dialect.0.profile)(dialect.target_dot(None, None)).step;
    let comparison = compare::Comparison { findings: &findings, step: step.width.max(step.height) };
    wanted.iter().zip(&printed).try_for_each(|(wanted, printed)| comparison.labels(wanted, printed)).map_err(fail)
}

fn write(dialect: Dialect, runs: &[(Label, u64)]) -> (Vec<u8>, Vec<Diagnostic>) {
    let options = Options { freeze_clock: true, ..Options::default() };
    let (mut bytes, mut diagnostics) = (Vec::new(), Diagnostics::default());
    let mut converter = Converter::new(dialect, dialect.target_dot(None, None), &options, CONVERTED_AT, &mut bytes);
    for (label, count) in runs {
        converter.step(Step::Print(label.clone(), Quantity::Count(*count)), &mut diagnostics).unwrap();
    }
    converter.finish(&mut diagnostics).unwrap();
    (bytes, diagnostics.into_sorted())
}

fn read(dialect: Dialect, bytes: &[u8]) -> Result<Vec<Label>, String> {
    let (size, clock) = (Some(LabelSize(generate::size())), Some(Clock(PRINTED_AT)));
    let options = Options { from: Some(dialect), size, clock, ..Options::default() };
    let mut labels = Vec::new();
    let report = each_label(Job::from_bytes("written", bytes), &options, 100, &mut |printed, _| {
        labels.push(printed.label.clone());
        Ok(Flow::Continue)
    });
    // What a writer spells must be sound to its own reader, but for guesses at what a manual or a word means.
    let findings = report.unwrap().diagnostics;
    match findings
        .iter()
        .find(|found| found.severity() > Severity::Note && !["assumed", "wrong-encoding"].contains(&found.code()))
    {
        Some(found) => Err(format!("the output is faulty: {found}")),
        None => Ok(labels),
    }
}
