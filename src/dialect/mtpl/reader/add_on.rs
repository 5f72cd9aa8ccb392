//! Places bar codes and large characters on a line.
//!
//! Unsecured, the paper advances by whole lines until the tallest item fits, and all stand on that line's baseline.
//! Secured, the paper stays, and the item hangs from the present line.

use std::sync::Arc;

use super::data::{self, Data};
use super::{NO_SUCH_VALUE, Obeyed, Printer, Scene, motion};
use crate::diagnostic::Code as Finding;
use crate::dialect::mtpl::LANGUAGE;
use crate::dialect::mtpl::ast::{AddOn, Header, Postal};
use crate::dialect::mtpl::barcodes::{
    self, BAR_UNIT, BarType, COMPRESSED, Format, HEIGHT_UNIT, RATIOS, TYPES, WITH_CAPTION,
};
use crate::dialect::mtpl::looks::{self, LARGE_FACTORS};
use crate::evaluate::Field;
use crate::form::{Charset, Look};
use crate::model::{Barcode, Caption, Element, Kind, Length, Part, Point, Shape, Size, Undrawn, Wording};
use crate::source::{Encoding, Span, Spanned};
use crate::symbology::{ADD_ON_GAP, Code, Symbology};

#[derive(Clone, PartialEq)]
pub struct AddOnState {
    feature: u8,
    kind: BarType,
    height: u32,
    /// The digits for the narrow bar, the narrow space and the ratio.
    widths: [u32; 3],
    factor: Option<u32>,
    is_german: bool,
    is_secured: bool,
    /// The line that unsecured items last stood on, and how far they had pushed it down.
    pushed: (Length, Length),
}

impl Default for AddOnState {
    fn default() -> AddOnState {
        AddOnState {
            feature: b' ',
            kind: barcodes::MATRIX,
            height: 1,
            widths: [0; 3],
            factor: None,
            is_german: false,
            is_secured: false,
            pushed: Default::default(),
        }
    }
}

impl Printer {
    pub(super) fn add_on(&mut self, command: AddOn<'_>, scene: &mut Scene<'_>) -> Obeyed {
        let state = &mut self.add_on;
        match command {
            AddOn::Header(header) => return state.set(header),
            AddOn::Barcode(data) => {
                if let Err(why) = state.barcode(data, scene) {
                    scene.warn(Finding::InvalidBarcode, format!("this bar code is not printed: {why}"));
                }
            }
            AddOn::Postnet(pieces) => postnet(&pieces, scene),
            AddOn::LargeFactor(factor) => {
                let factor = u32::try_from(factor).ok().filter(|factor| LARGE_FACTORS.contains(factor));
                state.factor = Some(factor.ok_or("the factor is from 2 to 99")?);
            }
            AddOn::LargeText(text) => self.large_text(text, scene),
            AddOn::Secured(number @ (0 | 1)) => state.is_secured = number == 1,
            AddOn::LargeSet(number @ (1 | 2)) => state.is_german = number == 2,
            AddOn::Secured(_) | AddOn::LargeSet(_) => return NO_SUCH_VALUE,
        }
        Ok(())
    }

    /// The characters that would pass the right margin are printed at their normal size.
    fn large_text(&mut self, Spanned { node: bytes, span }: Spanned<&[u8]>, scene: &mut Scene<'_>) {
        let Some(factor) = self.add_on.factor.filter(|_| !bytes.is_empty()) else {
            if !bytes.is_empty() {
                scene.warn(
                    Finding::Assumed,
                    "no header gives these large characters a size, so they keep the normal one",
                );
            }
            return self.text(bytes, scene);
        };
        let normal = scene.carriage.look;
        let mut large = looks::large(normal.pitch.min(Look::default().pitch), factor);
        let room = (scene.carriage.margins.right - scene.carriage.at.x).ratio(large.pitch) as usize;
        if room > 0 {
            let (height, baseline) = (large.ascent, Look::default().ascent);
            large.drop = match self.add_on.is_secured {
                true => baseline + whole_lines(height - baseline, scene) - height,
                false => self.add_on.make_room(height, scene),
            };
        }
        let national = if self.add_on.is_german { Charset::GERMAN } else { Charset::ASCII };
        let charset = Charset { national, upper: Encoding::CP437 };
        for (index, (character, own)) in self.decode(bytes, span, scene.diagnostics).into_iter().enumerate() {
            let byte = bytes.get((own.start - span.start) as usize).filter(|byte| byte.is_ascii_graphic());
            scene.carriage.look = if index < room { large } else { normal };
            scene.carriage.print(byte.map_or(character, |&byte| charset.character(byte)), own);
        }
        scene.carriage.look = normal;
    }
}

