//! Every command: its bytes, its name in words, and the parameters that follow them.

use Parameter::{Byte, Choice, Count, OneOf, Stops, Word};

use crate::dialect::Term;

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

impl Parameter {
    pub fn name(self) -> &'static str {
        match self {
            Byte(name, ..) | OneOf(name, _) | Choice(name, _) | Word(name, ..) => name,
            Count(_) => "the number of parameters",
            Stops => "the stops",
        }
    }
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
    ($($key:ident $($spelling:literal)|+ => $words:literal [$($parameter:expr),*])*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum Key {
            $($key,)*
        }

        pub fn terms() -> Vec<Term> {
            vec![$($(Term::new($spelling, $words),)+)*]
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
    Filler b"\0" | b"\x01" | b"\x07" | b"\x1a" => "ignored byte" []
    Backspace b"\x08" => "backspace" []
    Tab b"\t" => "tab" []
    LineFeed b"\n" => "line feed" []
    VerticalTab b"\x0b" => "vertical tab" []
    FormFeed b"\x0c" => "form feed" []
    Return b"\r" => "carriage return" []
    WideLine b"\x0e" | b"\x1b\x0e" => "double width for this line" []
    Condensed b"\x0f" | b"\x1b\x0f" => "condensed on" []
    Online b"\x11" => "select the printer" []
    NotCondensed b"\x12" => "condensed off" []
    Offline b"\x13" => "deselect the printer" []
    NotWideLine b"\x14" => "end this line's double width" []
    CancelLine b"\x18" => "cancel the line" []
    CancelCharacter b"\x7f" => "cancel the last character" []
    Reset b"\x1b@" => "reset" []

    FormLines b"\x1bC" => "form length in lines" [Byte("the number of lines", 1, 127)]
    FormInches b"\x1bC\0" => "form length in inches" [Byte("the number of inches", 1, 22)]
    FormUnits b"\x1b(C" => "form length in units" [Count(2), Word("the length", 1, u16::MAX)]
    Margins b"\x1b(c" => "top and bottom margins" [Count(4), Word("the top margin", 0, u16::MAX), Word("the bottom margin", 1, u16::MAX)]
    SkipPerforation b"\x1bN" => "skip the perforation" [Byte("the number of lines", 0, 127)]
    NoSkip b"\x1bO" => "do not skip the perforation" []
    LeftMargin b"\x1bl" => "left margin" [Byte("the column", 0, 255)]
    RightMargin b"\x1bQ" => "right margin" [Byte("the column", 1, 255)]
    Justify b"\x1ba" => "justification" [Choice("the justification", 3)]
    EighthSpacing b"\x1b0" => "8 lines an inch" []
    SevenPointSpacing b"\x1b1" => "lines of 7/72 inch" []
    SixthSpacing b"\x1b2" => "6 lines an inch" []
    FineSpacing b"\x1b3" => "line spacing, in fine steps" [FEED]
    CoarseSpacing b"\x1bA" => "line spacing, in coarse steps" [Byte("the feed", 0, 127)]
    FinestSpacing b"\x1b+" => "line spacing, in 360ths of an inch" [FEED]
    Unit b"\x1b(U" => "unit of positions" [Count(1), OneOf("the unit", &[5, 10, 20, 30, 40, 50, 60])]
    Tabs b"\x1bD" => "tab stops" [Stops]
    VerticalTabs b"\x1bB" => "vertical tab stops" [Stops]
    ChannelTabs b"\x1bb" => "vertical tab stops of a channel" [CHANNEL, Stops]
    Channel b"\x1b/" => "vertical tab channel" [CHANNEL]
    TabEvery b"\x1be" => "evenly spaced tab stops" [DIRECTION, Byte("the interval", 1, 255)]

    Feed b"\x1bJ" => "move down" [FEED]
    FeedBack b"\x1bj" => "move up" [FEED]
    Skip b"\x1bf" => "skip spaces or lines" [DIRECTION, Byte("the count", 0, 255)]
    AcrossTo b"\x1b$" => "move across to" [STEP]
    AcrossBy b"\x1b\\" => "move across by" [STEP]
    DownTo b"\x1b(V" => "move down to" [Count(2), Word("the position", 0, 0x7FFF)]
    DownBy b"\x1b(v" => "move down by" [Count(2), STEP]

    Pica b"\x1bP" => "10 characters an inch" []
    Elite b"\x1bM" => "12 characters an inch" []
    Micro b"\x1bg" => "15 characters an inch" []
    Proportional b"\x1bp" => "proportional spacing" [SWITCH]
    Wide b"\x1bW" => "double width" [SWITCH]
    Tall b"\x1bw" => "double height" [SWITCH]
    Bold b"\x1bE" => "bold on" []
    NotBold b"\x1bF" => "bold off" []
    DoubleStrike b"\x1bG" => "double strike on" []
    SingleStrike b"\x1bH" => "double strike off" []
    Italic b"\x1b4" => "italic on" []
    Upright b"\x1b5" => "italic off" []
    Script b"\x1bS" => "superscript or subscript" [Choice("the script", 1)]
    NoScript b"\x1bT" => "end superscript or subscript" []
    Underline b"\x1b-" => "underline" [SWITCH]
    Score b"\x1b(-" => "line under, through or over" [Count(3), Byte("the class", 1, 1), Byte("the place", 1, 3), OneOf("the line", &[0, 1, 2, 5, 6])]
    Master b"\x1b!" => "several styles at once" [Byte("the mode", 0, 255)]
    Quality b"\x1bx" => "draft or letter quality" [Choice("the quality", 1)]
    Typeface b"\x1bk" => "typeface" [TYPEFACE]
    Outline b"\x1bq" => "outline and shadow" [Choice("the style", 3)]
    Gap b"\x1b " => "space between characters" [Byte("the space", 0, 127)]
    Motion b"\x1bc" => "character advance" [Word("the advance", 1, 1080)]
    Scalable b"\x1bX" => "pitch and point size" [Byte("the pitch", 0, 127), Word("the size", 0, 0x7FFF)]

    National b"\x1bR" => "national character set" [OneOf("the country", &[0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 64])]
    Table b"\x1bt" => "character table" [TABLE]
    Assign b"\x1b(t" => "assign a character table" [Count(3), TABLE, Byte("the set", 0, 255), Byte("the variant", 0, 255)]
    UpperCodesPrint b"\x1b6" => "codes 80 to 9F print" []
    UpperCodesControl b"\x1b7" => "codes 80 to 9F are controls" []
    GraphicCodes b"\x1bm" => "graphic characters in 80 to 9F" [OneOf("the switch", &[0, 4])]
    AllCodes b"\x1bI" => "control codes print" [SWITCH]
    SetTopBit b"\x1b>" => "set the top bit" []
    ClearTopBit b"\x1b=" => "clear the top bit" []
    KeepTopBit b"\x1b#" => "leave the top bit" []
    Literal b"\x1b(^" => "print bytes as characters" [Word("the number of characters", 0, 0x7FFF)]
    CopyResident b"\x1b:" => "copy the resident characters" [NUL, TYPEFACE, NUL]
    UseDefined b"\x1b%" => "use defined characters" [SWITCH]
    Define b"\x1b&" => "define characters" [NUL, Byte("the first code", 0, 255), Byte("the last code", 0, 255)]

    Columns b"\x1b*" => "bit image" [MODE, COLUMNS]
    LetteredColumns b"\x1bK" | b"\x1bL" | b"\x1bY" | b"\x1bZ" => "bit image of 8 dots" [COLUMNS]
    NineDots b"\x1b^" => "bit image of 9 dots" [Byte("the density", 0, 1), COLUMNS]
    Reassign b"\x1b?" => "reassign a bit image density" [OneOf("the command", b"KLYZ"), MODE]
    RasterMode b"\x1b(G" => "graphics mode" [Count(1), OneOf("the mode", b"\x011")]
    Raster b"\x1b." => "raster graphics" [
        Byte("the compression", 0, 1),
        OneOf("the height of a dot", RASTER_DOTS),
        OneOf("the width of a dot", RASTER_DOTS),
        Byte("the number of rows", 0, 255),
        Word("the width", 0, 0x7FFF)
    ]

    Colour b"\x1br" => "colour" [Choice("the colour", 6)]
    Feeder b"\x1b\x19" => "sheet feeder" [OneOf("the feeder's command", b"\0\x01\x02\x040124BFR")]
    OneWayLine b"\x1b<" => "one-way printing for this line" []
    OneWay b"\x1bU" => "one-way printing" [SWITCH]
    HalfSpeed b"\x1bs" => "half speed" [SWITCH]
    Typewriter b"\x1bi" => "print each character at once" [SWITCH]
    PaperSensor b"\x1b8" | b"\x1b9" => "paper sensor" []
}
