//! What stays in an image buffer that is not cleared between labels.

use super::limits::MOST_FIELDS;
use crate::evaluate::{Field, SAMPLE_CLOCK};
use crate::model::{Element, Kind, Label, Paint, Rect, Shape};

/// Past so many pairs of an old and a new element, looking for hidden ones costs more than it saves.
const MOST_PAIRS: usize = 1 << 20;

/// The old elements that still show, then the new.
pub fn overlaid(mut old: Vec<Element>, new: Vec<Element>) -> Vec<Element> {
    let held = old.len();
    old.extend(new);
    forget_hidden(&mut old, held, |element| Some(element));
    // One too many, so that the label is refused.
    old.truncate(MOST_FIELDS + 1);
    old
}

/// Of the first `held` marks, takes out those that later ones repeat or cover, so that a host that blanks and refills
/// its fields does not grow the image.
pub fn forget_hidden<T>(marks: &mut Vec<T>, held: usize, element: fn(&T) -> Option<&Element>) {
    if !(1..=MOST_PAIRS).contains(&held.saturating_mul(marks.len().saturating_sub(held))) {
        return;
    }
    let new = marks.split_off(held);
    let opaque: Vec<&Element> = new.iter().filter_map(element).filter(|new| new.paint != Paint::Invert).collect();
    let covers: Vec<Rect> = opaque.iter().filter_map(|element| solid(element)).collect();
    let is_hidden = |old: &Element| {
        let is_again = |new: &&Element| new.at == old.at && **new == Element { span: new.span, ..old.clone() };
        let own = if covers.is_empty() || old.is_live() { None } else { bounds(old) };
        own.is_some_and(|own| covers.iter().any(|cover| own.overlap(*cover) == Some(own)))
            || opaque.iter().any(is_again)
    };
    marks.retain(|mark| !element(mark).is_some_and(is_hidden));
    marks.extend(new);
}

fn bounds(element: &Element) -> Option<Rect> {
    Field::of(&Label::default(), element, SAMPLE_CLOCK).ok().map(|field| field.bounds())
}

fn solid(element: &Element) -> Option<Rect> {
    let Kind::Shape(shape @ Shape::Box { .. }) = &element.kind else { return None };
    shape.rects().filter(|rects| rects.len() == 1).and_then(|_| bounds(element))
}
