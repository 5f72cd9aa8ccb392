//! Files that take their place only once they are whole. An error or a signal leaves nothing of them.

use std::collections::BTreeSet;
use std::fs::{self, File};
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard, Once, PoisonError};

use tempfile::TempPath;

use super::about;

/// The drafts that are on disk.
fn unfinished() -> MutexGuard<'static, BTreeSet<PathBuf>> {
    static PATHS: Mutex<BTreeSet<PathBuf>> = Mutex::new(BTreeSet::new());
    PATHS.lock().unwrap_or_else(PoisonError::into_inner)
}

#[cfg(unix)]
fn sweep_on_signals() -> io::Result<()> {
    use signal_hook::consts::{SIGINT, SIGTERM};
    use signal_hook::iterator::Signals;

    let (hand_over, handed) = std::sync::mpsc::sync_channel::<Signals>(1);
    // The thread comes first, so that the signals keep their default if it cannot start.
    std::thread::Builder::new().spawn(move || {
        if let Some(signal) = handed.recv().ok().and_then(|mut signals| signals.forever().next()) {
            // The lock is held to the end, so that no other draft can start.
            let paths = unfinished();
            paths.iter().for_each(|path| drop(fs::remove_file(path)));
            let _ = signal_hook::low_level::emulate_default_handler(signal);
        }
    })?;
    hand_over.send(Signals::new([SIGINT, SIGTERM])?).map_err(io::Error::other)
}

#[cfg(not(unix))]
fn sweep_on_signals() -> io::Result<()> {
    Ok(())
}

/// Writes a small file as the program's last act. A signal waits for it, which costs less than a thread that sweeps.
#[cfg(unix)]
pub fn write_last(path: &Path, bytes: &[u8]) -> io::Result<()> {
    use signal_hook::consts::{SIGINT, SIGTERM};
    use signal_hook::iterator::Signals;

    let mut signals = Signals::new([SIGINT, SIGTERM])?;
    let written = Draft::unswept(path)?.fill(bytes).and_then(Draft::commit);
    signals.pending().try_for_each(signal_hook::low_level::emulate_default_handler).and(written)
}

#[cfg(not(unix))]
pub fn write_last(path: &Path, bytes: &[u8]) -> io::Result<()> {
    Draft::new(path)?.fill(bytes)?.commit()
}

pub struct Draft {
    file: BufWriter<File>,
    closed: Closed,
    path: PathBuf,
}

/// A draft that is written, and holds no file open while it waits.
pub struct Closed(Option<TempPath>);

impl Draft {
    pub fn new(path: &Path) -> io::Result<Draft> {
        static SWEEPER: Once = Once::new();
        SWEEPER.call_once(|| drop(sweep_on_signals()));
        Draft::unswept(path)
    }

    fn unswept(path: &Path) -> io::Result<Draft> {
        // A link is followed, so that its target is replaced rather than the link.
        let real = fs::canonicalize(path).unwrap_or_else(|_| path.to_owned());
        let folder = real.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
        // Opened as any new file is, so that it gets the usual permissions, not those of a private temporary one.
        let create = |path: &Path| File::options().write(true).create_new(true).open(path);
        let mut paths = unfinished();
        let made = tempfile::Builder::new().prefix(".labelconv").make_in(folder, create).map_err(about(path))?;
        let (file, temporary) = made.into_parts();
        paths.insert(temporary.to_path_buf());
        drop(paths);
        let closed = Closed(Some(temporary));
        if let Ok(earlier) = fs::metadata(&real) {
            file.set_permissions(earlier.permissions()).map_err(about(path))?;
        }
        Ok(Draft { file: BufWriter::new(file), closed, path: real })
    }

    pub fn fill(mut self, bytes: &[u8]) -> io::Result<Draft> {
        self.write_all(bytes).map(|()| self)
    }

    pub fn close(mut self) -> io::Result<Closed> {
        self.flush().map(|()| self.closed)
    }

    pub fn commit(self) -> io::Result<()> {
        let path = self.path.clone();
        self.close()?.commit(&path)
    }
}

impl Write for Draft {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.file.write(bytes).map_err(about(&self.path))
    }

    fn flush(&mut self) -> io::Result<()> {
        self.file.flush().map_err(about(&self.path))
    }
}

impl Closed {
    pub fn commit(mut self, path: &Path) -> io::Result<()> {
        let Some(temporary) = self.0.take() else { return Ok(()) };
        let mut paths = unfinished();
        paths.remove(&*temporary);
        temporary.persist(path).map_err(|error| about(path)(error.error))
    }
}

impl Drop for Closed {
    fn drop(&mut self) {
        if let Some(temporary) = self.0.take() {
            let mut paths = unfinished();
            paths.remove(&*temporary);
            drop(temporary);
        }
    }
}
