//! Tells a job's dialect from its first bytes.

use std::io::{self, Read};

use super::File;
use crate::diagnostic::{Code, Diagnostic};
use crate::dialect::Dialect;
use crate::source::{Conventions, Form, Span, Stream};

const HEAD: u64 = 1 << 16;

impl File<'_> {
    pub(super) fn form(&mut self, conventions: Conventions) -> io::Result<Form> {
        let mut head = Vec::new();
        self.input.rewind()?;
        self.input.as_mut().take(HEAD).read_to_end(&mut head)?;
        Ok(Form::of(&head, conventions))
    }
}

/// The dialect that the files resemble most, or the error to report at `span`.
pub(super) fn detect(files: &mut [File<'_>], span: Span) -> io::Result<Result<Dialect, Diagnostic>> {
    let mut scores = Vec::new();
    for dialect in Dialect::all() {
        let mut score = 0;
        for file in files.iter_mut() {
            let form = file.form(dialect.0.conventions)?;
            let mut stream = Stream::new(&mut *file.input, form, 0)?;
            stream.refill()?;
            score += (dialect.0.resembles)(stream.window().bytes);
        }
        scores.push((dialect, score));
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
