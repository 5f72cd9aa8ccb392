//! Gathers diagnostics in bounded memory, folding those that repeat from label to label.

use foldhash::HashMap;

use super::{Code, Diagnostic, Mention, Role, Severity, Thing};
use crate::source::Span;

/// How many different findings of each severity are kept.
const MOST_KEPT: usize = 1000;
/// Each code keeps this many all the same, so that a flood of one does not hide another.
const LEAST_KEPT: usize = 20;
const MOST_MENTIONS: usize = 100_000;

/// How many findings of each severity there are, repeats included.
pub type Tally = [u64; 3];

struct Kept {
    diagnostic: Diagnostic,
    /// The label and place of the latest repeat.
    latest: (u64, Span),
}

#[derive(Default)]
pub struct Diagnostics {
    kept: Vec<Kept>,
    by_message: HashMap<String, Vec<usize>>,
    label: u64,
    kept_of: [usize; 3],
    kept_of_code: HashMap<Code, usize>,
    reported_of: Tally,
    /// Those of another thread.
    elsewhere: Tally,
    /// The first finding that was not kept, and how many were not.
    overflow: Option<(Span, u64)>,
    keeps_every_place: bool,
    is_past_a_limit: bool,
    /// `None` unless they are asked for.
    mentions: Option<Vec<Mention>>,
}

impl Diagnostics {
    pub fn error(&mut self, code: Code, span: Span, message: impl Into<String>) {
        self.report(Diagnostic::error(code, span, message));
    }

    pub fn warning(&mut self, code: Code, span: Span, message: impl Into<String>) {
        self.report(Diagnostic::warning(code, span, message));
    }

    pub fn note(&mut self, code: Code, span: Span, message: impl Into<String>) {
        self.report(Diagnostic::note(code, span, message));
    }

    /// Like findings fold when their messages are equal, so a message should not quote what varies between labels.
    /// Within one label each place keeps a finding of its own.
    pub fn report(&mut self, diagnostic: Diagnostic) {
        let rank = diagnostic.severity as usize;
        self.is_past_a_limit |= diagnostic.code == Code::Limit;
        self.reported_of.iter_mut().skip(rank).take(1).for_each(|count| *count += 1);
        let here = (self.label, diagnostic.span);
        let repeat = self.repeat_of(&diagnostic);
        let of_code = self.kept_of_code.entry(diagnostic.code).or_default();
        if let Some(repeat) = repeat.and_then(|index| self.kept.get_mut(index)) {
            repeat.diagnostic.count += u64::from(repeat.latest != here);
            repeat.latest = here;
        } else if let Some(count) =
            self.kept_of.get_mut(rank).filter(|count| **count < MOST_KEPT || *of_code < LEAST_KEPT)
        {
            *of_code += 1;
            *count += 1;
            self.by_message.entry(diagnostic.message.clone()).or_default().push(self.kept.len());
            self.kept.push(Kept { diagnostic, latest: here });
        } else {
            self.overflow.get_or_insert((diagnostic.span, 0)).1 += 1;
        }
    }

    fn repeat_of(&self, new: &Diagnostic) -> Option<usize> {
        let alike = self.by_message.get(&new.message)?.iter().filter_map(|&index| {
            let kept = self.kept.get(index)?;
            (kept.diagnostic.code == new.code && kept.diagnostic.severity == new.severity)
                .then_some((index, kept.latest))
        });
        let same_place = alike.clone().find(|&(_, (_, span))| span == new.span);
        let earlier_label = || alike.clone().find(|&(_, (label, _))| label != self.label);
        (if self.keeps_every_place { same_place } else { same_place.or_else(earlier_label) }).map(|(index, _)| index)
    }

    /// From now on, only findings at the same place fold.
    pub fn keep_every_place(&mut self) {
        self.keeps_every_place = true;
    }

    pub fn keep_mentions(&mut self) {
        self.mentions = Some(Vec::new());
    }

    /// Logos and formats need no mention: their definitions are steps.
    pub fn defines(&mut self, thing: Thing, name: &str, scope: Option<Span>, span: Span) {
        self.mention(thing, name, scope, Role::Definition, span);
    }

    pub fn uses(&mut self, thing: Thing, name: &str, scope: Option<Span>, span: Span) {
        self.mention(thing, name, scope, Role::Use, span);
    }

