//! The queue: records in files, each named by the position of its first.

use std::fs::{self, File};
use std::io::{self, BufReader, BufWriter, Write};
use std::path::PathBuf;

use super::record::{Content, FRAME, Next, Record};
use super::{Progress, QUEUE, Spool, Waiting, damaged, sync_name};
use crate::files::about;

/// A file takes no more records once it has so many bytes. Each start replays at most one file of what was sent.
const LARGEST_FILE: u64 = 256 << 10;
const SMALLEST_FILE: u64 = 1 << 10;

fn path_of(spool: &Spool, position: u64) -> PathBuf {
    spool.folder.join(QUEUE).join(format!("{position:020}"))
}

fn starts(spool: &Spool) -> io::Result<Vec<u64>> {
    let folder = spool.folder.join(QUEUE);
    let entries = fs::read_dir(&folder).and_then(Iterator::collect::<io::Result<Vec<_>>>).map_err(about(&folder))?;
    Ok(entries.iter().filter_map(|entry| entry.file_name().to_str()?.parse().ok()).collect())
}

pub fn remove_before(spool: &Spool, end: u64) -> io::Result<()> {
    let mut sent = starts(spool)?.into_iter().filter(|&start| start < end).map(|start| path_of(spool, start));
    sent.try_for_each(|path| fs::remove_file(&path).map_err(about(&path)))
}

/// Reads the queue in order.
pub struct Follower<'a> {
    spool: &'a Spool,
    file: Option<BufReader<File>>,
    /// Of the present file, and of the next record.
    pub start: u64,
    pub position: u64,
}

impl<'a> Follower<'a> {
    /// A file starts at `position`.
    pub fn new(spool: &'a Spool, position: u64) -> Follower<'a> {
        Follower { spool, file: None, start: position, position }
    }

    /// The next record, which the caller knows to be there.
    pub fn next(&mut self) -> io::Result<Record> {
        self.try_next()?.ok_or_else(|| damaged(&path_of(self.spool, self.start)))
    }

    fn try_next(&mut self) -> io::Result<Option<Record>> {
        let next = self.file.as_mut().map_or(Ok(Next::EndOfFile), Record::read);
        match next.map_err(|error| about(&path_of(self.spool, self.start))(error))? {
            Next::Record(record, length) if record.position == self.position => {
                self.position += length;
                Ok(Some(record))
            }
            Next::EndOfFile if self.file.is_none() || self.start < self.position => {
                let path = path_of(self.spool, self.position);
                if !path.exists() {
                    return Ok(None);
                }
                (self.file, self.start) =
                    (Some(BufReader::new(File::open(&path).map_err(about(&path))?)), self.position);
                self.try_next()
            }
            _ => Ok(None),
        }
    }
}

/// Adds to the queue.
pub struct Appender<'a> {
    spool: &'a Spool,
    file: BufWriter<File>,
    /// Of the present file, and of the next record.
    start: u64,
    pub position: u64,
    /// What has been added since the last `sync`, if anything: so many labels.
    unsynced: Option<u64>,
    is_limited: bool,
}

impl<'a> Appender<'a> {
    /// Shows each record of the queue from `start`, and is told how many labels it prints.
    /// What a crash left of a last record is cut off; its host was never told that it had arrived.
    pub fn open(spool: &'a Spool, start: u64, mut labels_of: impl FnMut(&Record) -> u64) -> io::Result<Appender<'a>> {
        remove_before(spool, start)?;
        let (sent, mut follower, mut labels) = (Progress::load(spool)?, Follower::new(spool, start), 0_u64);
        while let Some(record) = follower.try_next()? {
            labels =
                labels.saturating_add(labels_of(&record).saturating_mul((record.position >= sent.position).into()));
        }
        let Follower { start, position, .. } = follower;
        let path = path_of(spool, start);
        if sent.position > position || starts(spool)?.iter().any(|&later| later > start) || hides_records(&follower)? {
            return Err(damaged(&path));
        }
        let file = File::options().create(true).append(true).open(&path).map_err(about(&path))?;
        file.set_len(position - start)
            .and_then(|()| file.sync_all())
            .and_then(|()| sync_name(&path))
            .map_err(about(&path))?;
        *spool.waiting() = Waiting { start: sent.position, end: position, labels: labels.saturating_sub(sent.done) };
        Ok(Appender { spool, file: BufWriter::new(file), start, position, unsynced: None, is_limited: true })
    }

    pub fn is_full(&self) -> bool {
        self.is_limited && self.position.saturating_sub(self.spool.waiting().start) >= self.spool.most_bytes
    }

    pub fn lift_limit(&mut self) {
        self.is_limited = false;
    }

    pub fn unsynced_labels(&self) -> u64 {
        self.unsynced.unwrap_or(0)
    }

    pub fn append(&mut self, record: &Record, labels: u64) -> io::Result<()> {
        if self.position - self.start >= (self.spool.most_bytes / 4).clamp(SMALLEST_FILE, LARGEST_FILE) {
            self.sync()?;
            let path = path_of(self.spool, self.position);
            let file =
                File::create_new(&path).and_then(|file| sync_name(&path).map(|()| file)).map_err(about(&path))?;
            (self.file, self.start) = (BufWriter::new(file), self.position);
        }
        self.position += record.write(&mut self.file).map_err(|error| self.failure(error))?;
        self.unsynced = Some(self.unsynced_labels().saturating_add(labels));
        Ok(())
    }

    /// The record that is appended next.
    pub fn record(&self, content: Content) -> Record {
        Record { position: self.position, content }
    }

    /// Puts what was appended on disk. Only then may it be sent, or its host be answered.
    pub fn sync(&mut self) -> io::Result<()> {
        let Some(labels) = self.unsynced.take() else { return Ok(()) };
        self.file.flush().and_then(|()| self.file.get_ref().sync_data()).map_err(|error| self.failure(error))?;
        let mut waiting = self.spool.waiting();
        (waiting.end, waiting.labels) = (self.position, waiting.labels.saturating_add(labels));
        self.spool.grown.notify_all();
        Ok(())
    }

    fn failure(&self, error: io::Error) -> io::Error {
        about(&path_of(self.spool, self.start))(error)
    }
}

/// Whether a sound record lies beyond the place where reading stopped, which is then damage and no torn end.
fn hides_records(follower: &Follower<'_>) -> io::Result<bool> {
    let path = path_of(follower.spool, follower.start);
    let bytes = if path.exists() { fs::read(&path).map_err(about(&path))? } else { Vec::new() };
    let stop = (follower.position - follower.start) as usize;
    Ok((stop + FRAME..bytes.len()).any(|at| {
        let mut rest = bytes.get(at..).unwrap_or_default();
        rest.get(1..9) == Some(&(follower.start + at as u64).to_le_bytes())
            && matches!(Record::read(&mut rest), Ok(Next::Record(..)))
    }))
}
