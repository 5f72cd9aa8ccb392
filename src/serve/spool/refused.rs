//! What could not be printed, kept for a person to look at.

use std::collections::BTreeMap;
use std::fs;
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use super::replace;
use crate::Dialect;
use crate::files::about;

const FOLDER: &str = "refused";
const REASONS: &str = "txt";
/// The least that a pair of files takes on a disk.
const LEAST_BYTES: u64 = 8 << 10;

pub struct Refused {
    folder: PathBuf,
    dialect: Dialect,
    /// By name, which puts the oldest first.
    sizes: BTreeMap<String, u64>,
    bytes: u64,
    most_bytes: u64,
}

impl Refused {
    pub fn open(spool: &Path, dialect: Dialect, most_bytes: u64) -> io::Result<Refused> {
        let folder = spool.join(FOLDER);
        let entries = fs::create_dir_all(&folder).and_then(|()| fs::read_dir(&folder)).map_err(about(&folder))?;
        let size_of = |entry: fs::DirEntry| {
            let name = entry.file_name().to_str()?.strip_suffix(dialect.name())?.strip_suffix('.')?.to_owned();
            Some((name, entry.metadata().ok()?.len() + LEAST_BYTES))
        };
        let sizes: BTreeMap<_, _> = entries.flatten().filter_map(size_of).collect();
        Ok(Refused { bytes: sizes.values().sum(), folder, dialect, sizes, most_bytes })
    }

    /// The oldest make room for it, so that a host which sends nothing sound cannot fill the disk.
    pub fn keep(&mut self, name: &str, bytes: &[u8], reasons: &[u8]) -> io::Result<PathBuf> {
        let size = bytes.len() as u64 + LEAST_BYTES;
        self.bytes -= self.sizes.remove(name).unwrap_or(0);
        while self.bytes + size > self.most_bytes
            && let Some((oldest, size)) = self.sizes.pop_first()
        {
            self.bytes -= size;
            // Somebody may have dealt with them already.
            self.paths(&oldest).iter().for_each(|path| drop(fs::remove_file(path)));
        }
        let [job, notes] = self.paths(name);
        replace(&notes, |out| out.write_all(reasons))?;
        replace(&job, |out| out.write_all(bytes))?;
        self.sizes.insert(name.to_owned(), size);
        self.bytes += size;
        Ok(job)
    }

    fn paths(&self, name: &str) -> [PathBuf; 2] {
        [self.dialect.name(), REASONS].map(|extension| self.folder.join(format!("{name}.{extension}")))
    }
}
