//! What goes into an encoder and what comes out.

use super::Symbology;

/// A symbology with the choices that change its bars.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Code {
    pub symbology: Symbology,
    /// The printer appends the optional check character. Mandatory checks are made regardless.
    pub check: bool,
    pub options: Options,
}

impl Code {
    /// The symbology with no optional check and every option left to the encoder.
    pub fn new(symbology: Symbology) -> Self {
        Self { symbology, check: false, options: Options::default() }
    }

    /// The same with no optional check character of any kind.
    pub fn unchecked(self) -> Self {
        Self { check: false, options: Options { second_check: false, modulo_11: false, ..self.options }, ..self }
    }

    /// Whether an option asks for more than the one check character of `check`.
    pub fn has_two_checks(&self) -> bool {
        self.options.second_check || self.options.modulo_11
    }
}

/// Settings that only some symbologies have. `None` leaves the choice to the encoder; a symbology ignores those it does not have.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Options {
    /// Error correction: 0 to 3 for L, M, Q and H in a QR code, 0 to 8 in PDF417, and in Aztec its least share
    /// of the symbol in per cent.
    pub level: Option<u8>,
    /// Data columns in PDF417, modules across in Data Matrix, segments in a row of DataBar Expanded.
    pub columns: Option<u16>,
    /// Rows in PDF417, modules down in Data Matrix.
    pub rows: Option<u16>,
    /// PDF417 without its right row indicator and with a one-module stop; compact Aztec.
    pub truncated: bool,
    /// QR version, 1 to 40; Aztec layers, 1 to 32, or to 4 if compact.
    pub version: Option<u8>,
    /// QR mask, 0 to 7.
    pub mask: Option<u8>,
    /// MaxiCode mode, 2 to 6; 4 if left open.
    pub mode: Option<u8>,
    /// Two check digits in Code 11, and two modulo 10 in MSI, whatever `Code::check` says.
    pub second_check: bool,
    /// A modulo 11 and then a modulo 10 check digit in MSI, whatever `Code::check` and `second_check` say.
    pub modulo_11: bool,
}

/// An encoded bar code.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Symbol {
    pub pattern: Pattern,
    /// What a scanner returns.
    pub scanned: String,
    /// The human-readable line.
    pub caption: String,
    /// The right check digit, where the data carried a wrong one. The symbol is drawn as given, if that digit
    /// has bars.
    pub wrong_check: Option<char>,
}

impl Symbol {
    /// A symbol captioned with what it scans as. Control characters have no glyph and show as spaces.
    pub(super) fn new(pattern: Pattern, scanned: String) -> Self {
        let caption = caption_of(&scanned);
        Self { pattern, scanned, caption, wrong_check: None }
    }
}

pub(super) fn caption_of(text: &str) -> String {
    if text.contains(char::is_control) { text.replace(char::is_control, " ") } else { text.to_owned() }
}

/// The marks to draw, without quiet zones.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Pattern {
    /// Widths in modules of bar, space, bar and so on.
    Modules(Vec<u8>),
    /// Bar, space, bar and so on; `true` is wide. Gaps between characters are narrow.
    TwoWidth(Vec<bool>),
    /// Evenly spaced bars; `true` is tall.
    Postal(Vec<bool>),
    Matrix(Grid),
    /// The rows of a GS1 DataBar, top first. They begin at the left, and the first is the longest.
    Stacked(Vec<Row>),
    /// MaxiCode, without its bull's eye. Odd rows are half a hexagon to the right, and their last cell is unused.
    Hexagons(Grid),
}

/// From one row of hexagons to the next, as a share of their width.
pub const HEXAGON_ROW_PITCH: f64 = 0.866_025_403_784_438_6;
/// From tip to tip, as a share of the width.
pub const HEXAGON_HEIGHT: f64 = 1.0 / HEXAGON_ROW_PITCH;

/// A row of bars, or a separator between two.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Row {
    /// `true` is dark.
    pub cells: Vec<bool>,
    /// The standard height in modules.
    pub height: u8,
}

impl Row {
    pub(super) const SEPARATOR: u8 = 1;

    /// A separator stays one module high however tall the symbol is.
    pub fn is_separator(&self) -> bool {
        self.height == Self::SEPARATOR
    }
}

/// The modules of a 2D code. PDF417 has one grid row for each symbol row.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Grid {
    pub width: usize,
    pub height: usize,
    /// Top row first; `true` is dark.
    pub cells: Vec<bool>,
}

/// Unpacks a table entry whose decimal digits are element widths, such as `212222`.
pub(super) fn widths(packed: u32) -> impl Iterator<Item = u8> {
    let (mut rest, mut places, mut nibbles) = (packed, 0_u32, 0_u64);
    while rest > 0 {
        (rest, places, nibbles) = (rest / 10, places + 1, nibbles << 4 | u64::from(rest % 10));
    }
    (0..places).map(move |place| (nibbles >> (4 * place) & 0xF) as u8)
}

/// As [`widths`], for a whole table whose entries have so many each.
#[expect(clippy::indexing_slicing, reason = "it runs when the program is compiled")]
pub(super) const fn unpacked<const ENTRIES: usize, const EACH: usize>(table: [u32; ENTRIES]) -> [[u8; EACH]; ENTRIES] {
    let (mut widths, mut at) = ([[0; EACH]; ENTRIES], 0);
    while at < ENTRIES * EACH {
        let (entry, place) = (at / EACH, at % EACH);
        widths[entry][place] = (table[entry] / 10_u32.pow((EACH - 1 - place) as u32) % 10) as u8;
        at += 1;
    }
    widths
}

/// Unpacks a table entry whose lowest `count` bits are elements, highest first.
pub(super) fn flags(packed: u16, count: u32) -> impl Iterator<Item = bool> {
    (0..count).rev().map(move |bit| (packed >> bit) & 1 == 1)
}

/// Joins characters that each begin and end with a bar, putting a narrow gap between them.
pub(super) fn with_gaps(characters: impl Iterator<Item = u16>, elements_each: u32) -> Pattern {
    let mut elements: Vec<bool> = characters.flat_map(|packed| flags(packed, elements_each).chain([false])).collect();
    elements.pop();
    Pattern::TwoWidth(elements)
}
