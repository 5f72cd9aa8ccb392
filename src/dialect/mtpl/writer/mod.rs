//! Writes MTPL with every position absolute and in decipoints, and with the add-on in secured mode.

mod barcode;
mod text;

use std::io::Write;

pub use barcode::carries;
use text::Type;
pub use text::{prints, prints_large};

use super::{BAND_ROWS, DECIPOINT, ESC, density};
use crate::bitmap::Bitmap;
use crate::evaluate::Field;
use crate::form::Head;
use crate::model::{Kind, Length, Shape, Size};

/// MTPL alone with no bar codes, one set of 256 characters from G0, and all 8 bits.
const PLAIN_DATA: &str = "\x1b[?1~\x1b[?10~\x1b[7z\x1b[?50h\x0f";
/// No rendition, double strike, script, justification, added spacing, magnification or inverting.
const PLAIN_TYPE: &str = "\x1b[0m\x1b[>z\x1b[8w\x1b[2z\x1b[10y\x1b[0p\x1b[0 \\\x1b[100;100 B\x1b[5z";
/// Decipoints, no margins, and lines one pin apart, on which large characters can then stand at any height.
const PLAIN_FORM: &str = "\x1b[11h\x1b[0 I\x1b[s\x1b[r\x1b[10 h";
/// Columns and lines again, at 6 to the inch.
const USUAL_FORM: &str = "\x1b[11l\x1b[3z";

pub struct Host {
    density: u8,
    /// The form length that the printer was last told, and where the cursor stands on the form.
    length: Option<Length>,
    line: i64,
    type_in_use: Type,
    is_secured: bool,
    /// Where in the output the data of this form's last EAN or UPC ends, and so where its add-on goes.
    retail_end: Option<usize>,
}

fn sequence(out: &mut Vec<u8>, body: std::fmt::Arguments<'_>) {
    // A vector takes any write.
    let _ = write!(out, "\x1b[{body}");
}

/// Positions count from 1.
fn go_across_to(x: Length, out: &mut Vec<u8>) {
    sequence(out, format_args!("{}`", x.in_units(DECIPOINT).max(0) + 1));
}

impl Host {
    pub fn new(dot: Size) -> Host {
        Host {
            density: density(Some(dot)).0,
            length: None,
            line: 0,
            type_in_use: Type::default(),
            is_secured: false,
            retail_end: None,
        }
    }

    /// The interpreter is on only around the add-on's commands, since it takes SI for itself.
    fn with_add_on(&mut self, commands: &[u8], out: &mut Vec<u8>) {
        let mode: &[u8] =
            if std::mem::replace(&mut self.is_secured, true) { b"" } else { b"\x1bPSC1\x1b\\\x1bPLS01\x1b\\" };
        out.extend([b"\x1b[?11~", mode, commands, b"\x1b[?10~"].concat());
    }
}

impl Head for Host {
    fn band_rows(&self) -> u32 {
        BAND_ROWS
    }

    fn start_form(&mut self, length: Option<Length>, out: &mut Vec<u8>) {
        out.extend([PLAIN_DATA, PLAIN_TYPE, PLAIN_FORM, "\r"].concat().bytes());
        if length.is_some() || self.length.is_some() {
            sequence(out, format_args!("{}t", length.map_or(0, |length| length.in_units(DECIPOINT).max(1))));
        }
        (self.length, self.line, self.type_in_use) = (length, 0, Type::default());
    }

    fn go_down_to(&mut self, y: Length, out: &mut Vec<u8>) {
        let last = self.length.map_or(i64::MAX, |length| length.in_units(DECIPOINT) - 1);
        let line = y.in_units(DECIPOINT).min(last);
        if line > self.line {
            sequence(out, format_args!("{}d", line + 1));
            self.line = line;
        }
    }

    fn field(&mut self, field: &Field<'_>, out: &mut Vec<u8>) {
        if self.append_add_on(field, out).is_some() {
            return;
        }
        go_across_to(field.element.at.x, out);
        match &field.element.kind {
            Kind::Text(line) => self.text(&line.font, &field.text, out),
            Kind::Barcode(symbol) => self.barcode(symbol, field, out),
            Kind::Shape(Shape::Undrawn(code)) => {
                self.with_add_on(&barcode::bracketed(&code.parameters, code.data.as_bytes()), out)
            }
            _ => {}
        }
        out.push(b'\r');
    }

    fn band(&mut self, x: Length, band: &Bitmap, out: &mut Vec<u8>) {
        let count = u16::try_from(band.width()).unwrap_or(u16::MAX);
        go_across_to(x, out);
        out.extend([ESC, b'%', self.density].into_iter().chain(count.to_le_bytes()));
        out.extend((0..i64::from(count)).map(|x| (0..8).fold(0, |column, y| column << 1 | u8::from(band.get(x, y)))));
        out.push(b'\r');
    }

    fn end_form(&mut self, out: &mut Vec<u8>) {
        out.extend(b"\r\x0c");
        self.retail_end = None;
        if std::mem::take(&mut self.is_secured) {
            out.extend(b"\x1b[?11~\x1bPSC0\x1b\\\x1b[?10~");
        }
        self.restore_type(out);
        out.extend(USUAL_FORM.bytes());
    }

    fn cut(&mut self, out: &mut Vec<u8>) {
        out.extend(b"\r\x1b[54{");
    }
}
