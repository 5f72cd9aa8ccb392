//! One field, as its commands describe it, and where it goes.

use std::sync::Arc;

use super::super::LONGEST_DATA;
use super::super::ast::{self, Barcode};
use super::super::fonts::Asked;
use super::data::Data;
use super::modes::{self, Modes};
use super::serial::Serial;
use super::shape;
use super::store::{self, Name, Object, Store};
use crate::diagnostic::Diagnostics;
use crate::model::{Align, Anchor, Edge, Element, Image, Kind, Length, Paint, Picture, Point, Setting, Size, Turn};
use crate::source::Span;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Origin {
    /// Without one, `^FT` goes on from the last text.
    pub x: Option<Length>,
    pub y: Option<Length>,
    pub right_justified: Option<bool>,
    pub typeset: bool,
}

#[derive(Clone, Debug, PartialEq)]
pub struct FontChoice {
    pub name: u8,
    pub asked: Option<Asked>,
    pub file: Option<Name>,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub enum Body {
    #[default]
    Text,
    Symbol(Option<Asked>),
    Barcode(Barcode),
    /// A shape or an image, and whether it is white.
    Drawn(Kind, bool),
    Scene(Arc<[Element]>),
    /// A command whose data is not printed, as when it goes to an RFID tag.
    Unprinted(Setting),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Layout {
    Block { width: Length, lines: u32, gap: Length, justify: u8, indent: Length },
    TextBlock(Size),
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Field {
    /// From its first command to its last. `None` while it has none.
    pub span: Option<Span>,
    pub origin: Option<Origin>,
    pub font: Option<FontChoice>,
    pub turn: Option<Turn>,
    pub body: Body,
    pub layout: Option<Layout>,
    pub direction: Option<u8>,
    pub gap: Length,
    pub reversed: bool,
    pub is_magnified: bool,
    pub number: Option<i64>,
    pub data: Data,
}

impl Field {
    /// Whether it would make the printer feed a label.
    pub fn prints(&self) -> bool {
        match self.body {
            Body::Drawn(..) | Body::Scene(_) => true,
            Body::Unprinted(_) => false,
            _ => self.data.is_given() || (self.number.is_some() && self.origin.is_some()),
        }
    }

    /// Whether all it does is give the data for the fields that have its number.
    pub fn is_only_a_value(&self) -> bool {
        self.number.is_some() && self.origin.is_none() && self.font.is_none() && matches!(self.body, Body::Text)
    }

    pub fn add(
        &mut self,
        command: ast::Field<'_>,
        mut span: Span,
        modes: &Modes,
        store: &Store,
        diagnostics: &mut Diagnostics,
    ) {
        match command {
            ast::Field::Origin { x, y, justify, typeset } => {
                let side = |given: Option<ast::Measure>| given.map(|_| modes.size(given).unwrap_or_default());
                self.origin = Some(Origin {
                    x: side(x),
                    y: side(y),
                    right_justified: justify.map(|justify| justify == 1),
                    typeset,
                });
            }
            ast::Field::Font { name, turn, height, width, file } => {
                let file = (!file.trim_ascii().is_empty()).then(|| Name::new(file, "FNT"));
                self.font =
                    Some(FontChoice { name: name.to_ascii_uppercase(), asked: modes.asked(height, width), file });
                self.turn = modes::turn(turn);
            }
            ast::Field::Symbol { turn, height, width } => {
                (self.body, self.turn) = (Body::Symbol(modes.asked(height, width)), modes::turn(turn))
            }
            ast::Field::Data { text, is_cleared } => {
                self.data.set(text, modes);
                self.data.is_cleared = is_cleared;
            }
            ast::Field::Hex(mark) => self.data.hex = Some(mark.unwrap_or(b'_')),
            ast::Field::Reverse => self.reversed = true,
            ast::Field::Number(number) => self.number = Some(number.unwrap_or(0)),
            ast::Field::ClockMarks([first, second, third]) => {
                self.data.clock_marks = [first.or(Some(b'%')), second, third]
            }
            ast::Field::Serial { start, step, zeros } => {
                if !start.node.is_empty() || !self.data.is_given() {
                    self.data.set(
                        crate::source::Spanned { node: if start.node.is_empty() { b"1" } else { start.node }, ..start },
                        modes,
                    );
                }
                self.data.serial = Some(Serial::Number { step: step.unwrap_or(1), zeros: zeros == Some(true) });
            }
            ast::Field::SerialMask { mask, step } => {
                let [mask, step] = [mask, step]
                    .map(|text| text.trim_ascii().rchunks(LONGEST_DATA).next().unwrap_or_default().to_vec());
                self.data.serial = Some(Serial::Mask { mask, step });
            }
            ast::Field::Block { width, lines, gap, justify, indent } => {
                self.layout = Some(Layout::Block {
                    width: modes.size(width).unwrap_or_default(),
                    lines: lines.unwrap_or(1).max(1) as u32,
                    gap: gap.map_or(Length::ZERO, |gap| modes.signed(gap)),
                    justify: justify.unwrap_or(b'L'),
                    indent: modes.size(indent).unwrap_or_default(),
                });
            }
            ast::Field::TextBlock { turn, width, height } => {
                let side = |measure| modes.size(measure).unwrap_or(modes.dot().width);
                (self.layout, self.turn) =
                    (Some(Layout::TextBlock(Size::new(side(width), side(height)))), modes::turn(turn).or(self.turn));
            }
            ast::Field::Spacing { direction, gap } => {
                (self.direction, self.gap) = (direction, modes.size(gap).unwrap_or_default())
            }
            ast::Field::Graphic(graphic) => {
                span.end -= graphic.data.len() as u64;
                if let Some(bitmap) = store::inline(&graphic, span, diagnostics) {
                    let picture = Arc::new(Picture { bitmap: Some(bitmap), ..Picture::default() });
                    self.body = Body::Drawn(Kind::Image(Image { picture, dot: modes.dot() }), false);
                }
            }
            ast::Field::Image { name, across, down } => {
                let dot = Size::new(modes.dot().width * across.unwrap_or(1), modes.dot().height * down.unwrap_or(1));
                self.is_magnified = dot != modes.dot();
                self.body = stored_image(&Name::new(name, "GRF"), dot, store);
            }
            ast::Field::Shape(shape) => {
                self.body = Body::Drawn(Kind::Shape(shape::of(shape, modes)), shape.colour == Some(b'W'))
            }
            ast::Field::Barcode(barcode) => self.body = Body::Barcode(barcode),
        }
        self.span = Some(self.span.map_or(span, |start| start.to(span)));
    }

    pub fn is_right_justified(&self, modes: &Modes) -> bool {
        self.origin.and_then(|origin| origin.right_justified).unwrap_or(modes.right_justified)
    }

    pub fn corner(&self, modes: &Modes, after_text: Point) -> Point {
        let home = modes.home + modes.shift;
        let Some(Origin { x, y, typeset, .. }) = self.origin else { return home };
        let unsaid = if typeset { after_text } else { home };
        Point::new(x.map_or(unsaid.x, |x| home.x + x), y.map_or(unsaid.y, |y| home.y + y))
    }

    /// `^FT` names the start of the baseline. `^FO` names the top left of the field as it lies on the label.
    pub fn place(&self, kind: Kind, turn: Turn, modes: &Modes, after_text: Point) -> Element {
        let is_right = self.is_right_justified(modes);
        let foot = if matches!(kind, Kind::Barcode(_)) { Edge::Baseline } else { Edge::Bottom };
        let (is_end, edge) = match turn {
            _ if self.origin.is_some_and(|origin| origin.typeset) => (is_right, Edge::Baseline),
            Turn::None => (is_right, Edge::Top),
            Turn::Right => (false, if is_right { Edge::Top } else { foot }),
            Turn::Half => (!is_right, foot),
            Turn::Left => (true, if is_right { foot } else { Edge::Top }),
        };
        let paint = match self.body {
            _ if self.reversed || modes.reversed => Paint::Invert,
            Body::Drawn(_, true) => Paint::Erase,
            _ => Paint::Over,
        };
        let anchor = Anchor { along: if is_end { Align::End } else { Align::Start }, edge };
        Element {
            anchor,
            turn,
            paint,
            ..Element::new(self.corner(modes, after_text), kind, self.span.unwrap_or_default())
        }
    }
}

pub fn stored_image(name: &Name, dot: Size, store: &Store) -> Body {
    let picture = match store.find(name) {
        Some(Object::Scene(elements)) => return Body::Scene(elements.clone()),
        Some(Object::Picture(picture)) => picture.clone(),
        _ => Arc::new(Picture { name: Some(name.bare()), memory: name.memory(), bitmap: None }),
    };
    Body::Drawn(Kind::Image(Image { picture, dot }), false)
}
