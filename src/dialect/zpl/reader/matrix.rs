//! The 2D codes and GS1 DataBar, with the switches and escapes in their data.

use super::super::ast::Matrix;
use super::content::{Filled, Scribe};
use super::field::Field;
use super::{linear, modes, qr};
use crate::diagnostic::Code as Finding;
use crate::evaluate::{self, SAMPLE_CLOCK};
use crate::model::{Barcode, Element, Kind, Length, Point, Size};
use crate::symbology::marks::FNC1;
use crate::symbology::{self, CarrierMessage, Code, MAXICODE_PITCH_MM, Options, Pattern, Symbology};

/// The types 1 to 10 of `^BR`, with the height in modules where it is not the standard one.
pub const DATABARS: [(Symbology, Option<u32>); 10] = [
    (Symbology::DataBar, None),
    (Symbology::DataBar, Some(13)),
    (Symbology::DataBarStacked, None),
    (Symbology::DataBarStackedOmni, None),
    (Symbology::DataBarLimited, None),
    (Symbology::DataBarExpanded, None),
    (Symbology::UpcA, Some(74)),
    (Symbology::UpcE, Some(74)),
    (Symbology::Ean13, Some(74)),
    (Symbology::Ean8, Some(60)),
];
/// The rectangular sizes of Data Matrix, as rows and columns.
const RECTANGLES: [(u16, u16); 6] = [(8, 18), (8, 32), (12, 26), (12, 36), (16, 36), (16, 48)];
const USUAL_ESCAPES: [char; 2] = ['_', '~'];

pub fn element(
    field: &Field,
    turn: Option<u8>,
    kind: Matrix,
    scribe: &mut Scribe<'_>,
    after_text: Point,
) -> Option<Element> {
    let (modes, dot, filled) =
        (scribe.modes, scribe.modes.dot(), scribe.bar_data(&|before| escaped_digits(kind, before)));
    if filled.text.is_empty() && !scribe.awaits_data() {
        return None;
    }
    let (mut code, data) = read(kind, &filled, scribe)?;
    let content = scribe.content(&filled, &data)?;
    let shown = evaluate::text(scribe.label, &content, SAMPLE_CLOCK);
    let follows_data = match kind {
        Matrix::Data { module, aspect, .. } => {
            code.options.rows.is_none() && (aspect == Some(2) || modes.dots(module).is_none())
        }
        Matrix::Pdf417 { row_height, .. } => modes.dots(row_height).is_none(),
        _ => false,
    };
    if follows_data && scribe.awaits_data() {
        let message = "this symbol's shape follows its data, so it is right only in recalls that are converted too";
        scribe.diagnostics.note(Finding::Approximated, scribe.span, message);
    }
    let usual = (Length::INCH.ratio(dot.width) / 100.0).round().max(1.0) as i64;
    let square = |dots: Option<i64>| Size::square(dot.width * dots.unwrap_or(usual));
    // Without a size of its own, a row takes its share of the height that `^BY` has set.
    let row_of =
        |code: &Code| grid(code, &shown).map_or(1, |(_, rows)| ((modes.bar_height + rows / 2) / rows.max(1)).max(1));
    let cell = match kind {
        Matrix::Qr { module, .. } | Matrix::Aztec { module, .. } => square(module),
        Matrix::MaxiCode { .. } => Size::square(Length::MM.scaled(MAXICODE_PITCH_MM)),
        Matrix::Data { module, aspect, .. } => {
            if aspect == Some(2) && code.options.rows.is_none() {
                let mut sized = RECTANGLES.iter().map(|&(rows, columns)| Code {
                    options: Options { rows: Some(rows), columns: Some(columns), ..code.options },
                    ..code
                });
                code = sized.find(|code| grid(code, &shown).is_some()).unwrap_or(code);
            }
            Size::square(dot.width * modes.dots(module).unwrap_or_else(|| row_of(&code)))
        }
        Matrix::Pdf417 { row_height, .. } => {
            if code.options.columns.or(code.options.rows).is_none() && !scribe.awaits_data() {
                code.options.columns = twice_as_many_rows(code, &shown);
            }
            Size::new(dot.width * modes.module, dot.height * modes.dots(row_height).unwrap_or_else(|| row_of(&code)))
        }
        Matrix::DataBar { kind, module, height, .. } => {
            let module = square(module).width;
            let sample = if shown.is_empty() { "1012" } else { &shown };
            let modules =
                databar(kind).and_then(|(_, modules)| modules.or_else(|| symbology::databar_height(&code, sample)));
            Size::new(module, module * modules.unwrap_or_else(|| modes.dots(height).unwrap_or(25)))
        }
    };
    let mut element = field.place(
        Kind::Barcode(Barcode { content, ..Barcode::new(code, cell) }),
        modes::turn(turn).unwrap_or(modes.turn),
        modes,
        after_text,
    );
    // Printers hang a QR code below `^FO` by the height of `^BY`, and lift it off `^FT` by three modules.
    if code.symbology == Symbology::Qr {
        let is_typeset = field.origin.is_some_and(|origin| origin.typeset);
        element.at.y = element.at.y + if is_typeset { -cell.height * 3 } else { dot.height * modes.bar_height };
    }
    Some(element)
}

