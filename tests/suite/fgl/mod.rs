//! DTPL and FGL. Expected places are in dots of 0.125 mm, from Datamax's manual and Boca's guide.

mod bad_input;
mod barcodes;
mod files;
mod layout;
mod printing;
mod writer;

use labelconv::PrintedField;

use crate::support::{Sample, assert_box, job};

fn dtpl(fields: &str) -> Sample {
    job("dtpl", format!("{fields}<p>"))
}

fn fgl(fields: &str) -> Sample {
    job("fgl", format!("{fields}<p>"))
}

#[track_caller]
fn assert_dots(field: &PrintedField, want: [i32; 4]) {
    assert_box(field, want.map(|dots| f64::from(dots) / 8.0), 0.05);
}

#[track_caller]
fn assert_findings(sample: &Sample, want: &[(&str, &str)]) {
    let found = sample.findings();
    assert_eq!(found.iter().map(|(code, marked)| (code.as_str(), marked.as_str())).collect::<Vec<_>>(), want);
}
