//! Faces, their metrics, and their glyphs as dots.

mod condensed;
mod glyph;
mod tiny;

use std::fmt;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::sync::{Arc, OnceLock};

use ab_glyph::{Font as _, FontArc};

pub use glyph::Glyph;
pub use tiny::tiny_glyph;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Family {
    /// Liberation Sans, which has Arial's advances.
    Sans,
    /// Liberation Serif, which has those of Times New Roman.
    Serif,
    Mono,
    /// Liberation Sans, narrowed to the advances of CG Triumvirate Bold Condensed.
    Condensed,
}

/// Heights as fractions of the em.
#[derive(Clone, Copy, Debug)]
pub struct Metrics {
    pub cap: f64,
    pub ascent: f64,
    pub descent: f64,
}

#[derive(Clone)]
pub struct Face {
    pub family: Family,
    pub bold: bool,
    /// Drawn by slanting the upright glyphs.
    pub italic: bool,
    /// A face that the job downloaded. The family then only fills its gaps.
    downloaded: Option<Arc<Outlines>>,
}

struct Outlines {
    font: FontArc,
    digest: u64,
    units_per_em: f64,
    metrics: Metrics,
    ascii_advances: Vec<f64>,
}

macro_rules! built_in {
    ($file:literal) => {{
        static OUTLINES: OnceLock<Option<Outlines>> = OnceLock::new();
        let data: &'static [u8] = include_bytes!(concat!(env!("OUT_DIR"), "/", $file));
        OUTLINES.get_or_init(|| Outlines::new(FontArc::try_from_slice(data).ok()?, 0)).as_ref()
    }};
}

impl Face {
    pub const CONDENSED: Face = Face::new(Family::Condensed, true);
    pub const SANS: Face = Face::new(Family::Sans, false);
    pub const SANS_BOLD: Face = Face::new(Family::Sans, true);
    pub const MONO: Face = Face::new(Family::Mono, false);
    pub const MONO_BOLD: Face = Face::new(Family::Mono, true);

    pub const fn new(family: Family, bold: bool) -> Face {
        Face { family, bold, italic: false, downloaded: None }
    }

    pub fn slanted(self, italic: bool) -> Face {
        Face { italic, ..self }
    }

    /// This face with the glyphs and advances of a TrueType or OpenType file, if the file is one.
    pub fn with_outlines(self, file: Vec<u8>) -> Option<Face> {
        let mut hasher = DefaultHasher::new();
        file.hash(&mut hasher);
        let outlines = Outlines::new(FontArc::try_from_vec(file).ok()?, hasher.finish())?;
        Some(Face { downloaded: Some(Arc::new(outlines)), italic: false, ..self })
    }

    pub fn metrics(&self) -> Metrics {
        const ARIAL: Metrics = Metrics { cap: 0.716, ascent: 0.905, descent: 0.212 };
        if self.is_narrowed() {
            return Metrics { cap: condensed::CAP, ascent: condensed::CAP, descent: 1.0 - condensed::CAP };
        }
        self.downloaded.as_deref().or(self.stand_in()).map_or(ARIAL, |outlines| outlines.metrics)
    }

    /// The advance of `character` as a fraction of the em.
    pub fn advance(&self, character: char) -> f64 {
        match self.ascii_advances().get(character as usize) {
            Some(&advance) => advance,
            None if self.is_narrowed() => condensed::advance(character, self.own_advance(character)),
            None => self.own_advance(character),
        }
    }

