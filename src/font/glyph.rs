//! Draws one outline glyph in dots.

use ab_glyph::{Font as _, OutlineCurve, OutlinedGlyph, Point, PxScaleFactor, Rect};

use super::Face;
use super::condensed::{self, Shaping};
use crate::bitmap::{Bitmap, Paint};

/// Larger glyphs are drawn at this em size and enlarged, since the rasterizer takes four bytes a dot.
const LARGEST_EM: f64 = 1024.0;
const SLANT: f32 = 0.21;
/// A dot is black when this much of it is covered. Under a half, so that thin strokes hold together.
const BLACK: f32 = 0.45;

#[derive(Clone, Debug)]
pub struct Glyph {
    /// From the pen's position on the baseline to the bitmap's top left, in dots.
    pub left: i64,
    pub top: i64,
    pub bitmap: Bitmap,
}

impl Glyph {
    /// `other` has the same rows, and starts no further left.
    fn joined(self, other: Glyph) -> Option<Glyph> {
        let shift = other.left - self.left;
        let width = other.bitmap.width().saturating_add(u32::try_from(shift).ok()?).max(self.bitmap.width());
        let mut bitmap = Bitmap::new(width, self.bitmap.height()).ok()?;
        bitmap.blit(&self.bitmap, 0, 0, Paint::Over);
        bitmap.blit(&other.bitmap, shift, 0, Paint::Over);
        Some(Glyph { bitmap, ..self })
    }
}

impl Face {
    /// `character` at an em of so many dots across and down. `None` if it leaves no mark.
    pub fn glyph(&self, character: char, em_across: f64, em_down: f64) -> Option<Glyph> {
        let shaping = match self.stand_in().filter(|_| self.is_narrowed()) {
            Some(outlines) => condensed::shaping(character, self.own_advance(character), outlines.metrics.cap),
            None => Shaping::NONE,
        };
        let enlarge = |em: f64| (em / LARGEST_EM).ceil().max(1.0);
        let (times_across, times_down) = (enlarge(em_across), enlarge(em_down));
        let draw = |shaping| self.draw(character, shaping, em_across / times_across, em_down / times_down);
        let small = shaping.second_pass().and_then(draw).into_iter().try_fold(draw(shaping)?, Glyph::joined)?;
        if times_across == 1.0 && times_down == 1.0 {
            return Some(small);
        }
        let times = |dots: u32, factor: f64| (f64::from(dots) * factor) as u32;
        let (width, height) = (times(small.bitmap.width(), times_across), times(small.bitmap.height(), times_down));
        Some(Glyph {
            left: small.left.saturating_mul(times_across as i64),
            top: small.top.saturating_mul(times_down as i64),
            bitmap: small.bitmap.resized(width, height).ok()?,
        })
    }

    fn draw(&self, character: char, shaping: Shaping, em_across: f64, em_down: f64) -> Option<Glyph> {
        let outlines = self.outlines_for(character)?;
        let id = outlines.font.glyph_id(character);
        let mut outline = outlines.font.outline(id)?;
        let (mut low, mut high) = (Point { x: f32::MAX, y: f32::MAX }, Point { x: f32::MIN, y: f32::MIN });
        let reach = 4.0 * outlines.units_per_em as f32;
        for point in outline.curves.iter_mut().flat_map(points) {
            shaping.apply(point, outlines.units_per_em as f32);
            point.x = (point.x + if self.italic { point.y * SLANT } else { 0.0 }).clamp(-reach, reach);
            point.y = point.y.clamp(-reach, reach);
            low = Point { x: low.x.min(point.x), y: low.y.min(point.y) };
            high = Point { x: high.x.max(point.x), y: high.y.max(point.y) };
        }
        if low.x >= high.x || low.y >= high.y {
            return None;
        }
        // The file's own bounds are not trusted: the rasterizer indexes by them.
        outline.bounds = Rect { min: Point { x: low.x, y: high.y }, max: Point { x: high.x, y: low.y } };
        let scale = |em: f64| (em / outlines.units_per_em) as f32;
        let factor = PxScaleFactor { horizontal: scale(em_across), vertical: scale(em_down) };
        let outlined = OutlinedGlyph::new(id.with_scale(1.0), outline, factor);
        let bounds = outlined.px_bounds();
        let mut bitmap = Bitmap::new(bounds.width() as u32, bounds.height() as u32).ok()?;
        outlined.draw(|x, y, coverage| {
            if coverage >= BLACK {
                bitmap.set(x.into(), y.into(), true);
            }
        });
        Some(Glyph { left: bounds.min.x as i64, top: bounds.min.y as i64, bitmap })
    }
}

fn points(curve: &mut OutlineCurve) -> Vec<&mut Point> {
    match curve {
        OutlineCurve::Line(a, b) => vec![a, b],
        OutlineCurve::Quad(a, b, c) => vec![a, b, c],
        OutlineCurve::Cubic(a, b, c, d) => vec![a, b, c, d],
    }
}
