//! The fields of one ticket, with the modes that they have set so far.

use super::super::Variant;
use super::files::Files;
use crate::diagnostic::Diagnostics;
use crate::model::{Element, Kind, Label, Length, Paint, Point, Rect, Shape, Size, Turn};
use crate::source::Encoding;

/// A mode is `None` until this ticket has set it.
pub struct Ticket<'a> {
    pub variant: Variant,
    pub dot: Size,
    pub bytes: Vec<u8>,
    pub diagnostics: &'a mut Diagnostics,
    pub turn: Option<Turn>,
    pub font: Option<String>,
    scale: Option<(u32, u32)>,
    pub encoding: Option<Encoding>,
}

impl<'a> Ticket<'a> {
    pub fn spell(
        label: &Label,
        variant: Variant,
        dot: Size,
        files: &Files,
        diagnostics: &'a mut Diagnostics,
    ) -> Vec<u8> {
        let mut ticket = Ticket {
            variant,
            dot,
            bytes: Vec::new(),
            diagnostics,
            turn: None,
            font: None,
            scale: None,
            encoding: None,
        };
        let mut elements = label.elements.iter().peekable();
        while let Some(element) = elements.next() {
            match &element.kind {
                // The printer blackens the cells of inverted text by itself.
                Kind::Shape(_) if elements.peek().is_some_and(|next| next.paint != Paint::Over) => {}
                Kind::Shape(shape) => ticket.shape(element, shape),
                Kind::Text(text) => ticket.text(element, text),
                Kind::Block(block) => ticket.block(element, block),
                Kind::Barcode(barcode) => ticket.barcode(element, barcode),
                Kind::Image(image) => ticket.image(element, image, files),
            }
        }
        ticket.bytes
    }

    pub fn send(&mut self, commands: &str) {
        self.bytes.extend(commands.bytes());
    }

    /// The row and the column.
    pub fn dots(&self, at: Point) -> (i64, i64) {
        (at.y.in_units(self.dot.height), at.x.in_units(self.dot.width))
    }

    /// A length in dots that is a multiplier or the width of a bar.
    pub fn times(&self, length: Length) -> u32 {
        u32::try_from(length.in_units(self.dot.width)).unwrap_or(1).max(1)
    }

    pub fn move_to(&mut self, at: Point) {
        let (row, column) = self.dots(at);
        self.send(&format!("<RC{row},{column}>"));
    }

    pub fn turn_to(&mut self, turn: Turn) {
        if self.turn.replace(turn) != Some(turn) {
            self.send(match turn {
                Turn::None => "<NR>",
                Turn::Right => "<RR>",
                Turn::Half => "<RU>",
                Turn::Left => "<RL>",
            });
        }
    }

    pub fn magnify(&mut self, down: u32, across: u32) {
        if self.scale.replace((down, across)) != Some((down, across)) {
            self.send(&format!("<HW{down},{across}>"));
        }
    }

    fn shape(&mut self, element: &Element, shape: &Shape) {
        let (Shape::Box { size, walls }, Some(rects)) = (shape, shape.rects()) else { return };
        self.turn_to(Turn::None);
        let thickness = self.times(walls.width);
        if rects.len() > 1 && thickness == self.times(walls.height) {
            let (rows, columns) = self.extent(Rect::new(element.at, *size));
            self.move_to(element.at);
            return self.send(&format!("<LT{thickness}><BX{rows},{columns}>\n"));
        }
        for rect in rects.into_iter().map(|rect| rect.placed(Turn::None, element.at)) {
            let (rows, columns) = self.extent(rect);
            self.move_to(rect.corner());
            self.send(&match columns >= rows {
                true => format!("<LT{rows}><HX{columns}>\n"),
                false => format!("<LT{columns}><VX{rows}>\n"),
            });
        }
    }

    /// Each edge is rounded by itself, so that bars that meet still meet.
    fn extent(&self, rect: Rect) -> (i64, i64) {
        let ((top, left), (bottom, right)) = (self.dots(rect.corner()), self.dots(rect.far_corner()));
        ((bottom - top).max(1), (right - left).max(1))
    }
}
