//! Bar code encoders: from data to bars and modules, with no notion of dots or of any printer language.

mod catalog;
mod codabar;
mod code128;
mod code128_subsets;
mod code39;
mod code93;
mod data_matrix;
mod digits;
mod ean;
mod error;
mod full_ascii;
mod itf;
pub mod marks;
mod msi;
mod payload;
mod pdf417;
mod postnet;
mod qr;
mod symbol;
#[cfg(test)]
mod tests;

pub use catalog::Symbology;
#[cfg(test)]
pub use digits::gs1_check_digit;
pub use ean::upce_expanded;
pub use error::DataError;
#[cfg(test)]
pub use symbol::Grid;
pub use symbol::{Code, Options, Pattern, Symbol};

use error::Fault;

/// Every symbology, in the order in which they are shown to users.
#[cfg(test)]
pub const ALL: &[Symbology] = Symbology::ALL;

/// Works out the symbol that a printer draws for `data`.
pub fn encode(code: &Code, data: &str) -> Result<Symbol, DataError> {
    guarded(code.symbology, data, |data| match code.symbology {
        Symbology::Code39 => code39::encode(data, code.check),
        Symbology::Code39Extended => code39::encode_extended(data, code.check),
        Symbology::Code93 => code93::encode(data),
        Symbology::Code128 if code.check => code128::encode(&code128::with_gs1_check(data)?),
        Symbology::Code128 => code128::encode(data),
        Symbology::Ean13 => ean::encode_ean13(data),
        Symbology::Ean8 => ean::encode_ean8(data),
        Symbology::UpcA => ean::encode_upca(data),
        Symbology::UpcE => ean::encode_upce(data),
        Symbology::AddOn2 => ean::encode_add_on2(data),
        Symbology::AddOn5 => ean::encode_add_on5(data),
        Symbology::Itf => itf::encode(data, code.check),
        Symbology::Codabar => codabar::encode(data, code.check),
        Symbology::Msi => msi::encode(data, code.check),
        Symbology::Postnet => postnet::encode(data),
        Symbology::DataMatrix => data_matrix::encode(data, &code.options),
        Symbology::Pdf417 => pdf417::encode(data, &code.options),
        Symbology::Qr => qr::encode(data, &code.options),
    })
}

/// The data with its check character spelt out, so that it gives the same bars with `check` off.
///
/// Checks that cannot be given as data (Code 93, Code 128, the 2D codes) stay implicit. Full ASCII Code 39 is refused
/// when its check is one of `$%/+`, which would be drawn as a pair: use [`code39_shifted`] and plain Code 39 then.
pub fn with_check(code: &Code, data: &str) -> Result<String, DataError> {
    let scanned = encode(code, data)?.scanned;
    match code.symbology {
        Symbology::Code128 if code.check => guarded(code.symbology, data, code128::with_gs1_check),
        Symbology::Code93 | Symbology::Code128 | Symbology::DataMatrix | Symbology::Pdf417 | Symbology::Qr => {
            Ok(data.to_owned())
        }
        Symbology::Code39Extended => match scanned.chars().next_back() {
            Some(check) if code.check && code39::SHIFTS.contains(&check) => {
                Err(DataError::new(code.symbology, Fault::CheckIsShift(check)))
            }
            _ => Ok(scanned),
        },
        _ => Ok(scanned),
    }
}

/// Spells ASCII text in the 43 characters of plain Code 39, using the full ASCII pairs.
pub fn code39_shifted(data: &str) -> Result<String, DataError> {
    guarded(Symbology::Code39Extended, data, code39::shifted)
}

/// The same data with the start subset and every switch and shift that [`encode`] uses written as [`marks`].
///
/// A character above 127 becomes FNC4 and its low half.
pub fn code128_plan(data: &str) -> Result<String, DataError> {
    guarded(Symbology::Code128, data, code128::spell_plan)
}

/// Refuses empty and oversize data before any encoder spends time on it, and names the symbology in every error.
fn guarded<T>(symbology: Symbology, data: &str, work: impl FnOnce(&str) -> Result<T, Fault>) -> Result<T, DataError> {
    let outcome = match data.chars().count() {
        0 => Err(Fault::Empty),
        length if length > symbology.most_characters() => Err(Fault::TooLong(length)),
        _ => work(data),
    };
    outcome.map_err(|fault| DataError::new(symbology, fault))
}
