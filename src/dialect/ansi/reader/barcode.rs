//! Bar code mode: data is split at its delimiters, and each symbol is set between its quiet zones.

use std::sync::Arc;

use super::super::LANGUAGE;
use super::super::barcodes::{self, Flaw, GRID};
use super::{Obeying, Selected};
use crate::diagnostic::Code;
use crate::evaluate::Field;
use crate::model::{Barcode, Element, Kind, Length, Part, Point, Shape, Size, Undrawn, Wording};
use crate::source::Span;
use crate::symbology::Symbology;

/// Far more than a line holds.
const LONGEST_DATA: usize = 1024;
/// A guess at the modules in a character, where the pattern is unknown.
const CHARACTER_MODULES: i64 = 12;
const ERROR_CHARACTER: char = '♦';

/// The symbol that is being sent, with a character for each byte.
#[derive(Clone, PartialEq)]
pub struct Symbol {
    data: String,
    span: Span,
}

impl Obeying<'_> {
    fn holds_all_ascii(&self) -> bool {
        matches!(self.printer.bars.symbology, Symbology::Code93 | Symbology::Code128)
    }

    pub(super) fn takes_controls(&self) -> bool {
        self.printer.active() == Selected::Barcode && self.holds_all_ascii()
    }

    pub(super) fn symbol_data(&mut self, bytes: &[u8]) {
        let (delimits, is_code39) = (!self.holds_all_ascii(), self.printer.bars.symbology == Symbology::Code39);
        for (index, &byte) in bytes.iter().enumerate() {
            match byte {
                b',' if delimits => self.end_symbol(),
                b'*' if is_code39 => self.print_symbol(Wording::Starred),
                b' ' if delimits && !is_code39 => {
                    self.end_symbol();
                    self.carriage.at.x = self.carriage.at.x + self.space();
                }
                _ => {
                    let span = self.span.part(index, 1);
                    let symbol = self.printer.symbol.get_or_insert(Symbol { data: String::new(), span });
                    symbol.data.extend((symbol.data.len() <= LONGEST_DATA).then_some(char::from(byte)));
                    symbol.span = symbol.span.to(span);
                }
            }
        }
    }

    pub(super) fn end_symbol(&mut self) {
        self.print_symbol(Wording::Scanned);
    }

    fn print_symbol(&mut self, wording: Wording) {
        let Some(Symbol { data: sent, span }) = self.printer.symbol.take() else { return };
        let bars = self.printer.bars;
        if sent.len() > LONGEST_DATA || self.carriage.at.x >= self.carriage.margins.right {
            let message = "this bar code is not printed: there is no room for it before the right margin";
            return self.diagnostics.warning(Code::InvalidBarcode, span, message);
        }
        if let Some((code, message)) = bars.doubt() {
            self.diagnostics.warning(code, span, message);
        }
        let barcode = bars.barcode(self.carriage.look, wording);
        let (code, why) = match barcodes::read(bars.style, bars.symbology, &sent) {
            Ok(data) => {
                let barcode = Barcode { content: vec![Part::Literal(data.clone())], ..barcode };
                return self.set_between_quiet_zones(Kind::Barcode(barcode), data, span);
            }
            Err(Flaw::Data(why)) => (Code::InvalidBarcode, why),
            Err(Flaw::Check(why)) => (Code::WrongCheckDigit, why),
        };
        self.diagnostics.warning(code, span, format!("this bar code will not scan: {why}"));
        if bars.symbology == Symbology::Postnet {
            return self.strike(ERROR_CHARACTER, span);
        }
        // For a character that it cannot encode, the printer has a null pattern that the manual does not give.
        let faulty = Undrawn {
            language: LANGUAGE,
            name: "faulty",
            title: "faulty bar code",
            size: Size::new(barcode.module * CHARACTER_MODULES * (sent.len() as i64 + 2), barcode.height),
            parameters: barcodes::parameters(bars.style, &barcode, bars.turn()),
            data: sent,
        };
        self.set_between_quiet_zones(Kind::Shape(Shape::Undrawn(Arc::new(faulty))), String::new(), span);
    }

    fn set_between_quiet_zones(&mut self, kind: Kind, data: String, span: Span) {
        let (at, turn) = (self.carriage.at, self.printer.bars.turn());
        let element = Element { turn, ..Element::new(at, kind, span) };
        let Ok(field) = Field::new(&element, data) else { return };
        let (body, lead) = (field.body, GRID.lead);
        let (offset, advance, depth) = if turn.is_sideways() {
            (Point::new(Length::ZERO, lead.height + body.width), field.extent().bottom, body.width + lead.height * 2)
        } else {
            let caption_line = field.caption().first().map_or(body.height, |(cells, _)| cells.top);
            (Point::new(lead.width, Length::ZERO), body.width + lead.width * 2, caption_line)
        };
        let bounds = field.body_bounds();
        if bounds.right + offset.x > self.carriage.margins.right || bounds.left + offset.x < self.printer.modes.origin.x
        {
            self.diagnostics.warning(
                Code::PrinterLimit,
                span,
                "this bar code passes a margin, where the printer cuts it off",
            );
        }
        self.carriage.place(Element { at: at + offset, ..element });
        (self.carriage.at.x, self.printer.depth) = (at.x + advance, self.printer.depth.max(depth));
    }
}
