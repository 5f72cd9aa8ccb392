//! The bitmap and scalable fonts, and their code pages.

use super::ast::Scalable;
use super::{LANGUAGE, LARGEST_MAGNIFICATION};
use crate::font::{Face, Family};
use crate::lower::ResidentFont;
use crate::model::{Font, Length, Size};
use crate::source::Encoding;

/// The sizes of fonts 1 to 9 in points. Font 9 is only on heads of 6 dots to the millimetre.
const POINTS: [u32; 9] = [6, 8, 10, 12, 16, 20, 24, 32, 40];
const FACES: [Face; 4] = [Face::SANS, Face::SANS_BOLD, Face::new(Family::Serif, false), Face::SANS_BOLD];
const COUNTRIES: [(u8, &str); 8] = [
    (b'W', "cp1252"),
    (b'E', "cp437"),
    (b'M', "cp850"),
    (b'S', "cp852"),
    (b'P', "cp860"),
    (b'C', "cp863"),
    (b'F', "cp863"),
    (b'N', "cp865"),
];

/// A font's name is what follows `F`; for a scalable font, then its face and italic flag. The Western and the
/// Slavic code page hold the letters of all seven between them, so fonts are named for one of those two.
const WESTERN: [&str; 17] = [
    "1W", "2W", "3W", "4W", "5W", "6W", "7W", "8W", "9W", "0W000", "0W010", "0W020", "0W030", "0W001", "0W011",
    "0W021", "0W031",
];
const SLAVIC: [&str; 17] = [
    "1S", "2S", "3S", "4S", "5S", "6S", "7S", "8S", "9S", "0S000", "0S010", "0S020", "0S030", "0S001", "0S011",
    "0S021", "0S031",
];

pub fn encoding(country: u8) -> Encoding {
    COUNTRIES.iter().find(|known| known.0 == country).and_then(|known| known.1.parse().ok()).unwrap_or(Encoding::CP1252)
}

fn resident(index: usize, is_slavic: bool) -> Option<ResidentFont> {
    let id = *if is_slavic { SLAVIC.get(index) } else { WESTERN.get(index) }?;
    let prints: fn(char) -> bool = if is_slavic {
        |c| !c.is_control() && Encoding::CP852.holds(c) && !is_line_drawing(c)
    } else {
        |c| !c.is_control() && Encoding::CP1252.holds(c)
    };
    let (face, points, scales) = match index.checked_sub(POINTS.len()) {
        None => (Face::SANS, *POINTS.get(index)?, 1..=LARGEST_MAGNIFICATION),
        Some(scalable) => (FACES.get(scalable % FACES.len())?.clone().slanted(scalable >= FACES.len()), 1, 3..=999),
    };
    Some(ResidentFont {
        id,
        base: Font::proportional(face, Size::square(Length::POINT * points)),
        across: scales.clone(),
        down: scales,
        per_cent: false,
        prints,
    })
}

/// The manual's charts leave these places empty.
pub fn is_line_drawing(character: char) -> bool {
    ('\u{2500}'..='\u{25FF}').contains(&character)
}

pub fn all(dot: Size) -> Vec<ResidentFont> {
    let is_there = |font: &ResidentFont| !font.id.starts_with('9') || dot.width == Length::dot(152);
    [false, true]
        .into_iter()
        .flat_map(|is_slavic| (0..WESTERN.len()).filter_map(move |index| resident(index, is_slavic)))
        .filter(is_there)
        .collect()
}

/// The font and its size in points. `scale` is the magnification across and down.
pub fn selected(number: u32, country: u8, scalable: Scalable, scale: (u32, u32)) -> Option<(Font, Size)> {
    let (index, scale) = match number.checked_sub(1) {
        Some(index) => (index as usize, scale),
        None => (
            POINTS.len() + scalable.face as usize + FACES.len() * scalable.italic as usize,
            (scalable.width, scalable.height),
        ),
    };
    let points = Length::POINT * POINTS.get(index).copied().unwrap_or(1);
    Some((
        resident(index, country == b'S')?.at(LANGUAGE, scale.0, scale.1),
        Size::new(points * scale.0, points * scale.1),
    ))
}
