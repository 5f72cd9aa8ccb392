//! Fits labels to a target printer.

mod profile;

pub use profile::*;
