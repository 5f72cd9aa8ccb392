//! DPL's two-dimensional codes. Each starts its data with its settings.

mod pdf417;
mod qr;

use super::SOH;
use super::ast::Matrix;
use super::barcodes::{Bars, Doubt};
use crate::diagnostic;
use crate::symbology::{self, CarrierMessage, Code, Options, Symbology};

pub const LONGEST_DATA: usize = 3000;
const LONGEST_SETTINGS: usize = 12;

const ECC_200: u16 = 200;
const DATA_MATRIX_SIDES: [u16; 24] =
    [10, 12, 14, 16, 18, 20, 22, 24, 26, 32, 36, 40, 44, 48, 52, 64, 72, 80, 88, 96, 104, 120, 132, 144];
/// What Aztec's error correction field adds to a number of layers.
const COMPACT_LAYERS: u16 = 100;
const FULL_LAYERS: u16 = 200;
const SEPARATOR: char = '\u{1d}';

const BAD_SETTINGS: Doubt = (diagnostic::Code::Syntax, "this bar code's data does not start with valid settings");

/// The options and what a scanner returns.
type Read = Result<(Options, String), Doubt>;

/// A record's type and its data. Each character of that is one byte.
pub struct Spelt {
    pub kind: &'static str,
    pub data: String,
    /// Whether the data holds its own length, and so cannot be replaced.
    pub is_counted: bool,
    pub has_two_terminators: bool,
}

impl Matrix {
    pub fn symbology(self) -> Symbology {
        match self {
            Matrix::Aztec => Symbology::Aztec,
            Matrix::DataMatrix => Symbology::DataMatrix,
            Matrix::MaxiCode => Symbology::MaxiCode,
            Matrix::Pdf417 => Symbology::Pdf417,
            Matrix::Qr | Matrix::ManualQr => Symbology::Qr,
        }
    }

    /// What zeros in the record stand for: a cell's width and height, in dots at 203 and at 300 dpi.
    pub fn default_cell(self) -> [[u32; 2]; 2] {
        if self == Matrix::Pdf417 { [[2, 3], [6, 9]] } else { [[4, 6]; 2] }
    }

    /// `slenderness` is a cell's height over its width. Data that cannot be read comes back empty.
    pub fn read(self, spelt: &str, slenderness: f64) -> Bars {
        let read = match self {
            Matrix::Aztec => read_aztec(spelt),
            Matrix::DataMatrix => read_data_matrix(spelt),
            Matrix::MaxiCode => read_maxicode(spelt),
            Matrix::Pdf417 => pdf417::read(spelt, slenderness),
            Matrix::Qr => Ok((Options::default(), spelt.to_owned())),
            Matrix::ManualQr => qr::read(spelt),
        };
        let doubt = read.as_ref().err().copied().or(qr::model_doubt(spelt).filter(|_| self == Matrix::ManualQr));
        let (options, data) = read.unwrap_or_default();
        Bars { code: Code { options, ..Code::new(self.symbology()) }, data, bearers: false, doubt }
    }
}

/// Takes numbers of these widths from the start of `spelt`.
fn numbers<const COUNT: usize>(mut spelt: &str, widths: [usize; COUNT]) -> Result<([u16; COUNT], &str), Doubt> {
    let mut values = [0; COUNT];
    for (value, width) in values.iter_mut().zip(widths) {
        let (digits, rest) =
            spelt.split_at_checked(width).filter(|(digits, _)| are_digits(digits)).ok_or(BAD_SETTINGS)?;
        (*value, spelt) = (digits.parse().map_err(|_| BAD_SETTINGS)?, rest);
    }
    Ok((values, spelt))
}

fn are_digits(text: &str) -> bool {
    text.bytes().all(|byte| byte.is_ascii_digit())
}

fn unsupported(message: &'static str) -> Doubt {
    (diagnostic::Code::Unsupported, message)
}

/// The symbol is square, and takes the larger of the rows and the columns.
fn read_data_matrix(spelt: &str) -> Read {
    let ([correction, _, rows, columns], data) = numbers(spelt, [3, 1, 3, 3])?;
    if correction < ECC_200 {
        return Err(unsupported("Data Matrix is read only with ECC 200, not with ECC 000 to 140"));
    }
    let asked = rows.max(columns);
    let side = DATA_MATRIX_SIDES.into_iter().find(|&side| side >= asked).filter(|_| asked > 0);
    Ok((Options { rows: side, columns: side, ..Options::default() }, data.to_owned()))
}

