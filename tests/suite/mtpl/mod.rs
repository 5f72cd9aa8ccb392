//! MTPL. In these jobs `§` stands for CSI, and a line break for CR LF.

mod bad_input;
mod barcodes;
mod graphics;
mod large;
mod layout;
mod text;
mod writer;

use crate::support::{Sample, job};

const COLUMN: f64 = 2.54;
const LINE: f64 = 25.4 / 6.0;
const PIN: f64 = 25.4 / 72.0;

fn mtpl(text: &str) -> Sample {
    job("mtpl", format!("<ESC>[?1~{}", text.replace('§', "<ESC>["))).size("200x150mm")
}

/// With the bar code interpreter on.
fn add_on(text: &str) -> Sample {
    mtpl(&format!("§?11~{text}§?10~\n"))
}

/// Each text of each form as `text@column,line`, counted from 0 at 10 and 6 to the inch.
fn places(sample: &Sample) -> Vec<String> {
    let round = |number: f64| (number * 100.0).round() / 100.0;
    let place = |field: &labelconv::PrintedField| {
        Some(format!("{}@{},{}", field.text.as_ref()?, round(field.x_mm / COLUMN), round(field.y_mm / LINE)))
    };
    sample.labels().iter().map(|label| label.fields.iter().filter_map(place).collect::<Vec<_>>().join(" ")).collect()
}

/// Each warning and error, as its code and the text that it marks.
fn found(sample: &Sample) -> Vec<String> {
    let read = labelconv::inspect(sample.job(), &sample.options, |_| Ok(())).unwrap();
    let found = read.diagnostics.into_iter().filter(|found| found.severity() > labelconv::Severity::Note);
    let marked = |at: std::ops::Range<u64>| String::from_utf8_lossy(&sample.bytes[at.start as usize..at.end as usize]);
    found.map(|found| format!("{} {}", found.code(), marked(found.bytes()).replace("<ESC>[", "§"))).collect()
}
