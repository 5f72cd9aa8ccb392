//! Tally's MTPL, with its add-on for bar codes and large characters.

mod ast;
mod barcodes;
mod code128;
mod glossary;
mod keys;
mod lexer;
mod looks;
mod profile;
mod reader;
mod sets;
mod writer;

use super::{Definition, Reads};
use crate::form::{DECIPOINT, FormWriter, WIDEST_LINE};
use crate::model::{Length, Size};
use crate::source::{Conventions, Encoding};

crate::syntax::grammar!("/mtpl.rs");

const LANGUAGE: &str = "mtpl";

const SI: u8 = 0x0F;
const DLE: u8 = 0x10;
const DC4: u8 = 0x14;
const EM: u8 = 0x19;
const SUB: u8 = 0x1A;
const ESC: u8 = 0x1B;
const CSI: u8 = 0x9B;

const BAND_ROWS: u32 = 8;
/// The digit of each graphics mode, and its dots to the inch across. All have 72 down.
const DENSITIES: [(u8, i64); 7] =
    [(b'3', 60), (b'4', 120), (b'5', 80), (b'6', 240), (b'7', 240), (b'8', 72), (b'9', 90)];

fn dot_of(dpi: i64) -> Size {
    Size::new(Length::INCH / dpi, Length::POINT)
}

/// The mode whose dots are nearest to `dot`. Square ones are the default, since they keep a 2D code's shape.
fn density(dot: Option<Size>) -> (u8, Size) {
    let wanted = dot.map_or(Length::POINT, |dot| dot.width);
    let modes = DENSITIES.into_iter().map(|(digit, dpi)| (digit, dot_of(dpi)));
    modes.min_by_key(|(_, dot)| (dot.width - wanted).abs()).unwrap_or_default()
}

pub const DEFINITION: Definition = Definition {
    name: LANGUAGE,
    aliases: &[],
    description: "Tally MTPL with bar codes and large characters",
    dpi: 180,
    widest_head: Some(WIDEST_LINE),
    conventions: Conventions { controls: &[ESC], line_end: b"\r\n", encoding: Encoding::CP437, printable: None },
    resembles: lexer::resembles,
    glossary: glossary::terms,
    reader: Reads::Forms {
        emulation: |setup| Box::new(reader::Printer::new(setup)),
        graphics_dot: |asked, _| density(asked).1,
    },
    profile: profile::profile,
    writer: |dot| Box::new(FormWriter::new(writer::Host::new(dot), dot)),
};
