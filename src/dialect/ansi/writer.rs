//! Spells a form. Each item has an absolute position, since the manual is vague on where large ones leave the paper.

use super::barcodes::{self, GRID, STYLES};
use super::fonts::OVERSIZED;
use super::{BAND_ROWS, DECIPOINT, ESC, HIGH_DENSITY};
use crate::bitmap::Bitmap;
use crate::evaluate::Field;
use crate::form::{Head, Look};
use crate::model::{Font, Kind, Length, Point, Shape, Size, Turn};
use crate::source::Encoding;

/// No special mode, 7-bit control codes, character set 2, the US set and no margins.
const PLAIN_MODES: [&str; 5] = ["0t", ">1;3l", ">5h", "0x", "s"];
const SHEAR: &str = "1;1 {";

pub struct Host {
    dot: Size,
    line: Length,
    /// The rendition and the pitch that were sent last on this form.
    font: Option<(String, u32)>,
    has_set_length: bool,
}

fn sequence(out: &mut Vec<u8>, body: &str) {
    out.extend([ESC, b'['].into_iter().chain(body.bytes()));
}

fn decipoints(length: Length) -> i64 {
    length.in_units(DECIPOINT).max(0)
}

/// Where the cursor must stand. Expanded text grows up from the baseline of plain text.
fn origin(field: &Field<'_>) -> Point {
    let at = field.element.at;
    match &field.element.kind {
        Kind::Text(text) if text.font.resident.as_ref().is_some_and(|font| font.id == OVERSIZED) => at,
        Kind::Text(text) => Point::new(at.x, at.y + text.font.ascent - Look::default().ascent),
        _ => GRID.origin(field.body_bounds(), field.element.turn),
    }
}

impl Host {
    pub fn new(dot: Size) -> Host {
        Host { dot, line: Length::ZERO, font: None, has_set_length: false }
    }

    fn go_to(&self, x: Length, out: &mut Vec<u8>) {
        sequence(out, &format!("{};{}f", decipoints(self.line), decipoints(x)));
    }

    fn text(&mut self, x: Length, font: &Font, text: &str, out: &mut Vec<u8>) {
        let Some(resident) = &font.resident else { return };
        let (across, down) = (resident.across, resident.down);
        let is_oversized = resident.id == OVERSIZED;
        let wanted = Some((resident.id.to_string(), across));
        if !is_oversized && self.font != wanted {
            sequence(out, &format!("0;{}m", resident.id));
            sequence(out, &format!(";{across} G"));
            self.font = wanted;
        }
        self.go_to(x, out);
        let special = if is_oversized { Some((across, "1|")) } else { (down > 1).then_some((down, "2t")) };
        if let Some((across, mode)) = special {
            sequence(out, &format!("{down}00;{across}00 B"));
            sequence(out, mode);
        }
        Encoding::CP437.encode_into(text, out);
        if special.is_some() {
            sequence(out, "0t");
        }
    }

    /// The last four parameters ask for the darker print, and for the height in twelfths of an inch.
    fn symbol(&self, x: Length, parameters: &str, turn: Turn, data: &str, out: &mut Vec<u8>) {
        sequence(out, &format!("{parameters};;{};1;;;0}}", if turn.is_sideways() { 2 } else { 1 }));
        self.go_to(x, out);
        sequence(out, "3t");
        out.extend(data.chars().filter_map(|character| u8::try_from(character).ok()));
        sequence(out, "0t");
    }
}

impl Head for Host {
    fn band_rows(&self) -> u32 {
        BAND_ROWS
    }

    fn start_form(&mut self, length: Option<Length>, out: &mut Vec<u8>) {
        PLAIN_MODES.iter().for_each(|mode| sequence(out, mode));
        sequence(out, if self.dot == HIGH_DENSITY { "1q" } else { "0q" });
        // New margins wait for the end of a line.
        out.push(b'\r');
        if length.is_some() || self.has_set_length {
            sequence(out, "0d");
            sequence(out, &length.map_or("r".into(), |length| format!("{};0;0r", decipoints(length).max(1))));
        }
        *self = Host { has_set_length: length.is_some(), ..Host::new(self.dot) };
    }

    fn line_of(&self, field: &Field<'_>) -> Length {
        origin(field).y.snapped(DECIPOINT)
    }

    fn go_down_to(&mut self, y: Length, _: &mut Vec<u8>) {
        self.line = y;
    }

    fn field(&mut self, field: &Field<'_>, out: &mut Vec<u8>) {
        let (x, turn) = (origin(field).x, field.element.turn);
        match &field.element.kind {
            Kind::Text(text) => self.text(x, &text.font, &field.text, out),
            Kind::Barcode(barcode) => {
                let style = STYLES.iter().find(|(_, symbology)| *symbology == barcode.code.symbology);
                if let (Some(&(style, _)), Some(data)) = (style, barcodes::spell(&barcode.code, &field.text)) {
                    self.symbol(x, &barcodes::parameters(style, barcode, turn), turn, &data, out);
                }
            }
            Kind::Shape(Shape::Undrawn(code)) => self.symbol(x, &code.parameters, turn, &code.data, out),
            Kind::Shape(_) | Kind::Block(_) | Kind::Image(_) => {}
        }
        out.push(b'\r');
    }

    fn band(&mut self, x: Length, band: &Bitmap, out: &mut Vec<u8>) {
        self.go_to(x, out);
        out.extend([ESC, b'P']);
        out.extend((0..band.width()).map(|column| {
            let dots = (0..BAND_ROWS).fold(0, |dots, row| dots | u8::from(band.get(column.into(), row.into())) << row);
            // Below 20 hex it would be a control code, and 7F deletes the line on some models.
            if dots < b' ' { dots + 0x40 } else { dots }
        }));
        out.extend([ESC, b'\\', b'\r']);
    }

    fn end_form(&mut self, out: &mut Vec<u8>) {
        out.push(0x0C);
    }

    fn cut(&mut self, out: &mut Vec<u8>) {
        sequence(out, SHEAR);
    }
}
