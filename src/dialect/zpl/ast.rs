//! The commands of ZPL. A parameter that is left out is `None`, since its default may depend on earlier commands.

use super::others::Other;
use crate::source::Spanned;

/// A decimal number in thousandths. As a length, it is in the units that `^MU` has set.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Measure(pub i64);

type Count = Option<i64>;
type Choice = Option<u8>;
type Flag = Option<bool>;

#[derive(Clone, Copy, Debug)]
pub enum Command<'a> {
    Start,
    End,
    Separator,
    Comment,
    Prefix(Prefix, u8),
    StoreFormat(Spanned<&'a [u8]>),
    RecallFormat(Spanned<&'a [u8]>),
    LoadImage(Spanned<&'a [u8]>),
    SaveImage { name: Spanned<&'a [u8]>, prints: Flag },
    Delete(&'a [u8]),
    Quantity(Quantity),
    Mode(Mode<'a>),
    Field(Field<'a>),
    Download(Download<'a>),
    Other { other: &'static Other, parameters: &'a [u8] },
}

#[derive(Clone, Copy, Debug)]
pub enum Prefix {
    Format,
    Control,
    Delimiter,
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Quantity {
    pub labels: Count,
    /// The labels between cuts or pauses.
    pub group: Count,
    pub repeats: Count,
    pub never_pauses: Flag,
}

/// What lasts until it is set again, from one format to the next.
#[derive(Clone, Copy, Debug)]
pub enum Mode<'a> {
    Home { x: Option<Measure>, y: Option<Measure> },
    Shift(Option<Measure>),
    Top(Option<Measure>),
    Width(Option<Measure>),
    Length(Option<Measure>),
    UpsideDown(bool),
    Mirror(Flag),
    Reverse(Flag),
    Clear(Flag),
    Units { unit: Choice, base: Count, wanted: Count },
    HalfDensity(bool),
    Direction { turn: Choice, justify: Count },
    Font { name: Choice, height: Option<Measure>, width: Option<Measure> },
    FontFile { name: Choice, file: &'a [u8] },
    CharacterSet { set: Count, pairs: &'a [u8] },
    Bars { module: Option<Measure>, ratio: Option<Measure>, height: Option<Measure> },
    ClockOffset(ClockOffset),
    Language(Count),
    Speed(&'a [u8]),
    Darkness(Option<Measure>),
}

#[derive(Clone, Copy, Debug)]
pub struct ClockOffset {
    pub clock: Count,
    pub months: Count,
    pub days: Count,
    pub years: Count,
    pub hours: Count,
    pub minutes: Count,
    pub seconds: Count,
}

/// What lasts until the next `^FS`.
#[derive(Clone, Copy, Debug)]
pub enum Field<'a> {
    Origin {
        x: Option<Measure>,
        y: Option<Measure>,
        justify: Count,
        typeset: bool,
    },
    Font {
        name: u8,
        turn: Choice,
        height: Option<Measure>,
        width: Option<Measure>,
        file: &'a [u8],
    },
    Symbol {
        turn: Choice,
        height: Option<Measure>,
        width: Option<Measure>,
    },
    /// `is_cleared` if the field does not stay for the next label under `^MCN`.
    Data {
        text: Spanned<&'a [u8]>,
        is_cleared: bool,
    },
    Hex(Choice),
    Reverse,
    Number(Count),
    ClockMarks([Choice; 3]),
    Serial {
        start: Spanned<&'a [u8]>,
        step: Count,
        zeros: Flag,
    },
    SerialMask {
        mask: &'a [u8],
        step: &'a [u8],
    },
    Block {
        width: Option<Measure>,
        lines: Count,
        gap: Option<Measure>,
        justify: Choice,
        indent: Option<Measure>,
    },
    TextBlock {
        turn: Choice,
        width: Option<Measure>,
        height: Option<Measure>,
    },
    Spacing {
        direction: Choice,
        gap: Option<Measure>,
    },
    Graphic(Graphic<'a>),
    Image {
        name: &'a [u8],
        across: Count,
        down: Count,
    },
    Shape(Shape),
    Barcode(Barcode),
}

#[derive(Clone, Copy, Debug)]
pub struct Graphic<'a> {
    pub format: Choice,
    pub bytes: Count,
    pub row_bytes: Count,
    pub data: &'a [u8],
}

#[derive(Clone, Copy, Debug)]
pub struct Download<'a> {
    pub name: &'a [u8],
    /// The type of file, as `~DY` names it.
    pub kind: &'a [u8],
    pub graphic: Graphic<'a>,
}

#[derive(Clone, Copy, Debug)]
pub struct Shape {
    pub kind: Figure,
    pub width: Option<Measure>,
    pub height: Option<Measure>,
    pub wall: Option<Measure>,
    pub colour: Choice,
}

#[derive(Clone, Copy, Debug)]
pub enum Figure {
    Box { rounding: Count },
    Ellipse,
    Diagonal { falls: bool },
}

/// Each starts with its orientation.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Barcode {
    Linear(Choice, Bars, Linear),
    Matrix(Choice, Matrix),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Bars {
    pub height: Option<Measure>,
    pub caption: Flag,
    pub above: Flag,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Linear {
    Code11 { one_check: Flag },
    Interleaved { check: Flag },
    Code39 { check: Flag },
    Logmars,
    Code93,
    Code128 { check: Flag, mode: Choice },
    Ean8,
    Ean13,
    UpcA { shows_check: Flag },
    UpcE { shows_check: Flag },
    AddOn,
    Industrial,
    Standard,
    Codabar { start: Choice, stop: Choice },
    Msi { checks: Choice, shows_check: Flag },
    Plessey,
    Postal { kind: Count },
}

/// The codes that set their own module.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Matrix {
    Aztec {
        module: Count,
        escapes: Flag,
        size: Count,
        menu: Flag,
        symbols: Count,
    },
    Pdf417 {
        row_height: Option<Measure>,
        level: Count,
        columns: Count,
        rows: Count,
        truncated: Flag,
    },
    MaxiCode {
        mode: Count,
        symbols: Count,
    },
    Qr {
        model: Count,
        module: Count,
    },
    DataBar {
        kind: Count,
        module: Count,
        height: Option<Measure>,
        segments: Count,
    },
    /// Data Matrix.
    Data {
        module: Option<Measure>,
        quality: Count,
        columns: Count,
        rows: Count,
        escape: Choice,
        aspect: Count,
    },
}
