//! Turns a record into an element. Text and bar codes get their content later, since the host may replace it.

use std::sync::Arc;

use super::Printer;
use super::content::Style;
use super::design::Source;
use super::format::Draft;
use crate::diagnostic::{Code, Diagnostic, Diagnostics, Thing};
use crate::dialect::cdl::ast::{Corner, Data, FontSize, Matrix, Object, Record, Scale, Stamp};
use crate::dialect::cdl::barcodes::{self, BarType};
use crate::dialect::cdl::units::{self, ROTATIONS};
use crate::dialect::cdl::{STX, Variant, clock, matrix, subset};
use crate::model::{
    Anchor, Barcode, Edge, Element, Image, Kind, Length, Offset, Part, Picture, Point, Size, Text, Turn,
};
use crate::source::{Span, Spanned};
use crate::symbology::{self, MAXICODE_PITCH_MM, Symbology};

pub fn unread(what: &str, span: Span) -> Diagnostic {
    Diagnostic::error(Code::Unsupported, span, format!("{what} cannot be read"))
}

/// The record that is being read.
pub struct Reading<'a> {
    pub printer: &'a Printer,
    pub draft: &'a mut Draft,
    pub diagnostics: &'a mut Diagnostics,
    pub span: Span,
    scale: Scale,
    turn: Turn,
}

impl Printer {
    pub(super) fn record(&self, draft: &mut Draft, record: &Record, span: Span, diagnostics: &mut Diagnostics) {
        let turns = !matches!(record.object, Object::Figure { .. } | Object::Image { .. });
        let rotation = ROTATIONS.into_iter().find(|&(digit, _)| turns && digit == record.rotation);
        let turn = rotation.map_or(Turn::None, |(_, turn)| turn);
        draft.follows_field = false;
        if let Err(why) = (Reading { printer: self, draft, diagnostics, scale: record.scale, turn, span }).add(record) {
            diagnostics.report(why);
        }
    }
}

