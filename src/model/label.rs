//! A label's design, with the present values of its variables and counters.

use std::sync::Arc;

use super::{Counter, Element, Length, Point, Rect, Setting, Size, Turn};
use crate::source::Span;

/// Whether the printer keeps a design after printing it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Keep {
    #[default]
    No,
    /// Until another takes its place, so that the host can update and reprint it.
    Held,
    /// Under its name, for later jobs.
    Stored,
}

/// Where the printer keeps a named design or picture.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Memory {
    /// Wherever the printer is set to.
    #[default]
    Unstated,
    /// Until it is switched off.
    Volatile,
    Lasting,
    /// Lasting, on an expansion card. They are numbered from 1.
    Card(u8),
    /// Named by a letter whose meaning differs from one model of printer to the next.
    Lettered(u8),
}

/// A field that the host fills in.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Variable {
    pub name: String,
    pub value: String,
    /// False where the dialect lets the host replace any field, so that this one may well be fixed text.
    pub declared: bool,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Label {
    /// The source's name for the design, or empty.
    pub name: String,
    pub keep: Keep,
    pub memory: Memory,
    pub size: Size,
    /// Whether the user or the job gave the width, rather than its content.
    pub width_known: bool,
    pub height_known: bool,
    /// Whether the printer turns the whole image by 180 degrees.
    pub upside_down: bool,
    /// Whether the printer flips the whole image from left to right.
    pub mirrored: bool,
    /// The size of the printer's dots.
    pub dot: Size,
    /// In paint order. Shared, so that printing a template again costs only its values.
    pub elements: Arc<Vec<Element>>,
    pub variables: Vec<Variable>,
    pub counters: Vec<Counter>,
    /// Settings that hold for this design only.
    pub settings: Vec<Setting>,
    /// The command that starts the design.
    pub span: Span,
}

impl Label {
    pub fn page(&self) -> Rect {
        Rect::new(Point::default(), self.size)
    }

    /// The page, without the far edges that were only guessed.
    pub fn known_page(&self) -> Rect {
        let side = |is_known, side: Length| if is_known { side } else { Length::INCH * 1_000_000 };
        Rect::new(
            Point::default(),
            Size::new(side(self.width_known, self.size.width), side(self.height_known, self.size.height)),
        )
    }

    pub fn elements_mut(&mut self) -> &mut Vec<Element> {
        Arc::make_mut(&mut self.elements)
    }

    /// Moves the counters on, as printing so many labels does.
    pub fn count(&mut self, labels: u64) {
        self.counters.iter_mut().for_each(|counter| *counter = counter.after(labels));
    }

    pub fn shift(&mut self, offset: Point) {
        self.elements_mut().iter_mut().for_each(|element| element.at = element.at + offset);
    }

    /// Turns the whole label clockwise, page and all.
    pub fn turn(&mut self, turn: Turn) {
        let corner = self.page().placed(turn, Point::default()).corner();
        for element in self.elements_mut() {
            element.at = element.at.turned(turn) - corner;
            element.turn = element.turn.then(turn);
        }
        self.size = self.size.turned(turn);
        self.dot = self.dot.turned(turn);
        if turn.is_sideways() {
            std::mem::swap(&mut self.width_known, &mut self.height_known);
        }
    }

    /// Does to the elements what `mirrored` and `upside_down` ask of the printer.
    pub fn apply_flips(&mut self) {
        if std::mem::take(&mut self.mirrored) {
            let width = self.size.width;
            for element in self.elements_mut() {
                (element.at.x, element.anchor.along) = (width - element.at.x, element.anchor.along.opposite());
                (element.turn, element.mirrored) = (element.turn.inverse(), !element.mirrored);
            }
        }
        if std::mem::take(&mut self.upside_down) {
            self.turn(Turn::Half);
        }
    }
}
