//! Zebra's ZPL II.

mod ast;
mod charset;
mod clock;
mod code128;
mod commands;
mod fonts;
mod glossary;
mod graphic;
mod gs1;
mod lexer;
mod others;
mod profile;
mod reader;
mod writer;

use super::{Definition, Reads};
use crate::model::{Length, Turn};
use crate::source::{Conventions, Encoding};

crate::syntax::grammar!("/zpl.rs");

const LANGUAGE: &str = "zpl";

/// The largest position or size, in dots.
const MOST_DOTS: u32 = 32_000;
/// The most bytes of data in a field.
const LONGEST_DATA: usize = 3072;
/// How far the guard bars of an EAN or UPC reach below the others.
const GUARD_DOTS: u32 = 13;
/// The top of the range of `~SD`.
const DARKEST: u32 = 30;

/// The letters of the four orientations, clockwise.
const TURNS: [(u8, Turn); 4] = [(b'N', Turn::None), (b'R', Turn::Right), (b'I', Turn::Half), (b'B', Turn::Left)];

pub const DEFINITION: Definition = Definition {
    name: LANGUAGE,
    aliases: &[],
    description: "Zebra ZPL II",
    dpi: 203,
    widest_head: Some(Length::MM.times(216)),
    // A job names its own character sets, so a file saved as Unicode reaches the reader as UTF-8.
    conventions: Conventions { controls: &[], line_end: &[], encoding: Encoding::UTF8, printable: None },
    resembles: lexer::resembles,
    glossary: glossary::terms,
    reader: Reads::Labels(|setup| Box::new(reader::Printer::new(setup))),
    profile: profile::profile,
    writer: |dot| Box::new(writer::Host::new(dot)),
};

/// Whether a job is formats from its first byte to its last.
pub fn is_unmistakable(job: &[u8]) -> bool {
    let job = job.trim_ascii();
    job.starts_with(b"^XA") && job.ends_with(b"^XZ") && job.windows(3).any(|command| command == b"^FS")
}
