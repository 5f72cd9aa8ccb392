//! TSPL commands as they are written. Any parameter may be an expression.

use super::others::Other;
use crate::source::Spanned;

pub type Expression<'a> = Spanned<Formula<'a>>;

#[derive(Debug)]
pub enum Formula<'a> {
    /// In thousandths.
    Number(i64),
    /// What stands between the quotes, with its escapes.
    String(&'a [u8]),
    /// A variable, a counter, or a word such as `OFF`.
    Name(&'a [u8]),
    /// Bytes that were counted, in place of a string.
    Counted(&'a [u8]),
    Call(&'a [u8], Vec<Expression<'a>>),
    Negative(Box<Expression<'a>>),
    /// Worked out from left to right. It is flat, so that a long sum needs no deep recursion.
    Chain(Box<Expression<'a>>, Vec<(Operator, Expression<'a>)>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operator {
    Add,
    Subtract,
    Multiply,
    Divide,
}

pub fn chain<'a>(first: Expression<'a>, rest: Vec<(Operator, Expression<'a>)>) -> Expression<'a> {
    let Some((_, last)) = rest.last() else { return first };
    Spanned { span: first.span.to(last.span), node: Formula::Chain(Box::new(first), rest) }
}

#[derive(Debug)]
pub enum Command<'a> {
    Mode(Mode<'a>),
    Setting(Setting<'a>),
    Clear,
    Draw(Place<'a>, Box<Drawing<'a>>),
    Print {
        sets: Expression<'a>,
        copies: Option<Expression<'a>>,
    },
    Counter {
        name: Spanned<&'a [u8]>,
        step: Expression<'a>,
    },
    Assign {
        name: Spanned<&'a [u8]>,
        value: Expression<'a>,
    },
    /// Without data it starts a program.
    Download {
        file: File<'a>,
        data: Option<&'a [u8]>,
    },
    EndOfProgram,
    Kill(File<'a>),
    Run(Expression<'a>),
    /// A word alone on its line, which runs the program of that name.
    Call(&'a [u8]),
    Comment,
    Other(&'static Other),
}

#[derive(Debug)]
pub struct File<'a> {
    pub drive: Option<Spanned<&'a [u8]>>,
    pub name: Spanned<&'a [u8]>,
}

#[derive(Debug)]
pub enum Mode<'a> {
    Size { width: Measure<'a>, height: Option<Measure<'a>> },
    Direction { direction: Expression<'a>, mirror: Option<Expression<'a>> },
    Reference(Place<'a>),
    Shift { x: Option<Expression<'a>>, y: Expression<'a> },
    CodePage(Spanned<&'a [u8]>),
}

#[derive(Debug)]
pub enum Setting<'a> {
    Speed(Expression<'a>),
    Density(Expression<'a>),
    Cutter(Expression<'a>),
    Cut,
    FormFeed,
}

#[derive(Debug)]
pub struct Measure<'a> {
    pub amount: Expression<'a>,
    pub unit: Unit,
}

#[derive(Clone, Copy, Debug)]
pub enum Unit {
    Inch,
    Millimetre,
    Dot,
}

#[derive(Debug)]
pub struct Place<'a> {
    pub x: Expression<'a>,
    pub y: Expression<'a>,
}

#[derive(Debug)]
pub struct Extent<'a> {
    pub width: Expression<'a>,
    pub height: Expression<'a>,
}

#[derive(Debug)]
pub enum Drawing<'a> {
    Text(Text<'a>),
    Barcode(Barcode<'a>),
    Symbol(Symbol<'a>, Expression<'a>),
    Shape(Shape<'a>),
    Bitmap { size: Extent<'a>, mode: Expression<'a>, data: &'a [u8] },
    Put(Expression<'a>),
}

#[derive(Debug)]
pub struct Text<'a> {
    pub font: Expression<'a>,
    pub turn: Expression<'a>,
    pub scale: Extent<'a>,
    pub layout: Layout<'a>,
    pub content: Expression<'a>,
}

#[derive(Debug)]
pub enum Layout<'a> {
    Line {
        align: Option<Expression<'a>>,
        flags: Vec<Flag>,
    },
    /// `options` are as many as are given of the line gap, the alignment and the fit.
    Block {
        size: Extent<'a>,
        options: Vec<Expression<'a>>,
    },
}

#[derive(Debug)]
pub struct Barcode<'a> {
    pub kind: Expression<'a>,
    pub height: Expression<'a>,
    pub caption: Expression<'a>,
    pub turn: Expression<'a>,
    pub narrow: Expression<'a>,
    pub wide: Expression<'a>,
    pub align: Option<Expression<'a>>,
    pub content: Expression<'a>,
}

#[derive(Debug)]
pub enum Symbol<'a> {
    Qr {
        level: Expression<'a>,
        cell: Expression<'a>,
        mode: Expression<'a>,
        turn: Expression<'a>,
        flags: Vec<Flag>,
    },
    DataMatrix {
        area: Extent<'a>,
        flags: Vec<Flag>,
        grid: Option<(Expression<'a>, Expression<'a>)>,
    },
    Pdf417 {
        area: Extent<'a>,
        turn: Expression<'a>,
        flags: Vec<Flag>,
    },
    /// `options` are as many as are given of the cell, the error control, and the four switches.
    Aztec {
        turn: Expression<'a>,
        options: Vec<Expression<'a>>,
    },
    /// `carrier` is the class, the country and the parts of the postcode.
    MaxiCode {
        mode: Expression<'a>,
        carrier: Vec<Expression<'a>>,
    },
    DataBar {
        kind: Expression<'a>,
        turn: Expression<'a>,
        module: Expression<'a>,
        segments: Option<Expression<'a>>,
    },
}

/// An option that is named by a letter, such as `E4`.
#[derive(Debug)]
pub struct Flag {
    pub letter: u8,
    pub value: Expression<'static>,
    /// The two further numbers of a PDF417's `U`.
    pub more: Option<(i64, i64)>,
}

#[derive(Debug)]
pub enum Shape<'a> {
    Bar(Extent<'a>),
    Erase(Extent<'a>),
    Reverse(Extent<'a>),
    Box { end: Place<'a>, wall: Expression<'a>, radius: Option<Expression<'a>> },
    Circle { diameter: Expression<'a>, wall: Expression<'a> },
    Ellipse { size: Extent<'a>, wall: Expression<'a> },
    Diagonal { end: Place<'a>, wall: Expression<'a> },
}