/// The least whole number of lines that `height` fits in.
fn whole_lines(height: Length, scene: &Scene<'_>) -> Length {
    height + (-height).remainder(scene.carriage.line_spacing)
}

impl AddOnState {
    /// A faulty header changes nothing.
    fn set(&mut self, header: Header) -> Obeyed {
        let letter = header.kind.unwrap_or(self.kind.letter);
        let kind = TYPES.into_iter().find(|kind| kind.letter == letter).ok_or("the types are A to T")?;
        let height = header.height.map_or(Some(self.height), |height| u32::try_from(height).ok());
        let height = height.filter(|&height| height <= barcodes::TALLEST).ok_or("the height is at most 90")?;
        let [bar, space, ratio] = self.widths;
        let widths = [header.bar.unwrap_or(bar), header.space.unwrap_or(space), header.ratio.unwrap_or(ratio)];
        if widths.iter().any(|&digit| digit > 3) {
            return Err("the widths are from 0 to 3");
        }
        (self.feature, self.kind, self.height, self.widths) =
            (header.feature.unwrap_or(self.feature), kind, height, widths);
        Ok(())
    }

    /// Pushes an unsecured line down for an item of this height, and returns the item's top, from the cursor.
    fn make_room(&mut self, height: Length, scene: &mut Scene<'_>) -> Length {
        let needed = whole_lines(height, scene);
        let carriage = &mut *scene.carriage;
        let before = if carriage.has_line() && self.pushed.0 == carriage.at.y { self.pushed.1 } else { Length::ZERO };
        let more = (needed - before).max(Length::ZERO);
        carriage.shift_line(Point::new(Length::ZERO, more));
        carriage.at.y = carriage.at.y + more;
        self.pushed = (carriage.at.y, before + more);
        if carriage.at.y >= carriage.form_length() {
            scene.warn(Finding::PrinterLimit, "this runs over the end of the form, and is cut off there");
        }
        Look::default().ascent - height
    }

    fn module(&self, scene: &mut Scene<'_>) -> Length {
        let ([bar, space, ratio], is_compressed) = (self.widths, self.feature & COMPRESSED != 0);
        let width = |widths: &[u32], digit: u32| BAR_UNIT * *widths.get(digit as usize).or(widths.last()).unwrap_or(&1);
        let narrow = |digit| width(barcodes::narrow_widths(is_compressed), digit);
        match self.kind.format {
            Format::Retail { .. } => {
                if ratio > 1 {
                    scene.warn(Finding::Assumed, "EAN and UPC have only the sizes 0 and 1; this is read as 1");
                }
                width(barcodes::retail_widths(is_compressed), ratio)
            }
            Format::Framed { .. } | Format::Codabar if bar != space => {
                scene.warn(Finding::Approximated, "its bars and spaces differ in width, and both are read as the mean");
                (narrow(bar) + narrow(space)) / 2
            }
            _ => narrow(bar),
        }
    }

