//! One ESC/P command. Numbers are in the command's own units, which may depend on the head and the print quality.

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Command<'a> {
    Text(&'a [u8]),
    /// Bytes that print as characters even if they are controls.
    Literal(&'a [u8]),
    Style(Styling),
    Characters(Characters<'a>),
    Layout(Layout<'a>),
    Move(Move),
    Graphics(Graphics<'a>),
    Reset,
    CancelLine,
    CancelCharacter,
    /// Whether the printer takes data.
    Online(bool),
    Colour(u8),
    Feeder(u8),
    /// A setting of the mechanism, in words.
    Mechanism(&'static str),
    /// A byte that leaves no trace, such as NUL.
    Filler,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Styling {
    /// Characters to the inch.
    Pitch(u8),
    Condensed(bool),
    Proportional(bool),
    Wide(bool),
    WideLine(bool),
    Tall(bool),
    Bold(bool),
    DoubleStrike(bool),
    Italic(bool),
    Subscript(bool),
    NoScript,
    Score {
        place: u8,
        kind: u8,
    },
    Master(u8),
    LetterQuality(bool),
    Typeface(u8),
    Outline(u8),
    Gap(u8),
    /// The whole advance of a character, in 360ths of an inch.
    Motion(u16),
    Scalable {
        pitch: u8,
        half_points: u16,
    },
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Characters<'a> {
    National(u8),
    Table(u8),
    Assign {
        table: u8,
        set: (u8, u8),
    },
    /// Whether the bytes 80 to 9F print.
    UpperCodes(bool),
    /// Whether those do too, and the bytes below 20 that are no command.
    AllCodes(bool),
    TopBit(Option<bool>),
    CopyResident,
    UseDefined(bool),
    Define {
        first: u8,
        glyphs: Vec<Definition<'a>>,
    },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Definition<'a> {
    /// For draft on 9 pins. The attribute holds the descender and the proportional width.
    Draft {
        attribute: u8,
        dots: &'a [u8],
    },
    Spaced {
        before: u8,
        columns: u8,
        after: u8,
        dots: &'a [u8],
    },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Layout<'a> {
    FormLines(u8),
    FormInches(u8),
    FormUnits(u16),
    Margins {
        top: u16,
        bottom: u16,
    },
    SkipPerforation(u8),
    LeftMargin(u8),
    RightMargin(u8),
    Justify(u8),
    LineSpacing(Spacing),
    /// In 3600ths of an inch.
    Unit(u8),
    Tabs(&'a [u8]),
    VerticalTabs {
        channel: u8,
        stops: &'a [u8],
    },
    Channel(u8),
    TabEvery {
        is_vertical: bool,
        count: u8,
    },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Spacing {
    /// In 72nds of an inch on either head.
    Points(u8),
    Fine(u8),
    Coarse(u8),
    /// In 360ths of an inch.
    Finest(u8),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Move {
    Return,
    LineFeed,
    FormFeed,
    Backspace,
    Tab,
    VerticalTab,
    Feed(i16),
    Skip { is_vertical: bool, count: u8 },
    AcrossTo(u16),
    AcrossBy(i16),
    DownTo(u16),
    DownBy(i16),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Graphics<'a> {
    Columns { mode: u8, dots: &'a [u8] },
    NineDots { mode: u8, dots: &'a [u8] },
    Reassign { letter: u8, mode: u8 },
    RasterMode,
    Raster(Raster<'a>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Raster<'a> {
    pub is_packed: bool,
    /// The size of a dot, in 3600ths of an inch.
    pub down: u8,
    pub across: u8,
    pub rows: u8,
    pub width: u16,
    pub data: &'a [u8],
}
