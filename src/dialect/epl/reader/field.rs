//! Text, lines, boxes and stored graphics.

use super::scribe::{Scribe, Use};
use super::{linear, matrix};
use crate::diagnostic::{Code, Diagnostic, Thing};
use crate::dialect::epl::ast::{self, Data, Field, Piece, Place};
use crate::dialect::epl::{TURNS, fonts};
use crate::model::{Element, Figure, Font, Image, Kind, Length, Paint, Point, Rect, Shape, Size, Text, Tile, Turn};

pub fn depends_on_form(field: &Field) -> bool {
    let data = match field {
        Field::Text(ast::Text { data, .. })
        | Field::Bars(ast::Bars { data, .. })
        | Field::Matrix(ast::Matrix { data, .. })
        | Field::Logo { name: data, .. } => data,
        Field::Line { .. } | Field::Diagonal { .. } | Field::Box { .. } => return false,
    };
    data.iter().any(|piece| matches!(piece.node, Piece::Variable(..) | Piece::Counter(..)))
}

pub fn elements(field: &Field, scribe: &mut Scribe<'_>) -> Vec<Element> {
    let (dot, span) = (scribe.dot(), scribe.span);
    let elements = match *field {
        Field::Text(ref line) => text(line, scribe),
        Field::Bars(ref bars) => linear::elements(bars, scribe),
        Field::Matrix(ref code) => matrix::elements(code, scribe),
        Field::Logo { at, ref name } => logo(at, name, scribe),
        Field::Line { at, width, height, paint } => {
            let rect = Rect::new(scribe.point(at), Size::new(dot.width * width, dot.height * height));
            Some(vec![Element { paint, ..Element::bar(rect, span) }])
        }
        Field::Diagonal { from, thickness, to } => {
            Some(vec![diagonal(scribe.point(from), scribe.point(to), dot.width * thickness, scribe)])
        }
        Field::Box { from, thickness, to } => {
            let rect = Rect::between(scribe.point(from), scribe.point(to));
            let shape = Shape::Box { size: rect.size(), walls: Size::square(dot.width * thickness) };
            Some(vec![Element::new(rect.corner(), Kind::Shape(shape), span)])
        }
    };
    let is_empty = |element: &Element| matches!(&element.kind, Kind::Shape(shape) if shape.rects().is_some_and(|rects| rects.iter().all(|rect| rect.is_empty())));
    elements.into_iter().flatten().filter(|element| !is_empty(element)).collect()
}

pub fn turn(number: u32) -> Option<Turn> {
    TURNS.get(number as usize).copied()
}

fn diagonal(from: Point, to: Point, thickness: Length, scribe: &Scribe<'_>) -> Element {
    let (at, figure) = Figure::polygon(&[from, to], thickness, Tile::BLANK);
    if from.x == to.x || from.y == to.y || thickness == Length::ZERO {
        let size = if thickness == Length::ZERO { Size::default() } else { figure.size };
        return Element::bar(Rect::new(at, size), scribe.span);
    }
    Element::new(at, Kind::Shape(Shape::Figure(figure)), scribe.span)
}

fn logo(at: Place, name: &Data, scribe: &mut Scribe<'_>) -> Option<Vec<Element>> {
    let content = scribe.content(name, Use::Symbol)?;
    let name = scribe.shown(&content);
    scribe.derived(&content, String::new())?;
    if scribe.copies.is_none() {
        let message =
            "a variable names this graphic, so it is only in those recalls of the form that are converted too";
        scribe.diagnostics.note(Code::Approximated, scribe.span, message);
        return None;
    }
    let image = Image { picture: scribe.printer.store.graphic(name.trim()), dot: scribe.dot() };
    Some(vec![Element::new(scribe.point(at), Kind::Image(image), scribe.span)])
}

fn font(line: &ast::Text, scribe: &mut Scribe<'_>) -> Option<Font> {
    if line.font.is_ascii_digit() {
        let font = fonts::selected(line.font, line.across, line.down, scribe.dot());
        return font.or_else(|| scribe.refuse("text in the Asian fonts 8 and 9"));
    }
    let name = char::from(line.font).to_string();
    scribe.diagnostics.uses(Thing::Font, &name, None, scribe.span);
    let known = scribe.printer.store.font(&name);
    if known.is_none() {
        let message = format!("the font `{name}` is not downloaded in this job, so the size of this text is a guess");
        let warning = Diagnostic::warning(Code::MissingFont, scribe.span, message);
        scribe.diagnostics.report(warning.with_hint("name the job that downloads it with `--include`"));
    }
    Some(fonts::soft(line.font, known, line.across, line.down, scribe.dot()))
}

fn text(line: &ast::Text, scribe: &mut Scribe<'_>) -> Option<Vec<Element>> {
    let turn = turn(line.turn).or_else(|| scribe.refuse("Asian text that runs down the label"))?;
    let mut content = scribe.content(&line.data, if line.is_reversed { Use::ReversedText } else { Use::Text })?;
    if content.is_empty() {
        return None;
    }
    let (font, shown) = (font(line, scribe)?, scribe.shown(&content));
    let (is_lacking, lack): (fn(char) -> bool, _) = match line.font {
        fonts::CAPITALS_ONLY => (char::is_lowercase, "font 5 has no small letters, and leaves blanks for them"),
        b'6' | b'7' => (char::is_alphabetic, "fonts 6 and 7 have no letters, and leave blanks for them"),
        _ => (|_| false, ""),
    };
    if shown.contains(is_lacking) {
        scribe.diagnostics.warning(Code::MissingGlyph, scribe.span, lack);
        content = scribe.each(content, |text| text.replace(is_lacking, " "));
    }
    let (at, mut elements) = (scribe.point(line.at), Vec::new());
    if line.is_reversed {
        scribe.depend_on_width(&content);
        let cells = Size::new(font.width(&shown) + font.advance('0') * scribe.room(&line.data) as u32, font.height());
        elements.push(Element::bar(Rect::new(Point::default(), cells).placed(turn, at), scribe.span));
    }
    let paint = if line.is_reversed { Paint::Erase } else { Paint::Over };
    elements.push(Element { turn, paint, ..Element::new(at, Kind::Text(Text { font, content }), scribe.span) });
    Some(elements)
}
