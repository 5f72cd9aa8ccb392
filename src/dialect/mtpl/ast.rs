//! One MTPL command. A parameter that is left out is `None`.

use super::keys::Other;
use crate::source::Spanned;

pub type Parameter = Option<i64>;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Command<'a> {
    Text(&'a [u8]),
    /// Characters by their decimal codes.
    Transparent(Vec<Parameter>),
    Graphics {
        density: u8,
        columns: &'a [u8],
    },
    Motion(Motion),
    Layout(Layout),
    Style(Style),
    Sets(Sets),
    AddOn(AddOn<'a>),
    /// `CSI n z`, whose number picks among unrelated settings.
    Setting(Parameter),
    /// `CSI ? n h` and `CSI ? n l`.
    PrivateModes {
        is_set: bool,
        modes: Vec<Parameter>,
    },
    /// `CSI ? n ~`: the bar codes, or another emulation.
    Interpreter(Parameter),
    LoadMenu(Parameter),
    Reset,
    PaperPath {
        path: Parameter,
        head: Parameter,
        offset: Parameter,
    },
    Eject(Parameter),
    Other(&'static Other, Vec<Parameter>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Motion {
    Backspace,
    Tab,
    LineFeed,
    VerticalTab,
    FormFeed,
    CarriageReturn,
    Index,
    NextLine,
    ReverseIndex,
    PartialDown,
    PartialUp,
    CancelLine,
    Column(Parameter),
    Right(Parameter),
    Left(Parameter),
    Line(Parameter),
    Down(Parameter),
    Up(Parameter),
    To { line: Parameter, column: Parameter },
    Microspace(Parameter),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Layout {
    FormLength(Parameter),
    /// `CSI n h` and `CSI n l`.
    Modes {
        is_set: bool,
        modes: Vec<Parameter>,
    },
    SizeUnit(Parameter),
    TopAndBottom(Parameter, Parameter),
    LeftAndRight(Parameter, Parameter),
    LineHome(Parameter),
    LineLimit(Parameter),
    LinesPerInch(Parameter),
    LineSpacing(Parameter),
    TabHere,
    VerticalTabHere,
    Tabs(Vec<Parameter>),
    VerticalTabs(Vec<Parameter>),
    ClearTabs(Vec<Parameter>),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Style {
    Increments {
        line: Parameter,
        character: Parameter,
    },
    /// `CSI n w`: the pitch, or double strike.
    Density(Parameter),
    StandardPitch(Parameter),
    Spacing(Parameter),
    AddedSpacing(Parameter),
    ReducedSpacing(Parameter),
    MotionIndex(Parameter),
    Quality(Parameter),
    /// `CSI n y`: the quality, proportional spacing, or justification.
    Typeface(Parameter),
    Emphasized(bool),
    Renditions(Vec<Parameter>),
    FontHeight(Parameter),
    Magnification {
        height: Parameter,
        width: Parameter,
    },
    Font {
        register: Parameter,
        id: Parameter,
    },
}

/// Registers are numbered as G0 to G3 are.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Sets {
    Designate { register: u8, set: u8 },
    Lower(u8),
    Upper(u8),
    Single(u8),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum AddOn<'a> {
    Header(Header),
    Barcode(&'a [u8]),
    Postnet(Vec<Postal<'a>>),
    LargeFactor(i64),
    LargeText(Spanned<&'a [u8]>),
    Secured(u32),
    LargeSet(u32),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Header {
    pub feature: Option<u8>,
    pub kind: Option<u8>,
    pub height: Option<i64>,
    pub bar: Option<u32>,
    pub space: Option<u32>,
    pub ratio: Option<u32>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Postal<'a> {
    Data(&'a [u8]),
    Tab,
}
