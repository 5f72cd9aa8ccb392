//! The 2D codes of `b`.

use std::ops::RangeInclusive;

use super::field::turn;
use super::scribe::{Scribe, Use};
use crate::diagnostic::Code as Finding;
use crate::dialect::epl::ast::{Matrix, Switch};
use crate::dialect::epl::barcodes::{QR_LEVELS, rim};
use crate::dialect::epl::{LARGEST, writer::matrix::grid};
use crate::evaluate::Field;
use crate::model::{Align, Anchor, Barcode, Content, Edge, Element, Kind, Length, Paint, Part, Point, Size, Turn};
use crate::symbology::{CarrierMessage, Code, MAXICODE_PITCH_MM, Options, Symbology};

/// Each type's options, with the range of their first number.
const SWITCHES: &[(u8, u8, RangeInclusive<u32>)] = &[
    (b'A', b'd', 1..=55),
    (b'A', b'e', 0..=300),
    (b'A', b'f', 0..=1),
    (b'A', b'm', 0..=1),
    (b'A', b'r', 0..=1),
    (b'D', b'c', 8..=144),
    (b'D', b'r', 8..=144),
    (b'D', b'h', 1..=40),
    (b'D', b'v', 0..=1),
    (b'M', b'm', 2..=6),
    (b'P', b's', 0..=8),
    (b'P', b'c', 0..=1),
    (b'P', b'p', 0..=LARGEST),
    (b'P', b'f', 0..=1),
    (b'P', b'x', 1..=9),
    (b'P', b'y', 1..=99),
    (b'P', b'r', 3..=LARGEST),
    (b'P', b'l', 1..=LARGEST),
    (b'P', b't', 0..=1),
    (b'P', b'o', 0..=3),
    (b'Q', b'm', 1..=2),
    (b'Q', b's', 1..=99),
    (b'Q', b'e', 0..=0),
    (b'Q', b'i', 0..=0),
];
const LINKED: &str = "a message that is spread over several symbols";
const CARRIER_HEADER: &str = "[)>\x1e";

impl Matrix {
    fn switch(&self, letter: u8) -> Option<&Switch> {
        self.switches.iter().map(|switch| &switch.node).rfind(|switch| switch.letter == letter)
    }

    fn number(&self, letter: u8) -> Option<u32> {
        self.switch(letter)?.numbers.first().copied()
    }

    fn is_on(&self, letter: u8) -> bool {
        self.switch(letter).is_some() && self.number(letter) != Some(0)
    }
}

pub fn elements(matrix: &Matrix, scribe: &mut Scribe<'_>) -> Option<Vec<Element>> {
    check(matrix, scribe)?;
    let (content, dot, none) = (scribe.content(&matrix.data, Use::Symbol)?, scribe.dot(), Options::default());
    let module = |letter, usual| dot.width * matrix.number(letter).unwrap_or(usual);
    let (symbology, module, (options, content)) = match matrix.kind {
        b'P' => return pdf417(matrix, content, scribe).map(|element| vec![element]),
        b'A' => (Symbology::Aztec, module(b'd', 3), (aztec(matrix, &content, scribe)?, content)),
        b'D' => {
            let [columns, rows] = [b'c', b'r'].map(|letter| matrix.number(letter).map(|count| count as u16));
            (Symbology::DataMatrix, module(b'h', 5), (Options { columns, rows, ..none }, content))
        }
        b'M' => (Symbology::MaxiCode, Length::MM.scaled(MAXICODE_PITCH_MM), maxicode(matrix, content, scribe)?),
        _ => (Symbology::Qr, module(b's', 3), qr(matrix, content, scribe)?),
    };
    let barcode = Barcode { content, ..Barcode::new(Code { options, ..Code::new(symbology) }, Size::square(module)) };
    let at = scribe.point(matrix.at) + Point::new(rim(&barcode), rim(&barcode));
    let symbol = Element::new(at, Kind::Barcode(barcode), scribe.span);
    if !matrix.is_on(if matrix.kind == b'A' { b'r' } else { b'v' }) {
        return Some(vec![symbol]);
    }
    scribe.depend_on_width(symbol.content()?);
    let ground = Field::new(&symbol, scribe.shown(symbol.content()?)).ok().map(|field| field.bounds().grown(module));
    let ground = ground.map(|rect| Element::bar(rect, scribe.span));
    Some(ground.into_iter().chain([Element { paint: Paint::Erase, ..symbol }]).collect())
}

