//! A design's elements as things that a growing symbol must keep clear of.

use std::cell::OnceCell;

use super::fit::Fit;
use crate::evaluate::Nearby;
use crate::model::{Element, Rect};

/// Bounds the time on a label that piles its fields on one spot.
const MOST_NEIGHBOURS: usize = 1024;

pub struct Crowd<'e> {
    elements: &'e [Element],
    nearby: OnceCell<Nearby>,
}

impl<'e> Crowd<'e> {
    pub fn new(elements: &'e [Element]) -> Crowd<'e> {
        Crowd { elements, nearby: OnceCell::new() }
    }
}

impl Fit<'_> {
    /// The walls of boxes and the bounds of other elements that meet `rect`, but for those of `own`.
    pub fn obstacles<'e>(
        &self,
        crowd: &'e Crowd<'e>,
        rect: Rect,
        own: &'e Element,
    ) -> impl Iterator<Item = (Rect, &'e Element)> + use<'e> {
        let nearby = crowd.nearby.get_or_init(|| {
            let mut rects = Vec::with_capacity(crowd.elements.len());
            for (index, element) in crowd.elements.iter().enumerate() {
                match self.rects(element) {
                    Some(walls) => rects.extend(walls.into_iter().map(|wall| (wall, index))),
                    None => rects.extend(self.field(element).map(|field| (field.bounds(), index))),
                }
            }
            Nearby::new(rects)
        });
        let met = nearby.meeting(rect).filter_map(|(rect, index)| Some((rect, crowd.elements.get(index)?)));
        met.filter(move |(_, other)| !std::ptr::eq(*other, own)).take(MOST_NEIGHBOURS)
    }
}
