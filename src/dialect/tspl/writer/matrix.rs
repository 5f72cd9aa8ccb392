//! Spells the 2D codes, and GS1 DataBar.

use super::body::{Speller, string};
use crate::diagnostic::Code as Finding;
use crate::dialect::tspl::barcodes::DATABARS;
use crate::dialect::tspl::symbols::{self, ESCAPE, QR_LEVELS, grid};
use crate::dialect::tspl::{LONGEST_DATA, MOST_DOTS};
use crate::lower::{NativeCode, Wide};
use crate::model::{Barcode, Element, Length, Part};
use crate::source::Encoding;
use crate::symbology::Symbology::*;
use crate::symbology::marks::FNC1;
use crate::symbology::{self, CarrierMessage, Code, Options};

/// The mask that a printer uses unless it is told another.
const USUAL_MASK: u8 = 7;
/// How much larger than the present symbol its area is, since the printer may encode it less tightly.
const ROOM: i64 = 2;
/// A DataBar that is further off its height than this is reported.
const TOLERANCE: f64 = 0.1;

pub fn natives() -> impl Iterator<Item = NativeCode> {
    let plain =
        |symbology, modules| NativeCode { carries, sized, ..NativeCode::new(symbology, modules, Wide::Dots(1)) };
    let is_whole = |code: &Code, content: &[Part]| !has_carrier(code) || matches!(content, [Part::Literal(_)]);
    let grids = [
        plain(Qr, 1..=10),
        plain(DataMatrix, 1..=99),
        plain(Aztec, 1..=20),
        NativeCode { row_heights: Some(4..=99), ..plain(Pdf417, 2..=9) },
        NativeCode { turns: false, stays_live: is_whole, ..plain(MaxiCode, 1..=1) },
    ];
    let databars = DATABARS.iter().filter(|known| known.2.is_none());
    grids.into_iter().chain(databars.map(move |known| plain(known.1, 1..=10)))
}

fn has_carrier(code: &Code) -> bool {
    code.options.mode.is_some_and(|mode| mode < 4)
}

fn carries(code: &Code, text: &str) -> bool {
    let is_byte = |character: char| u8::try_from(character).is_ok();
    text.chars().count() <= LONGEST_DATA
        && match code.symbology {
            DataMatrix => text.chars().all(|character| is_byte(character) || character == FNC1),
            MaxiCode if has_carrier(code) => text.chars().all(is_byte) && carrier(code, text).is_some(),
            MaxiCode => text.chars().all(is_byte) && code.options.mode != Some(6),
            Qr | Aztec | Pdf417 => text.chars().all(is_byte),
            DataBarExpanded => text.trim_start_matches(FNC1).chars().all(|c| matches!(c, ' '..='z') && c != '#'),
            _ => text.len() == 13,
        }
}

/// A command sets no version of a QR code and no rows of a PDF417, and both sides of a Data Matrix or neither.
fn sized(code: &Code, text: &str) -> Option<Code> {
    let own = code.options;
    let options = match code.symbology {
        Qr => Options { version: None, ..own },
        Pdf417 if own.rows.is_some() => Options { rows: None, columns: columns(code, text), ..own },
        DataMatrix if own.rows.is_some() != own.columns.is_some() => {
            let (columns, rows) = grid(code, text)?;
            Options { rows: u16::try_from(rows).ok(), columns: u16::try_from(columns).ok(), ..own }
        }
        Aztec if own.version.is_none() => Options { truncated: false, ..own },
        _ => own,
    };
    Some(Code { options, ..*code })
}

fn columns(code: &Code, text: &str) -> Option<u16> {
    u16::try_from((grid(code, text)?.0 - symbols::pdf417_frame(code.options.truncated)) / 17).ok()
}

/// The parameters for the class, the country and the postcode, and the rest of the data.
fn carrier(code: &Code, text: &str) -> Option<(String, String)> {
    let CarrierMessage { postcode, country, class, message } = CarrierMessage::parse(text)?;
    let postcode = match code.options.mode {
        Some(2) => postcode
            .split_at_checked(5)
            .filter(|parts| parts.1.len() == 4)
            .map(|(zip, more)| format!("{zip},{more}"))?,
        _ => String::from_utf8(string(&postcode, Encoding::UTF8)).ok()?,
    };
    Some((format!(",{class},{country},{postcode}"), message))
}