fn check(matrix: &Matrix, scribe: &mut Scribe<'_>) -> Option<()> {
    for switch in &matrix.switches {
        let (letter, first) = (switch.node.letter, switch.node.numbers.first());
        match SWITCHES.iter().find(|known| (known.0, known.1) == (matrix.kind, letter)) {
            None if (matrix.kind, letter) == (b'A', b'Z') => return scribe.refuse("Aztec Mesa"),
            None if (matrix.kind, letter) == (b'Q', b'D') => return scribe.refuse(LINKED),
            None => scribe.diagnostics.warning(
                Finding::Syntax,
                switch.span,
                "this 2D code has no such option, so it is ignored",
            ),
            Some((.., range)) if first.is_some_and(|number| !range.contains(number)) => {
                let why = format!("`{}` must be from {} to {}", char::from(letter), range.start(), range.end());
                return scribe.skip(Finding::OutOfRange, switch.span, &why);
            }
            Some(_) => {}
        }
    }
    Some(())
}

fn aztec(matrix: &Matrix, content: &[Part], scribe: &mut Scribe<'_>) -> Option<Options> {
    let none = Options::default();
    Some(match matrix.number(b'e').unwrap_or(0) {
        _ if matrix.is_on(b'f') && scribe.shown(content).contains('\x1b') => {
            return scribe.refuse("escapes in an Aztec Code");
        }
        size if size == 300 || matrix.is_on(b'm') => return scribe.refuse("Aztec menu symbols and runes"),
        percent @ 1..=99 => Options { level: Some(percent as u8), ..none },
        compact @ 101..=104 => Options { version: Some((compact - 100) as u8), truncated: true, ..none },
        full @ 201..=232 => Options { version: Some((full - 200) as u8), ..none },
        _ => none,
    })
}

/// The content with `change` made to its start, which stays live if the first literal holds all that changes.
fn restarted(
    mut content: Content,
    change: impl Fn(&str) -> Option<String>,
    scribe: &mut Scribe<'_>,
) -> Option<Content> {
    if let Some(Part::Literal(first)) = content.first_mut()
        && let Some(changed) = change(first)
    {
        *first = changed;
        return Some(content);
    }
    let shown = scribe.shown(&content);
    scribe.derived(&content, change(&shown).unwrap_or(shown))
}

fn qr(matrix: &Matrix, mut content: Content, scribe: &mut Scribe<'_>) -> Option<(Options, Content)> {
    let choice = |letter| matrix.switch(letter).and_then(|switch| switch.choice);
    if matrix.number(b'm') == Some(1) {
        let message = "this QR code of model 1 is read as model 2, which scans the same";
        scribe.diagnostics.warning(Finding::Approximated, scribe.span, message);
    }
    if choice(b'i') == Some(b'M') {
        let without_mode = |text: &str| match text.as_bytes() {
            [b'N' | b'A' | b'K', ..] => text.get(1..).map(str::to_owned),
            [b'B', ..] => text.get(5..).map(str::to_owned),
            _ => None,
        };
        content = restarted(content, without_mode, scribe)?;
    }
    let level = QR_LEVELS.iter().position(|&level| Some(level) == choice(b'e')).unwrap_or(1);
    Some((Options { level: Some(level as u8), ..Options::default() }, content))
}

/// The class, the country and the postcode lead, each with a comma. The last four digits of a ZIP code may too.
fn carrier_message(text: &str, mode: Option<u32>) -> Option<(u32, CarrierMessage)> {
    let is_number = |text: &str| !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit());
    let mode_for = |postcode: &str| mode.unwrap_or(if is_number(postcode) { 2 } else { 3 });
    if text.starts_with(CARRIER_HEADER) {
        return CarrierMessage::parse(text).map(|message| (mode_for(&message.postcode), message));
    }
    let [class, country, postcode, mut message] = text.splitn(4, ',').collect::<Vec<_>>().try_into().ok()?;
    let (mode, mut postcode) = (mode_for(postcode), postcode.to_owned());
    if let Some((extension, rest)) = message.split_once(',')
        && (mode, postcode.len(), extension.len()) == (2, 5, 4)
        && is_number(extension)
    {
        (postcode, message) = (postcode + extension, rest);
    }
    let postcode = if mode == 2 { format!("{postcode:0<9}") } else { format!("{postcode:.6}") };
    let message = CarrierMessage { postcode, country: country.into(), class: class.into(), message: message.into() };
    (is_number(class) && is_number(country)).then_some((mode, message))
}

