//! Spells a bar code's command and data.

use super::super::styles::{self, LINEAR, RATIOS, SUBSETS, Variant};
use super::line::Line;
use super::variables::Variables;
use crate::model::{Barcode, Content, Element, Length, Part, Size, map_literals};
use crate::symbology::marks::{FNC1, is_gs1, is_mark};
use crate::symbology::{self, Code, Options, Symbology};

const MATRICES: [(Symbology, u32); 3] =
    [(Symbology::DataMatrix, styles::DATA_MATRIX), (Symbology::Pdf417, styles::PDF417), (Symbology::Qr, styles::QR)];
const LONGEST_LINEAR: usize = 100;
/// The files of longer data need more references than a line holds.
const LONGEST_MATRIX: usize = 2000;
/// The printer's largest Data Matrix.
const MOST_MODULES: usize = 88;

pub fn symbologies() -> impl Iterator<Item = Symbology> {
    let plain = LINEAR.iter().filter(|style| style.number == number(style.symbology, Variant::Plain));
    plain.map(|style| style.symbology).chain(MATRICES.map(|(symbology, _)| symbology))
}

fn number(symbology: Symbology, variant: Variant) -> u32 {
    let linear = LINEAR.iter().filter(|style| style.variant == variant).map(|style| (style.symbology, style.number));
    linear.chain(MATRICES).find(|style| style.0 == symbology).map_or(0, |style| style.1)
}

/// There is no notation for FNC1, so it can only lead, as the EAN-128 style.
pub fn carries(code: &Code, data: &str) -> bool {
    let is_byte = |c: char| c.is_ascii() || ('\u{a0}'..='\u{ff}').contains(&c);
    let options = code.options;
    let is_short = data.chars().count() <= if code.symbology.is_matrix() { LONGEST_MATRIX } else { LONGEST_LINEAR };
    is_short
        && !code.has_two_checks()
        && match code.symbology {
            Symbology::Code128 => {
                let plain = data.replacen(FNC1, "", is_gs1(data).into());
                !SUBSETS.iter().any(|(escape, _)| data.contains(escape))
                    && plain.chars().all(|c| (' '..='~').contains(&c) || SUBSETS.iter().any(|subset| subset.1 == c))
                    && spell_marks(&plain).len() <= LONGEST_LINEAR
            }
            Symbology::UpcE => data.len() == 6 || (matches!(data.len(), 7 | 8) && data.starts_with('0')),
            Symbology::DataMatrix => {
                let fits = |symbol: std::sync::Arc<symbology::Symbol>| matches!(&symbol.pattern, symbology::Pattern::Matrix(grid) if grid.width == grid.height && grid.width <= MOST_MODULES);
                data.chars().all(is_byte) && symbology::shared(code, data).map_or(data.is_empty(), fits)
            }
            Symbology::Pdf417 => {
                data.chars().all(is_byte)
                    && !options.truncated
                    && options.columns.is_none_or(|columns| (3..=10).contains(&columns))
                    && options.rows.is_none_or(|rows| rows <= 9)
            }
            Symbology::Qr => {
                data.chars().all(is_byte)
                    && Options { level: options.level.filter(|&level| level != 1), ..options } == Options::default()
            }
            _ => !data.contains(|c: char| c.is_control() || is_mark(c)),
        }
}

/// Spells the command up to its data, and returns the data.
pub fn spell(
    element: &Element,
    barcode: &Barcode,
    variables: &Variables<'_>,
    at: [i64; 2],
    dot: Size,
    line: &mut Line,
) -> Content {
    let Code { symbology, check, options } = barcode.code;
    let mut content = barcode.content.clone();
    let text = variables.text(&content);
    let variant = match symbology {
        Symbology::Code128 if is_gs1(&text) => Variant::Gs1,
        Symbology::UpcE if text.len() <= 6 || drop_number_system(&mut content) => Variant::System('0'),
        _ => Variant::Plain,
    };
    line.text("B").digits(number(symbology, variant), 2).pair(at);
    let dots = |length: Length| length.in_units(dot.width);
    let (turn, module, height) = (element.turn.quarters(), dots(barcode.module), dots(barcode.height));
    let (columns, rows) = (options.columns.unwrap_or(0), options.rows.unwrap_or(0));
    match symbology {
        Symbology::DataMatrix => {
            let (mirror, automatic) = (u8::from(element.mirrored), u8::from(columns == 0 && rows == 0));
            let side = columns.max(rows);
            line.text(&format!("{}6{turn}{mirror}{automatic}{side:02}{side:02}01{module:02}", styles::ECC_200))
        }
        Symbology::Pdf417 => {
            let level = options.level.unwrap_or_else(|| recommended_level(text.len()));
            line.text(&format!("{level:02}{turn}00{height:02}{module:02}{columns:02}{rows:02}"))
        }
        Symbology::Qr => line.text(&format!("02{turn}00{module:02}{module:02}0000")),
        _ => {
            let error = |tenths: u32| (module * i64::from(tenths) / 10 - dots(barcode.wide)).abs();
            let ratio = (0..).zip(RATIOS).min_by_key(|&(_, &tenths)| error(tenths)).map_or(0, |(digit, _)| digit);
            let ratio = if symbology.has_wide_bars() { ratio } else { 0 };
            let number_system = usize::from(symbology == Symbology::UpcE);
            let adds_check = symbology.payload_digits().map_or(check, |payload| text.len() <= number_system + payload);
            line.digits(height.max(1), 4).digits(turn, 1).digits(module, 1).digits(ratio, 1);
            line.digits(barcode.caption.is_some(), 1).digits(adds_check, 1).text("0")
        }
    };
    map_literals(content, spell_marks)
}

/// Returns whether the leading 0 of a UPC-E was fixed text, which its style can say instead.
fn drop_number_system(content: &mut Content) -> bool {
    let Some(Part::Literal(text)) = content.first_mut() else { return false };
    text.strip_prefix('0').map(str::to_owned).map(|rest| *text = rest).is_some()
}

/// A leading FNC1 is said by the style, and no other reaches the writer.
pub fn spell_marks(text: &str) -> String {
    let mut spelt = String::with_capacity(text.len());
    for character in text.chars().filter(|&character| character != FNC1) {
        match SUBSETS.iter().find(|(_, mark)| *mark == character) {
            Some((escape, _)) => spelt.push_str(escape),
            None => spelt.push(character),
        }
    }
    spelt
}

/// The manual's least error correction for so many characters of text.
fn recommended_level(characters: usize) -> u8 {
    [120, 320, 640, 1720].into_iter().fold(2, |level, most| level + u8::from(characters > most))
}
