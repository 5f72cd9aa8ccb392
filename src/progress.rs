//! Shows how far long work has got, on a terminal only. Each display clears itself when it is dropped.

use std::fs::File;
use std::io::{self, Read, Seek};

use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};

/// A shorter job is read before a bar could be seen.
const LONG_JOB: u64 = 16 << 20;

fn styled(bar: ProgressBar, template: &str) -> ProgressBar {
    let style = ProgressStyle::with_template(template).unwrap_or_else(|_| ProgressStyle::default_bar());
    bar.with_style(style).with_finish(ProgressFinish::AndClear)
}

pub fn bar(length: u64) -> ProgressBar {
    styled(ProgressBar::new(length), "{wide_bar} {percent:>3} %")
}

/// For work whose amount is not known ahead.
pub fn counter(things: &str) -> ProgressBar {
    styled(ProgressBar::no_length(), &format!("{{human_pos}} {things}"))
}

pub fn reading(file: File) -> io::Result<impl Read + Seek> {
    let length = file.metadata()?.len();
    Ok(if length >= LONG_JOB { bar(length) } else { ProgressBar::hidden() }.wrap_read(file))
}
