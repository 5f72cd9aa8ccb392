//! The resident fonts: their cells and their characters.

use std::ops::RangeInclusive;

use super::units::{Head, LARGEST_MULTIPLIER};
use super::{ENCODING, LANGUAGE};
use crate::font::Face;
use crate::lower::ResidentFont;
use crate::model::{Font, Length, Size};

pub struct Typeface {
    /// The font's digit, then the record's size field.
    pub id: &'static str,
    build: Build,
    pub characters: Characters,
}

/// Cells are in dots, at 203 and at 300 dpi.
enum Build {
    Cell { height: [u32; 2], width: [u32; 2], gap: [u32; 2], descent: [u32; 2] },
    Points(u32),
}

#[derive(Clone, Copy)]
pub struct Characters {
    pub has: fn(char) -> bool,
    /// Whether small letters print as capitals.
    pub capitals: bool,
}

impl PartialEq for Characters {
    fn eq(&self, other: &Characters) -> bool {
        std::ptr::fn_addr_eq(self.has, other.has) && self.capitals == other.capitals
    }
}

/// The characters with these codes in the printer's code page.
macro_rules! characters {
    ($capitals:literal, $($codes:expr),+) => {
        Characters { has: |character| has(&[$($codes),+], character), capitals: $capitals }
    };
}

const ASCII: Characters = characters!(false, 32..=126);
const ACCENTED: Characters = characters!(false, 32..=126, 128..=168, 171..=172, 225..=225);
#[rustfmt::skip]
const CAPITALS: Characters = characters!(
    true, 32..=32, 35..=38, 40..=58, 65..=90, 128..=128, 142..=144, 146..=146, 153..=154, 156..=157, 165..=165,
    168..=168, 225..=225
);
pub const SCALABLE: Characters = Characters { has: |character| !character.is_control(), capitals: false };
const OCR_B: Characters = Characters { has: |character| " 0123456789<>CENSTXZ".contains(character), capitals: false };
#[rustfmt::skip]
const SMOOTH: Characters = characters!(
    false, 32..=126, 128..=169, 171..=173, 181..=184, 189..=190, 198..=199, 208..=216, 222..=222, 224..=237,
    241..=241, 243..=243, 246..=250
);

fn has(codes: &[RangeInclusive<u8>], character: char) -> bool {
    ENCODING.byte(character).is_some_and(|code| codes.iter().any(|range| range.contains(&code)))
}

const fn cell(id: &'static str, [height, width, gap, descent]: [[u32; 2]; 4], characters: Characters) -> Typeface {
    Typeface { id, build: Build::Cell { height, width, gap, descent }, characters }
}

const fn smooth(id: &'static str, points: u32) -> Typeface {
    Typeface { id, build: Build::Points(points), characters: SMOOTH }
}

/// The sizes are Datamax's, as the CDL manual gives none. The descents are estimates.
#[rustfmt::skip]
pub static FONTS: [Typeface; 19] = [
    //            height    width     gap     descent
    cell("0000", [[7, 10],  [5, 7],   [1, 1], [0, 0]],  ASCII),
    cell("1000", [[13, 19], [7, 10],  [2, 3], [3, 4]],  ACCENTED),
    CAPTION,
    cell("3000", [[27, 40], [14, 21], [2, 3], [0, 0]],  CAPITALS),
    cell("4000", [[36, 53], [18, 27], [3, 4], [0, 0]],  CAPITALS),
    cell("5000", [[52, 77], [18, 27], [3, 4], [0, 0]],  CAPITALS),
    cell("6000", [[64, 95], [32, 47], [4, 6], [0, 0]],  CAPITALS),
    cell("7000", [[32, 47], [15, 22], [5, 7], [7, 10]], ASCII),
    cell("8000", [[28, 41], [15, 22], [5, 7], [0, 0]],  OCR_B),
    smooth("9001", 6),
    smooth("9002", 8),
    smooth("9003", 10),
    smooth("9004", 12),
    smooth("9005", 14),
    smooth("9006", 18),
    smooth("9007", 24),
    smooth("9008", 30),
    smooth("9009", 36),
    smooth("9010", 48),
];

/// The sizes of font 9 that DPL adds from 300 dpi.
pub static FINE_FONTS: [Typeface; 3] = [smooth("9A04", 4), smooth("9A05", 5), smooth("9A72", 72)];

/// PPLA's Courier. Its size is an estimate: 15 characters to the inch.
pub const COURIER: Typeface = cell(":000", [[24, 35], [12, 18], [2, 2], [6, 9]], SMOOTH);

/// Font 2, which also stands in for the line under a bar code.
pub const CAPTION: Typeface = cell("2000", [[18, 27], [10, 15], [2, 3], [4, 6]], ACCENTED);

impl Typeface {
    /// Only font 9 heeds the size.
    pub fn find(digit: u8, size: Option<u32>) -> Option<&'static Typeface> {
        FONTS.iter().find(|font| match font.id.split_at_checked(1) {
            Some((own, own_size)) => own.as_bytes() == [digit] && (digit != b'9' || own_size.parse().ok() == size),
            None => false,
        })
    }

    pub fn of_points(points: u32) -> Option<&'static Typeface> {
        FONTS.iter().chain(&FINE_FONTS).find(|font| font.points() == Some(points))
    }

    pub fn points(&self) -> Option<u32> {
        if let Build::Points(points) = self.build { Some(points) } else { None }
    }

    pub fn digit(&self) -> char {
        self.id.chars().next().unwrap_or('0')
    }

    pub fn resident(&self, head: Head) -> ResidentFont {
        let scales = 1..=LARGEST_MULTIPLIER;
        let prints = self.characters.has;
        ResidentFont {
            id: self.id,
            base: self.base(head),
            across: scales.clone(),
            down: scales,
            per_cent: false,
            prints,
        }
    }

    pub fn at(&self, head: Head, across: u32, down: u32) -> Font {
        self.resident(head).at(LANGUAGE, across, down)
    }

    fn base(&self, head: Head) -> Font {
        let across = |dots| head.dot.width * head.dots(dots);
        let down = |dots| head.dot.height * head.dots(dots);
        match self.build {
            Build::Cell { height, width, gap, descent } => {
                let face = if self.characters.capitals { Face::MONO_BOLD } else { Face::MONO };
                Font::fixed(face, Size::new(across(width), down(height)), down(descent), across(gap))
            }
            Build::Points(points) => Font::proportional(Face::SANS_BOLD, Size::square(Length::POINT * points)),
        }
    }
}

impl Characters {
    /// The character that is looked up when `character` is sent.
    pub fn folded(self, character: char) -> char {
        let mut capitals = character.to_uppercase();
        match (capitals.next(), capitals.next()) {
            (Some(capital), None) if self.capitals => capital,
            _ => character,
        }
    }
}
