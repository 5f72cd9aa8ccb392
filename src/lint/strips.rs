//! Finds the rectangles that meet another, without looking at all of a crowded label.

use crate::model::{Length, Rect};

const STRIPS: i64 = 256;
/// Fewer than this are quicker to search in one strip.
const FEW: usize = 64;
/// Bounds the time on a label that piles its fields on one spot.
const MOST_IN_A_STRIP: usize = 1024;

/// Rectangles, each with the number of its owner, sorted into strips from the top down.
pub struct Strips {
    top: Length,
    height: Length,
    strips: Vec<Vec<(Rect, usize)>>,
}

impl Strips {
    pub fn new(rects: Vec<(Rect, usize)>) -> Strips {
        let whole = rects.iter().map(|(rect, _)| *rect).reduce(Rect::union).unwrap_or_default();
        if rects.len() <= FEW {
            return Strips { top: whole.top, height: Length::INCH, strips: vec![rects] };
        }
        let height = (whole.size().height / STRIPS).max(Length::MM);
        let mut strips = Strips { top: whole.top, height, strips: vec![Vec::new(); STRIPS as usize] };
        for (rect, owner) in rects {
            let crossed = strips.crossed_by(rect);
            let crossed = strips.strips.get_mut(crossed).unwrap_or_default().iter_mut();
            crossed.filter(|strip| strip.len() < MOST_IN_A_STRIP).for_each(|strip| strip.push((rect, owner)));
        }
        strips
    }

    fn crossed_by(&self, rect: Rect) -> std::ops::RangeInclusive<usize> {
        let last = self.strips.len().saturating_sub(1);
        let strip = |y: Length| ((y - self.top).ratio(self.height) as usize).min(last);
        if last == 0 { 0..=0 } else { strip(rect.top)..=strip(rect.bottom) }
    }

    /// An owner may come more than once.
    pub fn meeting(&self, rect: Rect) -> impl Iterator<Item = usize> {
        let near = self.strips.get(self.crossed_by(rect)).unwrap_or_default().iter().flatten();
        near.filter(move |(other, _)| other.overlap(rect).is_some()).map(|(_, owner)| *owner)
    }
}
