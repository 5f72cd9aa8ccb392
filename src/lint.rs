//! Reads a job only for what is wrong with it.

use std::io;

use crate::job::{Flow, Job, Options, Replay, Report};

/// Reports what is wrong with `job`.
///
/// # Errors
/// Only if the job cannot be read.
pub fn lint(job: Job<'_>, options: &Options) -> io::Result<Report> {
    let mut replay = Replay::new(job, options)?;
    replay.run(&mut |_, _, _| Ok(Flow::Continue))?;
    replay.into_report()
}
