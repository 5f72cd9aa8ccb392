//! Turns a record into an element. Text and bar codes get their content later, since the host may replace it.

use std::sync::Arc;

use super::Printer;
use super::content::Style;
use super::design::Source;
use super::format::Draft;
use crate::diagnostic::{Code, Diagnostic, Diagnostics};
use crate::dialect::cdl::ast::{Data, Figure, FontSize, Object, Record, Scale};
use crate::dialect::cdl::barcodes::{self, BarType};
use crate::dialect::cdl::fonts::Typeface;
use crate::dialect::cdl::units::{self, ROTATIONS};
use crate::dialect::cdl::{LONGEST_DATA, STX};
use crate::model::{Anchor, Barcode, Edge, Element, Image, Kind, Length, Picture, Point, Shape, Size, Text, Turn};
use crate::source::{Span, Spanned};
use crate::symbology::Symbology;

const DEFAULT_DOT_SIZE: (u32, u32) = (2, 2);
/// DPL numbers its downloaded and double-byte fonts from here.
const FIRST_DPL_FONT: u32 = 96;

pub fn only_dpl(what: &str, span: Span) -> Diagnostic {
    Diagnostic::error(Code::Unsupported, span, format!("{what} belongs to DPL, not to CDL, and cannot be read"))
}

/// An element's kind, and for text and bar codes where its data comes from.
type Drawn = (Kind, Option<(Style, Source)>);

/// The record that is being read.
struct Reading<'a> {
    printer: &'a Printer,
    draft: &'a mut Draft,
    diagnostics: &'a mut Diagnostics,
    scale: Scale,
    turn: Turn,
    span: Span,
}

impl Printer {
    pub(super) fn record(&self, draft: &mut Draft, record: &Record, span: Span, diagnostics: &mut Diagnostics) {
        let turns = matches!(record.object, Object::Text { .. } | Object::Barcode { .. });
        let rotation = ROTATIONS.into_iter().find(|&(digit, _)| turns && digit == record.rotation);
        let turn = rotation.map_or(Turn::None, |(_, turn)| turn);
        draft.follows_field = false;
        let drawn =
            Reading { printer: self, draft, diagnostics, scale: record.scale, turn, span }.object(&record.object);
        let (kind, field) = match drawn {
            Ok(drawn) => drawn,
            Err(diagnostic) => return diagnostics.report(diagnostic),
        };
        let unit = self.state.unit.length();
        let at = Point::new(unit * record.column, -(unit * record.row)) + draft.offset;
        let anchor = Anchor::left(Edge::Bottom);
        draft.design.elements.push(Element { anchor, turn, paint: draft.paint, ..Element::new(at, kind, span) });
        if let Some((style, source)) = field {
            draft.length += draft.design.add_field(style, source) as u64;
            draft.follows_field = true;
        }
    }
}

