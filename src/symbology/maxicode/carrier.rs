//! The structured carrier message of modes 2 and 3.

use crate::symbology::marks::GROUP_SEPARATOR;

/// With the two digits of a year after it, this stays ahead of the address when the symbol is scanned.
const HEADER: &str = "[)>\u{1E}01\u{1D}";
const YEAR_DIGITS: usize = 2;

/// A parcel's destination and service, and the rest of its MaxiCode.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct CarrierMessage {
    /// Up to nine digits in mode 2; up to six capitals, digits and spaces in mode 3.
    pub postcode: String,
    /// Three digits.
    pub country: String,
    /// The class of service: three digits.
    pub class: String,
    /// The secondary message, with its `[)>` header if it has one.
    pub message: String,
}

impl CarrierMessage {
    /// `None` unless there are three fields that each end in GS. Their contents are checked on encoding.
    pub fn parse(scanned: &str) -> Option<CarrierMessage> {
        let (header, rest) = split_header(scanned);
        let mut fields = rest.splitn(4, GROUP_SEPARATOR).map(str::to_owned);
        let (postcode, country, class) = (fields.next()?, fields.next()?, fields.next()?);
        Some(CarrierMessage { postcode, country, class, message: format!("{header}{}", fields.next()?) })
    }

    /// What a scanner returns, which is also the data of the symbol.
    pub fn scanned(&self) -> String {
        let (header, rest) = split_header(&self.message);
        let fields = [&self.postcode, &self.country, &self.class].map(|field| format!("{field}{GROUP_SEPARATOR}"));
        format!("{header}{}{rest}", fields.concat())
    }
}

fn split_header(text: &str) -> (&str, &str) {
    text.split_at_checked(HEADER.len() + YEAR_DIGITS).filter(|_| text.starts_with(HEADER)).unwrap_or(("", text))
}
