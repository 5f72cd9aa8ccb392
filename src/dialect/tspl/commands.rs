//! The commands that labelconv obeys, with their parameters in words.

use super::others::{OTHERS, Other};
use crate::diagnostic::Thing;
use crate::dialect::Term;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Key<'a> {
    Size,
    Direction,
    Reference,
    Shift,
    Codepage,
    Speed,
    Density,
    Cut,
    Formfeed,
    Cls,
    Print,
    Text,
    Block,
    Barcode,
    Qrcode,
    Dmatrix,
    Pdf417,
    Aztec,
    Maxicode,
    Rss,
    Bar,
    Erase,
    Reverse,
    Box,
    Circle,
    Ellipse,
    Diagonal,
    Bitmap,
    Putbmp,
    Download,
    Eop,
    Kill,
    Run,
    Rem,
    Counter,
    Cutter,
    Comma,
    Plus,
    Minus,
    Times,
    Over,
    Open,
    Close,
    Equals,
    Millimetres,
    Dots,
    /// The option `U`, which has three numbers.
    Readable,
    Name(&'a [u8]),
    Other(&'static Other),
}

pub struct Syntax {
    pub name: &'static str,
    pub key: Key<'static>,
    words: &'static str,
    /// The parameters that come first, in their order.
    pub required: &'static [&'static str],
    pub optional: &'static [&'static str],
    /// The options that are named by a letter.
    pub flags: &'static [(u8, &'static str)],
    /// What follows all of those, or nothing.
    pub last: &'static str,
}

const fn command(
    name: &'static str,
    key: Key<'static>,
    words: &'static str,
    required: &'static [&'static str],
) -> Syntax {
    Syntax { name, key, words, required, optional: &[], flags: &[], last: "" }
}

impl Syntax {
    const fn optional(self, optional: &'static [&'static str]) -> Syntax {
        Syntax { optional, ..self }
    }

    const fn flags(self, flags: &'static [(u8, &'static str)]) -> Syntax {
        Syntax { flags, ..self }
    }

    const fn then(self, last: &'static str) -> Syntax {
        Syntax { last, ..self }
    }
}

const X: &str = "the x position";
const Y: &str = "the y position";
const WIDTH: &str = "the width";
const HEIGHT: &str = "the height";
const END_X: &str = "the x position of the end";
const END_Y: &str = "the y position of the end";
const WALL: &str = "the thickness";
const TURN: &str = "the rotation";
const ALIGN: &str = "the alignment";
const FONT: &str = Thing::Font.field();
const ACROSS: &str = "the scale across";
const DOWN: &str = "the scale down";
const CELL: &str = "the cell size";
const TYPE: &str = "the bar code type";
const TEXT: &str = "the text";
const DATA: &str = "the data";
const LENGTH: &str = "the length of the data";
const FILE: &str = "the file's name";

/// The syntax of a line that starts with a name.
pub const ASSIGNMENT: Syntax = command("", Key::Equals, "", &["the value"]);

