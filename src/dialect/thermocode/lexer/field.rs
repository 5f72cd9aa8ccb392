//! Cuts the commands that put something on the label.

use super::Key;
use super::line::{Line, is_name, leading_digits};
use crate::diagnostic::Thing;
use crate::dialect::thermocode::units::LONGEST_NAME;
use crate::dialect::thermocode::{NUL, SOH, styles};
use crate::syntax::Field::{self, Digits, Letter};

const POSITION: &[Field] = &[Digits("x", 4), Digits("y", 4)];
const TURN: Field = Digits("the turn", 1);

const TEXT: &[Field] = &[Digits("the point size", 2), TURN, Digits("the reverse flag", 1), Digits("the spacing", 1)];
const TEXT_DIGITS: usize = 13;

const LINEAR: &[Field] = &[
    Digits("the height", 4),
    TURN,
    Digits("the narrow bar", 1),
    Digits("the ratio", 1),
    Digits("the caption flag", 1),
    Digits("the check digit flag", 1),
];
const DATA_MATRIX: &[Field] = &[
    TURN,
    Digits("the mirror flag", 1),
    Digits("the automatic size flag", 1),
    Digits("the columns", 2),
    Digits("the rows", 2),
    Digits("the border", 2),
    Digits("the module", 2),
];
const STACKED: &[Field] = &[
    TURN,
    Digits("the mirror flag", 1),
    Digits("the aspect ratio", 1),
    Digits("the row height", 2),
    Digits("the module", 2),
    Digits("the columns", 2),
    Digits("the rows", 2),
];
const STACKED_DIGITS: usize = 11;

const BOX_SIZES: [&str; 4] = ["the width", "the height", "the side walls", "the top and bottom walls"];

pub fn text(line: &mut Line<'_>) -> Option<()> {
    let width = font_width(line.cutter.line());
    line.naming(Thing::Font.field()).name(width)?;
    line.fields(POSITION)?;
    line.fields(TEXT)?;
    if line.mark_if(SOH, Key::Width) {
        line.cutter.digits("the width in per cent", 3)?;
        if !line.mark_if(SOH, Key::Width) {
            return line.expected("SOH after the width", 1);
        }
    }
    data(line)
}

/// Where a font's name ends. It may hold spaces and digits, may lack its padding, and nothing need follow it.
fn font_width(line: &[u8]) -> usize {
    let numbers = |width: usize| {
        let rest = line.get(width..)?.trim_ascii_start().get(..TEXT_DIGITS)?;
        (leading_digits(rest) == TEXT_DIGITS).then_some(rest)
    };
    let is_likely = |width: &usize| matches!(numbers(*width), Some([.., tens, units, b'0'..=b'3', b'0', b'0' | b'1']) if [*tens, *units] != *b"00");
    // A space and several digits are the start of the numbers, but a space and one digit may end a full name.
    let at_space = (1..LONGEST_NAME - 2).filter(|&width| line.get(width) == Some(&b' '));
    let widths = at_space.chain([LONGEST_NAME]).chain(1..2 * LONGEST_NAME);
    // Only a name that fills its field can end inside a run of digits.
    let is_bounded = |&width: &usize| {
        width == LONGEST_NAME || line.get(width - 1..=width).is_some_and(|pair| leading_digits(pair) < 2)
    };
    let mut bounded = widths.filter(is_bounded);
    let found = bounded.clone().find(is_likely).or_else(|| bounded.find(|&width| numbers(width).is_some()));
    found.unwrap_or(LONGEST_NAME)
}

pub fn barcode(line: &mut Line<'_>) -> Option<()> {
    let style = str::from_utf8(line.cutter.ahead(2)).ok().and_then(|digits| digits.parse().ok());
    let key = match style {
        Some(styles::DATA_MATRIX) => Key::DataMatrix,
        Some(styles::PDF417) => Key::Pdf417,
        Some(styles::QR) => Key::Qr,
        _ => return linear(line),
    };
    line.call("the style").mark(key, 2);
    line.fields(POSITION)?;
    let has_short_level = key == Key::Qr && leading_digits(line.cutter.line()) == STACKED_DIGITS + 1;
    line.cutter.digits("the error correction", if has_short_level { 1 } else { 2 })?;
    if key != Key::DataMatrix {
        line.fields(STACKED)?;
        return data(line);
    }
    if line.cutter.peek() == Some(b'0') {
        line.slip(1, "there is no character set 0, so that digit is taken to be missing and this one to be the turn");
    } else {
        line.fields(&[Letter("the character set (1 to 6)", b"123456")])?;
    }
    line.fields(DATA_MATRIX)?;
    data(line)
}

fn linear(line: &mut Line<'_>) -> Option<()> {
    line.cutter.digits("the style", 2)?;
    line.fields(POSITION)?;
    line.fields(LINEAR)?;
    if matches!(line.cutter.peek(), Some(b'0' | b'1')) {
        line.cutter.digits("the speed flag", 1)?;
    } else {
        line.slip(1, "the speed flag, 0 or 1, is missing; the data is taken to start here");
    }
    data(line)
}

/// A line or a box. Unless the user gives the `widths` of its sizes, they follow from its length.
pub fn frame(line: &mut Line<'_>, widths: Option<[u8; 4]>) -> Option<()> {
    line.fields(POSITION)?;
    let widths = widths.unwrap_or(match line.cutter.line().trim_ascii_end().len() {
        12 => [3, 3, 3, 3],
        14 => [4, 4, 3, 3],
        _ => [4, 4, 4, 4],
    });
    BOX_SIZES.into_iter().zip(widths).try_for_each(|(name, width)| line.fields(&[Digits(name, width)]))
}

pub fn graphic(line: &mut Line<'_>) -> Option<()> {
    line.naming(Thing::Logo.field()).padded_name(LONGEST_NAME, 10)?;
    line.fields(POSITION)?;
    line.fields(&[Digits("the scale", 1), TURN])
}

pub fn output(line: &mut Line<'_>) -> Option<()> {
    line.fields(&[Digits("the port", 1), Digits("the status flag", 1)])?;
    data(line)
}

/// Fixed text, and the names of variables between NULs.
fn data(line: &mut Line<'_>) -> Option<()> {
    let mut pieces = line.cutter.line().split(|&byte| byte == NUL).peekable();
    let mut follows_name = false;
    while let Some(fixed) = pieces.next() {
        let name = pieces.next();
        let ends_at_nul = name.is_some_and(<[u8]>::is_empty) && pieces.peek().is_none();
        if ends_at_nul && follows_name && !fixed.is_empty() && fixed.iter().copied().all(is_name) {
            line.slip(fixed.len(), "this is read as a variable, although it shares a NUL with the one before it");
            line.mark(Key::Open, 0);
            line.naming(Thing::Variable.field()).text(fixed.len());
            line.mark(Key::Close, 1);
            break;
        }
        if !fixed.is_empty() {
            line.text(fixed.len());
        }
        match name {
            None => {}
            Some([]) => {
                line.slip(1, "no variable is named after this NUL, so it is passed over");
                line.cutter.skip(1);
                line.naming(Thing::Variable.field()).cutter.omit();
                line.cutter.skip(usize::from(!ends_at_nul));
            }
            Some(name) => {
                line.mark(Key::Open, 1);
                if pieces.peek().is_none() {
                    line.slip(name.len(), "the NUL after this name is missing");
                }
                line.naming(Thing::Variable.field()).text(name.len());
                line.mark_if(NUL, Key::Close);
            }
        }
        follows_name = true;
    }
    Some(())
}
