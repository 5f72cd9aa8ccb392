//! One command and its fields, as the lexer cut them.

use std::ops::Range;

use super::Anatomy;
use crate::dialect::Term;
use crate::source::Span;
use crate::source::notebook::{Class, Entry, Note};

/// The byte that stands for `ESC [`.
const CSI: u8 = 0x9B;
/// No spelling in a glossary has more bytes.
const LONGEST_SPELLING: usize = 32;

#[derive(Clone, Copy)]
pub(super) struct Command<'a> {
    anatomy: &'a Anatomy,
    pub entry: &'a Entry,
}

impl Anatomy {
    /// The commands that touch a range of the file.
    pub(super) fn commands(&self, range: Range<u64>) -> impl Iterator<Item = Command<'_>> {
        let (start, end) = (self.transcript.offset(range.start), self.transcript.offset(range.end));
        let first = self.entries.partition_point(|entry| entry.span.end < start);
        let entries = self.entries.get(first..).unwrap_or_default().iter();
        entries.take_while(move |entry| entry.span.start <= end).map(|entry| Command { anatomy: self, entry })
    }

    /// The command under the cursor, or else the one that ends at it.
    pub(super) fn command_at(&self, at: u64) -> Option<Command<'_>> {
        let touches = |command: &Command<'_>| {
            let range = self.transcript.range(command.span());
            !range.is_empty() && (range.start..=range.end).contains(&at)
        };
        self.commands(at..at).filter(touches).last()
    }

    /// `span` without the bytes at its ends that pass `is_spare`.
    fn trimmed(&self, span: Span, is_spare: impl Fn(&u8) -> bool) -> Span {
        let bytes = self.transcript.bytes(span);
        let end = bytes.len() - bytes.iter().rev().take_while(|byte| is_spare(byte)).count();
        let start = bytes.iter().take(end).take_while(|byte| is_spare(byte)).count();
        span.part(start, end - start)
    }
}

fn is_line_end(byte: &u8) -> bool {
    matches!(byte, b'\r' | b'\n')
}

impl<'a> Command<'a> {
    /// Without the line breaks that some languages take into a command's last field.
    pub fn span(self) -> Span {
        match self.cut().last() {
            Some(last) if matches!(last.class, Class::Binary | Class::Blob) => self.entry.span,
            _ => self.anatomy.trimmed(self.entry.span, is_line_end),
        }
    }

    fn cut(self) -> &'a [Note] {
        self.anatomy.notes.get(self.entry.notes.clone()).unwrap_or_default()
    }

    /// Its keys and its fields, without the blank space around them.
    pub fn parts(self) -> impl Iterator<Item = Note> {
        self.cut().iter().map(move |&note| match note.class {
            Class::Key | Class::Binary | Class::Blob | Class::Missing => note,
            Class::Text | Class::Comment => Note { span: self.anatomy.trimmed(note.span, is_line_end), ..note },
            _ => Note { span: self.anatomy.trimmed(note.span, u8::is_ascii_whitespace), ..note },
        })
    }

    /// Whether it is no more than text for the printer to print.
    pub fn is_text(self) -> bool {
        matches!(self.cut(), [Note { class: Class::Text, .. }])
    }

    /// Its fields, each with a name. One that is left out or missing is empty.
    pub fn fields(self) -> Vec<Note> {
        let is_field = |note: &Note| note.class != Class::Key && !(note.name.is_empty() && note.span.is_empty());
        let mut parameters = None;
        let named = |note: Note| {
            let name = match note.class {
                _ if !note.name.is_empty() => note.name,
                Class::Text | Class::Blob => "the data",
                Class::Number => {
                    let names = *parameters.get_or_insert_with(|| self.term().map_or(&[][..], |term| term.parameters));
                    let before = self.anatomy.transcript.bytes(Span::new(self.entry.span.start, note.span.start));
                    let place = before.iter().filter(|&&byte| byte == b';').take(names.len()).count();
                    names.get(place).or(names.last()).unwrap_or(&"the value")
                }
                _ => "the value",
            };
            Note { name, ..note }
        };
        self.parts().filter(is_field).map(named).collect()
    }

    /// Its entry in the glossary.
    pub fn term(self) -> Option<&'a Term> {
        let transcript = &self.anatomy.transcript;
        let key = self.cut().first().filter(|first| matches!(first.class, Class::Key | Class::Letter))?;
        let spelt_out = |bytes: &[u8]| match bytes {
            [CSI, rest @ ..] => [b"\x1b[", rest].concat(),
            _ => bytes.to_vec(),
        };
        let head = spelt_out(transcript.bytes(self.entry.span.part(0, LONGEST_SPELLING)));
        let key_length = spelt_out(transcript.bytes(Span::new(self.entry.span.start, key.span.end))).len();
        let starts = |term: &&Term| {
            let start = head.get(..term.start.len()).filter(|start| start.len() >= key_length);
            start.is_some_and(|start| term.is_spelt(&term.start, start))
        };
        let mut fitting: Vec<_> = self.anatomy.glossaries.get(self.entry.language)?.iter().filter(starts).collect();
        let longest = fitting.iter().map(|term| term.start.len()).max()?;
        fitting.retain(|term| term.start.len() == longest);
        let last_key = self.cut().iter().rfind(|note| note.class == Class::Key).map(|note| transcript.bytes(note.span));
        match fitting.as_slice() {
            [only] if only.parameters.is_empty() => Some(only),
            _ => fitting.into_iter().find(|term| Some(term.end.as_slice()) == last_key),
        }
    }
}
