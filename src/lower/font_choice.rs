//! Picks the resident font and scale nearest to a source's font.

use std::ops::RangeInclusive;

use super::{Profile, ResidentFont};
use crate::model::{Font, Length, Spacing};

/// Rounding to whole dots alone can make text this much larger.
const ROUNDING: f64 = 1.02;
/// Costs, beside the logarithms of the errors in height and width.
const OUTGROWS: f64 = 1.0;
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
            profile.text.open_fonts && (same_dots || !is_fixed(request.font)) && profile.text.fonts.iter().any(prints)
        }
    };
    available.then(|| request.font.clone())
}

/// `None` if no font prints the characters.
pub fn nearest(request: &Request<'_>, profile: &Profile) -> Option<Font> {
    let width = request.font.width(request.text);
    let mut best: Option<(f64, &ResidentFont, u32, u32)> = None;
    let fonts = profile.text.fonts.iter().filter(|font| !request.needs_cells || is_fixed(&font.base));
    for font in fonts.filter(|font| request.characters.chars().all(font.prints)) {
        let base_width = font.base.width(request.text).max(Length::POINT / 1000);
        let handicap = style_cost(request, font);
        for down in around(request.font.cap.ratio(font.base.cap), &font.down) {
            for across in around(width.ratio(base_width) / font.width_factor(1, down), &font.across) {
                let taller = (font.base.cap * down).ratio(request.font.cap);
                let wider = base_width.scaled(font.width_factor(across, down)).ratio(width);
                let outgrows = wider > ROUNDING
                    || font.base.cap * down > request.font.ascent.scaled(ROUNDING) + profile.dot.height;
                // Of two fonts that fill the same box, the one magnified less has the smoother glyphs.
                let coarseness = if font.per_cent { 0.0 } else { 0.005 * f64::from(across.max(down)).ln() };
                let cost = taller.ln().abs()
                    + wider.ln().abs()
                    + handicap
                    + coarseness
                    + if outgrows { OUTGROWS } else { 0.0 };
                if best.is_none_or(|(least, ..)| cost < least) {
                    best = Some((cost, font, across, down));
                }
            }
        }
    }
    best.map(|(_, font, across, down)| font.at(profile.language, across, down))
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
