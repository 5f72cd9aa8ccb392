//! Shapes and images.

use std::sync::Arc;

use super::files::{self, Stored};
use super::scene::Scene;
use crate::bitmap::Bitmap;
use crate::diagnostic::Thing;
use crate::dialect::tspl::MOST_DOTS;
use crate::dialect::tspl::ast::{self, Expression, Extent};
use crate::model::{Element, Figure, Image, Kind, Length, Outline, Paint, Picture, Point, Rect, Shape, Size, Tile};
use crate::source::Span;

const WALL: &str = "the thickness";

impl Scene<'_> {
    pub fn shape(&mut self, at: Point, shape: &ast::Shape<'_>) -> Option<Element> {
        let span = self.span;
        let area = |size, paint| Element { paint, ..Element::bar(Rect::new(at, size), span) };
        let figure = |at, outline, size, wall| {
            Element::new(at, Kind::Shape(Shape::Figure(Figure { outline, size, wall, fill: Tile::BLANK })), span)
        };
        Some(match shape {
            ast::Shape::Bar(size) => area(self.extent(size)?, Paint::Over),
            ast::Shape::Erase(size) => area(self.extent(size)?, Paint::Erase),
            ast::Shape::Reverse(size) => area(self.extent(size)?, Paint::Invert),
            ast::Shape::Box { end, wall, radius } => {
                let (bounds, wall) = (Rect::between(at, self.place(end)?), self.length(wall, WALL, 1)?);
                let size = Size::new(bounds.size().width.max(wall), bounds.size().height.max(wall));
                match radius.as_ref().map_or(Some(Length::ZERO), |radius| self.length(radius, "the radius", 0))? {
                    Length::ZERO => {
                        Element::new(bounds.corner(), Kind::Shape(Shape::Box { size, walls: Size::square(wall) }), span)
                    }
                    radius => figure(
                        bounds.corner(),
                        Outline::Rounded(radius.min(size.width.min(size.height) / 2)),
                        size,
                        wall,
                    ),
                }
            }
            ast::Shape::Circle { diameter, wall } => figure(
                at,
                Outline::Ellipse,
                Size::square(self.length(diameter, "the diameter", 1)?),
                self.length(wall, WALL, 1)?,
            ),
            ast::Shape::Ellipse { size, wall } => {
                figure(at, Outline::Ellipse, self.extent(size)?, self.length(wall, WALL, 1)?)
            }
            ast::Shape::Diagonal { end, wall } => {
                let (corner, line) = Figure::polygon(&[at, self.place(end)?], self.length(wall, WALL, 1)?, Tile::BLANK);
                Element::new(corner, Kind::Shape(Shape::Figure(line)), span)
            }
        })
    }

    /// A bit that is clear is black.
    pub fn bitmap(&mut self, at: Point, size: &Extent<'_>, mode: &Expression<'_>, data: &[u8]) -> Option<Vec<Element>> {
        let header = Span::new(self.span.start, self.span.end - data.len() as u64);
        let stride = self.whole(&size.width, "the bytes in a row", 0..=(MOST_DOTS / 8).into())? as u32;
        let rows = self.whole(&size.height, "the rows", 0..=MOST_DOTS.into())? as u32;
        let paint_mode = self.whole(mode, "the paint mode", 0..=255)?;
        if paint_mode > 2 {
            return self.refuse(mode.span, "a compressed bitmap");
        }
        let rows = rows.min(u32::try_from(data.len().checked_div(stride as usize)?).unwrap_or(u32::MAX));
        let mut bitmap =
            Bitmap::new(stride * 8, rows).map_err(|error| files::report(&error, header, self.diagnostics)).ok()?;
        for (y, row) in (0..rows).zip(data.chunks(stride as usize)) {
            bitmap.set_row(y, &row.iter().map(|byte| !byte).collect::<Vec<_>>());
        }
        let image =
            Image { picture: Arc::new(Picture { bitmap: Some(bitmap), ..Picture::default() }), dot: self.setup.dot };
        let area = Rect::new(at, image.size());
        let ground = (paint_mode == 0 && self.is_covered(area))
            .then(|| Element { paint: Paint::Erase, ..Element::bar(area, header) });
        let paint = if paint_mode == 2 { Paint::Invert } else { Paint::Over };
        Some(ground.into_iter().chain([Element { paint, ..Element::new(at, Kind::Image(image), header) }]).collect())
    }

    pub fn put(&mut self, at: Point, given: &Expression<'_>) -> Option<Element> {
        let file = self.word(given)?;
        let picture = match self.files.find(&file) {
            Some(Stored::Picture(picture)) => picture.clone(),
            _ => Arc::new(Picture { name: Some(files::picture_name(&file)), ..Picture::default() }),
        };
        self.diagnostics.uses(Thing::Logo, picture.name.as_deref().unwrap_or_default(), None, given.span);
        Some(Element::new(at, Kind::Image(Image { picture, dot: self.setup.dot }), self.span))
    }
}
