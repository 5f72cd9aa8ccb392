//! Every command: its spelling, its words and the layout of its parameters.

use super::LARGEST;
use crate::diagnostic::Thing;
use crate::dialect::Term;
use crate::model::Effect::{self, Configures, Unseen, Visible};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Key {
    Text,
    Bars,
    Matrix,
    Black,
    White,
    Exclusive,
    Diagonal,
    Box,
    Graphic,
    Logo,
    StoreGraphic,
    DeleteGraphic,
    StoreFont,
    DeleteFont,
    StoreForm,
    EndForm,
    RecallForm,
    DeleteForm,
    Ask,
    Variable,
    Counter,
    Date,
    Time,
    Function,
    Clear,
    Print,
    PrintAutomatically,
    Width,
    Length,
    Reference,
    Direction,
    Charset,
    Speed,
    Density,
    Options,
    Comment,
    Other(&'static Other),
    /// The letter of a 2D code's option.
    Switch(u8),
    Operator(u8),
}

/// One parameter, with its name in words. Commas part them.
#[derive(Clone, Copy)]
pub enum Parameter {
    Number(&'static str, u32, u32),
    Letter(&'static str, &'static [u8]),
    /// Letters and digits.
    Word(&'static str),
    /// A number, or a variable that holds one.
    Count(&'static str),
    Step,
    Name(Thing),
    Prompt,
    /// Strings and live fields, one after another.
    Data(&'static str),
    /// The type, options and data of a 2D code.
    Matrix,
    /// The gap or black mark, and an offset.
    Stock,
    /// A width, a height and the rows.
    Rows,
    /// A size and a file, with no comma ahead of them.
    File,
    Glyphs,
    Rest(&'static str),
    /// The line may end here.
    MayEnd,
}

use Parameter::{Count, Data, Letter, MayEnd, Name, Number, Prompt, Rest, Word};

const X: Parameter = Number("the x position", 0, LARGEST);
const Y: Parameter = Number("the y position", 0, LARGEST);
const FONTS: &[u8] = b"123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz";
const JUSTIFY: Parameter = Letter("the justification (L, R, C or N)", b"LRCN");
/// Zebra's printers stop at 8 and 9, and others that speak EPL at 24.
const LARGEST_MULTIPLIER: u32 = 24;

const TEXT: &[Parameter] = &[
    X,
    Y,
    Number("the rotation", 0, 7),
    Letter("the font", FONTS),
    Number("the horizontal multiplier", 1, LARGEST_MULTIPLIER),
    Number("the vertical multiplier", 1, LARGEST_MULTIPLIER),
    Letter("normal or reverse (N or R)", b"NR"),
    Data("the text"),
];
const BARS: &[Parameter] = &[
    X,
    Y,
    Number("the rotation", 0, 3),
    Word("the bar code type"),
    Number("the narrow bar", 1, 99),
    Number("the wide bar", 0, 99),
    Number("the height", 1, LARGEST),
    Letter("with or without a caption (B or N)", b"BN"),
    Data("the data"),
];
const LINE: &[Parameter] = &[X, Y, Number("the width", 0, LARGEST), Number("the height", 0, LARGEST)];
const CORNERS: &[Parameter] =
    &[X, Y, Number("the thickness", 0, LARGEST), Number("the end's x", 0, LARGEST), Number("the end's y", 0, LARGEST)];
const QUANTITY: &[Parameter] = &[Count("the number of sets"), MayEnd, Count("the copies of each")];
const VARIABLE: &[Parameter] =
    &[Number("the variable's number", 0, 99), Number("the most characters", 1, 99), JUSTIFY, MayEnd, Prompt];
const COUNTER: &[Parameter] = &[
    MayEnd,
    Number("the counter's number", 0, 9),
    Number("the most digits", 1, 29),
    JUSTIFY,
    Parameter::Step,
    MayEnd,
    Prompt,
];
const CHARSET: &[Parameter] =
    &[Number("the data bits", 7, 8), Word("the code page"), MayEnd, Number("the keyboard's country", 0, 999)];

pub type Command = (&'static str, Key, &'static str, &'static [Parameter]);

const COMMANDS: &[Command] = &[
    ("A", Key::Text, "text", TEXT),
    ("B", Key::Bars, "bar code", BARS),
    ("b", Key::Matrix, "2D code", &[X, Y, Parameter::Matrix]),
    ("LO", Key::Black, "black line", LINE),
    ("LW", Key::White, "white line", LINE),
    ("LE", Key::Exclusive, "inverting line", LINE),
    ("LS", Key::Diagonal, "diagonal line", CORNERS),
    ("X", Key::Box, "box", CORNERS),
    ("GW", Key::Graphic, "direct graphic", &[X, Y, Parameter::Rows]),
    ("GG", Key::Logo, "stored graphic", &[X, Y, Data(Thing::Logo.field())]),
    ("GM", Key::StoreGraphic, "download of a graphic", &[Name(Thing::Logo), Parameter::File]),
    ("GK", Key::DeleteGraphic, "deletion of a graphic", &[Name(Thing::Logo)]),
    ("ES", Key::StoreFont, "download of a font", &[Name(Thing::Font), Parameter::Glyphs]),
    ("EK", Key::DeleteFont, "deletion of a font", &[Name(Thing::Font)]),
    ("FS", Key::StoreForm, "start of a stored form", &[Name(Thing::Format)]),
    ("FE", Key::EndForm, "end of a stored form", &[]),
    ("FR", Key::RecallForm, "recall of a form", &[Name(Thing::Format)]),
    ("FK", Key::DeleteForm, "deletion of a form", &[Name(Thing::Format)]),
    ("?", Key::Ask, "start of the form's values", &[]),
    ("V", Key::Variable, "variable", VARIABLE),
    ("C", Key::Counter, "counter, or alone a cut", COUNTER),
    ("TD", Key::Date, "date layout", &[Rest("the layout")]),
    ("TT", Key::Time, "time layout", &[Rest("the layout")]),
    ("N", Key::Clear, "clearing of the image", &[]),
    ("P", Key::Print, "print command", &[MayEnd, Count("the number of sets"), MayEnd, Count("the copies of each")]),
    ("PA", Key::PrintAutomatically, "automatic print", QUANTITY),
    ("q", Key::Width, "label width", &[Number("the width", 1, LARGEST)]),
    ("Q", Key::Length, "label length", &[Number("the length", 0, LARGEST), MayEnd, Parameter::Stock]),
    ("R", Key::Reference, "reference point", &[X, Y]),
    // Drivers for Argox printers write N for T.
    ("Z", Key::Direction, "print direction", &[Letter("from the top or the bottom (T or B)", b"TBN")]),
    ("I", Key::Charset, "character set", CHARSET),
    ("S", Key::Speed, "speed", &[Number("the speed", 0, 12)]),
    ("D", Key::Density, "density", &[Number("the density", 0, super::DARKEST)]),
    ("O", Key::Options, "hardware options", &[Rest("the options")]),
    (";", Key::Comment, "comment", &[Rest("the comment")]),
];

/// A command that only EPL has.
#[derive(Debug, PartialEq, Eq)]
pub struct Other {
    pub spelling: &'static str,
    pub what: &'static str,
    pub effect: Effect,
}

const fn other(spelling: &'static str, what: &'static str, effect: Effect) -> Other {
    Other { spelling, what, effect }
}

pub const RESET: &str = "^@";

const OTHERS: &[Other] = &[
    other("dump", "the dump mode", Visible),
    other("EI", "the printed list of fonts", Visible),
    other("eR", "the form of error reports", Configures),
    other("f", "the cut position", Unseen),
    other("fB", "the backup position", Unseen),
    other("FI", "the printed list of forms", Visible),
    other("GI", "the printed list of graphics", Visible),
    other("i", "the spacing of Asian characters", Unseen),
    other("JB", "the backup to the top of form", Unseen),
    other("JC", "the backup to the top of form", Unseen),
    other("JF", "the backup to the top of form", Unseen),
    other("M", "the memory allocation", Configures),
    other("o", "the cancelling of software options", Unseen),
    other("oB", "the bar code optimisation", Unseen),
    other("oE", "the line mode fonts", Visible),
    other("oH", "the offset of Macro PDF417 symbols", Visible),
    other("oM", "the first calibration", Configures),
    other("oR", "the substitution of a character", Visible),
    other("oW", "the custom bar widths", Visible),
    other("OEPL1", "the switch to line mode", Visible),
    other("r", "the double buffering", Unseen),
    other("TS", "the setting of the clock", Visible),
    other("U", "the printed configuration", Visible),
    other("UA", "the clearing of the count when stock runs out", Configures),
    other("UB", "the resuming of a run when stock runs out", Configures),
    other("UE", "the request for the list of fonts", Unseen),
    other("UF", "the request for the list of forms", Unseen),
    other("UG", "the request for the list of graphics", Unseen),
    other("UI", "the request for the code page", Unseen),
    other("UM", "the request for the free memory", Unseen),
    other("UN", "the end of error reports", Unseen),
    other("UP", "the printed report of the code page and memory", Visible),
    other("UQ", "the request for the configuration", Unseen),
    other("US", "the start of error reports", Unseen),
    other("UT", "the start of error reports", Unseen),
    other("U%", "the request for the battery's state", Unseen),
    other("U$", "the request for the motor's temperature", Unseen),
    other("W", "the Windows mode", Configures),
    other("xa", "the sensing of the stock", Configures),
    other("Y", "the serial port's setting", Configures),
    other(RESET, "the reset", Unseen),
    other("^default", "the return to factory settings", Configures),
    other("^ee", "the status request", Unseen),
    other("\x1b", "the setting for Argox printers", Unseen),
];

fn all() -> impl Iterator<Item = Command> {
    let parameters: &[Parameter] = &[Rest("the parameters")];
    COMMANDS
        .iter()
        .copied()
        .chain(OTHERS.iter().map(move |other| (other.spelling, Key::Other(other), other.what, parameters)))
}

/// The command with the longest spelling that starts `line`.
pub fn starting(line: &[u8]) -> Option<Command> {
    let starts =
        |command: &Command| command.0.as_bytes().first() == line.first() && line.starts_with(command.0.as_bytes());
    all().filter(starts).max_by_key(|command| command.0.len())
}

pub fn terms() -> Vec<Term> {
    all().map(|(spelling, _, words, _)| Term::new(spelling, words)).collect()
}
