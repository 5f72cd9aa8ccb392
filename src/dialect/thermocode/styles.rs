//! The bar code styles, and what the printer adds to their data (manual, 2.0).

use super::units;
use crate::model::{Align, Caption, Length, Size, Wording};
use crate::symbology::{Symbology, marks};

pub const DATA_MATRIX: u32 = 20;
pub const PDF417: u32 = 21;
pub const QR: u32 = 22;

/// The Data Matrix quality that stands for ECC 200.
pub const ECC_200: u32 = 13;

/// The wide bar in tenths of the narrow one, for the ratio digits 0, 1 and 2.
pub const RATIOS: &[u32] = &[30, 25, 20];

/// How the data of a Code 128 names a subset.
pub const SUBSETS: [(&str, char); 3] = [("\\CA", marks::CODE_A), ("\\CB", marks::CODE_B), ("\\CC", marks::CODE_C)];

/// What sets a style apart from its plain symbology.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Variant {
    Plain,
    /// Starts with FNC1.
    Gs1,
    /// Starts with FNC1, and the check flag adds the modulo 10 digit.
    Ucc,
    /// Always has the modulo 43 character.
    Hibc,
    /// Six digits in this number system.
    System(char),
}

#[derive(Clone, Copy, Debug)]
pub struct Style {
    pub number: u32,
    pub symbology: Symbology,
    pub variant: Variant,
}

const fn style(number: u32, symbology: Symbology, variant: Variant) -> Style {
    Style { number, symbology, variant }
}

/// The first plain row of a symbology is the one to write.
pub const LINEAR: &[Style] = &[
    style(0, Symbology::Ean8, Variant::Plain),
    style(1, Symbology::Ean13, Variant::Plain),
    style(2, Symbology::Code128, Variant::Gs1),
    style(3, Symbology::UpcA, Variant::Plain),
    style(4, Symbology::UpcE, Variant::Plain),
    style(5, Symbology::Code39, Variant::Plain),
    style(6, Symbology::Code128, Variant::Plain),
    style(7, Symbology::Itf, Variant::Plain),
    style(8, Symbology::Code39Extended, Variant::Plain),
    style(9, Symbology::Codabar, Variant::Plain),
    style(10, Symbology::Msi, Variant::Plain),
    style(12, Symbology::Code93, Variant::Plain),
    style(11, Symbology::Code93, Variant::Plain),
    style(13, Symbology::Code128, Variant::Ucc),
    style(14, Symbology::Code39, Variant::Hibc),
    style(15, Symbology::UpcE, Variant::System('0')),
    style(16, Symbology::UpcE, Variant::System('1')),
];

/// The human-readable line. A system variable sets its size, whose default the manual does not give.
pub fn caption(_module: Length, dot: Size) -> Caption {
    const POINTS: u32 = 8;
    Caption {
        font: units::font(units::face("Arial"), "Arial", 100, POINTS),
        gap: dot.height * 2,
        above: false,
        align: Align::Middle,
        wording: Wording::Scanned,
    }
}
