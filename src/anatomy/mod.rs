//! A job taken apart for an editor: its commands and their fields, what they print, and the names that tie them.
//!
//! All of it comes from one run of the dialect's own lexer and reader, so it cannot disagree with a conversion.
//! What is asked and answered is in offsets of the file as it was saved.

mod command;
mod completion;
mod designs;
mod hover;
mod marks;
mod names;
mod outline;
#[cfg(test)]
mod tests;
mod words;

use std::collections::HashMap;
use std::io;

pub use completion::Offer;
pub use marks::Colour;
pub use outline::{Heading, Topic};

use crate::dialect::{Dialect, Term};
use crate::evaluate::DateTime;
use crate::job::{Flow, Job, Options, Replay};
use crate::source::notebook::{Entry, Note, Notebook};
use crate::source::{Span, Transcript};
use designs::Designs;
use names::Names;

pub struct Anatomy {
    dialect: Dialect,
    clock: DateTime,
    transcript: Transcript,
    entries: Vec<Entry>,
    notes: Vec<Note>,
    /// For the dialect, and each that the job switches to.
    glossaries: HashMap<&'static str, Vec<Term>>,
    designs: Designs,
    names: Names,
}

impl Anatomy {
    /// `None` if the job's dialect cannot be told.
    pub fn of(job: Job<'_>, options: &Options) -> io::Result<Option<Anatomy>> {
        let notebook = Notebook::default();
        let mut replay = Replay::new(job, options)?;
        let (Some(dialect), Some(transcript)) = (replay.dialect, replay.transcript()?) else { return Ok(None) };
        // Its samples would shift every span, and what is taken apart is the file's own text.
        replay.template = None;
        notebook.set_language(dialect.name());
        replay.notebook = Some(&notebook);
        replay.diagnostics.keep_mentions();
        let (mut designs, mut names) = (Designs::default(), Names::default());
        replay.run(&mut |step, _, diagnostics| {
            names.note(diagnostics.take_mentions());
            names.enter(&step);
            designs.enter(step, notebook.last_command(), &transcript);
            Ok(Flow::Continue)
        })?;
        names.note(replay.diagnostics.take_mentions());
        let clock = replay.clock;
        drop(replay);
        let (entries, notes) = notebook.into_pages();
        let mut languages: Vec<_> = entries.iter().map(|entry| entry.language).chain([dialect.name()]).collect();
        languages.dedup();
        let glossaries = Dialect::all()
            .filter(|dialect| languages.contains(&dialect.name()))
            .map(|dialect| (dialect.name(), (dialect.0.glossary)()))
            .collect();
        Ok(Some(Anatomy { dialect, clock, transcript, entries, notes, glossaries, designs, names }))
    }
}

fn overlap(one: Span, other: Span) -> bool {
    one.start < other.end && other.start < one.end
}
