//! The linear bar codes: their letters, their delimiters and their captions.

use super::fonts::{Lettering, SMALLEST, Typeface};
use crate::model::{Align, Caption, Length, Size, Wording};
use crate::symbology::{self, Code, Symbology};

/// The letter of Softstrip, whose symbol is not published.
pub const SOFTSTRIP: u8 = b's';

#[derive(Clone, Copy)]
pub enum Delimiters {
    /// One of these bytes at each end, and their name in words.
    Pair(&'static str, &'static [u8]),
    /// `J`, `K` and `L`.
    Guards,
}

pub const CARETS: Delimiters = Delimiters::Pair("`^`", b"^");

pub struct Linear {
    pub letter: u8,
    pub symbology: Symbology,
    pub delimiters: Delimiters,
    /// Whether `X` makes its wide bars three times the narrow ones, rather than twice.
    pub has_ratio: bool,
}

const fn row(letter: u8, symbology: Symbology, delimiters: Delimiters, has_ratio: bool) -> Linear {
    Linear { letter, symbology, delimiters, has_ratio }
}

pub const KINDS: [Linear; 7] = [
    row(b'N', Symbology::Code39, Delimiters::Pair("`*`", b"*"), true),
    row(b'F', Symbology::Itf, Delimiters::Pair("`:`", b":"), true),
    row(b'O', Symbology::Code128, CARETS, false),
    row(b'C', Symbology::Codabar, Delimiters::Pair("a letter from A to D", b"ABCDabcd"), false),
    row(b'U', Symbology::UpcA, Delimiters::Guards, false),
    row(b'U', Symbology::Ean8, Delimiters::Guards, false),
    row(b'E', Symbology::Ean13, Delimiters::Guards, false),
];

pub fn by_letter(letter: u8) -> Option<&'static Linear> {
    KINDS.iter().find(|kind| kind.letter == letter.to_ascii_uppercase())
}

/// The kind of a symbol and its data between its delimiters, if the printer makes the same scan of them.
pub fn spell(code: &Code, data: &str) -> Option<(&'static Linear, String)> {
    let kind = KINDS.iter().find(|kind| kind.symbology == code.symbology)?;
    // The printer would correct a wrong check digit.
    let scanned = symbology::encode(code, data).ok().filter(|symbol| symbol.wrong_check.is_none())?.scanned;
    let spelt = match kind.delimiters {
        _ if kind.symbology == Symbology::Codabar => scanned,
        Delimiters::Pair(_, delimiters) => {
            let delimiter = char::from(*delimiters.first()?);
            let is_plain = |character| matches!(character, ' '..='~') && character != '<' && character != delimiter;
            data.chars().all(is_plain).then(|| format!("{delimiter}{scanned}{delimiter}"))?
        }
        Delimiters::Guards => {
            let (first, halves) = scanned.split_at_checked(scanned.len() % 2)?;
            let (left, right) = halves.split_at_checked(halves.len() / 2)?;
            format!("{first}J{left}K{right}L")
        }
    };
    Some((kind, spelt))
}

/// Font 1, magnified as the bars are.
pub fn caption(module: Length, dot: Size) -> Caption {
    let times = u32::try_from(module.in_units(dot.width)).unwrap_or(1).max(1);
    let font = Lettering { across: times, down: times, ..Lettering::new(Typeface::Fixed(SMALLEST)) }.font(dot);
    Caption { font, gap: dot.height * 2, above: false, align: Align::Middle, wording: Wording::Scanned }
}
