//! Finds the rectangles that meet another, without looking at all of a crowded label.

use rstar::primitives::{GeomWithData, Rectangle};
use rstar::{AABB, RTree};

use crate::model::{Length, Rect};

/// So many are quicker to search one by one.
const FEW: usize = 64;

type Entry = GeomWithData<Rectangle<[f64; 2]>, (Rect, usize)>;

/// Rectangles, each with the number of its owner.
#[derive(Default)]
pub struct Nearby {
    latest: Vec<(Rect, usize)>,
    tree: Option<RTree<Entry>>,
}

impl Nearby {
    pub fn new(rects: Vec<(Rect, usize)>) -> Nearby {
        if rects.len() <= FEW {
            return Nearby { latest: rects, tree: None };
        }
        Nearby { latest: Vec::new(), tree: Some(RTree::bulk_load(rects.into_iter().map(entry).collect())) }
    }

    pub fn add(&mut self, rect: Rect, owner: usize) {
        if self.latest.len() >= FEW {
            let tree = self.tree.get_or_insert_with(RTree::new);
            self.latest.drain(..).for_each(|owned| tree.insert(entry(owned)));
        }
        self.latest.push((rect, owner));
    }

    /// In no set order.
    pub fn meeting(&self, rect: Rect) -> impl Iterator<Item = (Rect, usize)> {
        let near = self.tree.iter().flat_map(move |tree| tree.locate_in_envelope_intersecting(envelope(rect)));
        let near = near.map(|entry| &entry.data);
        self.latest.iter().chain(near).filter(move |(other, _)| other.overlap(rect).is_some()).copied()
    }
}

/// A little smaller than the rectangle, since the tree also finds what only touches.
fn envelope(rect: Rect) -> AABB<[f64; 2]> {
    const INSET_MM: f64 = 1e-6;
    let [left, top, right, bottom] = [rect.left, rect.top, rect.right, rect.bottom].map(|edge| edge.ratio(Length::MM));
    AABB::from_corners([left + INSET_MM, top + INSET_MM], [right - INSET_MM, bottom - INSET_MM])
}

fn entry(owned: (Rect, usize)) -> Entry {
    Entry::new(Rectangle::from_aabb(envelope(owned.0)), owned)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::{Point, Size};

    #[test]
    fn rectangles_that_only_touch_do_not_meet_however_many_there_are() {
        let cell = |x: i64, y: i64| Rect::new(Point::new(Length::MM * x, Length::MM * y), Size::square(Length::MM));
        for side in [4, 30] {
            let cells: Vec<_> = (0..side * side).map(|at| (cell(at % side, at / side), at as usize)).collect();
            let mut added = Nearby::default();
            cells.iter().for_each(|&(rect, owner)| added.add(rect, owner));
            for nearby in [added, Nearby::new(cells)] {
                let mut met: Vec<_> = nearby.meeting(cell(1, 1).union(cell(2, 1))).map(|met| met.1 as i64).collect();
                met.sort_unstable();
                assert_eq!(met, [side + 1, side + 2]);
            }
        }
    }
}
