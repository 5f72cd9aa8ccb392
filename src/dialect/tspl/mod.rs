//! TSC's TSPL and TSPL2.

mod ast;
mod barcodes;
mod clock;
mod code128;
mod code_pages;
mod commands;
mod fonts;
mod lexer;
mod others;
mod profile;
mod quoting;
mod reader;
mod symbols;
mod writer;

use super::{Definition, Reads};
use crate::model::{Length, Memory};
use crate::source::{Conventions, Encoding};

crate::syntax::grammar!("/tspl.rs");

const LANGUAGE: &str = "tspl";

/// The largest position or size, in dots.
const MOST_DOTS: u32 = 65_535;
/// The most bytes in a string.
const LONGEST_DATA: usize = 2048;
/// The largest number of sets, of copies, and step of a counter.
const LARGEST_COUNT: i64 = 999_999_999;
/// The counters are `@0` to `@49` on every printer, and some have more.
const COUNTERS: usize = 50;
/// The top of the range of `DENSITY`.
const DARKEST: u32 = 15;
/// Without a letter, a file goes to DRAM.
const DRIVES: [(&str, Memory); 2] = [("F", Memory::Lasting), ("E", Memory::Card(1))];

pub const DEFINITION: Definition = Definition {
    name: LANGUAGE,
    aliases: &["tspl2"],
    description: "TSC TSPL and TSPL2",
    dpi: 203,
    widest_head: Some(Length::MM.times(220)),
    // A job names its own code pages, so a file saved as Unicode reaches the reader as UTF-8.
    conventions: Conventions { controls: b"\n", line_end: b"\r\n", encoding: Encoding::UTF8, printable: None },
    resembles: lexer::resembles,
    glossary: commands::glossary,
    reader: Reads::Labels(|setup| Box::new(reader::Printer::new(setup))),
    profile: profile::profile,
    writer: |dot| Box::new(writer::Host::new(dot)),
};
