//! Opens jobs, and writes outputs whole or not at all.

mod draft;

use std::fs::{self, File};
use std::io::{self, BufWriter, IsTerminal, Read, Seek, Write};
use std::path::{Path, PathBuf};

use tempfile::SpooledTempFile;
use walkdir::WalkDir;

pub use draft::{Closed, Draft, write_last};

use crate::source::Conventions;
use crate::source::notation::{ReadableWriter, visible};
use crate::{Job, progress};

/// What cannot rewind, or must wait, moves from memory to a temporary file past this size.
const IN_MEMORY: usize = 4 << 20;

/// Adds the path to an error, which the system's own message leaves out.
pub fn about(path: &Path) -> impl Fn(io::Error) -> io::Error + '_ {
    move |error| io::Error::new(error.kind(), format!("{}: {error}", path.display()))
}

pub fn shown(path: &Path) -> String {
    visible(&path.display().to_string())
}

/// The files in a folder and beneath it, in order, without hidden ones and the configuration; or `path` itself.
pub fn beneath(path: &Path) -> Vec<io::Result<PathBuf>> {
    if !path.is_dir() {
        return vec![Ok(path.to_owned())];
    }
    let is_shown = |entry: &walkdir::DirEntry| {
        entry.depth() == 0
            || !(entry.file_name().as_encoded_bytes().starts_with(b".")
                || entry.file_name() == crate::config::FILE_NAME)
    };
    let entries = WalkDir::new(path).sort_by_file_name().into_iter().filter_entry(is_shown);
    let paths = entries.map(|entry| Ok(entry?.into_path()));
    paths.filter(|path| path.as_ref().ok().is_none_or(|path| path.is_file())).collect()
}

/// Whether its name says that a file is a document or a picture, which may quote commands without being a job.
pub fn is_document(path: &Path) -> bool {
    const EXTENSIONS: &str = "bmp css csv htm html ico ini js json log md py sh svg toml tsv xml yaml yml";
    path.extension().is_some_and(|own| EXTENSIONS.split(' ').any(|known| own.eq_ignore_ascii_case(known)))
}

pub fn is_standard(path: &Path) -> bool {
    path.as_os_str() == "-"
}

pub fn open(path: Option<&Path>, includes: &[PathBuf]) -> io::Result<Job<'static>> {
    after(open_one(path.unwrap_or(Path::new("-")))?, includes)
}

pub fn after<'a>(job: Job<'a>, includes: &[PathBuf]) -> io::Result<Job<'a>> {
    includes.iter().rev().try_fold(job, |job, earlier| Ok(job.after(open_one(earlier)?)))
}

fn open_one(path: &Path) -> io::Result<Job<'static>> {
    if is_standard(path) {
        return Ok(Job::new("<stdin>", spooled(io::stdin().lock())?));
    }
    let name = path.display().to_string();
    let file = File::open(path).map_err(about(path))?;
    Ok(if file.metadata()?.is_file() {
        Job::new(name, progress::reading(file)?)
    } else {
        Job::new(name, spooled(file).map_err(about(path))?)
    })
}

pub fn scratch() -> SpooledTempFile {
    SpooledTempFile::new(IN_MEMORY)
}

fn spooled(mut stream: impl Read) -> io::Result<SpooledTempFile> {
    let mut spool = scratch();
    io::copy(&mut stream, &mut spool)?;
    Ok(spool)
}

/// Where a job's bytes go. Nothing gets there until `commit`, so a refused job sends nothing to a printer.
pub enum Destination {
    File(Draft),
    /// Standard output, or a device or pipe, which cannot be replaced.
    Stream(BufWriter<SpooledTempFile>, Option<PathBuf>),
}

impl Destination {
    pub fn new(path: Option<&Path>) -> io::Result<Destination> {
        Ok(match path.filter(|path| !is_standard(path)) {
            Some(path) if fs::metadata(path).ok().is_none_or(|found| found.is_file()) => {
                Destination::File(Draft::new(path)?)
            }
            path => Destination::Stream(BufWriter::new(scratch()), path.map(Path::to_owned)),
        })
    }

    pub fn writer(&mut self) -> &mut dyn Write {
        match self {
            Destination::File(draft) => draft,
            Destination::Stream(spool, _) => spool,
        }
    }

    /// `raw` tells how to spell the bytes if standard output is a terminal; `None` if they are text already.
    pub fn commit(self, raw: Option<Conventions>) -> io::Result<()> {
        let (spool, path) = match self {
            Destination::File(draft) => return draft.commit(),
            Destination::Stream(spool, path) => (spool, path),
        };
        let mut spool = spool.into_inner().map_err(io::IntoInnerError::into_error)?;
        spool.rewind()?;
        let mut stdout = io::stdout().lock();
        match (path, raw) {
            (Some(path), _) => File::options()
                .write(true)
                .open(&path)
                .and_then(|mut device| io::copy(&mut spool, &mut device))
                .map(drop)
                .map_err(about(&path)),
            (None, Some(conventions)) if stdout.is_terminal() => {
                let mut readable = ReadableWriter::new(stdout, conventions);
                io::copy(&mut spool, &mut readable).and_then(|_| readable.finish())
            }
            (None, _) => io::copy(&mut spool, &mut stdout)
                .and_then(|_| stdout.flush())
                .map_err(about(Path::new("standard output"))),
        }
    }
}
