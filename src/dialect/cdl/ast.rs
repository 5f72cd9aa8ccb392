//! CDL commands as they are written. Whether their values make sense is for the reader to say.

use crate::source::Spanned;

#[derive(Debug)]
pub enum Command<'a> {
    Immediate(Immediate),
    System(System<'a>),
    Format(Format),
    Recall(Spanned<&'a [u8]>),
    /// Two hexadecimal digits.
    Terminator([u8; 2]),
    End(End<'a>),
}

/// SOH and a letter. These are obeyed inside a format too.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Immediate {
    Reset,
    Status,
    Pause,
    Cancel,
    Disable,
}

/// STX, a letter and its parameters.
#[derive(Debug)]
pub enum System<'a> {
    Plain(Plain),
    FormLength(u32),
    Copies(u32),
    BackFeed,
    Print,
    Download(Download<'a>),
    StartFormat,
    Unit(Unit),
    StartOfPrint(u32),
    EraseAll,
    Erase(Spanned<u8>),
    FeedSpeed(Spanned<u8>),
    Replace { field: Spanned<u32>, data: Spanned<&'a [u8]> },
    Options(Spanned<u32>),
    SelectDrive(Spanned<u8>),
}

/// The device commands that take no parameter.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Plain {
    Replies,
    Sensor,
    Feed,
    Pause,
    Cut,
    Dump,
    TestPage,
}

#[derive(Debug)]
pub struct Download<'a> {
    pub drive: Spanned<u8>,
    pub format: u8,
    pub name: Spanned<&'a [u8]>,
    pub file: &'a [u8],
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Unit {
    #[default]
    Inch,
    Metric,
}

/// The commands that make up a format, and are saved with it.
#[derive(Clone, Debug)]
pub enum Format {
    CutEvery(u32),
    Overlap(u32),
    ColumnOffset(u32),
    RowOffset(u32),
    DotSize {
        width: u32,
        height: u32,
    },
    Register,
    Heat(u32),
    Unit(Unit),
    Speed(Motion, u8),
    Copies(u32),
    Count {
        sign: u8,
        fill: u8,
        step: i64,
    },
    Record(Record),
    /// A record of a type that only DPL has.
    DplRecord,
}

#[derive(Clone, Copy, Debug)]
pub enum Motion {
    Print,
    BackFeed,
    Feed,
}

#[derive(Debug)]
pub enum End<'a> {
    Print,
    Hold,
    Save { drive: Spanned<u8>, name: Spanned<&'a [u8]> },
}

#[derive(Clone, Debug)]
pub struct Record {
    pub rotation: u8,
    pub scale: Scale,
    pub row: u32,
    pub column: u32,
    pub object: Object,
}

/// Two multipliers. In a bar code they are the wide and the narrow bar.
#[derive(Clone, Copy, Debug)]
pub struct Scale {
    pub across: Spanned<u8>,
    pub down: Spanned<u8>,
}

#[derive(Clone, Debug)]
pub enum Object {
    Text { font: u8, size: Spanned<FontSize>, data: Spanned<Data> },
    Barcode { kind: u8, height: u32, data: Spanned<Data> },
    Figure { figure: Figure, surplus: Spanned<Vec<u8>> },
    Image { name: Spanned<Vec<u8>> },
}

#[derive(Clone, Copy, Debug)]
pub enum FontSize {
    Numbered(u32),
    /// DPL's point sizes and scalable fonts, such as `A12`.
    Named,
}

#[derive(Clone, Debug)]
pub enum Data {
    Literal(Vec<u8>),
    Register(u8),
}

#[derive(Clone, Copy, Debug)]
pub enum Figure {
    Line {
        width: u32,
        height: u32,
    },
    Box {
        width: u32,
        height: u32,
        top_and_bottom: u32,
        sides: u32,
    },
    /// A polygon or a circle.
    Dpl,
}
