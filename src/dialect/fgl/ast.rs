//! The commands of a ticket. Positions and lengths are in dots.

use super::commands::Other;
use crate::model::{Align, Turn};

#[derive(Clone, Copy, Debug)]
pub enum Command<'a> {
    Text(&'a [u8]),
    Return,
    /// Starts or ends a download.
    Escape,
    Print(Ending),
    Pen(Pen),
    Ticket(Ticket),
    Rule(Rule),
    /// Says what the next data is for.
    Await(Awaited),
    Data(Data<'a>),
    File(File),
    Graphic(Graphic<'a>),
    FontFile(&'a [u8]),
    /// Bytes that go on to the serial port.
    Serial(&'a [u8]),
    EndSerial,
    /// A downloaded picture or macro.
    Logo(u32),
    FactoryLogo(u32),
    TicketCount,
    PrinterValue,
    Unreadable(&'static str),
    Other {
        other: &'static Other,
        number: Option<i64>,
    },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Ending {
    pub cut: Cut,
    /// Whether the image stays as the start of the next ticket.
    pub holds: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Cut {
    No,
    Yes,
    AndEject,
}

/// What lasts to the end of the ticket at most.
#[derive(Clone, Copy, Debug)]
pub enum Pen {
    Position {
        row: u32,
        column: u32,
    },
    /// Where logos and image files go.
    Start {
        row: u32,
        column: u32,
    },
    Turn(Turn),
    Font(u32),
    SoftFont(u32),
    TrueType {
        number: u32,
        points: u32,
        is_resident: bool,
    },
    Magnify {
        height: u32,
        width: u32,
    },
    BoxSize {
        width: u32,
        height: u32,
    },
    ScaleDown(u32),
    Pattern(u32),
    Thickness(u32),
    Module(u32),
    Switch(Switch),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Switch {
    Invert(bool),
    Shade(bool),
    ShadeGlyphs(bool),
    Overwrite(bool),
    Caption,
    /// The next graphic is a whole file.
    File(ImageFile),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ImageFile {
    Pcx,
    Bmp,
}

#[derive(Clone, Copy, Debug)]
pub enum Ticket {
    Clear,
    /// So many more than one.
    Repeat(u32),
    LoadCount(u32),
    Length(u32),
    QrVersion(u32),
    Translate(bool),
    Table(u32),
}

#[derive(Clone, Copy, Debug)]
pub enum Rule {
    Box { rows: u32, columns: u32 },
    Across(u32),
    Down(u32),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Awaited {
    Bars(Bars),
    /// With `tilde`, `~ddd` in the data is the byte with that code.
    Matrix {
        kind: Matrix,
        tilde: bool,
    },
    Aligned {
        align: Align,
        width: u32,
    },
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Bars {
    /// In lower case, the symbol follows the rotation.
    pub letter: u8,
    pub ratio: Option<u8>,
    pub is_ladder: bool,
    pub units: Option<u32>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Matrix {
    Qr { size: Option<u32>, level: Option<u32> },
    Pdf417 { columns: Option<u32>, rows: Option<u32>, level: Option<u32>, truncated: bool },
    Data { mode: Option<u32>, format: Option<u32> },
    Aztec { level: Option<u32> },
}

#[derive(Clone, Copy, Debug)]
pub enum Data<'a> {
    Enclosed {
        start: u8,
        body: &'a [u8],
        stop: u8,
    },
    /// The digits of an EAN or UPC, around its guards.
    Guarded {
        first: &'a [u8],
        left: &'a [u8],
        right: &'a [u8],
    },
    Bare(&'a [u8]),
}

#[derive(Clone, Copy, Debug)]
pub enum File {
    /// Of the file that is downloaded or deleted next.
    Number(u32),
    Delete(u32),
    Clear,
    Keep {
        is_permanent: bool,
    },
}

#[derive(Clone, Copy, Debug)]
pub struct Graphic<'a> {
    pub is_hex: bool,
    pub data: &'a [u8],
}
