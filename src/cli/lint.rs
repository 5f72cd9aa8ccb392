//! `labelconv lint`.

use std::io::{self, Write};
use std::path::Path;

use walkdir::WalkDir;

use super::args::Lint;
use super::{Outcome, files, messages};
use crate::source::notation::visible;

pub fn lint(args: &Lint) -> Outcome {
    let (mut passed, mut unreadable) = (true, 0);
    let mut tally = |outcome: Outcome| match outcome {
        Ok(sound) => {
            passed &= sound;
            Ok(())
        }
        Err(error) if error.kind() == io::ErrorKind::BrokenPipe => Err(error),
        Err(error) => {
            unreadable += 1;
            writeln!(io::stderr(), "error: {}", visible(&error.to_string()))
        }
    };
    for path in &args.paths {
        if !path.is_dir() {
            tally(lint_file(path, args, true))?;
            continue;
        }
        let is_shown =
            |entry: &walkdir::DirEntry| entry.depth() == 0 || !entry.file_name().as_encoded_bytes().starts_with(b".");
        for entry in WalkDir::new(path).sort_by_file_name().into_iter().filter_entry(is_shown) {
            match entry {
                Ok(entry) if entry.path().is_file() => tally(lint_file(entry.path(), args, false))?,
                Ok(_) => {}
                Err(error) => tally(Err(error.into()))?,
            }
        }
    }
    if unreadable > 0 {
        Err(io::Error::other(format!("{unreadable} of the paths could not be read")))
    } else {
        Ok(passed)
    }
}

/// A folder holds other things beside jobs, so only a file that was named must be one.
fn lint_file(path: &Path, args: &Lint, was_named: bool) -> Outcome {
    let report = crate::lint(files::open(Some(path), &args.reading.include)?, &args.reading.options())?;
    if report.dialect.is_none() && !was_named {
        writeln!(io::stderr(), "skipped {}: its dialect could not be told", visible(&path.display().to_string()))?;
        return Ok(true);
    }
    messages::to_stdout(&report, args.reading.common.message_format)
}
