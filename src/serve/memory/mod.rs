//! Finds the few records that rebuild the old printer, among all that it has obeyed.
//!
//! No dialect is known here. A record is left out only if replaying the others gives a printer that is equal to the
//! real one, so the result is exact however poor the search. Counters depend on every print, so they are set outright.

use std::collections::HashMap;

use super::old_printer::{OldPrinter, Outcome};
use super::spool::{Content, Record};
use crate::dialect::Counts;
use crate::model::Step;

/// A search may replay its records this many times over.
const EFFORT: usize = 24;
/// What starting a replay costs, as a number of bytes.
const TRIAL_COST: usize = 64;
const LEAST_BUDGET: usize = 1 << 18;

struct Entry {
    /// The counters that the record moves, as they stood before it.
    counts: Option<Record>,
    record: Record,
    /// The formats and logos that it stores, and the formats that it prints, by their kind and name.
    names: Vec<(&'static str, String)>,
}

impl Entry {
    fn records(&self) -> impl Iterator<Item = &Record> {
        self.counts.iter().chain([&self.record])
    }

    fn size(&self) -> usize {
        self.records().map(Record::weight).sum()
    }

    fn replay(&self, printer: &mut OldPrinter) {
        self.records().for_each(|record| drop(printer.obey(record)));
    }
}

pub struct Memory {
    pub printer: OldPrinter,
    blank: OldPrinter,
    /// What `old` makes of `blank`.
    compacted: OldPrinter,
    old: Vec<Entry>,
    new: Vec<Entry>,
    /// The printer's, now.
    counts: Counts,
    /// The size of `old` when all of it was last searched.
    searched_size: usize,
}

impl Memory {
    pub fn new(blank: OldPrinter) -> Memory {
        let (printer, compacted, counts) = (blank.clone(), blank.clone(), blank.reader.counts());
        Memory { printer, blank, compacted, old: Vec::new(), new: Vec::new(), counts, searched_size: 0 }
    }

    pub fn obey(&mut self, record: &Record) -> Outcome {
        let outcome = self.printer.obey(record);
        let mut moved = std::mem::replace(&mut self.counts, self.printer.reader.counts());
        moved.retain(|name, before| self.counts.get(name).is_some_and(|now| now != before));
        let is_needed = !moved.is_empty() && !matches!(record.content, Content::Counts(_));
        let counts = is_needed.then_some(Record { position: record.position, content: Content::Counts(moved) });
        self.new.push(Entry { counts, record: record.clone(), names: outcome.steps.iter().filter_map(name).collect() });
        outcome
    }

    /// Takes all that has been obeyed to be the result of an earlier compaction.
    pub fn settle(&mut self) {
        self.old.append(&mut self.new);
        self.compacted = self.printer.clone();
    }

    /// The records that rebuild the printer. The last sets every counter, and has the position `end`.
    pub fn compact(&mut self, end: u64) -> impl Iterator<Item = &Record> {
        let record = Record { position: end, content: Content::Counts(self.counts.clone()) };
        let last = Entry { counts: None, record, names: Vec::new() };
        Search { start: &self.compacted, last: &last, goal: &self.printer }.thin(&mut self.new);
        self.old.append(&mut self.new);
        // Searching only when it has doubled keeps the work in proportion to what is received.
        if size(&self.old) > 2 * self.searched_size {
            Search { start: &self.blank, last: &last, goal: &self.printer }.thin(&mut self.old);
            self.searched_size = size(&self.old);
        }
        self.new.push(last);
        self.settle();
        self.old.iter().flat_map(Entry::records)
    }
}

fn name(step: &Step) -> Option<(&'static str, String)> {
    match step {
        Step::Store(label) => Some(("format", label.name.clone())),
        Step::StoreImage(image, _) => Some(("logo", image.picture.name.clone()?)),
        Step::Print(label, _) if !label.name.is_empty() => Some(("print", label.name.clone())),
        Step::Print(..) | Step::Device(_) => None,
    }
}

fn size(entries: &[Entry]) -> usize {
    entries.iter().map(Entry::size).sum()
}

struct Search<'a> {
    start: &'a OldPrinter,
    /// It follows the entries, and always stays.
    last: &'a Entry,
    goal: &'a OldPrinter,
}

impl Search<'_> {
    fn thin(&self, entries: &mut Vec<Entry>) {
        // Where many names are stored, few long stretches can go. So the last entry for each name is first set apart.
        let latest: HashMap<_, _> =
            entries.iter().enumerate().flat_map(|(at, entry)| entry.names.iter().map(move |name| (name, at))).collect();
        let mut is_spared = vec![false; entries.len()];
        for at in latest.into_values() {
            is_spared.get_mut(at).into_iter().for_each(|is_spared| *is_spared = true);
        }
        let mut marked: Vec<_> = entries.drain(..).zip(is_spared).collect();
        self.halve(&mut marked);
        marked.iter_mut().for_each(|(_, is_spared)| *is_spared = false);
        self.halve(&mut marked);
        entries.extend(marked.into_iter().map(|(entry, _)| entry));
    }

    /// Tries to do without all that is not spared, then each half of it, each quarter, and so on.
    fn halve(&self, entries: &mut Vec<(Entry, bool)>) {
        let mut budget = LEAST_BUDGET + EFFORT * entries.iter().map(|(entry, _)| entry.size()).sum::<usize>();
        let mut stride = entries.len().next_power_of_two();
        while stride > 0 {
            let (mut printer, mut at) = (self.start.clone(), 0);
            while let Some(rest) = entries.get(at..) {
                let mut candidates = rest.iter().enumerate().filter(|(_, (_, is_spared))| !is_spared).take(stride);
                let Some((first, _)) = candidates.next() else { break };
                let (stretch, after) = rest.split_at(candidates.last().map_or(first, |(last, _)| last) + 1);
                let spared = stretch.iter().filter(|(_, is_spared)| *is_spared);
                let trial = spared.chain(after).map(|(entry, _)| entry).chain([self.last]);
                let Some(left) = budget.checked_sub(TRIAL_COST + trial.clone().map(Entry::size).sum::<usize>()) else {
                    return;
                };
                budget = left;
                let mut rebuilt = printer.clone();
                trial.for_each(|entry| entry.replay(&mut rebuilt));
                let can_go = rebuilt == *self.goal;
                let (length, is_last) = (stretch.len(), after.is_empty());
                let kept: Vec<_> =
                    entries.drain(at..at + length).filter(|(_, is_spared)| *is_spared || !can_go).collect();
                kept.iter().filter(|_| !is_last).for_each(|(entry, _)| entry.replay(&mut printer));
                let length = kept.len();
                entries.splice(at..at, kept);
                at += length;
            }
            stride = (stride / 2).min(entries.len().next_power_of_two() / 2);
        }
    }
}

#[cfg(test)]
mod tests;
