//! Writes the diagnostics of reports in the chosen format.

use std::io::{self, IsTerminal, Write};

use codespan_reporting::term::termcolor::{BufferedStandardStream, ColorChoice};

use super::Outcome;
use super::args::MessageFormat;
use crate::Report;
use crate::lint::Sarif;

pub struct Messages {
    format: MessageFormat,
    out: BufferedStandardStream,
    /// One document holds all the reports, so it waits for the end.
    sarif: Sarif,
}

pub fn to_stderr(report: &Report, format: MessageFormat) -> Outcome {
    let out = BufferedStandardStream::stderr(colour(io::stderr().is_terminal()));
    let mut messages = Messages { format, out, sarif: Sarif::default() };
    let passed = messages.report(report)?;
    messages.finish().map(|()| passed)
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
        for diagnostic in &report.diagnostics {
            match self.format {
                MessageFormat::Human => diagnostic.write_for_people(&mut self.out)?,
                MessageFormat::Short => writeln!(self.out, "{diagnostic}")?,
                MessageFormat::Json => writeln!(self.out, "{}", diagnostic.to_json())?,
                MessageFormat::Sarif => self.sarif.add(diagnostic),
            }
        }
        self.out.flush()?;
        Ok(report.is_success())
    }

    pub fn finish(mut self) -> io::Result<()> {
        if self.format == MessageFormat::Sarif {
            writeln!(self.out, "{:#}", self.sarif.into_json())?;
        }
        self.out.flush()
    }
}
