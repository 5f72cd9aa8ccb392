//! What a virtual printer may hold. Each bound is far above a real printer's, and is in `docs/limits.md`.

use std::borrow::Borrow;
use std::collections::HashMap;
use std::hash::Hash;
use std::ops::Deref;

use indexmap::IndexMap;

use super::Reading;
use crate::diagnostic::{Code, Diagnostic, Diagnostics};
use crate::model::{Element, Kind, Label, Step};
use crate::source::Span;

pub const MOST_FIELDS: usize = 100_000;
/// Of formats within formats, and macros within macros.
pub const DEEPEST_NESTING: usize = 16;
/// Of one label's images, and apart from that of each kind of stored thing.
const MOST_BYTES: usize = 256 << 20;
/// What a stored thing counts as at least, which bounds their number.
const LEAST_BYTES: usize = 4 << 10;
const MOST_UNROLLED_FIELDS: usize = 1_000_000;
const MOST_PILED_FIELDS: usize = 500_000;

/// What has gone into one label.
#[derive(Clone, Default, PartialEq)]
pub struct Room {
    bytes: usize,
    is_full: bool,
}

impl Room {
    /// Whether a label with so many `fields` takes another, of so many bytes. The first refusal is reported.
    pub fn admits(&mut self, fields: usize, bytes: usize, span: Span, diagnostics: &mut Diagnostics) -> bool {
        self.bytes = self.bytes.saturating_add(bytes);
        if !self.is_full && (fields >= MOST_FIELDS || self.bytes > MOST_BYTES) {
            overfull(span, diagnostics);
            self.is_full = true;
        }
        !self.is_full
    }

    pub fn bytes(&self) -> usize {
        self.bytes
    }

    pub fn is_full(&self) -> bool {
        self.is_full
    }
}

pub fn overfull(span: Span, diagnostics: &mut Diagnostics) {
    let message = format!("this label has more than {MOST_FIELDS} fields or {} MiB of images", MOST_BYTES >> 20);
    diagnostics.error(Code::Limit, span, message);
}

/// The bytes of a picture that belongs to its label alone.
pub fn own_bytes(element: &Element) -> usize {
    match &element.kind {
        Kind::Image(image) if image.picture.name.is_none() => image.picture.bytes(),
        _ => 0,
    }
}

/// Things that a printer keeps under names or numbers. It reads as a map, in the order in which they came.
#[derive(Clone)]
pub struct Kept<K, V> {
    things: IndexMap<K, V>,
    sizes: HashMap<K, usize>,
    bytes: usize,
}

impl<K, V> Default for Kept<K, V> {
    fn default() -> Self {
        Kept { things: IndexMap::new(), sizes: HashMap::new(), bytes: 0 }
    }
}

impl<K: Hash + Eq, V: PartialEq> PartialEq for Kept<K, V> {
    fn eq(&self, other: &Self) -> bool {
        self.things == other.things
    }
}

impl<K, V> Deref for Kept<K, V> {
    type Target = IndexMap<K, V>;

    fn deref(&self) -> &IndexMap<K, V> {
        &self.things
    }
}

impl<K: Clone + Hash + Eq, V> Kept<K, V> {
    /// Whether there was room. If not, that is reported, and the thing that had this key is gone.
    pub fn insert(&mut self, key: K, thing: V, bytes: usize, span: Span, diagnostics: &mut Diagnostics) -> bool {
        let bytes = bytes.max(LEAST_BYTES);
        let others = self.bytes - self.sizes.get(&key).unwrap_or(&0);
        if others.saturating_add(bytes) > MOST_BYTES {
            let (things, mebibytes) = (MOST_BYTES / LEAST_BYTES, MOST_BYTES >> 20);
            let message = format!("this job stores more than {things} things or {mebibytes} MiB in the printer");
            diagnostics.error(Code::Limit, span, message);
            self.remove(&key);
            return false;
        }
        self.bytes = others + bytes;
        self.sizes.insert(key.clone(), bytes);
        self.things.insert(key, thing);
        true
    }

    /// The last thing takes its place in the order.
    pub fn remove<Q: Hash + Eq + ?Sized>(&mut self, key: &Q)
    where
        K: Borrow<Q>,
    {
        self.bytes -= self.sizes.remove(key).unwrap_or(0);
        self.things.swap_remove(key);
    }

    pub fn retain(&mut self, mut stays: impl FnMut(&K, &V) -> bool) {
        self.things.retain(|key, thing| {
            let stays = stays(key, thing);
            self.bytes -= if stays { 0 } else { self.sizes.remove(key).unwrap_or(0) };
            stays
        });
    }

    pub fn get_mut<Q: Hash + Eq + ?Sized>(&mut self, key: &Q) -> Option<&mut V>
    where
        K: Borrow<Q>,
    {
        self.things.get_mut(key)
    }

    pub fn iter_mut(&mut self) -> impl Iterator<Item = (&K, &mut V)> {
        self.things.iter_mut()
    }
}

/// Watches one command that prints many labels, all of which wait in memory until it ends.
#[derive(Clone, Default, PartialEq)]
pub struct Unrolling {
    steps: usize,
    fields: usize,
}

impl Unrolling {
    /// Whether the command may go on. If not, that is reported.
    pub fn goes_on(&mut self, span: Span, out: &mut Reading<'_>) -> bool {
        let fields = |step: &Step| 1 + if let Step::Print(label, _) = step { label.elements.len() } else { 0 };
        self.fields += out.steps.get(self.steps..).unwrap_or_default().iter().map(fields).sum::<usize>();
        self.steps = out.steps.len();
        if self.fields > MOST_UNROLLED_FIELDS {
            let message =
                format!("this command prints different labels with more than {MOST_UNROLLED_FIELDS} fields in all");
            out.diagnostics.error(Code::Limit, span, message);
        }
        self.fields <= MOST_UNROLLED_FIELDS
    }
}

/// Watches labels that each keep all of the last and add more, since their work grows with the square of their number.
#[derive(Default)]
pub struct Pile {
    /// The field that they all start with.
    first: Option<Span>,
    /// The most fields that one has had.
    most: usize,
    fields: usize,
}

impl Pile {
    pub fn note(&mut self, label: &Label, diagnostics: &mut Diagnostics) {
        let (first, count) = (label.elements.first().map(|element| element.span), label.elements.len());
        if self.first != first {
            *self = Pile { first, ..Pile::default() };
        }
        if count > self.most {
            (self.most, self.fields) = (count, self.fields + count);
        }
        if self.fields > MOST_PILED_FIELDS {
            let message =
                format!("labels that are drawn over one another have more than {MOST_PILED_FIELDS} fields in all");
            let error = Diagnostic::error(Code::Limit, label.span, message);
            diagnostics.report(error.with_hint("clear the printer's image between labels"));
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Severity;

    #[test]
    fn what_is_replaced_or_deleted_frees_its_room() {
        let (mut kept, mut found) = (Kept::default(), Diagnostics::default());
        let mut keep = |kept: &mut Kept<u8, ()>, key| kept.insert(key, (), MOST_BYTES / 2, Span::default(), &mut found);
        assert!(keep(&mut kept, 1) && keep(&mut kept, 2) && keep(&mut kept, 2) && !keep(&mut kept, 3));
        kept.remove(&1);
        assert!(keep(&mut kept, 3) && !keep(&mut kept, 4));
        kept.retain(|key, _| *key == 3);
        assert!(keep(&mut kept, 4));
        assert_eq!((kept.keys().collect::<Vec<_>>(), found.count(Severity::Error)), (vec![&3, &4], 2));
    }
}
