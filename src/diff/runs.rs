//! A job as runs of labels, and the pairing of two jobs' runs.

use std::collections::VecDeque;
use std::io;

use indexmap::IndexMap;

use super::difference::{Difference, Nature, quoted};
use crate::evaluate::{self, DateTime};
use crate::job::Steps;
use crate::model::{Kind, Label, Quantity, Step};
use crate::symbology::marks::is_mark;

/// How many runs may be missing in a row before later ones are no longer paired rightly.
const LOOKAHEAD: usize = 16;

#[derive(Clone)]
pub struct Run {
    pub label: Label,
    /// `None` if it is endless or only stored.
    pub count: Option<u64>,
    pub is_stored: bool,
    /// Whether rows count up from the bottom edge in its dialect.
    pub from_bottom: bool,
    /// Whether it ends where a print command of the job does.
    pub is_whole: bool,
}

pub struct Runs<'s, 'r, 'a> {
    steps: &'s mut Steps<'r, 'a>,
    from_bottom: bool,
    ahead: VecDeque<Run>,
    /// These come last.
    unprinted: IndexMap<String, Label>,
}

impl<'s, 'r, 'a> Runs<'s, 'r, 'a> {
    pub fn new(steps: &'s mut Steps<'r, 'a>) -> Self {
        let dialect = steps.replay.dialect;
        let from_bottom = dialect.is_some_and(|own| (own.0.profile)(own.target_dot(None, None)).from_bottom);
        Runs { steps, from_bottom, ahead: VecDeque::new(), unprinted: IndexMap::new() }
    }

    fn peek(&mut self, index: usize) -> io::Result<Option<&Run>> {
        while self.ahead.len() <= index {
            let (label, count, is_stored) = match self.steps.next()? {
                Some((Step::Print(_, Quantity::Count(0)), _)) => continue,
                Some((Step::Print(label, quantity), _)) => {
                    self.unprinted.shift_remove(&label.name);
                    (label, if let Quantity::Count(count) = quantity { Some(count) } else { None }, false)
                }
                Some((Step::Store(label), _)) => {
                    self.unprinted.insert(label.name.clone(), label);
                    continue;
                }
                Some(_) => continue,
                None => match self.unprinted.shift_remove_index(0) {
                    Some((_, label)) => (label, None, true),
                    None => break,
                },
            };
            self.ahead.push_back(Run { label, count, is_stored, from_bottom: self.from_bottom, is_whole: true });
        }
        Ok(self.ahead.get(index))
    }

    /// At most `most` labels of the next run.
    fn take(&mut self, most: Option<u64>) -> Option<Run> {
        let next = self.ahead.front_mut()?;
        let Some((count, most)) = next.count.zip(most).filter(|(count, most)| most < count) else {
            return self.ahead.pop_front();
        };
        let piece = Run { count: Some(most), is_whole: false, ..next.clone() };
        next.label.count(most);
        next.count = Some(count - most);
        Some(piece)
    }

    /// How far ahead a run starts with these words.
    fn distance_to(&mut self, words: &[String], clock: DateTime) -> io::Result<Option<usize>> {
        for index in 1..=LOOKAHEAD {
            if self.peek(index)?.is_some_and(|run| run.words(clock) == words) {
                return Ok(Some(index));
            }
        }
        Ok(None)
    }
}

/// The next pair of runs, or a run that the other job lacks.
pub fn align(
    before: &mut Runs<'_, '_, '_>,
    after: &mut Runs<'_, '_, '_>,
    clock: DateTime,
) -> io::Result<[Option<Run>; 2]> {
    let describe = |run: &Run| (run.words(clock), run.count, run.is_stored);
    let (Some(first), Some(second)) = (before.peek(0)?.map(describe), after.peek(0)?.map(describe)) else {
        return Ok([before.take(None), after.take(None)]);
    };
    if first.0 != second.0 && !first.0.is_empty() && !second.0.is_empty() {
        // If the runs after these two agree, one of these is changed, not missing.
        let next = [before.peek(1)?.map(|run| run.words(clock)), after.peek(1)?.map(|run| run.words(clock))];
        let is_changed = matches!(&next, [Some(a), Some(b)] if a == b && *a != first.0 && *a != second.0);
        match (before.distance_to(&second.0, clock)?, after.distance_to(&first.0, clock)?) {
            _ if is_changed => {}
            (Some(lost), added) if added.is_none_or(|added| lost <= added) => return Ok([before.take(None), None]),
            (_, Some(_)) => return Ok([None, after.take(None)]),
            _ => {}
        }
    }
    Ok(match (first.2, second.2) {
        (false, true) if first.0 != second.0 => [before.take(None), None],
        (true, false) if first.0 != second.0 => [None, after.take(None)],
        _ => [before.take(second.1), after.take(first.1)],
    })
}

impl Run {
    /// What its first label says, whatever the order of its fields.
    fn words(&self, clock: DateTime) -> Vec<String> {
        let texts = self.label.elements.iter().filter_map(|element| element.content());
        let texts: Vec<_> =
            texts.map(|content| evaluate::text(&self.label, content, clock).replace(is_mark, "")).collect();
        let mut words: Vec<_> = texts.iter().flat_map(|text| text.split_whitespace()).map(str::to_owned).collect();
        words.sort_unstable();
        words.dedup();
        words
    }

    fn quantity(&self) -> String {
        match self.count {
            _ if self.is_stored => "a stored design".into(),
            None => "an endless run".into(),
            Some(1) => "1 label".into(),
            Some(count) => format!("{count} labels"),
        }
    }

    /// `lacking` is "first" or "second".
    pub fn unmatched(&self, lacking: &str, clock: DateTime) -> Difference {
        let mut fields = evaluate::fields(&self.label, clock).filter(|field| !field.text.trim().is_empty());
        let live = evaluate::fields(&self.label, clock).find(|field| matches!(field.element.kind, Kind::Barcode(_)));
        let sign =
            live.or_else(|| fields.next()).map(|field| format!(", with {}", quoted(&field.text.replace(is_mark, ""))));
        let message = format!("the {lacking} job lacks {}{}", self.quantity(), sign.unwrap_or_default());
        Difference::new(Nature::Quantity, Some(self.label.span), Vec::new(), message)
    }

    pub fn other_quantity(&self, other: &Run) -> Option<Difference> {
        let (before, after) = (self.quantity(), other.quantity());
        let message = format!("{before} became {after}");
        (before != after).then(|| Difference::new(Nature::Quantity, Some(self.label.span), Vec::new(), message))
    }
}
