//! Whole jobs: the files, the options, and the replay that every command is built on.

mod check;
mod detect;
mod named;
mod options;
mod printed;
mod relay;
mod replay;
mod steps;
mod values;

use std::io::{Cursor, Read, Seek};

pub use check::prepare;
pub use options::Options;
pub use printed::{Printed, each_label};
pub use relay::{Outlet, Relay};
pub use replay::{Flow, Replay};
pub use steps::Steps;
pub use values::{BoxWidths, Clock, Distance, Dpi, LabelSize, Offset, Pins, Rotation};

use crate::diagnostic::{Diagnostic, Severity};
use crate::dialect::Dialect;
use crate::source::Input;

/// A print job: its bytes, and a name for messages.
pub struct Job<'a> {
    /// Earlier jobs come first, and the job itself last.
    files: Vec<File<'a>>,
}

struct File<'a> {
    name: String,
    input: Box<dyn Input + 'a>,
}

impl<'a> Job<'a> {
    /// A job that is read a little at a time, so that it may be of any length.
    pub fn new(name: impl Into<String>, input: impl Read + Seek + 'a) -> Job<'a> {
        let name = name.into();
        Job { files: vec![File { name: name.clone(), input: Box::new(named::Named { name, input }) }] }
    }

    /// A job that is already in memory.
    pub fn from_bytes(name: impl Into<String>, bytes: impl AsRef<[u8]> + 'a) -> Job<'a> {
        Job::new(name, Cursor::new(bytes))
    }

    /// This job on a printer that was first sent `earlier`, and so holds its logos and formats.
    /// What `earlier` prints is left out.
    #[must_use]
    pub fn after(mut self, mut earlier: Job<'a>) -> Job<'a> {
        earlier.files.append(&mut self.files);
        earlier
    }
}

/// What was found in a job.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Report {
    /// The dialect in which the job was read, unless it could not be told.
    pub dialect: Option<Dialect>,
    /// In the order of the job, with repeats folded.
    pub diagnostics: Vec<Diagnostic>,
    failing: Severity,
}

impl Report {
    /// False if there is an error, or a warning under [`Options::strict`].
    pub fn is_success(&self) -> bool {
        self.diagnostics.iter().all(|diagnostic| diagnostic.severity() < self.failing)
    }
}
