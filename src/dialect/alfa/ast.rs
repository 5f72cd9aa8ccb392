//! The commands of ALFA. Lengths are as they were sent, in whatever units are then in force.

use super::keys::Other;
use crate::source::Spanned;

#[derive(Clone, Debug)]
pub enum Command<'a> {
    Mode(Mode),
    Field(Field<'a>),
    Variable(Variable<'a>),
    Buffer(Buffer),
    DefineLogo {
        slot: u32,
        graphic: Graphic<'a>,
    },
    DefineFormat(u32),
    EndFormat,
    /// It acts only when it is sent twice.
    Delete(Shelf, u32),
    Replay {
        slot: u32,
        times: u32,
    },
    Print,
    /// 0 is endless.
    Repeat(u32),
    Speed(u32),
    Heat(u32),
    EraseAll,
    /// It erases all but the variables.
    ResizeInput,
    AllocateCache,
    Other(Other),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Shelf {
    Logo,
    Format,
}

#[derive(Clone, Copy, Debug)]
pub enum Mode {
    Unit(u8),
    Baseline(bool),
    Turn(u32),
    Font { number: u32, country: u8 },
    Scalable(Scalable),
    TabWidth(u32),
    Gaps { line: u32, character: u32 },
    Magnification { down: u32, across: u32 },
    Modules { kind: u8, times: u32, wide: u32, narrow: u32 },
    Captions(bool),
    Continuous(bool),
    FormLength(u32),
    Duplicate(u32),
    CutAt(u32),
    Cutting(bool),
    Inline(bool),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Scalable {
    pub face: u32,
    pub height: u32,
    pub width: u32,
    pub italic: u32,
    pub kerning: u32,
}

#[derive(Clone, Debug)]
pub struct Field<'a> {
    pub at: Position,
    pub object: Object<'a>,
}

#[derive(Clone, Copy, Debug)]
pub struct Position {
    pub x: u32,
    pub y: u32,
}

pub type Data<'a> = Vec<Spanned<Piece<'a>>>;

#[derive(Clone, Debug)]
pub enum Object<'a> {
    Text(Data<'a>),
    /// `option` asks for an add-on, or names the start and stop of a Codabar.
    Barcode {
        kind: u8,
        height: u32,
        option: Option<u8>,
        data: Data<'a>,
    },
    Fill {
        width: u32,
        height: u32,
        colour: u8,
    },
    Graphic(Graphic<'a>),
    Logo(u32),
    DotCode {
        digits: u32,
        spacing: u32,
        data: Data<'a>,
    },
    Leb {
        module: u32,
        fields: u32,
        codes: u32,
        data: Data<'a>,
    },
}

#[derive(Clone, Copy, Debug)]
pub struct Graphic<'a> {
    pub width: u32,
    pub height: u32,
    pub rows: &'a [u8],
}

#[derive(Clone, Copy, Debug)]
pub enum Piece<'a> {
    Literal(&'a [u8]),
    Variable(Reference),
    Time { days: Option<i64>, format: &'a [u8] },
}

#[derive(Clone, Copy, Debug)]
pub struct Reference {
    pub name: u8,
    /// `<`, `>` or `=`, and the least width.
    pub padding: Option<(u8, i64)>,
    /// `.` or `,`, and the places after it.
    pub point: Option<(u8, i64)>,
}

#[derive(Clone, Copy, Debug)]
pub enum Variable<'a> {
    Define { name: u8, width: u32, step: Option<i64>, every: Option<u32> },
    Set { name: u8, value: Spanned<&'a [u8]> },
    Update,
    Clear,
    ReadClock,
    SetClock,
}

#[derive(Clone, Copy, Debug)]
pub enum Buffer {
    Base(bool),
    Freeze,
    Restore,
    Clear,
    ForwardFeed { start: u32, distance: u32 },
}
