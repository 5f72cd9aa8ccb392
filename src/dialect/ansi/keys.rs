//! The bytes that name each command.

/// The grammar's terminals.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Key {
    /// A parameter that is left out.
    Omitted,
    /// What ends a list of parameters.
    End,
    Backspace,
    Tab,
    LineFeed,
    VerticalTab,
    FormFeed,
    Return,
    ShiftOut,
    ShiftIn,
    Index,
    NextLine,
    TabHere,
    VerticalTabHere,
    Subscript,
    Superscript,
    ReverseIndex,
    StartGraphics,
    Terminator,
    Reset,
    Strap,
    Column,
    Right,
    Left,
    Row,
    Forward,
    Back,
    Position,
    Form,
    Margins,
    Tabs,
    VerticalTabs,
    ClearTabs,
    Renditions,
    Spacing,
    National,
    Special,
    Oversized,
    Size,
    Bars,
    Density,
    SetMode,
    ResetMode,
    SetPrivate,
    ResetPrivate,
    PaperPath,
    Shear,
}

pub fn control(byte: u8) -> Option<Key> {
    Some(match byte {
        0x08 => Key::Backspace,
        0x09 => Key::Tab,
        0x0A => Key::LineFeed,
        0x0B => Key::VerticalTab,
        0x0C => Key::FormFeed,
        0x0D => Key::Return,
        0x0E => Key::ShiftOut,
        0x0F => Key::ShiftIn,
        _ => return None,
    })
}

/// The byte after ESC. An 8-bit control code is 40 hex above it.
pub const ESCAPES: &[(u8, Key)] = &[
    (b'D', Key::Index),
    (b'E', Key::NextLine),
    (b'H', Key::TabHere),
    (b'J', Key::VerticalTabHere),
    (b'K', Key::Subscript),
    (b'L', Key::Superscript),
    (b'M', Key::ReverseIndex),
    (b'P', Key::StartGraphics),
    (b'\\', Key::Terminator),
    (b']', Key::Strap),
    (b'c', Key::Reset),
];

#[derive(Clone, Copy)]
pub enum Takes {
    UpTo(usize),
    List,
}

type Function = (Option<u8>, &'static [u8], Key, Takes);

/// Control sequences, by their private mark and their last bytes.
pub const FUNCTIONS: &[Function] = &[
    (None, b"`", Key::Column, Takes::UpTo(1)),
    (None, b"a", Key::Right, Takes::UpTo(1)),
    (None, b"j", Key::Left, Takes::UpTo(1)),
    (None, b"d", Key::Row, Takes::UpTo(1)),
    (None, b"e", Key::Forward, Takes::UpTo(1)),
    (None, b"k", Key::Back, Takes::UpTo(1)),
    (None, b"f", Key::Position, Takes::UpTo(2)),
    (None, b"r", Key::Form, Takes::UpTo(5)),
    (None, b"s", Key::Margins, Takes::UpTo(2)),
    (None, b"u", Key::Tabs, Takes::List),
    (None, b"v", Key::VerticalTabs, Takes::List),
    (None, b"g", Key::ClearTabs, Takes::List),
    (None, b"m", Key::Renditions, Takes::List),
    (None, b" G", Key::Spacing, Takes::UpTo(2)),
    (None, b"x", Key::National, Takes::UpTo(1)),
    (None, b"t", Key::Special, Takes::UpTo(1)),
    (None, b"|", Key::Oversized, Takes::UpTo(1)),
    (None, b" B", Key::Size, Takes::UpTo(2)),
    (None, b"}", Key::Bars, Takes::UpTo(13)),
    (None, b"q", Key::Density, Takes::UpTo(1)),
    (None, b"h", Key::SetMode, Takes::List),
    (None, b"l", Key::ResetMode, Takes::List),
    (Some(b'>'), b"h", Key::SetPrivate, Takes::List),
    (Some(b'>'), b"l", Key::ResetPrivate, Takes::List),
    (None, b"p", Key::PaperPath, Takes::UpTo(1)),
    (None, b" {", Key::Shear, Takes::UpTo(2)),
];

/// What other Genicom printers have and the 7265 lacks: escapes, then control sequences.
pub const LACKING_ESCAPES: &[(u8, &str)] = &[(b'Q', "the self test"), (b'k', "the test character")];
pub const LACKING_FUNCTIONS: &[(&[u8], &str)] = &[(b"{", "one-way printing"), (b" |", "the saving of a set-up")];
