//! Turns a field's data, as the host spells it, into what the printer shows.

use crate::diagnostic::{Code, Diagnostics};
use crate::dialect::cdl::ENCODING;
use crate::dialect::cdl::barcodes::BarType;
use crate::dialect::cdl::counting::Counting;
use crate::dialect::cdl::fonts::Typeface;
use crate::model::{Element, Kind};
use crate::source::{Encoding, Spanned};
use crate::symbology::Symbology;

#[derive(Clone, Copy)]
pub enum Style {
    Text(&'static Typeface),
    Bars(&'static BarType),
}

impl Style {
    /// The data in the model's terms. A bar code's data can also change its element.
    pub fn show(
        self,
        data: &Spanned<String>,
        element: &mut Element,
        encoding: Encoding,
        diagnostics: &mut Diagnostics,
    ) -> String {
        match self {
            Style::Text(typeface) => printed_text(typeface, data, encoding, diagnostics),
            Style::Bars(kind) => {
                let bars = kind.read(&data.node);
                if let Some((code, message)) = bars.doubt {
                    diagnostics.warning(code, data.span, message);
                }
                if let Kind::Barcode(barcode) = &mut element.kind {
                    (barcode.code, barcode.bearers) = (bars.code, bars.bearers);
                }
                bars.data
            }
        }
    }

    /// The counter command as it acts on this field.
    pub fn counting(self, counting: &Spanned<Counting>, data: &str, diagnostics: &mut Diagnostics) -> Counting {
        let mut acting = counting.node.clone();
        let Style::Bars(kind) = self else { return acting };
        if kind.symbology.payload_digits().is_some_and(|digits| data.len() > digits) {
            let message = "this bar code is sent with its check digit; the digits before that are taken to count";
            diagnostics.warning(Code::Assumed, counting.span, message);
        }
        if !matches!(kind.symbology, Symbology::Code39 | Symbology::Code93 | Symbology::Code128) {
            acting.fill = '0';
        }
        acting
    }
}

fn printed_text(
    typeface: &Typeface,
    data: &Spanned<String>,
    encoding: Encoding,
    diagnostics: &mut Diagnostics,
) -> String {
    // The manual's lists say nothing about a printer with another character set.
    let is_foreign = |character: char| encoding != ENCODING && !character.is_ascii() && !character.is_control();
    let mut first_missing = None;
    let shown = data.node.chars().enumerate().map(|(place, character)| {
        let character = typeface.characters.folded(character);
        if (typeface.characters.has)(character) || is_foreign(character) {
            return character;
        }
        first_missing.get_or_insert(place);
        ' '
    });
    let shown = shown.collect();
    if let Some(place) = first_missing {
        let span = if encoding == Encoding::UTF8 { data.span } else { data.span.part(place, 1) };
        let message = format!("font {} lacks a character of this text, and leaves a blank for it", typeface.digit());
        diagnostics.warning(Code::MissingGlyph, span, message);
    }
    shown
}
