//! A change to the source that answers a finding.

use std::io::{self, Read, SeekFrom};
use std::ops::Range;

use crate::source::{Form, Input};

/// A fix looks no further into its finding's span.
const LONGEST_SEARCH: u64 = 1 << 16;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Fix {
    /// An imperative, such as "add `^FS`".
    pub title: String,
    /// Whether nothing else can have been meant, so that `--fix` may apply it unseen.
    pub is_safe: bool,
    pub change: Change,
    /// The change in the file as it was saved, once the finding is located.
    pub edit: Edit,
}

/// In the printer's bytes, at the span of the finding.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Change {
    Replace(Vec<u8>),
    /// Applies only if the span holds `old` exactly once.
    Within {
        old: Vec<u8>,
        new: Vec<u8>,
    },
    /// After the span's last byte that does not end a line.
    Append(Vec<u8>),
    AtEndOfFile(Vec<u8>),
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Edit {
    pub bytes: Range<u64>,
    pub new: Vec<u8>,
}

impl Change {
    pub fn within(old: &str, new: &str) -> Change {
        Change::Within { old: old.into(), new: new.into() }
    }
}

impl Fix {
    pub fn safe(title: impl Into<String>, change: Change) -> Fix {
        Fix { title: title.into(), is_safe: true, change, edit: Edit::default() }
    }

    /// The likeliest of several meanings, which a person must confirm.
    pub fn guess(title: impl Into<String>, change: Change) -> Fix {
        Fix { is_safe: false, ..Fix::safe(title, change) }
    }

    /// Puts `expected` in place of the last of `digits`.
    pub fn check_digit(digits: &str, expected: char) -> Option<Fix> {
        let right = format!("{}{expected}", digits.get(..digits.len().checked_sub(1)?)?);
        Some(Fix::guess(format!("make the check digit {expected}"), Change::within(digits, &right)))
    }

    /// `None` if the change cannot be spelt, or its place found, in the file as it was saved.
    pub fn located(self, input: &mut dyn Input, form: Form, span: &Range<u64>) -> io::Result<Option<Fix>> {
        let mut spanned = Vec::new();
        input.seek(SeekFrom::Start(span.start))?;
        input.take((span.end - span.start).min(LONGEST_SEARCH)).read_to_end(&mut spanned)?;
        let at = |offset: u64| offset..offset;
        let (bytes, new) = match &self.change {
            Change::Replace(new) => (Some(span.clone()), new),
            Change::Within { old, new } => {
                (form.saved(old).and_then(|old| only_place(&spanned, &old, span.start)), new)
            }
            Change::Append(new) => {
                let is_line_end = |piece: &&[u8]| piece.iter().all(|byte| matches!(byte, b'\r' | b'\n' | 0));
                let ends = spanned.rchunks(form.alignment() as usize).take_while(is_line_end).count() as u64;
                (Some(at(span.end - ends * form.alignment())).filter(|_| span.end - span.start <= LONGEST_SEARCH), new)
            }
            Change::AtEndOfFile(new) => (Some(at(input.seek(SeekFrom::End(0))?)), new),
        };
        Ok(bytes.zip(form.saved(new)).map(|(bytes, new)| Fix { edit: Edit { bytes, new }, ..self.clone() }))
    }
}

fn only_place(text: &[u8], wanted: &[u8], base: u64) -> Option<Range<u64>> {
    let mut places = text.windows(wanted.len().max(1)).zip(base..).filter(|(window, _)| *window == wanted);
    let (_, start) = places.next()?;
    places.next().is_none().then(|| start..start + wanted.len() as u64)
}
