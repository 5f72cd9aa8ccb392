//! A dialect's commands in words, for editors.

/// One command, or one form of it.
#[derive(Clone, Debug)]
pub struct Term {
    /// The bytes ahead of its parameters.
    pub start: Vec<u8>,
    /// The bytes after them, if they help to name it.
    pub end: Vec<u8>,
    pub words: String,
    /// The names of a control sequence's parameters. The last stands for any more.
    pub parameters: &'static [&'static str],
    pub is_caseless: bool,
}

/// A control sequence: any private mark and its last bytes, its words, and its parameters.
pub type Function = (&'static str, &'static str, &'static [&'static str]);

impl Term {
    pub fn new(start: impl Into<Vec<u8>>, words: &str) -> Term {
        let words = ["the ", "a ", "an "].iter().find_map(|article| words.strip_prefix(article)).unwrap_or(words);
        Term { start: start.into(), end: Vec::new(), words: words.to_owned(), parameters: &[], is_caseless: false }
    }

    pub fn closed_by(self, end: &str) -> Term {
        Term { end: end.into(), ..self }
    }

    /// Whether `typed` passes for `own`, which is some of its spelling.
    pub fn is_spelt(&self, own: &[u8], typed: &[u8]) -> bool {
        own == typed || (self.is_caseless && own.eq_ignore_ascii_case(typed))
    }

    /// Whether a control byte or a sign ahead of its letters lets it stand anywhere, and not only first in a line.
    pub fn is_marked(&self) -> bool {
        matches!(self.start.as_slice(), [..b' ', ..] | [b'<' | b'^' | b'~', _, ..])
    }

    /// The rows of a table of spellings and words, each after `lead`.
    pub fn all(lead: &'static str, table: &'static [(&str, &str)]) -> impl Iterator<Item = Term> {
        table.iter().map(move |(spelling, words)| Term::new([lead, spelling].concat(), words))
    }

    pub fn sequences(table: &'static [Function]) -> impl Iterator<Item = Term> {
        table.iter().map(|&(spelling, words, parameters)| {
            let (mark, end) = spelling.split_at(usize::from(spelling.starts_with(['<', '=', '>', '?'])));
            Term { parameters, ..Term::new(["\x1b[", mark].concat(), words).closed_by(end) }
        })
    }
}
