//! Cuts a font, a file or a graphic: a line that ends in a size, then ESC and the data.

use super::line::{Line, leading_digits};
use super::{CR, CommandKey, LF};
use crate::diagnostic::{Code, Diagnostic, Thing};
use crate::dialect::thermocode::units::{LONGEST_FILE_NAME, LONGEST_NAME};
use crate::dialect::thermocode::{ESC, LEAD_IN};
use crate::source::Span;
use crate::syntax::Token;

/// The digits in each of the two sizes that a file may have.
const FILE_SIZE: usize = 6;
/// The bytes in a row of the widest graphic, padded as in a BMP file.
const LONGEST_ROW: usize = 1252;

struct Header {
    size: usize,
    /// The height of a graphic that is sent row by row.
    rows: Option<usize>,
}

/// A missing field is left with the cutter; the error is for a sound `header` whose data is not there.
pub fn cut(line: &mut Line<'_>, key: CommandKey, header: Span) -> Result<(), Diagnostic> {
    let Some(Header { size, rows }) = cut_header(line, key) else { return Ok(()) };
    line.cutter.eat(&[CR]);
    line.cutter.eat(&[LF]);
    // Only the data of a file can begin with the digit 0.
    let is_command = line.cutter.ahead(2) == LEAD_IN && (key != CommandKey::File || size == 0);
    if is_command || !line.cutter.eat(&[ESC]) {
        if key == CommandKey::File && size == 0 {
            line.cutter.push(Token::Blob(&[]), 0);
            return Ok(());
        }
        let message = format!("{} is skipped: ESC and its data should follow this line", key.name());
        return Err(Diagnostic::warning(Code::BadImage, header, message));
    }
    let measured = rows.and_then(|rows| measure(line, rows).filter(|&length| size == 0 || length == size + 2 * rows));
    if measured.is_some_and(|length| length != size) {
        let message = "the size should count all the data, row counts included; the rows are read to their end";
        line.slips.push(Diagnostic::warning(Code::Assumed, header, message));
    }
    let length = measured.unwrap_or(size);
    let data = line.cutter.ahead(length);
    line.cutter.push(Token::Blob(data), data.len());
    if data.len() < length {
        let message = format!("the job ends inside {}, after {} of its {length} bytes", key.name(), data.len());
        return Err(Diagnostic::error(Code::Unfinished, header, message));
    }
    Ok(())
}

fn cut_header(line: &mut Line<'_>, key: CommandKey) -> Option<Header> {
    let mut rows = None;
    match key {
        CommandKey::Font => {
            line.naming(Thing::Font.field()).padded_name(LONGEST_NAME, 8)?;
            line.cutter.digits("the point size", 2)?;
        }
        CommandKey::File => {
            line.naming("the file's name").padded_name(LONGEST_FILE_NAME, 1 + FILE_SIZE)?;
            line.cutter.digits("the type of file", 1)?;
            if leading_digits(line.cutter.line()) == 2 * FILE_SIZE {
                size(line, FILE_SIZE)?;
            }
        }
        _ => {
            line.naming(Thing::Logo.field()).padded_name(LONGEST_NAME, 14)?;
            line.cutter.digits("the width", 4)?;
            let height = line.cutter.digits("the height", 4)?;
            rows = (line.cutter.digits("the style", 1)? == 0).then_some(height as usize);
        }
    }
    let digits = leading_digits(line.cutter.line());
    let size = size(line, digits)?;
    line.end();
    (!line.cutter.has_fault()).then_some(Header { size, rows })
}

fn size(line: &mut Line<'_>, digits: usize) -> Option<usize> {
    let size = str::from_utf8(line.cutter.ahead(digits)).ok().and_then(|digits| digits.parse::<i32>().ok());
    let Some(size) = size else { return line.expected("the size in bytes", digits.max(1)) };
    line.cutter.call("the size in bytes").push(Token::Number(size.into()), digits);
    usize::try_from(size).ok()
}

/// The length of so many rows, each a count and its bytes, if that is what comes next.
fn measure(line: &mut Line<'_>, rows: usize) -> Option<usize> {
    (0..rows).try_fold(0, |length, _| {
        let &[high, low] = line.cutter.ahead(length + 2).get(length..)? else { return None };
        let count = usize::from(u16::from_be_bytes([high, low]));
        (count <= LONGEST_ROW).then_some(length + 2 + count)
    })
}
