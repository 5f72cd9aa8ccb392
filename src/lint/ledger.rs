//! The names that a job defines, and whether it uses them.

use std::collections::{HashMap, HashSet};

use crate::diagnostic::{Mention, Role, Thing};
use crate::model::{Keep, Kind, Memory, Step};
use crate::source::Span;

/// Later definitions are not followed, so that memory stays flat over a long spool.
const MOST_DEFINITIONS: usize = 20_000;

type Key = (Thing, String, Option<Span>);

pub struct Definition {
    pub thing: Thing,
    pub name: String,
    pub span: Span,
    pub is_used: bool,
    pub is_replaced: bool,
    /// Whether the one before it of this name was never used.
    pub wastes_earlier: bool,
    /// How often the job has written this name to lasting memory, this time included.
    pub lasting_writes: u32,
}

pub struct Ledger {
    /// Where the job itself starts, after those that are included.
    start: Span,
    definitions: Vec<Definition>,
    latest: HashMap<Key, usize>,
    /// Names that were used ahead of their definition, as a stored format may.
    awaited: HashSet<Key>,
    pub prints: bool,
    has_steps: bool,
}

pub struct Names {
    pub defined: Vec<(Thing, String)>,
    pub needed: Vec<(Thing, String)>,
    /// Whether it prints, stores or sets anything.
    pub does_something: bool,
}

impl Ledger {
    pub fn into_names(self) -> Names {
        let global = |(thing, name, scope): Key| scope.is_none().then_some((thing, name));
        let mut needed: Vec<_> = self.awaited.into_iter().filter_map(global).collect();
        needed.sort_by(|a, b| (a.0.word(), &a.1).cmp(&(b.0.word(), &b.1)));
        Names { defined: self.latest.into_keys().filter_map(global).collect(), needed, does_something: self.has_steps }
    }

    pub fn new(start: Span) -> Ledger {
        Ledger {
            start,
            definitions: Vec::new(),
            latest: HashMap::new(),
            awaited: HashSet::new(),
            prints: false,
            has_steps: false,
        }
    }

    pub fn definitions(&self) -> impl Iterator<Item = &Definition> {
        self.definitions.iter().filter(|definition| definition.span.start >= self.start.start)
    }

    /// What is defined, never used, and never replaced.
    pub fn unused(&self, thing: Thing) -> impl Iterator<Item = &Definition> {
        self.definitions().filter(move |found| found.thing == thing && !found.is_used && !found.is_replaced)
    }

    pub fn note(&mut self, mentions: Vec<Mention>) {
        for Mention { thing, name, scope, role, span } in mentions {
            match role {
                Role::Definition => self.define((thing, name, scope), span, Memory::Unstated),
                Role::Use => self.mark_used((thing, name, scope)),
                Role::Offer | Role::Reference => {}
            }
        }
    }

    /// Logos and formats are in the steps of every dialect; the reader mentions the rest.
    pub fn enter(&mut self, step: &Step, mentions: Vec<Mention>) {
        self.note(mentions);
        self.has_steps = true;
        let label = match step {
            Step::StoreImage(image, span) => {
                let name = image.picture.name.clone().unwrap_or_default();
                return self.define((Thing::Logo, name, None), *span, image.picture.memory);
            }
            Step::Device(_) => return,
            Step::Store(label) | Step::Print(label, _) => label,
        };
        self.prints |= matches!(step, Step::Print(..));
        match step {
            _ if label.name.is_empty() => {}
            Step::Print(..) => self.mark_used((Thing::Format, label.name.clone(), None)),
            _ if label.keep == Keep::Stored => {
                self.define((Thing::Format, label.name.clone(), None), label.span, label.memory);
            }
            _ => {}
        }
        for element in label.elements.iter() {
            if let Kind::Image(image) = &element.kind
                && let Some(name) = &image.picture.name
            {
                self.mark_used((Thing::Logo, name.clone(), None));
            }
        }
    }

    fn define(&mut self, key: Key, span: Span, memory: Memory) {
        let count = self.definitions.len();
        let mut earlier = self.latest.get(&key).and_then(|&at| self.definitions.get_mut(at));
        if count >= MOST_DEFINITIONS || earlier.as_ref().is_some_and(|earlier| earlier.span == span) {
            return;
        }
        earlier.iter_mut().for_each(|earlier| earlier.is_replaced = true);
        let earlier = earlier.filter(|earlier| earlier.span.start >= self.start.start);
        let is_lasting = matches!(memory, Memory::Lasting | Memory::Card(_));
        let definition = Definition {
            thing: key.0,
            name: key.1.clone(),
            span,
            is_used: self.awaited.remove(&key),
            is_replaced: false,
            wastes_earlier: earlier.as_ref().is_some_and(|earlier| !earlier.is_used),
            lasting_writes: earlier.map_or(0, |earlier| earlier.lasting_writes) + u32::from(is_lasting),
        };
        self.definitions.push(definition);
        self.latest.insert(key, count);
    }

    fn mark_used(&mut self, key: Key) {
        let global = (key.0, key.1.clone(), None);
        match self.latest.get(&key).or(self.latest.get(&global)).and_then(|&at| self.definitions.get_mut(at)) {
            Some(definition) => definition.is_used = true,
            None if self.awaited.len() < MOST_DEFINITIONS => self.awaited.extend([key, global]),
            None => {}
        }
    }
}
