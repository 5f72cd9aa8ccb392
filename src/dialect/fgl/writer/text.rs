//! Text, in the bytes that make its font print it.

use super::super::{Variant, fonts};
use super::ticket::Ticket;
use crate::diagnostic::Code;
use crate::model::{Align, Block, Content, Element, Font, Paint, Part, Text};
use crate::source::Encoding;

/// The name of a font that some job has to download.
pub fn downloaded_font(font: &Font) -> Option<&str> {
    let name = font.resident.as_ref()?.id.trim_start_matches('<').split('>').next()?;
    (name.starts_with("SF") || name.starts_with("TTF")).then_some(name)
}

impl Ticket<'_> {
    pub fn text(&mut self, element: &Element, text: &Text) {
        let marks = if element.paint == Paint::Over { ["", ""] } else { ["<EI>", "<DI>"] };
        self.line(element, &text.font, &text.content, marks);
    }

    pub fn block(&mut self, element: &Element, block: &Block) {
        let command = if block.align == Align::Middle { "CTR" } else { "RTJ" };
        let opening = format!("<{command}{}>~", block.width.in_units(self.dot.width));
        self.line(element, &block.font, &block.content, [&opening, "~"]);
    }

    fn line(&mut self, element: &Element, font: &Font, content: &Content, [opening, closing]: [&str; 2]) {
        let Some(resident) = &font.resident else { return };
        let (selection, (down, across)) = match resident.id.starts_with('<') {
            true => (resident.id.to_string(), (resident.down, resident.across)),
            false => (format!("<{},{}>", resident.id, resident.down), (1, 1)),
        };
        self.turn_to(element.turn);
        self.move_to(element.at);
        if self.font.as_ref() != Some(&selection) {
            self.send(&selection);
        }
        self.magnify(down, across);
        let set = fonts::set_of(&resident.id);
        let sent = |part: &Part| match part {
            Part::Literal(text) => text.chars().map(|character| set.sent(character)).collect(),
            _ => "<PC>".to_owned(),
        };
        let sent: String = content.iter().map(sent).collect();
        let encoding = self.encoding_for(&sent);
        self.send(opening);
        encoding.encode_into(&sent, &mut self.bytes);
        self.send(closing);
        // Nothing else expects to be scaled down.
        let is_scaled_down = selection.contains("<SD");
        self.send(if is_scaled_down { "<SD1>\n" } else { "\n" });
        self.font = (!is_scaled_down).then_some(selection);
        if element.is_live() && (down, across) != (1, 1) {
            let message = "the printer does not magnify its ticket count, which is therefore smaller";
            self.diagnostics.warning(Code::Approximated, element.span, message);
        }
        if !sent.chars().all(|character| encoding.holds(character)) {
            let message = "no one code page of the printer has all these characters, so some are printed as `?`";
            self.diagnostics.warning(Code::MissingGlyph, element.span, message);
        }
    }

    /// Selects the printer's own code page if it holds the text, and otherwise Windows-1252.
    fn encoding_for(&mut self, text: &str) -> Encoding {
        if text.is_ascii() || self.variant == Variant::Dtpl {
            return Encoding::CP850;
        }
        let is_own = text.chars().all(|character| Encoding::CP850.holds(character));
        let (encoding, commands) = if is_own { (Encoding::CP850, "<TRD>") } else { (Encoding::CP1252, "<TRE><TT4>") };
        if self.encoding.replace(encoding) != Some(encoding) {
            self.send(commands);
        }
        encoding
    }
}
