//! Eltron's and Zebra's EPL2, in page mode.

mod ast;
mod barcodes;
mod charset;
mod clock;
mod commands;
mod counter;
mod fonts;
mod lexer;
mod profile;
mod reader;
mod writer;

use super::{Definition, Reads};
use crate::model::{Length, Turn};
use crate::source::{Conventions, Encoding};

crate::syntax::grammar!("/epl.rs");

const LANGUAGE: &str = "epl";

/// The largest position or size in dots, and the most sets or copies.
const LARGEST: u32 = 65_535;
/// That of the usual 4-inch printer.
const HEAD: Length = Length::MM.times(104);
/// `Q` needs a gap. Without one, this comment and a number tell labelconv the length, and tell the printer nothing.
const LENGTH_COMMENT: &str = " label length in dots: ";
/// The top of the range of `D`.
const DARKEST: u32 = 15;
/// The turns 0 to 3.
const TURNS: [Turn; 4] = [Turn::None, Turn::Right, Turn::Half, Turn::Left];
/// A label's `Q` is kept with its gap and offset in these dots, so that a writer can give them in its own.
const STOCK_DOT: Length = Length::MM.over(8);

pub const DEFINITION: Definition = Definition {
    name: LANGUAGE,
    aliases: &["epl2"],
    description: "Eltron and Zebra EPL2",
    dpi: 203,
    widest_head: Some(Length::MM.times(216)),
    // A job names its own code pages, so a file saved as Unicode reaches the reader as UTF-8.
    conventions: Conventions { controls: b"\n", line_end: b"\n", encoding: Encoding::UTF8, printable: None },
    resembles: lexer::resembles,
    glossary: commands::terms,
    reader: Reads::Labels(|setup| Box::new(reader::Printer::new(setup))),
    profile: profile::profile,
    writer: |dot| Box::new(writer::Host::new(dot)),
};