/// How many of the digits after `before` are part of an escape or a count of bytes.
fn escaped_digits(kind: Matrix, before: &str) -> usize {
    match kind {
        Matrix::Qr { .. } if before.ends_with("M,B") => 4,
        Matrix::Data { escape, .. } => {
            let escape = escape.map(char::from).or(before.chars().next().filter(|first| USUAL_ESCAPES.contains(first)));
            let (ahead, digits) = before.strip_suffix('d').map_or((before, 1), |ahead| (ahead, 3));
            digits * (ahead.chars().rev().take_while(|&character| Some(character) == escape).count() % 2)
        }
        _ => 0,
    }
}

fn databar(kind: Option<i64>) -> Option<(Symbology, Option<u32>)> {
    DATABARS.get(usize::try_from(kind.unwrap_or(1) - 1).ok()?).copied()
}

/// The columns and rows of modules.
pub fn grid(code: &Code, data: &str) -> Option<(u32, u32)> {
    let Pattern::Matrix(grid) = &symbology::shared(code, data).ok()?.pattern else { return None };
    Some((grid.width as u32, grid.height as u32))
}

fn twice_as_many_rows(code: Code, data: &str) -> Option<u16> {
    let rows = |columns: u16| {
        grid(&Code { options: Options { columns: Some(columns), ..code.options }, ..code }, data).map(|(_, rows)| rows)
    };
    let fitting = (1..=30).filter_map(|columns| Some((columns, rows(columns)?)));
    let mut tall = fitting.enumerate().take_while(|&(at, (columns, rows))| at == 0 || rows >= 2 * u32::from(columns));
    tall.by_ref().last().map(|(_, (columns, _))| columns)
}

