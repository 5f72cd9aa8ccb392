//! The advances of CG Triumvirate Bold Condensed, the scalable font of many label printers.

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
