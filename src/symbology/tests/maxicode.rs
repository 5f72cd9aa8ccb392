//! MaxiCode's modes and its carrier message.

use super::scanner::scan;
use super::with_options;
use crate::symbology::*;

fn in_mode(mode: u8, data: &str) -> Result<Symbol, DataError> {
    encode(&with_options(Symbology::MaxiCode, Options { mode: Some(mode), ..Options::default() }), data)
}

#[test]
fn the_address_is_scanned_after_the_header() {
    let scanned = "[)>\x1E01\x1D96123450000\x1D840\x1D002\x1D1Z999\x1DUPSN\x1E\x04";
    let carrier = CarrierMessage::parse(scanned).unwrap();
    assert_eq!([&carrier.postcode, &carrier.country, &carrier.class], ["123450000", "840", "002"]);
    assert_eq!(carrier.message, "[)>\x1E01\x1D961Z999\x1DUPSN\x1E\x04");
    assert_eq!(carrier.scanned(), scanned);
    assert_eq!(scan(Symbology::MaxiCode, &in_mode(2, scanned).unwrap().pattern).unwrap(), scanned);
}

#[test]
fn address_fields_are_padded_as_a_scanner_pads_them() {
    let cases = [
        (2, "01067\x1D56\x1D1\x1DBox 4", "01067\x1D056\x1D001\x1DBox 4"),
        (3, "B105\x1D056\x1D999\x1D", "B105  \x1D056\x1D999\x1D"),
    ];
    for (mode, data, scanned) in cases {
        let symbol = in_mode(mode, data).unwrap();
        assert_eq!(symbol.scanned, scanned);
        assert_eq!(scan(Symbology::MaxiCode, &symbol.pattern).unwrap(), scanned);
    }
}

#[test]
fn each_mode_fills_to_its_capacity() {
    for (mode, filler, most) in [(4, "A", 93), (4, "7", 138), (4, "é", 91), (5, "A", 77), (5, "a", 76)] {
        let full = filler.repeat(most);
        assert_eq!(scan(Symbology::MaxiCode, &in_mode(mode, &full).unwrap().pattern).unwrap(), full);
        assert!(in_mode(mode, &filler.repeat(most + 1)).is_err());
    }
}

#[test]
fn a_bad_address_is_refused() {
    let cases = [
        (2, "B1050\x1D056\x1D001\x1D", "a postcode of 1 to 9 digits in mode 2"),
        (3, "SW1A1AA\x1D826\x1D001\x1D", "a postcode of up to 6 capitals and digits in mode 3"),
        (3, "B1050\x1D+56\x1D001\x1D", "a country code of up to 3 digits"),
        (2, "12345", "a postcode, a country and a class of service in this mode, each followed by GS"),
    ];
    for (mode, data, needed) in cases {
        assert_eq!(in_mode(mode, data).unwrap_err().to_string(), format!("MaxiCode needs {needed}"));
    }
}
