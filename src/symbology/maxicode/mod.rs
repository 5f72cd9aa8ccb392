//! MaxiCode: 144 codewords of six bits in hexagons around a bull's eye.

mod carrier;
mod code_sets;
mod placement;

pub use carrier::CarrierMessage;

use super::error::{Fault, check_setting};
use super::marks::FNC1;
use super::payload::Payload;
use super::symbol::{Options, Pattern, Symbol};

/// The distance between the centres of neighbouring hexagons. The symbol has no other size.
pub const MAXICODE_PITCH_MM: f64 = 0.88;

const STANDARD_MODE: u8 = 4;
/// The primary message has this many data codewords, and as many for error correction.
const PRIMARY: usize = 10;
const SECONDARY: usize = 124;
const POSTCODE_DIGITS: usize = 9;
const POSTCODE_CHARACTERS: usize = 6;

pub(super) fn encode(data: &str, options: &Options) -> Result<Symbol, Fault> {
    check_setting("mode", options.mode, 2..=6)?;
    let mode = options.mode.unwrap_or(STANDARD_MODE);
    let payload = Payload::new(data)?;
    if payload.is_gs1 {
        return Err(Fault::Character(FNC1));
    }
    let secondary_data = if mode == 5 { 68 } else { 84 };
    let (mut codewords, message, scanned) = if mode < STANDARD_MODE {
        let carrier = CarrierMessage::parse(&payload.text)
            .ok_or(Fault::Needs("a postcode, a country and a class of service in this mode, each followed by GS"))?;
        let (primary, carrier) = carrier_codewords(carrier, mode)?;
        let message = if carrier.message.is_empty() { Vec::new() } else { Payload::new(&carrier.message)?.bytes };
        (primary, message, carrier.scanned())
    } else {
        (vec![mode], payload.bytes, payload.text)
    };
    let room = PRIMARY + secondary_data - codewords.len();
    codewords.extend(code_sets::fill(&message, payload.eci, room).ok_or_else(|| Fault::overflow(data, false))?);
    Ok(Symbol::new(Pattern::Hexagons(placement::grid(&with_correction(&codewords))), scanned))
}

/// The primary message, and the fields as a scanner gets them back from it.
fn carrier_codewords(mut carrier: CarrierMessage, mode: u8) -> Result<(Vec<u8>, CarrierMessage), Fault> {
    let postcode = if mode == 2 {
        let value = number(&carrier.postcode, POSTCODE_DIGITS);
        value.ok_or(Fault::Needs("a postcode of 1 to 9 digits in mode 2"))? | ((carrier.postcode.len() as u64) << 30)
    } else {
        carrier.postcode = format!("{:POSTCODE_CHARACTERS$}", carrier.postcode);
        let packed = carrier.postcode.bytes().try_fold(0, |packed: u64, byte| {
            Some((packed << 6) | u64::from(code_sets::in_set_a(byte).filter(|_| byte >= b' ')?))
        });
        let packed = packed.filter(|_| carrier.postcode.len() == POSTCODE_CHARACTERS);
        packed.ok_or(Fault::Needs("a postcode of up to 6 capitals and digits in mode 3"))?
    };
    let country = number(&carrier.country, 3).ok_or(Fault::Needs("a country code of up to 3 digits"))?;
    let class = number(&carrier.class, 3).ok_or(Fault::Needs("a class of service of up to 3 digits"))?;
    (carrier.country, carrier.class) = (format!("{country:03}"), format!("{class:03}"));
    let bits = u64::from(mode) | (postcode << 4) | (country << 40) | (class << 50);
    Ok(((0..PRIMARY).map(|at| (bits >> (6 * at)) as u8 & 0x3F).collect(), carrier))
}

fn number(digits: &str, longest: usize) -> Option<u64> {
    digits.parse().ok().filter(|_| digits.len() <= longest && digits.bytes().all(|byte| byte.is_ascii_digit()))
}

/// The even and the odd codewords of the secondary message are protected apart.
fn with_correction(data: &[u8]) -> Vec<u8> {
    let (primary, secondary) = data.split_at(PRIMARY.min(data.len()));
    let each = SECONDARY.saturating_sub(secondary.len()) / 2;
    let [even, odd] = [0, 1].map(|first| reed_solomon(secondary.iter().skip(first).step_by(2), each));
    let interleaved: Vec<u8> = even.into_iter().zip(odd).flat_map(<[u8; 2]>::from).collect();
    [primary, &reed_solomon(primary.iter(), PRIMARY), secondary, &interleaved].concat()
}

fn reed_solomon<'a>(data: impl Iterator<Item = &'a u8>, count: usize) -> Vec<u8> {
    let roots = std::iter::successors(Some(2), |root| Some(multiply(*root, 2))).take(count);
    let generator = roots.fold(vec![1], |terms: Vec<u8>, root| {
        let scaled = [0].into_iter().chain(terms.iter().map(|term| multiply(*term, root)));
        terms.iter().chain(&[0]).zip(scaled).map(|(raised, scaled)| raised ^ scaled).collect()
    });
    data.fold(vec![0; count], |rest, codeword| {
        let factor = codeword ^ rest.first().unwrap_or(&0);
        let terms = rest.iter().chain(&[0]).zip(&generator).skip(1);
        terms.map(|(rest, term)| rest ^ multiply(*term, factor)).collect()
    })
}

/// In GF(64), modulo x⁶ + x + 1.
fn multiply(a: u8, b: u8) -> u8 {
    (0..6).rev().fold(0, |product, bit| {
        let doubled = (product << 1) ^ if product & 0x20 == 0 { 0 } else { 0x43 };
        doubled ^ (a * ((b >> bit) & 1))
    })
}
