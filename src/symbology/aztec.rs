//! Aztec Code, compact and full range.

use rxing::aztec::encoder::aztec_encoder::encode_bytes_with_charset;
use rxing::common::CharacterSet;

use super::error::{Fault, check_setting};
use super::marks::FNC1;
use super::payload::Payload;
use super::symbol::{Grid, Options, Symbol};

/// The share of the symbol that the standard recommends for error correction, in per cent.
const RECOMMENDED_LEVEL: u8 = 23;
const MOST_LAYERS: u8 = 32;
const MOST_COMPACT_LAYERS: u8 = 4;
/// Digits pack most densely, and no more than this many fit the largest symbol.
const MOST_BYTES: usize = 4992;

pub(super) fn encode(data: &str, options: &Options) -> Result<Symbol, Fault> {
    let &Options { level, version, truncated: compact, .. } = options;
    let most_layers = if compact { MOST_COMPACT_LAYERS } else { MOST_LAYERS };
    check_setting("error correction", level, 0..=99)?;
    check_setting("layers", version, 1..=most_layers.into())?;
    let payload = Payload::new(data)?;
    if payload.is_gs1 {
        return Err(Fault::Character(FNC1));
    }
    // With the layers fixed, error correction takes whatever the data leaves.
    let level = level.unwrap_or(if version.is_some() { 0 } else { RECOMMENDED_LEVEL });
    // The crate takes compact layers as negative, and 0 for the smallest symbol of either kind.
    let grid = match version.map(i32::from) {
        Some(layers) => draw(&payload, level, if compact { -layers } else { layers }),
        None if compact => (1..=most_layers).find_map(|layers| draw(&payload, level, -i32::from(layers))),
        None => draw(&payload, level, 0),
    };
    Ok(payload.into_symbol(grid.ok_or_else(|| Fault::overflow(data, compact || version.is_some()))?))
}

fn draw(payload: &Payload, level: u8, layers: i32) -> Option<Grid> {
    if payload.bytes.len() > MOST_BYTES {
        return None;
    }
    let share_of_data = (u32::from(level) * 100).div_ceil(100 - u32::from(level));
    let encoding = payload.eci.map_or(CharacterSet::ISO8859_1, |_| CharacterSet::UTF8);
    let code = encode_bytes_with_charset(&payload.bytes, share_of_data, layers, encoding).ok()?;
    let (matrix, side) = (code.getMatrix(), code.getMatrix().width());
    let cells = (0..side).flat_map(|y| (0..side).map(move |x| matrix.get(x, y))).collect();
    Some(Grid { width: side as usize, height: side as usize, cells })
}
