//! Cuts the rest of `STX I` and `STX i`: the format, the name, and the file that follows the name's terminator.

use super::command::cut_name;
use super::controls::Mode;
use super::{Cut, Cutter, Resume};
use crate::bitmap::ImageError;
use crate::diagnostic::{Code, Diagnostic, Thing};
use crate::dialect::cdl::keys::{ALPHANUMERIC, Key, Mark};
use crate::dialect::cdl::{CR, LF, hex, images};
use crate::source::Span;
use crate::syntax::Field::{Letter, Rest};
use crate::syntax::Token;

/// The run lengths that some label programs send, which no manual describes.
const UNDOCUMENTED: u8 = b'R';
const SIZE_DIGITS: usize = 8;

/// Returns a refusal if the header is sound but no image can be taken.
pub fn image(cutter: &mut Cutter<'_>, start: u64, mode: Mode) -> Option<Cut> {
    let is_hex = cutter.peek() == Some(b'A');
    if is_hex {
        cutter.push(Token::Key(Key::Mark(Mark::Hex)), 1);
    }
    let format = cutter.letter("the image format (P, p, B, b, I, i or F)", b"PpBbIiFR")?;
    cut_name(cutter, Thing::Logo);
    if cutter.has_fault() {
        return None;
    }
    let header = Span::new(start, cutter.offset());
    if format == UNDOCUMENTED {
        let message = "no manual describes this image's format `R`, so all up to the next `STX L` is skipped";
        return Some(Cut::refused(Diagnostic::warning(Code::Unsupported, header, message), Some(Resume::AtFormat)));
    }
    skip_terminator(cutter, format.eq_ignore_ascii_case(&b'P'));
    if matches!(cutter.ahead(3), [first, letter, ..] | [LF, first, letter] if mode.starts_command(*first) && letter.is_ascii_graphic())
    {
        let message = "no image follows this download command, so it is skipped";
        return Some(Cut::refused(Diagnostic::warning(Code::BadImage, header, message), None));
    }
    let length = if is_hex && format != images::ROWS {
        Ok(cutter.run(|byte| byte.is_ascii_hexdigit() || images::is_gap(byte)).len())
    } else {
        images::length(format, cutter.unread())
    };
    match length {
        Ok(length) => take_file(cutter, start, length),
        Err(ImageError::CutShort) => take_file(cutter, start, usize::MAX),
        Err(why) => {
            Some(Cut::refused(Diagnostic::error(Code::BadImage, header, why.to_string()), Some(Resume::AtFormat)))
        }
    }
}

pub fn font(cutter: &mut Cutter<'_>, start: u64, _: Mode) -> Option<Cut> {
    if cutter.peek() != Some(b'T') {
        cutter.expected("`T` for TrueType", 1);
        return None;
    }
    cutter.push(Token::Key(Key::Mark(Mark::TrueType)), 1);
    let id = Letter("the font's number (2 characters)", ALPHANUMERIC);
    cutter.fields(&[id, id, Rest]).then_some(())?;
    skip_terminator(cutter, false);
    let size = hex::bytes(cutter.ahead(SIZE_DIGITS)).and_then(|bytes| bytes.try_into().ok()).map(u32::from_be_bytes);
    let Some(size) = size else {
        cutter.expected("the file's size (8 hexadecimal digits)", SIZE_DIGITS);
        return None;
    };
    cutter.skip(SIZE_DIGITS);
    take_file(cutter, start, size as usize)
}

fn take_file(cutter: &mut Cutter<'_>, start: u64, length: usize) -> Option<Cut> {
    let file = cutter.ahead(length);
    cutter.push(Token::Blob(file), length);
    let error =
        Diagnostic::error(Code::Unfinished, Span::new(start, cutter.offset()), "the job ends inside this download");
    (file.len() < length).then(|| Cut::refused(error, None))
}

/// A PCX file starts with the same byte as LF, but never with two of them.
fn skip_terminator(cutter: &mut Cutter<'_>, is_pcx: bool) {
    let length = match cutter.ahead(3) {
        [CR, LF, LF] => 2,
        [CR, LF, ..] if !is_pcx => 2,
        _ => 1,
    };
    cutter.skip(length);
}
