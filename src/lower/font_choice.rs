//! Picks the resident font and scale nearest to a source's font.

use std::ops::RangeInclusive;

use super::text::TOLERANCE;
use super::{OpenFonts, Profile, ResidentFont};
use crate::model::{Font, Length, Size, Spacing};

/// Rounding to whole dots alone can make text this much larger.
const ROUNDING: f64 = 1.02;
/// Costs, beside the logarithms of the errors in height and width.
const OUTGROWS: f64 = 0.6;
/// Times the logarithm of how far the text outgrows its box.
const OUTGROWS_FURTHER: f64 = 4.0;
/// Times the logarithm of a dot font's multiplier.
const MAGNIFIED: f64 = 0.2;
/// So that smoother glyphs are not bought with a size that has to be reported.
const OFF_SIZE: f64 = 0.3;
const LACKS_LOWER_CASE: f64 = 0.3;
const OTHER_STYLE: f64 = 0.04;

pub struct Request<'a> {
    pub font: &'a Font,
    /// The text that is measured.
    pub text: &'a str,
    /// Every character that the field is known to show on some label.
    pub characters: &'a str,
    /// Whether the host may send other characters later.
    pub is_open: bool,
    /// Whether the cells must be known to the dot, as only those of a fixed pitch are.
    pub needs_cells: bool,
}

/// The source's own font, if the target has it at that very size. A proportional font that the job names is scalable.
pub fn same(request: &Request<'_>, profile: &Profile, same_dots: bool) -> Option<Font> {
    let resident = request
        .font
        .resident
        .as_ref()
        .filter(|resident| [profile.language, profile.title].contains(&resident.language))?;
    let prints = |font: &ResidentFont| request.characters.chars().all(font.prints);
    let available = match profile.text.fonts.iter().find(|font| font.id == resident.id) {
        Some(font) => {
            same_dots && font.across.contains(&resident.across) && font.down.contains(&resident.down) && prints(font)
        }
        None => {
            let is_spelt = match profile.text.open_fonts {
                OpenFonts::No => false,
                OpenFonts::Limited => profile.text.fonts.iter().any(prints),
                OpenFonts::Unlimited => true,
            };
            is_spelt && (same_dots || !is_fixed(request.font))
        }
    };
    available.then(|| request.font.clone())
}

/// `None` if no font prints the characters.
pub fn nearest(request: &Request<'_>, profile: &Profile) -> Option<Font> {
    let (font, across, down) = cheapest(request, &profile.text.fonts, profile.dot)?;
    Some(font.at(profile.language, across, down))
}

fn cheapest<'f>(request: &Request<'_>, fonts: &'f [ResidentFont], dot: Size) -> Option<(&'f ResidentFont, u32, u32)> {
    let width = request.font.width(request.text);
    let mut best: Option<((f64, usize), &ResidentFont, u32, u32)> = None;
    // What a font's style and height cost whatever its width, so that most need not be measured at all.
    let least_cost = |font: &ResidentFont| {
        let ideal = request.font.cap.ratio(font.base.cap);
        let errors = around(ideal, &font.down).map(|down| 1.0 - (f64::from(down) / ideal).min(ideal / f64::from(down)));
        style_cost(request, font) + errors.into_iter().fold(f64::MAX, f64::min)
    };
    let usable = fonts.iter().enumerate().filter(|(_, font)| !request.needs_cells || is_fixed(&font.base));
    let mut hopefuls: Vec<_> = usable.map(|(order, font)| (least_cost(font), order, font)).collect();
    hopefuls.sort_unstable_by(|a, b| a.0.total_cmp(&b.0));
    for (least_cost, order, font) in hopefuls {
        if best.is_some_and(|((cost, _), ..)| cost < least_cost) {
            break;
        } else if !request.characters.chars().all(font.prints) {
            continue;
        }
        let base_width = font.base.width(request.text).max(Length::POINT / 1000);
        let handicap = style_cost(request, font);
        for down in around(request.font.cap.ratio(font.base.cap), &font.down) {
            for across in around(width.ratio(base_width) / font.width_factor(1, down), &font.across) {
                let taller = (font.base.cap * down).ratio(request.font.cap);
                let wider = base_width.scaled(font.width_factor(across, down)).ratio(width);
                let over_top = (font.base.cap * down).ratio(request.font.ascent.scaled(ROUNDING) + dot.height);
                let cost = size_cost(taller, wider)
                    + growth_cost(wider / ROUNDING, over_top)
                    + handicap
                    + coarseness(font, across, down);
                if best.is_none_or(|(least, ..)| (cost, order) < least) {
                    best = Some(((cost, order), font, across, down));
                }
            }
        }
    }
    best.map(|(_, font, across, down)| (font, across, down))
}

