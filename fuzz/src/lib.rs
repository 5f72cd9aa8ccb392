//! What the fuzz targets share.

use labelconv::{Dialect, Job, Options, PrintedLabel, Report};

/// Enough to see a counter move.
const LABELS: u64 = 3;

pub fn options(from: Dialect) -> Options {
    let mut options = Options::default();
    (options.from, options.limit, options.clock) = (Some(from), Some(LABELS), "2026-01-15T10:00:00".parse().ok());
    options
}

pub fn job(bytes: &[u8]) -> Job<'_> {
    Job::from_bytes("fuzz", bytes)
}

pub fn labels(bytes: &[u8], options: &Options) -> (Vec<PrintedLabel>, Report) {
    let mut labels = Vec::new();
    let keep = |label| {
        labels.push(label);
        Ok(())
    };
    let report = labelconv::inspect(job(bytes), options, keep).expect("bytes in memory can be read");
    (labels, report)
}
