//! The bar code types, and how each spells its data.

use std::ops::RangeInclusive;

use super::units::Head;
use super::{LONGEST_DATA, code128, fonts, price};
use crate::diagnostic;
use crate::model::{Align, Caption, Wording};
use crate::symbology::marks::FNC1;
use crate::symbology::{self, Code, Symbology};

#[derive(Clone, PartialEq)]
pub struct BarType {
    /// The capital adds the readable line, and the small letter leaves it out.
    pub letter: u8,
    pub symbology: Symbology,
    check: bool,
    /// What zeros in the record stand for: hundredths of an inch, then dots at 203 and at 300 dpi.
    pub height: u32,
    pub wide: [u32; 2],
    pub narrow: [u32; 2],
}

const fn row(letter: u8, symbology: Symbology, check: bool, height: u32, wide: [u32; 2], narrow: [u32; 2]) -> BarType {
    BarType { letter, symbology, check, height, wide, narrow }
}

#[rustfmt::skip]
pub static TYPES: [BarType; 21] = [
    //                            check  height wide    narrow
    row(b'A', Symbology::Code39,  false, 40,    [6, 9], [2, 4]),
    row(b'B', Symbology::UpcA,    false, 80,    [3, 4], [3, 4]),
    row(b'C', Symbology::UpcE,    false, 80,    [3, 4], [3, 4]),
    row(b'D', Symbology::Itf,     false, 40,    [6, 9], [2, 4]),
    row(b'E', Symbology::Code128, false, 40,    [2, 4], [2, 4]),
    row(b'F', Symbology::Ean13,   false, 80,    [3, 4], [3, 4]),
    row(b'G', Symbology::Ean8,    false, 80,    [3, 4], [3, 4]),
    row(b'H', Symbology::Code39,  true,  40,    [6, 9], [2, 4]),
    row(b'I', Symbology::Codabar, false, 40,    [6, 9], [3, 4]),
    row(b'J', Symbology::Itf,     true,  40,    [5, 9], [2, 4]),
    row(b'K', Symbology::Msi,     false, 40,    [6, 9], [3, 4]),
    row(b'L', Symbology::Itf,     true,  130,   [5, 9], [2, 4]),
    row(b'M', Symbology::AddOn2,  false, 90,    [3, 4], [3, 4]),
    row(b'N', Symbology::AddOn5,  false, 80,    [3, 4], [3, 4]),
    row(b'O', Symbology::Code93,  false, 40,    [3, 4], [3, 4]),
    row(b'P', Symbology::Postnet, false, 8,     [4, 6], [4, 6]),
    // DPL's own.
    row(b'Q', Symbology::Code128, true,  140,   [2, 4], [2, 4]),
    row(b'R', Symbology::Code128, false, 140,   [2, 4], [2, 4]),
    row(b'S', Symbology::Code128, false, 140,   [2, 3], [2, 3]),
    row(b'T', Symbology::Telepen, false, 80,    [3, 3], [1, 1]),
    row(b'V', Symbology::Fim,     false, 50,    [6, 9], [6, 9]),
];

/// The GS1-128 types, and how many digits each takes.
const GS1: [(u8, RangeInclusive<usize>); 3] = [(b'Q', 19..=19), (b'R', 18..=18), (b'S', 34..=LONGEST_DATA)];
const CAPTION_ABOVE: &[u8] = b"MNQR";

/// The type that adds bearer bars, to data of this many digits.
const WITH_BEARERS: u8 = b'L';
const BEARER_DIGITS: usize = 13;
const LONGEST_PLESSEY: usize = 14;
const CAPTION_GAP: [u32; 2] = [2, 3];
/// The gap between POSTNET's bars, in tenths of a bar. With it there are about 22 bars to the inch.
pub const POSTNET_GAP_TENTHS: u32 = 13;

