//! Places fills, pictures and the codes that have no pattern here, and hands on text and bar codes.

use std::sync::Arc;

use super::super::ast::{Data, Field, Object};
use super::super::{GREYS, LANGUAGE, LOGO, fonts, head_width, slot_name};
use super::Printer;
use crate::diagnostic::{Code, Diagnostics};
use crate::dialect::Setup;
use crate::evaluate::{self, SAMPLE_CLOCK};
use crate::model::{
    Content, Element, Figure, Image, Kind, Label, Length, Outline, Paint, Part, Picture, Point, Rect, Shape, Size,
    Undrawn,
};
use crate::source::{Encoding, Span};

const DOT_CODE_TYPES: [u32; 7] = [5, 7, 9, 11, 14, 17, 20];
/// The characters in one field of an LEB code: 528 in the largest, of 11 fields and 3 codes.
const LEB_FIELD: u32 = 16;

impl Printer {
    pub(super) fn place(&mut self, field: &Field<'_>, mut span: Span, diagnostics: &mut Diagnostics) {
        let mut at = self.modes.point(field.at);
        if self.page().is_some_and(|page| at.x >= page.width || at.y >= page.height) {
            diagnostics.warning(
                Code::OutOfRange,
                span,
                "this position is off the page, so the printer uses that of the field before",
            );
            at = self.buffers.last_position;
        }
        self.buffers.last_position = at;
        let (dot, turn) = (self.setup.dot, self.modes.turn);
        let elements = match &field.object {
            Object::Text(data) => self.text(at, data, span, diagnostics),
            Object::Barcode { kind, height, option, data } => {
                self.barcode(Element::bar(Rect::between(at, at), span), (*kind, *height, *option), data, diagnostics)
            }
            Object::Fill { width, height, colour } => {
                let area = Rect::new(at, Size::new(self.modes.coordinate(*width), self.modes.coordinate(*height)));
                if b"BWG".contains(colour) {
                    self.buffers.cover(area);
                }
                fill(area, *colour, dot, span)
            }
            Object::Graphic(graphic) => {
                span.end -= graphic.rows.len() as u64;
                let picture = self
                    .bitmap(*graphic)
                    .map(|bitmap| Arc::new(Picture { bitmap: Some(bitmap), ..Picture::default() }));
                picture.map(|picture| Element::new(at, Kind::Image(Image { picture, dot }), span)).into_iter().collect()
            }
            Object::Logo(slot) => {
                let missing = || Arc::new(Picture { name: Some(slot_name(LOGO, *slot)), ..Picture::default() });
                let (across, down) = self.modes.magnification;
                let image = Image {
                    picture: self.store.logos.get(slot).cloned().unwrap_or_else(missing),
                    dot: Size::new(dot.width * across, dot.height * down),
                };
                vec![Element { turn, ..Element::new(at, Kind::Image(image), span) }]
            }
            Object::DotCode { .. } | Object::Leb { .. } => {
                let shape = self
                    .undrawn(&field.object, span, diagnostics)
                    .map(|code| Kind::Shape(Shape::Undrawn(Arc::new(code))));
                shape.map(|shape| Element { turn, ..Element::new(at, shape, span) }).into_iter().collect()
            }
        };
        elements.into_iter().for_each(|element| self.buffers.add(element, diagnostics));
    }

    /// The area beyond which the printer moves a field. Heads differ, so it is known only with the label's size.
    pub(super) fn page(&self) -> Option<Size> {
        self.setup.size.map(|size| Size::new(size.width.max(head_width()), size.height))
    }

    /// Text is read in the code page of its font, unless the file or the user has said what its characters are.
    pub(super) fn content(&mut self, data: &Data<'_>, diagnostics: &mut Diagnostics) -> Content {
        let encoding =
            if self.setup.encoding_is_known { self.setup.encoding } else { fonts::encoding(self.modes.country) };
        self.variables.content(data, &Setup { encoding, ..self.setup }, &mut self.buffers.image, diagnostics)
    }

