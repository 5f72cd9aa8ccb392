//! Bar code encoders: from data to bars and modules, with no notion of dots or of any printer language.

mod aztec;
mod catalog;
mod codabar;
mod code11;
mod code128;
mod code128_subsets;
mod code39;
mod code93;
mod data_matrix;
mod databar;
mod digits;
mod ean;
mod error;
mod full_ascii;
pub mod gs1;
pub mod marks;
mod maxicode;
mod msi;
mod payload;
mod pdf417;
mod plessey;
mod postal;
mod qr;
mod qr_mask;
mod recent;
pub mod scan;
mod symbol;
mod telepen;
#[cfg(test)]
mod tests;
mod two_of_five;

pub use catalog::Symbology;
pub use code93::code93_checks;
pub use digits::gs1_check_digit;
pub use ean::{ADD_ON_GAP, add_on_check, upce_compressed, upce_expanded};
pub use error::DataError;
pub use maxicode::{CarrierMessage, MAXICODE_PITCH_MM};
pub use recent::shared;
pub use symbol::{Code, Grid, HEXAGON_HEIGHT, HEXAGON_ROW_PITCH, Options, Pattern, Row, Symbol};
pub use two_of_five::{itf_needs_zero, itf14_lacks_check};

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
        Symbology::Itf => two_of_five::encode_interleaved(data, code.check),
        Symbology::Industrial25 => two_of_five::encode_industrial(data, code.check),
        Symbology::Iata25 => two_of_five::encode_iata(data, code.check),
        Symbology::Matrix25 => two_of_five::encode_matrix(data, code.check),
        Symbology::Codabar => codabar::encode(data, code.check),
        Symbology::Code11 => code11::encode(data, code),
        Symbology::Msi => msi::encode(data, code),
        Symbology::Plessey => plessey::encode(data),
        Symbology::Telepen => telepen::encode(data),
        Symbology::Postnet => postal::encode_postnet(data),
        Symbology::Planet => postal::encode_planet(data),
        Symbology::Fim => postal::encode_fim(data),
        Symbology::DataBar => databar::encode_omnidirectional(data),
        Symbology::DataBarLimited => databar::encode_limited(data),
        Symbology::DataBarStacked => databar::encode_stacked(data),
        Symbology::DataBarStackedOmni => databar::encode_stacked_omni(data),
        Symbology::DataBarExpanded => databar::encode_expanded(data, &code.options),
        Symbology::MaxiCode => maxicode::encode(data, &code.options),
        Symbology::Aztec => aztec::encode(data, &code.options),
        Symbology::DataMatrix => data_matrix::encode(data, &code.options),
        Symbology::Pdf417 => pdf417::encode(data, &code.options),
        Symbology::Qr => qr::encode(data, &code.options),
    })
}

/// The data with its check character spelt out, so that it gives the same bars under [`Code::unchecked`].
///
/// Checks that cannot be given as data (Code 93, Code 128, the 2D codes) stay implicit. Full ASCII Code 39 is refused
/// when its check is one of `$%/+`, which would be drawn as a pair: use [`code39_shifted`] and plain Code 39 then.
pub fn with_check(code: &Code, data: &str) -> Result<String, DataError> {
    let Symbol { pattern, scanned, wrong_check, .. } = encode(code, data)?;
    match code.symbology {
        Symbology::Code128 if code.check => guarded(code.symbology, data, code128::with_gs1_check),
        Symbology::Code93 | Symbology::Code128 | Symbology::DataBarExpanded => Ok(data.to_owned()),
        matrix if matrix.is_matrix() => Ok(data.to_owned()),
        Symbology::Code39Extended => match scanned.chars().next_back() {
            Some(check) if code.check && code39::SHIFTS.contains(&check) => {
                Err(DataError::new(code.symbology, Fault::CheckIsShift(check)))
            }
            _ => Ok(scanned),
        },
        _ if matches!(pattern, Pattern::Stacked(_)) => {
            Ok(scanned.strip_prefix(databar::GTIN_AI).filter(|_| wrong_check.is_none()).unwrap_or(data).to_owned())
        }
        _ => Ok(scanned),
    }
}

/// The standard height of a GS1 DataBar in modules; `None` for other symbologies and for data that does not encode.
pub fn databar_height(code: &Code, data: &str) -> Option<u32> {
    let Pattern::Stacked(rows) = encode(code, data).ok()?.pattern else { return None };
    Some(rows.iter().map(|row| u32::from(row.height)).sum())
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
