//! The letters that select a command, one set for each place in the stream, and the fields that follow each.

use logos::{Lexer, Logos};

use super::ast::{Device, Immediate, Matrix, Plain};
use crate::syntax::Field::{self, Digits, Letter, Number, Rest};

pub const CAPITALS: &[u8] = b"ABCDEFGHIJKLMNOPQRSTUVWXYZ";
pub const ALPHANUMERIC: &[u8] = b"0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz";
pub const DRIVE: Field = Letter("the drive (a capital letter)", CAPITALS);
const SPEED: Field = Letter("the speed (a letter)", ALPHANUMERIC);
const HEX_DIGITS: &[u8] = b"0123456789ABCDEFabcdef";
const HEX_DIGIT: Field = Letter("the terminator (2 hexadecimal digits)", HEX_DIGITS);
const FIELD: [Field; 2] = [Digits("the field's number", 2), Rest];
const SET_NAME: Field = Letter("the symbol set (2 characters)", ALPHANUMERIC);
const SYMBOL_SET: [Field; 3] = [Letter("`S` or `U`", b"SU"), SET_NAME, SET_NAME];
const CLOCK: [Field; 7] = [
    Digits("the weekday", 1),
    Digits("the month", 2),
    Digits("the day", 2),
    Digits("the year", 4),
    Digits("the hour", 2),
    Digits("the minute", 2),
    Digits("the day of the year", 3),
];

/// What a message calls a command, and its fields of fixed length.
pub type Layout = (&'static str, &'static [Field]);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Key {
    Immediate(Immediate),
    System(SystemKey),
    Format(FormatKey),
    Object(ObjectKey),
    Figure(FigureKey),
    Mark(Mark),
}

/// What tells the forms of one command apart.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mark {
    Wrapper,
    Hex,
    TrueType,
    Scalable,
    Points,
    Register,
    /// `STX T` in data, or with `true` the adjusted `STX D`.
    Clock(bool),
    EndOfClock,
}

/// The letter after SOH.
pub fn immediate(letter: u8) -> Option<Immediate> {
    Some(match letter {
        b'#' => Immediate::Reset,
        b'A' | b'E' | b'F' => Immediate::Status,
        b'B' => Immediate::Pause,
        b'C' => Immediate::Cancel,
        b'D' => Immediate::Disable,
        _ => return None,
    })
}

fn letter<'a, T: Logos<'a, Source = [u8]>>(lexer: &mut Lexer<'a, T>) -> Option<u8> {
    lexer.slice().first().copied()
}

/// The letters after STX.
#[derive(Logos, Clone, Copy, Debug, PartialEq, Eq)]
#[logos(utf8 = false)]
pub enum SystemKey {
    #[token(b"a", |_| Plain::Replies)]
    #[regex(br"[er]", |_| Plain::Sensor)]
    #[token(b"F", |_| Plain::Feed)]
    #[regex(br"[Jp]", |_| Plain::Pause)]
    #[token(b"o", |_| Plain::Cut)]
    #[token(b"P", |_| Plain::Dump)]
    #[regex(br"[TZ]", |_| Plain::TestPage)]
    #[token(b"v", |_| Plain::Version)]
    Plain(Plain),
    #[token(b"c")]
    FormLength,
    #[token(b"E")]
    Copies,
    #[token(b"f")]
    BackFeed,
    #[token(b"G")]
    Print,
    #[token(b"I")]
    Download,
    #[token(b"L")]
    StartFormat,
    #[token(b"m")]
    Metric,
    #[token(b"n")]
    Inch,
    #[token(b"O")]
    StartOfPrint,
    #[token(b"Q")]
    EraseAll,
    #[token(b"q")]
    Erase,
    #[token(b"S")]
    FeedSpeed,
    #[token(b"U")]
    Replace,
    #[token(b"V")]
    Options,
    #[token(b"X")]
    SelectDrive,
    #[token(b"A")]
    Clock,
    #[token(b"i")]
    Font,
    #[token(b"K")]
    Setting,
    #[token(b"Kc")]
    Configure,
    #[token(b"KEN")]
    NoEscapes,
    #[token(b"KEY")]
    Escapes,
    #[token(b"M")]
    LongestTravel,
    #[token(b"UT")]
    ReplaceTrimmed,
    #[token(b"W")]
    Listing,
    #[token(b"x")]
    Delete,
    #[token(b"y")]
    SymbolSet,
    #[token(b"z")]
    Pack,
    #[token(b"d", |_| Device::DoubleBuffer)]
    #[token(b"s", |_| Device::SingleBuffer)]
    #[regex(br"[Bjk]", |_| Device::Request)]
    Device(Device),
}

