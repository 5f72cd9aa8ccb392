//! Thermocode commands as they are written. Whether their values make sense is for the reader to say.

use crate::source::Spanned;

pub type Bytes<'a> = Spanned<&'a [u8]>;
/// A number of a fixed width.
pub type Digits = Spanned<u32>;
/// A number of any width, perhaps signed.
pub type Number = Spanned<i64>;

#[derive(Debug)]
pub enum Command<'a> {
    StartFormat(Bytes<'a>),
    Entry(Entry<'a>),
    EndFormat,
    /// `OK`, with which a printer ends the listing of a format.
    Reply,
    Select(Bytes<'a>),
    Deselect,
    Print,
    Batch(Number),
    Update(Variable<'a>),
    UpdateGraphic(Graphic<'a>),
    Global(Variable<'a>),
    GlobalGraphic(Graphic<'a>),
    Font {
        name: Bytes<'a>,
        points: Digits,
        data: &'a [u8],
    },
    File {
        name: Bytes<'a>,
        kind: Digits,
        size: Number,
        data: Bytes<'a>,
    },
    /// A system or mechanical variable. Without a value, it is asked for.
    System {
        name: Bytes<'a>,
        value: Bytes<'a>,
    },
    Delete(Stock, Option<Bytes<'a>>),
    Control(Control),
    Request,
}

/// What a deletion applies to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stock {
    Fonts,
    Variables,
    Formats,
    Files,
    Graphics,
    Settings,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Control {
    Pause,
    Resume,
    ClearErrors,
    EraseStore,
    EraseAll,
    Reprogram,
}

/// The commands that make up a format.
#[derive(Debug)]
pub enum Entry<'a> {
    Parameter { name: Bytes<'a>, value: Bytes<'a> },
    Variable(Variable<'a>),
    Section { plane: Digits, number: Number },
    Graphic(Graphic<'a>),
    Field { at: Position, object: Object<'a> },
    Quantity(Number),
    Output(Vec<Piece<'a>>),
}

#[derive(Clone, Copy, Debug)]
pub struct Position {
    pub x: u32,
    pub y: u32,
}

#[derive(Debug)]
pub enum Object<'a> {
    Text(Text<'a>),
    Linear(Linear, Vec<Piece<'a>>),
    DataMatrix(DataMatrix, Vec<Piece<'a>>),
    Pdf417(Stacked, Vec<Piece<'a>>),
    Qr(Stacked, Vec<Piece<'a>>),
    Box { width: u32, height: u32, sides: u32, top_and_bottom: u32 },
    Graphic { name: Bytes<'a>, scale: Digits, turn: Digits },
}

#[derive(Debug)]
pub struct Text<'a> {
    pub font: Bytes<'a>,
    pub points: Digits,
    pub turn: Digits,
    pub reverse: Digits,
    pub per_cent: Option<Digits>,
    pub data: Vec<Piece<'a>>,
}

#[derive(Debug)]
pub struct Linear {
    pub style: Digits,
    pub height: Digits,
    pub turn: Digits,
    pub narrow: Digits,
    pub ratio: Digits,
    pub readable: Digits,
    pub check: Digits,
}

#[derive(Debug)]
pub struct DataMatrix {
    pub quality: Digits,
    pub turn: Digits,
    pub mirror: Digits,
    pub automatic: Digits,
    pub columns: Digits,
    pub rows: Digits,
    pub module: Digits,
}

/// The fields of a PDF417, which the manual repeats for QR.
#[derive(Debug)]
pub struct Stacked {
    pub level: Digits,
    pub turn: Digits,
    pub row_height: Digits,
    pub module: Digits,
    pub columns: Digits,
    pub rows: Digits,
}

#[derive(Debug)]
pub enum Piece<'a> {
    Literal(Bytes<'a>),
    Reference { name: Bytes<'a>, is_closed: bool },
}

#[derive(Debug)]
pub struct Graphic<'a> {
    pub name: Bytes<'a>,
    pub width: Digits,
    pub height: Digits,
    pub style: Digits,
    pub data: &'a [u8],
}

#[derive(Debug)]
pub struct Variable<'a> {
    pub name: Bytes<'a>,
    pub definition: Spanned<Definition<'a>>,
}

/// A variable's type and what follows it. Any member of a list may be left empty.
#[derive(Debug)]
pub enum Definition<'a> {
    Text(Bytes<'a>),
    Limited { value: Bytes<'a>, limits: Option<(Number, Number)> },
    Counter { start: Bytes<'a>, options: Vec<Option<Number>> },
    Time { kind: u8, style: Option<Digits>, minutes: Option<Number>, half_days: Option<(Bytes<'a>, Bytes<'a>)> },
    Date { kind: u8, style: Digits, days: Option<Number>, options: Vec<Option<Number>> },
    Shifts(Vec<Number>),
    File(Bytes<'a>),
}
