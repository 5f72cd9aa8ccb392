//! The bytes that start each command, and the fixed fields that follow them (manual, 6.1 and 6.2).

use crate::model::Effect;
use crate::syntax::Field::{self, Digits, Letter};

/// The grammar's terminals.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Key {
    Text,
    Barcode,
    Fill,
    Graphic,
    Logo,
    DotCode,
    Coded,
    DefineLogo,
    DeleteLogo,
    DefineFormat,
    EndFormat,
    DeleteFormat,
    Replay,
    ReplayOften,
    Print,
    Repeat,
    RepeatOften,
    Speed,
    ShortSpeed,
    Heat,
    EraseAll,
    InputBuffer,
    AllocateCache,
    Unit,
    Baseline,
    Topline,
    Turn,
    Font,
    Scalable,
    TabWidth,
    Gaps,
    Magnification,
    Modules,
    CaptionsOn,
    CaptionsOff,
    Continuous,
    Labels,
    FormLength,
    Duplicate,
    CutAt,
    CutterOn,
    CutterOff,
    Inline,
    Define,
    Set,
    Update,
    ClearFields,
    ReadClock,
    SetClock,
    Base,
    Freeze,
    Restore,
    Clear,
    ForwardFeed,
    Reference,
    Time,
    Point,
    EndOfReference,
    Other(Other),
}

/// A command that only ALFA has.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Other {
    pub what: &'static str,
    pub effect: Effect,
    /// Whether its number is a length, which depends on the units in force.
    pub is_measured: bool,
}

const fn other(what: &'static str) -> Key {
    Key::Other(Other { what, effect: Effect::Unseen, is_measured: false })
}

const X: Field = Digits("the x position", 4);
const Y: Field = Digits("the y position", 4);
const POSITION: &[Field] = &[X, Y];
const LOGO: Field = Digits("the logo's number", 1);
const FORMAT: Field = Digits("the format's number", 1);
pub const NAMES: &[u8] = b"0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ";
pub const NAME: Field = Letter("the variable (0 to 9 or A to Z)", NAMES);
pub const BAR_TYPE: Field = Letter("the bar code type (1 to 9, A or B)", b"123456789AB");
pub const REQUEST: Key = other("the status request");
pub const ABORT: Key = other("the end of a repeat run");
const REPORTING: Key = other("the reporting mode");
const FLOW: Key = other("the flow control");
const BUFFERING: Key = other("the buffering");
pub const FONT_CACHE: &str = "the font cache";
const CACHE: Key = other(FONT_CACHE);

