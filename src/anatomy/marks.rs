//! What an editor draws on the text: colours, and the names of fields that run together.

use std::ops::Range;

use super::{Anatomy, words};
use crate::source::notebook::{Class, Note};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Colour {
    Command,
    Number,
    /// A number that follows another at once, so that the eye can tell where it starts.
    NextNumber,
    Choice,
    Text,
    Name,
    Comment,
}

impl Anatomy {
    /// In order, and without overlaps. A range may hold line breaks.
    pub fn colours(&self, range: Range<u64>) -> impl Iterator<Item = (Range<u64>, Colour)> {
        let mut number_end = None;
        let parts = self.commands(range).flat_map(|command| command.parts()).filter(|part| !part.span.is_empty());
        parts.map(move |Note { span, class, .. }| {
            let colour = match class {
                Class::Key | Class::Missing => Colour::Command,
                Class::Number | Class::Binary if number_end == Some(span.start) => Colour::NextNumber,
                Class::Number | Class::Binary => Colour::Number,
                Class::Letter => Colour::Choice,
                Class::Text => Colour::Text,
                Class::Name => Colour::Name,
                Class::Comment | Class::Blob => Colour::Comment,
            };
            number_end = (colour == Colour::Number).then_some(span.end);
            (self.transcript.range(span), colour)
        })
    }

    /// The name of each field that no delimiter parts from its neighbour, and of one that is missing, at its start.
    pub fn hints(&self, range: Range<u64>) -> Vec<(u64, String)> {
        let mut hints = Vec::new();
        for command in self.commands(range.clone()) {
            let mut fields = command.fields();
            fields.retain(|field| field.class == Class::Missing || !field.span.is_empty());
            let touch = |pair: &[Note]| matches!(pair, [one, next] if one.span.end == next.span.start);
            for (index, field) in fields.iter().enumerate() {
                let pairs = [index.checked_sub(1), Some(index)].map(|first| fields.get(first?..first? + 2));
                let name = words::short(field.name);
                if field.class == Class::Missing {
                    // After the byte before it, since a line break that stands for nothing may follow that.
                    hints.push((
                        self.transcript.range(command.span().part(0, 0).to(field.span)).end,
                        format!("{name}?"),
                    ));
                } else if pairs.into_iter().flatten().any(touch) {
                    hints.push((self.transcript.range(field.span).start, format!("{name}:")));
                }
            }
        }
        hints.retain(|(at, _)| (range.start..=range.end).contains(at));
        hints
    }
}
