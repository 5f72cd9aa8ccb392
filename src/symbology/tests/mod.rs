//! Tests of the encoders through the module's own face.

mod gs1_codes;
mod known_patterns;
mod maxicode;
mod round_trips;
mod rules;
mod scanner;

use super::{Code, Options, Symbol, Symbology, encode};

fn checked(symbology: Symbology) -> Code {
    Code { check: true, ..Code::new(symbology) }
}

fn with_options(symbology: Symbology, options: Options) -> Code {
    Code { options, ..Code::new(symbology) }
}

fn symbol(symbology: Symbology, data: &str) -> Symbol {
    encode(&Code::new(symbology), data).unwrap()
}
