//! Every command: its bytes, and the parameters that follow them.

use Parameter::{Byte, Choice, Count, OneOf, Stops, Word};

/// Parameters are binary. Each has its name in words, and then the values that the printer takes.
#[derive(Clone, Copy, Debug)]
pub enum Parameter {
    Byte(&'static str, u8, u8),
    OneOf(&'static str, &'static [u8]),
    /// From 0 up to this, as a byte or as a digit.
    Choice(&'static str, u8),
    /// Two bytes, the low one first.
    Word(&'static str, u16, u16),
    /// The word that counts the rest of an `ESC (` command.
    Count(u16),
    /// Tab stops, up to a NUL.
    Stops,
}

const SWITCH: Parameter = Choice("the switch", 1);
const DIRECTION: Parameter = Choice("the direction", 1);
const CHANNEL: Parameter = Byte("the channel", 0, 7);
const TABLE: Parameter = Choice("the table", 3);
const FEED: Parameter = Byte("the feed", 0, 255);
const STEP: Parameter = Word("the step", 0, u16::MAX);
const COLUMNS: Parameter = Word("the number of columns", 0, u16::MAX);
const TYPEFACE: Parameter = Byte("the typeface", 0, 255);
const NUL: Parameter = Byte("the filler", 0, 0);
const MODE: Parameter = OneOf("the density", &[0, 1, 2, 3, 4, 5, 6, 7, 32, 33, 38, 39, 40]);
const RASTER_DOTS: &[u8] = &[5, 10, 20];

macro_rules! keys {
    ($($key:ident $($spelling:literal)|+ [$($parameter:expr),*])*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum Key {
            $($key,)*
        }

        pub fn find(spelling: &[u8]) -> Option<(Key, &'static [Parameter])> {
            match spelling {
                $($($spelling)|+ => Some((Key::$key, const { &[$($parameter),*] })),)*
                _ => None,
            }
        }
    };
}

keys! {
    Filler b"\0" | b"\x01" | b"\x07" | b"\x1a" []
    Backspace b"\x08" []
    Tab b"\t" []
    LineFeed b"\n" []
    VerticalTab b"\x0b" []
    FormFeed b"\x0c" []
    Return b"\r" []
    WideLine b"\x0e" | b"\x1b\x0e" []
    Condensed b"\x0f" | b"\x1b\x0f" []
    Online b"\x11" []
    NotCondensed b"\x12" []
    Offline b"\x13" []
    NotWideLine b"\x14" []
    CancelLine b"\x18" []
    CancelCharacter b"\x7f" []
    Reset b"\x1b@" []

    FormLines b"\x1bC" [Byte("the number of lines", 1, 127)]
    FormInches b"\x1bC\0" [Byte("the number of inches", 1, 22)]
    FormUnits b"\x1b(C" [Count(2), Word("the length", 1, u16::MAX)]
    Margins b"\x1b(c" [Count(4), Word("the top margin", 0, u16::MAX), Word("the bottom margin", 1, u16::MAX)]
    SkipPerforation b"\x1bN" [Byte("the number of lines", 0, 127)]
    NoSkip b"\x1bO" []
    LeftMargin b"\x1bl" [Byte("the column", 0, 255)]
    RightMargin b"\x1bQ" [Byte("the column", 1, 255)]
    Justify b"\x1ba" [Choice("the justification", 3)]
    EighthSpacing b"\x1b0" []
    SevenPointSpacing b"\x1b1" []
    SixthSpacing b"\x1b2" []
    FineSpacing b"\x1b3" [FEED]
    CoarseSpacing b"\x1bA" [Byte("the feed", 0, 127)]
    FinestSpacing b"\x1b+" [FEED]
    Unit b"\x1b(U" [Count(1), OneOf("the unit", &[5, 10, 20, 30, 40, 50, 60])]
    Tabs b"\x1bD" [Stops]
    VerticalTabs b"\x1bB" [Stops]
    ChannelTabs b"\x1bb" [CHANNEL, Stops]
    Channel b"\x1b/" [CHANNEL]
    TabEvery b"\x1be" [DIRECTION, Byte("the interval", 1, 255)]

    Feed b"\x1bJ" [FEED]
    FeedBack b"\x1bj" [FEED]
    Skip b"\x1bf" [DIRECTION, Byte("the count", 0, 255)]
    AcrossTo b"\x1b$" [STEP]
    AcrossBy b"\x1b\\" [STEP]
    DownTo b"\x1b(V" [Count(2), Word("the position", 0, 0x7FFF)]
    DownBy b"\x1b(v" [Count(2), STEP]

    Pica b"\x1bP" []
    Elite b"\x1bM" []
    Micro b"\x1bg" []
    Proportional b"\x1bp" [SWITCH]
    Wide b"\x1bW" [SWITCH]
    Tall b"\x1bw" [SWITCH]
    Bold b"\x1bE" []
    NotBold b"\x1bF" []
    DoubleStrike b"\x1bG" []
    SingleStrike b"\x1bH" []
    Italic b"\x1b4" []
    Upright b"\x1b5" []
    Script b"\x1bS" [Choice("the script", 1)]
    NoScript b"\x1bT" []
    Underline b"\x1b-" [SWITCH]
    Score b"\x1b(-" [Count(3), Byte("the class", 1, 1), Byte("the place", 1, 3), OneOf("the line", &[0, 1, 2, 5, 6])]
    Master b"\x1b!" [Byte("the mode", 0, 255)]
    Quality b"\x1bx" [Choice("the quality", 1)]
    Typeface b"\x1bk" [TYPEFACE]
    Outline b"\x1bq" [Choice("the style", 3)]
    Gap b"\x1b " [Byte("the space", 0, 127)]
    Motion b"\x1bc" [Word("the advance", 1, 1080)]
    Scalable b"\x1bX" [Byte("the pitch", 0, 127), Word("the size", 0, 0x7FFF)]

    National b"\x1bR" [OneOf("the country", &[0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 64])]
    Table b"\x1bt" [TABLE]
    Assign b"\x1b(t" [Count(3), TABLE, Byte("the set", 0, 255), Byte("the variant", 0, 255)]
    UpperCodesPrint b"\x1b6" []
    UpperCodesControl b"\x1b7" []
    GraphicCodes b"\x1bm" [OneOf("the switch", &[0, 4])]
    AllCodes b"\x1bI" [SWITCH]
    SetTopBit b"\x1b>" []
    ClearTopBit b"\x1b=" []
    KeepTopBit b"\x1b#" []
    Literal b"\x1b(^" [Word("the number of characters", 0, 0x7FFF)]
    CopyResident b"\x1b:" [NUL, TYPEFACE, NUL]
    UseDefined b"\x1b%" [SWITCH]
    Define b"\x1b&" [NUL, Byte("the first code", 0, 255), Byte("the last code", 0, 255)]

    Columns b"\x1b*" [MODE, COLUMNS]
    LetteredColumns b"\x1bK" | b"\x1bL" | b"\x1bY" | b"\x1bZ" [COLUMNS]
    NineDots b"\x1b^" [Byte("the density", 0, 1), COLUMNS]
    Reassign b"\x1b?" [OneOf("the command", b"KLYZ"), MODE]
    RasterMode b"\x1b(G" [Count(1), OneOf("the mode", b"\x011")]
    Raster b"\x1b." [
        Byte("the compression", 0, 1),
        OneOf("the height of a dot", RASTER_DOTS),
        OneOf("the width of a dot", RASTER_DOTS),
        Byte("the number of rows", 0, 255),
        Word("the width", 0, 0x7FFF)
    ]

    Colour b"\x1br" [Choice("the colour", 6)]
    Feeder b"\x1b\x19" [OneOf("the feeder's command", b"\0\x01\x02\x040124BFR")]
    OneWayLine b"\x1b<" []
    OneWay b"\x1bU" [SWITCH]
    HalfSpeed b"\x1bs" [SWITCH]
    Typewriter b"\x1bi" [SWITCH]
    PaperSensor b"\x1b8" | b"\x1b9" []
}
