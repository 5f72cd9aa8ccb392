//! ZPL. Expected places are in dots of 0.125 mm, from Zebra's programming guide.

mod bad_input;
mod barcodes;
mod graphics;
mod layout;
mod live;
mod serials;
mod stored;
mod writer;

use labelconv::PrintedField;

use crate::support::{Sample, assert_box, job};

fn label(fields: &str) -> Sample {
    job("zpl", format!("^XA{fields}^XZ"))
}

#[track_caller]
fn assert_dots(field: &PrintedField, want: [i32; 4]) {
    assert_box(field, want.map(|dots| f64::from(dots) / 8.0), 0.07);
}

#[track_caller]
fn assert_findings(sample: &Sample, want: &[(&str, &str)]) {
    let found = sample.findings();
    assert_eq!(found.iter().map(|(code, marked)| (code.as_str(), marked.as_str())).collect::<Vec<_>>(), want);
}
