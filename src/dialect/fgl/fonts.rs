//! The printers' fonts: their cells, their characters, and how they are scaled.

use super::{BOCA, LANGUAGE, Variant};
use crate::font::Face;
use crate::lower::ResidentFont;
use crate::model::{Font, Length, Resident, Size, Spacing};
use crate::source::Encoding;

pub const LARGEST_MULTIPLIER: u32 = 16;

/// The byte that is sent, and what a font with the German set prints for it.
const GERMAN: [(char, char); 9] =
    [('@', '§'), ('[', 'Ä'), ('\\', 'Ö'), (']', 'Ü'), ('`', '£'), ('{', 'ä'), ('|', 'ö'), ('}', 'ü'), ('~', 'ß')];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Set {
    Ascii,
    German,
    /// Codes 32 to 95.
    Capitals,
    /// The OCR-A of font 7, of which only letters, digits and common signs are sure.
    Plain,
    /// Code page 858.
    Western,
    Windows,
}

fn is_ascii(character: char) -> bool {
    matches!(character, ' '..='~') && character != '<'
}

fn is_in(encoding: Encoding, character: char) -> bool {
    character != '<' && !character.is_control() && encoding.holds(character)
}

impl Set {
    /// Whether a character can be sent so that it is printed. `<` never can.
    pub fn prints(self) -> fn(char) -> bool {
        match self {
            Set::Ascii => is_ascii,
            Set::German => |character| {
                GERMAN.iter().any(|pair| pair.1 == character)
                    || (is_ascii(character) && GERMAN.iter().all(|pair| pair.0 != character))
            },
            Set::Capitals => |character| is_ascii(character) && character <= '_',
            Set::Plain => |character| character.is_ascii_alphanumeric() || " $&'()*+,-./:;=?".contains(character),
            Set::Western => |character| character == '€' || is_in(Encoding::CP850, character),
            Set::Windows => |character| is_in(Encoding::CP1252, character),
        }
    }

    pub fn printed(self, sent: char) -> char {
        GERMAN.iter().find(|pair| self == Set::German && pair.0 == sent).map_or(sent, |pair| pair.1)
    }

    pub fn sent(self, printed: char) -> char {
        GERMAN.iter().find(|pair| self == Set::German && pair.1 == printed).map_or(printed, |pair| pair.0)
    }
}

/// A bitmap font. Its sizes are in dots at any resolution.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Fixed {
    number: u32,
    glyph_width: u32,
    cap: u32,
    pitch: (u32, u32),
    is_bold: bool,
    set: Set,
    pub is_in_dtpl: bool,
}

const fn row(number: u32, glyph_width: u32, cap: u32, pitch: (u32, u32), set: Set) -> Fixed {
    // In a glyph of five dots, a stroke of one is heavy.
    Fixed { number, glyph_width, cap, pitch, is_bold: glyph_width <= 5, set, is_in_dtpl: true }
}

pub const SMALLEST: &Fixed = &row(1, 5, 7, (7, 8), Set::German);
pub const USUAL: &Fixed = &row(3, 17, 24, (20, 33), Set::German);

const FIXED: &[&Fixed] = &[
    SMALLEST,
    &row(2, 8, 12, (10, 18), Set::German),
    USUAL,
    &row(4, 5, 9, (7, 11), Set::Capitals),
    &Fixed { is_in_dtpl: false, ..row(5, 5, 9, (7, 12), Set::Ascii) },
    &row(6, 30, 41, (34, 56), Set::German),
    &row(7, 15, 23, (20, 31), Set::Plain),
    &row(8, 18, 23, (20, 33), Set::Western),
    &row(9, 11, 16, (13, 22), Set::German),
    &Fixed { is_bold: true, ..row(10, 25, 30, (28, 41), Set::German) },
    &row(11, 23, 34, (26, 49), Set::Ascii),
    &row(12, 42, 72, (47, 91), Set::Ascii),
    &row(13, 18, 27, (20, 42), Set::Western),
    &Fixed { is_in_dtpl: false, ..row(14, 9, 19, (10, 22), Set::Capitals) },
    &Fixed { is_in_dtpl: false, ..row(15, 18, 23, (20, 26), Set::Capitals) },
    &Fixed { is_in_dtpl: false, ..row(16, 18, 24, (20, 33), Set::Ascii) },
];

/// The name, number and divisor of each font into which text from elsewhere is put. Font 5 cannot be turned, 11 is
/// a script and 16 is Cyrillic. Two are also offered at half their size, since their boxes halve into whole dots.
#[rustfmt::skip]
const OFFERED: [(&str, u32, u32); 15] = [
    ("<F1>", 1, 1), ("<F2>", 2, 1), ("<F3>", 3, 1), ("<F4>", 4, 1), ("<F6>", 6, 1), ("<F7>", 7, 1), ("<F8>", 8, 1),
    ("<F9>", 9, 1), ("<F10>", 10, 1), ("<F12>", 12, 1), ("<F13>", 13, 1), ("<F14>", 14, 1), ("<F15>", 15, 1),
    ("<F6><SD2>", 6, 2), ("<F13><SD2>", 13, 2),
];
/// The resident TrueType fonts that are Verdana: regular, bold, italic and bold italic.
const VERDANA: [(&str, u32); 4] = [("RTF3", 3), ("RTF4", 4), ("RTF5", 5), ("RTF6", 6)];
/// How much wider Verdana runs than its stand-in.
const VERDANA_WIDTH: f64 = 1.14;

pub fn is_verdana(number: u32) -> bool {
    VERDANA.iter().any(|font| font.1 == number)
}