impl Reading<'_> {
    fn object(&mut self, object: &Object) -> Result<Drawn, Diagnostic> {
        match object {
            Object::Text { font, size, data } => {
                let typeface = typeface(*font, *size)?;
                let source = self.source(data)?;
                let (across, down) = self.magnification()?;
                let text = Text { font: typeface.at(self.printer.head, across, down), content: Vec::new() };
                Ok((Kind::Text(text), Some((Style::Text(typeface), source))))
            }
            Object::Barcode { kind: letter, height, data } => {
                let kind = BarType::find(*letter).ok_or_else(|| only_dpl("this bar code", self.span))?;
                let source = self.source(data)?;
                let barcode = self.barcode(kind, *height, letter.is_ascii_uppercase())?;
                Ok((Kind::Barcode(barcode), Some((Style::Bars(kind), source))))
            }
            Object::Figure { figure, surplus } => Ok((Kind::Shape(self.shape(*figure, surplus)?), None)),
            Object::Image { name } => Ok((Kind::Image(self.image(name)?), None)),
        }
    }

    /// The dot size along and across the object. `D` itself counts along the label's edges.
    fn dot_size(&mut self) -> (u32, u32) {
        let (width, height) = *self.draft.dot_size.get_or_insert_with(|| {
            let message = "the format has no `D` before this record, so dots are taken to be doubled, as with `D22`";
            let hint = "state the dot size; `D11` is the finest";
            self.diagnostics.report(Diagnostic::warning(Code::Assumed, self.span, message).with_hint(hint));
            DEFAULT_DOT_SIZE
        });
        if self.turn.is_sideways() { (height, width) } else { (width, height) }
    }

    fn magnification(&mut self) -> Result<(u32, u32), Diagnostic> {
        let (across, down) = (multiplier(self.scale.across)?, multiplier(self.scale.down)?);
        let (width, height) = self.dot_size();
        Ok((across.max(1) * width, down.max(1) * height))
    }

    fn source(&mut self, data: &Spanned<Data>) -> Result<Source, Diagnostic> {
        let span = data.span;
        match &data.node {
            Data::Register(letter) => {
                let field = letter.is_ascii_uppercase().then(|| usize::from(letter - b'A'));
                field.filter(|&field| field < self.draft.design.field_count()).map(Source::Register).ok_or_else(|| {
                    let message = "this record is skipped: no earlier field has filled its register";
                    Diagnostic::warning(Code::UndefinedName, span, message)
                })
            }
            Data::Literal(bytes) if bytes.windows(2).any(|pair| matches!(pair, [STX, b'T' | b'D'])) => {
                Err(only_dpl("the date and time in a record", span))
            }
            Data::Literal(bytes) if bytes.contains(&STX) => {
                let message = "the only command that a record can hold is `STX S` and a register, as its whole data";
                Err(Diagnostic::error(Code::Unsupported, span, message))
            }
            Data::Literal(bytes) => {
                let text = self.printer.setup.text(bytes, span, self.diagnostics);
                if text.chars().count() > LONGEST_DATA {
                    let message = format!("a record holds at most {LONGEST_DATA} characters of data");
                    self.diagnostics.warning(Code::PrinterLimit, span, message);
                }
                Ok(Source::Own(Spanned { node: text, span }))
            }
        }
    }

    fn barcode(&mut self, kind: &BarType, height: u32, has_caption: bool) -> Result<Barcode, Diagnostic> {
        let head = self.printer.head;
        let or_default = |dots, default| if dots == 0 { head.dots(default) } else { dots };
        let wide = or_default(multiplier(self.scale.across)?, kind.wide);
        let narrow = or_default(multiplier(self.scale.down)?, kind.narrow);
        let (across, down) = if kind.symbology == Symbology::Postnet { (1, 1) } else { self.dot_size() };
        let (narrow, wide) = match kind.symbology {
            Symbology::Postnet => (head.dots(kind.narrow), head.dots(kind.narrow) * barcodes::POSTNET_GAP_TENTHS / 10),
            symbology if symbology.has_wide_bars() => (narrow, wide),
            _ => (narrow, narrow),
        };
        let dot = head.dot.turned(self.turn).width * across;
        Ok(Barcode {
            guards: Length::ZERO,
            code: kind.code(),
            content: Vec::new(),
            module: dot * narrow,
            wide: dot * wide,
            height: if height == 0 {
                Length::INCH * kind.height / 100
            } else {
                self.printer.state.unit.length() * height
            },
            caption: has_caption.then(|| barcodes::caption(kind.symbology, head, across, down)),
            bearers: false,
        })
    }

    fn shape(&mut self, figure: Figure, surplus: &Spanned<Vec<u8>>) -> Result<Shape, Diagnostic> {
        let unit = self.printer.state.unit.length();
        let size = |width: u32, height: u32| Size::new(unit * width, unit * height);
        let shape = match figure {
            Figure::Line { width, height } => Shape::Box { size: size(width, height), walls: size(width, height) },
            Figure::Box { width, height, top_and_bottom, sides } => {
                Shape::Box { size: size(width, height), walls: size(sides.min(width), top_and_bottom.min(height)) }
            }
            Figure::Dpl => return Err(only_dpl("a polygon or a circle", self.span)),
        };
        if !surplus.node.trim_ascii().is_empty() {
            let message =
                "this is skipped: the figure has ended, as `L` and `B` take 3 digits a size and `l` and `b` 4";
            self.diagnostics.warning(Code::Syntax, surplus.span, message);
        }
        Ok(shape)
    }

    fn image(&mut self, name: &Spanned<Vec<u8>>) -> Result<Image, Diagnostic> {
        let (across, down) = self.magnification()?;
        let name = self.printer.name(Spanned { node: &name.node, span: name.span }, self.diagnostics);
        let stored = self.printer.pictures.find(&name).cloned();
        let picture = stored.unwrap_or_else(|| Arc::new(Picture { name: Some(name), ..Picture::default() }));
        let dot = self.printer.head.dot;
        Ok(Image { picture, dot: Size::new(dot.width * across, dot.height * down) })
    }
}

fn multiplier(character: Spanned<u8>) -> Result<u32, Diagnostic> {
    units::multiplier(character.node).ok_or_else(|| only_dpl("a multiplier above O", character.span))
}

fn typeface(digit: u8, size: Spanned<FontSize>) -> Result<&'static Typeface, Diagnostic> {
    let number = match size.node {
        FontSize::Numbered(number) => Some(number),
        FontSize::Named => None,
    };
    Typeface::find(digit, number).ok_or_else(|| match number {
        Some(1..FIRST_DPL_FONT) => {
            Diagnostic::warning(Code::OutOfRange, size.span, "this record is skipped: font 9 has sizes 001 to 010")
        }
        _ => only_dpl("this size of font 9", size.span),
    })
}
