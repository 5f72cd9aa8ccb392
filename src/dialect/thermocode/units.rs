//! The printer's measures and limits.

use super::LANGUAGE;
use crate::font::{Face, Family};
use crate::model::{Font, Length, Resident, Size};

/// The width of a 107 mm head, in dots.
pub const HEAD_DOTS: u32 = 1280;

/// The magnifications of a graphic, for the scale digits 0, 1 and 2.
pub const SCALES: [u32; 3] = [1, 2, 4];

/// The most characters in a line of a format, and in a text variable.
pub const LONGEST_LINE: usize = 150;
pub const LONGEST_VALUE: usize = 59;

/// The most characters in the name of a format or file, and in that of a font, graphic or variable.
pub const LONGEST_FILE_NAME: usize = 15;
pub const LONGEST_NAME: usize = 10;

// The most of each in one format.
pub const MOST_TEXTS: usize = 120;
pub const MOST_BARCODES: usize = 20;
pub const MOST_GRAPHICS: usize = 100;
pub const MOST_VARIABLES: usize = 100;
pub const MOST_COUNTERS: usize = 20;
pub const MOST_SHIFT_VARIABLES: usize = 4;

/// The stand-in for a font. The printer has none of its own, and a name is that of a Windows font or of its file.
pub fn face(name: &str) -> Face {
    let name = name.to_ascii_lowercase();
    let has = |words: &[&str]| words.iter().any(|word| name.contains(word));
    let ends = |words: &[&str]| words.iter().any(|word| name.ends_with(word));
    let family = match (has(&["cour", "mono", "consol", "ocr"]), has(&["times", "roman", "georgia"])) {
        (true, _) => Family::Mono,
        (_, true) => Family::Serif,
        _ => Family::Sans,
    };
    Face::new(family, has(&["bold"]) || ends(&["bd", "bi"])).slanted(has(&["ital"]) || ends(&["bi", "ariali"]))
}

/// The font `name`, drawn with `face`, at a size in points and a per cent of its natural width.
pub fn font(face: Face, name: &str, per_cent: u32, points: u32) -> Font {
    let base = Font::proportional(face, Size::square(Length::POINT));
    let resident = Resident { language: LANGUAGE, id: name.to_owned().into(), across: per_cent, down: points };
    let width = f64::from(per_cent) * f64::from(points) / 100.0;
    Font { resident: Some(resident), ..base.scaled(width, f64::from(points)) }
}
