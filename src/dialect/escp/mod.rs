//! Epson's ESC/P for 9 and 24 pins, and ESC/P2, as TallyGenicom's printers take them.

mod ast;
mod charsets;
mod keys;
mod lexer;
mod pins;
mod profile;
mod reader;
mod style;
mod survey;
mod widths;
mod writer;

use super::{Definition, Reads};
use crate::source::{Conventions, Encoding};

crate::syntax::grammar!("/escp.rs");

const LANGUAGE: &str = "escp";

const FF: u8 = 0x0C;
const ESC: u8 = 0x1B;

pub const DEFINITION: Definition = Definition {
    name: LANGUAGE,
    aliases: &["escp2"],
    description: "Epson ESC/P and ESC/P2",
    dpi: 180,
    widest_head: Some(crate::form::WIDEST_LINE),
    conventions: Conventions { controls: &[ESC, FF], line_end: b"\r\n", encoding: Encoding::CP437, printable: None },
    resembles: survey::resembles,
    glossary: keys::terms,
    reader: Reads::Forms {
        emulation: |setup| Box::new(reader::Printer::new(setup)),
        graphics_dot: profile::graphics_dot,
    },
    profile: profile::profile,
    writer: |dot| Box::new(writer::Host::new(dot)),
};
