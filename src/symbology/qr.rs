//! QR Code, model 2.

use qrcode::bits::Bits;
use qrcode::canvas::{Canvas, MaskPattern};
use qrcode::optimize::{Optimizer, Parser, Segment};
use qrcode::types::{Mode, QrResult};
use qrcode::{Color, EcLevel, Version, ec};

use super::error::{Fault, check_setting};
use super::payload::Payload;
use super::qr_mask::{self, MASKS};
use super::symbol::{Grid, Options, Symbol};

const LEVELS: [EcLevel; 4] = [EcLevel::L, EcLevel::M, EcLevel::Q, EcLevel::H];
const LARGEST_VERSION: u8 = 40;

pub(super) fn encode(data: &str, options: &Options) -> Result<Symbol, Fault> {
    check_setting("error correction level", options.level, 0..=3)?;
    check_setting("version", options.version, 1..=LARGEST_VERSION.into())?;
    check_setting("mask", options.mask, 0..=7)?;
    let level = options.level.and_then(|level| LEVELS.get(usize::from(level)).copied()).unwrap_or(EcLevel::M);
    let mask = options.mask.and_then(|mask| MASKS.get(usize::from(mask)).copied());
    let payload = Payload::new(data)?;
    let segments = segments(&payload);
    let least_bits: usize = segments.iter().map(|run| run.mode.data_bits_count(run.end - run.begin)).sum();
    let grid = options
        .version
        .map_or(1..=LARGEST_VERSION, |fixed| fixed..=fixed)
        .map(|number| Version::Normal(number.into()))
        .filter(|&version| Bits::new(version).max_len(level).is_ok_and(|room| room >= least_bits))
        .find_map(|version| bit_stream(&payload, &segments, version, level).ok())
        .and_then(|bits| draw(bits, level, mask).ok())
        .ok_or_else(|| Fault::overflow(data, options.version.is_some()))?;
    Ok(payload.into_symbol(grid))
}

/// Splits the bytes into runs of one mode each, avoiding the modes that would change what is scanned.
fn segments(payload: &Payload) -> Vec<Segment> {
    let has_percent = |run: &Segment| payload.bytes.get(run.begin..run.end).is_some_and(|run| run.contains(&b'%'));
    Parser::new(&payload.bytes)
        .map(|run| match run.mode {
            // Latin-1 and UTF-8 can look like Shift JIS.
            Mode::Kanji => Segment { mode: Mode::Byte, ..run },
            // In a GS1 symbol an alphanumeric `%` is the field separator.
            Mode::Alphanumeric if payload.is_gs1 && has_percent(&run) => Segment { mode: Mode::Byte, ..run },
            _ => run,
        })
        .collect()
}

fn bit_stream(payload: &Payload, segments: &[Segment], version: Version, level: EcLevel) -> QrResult<Bits> {
    let mut bits = Bits::new(version);
    if let Some(eci) = payload.eci {
        bits.push_eci_designator(eci)?;
    }
    if payload.is_gs1 {
        bits.push_fnc1_first_position()?;
    }
    bits.push_segments(&payload.bytes, Optimizer::new(segments.iter().copied(), version))?;
    bits.push_terminator(level)?;
    Ok(bits)
}

fn draw(bits: Bits, level: EcLevel, mask: Option<MaskPattern>) -> QrResult<Grid> {
    let version = bits.version();
    let (data, correction) = ec::construct_codewords(&bits.into_bytes(), version, level)?;
    let mut canvas = Canvas::new(version, level);
    canvas.draw_all_functional_patterns();
    canvas.draw_data(&data, &correction);
    canvas.apply_mask(mask.unwrap_or_else(|| qr_mask::best(&canvas, version, level)));
    let side = usize::from(version.width().unsigned_abs());
    let cells = canvas.into_colors().into_iter().map(|color| color == Color::Dark).collect();
    Ok(Grid { width: side, height: side, cells })
}
