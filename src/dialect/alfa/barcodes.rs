//! The eleven bar code types (manual, 2.5).

use crate::font::Face;
use crate::model::{Align, Caption, Font, Length, Size, Wording};
use crate::symbology::Symbology;

pub const LONGEST_DATA: usize = 50;
pub const NOT_IN_CODE_39: [char; 4] = ['$', '/', '+', '%'];
/// A Codabar's wide bar cannot be set.
pub const CODABAR_RATIO: u32 = 3;

pub struct BarType {
    pub letter: u8,
    pub symbology: Symbology,
    pub check: bool,
    /// Whether `N` sets its wide and narrow bars.
    pub has_widths: bool,
    /// The height of `00`, in modules.
    pub own_height: Option<u32>,
}

const fn bar_type(letter: u8, symbology: Symbology, check: bool, has_widths: bool, own_height: Option<u32>) -> BarType {
    BarType { letter, symbology, check, has_widths, own_height }
}

pub const TYPES: [BarType; 11] = [
    bar_type(b'1', Symbology::Itf, true, true, Some(32)),
    bar_type(b'2', Symbology::Ean13, false, false, Some(69)),
    bar_type(b'3', Symbology::Ean8, false, false, Some(55)),
    bar_type(b'4', Symbology::Itf, false, true, None),
    bar_type(b'5', Symbology::Code39, true, true, None),
    bar_type(b'6', Symbology::Code39, false, true, None),
    bar_type(b'7', Symbology::Codabar, false, false, None),
    bar_type(b'8', Symbology::Code128, false, false, Some(64)),
    bar_type(b'9', Symbology::Code128, false, false, None),
    bar_type(b'A', Symbology::UpcA, false, false, Some(69)),
    bar_type(b'B', Symbology::UpcE, false, false, Some(69)),
];

/// The manual says only that a fitting size is chosen.
pub fn caption(module: Length, dot: Size) -> Caption {
    let em = (module * 10).max(Length::POINT * 6).min(Length::POINT * 16);
    Caption {
        font: Font::proportional(Face::SANS, Size::square(em)),
        gap: dot.height,
        above: false,
        align: Align::Middle,
        wording: Wording::Scanned,
    }
}
