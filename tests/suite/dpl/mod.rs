//! DPL, where it goes beyond CDL. Places are hundredths of an inch, from the bottom left of a label 60 mm high.

mod bad_input;
mod barcodes;
mod figures;
mod images;
mod live;
mod stream;
mod subset;
mod text;
mod writer;

use crate::support::{Sample, job};

/// A job in readable notation.
fn dpl(text: &str) -> Sample {
    job("dpl", text)
}

/// One label at the finest dot size.
fn label(records: &str) -> Sample {
    dpl(&format!("<STX>L\nD11\n{records}\nE\n"))
}

/// The same in the printer's own bytes.
fn raw_label(records: &[u8]) -> Sample {
    job("dpl", [b"\x02L\rD11\r", records, b"\rE\r"].concat())
}

/// The codes of the job's warnings and errors.
fn found(sample: &Sample) -> Vec<String> {
    sample.findings().into_iter().map(|(code, _)| code).collect()
}

/// Converted to DPL again, the job prints the same dots, and nothing has had to become an image.
#[track_caller]
fn assert_survives(sample: &Sample) {
    let converted = sample.convert("dpl");
    assert_eq!(converted.contents(), sample.contents(), "{}", converted.spelt());
    assert_eq!(converted.fields().len(), sample.fields().len(), "{}", converted.spelt());
    assert!(converted.pictures() == sample.pictures(), "{}", converted.spelt());
}
