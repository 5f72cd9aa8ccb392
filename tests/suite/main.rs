//! Tests of the library and the program, as their users meet them. They are one binary, so that it is linked once.
#![allow(clippy::expect_used, clippy::indexing_slicing, clippy::panic, clippy::string_slice, clippy::unwrap_used)]

mod alfa;
mod ansi;
mod cdl;
mod cli;
mod config;
mod crossing;
mod diff;
mod dpl;
mod endings;
mod epl;
mod escp;
mod fgl;
mod floors;
mod limits;
mod lint;
mod lsp;
mod migrate;
mod mtpl;
mod pictured;
mod placeholders;
mod saved;
mod serve;
mod support;
mod switching;
mod thermocode;
mod tspl;
mod zpl;
