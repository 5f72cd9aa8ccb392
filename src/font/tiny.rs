//! Bitmap faces for fixed-pitch text that is too small for outlines, whose thin strokes would drop out.

use embedded_graphics::image::GetPixel;
use embedded_graphics::mono_font::{MonoFont, iso_8859_1 as faces};
use embedded_graphics::pixelcolor::BinaryColor;
use embedded_graphics::prelude::{OriginDimensions, Point};

use super::Glyph;
use crate::bitmap::Bitmap;

/// Each face with the height of its capitals, largest first.
const FACES: [(&MonoFont<'static>, i64); 6] = [
    (&faces::FONT_9X15, 10),
    (&faces::FONT_7X13, 9),
    (&faces::FONT_6X13, 9),
    (&faces::FONT_6X10, 7),
    (&faces::FONT_5X7, 6),
    (&faces::FONT_4X6, 5),
];
const TALLEST_CAP: i64 = 10;

/// `character` in the largest bitmap face that fits capitals `cap` dots high at a pitch of `advance` dots.
/// `None` if outlines would do better, or the faces lack the character.
pub fn tiny_glyph(character: char, cap: i64, advance: i64) -> Option<Glyph> {
    if cap > TALLEST_CAP || advance > 12 || !matches!(character, ' '..='~' | '\u{a0}'..='\u{ff}') {
        return None;
    }
    let fits =
        |(face, face_cap): &&(&MonoFont<'_>, i64)| *face_cap <= cap && i64::from(face.character_size.width) <= advance;
    let (face, _) = FACES.iter().find(fits)?;
    let cell = face.character_size;
    let per_row = face.image.size().width.checked_div(cell.width)?;
    let index = u32::try_from(face.glyph_mapping.index(character)).ok()?;
    let (left, top) = (index.checked_rem(per_row)? * cell.width, index / per_row * cell.height);
    let mut bitmap = Bitmap::new(cell.width, cell.height).ok()?;
    for (x, y) in (0..cell.height).flat_map(|y| (0..cell.width).map(move |x| (x, y))) {
        let on = face.image.pixel(Point::new((left + x) as i32, (top + y) as i32)) == Some(BinaryColor::On);
        bitmap.set(x.into(), y.into(), on);
    }
    Some(Glyph { left: 0, top: -i64::from(face.baseline) - 1, bitmap })
}
