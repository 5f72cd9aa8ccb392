//! Where a lexer writes down how it cut each command, for editors.

use std::cell::{Cell, RefCell};
use std::ops::Range;

use super::Span;

/// What a piece of a command is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Class {
    /// The bytes that select the command, or a mark between its fields.
    Key,
    Number,
    /// A number sent as one or two bytes, the low one first.
    Binary,
    /// One of a few choices.
    Letter,
    Text,
    /// Of something that the printer keeps.
    Name,
    Comment,
    Blob,
    /// A field that should have started here.
    Missing,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Note {
    pub span: Span,
    pub class: Class,
    /// In words, such as "the row". It may be empty.
    pub name: &'static str,
}

/// One command, sound or not.
#[derive(Clone, Debug)]
pub struct Entry {
    pub span: Span,
    pub notes: Range<usize>,
    /// The name of its dialect, since a job may switch.
    pub language: &'static str,
}

#[derive(Debug, Default)]
pub struct Notebook {
    pages: RefCell<(Vec<Entry>, Vec<Note>)>,
    language: Cell<&'static str>,
}

impl Notebook {
    pub fn set_language(&self, name: &'static str) {
        self.language.set(name);
    }

    pub fn write(&self, note: Note) {
        let (entries, notes) = &mut *self.pages.borrow_mut();
        let is_open = notes.len() > settled(entries);
        match notes.last_mut().filter(|_| is_open) {
            // What follows a missing field is cut by guesswork.
            Some(last) if last.class == Class::Missing => {}
            // A field of several letters is cut one letter at a time.
            Some(last)
                if note.class == Class::Letter
                    && (last.class, last.name, last.span.end) == (note.class, note.name, note.span.start) =>
            {
                last.span.end = note.span.end;
            }
            _ if note.name.is_empty() && note.span.start == note.span.end => {}
            _ => notes.push(note),
        }
    }

    /// Makes the latest notes a command, or drops them if the reader used nothing and will try again.
    pub fn settle(&self, used: Option<Span>) {
        let (entries, notes) = &mut *self.pages.borrow_mut();
        let first = settled(entries);
        match used.filter(|_| notes.len() > first) {
            Some(span) => entries.push(Entry { span, notes: first..notes.len(), language: self.language.get() }),
            None => notes.truncate(first),
        }
    }

    pub fn last_command(&self) -> Span {
        self.pages.borrow().0.last().map(|entry| entry.span).unwrap_or_default()
    }

    pub fn into_pages(self) -> (Vec<Entry>, Vec<Note>) {
        self.pages.into_inner()
    }
}

fn settled(entries: &[Entry]) -> usize {
    entries.last().map_or(0, |entry| entry.notes.end)
}
