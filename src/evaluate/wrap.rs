//! Breaks a block's text into lines.

use crate::model::{Align, Block, Length, Point};

/// A line of a block, or one word of a justified line.
#[derive(Clone, Debug, PartialEq)]
pub struct Line {
    pub text: String,
    /// The top left of its cells, from the block's.
    pub corner: Point,
}

pub fn lines(block: &Block, text: &str) -> Vec<Line> {
    let mut lines = Vec::new();
    let mut number = 0_u32;
    for paragraph in text.split_inclusive('\n') {
        let mut rest = paragraph.trim_end_matches('\n');
        loop {
            if number >= block.most_lines && !block.overprints {
                return lines;
            }
            let indent = if number == 0 { Length::ZERO } else { block.indent };
            let (line, after) = take_line(block, rest, block.width - indent);
            let is_ended = after.is_empty() && paragraph.ends_with('\n');
            let trailing = if block.align == Align::Middle && !is_ended { block.trailing } else { Length::ZERO };
            let corner = Point::new(indent - trailing, block.line_top(number));
            place(block, line, corner, block.justified && !after.is_empty(), &mut lines);
            (rest, number) = (after, number.saturating_add(1));
            if rest.is_empty() {
                break;
            }
        }
    }
    lines
}

/// As many words as fit, and what is left. A word that is too long by itself is cut, with a hyphen.
fn take_line<'a>(block: &Block, text: &'a str, room: Length) -> (String, &'a str) {
    let (mut width, mut last_space, mut last_cut, mut has_word) = (Length::ZERO, None, 0, false);
    for (at, character) in text.char_indices() {
        if character == ' ' && has_word {
            last_space = Some(at);
        }
        has_word |= character != ' ';
        if at > 0 && (last_cut == 0 || width + block.font.advance('-') <= room) {
            last_cut = at;
        }
        width = width + block.font.advance(character);
        if width > room && at > 0 && character != ' ' {
            let (line, rest) = text.split_at_checked(last_space.unwrap_or(last_cut)).unwrap_or((text, ""));
            let hyphen = if last_space.is_none() && block.overprints { "-" } else { "" };
            return (format!("{}{hyphen}", line.trim_end_matches(' ')), rest.trim_start_matches(' '));
        }
    }
    (text.to_owned(), "")
}

fn place(block: &Block, text: String, corner: Point, spreads: bool, lines: &mut Vec<Line>) {
    let spare = block.width - corner.x - block.font.width(&text);
    let gaps = text.matches(' ').count() as i64;
    if spreads && gaps > 0 {
        let mut x = corner.x;
        for word in text.split(' ') {
            lines.extend((!word.is_empty()).then(|| Line { text: word.to_owned(), corner: Point { x, ..corner } }));
            x = x + block.font.width(word) + block.font.advance(' ') + spare / gaps;
        }
    } else if !text.is_empty() {
        let shift = match block.align {
            Align::Start => Length::ZERO,
            Align::Middle => spare / 2,
            Align::End => spare,
        };
        lines.push(Line { text, corner: Point { x: corner.x + shift, ..corner } });
    }
}