/// Why the printer may not print the data as it was meant.
pub type Doubt = (diagnostic::Code, &'static str);

/// A record's data in the model's terms.
pub struct Bars {
    pub code: Code,
    pub data: String,
    pub bearers: bool,
    pub doubt: Option<Doubt>,
}

impl BarType {
    pub fn find(letter: u8) -> Option<&'static BarType> {
        TYPES.iter().find(|kind| kind.letter == letter.to_ascii_uppercase())
    }

    pub fn printing(code: &Code, bearers: bool) -> Option<&'static BarType> {
        // Plessey asks for its check digit in the data.
        let check = code.check && code.symbology.has_optional_check() && code.symbology != Symbology::Msi;
        let is_match = |kind: &&BarType| kind.symbology == code.symbology && kind.check == check;
        TYPES.iter().filter(is_match).find(|kind| bearers == (kind.letter == WITH_BEARERS))
    }

    pub fn is_in_cdl(&self) -> bool {
        self.letter <= b'P'
    }

    pub fn has_caption_above(&self) -> bool {
        CAPTION_ABOVE.contains(&self.letter)
    }

    /// Whether its data has Code 128's subset letter and `&` pairs.
    pub fn has_specials(&self) -> bool {
        self.letter == b'E'
    }

    pub fn takes_text(&self) -> bool {
        self.has_specials() || matches!(self.symbology, Symbology::Code39 | Symbology::Code93 | Symbology::Telepen)
    }

    pub fn code(&self) -> Code {
        Code { check: self.check, ..Code::new(self.symbology) }
    }

    pub fn read(&self, spelt: &str) -> Bars {
        let mut code = self.code();
        let (data, doubt) = match self.symbology {
            Symbology::Code128 if self.has_specials() => read_code128(spelt),
            Symbology::Code128 => read_gs1(self.letter, spelt),
            Symbology::Ean13 | Symbology::UpcA if spelt.contains('V') => {
                (price::with_check(spelt).unwrap_or_else(|| spelt.to_owned()), None)
            }
            Symbology::Code39 => read_code39(spelt),
            Symbology::Ean13 | Symbology::Ean8 | Symbology::UpcA | Symbology::UpcE => read_retail(&code, spelt),
            Symbology::Postnet if matches!(spelt.len(), 6 | 10 | 12) => {
                let message = "the printer adds POSTNET's check digit itself; this last digit is taken to stand for it";
                (spelt.to_owned(), Some((diagnostic::Code::Assumed, message)))
            }
            Symbology::Msi => {
                code.check = spelt.ends_with('+');
                (spelt.strip_suffix('+').unwrap_or(spelt).to_owned(), None)
            }
            _ => (spelt.to_owned(), None),
        };
        let beyond_manual = || {
            let message = "the manual does not allow this data in this bar code, so the printer may skip it";
            let is_beyond = !is_allowed(self.symbology, spelt) && symbology::encode(&code, &data).is_ok();
            is_beyond.then_some((diagnostic::Code::PrinterLimit, message))
        };
        let doubt = doubt.or_else(beyond_manual);
        Bars { code, bearers: self.letter == WITH_BEARERS && takes_bearers(&code, &data), data, doubt }
    }
}

pub fn takes_bearers(code: &Code, data: &str) -> bool {
    code.symbology == Symbology::Itf && code.check && data.len() == BEARER_DIGITS
}

/// The readable line, at a dot size of `across` by `down`.
pub fn caption(above: bool, head: Head, across: u32, down: u32) -> Caption {
    Caption {
        align: Align::Middle,
        wording: Wording::Scanned,
        font: fonts::CAPTION.at(head, across, down),
        gap: head.dot.height * head.dots(CAPTION_GAP) * down,
        above,
    }
}

/// The limits that the manual sets beyond those of the symbology itself.
fn is_allowed(symbology: Symbology, spelt: &str) -> bool {
    match symbology {
        Symbology::Code128 => spelt.bytes().all(|code| matches!(code, 32..=126)),
        Symbology::Code93 => spelt.bytes().all(|code| matches!(code, 35..=38 | 42..=58 | 65..=90 | 97..=122)),
        Symbology::Codabar => spelt.len() >= 3,
        Symbology::Msi => spelt.trim_end_matches('+').len() <= LONGEST_PLESSEY,
        Symbology::UpcE => spelt.len() <= 7,
        _ => true,
    }
}

fn read_code128(spelt: &str) -> (String, Option<Doubt>) {
    let (data, is_sound) = code128::read(spelt);
    let message = "subset C of Code 128 takes only pairs of digits; the printer is taken to go on in subset B";
    (data, (!is_sound).then_some((diagnostic::Code::Assumed, message)))
}

