//! Linear and two-dimensional bar codes.

use super::super::matrix::{self, ASCII_MODE, QR_LEVELS};
use super::super::{UNIT, linear};
use super::ticket::Ticket;
use crate::diagnostic::Code;
use crate::model::{Barcode, Element, Part, Turn};
use crate::symbology::Symbology;

/// What the encoder takes where the source leaves it open: M in a QR code, and per cent in Aztec.
const USUAL_QR_LEVEL: u8 = 1;
const USUAL_AZTEC_LEVEL: u8 = 23;

impl Ticket<'_> {
    pub fn barcode(&mut self, element: &Element, barcode: &Barcode) {
        let literals = barcode
            .content
            .iter()
            .filter_map(|part| if let Part::Literal(text) = part { Some(text.as_str()) } else { None });
        let data: String = literals.collect();
        let spelt = match barcode.code.symbology.is_matrix() {
            true => self.matrix(barcode, &data),
            false => self.bars(element, barcode, &data),
        };
        let Some(spelt) = spelt else {
            let message = "this bar code has no valid data, and a ticket cannot be given any later";
            return self.diagnostics.warning(Code::Dropped, element.span, message);
        };
        self.turn_to(element.turn);
        self.move_to(element.at);
        self.send(&spelt);
        self.send("\n");
        // A bar code may leave another rotation and font in force.
        (self.turn, self.font) = (None, None);
    }

    fn bars(&self, element: &Element, barcode: &Barcode, data: &str) -> Option<String> {
        let (kind, data) = linear::spell(&barcode.code, data)?;
        let units = self.times(barcode.height) / UNIT;
        let follows_turn = matches!(element.turn, Turn::Half | Turn::Left);
        let letter = char::from(if follows_turn { kind.letter.to_ascii_lowercase() } else { kind.letter });
        let ratio = if kind.has_ratio && barcode.wide > barcode.module * 2 { "X" } else { "" };
        let direction = if element.turn.is_sideways() { 'L' } else { 'P' };
        let caption = if barcode.caption.is_some() { "<BI>" } else { "" };
        Some(format!("<X{}>{caption}<{letter}{ratio}{direction}{units}>{data}", self.times(barcode.module)))
    }

    fn matrix(&self, barcode: &Barcode, data: &str) -> Option<String> {
        let code = matrix::sized(&barcode.code, data).filter(|_| !data.is_empty())?;
        let (module, level) = (self.times(barcode.module), code.options.level);
        let is_plain = |character: char| matches!(character, ' '..='}') && !"<>{}".contains(character);
        let tilde = u8::from(!data.chars().all(is_plain));
        let font = matrix::font_for(code.symbology, module)?;
        let head = match code.symbology {
            Symbology::Qr => {
                let level = QR_LEVELS.iter().position(|&own| own == level.unwrap_or(USUAL_QR_LEVEL))?;
                format!("<QRV{}><QR{module},{tilde},{},{level}>", code.options.version?, matrix::qr_mode(data).0)
            }
            Symbology::DataMatrix => format!("<F{font}><DTM{tilde},{ASCII_MODE},{}>", matrix::format_of(&code)?),
            _ => format!("<F{font}><AZ{tilde},{}>", level.unwrap_or(USUAL_AZTEC_LEVEL)),
        };
        let escaped =
            |character| if is_plain(character) { character.into() } else { format!("~{:03}", u32::from(character)) };
        Some(format!("{head}{{{}}}", data.chars().map(escaped).collect::<String>()))
    }
}
