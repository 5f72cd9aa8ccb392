//! What may be typed at the cursor: a command, or the name of something that the job stores.

use std::collections::BTreeSet;
use std::ops::Range;

use super::Anatomy;
use crate::diagnostic::Thing;
use crate::dialect::Term;
use crate::source::notation::visible;
use crate::source::{Encoding, Span};

#[derive(Debug)]
pub struct Offer {
    /// As the file spells it, up to where the cursor goes.
    pub start: String,
    pub end: String,
    pub words: String,
    pub is_name: bool,
    /// What has been typed of it.
    pub replaces: Range<u64>,
}

impl Anatomy {
    /// `line` is the text of the cursor's line, up to the cursor.
    pub fn offers(&self, at: u64, line: &str) -> Vec<Offer> {
        let commands = self.command_offers(at, line.as_bytes());
        if commands.is_empty() { self.name_offers(at).unwrap_or_default() } else { commands }
    }

    /// Those of which most has been typed, or all at the start of a line.
    fn command_offers(&self, at: u64, line: &[u8]) -> Vec<Offer> {
        let language = self.commands(0..at).last().map_or(self.dialect.name(), |last| last.entry.language);
        let form = self.transcript.form;
        // A file that has no control byte yet is taken to want them spelt out.
        let is_raw =
            !form.is_readable() && self.transcript.all().iter().any(|it| form.conventions.controls.contains(it));
        let spelt = |bytes: &[u8]| {
            let text = form.saved(bytes).map(|_| Encoding::LATIN1.decode(bytes))?;
            Some(if is_raw { text } else { visible(&text) })
        };
        let offer = |term: &Term| {
            let start = spelt(&term.start)?;
            let (before, typed) = (0..=start.len()).rev().find_map(|length| {
                let (before, typed) = line.split_at(line.len().checked_sub(length)?);
                term.is_spelt(start.as_bytes().get(..length)?, typed).then_some((before, length as u64))
            })?;
            ((term.is_marked() && typed > 0) || before.trim_ascii().is_empty()).then_some(())?;
            let replaces = at.checked_sub(typed * form.alignment())?..at;
            Some((typed, Offer { start, end: spelt(&term.end)?, words: term.words.clone(), is_name: false, replaces }))
        };
        let offers: Vec<_> = self.glossaries.get(language).into_iter().flatten().filter_map(offer).collect();
        let most = offers.iter().map(|(typed, _)| *typed).max();
        let adds = |(typed, offer): &(u64, Offer)| {
            Some(*typed) == most && (*typed as usize) < offer.start.len() + offer.end.len()
        };
        offers.into_iter().filter(adds).map(|(_, offer)| offer).collect()
    }

    fn name_offers(&self, at: u64) -> Option<Vec<Offer>> {
        let offset = self.transcript.offset(at);
        let fields = self.commands(at..at).flat_map(|command| command.fields());
        let mut here = fields.filter(|field| (field.span.start..=field.span.end).contains(&offset));
        let (thing, field) = here.find_map(|field| Some((Thing::in_field(field.name)?, field.span)))?;
        // A name that belongs to a format is offered in that one alone.
        let scopes =
            self.names.definitions.values().flatten().copied().chain(self.designs.all.iter().map(|it| it.span));
        let nearest = scopes.map(|scope| scope.start).filter(|&start| start <= offset).max();
        let in_reach = self
            .names
            .definitions
            .iter()
            .filter(|((kind, ..), scope)| *kind == thing && scope.is_none_or(|scope| Some(scope.start) == nearest));
        let is_typed_here = |span: &Span| (span.start..=span.end).contains(&offset);
        let names: BTreeSet<_> =
            in_reach.filter(|((.., span), _)| !is_typed_here(span)).map(|((_, name, _), _)| name).collect();
        // A drive's letter ahead of the name stays.
        let drive = self.transcript.bytes(field).iter().take(2).position(|&byte| byte == b':').map_or(0, |at| at + 1);
        let replaces = self.transcript.range(field.part(drive, usize::MAX)).start.min(at)..at;
        let offer = |name: &String| Offer {
            start: name.clone(),
            end: String::new(),
            words: thing.word().into(),
            is_name: true,
            replaces: replaces.clone(),
        };
        Some(names.into_iter().map(offer).collect())
    }
}
