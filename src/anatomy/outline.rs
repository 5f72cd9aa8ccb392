//! The labels and stored things of a job, each with its fields.

use std::collections::HashSet;
use std::ops::Range;

use super::designs::{Design, Sight};
use super::{Anatomy, words};
use crate::diagnostic::Thing;
use crate::model::{Kind, Quantity};
use crate::source::Span;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Topic {
    Label,
    Stored(Thing),
    Text,
    Barcode,
    Drawing,
}

#[derive(Debug)]
pub struct Heading {
    /// Never blank.
    pub name: String,
    pub detail: String,
    pub topic: Topic,
    /// It holds those of the children.
    pub range: Range<u64>,
    pub children: Vec<Heading>,
}

impl Anatomy {
    pub fn outline(&self) -> Vec<Heading> {
        let mut designs: Vec<_> = self.designs.all.iter().map(|design| (self.extent(design), design)).collect();
        designs.sort_by_key(|(extent, _)| extent.start);
        let (mut headings, mut labels) = (Vec::new(), 0);
        for (index, &(extent, design)) in designs.iter().enumerate() {
            // A reader tells of most designs at the command that ends them, but of some only much later.
            let next = designs.get(index + 1).map_or(u64::MAX, |(next, _)| next.start);
            let end = if design.told_at <= next { design.told_at.max(extent.end) } else { extent.end };
            let is_format = design.is_stored && !design.name.trim().is_empty();
            labels += usize::from(!is_format);
            let name = words::excerpt(&design.name);
            let printed = match design.printed {
                Some(Quantity::Count(count)) => format!("{count} printed"),
                Some(Quantity::Endless) => "printed without end".to_owned(),
                None => "stored".to_owned(),
            };
            headings.push(Heading {
                name: if is_format { name } else { format!("label {labels} {name}").trim_end().to_owned() },
                detail: format!("{}, {printed}", words::size(design.size)),
                topic: if is_format { Topic::Stored(Thing::Format) } else { Topic::Label },
                range: self.transcript.range(Span::new(extent.start, end)),
                children: self.own(design).filter_map(|sight| self.field(sight)).collect(),
            });
        }
        self.add_definitions(&mut headings);
        headings.iter_mut().for_each(|heading| heading.children.sort_by_key(|child| child.range.start));
        headings.sort_by_key(|heading| heading.range.start);
        headings
    }

    fn own(&self, design: &Design) -> impl Iterator<Item = &Sight> {
        design.own.iter().filter_map(|&index| self.designs.sights.get(index))
    }

    fn extent(&self, design: &Design) -> Span {
        let spans = self.own(design).map(|sight| sight.span);
        spans.fold(design.span, |all, one| Span::new(all.start.min(one.start), all.end.max(one.end)))
    }

    fn field(&self, sight: &Sight) -> Option<Heading> {
        let element = sight.element()?;
        let (content, noun) = (words::content(sight, element, self.clock), words::noun(element));
        let topic = match element.kind {
            Kind::Text(_) | Kind::Block(_) => Topic::Text,
            Kind::Barcode(_) => Topic::Barcode,
            Kind::Shape(_) | Kind::Image(_) => Topic::Drawing,
        };
        let (name, detail) = if content.trim().is_empty() { (noun.into(), "") } else { (content, noun) };
        let range = self.transcript.range(sight.span);
        Some(Heading { name, detail: detail.into(), topic, range, children: Vec::new() })
    }

    /// Each goes under the design that it is in. One that is also a design or a field is there already.
    fn add_definitions(&self, headings: &mut Vec<Heading>) {
        let designs = headings.len();
        let formats = self.designs.all.iter().map(|design| design.span.start);
        let fields = self.designs.sights.iter().map(|sight| sight.span.start);
        let (formats, fields): (HashSet<_>, HashSet<_>) = (formats.collect(), fields.collect());
        for (thing, name, span) in self.names.definitions.keys() {
            let is_listed = match thing {
                Thing::Format => formats.contains(&span.start),
                Thing::Variable => fields.contains(&span.start),
                Thing::Register => true,
                Thing::Logo | Thing::Font => false,
            };
            if is_listed || name.trim().is_empty() || !self.transcript.holds(*span) {
                continue;
            }
            let (range, topic) = (self.transcript.range(*span), Topic::Stored(*thing));
            let before =
                headings.get(..designs).unwrap_or_default().partition_point(|it| it.range.start <= range.start);
            let parent =
                before.checked_sub(1).and_then(|at| headings.get_mut(at)).filter(|it| range.end <= it.range.end);
            let heading =
                Heading { name: words::excerpt(name), detail: thing.word().into(), topic, range, children: Vec::new() };
            match parent {
                Some(parent) => parent.children.push(heading),
                None => headings.push(heading),
            }
        }
    }
}
