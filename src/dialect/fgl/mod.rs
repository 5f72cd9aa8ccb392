//! Boca's Friendly Ghost Language, and its subset, the Datamax ticket language DTPL.

mod ast;
mod commands;
mod fonts;
mod glossary;
mod lexer;
mod linear;
mod matrix;
mod profile;
mod reader;
mod subset;
mod writer;

use super::{Definition, Reads};
use crate::model::Memory;
use crate::source::{Conventions, Encoding};

crate::syntax::grammar!("/fgl.rs");

const LANGUAGE: &str = "fgl";

const FF: u8 = 0x0C;
const ESC: u8 = 0x1B;
const GS: u8 = 0x1D;

/// The dots in a column of graphics, and in a unit of a bar code's height.
const UNIT: u32 = 8;
/// The most tickets that DTPL prints from one image.
const MOST_COPIES: u32 = 9999;
/// The name of the counter that stands for the printer's own count of tickets.
const TICKET_COUNT: &str = "ticket count";
const COUNT_DIGITS: usize = 7;
/// How the name of a logo from the factory starts. That of a downloaded one is its bare number.
const FACTORY_LOGO: &str = "LO";
/// Stands for the printing length among a ticket's settings; its value is the label's width.
const LENGTH_SETTING: &[u8] = b"<PL>";

/// The two printers. Each is read with the whole grammar, and written with only its own commands.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Variant {
    Dtpl,
    Fgl,
}

impl Variant {
    const fn title(self) -> &'static str {
        match self {
            Variant::Dtpl => "DTPL",
            Variant::Fgl => "FGL",
        }
    }

    /// The dots in a unit of the printing length.
    fn length_unit(self) -> u32 {
        if self == Variant::Dtpl { 2 } else { 1 }
    }
}

/// What sends the next download to this memory.
fn memory_command(memory: Memory) -> &'static str {
    match memory {
        Memory::Volatile => "<TF>",
        Memory::Lasting | Memory::Card(_) => "<PF>",
        Memory::Unstated | Memory::Lettered(_) => "",
    }
}

/// The language of a command or font that only Boca's printers have.
const BOCA: &str = Variant::Fgl.title();

const CONVENTIONS: Conventions =
    Conventions { controls: &[ESC, FF, GS], line_end: b"", encoding: Encoding::CP850, printable: None };

pub const DTPL: Definition = Definition {
    name: "dtpl",
    aliases: &[],
    description: "Datamax DTPL",
    dpi: 203,
    widest_head: None,
    conventions: CONVENTIONS,
    resembles: |bytes| subset::resembles(Variant::Dtpl, bytes),
    glossary: || glossary::terms(Variant::Dtpl),
    reader: Reads::Labels(|setup| Box::new(reader::Printer::new(Variant::Dtpl, setup))),
    profile: profile::dtpl,
    writer: |dot| Box::new(writer::Host::new(Variant::Dtpl, dot)),
};

pub const FGL: Definition = Definition {
    name: "fgl",
    aliases: &[],
    description: "Boca FGL",
    dpi: 203,
    widest_head: None,
    conventions: CONVENTIONS,
    resembles: |bytes| subset::resembles(Variant::Fgl, bytes),
    glossary: || glossary::terms(Variant::Fgl),
    reader: Reads::Labels(|setup| Box::new(reader::Printer::new(Variant::Fgl, setup))),
    profile: profile::fgl,
    writer: |dot| Box::new(writer::Host::new(Variant::Fgl, dot)),
};
