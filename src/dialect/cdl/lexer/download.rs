//! Cuts the rest of `STX I`: the format, the name, and the image file that follows the name's terminator.

use super::{Cut, Cutter, Resume};
use crate::bitmap::{ImageError, bmp, pcx};
use crate::diagnostic::{Code, Diagnostic};
use crate::dialect::cdl::{CR, LF, SOH, STX};
use crate::source::Span;
use crate::syntax::Token;

/// Hexadecimal files and rows, IMG, and run lengths.
const DPL_FORMATS: &[u8] = b"AFIiR";

/// Returns a refusal if the header is sound but no image can be taken.
pub fn cut(cutter: &mut Cutter<'_>, start: u64) -> Option<Cut> {
    if cutter.peek().is_some_and(|format| DPL_FORMATS.contains(&format)) {
        let length = cutter.line().len();
        cutter.skip(length);
        let message = "this image is in a format that DPL has and CDL lacks; only PCX and BMP are read";
        let error = Diagnostic::error(Code::Unsupported, Span::new(start, cutter.offset()), message);
        return Some(Cut::refused(error, Some(Resume::AtFormat)));
    }
    let is_pcx = cutter.letter("the image format (P, p, B or b)", b"PpBb")?.eq_ignore_ascii_case(&b'P');
    super::cut_name(cutter);
    if cutter.has_fault() {
        return None;
    }
    let header = Span::new(start, cutter.offset());
    skip_terminator(cutter, is_pcx);
    if starts_command(cutter.ahead(3)) {
        let message = "no image follows this download command, so it is skipped";
        return Some(Cut::refused(Diagnostic::warning(Code::BadImage, header, message), None));
    }
    let unread = cutter.unread();
    match if is_pcx { pcx::length(unread) } else { bmp::length(unread) } {
        Ok(length) => {
            cutter.push(Token::Blob(unread.get(..length).unwrap_or(unread)), length);
            None
        }
        Err(ImageError::CutShort) => {
            cutter.skip(usize::MAX);
            let message = "the job ends inside this image";
            Some(Cut::refused(Diagnostic::error(Code::Unfinished, Span::new(start, cutter.offset()), message), None))
        }
        Err(why) => {
            Some(Cut::refused(Diagnostic::error(Code::BadImage, header, why.to_string()), Some(Resume::AtFormat)))
        }
    }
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

fn starts_command(bytes: &[u8]) -> bool {
    matches!(bytes, [STX | SOH, letter, ..] | [LF, STX | SOH, letter] if letter.is_ascii_graphic())
}
