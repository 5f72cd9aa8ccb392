//! Spells a form for a head of 9 or 24 pins, with no command of ESC/P2.

use super::pins::{Density, Pins, column_bytes};
use super::style::{Pitch, Style};
use super::{ESC, FF, charsets, profile};
use crate::bitmap::Bitmap;
use crate::dialect::{Writer, Writing};
use crate::evaluate::Field;
use crate::form::{FormWriter, Head, Script};
use crate::model::{Kind, Length, Size, Step};

const RESET: &[u8] = b"\x1b@";
/// No left margin or perforation skip; ASCII below and code page 437 above, all of which prints.
const MODES: &[u8] = b"\x1bl\0\x1bO\x1bR\0\x1bt\x01\x1b6";

pub struct Host {
    forms: FormWriter<PrintHead>,
    /// Only the start of the job is reset, so that the settings that it passes on hold for every form.
    is_reset: bool,
}

impl Host {
    pub fn new(dot: Size) -> Host {
        let pins = Pins::for_dot(dot);
        let density = Density::nearest(pins, dot.width);
        let head = PrintHead { pins, density, style: None, line: 0, form_length: None };
        Host { forms: FormWriter::new(head, dot), is_reset: false }
    }
}

impl Writer for Host {
    fn write(&mut self, step: &Step, out: &mut Writing<'_>) {
        if matches!(step, Step::Print(..) | Step::Device(_)) && !std::mem::replace(&mut self.is_reset, true) {
            out.bytes.extend(RESET);
        }
        Writer::write(&mut self.forms, step, out);
    }

    fn finish(&mut self, out: &mut Writing<'_>) {
        self.forms.finish(out);
    }
}

struct PrintHead {
    pins: Pins,
    density: Density,
    /// `None` until the form has set one.
    style: Option<Style>,
    /// Both in the head's units of feed.
    line: i64,
    form_length: Option<i64>,
}

impl PrintHead {
    /// A length that is not whole inches is some number of lines, at a spacing that is chosen to fit.
    fn set_form_length(&mut self, length: Length, out: &mut Vec<u8>) {
        let unit = self.pins.feed_unit();
        let inches = length.in_units(Length::INCH);
        if inches > 0 && (Length::INCH * inches - length).abs() < unit / 2 {
            self.form_length = Some(length.in_units(unit));
            return out.extend([ESC, b'C', 0, inches as u8]);
        }
        let choices = (1..=127).map(|lines| (lines, length.in_units(unit * lines).clamp(1, 255)));
        if let Some((lines, spacing)) = choices.min_by_key(|&(lines, spacing)| (unit * lines * spacing - length).abs())
        {
            self.form_length = Some(lines * spacing);
            out.extend([ESC, b'3', spacing as u8, ESC, b'C', lines as u8]);
        }
    }

    fn go_across_to(&self, x: Length, out: &mut Vec<u8>) {
        let fine = self.pins.pick(2, 3);
        let steps = x.max(Length::ZERO).in_units(Length::INCH / 60 / fine);
        for (command, count) in [(b'$', steps / fine), (b'\\', steps % fine)] {
            if count > 0 {
                out.extend([ESC, command]);
                out.extend((count as u16).to_le_bytes());
            }
        }
    }

    fn set_style(&mut self, style: Style, out: &mut Vec<u8>) {
        let before = self.style.replace(style);
        let changes = |part: fn(&Style) -> u16| before.is_none_or(|before| part(&before) != part(&style));
        if changes(|style| u16::from_le_bytes([style.master(), style.pitch as u8])) {
            out.extend([ESC, b'!', style.master()]);
            out.extend(if style.pitch == Pitch::Micro { &b"\x1bg"[..] } else { b"" });
        }
        if changes(|style| style.script as u16) {
            out.extend(if style.script == Script::None { &b"\x1bT"[..] } else { b"\x1bS\0" });
        }
        if changes(|style| style.tall.into()) {
            out.extend([ESC, b'w', style.tall.into()]);
        }
    }
}

impl Head for PrintHead {
    fn band_rows(&self) -> u32 {
        self.density.rows()
    }

    fn start_form(&mut self, length: Option<Length>, out: &mut Vec<u8>) {
        match length {
            Some(length) => self.set_form_length(length, out),
            // Nothing else brings back the printer's own length.
            None if self.form_length.take().is_some() => out.extend(RESET),
            None => {}
        }
        out.extend(MODES);
        // Each head is given the quality whose horizontal step all printers agree on, and a spacing that the other
        // head lacks, by which a reader knows the unit of the feeds. Both end at six lines to the inch.
        out.extend(self.pins.pick(&b"\x1bx\0\x1b1\x1b2\r"[..], b"\x1bx\x01\x1b+\x3c\r"));
        (self.style, self.line) = (None, 0);
    }

    fn line_of(&self, field: &Field<'_>) -> Length {
        let Kind::Text(text) = &field.element.kind else { return field.element.at.y };
        field.element.at.y - profile::style_of(&text.font).look().drop
    }

    fn go_down_to(&mut self, y: Length, out: &mut Vec<u8>) {
        let line = y.in_units(self.pins.feed_unit()).min(self.form_length.map_or(i64::MAX, |length| length - 1));
        while self.line < line {
            let feed = (line - self.line).min(255);
            out.extend([ESC, b'J', feed as u8]);
            self.line += feed;
        }
    }

    fn field(&mut self, field: &Field<'_>, out: &mut Vec<u8>) {
        let Kind::Text(text) = &field.element.kind else { return };
        self.set_style(profile::style_of(&text.font), out);
        self.go_across_to(field.element.at.x, out);
        for (country, byte) in field.text.chars().filter_map(charsets::spelling) {
            match country {
                0 => out.push(byte),
                _ => out.extend([ESC, b'R', country, byte, ESC, b'R', 0]),
            }
        }
        out.push(b'\r');
    }

    /// Where a pin cannot fire in neighbouring columns, the even and the odd ones are passes of their own.
    fn band(&mut self, x: Length, band: &Bitmap, out: &mut Vec<u8>) {
        let passes = if self.density.skips_neighbours { 2 } else { 1 };
        for pass in 0..passes {
            self.go_across_to(x, out);
            out.extend([ESC, b'*', self.density.mode]);
            out.extend((band.width() as u16).to_le_bytes());
            let column_bytes = column_bytes(self.density.mode);
            let mut dots = vec![0; band.width() as usize * column_bytes];
            for row in 0..band.height() {
                for column in band.black_runs(row).flatten().filter(|column| column % passes == pass) {
                    if let Some(byte) = dots.get_mut(column as usize * column_bytes + row as usize / 8) {
                        *byte |= 0x80 >> (row % 8);
                    }
                }
            }
            out.extend(dots);
            out.push(b'\r');
        }
    }

    fn end_form(&mut self, out: &mut Vec<u8>) {
        if self.style.is_some() {
            self.set_style(Style::default(), out);
        }
        out.push(FF);
    }
}
