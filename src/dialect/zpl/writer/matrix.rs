//! Spells the 2D codes and GS1 DataBar.

use super::data::LIVE;
use super::format::{Ruler, letter, yes};
use crate::dialect::zpl::reader::{DATABARS, QR_LEVELS, grid};
use crate::model::{Barcode, Turn};
use crate::symbology::marks::FNC1;
use crate::symbology::{self, CarrierMessage, Code, Symbology};

/// That of present firmware, which a host's own recalls are likeliest to use.
const MATRIX_ESCAPE: char = '_';

pub fn databar_type(symbology: Symbology) -> Option<usize> {
    DATABARS.iter().position(|&known| known == (symbology, None)).map(|at| at + 1)
}

pub fn maxicode(code: &Code, data: &str) -> Option<String> {
    let Some(mode @ (2 | 3)) = code.options.mode.filter(|_| !data.is_empty()) else { return Some(data.to_owned()) };
    let CarrierMessage { postcode, country, class, message } = CarrierMessage::parse(data)?;
    let postcode = if mode == 3 { format!("{postcode:<6}") } else { postcode };
    (postcode.len() == if mode == 3 { 6 } else { 9 }).then(|| format!("{class:0>3}{country:0>3}{postcode}{message}"))
}

pub fn spell(turn: Turn, barcode: &Barcode, skeleton: &str, shown: &str, ruler: Ruler) -> Option<(String, String)> {
    let (code, options) = (&barcode.code, barcode.code.options);
    let (turn, module) = (letter(turn), ruler.dots(barcode.module).max(1));
    let number = |count: Option<u16>| count.map(|count| count.to_string()).unwrap_or_default();
    Some(match code.symbology {
        Symbology::Qr => {
            let level = QR_LEVELS.chars().nth(options.level.unwrap_or(1).into())?;
            // Automatic input takes some high bytes for Kanji.
            let is_plain = skeleton.chars().all(|c| c.is_ascii() || c == LIVE);
            let switches = if is_plain { "A,".to_owned() } else { format!("M,B{:04}", shown.chars().count()) };
            (format!("^BY2,3,1^BQN,2,{module}"), format!("{level}{switches}{skeleton}"))
        }
        Symbology::DataMatrix => {
            let data = skeleton
                .replace(MATRIX_ESCAPE, &format!("{MATRIX_ESCAPE}{MATRIX_ESCAPE}"))
                .replace(FNC1, &format!("{MATRIX_ESCAPE}1"));
            let aspect = if options.rows == options.columns { "" } else { ",2" };
            (
                format!(
                    "^BX{turn},{module},200,{},{},,{MATRIX_ESCAPE}{aspect}",
                    number(options.columns),
                    number(options.rows)
                ),
                data,
            )
        }
        Symbology::Pdf417 => {
            // The printer's own choices differ from the encoder's, so the level and the width are always named.
            let size = grid(code, shown);
            let frame = if options.truncated { 35 } else { 69 };
            let columns = options.columns.or(size.map(|(width, _)| (width.saturating_sub(frame) / 17) as u16));
            let at_level =
                |level| Code { options: symbology::Options { level: Some(level), columns, ..options }, ..*code };
            let is_same =
                |level: &u8| symbology::encode(&at_level(*level), shown).ok() == symbology::encode(code, shown).ok();
            let level = options.level.or_else(|| [2, 3, 4, 5, 1, 0].into_iter().find(is_same)).unwrap_or(2);
            let (height, truncated) = (ruler.dots(barcode.height).max(1), yes(options.truncated));
            (
                format!(
                    "^BY{module}^B7{turn},{height},{level},{},{},{truncated}",
                    number(columns),
                    number(options.rows)
                ),
                skeleton.replace('\\', "\\\\"),
            )
        }
        Symbology::Aztec => {
            let layers = options.version.map(|layers| u16::from(layers) + if options.truncated { 100 } else { 200 });
            (
                format!("^B0{turn},{module},N,{}", layers.or(options.level.map(u16::from)).unwrap_or(0)),
                skeleton.to_owned(),
            )
        }
        Symbology::MaxiCode => (format!("^BD{}", options.mode.unwrap_or(4)), maxicode(code, skeleton)?),
        symbology => {
            let is_truncated = symbology == Symbology::DataBar && barcode.height < barcode.module * 23;
            let kind = databar_type(symbology)? + usize::from(is_truncated);
            let data = if symbology == Symbology::DataBarExpanded {
                skeleton.trim_start_matches(FNC1).replace(FNC1, "#")
            } else if skeleton.is_empty() || skeleton.contains(LIVE) {
                skeleton.to_owned()
            } else {
                format!("{skeleton:0>13.13}")
            };
            (format!("^BR{turn},{kind},{module},1,,{}", options.columns.unwrap_or(22)), data)
        }
    })
}
