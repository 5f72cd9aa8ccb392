//! What `^MCN` leaves in the image buffer.

use crate::dialect::limits::MOST_FIELDS;
use crate::evaluate::{Field, SAMPLE_CLOCK};
use crate::model::{Element, Kind, Label, Paint, Rect, Shape};

/// Past so many pairs of an old and a new element, looking for hidden ones costs more than it saves.
const MOST_PAIRS: usize = 1 << 20;

/// The old elements that still show, then the new. A host that repeats or blanks its fields does not grow the image.
pub fn overlaid(mut old: Vec<Element>, new: Vec<Element>) -> Vec<Element> {
    if !old.is_empty() && old.len().saturating_mul(new.len()) <= MOST_PAIRS {
        let opaque: Vec<&Element> = new.iter().filter(|element| element.paint != Paint::Invert).collect();
        let covers: Vec<Rect> = opaque.iter().filter_map(|element| solid(element)).collect();
        old.retain(|element| {
            let is_again =
                |new: &&Element| new.at == element.at && **new == Element { span: new.span, ..element.clone() };
            let own = if covers.is_empty() || element.is_live() { None } else { bounds(element) };
            let is_covered = own.is_some_and(|own| covers.iter().any(|cover| own.overlap(*cover) == Some(own)));
            !is_covered && !opaque.iter().any(is_again)
        });
    }
    old.extend(new);
    // One too many, so that the label is refused.
    old.truncate(MOST_FIELDS + 1);
    old
}

fn bounds(element: &Element) -> Option<Rect> {
    Field::of(&Label::default(), element, SAMPLE_CLOCK).ok().map(|field| field.bounds())
}

fn solid(element: &Element) -> Option<Rect> {
    let Kind::Shape(shape @ Shape::Box { .. }) = &element.kind else { return None };
    shape.rects().filter(|rects| rects.len() == 1).and_then(|_| bounds(element))
}
