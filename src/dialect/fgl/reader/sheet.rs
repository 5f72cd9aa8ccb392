//! The image of the ticket so far. Text and graphics arrive in pieces, and stay open for as long as they go on.

use std::cell::OnceCell;

use super::super::COUNT_DIGITS;
use super::graphics::Strips;
use super::text::Run;
use crate::diagnostic::{Code, Diagnostics};
use crate::dialect::limits::{self, Room};
use crate::evaluate::Field;
use crate::model::{Element, Kind, Paint, Part, Rect};
use crate::source::Span;

/// Each field that replaces others is compared with them all.
const MOST_REPLACEABLE: usize = 10_000;

#[derive(Clone, PartialEq)]
struct Mark {
    element: Element,
    /// What it covers, which matters only once a field replaces others.
    rects: OnceCell<Vec<Rect>>,
}

impl Mark {
    fn new(element: Element) -> Mark {
        Mark { element, rects: OnceCell::new() }
    }

    fn rects(&self) -> &[Rect] {
        self.rects.get_or_init(|| rects(&self.element))
    }
}

fn rects(element: &Element) -> Vec<Rect> {
    let shown = |part: &Part| if let Part::Literal(text) = part { text.clone() } else { "0".repeat(COUNT_DIGITS) };
    let Ok(field) = Field::new(element, element.content().into_iter().flatten().map(shown).collect()) else {
        return Vec::new();
    };
    let walls = if let Kind::Shape(shape) = &element.kind { shape.rects() } else { None };
    walls.map_or_else(|| field.inked_bounds(), |walls| walls.into_iter().map(|wall| field.place(wall)).collect())
}

#[derive(Clone, Default, PartialEq)]
pub struct Sheet {
    marks: Vec<Mark>,
    /// How many of the marks are left from the last ticket.
    held: usize,
    room: Room,
    pub run: Option<Run>,
    pub strips: Option<Strips>,
    /// The first mark of this ticket's own.
    pub span: Option<Span>,
    pub repeats: u32,
    pub length: Option<(u32, Span)>,
    pub counts_shown: u32,
}

impl Sheet {
    pub fn end_text(&mut self, diagnostics: &mut Diagnostics) {
        if let Some(run) = self.run.take() {
            run.paint(self, diagnostics);
        }
    }

    pub fn end_graphics(&mut self, diagnostics: &mut Diagnostics) {
        if let Some(image) = self.strips.take().and_then(|strips| strips.into_element(diagnostics)) {
            self.push(image, diagnostics);
        }
    }

    fn settle(&mut self, diagnostics: &mut Diagnostics) {
        self.end_text(diagnostics);
        self.end_graphics(diagnostics);
    }

    pub fn draw(&mut self, element: Element, diagnostics: &mut Diagnostics) {
        self.settle(diagnostics);
        self.push(element, diagnostics);
    }

    /// Whether the ticket can take so many more bytes. If not, that is reported.
    pub fn has_room(&mut self, bytes: usize, span: Span, diagnostics: &mut Diagnostics) -> bool {
        self.room.admits(self.marks.len(), bytes, span, diagnostics)
    }

    pub fn is_full(&self) -> bool {
        self.room.is_full()
    }

    fn push(&mut self, element: Element, diagnostics: &mut Diagnostics) {
        if self.has_room(limits::own_bytes(&element), element.span, diagnostics) {
            self.span.get_or_insert(element.span);
            self.marks.push(Mark::new(element));
        }
    }

    /// Blanks the box of a text or bar code in the held image, or in all that is there.
    pub fn make_way(&mut self, field: &Element, overwrites: bool, diagnostics: &mut Diagnostics) {
        self.settle(diagnostics);
        let reach = if overwrites { self.marks.len() } else { self.held };
        if reach > MOST_REPLACEABLE {
            let message = format!("this ticket holds or overwrites more than {MOST_REPLACEABLE} fields");
            return diagnostics.error(Code::Limit, self.span.unwrap_or(field.span), message);
        }
        let Some(area) = (reach > 0 && !self.is_full()).then(|| rects(field).into_iter().next()).flatten() else {
            return;
        };
        let later = self.marks.split_off(reach);
        let is_covered = |mark: &Mark| mark.rects().iter().all(|&rect| rect.overlap(area) == Some(rect));
        self.held -= self.marks.iter().take(self.held).filter(|mark| is_covered(mark)).count();
        self.marks.retain(|mark| !is_covered(mark));
        let is_hit = |mark: &Mark| mark.rects().iter().any(|rect| rect.overlap(area).is_some());
        if self.marks.iter().any(|mark| mark.element.paint == Paint::Over && is_hit(mark)) {
            self.marks.push(Mark::new(Element { paint: Paint::Erase, ..Element::bar(area, field.span) }));
            self.held += usize::from(!overwrites);
        }
        self.marks.extend(later);
    }

    /// Where the marks start that no print command has followed.
    pub fn unprinted(&mut self, diagnostics: &mut Diagnostics) -> Option<Span> {
        self.settle(diagnostics);
        self.span
    }

    /// The finished image. With `holds`, it is also the start of the next.
    pub fn finish(&mut self, holds: bool, diagnostics: &mut Diagnostics) -> Vec<Element> {
        self.settle(diagnostics);
        let Sheet { marks, room, .. } = std::mem::take(self);
        if !holds || room.is_full() {
            return marks.into_iter().map(|mark| mark.element).collect();
        }
        (self.held, self.marks) = (marks.len(), marks);
        self.marks.iter().map(|mark| mark.element.clone()).collect()
    }
}
