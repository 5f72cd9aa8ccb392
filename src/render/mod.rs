//! Draws labels and single elements at one bit a dot.

mod canvas;
mod figure;
mod hexagons;
mod symbol;
mod text;

use canvas::Canvas;
use text::Glyphs;

use crate::bitmap::{Bitmap, ImageError, MOST_PAINTED, Paint, Turn};
use crate::evaluate::{self, DateTime, Field};
use crate::model::{Anchor, Image, Kind, Label, Point, Rect, Shape, Size};

/// A rectangle in whole dots.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Area {
    pub x: i64,
    pub y: i64,
    pub width: i64,
    pub height: i64,
}

impl Area {
    /// Each edge is rounded by itself, so that rectangles that meet still meet.
    pub fn of(rect: Rect, dot: Size) -> Area {
        let (x, y) = (rect.left.in_units(dot.width), rect.top.in_units(dot.height));
        let (right, bottom) = (rect.right.in_units(dot.width), rect.bottom.in_units(dot.height));
        Area { x, y, width: right.saturating_sub(x).max(1), height: bottom.saturating_sub(y).max(1) }
    }

    pub fn rect(self, dot: Size) -> Rect {
        Rect::new(
            Point::new(dot.width * self.x, dot.height * self.y),
            Size::new(dot.width * self.width, dot.height * self.height),
        )
    }

    pub fn dots(self) -> u64 {
        self.width.saturating_mul(self.height).unsigned_abs()
    }

    fn blank(self) -> Result<Bitmap, ImageError> {
        let side = |dots: i64| u32::try_from(dots).map_err(|_| ImageError::TooLarge);
        Bitmap::new(side(self.width)?, side(self.height)?)
    }
}

/// Keeps the glyphs it has drawn, so one should serve a whole job.
#[derive(Default)]
pub struct Renderer {
    glyphs: Glyphs,
}

impl Renderer {
    /// The next label, at its own printer's resolution.
    pub fn label(&mut self, label: &Label, clock: DateTime) -> Result<Bitmap, ImageError> {
        self.area(evaluate::fields(label, clock), Area::of(label.page(), label.dot), label.dot)
    }

