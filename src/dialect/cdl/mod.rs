//! Compuprint CDL, a subset of Datamax DPL.

mod ast;
mod barcodes;
mod code128;
mod counting;
mod drive;
mod fonts;
mod keys;
mod lexer;
mod profile;
mod reader;
mod units;
mod writer;

use super::Definition;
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

pub const DEFINITION: Definition = Definition {
    name: LANGUAGE,
    aliases: &[],
    description: "Compuprint CDL",
    dpi: 203,
    conventions: Conventions { controls: &[SOH, STX], line_end: &[CR], encoding: ENCODING },
    resembles: lexer::resembles,
    reader: |setup| Box::new(reader::Printer::new(setup)),
    profile: profile::profile,
    writer: |dot| Box::new(writer::Host::new(dot)),
};
