//! Cuts a record: the rest of its fifteen-character header, then its data.

use super::Cutter;
use crate::dialect::cdl::STX;
use crate::dialect::cdl::keys::{ALPHANUMERIC, FigureKey, Key, ObjectKey, SystemKey};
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
const UNUSED_SIZE: Field = Digits("the size `000`", 3);
const PLACE: [Field; 2] = [Digits("the row", 4), Digits("the column", 4)];

/// Returns what a message calls the record, if its type is known.
pub fn cut(cutter: &mut Cutter<'_>) -> Option<&'static str> {
    let line = cutter.line();
    let known = cutter.recognise::<ObjectKey>(1).filter(|&(key, _)| key != ObjectKey::Dpl || has_place(line));
    let Some((key, length)) = known.filter(|_| !line.is_empty()) else {
        cutter.expected("a font (0 to 9), a bar code (A to O or a to p), X or Y", 1);
        return None;
    };
    cutter.push(Token::Key(Key::Object(key)), length);
    // A field that is missing leaves its fault with the cutter.
    let (name, _) = match key {
        ObjectKey::Font(_) => (
            "this text record",
            cutter.fields(&MULTIPLIERS) && font_size(cutter) && cutter.fields(&PLACE) && data(cutter),
        ),
        ObjectKey::Bars(_) => {
            ("this bar code record", header(cutter, &BAR_WIDTHS, Digits("the height", 3)) && data(cutter))
        }
        ObjectKey::Figure => ("this line or box", header(cutter, &MULTIPLIERS, UNUSED_SIZE) && figure(cutter)),
        ObjectKey::Image => ("this image record", header(cutter, &MULTIPLIERS, UNUSED_SIZE) && image_name(cutter)),
        ObjectKey::Dpl => ("this record", cutter.field(Rest)),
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

fn font_size(cutter: &mut Cutter<'_>) -> bool {
    match cutter.peek() {
        Some(first) if first.is_ascii_alphabetic() => cutter.fields(&NAMED_SIZE),
        _ => cutter.field(Digits("the font size", 3)),
    }
}

fn data(cutter: &mut Cutter<'_>) -> bool {
    let [STX, b'S', register] = *cutter.line().trim_ascii_end() else { return cutter.field(Rest) };
    cutter.push(Token::Key(Key::System(SystemKey::FeedSpeed)), 2);
    cutter.push(Token::Letter(register), 1);
    true
}

fn figure(cutter: &mut Cutter<'_>) -> bool {
    let Some((key, length)) = cutter.recognise::<FigureKey>(1) else {
        cutter.expected("the figure (L, l, B or b)", 1);
        return false;
    };
    cutter.push(Token::Key(Key::Figure(key)), length);
    key.fields().all(|field| cutter.field(field)) && cutter.field(Rest)
}

fn image_name(cutter: &mut Cutter<'_>) -> bool {
    super::cut_name(cutter);
    !cutter.has_fault()
}
