//! General Code's ALFA 2050 and 2100.

mod ast;
mod barcodes;
mod clock;
mod fonts;
mod glossary;
mod keys;
mod lexer;
mod printable;
mod profile;
mod reader;
mod writer;

use super::{Definition, Reads};
use crate::model::{Length, Tile};
use crate::source::{Conventions, Encoding};

crate::syntax::grammar!("/alfa.rs");

const LANGUAGE: &str = "alfa";

const SOH: u8 = 0x01;
const EOT: u8 = 0x04;
const VT: u8 = 0x0B;
const FF: u8 = 0x0C;
const SUB: u8 = 0x1A;
const ESC: u8 = 0x1B;

/// The width of the ALFA 2100's head, in millimetres.
const HEAD_MM: u32 = 104;
const LARGEST_MAGNIFICATION: u32 = 15;
/// The two halves of the grey pattern.
const GREYS: [Tile; 2] =
    [Tile([0xAA, 0x55, 0xAA, 0x55, 0xAA, 0x55, 0xAA, 0x55]), Tile([0x55, 0xAA, 0x55, 0xAA, 0x55, 0xAA, 0x55, 0xAA])];

fn head_width() -> Length {
    Length::MM * HEAD_MM
}

/// A logo or format is known by its number alone, so that is what its name holds.
fn slot_name(prefix: &str, slot: u32) -> String {
    format!("{prefix}{slot}")
}

const LOGO: &str = "LOGO";
const FORMAT: &str = "FORMAT";
const VARIABLE: &str = "Field";

pub const DEFINITION: Definition = Definition {
    name: LANGUAGE,
    aliases: &[],
    description: "General Code ALFA 2050/2100",
    dpi: 203,
    widest_head: Some(Length::MM.times(104)),
    conventions: Conventions {
        controls: &[ESC],
        line_end: &[],
        encoding: Encoding::CP1252,
        printable: Some(&printable::MODE),
    },
    resembles: lexer::resembles,
    glossary: glossary::terms,
    reader: Reads::Labels(|setup| Box::new(reader::Printer::new(setup))),
    profile: profile::profile,
    writer: |dot| Box::new(writer::Host::new(dot)),
};
