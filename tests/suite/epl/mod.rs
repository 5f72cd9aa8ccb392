//! EPL. Expected places are in dots of 0.125 mm, from Zebra's programming guide.

mod bad_input;
mod barcodes;
mod forms;
mod graphics;
mod layout;
mod writer;

use labelconv::PrintedField;

use crate::support::{Sample, assert_box, job};

fn label(lines: &str) -> Sample {
    job("epl", format!("N\n{lines}\nP1\n"))
}

/// Stores a form, recalls it, and goes on with `then`.
fn form(lines: &str, then: &str) -> Sample {
    job("epl", format!("FK\"TAG\"\nFS\"TAG\"\n{lines}\nFE\nFR\"TAG\"\n{then}\n"))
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