fn read_aztec(spelt: &str) -> Read {
    let ([has_escapes, size], data) = numbers(spelt, [1, 3])?;
    let (small, plain) = (u8::try_from(size % 100).ok(), Options::default());
    let options = match size {
        _ if has_escapes != 0 && data.contains('\u{1b}') => {
            return Err(unsupported("Aztec's ECI escapes are not read"));
        }
        0 => plain,
        1..COMPACT_LAYERS => Options { level: small, ..plain },
        COMPACT_LAYERS..FULL_LAYERS => Options { version: small, truncated: true, ..plain },
        FULL_LAYERS..300 => Options { version: small, ..plain },
        300 => return Err(unsupported("Aztec runes are not read")),
        _ => return Err(BAD_SETTINGS),
    };
    Ok((options, data.to_owned()))
}

/// The postcode, country and class come first: as fifteen digits, or each ended by GS.
fn read_maxicode(spelt: &str) -> Read {
    let forced = [(2, "#2"), (3, "#3")].into_iter().find_map(|(mode, mark)| Some((mode, spelt.strip_prefix(mark)?)));
    let rest = forced.map_or(spelt, |(_, rest)| rest);
    let packed = || {
        let [postcode, country, class] = [0..9, 9..12, 12..15].map(|place| rest.get(place).map(str::to_owned));
        let message = rest.get(15..).filter(|_| rest.get(..15).is_some_and(are_digits))?.to_owned();
        Some(CarrierMessage { postcode: postcode?, country: country?, class: class?, message })
    };
    let message = packed().or_else(|| CarrierMessage::parse(rest)).ok_or(BAD_SETTINGS)?;
    let mode = forced.map_or(if are_digits(&message.postcode) { 2 } else { 3 }, |(mode, _)| mode);
    Ok((Options { mode: Some(mode), ..Options::default() }, message.scanned()))
}

/// `None` if the printer cannot be asked for this symbol. It would obey an SOH even inside counted data.
pub fn spell(code: &Code, data: &str) -> Option<(Matrix, Spelt)> {
    let is_byte = |character| u8::try_from(character).is_ok_and(|byte| byte != SOH);
    if !data.chars().all(is_byte) || data.chars().count() + LONGEST_SETTINGS > LONGEST_DATA {
        return None;
    }
    let Options { level, rows, columns, version, truncated, mode, .. } = code.options;
    let (matrix, kinds, settings) = match code.symbology {
        Symbology::Qr => return qr::spell(code, data),
        Symbology::Pdf417 => (Matrix::Pdf417, ["z", "Z"], pdf417::settings(code, data)),
        Symbology::DataMatrix => {
            let side = rows.or(columns).unwrap_or(0);
            let square = Options { rows: rows.or(columns), columns: rows.or(columns), ..code.options };
            same_symbol(code, square, data).then_some(())?;
            (Matrix::DataMatrix, ["W1c", "W1C"], format!("{ECC_200}0{side:03}{side:03}"))
        }
        Symbology::Aztec => {
            let size = match (version, truncated) {
                (Some(layers), true) => COMPACT_LAYERS + u16::from(layers),
                (Some(layers), false) => FULL_LAYERS + u16::from(layers),
                (None, _) => level.unwrap_or(0).into(),
            };
            let settings = format!("0{size:03}");
            same_symbol(code, read_aztec(&settings).ok()?.0, data).then_some(())?;
            (Matrix::Aztec, ["W1f", "W1F"], settings)
        }
        Symbology::MaxiCode => {
            (Matrix::MaxiCode, ["u", "U"], format!("#{}", mode.filter(|mode| matches!(mode, 2 | 3))?))
        }
        _ => return None,
    };
    let [plain, counted] = kinds;
    let is_counted = needs_count(data);
    let kind = if is_counted { counted } else { plain };
    Some((matrix, Spelt { kind, data: settings + data, is_counted, has_two_terminators: false }))
}

/// The separators of ISO 15434 and its end mark are the controls that the manual puts in plain data.
fn needs_count(data: &str) -> bool {
    data.chars().any(|character| character.is_ascii_control() && !matches!(character, SEPARATOR | '\u{1e}' | '\u{4}'))
}

fn same_symbol(code: &Code, options: Options, data: &str) -> bool {
    let pattern = |options| symbology::encode(&Code { options, ..*code }, data).ok().map(|symbol| symbol.pattern);
    options == code.options || pattern(options) == pattern(code.options)
}
