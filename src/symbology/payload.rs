//! The bytes that a 2D code carries for a piece of text.

use super::error::Fault;
use super::marks::{self, FNC1, GROUP_SEPARATOR};
use super::symbol::{Grid, Pattern, Symbol};

/// The Extended Channel Interpretation that announces UTF-8.
const UTF8_ECI: u32 = 26;

pub(super) struct Payload {
    /// What a scanner returns.
    pub text: String,
    pub bytes: Vec<u8>,
    /// Set unless the bytes are Latin-1, which scanners assume.
    pub eci: Option<u32>,
    pub is_gs1: bool,
}

impl Payload {
    pub(super) fn new(data: &str) -> Result<Self, Fault> {
        let after_fnc1 = data.strip_prefix(FNC1);
        let text: String =
            after_fnc1.unwrap_or(data).chars().map(|c| if c == FNC1 { GROUP_SEPARATOR } else { c }).collect();
        if text.is_empty() {
            return Err(Fault::Empty);
        }
        if let Some(mark) = text.chars().find(|c| marks::is_mark(*c)) {
            return Err(Fault::Character(mark));
        }
        let (bytes, eci) = match text.chars().map(u8::try_from).collect() {
            Ok(latin1) => (latin1, None),
            Err(_) => (text.as_bytes().to_vec(), Some(UTF8_ECI)),
        };
        Ok(Self { text, bytes, eci, is_gs1: after_fnc1.is_some() })
    }

    pub(super) fn into_symbol(self, grid: Grid) -> Symbol {
        Symbol::new(Pattern::Matrix(grid), self.text)
    }
}
