//! Turns spans of the printer's bytes into places in the file as it was saved.
//!
//! This is a second pass over the file, so that reading a job keeps no table of its lines.

use std::io;
use std::ops::Range;

use super::form::{Form, Piece};
use super::stream::Pieces;
use super::{Input, Span};

/// How many bytes of a long line are shown on each side of a span's start.
const CONTEXT: u64 = 100;

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Location {
    pub file: String,
    pub line: u64,
    pub column: u64,
    pub bytes: Range<u64>,
    /// The line, with its control bytes visible.
    pub excerpt: String,
    /// The part of `excerpt` that the span covers.
    pub marked: Range<usize>,
}

#[derive(Clone, Copy, Default)]
struct Place {
    offset: u64,
    line: u64,
    column: u64,
    line_start: u64,
}

/// Locates `spans`, which all lie in the file that starts at the job offset `base`.
pub fn locate(input: &mut dyn Input, form: Form, name: &str, base: u64, spans: &[Span]) -> io::Result<Vec<Location>> {
    let mut offsets: Vec<u64> = spans.iter().flat_map(|span| [span.start, span.end]).collect();
    offsets.sort_unstable();
    let places = places(input, form, base, &offsets)?;
    let place = |offset| offsets.binary_search(&offset).ok().and_then(|at| places.get(at)).copied().unwrap_or_default();
    let located = spans.iter().map(|span| {
        let (start, end) = (place(span.start), place(span.end));
        let bytes = start.offset..end.offset.max(start.offset);
        let (excerpt, marked) = excerpt(input, form, start.line_start, &bytes)?;
        Ok(Location { file: name.to_owned(), line: start.line, column: start.column, bytes, excerpt, marked })
    });
    located.collect()
}

/// The place of each of the sorted job `offsets`.
fn places(input: &mut dyn Input, form: Form, base: u64, offsets: &[u64]) -> io::Result<Vec<Place>> {
    let start = form.mark as u64;
    let mut pieces = Pieces::new(input, form, start)?;
    let mut here = Place { offset: start, line: 1, column: 1, line_start: start };
    let (mut places, mut job_offset, mut previous, mut bytes) = (Vec::new(), base, None, Vec::new());
    while let Some(&wanted) = offsets.get(places.len()) {
        let Some((piece, length)) = pieces.next()? else { break };
        bytes.clear();
        form.translate(previous, piece, &mut bytes);
        job_offset += bytes.len() as u64;
        if wanted < job_offset {
            places.resize(offsets.partition_point(|&offset| offset < job_offset), here);
        }
        here.offset += length as u64;
        here.column += 1;
        if is_line_break(piece) {
            here.line += u64::from(!matches!(
                (previous, piece),
                (Some(Piece::Byte(b'\r') | Piece::Ignored(b'\r')), Piece::Byte(b'\n') | Piece::Ignored(b'\n'))
            ));
            (here.column, here.line_start) = (1, here.offset);
        }
        previous = Some(piece);
    }
    places.resize(offsets.len(), here);
    Ok(places)
}

fn is_line_break(piece: Piece) -> bool {
    matches!(piece, Piece::LineBreak | Piece::Byte(b'\r' | b'\n') | Piece::Ignored(b'\r' | b'\n'))
}

fn excerpt(
    input: &mut dyn Input,
    form: Form,
    line_start: u64,
    span: &Range<u64>,
) -> io::Result<(String, Range<usize>)> {
    let context = CONTEXT * form.alignment();
    let mut offset = line_start.max(span.start.saturating_sub(context));
    let mut text = String::from(if offset > line_start { "..." } else { "" });
    let mut marked = text.len()..text.len();
    let mut pieces = Pieces::new(input, form, offset)?;
    while let Some((piece, length)) = pieces.next()?.filter(|&(piece, _)| !is_line_break(piece)) {
        if offset > span.start + context {
            text.push_str("...");
            break;
        }
        form.show(piece, &mut text);
        if offset < span.start {
            marked = text.len()..text.len();
        } else if offset < span.end {
            marked.end = text.len();
        }
        offset += length as u64;
    }
    Ok((text, marked))
}
