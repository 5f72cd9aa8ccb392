//! The bar code types, and the sizes that a header gives them.

use super::looks;
use crate::form::Look;
use crate::model::{Align, Caption, Length, Wording};
use crate::symbology::Symbology;

/// Every width in the manual's tables is a whole number of these.
pub const BAR_UNIT: Length = Length::INCH.over(240);
pub const HEIGHT_UNIT: Length = Length::INCH.over(6);
pub const TALLEST: u32 = 90;
/// The wide bar of each ratio digit, in tenths of the narrow one.
pub const RATIOS: [u32; 4] = [20, 25, 30, 35];

/// The bits of a header's feature byte, which starts from a space.
pub const WITH_CAPTION: u8 = 2;
pub const COMPRESSED: u8 = 4;

/// The bar, the gap and the height of POSTNET, which takes no header.
pub const POSTNET_BAR: u32 = 5;
pub const POSTNET_GAP: u32 = 6;
pub const POSTNET_HEIGHT: Length = Length::INCH.over(8);

/// How a type's data is laid out between its brackets.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Format {
    /// A start, characters from this set, and a stop. Only the first start and stop have a published pattern.
    Framed {
        starts: &'static str,
        alphabet: &'static str,
        stops: &'static str,
    },
    Codabar,
    /// Groups of so many digits between colons, then perhaps an add-on. The letter says if there is a caption.
    Retail {
        groups: &'static [usize],
        has_caption: bool,
    },
    Code128 {
        is_gs1: bool,
    },
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct BarType {
    pub letter: u8,
    /// For a type whose pattern is not published, its name in JSON and its title.
    pub symbology: Result<Symbology, (&'static str, &'static str)>,
    pub format: Format,
}

const DIGITS: &str = "0123456789";
pub const CODE39: &str = "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ$%+-./";

const fn framed(letter: u8, symbology: Symbology, [starts, alphabet, stops]: [&'static str; 3]) -> BarType {
    BarType { letter, symbology: Ok(symbology), format: Format::Framed { starts, alphabet, stops } }
}

const fn retail(letter: u8, symbology: Symbology, groups: &'static [usize], has_caption: bool) -> BarType {
    BarType { letter, symbology: Ok(symbology), format: Format::Retail { groups, has_caption } }
}

pub const MATRIX: BarType = framed(b'A', Symbology::Matrix25, [":", DIGITS, ":"]);

pub const TYPES: [BarType; 20] = [
    MATRIX,
    framed(b'B', Symbology::Industrial25, [":<>", DIGITS, ";=?"]),
    framed(b'C', Symbology::Itf, [":<", DIGITS, ";="]),
    framed(b'D', Symbology::Code11, [":", "0123456789-", ":"]),
    BarType { letter: b'E', symbology: Err(("bcd-matrix", "BCD matrix code")), ..MATRIX },
    framed(b'F', Symbology::Code39, ["*", CODE39, "*"]),
    BarType { letter: b'G', symbology: Ok(Symbology::Codabar), format: Format::Codabar },
    retail(b'H', Symbology::Ean8, &[4, 4], true),
    retail(b'I', Symbology::Ean8, &[4, 4], false),
    BarType { letter: b'J', ..MATRIX },
    retail(b'K', Symbology::Ean13, &[7, 6], true),
    retail(b'L', Symbology::Ean13, &[7, 6], false),
    framed(b'M', Symbology::Msi, [":", DIGITS, ";"]),
    retail(b'N', Symbology::UpcA, &[6, 6], true),
    retail(b'O', Symbology::UpcA, &[6, 6], false),
    retail(b'P', Symbology::UpcE, &[8], true),
    retail(b'Q', Symbology::UpcE, &[8], false),
    BarType {
        letter: b'R',
        symbology: Err(("delta-distance", "IBM Delta Distance code")),
        format: Format::Framed { starts: "F", alphabet: "0123456789ABCDEF", stops: "D" },
    },
    BarType { letter: b'S', symbology: Ok(Symbology::Code128), format: Format::Code128 { is_gs1: false } },
    BarType { letter: b'T', symbology: Ok(Symbology::Code128), format: Format::Code128 { is_gs1: true } },
];

/// The narrow bar or space of each width digit, in [`BAR_UNIT`]s.
pub fn narrow_widths(is_compressed: bool) -> &'static [u32] {
    if is_compressed { &[3, 5, 7, 9] } else { &[5, 7, 11, 13] }
}

/// The module of an EAN or UPC for each ratio digit, in [`BAR_UNIT`]s.
pub fn retail_widths(is_compressed: bool) -> &'static [u32] {
    if is_compressed { &[4, 3] } else { &[6, 5] }
}

/// A line of ordinary characters under the bars, at the widest pitch that lets so many fit in `room`.
pub fn caption(characters: usize, room: Length) -> Caption {
    let pitches = || looks::narrow_pitches().map(|(_, pitch)| pitch);
    let pitch = pitches().find(|&pitch| pitch * characters as i64 <= room).or(pitches().last()).unwrap_or_default();
    let font = Look { pitch, ..Look::default() }.font();
    Caption { gap: HEIGHT_UNIT - font.height(), font, above: false, align: Align::Middle, wording: Wording::Scanned }
}
