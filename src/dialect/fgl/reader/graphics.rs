//! Graphics in columns of eight dots, image files, and the placing of logos.

use std::borrow::Cow;
use std::sync::Arc;

use super::super::UNIT;
use super::super::ast::{Graphic, ImageFile};
use super::Printer;
use crate::bitmap::{Bitmap, ImageError, bmp, pcx};
use crate::diagnostic::{Code, Diagnostics};
use crate::model::{Element, Image, Kind, Length, Picture, Point, Size};
use crate::source::Span;

/// Graphics commands that make one picture.
#[derive(Clone, PartialEq)]
pub struct Strips {
    origin: Point,
    dot: Size,
    /// The column and row of each, from the origin.
    strips: Vec<(i64, i64, Vec<u8>)>,
    span: Span,
}

impl Strips {
    pub fn new(origin: Point, dot: Size, span: Span) -> Strips {
        Strips { origin, dot, strips: Vec::new(), span }
    }

    pub fn push(&mut self, column: i64, row: i64, bytes: Vec<u8>) {
        self.strips.push((column, row, bytes));
    }

    /// The column and row of `at`, if that is on the last strip's line or on the next.
    fn going_on(&self, at: Point, dot: Size) -> Option<(i64, i64)> {
        let offset = at - self.origin;
        let (column, row) = (offset.x.in_units(dot.width), offset.y.in_units(dot.height));
        let is_on_grid = dot == self.dot && offset == Point::new(dot.width * column, dot.height * row);
        let last = self.strips.last()?.1;
        (is_on_grid && [last, last + i64::from(UNIT)].contains(&row)).then_some((column, row))
    }

    /// The picture from the origin's row and from the column `left`.
    pub fn draw(&self, left: i64) -> Result<Bitmap, ImageError> {
        let right = self.strips.iter().map(|(column, _, bytes)| column + bytes.len() as i64).max().unwrap_or(left);
        let bottom = self.strips.iter().map(|(_, row, _)| row + i64::from(UNIT)).max().unwrap_or(0);
        let side = |dots: i64| u32::try_from(dots).map_err(|_| ImageError::TooLarge);
        let mut bitmap = Bitmap::new(side(right - left)?, side(bottom)?)?;
        for (column, row, bytes) in &self.strips {
            for (x, byte) in (column - left..).zip(bytes) {
                (0..UNIT)
                    .filter(|bit| byte << bit & 0x80 != 0)
                    .for_each(|bit| bitmap.set(x, row + i64::from(bit), true));
            }
        }
        Ok(bitmap)
    }

    pub fn into_element(self, diagnostics: &mut Diagnostics) -> Option<Element> {
        let left = self.strips.iter().map(|strip| strip.0).min()?;
        let picture =
            Picture { bitmap: Some(reported(self.draw(left), self.span, diagnostics)?), ..Picture::default() };
        let at = self.origin + Point::new(self.dot.width * left, Length::ZERO);
        Some(Element::new(at, Kind::Image(Image { picture: Arc::new(picture), dot: self.dot }), self.span))
    }
}

pub fn reported<T>(outcome: Result<T, ImageError>, span: Span, diagnostics: &mut Diagnostics) -> Option<T> {
    let code = |error: &ImageError| if *error == ImageError::TooLarge { Code::Limit } else { Code::BadImage };
    outcome.map_err(|error| diagnostics.error(code(&error), span, error.to_string())).ok()
}

/// A command's span without the data that ends it.
pub fn header(span: Span, data: &[u8]) -> Span {
    Span::new(span.start, span.end.saturating_sub(data.len() as u64))
}

pub fn bytes(graphic: Graphic<'_>) -> Result<Cow<'_, [u8]>, ImageError> {
    if !graphic.is_hex {
        return Ok(graphic.data.into());
    }
    let digit = |byte: u8| char::from(byte).to_digit(16).map(|value| value as u8);
    let (pairs, odd) = graphic.data.as_chunks();
    let decoded: Option<Vec<u8>> = pairs.iter().map(|&[high, low]| Some(digit(high)? << 4 | digit(low)?)).collect();
    let fault = ImageError::Malformed("it has fewer pairs of hex digits than it announces");
    decoded.filter(|_| odd.is_empty()).map(Cow::Owned).ok_or(fault)
}

pub fn file(format: ImageFile, bytes: &[u8]) -> Result<Bitmap, ImageError> {
    match format {
        ImageFile::Pcx => pcx::decode(bytes),
        ImageFile::Bmp => bmp::decode(bytes),
    }
}

impl Printer {
    pub(super) fn graphic(&mut self, graphic: Graphic<'_>, span: Span, diagnostics: &mut Diagnostics) {
        let (span, format) = (header(span, graphic.data), self.pen.file.take());
        let Some(bytes) = reported(bytes(graphic), span, diagnostics) else { return };
        if !self.sheet.has_room(bytes.len() + size_of::<Strips>(), span, diagnostics) {
            return;
        }
        if let Some(format) = format {
            let Some(bitmap) = reported(file(format, &bytes), span, diagnostics) else { return };
            return self.picture(
                Arc::new(Picture { bitmap: Some(bitmap), ..Picture::default() }),
                true,
                span,
                diagnostics,
            );
        }
        let (at, lettering) = (self.pen.cursor(span, diagnostics), &self.pen.lettering);
        let dot = Size::new(self.setup.dot.width * lettering.across, self.setup.dot.height * lettering.down);
        self.pen.at.x = at.x + dot.width * bytes.len() as i64;
        self.pen.follows_graphics = true;
        self.sheet.end_text(diagnostics);
        let place = self.sheet.strips.as_ref().and_then(|strips| strips.going_on(at, dot));
        if place.is_none() {
            self.sheet.end_graphics(diagnostics);
        }
        let (column, row) = place.unwrap_or_default();
        self.sheet.strips.get_or_insert_with(|| Strips::new(at, dot, span)).push(column, row, bytes.into_owned());
    }

    /// A logo or an image file, at the starting point and in the rotation.
    pub(super) fn picture(&mut self, picture: Arc<Picture>, scales: bool, span: Span, diagnostics: &mut Diagnostics) {
        let (dot, lettering) = (self.setup.dot, &self.pen.lettering);
        let scaled = |length: Length, times: u32| length * times / i64::from(lettering.divisor);
        let scaled = Size::new(scaled(dot.width, lettering.across), scaled(dot.height, lettering.down));
        let image = Image { picture, dot: if scales { scaled } else { dot } };
        let element = Element { turn: self.pen.turn, ..Element::new(self.pen.start, Kind::Image(image), span) };
        self.sheet.draw(element, diagnostics);
    }

    pub(super) fn absent_logo(&mut self, name: String, span: Span, diagnostics: &mut Diagnostics) {
        self.picture(Arc::new(Picture { name: Some(name), ..Picture::default() }), true, span, diagnostics);
    }
}
