//! Converts a job, reads the result back, and compares the two.

use std::io::{self, Read, Seek, Write};

use super::{Compared, Difference, Nature, Tolerance, compare};
use crate::convert;
use crate::diagnostic::{Code, Diagnostic, Diagnostics, Severity};
use crate::dialect::Dialect;
use crate::job::{Job, Options, Replay, Report};

/// A difference that the conversion has announced is a warning, and any other an error.
///
/// `output` starts empty, and holds the converted job afterwards. Nothing is compared if the conversion fails.
pub fn convert_and_verify(
    job: Job<'_>,
    to: Dialect,
    options: &Options,
    tolerance: Tolerance,
    output: &mut (impl Read + Write + Seek),
) -> io::Result<(Report, Option<Compared>)> {
    let mut source = Replay::new(job, options)?;
    let mut buffered = io::BufWriter::new(&mut *output);
    let with_samples = convert::replay_into(&mut source, to, &mut buffered)?;
    buffered.flush()?;
    drop(buffered);
    if source.diagnostics.count(options.failing()) > 0 {
        return Ok((source.into_report()?, None));
    }
    let converted =
        with_samples.map_or_else(|| Job::new("the output", output), |bytes| Job::from_bytes("the output", bytes));
    let (compared, faults) = read_back(&mut source, converted, to, tolerance)?;
    let start = source.start();
    if let Some(fault) = faults.diagnostics.iter().find(|found| found.severity() == Severity::Error) {
        source.diagnostics.error(Code::Differs, start, format!("the converted job cannot be read back: {fault}"));
    }
    let findings: Vec<_> = compared
        .differences
        .iter()
        .map(|difference| {
            let severity =
                if is_announced(difference, &source.diagnostics) { Severity::Warning } else { Severity::Error };
            let message = format!("on label {}, {}", difference.label, difference.message);
            Diagnostic::new(severity, Code::Differs, difference.span.unwrap_or(start), message)
        })
        .collect();
    findings.into_iter().for_each(|finding| source.diagnostics.report(finding));
    Ok((source.into_report()?, Some(compared)))
}

/// Compares `source` with its conversion. The report is that of reading the conversion.
pub fn read_back(
    source: &mut Replay<'_>,
    converted: Job<'_>,
    to: Dialect,
    tolerance: Tolerance,
) -> io::Result<(Compared, Report)> {
    let options = convert::options_of_output(source, to);
    let mut converted = Replay::new(converted, &options)?;
    let (compared, _) = source.rehearse(|source| compare(source, &mut converted, tolerance))?;
    Ok((compared, converted.into_report()?))
}

/// Findings fold from label to label, so only a change of words must be announced at its very field.
fn is_announced(difference: &Difference, diagnostics: &Diagnostics) -> bool {
    // A symbol within a picture is redrawn in whole dots, a little larger or smaller.
    let is_redrawn =
        |found: &Diagnostic| found.code == Code::Composed && (Some(found.span) == difference.span || found.count() > 1);
    // This job prints the same, whatever a later one would.
    if difference.nature == Nature::Counter
        || (difference.nature == Nature::Graphics && diagnostics.kept().any(is_redrawn))
    {
        return true;
    }
    let mut warnings = diagnostics.kept().filter(|found| found.severity() == Severity::Warning);
    warnings.any(|found| match (difference.nature, found.code) {
        (Nature::Clock, code) => code == Code::FrozenClock,
        (Nature::Quantity | Nature::Missing, Code::Dropped) => true,
        (Nature::Missing, Code::MissingImage) => true,
        (nature, Code::Approximated | Code::Rasterized | Code::Dropped) if nature.is_of_layout() => true,
        // Only an image's own coarser dots can spoil a scan and be announced.
        (Nature::Scan, code) => {
            code == Code::Approximated && difference.after.is_none() && Some(found.span) == difference.span
        }
        _ => false,
    })
}
