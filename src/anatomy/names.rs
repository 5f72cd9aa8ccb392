//! Ties each use of a name to its definition.

use std::collections::HashMap;
use std::ops::Range;

use indexmap::IndexMap;

use super::{Anatomy, overlap};
use crate::diagnostic::{Mention, Role, Thing};
use crate::model::{Kind, Step};
use crate::source::Span;

/// A thing, its name, and the format to which that belongs.
type Key = (Thing, String, Option<Span>);

#[derive(Default)]
pub struct Names {
    /// Each name at each place that defines it, with its format.
    pub definitions: IndexMap<(Thing, String, Span), Option<Span>>,
    /// The first and the latest definition so far.
    known: HashMap<Key, (Span, Span)>,
    /// With the definition that was in force, if there was one yet.
    uses: IndexMap<(Span, Thing), (Key, Option<Span>)>,
}

impl Names {
    pub fn note(&mut self, mentions: Vec<Mention>) {
        for Mention { thing, name, scope, role, span } in mentions {
            match role {
                Role::Definition | Role::Offer => self.define((thing, name, scope), span),
                Role::Use | Role::Reference => self.refer(thing, &name, scope, span),
            }
        }
    }

    pub fn enter(&mut self, step: &Step) {
        match step {
            Step::StoreImage(image, span) => {
                self.define((Thing::Logo, image.picture.name.clone().unwrap_or_default(), None), *span);
            }
            Step::Store(label) if !label.name.is_empty() => {
                self.define((Thing::Format, label.name.clone(), None), label.span);
            }
            _ => {}
        }
        let (Step::Store(label) | Step::Print(label, _)) = step else { return };
        for element in label.elements.iter() {
            if let Kind::Image(image) = &element.kind
                && let Some(name) = &image.picture.name
            {
                self.refer(Thing::Logo, name, Some(label.span), element.span);
            }
        }
    }

    fn define(&mut self, key: Key, span: Span) {
        self.definitions.entry((key.0, key.1.clone(), span)).or_insert(key.2);
        self.known.entry(key).or_insert((span, span)).1 = span;
    }

    fn refer(&mut self, thing: Thing, name: &str, scope: Option<Span>, span: Span) {
        if !self.uses.contains_key(&(span, thing)) {
            let key = (thing, name.to_owned(), scope);
            let latest = self.find(&key).map(|(_, latest)| latest);
            self.uses.insert((span, thing), (key, latest));
        }
    }

    /// A format's own names hide the printer's.
    fn find(&self, key: &Key) -> Option<(Span, Span)> {
        self.known.get(key).or_else(|| self.known.get(&(key.0, key.1.clone(), None))).copied()
    }
}

impl Anatomy {
    /// Where the name at this offset is defined. A stored format may use a name that is defined after it.
    pub fn definition(&self, at: u64) -> Option<Range<u64>> {
        let (command, offset) = (self.command_at(at)?.span(), self.transcript.offset(at));
        let near = self.names.uses.iter().filter(|((span, _), _)| overlap(*span, command));
        let defined = near
            .filter_map(|((span, _), (key, latest))| Some((span, latest.or_else(|| Some(self.names.find(key)?.0))?)));
        let distance = |span: &Span| span.start.saturating_sub(offset).max(offset.saturating_sub(span.end));
        let (_, definition) = defined.min_by_key(|(span, _)| (distance(span), span.end.saturating_sub(span.start)))?;
        self.transcript.holds(definition).then(|| self.transcript.range(definition))
    }
}
