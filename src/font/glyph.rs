//! Draws one outline glyph in dots.

use ab_glyph::{Font as _, OutlineCurve, Point};
use ab_glyph_rasterizer::Rasterizer;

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
        let mut outline = outlines.font.outline(outlines.font.glyph_id(character))?;
        // The file's own bounds are not trusted, since the rasterizer indexes by them.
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
        let (across, down) = ((em_across / outlines.units_per_em) as f32, -(em_down / outlines.units_per_em) as f32);
        let (left, top) = ((low.x * across).floor(), (high.y * down).floor());
        let (width, height) = (((high.x * across).ceil() - left) as u32, ((low.y * down).ceil() - top) as u32);
        let mut bitmap = Bitmap::new(width, height).ok()?;
        let mut rasterizer = Rasterizer::new(width as usize, height as usize);
        let dot = |point: Point| Point { x: point.x * across - left, y: point.y * down - top };
        for curve in outline.curves {
            match curve {
                OutlineCurve::Line(a, b) => rasterizer.draw_line(dot(a), dot(b)),
                OutlineCurve::Quad(a, b, c) => rasterizer.draw_quad(dot(a), dot(b), dot(c)),
                OutlineCurve::Cubic(a, b, c, d) => rasterizer.draw_cubic(dot(a), dot(b), dot(c), dot(d)),
            }
        }
        blacken(&mut bitmap, &rasterizer);
        Some(Glyph { left: left as i64, top: top as i64, bitmap })
    }
}

fn blacken(bitmap: &mut Bitmap, rasterizer: &Rasterizer) {
    let (width, mut row) = (bitmap.width() as usize, vec![0; bitmap.stride()]);
    // A row's last byte reads on into the next row, or into this margin. `set_row` cuts that off.
    let mut dots = vec![0_u8; width * bitmap.height() as usize + 7];
    rasterizer
        .for_each_pixel(|at, coverage| dots.get_mut(at).into_iter().for_each(|dot| *dot = (coverage >= BLACK).into()));
    for y in 0..bitmap.height() {
        let (eights, _) = dots.get(y as usize * width..).unwrap_or_default().as_chunks();
        // The product gathers the lowest bits of eight bytes in its top one.
        let packed =
            eights.iter().map(|&eight| (u64::from_le_bytes(eight).wrapping_mul(0x8040_2010_0804_0201) >> 56) as u8);
        row.iter_mut().zip(packed).for_each(|(byte, packed)| *byte = packed);
        bitmap.set_row(y, &row);
    }
}

fn points(curve: &mut OutlineCurve) -> impl Iterator<Item = &mut Point> {
    let points = match curve {
        OutlineCurve::Line(a, b) => [Some(a), Some(b), None, None],
        OutlineCurve::Quad(a, b, c) => [Some(a), Some(b), Some(c), None],
        OutlineCurve::Cubic(a, b, c, d) => [a, b, c, d].map(Some),
    };
    points.into_iter().flatten()
}