fn read_gs1(letter: u8, spelt: &str) -> (String, Option<Doubt>) {
    let is_sound = spelt.bytes().all(|byte| byte.is_ascii_digit())
        && GS1.iter().any(|(own, lengths)| *own == letter && lengths.contains(&spelt.len()));
    let message = "types Q, R and S take 19, 18 and at least 34 digits, so the printer may skip this bar code";
    (format!("{FNC1}{spelt}"), (!is_sound).then_some((diagnostic::Code::PrinterLimit, message)))
}

fn read_code39(spelt: &str) -> (String, Option<Doubt>) {
    let message = "the printer adds Code 39's start and stop itself; these asterisks are taken to stand for them";
    match spelt.strip_prefix('*').and_then(|rest| rest.strip_suffix('*')) {
        Some(data) => (data.to_owned(), Some((diagnostic::Code::Assumed, message))),
        None => (spelt.to_owned(), None),
    }
}

/// EAN and UPC data without its check digit, or the zeros that a wrong one turns it into.
fn read_retail(code: &Code, spelt: &str) -> (String, Option<Doubt>) {
    let length = code.symbology.payload_digits().unwrap_or_default();
    let checked = spelt.split_at_checked(length).and_then(|(payload, given)| {
        let given = given.parse::<char>().ok().filter(char::is_ascii_digit)?;
        Some((payload, given, symbology::encode(code, payload).ok()?.scanned.pop()?))
    });
    match checked {
        Some((payload, given, expected)) if given == expected => (payload.to_owned(), None),
        Some((_, _, expected)) => {
            let number_system = usize::from(code.symbology == Symbology::UpcE);
            let message = "the check digit is wrong, so the printer prints zeros and the digit that it expected";
            let zeros = "0".repeat(number_system + length);
            (format!("{zeros}{expected}"), Some((diagnostic::Code::WrongCheckDigit, message)))
        }
        None => (spelt.to_owned(), None),
    }
}

/// The record's data that makes the printer draw the same bars, if there is any.
pub fn spell(code: &Code, data: &str) -> Option<String> {
    match code.symbology {
        Symbology::Code128 => spell_as_marked(code, &symbology::code128_plan(data).ok()?),
        _ => spell_as_marked(code, data),
    }
}

/// Adds no Code 128 subset to those that are marked, since a switch would cut a counter in two.
pub fn spell_as_marked(code: &Code, data: &str) -> Option<String> {
    BarType::printing(code, false)?;
    let spelt = match code.symbology {
        Symbology::Code128 => code128::spell(data)?,
        Symbology::Codabar if code.check => return None,
        Symbology::Codabar => symbology::with_check(code, data).ok()?,
        Symbology::Msi if code.has_two_checks() => return None,
        Symbology::Msi if code.check => format!("{data}+"),
        Symbology::Ean13 | Symbology::Ean8 | Symbology::UpcA => payload(code, data).or_else(|| spoilt(code, data))?,
        Symbology::UpcE => match payload(code, data) {
            Some(digits) => digits.strip_prefix('0')?.to_owned(),
            None => spoilt(code, data)?,
        },
        Symbology::Postnet => payload(code, data)?,
        _ => data.to_owned(),
    };
    let is_plain = spelt.bytes().all(|code| matches!(code, 32..=126));
    (is_plain && is_allowed(code.symbology, &spelt) && spelt.len() <= LONGEST_DATA).then_some(spelt)
}

/// The digits without the check digit that the printer adds.
fn payload(code: &Code, data: &str) -> Option<String> {
    let mut digits = symbology::encode(code, data).ok().filter(|symbol| symbol.wrong_check.is_none())?.scanned;
    digits.pop();
    Some(digits)
}

/// The only wrong check digit that the printer draws is one after zeros, and it takes another to ask for it.
fn spoilt(code: &Code, data: &str) -> Option<String> {
    let length = code.symbology.payload_digits()? + 1;
    let follows_zeros = data.trim_start_matches('0').len() == 1;
    let mut candidates = (0..1000).take_while(|_| follows_zeros).map(|number| format!("{number:0length$}"));
    candidates.find(|spelt| read_retail(code, spelt).0 == data)
}
