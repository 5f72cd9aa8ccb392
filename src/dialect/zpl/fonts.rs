//! The resident fonts, at the printer's own cells and advances.

use std::borrow::Cow;

use super::{LANGUAGE, MOST_DOTS};
use crate::font::Face;
use crate::lower::ResidentFont;
use crate::model::{Align, Caption, Font, Length, Resident, Size, Spacing, Wording};
use crate::source::Encoding;
use crate::symbology::Symbology;

const LARGEST_MULTIPLIER: u32 = 10;
const SMALLEST_SCALABLE: u32 = 10;

/// A bitmap font's height, width, gap, baseline and capital height, in dots.
type Cell = [u32; 5];

pub struct BitmapFont {
    pub id: &'static str,
    cell: Cell,
    /// The two OCR fonts keep their physical size on finer heads.
    fine_cell: Option<Cell>,
    bold: bool,
}

const fn bitmap(id: &'static str, cell: Cell, bold: bool) -> BitmapFont {
    BitmapFont { id, cell, fine_cell: None, bold }
}

const A: BitmapFont = bitmap("A", [9, 5, 1, 7, 7], false);
const E: BitmapFont = BitmapFont { fine_cell: Some([42, 20, 7, 35, 30]), ..bitmap("E", [28, 15, 5, 23, 20], true) };

pub const BITMAPS: [BitmapFont; 8] = [
    A,
    bitmap("B", [11, 7, 2, 11, 11], true),
    bitmap("D", [18, 10, 2, 14, 14], false),
    bitmap("C", [18, 10, 2, 14, 14], false),
    E,
    bitmap("F", [26, 13, 3, 21, 21], true),
    bitmap("G", [60, 40, 8, 48, 48], true),
    BitmapFont { fine_cell: Some([34, 22, 8, 34, 34]), ..bitmap("H", [21, 13, 6, 21, 21], true) },
];

/// Fonts P to V are font 0 at set sizes. Each has its height, width and baseline in dots.
const PRESETS: [(u8, [u32; 3]); 7] = [
    (b'P', [20, 18, 15]),
    (b'Q', [28, 24, 22]),
    (b'R', [35, 31, 28]),
    (b'S', [40, 35, 30]),
    (b'T', [48, 42, 36]),
    (b'U', [59, 53, 46]),
    (b'V', [80, 71, 62]),
];
const PRESET_CAP: f64 = 0.625;
const PRESET_EM: f64 = 0.93;

impl BitmapFont {
    fn cell(&self, dot: Size) -> Cell {
        self.fine_cell.filter(|_| dot.width < Length::dot(250)).unwrap_or(self.cell)
    }

    /// The height and width that `^A` asks for to get these multipliers.
    pub fn dots(&self, across: u32, down: u32, dot: Size) -> (u32, u32) {
        let [height, width, ..] = self.cell(dot);
        (height * down, width * across)
    }

    fn sized(&self, asked: Asked, dot: Size) -> Font {
        let [height, width, ..] = self.cell(dot);
        let (across, down) = asked.multipliers(height, width);
        self.resident(dot).at(LANGUAGE, across, down)
    }

    pub fn resident(&self, dot: Size) -> ResidentFont {
        let [height, width, gap, baseline, cap] = self.cell(dot);
        let face = if self.bold { Face::MONO_BOLD } else { Face::MONO };
        let cell = Size::new(dot.width * width, dot.height * height);
        ResidentFont {
            id: self.id,
            base: Font {
                cap: dot.height * cap,
                ..Font::fixed(face, cell, dot.height * (height - baseline), dot.width * gap)
            },
            across: 1..=LARGEST_MULTIPLIER,
            down: 1..=LARGEST_MULTIPLIER,
            per_cent: false,
            prints: match self.id {
                "B" => |c| in_code_page(c) && !c.is_lowercase(),
                "E" => |c| matches!(c, ' '..='~'),
                "H" => |c| matches!(c, ' '..='Z'),
                _ => in_code_page,
            },
        }
    }
}

fn in_code_page(character: char) -> bool {
    !character.is_control() && Encoding::CP850.holds(character)
}

