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
    /// `None` for a command.
    pub thing: Option<Thing>,
    /// What has been typed of it.
    pub replaces: Range<usize>,
}

impl Anatomy {
    /// `before` is the file up to the cursor.
    pub fn offers(&self, before: &[u8]) -> Vec<Offer> {
        let mut offers = self.command_offers(before);
        if offers.is_empty() {
            offers.extend(self.name_offers(before.len()).into_iter().flatten());
        }
        offers
    }

    /// Those of which most has been typed, or all at the start of a line. A letter starts a command only there.
    fn command_offers(&self, before: &[u8]) -> Vec<Offer> {
        let (at, last) = (before.len(), self.commands(0..before.len()).last());
        let starts_line = |at: usize| {
            let mut earlier = before.iter().take(at).skip(self.transcript.form.mark).rev();
            earlier.find(|byte| !matches!(byte, b' ' | b'\t')).is_none_or(|byte| matches!(byte, b'\r' | b'\n'))
        };
        let Some(glossary) = self.glossaries.get(last.map_or(self.dialect.name(), |last| last.language())) else {
            return Vec::new();
        };
        let controls = self.transcript.form.conventions.controls;
        let is_raw = !self.transcript.form.is_readable() && self.transcript.all().iter().any(|it| controls.contains(it));
        let spelt = |bytes: &[u8]| {
            let saved = self.transcript.form.saved(bytes)?;
            if is_raw { String::from_utf8(saved).ok() } else { Some(visible(&Encoding::LATIN1.decode(bytes))) }
        };
        let offer = |term: &Term| {
            let start = spelt(&term.start)?;
            let is_typed = |length: &usize| {
                let typed = at.checked_sub(*length).and_then(|from| before.get(from..)).zip(start.as_bytes().get(..*length));
                typed.is_some_and(|(typed, own)| typed == own || (term.is_caseless && typed.eq_ignore_ascii_case(own)))
            };
            let from = at - (0..=start.len()).rfind(is_typed)?;
            let has_lead = term.is_caseless || term.start.first().is_some_and(u8::is_ascii_control) || !term.end.is_empty();
            ((has_lead && from < at) || starts_line(from)).then_some(())?;
            Some(Offer { start, end: spelt(&term.end)?, words: term.words.clone(), thing: None, replaces: from..at })
        };
        let mut offers: Vec<_> = glossary.iter().filter_map(offer).collect();
        let most = offers.iter().map(|offer| offer.replaces.len()).max();
        offers.retain(|offer| Some(offer.replaces.len()) == most && (most != Some(offer.start.len()) || !offer.end.is_empty()));
        offers
    }

    fn name_offers(&self, at: usize) -> Option<Vec<Offer>> {
        let offset = self.transcript.offset(at);
        let fields = self.commands(at..at).flat_map(|command| command.fields());
        let mut here = fields.filter(|field| (field.span.start..=field.span.end).contains(&offset));
        let (thing, field) = here.find_map(|field| Some((Thing::in_field(field.name)?, field.span)))?;
        // A name that belongs to a format is offered in that one alone.
        let scopes = self.names.definitions.values().flatten().copied().chain(self.designs.all.iter().map(|it| it.span));
        let nearest = scopes.map(|scope| scope.start).filter(|&start| start <= offset).max();
        let in_reach = self.names.definitions.iter().filter(|((kind, ..), scope)| {
            *kind == thing && scope.is_none_or(|scope| Some(scope.start) == nearest)
        });
        let is_typed_here = |span: &Span| (span.start..=span.end).contains(&offset);
        let names: BTreeSet<_> = in_reach.filter(|((.., span), _)| !is_typed_here(span)).map(|((_, name, _), _)| name).collect();
        // A drive's letter ahead of the name stays.
        let drive = self.transcript.bytes(field).iter().take(2).position(|&byte| byte == b':').map_or(0, |at| at + 1);
        let replaces = self.transcript.range(field.part(drive, usize::MAX)).start.min(at)..at;
        let offer = |name: &String| Offer {
            start: name.clone(),
            end: String::new(),
            words: thing.word().into(),
            thing: Some(thing),
            replaces: replaces.clone(),
        };
        Some(names.into_iter().map(offer).collect())
    }
}
