//! Spells the 2D codes.

use super::body::{Ruler, turn_number};
use super::data::Speller;
use crate::dialect::epl::barcodes::{QR_LEVELS, rim};
use crate::evaluate::Field;
use crate::model::{Barcode, Element, Part, Point, Size};
use crate::symbology::{self, CarrierMessage, Code, Pattern, Symbology};

/// The most bytes of data in a MaxiCode command, and a safe bound for the others.
const LONGEST_DATA: usize = 2048;
const MOST_ROWS: u32 = 90;

/// The columns and rows of modules.
pub fn grid(code: &Code, data: &str) -> Option<(u32, u32)> {
    let Pattern::Matrix(grid) = &symbology::shared(code, data).ok()?.pattern else { return None };
    Some((grid.width as u32, grid.height as u32))
}

/// The data of modes 2 and 3. A printer fills a shorter postcode with zeros, unless the data has its own header.
fn carrier_message(mode: u8, data: &str) -> Option<String> {
    let CarrierMessage { postcode, country, class, message } = CarrierMessage::parse(data)?;
    if (mode == 3 && !postcode.contains(',')) || postcode.len() == 9 {
        return Some(format!("{class},{country},{postcode},{message}"));
    }
    data.starts_with("[)>").then(|| data.to_owned())
}

/// There is no FNC1 and no other character set than the bytes themselves, and a form cannot hold a NUL.
pub fn carries(code: &Code, data: &str) -> bool {
    let has_mode = match code.options.mode.filter(|_| code.symbology == Symbology::MaxiCode) {
        Some(mode @ (2 | 3)) => carrier_message(mode, data).is_some(),
        mode => mode != Some(5),
    };
    has_mode && data.len() <= LONGEST_DATA && data.chars().all(|c| u8::try_from(c).is_ok_and(|byte| byte > 0))
}

pub fn spell(element: &Element, symbol: &Barcode, ruler: Ruler, speller: &mut Speller<'_>) -> Option<()> {
    let (options, shown) = (symbol.code.options, speller.shown(&symbol.content));
    let mut at = element.at - Point::new(rim(symbol), rim(symbol));
    let (mut content, module) = (symbol.content.clone(), ruler.dots(symbol.module).max(1));
    let switch = |letter: char, value: Option<u16>| value.map(|value| format!(",{letter}{value}")).unwrap_or_default();
    let head = match symbol.code.symbology {
        Symbology::Qr => {
            // Automatic input takes some high bytes for Kanji.
            let input = if shown.is_ascii() { 'A' } else { 'M' };
            if input == 'M' {
                content.insert(0, Part::Literal(format!("B{:04}", shown.chars().count())));
            }
            format!("Q,m2,s{module},e{},i{input}", char::from(*QR_LEVELS.get(usize::from(options.level.unwrap_or(1)))?))
        }
        Symbology::DataMatrix => format!("D{}{},h{module}", switch('c', options.columns), switch('r', options.rows)),
        Symbology::Aztec => {
            let layers = options.version.map(|layers| u16::from(layers) + if options.truncated { 100 } else { 200 });
            format!("A,d{module}{}", switch('e', layers.or(options.level.map(u16::from))))
        }
        Symbology::MaxiCode => {
            let mode = options.mode.unwrap_or(4);
            if mode <= 3 {
                content = vec![Part::Literal(carrier_message(mode, &shown)?)];
            }
            format!("M,m{mode}")
        }
        _ => {
            let field = Field::new(element, if shown.is_empty() { "0".into() } else { shown }).ok()?;
            let frame = if options.truncated { 35 } else { 69 };
            let columns = grid(&symbol.code, &field.text)?.0.saturating_sub(frame) / 17;
            // Later values may need more rows.
            let height = if element.is_live() { symbol.height * MOST_ROWS } else { field.body.height };
            let room = Size::new(field.body.width, height).turned(element.turn);
            at = field.body_bounds().corner();
            format!(
                "P,{},{}{},f0,x{module},y{}{},l{columns},t{},o{}",
                ruler.dots(room.width),
                ruler.dots(room.height),
                switch('s', options.level.map(u16::from)),
                ruler.dots(symbol.height),
                switch('r', options.rows),
                u8::from(options.truncated),
                turn_number(element.turn)
            )
        }
    };
    let pieces = speller.pieces(&content, str::is_ascii)?;
    speller.command(&format!("b{},{head},", ruler.at(at)), &pieces, None);
    Some(())
}