impl SystemKey {
    pub fn layout(self) -> Layout {
        match self {
            SystemKey::FormLength => ("`STX c`", &[Digits("the form length", 4)]),
            SystemKey::Copies => ("`STX E`", &[]),
            SystemKey::BackFeed => ("`STX f`", &[Digits("the back feed", 3)]),
            SystemKey::Download => ("this download, with all up to the next `STX L`,", &[DRIVE]),
            SystemKey::StartOfPrint => ("`STX O`", &[Digits("the offset", 4)]),
            SystemKey::Erase => ("`STX q`", &[DRIVE]),
            SystemKey::FeedSpeed => ("`STX S`", &[SPEED]),
            SystemKey::Replace => ("`STX U`", &FIELD),
            SystemKey::ReplaceTrimmed => ("`STX UT`", &FIELD),
            SystemKey::Options => ("`STX V`", &[Letter("the cutter and sensor setting (1 digit)", HEX_DIGITS)]),
            SystemKey::SelectDrive => ("`STX X`", &[DRIVE]),
            SystemKey::Clock => ("`STX A`", &CLOCK),
            SystemKey::Font => ("this font, with all up to the next `STX L`,", &[DRIVE]),
            SystemKey::LongestTravel => ("`STX M`", &[Digits("the longest travel", 4)]),
            SystemKey::Listing => ("`STX W`", &[Letter("the kind of file", b"FfGLpP*CMNX")]),
            SystemKey::Delete => ("`STX x`", &[DRIVE, Letter("the kind of file (a letter)", ALPHANUMERIC)]),
            SystemKey::SymbolSet => ("`STX y`", &SYMBOL_SET),
            SystemKey::Pack => ("`STX z`", &[DRIVE]),
            _ => ("this command", &[]),
        }
    }
}

#[derive(Logos, Clone, Copy, Debug, PartialEq, Eq)]
#[logos(utf8 = false)]
pub enum FormatKey {
    #[token(b":")]
    LongCutEvery,
    #[token(b"A")]
    Overlap,
    #[token(b"C")]
    ColumnOffset,
    #[token(b"c")]
    CutEvery,
    #[token(b"D")]
    DotSize,
    #[token(b"E")]
    Print,
    #[token(b"G")]
    Register,
    #[token(b"H")]
    Heat,
    #[token(b"m")]
    Metric,
    #[token(b"n")]
    Inch,
    #[token(b"P")]
    PrintSpeed,
    #[token(b"p")]
    BackFeedSpeed,
    #[token(b"Q")]
    Copies,
    #[token(b"R")]
    RowOffset,
    #[token(b"r")]
    Recall,
    #[token(b"S")]
    FeedSpeed,
    #[token(b"s")]
    Save,
    #[token(b"T")]
    Terminator,
    #[token(b"X")]
    Hold,
    #[token(b"B")]
    BarScale,
    #[token(b"F")]
    Attribute,
    #[token(b"J")]
    Justify,
    #[token(b"M")]
    Mirror,
    #[token(b"t")]
    DateOffset,
    #[token(b"U")]
    Replaceable,
    #[token(b"y")]
    SymbolSet,
    #[regex(br"[zZ]")]
    PlainZero,
    /// With the alternate control codes it is `@`.
    #[regex(br"[\^@]")]
    CountBy,
    #[regex(br"[-+<>()]", letter)]
    Count(u8),
    /// A record starts with its rotation.
    #[regex(br"[1-4]", letter)]
    Record(u8),
}

