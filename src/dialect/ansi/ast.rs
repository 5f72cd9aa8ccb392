//! One ANSI command. Lengths are in decipoints.

/// `None` where it is left out.
pub type Parameter = Option<i64>;

#[derive(Clone, Debug, PartialEq)]
pub enum Command<'a> {
    /// Characters, columns of dots or bar code data, as the mode has it.
    Data(&'a [u8]),
    /// A control byte that prints and moves nothing, which Code 93 and Code 128 take as data.
    Stray(u8),
    /// Something that the printer skips, and that ends graphics.
    Invalid,
    Across(Across),
    Down(Down),
    Position {
        y: Parameter,
        x: Parameter,
    },
    Layout(Layout),
    Style(Style),
    Special(Special),
    Bars(BarParameters),
    Graphics(bool),
    Density(Parameter),
    Modes {
        family: Family,
        is_on: bool,
        numbers: Vec<Parameter>,
    },
    PaperPath(Parameter),
    Shear {
        selects: Parameter,
        cuts: Parameter,
    },
    Reset,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Across {
    Return,
    Tab,
    Backspace,
    To(Parameter),
    Right(Parameter),
    Left(Parameter),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Down {
    LineFeed,
    Index,
    NextLine,
    ReverseIndex,
    Subscript,
    Superscript,
    Tab,
    FormFeed,
    To(Parameter),
    Forward(Parameter),
    Back(Parameter),
}

#[derive(Clone, Debug, PartialEq)]
pub enum Layout {
    Form(Form),
    Margins { left: Parameter, right: Parameter },
    TabHere,
    VerticalTabHere,
    Tabs(Vec<Parameter>),
    VerticalTabs(Vec<Parameter>),
    ClearTabs(Vec<Parameter>),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Form {
    pub length: Parameter,
    pub top: Parameter,
    pub bottom: Parameter,
    pub top_reference: Parameter,
    pub left_reference: Parameter,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Style {
    Renditions(Vec<Parameter>),
    Spacing { line: Parameter, character: Parameter },
    National(Parameter),
}

/// The commands of oversized text, expanded text and bar codes.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Special {
    Select(Parameter),
    Oversized(Parameter),
    /// In per cent.
    Size {
        height: Parameter,
        width: Parameter,
    },
    Resume,
    Pause,
}

/// Which numbering a mode belongs to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Family {
    Standard,
    Genicom,
    Strap,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct BarParameters {
    pub style: Parameter,
    /// In twelfths of an inch.
    pub height: Parameter,
    pub caption: Parameter,
    pub narrow_bar: Parameter,
    pub wide_bar: Parameter,
    pub narrow_space: Parameter,
    pub wide_space: Parameter,
    pub rotation: Parameter,
    pub check: Parameter,
    /// In 24ths of an inch.
    pub fine_height: Parameter,
}
