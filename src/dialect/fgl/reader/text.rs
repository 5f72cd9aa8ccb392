//! Text at the cursor: plain, inverted, shaded or aligned.

use super::super::ast::Data;
use super::super::fonts::{Lettering, Set};
use super::super::{COUNT_DIGITS, Variant};
use super::sheet::Sheet;
use super::{Printer, joined};
use crate::diagnostic::{Code, Diagnostic, Diagnostics, Severity};
use crate::dialect::Setup;
use crate::evaluate;
use crate::model::{
    Align, Block, Content, Element, Figure, Font, Kind, Length, Outline, Paint, Part, Point, Rect, Shape, Size, Text,
    Tile, Turn,
};
use crate::source::Span;

const MOST_COUNTS: u32 = 2;

#[derive(Clone, PartialEq)]
struct Style {
    font: Font,
    turn: Turn,
    is_inverted: bool,
    /// The pattern, and whether it fills the glyphs rather than what is behind them.
    shade: Option<(Tile, bool)>,
    overwrites: bool,
}

/// Text that goes on at the cursor in one style.
#[derive(Clone, PartialEq)]
pub struct Run {
    style: Style,
    at: Point,
    width: Length,
    content: Content,
    span: Span,
}

impl Run {
    pub fn paint(self, sheet: &mut Sheet, diagnostics: &mut Diagnostics) {
        let Run { style: Style { font, turn, is_inverted, shade, overwrites }, at, width, content, span } = self;
        let cells = Rect::new(Point::default(), Size::new(width, font.height())).placed(turn, at);
        let is_blank = content.iter().all(|part| matches!(part, Part::Literal(text) if text.trim().is_empty()));
        let text = Element { turn, ..Element::new(at, Kind::Text(Text { font, content }), span) };
        sheet.make_way(&text, overwrites, diagnostics);
        let filled = |fill: Tile, paint: Paint| {
            let figure =
                Figure { outline: Outline::Rounded(Length::ZERO), size: cells.size(), wall: Length::ZERO, fill };
            let shape = Element::new(cells.corner(), Kind::Shape(Shape::Figure(figure)), span);
            (fill != Tile::BLANK).then_some(Element { paint, ..shape })
        };
        let (below, above) = match shade {
            _ if is_inverted => (Some(Element::bar(cells, span)), None),
            Some((tile, false)) => (filled(tile, Paint::Over), None),
            Some((tile, true)) => (None, filled(Tile(tile.0.map(|row| !row)), Paint::Erase)),
            None => (None, None),
        };
        let text = Element { paint: if is_inverted { Paint::Invert } else { Paint::Over }, ..text };
        let glyphs = [Some(text), above].into_iter().flatten().filter(|_| !is_blank);
        below.into_iter().chain(glyphs).for_each(|element| sheet.draw(element, diagnostics));
    }
}

impl Printer {
    pub(super) fn text(&mut self, bytes: &[u8], span: Span, diagnostics: &mut Diagnostics) {
        if self.pen.is_lost {
            let message = "this text follows a position that cannot be read, so it is not printed";
            return diagnostics.warning(Code::Syntax, span, message);
        }
        let (text, font) = (self.printed(bytes, span, diagnostics), self.pen.lettering.font(self.setup.dot));
        self.append(font.width(&text), Part::Literal(text), font, span, diagnostics);
    }

    pub(super) fn ticket_count(&mut self, span: Span, diagnostics: &mut Diagnostics) {
        self.sheet.counts_shown += 1;
        if self.sheet.counts_shown > MOST_COUNTS {
            let message = "a ticket shows its count at most twice, so this one is not printed";
            return diagnostics.warning(Code::PrinterLimit, span, message);
        }
        if !self.lasting.is_count_loaded {
            let message = "no `<TC>` loads the ticket count, so it is taken to start at 1";
            diagnostics.warning(Code::Assumed, span, message);
        }
        let font = Lettering { across: 1, down: 1, ..self.pen.lettering.clone() }.font(self.setup.dot);
        self.append(font.width(&"0".repeat(COUNT_DIGITS)), Part::Counter(0), font, span, diagnostics);
    }

