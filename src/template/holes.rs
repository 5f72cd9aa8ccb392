//! A job's bytes with the places that the host fills in.

use std::ops::Range;

use super::{Pattern, Placeholders};
use crate::source::{Encoding, Span};
use crate::symbology::Symbology;

/// What a placeholder stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    Text,
    /// The start of a counter.
    Number,
    Bars(Symbology),
    Quantity,
    /// Such as a position, or a field that no label shows.
    Other,
}

#[derive(Clone, Debug)]
pub struct Hole {
    /// In the template.
    pub place: Range<usize>,
    pub role: Role,
    /// In the printer's bytes.
    pub sample: Vec<u8>,
    /// Whether the sample is the user's.
    pub is_set: bool,
}

pub struct Template {
    bytes: Vec<u8>,
    /// The job offset of the first byte.
    base: u64,
    pub holes: Vec<Hole>,
    /// What is in each hole for the next reading.
    pub values: Vec<Vec<u8>>,
}

impl Template {
    /// `binary` are the stretches that hold downloads, in order; what looks like a placeholder there is chance.
    pub fn new(
        bytes: Vec<u8>,
        base: u64,
        placeholders: &Placeholders,
        binary: &[Span],
        encoding: Encoding,
    ) -> Template {
        let found = placeholders.pattern.iter().flat_map(|Pattern(regex)| regex.captures_iter(&bytes));
        let holes = found.filter_map(|found| {
            let (whole, group) = (found.get(0)?, found.iter().skip(1).flatten().next());
            let start = base + whole.start() as u64;
            let next = binary.get(binary.partition_point(|span| span.end <= start));
            next.is_none_or(|span| span.start > start).then_some(())?;
            let spelling = encoding.decode(whole.as_bytes());
            let bare = spelling.trim_matches(|character: char| !character.is_alphanumeric());
            let name = group.map_or(bare.to_owned(), |group| encoding.decode(group.as_bytes()));
            let set = placeholders.samples.iter().rfind(|sample| sample.name == name || sample.name == spelling);
            let mut sample = Vec::new();
            set.into_iter().for_each(|set| encoding.encode_into(&set.value, &mut sample));
            Some(Hole { place: whole.range(), role: Role::Other, is_set: !sample.is_empty(), sample })
        });
        Template { holes: holes.collect(), values: Vec::new(), bytes, base }
    }

    pub fn spelling(&self, hole: &Hole) -> &[u8] {
        self.bytes.get(hole.place.clone()).unwrap_or_default()
    }

    pub fn samples(&self) -> Vec<Vec<u8>> {
        self.holes.iter().map(|hole| hole.sample.clone()).collect()
    }

    pub fn filled(&self) -> Vec<u8> {
        splice(
            &self.bytes,
            self.holes.iter().zip(&self.values).map(|(hole, value)| (hole.place.clone(), value.as_slice())),
        )
    }

    /// Where each hole is in the filled job.
    pub fn spans(&self) -> Vec<Span> {
        let mut growth = 0_i64;
        let spans = self.holes.iter().zip(&self.values).map(|(hole, value)| {
            let start = (self.base + hole.place.start as u64).saturating_add_signed(growth);
            growth += value.len() as i64 - hole.place.len() as i64;
            Span::new(start, start + value.len() as u64)
        });
        spans.collect()
    }

    /// Turns spans of the filled job into spans of the template.
    pub fn unfilling(&self) -> impl Fn(Span) -> Span + '_ {
        let spans = self.spans();
        move |span| {
            let unfill = |offset: u64, is_end: bool| {
                let earlier = spans.partition_point(|filled| filled.start < offset).checked_sub(1);
                match earlier.and_then(|index| spans.get(index).zip(self.holes.get(index))) {
                    None => offset,
                    Some((filled, hole)) if offset < filled.end && !is_end => self.base + hole.place.start as u64,
                    Some((filled, hole)) => self.base + hole.place.end as u64 + offset.saturating_sub(filled.end),
                }
            };
            Span::new(unfill(span.start, false), unfill(span.end, true))
        }
    }
}

/// `bytes` with each of the places, which are in order, replaced.
pub fn splice<'a>(bytes: &[u8], edits: impl Iterator<Item = (Range<usize>, &'a [u8])>) -> Vec<u8> {
    let (mut spliced, mut done) = (Vec::with_capacity(bytes.len()), 0);
    for (place, new) in edits {
        spliced.extend(bytes.get(done..place.start).unwrap_or_default().iter().chain(new));
        done = place.end;
    }
    spliced.extend(bytes.get(done..).unwrap_or_default());
    spliced
}
