//! ALFA. In these jobs `~` stands for ESC and `|` for EOT.

mod bad_input;
mod fields;
mod live;
mod writer;

use crate::support::{Sample, job};

fn alfa(text: &str) -> Sample {
    job("alfa", text.replace('~', "<ESC>").replace('|', "<EOT>"))
}

/// A label whose lengths are in millimetres.
fn label(fields: &str) -> Sample {
    alfa(&format!("~ZM{fields}<FF>"))
}

fn spelt(sample: &Sample) -> String {
    let names =
        [("<ESC>", "~"), ("\x04", "|"), ("\x0c", "<FF>"), ("\x0b", "<VT>"), ("\x19", "<EM>"), ("\x03", "<ETX>")];
    names.iter().fold(sample.spelt(), |text, (raw, name)| text.replace(raw, name))
}