    /// As `defines`, for editors alone.
    pub fn offers(&mut self, thing: Thing, name: &str, scope: Option<Span>, span: Span) {
        self.mention(thing, name, scope, Role::Offer, span);
    }

    /// As `uses`, for editors alone.
    pub fn refers(&mut self, thing: Thing, name: &str, scope: Option<Span>, span: Span) {
        self.mention(thing, name, scope, Role::Reference, span);
    }

    fn mention(&mut self, thing: Thing, name: &str, scope: Option<Span>, role: Role, span: Span) {
        if let Some(mentions) = self.mentions.as_mut().filter(|mentions| mentions.len() < MOST_MENTIONS) {
            mentions.push(Mention { thing, name: name.to_owned(), scope, role, span });
        }
    }

    pub fn take_mentions(&mut self) -> Vec<Mention> {
        self.mentions.as_mut().map(std::mem::take).unwrap_or_default()
    }

    pub fn next_label(&mut self) {
        self.label += 1;
    }

    /// How many findings of this severity or worse were reported, repeats included.
    pub fn count(&self, least: Severity) -> u64 {
        [self.reported_of, self.elsewhere].iter().flat_map(|tally| tally.iter().skip(least as usize)).sum()
    }

    pub fn is_past_a_limit(&self) -> bool {
        self.is_past_a_limit
    }

    pub fn tally(&self) -> Tally {
        self.reported_of
    }

    pub fn count_also(&mut self, elsewhere: Tally) {
        self.elsewhere = elsewhere;
    }

    /// An empty collection that folds as this one does, for another thread.
    pub fn sibling(&self) -> Diagnostics {
        Diagnostics { keeps_every_place: self.keeps_every_place, ..Diagnostics::default() }
    }

    pub fn absorb(&mut self, sibling: Diagnostics) {
        self.reported_of.iter_mut().zip(sibling.reported_of).for_each(|(own, more)| *own += more);
        for kept in sibling.kept {
            let alike = self.by_message.entry(kept.diagnostic.message.clone()).or_default();
            let is_same =
                |own: &Kept| (own.diagnostic.code, own.diagnostic.span) == (kept.diagnostic.code, kept.diagnostic.span);
            if !alike.iter().filter_map(|&index| self.kept.get(index)).any(is_same) {
                alike.push(self.kept.len());
                self.kept.push(kept);
            }
        }
        if let Some((span, count)) = sibling.overflow {
            self.overflow.get_or_insert((span, 0)).1 += count;
        }
    }

    pub fn kept(&self) -> impl Iterator<Item = &Diagnostic> {
        self.kept.iter().map(|kept| &kept.diagnostic)
    }

    /// The findings in the order of the job.
    pub fn into_sorted(self) -> Vec<Diagnostic> {
        let mut all: Vec<_> = self.kept.into_iter().map(|kept| kept.diagnostic).collect();
        all.sort_by_key(|diagnostic| diagnostic.span.start);
        all.extend(self.overflow.map(|(span, count)| {
            let message = format!("{count} more findings are not shown: {MOST_KEPT} of each severity are kept");
            Diagnostic::note(Code::Limit, span, message)
        }));
        all
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn repeats_fold_across_labels_but_not_within_one() {
        let mut diagnostics = Diagnostics::default();
        for label in 0..500 {
            for field in [0, 10, 10] {
                let start = label * 100 + field;
                diagnostics.warning(Code::Rasterized, Span::new(start, start + 5), "drawn");
            }
            diagnostics.next_label();
        }
        let found: Vec<_> = diagnostics.into_sorted().iter().map(|d| (d.span.start, d.count)).collect();
        assert_eq!(found, [(0, 500), (10, 500)]);
    }

    #[test]
    fn an_error_is_kept_however_many_warnings_came_first() {
        let mut diagnostics = Diagnostics::default();
        (0..1500).for_each(|n| diagnostics.warning(Code::Syntax, Span::new(n, n), n.to_string()));
        diagnostics.error(Code::Unfinished, Span::new(2000, 2000), "cut short");
        let found = diagnostics.into_sorted();
        assert_eq!(found[1000].code(), "unfinished");
        assert!(found[1001].message().starts_with("500 more"));
    }
}
