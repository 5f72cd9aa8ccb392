//! How far the queue has been sent.

use std::fs::{self, File};
use std::io::{self, Seek, Write};
use std::path::PathBuf;

use super::record::{CRC, checked};
use super::{Spool, damaged, replace};
use crate::files::about;

const SENT: &str = "sent";

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Progress {
    /// Of the first record that is not wholly sent.
    pub position: u64,
    /// How many of that record's labels and device commands are.
    pub done: u64,
    /// How many jobs have ended, and the number of the last numbered file.
    pub jobs: u64,
    pub files: u64,
}

impl Progress {
    pub fn load(spool: &Spool) -> io::Result<Progress> {
        let path = spool.folder.join(SENT);
        let bytes = match fs::read(&path) {
            Err(error) if error.kind() == io::ErrorKind::NotFound => return Ok(Progress::default()),
            bytes => bytes.map_err(about(&path))?,
        };
        let Some((&[position, done, jobs, files], [])) = checked(&bytes).map(<[u8]>::as_chunks) else {
            return Err(damaged(&path));
        };
        let [position, done, jobs, files] = [position, done, jobs, files].map(u64::from_le_bytes);
        Ok(Progress { position, done, jobs, files })
    }

    fn bytes(self) -> Vec<u8> {
        let mut bytes = [self.position, self.done, self.jobs, self.files].map(u64::to_le_bytes).concat();
        bytes.extend(CRC.checksum(&bytes).to_le_bytes());
        bytes
    }
}

/// The progress and its file, which is small enough for a disk to overwrite whole or not at all.
pub struct Bookmark {
    pub progress: Progress,
    file: File,
    path: PathBuf,
}

impl Bookmark {
    pub fn open(spool: &Spool) -> io::Result<Bookmark> {
        let (progress, path) = (Progress::load(spool)?, spool.folder.join(SENT));
        if !path.exists() {
            replace(&path, |out| out.write_all(&progress.bytes()))?;
        }
        Ok(Bookmark { progress, file: File::options().write(true).open(&path).map_err(about(&path))?, path })
    }

    pub fn save(&mut self) -> io::Result<()> {
        let written = self.file.rewind().and_then(|()| self.file.write_all(&self.progress.bytes()));
        written.and_then(|()| self.file.sync_data()).map_err(about(&self.path))
    }
}