    fn barcode(&mut self, data: &[u8], scene: &mut Scene<'_>) -> Result<(), String> {
        let read = data::read(self.kind, data, scene)?;
        let (module, height) = (self.module(scene), (HEIGHT_UNIT * self.height).max(HEIGHT_UNIT / 2));
        let [bar, space, ratio] = self.widths;
        let wide = module * *RATIOS.get(ratio as usize).unwrap_or(&20) / 10;
        let has_caption = match self.kind.format {
            Format::Retail { has_caption, .. } => has_caption,
            _ => self.feature & WITH_CAPTION != 0,
        };
        let span = scene.span;
        let symbol = |symbology, data: String| {
            let plain = Barcode { wide, ..Barcode::new(Code::new(symbology), Size::new(module, height)) };
            measured(plain, data, has_caption, span)
        };
        let items = match read {
            Data::Drawn { symbology, data, add_on } => {
                [(symbology, data)].into_iter().chain(add_on).map(|(kind, data)| symbol(kind, data)).collect()
            }
            Data::Undrawn { name, title, spelt } => {
                let (feature, letter) = (char::from(self.feature), char::from(self.kind.letter));
                let parameters = format!("{feature}{letter}{};{bar}{space}{ratio}", self.height);
                let size = Size::new((module * 5 + wide * 2) * spelt.len() as i64, height);
                let code = Undrawn { language: LANGUAGE, name, title, size, parameters, data: spelt };
                Ok(vec![(Kind::Shape(Shape::Undrawn(Arc::new(code))), size.width)])
            }
        };
        let items: Vec<_> = items?;
        let whole = if has_caption { height + HEIGHT_UNIT - Look::default().descent } else { height };
        let top = if self.is_secured { Length::ZERO } else { self.make_room(whole, scene) };
        for (index, (kind, width)) in items.into_iter().enumerate() {
            scene.carriage.at.x = scene.carriage.at.x + module * if index > 0 { ADD_ON_GAP } else { 0 };
            place(kind, width, top, scene);
        }
        Ok(())
    }
}

/// The symbol with its data and caption, and its width.
fn measured(plain: Barcode, data: String, has_caption: bool, span: Span) -> Result<(Kind, Length), String> {
    let element = Element::new(Point::default(), Kind::Barcode(plain.clone()), span);
    let Field { text, symbol, body, .. } = Field::new(&element, data).map_err(|error| error.to_string())?;
    let shown = symbol.map(|symbol| symbol.caption.clone()).unwrap_or_default();
    let wording = match plain.code.symbology {
        Symbology::UpcA | Symbology::UpcE => Wording::WithoutLast(1),
        Symbology::Codabar => Wording::Own(shown.trim_matches(char::is_alphabetic).to_owned()),
        _ => Wording::Scanned,
    };
    let caption = has_caption.then(|| Caption { wording, ..barcodes::caption(shown.chars().count(), body.width) });
    Ok((Kind::Barcode(Barcode { content: vec![Part::Literal(text)], caption, ..plain }), body.width))
}

/// `top` is measured from the cursor, which moves past the symbol.
fn place(kind: Kind, width: Length, top: Length, scene: &mut Scene<'_>) {
    let at = scene.carriage.at;
    scene.carriage.place(Element::new(Point::new(at.x, at.y + top), kind, scene.span));
    scene.carriage.at.x = at.x + width;
    if scene.carriage.at.x > scene.carriage.margins.right {
        scene.warn(Finding::PrinterLimit, "this bar code passes the right margin");
    }
}

/// A tab ends one symbol, and another may follow it.
fn postnet(pieces: &[Postal<'_>], scene: &mut Scene<'_>) {
    for piece in pieces {
        let Postal::Data(bytes) = piece else {
            motion::tab(scene.carriage, scene.span);
            continue;
        };
        let digits: String = bytes.iter().filter(|byte| byte.is_ascii_digit()).map(|&byte| char::from(byte)).collect();
        if matches!(digits.len(), 5 | 9 | 11) {
            scene.warn(
                Finding::Assumed,
                "this POSTNET has no check digit, which the printer may not add; it is read with one",
            );
        }
        let cell = Size::new(BAR_UNIT * barcodes::POSTNET_BAR, barcodes::POSTNET_HEIGHT);
        let plain =
            Barcode { wide: BAR_UNIT * barcodes::POSTNET_GAP, ..Barcode::new(Code::new(Symbology::Postnet), cell) };
        match (!digits.is_empty()).then(|| measured(plain, digits, false, scene.span)) {
            Some(Ok((kind, width))) => place(kind, width, Length::ZERO, scene),
            Some(Err(why)) => scene.warn(Finding::InvalidBarcode, format!("this bar code is not printed: {why}")),
            None => {}
        }
    }
}
