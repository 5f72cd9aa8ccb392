//! The printer's fonts, at its own cells and advances.

use super::LANGUAGE;
use crate::font::Face;
use crate::lower::ResidentFont;
use crate::model::{Font, Length, Resident, Size};
use crate::source::Encoding;

pub const LARGEST_MULTIPLIER: u32 = 10;
pub const MOST_POINTS: u32 = 999;
/// Font 0 with no say over its width.
pub const UNSTRETCHED: &str = "ROMAN.TTF";

/// A name, then the advance, the gap within it, the height, the baseline and the capital height, in dots.
type Cell = (&'static str, [u32; 5]);

/// In every printer.
const NUMBERED: [Cell; 8] = [
    ("1", [8, 1, 12, 10, 9]),
    ("2", [12, 2, 20, 16, 15]),
    ("3", [16, 2, 24, 20, 19]),
    ("4", [24, 3, 32, 27, 26]),
    ("5", [32, 4, 48, 44, 42]),
    ("6", [14, 2, 19, 16, 16]),
    ("7", [21, 3, 27, 23, 23]),
    ("8", [14, 2, 25, 21, 20]),
];

/// Newer printers have copies of the fonts of EPL2 and ZPL.
const EMULATED: [Cell; 12] = [
    ("1.EFT", [10, 2, 12, 10, 9]),
    ("2.EFT", [12, 2, 16, 13, 12]),
    ("3.EFT", [14, 2, 20, 16, 15]),
    ("4.EFT", [16, 2, 24, 20, 19]),
    ("5.EFT", [36, 4, 48, 48, 48]),
    ("A.EFT", [6, 1, 9, 7, 7]),
    ("B.EFT", [9, 2, 11, 11, 11]),
    ("D.EFT", [12, 2, 18, 14, 14]),
    ("E8.EFT", [20, 5, 28, 23, 20]),
    ("F.EFT", [16, 3, 26, 21, 21]),
    ("G.EFT", [48, 8, 60, 48, 48]),
    ("H8.EFT", [19, 6, 21, 21, 21]),
];

/// How the names of the Asian fonts start, and the code page of each.
const ASIAN: [(&str, &str); 5] = [("TSS", "936"), ("TST", "950"), ("TTT", "950"), ("JPN", "932"), ("K", "949")];

fn in_cell([advance, gap, height, baseline, cap]: [u32; 5], dot: Size) -> Font {
    let face = if height < 24 { Face::MONO } else { Face::MONO_BOLD };
    let cell = Size::new(dot.width * (advance - gap), dot.height * height);
    Font { cap: dot.height * cap, ..Font::fixed(face, cell, dot.height * (height - baseline), dot.width * gap) }
}

/// What a job may rely on in any printer.
pub fn resident(dot: Size) -> Vec<ResidentFont> {
    let scalable = ResidentFont {
        id: "0",
        base: Font::proportional(Face::CONDENSED, Size::square(Length::POINT)),
        across: 1..=MOST_POINTS,
        down: 1..=MOST_POINTS,
        per_cent: false,
        prints: |c| !c.is_control() && [Encoding::CP1252, Encoding::CP1250].iter().any(|set| set.holds(c)),
    };
    let numbered = NUMBERED.iter().map(|&(id, cell)| ResidentFont {
        id,
        base: in_cell(cell, dot),
        across: 1..=LARGEST_MULTIPLIER,
        down: 1..=LARGEST_MULTIPLIER,
        per_cent: false,
        prints: match id {
            "5" | "8" => |c| matches!(c, ' '..='Z'),
            "6" | "7" => |c| matches!(c, ' '..='~'),
            _ => |c| matches!(c, ' '..='~' | '\u{A0}'..='ÿ'),
        },
    });
    [scalable].into_iter().chain(numbered).collect()
}

pub fn is_resident(name: &str) -> bool {
    ["0", UNSTRETCHED].contains(&name) || NUMBERED.iter().any(|cell| cell.0 == name)
}

pub fn asian_code_page(name: &str) -> Option<&'static str> {
    let stem = name.strip_suffix(".BF2").or(Some(name).filter(|name| *name == "K"))?;
    ASIAN.iter().find(|font| stem.starts_with(font.0)).map(|font| font.1)
}

/// A font of dots at a scale of 1 by 1. `name` is in capitals.
pub fn of_dots(name: &str, dot: Size) -> Option<Font> {
    let listed = NUMBERED.iter().chain(&EMULATED).find(|cell| cell.0 == name).map(|cell| cell.1);
    let asian = asian_code_page(name).map(|_| {
        let side = [16, 20, 32, 48].into_iter().find(|side: &u32| name.contains(&side.to_string())).unwrap_or(24);
        [side / 2, 1, side, side * 5 / 6, side * 3 / 4]
    });
    listed.or(asian).map(|cell| in_cell(cell, dot))
}

/// `base` at a scale. It keeps its name only if that is whole.
pub fn scaled(name: &str, base: &Font, across: f64, down: f64) -> Font {
    let resident =
        Resident { language: LANGUAGE, id: name.to_owned().into(), across: across as u32, down: down as u32 };
    Font { resident: (across.fract() == 0.0 && down.fract() == 0.0).then_some(resident), ..base.scaled(across, down) }
}

pub fn caption(number: &str, dot: Size) -> Font {
    let base = of_dots(number, dot).unwrap_or_else(|| Font::proportional(Face::MONO, dot));
    scaled(number, &base, 1.0, 1.0)
}
