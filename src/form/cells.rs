//! Joins the characters struck on a form into words and lines.
//!
//! A host makes bold by striking a character twice and underlines by striking `_`, after a backspace or a return.
//! So characters are kept one by one, and joined only when the form is done.

use super::Look;
use crate::model::{Element, Kind, Length, Part, Point, Rect, Size, Text};
use crate::source::Span;

/// So many spaces end a field, so that columns keep their places in any font.
const COLUMN_GAP: i64 = 3;
/// Characters nearer than this are in the same place.
const NEAR: Length = Length::INCH.over(100);

#[derive(Clone, Copy, PartialEq)]
pub struct Cell {
    pub at: Point,
    pub advance: Length,
    pub character: char,
    /// An index into the form's looks.
    pub look: u32,
    pub span: Span,
}

struct Run {
    at: Point,
    end: Length,
    look: Look,
    text: String,
    span: Span,
}

pub fn join(mut cells: Vec<Cell>, looks: &[Look]) -> Vec<Element> {
    cells.sort_by_key(|cell| (cell.at.y, cell.at.x));
    let mut elements = Vec::new();
    for row in cells.chunk_by(|a, b| a.at.y == b.at.y) {
        // Where different characters are struck in one place, each goes to a layer of its own.
        let mut layers: Vec<Vec<Run>> = Vec::new();
        let mut scored: Vec<Run> = Vec::new();
        let mut rest = row;
        while let Some(first) = rest.first() {
            let (place, after) = rest.split_at(rest.iter().take_while(|cell| cell.at.x - first.at.x < NEAR).count());
            for (layer, (cell, look)) in resolve(place, looks).enumerate() {
                if look.scores != super::Scores::default() {
                    extend(&mut scored, &Cell { character: '_', ..cell }, look, 0);
                }
                if cell.character != ' ' {
                    layers.resize_with(layers.len().max(layer + 1), Vec::new);
                    layers.iter_mut().skip(layer).take(1).for_each(|runs| {
                        extend(runs, &cell, Look { scores: Default::default(), ..look }, COLUMN_GAP - 1)
                    });
                }
            }
            rest = after;
        }
        elements.extend(layers.into_iter().flatten().map(Run::into_text));
        elements.extend(scored.iter().flat_map(Run::scores));
    }
    elements
}

/// What is seen in one place: each different character once, in the look that the overstriking gives it.
fn resolve<'a>(place: &'a [Cell], looks: &'a [Look]) -> impl Iterator<Item = (Cell, Look)> + 'a {
    // No more can be told apart in one place.
    let place = place.get(..16).unwrap_or(place);
    let has_letter = place.iter().any(|cell| !" _".contains(cell.character));
    let is_underlined = has_letter && place.iter().any(|cell| cell.character == '_');
    place.iter().enumerate().filter_map(move |(index, cell)| {
        let mut alike = place.iter().enumerate().filter(|(_, other)| other.character == cell.character);
        let mut look = *looks.get(cell.look as usize)?;
        if alike.next()?.0 != index
            || (has_letter && " _".contains(cell.character) && look.scores == Default::default())
        {
            return None;
        }
        look.bold |= alike.next().is_some();
        look.scores.under = look.scores.under.max(is_underlined.into());
        Some((*cell, look))
    })
}

/// Adds `cell` to the last run if at most so many `spaces` lie between them, and otherwise starts another.
fn extend(runs: &mut Vec<Run>, cell: &Cell, look: Look, spaces: i64) {
    let space = look.advance(' ');
    if let Some(run) = runs.last_mut().filter(|run| run.look == look) {
        let (gap, count) = (cell.at.x - run.end, (cell.at.x - run.end).in_units(space));
        let slack = if look.proportional.is_some() { space / 2 } else { NEAR };
        if (0..=spaces).contains(&count) && (gap - space * count).abs() <= slack {
            run.text.extend(std::iter::repeat_n(' ', count as usize).chain([cell.character]));
            (run.end, run.span) = (cell.at.x + cell.advance, run.span.to(cell.span));
            return;
        }
    }
    runs.push(Run { at: cell.at, end: cell.at.x + cell.advance, look, text: cell.character.into(), span: cell.span });
}

impl Run {
    /// Proportional text is stretched to the width that the printer's own advances gave it.
    fn into_text(self) -> Element {
        let mut font = self.look.font();
        if self.look.proportional.is_some() {
            font = font.scaled((self.end - self.at.x).ratio(font.width(&self.text)), 1.0);
        }
        let at = Point::new(self.at.x, self.at.y + self.look.top());
        Element::new(at, Kind::Text(Text { font, content: vec![Part::Literal(self.text)] }), self.span)
    }

    fn scores(&self) -> impl Iterator<Item = Element> {
        let (look, pin) = (self.look, Length::POINT);
        let places = [
            (look.scores.under, look.ascent + look.descent - pin),
            (look.scores.through, look.ascent - look.cap / 2),
            (look.scores.over, Length::ZERO),
        ];
        let lines = places.into_iter().flat_map(move |(count, depth)| (0..count).map(move |line| depth - pin * line));
        let size = Size::new(self.end - self.at.x, pin / 2);
        lines.map(move |depth| {
            Element::bar(Rect::new(self.at + Point::new(Length::ZERO, look.drop + depth), size), self.span)
        })
    }
}
