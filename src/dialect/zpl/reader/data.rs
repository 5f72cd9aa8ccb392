//! A field's data as it was sent, with the commands that say how to read it.

use std::borrow::Cow;

use super::super::LONGEST_DATA;
use super::super::charset::Charset;
use super::modes::Modes;
use super::serial::Serial;
use crate::source::{Span, Spanned};

/// More than a field holds, even if each byte is spelt in hex.
const LONGEST_SPELT: usize = (LONGEST_DATA + 1) * 3;

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Data {
    pub given: Option<(Vec<u8>, Span)>,
    pub charset: Charset,
    pub hex: Option<u8>,
    pub clock_marks: [Option<u8>; 3],
    pub serial: Option<Serial>,
    pub is_cleared: bool,
}

impl Data {
    pub fn set(&mut self, text: Spanned<&[u8]>, modes: &Modes) {
        self.given = Some((
            text.node.iter().copied().filter(|byte| !b"\r\n".contains(byte)).take(LONGEST_SPELT).collect(),
            text.span,
        ));
        self.charset = modes.charset.clone();
    }

    pub fn is_given(&self) -> bool {
        self.given.is_some()
    }

    /// This field's data, or the value that another with its number gives, read as either of them asks.
    pub fn or<'a>(&'a self, value: Option<&Data>) -> Cow<'a, Data> {
        value.map_or(Cow::Borrowed(self), |value| {
            let clock_marks = if value.clock_marks == [None; 3] { self.clock_marks } else { value.clock_marks };
            Cow::Owned(Data {
                hex: value.hex.or(self.hex),
                clock_marks,
                serial: value.serial.clone().or(self.serial.clone()),
                ..value.clone()
            })
        })
    }

    /// Each byte, and whether it was spelt in hex.
    pub fn bytes(&self) -> Vec<(u8, bool)> {
        let mut rest = self.given.as_ref().map_or(&[][..], |(bytes, _)| bytes);
        let mut bytes = Vec::with_capacity(rest.len());
        while let Some((&byte, after)) = rest.split_first() {
            let digits =
                after.get(..2).filter(|digits| self.hex == Some(byte) && digits.iter().all(u8::is_ascii_hexdigit));
            let escaped = digits.and_then(|digits| u8::from_str_radix(str::from_utf8(digits).ok()?, 16).ok());
            bytes.push((escaped.unwrap_or(byte), escaped.is_some()));
            rest = after.get(if escaped.is_some() { 2 } else { 0 }..).unwrap_or_default();
        }
        bytes
    }
}
