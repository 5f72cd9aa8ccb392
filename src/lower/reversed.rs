//! White text on black bars, for a printer that can only print text white in its own black cells.

use super::fit::Fit;
use super::paint::{Painted, subtract};
use super::text::on_baseline;
use crate::model::{Element, Kind, Length, Paint, Rect, Text};

/// How far the cells may hang over the black ground, or over those of other such text.
const SLACK: Length = Length::MM.over(2);

fn inner(cells: Rect) -> Rect {
    let (x, y) = (SLACK.min(cells.size().width / 4), SLACK.min(cells.size().height / 4));
    Rect { left: cells.left + x, top: cells.top + y, right: cells.right - x, bottom: cells.bottom - y }
}

impl Fit<'_> {
    /// If `top` is text that lies on bars alone: cuts its cells out of them, and returns those cells and the text.
    pub fn reverse_in_cells(
        &mut self,
        top: &Painted,
        touched: &[bool],
        below: &mut Vec<Painted>,
    ) -> Option<Vec<Element>> {
        let (source, cells) = (self.field(&top.element)?.bounds(), self.fitted_cells(&top.element)?);
        let (mut ground, mut was_near) = (Vec::new(), false);
        for (under, &is_touched) in below.iter().zip(touched) {
            // Reversed text follows the bar of its cells, which may be larger than it was.
            let is_near = under.bounds.overlap(source.union(cells)).is_some();
            if !(std::mem::replace(&mut was_near, is_near) || is_near || is_touched) {
                continue;
            }
            match self.rects(&under.element) {
                Some(rects) if under.element.paint == Paint::Over => ground.extend(rects),
                _ if is_touched => return None,
                _ if under.element.paint == Paint::Over => {}
                _ if self.fitted_cells(&under.element)?.overlap(inner(cells)).is_some() => return None,
                _ => {}
            }
        }
        ground.retain(|rect| rect.overlap(source.union(cells)).is_some());
        if !subtract(vec![inner(source), inner(cells)], &ground).is_empty() {
            return None;
        }
        for at in (0..below.len()).rev() {
            let Some(under) = below.get(at).filter(|under| under.bounds.overlap(cells).is_some()) else { continue };
            let is_cells = below.get(at + 1).is_some_and(|next| next.element.paint != Paint::Over);
            let is_hit = |rects: &Vec<Rect>| rects.iter().any(|rect| rect.overlap(cells).is_some());
            if let Some(rects) = self.rects(&under.element).filter(|rects| !is_cells && is_hit(rects)) {
                let span = under.element.span;
                below.splice(
                    at..=at,
                    subtract(rects, &[cells]).into_iter().map(|rect| self.painted(Element::bar(rect, span))),
                );
            }
        }
        Some(vec![Element::bar(cells, top.element.span), Element { paint: Paint::Invert, ..top.element.clone() }])
    }

    /// If `text` erases a bar that the same command made of its cells, gives that bar the size of the target's cells.
    pub fn fit_own_cells(&mut self, text: &Element, below: &mut [Painted]) -> bool {
        let is_own = |bar: &&mut Painted| {
            (bar.element.span, bar.element.paint, text.paint) == (text.span, Paint::Over, Paint::Erase)
        };
        let Some((bar, field)) = below.last_mut().filter(is_own).zip(self.field(text)) else { return false };
        let is_cells = |rect: Rect| rect == field.bounds() || (text.is_filled_by_host() && rect.holds(field.bounds()));
        let has_cells = matches!(self.rects(&bar.element).as_deref(), Some(&[rect]) if is_cells(rect));
        let is_printed = text.is_live() || !field.text.trim().is_empty();
        let Some(cells) = (has_cells && is_printed).then(|| self.fitted_cells(text)).flatten() else { return false };
        // An empty variable has no cells yet, but its bar must still reach the writer.
        if !cells.is_empty() {
            *bar = self.painted(Element::bar(cells, text.span));
        }
        true
    }

    /// The cells that a text will have in the target's font, if it stays one text that the target can place.
    fn fitted_cells(&mut self, element: &Element) -> Option<Rect> {
        let (Kind::Text(line), support) = (&element.kind, &self.profile.text) else { return None };
        let field = self.field(element).filter(|field| field.text.chars().count() <= support.longest)?;
        if element.mirrored || !support.turns.contains(&element.turn) {
            return None;
        }
        let fitted = on_baseline(&field, Text { font: self.choose_font(&field, line)?, content: line.content.clone() });
        let cells = field.with(&fitted).bounds();
        [cells.corner(), cells.far_corner()]
            .iter()
            .all(|&corner| self.nearest_address(corner) == corner)
            .then_some(cells)
    }
}
