//! Spells the fields of one design, each after the modes that it needs and that the one before did not set.

use std::collections::HashMap;

use super::variables::Variables;
use super::{barcode, picture_command};
use crate::diagnostic::{Code, Diagnostics};
use crate::dialect::alfa::{EOT, fonts};
use crate::evaluate::{Field, SAMPLE_CLOCK};
use crate::model::{Element, Image, Kind, Label, Length, Paint, Point, Rect, Shape, Size, Text, Undrawn};
use crate::render::Area;
use crate::source::Encoding;

pub struct Body {
    pub definitions: Vec<u8>,
    pub values: Vec<u8>,
    pub fields: Vec<u8>,
}

pub struct Speller<'a> {
    pub dot: Size,
    pub variables: Variables<'a>,
    /// The last command of each kind.
    modes: HashMap<&'static str, String>,
    pub bytes: Vec<u8>,
}

impl Body {
    /// `logos` has the number, if any, of each element's logo.
    pub fn new(label: &Label, labels: u64, logos: &[Option<u32>], dot: Size, diagnostics: &mut Diagnostics) -> Body {
        let mut speller =
            Speller { dot, variables: Variables::new(label, labels), modes: HashMap::new(), bytes: Vec::new() };
        for (element, logo) in label.elements.iter().zip(logos) {
            let spelt = match &element.kind {
                Kind::Text(text) => speller.text(element, text),
                Kind::Barcode(symbol) => barcode::spell(element, symbol, &mut speller),
                Kind::Shape(Shape::Undrawn(code)) => speller.undrawn(element, code),
                Kind::Shape(shape) => speller.fill(element, shape),
                Kind::Image(image) => speller.image(element, image, *logo),
                Kind::Block(_) => None,
            };
            if spelt.is_none() {
                let message = match element.kind {
                    Kind::Barcode(_) => "ALFA cannot fill in this bar code later, and needs its data",
                    _ => "ALFA has no variable or logo left for this field",
                };
                diagnostics.error(Code::NoCounterpart, element.span, message);
            }
        }
        let mut head = String::from("\x19\x1bZO\x1bW00\x1bo0000");
        head.extend(
            label.height_known.then(|| format!("\x1bA{:04}", label.size.height.in_units(Length::MM).clamp(1, 9999))),
        );
        head.extend(speller.variables.reads_clock.then_some("\x1bft"));
        // A form feed with no field would not count as this label.
        head.extend(label.elements.is_empty().then_some("\x1bI0000000000010001W"));
        Body {
            values: speller.variables.values(),
            definitions: speller.variables.definitions,
            fields: [head.as_bytes(), &speller.bytes].concat(),
        }
    }
}

impl Speller<'_> {
    pub fn set(&mut self, mode: &'static str, command: String) {
        if self.modes.get(mode) != Some(&command) {
            self.bytes.extend(command.bytes());
            self.modes.insert(mode, command);
        }
    }

    pub fn at(&self, Point { x, y }: Point) -> String {
        format!("{:04}{:04}", x.in_units(self.dot.width).clamp(0, 9999), y.in_units(self.dot.height).clamp(0, 9999))
    }

    /// Only text is known to follow the baseline mode, so it is switched off for all else.
    pub fn orient(&mut self, element: &Element) {
        self.set("turn", format!("\x1bV{}", element.turn.quarters() + 1));
        self.set("baseline", if matches!(element.kind, Kind::Text(_)) { "\x1bZB" } else { "\x1bZT" }.into());
    }

    fn text(&mut self, element: &Element, Text { font, content }: &Text) -> Option<()> {
        let resident = font.resident.as_ref()?;
        let ((selection, scalable), (across, down)) =
            (resident.id.split_at_checked(2)?, (resident.across, resident.down));
        self.orient(element);
        self.set("font", format!("\x1bF{selection}"));
        match scalable.split_at_checked(2) {
            Some((face, italic)) => self.set("size", format!("\x1bY{face}{down:03}{across:03}{italic}0")),
            None => self.set("magnification", format!("\x1bM{down:02}{across:02}")),
        }
        let data = self.variables.spell(content, fonts::encoding(selection.bytes().last()?))?;
        self.bytes.extend([format!("\x1bT{}", self.at(element.at)).as_bytes(), &data, &[EOT]].concat());
        Some(())
    }

    fn fill(&mut self, element: &Element, shape: &Shape) -> Option<()> {
        let colour = match (shape, element.paint) {
            (Shape::Box { .. }, Paint::Over) => 'B',
            (Shape::Box { .. }, Paint::Erase) => 'W',
            (Shape::Box { .. }, Paint::Invert) => 'N',
            (_, Paint::Over) => 'R',
            (_, Paint::Erase) => 'A',
            (_, Paint::Invert) => return None,
        };
        let Area { x, y, width, height } = Area::of(Rect::new(element.at, shape.size()), self.dot);
        self.bytes.extend(format!("\x1bI{x:04}{y:04}{:04}{:04}{colour}", width.min(9999), height.min(9999)).bytes());
        Some(())
    }

    fn image(&mut self, element: &Element, image: &Image, logo: Option<u32>) -> Option<()> {
        let (across, down) = (image.dot.width.in_units(self.dot.width), image.dot.height.in_units(self.dot.height));
        if let Some(slot) = logo {
            self.orient(element);
            self.set("magnification", format!("\x1bM{down:02}{across:02}"));
            self.bytes.extend(format!("\x1bL{}{slot}", self.at(element.at)).bytes());
            return Some(());
        }
        // A graphic is neither magnified nor turned by the printer.
        let bitmap = image.picture.bitmap.as_ref()?;
        let side = |dots: u32, times: i64| u32::try_from(i64::from(dots) * times).ok().filter(|&dots| dots <= 9999);
        let drawn =
            bitmap.resized(side(bitmap.width(), across)?, side(bitmap.height(), down)?).ok()?.turned(element.turn);
        let corner = Field::of(self.variables.label, element, SAMPLE_CLOCK).ok()?.bounds().corner();
        self.set("turn", "\x1bV1".into());
        self.bytes.extend(picture_command(&format!("G{}", self.at(corner)), &drawn));
        Some(())
    }

    /// Its parameters are the command's letter, for an LEB code the country of its characters, and the rest.
    fn undrawn(&mut self, element: &Element, code: &Undrawn) -> Option<()> {
        let (letter, mut rest) = code.parameters.split_at_checked(1)?;
        let is_leb = letter == ":";
        if is_leb {
            let country;
            (country, rest) = rest.split_at_checked(1)?;
            self.set("font", format!("\x1bF1{country}"));
        }
        self.orient(element);
        let command =
            format!("\x1b{letter}{}{rest}{}{}", self.at(element.at), code.data, if is_leb { "\x04" } else { "" });
        Encoding::LATIN1.encode_into(&command, &mut self.bytes);
        Some(())
    }
}
