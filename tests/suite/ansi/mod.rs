//! Genicom ANSI. In these jobs `«` stands for `ESC [`, and any other character for the byte with its number.

mod bad_input;
mod barcodes;
mod graphics;
mod layout;
mod text;
mod writer;

use labelconv::PrintedField;

use crate::support::{Sample, assert_box, job};

fn ansi(text: &str) -> Sample {
    let bytes: Vec<u8> = text.replace('«', "\x1b[").chars().map(|character| u8::try_from(character).unwrap()).collect();
    job("ansi", bytes).size("6x4in")
}

fn spelt(sample: &Sample) -> String {
    sample.spelt().replace("<ESC>[", "«")
}

fn decipoints(mm: f64) -> i64 {
    (mm / 25.4 * 720.0).round() as i64
}

/// For each form, its texts and bar codes as `data@x,y` in decipoints.
fn places(sample: &Sample) -> Vec<String> {
    let place = |field: &PrintedField| {
        let content = field.text.clone().or(field.data.clone())?;
        Some(format!("{content}@{},{}", decipoints(field.x_mm), decipoints(field.y_mm)))
    };
    let labels = sample.labels();
    labels.iter().map(|label| label.fields.iter().filter_map(place).collect::<Vec<_>>().join(" ")).collect()
}

/// Checks x, y, width and height in decipoints.
#[track_caller]
fn assert_extent(field: &PrintedField, want: [i32; 4]) {
    assert_box(field, want.map(|length| f64::from(length) / 720.0 * 25.4), 0.02);
}

/// Each warning and error as its code and what it marks.
fn found(sample: &Sample) -> Vec<String> {
    sample.findings().into_iter().map(|(code, marked)| format!("{code} {}", marked.replace("\x1b[", "«"))).collect()
}