/// Where one start begins with another, the longer is meant.
pub const COMMANDS: &[(&[u8], Key, &[Field])] = &[
    (b"\x1bT", Key::Text, POSITION),
    (b"\x1bB", Key::Barcode, &[X, Y]),
    (
        b"\x1bI",
        Key::Fill,
        &[X, Y, Digits("the width", 4), Digits("the height", 4), Letter("the colour (one of BWGNARI)", b"BWGNARI")],
    ),
    (b"\x1bG", Key::Graphic, POSITION),
    (b"\x1bL", Key::Logo, &[X, Y, LOGO]),
    (b"\x1b.", Key::DotCode, POSITION),
    (b"\x1b:", Key::Coded, POSITION),
    (b"\x1bK", Key::DefineLogo, &[LOGO]),
    (b"\x1bX", Key::DeleteLogo, &[LOGO]),
    (b"\x1bD", Key::DefineFormat, &[FORMAT]),
    (b"\x0b", Key::EndFormat, &[]),
    (b"\x1bE", Key::DeleteFormat, &[FORMAT]),
    (b"\x1bJ", Key::Replay, &[FORMAT]),
    (b"\x1bj", Key::ReplayOften, &[FORMAT, Digits("the count", 4)]),
    (b"\x0c", Key::Print, &[]),
    (b"\x1bR", Key::Repeat, &[Digits("the count", 3)]),
    (b"\x1br", Key::RepeatOften, &[Digits("the count", 4)]),
    (b"\x1bm", Key::Speed, &[Digits("the speed", 3)]),
    (b"\x1bS", Key::ShortSpeed, &[Digits("the speed", 2)]),
    (b"\x1bh", Key::Heat, &[Digits("the heat", 3)]),
    (b"\x18", Key::EraseAll, &[]),
    (b"\x1bb", Key::InputBuffer, &[Letter("`S`", b"S"), Digits("the size", 2)]),
    (b"\x1bZ", Key::Unit, &[Letter("the unit (one of M2PDO), B or T", b"M2PDO")]),
    (b"\x1bZB", Key::Baseline, &[]),
    (b"\x1bZT", Key::Topline, &[]),
    (b"\x1bV", Key::Turn, &[Digits("the rotation", 1)]),
    (b"\x1bF", Key::Font, &[Digits("the font", 1), Letter("the country (one of WEMSPCFN)", b"WEMSPCFN")]),
    (
        b"\x1bY",
        Key::Scalable,
        &[
            Digits("the face", 2),
            Digits("the height", 3),
            Digits("the width", 3),
            Digits("the italic flag", 1),
            Digits("the kerning", 1),
        ],
    ),
    (b"\x1bU", Key::TabWidth, &[Digits("the tab width", 3)]),
    (b"\x1bW", Key::Gaps, &[Digits("the line gap", 1), Digits("the character gap", 1)]),
    (b"\x1bM", Key::Magnification, &[Digits("the vertical factor", 2), Digits("the horizontal factor", 2)]),
    (
        b"\x1bN",
        Key::Modules,
        &[BAR_TYPE, Digits("the magnification", 1), Digits("the wide bar", 1), Digits("the narrow bar", 1)],
    ),
    (b"\x02", Key::CaptionsOn, &[]),
    (b"\x03", Key::CaptionsOff, &[]),
    (b"\x12", Key::Continuous, &[]),
    (b"\x14", Key::Labels, &[]),
    (b"\x1bA", Key::FormLength, &[Digits("the form length", 4)]),
    (b"\x1bo", Key::Duplicate, &[Digits("the offset", 4)]),
    (b"\x1bC", Key::CutAt, &[Digits("the cut position", 4)]),
    (b"\x1c", Key::CutterOn, &[]),
    (b"\x1d", Key::CutterOff, &[]),
    (b"\x1bz", Key::Inline, &[Digits("0, 1 or s", 1)]),
    (b"\x1bfd", Key::Define, &[NAME, Digits("the width", 2)]),
    (b"\x1bv", Key::Set, &[NAME]),
    (b"\x1bfu", Key::Update, &[]),
    (b"\x1bfx", Key::ClearFields, &[]),
    (b"\x1bft", Key::ReadClock, &[]),
    (
        b"\x1bfs",
        Key::SetClock,
        &[
            Digits("the day", 2),
            Digits("the month", 2),
            Digits("the year", 2),
            Digits("the hour", 2),
            Digits("the minute", 2),
            Digits("the second", 2),
        ],
    ),
    (b"\x1bi", Key::Base, &[Digits("0 or 1", 1)]),
    (b"\x0e", Key::Freeze, &[]),
    (b"\x10", Key::Restore, &[]),
    (b"\x19", Key::Clear, &[]),
    (b"\x1bO", Key::ForwardFeed, &[Digits("the start", 4), Digits("the distance", 4)]),
    (
        b"\x1bP",
        Key::Other(Other { what: "the page offset", effect: Effect::Visible, is_measured: true }),
        &[Digits("the offset", 4)],
    ),
    (
        b"\x1bd",
        Key::Other(Other { what: "the distance to the cutter", effect: Effect::Unseen, is_measured: true }),
        &[Digits("the distance", 4)],
    ),
    (b"\x1ba", ABORT, &[]),
    (b"\x1bca", Key::AllocateCache, &[Digits("the size", 4)]),
    (b"\x1bc", CACHE, &[Letter("the cache command (one of adefrn)", b"defrn")]),
    (b"\x1be", REQUEST, &[Letter("the report (one of ceflrtv)", b"ceflrtv")]),
    (b"\x1bfl", REQUEST, &[]),
    (b"\x05", REQUEST, &[]),
    (b"\x16", REQUEST, &[]),
    (b"\x17", REQUEST, &[]),
    (b"\x1bk", other("the sensor control"), &[Digits("the flags", 1)]),
    (b"\x1bs", REPORTING, &[]),
    (b"\x1bt", REPORTING, &[]),
    (b"\x1bzs", REPORTING, &[]),
    (b"\x1bx", FLOW, &[]),
    (b"\x1by", FLOW, &[]),
    (b"\x1e", BUFFERING, &[]),
    (b"\x1f", BUFFERING, &[]),
];

/// The commands between SUB and EOT, with the ordinary command that does the same.
pub const INLINE: &[(u8, &[u8])] =
    &[(b'e', b"\x05"), (b's', b"\x05"), (b'a', b"\x1ba"), (b'h', b"\x1bh"), (b'm', b"\x1bm"), (b'x', b"\x19")];
