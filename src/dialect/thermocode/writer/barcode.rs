//! Spells a bar code's command and data.

use crate::model::{Barcode, Content, Element, Length, Part, Size};
use crate::symbology::marks::{CODE_A, CODE_B, CODE_C, FNC1, is_mark};
use crate::symbology::{self, Code, Options, Symbology};

/// The wide bar in tenths of the narrow one, by ratio digit.
pub const RATIOS: [u32; 3] = [30, 25, 20];

const STYLES: [(Symbology, u8); 14] = [
    (Symbology::Ean8, 0),
    (Symbology::Ean13, 1),
    (Symbology::UpcA, 3),
    (Symbology::UpcE, 15),
    (Symbology::Code39, 5),
    (Symbology::Code128, 6),
    (Symbology::Itf, 7),
    (Symbology::Code39Extended, 8),
    (Symbology::Codabar, 9),
    (Symbology::Msi, 10),
    (Symbology::Code93, 11),
    (Symbology::DataMatrix, 20),
    (Symbology::Pdf417, 21),
    (Symbology::Qr, 22),
];
const EAN_128: u8 = 2;
const EXTENDED_CODE_93: u8 = 12;

const SUBSETS: [(char, &str); 3] = [(CODE_A, "\\CA"), (CODE_B, "\\CB"), (CODE_C, "\\CC")];
const LONGEST_LINEAR: usize = 100;
/// The files of longer data need more references than a line holds.
const LONGEST_MATRIX: usize = 2000;
/// The printer's largest Data Matrix.
const MOST_MODULES: usize = 88;

pub fn symbologies() -> impl Iterator<Item = Symbology> {
    STYLES.into_iter().map(|(symbology, _)| symbology)
}

/// There is no notation for FNC1, so it can only lead, as the EAN-128 style.
pub fn carries(code: &Code, data: &str) -> bool {
    let is_byte = |c: char| c.is_ascii() || ('\u{a0}'..='\u{ff}').contains(&c);
    let options = code.options;
    let is_short = data.chars().count() <= if code.symbology.is_matrix() { LONGEST_MATRIX } else { LONGEST_LINEAR };
    is_short
        && match code.symbology {
            Symbology::Code128 => {
                let plain = without_leading_fnc1(data);
                !SUBSETS.iter().any(|(_, escape)| data.contains(escape))
                    && plain.chars().all(|c| (' '..='~').contains(&c) || SUBSETS.iter().any(|subset| subset.0 == c))
                    && spell_subsets(&plain).len() <= LONGEST_LINEAR
            }
            Symbology::UpcE => data.len() == 6,
            Symbology::DataMatrix => {
                let fits = |symbol: symbology::Symbol| {
                    matches!(symbol.pattern, symbology::Pattern::Matrix(grid) if grid.width == grid.height && grid.width <= MOST_MODULES)
                };
                data.chars().all(is_byte) && symbology::encode(code, data).map_or(data.is_empty(), fits)
            }
            Symbology::Pdf417 => {
                data.chars().all(is_byte)
                    && !options.truncated
                    && options.columns.is_none_or(|columns| (3..=10).contains(&columns))
                    && options.rows.is_none_or(|rows| rows <= 9)
            }
            Symbology::Qr => data.chars().all(is_byte) && Options { level: options.level.filter(|&level| level != 1), ..options } == Options::default(),
            _ => !data.contains(|c: char| c.is_control() || is_mark(c)),
        }
}

fn without_leading_fnc1(data: &str) -> String {
    let is_gs1 = data.trim_start_matches([CODE_A, CODE_B, CODE_C]).starts_with(FNC1);
    if is_gs1 { data.replacen(FNC1, "", 1) } else { data.to_owned() }
}

fn spell_subsets(data: &str) -> String {
    SUBSETS.iter().fold(data.to_owned(), |data, (mark, escape)| data.replace(*mark, escape))
}

/// The command up to its data, and the data. `text` is what the data now reads, and `at` the spelt position.
pub fn spell(element: &Element, barcode: &Barcode, text: &str, at: &str, dot: Size) -> (String, Content) {
    let Code { symbology, check, options } = barcode.code;
    let style = match symbology {
        Symbology::Code128 if without_leading_fnc1(text) != text => EAN_128,
        Symbology::Code93 if symbology::code39_shifted(text).is_ok_and(|shifted| shifted != text) => EXTENDED_CODE_93,
        _ => STYLES.iter().find(|style| style.0 == symbology).map_or(0, |style| style.1),
    };
    let dots = |length: Length| length.in_units(dot.width);
    let (turn, module, height) = (element.turn.quarters(), dots(barcode.module), dots(barcode.height));
    let (columns, rows) = (options.columns.unwrap_or(0), options.rows.unwrap_or(0));
    let fields = match symbology {
        Symbology::DataMatrix => {
            let (mirror, automatic) = (u8::from(element.mirrored), u8::from(columns == 0 && rows == 0));
            let side = columns.max(rows);
            format!("136{turn}{mirror}{automatic}{side:02}{side:02}01{module:02}")
        }
        Symbology::Pdf417 => {
            let level = options.level.unwrap_or_else(|| recommended_level(text.len()));
            format!("{level:02}{turn}00{height:02}{module:02}{columns:02}{rows:02}")
        }
        Symbology::Qr => format!("02{turn}00{module:02}{module:02}0000"),
        _ => {
            let error = |tenths: u32| (module * i64::from(tenths) / 10 - dots(barcode.wide)).abs();
            let ratio = (0..).zip(RATIOS).min_by_key(|&(_, tenths)| error(tenths)).map_or(0, |(digit, _)| digit);
            let ratio = if symbology.has_wide_bars() { ratio } else { 0 };
            let adds_check = symbology.payload_digits().map_or(check, |payload| text.len() <= payload);
            let (readable, check) = (u8::from(barcode.caption.is_some()), u8::from(adds_check));
            format!("{:04}{turn}{module}{ratio}{readable}{check}0", height.max(1))
        }
    };
    let respell = |part: &Part, text: String| match part {
        Part::Literal(_) | Part::Variable(_) if text.contains(is_mark) => Part::Literal(spell_subsets(&text.replace(FNC1, ""))),
        _ => part.clone(),
    };
    (format!("B{style:02}{at}{fields}"), barcode.content.iter().map(|part| respell(part, literal(part))).collect())
}

fn literal(part: &Part) -> String {
    if let Part::Literal(text) = part { text.clone() } else { String::new() }
}

/// The manual's least error correction for so many characters of text.
fn recommended_level(characters: usize) -> u8 {
    [120, 320, 640, 1720].into_iter().fold(2, |level, most| level + u8::from(characters > most))
}
