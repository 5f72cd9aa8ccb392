//! Writes the diagnostics of reports in the chosen format.

use std::io::{self, IsTerminal, Write};

use codespan_reporting::term::termcolor::{BufferedStandardStream, ColorChoice};

use super::Outcome;
use super::args::MessageFormat;
use crate::lint::Sarif;
use crate::{Diagnostic, Report};

pub struct Messages {
    format: MessageFormat,
    out: BufferedStandardStream,
    /// One document holds all the reports, so it waits for the end.
    sarif: Sarif,
}

pub fn to_stderr(report: &Report, format: MessageFormat) -> Outcome {
    all_to_stderr(std::slice::from_ref(report), format)
}

pub fn all_to_stderr(reports: &[Report], format: MessageFormat) -> Outcome {
    list_to_stderr(reports.iter().flat_map(|report| &report.diagnostics), format)?;
    Ok(reports.iter().all(Report::is_success))
}

pub fn list_to_stderr<'a>(diagnostics: impl Iterator<Item = &'a Diagnostic>, format: MessageFormat) -> io::Result<()> {
    let out = BufferedStandardStream::stderr(colour(io::stderr().is_terminal()));
    let mut messages = Messages { format, out, sarif: Sarif::default() };
    messages.list(diagnostics)?;
    messages.finish()
}

fn colour(is_terminal: bool) -> ColorChoice {
    if is_terminal { ColorChoice::Auto } else { ColorChoice::Never }
}

impl Messages {
    pub fn to_stdout(format: MessageFormat) -> Messages {
        let out = BufferedStandardStream::stdout(colour(io::stdout().is_terminal()));
        Messages { format, out, sarif: Sarif::default() }
    }

    pub fn report(&mut self, report: &Report) -> Outcome {
        self.list(report.diagnostics.iter()).map(|()| report.is_success())
    }

    fn list<'a>(&mut self, diagnostics: impl Iterator<Item = &'a Diagnostic>) -> io::Result<()> {
        for diagnostic in diagnostics {
            match self.format {
                MessageFormat::Human => diagnostic.write_for_people(&mut self.out)?,
                MessageFormat::Short => writeln!(self.out, "{diagnostic}")?,
                MessageFormat::Json => writeln!(self.out, "{}", diagnostic.to_json())?,
                MessageFormat::Sarif => self.sarif.add(diagnostic),
            }
        }
        self.out.flush()
    }

    pub fn finish(mut self) -> io::Result<()> {
        if self.format == MessageFormat::Sarif {
            writeln!(self.out, "{:#}", self.sarif.into_json())?;
        }
        self.out.flush()
    }
}
