//! Puts characters on the carriage: at once, or a line at a time where both margins are justified.

use super::glyphs::Dots;
use crate::form::{Carriage, Look};
use crate::model::Length;
use crate::source::Span;

/// A line is justified if it fills from 75 to 125 per cent of the room between the margins.
const SHORTEST: f64 = 0.75;
const LONGEST: f64 = 1.25;

#[derive(Clone, PartialEq)]
pub struct Mark {
    /// A space, if it has dots of its own.
    pub character: char,
    pub dots: Option<Dots>,
    pub look: Look,
    pub advance: Length,
    pub span: Span,
}

impl Mark {
    fn is_space(&self) -> bool {
        self.character == ' ' && self.dots.is_none()
    }

    fn strike(self, carriage: &mut Carriage) {
        // Tall characters on the first line have no room to grow upwards.
        let drop = self.look.drop.max(-carriage.at.y);
        let look = std::mem::replace(&mut carriage.look, Look { drop, ..self.look });
        carriage.print_spaced(self.character, self.advance, self.span);
        carriage.look = look;
        if let Some(Dots { bitmap, dot, offset }) = self.dots {
            let after = carriage.at;
            carriage.at.x = after.x - self.advance + offset.x;
            carriage.at.y = (after.y + offset.y).max(Length::ZERO);
            carriage.band(bitmap, dot, self.span);
            carriage.at = after;
        }
    }
}

#[derive(Clone, Default, PartialEq)]
pub struct Line {
    pub is_justified: bool,
    pub last_advance: Option<Length>,
    waiting: Vec<Mark>,
    width: Length,
}

impl Line {
    pub fn is_waiting(&self) -> bool {
        !self.waiting.is_empty()
    }

    pub fn add(&mut self, mark: Mark, carriage: &mut Carriage) {
        self.last_advance = Some(mark.advance);
        if !self.is_justified {
            return mark.strike(carriage);
        }
        self.width = self.width + mark.advance;
        self.waiting.push(mark);
        let room = carriage.margins.right - carriage.at.x;
        if self.width > room.scaled(LONGEST) && self.waiting.len() > 1 {
            let rest = self.waiting.split_off(self.best_break(room));
            self.print(carriage);
            carriage.new_line();
            self.waiting.extend(rest.into_iter().skip_while(Mark::is_space));
            self.width = width(&self.waiting);
        }
    }

    /// How many marks come nearest to filling the room, in whole words if there is more than one.
    fn best_break(&self, room: Length) -> usize {
        let mut x = Length::ZERO;
        let breaks = self.waiting.iter().enumerate().map(|(index, mark)| {
            let miss = (x - room).abs();
            x = x + mark.advance;
            (!mark.is_space(), miss, index)
        });
        breaks.skip_while(|(is_word, ..)| !is_word).skip(1).min().map_or(self.waiting.len(), |(.., index)| index)
    }

    /// A short line is spread at its spaces, and a long one is narrowed evenly.
    pub fn print(&mut self, carriage: &mut Carriage) {
        if !self.is_waiting() {
            return;
        }
        while self.waiting.pop_if(|mark| mark.is_space()).is_some() {}
        let room = (carriage.margins.right - carriage.at.x).max(Length::POINT);
        let filled = width(&self.waiting).ratio(room);
        // A hair less, so that rounding never pushes the last character over the margin.
        let factor = if filled > 1.0 { 0.9999 / filled } else { 1.0 };
        for mark in self.waiting.drain(..) {
            let look = mark.look.magnified(factor, 1.0);
            Mark { look, advance: mark.advance.scaled(factor), ..mark }.strike(carriage);
        }
        self.width = Length::ZERO;
        if (SHORTEST..1.0).contains(&filled) {
            carriage.justify_line();
        }
    }

    pub fn cancel(&mut self, carriage: &mut Carriage) {
        (self.waiting, self.width) = (Vec::new(), Length::ZERO);
        carriage.cancel_line();
    }

    pub fn cancel_character(&mut self, carriage: &mut Carriage) {
        match self.waiting.pop() {
            Some(mark) => self.width = self.width - mark.advance,
            None => carriage.cancel_character(),
        }
    }
}

fn width(marks: &[Mark]) -> Length {
    marks.iter().fold(Length::ZERO, |width, mark| width + mark.advance)
}