    pub(super) fn aligned(
        &mut self,
        align: Align,
        dots: u32,
        data: Data<'_>,
        span: Span,
        diagnostics: &mut Diagnostics,
    ) {
        let bytes = match data {
            Data::Enclosed { body, .. } => body,
            Data::Bare(bytes) => {
                diagnostics.warning(Code::Syntax, span, "this text is not between tildes, so it is not aligned");
                return self.text(bytes, span, diagnostics);
            }
            Data::Guarded { .. } => return,
        };
        let (text, font) = (self.printed(bytes, span, diagnostics), self.pen.lettering.font(self.setup.dot));
        let (at, size) = (self.pen.cursor(span, diagnostics), self.setup.size);
        let to_edge = match self.pen.turn {
            Turn::None => size.map(|size| size.width - at.x),
            Turn::Right => size.map(|size| size.height - at.y),
            Turn::Half => Some(at.x),
            Turn::Left => Some(at.y),
        };
        let (room, width) = (self.setup.dot.width * dots, font.width(&text));
        let room = to_edge.map_or(room, |to_edge| room.min(to_edge));
        let spare = (room - width).max(Length::ZERO);
        self.sheet.end_text(diagnostics);
        self.pen.advance(if align == Align::Middle { spare / 2 } else { spare });
        let block = Block {
            font: font.clone(),
            content: vec![Part::Literal(text.clone())],
            width: room,
            most_lines: 1,
            line_gap: Length::ZERO,
            indent: Length::ZERO,
            align,
            justified: false,
            overprints: false,
            trailing: Length::ZERO,
        };
        // As a block it is aligned by the target too, in the widths of that printer's own font.
        let is_one_line =
            width <= room && matches!(evaluate::lines(&block, &text).as_slice(), [line] if line.text == text);
        if is_one_line && !self.pen.is_inverted && !self.pen.is_shaded {
            let element = Element { turn: self.pen.turn, ..Element::new(at, Kind::Block(block), span) };
            self.sheet.make_way(&element, self.pen.overwrites, diagnostics);
            self.sheet.draw(element, diagnostics);
            self.pen.advance(width);
        } else {
            self.append(width, Part::Literal(text), font, span, diagnostics);
        }
    }

    fn append(&mut self, width: Length, part: Part, font: Font, span: Span, diagnostics: &mut Diagnostics) {
        let (at, pen) = (self.pen.cursor(span, diagnostics), &mut self.pen);
        pen.advance(width);
        if !self.sheet.has_room(span.end.saturating_sub(span.start) as usize, span, diagnostics) {
            return;
        }
        let shade = pen.is_shaded.then_some((pen.pattern, pen.shades_glyphs));
        let style = Style { font, turn: pen.turn, is_inverted: pen.is_inverted, shade, overwrites: pen.overwrites };
        match &mut self.sheet.run {
            Some(run)
                if run.style == style && run.at + Point::new(run.width, Length::ZERO).turned(style.turn) == at =>
            {
                run.width = run.width + width;
                run.span = joined(run.span, span).unwrap_or(run.span);
                match (run.content.last_mut(), part) {
                    (Some(Part::Literal(text)), Part::Literal(more)) => text.push_str(&more),
                    (_, part) => run.content.push(part),
                }
            }
            _ => {
                self.sheet.end_text(diagnostics);
                self.sheet.end_graphics(diagnostics);
                self.sheet.run = Some(Run { style, at, width, content: vec![part], span });
            }
        }
    }

    /// What the font makes of the bytes.
    fn printed(&self, bytes: &[u8], span: Span, diagnostics: &mut Diagnostics) -> String {
        let encoding = self.lasting.encoding().filter(|_| !self.setup.encoding_is_known).unwrap_or(self.setup.encoding);
        let sent = Setup { encoding, ..self.setup }.text(bytes, span, diagnostics);
        let set = self.pen.lettering.typeface.set();
        let text: String = sent.chars().map(|character| set.printed(character)).collect();
        if let Some((from, to)) = sent.chars().zip(text.chars()).find(|(from, to)| from != to) {
            let encloses =
                |[open, close]: [char; 2]| sent.split_once(open).is_some_and(|(_, rest)| rest.contains(close));
            let is_slip = sent.contains('@') || encloses(['[', ']']) || encloses(['{', '}']);
            let severity = if is_slip { Severity::Warning } else { Severity::Note };
            let message = format!("this font has the German set, and prints `{from}` as `{to}`");
            let found = Diagnostic::new(severity, Code::WrongEncoding, span, message);
            diagnostics.report(found.with_hint("fonts 8 and 13 print these signs as they are"));
        }
        let prints = if set == Set::Western && self.variant == Variant::Dtpl { Set::Ascii } else { set }.prints();
        if let Some(lacking) = text.chars().find(|&character| !prints(character)) {
            diagnostics.warning(Code::MissingGlyph, span, format!("the printer's font may have no `{lacking}`"));
        }
        text
    }
}
