//! Readable notation: control bytes spelt as `<STX>`, and any byte as `<0x81>`.

use std::fmt::Write as _;
use std::io::{self, Write};

use super::Conventions;

const NAMES: [&str; 32] = [
    "NUL", "SOH", "STX", "ETX", "EOT", "ENQ", "ACK", "BEL", "BS", "HT", "LF", "VT", "FF", "CR", "SO", "SI", "DLE",
    "DC1", "DC2", "DC3", "DC4", "NAK", "SYN", "ETB", "CAN", "EM", "SUB", "ESC", "FS", "GS", "RS", "US",
];
const OTHER_NAMES: [(&str, u8); 3] = [("NULL", 0), ("TAB", 9), ("DEL", 0x7f)];
/// The longest spelling: `<0x81>`.
pub const LONGEST: usize = 6;

/// The byte spelt at the start of `text`, and the length of its spelling.
pub fn spelt_byte(text: &[u8]) -> Option<(u8, usize)> {
    let inside = text.strip_prefix(b"<")?;
    let length = inside.iter().take(LONGEST - 1).position(|&byte| byte == b'>')?;
    let name = str::from_utf8(inside.get(..length)?).ok()?;
    let byte = match name.strip_prefix("0x") {
        Some(hex) if hex.len() == 2 && hex.bytes().all(|digit| digit.is_ascii_hexdigit()) => {
            u8::from_str_radix(hex, 16).ok()
        }
        _ => (NAMES.into_iter().zip(0..).chain(OTHER_NAMES))
            .find_map(|(known, byte)| known.eq_ignore_ascii_case(name).then_some(byte)),
    };
    Some((byte?, length + 2))
}

fn spell(byte: u8, out: &mut String) {
    let _ = match NAMES.get(usize::from(byte)) {
        Some(name) => write!(out, "<{name}>"),
        None => write!(out, "<0x{byte:02X}>"),
    };
}

/// Appends a character so that it is safe on a terminal.
pub fn push_visible(character: char, out: &mut String) {
    match u8::try_from(character) {
        Ok(byte) if character.is_control() => spell(byte, out),
        _ => out.push(character),
    }
}

/// `text` with its control characters spelt out.
pub fn visible(text: &str) -> String {
    let mut out = String::new();
    text.chars().for_each(|character| push_visible(character, &mut out));
    out
}

/// A short, safe quotation of a job's bytes, for a message.
pub fn quoted(bytes: &[u8]) -> String {
    const SHOWN: usize = 24;
    let mut out = String::from("`");
    for &byte in bytes.iter().take(SHOWN) {
        if byte.is_ascii() { push_visible(char::from(byte), &mut out) } else { spell(byte, &mut out) }
    }
    out + if bytes.len() > SHOWN { "...`" } else { "`" }
}

/// Rewrites the bytes written to it in readable notation, which reads back as the same bytes.
pub struct ReadableWriter<W: Write> {
    out: W,
    conventions: Conventions,
    /// The last few bytes wait, because what follows decides their spelling.
    waiting: Vec<u8>,
}

impl<W: Write> ReadableWriter<W> {
    pub fn new(out: W, conventions: Conventions) -> ReadableWriter<W> {
        ReadableWriter { out, conventions, waiting: Vec::new() }
    }

    pub fn finish(mut self) -> io::Result<()> {
        self.spell_all_but(0)?;
        self.out.flush()
    }

    fn spell_all_but(&mut self, keep: usize) -> io::Result<()> {
        let mut text = String::new();
        let mut rest = self.waiting.as_slice();
        while rest.len() > keep {
            let used = spell_next(rest, &self.conventions, &mut text);
            rest = rest.get(used..).unwrap_or_default();
        }
        self.waiting.drain(..self.waiting.len() - rest.len());
        self.out.write_all(text.as_bytes())
    }
}

/// Spells the first of `bytes`, or the line end that they start with. Returns how many were used.
fn spell_next(bytes: &[u8], conventions: &Conventions, out: &mut String) -> usize {
    let line_end = conventions.line_end;
    if conventions.controls.is_empty() && bytes.starts_with(b"\n") {
        out.push('\n');
        return 1;
    }
    let spells_line_ends = conventions.controls.contains(&b'\n');
    if bytes.starts_with(b"\r\n") && (line_end != b"\r\n" || spells_line_ends) {
        out.push_str("<CR><LF>\n");
        return 2;
    }
    if !line_end.is_empty() && bytes.starts_with(line_end) && !spells_line_ends {
        out.push('\n');
        return line_end.len();
    }
    let Some(&byte) = bytes.first() else { return 0 };
    let whole_character = bytes.get(..4).unwrap_or(bytes).utf8_chunks().next().and_then(|c| c.valid().chars().next());
    let (character, used) = match whole_character {
        Some(character) if conventions.encoding == super::Encoding::UTF8 => (Some(character), character.len_utf8()),
        _ => (conventions.encoding.character(byte), 1),
    };
    match character {
        Some(character) if !character.is_control() && spelt_byte(bytes).is_none() => {
            out.push(character);
            return used;
        }
        _ => spell(byte, out),
    }
    if matches!(byte, b'\r' | b'\n') {
        out.push('\n');
    }
    1
}

impl<W: Write> Write for ReadableWriter<W> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.waiting.extend_from_slice(bytes);
        self.spell_all_but(LONGEST)?;
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        self.out.flush()
    }
}