    /// The manual gives neither code's pattern or size, so the box is a guess from its number of characters.
    fn undrawn(&self, object: &Object<'_>, span: Span, diagnostics: &mut Diagnostics) -> Option<Undrawn> {
        let (Object::DotCode { data, .. } | Object::Leb { data, .. }) = object else { return None };
        let (mut values, bytewise) =
            (Label::default(), Setup { encoding: Encoding::LATIN1, encoding_is_known: true, ..self.setup });
        let content = self.variables.content(data, &bytewise, &mut values, diagnostics);
        if content.iter().any(|part| matches!(part, Part::Clock(_))) {
            diagnostics.error(Code::Unsupported, span, "labelconv cannot keep the clock live in an LEB or USD-5 code");
        }
        let (text, dot) = (evaluate::text(&values, &content, SAMPLE_CLOCK), self.setup.dot.width);
        let (name, title, size, parameters, problem) = match *object {
            Object::DotCode { digits, spacing, .. } => {
                let pitch = if spacing == 0 { Length::MM * 4 } else { dot * spacing };
                let is_sound = DOT_CODE_TYPES.contains(&digits)
                    && text.len() == digits as usize
                    && text.bytes().all(|byte| byte.is_ascii_digit());
                let problem =
                    (!is_sound).then_some("a USD-5 code has 5, 7, 9, 11, 14, 17 or 20 digits, as its type says");
                (
                    "usd5",
                    "USD-5 code",
                    Size::new(pitch * digits, pitch * 5),
                    format!(".{digits:02}{spacing:02}"),
                    problem,
                )
            }
            Object::Leb { module, fields, codes, .. } => {
                let is_sound = module > 0 && (1..=11).contains(&fields) && (1..=3).contains(&codes);
                let problem =
                    (!is_sound).then_some("an LEB code has a module of 1 to 99 dots, 1 to 11 fields and 1 to 3 codes");
                if is_sound
                    && text.chars().filter(|c| !"hn".contains(*c)).count() > (fields * codes * LEB_FIELD) as usize
                {
                    diagnostics.warning(
                        Code::PrinterLimit,
                        span,
                        "this LEB code is too small for its data, and the printer leaves out the rest",
                    );
                }
                let size = Size::new(dot * module * LEB_FIELD * codes, dot * module * 8 * fields);
                (
                    "leb",
                    "LEB code",
                    size,
                    format!(":{}L{module:02}{fields:02}{codes}", char::from(self.modes.country)),
                    problem,
                )
            }
            _ => return None,
        };
        if let Some(problem) = problem {
            diagnostics.warning(Code::InvalidBarcode, span, format!("this code is not printed: {problem}"));
            return None;
        }
        Some(Undrawn { language: LANGUAGE, name, title, size, parameters, data: text })
    }
}

/// A grey that paints is one half of the pattern, and a grey that whitens erases the other.
fn fill(area: Rect, colour: u8, dot: Size, span: Span) -> Vec<Element> {
    let solid = |paint| Element { paint, ..Element::bar(area, span) };
    let grey = |paint| {
        let Point { x, y } = area.corner();
        let is_odd = (x.in_units(dot.width) + y.in_units(dot.height) + i64::from(paint == Paint::Erase)) % 2 == 1;
        let [even, odd] = GREYS;
        let figure = Figure {
            outline: Outline::Rounded(Length::ZERO),
            size: area.size(),
            wall: Length::ZERO,
            fill: if is_odd { odd } else { even },
        };
        Element { paint, ..Element::new(area.corner(), Kind::Shape(Shape::Figure(figure)), span) }
    };
    match colour {
        b'B' => vec![solid(Paint::Over)],
        b'W' => vec![solid(Paint::Erase)],
        b'N' => vec![solid(Paint::Invert)],
        b'G' => vec![solid(Paint::Erase), grey(Paint::Over)],
        b'R' => vec![grey(Paint::Over)],
        b'A' => vec![grey(Paint::Erase)],
        _ => vec![solid(Paint::Invert), grey(Paint::Erase)],
    }
}
