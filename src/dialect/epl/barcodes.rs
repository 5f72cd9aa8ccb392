//! The types of `B`, and what reading and writing bar codes share.

use crate::evaluate::{Field, SAMPLE_CLOCK};
use crate::model::{Barcode, Element, Kind, Label, Length, Paint, Rect};
use crate::symbology::Symbology;
use crate::symbology::marks::{CODE_A, CODE_B, CODE_C, FNC1, FNC2, FNC3, FNC4};

/// How far the guard bars of an EAN or UPC reach below the others.
pub const GUARD_DOTS: u32 = 10;
/// Ends a field of variable length in type `1E`.
pub const SEPARATOR: char = '\x06';
/// `FCN1` to `FCN4`.
pub const FUNCTIONS: [char; 4] = [FNC1, FNC2, FNC3, FNC4];
pub const QR_LEVELS: &[u8] = b"LMQH";

/// What the printer does to the data.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Rule {
    Plain,
    Checked,
    /// The caption leaves the check digit out.
    CheckedUnseen,
    /// Checked, unless all 14 digits are given.
    Itf14,
    /// Code 128 that starts with this mark.
    Marked(char),
    /// The last digits are this add-on.
    With(Symbology),
    ShippingContainer,
    PostalItem,
    GermanPost,
    /// Hyphens are dropped, and the size is the postal service's.
    Postal,
}

use Rule::{Checked, CheckedUnseen, Marked, Plain, With};

/// The writer takes the first that fits.
pub const TYPES: [(&str, Symbology, Rule); 37] = [
    ("3", Symbology::Code39, Plain),
    ("3C", Symbology::Code39, Checked),
    ("9", Symbology::Code93, Plain),
    ("1", Symbology::Code128, Plain),
    ("1A", Symbology::Code128, Marked(CODE_A)),
    ("1B", Symbology::Code128, Marked(CODE_B)),
    ("1C", Symbology::Code128, Marked(CODE_C)),
    ("1E", Symbology::Code128, Marked(FNC1)),
    ("0", Symbology::Code128, Rule::ShippingContainer),
    ("1D", Symbology::Code128, Rule::PostalItem),
    ("K", Symbology::Codabar, Plain),
    ("E80", Symbology::Ean8, Plain),
    ("E82", Symbology::Ean8, With(Symbology::AddOn2)),
    ("E85", Symbology::Ean8, With(Symbology::AddOn5)),
    ("E30", Symbology::Ean13, Plain),
    ("E32", Symbology::Ean13, With(Symbology::AddOn2)),
    ("E35", Symbology::Ean13, With(Symbology::AddOn5)),
    ("UA0", Symbology::UpcA, Plain),
    ("UA2", Symbology::UpcA, With(Symbology::AddOn2)),
    ("UA5", Symbology::UpcA, With(Symbology::AddOn5)),
    ("UE0", Symbology::UpcE, Plain),
    ("UE2", Symbology::UpcE, With(Symbology::AddOn2)),
    ("UE5", Symbology::UpcE, With(Symbology::AddOn5)),
    ("2", Symbology::Itf, Plain),
    ("2D", Symbology::Itf, Checked),
    ("2C", Symbology::Itf, CheckedUnseen),
    ("2U", Symbology::Itf, Rule::Itf14),
    ("2G", Symbology::Itf, Rule::GermanPost),
    ("2M", Symbology::Matrix25, Plain),
    ("P", Symbology::Postnet, Rule::Postal),
    ("PL", Symbology::Planet, Rule::Postal),
    ("L", Symbology::Msi, Checked),
    ("M", Symbology::Msi, Checked),
    ("R14", Symbology::DataBar, Plain),
    ("RT", Symbology::DataBar, Plain),
    ("RL", Symbology::DataBarLimited, Plain),
    ("RS", Symbology::DataBarStacked, Plain),
];

/// Whether type 3 prints `text` as it is. Any other character makes the whole symbol full ASCII.
pub fn is_plain_code39(text: &str) -> bool {
    text.chars().all(|c| c.is_ascii_uppercase() || c.is_ascii_digit() || "-. $/+%".contains(c))
}

/// The quiet zone that lies between a 2D code's position and its cells.
pub fn rim(symbol: &Barcode) -> Length {
    if symbol.code.symbology == Symbology::DataMatrix { symbol.module } else { Length::ZERO }
}

/// A QR code paints its white cells too. These are the places among the label's elements, and the bounds, of those
/// that lie on an earlier field and have not had it erased.
pub fn covering(label: &Label) -> Vec<(usize, Rect)> {
    let is_qr =
        |element: &Element| matches!(&element.kind, Kind::Barcode(symbol) if symbol.code.symbology == Symbology::Qr);
    let count = label.elements.iter().rposition(is_qr).map_or(0, |last| last + 1);
    let bounds = |element| Field::of(label, element, SAMPLE_CLOCK).map(|field| field.bounds()).unwrap_or_default();
    let placed: Vec<_> =
        label.elements.iter().take(count).filter(|_| count > 1).map(|element| (element, bounds(element))).collect();
    let covers = |index: usize, rect: Rect| {
        let top = placed.iter().take(index).rfind(|(_, under)| under.overlap(rect).is_some());
        top.is_some_and(|(element, under)| element.paint != Paint::Erase || !under.holds(rect))
    };
    let symbols = placed.iter().enumerate().filter(|(_, (element, _))| is_qr(element));
    symbols.map(|(index, (_, rect))| (index, *rect)).filter(|&(index, rect)| covers(index, rect)).collect()
}
