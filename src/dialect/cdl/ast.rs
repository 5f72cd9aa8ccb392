//! Commands as they are written. Whether their values make sense is for the reader to say.

use crate::source::Spanned;

/// `S` or `U` for single or double bytes, then two characters.
pub type SetName = [u8; 3];
/// The two characters that name a scalable font.
pub type FontNumber = [u8; 2];

#[derive(Debug)]
pub enum Command<'a> {
    Immediate(Immediate),
    System(System<'a>),
    Format(Format),
    Recall(Spanned<&'a [u8]>),
    /// Two hexadecimal digits.
    Terminator([u8; 2]),
    End(End<'a>),
    /// What a driver puts between `<xpml>` and `</xpml>` when it prints to a file.
    Wrapper(&'a [u8]),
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
    Copies(Copies),
    BackFeed,
    Print,
    Download(Download<'a>),
    StartFormat,
    Unit(Unit),
    StartOfPrint(u32),
    EraseAll,
    Erase(Spanned<u8>),
    FeedSpeed(Spanned<u8>),
    Replace {
        field: Spanned<u32>,
        data: Spanned<&'a [u8]>,
        is_trimmed: bool,
    },
    Options(u8),
    SelectDrive(Spanned<u8>),
    Dpl(Device),
    Configure(Vec<Parameter<'a>>),
    /// The delimiter of hexadecimal escapes in data, if they are on.
    Escapes(Option<u8>),
    Delete {
        drive: Spanned<u8>,
        kind: u8,
        name: Spanned<&'a [u8]>,
    },
    Font {
        id: FontNumber,
        file: &'a [u8],
    },
    SymbolSet(SetName),
}

/// DPL's device commands whose parameters matter only to the printer.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Device {
    Clock,
    DoubleBuffer,
    LongestTravel,
    Pack,
    Request,
    Setting,
    SingleBuffer,
}

/// One setting in the list of `STX Kc`.
#[derive(Debug)]
pub struct Parameter<'a> {
    pub name: &'a [u8],
    pub value: &'a [u8],
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Copies {
    pub count: u32,
    pub has_four_digits: bool,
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
    Version,
}

#[derive(Debug)]
pub struct Download<'a> {
    pub drive: Spanned<u8>,
    /// Whether the file is spelt in hexadecimal digits.
    pub is_hex: bool,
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
#[derive(Clone, Debug, PartialEq)]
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
    Copies(Copies),
    Count {
        sign: u8,
        fill: u8,
        step: i64,
    },
    Record(Box<Record>),
    /// A record of a type that is not read.
    OtherRecord,
    Attribute(u8, bool),
    BarScale(u32),
    CountBy(u32),
    DateOffset {
        unit: u8,
        amount: i64,
    },
    Justify(u8),
    Mirror,
    PlainZero,
    Replaceable,
    SymbolSet(SetName),
}

#[derive(Clone, Copy, Debug, PartialEq)]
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

#[derive(Clone, Debug, PartialEq)]
pub struct Record {
    pub rotation: u8,
    pub scale: Scale,
    pub row: u32,
    pub column: u32,
    pub object: Object,
}

/// Two multipliers. In a bar code they are the wide and the narrow bar.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Scale {
    pub across: Spanned<u8>,
    pub down: Spanned<u8>,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Object {
    Text { font: u8, size: Spanned<FontSize>, data: Spanned<Data> },
    Barcode { kind: u8, height: u32, data: Spanned<Data> },
    Matrix { kind: Matrix, data: Spanned<Data> },
    Figure { figure: Figure, fill: Spanned<u32>, surplus: Spanned<Vec<u8>> },
    Image { name: Spanned<Vec<u8>> },
}

/// The two-dimensional codes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[expect(clippy::enum_variant_names, reason = "Data Matrix is a name")]
pub enum Matrix {
    Aztec,
    DataMatrix,
    MaxiCode,
    Pdf417,
    Qr,
    /// A QR code whose data starts with its settings.
    ManualQr,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum FontSize {
    Numbered(u32),
    /// A face and its points, such as `A12`, or a double-byte font.
    Named([u8; 3]),
    Scalable {
        id: FontNumber,
        height: Em,
        width: Em,
    },
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Em {
    Points(u32),
    Dots(u32),
}

#[derive(Clone, Debug, PartialEq)]
pub enum Data {
    Literal(Vec<u8>),
    /// Bytes that follow their count, and so hold no command.
    Counted(Vec<u8>),
    Register(u8),
    Timed {
        start: Vec<u8>,
        stamps: Vec<Stamp>,
    },
}

/// `STX T` or `STX D`, its letters, and the plain data up to the next.
#[derive(Clone, Debug, PartialEq)]
pub struct Stamp {
    pub is_adjusted: bool,
    pub pattern: Vec<u8>,
    pub after: Vec<u8>,
}

#[derive(Clone, Debug, PartialEq)]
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
    /// The corners after the record's own row and column.
    Polygon(Vec<Corner>),
    Circle {
        radius: u32,
    },
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Corner {
    pub row: u32,
    pub column: u32,
}
