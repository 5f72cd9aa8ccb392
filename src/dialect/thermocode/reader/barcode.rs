//! The measures of each kind of bar code, and what the printer makes of its data.

use super::object::Field;
use super::scribe::{Scribe, choice, flag, skipped, within};
use crate::diagnostic::{Code, Diagnostic};
use crate::dialect::thermocode::ast::{DataMatrix, Digits, Linear, Stacked};
use crate::dialect::thermocode::styles::{self, ECC_200, LINEAR, RATIOS, SUBSETS, Style, Variant};
use crate::evaluate::{self, SAMPLE_CLOCK};
use crate::model::{Barcode, Label, Part, Size};
use crate::source::{Encoding, Spanned};
use crate::symbology::{self, Options, Symbology, marks};

const QR_LEVEL_M: u8 = 1;

pub fn style(number: Digits) -> Result<Style, Diagnostic> {
    let style = LINEAR.iter().copied().find(|style| style.number == number.node);
    style.ok_or_else(|| skipped(number.span, "the bar code styles are 00 to 16 and 20 to 22"))
}

pub fn linear(style: Style, linear: &Linear, scribe: &mut Scribe<'_>) -> Result<Barcode, Diagnostic> {
    let symbology = style.symbology;
    let narrow = within(linear.narrow, 1..=9, "the narrow bar")?;
    let tenths = if symbology.has_wide_bars() { choice(linear.ratio, RATIOS, "the ratio")? } else { 10 };
    let size = scribe.dots(narrow, within(linear.height, 1..=9999, "the height")?);
    let asks_for_check = flag(linear.check, "the check digit flag")?;
    let check = match style.variant {
        Variant::Hibc => true,
        Variant::Ucc => asks_for_check,
        _ => asks_for_check && symbology.has_optional_check() && symbology != Symbology::Code128,
    };
    let dot = scribe.setup.dot;
    Ok(Barcode {
        wide: dot.width * (narrow * tenths / 10),
        caption: flag(linear.readable, "the caption flag")?.then(|| styles::caption(size.width, dot)),
        ..Barcode::new(symbology::Code { check, ..symbology::Code::new(symbology) }, size)
    })
}

/// The symbol, and whether it is mirrored.
pub fn data_matrix(matrix: &DataMatrix, scribe: &mut Scribe<'_>) -> Result<(Barcode, bool), Diagnostic> {
    if within(matrix.quality, 0..=ECC_200, "the error correction")? != ECC_200 {
        let message = format!("this is a Data Matrix of the obsolete ECC 000 to 140; only ECC 200 ({ECC_200}) is read");
        return Err(Diagnostic::error(Code::Unsupported, matrix.quality.span, message));
    }
    let mut options = Options::default();
    if !flag(matrix.automatic, "the automatic size flag")? {
        options.columns = count(matrix.columns, 10, 88, "columns", scribe);
        options.rows = count(matrix.rows, 10, 88, "rows", scribe);
    }
    let module = dots(matrix.module, 26, "a module", scribe)?;
    let symbol = grid(Symbology::DataMatrix, options, scribe.dots(module, module));
    Ok((symbol, flag(matrix.mirror, "the mirror flag")?))
}

pub fn pdf417(stacked: &Stacked, scribe: &mut Scribe<'_>) -> Result<Barcode, Diagnostic> {
    let mut level = stacked.level;
    if level.node > 0 && level.node.is_multiple_of(10) {
        level = Spanned { node: level.node / 10, ..level };
        scribe.diagnostics.warning(Code::Assumed, level.span, format!("this is read as level {:02}", level.node));
    }
    let options = Options {
        level: u8::try_from(within(level, 0..=8, "the error correction")?).ok(),
        columns: count(stacked.columns, 3, 10, "columns", scribe),
        rows: count(stacked.rows, 1, 9, "rows", scribe),
        ..Options::default()
    };
    let (module, row) = (dots(stacked.module, 9, "a module", scribe)?, dots(stacked.row_height, 16, "a row", scribe)?);
    Ok(grid(Symbology::Pdf417, options, scribe.dots(module, row)))
}

