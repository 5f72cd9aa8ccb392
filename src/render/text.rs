//! Draws a line of text with stand-in glyphs at the printer's advances.

use foldhash::HashMap;

use super::canvas::Canvas;
use crate::font::{Face, Glyph, tiny_glyph};
use crate::model::{Font, Length, Point, Size, Spacing};

/// The share of a monospaced stand-in's advance that its capitals cover.
const INK_SHARE: f64 = 0.86;
/// The cache is emptied when its bitmaps pass this many bytes.
const MOST_CACHED_BYTES: usize = 4 << 20;

#[derive(PartialEq, Eq, Hash)]
struct Key {
    face: Face,
    character: char,
    cap: Length,
    widths: (Length, Option<Length>),
    dot: Size,
}

#[derive(Default)]
pub struct Glyphs {
    cache: HashMap<Key, Option<Glyph>>,
    bytes: usize,
}

impl Glyphs {
    /// `corner` is the top left of the first character's cell.
    pub fn draw(&mut self, canvas: &mut Canvas, font: &Font, text: &str, corner: Point) {
        let seen = canvas.area.rect(canvas.dot);
        let baseline = (corner.y + font.ascent).in_units(canvas.dot.height);
        let mut pen = corner.x;
        for character in text.chars() {
            let advance = font.advance(character);
            if pen - font.cap > seen.right {
                break;
            }
            let x = pen.in_units(canvas.dot.width);
            if pen + advance + font.cap >= seen.left
                && let Some(glyph) = self.glyph(font, character, canvas.dot)
            {
                canvas.blit(&glyph.bitmap, x.saturating_add(glyph.left), baseline.saturating_add(glyph.top));
            }
            pen = pen + advance;
        }
    }

    fn glyph(&mut self, font: &Font, character: char, dot: Size) -> Option<&Glyph> {
        if self.bytes > MOST_CACHED_BYTES {
            *self = Glyphs::default();
        }
        let widths = match font.spacing {
            Spacing::Fixed { advance, ink } => (advance, Some(ink)),
            Spacing::Proportional { em, .. } => (em, None),
        };
        let key = Key { face: font.face.clone(), character, cap: font.cap, widths, dot };
        let glyph = self.cache.entry(key).or_insert_with(|| {
            let glyph = shape(font, character, dot);
            self.bytes += size_of::<(Key, Glyph)>() + glyph.as_ref().map_or(0, |glyph| glyph.bitmap.bytes().len());
            glyph
        });
        glyph.as_ref()
    }
}

fn shape(font: &Font, character: char, dot: Size) -> Option<Glyph> {
    if character.is_control() {
        return None;
    }
    let em_down = font.cap.ratio(dot.height) / font.face.metrics().cap;
    match font.spacing {
        Spacing::Proportional { em, .. } => font.face.glyph(character, em.ratio(dot.width), em_down),
        Spacing::Fixed { advance, ink } => {
            if let Some(glyph) = tiny_glyph(character, font.cap.in_units(dot.height), advance.in_units(dot.width)) {
                return Some(glyph);
            }
            let ink = ink.ratio(dot.width);
            let width = (ink / INK_SHARE).min(advance.ratio(dot.width));
            let own_advance = font.face.advance(character);
            let em_across = width / own_advance.max(font.face.advance('0')).max(0.1);
            let glyph = font.face.glyph(character, em_across, em_down)?;
            Some(Glyph { left: glyph.left + ((ink - em_across * own_advance) / 2.0).round() as i64, ..glyph })
        }
    }
}
