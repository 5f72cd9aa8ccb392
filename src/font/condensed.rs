//! The advances and weight of CG Triumvirate Bold Condensed, the scalable font of many label printers.

use ab_glyph::Point;

/// Compugraphic spaced its faces in 54ths of the em.
const UNITS_PER_EM: f64 = 54.0;
const WIDTHS: [(u8, &str); 18] = [
    (14, "ijl"),
    (15, "Ift"),
    (16, " !'(),./:;[\\]`"),
    (18, "r"),
    (21, "z"),
    (23, "s"),
    (24, "?Jckvxy"),
    (25, "a"),
    (26, "\"#$*0123456789Leo"),
    (27, "EFTZ^_bdghnpqu{|}"),
    (29, "CSV"),
    (30, "ABKPXY"),
    (31, "OQ"),
    (32, "DGR"),
    (33, "&HNU"),
    (36, "w"),
    (41, "Mm"),
    (44, "W"),
];
const SIGNS: [(u8, &str); 2] = [(49, "%+-=@"), (54, "<>~")];
/// The width of other characters beside those of the stand-in face.
const NARROWING: f64 = 0.85;

pub const CAP: f64 = 0.75;

/// An accented letter is as wide as its base.
pub fn advance(character: char, stand_in: f64) -> f64 {
    let mut base = None;
    unicode_normalization::char::decompose_canonical(character, |part| base = base.or(Some(part)));
    let width = WIDTHS.iter().chain(&SIGNS).find(|(_, characters)| characters.contains(base.unwrap_or(character)));
    width.map_or(stand_in * NARROWING, |(units, _)| f64::from(*units) / UNITS_PER_EM)
}

/// The thickness of upright strokes, in ems: the stand-in's, and that of this face.
const STAND_IN_STEM: f64 = 0.14;
const STEM: f64 = 0.135;
/// These signs stretch with their advance. Any other is widened no further than this, and centred.
const STRETCHED: &str = "-=_~";
const MOST_WIDENING: f64 = 1.1;

/// Turns a stand-in glyph into one of this face. Lengths are in ems.
#[derive(Clone, Copy)]
pub struct Shaping {
    across: f64,
    down: f64,
    shift: f64,
    /// Added to strokes that narrowing has made thin.
    weight: f64,
}

pub fn shaping(character: char, stand_in_advance: f64, stand_in_cap: f64) -> Shaping {
    let (own, wanted) = (stand_in_advance.max(0.1), advance(character, stand_in_advance));
    let filling =
        if STRETCHED.contains(character) { wanted / own * NARROWING } else { (wanted / own).min(MOST_WIDENING) };
    let weight = if character.is_alphanumeric() { (STEM - STAND_IN_STEM * filling).max(0.0) } else { 0.0 };
    let across = filling - weight / own;
    Shaping { across, down: CAP / stand_in_cap, shift: (wanted - own * across - weight) / 2.0, weight }
}

impl Shaping {
    pub const NONE: Shaping = Shaping { across: 1.0, down: 1.0, shift: 0.0, weight: 0.0 };

    pub fn apply(self, point: &mut Point, units_per_em: f32) {
        (point.x, point.y) =
            (point.x * self.across as f32 + self.shift as f32 * units_per_em, point.y * self.down as f32);
    }

    /// Weight comes from drawing the glyph a second time, this far to the right.
    pub fn second_pass(self) -> Option<Shaping> {
        (self.weight > 0.0).then_some(Shaping { shift: self.shift + self.weight, weight: 0.0, ..self })
    }
}
