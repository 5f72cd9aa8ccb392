//! The commands of MTPL, by the bytes that name them.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[rustfmt::skip]
pub enum Key {
    Backspace, Tab, LineFeed, VerticalTab, FormFeed, CarriageReturn, Index, NextLine, ReverseIndex, PartialDown,
    PartialUp, CancelLine, Column, Right, Left, Line, Down, Up, To, Microspace,
    FormLength, SetModes, ResetModes, SizeUnit, TopAndBottom, LeftAndRight, LineHome, LineLimit, LinesPerInch,
    LineSpacing, TabHere, VerticalTabHere, Tabs, VerticalTabs, ClearTabs,
    Increments, Density, StandardPitch, Spacing, AddedSpacing, ReducedSpacing, MotionIndex, Quality, Typeface,
    Emphasize, Relax, Renditions, FontHeight, Magnification, Font,
    Designate(u8), Lower(u8), Upper(u8), Single(u8),
    Transparent, Graphics, Setting, SetPrivate, ResetPrivate, Interpreter, LoadMenu, Reset, PaperPath, Eject,
    Header, Feature(u8), Semicolon, Barcode, Postnet, LargeHeader, LargeText, Secured, LargeSet,
    Other(&'static Other),
    /// A parameter that is left out, and the end of a command that has parameters.
    Omitted, End,
}

/// A command that leaves no mark.
#[derive(Debug, PartialEq, Eq)]
pub struct Other {
    pub what: &'static str,
    /// A control byte, or the end of a control sequence.
    pub spelling: &'static str,
}

macro_rules! other {
    ($spelling:literal, $what:literal) => {
        Key::Other(&Other { what: $what, spelling: $spelling })
    };
}

pub const CONTROLS: &[(u8, Key)] = &[
    (0x05, other!("\x05", "the status request")),
    (0x07, other!("\x07", "the beep")),
    (0x08, Key::Backspace),
    (0x09, Key::Tab),
    (0x0A, Key::LineFeed),
    (0x0B, Key::VerticalTab),
    (0x0C, Key::FormFeed),
    (0x0D, Key::CarriageReturn),
    (0x0E, Key::Lower(1)),
    (0x0F, Key::Lower(0)),
    (0x18, Key::CancelLine),
    (0x7F, Key::CancelLine),
    (0x84, Key::Index),
    (0x85, Key::NextLine),
    (0x88, Key::TabHere),
    (0x8A, Key::VerticalTabHere),
    (0x8B, Key::PartialDown),
    (0x8C, Key::PartialUp),
    (0x8D, Key::ReverseIndex),
    (0x8E, Key::Single(2)),
    (0x8F, Key::Single(3)),
];

/// The byte after ESC.
pub const ESCAPES: &[(u8, Key)] = &[
    (b'%', Key::Graphics),
    (b'(', Key::Designate(0)),
    (b')', Key::Designate(1)),
    (b'*', Key::Designate(2)),
    (b'+', Key::Designate(3)),
    (b'H', Key::TabHere),
    (b'c', Key::Reset),
    (b'n', Key::Lower(2)),
    (b'o', Key::Lower(3)),
    (b'|', Key::Upper(3)),
    (b'}', Key::Upper(2)),
    (b'~', Key::Upper(1)),
];

/// Control sequences that Genicom's ANSI has too, if not always with this meaning.
pub const COMMON: &[(&[u8], Key)] = &[
    (b"`", Key::Column),
    (b"a", Key::Right),
    (b"j", Key::Left),
    (b"d", Key::Line),
    (b"e", Key::Down),
    (b"k", Key::Up),
    (b"f", Key::To),
    (b"q", Key::Microspace),
    (b"t", Key::FormLength),
    (b"h", Key::SetModes),
    (b"l", Key::ResetModes),
    (b"r", Key::TopAndBottom),
    (b"s", Key::LeftAndRight),
    (b"u", Key::Tabs),
    (b"v", Key::VerticalTabs),
    (b"g", Key::ClearTabs),
    (b"p", Key::MotionIndex),
    (b"m", Key::Renditions),
    (b" G", Key::Increments),
    (b" B", Key::Magnification),
    (b"c", other!("c", "the identity request")),
    (b"n", other!("n", "the status request")),
];

/// Those that only MTPL has.
pub const OWN: &[(&[u8], Key)] = &[
    (b"w", Key::Density),
    (b"y", Key::Typeface),
    (b"z", Key::Setting),
    (b"{", Key::PaperPath),
    (b"J", Key::Eject),
    (b"~", Key::Reset),
    (b" C", Key::FontHeight),
    (b" D", Key::Font),
    (b" I", Key::SizeUnit),
    (b" K", Key::StandardPitch),
    (b" L", Key::LinesPerInch),
    (b" U", Key::LineHome),
    (b" V", Key::LineLimit),
    (b" X", Key::Quality),
    (b" \\", Key::AddedSpacing),
    (b" f", Key::ReducedSpacing),
    (b" g", Key::Spacing),
    (b" h", Key::LineSpacing),
    (b" p", Key::Postnet),
    (b" q", Key::LoadMenu),
    (b" r", Key::Transparent),
    (b"+v", other!("+v", "the paper handling")),
    (b"+w", other!("+w", "the interface's hold time")),
    (b"+y", other!("+y", "the head gap")),
    (b"+z", other!("+z", "the head gap")),
];

/// Those with a mark ahead of their parameters.
pub const PRIVATE: &[(u8, &[u8], Key)] = &[
    (b'=', b"z", Key::Emphasize),
    (b'>', b"z", Key::Relax),
    (b'?', b"h", Key::SetPrivate),
    (b'?', b"l", Key::ResetPrivate),
    (b'?', b"~", Key::Interpreter),
];

pub fn of_byte(table: &[(u8, Key)], byte: u8) -> Option<Key> {
    table.iter().find(|row| row.0 == byte).map(|row| row.1)
}

pub fn of_sequence(private: Option<u8>, function: &[u8]) -> Option<Key> {
    match private {
        None => COMMON.iter().chain(OWN).find(|row| row.0 == function).map(|row| row.1),
        Some(mark) => PRIVATE.iter().find(|row| (row.0, row.1) == (mark, function)).map(|row| row.2),
    }
}
