//! Lays out a text field: its lines, its tabs, and its wrap at the edge of the page.

use super::super::ast::Data;
use super::super::fonts;
use super::Printer;
use crate::diagnostic::{Code, Diagnostics};
use crate::evaluate::{self, SAMPLE_CLOCK};
use crate::model::{Anchor, Content, Edge, Element, Font, Kind, Length, Part, Point, Text, Turn};
use crate::source::Span;

/// Gathers pieces of text, each from its own start along and below the field's position.
struct Lines<'a> {
    font: &'a Font,
    line_pitch: Length,
    pen: Point,
    pieces: Vec<(Point, Content)>,
    is_open: bool,
}

impl Lines<'_> {
    fn add(&mut self, part: Part, shown: &str) {
        if !std::mem::replace(&mut self.is_open, true) {
            self.pieces.push((self.pen, Vec::new()));
        }
        self.pen.x = self.pen.x + self.font.width(shown);
        let Some((_, content)) = self.pieces.last_mut() else { return };
        match (content.last_mut(), part) {
            (Some(Part::Literal(text)), Part::Literal(more)) => text.push_str(&more),
            (_, part) => content.push(part),
        }
    }

    fn go_to(&mut self, x: Length, feeds: bool) {
        (self.pen, self.is_open) =
            (Point::new(x, self.pen.y + if feeds { self.line_pitch } else { Length::ZERO }), false);
    }
}

impl Printer {
    pub(super) fn text(
        &mut self,
        at: Point,
        data: &Data<'_>,
        span: Span,
        diagnostics: &mut Diagnostics,
    ) -> Vec<Element> {
        let content = self.content(data, diagnostics);
        let (modes, image) = (&self.modes, &self.buffers.image);
        let Some((font, points)) = fonts::selected(modes.font, modes.country, modes.scalable, modes.magnification)
        else {
            return Vec::new();
        };
        let font = font.spread(points.width * modes.character_gap / 10);
        let room = self.page().map(|page| match modes.turn {
            Turn::None => page.width - at.x,
            Turn::Right => page.height - at.y,
            Turn::Half => at.x,
            Turn::Left => at.y,
        });
        let line_pitch = font.height() + points.height * modes.line_gap / 10;
        let mut lines = Lines { font: &font, line_pitch, pen: Point::default(), pieces: Vec::new(), is_open: false };
        for part in content {
            let shown = evaluate::part_text(image, &part, SAMPLE_CLOCK);
            let fits = room.is_none_or(|room| lines.pen.x + font.width(&shown) <= room);
            if part.changes_by_itself()
                || (fits && !shown.contains(|c: char| c.is_control() || fonts::is_line_drawing(c)))
            {
                lines.add(part, &shown);
                continue;
            }
            for character in shown.chars() {
                match character {
                    '\n' | '\r' => lines.go_to(Length::ZERO, character == '\n'),
                    '\t' => lines.go_to(modes.tab_width * (lines.pen.x.ratio(modes.tab_width) as i64 + 1), false),
                    _ if character.is_control() => {}
                    _ if fonts::is_line_drawing(character) => {
                        diagnostics.warning(
                            Code::MissingGlyph,
                            span,
                            "ALFA's fonts have no line-drawing characters, and print spaces",
                        );
                        lines.add(Part::Literal(" ".into()), " ");
                    }
                    _ => {
                        if lines.pen.x > Length::ZERO
                            && room.is_some_and(|room| lines.pen.x + font.advance(character) > room)
                        {
                            diagnostics.warning(
                                Code::OutOfRange,
                                span,
                                "this text passes the edge of the page, so the printer wraps it",
                            );
                            lines.go_to(Length::ZERO, true);
                        }
                        lines.add(Part::Literal(character.into()), character.encode_utf8(&mut [0; 4]));
                    }
                }
            }
        }
        let anchor = Anchor::left(if modes.on_baseline { Edge::Baseline } else { Edge::Top });
        let pieces = lines.pieces.into_iter().map(|(start, content)| {
            let kind = Kind::Text(Text { font: font.clone(), content });
            Element { anchor, turn: modes.turn, ..Element::new(at + start.turned(modes.turn), kind, span) }
        });
        pieces.collect()
    }
}