pub fn fixed(number: u32) -> Option<&'static Fixed> {
    FIXED.iter().copied().find(|font| font.number == number)
}

#[derive(Clone, Debug, PartialEq)]
pub enum Typeface {
    Fixed(&'static Fixed),
    /// A downloaded bitmap font, which is measured as the usual one.
    Soft(u32),
    TrueType {
        number: u32,
        points: u32,
        is_resident: bool,
        face: Face,
    },
}

impl Typeface {
    pub fn resident_true_type(number: u32, points: u32) -> Typeface {
        let face = if matches!(number, 4 | 6) { Face::SANS_BOLD } else { Face::SANS };
        Typeface::TrueType { number, points, is_resident: true, face: face.slanted(matches!(number, 5 | 6)) }
    }

    pub fn set(&self) -> Set {
        match self {
            Typeface::Fixed(font) => font.set,
            Typeface::Soft(_) => Set::Western,
            Typeface::TrueType { .. } => Set::Windows,
        }
    }
}

/// A font with everything that scales it.
#[derive(Clone, Debug, PartialEq)]
pub struct Lettering {
    pub typeface: Typeface,
    /// The box that takes the place of the font's own.
    pub pitch: Option<(u32, u32)>,
    pub across: u32,
    pub down: u32,
    pub divisor: u32,
}

impl Lettering {
    pub fn new(typeface: Typeface) -> Lettering {
        Lettering { typeface, pitch: None, across: 1, down: 1, divisor: 1 }
    }

    /// The resident name of a bitmap font is the commands that select it, such as `<F3><SD2>`. That of a TrueType
    /// font is like `RTF3`, and its size is in points.
    pub fn font(&self, dot: Size) -> Font {
        let (font, name) = match &self.typeface {
            Typeface::Fixed(font) => (*font, format!("<F{}>", font.number)),
            Typeface::Soft(number) => (USUAL, format!("<SF{number}>")),
            Typeface::TrueType { number, points, is_resident, face } => {
                let em = Length::POINT * *points;
                let width = if *is_resident && is_verdana(*number) { em.scaled(VERDANA_WIDTH) } else { em };
                let id = format!("{}{number}", if *is_resident { "RTF" } else { "TTF" }).into();
                let size = points * self.down;
                let resident = (self.across == self.down && size.is_multiple_of(self.divisor)).then(|| Resident {
                    language: BOCA,
                    id,
                    across: 100,
                    down: size / self.divisor,
                });
                return Font { resident, ..self.scale(&Font::proportional(face.clone(), Size::new(width, em))) };
            }
        };
        let (width, height) = self.pitch.unwrap_or(font.pitch);
        let ascent = (font.cap + 1).min(font.pitch.1 - 1);
        let base = Font {
            face: if font.is_bold { Face::MONO_BOLD } else { Face::MONO },
            cap: dot.height * font.cap,
            ascent: dot.height * ascent,
            descent: dot.height * height.saturating_sub(ascent),
            spacing: Spacing::Fixed { advance: dot.width * width, ink: dot.width * font.glyph_width },
            resident: None,
        };
        let pitch = self.pitch.map(|_| format!("<BS{width},{height}>")).unwrap_or_default();
        let divisor = if self.divisor > 1 { format!("<SD{}>", self.divisor) } else { String::new() };
        let (language, id) = (if font.is_in_dtpl { LANGUAGE } else { BOCA }, format!("{name}{pitch}{divisor}").into());
        Font { resident: Some(Resident { language, id, across: self.across, down: self.down }), ..self.scale(&base) }
    }

    fn scale(&self, font: &Font) -> Font {
        let [across, down] = [self.across, self.down].map(|times| f64::from(times) / f64::from(self.divisor));
        font.scaled(across, down)
    }

    /// How far a carriage return moves.
    pub fn line_pitch(&self, dot: Size) -> Length {
        match self.pitch {
            Some((_, height)) => dot.height * height * self.down / i64::from(self.divisor),
            None => self.font(dot).height(),
        }
    }
}

/// The characters of the font with this resident name.
pub fn set_of(id: &str) -> Set {
    let number = id.strip_prefix("<F").and_then(|rest| rest.split_once('>')?.0.parse().ok());
    number.and_then(fixed).map_or(Set::Windows, |font| font.set)
}

/// The fonts into which text from elsewhere is put.
pub fn residents(variant: Variant, dot: Size) -> Vec<ResidentFont> {
    let is_fgl = variant == Variant::Fgl;
    let bitmaps = OFFERED.into_iter().filter_map(|(id, number, divisor)| {
        let font = fixed(number).filter(|font| is_fgl || font.is_in_dtpl)?;
        Some((id, Lettering { divisor, ..Lettering::new(Typeface::Fixed(font)) }))
    });
    let scalable = VERDANA.into_iter().filter(|_| is_fgl);
    let scalable = scalable.map(|(id, number)| (id, Lettering::new(Typeface::resident_true_type(number, 1))));
    let resident = |(id, lettering): (&'static str, Lettering)| {
        let (base, set) = (lettering.font(dot), lettering.typeface.set());
        let per_cent = matches!(lettering.typeface, Typeface::TrueType { .. });
        let (across, down) =
            if per_cent { (100..=100, 4..=200) } else { (1..=LARGEST_MULTIPLIER, 1..=LARGEST_MULTIPLIER) };
        // Codes above 127 need modified fonts in DTPL.
        let prints = if set == Set::Western && !is_fgl { Set::Ascii } else { set }.prints();
        ResidentFont { id, base, across, down, per_cent, prints }
    };
    bitmaps.chain(scalable).map(resident).collect()
}