impl FormatKey {
    pub fn layout(self) -> Layout {
        match self {
            FormatKey::LongCutEvery => ("`:`", &[Digits("the cut interval", 4)]),
            FormatKey::Overlap => ("`A`", &[Digits("the overlap mode", 1)]),
            FormatKey::ColumnOffset => ("`C`", &[Digits("the column offset", 4)]),
            FormatKey::CutEvery => ("`c`", &[Digits("the cut interval", 2)]),
            FormatKey::DotSize => ("`D`", &[Digits("the dot width", 1), Digits("the dot height", 1)]),
            FormatKey::Heat => ("`H`", &[Digits("the heat", 2)]),
            FormatKey::PrintSpeed => ("`P`", &[SPEED]),
            FormatKey::BackFeedSpeed => ("`p`", &[SPEED]),
            FormatKey::Copies => ("`Q`", &[]),
            FormatKey::RowOffset => ("`R`", &[Digits("the row offset", 4)]),
            FormatKey::Recall => ("`r`", &[]),
            FormatKey::FeedSpeed => ("`S`", &[SPEED]),
            FormatKey::Save => ("`s`", &[DRIVE]),
            FormatKey::Terminator => ("`T`", &[HEX_DIGIT, HEX_DIGIT]),
            FormatKey::BarScale => ("`B`", &[Digits("the magnification", 2)]),
            FormatKey::Attribute => {
                ("`F`", &[Letter("the attribute (A, B, I or U)", b"ABIU"), Letter("`+` or `-`", b"+-")])
            }
            FormatKey::Justify => ("`J`", &[Letter("the side (L, C or R)", b"LCR")]),
            FormatKey::DateOffset => ("`t`", &[Letter("the unit (D, W, M or Y)", b"DWMY"), Number("the offset")]),
            FormatKey::SymbolSet => ("`y`", &SYMBOL_SET),
            FormatKey::CountBy => ("`^`", &[Digits("the labels for each value", 2)]),
            FormatKey::Count(_) => ("this counter", &[]),
            FormatKey::Record(_) => ("this record", &[]),
            _ => ("this command", &[]),
        }
    }
}

/// A record's type, after its rotation.
#[derive(Logos, Clone, Copy, Debug, PartialEq, Eq)]
#[logos(utf8 = false)]
pub enum ObjectKey {
    #[regex(br"[0-9:]", letter)]
    Font(u8),
    #[regex(br"[A-OQ-Ta-tv]", letter)]
    Bars(u8),
    #[token(b"X")]
    Figure,
    #[token(b"Y")]
    Image,
    #[regex(br"W1?[fF]", |_| Matrix::Aztec)]
    #[regex(br"W1?[cC]", |_| Matrix::DataMatrix)]
    #[regex(br"[uU]", |_| Matrix::MaxiCode)]
    #[regex(br"[zZ]", |_| Matrix::Pdf417)]
    #[regex(br"W1?d", |_| Matrix::Qr)]
    #[regex(br"W1?D", |_| Matrix::ManualQr)]
    Matrix(Matrix),
    #[regex(br"[PVW;]")]
    Other,
}

/// The first character of a figure's data.
#[derive(Logos, Clone, Copy, Debug, PartialEq, Eq)]
#[logos(utf8 = false)]
pub enum FigureKey {
    #[token(b"L")]
    Line,
    #[token(b"l")]
    LongLine,
    #[token(b"B")]
    Box,
    #[token(b"b")]
    LongBox,
    #[token(b"P")]
    Polygon,
    #[token(b"C")]
    Circle,
}

impl FigureKey {
    pub fn fields(self) -> &'static [Field] {
        const fn sizes(digits: u8) -> [Field; 4] {
            [
                Digits("the width", digits),
                Digits("the height", digits),
                Digits("the thickness of the top and bottom", digits),
                Digits("the thickness of the sides", digits),
            ]
        }
        const ROUND: [Field; 3] = [Digits("`001`", 3), Digits("`0001`", 4), Digits("the radius", 4)];
        let (fields, count): (&[Field], _) = match self {
            FigureKey::Line => (&const { sizes(3) }, 2),
            FigureKey::LongLine => (&const { sizes(4) }, 2),
            FigureKey::Box => (&const { sizes(3) }, 4),
            FigureKey::LongBox => (&const { sizes(4) }, 4),
            FigureKey::Polygon => (&ROUND, 2),
            FigureKey::Circle => (&ROUND, 3),
        };
        fields.get(..count).unwrap_or(fields)
    }
}
