//! Thermocode. Expected places follow the manual: dots from the top left, twelve to the millimetre.

mod bad_input;
mod barcodes;
mod clocks;
mod downloads;
mod layout;
mod printing;
mod slips;
mod variables;
mod writer;

use crate::support::{Sample, job};

/// Gives each line its lead-in and its end. `~` stands for NUL, and `·` only sets fields apart.
fn commands(lines: &str) -> Vec<u8> {
    let text: String = lines.lines().map(|line| format!("\x1b0{line}\r\n")).collect();
    text.replace('~', "\0").replace('·', "").chars().map(|character| u8::try_from(character).unwrap()).collect()
}

fn download(header: &str, data: &[u8]) -> Vec<u8> {
    [&commands(header), &b"\x1b"[..], data].concat()
}

fn thermocode(lines: &str) -> Sample {
    job("thermocode", commands(lines))
}

fn joined(parts: &[Vec<u8>]) -> Sample {
    job("thermocode", parts.concat())
}

/// A format of these lines, selected to print so many labels.
fn run(lines: &str, quantity: u32) -> Sample {
    thermocode(&format!("FCarton\n{lines}\nQ{quantity:06}\nK\nSCarton"))
}

fn label(lines: &str) -> Sample {
    run(lines, 1)
}

/// The start of a text, up to its data.
const TEXT: &str = "TArial Bold·0120·0240·12·001·";

/// So many labels that show one variable.
fn variable(definition: &str, quantity: u32) -> Sample {
    run(&format!("EV          {definition}\n{TEXT}~V~"), quantity)
}

/// The job's warnings and errors are these, each as its code and the bytes that it marks.
#[track_caller]
fn assert_findings(sample: &Sample, want: &[(&str, &str)]) {
    let found = sample.findings();
    let found: Vec<_> = found.iter().map(|(code, marked)| (code.as_str(), marked.as_str())).collect();
    assert_eq!(found, want, "{}", sample.spelt());
}

/// The job prints these labels, with no warning.
#[track_caller]
fn assert_prints(sample: &Sample, want: &[&str]) {
    assert_eq!(sample.contents(), want, "{}", sample.spelt());
    assert_findings(sample, &[]);
}
