//! Applies the fixes of a job's findings, until none is left.

use std::io;

use super::{Request, examine};
use crate::diagnostic::Edit;
use crate::job::{Job, Options};

/// One fix can uncover another, and each pass sees a bounded number of findings.
const MOST_PASSES: usize = 64;

pub struct Fixed {
    pub bytes: Vec<u8>,
    pub count: usize,
}

/// `open` makes a job of the bytes, with whatever it includes. Guesses are applied only if `guesses` is set.
pub fn fix(
    mut bytes: Vec<u8>,
    open: &dyn Fn(&[u8]) -> io::Result<Job<'_>>,
    options: &Options,
    request: &Request,
    guesses: bool,
) -> io::Result<Fixed> {
    let (request, mut options, mut count) =
        (Request { every_place: true, to: None, ..request.clone() }, options.clone(), 0);
    for _ in 0..MOST_PASSES {
        let job = open(&bytes)?;
        let own = job.start().file_index();
        let report = examine(job, &options, &request)?;
        options.from = report.dialect;
        let found = report.diagnostics.into_iter().filter(|found| found.span.file_index() == own);
        let fixes = found.filter_map(|found| found.fix).filter(|fix| fix.is_safe || guesses);
        let (edited, applied) = apply(&bytes, fixes.map(|fix| fix.edit).collect());
        if edited == bytes {
            break;
        }
        (bytes, count) = (edited, count + applied);
    }
    Ok(Fixed { bytes, count })
}

/// An edit that touches an earlier one waits for the next pass.
fn apply(bytes: &[u8], mut edits: Vec<Edit>) -> (Vec<u8>, usize) {
    edits.sort_by_key(|edit| edit.bytes.start);
    let (mut edited, mut done, mut applied) = (Vec::with_capacity(bytes.len()), 0, 0);
    for Edit { bytes: range, new } in edits {
        let Some(kept) = bytes.get(done..range.start as usize).filter(|kept| applied == 0 || !kept.is_empty()) else {
            continue;
        };
        edited.extend(kept.iter().chain(&new));
        (done, applied) = (range.end as usize, applied + 1);
    }
    edited.extend(bytes.get(done..).unwrap_or_default());
    (edited, applied)
}