fn option(letter: &str, value: Option<impl Into<u32>>) -> String {
    value.map(|value| format!(",{letter}{}", value.into())).unwrap_or_default()
}

impl Speller<'_> {
    pub fn symbol(&mut self, element: &Element, barcode: &Barcode) {
        let (code, text) = (&barcode.code, self.shown(&barcode.content));
        let (at, turn, cell) = (self.at(element.at), element.turn.degrees(), self.dots(barcode.module));
        let Options { level, mask, version, truncated, rows, .. } = code.options;
        // A live symbol has one area for all its values.
        let area = |across: i64, down: i64| {
            let page = self.dots(self.label.size.width.max(self.label.size.height));
            let sides = grid(code, &text)
                .filter(|_| !element.is_live())
                .map_or([page; 2], |grid| [grid.0 * across, grid.1 * down]);
            sides.map(|side| side.saturating_mul(ROOM).min(MOST_DOTS.into()).to_string()).join(",")
        };
        let is_escaped =
            code.symbology == DataMatrix && text.contains(|character: char| character < ' ' || character == FNC1);
        let mut content = barcode.content.clone();
        let head = match code.symbology {
            Qr => {
                let level = QR_LEVELS.get(usize::from(level.unwrap_or(1))).unwrap_or(&"M");
                format!("QRCODE {at},{level},{cell},A,{turn},M2,S{}", mask.unwrap_or(USUAL_MASK))
            }
            DataMatrix => {
                let (escape, turn) =
                    (option("c", is_escaped.then_some(ESCAPE)), option("r", (turn > 0).then_some(turn)));
                let shape = option("a", (rows != code.options.columns).then_some(true));
                format!(
                    "DMATRIX {at},{}{escape},x{cell}{turn}{shape}{}{}",
                    area(cell, cell),
                    option("", rows),
                    option("", code.options.columns)
                )
            }
            Pdf417 => {
                let columns =
                    option("C", code.options.columns.or_else(|| columns(code, &text).filter(|_| !element.is_live())));
                let (row, level) = (self.dots(barcode.height), option("E", level));
                format!(
                    "PDF417 {at},{},{turn}{level},W{cell},H{row}{columns}{}",
                    area(cell, row),
                    option("T", truncated.then_some(true))
                )
            }
            Aztec => {
                let control = version
                    .map_or(level.unwrap_or(0), |layers| layers.saturating_add(if truncated { 100 } else { 200 }));
                format!("AZTEC {at},{turn},{cell},{control}")
            }
            MaxiCode => {
                let (address, message) = carrier(code, &text).filter(|_| has_carrier(code)).unzip();
                content = message.map_or(content, |message| vec![Part::Literal(message)]);
                format!("MAXICODE {at},{}{}", code.options.mode.unwrap_or(4), address.unwrap_or_default())
            }
            symbology => {
                let segments = option("", (symbology == DataBarExpanded).then(|| code.options.columns.unwrap_or(22)));
                format!("RSS {at},\"{}\",{turn},{cell},1{segments}", self.databar(element, barcode, &text))
            }
        };
        let spell = |piece: &str| if is_escaped { symbols::escaped(piece) } else { piece.replace(FNC1, "") };
        let data = self.expression(&content, Encoding::LATIN1, false, spell);
        self.command(&head, &data);
    }

    /// The type whose fixed height is nearest.
    fn databar(&mut self, element: &Element, barcode: &Barcode, text: &str) -> &'static str {
        let standard = symbology::databar_height(&barcode.code, text);
        let types = DATABARS.iter().filter(|known| known.1 == barcode.code.symbology);
        let heights = types
            .map(|known| (known.0, known.2.or(standard).map_or(barcode.height, |modules| barcode.module * modules)));
        let (name, height) =
            heights.min_by_key(|(_, height)| (*height - barcode.height).abs()).unwrap_or(("", Length::ZERO));
        let ratio = height.ratio(barcode.height);
        if (ratio - 1.0).abs() > TOLERANCE {
            let message =
                format!("in TSPL this GS1 DataBar has {} % of its height; it scans the same", (ratio * 100.0).round());
            self.diagnostics.warning(Finding::Approximated, element.span, message);
        }
        name
    }
}