/// Font 0, whose scales are its width and height in dots. All firmware has its Western and Central European letters.
pub fn scalable(dot: Size) -> ResidentFont {
    let sizes = SMALLEST_SCALABLE..=MOST_DOTS;
    let prints = |c: char| {
        !c.is_control() && [Encoding::CP850, Encoding::CP1252, Encoding::CP1250].iter().any(|set| set.holds(c))
    };
    ResidentFont {
        id: "0",
        base: Font::proportional(Face::CONDENSED, dot),
        across: sizes.clone(),
        down: sizes,
        per_cent: false,
        prints,
    }
}

/// A size in dots as a command gives it. Either side follows the other if it is left out.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Asked {
    pub height: Option<u32>,
    pub width: Option<u32>,
}

impl Asked {
    /// Across and down, for a font with this height and width.
    pub fn multipliers(self, height: u32, width: u32) -> (u32, u32) {
        let times = |dots: u32, base: u32| (dots.saturating_add(base / 2) / base).clamp(1, LARGEST_MULTIPLIER);
        let (across, down) = (self.width.map(|dots| times(dots, width)), self.height.map(|dots| times(dots, height)));
        (across.or(down).unwrap_or(1), down.or(across).unwrap_or(1))
    }

    fn em(self) -> (u32, u32) {
        let side = |one: Option<u32>, other: Option<u32>| one.or(other).unwrap_or(0).max(SMALLEST_SCALABLE);
        (side(self.width, self.height), side(self.height, self.width))
    }
}

pub fn find_bitmap(name: u8) -> Option<&'static BitmapFont> {
    BITMAPS.iter().find(|font| font.id.as_bytes() == [name])
}

/// Font A, which the printer falls back on.
pub fn from_default(asked: Asked, dot: Size) -> Font {
    A.sized(asked, dot)
}

pub fn resident(name: u8, asked: Asked, dot: Size) -> Option<Font> {
    if let Some(font) = find_bitmap(name) {
        return Some(font.sized(asked, dot));
    }
    if name == b'0' {
        let (width, height) = asked.em();
        // The printer drops the fraction of a dot from the baseline.
        let ascent = dot.height * (height * 3 / 4);
        return Some(Font {
            ascent,
            descent: dot.height * height - ascent,
            ..scalable(dot).at(LANGUAGE, width, height)
        });
    }
    let &(_, [height, width, baseline]) = PRESETS.iter().find(|preset| preset.0 == name)?;
    let (across, down) = asked.multipliers(height, width);
    let row = dot.height * down;
    Some(Font {
        face: Face::CONDENSED,
        cap: (row * height).scaled(PRESET_CAP),
        ascent: row * baseline,
        descent: row * (height - baseline),
        spacing: Spacing::Proportional { em: (dot.width * across * width).scaled(PRESET_EM), gap: Length::ZERO },
        resident: None,
    })
}

/// A scalable font in the printer's memory. It has the cell of font 0, whatever its own ascent.
pub fn from_file(file: &str, face: Face, asked: Asked, dot: Size) -> Font {
    let (across, down) = asked.em();
    let cell = scalable(dot).at(LANGUAGE, across, down);
    let resident = Some(Resident { language: LANGUAGE, id: Cow::Owned(file.to_owned()), across, down });
    let own = Font::proportional(face, Size::new(dot.width * across, dot.height * down));
    Font { ascent: cell.ascent, descent: cell.descent, resident, ..own }
}

/// The printer's own caption grows with the module: font A, or for EAN and UPC from 3 dots up, OCR-B.
pub fn caption(symbology: Symbology, module: Length, dot: Size) -> Caption {
    let module = u32::try_from(module.in_units(dot.width)).unwrap_or(1).clamp(1, LARGEST_MULTIPLIER);
    let is_retail = symbology.payload_digits().is_some();
    let (font, times) = if is_retail && module >= 3 { (&E, module / 3) } else { (&A, module) };
    let wording = if matches!(symbology, Symbology::Code39 | Symbology::Code39Extended) {
        Wording::Starred
    } else {
        Wording::Scanned
    };
    Caption {
        font: font.resident(dot).at(LANGUAGE, times, times),
        gap: dot.height * if is_retail { 4 } else { 6 },
        above: false,
        align: Align::Middle,
        wording,
    }
}
