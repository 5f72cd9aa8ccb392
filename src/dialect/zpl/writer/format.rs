//! Spells the modes and fields of one design.

use std::hash::{DefaultHasher, Hash, Hasher};

use super::data::Speller;
use super::image::Logos;
use super::{barcode, shape, text};
use crate::diagnostic::{Code, Diagnostics};
use crate::dialect::zpl::{MOST_DOTS, TURNS};
use crate::model::{Kind, Label, Length, Paint, Point, Size, Turn};

pub struct Format {
    pub body: Vec<u8>,
    /// The body with the data that its numbered fields have until a recall gives them other.
    pub with_defaults: String,
    /// Equal for formats that differ only in their serial numbers.
    pub layout: u64,
    /// The lines that fill its numbered fields.
    pub values: String,
}

/// Turns lengths into the printer's dots.
#[derive(Clone, Copy)]
pub struct Ruler(pub Size);

impl Ruler {
    pub fn dots(self, length: Length) -> i64 {
        length.in_units(self.0.width).clamp(0, MOST_DOTS.into())
    }

    pub fn at(self, point: Point) -> String {
        format!("{},{}", self.dots(point.x), self.dots(point.y))
    }
}

pub fn letter(turn: Turn) -> char {
    TURNS.iter().find(|known| known.1 == turn).map_or('N', |known| char::from(known.0))
}

pub fn yes(flag: bool) -> char {
    if flag { 'Y' } else { 'N' }
}

impl Format {
    /// With `numbered`, a field that the host fills is an `^FN`.
    pub fn new(label: &Label, numbered: bool, dot: Size, logos: &mut Logos, diagnostics: &mut Diagnostics) -> Format {
        let (ruler, mut speller) = (Ruler(dot), Speller::new(label, numbered));
        let (mut fields, mut with_defaults, mut layout) = (String::new(), String::new(), DefaultHasher::new());
        for element in label.elements.iter() {
            let reverse = if element.paint == Paint::Invert { "^FR" } else { "" };
            let spelt = match &element.kind {
                Kind::Text(line) => text::line(element, line, label, ruler, &mut speller).map(|field| vec![field]),
                Kind::Block(block) => text::block(element, block, ruler, &mut speller).map(|field| vec![field]),
                Kind::Barcode(symbol) => barcode::spell(element, symbol, ruler, &mut speller).map(|field| vec![field]),
                Kind::Shape(shape) => {
                    Some(shape::spell(element, shape, ruler).into_iter().map(|head| (head, String::new())).collect())
                }
                Kind::Image(image) => {
                    Some(logos.place(element.at, image, ruler).into_iter().map(|head| (head, String::new())).collect())
                }
            };
            if spelt.is_none() {
                diagnostics.error(Code::NoCounterpart, element.span, "ZPL cannot spell the live data of this field");
            }
            if let Some(number) = speller.renumbered.take() {
                let message =
                    format!("this field spells its value unlike the others of its number, so it becomes `^FN{number}`");
                diagnostics.warning(Code::Approximated, element.span, message);
            }
            let default = std::mem::take(&mut speller.default);
            for (head, data) in spelt.into_iter().flatten() {
                // Image data runs to the next command, so the reversal goes ahead of it.
                let (origin, rest) =
                    head.split_at_checked(head.match_indices('^').nth(1).map_or(0, |(at, _)| at)).unwrap_or_default();
                fields.extend([origin, reverse, rest, &data, "^FS\n"]);
                if numbered {
                    with_defaults.extend([origin, reverse, rest, &data, &default, "^FS\n"]);
                    let counts = data.contains("^SN") || data.contains("^SF");
                    (head, reverse, (!counts).then_some(data)).hash(&mut layout);
                }
            }
        }
        let mut head =
            format!("^CI28^LH0,0^LRN^PO{}^PM{}", if label.upside_down { 'I' } else { 'N' }, yes(label.mirrored));
        head.extend(label.width_known.then(|| format!("^PW{}", ruler.dots(label.size.width))));
        head.extend(label.height_known.then(|| format!("^LL{}", ruler.dots(label.size.height))));
        head += &speller.clock_commands();
        head.hash(&mut layout);
        // A format with no field feeds no label.
        let [body, with_defaults] = [fields, with_defaults]
            .map(|fields| format!("{head}\n{}", if fields.is_empty() { "^FO0,0^FD^FS\n" } else { &fields }));
        Format { body: body.into(), with_defaults, layout: layout.finish(), values: speller.values() }
    }
}
