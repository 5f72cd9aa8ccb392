//! Converts a folder of jobs, verifies each, and writes the evidence beside them.

mod links;
mod names;
mod one;
mod page;
mod report;

use std::collections::HashSet;
use std::path::{Path, PathBuf};
use std::{fs, io};

use rayon::prelude::*;

pub use report::{Migration, Status};

use crate::config::{Finder, Settings};
use crate::evaluate::SAMPLE_CLOCK;
use crate::files::{self, about};
use crate::job::Clock;
use crate::lint::Names;
use crate::{Dialect, Tolerance};

pub struct Plan<'a> {
    pub folder: &'a Path,
    pub out: &'a Path,
    pub to: Dialect,
    pub flags: Settings,
    pub tolerance: Tolerance,
}

/// One file of the folder.
struct Source {
    path: PathBuf,
    /// From the folder.
    relative: PathBuf,
    settings: Settings,
    survey: Survey,
    /// The other files whose logos and formats it needs, by their place in the list.
    providers: Vec<usize>,
    /// Whether another file defines one of those names too, in other bytes.
    doubts: Vec<String>,
    /// From the output folder.
    output: PathBuf,
}

enum Survey {
    Job(Dialect, Names),
    Skipped(String),
    Unreadable(String),
}

pub fn migrate(plan: &Plan<'_>, mut finder: Finder) -> io::Result<Migration> {
    let earlier = report::files_of_earlier_run(plan.out);
    let mut sources = Vec::new();
    for path in source_paths(plan, earlier.is_some())? {
        let (path, survey) = match path {
            Ok(path) => (path, Survey::Skipped(String::new())),
            Err(error) => (plan.folder.to_owned(), Survey::Unreadable(error.to_string())),
        };
        let mut settings = finder.settings(&path)?.overlaid(&plan.flags);
        // Previews at a fixed time keep the report the same from run to run.
        let now = settings.options.freeze_clock.then(|| settings.options.time());
        settings.options.clock.get_or_insert(Clock(now.unwrap_or(SAMPLE_CLOCK)));
        let relative = path.strip_prefix(plan.folder).unwrap_or(&path).to_owned();
        let (providers, doubts, output) = Default::default();
        sources.push(Source { path, relative, settings, survey, providers, doubts, output });
    }
    let progress = crate::progress::bar(2 * sources.len() as u64);
    sources.par_iter_mut().for_each(|source| {
        one::survey(source);
        progress.inc(1);
    });
    links::resolve(&mut sources);
    names::assign(&mut sources, plan.to);
    let protected = protect(plan, &sources)?;
    fs::create_dir_all(plan.out).map_err(about(plan.out))?;
    let entries = sources.par_iter().enumerate().map(|(index, source)| {
        let entry = one::convert(plan, &sources, source, index);
        progress.inc(1);
        entry
    });
    let migration = Migration::new(plan.to, entries.collect::<io::Result<_>>()?);
    progress.finish_and_clear();
    // The output of a file that is now refused must not be left to be taken for a sound one.
    let written: HashSet<_> = migration.files().collect();
    for stale in
        earlier.iter().flatten().filter(|name| !written.contains(name.as_str())).map(|name| plan.out.join(name))
    {
        if fs::canonicalize(&stale).is_ok_and(|real| !protected.contains(&real)) {
            fs::remove_file(&stale).map_err(about(&stale))?;
        }
    }
    migration.write(plan.out)?;
    Ok(migration)
}

/// An output folder within the source folder is passed over, if it holds nothing but an earlier run.
fn source_paths(plan: &Plan<'_>, has_earlier_run: bool) -> io::Result<Vec<io::Result<PathBuf>>> {
    let folder = fs::canonicalize(plan.folder).map_err(about(plan.folder))?;
    if !folder.is_dir() {
        return Err(io::Error::other(format!("{}: this is not a folder", plan.folder.display())));
    }
    let mut paths = files::beneath(plan.folder);
    let Some(inner) = fs::canonicalize(plan.out).ok().and_then(|out| Some(out.strip_prefix(&folder).ok()?.to_owned()))
    else {
        return Ok(paths);
    };
    let (count, out) = (paths.len(), plan.folder.join(&inner));
    paths.retain(|path| !path.as_ref().is_ok_and(|path| path.starts_with(&out)));
    if inner.as_os_str().is_empty() || (paths.len() < count && !has_earlier_run) {
        return Err(io::Error::other(format!(
            "{}: this folder holds sources; name another for the output",
            plan.out.display()
        )));
    }
    Ok(paths)
}

/// Refuses a plan that would write over a source, also through a link. Gives the sources' real paths.
fn protect(plan: &Plan<'_>, sources: &[Source]) -> io::Result<HashSet<PathBuf>> {
    let read = sources.iter().flat_map(|source| source.settings.include.iter().chain([&source.path]));
    let protected: HashSet<_> = read.filter_map(|path| fs::canonicalize(path).ok()).collect();
    let pictures = (0..sources.len()).flat_map(report::picture_names).map(PathBuf::from);
    let outputs =
        sources.iter().map(|source| source.output.clone()).chain(report::OWN_NAMES.map(PathBuf::from)).chain(pictures);
    match outputs
        .map(|name| plan.out.join(name))
        .find(|path| fs::canonicalize(path).is_ok_and(|real| protected.contains(&real)))
    {
        Some(path) => Err(io::Error::other(format!("{}: this is a source, and would be overwritten", path.display()))),
        None => Ok(protected),
    }
}
