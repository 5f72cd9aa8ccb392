//! Genicom ANSI, the native language of the TallyGenicom 7265.

mod ast;
mod barcodes;
mod detect;
mod fonts;
mod glossary;
mod keys;
mod lexer;
mod profile;
mod reader;
mod writer;

use super::{Definition, Reads};
use crate::form::{DECIPOINT, FormWriter};
use crate::model::{Length, Size};
use crate::source::{Conventions, Encoding};

crate::syntax::grammar!("/ansi.rs");

const LANGUAGE: &str = "ansi";
const ESC: u8 = 0x1B;

/// The dots of graphics, by the parameter of `CSI q`.
const LOW_DENSITY: Size = Size::square(Length::POINT);
const HIGH_DENSITY: Size = Size::new(Length::POINT.over(2), Length::POINT);
const BAND_ROWS: u32 = 6;

pub const DEFINITION: Definition = Definition {
    name: LANGUAGE,
    aliases: &[],
    description: "TallyGenicom 7265 ANSI",
    dpi: 180,
    widest_head: Some(crate::form::WIDEST_LINE),
    conventions: Conventions { controls: &[ESC], line_end: b"\r\n", encoding: Encoding::CP437, printable: None },
    resembles: detect::resembles,
    glossary: glossary::terms,
    reader: Reads::Forms {
        emulation: |setup| Box::new(reader::Printer::new(setup)),
        graphics_dot: |asked, _| match asked {
            Some(dot) if dot.width > Length::INCH / 108 => LOW_DENSITY,
            _ => HIGH_DENSITY,
        },
    },
    profile: profile::profile,
    writer: |dot| Box::new(FormWriter::new(writer::Host::new(dot), dot)),
};