fn maxicode(matrix: &Matrix, content: Content, scribe: &mut Scribe<'_>) -> Option<(Options, Content)> {
    let asked = matrix.number(b'm');
    let link = matrix.switch(b'm').and_then(|switch| switch.numbers.get(2)).or(matrix.numbers.get(1));
    if link.is_some_and(|&symbols| symbols > 1) {
        return scribe.refuse(LINKED);
    }
    let found = carrier_message(&scribe.shown(&content), asked).filter(|&(mode, _)| mode <= 3);
    let options = |mode: u32| Options { mode: Some(mode as u8), ..Options::default() };
    let Some((mode, _)) = found else { return Some((options(asked.unwrap_or(4)), content)) };
    let scanned = |text: &str| carrier_message(text, Some(mode)).map(|(_, message)| message.scanned());
    Some((options(mode), restarted(content, scanned, scribe)?))
}

/// The widest modules with which the symbol fits its room, and then the fewest columns.
fn pdf417_size(matrix: &Matrix, code: Code, data: &str, [along, across]: [u32; 2]) -> Option<(Code, u32, u32)> {
    let (most_columns, most_rows) = (matrix.number(b'l').map(|most| most.min(30)), matrix.number(b'r'));
    let shaped = |columns: u32, rows: Option<u32>| {
        let options = Options { columns: Some(columns as u16), rows: rows.map(|rows| rows as u16), ..code.options };
        Some((Code { options, ..code }, grid(&Code { options, ..code }, data)?))
    };
    let fits = |module: u32, &(_, (width, rows)): &(Code, (u32, u32))| {
        let height = rows * matrix.number(b'y').unwrap_or(4 * module);
        width * module <= along && height <= across && most_rows.is_none_or(|most| rows <= most)
    };
    let modules = matrix.number(b'x').map_or(2..=6, |module| module..=module);
    modules.rev().find_map(|module| {
        let asked = most_columns.into_iter().flat_map(|columns| [(columns, most_rows), (columns, None)]);
        let shapes = asked.chain((1..=most_columns.unwrap_or(30)).map(|columns| (columns, None)));
        let narrow_enough = shapes.filter(|(columns, _)| 17 * (columns + 2) * module <= along);
        let (code, _) =
            narrow_enough.filter_map(|(columns, rows)| shaped(columns, rows)).find(|shape| fits(module, shape))?;
        Some((code, module, matrix.number(b'y').unwrap_or(4 * module)))
    })
}

fn pdf417(matrix: &Matrix, content: Content, scribe: &mut Scribe<'_>) -> Option<Element> {
    let &[width, height] = matrix.numbers.as_slice() else {
        return scribe.skip(Finding::Syntax, scribe.span, "a PDF417 needs its greatest width and height");
    };
    if matrix.switch(b'p').is_some() {
        return scribe.refuse("the human-readable text of a PDF417");
    }
    let (turn, dot, shown) = (turn(matrix.number(b'o').unwrap_or(0))?, scribe.dot(), scribe.shown(&content));
    let options = Options {
        level: matrix.number(b's').map(|level| level as u8),
        truncated: matrix.is_on(b't'),
        ..Options::default()
    };
    let sample = if shown.is_empty() { "0" } else { &shown };
    let room = if turn.is_sideways() { [height, width] } else { [width, height] };
    let Some((code, module, row)) = pdf417_size(matrix, Code { options, ..Code::new(Symbology::Pdf417) }, sample, room)
    else {
        return scribe.skip(
            Finding::InvalidBarcode,
            scribe.span,
            "this PDF417 does not fit in its greatest width and height",
        );
    };
    scribe.depend_on_width(&content);
    let barcode = Barcode { content, ..Barcode::new(code, Size::new(dot.width * module, dot.height * row)) };
    // Whatever its turn, the position names the corner that is at the top left on the label.
    let along = if matches!(turn, Turn::Half | Turn::Left) { Align::End } else { Align::Start };
    let edge = if matches!(turn, Turn::Right | Turn::Half) { Edge::Baseline } else { Edge::Top };
    let mut symbol = Element::new(scribe.point(matrix.at), Kind::Barcode(barcode), scribe.span);
    (symbol.turn, symbol.anchor) = (turn, Anchor { along, edge });
    if matrix.number(b'f') != Some(0) {
        let size = Field::new(&symbol, sample.to_owned()).ok()?.bounds().size();
        let spare = Point::new(dot.width * width - size.width, dot.height * height - size.height);
        symbol.at = symbol.at + Point::new((spare.x / 2).snapped(dot.width), (spare.y / 2).snapped(dot.height));
    }
    Some(symbol)
}
