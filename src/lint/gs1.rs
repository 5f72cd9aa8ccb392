//! The GS1 symbols of a label, for the rules on their data.

use super::scene::{Mark, Scene};
use crate::symbology::Symbology;
use crate::symbology::gs1::{self, Element};

impl<'a> Scene<'a> {
    /// Each GS1 symbol with its element string.
    pub fn gs1_symbols(&self) -> impl Iterator<Item = (&Mark<'a>, &str)> {
        let symbols = self.barcodes();
        symbols
            .filter(|(mark, barcode, _)| mark.field.is_gs1() || barcode.code.symbology == Symbology::DataBarExpanded)
            .map(|(mark, _, symbol)| (mark, symbol.scanned.as_str()))
    }

    /// The fields of each GS1 symbol that can be split into fields.
    pub fn gs1_elements(&self) -> impl Iterator<Item = (&Mark<'a>, Element<'_>)> {
        self.gs1_symbols().flat_map(|(mark, data)| {
            gs1::elements(data).unwrap_or_default().into_iter().map(move |element| (mark, element))
        })
    }
}
