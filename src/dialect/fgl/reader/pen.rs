//! The cursor and the modes that a print command resets.

use super::super::ast::{self, Awaited, ImageFile, Switch};
use super::super::fonts::{self, Lettering, Typeface, USUAL};
use super::super::{UNIT, matrix};
use super::{Printer, shades};
use crate::diagnostic::{Code, Diagnostics, Thing};
use crate::font::Face;
use crate::model::{Length, Point, Size, Tile, Turn};
use crate::source::{Span, Spanned};

#[derive(Clone, PartialEq)]
pub struct Pen {
    pub at: Point,
    line_start: Point,
    /// Where logos and image files go.
    pub start: Point,
    /// Whether a shape or bar code came last, after which the cursor's place is not documented.
    pub is_unsure: bool,
    /// Whether text is dropped because a position could not be read.
    pub is_lost: bool,
    pub follows_graphics: bool,
    pub turn: Turn,
    pub lettering: Lettering,
    /// A font number that scales a two-dimensional code.
    pub scale_font: Option<u32>,
    pub is_inverted: bool,
    pub is_shaded: bool,
    pub shades_glyphs: bool,
    pub pattern: Tile,
    pub overwrites: bool,
    pub thickness: u32,
    pub module: u32,
    pub has_caption: bool,
    pub file: Option<ImageFile>,
    pub awaited: Option<Spanned<Awaited>>,
}

impl Default for Pen {
    fn default() -> Pen {
        Pen {
            at: Point::default(),
            line_start: Point::default(),
            start: Point::default(),
            is_unsure: false,
            is_lost: false,
            follows_graphics: false,
            turn: Turn::None,
            lettering: Lettering::new(Typeface::Fixed(USUAL)),
            scale_font: None,
            is_inverted: false,
            is_shaded: false,
            shades_glyphs: false,
            pattern: shades::USUAL,
            overwrites: false,
            thickness: 1,
            module: 1,
            has_caption: false,
            file: None,
            awaited: None,
        }
    }
}

impl Pen {
    /// The place of the next mark.
    pub fn cursor(&mut self, span: Span, diagnostics: &mut Diagnostics) -> Point {
        if std::mem::take(&mut self.is_unsure) {
            let message =
                "no `<RC>` follows the last shape or bar code, which is taken to leave the cursor where it was";
            diagnostics.warning(Code::Assumed, span, message);
        }
        self.follows_graphics = false;
        self.at
    }

    pub fn advance(&mut self, width: Length) {
        self.at = self.at + Point::new(width, Length::ZERO).turned(self.turn);
    }

    pub fn next_line(&mut self, dot: Size) {
        let (pitch, turn) = match self.follows_graphics {
            true => (dot.height * UNIT * self.lettering.down, Turn::None),
            false => (self.lettering.line_pitch(dot), self.turn),
        };
        self.line_start = self.line_start + Point::new(Length::ZERO, pitch).turned(turn);
        self.at = self.line_start;
    }

    /// A font brings its own box, and leaves the scale as it is.
    fn choose(&mut self, typeface: Typeface) {
        (self.lettering.typeface, self.lettering.pitch, self.scale_font) = (typeface, None, None);
    }

    fn switch(&mut self, switch: Switch) {
        match switch {
            Switch::Invert(on) => self.is_inverted = on,
            Switch::Shade(on) => self.is_shaded = on,
            Switch::ShadeGlyphs(on) => self.shades_glyphs = on,
            Switch::Overwrite(on) => self.overwrites = on,
            Switch::Caption => self.has_caption = true,
            Switch::File(format) => self.file = Some(format),
        }
    }
}

impl Printer {
    pub(super) fn set_pen(&mut self, command: ast::Pen, span: Span, diagnostics: &mut Diagnostics) {
        let (pen, dot, origin) = (&mut self.pen, self.setup.dot, self.calls.origin);
        let point = |row: u32, column: u32| origin + Point::new(dot.width * column, dot.height * row);
        let mut stands_in = |font: &str| {
            diagnostics.warning(Code::MissingFont, span, format!("{font}, so its text is measured in a stand-in"));
        };
        match command {
            ast::Pen::Position { row, column } => {
                (pen.at, pen.line_start) = (point(row, column), point(row, column));
                (pen.is_unsure, pen.follows_graphics) = (false, false);
                self.sheet.end_text(diagnostics);
            }
            ast::Pen::Start { row, column } => pen.start = point(row, column),
            ast::Pen::Turn(turn) => pen.turn = turn,
            ast::Pen::Font(number) => match fonts::fixed(number) {
                Some(font) => pen.choose(Typeface::Fixed(font)),
                None if matrix::is_scale(number) => pen.scale_font = Some(number),
                None => diagnostics.warning(
                    Code::OutOfRange,
                    span,
                    format!("there is no font {number}; the last one stays"),
                ),
            },
            ast::Pen::SoftFont(number) => {
                stands_in("this soft font is in the printer");
                pen.choose(Typeface::Soft(number));
            }
            ast::Pen::TrueType { number, points, is_resident: true } => {
                if !fonts::is_verdana(number) {
                    stands_in("the face of this resident font is not known");
                }
                pen.choose(Typeface::resident_true_type(number, points));
            }
            ast::Pen::TrueType { number, points, is_resident } => {
                let face = self.store.font(number).unwrap_or_else(|| {
                    stands_in("this font is not downloaded in this job");
                    Face::SANS
                });
                diagnostics.uses(Thing::Font, &number.to_string(), None, span);
                pen.choose(Typeface::TrueType { number, points, is_resident, face });
            }
            ast::Pen::Magnify { height, width } => (pen.lettering.down, pen.lettering.across) = (height, width),
            ast::Pen::BoxSize { width, height } => pen.lettering.pitch = Some((width, height)),
            ast::Pen::ScaleDown(divisor) => pen.lettering.divisor = divisor,
            ast::Pen::Pattern(number) => match shades::pattern(number) {
                Some(tile) => pen.pattern = tile,
                None => diagnostics.warning(Code::OutOfRange, span, "there is no such pattern; the last one stays"),
            },
            ast::Pen::Thickness(dots) => pen.thickness = dots,
            ast::Pen::Module(dots) => pen.module = dots,
            ast::Pen::Switch(switch) => pen.switch(switch),
        }
    }
}
