//! Spells text as its placing commands and its data. Positions name the baseline, which no turn or font moves.

use super::data::Speller;
use super::format::{Ruler, letter};
use crate::dialect::zpl::fonts;
use crate::evaluate::{self, SAMPLE_CLOCK};
use crate::model::{Align, Block, Element, Font, Label, Length, Point, Spacing, Text, Turn};
use crate::source::Encoding;

pub fn font_file(font: &Font) -> Option<&str> {
    font.resident.as_ref().map(|resident| resident.id.as_ref()).filter(|id| id.len() > 1)
}

fn font_command(font: &Font, turn: Turn, ruler: Ruler) -> Option<String> {
    let (resident, turn) = (font.resident.as_ref()?, letter(turn));
    if let (Some(file), Spacing::Proportional { em, .. }) = (font_file(font), font.spacing) {
        return Some(format!("^A@{turn},{},{},{file}", ruler.dots(font.height()), ruler.dots(em)));
    }
    let bitmap = fonts::find_bitmap(resident.id.bytes().next()?);
    let (height, width) =
        bitmap.map_or((resident.down, resident.across), |bitmap| bitmap.dots(resident.across, resident.down, ruler.0));
    Some(format!("^A{}{turn},{height},{width}", resident.id))
}

fn in_block(text: &str) -> String {
    text.replace('\\', "\\\\").replace('\n', "\\&")
}

pub fn line(
    element: &Element,
    Text { font, content }: &Text,
    label: &Label,
    ruler: Ruler,
    speller: &mut Speller<'_>,
) -> Option<(String, String)> {
    // The printer centres a line with a space after it.
    let (trailing, width) = (font.advance(' '), font.width(&evaluate::text(label, content, SAMPLE_CLOCK)));
    let (font, mut text, at) = (font_command(font, element.turn, ruler)?, speller.skeleton(content), element.at);
    let head = match element.anchor.along {
        Align::Start => format!("^FT{}{font}", ruler.at(at)),
        Align::End => format!("^FT{},1{font}", ruler.at(at)),
        // Only a block centres, so this is the widest that has its middle here.
        Align::Middle => {
            let (place, side, is_known) = match element.turn.is_sideways() {
                true => (at.y, label.size.height, label.height_known),
                false => (at.x, label.size.width, label.width_known),
            };
            let room = if is_known { place.min((side - place).abs()) } else { place };
            // In a block that is too narrow, the end of the line would print over its start.
            let half = (room - trailing).max(width / 2 + ruler.0.width).snapped(ruler.0.width);
            text = in_block(&text);
            format!(
                "^FT{}{font}^FB{},1,0,C",
                ruler.at(at - Point::new(half - trailing / 2, Length::ZERO).turned(element.turn)),
                ruler.dots(half * 2)
            )
        }
    };
    Some((head, speller.data(content, &text, Encoding::UTF8)?))
}

pub fn block(element: &Element, block: &Block, ruler: Ruler, speller: &mut Speller<'_>) -> Option<(String, String)> {
    let justify = match block.align {
        _ if block.justified => 'J',
        Align::Start => 'L',
        Align::Middle => 'C',
        Align::End => 'R',
    };
    let (font, gap) = (font_command(&block.font, element.turn, ruler)?, block.line_gap.in_units(ruler.0.height));
    let (width, indent) = (ruler.dots(block.width), ruler.dots(block.indent));
    let head = format!("^FT{}{font}^FB{width},{},{gap},{justify},{indent}", ruler.at(element.at), block.most_lines);
    Some((head, speller.data(&block.content, &in_block(&speller.skeleton(&block.content)), Encoding::UTF8)?))
}
