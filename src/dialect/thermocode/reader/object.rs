//! Turns a field into an element. What it shows is filled in at each print, since the host may change it.

use std::sync::Arc;

use super::barcode;
use super::scribe::{Scribe, choice, turn, within};
use crate::diagnostic::{Code, Diagnostic};
use crate::dialect::thermocode::ast::{self, Object, Piece, Position};
use crate::dialect::thermocode::styles::Variant;
use crate::dialect::thermocode::units::{self, LONGEST_NAME, SCALES};
use crate::model::{Anchor, Edge, Element, Image, Kind, Picture, Point, Shape, Text};
use crate::source::{Span, Spanned};

#[derive(Clone, PartialEq)]
pub struct Field {
    /// Without content. An image has only its name.
    pub element: Element,
    pub data: Vec<Segment>,
    pub variant: Variant,
    /// A linear bar code's check digit flag.
    pub adds_check: bool,
}

#[derive(Clone, PartialEq)]
pub enum Segment {
    Fixed(String),
    Reference { name: Spanned<String>, is_closed: bool },
}

pub fn segments(pieces: Vec<Piece<'_>>, scribe: &mut Scribe<'_>) -> Vec<Segment> {
    let segment = |piece| match piece {
        Piece::Literal(bytes) => Segment::Fixed(scribe.text(bytes)),
        Piece::Reference { name: Spanned { node, span }, is_closed } => Segment::Reference {
            name: Spanned { node: scribe.setup.encoding.decode(node.trim_ascii()), span },
            is_closed,
        },
    };
    pieces.into_iter().map(segment).collect()
}

impl Field {
    pub fn new(at: Position, object: Object<'_>, span: Span, scribe: &mut Scribe<'_>) -> Result<Field, Diagnostic> {
        let corner = scribe.dots(at.x, at.y);
        let place = |kind| Element::new(Point::new(corner.width, corner.height), kind, span);
        let (mut variant, mut adds_check) = (Variant::Plain, false);
        let (element, data) = match object {
            Object::Text(text) => {
                let element = place(Kind::Text(line(&text, scribe)?));
                (Element { anchor: Anchor::left(Edge::Baseline), turn: turn(text.turn)?, ..element }, text.data)
            }
            Object::Linear(linear, data) => {
                let style = barcode::style(linear.style)?;
                let turn = turn(linear.turn)?;
                (variant, adds_check) = (style.variant, linear.check.node == 1);
                (Element { turn, ..place(Kind::Barcode(barcode::linear(style, &linear, scribe)?)) }, data)
            }
            Object::DataMatrix(matrix, data) => {
                let (symbol, mirrored) = barcode::data_matrix(&matrix, scribe)?;
                (Element { turn: turn(matrix.turn)?, mirrored, ..place(Kind::Barcode(symbol)) }, data)
            }
            Object::Pdf417(stacked, data) => (
                Element { turn: turn(stacked.turn)?, ..place(Kind::Barcode(barcode::pdf417(&stacked, scribe)?)) },
                data,
            ),
            Object::Qr(stacked, data) => {
                (Element { turn: turn(stacked.turn)?, ..place(Kind::Barcode(barcode::qr(&stacked, scribe)?)) }, data)
            }
            Object::Box { width, height, sides, top_and_bottom } => {
                let size = scribe.dots(width, height);
                let walls = scribe.dots(sides.min(width), top_and_bottom.min(height));
                let is_solid = sides == 0 && top_and_bottom == 0;
                (place(Kind::Shape(Shape::Box { size, walls: if is_solid { size } else { walls } })), Vec::new())
            }
            Object::Graphic { name, scale, turn: quarters } => {
                let scale = choice(scale, &SCALES, "the scale")?;
                let picture = Arc::new(Picture { name: Some(scribe.name(name, LONGEST_NAME)), ..Picture::default() });
                let image = Image { picture, dot: scribe.dots(scale, scale) };
                (Element { turn: turn(quarters)?, ..place(Kind::Image(image)) }, Vec::new())
            }
        };
        Ok(Field { element, data: segments(data, scribe), variant, adds_check })
    }
}

fn line(text: &ast::Text<'_>, scribe: &mut Scribe<'_>) -> Result<Text, Diagnostic> {
    let points = within(text.points, 1..=99, "the point size")?;
    let per_cent = text.per_cent.map_or(Ok(100), |width| within(width, 1..=999, "the width in per cent"))?;
    if text.reverse.node != 0 {
        let message = "the printer has no reverse text, so this is taken to print as usual";
        scribe.diagnostics.warning(Code::Assumed, text.reverse.span, message);
    }
    let name = scribe.name(text.font, LONGEST_NAME);
    Ok(Text { font: units::font(units::face(&name), &name, per_cent, points), content: Vec::new() })
}
