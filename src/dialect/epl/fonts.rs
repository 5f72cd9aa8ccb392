//! The resident fonts. Each glyph has a white border, which belongs to its cell.

use super::lexer::SoftFont;
use super::{LANGUAGE, charset};
use crate::font::Face;
use crate::lower::ResidentFont;
use crate::model::{Align, Caption, Font, Length, Resident, Size, Spacing, Wording};

/// In dots: the cell's width and height, the width that is drawn on, the capitals' height and the baseline.
type Cell = [u32; 5];

/// The name, the face, and the cells at 203 and at 300 dpi.
const FONTS: [(&str, Face, Cell, Cell); 5] = [
    ("1", Face::MONO, [10, 14, 9, 10, 11], [12, 20, 11, 14, 15]),
    ("2", Face::MONO, [12, 18, 11, 13, 14], [16, 28, 15, 20, 21]),
    ("3", Face::MONO_BOLD, [14, 22, 13, 16, 17], [20, 36, 19, 26, 27]),
    ("4", Face::MONO_BOLD, [16, 26, 15, 19, 21], [24, 44, 23, 32, 33]),
    ("5", Face::MONO_BOLD, [36, 52, 34, 46, 48], [48, 80, 46, 72, 74]),
];
/// Fonts 6 and 7, which have only digits.
const NUMERALS: Cell = [16, 21, 15, 19, 20];
pub const CAPITALS_ONLY: u8 = b'5';

fn font(face: Face, [width, height, ink, cap, baseline]: Cell, dot: Size) -> Font {
    Font {
        face,
        cap: dot.height * cap,
        ascent: dot.height * baseline,
        descent: dot.height * (height - baseline),
        spacing: Spacing::Fixed { advance: dot.width * width, ink: dot.width * ink },
        resident: None,
    }
}

fn resident(index: usize, dot: Size) -> Option<ResidentFont> {
    let (id, face, coarse, fine) = FONTS.get(index)?.clone();
    let prints = match id.as_bytes() {
        [CAPITALS_ONLY] => |c: char| c.is_ascii_uppercase() || c.is_ascii_digit() || " #$%&+,-./:".contains(c),
        _ => charset::prints,
    };
    let base = font(face, if dot.width < Length::dot(250) { fine } else { coarse }, dot);
    Some(ResidentFont { id, base, across: 1..=6, down: 1..=9, per_cent: false, prints })
}

/// There is no horizontal multiplier 7, so each font comes twice.
pub fn all(dot: Size) -> Vec<ResidentFont> {
    let fonts = || (0..FONTS.len()).filter_map(|index| resident(index, dot));
    fonts().chain(fonts().map(|font| ResidentFont { across: 8..=8, ..font })).collect()
}

/// Fonts 1 to 7.
pub fn selected(name: u8, across: u32, down: u32, dot: Size) -> Option<Font> {
    match name {
        b'6' | b'7' => Some(named(font(Face::MONO, NUMERALS, dot), name, across, down)),
        _ => Some(resident(usize::from(name.checked_sub(b'1')?), dot)?.at(LANGUAGE, across, down)),
    }
}

fn named(base: Font, name: u8, across: u32, down: u32) -> Font {
    let resident = Resident { language: LANGUAGE, id: char::from(name).to_string().into(), across, down };
    Font { resident: Some(resident), ..base.scaled(across.into(), down.into()) }
}

/// A stand-in as high as a downloaded font, and as wide on average. One that is not known is like font 3.
pub fn soft(name: u8, known: Option<SoftFont>, across: u32, down: u32, dot: Size) -> Font {
    let (height, advance) = known.map_or((22, 12), |font| (font.height.max(1), font.mean_advance.max(1)));
    let metrics = Face::SANS.metrics();
    let em = Size::new(
        (dot.width * advance).scaled(1.0 / Face::SANS.advance('0')),
        (dot.height * height).scaled(1.0 / (metrics.ascent + metrics.descent)),
    );
    named(Font::proportional(Face::SANS, em), name, across, down)
}

pub fn caption(_: Length, dot: Size) -> Caption {
    let font = selected(b'2', 1, 1, dot).unwrap_or_else(|| font(Face::MONO, NUMERALS, dot));
    Caption { font, gap: dot.height * 2, above: false, align: Align::Middle, wording: Wording::Scanned }
}