    /// By character code. Empty for a downloaded face, which may leave any character to its stand-in.
    pub fn ascii_advances(&self) -> &'static [f64] {
        static NARROWED: [OnceLock<Vec<f64>>; 2] = [OnceLock::new(), OnceLock::new()];
        let narrowed =
            || ('\0'..='\x7f').map(|character| condensed::advance(character, self.own_advance(character))).collect();
        let [regular, bold] = &NARROWED;
        match self.downloaded {
            Some(_) => &[],
            None if self.is_narrowed() => if self.bold { bold } else { regular }.get_or_init(narrowed),
            None => self.stand_in().map_or(&[], |outlines| &outlines.ascii_advances),
        }
    }

    fn is_narrowed(&self) -> bool {
        self.family == Family::Condensed && self.downloaded.is_none()
    }

    /// The advance in the font file.
    fn own_advance(&self, character: char) -> f64 {
        self.outlines_for(character).map_or(0.0, |outlines| {
            outlines.ascii_advances.get(character as usize).copied().unwrap_or_else(|| outlines.advance(character))
        })
    }

    fn outlines_for(&self, character: char) -> Option<&Outlines> {
        self.downloaded.as_deref().filter(|outlines| outlines.font.glyph_id(character).0 != 0).or(self.stand_in())
    }

    fn stand_in(&self) -> Option<&'static Outlines> {
        match (self.family, self.bold) {
            (Family::Sans | Family::Condensed, false) => built_in!("sans.ttf"),
            (Family::Sans | Family::Condensed, true) => built_in!("sans-bold.ttf"),
            (Family::Serif, false) => built_in!("serif.ttf"),
            (Family::Serif, true) => built_in!("serif-bold.ttf"),
            (Family::Mono, false) => built_in!("mono.ttf"),
            (Family::Mono, true) => built_in!("mono-bold.ttf"),
        }
    }

    fn identity(&self) -> (Family, bool, bool, Option<u64>) {
        (self.family, self.bold, self.italic, self.downloaded.as_ref().map(|outlines| outlines.digest))
    }
}

impl Outlines {
    fn new(font: FontArc, digest: u64) -> Option<Outlines> {
        let units_per_em = f64::from(font.units_per_em()?);
        // A damaged file may hold any figures; these bounds keep its text a sane size.
        let fraction = |units: f32| (f64::from(units) / units_per_em).clamp(0.0, 2.0);
        let ascent = fraction(font.ascent_unscaled());
        let cap = font.outline(font.glyph_id('H')).map(|h| fraction(h.bounds.min.y.max(h.bounds.max.y)));
        let cap = cap.filter(|&cap| cap > 0.2).unwrap_or(0.7);
        let metrics = Metrics { cap, ascent: ascent.max(cap), descent: fraction(-font.descent_unscaled()) };
        let mut outlines = Outlines { font, digest, units_per_em, metrics, ascii_advances: Vec::new() };
        outlines.ascii_advances = ('\0'..='\x7f').map(|character| outlines.advance(character)).collect();
        Some(outlines)
    }

    fn advance(&self, character: char) -> f64 {
        (f64::from(self.font.h_advance_unscaled(self.font.glyph_id(character))) / self.units_per_em).clamp(0.0, 4.0)
    }
}

impl PartialEq for Face {
    fn eq(&self, other: &Face) -> bool {
        self.identity() == other.identity()
    }
}

impl Eq for Face {}

impl Hash for Face {
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        self.identity().hash(hasher);
    }
}

impl fmt::Debug for Face {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.identity().fmt(f)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The faces are picked from another crate by position, so their identity is checked by their widths.
    #[test]
    fn each_built_in_face_has_the_advances_of_its_model() {
        let widths_of_b = [
            (Family::Sans, false, 556),
            (Family::Sans, true, 611),
            (Family::Serif, false, 500),
            (Family::Serif, true, 556),
            (Family::Mono, false, 600),
            (Family::Mono, true, 600),
        ];
        for (family, bold, thousandths) in widths_of_b {
            assert_eq!((Face::new(family, bold).advance('b') * 1000.0).round(), f64::from(thousandths), "{family:?}");
        }
    }

    #[test]
    fn a_downloaded_face_brings_its_own_advances() {
        let mono = include_bytes!(concat!(env!("OUT_DIR"), "/mono.ttf")).to_vec();
        let face = Face::SANS.with_outlines(mono).unwrap();
        assert_eq!(face.advance('i'), face.advance('W'));
        assert!(Face::SANS.with_outlines(b"not a font".to_vec()).is_none());
    }
}
