//! The folder that holds the queue, how much of it is sent, and the old printer's memory.

mod progress;
mod queue;
mod record;
mod refused;

use std::fs::{self, File, TryLockError};
use std::io::{self, BufReader, BufWriter, Write};
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Condvar, Mutex, MutexGuard, PoisonError};

pub use progress::{Bookmark, Progress};
pub use queue::{Appender, Follower};
use record::Next;
pub use record::{Content, Record};
use refused::Refused;

use super::TICK;
use crate::Dialect;
use crate::files::about;

const VERSION: &str = "1";
const SIGNATURE: &str = "labelconv spool ";
const FORMAT: &str = "format";
const LOCK: &str = "lock";
const MEMORY: &str = "memory";
const QUEUE: &str = "queue";
const DRAFT: &str = ".draft";

pub struct Spool {
    folder: PathBuf,
    most_bytes: u64,
    /// The system lets go of it however the process ends.
    _lock: File,
    waiting: Mutex<Waiting>,
    grown: Condvar,
    refused: Mutex<Refused>,
    pub stop: Arc<AtomicBool>,
}

/// The part of the queue that is on disk and not yet sent.
#[derive(Default)]
struct Waiting {
    start: u64,
    end: u64,
    labels: u64,
}

impl Spool {
    pub fn open(folder: &Path, dialect: Dialect, most_bytes: u64) -> io::Result<Spool> {
        let refusal = |why: String| about(folder)(io::Error::other(why));
        fs::create_dir_all(folder).map_err(about(folder))?;
        let format = folder.join(FORMAT);
        let is_foreign = |entry: fs::DirEntry| ![LOCK, DRAFT, "lost+found"].iter().any(|own| entry.file_name() == *own);
        if !format.exists() && fs::read_dir(folder).map_err(about(folder))?.flatten().any(is_foreign) {
            return Err(refusal("this folder is not a spool, and is not empty".into()));
        }
        let lock = File::create(folder.join(LOCK)).map_err(about(folder))?;
        lock.try_lock().map_err(|error| match error {
            TryLockError::WouldBlock => refusal("another process is using this spool".into()),
            TryLockError::Error(error) => about(folder)(error),
        })?;
        if !format.exists() {
            replace(&format, |out| write!(out, "{SIGNATURE}{VERSION}\n{dialect}\n"))?;
        }
        let text = fs::read_to_string(&format).map_err(about(&format))?;
        let mut lines = text.lines();
        match (lines.next().and_then(|line| line.strip_prefix(SIGNATURE)), lines.next()) {
            (Some(VERSION), Some(own)) if own == dialect.name() => {}
            (Some(VERSION), Some(own)) => return Err(refusal(format!("this spool holds {own}, not {dialect}"))),
            (Some(VERSION) | None, _) => return Err(damaged(&format)),
            (Some(version), _) => {
                return Err(refusal(format!(
                    "this spool has version {version}; this labelconv reads version {VERSION}"
                )));
            }
        }
        fs::create_dir_all(folder.join(QUEUE)).map_err(about(folder))?;
        Ok(Spool {
            folder: folder.to_owned(),
            most_bytes,
            _lock: lock,
            waiting: Mutex::default(),
            grown: Condvar::new(),
            refused: Mutex::new(Refused::open(folder, dialect, most_bytes)?),
            stop: Arc::default(),
        })
    }

    /// Shows each record of the memory, and returns the position at which the queue goes on from them.
    pub fn recall(&self, mut each: impl FnMut(&Record)) -> io::Result<u64> {
        let path = self.folder.join(MEMORY);
        let mut file = match File::open(&path) {
            Err(error) if error.kind() == io::ErrorKind::NotFound => return Ok(0),
            file => BufReader::new(file.map_err(about(&path))?),
        };
        let mut end = None;
        loop {
            match Record::read(&mut file).map_err(about(&path))? {
                Next::Record(record, _) => {
                    end = matches!(record.content, Content::Counts(_)).then_some(record.position);
                    each(&record);
                }
                Next::EndOfFile => return end.ok_or_else(|| damaged(&path)),
                Next::Torn => return Err(damaged(&path)),
            }
        }
    }

    /// Lets `records` stand for the queue before `end`, where one of its files starts.
    pub fn remember<'a>(&self, mut records: impl Iterator<Item = &'a Record>, end: u64) -> io::Result<()> {
        replace(&self.folder.join(MEMORY), |out| records.try_for_each(|record| record.write(out).map(drop)))?;
        queue::remove_before(self, end)
    }

    /// Keeps bytes that cannot be printed, with the reasons. Returns the path of the bytes.
    pub fn set_aside(&self, name: &str, bytes: &[u8], reasons: &[u8]) -> io::Result<PathBuf> {
        self.refused.lock().unwrap_or_else(PoisonError::into_inner).keep(name, bytes, reasons)
    }

    fn waiting(&self) -> MutexGuard<'_, Waiting> {
        self.waiting.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub fn labels_waiting(&self) -> u64 {
        self.waiting().labels
    }

    /// Waits until the queue goes on past `position`. False if it is time to stop.
    pub fn wait_past(&self, position: u64) -> bool {
        let mut waiting = self.waiting();
        while waiting.end <= position && !self.is_stopping() {
            waiting = self.grown.wait_timeout(waiting, TICK * 10).unwrap_or_else(PoisonError::into_inner).0;
        }
        !self.is_stopping()
    }

    /// Says that all before `position` is done with, and so many more labels.
    pub fn pass(&self, position: u64, labels: u64) {
        let mut waiting = self.waiting();
        waiting.start = waiting.start.max(position);
        waiting.labels = if waiting.start >= waiting.end { 0 } else { waiting.labels.saturating_sub(labels) };
    }

    pub fn is_stopping(&self) -> bool {
        self.stop.load(Ordering::Relaxed)
    }

    pub fn ask_to_stop(&self) {
        self.stop.store(true, Ordering::Relaxed);
        self.grown.notify_all();
    }
}

fn damaged(path: &Path) -> io::Error {
    about(path)(io::Error::new(io::ErrorKind::InvalidData, "this file of the spool is damaged or missing"))
}

/// Writes a file so that a power cut leaves either the old one or the new.
pub fn replace(path: &Path, write: impl FnOnce(&mut BufWriter<File>) -> io::Result<()>) -> io::Result<()> {
    let draft = path.with_file_name(DRAFT);
    let written = File::create(&draft).map(BufWriter::new).and_then(|mut out| {
        write(&mut out)?;
        out.into_inner()?.sync_all()?;
        fs::rename(&draft, path)
    });
    written.and_then(|()| sync_name(path)).map_err(about(path))
}

/// Puts a file's entry in its folder on disk, where the system has a way to.
fn sync_name(path: &Path) -> io::Result<()> {
    match path.parent().filter(|folder| cfg!(unix) && folder.is_dir()) {
        Some(folder) => File::open(folder)?.sync_all(),
        None => Ok(()),
    }
}
