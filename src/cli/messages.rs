//! Writes a report's diagnostics in the chosen format.

use std::io::{self, IsTerminal, Write};

use codespan_reporting::term::termcolor::{BufferedStandardStream, ColorChoice};

use super::Outcome;
use super::args::MessageFormat;
use crate::Report;

pub fn to_stderr(report: &Report, format: MessageFormat) -> Outcome {
    write(report, format, BufferedStandardStream::stderr(colour(io::stderr().is_terminal())))
}

pub fn to_stdout(report: &Report, format: MessageFormat) -> Outcome {
    write(report, format, BufferedStandardStream::stdout(colour(io::stdout().is_terminal())))
}

fn colour(is_terminal: bool) -> ColorChoice {
    if is_terminal { ColorChoice::Auto } else { ColorChoice::Never }
}

fn write(report: &Report, format: MessageFormat, mut out: BufferedStandardStream) -> Outcome {
    for diagnostic in &report.diagnostics {
        match format {
            MessageFormat::Human => diagnostic.write_for_people(&mut out)?,
            MessageFormat::Short => writeln!(out, "{diagnostic}")?,
            MessageFormat::Json => writeln!(out, "{}", diagnostic.to_json())?,
        }
    }
    out.flush()?;
    Ok(report.is_success())
}