#[rustfmt::skip]
pub static COMMANDS: &[Syntax] = &[
    command("SIZE", Key::Size, "label size", &[WIDTH]).optional(&["the length"]),
    command("DIRECTION", Key::Direction, "print direction", &["the direction"]).optional(&["the mirroring"]),
    command("REFERENCE", Key::Reference, "origin", &[X, Y]),
    command("SHIFT", Key::Shift, "shift the label", &["the shift"]).optional(&["the shift down"]),
    command("CODEPAGE", Key::Codepage, "code page", &["the code page"]),
    command("SPEED", Key::Speed, "print speed", &["the inches a second"]),
    command("DENSITY", Key::Density, "darkness", &["the darkness"]),
    command("SET CUTTER", Key::Cutter, "cut interval", &["the labels between cuts"]),
    command("SET COUNTER", Key::Counter, "counter", &["the step"]),
    command("CUT", Key::Cut, "cut now", &[]),
    command("FORMFEED", Key::Formfeed, "feed one label", &[]),
    command("CLS", Key::Cls, "clear the label", &[]),
    command("PRINT", Key::Print, "print", &["the number of sets"]).optional(&["the copies of each set"]),
    command("TEXT", Key::Text, "text", &[X, Y, FONT, TURN, ACROSS, DOWN])
        .optional(&[ALIGN]).flags(&[(b'B', "the boldness")]).then(TEXT),
    command("BLOCK", Key::Block, "block of text", &[X, Y, WIDTH, HEIGHT, FONT, TURN, ACROSS, DOWN])
        .optional(&["the line gap", ALIGN, "the shrinking to fit"]).then(TEXT),
    command("BARCODE", Key::Barcode, "bar code", &[X, Y, TYPE, HEIGHT, "the caption", TURN, "the narrow bar", "the wide bar"])
        .optional(&[ALIGN]).then(DATA),
    command("QRCODE", Key::Qrcode, "QR code", &[X, Y, "the error correction", CELL, "the data mode", TURN])
        .flags(&[(b'J', "the anchor"), (b'M', "the model"), (b'S', "the mask"), (b'X', "the largest size")]).then(DATA),
    command("DMATRIX", Key::Dmatrix, "Data Matrix", &[X, Y, WIDTH, HEIGHT]).optional(&["the rows", "the columns"])
        .flags(&[(b'C', "the escape character"), (b'X', CELL), (b'R', TURN), (b'A', "the shape")]).then(DATA),
    command("PDF417", Key::Pdf417, "PDF417", &[X, Y, WIDTH, HEIGHT, TURN])
        .optional(&["the caption's y position", "the characters in a line of the caption"])
        .flags(&[
            (b'P', "the compaction"), (b'E', "the error correction"), (b'M', "the centring"),
            (b'U', "the caption's x position"), (b'W', "the module"), (b'H', "the row height"), (b'R', "the most rows"),
            (b'C', "the most columns"), (b'T', "the truncation"), (b'L', LENGTH),
        ])
        .then(DATA),
    command("AZTEC", Key::Aztec, "Aztec Code", &[X, Y, TURN])
        .optional(&[CELL, "the error control", "the escapes", "the menu flag", "the most symbols", "the reversal", LENGTH])
        .then(DATA),
    command("MAXICODE", Key::Maxicode, "MaxiCode", &[X, Y, "the mode"])
        .optional(&["the class of service", "the country", "the postcode", "the postcode's extension"])
        .flags(&[(b'L', LENGTH)]).then(DATA),
    command("RSS", Key::Rss, "GS1 DataBar", &[X, Y, TYPE, TURN, "the module", "the separator's height"])
        .optional(&["the segments in a row"]).then(DATA),
    command("BAR", Key::Bar, "bar", &[X, Y, WIDTH, HEIGHT]),
    command("ERASE", Key::Erase, "erase an area", &[X, Y, WIDTH, HEIGHT]),
    command("REVERSE", Key::Reverse, "reverse an area", &[X, Y, WIDTH, HEIGHT]),
    command("BOX", Key::Box, "box", &[X, Y, END_X, END_Y, WALL]).optional(&["the corner radius"]),
    command("CIRCLE", Key::Circle, "circle", &[X, Y, "the diameter", WALL]),
    command("ELLIPSE", Key::Ellipse, "ellipse", &[X, Y, WIDTH, HEIGHT, WALL]),
    command("DIAGONAL", Key::Diagonal, "diagonal line", &[X, Y, END_X, END_Y, WALL]),
    command("BITMAP", Key::Bitmap, "bitmap", &[X, Y, "the bytes in a row", "the rows", "the paint mode"]).then("the dots"),
    command("PUTBMP", Key::Putbmp, "place a BMP file", &[X, Y, Thing::Logo.field()])
        .optional(&["the bits in a dot", "the contrast"]),
    command("PUTPCX", Key::Putbmp, "place a PCX file", &[X, Y, Thing::Logo.field()]),
    command("DOWNLOAD", Key::Download, "store a file or a program", &[FILE]).optional(&[LENGTH, "the file"]),
    command("EOP", Key::Eop, "end the program", &[]),
    command("KILL", Key::Kill, "delete files", &[FILE]),
    command("RUN", Key::Run, "run a program", &[Thing::Format.field()]),
    command("REM", Key::Rem, "comment", &["the comment"]),
];

pub fn glossary() -> Vec<Term> {
    let obeyed = COMMANDS.iter().map(|command| (command.name, command.words));
    let all = obeyed.chain(OTHERS.iter().map(|other| (other.name, other.what)));
    all.map(|(name, words)| Term { is_caseless: true, ..Term::new(name, words) }).collect()
}
