//! EPL commands. They own their data, since a stored form keeps them. Lengths are in dots.

use super::commands::Other;
use super::{LARGEST, LENGTH_COMMENT};
use crate::model::{Length, Paint, Size};
use crate::source::Spanned;

#[derive(Clone, Debug, PartialEq)]
pub enum Command {
    Clear,
    Print(Quantity),
    /// Prints as soon as a form has its values.
    PrintAutomatically(Quantity),
    Field(Field),
    /// Rows of `row_bytes` each, in which 0 is black.
    Graphic {
        at: Place,
        row_bytes: u32,
        dots: Vec<u8>,
    },
    Mode(Mode),
    Setting(Setting),
    Declare(Declaration),
    StoreForm(String),
    EndForm,
    RecallForm(String),
    /// A line follows for each variable and counter of the recalled form.
    Ask,
    Value(Vec<u8>),
    StoreGraphic {
        name: String,
        pcx: Vec<u8>,
    },
    StoreFont {
        name: String,
        file: Vec<u8>,
    },
    /// The name `*` stands for all.
    Delete(Shelf, String),
    Comment,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Shelf {
    Forms,
    Graphics,
    Fonts,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Quantity {
    pub sets: Operand,
    pub copies: Option<Operand>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operand {
    Number(u32),
    Variable(u32),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Place {
    pub x: u32,
    pub y: u32,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Field {
    Text(Text),
    Bars(Bars),
    Matrix(Matrix),
    Line { at: Place, width: u32, height: u32, paint: Paint },
    Diagonal { from: Place, thickness: u32, to: Place },
    Box { from: Place, thickness: u32, to: Place },
    Logo { at: Place, name: Data },
}

#[derive(Clone, Debug, PartialEq)]
pub struct Text {
    pub at: Place,
    pub turn: u32,
    pub font: u8,
    pub across: u32,
    pub down: u32,
    pub is_reversed: bool,
    pub data: Data,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Bars {
    pub at: Place,
    pub turn: u32,
    pub kind: Spanned<String>,
    pub narrow: u32,
    pub wide: u32,
    pub height: u32,
    pub has_caption: bool,
    pub data: Data,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Matrix {
    pub at: Place,
    pub kind: u8,
    /// Those ahead of any switch: the room for a PDF417, or the number and count of linked MaxiCodes.
    pub numbers: Vec<u32>,
    pub switches: Vec<Spanned<Switch>>,
    pub data: Data,
}

/// An option of a 2D code, such as `s4` or `eH`.
#[derive(Clone, Debug, PartialEq)]
pub struct Switch {
    pub letter: u8,
    pub choice: Option<u8>,
    pub numbers: Vec<u32>,
}

pub type Data = Vec<Spanned<Piece>>;

#[derive(Clone, Debug, PartialEq)]
pub enum Piece {
    Literal(Vec<u8>),
    /// With the operators and operands that follow it.
    Variable(u32, Vec<(u8, Operand)>),
    /// With what is added to it, as are the date in days and the time in minutes.
    Counter(u32, i64),
    Date(i64),
    Time(i64),
    /// FNC1 to FNC4 of Code 128.
    Function(u32),
}

#[derive(Clone, Debug, PartialEq)]
pub enum Mode {
    Width(u32),
    Length(u32, Option<Stock>),
    Reference(Place),
    FromBottom(bool),
    Charset { bits: u32, page: String },
    DateLayout(Vec<u8>),
    TimeLayout(Vec<u8>),
}

/// What lies between labels.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Stock {
    pub has_mark: bool,
    /// 0 for continuous stock.
    pub gap: u32,
    pub offset: i64,
}

impl Stock {
    /// As it follows the length in `Q`, for a printer with other dots. A black mark must have its offset.
    pub fn spelt(self, from: Length, to: Size) -> String {
        let [gap, offset] = [self.gap.into(), self.offset].map(|dots: i64| (from * dots).in_units(to.height));
        let offset = if offset == 0 && !self.has_mark { String::new() } else { format!("{offset:+}") };
        format!(",{}{gap}{offset}", if self.has_mark { "B" } else { "" })
    }
}

#[derive(Clone, Debug, PartialEq)]
pub enum Setting {
    Speed(u32),
    Density(u32),
    Cut,
    /// The hardware options, of which `C` is the cutter.
    Options(Vec<u8>),
    Other(&'static Other, Vec<u8>),
}

/// A variable, or with a step a counter.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Declaration {
    pub number: u32,
    pub width: usize,
    /// `L`, `R`, `C` or `N`.
    pub justify: u8,
    pub step: Option<i64>,
}

pub fn comment(text: &[u8]) -> Command {
    let length = text.strip_prefix(LENGTH_COMMENT.as_bytes()).and_then(|digits| word(digits).parse().ok());
    length
        .filter(|&length| length <= LARGEST)
        .map_or(Command::Comment, |length| Command::Mode(Mode::Length(length, None)))
}

/// The bytes between quotes, in which a backslash makes the next one plain.
pub fn unescaped(quoted: &[u8]) -> Vec<u8> {
    let mut bytes = quoted.iter().copied();
    std::iter::from_fn(|| bytes.next().and_then(|byte| if byte == b'\\' { bytes.next() } else { Some(byte) })).collect()
}

pub fn word(bytes: &[u8]) -> String {
    bytes.iter().copied().map(char::from).collect()
}

/// After how many labels the options of `O` cut: 0 without the cutter, and for `Cb`, which cuts after each `P`.
pub fn cut_interval(options: &[u8]) -> u32 {
    let interval = options.split(|&byte| byte == b',').find_map(|option| option.trim_ascii().strip_prefix(b"C"));
    interval.map_or(0, |digits| if digits.is_empty() { 1 } else { word(digits).parse().unwrap_or(0) })
}
