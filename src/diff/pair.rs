//! Two labels, laid over each other.

use super::runs::Run;
use crate::bitmap::{Bitmap, ImageError};
use crate::evaluate::{self, DateTime};
use crate::model::{Label, Length, Point, Rect, Size};
use crate::render::{Area, Renderer};

#[derive(Clone)]
pub struct Pair {
    /// The right way up, and with the same top left.
    pub labels: [Label; 2],
    pub clock: DateTime,
    /// Where they differ.
    pub marked: Vec<Rect>,
}

impl Pair {
    /// Both are on the same stock, so a side that one job leaves open is the other's.
    pub(super) fn new(first: &Run, second: &Run, clock: DateTime) -> Pair {
        let [mut before, mut after] = [first.label.clone(), second.label.clone()];
        adopt_size(&mut after, &before, second.from_bottom);
        adopt_size(&mut before, &after, first.from_bottom);
        before.apply_flips();
        after.apply_flips();
        Pair { labels: [before, after], clock, marked: Vec::new() }
    }

    /// Fine enough for both.
    pub fn dot(&self) -> Size {
        let sides = self.labels.iter().flat_map(|label| [label.dot.width, label.dot.height]);
        Size::square(sides.min().unwrap_or_default().max(Length::INCH / 720))
    }

    /// What may print: the label, and beyond any edge that is only a guess.
    pub fn printable(&self) -> Rect {
        let [before, after] = self.labels.each_ref().map(Label::known_page);
        Rect::new(Point::default(), Size::new(before.right.min(after.right), before.bottom.min(after.bottom)))
    }

    pub fn draw(&self, dot: Size, renderer: &mut Renderer) -> Result<[Bitmap; 2], ImageError> {
        let [before, after] = &self.labels;
        let area = Area::of(before.page().union(after.page()), dot);
        let mut draw = |label| renderer.area(evaluate::fields(label, self.clock), area, dot);
        Ok([draw(before)?, draw(after)?])
    }
}

fn adopt_size(label: &mut Label, other: &Label, from_bottom: bool) {
    if !label.width_known {
        label.size.width = other.size.width;
    }
    if !label.height_known {
        if from_bottom {
            label.shift(Point::new(Length::ZERO, other.size.height - label.size.height));
        }
        label.size.height = other.size.height;
    }
}
