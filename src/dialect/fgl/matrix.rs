//! FGL's two-dimensional codes: the sizes that they come in, and the fonts that scale them.

use std::ops::RangeInclusive;

use crate::symbology::{self, Code, Options, Symbology, marks};

const QR_VERSIONS: [u8; 4] = [2, 7, 11, 15];
pub const USUAL_QR_VERSION: u8 = 7;
/// The model's level for each of the printer's: M, L, H and Q.
pub const QR_LEVELS: [u8; 4] = [1, 0, 3, 2];
/// The mode of Data Matrix in which it is written.
pub const ASCII_MODE: u32 = 3;

/// Rows, columns and data codewords of each Data Matrix format.
#[rustfmt::skip]
pub const FORMATS: [(u16, u16, usize); 30] = [
    (10, 10, 3), (12, 12, 5), (14, 14, 8), (16, 16, 12), (18, 18, 18), (20, 20, 22), (22, 22, 30), (24, 24, 36),
    (26, 26, 44), (32, 32, 62), (36, 36, 86), (40, 40, 114), (44, 44, 144), (48, 48, 174), (52, 52, 204),
    (64, 64, 280), (72, 72, 368), (80, 80, 456), (88, 88, 576), (96, 96, 696), (104, 104, 816), (120, 120, 1050),
    (132, 132, 1304), (144, 144, 1558), (8, 18, 5), (8, 32, 10), (12, 26, 16), (12, 36, 22), (16, 36, 32), (16, 48, 49),
];

/// Font numbers that print no text, but set the module of a symbology.
pub struct Scale {
    symbology: Symbology,
    first_font: u32,
    modules: &'static [u32],
    usual: u32,
}

const SCALES: [Scale; 4] = [
    Scale { symbology: Symbology::Pdf417, first_font: 30, modules: &[2, 3, 4, 5, 6, 7, 8, 9, 10, 11], usual: 2 },
    Scale {
        symbology: Symbology::DataMatrix,
        first_font: 50,
        modules: &[4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14],
        usual: 4,
    },
    Scale {
        symbology: Symbology::Qr,
        first_font: 65,
        modules: &[3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16],
        usual: 6,
    },
    Scale {
        symbology: Symbology::Aztec,
        first_font: 80,
        modules: &[4, 5, 6, 7, 8, 9, 10, 12, 14, 16, 18, 20, 22, 24],
        usual: 4,
    },
];

/// The codes that are written, and their modules. No source gives the size of PDF417.
pub const WRITTEN: [(Symbology, RangeInclusive<u32>); 3] =
    [(Symbology::Qr, 3..=16), (Symbology::DataMatrix, 4..=14), (Symbology::Aztec, 4..=10)];

impl Scale {
    fn module(&self, font: u32) -> Option<u32> {
        self.modules.get(font.checked_sub(self.first_font)? as usize).copied()
    }
}

pub fn is_scale(font: u32) -> bool {
    SCALES.iter().any(|scale| scale.module(font).is_some())
}

/// The module in dots under the font that is in force.
pub fn module(symbology: Symbology, font: Option<u32>) -> u32 {
    let scale = SCALES.iter().find(|scale| scale.symbology == symbology);
    scale.map_or(1, |scale| font.and_then(|font| scale.module(font)).unwrap_or(scale.usual))
}

pub fn font_for(symbology: Symbology, module: u32) -> Option<u32> {
    let scale = SCALES.iter().find(|scale| scale.symbology == symbology)?;
    (scale.first_font..).zip(scale.modules).find(|(_, own)| **own == module).map(|(font, _)| font)
}

/// The one mode that holds all of a QR code's data, and a character that takes as much room as any other in it.
pub fn qr_mode(data: &str) -> (u32, &'static str) {
    let is_alphanumeric = |byte: u8| byte.is_ascii_digit() || byte.is_ascii_uppercase() || b" $%*+-./:".contains(&byte);
    if data.bytes().all(|byte| byte.is_ascii_digit()) {
        (2, "0")
    } else if data.bytes().all(is_alphanumeric) {
        (1, "A")
    } else {
        (0, "a")
    }
}

fn codewords(data: &str, mode: u32) -> usize {
    let length = data.chars().count();
    match mode {
        0 => length + 2,
        ASCII_MODE => {
            let pairs: usize = data.split(|c: char| !c.is_ascii_digit()).map(|digits| digits.len() / 2).sum();
            length - pairs + data.chars().filter(|character| !character.is_ascii()).count()
        }
        _ => (2 * length).div_ceil(3) + 1,
    }
}

/// The Data Matrix in the first format from `least` on that holds the data. A square takes over from the rectangles.
pub fn data_matrix(data: &str, mode: u32, least: usize) -> Option<Code> {
    let needed = codewords(data, mode);
    let roomy = FORMATS.iter().skip(least).chain(&FORMATS).filter(|format| format.2 >= needed);
    let mut codes = roomy.map(|&(rows, columns, _)| Code {
        options: Options { rows: Some(rows), columns: Some(columns), ..Options::default() },
        ..Code::new(Symbology::DataMatrix)
    });
    codes.find(|code| symbology::encode(code, data).is_ok())
}

pub fn format_of(code: &Code) -> Option<usize> {
    FORMATS.iter().position(|format| (Some(format.0), Some(format.1)) == (code.options.rows, code.options.columns))
}

/// The symbol that the printer makes of this one, if it can hold the data.
pub fn sized(code: &Code, data: &str) -> Option<Code> {
    if data.chars().any(|character| marks::is_mark(character) || u8::try_from(character).is_err()) {
        return None;
    }
    let options = code.options;
    match code.symbology {
        Symbology::Qr => {
            let filler = qr_mode(data).1.repeat(data.chars().count());
            let versions = QR_VERSIONS.into_iter().filter(|&version| Some(version) >= options.version);
            versions
                .map(|version| Code { options: Options { version: Some(version), mask: None, ..options }, ..*code })
                .find(|code| symbology::encode(code, &filler).is_ok())
        }
        Symbology::DataMatrix => data_matrix(data, ASCII_MODE, format_of(code).unwrap_or(0)),
        _ => {
            let is_free = options.version.is_none() && !options.truncated;
            (is_free && options.level.is_none_or(|level| (5..=95).contains(&level))).then_some(*code)
        }
    }
}
