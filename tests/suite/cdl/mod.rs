//! CDL. Expected places follow the manual: hundredths of an inch, from the bottom left of a label 60 mm high.

mod bad_input;
mod barcodes;
mod counters;
mod images;
mod layout;
mod templates;
mod writer;

use crate::support::{Sample, job};

/// A job in readable notation.
fn cdl(text: &str) -> Sample {
    job("cdl", text)
}

/// One label at the finest dot size.
fn label(records: &str) -> Sample {
    cdl(&format!("<STX>L\nD11\n{records}\nE\n"))
}

/// The job's warnings and errors are these, each as its code and the bytes that it marks.
#[track_caller]
fn assert_findings(sample: &Sample, want: &[(&str, &str)]) {
    let found = sample.findings();
    assert_eq!(found.iter().map(|(code, marked)| (code.as_str(), marked.as_str())).collect::<Vec<_>>(), want);
}

/// Converted to CDL again, the job prints the same dots.
#[track_caller]
fn assert_survives(sample: &Sample) {
    let converted = sample.convert("cdl");
    assert_eq!(converted.contents(), sample.contents(), "{}", converted.spelt());
    assert!(converted.pictures() == sample.pictures(), "{}", converted.spelt());
}
