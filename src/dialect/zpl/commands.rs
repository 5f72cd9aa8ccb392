//! The commands that labelconv obeys, and the parameters into which each is cut.

use std::sync::LazyLock;

use foldhash::HashMap;

use super::others::{OTHERS, Other};
use crate::diagnostic::Thing::{self, Font, Format, Logo};

/// One parameter, with its name in words.
#[derive(Clone, Copy, Debug)]
pub enum Parameter {
    /// A number that may have decimals.
    Measure(&'static str),
    /// A whole number between two bounds.
    Count(&'static str, i64, i64),
    /// One of these letters, in either case.
    Choice(&'static str, &'static str),
    /// Any one character.
    Character(&'static str),
    /// The byte that follows at once, whatever it is.
    Attached(&'static str),
    /// Everything up to the next delimiter.
    Word(&'static str),
    /// As `Word`, for the name of something that is stored.
    File(Thing),
    /// Everything up to the next command.
    Rest,
    /// As `Rest`, or counted bytes if the format before it is a binary one.
    Payload,
}

use Parameter::{Attached, Character, Choice, Count, File, Measure, Payload, Rest, Word};

impl Parameter {
    pub fn name(self) -> &'static str {
        match self {
            Measure(name) | Count(name, ..) | Choice(name, _) | Character(name) | Attached(name) | Word(name) => name,
            File(thing) => thing.field(),
            Rest | Payload => "",
        }
    }
}

const fn flag(name: &'static str) -> Parameter {
    Choice(name, "YN")
}

const X: Parameter = Measure("the x position");
const Y: Parameter = Measure("the y position");
const WIDTH: Parameter = Measure("the width");
const HEIGHT: Parameter = Measure("the height");
const WALL: Parameter = Measure("the thickness");
const TURN: Parameter = Choice("the orientation", "NRIB");
const JUSTIFY: Parameter = Count("the justification", 0, 2);
const COLOUR: Parameter = Choice("the colour", "BW");
const FONT: Parameter = Choice("the font", "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ");
const CAPTION: Parameter = flag("whether to print the caption");
const ABOVE: Parameter = flag("whether the caption is above");
const CHECK: Parameter = flag("the check digit");
const BYTES: Parameter = Count("the number of bytes", 0, i64::MAX);
const ROW_BYTES: Parameter = Count("the bytes in a row", 0, i64::MAX);
const MOST: i64 = 99_999_999;

const fn offset(name: &'static str) -> Parameter {
    Count(name, -32_000, 32_000)
}

macro_rules! commands {
    ($($key:ident $names:literal $parameters:expr;)*) => {
        /// The grammar's terminals.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum Key {
            $($key,)*
            Other(&'static Other),
            Omitted,
        }

        const COMMANDS: &[(&str, Key, &[Parameter])] = &[$(($names, Key::$key, &$parameters),)*];
    };
}

commands! {
    Xa "^XA" [];
    Xz "^XZ" [];
    Fs "^FS" [];
    Fx "^FX" [Rest];
    Cc "^CC ~CC" [Attached("the prefix")];
    Ct "^CT ~CT" [Attached("the prefix")];
    Cd "^CD ~CD" [Attached("the delimiter")];
    Df "^DF" [File(Format)];
    Xf "^XF" [File(Format)];
    Il "^IL" [File(Logo)];
    Is "^IS" [File(Logo), flag("whether to print")];
    Id "^ID" [Word("the names")];
    Pq "^PQ" [Count("the quantity", 0, MOST), Count("the labels in a group", 0, MOST), Count("the repeats", 0, MOST), flag("whether to go on without a pause")];

    Lh "^LH" [X, Y];
    Ls "^LS" [Measure("the shift")];
    Lt "^LT" [Measure("the label top")];
    Pw "^PW" [WIDTH];
    Ll "^LL" [Measure("the length")];
    Po "^PO" [Choice("the orientation", "NI")];
    Pm "^PM" [flag("whether to mirror")];
    Lr "^LR" [flag("whether to reverse")];
    Mc "^MC" [flag("whether to clear")];
    Mu "^MU" [Choice("the unit", "DIM"), Count("the format's resolution", 150, 600), Count("the printer's resolution", 150, 600)];
    Jm "^JM" [Choice("the density", "AB")];
    Fw "^FW" [TURN, JUSTIFY];
    Cf "^CF" [FONT, HEIGHT, WIDTH];
    Cw "^CW" [FONT, File(Font)];
    Ci "^CI" [Count("the character set", 0, 36), Rest];
    By "^BY" [Measure("the module width"), Measure("the ratio"), HEIGHT];
    So "^SO" [Count("the clock", 2, 3), offset("the months"), offset("the days"), offset("the years"), offset("the hours"), offset("the minutes"), offset("the seconds")];
    Sl "^SL" [Word("the mode"), Count("the language", 1, 18)];
    Pr "^PR" [Word("the speed")];
    Sd "~SD" [Measure("the darkness")];

    Fo "^FO" [X, Y, JUSTIFY];
    Ft "^FT" [X, Y, JUSTIFY];
    A "^A" [Attached("the font"), TURN, HEIGHT, WIDTH, File(Font)];
    Gs "^GS" [TURN, HEIGHT, WIDTH];
    Fd "^FD" [Rest];
    Fv "^FV" [Rest];
    Fh "^FH" [Character("the escape")];
    Fr "^FR" [];
    Fn "^FN" [Count("the field number", 0, 9999)];
    Fc "^FC" [Character("the mark"), Character("the second clock's mark"), Character("the third clock's mark")];
    Sn "^SN" [Word("the start"), Count("the step", -999_999_999_999, 999_999_999_999), flag("whether to print leading zeros")];
    Sf "^SF" [Word("the mask"), Word("the step")];
    Fb "^FB" [WIDTH, Count("the number of lines", 0, 9999), Measure("the line spacing"), Choice("the justification", "LCRJ"), Measure("the indent")];
    Tb "^TB" [TURN, WIDTH, HEIGHT];
    Fp "^FP" [Choice("the direction", "HVR"), Measure("the gap")];
    Gf "^GF" [Choice("the format", "ABC"), BYTES, BYTES, ROW_BYTES, Payload];
    Xg "^XG" [File(Logo), Count("the magnification across", 1, 10), Count("the magnification down", 1, 10)];
    Im "^IM" [File(Logo)];
    Gb "^GB" [WIDTH, HEIGHT, WALL, COLOUR, Count("the rounding", 0, 8)];
    Gc "^GC" [Measure("the diameter"), WALL, COLOUR];
    Ge "^GE" [WIDTH, HEIGHT, WALL, COLOUR];
    Gd "^GD" [WIDTH, HEIGHT, WALL, COLOUR, Choice("the lean", "RL/\\")];

    B1 "^B1" [TURN, CHECK, HEIGHT, CAPTION, ABOVE];
    B2 "^B2" [TURN, HEIGHT, CAPTION, ABOVE, CHECK];
    B3 "^B3" [TURN, CHECK, HEIGHT, CAPTION, ABOVE];
    B5 "^B5" [TURN, HEIGHT, CAPTION, ABOVE];
    B8 "^B8" [TURN, HEIGHT, CAPTION, ABOVE];
    B9 "^B9" [TURN, HEIGHT, CAPTION, ABOVE, CHECK];
    Ba "^BA" [TURN, HEIGHT, CAPTION, ABOVE, CHECK];
    Bc "^BC" [TURN, HEIGHT, CAPTION, ABOVE, CHECK, Choice("the mode", "NUAD")];
    Be "^BE" [TURN, HEIGHT, CAPTION, ABOVE];
    Bi "^BI" [TURN, HEIGHT, CAPTION, ABOVE];
    Bj "^BJ" [TURN, HEIGHT, CAPTION, ABOVE];
    Bk "^BK" [TURN, CHECK, HEIGHT, CAPTION, ABOVE, Choice("the start character", "ABCD"), Choice("the stop character", "ABCD")];
    Bl "^BL" [TURN, HEIGHT, ABOVE];
    Bm "^BM" [TURN, Choice("the check digits", "ABCD"), HEIGHT, CAPTION, ABOVE, CHECK];
    Bp "^BP" [TURN, CHECK, HEIGHT, CAPTION, ABOVE];
    Bs "^BS" [TURN, HEIGHT, CAPTION, ABOVE];
    Bu "^BU" [TURN, HEIGHT, CAPTION, ABOVE, CHECK];
    Bz "^BZ" [TURN, HEIGHT, CAPTION, ABOVE, Count("the postal code type", 0, 3)];
    B0 "^B0 ^BO" [TURN, Count("the magnification", 1, 10), flag("whether the data has ECIs"), Count("the size", 0, 300), flag("whether it is a menu symbol"), Count("the number of symbols", 0, 26)];
    B7 "^B7" [TURN, HEIGHT, Count("the security level", 0, 8), Count("the columns", 0, 30), Count("the rows", 0, 90), flag("whether to truncate")];
    Bd "^BD" [Count("the mode", 2, 6), Count("the symbol's number", 1, 8), Count("the number of symbols", 1, 8)];
    Bq "^BQ" [Character("the orientation"), Count("the model", 1, 2), Count("the magnification", 1, 100)];
    Br "^BR" [TURN, Count("the type", 1, 12), Count("the magnification", 1, 10), Count("the separator", 1, 2), HEIGHT, Count("the segments", 2, 22)];
    Bx "^BX" [TURN, Measure("the module"), Count("the quality", 0, 200), Count("the columns", 0, 144), Count("the rows", 0, 144), Count("the format", 0, 6), Character("the escape"), Count("the aspect", 1, 2)];

    Dg "~DG" [File(Logo), BYTES, ROW_BYTES, Payload];
    Dy "~DY" [Word("the file's name"), Choice("the format", "ABCP"), Word("the extension"), BYTES, ROW_BYTES, Payload];
    Du "~DU ~DT" [File(Font), BYTES, Payload];
}

/// `name` is in capitals, after `^` or `~`.
pub fn find(name: &[u8]) -> Option<(Key, &'static [Parameter])> {
    type Table = HashMap<&'static [u8], (Key, &'static [Parameter])>;
    static TABLE: LazyLock<Table> = LazyLock::new(|| {
        let own = COMMANDS.iter().flat_map(|&(names, key, parameters)| {
            names.split(' ').map(move |name| (name.as_bytes(), (key, parameters)))
        });
        let others = OTHERS
            .iter()
            .map(|other| (other.name.as_bytes(), (Key::Other(other), if other.is_bare { &[][..] } else { &[Rest] })));
        others.chain(own).collect()
    });
    TABLE.get(name).copied()
}
