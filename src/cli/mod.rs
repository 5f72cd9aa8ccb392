//! The command line. All file and terminal I/O is here.

mod args;
mod convert;
mod diff;
mod inspect;
mod lint;
mod manual;
mod messages;
mod migrate;
mod render;
mod serve;

use std::io::{self, Write};
use std::process::ExitCode;

use clap::Parser;

use args::{Cli, Command};

use crate::Dialect;
use crate::source::notation::visible;

/// Whether the job passed. An `Err` means that the command could not run.
type Outcome = io::Result<bool>;

/// Runs the program on the process's own arguments.
pub fn main() -> ExitCode {
    let cli = Cli::parse();
    let outcome = match cli.command.unwrap_or(Command::Convert(cli.convert)) {
        Command::Convert(args) => convert::convert(&args),
        Command::Render(args) => render::render(&args),
        Command::Inspect(args) => inspect::inspect(&args),
        Command::Lint(args) => lint::lint(&args),
        Command::Explain(args) => lint::explain(&args),
        Command::Diff(args) => diff::diff(&args),
        Command::Migrate(args) => migrate::migrate(&args),
        Command::Serve(args) => serve::serve(&args),
        Command::Fmt(args) => convert::fmt(&args),
        Command::Lsp { .. } => crate::lsp::serve(),
        Command::Dialects => dialects(),
        Command::Completions { shell } => manual::completions(shell),
        Command::Man => manual::man(),
    };
    match outcome {
        Ok(true) => ExitCode::SUCCESS,
        Ok(false) => ExitCode::from(1),
        Err(error) => {
            // Whoever closed the pipe has seen enough, and needs no message.
            if error.kind() != io::ErrorKind::BrokenPipe {
                let _ = writeln!(io::stderr(), "error: {}", visible(&error.to_string()));
            }
            ExitCode::from(2)
        }
    }
}

fn dialects() -> Outcome {
    let mut out = io::stdout().lock();
    for dialect in Dialect::all() {
        writeln!(out, "{:<12}{:>3} dpi  {}", dialect.name(), dialect.0.dpi, dialect.description())?;
    }
    Ok(true)
}
