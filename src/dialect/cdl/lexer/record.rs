//! Cuts a record: the rest of its fifteen-character header, then its data.

use super::controls::Mode;
use super::{Cutter, data};
use crate::diagnostic::Thing;
use crate::dialect::cdl::ast::Matrix;
use crate::dialect::cdl::keys::{ALPHANUMERIC, FigureKey, Key, Mark, ObjectKey};
use crate::syntax::Field::{self, Digits, Letter, Rest};
use crate::syntax::Token;

const MULTIPLIERS: [Field; 2] = [
    Letter("the width multiplier (1 to 9 or A to O)", ALPHANUMERIC),
    Letter("the height multiplier (1 to 9 or A to O)", ALPHANUMERIC),
];
const BAR_WIDTHS: [Field; 2] = [
    Letter("the wide bar (1 to 9 or A to O)", ALPHANUMERIC),
    Letter("the narrow bar (1 to 9 or A to O)", ALPHANUMERIC),
];
const NAMED_SIZE: [Field; 3] = [Letter("the font size (3 characters)", ALPHANUMERIC); 3];
const SCALABLE_ID: [Field; 2] = [Letter("the font's number (2 characters)", ALPHANUMERIC); 2];
const UNUSED_SIZE: Field = Digits("the size `000`", 3);
const PLACE: [Field; 2] = [Digits("the row", 4), Digits("the column", 4)];

/// Returns what a message calls the record, if its type is known.
pub fn cut(cutter: &mut Cutter<'_>, mode: Mode) -> Option<&'static str> {
    let line = cutter.line();
    let known = cutter.recognise::<ObjectKey>(3).filter(|&(key, _)| key != ObjectKey::Other || has_place(line));
    let Some((key, length)) = known.filter(|_| !line.is_empty()) else {
        cutter.expected("a font (0 to 9), a bar code's letter, X or Y", 1);
        return None;
    };
    cutter.call(if matches!(key, ObjectKey::Font(_)) { "the font" } else { "the type" });
    cutter.push(Token::Key(Key::Object(key)), length);
    // A field that is missing leaves its fault with the cutter.
    let (name, _) = match key {
        ObjectKey::Font(font) => (
            "this text record",
            cutter.fields(&MULTIPLIERS) && size_and_place(cutter, font) && data::line(cutter, mode),
        ),
        ObjectKey::Bars(_) => {
            ("this bar code record", header(cutter, &BAR_WIDTHS, Digits("the height", 3)) && data::line(cutter, mode))
        }
        ObjectKey::Matrix(kind) => {
            let is_capital = line.get(length - 1).is_some_and(u8::is_ascii_uppercase);
            let data = |cutter| match kind {
                Matrix::Qr | Matrix::ManualQr => data::qr(cutter, is_capital, mode),
                _ if is_capital => data::counted(cutter),
                _ => data::line(cutter, mode),
            };
            ("this bar code record", header(cutter, &MULTIPLIERS, UNUSED_SIZE) && data(cutter))
        }
        ObjectKey::Figure => ("this line or box", header(cutter, &MULTIPLIERS, UNUSED_SIZE) && figure(cutter)),
        ObjectKey::Image => ("this image record", header(cutter, &MULTIPLIERS, UNUSED_SIZE) && image_name(cutter)),
        ObjectKey::Other => ("this record", cutter.field(Rest)),
    };
    Some(name)
}

/// Whether a row and a column stand where DPL has them. Types such as `W1c` take two more characters.
fn has_place(from_type: &[u8]) -> bool {
    [6..14, 7..15, 8..16]
        .into_iter()
        .filter_map(|place| from_type.get(place))
        .any(|it| it.iter().all(u8::is_ascii_digit))
}

fn header(cutter: &mut Cutter<'_>, scale: &[Field], size: Field) -> bool {
    cutter.fields(scale) && cutter.field(size) && cutter.fields(&PLACE)
}

fn size_and_place(cutter: &mut Cutter<'_>, font: u8) -> bool {
    match cutter.peek() {
        Some(b'S') if font == b'9' => {
            cutter.push(Token::Key(Key::Mark(Mark::Scalable)), 1);
            cutter.fields(&SCALABLE_ID)
                && cutter.fields(&PLACE)
                && em(cutter, "the font's height")
                && em(cutter, "the font's width")
        }
        Some(first) if first.is_ascii_alphabetic() => cutter.fields(&NAMED_SIZE) && cutter.fields(&PLACE),
        _ => cutter.field(Digits("the font size", 3)) && cutter.fields(&PLACE),
    }
}

/// `P` and three digits of points, or four of dots.
fn em(cutter: &mut Cutter<'_>, name: &'static str) -> bool {
    let is_points = cutter.peek() == Some(b'P');
    if is_points {
        cutter.push(Token::Key(Key::Mark(Mark::Points)), 1);
    }
    cutter.field(Digits(name, if is_points { 3 } else { 4 }))
}

fn figure(cutter: &mut Cutter<'_>) -> bool {
    let Some((key, length)) = cutter.recognise::<FigureKey>(1) else {
        cutter.expected("the figure (L, l, B, b, P or C)", 1);
        return false;
    };
    cutter.call("the figure").push(Token::Key(Key::Figure(key)), length);
    let mut is_sound = cutter.fields(key.fields());
    while is_sound && key == FigureKey::Polygon && cutter.peek().is_some_and(|byte| byte.is_ascii_digit()) {
        is_sound = cutter.fields(&PLACE);
    }
    is_sound && cutter.field(Rest)
}

fn image_name(cutter: &mut Cutter<'_>) -> bool {
    super::command::cut_name(cutter, Thing::Logo);
    !cutter.has_fault()
}
