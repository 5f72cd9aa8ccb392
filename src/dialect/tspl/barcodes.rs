//! The types of `BARCODE` and `RSS`, and the printer's own caption.

use super::fonts;
use crate::model::{Align, Caption, Length, Size, Wording};
use crate::symbology::Symbology::{self, *};

/// How far the guard bars of a captioned EAN or UPC reach below the others.
pub const GUARD_DOTS: u32 = 10;
/// Postal bars have one size.
pub const POSTAL_BAR: Length = Length::MM.over(2);
pub const POSTAL_GAP_TENTHS: u32 = 13;

/// What the printer does to the data.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Rule {
    Plain,
    Checked,
    /// Checked, unless all 14 digits are given.
    Itf14,
    /// Full ASCII if the data needs it, and perhaps with a check character.
    AnyCode39 {
        check: bool,
    },
    /// With the subsets spelt out, perhaps after an FNC1.
    Manual {
        is_gs1: bool,
    },
    Gs1,
    /// Identifier 01, the data and its check digit.
    Gtin,
    /// With Deutsche Post's check digit.
    PostChecked,
}

/// An EAN or UPC may have `+2` or `+5` after its name.
pub const TYPES: &[(&str, Symbology, Rule)] = &[
    ("128", Code128, Rule::Plain),
    ("128M", Code128, Rule::Manual { is_gs1: false }),
    ("EAN128", Code128, Rule::Gs1),
    ("EAN128M", Code128, Rule::Manual { is_gs1: true }),
    ("EAN14", Code128, Rule::Gtin),
    ("25", Itf, Rule::Plain),
    ("25C", Itf, Rule::Checked),
    ("ITF14", Itf, Rule::Itf14),
    ("DPI", Itf, Rule::PostChecked),
    ("DPL", Itf, Rule::PostChecked),
    ("25S", Iata25, Rule::Plain),
    ("25I", Industrial25, Rule::Plain),
    ("39", Code39, Rule::AnyCode39 { check: false }),
    ("39C", Code39, Rule::AnyCode39 { check: true }),
    ("39S", Code39, Rule::Plain),
    ("LOGMARS", Code39, Rule::Plain),
    ("93", Code93, Rule::Plain),
    ("EAN13", Ean13, Rule::Plain),
    ("EAN8", Ean8, Rule::Plain),
    ("UPCA", UpcA, Rule::Plain),
    ("UPCE", UpcE, Rule::Plain),
    ("CODA", Codabar, Rule::Plain),
    ("POST", Postnet, Rule::Plain),
    ("PLANET", Planet, Rule::Plain),
    ("MSI", Msi, Rule::Plain),
    ("MSIC", Msi, Rule::Checked),
    ("PLESSEY", Plessey, Rule::Plain),
    ("11", Code11, Rule::Checked),
    ("TELEPEN", Telepen, Rule::Plain),
];

pub const ADD_ONS: [(&str, Symbology); 2] = [("+2", AddOn2), ("+5", AddOn5)];

/// The types that labelconv cannot draw.
pub const UNREAD: [(&str, &str); 3] =
    [("CPOST", "a China Post code"), ("CODE49", "a Code 49"), ("TELEPENN", "a numeric Telepen")];

/// Each with its height in modules, where that is not the standard one of its symbology.
pub const DATABARS: [(&str, Symbology, Option<u32>); 6] = [
    ("RSS14", DataBar, None),
    ("RSS14T", DataBar, Some(13)),
    ("RSS14S", DataBarStacked, None),
    ("RSS14SO", DataBarStackedOmni, None),
    ("RSSLIM", DataBarLimited, None),
    ("RSSEXP", DataBarExpanded, None),
];

/// In the order of their numbers, from 1.
pub const ALIGNMENTS: [Align; 3] = [Align::Start, Align::Middle, Align::End];

pub fn caption(_module: Length, dot: Size) -> Caption {
    Caption {
        font: fonts::caption("2", dot),
        gap: dot.height * 3,
        above: false,
        align: Align::Middle,
        wording: Wording::Scanned,
    }
}

/// The digits of an EAN or UPC must fit between its guard bars.
pub fn retail_caption(module: Length, dot: Size) -> Caption {
    Caption { font: fonts::caption(if module > dot.width { "2" } else { "1" }, dot), ..caption(module, dot) }
}
