//! The letters that select a command, one set for each place in the stream, and the fields that follow each.

use logos::{Lexer, Logos};

use super::ast::{Immediate, Plain};
use crate::syntax::Field::{self, Digits, Letter, Rest};

pub const CAPITALS: &[u8] = b"ABCDEFGHIJKLMNOPQRSTUVWXYZ";
pub const ALPHANUMERIC: &[u8] = b"0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz";
pub const DRIVE: Field = Letter("the drive (a capital letter)", CAPITALS);
const SPEED: Field = Letter("the speed (a letter)", ALPHANUMERIC);
const HEX_DIGIT: Field = Letter("the terminator (2 hexadecimal digits)", b"0123456789ABCDEFabcdef");

/// What a message calls a command, and its fields of fixed length.
pub type Layout = (&'static str, &'static [Field]);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Key {
    System(SystemKey),
    Format(FormatKey),
    Object(ObjectKey),
    Figure(FigureKey),
}

fn letter<'a, T: Logos<'a, Source = [u8]>>(lexer: &mut Lexer<'a, T>) -> Option<u8> {
    lexer.slice().first().copied()
}

#[derive(Logos, Clone, Copy, Debug, PartialEq, Eq)]
#[logos(utf8 = false)]
pub enum SystemKey {
    #[token(b"\x01#", |_| Immediate::Reset)]
    #[regex(br"\x01[AEF]", |_| Immediate::Status)]
    #[token(b"\x01B", |_| Immediate::Pause)]
    #[token(b"\x01C", |_| Immediate::Cancel)]
    #[token(b"\x01D", |_| Immediate::Disable)]
    Immediate(Immediate),
    #[token(b"\x02a", |_| Plain::Replies)]
    #[regex(br"\x02[er]", |_| Plain::Sensor)]
    #[token(b"\x02F", |_| Plain::Feed)]
    #[regex(br"\x02[Jp]", |_| Plain::Pause)]
    #[token(b"\x02o", |_| Plain::Cut)]
    #[token(b"\x02P", |_| Plain::Dump)]
    #[regex(br"\x02[TvZ]", |_| Plain::TestPage)]
    Plain(Plain),
    #[token(b"\x02c")]
    FormLength,
    #[token(b"\x02E")]
    Copies,
    #[token(b"\x02f")]
    BackFeed,
    #[token(b"\x02G")]
    Print,
    #[token(b"\x02I")]
    Download,
    #[token(b"\x02L")]
    StartFormat,
    #[token(b"\x02m")]
    Metric,
    #[token(b"\x02n")]
    Inch,
    #[token(b"\x02O")]
    StartOfPrint,
    #[token(b"\x02Q")]
    EraseAll,
    #[token(b"\x02q")]
    Erase,
    /// In a record's data, the same two bytes recall a register.
    #[token(b"\x02S")]
    FeedSpeed,
    #[token(b"\x02U")]
    Replace,
    #[token(b"\x02V")]
    Options,
    #[token(b"\x02X")]
    SelectDrive,
}

impl SystemKey {
    pub fn layout(self) -> Layout {
        match self {
            SystemKey::FormLength => ("`STX c`", &[Digits("the form length", 4)]),
            SystemKey::Copies => ("`STX E`", &[Digits("the quantity", 4)]),
            SystemKey::BackFeed => ("`STX f`", &[Digits("the back feed", 3)]),
            SystemKey::Download => ("this download, with all up to the next `STX L`,", &[DRIVE]),
            SystemKey::StartOfPrint => ("`STX O`", &[Digits("the offset", 4)]),
            SystemKey::Erase => ("`STX q`", &[DRIVE]),
            SystemKey::FeedSpeed => ("`STX S`", &[SPEED]),
            SystemKey::Replace => ("`STX U`", &[Digits("the field's number", 2), Rest]),
            SystemKey::Options => ("`STX V`", &[Digits("the cutter and sensor setting", 1)]),
            SystemKey::SelectDrive => ("`STX X`", &[DRIVE]),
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
    #[regex(br"[-+<>]", letter)]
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
            FormatKey::Copies => ("`Q`", &[Digits("the quantity", 4)]),
            FormatKey::RowOffset => ("`R`", &[Digits("the row offset", 4)]),
            FormatKey::Recall => ("`r`", &[]),
            FormatKey::FeedSpeed => ("`S`", &[SPEED]),
            FormatKey::Save => ("`s`", &[DRIVE]),
            FormatKey::Terminator => ("`T`", &[HEX_DIGIT, HEX_DIGIT]),
            FormatKey::Count(_) => ("this counter", &[]),
            FormatKey::Record(_) => ("this record", &[]),
            _ => ("this command", &[]),
        }
    }
}

/// The second character of a record.
#[derive(Logos, Clone, Copy, Debug, PartialEq, Eq)]
#[logos(utf8 = false)]
pub enum ObjectKey {
    #[regex(br"[0-9]", letter)]
    Font(u8),
    #[regex(br"[A-Oa-p]", letter)]
    Bars(u8),
    #[token(b"X")]
    Figure,
    #[token(b"Y")]
    Image,
    #[regex(br"[P-WZq-vz:;]")]
    Dpl,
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
    #[regex(br"[PC]")]
    Dpl,
}

impl FigureKey {
    pub fn fields(self) -> impl Iterator<Item = Field> {
        let (count, digits) = match self {
            FigureKey::Line => (2, 3),
            FigureKey::LongLine => (2, 4),
            FigureKey::Box => (4, 3),
            FigureKey::LongBox => (4, 4),
            FigureKey::Dpl => (0, 0),
        };
        let names = ["the width", "the height", "the thickness of the top and bottom", "the thickness of the sides"];
        names.into_iter().take(count).map(move |name| Digits(name, digits))
    }
}
