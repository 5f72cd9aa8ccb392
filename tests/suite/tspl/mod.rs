//! TSPL. Expected places are in dots of 0.125 mm.

mod bad_input;
mod barcodes;
mod graphics;
mod layout;
mod live;
mod programs;
mod writer;

use labelconv::PrintedField;

use crate::support::{Sample, assert_box, job};

fn label(commands: impl AsRef<[u8]>) -> Sample {
    job("tspl", [b"CLS\r\n", commands.as_ref(), b"\r\nPRINT 1\r\n"].concat())
}

/// What a text with this expression shows.
fn shown(expression: &str) -> String {
    label(format!("TEXT 8,8,\"2\",0,1,1,{expression}")).contents().remove(0)
}

#[track_caller]
fn assert_dots(field: &PrintedField, want: [i32; 4]) {
    assert_box(field, want.map(|dots| f64::from(dots) / 8.0), 0.07);
}