    /// The part of a label that `area` covers, with these fields painted in order.
    pub fn area<'a>(
        &mut self,
        fields: impl IntoIterator<Item = Field<'a>>,
        area: Area,
        dot: Size,
    ) -> Result<Bitmap, ImageError> {
        let mut page = area.blank()?;
        let mut painted = 0_u64;
        for field in fields {
            painted = painted.saturating_add(self.paint(&field, field.element.paint, &mut page, area, dot)?);
            if painted > MOST_PAINTED {
                return Err(ImageError::Overdrawn);
            }
        }
        Ok(page)
    }

    /// The dots that one field touches within `area`, whatever its paint mode.
    pub fn ink(&mut self, field: &Field<'_>, area: Area, dot: Size) -> Result<Bitmap, ImageError> {
        let mut page = area.blank()?;
        self.paint(field, Paint::Over, &mut page, area, dot).map(|_| page)
    }

    /// Returns about how many dots that took.
    fn paint(
        &mut self,
        field: &Field<'_>,
        paint: Paint,
        page: &mut Bitmap,
        area: Area,
        dot: Size,
    ) -> Result<u64, ImageError> {
        let element = field.element;
        if let Kind::Shape(shape) = &element.kind
            && let Some(rects) = shape.rects()
        {
            let mut dots = 0_u64;
            for Area { x, y, width, height } in rects.into_iter().map(|rect| Area::of(field.place(rect), dot)) {
                page.fill(x.saturating_sub(area.x), y.saturating_sub(area.y), width, height, paint);
                dots = dots.saturating_add(
                    Area { x, y, width: width.min(area.width), height: height.min(area.height) }.dots(),
                );
            }
            return Ok(dots);
        }
        // The element is drawn upright by itself, and only as much of it as can be seen; then it is turned.
        let origin = field.position(Anchor::default());
        let origin = Point::new(origin.x.snapped(dot.width), origin.y.snapped(dot.height));
        let to_local = |rect: Rect| {
            rect.placed(Turn::None, Point::default() - origin).placed(element.turn.inverse(), Point::default())
        };
        let local_dot = dot.turned(element.turn);
        let flip = |rect: Rect| match element.mirrored {
            true => {
                let width = field.body.width.snapped(local_dot.width);
                Rect { left: width - rect.right, right: width - rect.left, ..rect }
            }
            false => rect,
        };
        let Some(seen) = reach(field).overlap(flip(to_local(area.rect(dot)))) else { return Ok(0) };
        let mut canvas = Canvas::new(Area::of(seen, local_dot), local_dot)?;
        match (&element.kind, &field.symbol) {
            (Kind::Text(line), _) => self.glyphs.draw(&mut canvas, &line.font, &field.text, Point::default()),
            (Kind::Barcode(barcode), Some(symbol)) => {
                symbol::draw(&mut canvas, barcode, &symbol.pattern, field.body);
                for (caption, (cells, text)) in barcode.caption.iter().cycle().zip(field.caption()) {
                    self.glyphs.draw(&mut canvas, &caption.font, &text, cells.corner());
                }
            }
            (Kind::Block(block), _) => {
                for line in evaluate::lines(block, &field.text) {
                    self.glyphs.draw(&mut canvas, &block.font, &line.text, line.corner);
                }
            }
            (Kind::Shape(Shape::Figure(figure)), _) => figure::draw(&mut canvas, figure),
            (Kind::Shape(Shape::Undrawn(code)), _) => figure::draw_crossed_box(&mut canvas, code.size),
            (Kind::Image(image), _) => draw_image(&mut canvas, image)?,
            (Kind::Barcode(_) | Kind::Shape(_), _) => {}
        }
        let placed = Area::of(flip(canvas.area.rect(local_dot)).placed(element.turn, origin), dot);
        let mut drawn = if element.mirrored { canvas.bitmap.mirrored() } else { canvas.bitmap };
        if element.turn != Turn::None {
            drawn = drawn.turned(element.turn);
        }
        page.blit(&drawn, placed.x.saturating_sub(area.x), placed.y.saturating_sub(area.y), paint);
        Ok(placed.dots())
    }
}

/// The local rectangle that a field's ink stays within. Accents, tails and slanted glyphs leave their cells.
pub fn reach(field: &Field<'_>) -> Rect {
    let extent = field.extent();
    let spill = match &field.element.kind {
        Kind::Text(line) => line.font.cap / 3,
        Kind::Block(block) => block.font.cap / 3,
        _ => return extent,
    };
    extent.grown(spill)
}

fn draw_image(canvas: &mut Canvas, image: &Image) -> Result<(), ImageError> {
    let Some(bitmap) = &image.picture.bitmap else { return Ok(()) };
    if image.dot == canvas.dot {
        canvas.blit(bitmap, 0, 0);
    } else if image.dot.width >= canvas.dot.width && image.dot.height >= canvas.dot.height {
        // Run by run, so that a hugely magnified picture costs no more than the part that is seen.
        for y in 0..bitmap.height() {
            for run in bitmap.black_runs(y) {
                let corner = Point::new(image.dot.width * run.start, image.dot.height * y);
                canvas.fill(Rect::new(corner, Size::new(image.dot.width * (run.end - run.start), image.dot.height)));
            }
        }
    } else {
        let whole = Area::of(Rect::new(Point::default(), image.size()), canvas.dot);
        let side = |dots: i64| u32::try_from(dots).map_err(|_| ImageError::TooLarge);
        canvas.blit(&bitmap.resized(side(whole.width)?, side(whole.height)?)?, 0, 0);
    }
    Ok(())
}