fn read(kind: Matrix, filled: &Filled, scribe: &mut Scribe<'_>) -> Option<(Code, String)> {
    let text = filled.text.as_str();
    let given = |count: Option<i64>| count.and_then(|count| u16::try_from(count).ok()).filter(|&count| count > 0);
    let code = |symbology, options| Code { options, ..Code::new(symbology) };
    let none = Options::default();
    Some(match kind {
        Matrix::Aztec { symbols: Some(2..), .. } | Matrix::MaxiCode { symbols: Some(2..), .. } => {
            return scribe.refuse("a message that is spread over several symbols");
        }
        Matrix::Aztec { menu: Some(true), .. } | Matrix::Aztec { size: Some(300), .. } => {
            return scribe.refuse("Aztec menu symbols and runes");
        }
        Matrix::Aztec { escapes: Some(true), .. } if text.contains('\\') => {
            return scribe.refuse("ECI escapes in an Aztec Code");
        }
        Matrix::Aztec { size, .. } => {
            let options = match size.unwrap_or(0) {
                percent @ 1..=99 => Options { level: Some(percent as u8), ..none },
                compact @ 101..=104 => Options { version: Some((compact - 100) as u8), truncated: true, ..none },
                full @ 201..=232 => Options { version: Some((full - 200) as u8), ..none },
                _ => none,
            };
            (code(Symbology::Aztec, options), text.to_owned())
        }
        Matrix::Pdf417 { level, columns, rows, truncated, .. } => {
            let options = Options {
                level: Some(level.unwrap_or(0) as u8),
                columns: given(columns),
                rows: given(rows).filter(|&rows| rows >= 3),
                truncated: truncated == Some(true),
                ..none
            };
            (
                code(Symbology::Pdf417, options),
                text.split("\\\\").map(|piece| piece.replace("\\&", "\r\n")).collect::<Vec<_>>().join("\\"),
            )
        }
        Matrix::MaxiCode { mode, .. } => {
            let mode = mode.unwrap_or(2) as u8;
            (
                code(Symbology::MaxiCode, Options { mode: Some(mode), ..none }),
                maxicode(mode, text).unwrap_or_else(|| text.to_owned()),
            )
        }
        Matrix::Qr { model, .. } => {
            if model == Some(1) {
                scribe.diagnostics.warning(
                    Finding::Approximated,
                    scribe.span,
                    "this QR code of model 1 is read as model 2, which scans the same",
                );
            }
            let (level, data) = qr::read(text, scribe)?;
            (code(Symbology::Qr, Options { level: Some(level), ..none }), data)
        }
        Matrix::Data { quality: Some(200), columns, rows, escape, aspect, .. } => {
            let (columns, rows) = (given(columns), given(rows));
            let side = columns.max(rows);
            let options = if aspect == Some(2) || RECTANGLES.contains(&rows.zip(columns).unwrap_or_default()) {
                Options { columns, rows, ..none }
            } else {
                Options { columns: side, rows: side, ..none }
            };
            (code(Symbology::DataMatrix, options), data_matrix(text, escape, scribe)?)
        }
        Matrix::Data { .. } => return scribe.refuse("a Data Matrix whose quality is not 200"),
        Matrix::DataBar { .. } if text.split_once('|').is_some_and(|(_, composite)| !composite.is_empty()) => {
            return scribe.refuse("the composite part of a GS1 symbol");
        }
        Matrix::DataBar { kind, segments, .. } => {
            let text = text.trim_end_matches('|');
            let symbology = databar(kind).map_or(Symbology::Code128, |(symbology, _)| symbology);
            match symbology {
                Symbology::Code128 => (Code::new(symbology), format!("{FNC1}{}", text.replace('#', &FNC1.to_string()))),
                Symbology::DataBarExpanded => (
                    code(symbology, Options { columns: given(segments).filter(|&count| count < 22), ..none }),
                    text.replace('#', &FNC1.to_string()),
                ),
                Symbology::UpcE => (Code::new(symbology), linear::upc_e(text, scribe)?),
                _ if symbology.payload_digits().is_some() => {
                    (Code::new(symbology), linear::retail(symbology, text, scribe))
                }
                _ => (Code::new(symbology), text.to_owned()),
            }
        }
    })
}

/// In modes 2 and 3 the data starts with the class of service, the country and the postcode.
fn maxicode(mode: u8, text: &str) -> Option<String> {
    let postcode_length = [(2, 9), (3, 6)].iter().find(|known| known.0 == mode)?.1;
    let mut characters = text.chars();
    let [class, country, postcode] =
        [3, 3, postcode_length].map(|length| characters.by_ref().take(length).collect::<String>());
    (postcode.chars().count() == postcode_length)
        .then(|| CarrierMessage { postcode, country, class, message: characters.collect() }.scanned())
}

/// Firmware differs on the escape character that is not named, so only a leading FNC1 is taken to show it.
fn data_matrix(text: &str, escape: Option<u8>, scribe: &mut Scribe<'_>) -> Option<String> {
    let shown =
        USUAL_ESCAPES.into_iter().find(|&escape| text.strip_prefix(escape).is_some_and(|rest| rest.starts_with('1')));
    let Some(escape) = escape.map(char::from).or(shown) else { return Some(text.to_owned()) };
    let (mut data, mut characters) = (String::new(), text.chars());
    while let Some(character) = characters.next() {
        match (character == escape).then(|| characters.next()).flatten() {
            None => data.push(character),
            Some(code) if code == escape => data.push(escape),
            Some('1') => data.push(FNC1),
            Some('0') => {}
            Some(code @ '@'..='_') => data.push(char::from(code as u8 - b'@')),
            Some('d') => match characters.by_ref().take(3).collect::<String>().parse::<u8>() {
                Ok(byte) => data.push(char::from(byte)),
                Err(_) => return scribe.refuse("this decimal escape in a Data Matrix"),
            },
            Some('2' | '3' | '5') => return scribe.refuse("FNC2, FNC3 and code pages in a Data Matrix"),
            Some(other) => data.extend([escape, other]),
        }
    }
    Some(data)
}
