//! Datamax DPL with its clone Argox PPLA, and their subset Compuprint CDL.

mod ast;
mod barcodes;
mod clock;
mod code128;
mod counting;
mod drive;
mod fills;
mod fonts;
mod glossary;
mod hex;
mod images;
mod keys;
mod lexer;
mod matrix;
mod price;
mod profile;
mod reader;
mod scalable;
mod subset;
mod symbol_sets;
mod units;
mod writer;

use super::{Definition, Reads};
use crate::model::Length;
use crate::source::{Conventions, Encoding};

crate::syntax::grammar!("/cdl.rs");

const LANGUAGE: &str = "cdl";
const ENCODING: Encoding = Encoding::CP850;

const SOH: u8 = 0x01;
const STX: u8 = 0x02;
const LF: u8 = b'\n';
const CR: u8 = b'\r';

/// The most characters in a record's data, and in the name of an image or a saved format.
const LONGEST_DATA: usize = 255;
const LONGEST_NAME: usize = 16;

/// The two printers. Each is read with the whole grammar, and written with only its own commands.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Variant {
    Cdl,
    Dpl,
}

impl Variant {
    fn title(self) -> &'static str {
        match self {
            Variant::Cdl => "CDL",
            Variant::Dpl => "DPL",
        }
    }
}

const CONVENTIONS: Conventions =
    Conventions { controls: &[SOH, STX], line_end: &[CR], encoding: ENCODING, printable: None };

pub const CDL: Definition = Definition {
    name: "cdl",
    aliases: &[],
    description: "Compuprint CDL",
    dpi: 203,
    widest_head: Some(Length::MM.times(216)),
    conventions: CONVENTIONS,
    resembles: |bytes| subset::resembles(Variant::Cdl, bytes),
    glossary: || glossary::terms(Variant::Cdl),
    reader: Reads::Labels(|setup| Box::new(reader::Printer::new(Variant::Cdl, setup))),
    profile: profile::cdl,
    writer: |dot| Box::new(writer::Host::new(Variant::Cdl, dot)),
};

pub const DPL: Definition = Definition {
    name: "dpl",
    aliases: &["ppla"],
    description: "Datamax DPL and Argox PPLA",
    dpi: 203,
    widest_head: Some(Length::MM.times(216)),
    conventions: CONVENTIONS,
    resembles: |bytes| subset::resembles(Variant::Dpl, bytes),
    glossary: || glossary::terms(Variant::Dpl),
    reader: Reads::Labels(|setup| Box::new(reader::Printer::new(Variant::Dpl, setup))),
    profile: profile::dpl,
    writer: |dot| Box::new(writer::Host::new(Variant::Dpl, dot)),
};
