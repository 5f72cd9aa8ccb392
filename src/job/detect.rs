//! Tells a job's dialect from its first bytes.

use std::io::{self, Read};

use super::File;
use crate::diagnostic::{Code, Diagnostic};
use crate::dialect::Dialect;
use crate::source::{Conventions, Form, Span, Stream};

const HEAD: u64 = 1 << 16;
/// Enough for most jobs. All of the head is read only if this leaves a doubt.
const GLIMPSE: usize = 1 << 12;

/// Any binary file holds bytes that pass for commands, so the usual ones are known by their first bytes.
const OTHER_FILES: &[(&[u8], &str)] = &[
    (b"\x89PNG", "a PNG picture"),
    (b"\xff\xd8\xff", "a JPEG picture"),
    (b"GIF8", "a GIF picture"),
    (b"II*\0", "a TIFF picture"),
    (b"MM\0*", "a TIFF picture"),
    (b"P4\n", "a PBM picture"),
    (b"\x0a\x05\x01", "a PCX picture"),
    (b"RIFF", "a media file"),
    (b"%PDF-", "a PDF document"),
    (b"%!PS", "a PostScript document"),
    (b"{\\rtf", "an RTF document"),
    (b"\xd0\xcf\x11\xe0", "an office document"),
    (b"PK\x03\x04", "an archive or an office document"),
    (b"\x1f\x8b\x08", "an archive"),
    (b"7z\xbc\xaf", "an archive"),
    (b"Rar!", "an archive"),
    (b"\x7fELF", "a program"),
    (b"MZ\x90\0", "a program"),
    (b"SQLite format", "a database"),
    (b"\0\x01\0\0\0", "a font"),
    (b"OTTO\0", "a font"),
];

impl File<'_> {
    pub(super) fn form(&mut self, conventions: Conventions) -> io::Result<Form> {
        Ok(Form::of(&self.head()?, conventions))
    }

    fn head(&mut self) -> io::Result<Vec<u8>> {
        let mut head = Vec::with_capacity(GLIMPSE);
        self.input.rewind()?;
        self.input.as_mut().take(HEAD).read_to_end(&mut head)?;
        Ok(head)
    }
}

/// The dialect that the files resemble most, or the error to report at `span`.
pub(super) fn detect(files: &mut [File<'_>], span: Span) -> io::Result<Result<Dialect, Diagnostic>> {
    let is_alone = files.len() == 1;
    if let Some(file) = files.last_mut() {
        let head = file.head()?;
        if let Some(dialect) = Dialect::unmistakable(&head).filter(|_| is_alone && (head.len() as u64) < HEAD) {
            return Ok(Ok(dialect));
        }
        let other = OTHER_FILES.iter().find(|(sign, _)| head.starts_with(sign)).map(|&(_, kind)| kind);
        if let Some(kind) = other.or(head.is_empty().then_some("an empty file")) {
            return Ok(Err(Diagnostic::error(Code::UnknownDialect, span, format!("this is {kind}, not a print job"))));
        }
    }
    let mut scores = scores(files, GLIMPSE)?;
    let mut ranked: Vec<_> = scores.iter().map(|&(_, score)| score).collect();
    ranked.sort_unstable();
    let is_plain = matches!(ranked.as_slice(), [.., second, first] if *first >= 50 && *first > 4 * second);
    if !is_plain {
        scores = self::scores(files, usize::MAX)?;
    }
    let best = scores.iter().map(|&(_, score)| score).max().unwrap_or(0);
    let candidates: Vec<_> =
        scores.into_iter().filter(|&(_, score)| score == best).map(|(dialect, _)| dialect).collect();
    if let ([dialect], 1..) = (candidates.as_slice(), best) {
        return Ok(Ok(*dialect));
    }
    let names = candidates.iter().map(|dialect| dialect.name()).collect::<Vec<_>>().join(", ");
    let message = match best {
        0 => format!("this does not look like a job in any of: {names}"),
        _ => format!("this job could be any of: {names}"),
    };
    Ok(Err(Diagnostic::error(Code::UnknownDialect, span, message).with_hint("name its dialect with `--from`")))
}

fn scores(files: &mut [File<'_>], most_bytes: usize) -> io::Result<Vec<(Dialect, usize)>> {
    let mut scores: Vec<_> = Dialect::all().map(|dialect| (dialect, 0)).collect();
    for file in files {
        let head = file.head()?;
        for (dialect, score) in &mut scores {
            let resemblance = |bytes: &[u8]| (dialect.0.resembles)(bytes.get(..most_bytes).unwrap_or(bytes));
            let form = Form::of(&head, dialect.0.conventions);
            *score += if form.is_raw() {
                resemblance(&head)
            } else {
                let mut stream = Stream::new(&mut *file.input, form, 0)?;
                stream.refill()?;
                resemblance(stream.window().bytes)
            };
        }
    }
    Ok(scores)
}