pub fn qr(stacked: &Stacked, scribe: &mut Scribe<'_>) -> Result<Barcode, Diagnostic> {
    let module = dots(stacked.module, 9, "a module", scribe)?;
    let message = "the manual does not say what the levels of a QR code are, so this is read as level M";
    scribe.diagnostics.note(Code::Assumed, stacked.level.span, message);
    Ok(grid(Symbology::Qr, Options { level: Some(QR_LEVEL_M), ..Options::default() }, scribe.dots(module, module)))
}

/// Rows or columns, of which 0 leaves the choice to the printer.
fn count(digits: Digits, least: u32, most: u32, what: &str, scribe: &mut Scribe<'_>) -> Option<u16> {
    (digits.node > 0).then(|| scribe.tolerate(digits, least..=most, what)).and_then(|count| count.try_into().ok())
}

fn dots(digits: Digits, most: u32, what: &str, scribe: &mut Scribe<'_>) -> Result<u32, Diagnostic> {
    if digits.node == 0 {
        return Err(skipped(digits.span, format_args!("{what} is from 1 to {most} dots")));
    }
    Ok(scribe.tolerate(digits, 1..=most, what))
}

fn grid(symbology: Symbology, options: Options, cell: Size) -> Barcode {
    Barcode::new(symbology::Code { options, ..symbology::Code::new(symbology) }, cell)
}

/// Turns the data as the printer receives it into what the symbol holds. A part that changes in that is fixed.
pub fn interpret(barcode: &mut Barcode, field: &Field, label: &Label, encoding: Encoding) {
    let symbology = barcode.code.symbology;
    let content = &mut barcode.content;
    for part in content.iter_mut().filter(|part| !part.changes_by_itself()) {
        let text = evaluate::part_text(label, part, SAMPLE_CLOCK);
        let meant = match symbology {
            Symbology::Code128 => {
                SUBSETS.iter().fold(text.clone(), |text, (escape, mark)| text.replace(escape, &mark.to_string()))
            }
            // The printer encodes bytes, which a scanner takes for Latin-1.
            _ if symbology.is_matrix() => text.chars().map(|c| encoding.byte(c).map_or(c, char::from)).collect(),
            _ => continue,
        };
        if meant != text {
            *part = Part::Literal(meant);
        }
    }
    let text = evaluate::text(label, content, SAMPLE_CLOCK);
    match field.variant {
        Variant::Gs1 | Variant::Ucc => lead_with_fnc1(content),
        // The style names the number system, so a seventh digit is the check digit that the printer does not add.
        Variant::System(system) if (text.len() == 6 && system != '0') || (text.len() == 7 && !field.adds_check) => {
            content.insert(0, Part::Literal(system.into()));
        }
        _ if symbology == Symbology::UpcE && !content.iter().any(Part::changes_by_itself) => {
            if let Some(short) = upca_as_upce(&text) {
                *content = vec![Part::Literal(short)];
            }
        }
        _ => {}
    }
}

/// FNC1 follows the start character, which the data may name.
fn lead_with_fnc1(content: &mut Vec<Part>) {
    if let Some(Part::Literal(text)) = content.first_mut() {
        let start = text.chars().next().filter(|&first| marks::is_mark(first));
        text.insert(start.map_or(0, char::len_utf8), marks::FNC1);
    } else {
        content.insert(0, Part::Literal(marks::FNC1.into()));
    }
}

/// The UPC-E digits for a UPC-A number that has zeros in the right places.
fn upca_as_upce(number: &str) -> Option<String> {
    let (payload, check) = number.split_at_checked(11).filter(|(_, check)| check.len() <= 1)?;
    let &[system, a, b, c, d, e, _, _, x, y, z] = payload.as_bytes() else { return None };
    let candidates = [[a, b, x, y, z, c], [a, b, c, y, z, b'3'], [a, b, c, d, z, b'4'], [a, b, c, d, e, z]];
    let mut spelt =
        candidates.into_iter().map(|six| [system].into_iter().chain(six).map(char::from).collect::<String>());
    let short = spelt.find(|short| symbology::upce_expanded(short).is_some_and(|long| long.starts_with(payload)))?;
    Some(short + check)
}
