//! The escape sequences of Open Date's Thermocode Series 2.

mod ast;
mod glossary;
mod kinds;
mod lexer;
mod profile;
mod reader;
mod styles;
mod units;
mod writer;

use super::{Definition, Reads};
use crate::model::Length;
use crate::source::{Conventions, Encoding};

crate::syntax::grammar!("/thermocode.rs");

const LANGUAGE: &str = "thermocode";
const ENCODING: Encoding = Encoding::CP1252;

const NUL: u8 = 0x00;
const SOH: u8 = 0x01;
const ESC: u8 = 0x1B;

/// What starts and ends every command.
const LEAD_IN: &[u8] = &[ESC, b'0'];
const LINE_END: &[u8] = b"\r\n";

pub const DEFINITION: Definition = Definition {
    name: LANGUAGE,
    aliases: &[],
    description: "Open Date Thermocode Series 2",
    dpi: 305,
    widest_head: Some(Length::MM.times(107)),
    conventions: Conventions { controls: &[ESC], line_end: LINE_END, encoding: ENCODING, printable: None },
    resembles: lexer::resembles,
    glossary: glossary::terms,
    reader: Reads::Labels(|setup| Box::new(reader::Printer::new(setup))),
    profile: profile::profile,
    writer: writer::new,
};