fn size_cost(taller: f64, wider: f64) -> f64 {
    let is_off = [taller, wider].iter().any(|ratio| (ratio - 1.0).abs() > TOLERANCE);
    (taller.max(taller.recip()) * wider.max(wider.recip())).ln() + if is_off { OFF_SIZE } else { 0.0 }
}

/// For text that takes these shares of its box. A line that is too long reaches further than one that is too tall.
fn growth_cost(along: f64, up: f64) -> f64 {
    if along <= 1.0 && up <= 1.0 {
        0.0
    } else {
        OUTGROWS + OUTGROWS_FURTHER * (along.max(1.0) * up.max(1.0).sqrt()).ln()
    }
}

/// A magnified dot font has stepped glyphs. The base of a scalable font is a unit of size, too small to read.
fn coarseness(font: &ResidentFont, across: u32, down: u32) -> f64 {
    let times = if font.per_cent { down } else { across.max(down) };
    if font.base.cap <= Length::POINT || times == 1 { 0.0 } else { MAGNIFIED * f64::from(times).ln() }
}

fn around(ideal: f64, range: &RangeInclusive<u32>) -> [u32; 2] {
    [ideal.floor(), ideal.ceil()].map(|scale| (scale as u32).min(*range.end()).max(*range.start()))
}

fn is_fixed(font: &Font) -> bool {
    matches!(font.spacing, Spacing::Fixed { .. })
}

fn style_cost(request: &Request<'_>, font: &ResidentFont) -> f64 {
    let (from, to) = (request.font, &font.base);
    let differences = [
        is_fixed(from) != is_fixed(to),
        from.face.family != to.face.family,
        from.face.bold != to.face.bold,
        from.face.italic != to.face.italic,
    ];
    let narrow_set = request.is_open && !(font.prints)('a');
    differences.into_iter().filter(|&differs| differs).count() as f64 * OTHER_STYLE
        + if narrow_set { LACKS_LOWER_CASE } else { 0.0 }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::font::Face;

    const DOT: Length = Length::MM.over(8);

    /// Capitals so many dots tall, at a pitch of so many.
    fn cells(pitch: u32, cap: u32) -> Font {
        Font::fixed(Face::MONO, Size::new(DOT * (pitch - 1), DOT * cap), Length::ZERO, DOT)
    }

    fn chosen(source: Font, fonts: &[(&'static str, u32, u32)]) -> (&'static str, u32, u32) {
        let resident = |&(id, pitch, cap)| ResidentFont {
            id,
            base: cells(pitch, cap),
            across: 1..=9,
            down: 1..=9,
            per_cent: false,
            prints: |_| true,
        };
        let fonts: Vec<_> = fonts.iter().map(resident).collect();
        let request =
            Request { font: &source, text: "NET WEIGHT 250 G", characters: "", is_open: false, needs_cells: false };
        cheapest(&request, &fonts, Size::square(DOT)).map(|(font, across, down)| (font.id, across, down)).unwrap()
    }

    #[test]
    fn text_that_must_outgrow_its_box_does_so_least() {
        assert_eq!(chosen(cells(9, 14), &[("wide", 14, 14), ("low", 10, 8)]).0, "low");
    }

    #[test]
    fn a_font_that_fits_beats_a_nearer_one_that_is_too_wide() {
        assert_eq!(chosen(cells(20, 20), &[("wide", 21, 20), ("narrow", 16, 18)]).0, "narrow");
    }

    #[test]
    fn a_font_of_nearly_the_size_beats_a_small_one_magnified() {
        assert_eq!(chosen(cells(18, 21), &[("small", 6, 7), ("real", 17, 19)]), ("real", 1, 1));
    }

    #[test]
    fn a_magnified_font_beats_one_that_is_off_the_size() {
        assert_eq!(chosen(cells(18, 21), &[("small", 6, 7), ("real", 18, 17)]), ("small", 3, 3));
    }
}
