//! One way in which two prints differ.

use std::fmt;

use indexmap::IndexMap;
use serde::Serialize;

use crate::model::Rect;
use crate::source::Span;
use crate::source::notation::visible;

const MOST_KEPT: usize = 1000;

/// One difference. It serializes to a line of `labelconv diff --format json`.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Difference {
    /// The first label of the first job that shows it, from 1.
    pub label: u64,
    /// `text`, `scan`, `missing`, `extra`, `moved`, `size`, `look`, `graphics`, `quantity`, `counter` or `clock`.
    pub kind: &'static str,
    /// In words. The wording may change between releases.
    pub message: String,
    /// What the first job's field says or scans as.
    pub before: Option<String>,
    /// What the second job's does.
    pub after: Option<String>,
    /// In how many designs it was found.
    pub count: u64,
    #[serde(skip)]
    pub(crate) nature: Nature,
    /// In the first job.
    #[serde(skip)]
    pub(crate) span: Option<Span>,
    /// Where it is on the labels.
    #[serde(skip)]
    pub(crate) rects: Vec<Rect>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Nature {
    Text,
    Scan,
    Missing,
    Extra,
    Moved,
    Size,
    /// The turn, the colour, the symbology or a caption.
    Look,
    Graphics,
    Quantity,
    /// Only a later job would show it.
    Counter,
    /// Only another date would show it.
    Clock,
}

const NAMES: [(Nature, &str); 11] = [
    (Nature::Text, "text"),
    (Nature::Scan, "scan"),
    (Nature::Missing, "missing"),
    (Nature::Extra, "extra"),
    (Nature::Moved, "moved"),
    (Nature::Size, "size"),
    (Nature::Look, "look"),
    (Nature::Graphics, "graphics"),
    (Nature::Quantity, "quantity"),
    (Nature::Counter, "counter"),
    (Nature::Clock, "clock"),
];

impl Nature {
    pub fn name(self) -> &'static str {
        NAMES.iter().find(|(nature, _)| *nature == self).map_or("", |(_, name)| name)
    }

    /// Whether a label with it still says and scans the same.
    pub fn is_of_layout(self) -> bool {
        matches!(self, Nature::Moved | Nature::Size | Nature::Look | Nature::Graphics)
    }
}

impl Difference {
    pub(super) fn new(nature: Nature, span: Option<Span>, rects: Vec<Rect>, message: String) -> Difference {
        Difference { label: 0, kind: nature.name(), message, before: None, after: None, count: 1, nature, span, rects }
    }

    pub(super) fn between(self, before: Option<&str>, after: Option<&str>) -> Difference {
        Difference { before: before.map(str::to_owned), after: after.map(str::to_owned), ..self }
    }

    /// The same for one fault on any label of a run.
    pub(super) fn identity(&self) -> (Nature, Option<Span>) {
        (self.nature, self.span)
    }
}

impl fmt::Display for Difference {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "label {}: {}: {}", self.label, self.kind, visible(&self.message))?;
        if self.count > 1 { write!(f, " ({} times)", self.count) } else { Ok(()) }
    }
}

/// A short quotation, for a message.
pub fn quoted(text: &str) -> String {
    const SHOWN: usize = 48;
    format!(
        "`{}{}`",
        text.chars().take(SHOWN).collect::<String>(),
        if text.chars().count() > SHOWN { "..." } else { "" }
    )
}

/// Bounded, with repeats folded. Changes of layout have their own bound, so that they cannot crowd out a wrong scan.
#[derive(Default)]
pub struct Differences {
    kept: IndexMap<String, Difference>,
    counts: [usize; 2],
}

impl Differences {
    pub fn add(&mut self, label: u64, found: Vec<Difference>) {
        for difference in found {
            let [content, layout] = &mut self.counts;
            let count = if difference.nature.is_of_layout() { layout } else { content };
            if let Some(earlier) = self.kept.get_mut(&difference.message) {
                earlier.count += 1;
            } else if *count < MOST_KEPT {
                *count += 1;
                self.kept.insert(difference.message.clone(), Difference { label, ..difference });
            }
        }
    }

    pub fn into_list(self) -> Vec<Difference> {
        self.kept.into_values().collect()
    }
}
