//! `labelconv lint` and `labelconv explain`.

use std::io::{self, Read, Write};
use std::path::Path;

use similar::TextDiff;

use super::Outcome;
use super::args::{Explain, Lint};
use super::messages::Messages;
use crate::config::{Finder, Settings};
use crate::files::{self, Draft};
use crate::lint::{self, RULES, Rule};
use crate::source::notation::visible;
use crate::{Job, Options};

struct Run<'a> {
    args: &'a Lint,
    flags: Settings,
    finder: Finder,
    messages: Messages,
}

pub fn lint(args: &Lint) -> Outcome {
    let mut flags = args.reading.settings();
    (flags.options.to_dpi, flags.options.freeze_clock) = (args.to_dpi, args.freeze_clock);
    (flags.lint.to, flags.lint.head_width) = (args.to, args.head_width.map(|width| width.0));
    args.level.iter().for_each(|levels| flags.lint.levels.add(levels));
    let (finder, messages) = (args.reading.common.finder()?, Messages::to_stdout(args.reading.common.message_format));
    let mut run = Run { args, flags, finder, messages };
    let (mut passed, mut failures) = (true, Vec::new());
    for named in &args.paths {
        for path in files::beneath(named) {
            match path.and_then(|path| run.file(&path, path == *named)) {
                Ok(sound) => passed &= sound,
                Err(error) if error.kind() == io::ErrorKind::BrokenPipe => return Err(error),
                Err(error) => failures.push(error.to_string()),
            }
        }
    }
    run.messages.finish()?;
    // A fault in `labelconv.toml` is met once for each job.
    failures.dedup();
    let Some(last) = failures.pop() else { return Ok(passed) };
    failures.iter().try_for_each(|failure| writeln!(io::stderr(), "error: {}", visible(failure)))?;
    Err(io::Error::other(last))
}

impl Run<'_> {
    /// A folder holds other things beside jobs, so only a file that was named must be one.
    fn file(&mut self, path: &Path, was_named: bool) -> Outcome {
        let settings = self.finder.settings(path)?.overlaid(&self.flags);
        if !was_named && (settings.is_ignored || files::is_document(path)) {
            return Ok(true);
        }
        if self.args.diff {
            return self.show_fixes(path, &settings);
        } else if self.args.fix {
            self.fix(path, &settings)?;
        }
        let report = lint::examine(files::open(Some(path), &settings.include)?, &settings.options, &settings.lint)?;
        if report.dialect.is_none() && !was_named {
            writeln!(io::stderr(), "skipped {}: its dialect could not be told", files::shown(path))?;
            return Ok(true);
        }
        self.messages.report(&report)
    }

    fn fixed(&self, path: &Path, settings: &Settings) -> io::Result<(Vec<u8>, lint::fix::Fixed)> {
        let mut before = Vec::new();
        match files::is_standard(path) {
            true => io::stdin().read_to_end(&mut before),
            false => std::fs::File::open(path).and_then(|mut file| file.read_to_end(&mut before)),
        }
        .map_err(files::about(path))?;
        let Settings { options, include, lint, .. } = settings;
        let fixed = lint::fix::fix(
            before.clone(),
            &|bytes| files::after(Job::from_bytes("", bytes), include),
            options,
            lint,
            self.args.unsafe_fixes,
        )?;
        Ok((before, fixed))
    }

    fn fix(&self, path: &Path, settings: &Settings) -> io::Result<()> {
        if !path.metadata().is_ok_and(|found| found.is_file()) {
            let message = format!("{}: `--fix` needs a file that it can rewrite", path.display());
            return Err(io::Error::other(message));
        }
        let (_, fixed) = self.fixed(path, settings)?;
        if fixed.count == 0 {
            return Ok(());
        }
        let mut draft = Draft::new(path)?;
        draft.write_all(&fixed.bytes)?;
        draft.commit()?;
        writeln!(io::stderr(), "fixed {} in {}", fixed.count, files::shown(path))
    }

    /// In readable notation, since a job's own bytes would garble a terminal.
    fn show_fixes(&self, path: &Path, settings: &Settings) -> Outcome {
        let (before, fixed) = self.fixed(path, settings)?;
        if fixed.count > 0 {
            let [old, new] = [before, fixed.bytes].map(|bytes| readable(&bytes, &settings.options));
            let (old, new, name) = (old?, new?, files::shown(path));
            write!(io::stdout(), "{}", TextDiff::from_lines(&old, &new).unified_diff().header(&name, &name))?;
        }
        Ok(fixed.count == 0)
    }
}

fn readable(bytes: &[u8], options: &Options) -> io::Result<String> {
    let mut text = Vec::new();
    crate::convert::reformat(Job::from_bytes("", bytes), true, options, &mut text)?;
    Ok(String::from_utf8_lossy(&text).lines().map(|line| visible(line) + "\n").collect())
}

pub fn explain(args: &Explain) -> Outcome {
    let mut out = io::stdout().lock();
    match &args.code {
        Some(name) => {
            write!(out, "{}", Rule::named(name).ok_or_else(|| io::Error::other(Rule::no_such(name)))?.page())?
        }
        None => RULES.iter().try_for_each(|rule| writeln!(out, "{:<24}{}", rule.code.name(), rule.summary))?,
    }
    Ok(true)
}