impl Reading<'_> {
    fn add(&mut self, record: &Record) -> Result<(), Diagnostic> {
        let unit = self.printer.state.unit.length();
        let mut at = Point::new(unit * record.column, -(unit * record.row)) + self.draft.modes.offset;
        let (mut anchor, mut is_scalable) = (Anchor::left(Edge::Bottom), false);
        let (kind, field) = match &record.object {
            Object::Text { font, size, data } => {
                let (font, script) = self.font(*font, *size)?;
                (anchor.along, is_scalable) = (self.draft.modes.side, matches!(size.node, FontSize::Scalable { .. }));
                (Kind::Text(Text { font, content: Vec::new() }), Some((Style::Text(script), data)))
            }
            Object::Barcode { kind: letter, height, data } => {
                let kind = BarType::find(*letter).ok_or_else(|| unread("this bar code", self.span))?;
                (
                    Kind::Barcode(self.barcode(kind, *height, letter.is_ascii_uppercase())),
                    Some((Style::Bars(kind), data)),
                )
            }
            Object::Matrix { kind, data } => (Kind::Barcode(self.matrix(*kind)), Some((Style::Matrix(*kind), data))),
            Object::Figure { figure, fill, surplus } => {
                let (shape, shift) =
                    self.shape(figure, Corner { row: record.row, column: record.column }, *fill, surplus);
                at = at + shift;
                (Kind::Shape(shape), None)
            }
            Object::Image { name } => (Kind::Image(self.image(name)), None),
        };
        let field = field.map(|(style, data)| Ok((style, self.source(style, data, is_scalable)?))).transpose()?;
        let Draft { design, modes, length, follows_field, extent, .. } = &mut *self.draft;
        let mirrored = modes.is_mirrored && !matches!(kind, Kind::Shape(_));
        design.elements.push(Element {
            at,
            anchor,
            turn: self.turn,
            mirrored,
            paint: modes.paint(),
            kind,
            span: self.span,
        });
        if let Some((style, source)) = field {
            if self.printer.variant == Variant::Cdl
                && let Some(letter) = ('A'..='Z').nth(design.field_count())
            {
                self.diagnostics.offers(
                    Thing::Register,
                    letter.encode_utf8(&mut [0; 4]),
                    Some(extent.part(0, 0)),
                    self.span,
                );
            }
            *length += design.add_field(style, source, modes.trim(self.turn, is_scalable)) as u64;
            *follows_field = true;
        }
        Ok(())
    }

    /// The dot size along and across the object. `D` itself counts along the label's edges.
    fn dot_size(&mut self) -> (u32, u32) {
        let (width, height) = *self.draft.modes.dot_size.get_or_insert_with(|| {
            let is_doubled = self.printer.variant == Variant::Cdl || self.printer.head.is_203_dpi();
            let (size, words) = if is_doubled { (2, "doubled") } else { (1, "single") };
            let message = format!(
                "the format has no `D` before this record, so dots are taken to be {words}, as with `D{size}{size}`"
            );
            let hint = "state the dot size; `D11` is the finest";
            self.diagnostics.report(Diagnostic::warning(Code::ModelDefault, self.span, message).with_hint(hint));
            (size, size)
        });
        if self.turn.is_sideways() { (height, width) } else { (width, height) }
    }

    /// The record's two multipliers, with these for zeros.
    fn multipliers(&self, defaults: [u32; 2]) -> [u32; 2] {
        let [across, down] = defaults;
        [(self.scale.across, across), (self.scale.down, down)].map(|(character, default)| {
            Some(units::multiplier(character.node)).filter(|&times| times > 0).unwrap_or(default)
        })
    }

    pub(super) fn magnification(&mut self) -> (u32, u32) {
        let ([across, down], (width, height)) = (self.multipliers([1, 1]), self.dot_size());
        (across * width, down * height)
    }

    fn source(&mut self, style: Style, data: &Spanned<Data>, is_scalable: bool) -> Result<Source, Diagnostic> {
        let span = data.span;
        match &data.node {
            Data::Register(letter) => {
                self.diagnostics.uses(
                    Thing::Register,
                    &char::from(*letter).to_string(),
                    Some(self.draft.extent.part(0, 0)),
                    span,
                );
                self.register(*letter, span).map(Source::Register).ok_or_else(|| {
                    let message = "this record is skipped: no earlier field has filled its register";
                    Diagnostic::warning(Code::UndefinedName, span, message)
                })
            }
            Data::Timed { start, stamps } => self.timed(style, start, stamps, span),
            Data::Literal(bytes) if bytes.contains(&STX) => {
                let message =
                    "a record can hold only `STX S` and a register as its whole data, or DPL's `STX T` and `STX D`";
                Err(Diagnostic::error(Code::Unsupported, span, message))
            }
            Data::Literal(bytes) | Data::Counted(bytes) => {
                let text = style.decode(bytes, span, &self.printer.setup, self.diagnostics);
                if is_scalable && self.draft.modes.has_inline_codes && text.contains("\\<") {
                    return Err(unread("the codes that `FA+` allows inside text", span));
                }
                if text.chars().count() > style.longest() {
                    let message = format!("a record holds at most {} characters of data", style.longest());
                    self.diagnostics.warning(Code::PrinterLimit, span, message);
                }
                Ok(Source::Own(Spanned { node: text, span }))
            }
        }
    }

    /// The field that a register holds. In CDL every field fills one, with or without `G`.
    fn register(&mut self, letter: u8, span: Span) -> Option<usize> {
        let register = letter.is_ascii_uppercase().then(|| usize::from(letter - b'A'))?;
        let in_dpl = self.draft.registers.get(register).copied();
        if self.printer.variant == Variant::Dpl {
            return in_dpl;
        }
        if !self.printer.setup.dialect_is_known && in_dpl.is_some_and(|field| field != register) {
            self.diagnostics
                .report(subset::may_be_dpl("repeat another field here, as only `G` fills its registers", span));
        }
        (register < self.draft.design.field_count()).then_some(register)
    }

    fn timed(&mut self, style: Style, start: &[u8], stamps: &[Stamp], span: Span) -> Result<Source, Diagnostic> {
        if span.end - span.start > matrix::LONGEST_DATA as u64 {
            let message = format!("data with a date or time may have {} bytes", matrix::LONGEST_DATA);
            return Err(Diagnostic::error(Code::Limit, span, message));
        }
        let mut decode = |bytes| style.decode(bytes, span, &self.printer.setup, self.diagnostics);
        let mut content = vec![Part::Literal(decode(start))];
        for stamp in stamps {
            let offset = if stamp.is_adjusted { self.draft.modes.date_offset } else { Offset::default() };
            let parts = clock::read(&decode(&stamp.pattern), offset);
            content.extend(parts.ok_or_else(|| unread("a part of a year, hour, minute or second", span))?);
            match content.last_mut() {
                Some(Part::Literal(text)) => text.push_str(&decode(&stamp.after)),
                _ => content.push(Part::Literal(decode(&stamp.after))),
            }
        }
        Ok(Source::Timed(Spanned { node: content, span }))
    }

    fn barcode(&mut self, kind: &BarType, height: u32, has_caption: bool) -> Barcode {
        let head = self.printer.head;
        let [wide, narrow] = self.multipliers([kind.wide, kind.narrow].map(|dots| head.dots(dots)));
        let (across, down) = if kind.symbology == Symbology::Postnet { (1, 1) } else { self.dot_size() };
        let scale = self.draft.modes.bar_scale.unwrap_or(1);
        let (fixed, mut default_height) = (head.dots(kind.narrow), Length::INCH * kind.height / 100);
        let (narrow, wide) = match kind.symbology {
            Symbology::Postnet => (fixed, fixed * barcodes::POSTNET_GAP_TENTHS / 10),
            // Its multipliers act as those of a font do.
            Symbology::Fim => {
                let [wider, taller] = self.multipliers([1, 1]);
                default_height = default_height * taller;
                (fixed * wider, fixed * wider)
            }
            Symbology::Telepen => (narrow * scale, 3 * narrow * scale),
            symbology if symbology.has_wide_bars() => (narrow * scale, wide * scale),
            _ => (narrow * scale, narrow * scale),
        };
        let dot = head.dot.turned(self.turn).width * across;
        let height = if height == 0 { default_height } else { self.printer.state.unit.length() * height };
        Barcode {
            wide: dot * wide,
            caption: has_caption.then(|| barcodes::caption(kind.has_caption_above(), head, across, down)),
            ..Barcode::new(kind.code(), Size::new(dot * narrow, height))
        }
    }

    fn matrix(&mut self, kind: Matrix) -> Barcode {
        let head = self.printer.head;
        let cell = if kind == Matrix::MaxiCode {
            Size::square(Length::MM.scaled(MAXICODE_PITCH_MM))
        } else {
            let [width, height] = self.multipliers(kind.default_cell().map(|dots| head.dots(dots)));
            let ((across, down), dot) = (self.dot_size(), head.dot.turned(self.turn));
            let scale = self.draft.modes.bar_scale.unwrap_or(1);
            Size::new(dot.width * (width * across * scale), dot.height * (height * down * scale))
        };
        Barcode::new(symbology::Code::new(kind.symbology()), cell)
    }

    fn image(&mut self, name: &Spanned<Vec<u8>>) -> Image {
        let (across, down) = self.magnification();
        let name = self.printer.name(Spanned { node: &name.node, span: name.span }, self.diagnostics);
        let stored = self.printer.pictures.find(&name).cloned();
        let picture = stored.unwrap_or_else(|| Arc::new(Picture { name: Some(name), ..Picture::default() }));
        let dot = self.printer.head.dot;
        Image { picture, dot: Size::new(dot.width * across, dot.height * down) }
    }
}
