//! Spells lines and blocks of text.

use std::collections::HashSet;

use super::body::{Speller, page_for};
use crate::diagnostic::{Code, Diagnostics};
use crate::dialect::tspl::barcodes::ALIGNMENTS;
use crate::dialect::tspl::fonts;
use crate::model::{Align, Block, Content, Element, Font, Kind, Part, Text};
use crate::source::Encoding;

pub fn alignment(align: Align) -> usize {
    ALIGNMENTS.iter().position(|known| *known == align).unwrap_or(0) + 1
}

/// The optional parameter, which older printers lack.
pub fn anchoring(element: &Element) -> String {
    if element.anchor.along == Align::Start { String::new() } else { format!(",{}", alignment(element.anchor.along)) }
}

pub fn report_font(element: &Element, reported: &mut HashSet<String>, diagnostics: &mut Diagnostics) {
    if let Kind::Text(Text { font, .. }) | Kind::Block(Block { font, .. }) = &element.kind
        && let Some(name) = font.resident.as_ref().map(|resident| &resident.id)
        && !fonts::is_resident(name)
        && reported.insert(name.to_string())
    {
        diagnostics.note(Code::NeedsFont, element.span, format!("the printer must hold the font `{name}`"));
    }
}

/// The font, the turn and the scales.
fn style(element: &Element, font: &Font) -> String {
    let (name, across, down) = font.resident.as_ref().map_or(("0", 1, 1), |own| (&own.id, own.across, own.down));
    let name = name.replace(|character: char| character.is_control() || "\"\\".contains(character), "_");
    format!("\"{name}\",{},{across},{down}", element.turn.degrees())
}

impl Speller<'_> {
    pub fn text(&mut self, element: &Element, text: &Text) {
        let data = self.words(&text.content, false);
        self.command(
            &format!("TEXT {},{}{}", self.at(element.at), style(element, &text.font), anchoring(element)),
            &data,
        );
    }

    pub fn block(&mut self, element: &Element, block: &Block) {
        let data = self.words(&block.content, true);
        // A dot more keeps the last line, however its height is rounded.
        let (width, height) = (self.dots(block.width), self.dots(block.size().height) + 1);
        let (gap, align) = (self.dots(block.line_gap), alignment(block.align));
        let head =
            format!("BLOCK {},{width},{height},{},{gap},{align}", self.at(element.at), style(element, &block.font));
        self.command(&head, &data);
    }

    /// Selects a code page that has the text, and spells it in that.
    fn words(&mut self, content: &Content, in_block: bool) -> Vec<u8> {
        let is_filled = content.iter().any(|part| matches!(part, Part::Variable(_)));
        let page = if is_filled && self.value_page == Encoding::UTF8 {
            Encoding::UTF8
        } else {
            page_for(&self.shown(content))
        };
        if self.page.replace(page) != Some(page) {
            self.line(if page == Encoding::UTF8 { "CODEPAGE UTF-8" } else { "CODEPAGE 1252" });
        }
        self.expression(content, page, in_block, str::to_owned)
    }
}
