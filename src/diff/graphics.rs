//! What is left of two labels when their texts and bar codes are paired. It is compared dot by dot, so that a box
//! made of four bars is a box, and a text that is sent as an image is that text.

use std::cell::OnceCell;

use super::difference::{Difference, Nature, quoted};
use super::fields::{Bench, distance, nearest_pairs, place};
use crate::bitmap::{Bitmap, Paint, Region};
use crate::evaluate::{Field, Nearby};
use crate::model::{Element, Kind, Length, Rect, Shape, Size};
use crate::render::Area;
use crate::source::Span;

/// Past this many fields that differ, the rest of a label is not listed.
const MOST_LISTED: usize = 200;

pub struct Rest<'a> {
    /// `None` where a field has been paired.
    sides: [Vec<Option<&'a Field<'a>>>; 2],
    nearby: [OnceCell<Nearby>; 2],
    /// Where the dots may differ, since what is there has been compared in another way.
    pub excused: Vec<Rect>,
}

impl<'a> Rest<'a> {
    pub fn new(fields: &'a [Vec<Field<'a>>; 2]) -> Rest<'a> {
        Rest::of(fields.each_ref().map(|fields| fields.iter().map(Some).collect()))
    }

    fn of(sides: [Vec<Option<&'a Field<'a>>>; 2]) -> Rest<'a> {
        Rest { sides, nearby: Default::default(), excused: Vec::new() }
    }

    /// The fields that are left and whose ink may reach `rect`, in no set order.
    pub fn around(&self, side: usize, rect: Rect) -> impl Iterator<Item = (usize, &'a Field<'a>)> {
        let reach = |(index, field): (usize, &Field<'_>)| (field.bounds().grown(field.body.height / 2), index);
        let index = || Nearby::new(self.left(side).into_iter().map(reach).collect());
        let met = self.nearby.get(side).map(|nearby| nearby.get_or_init(index).meeting(rect));
        met.into_iter().flatten().filter_map(move |(_, index)| Some((index, self.get(side, index)?)))
    }

    /// Those of them that pass `test`, in paint order.
    fn in_order(&self, side: usize, rect: Rect, test: fn(&Field<'_>) -> bool) -> impl Iterator<Item = &'a Field<'a>> {
        let mut fields: Vec<_> = self.around(side, rect).filter(|(_, field)| test(field)).collect();
        fields.sort_unstable_by_key(|&(index, _)| index);
        fields.into_iter().map(|(_, field)| field)
    }

    pub fn left(&self, side: usize) -> Vec<(usize, &'a Field<'a>)> {
        let fields = self.sides.get(side).into_iter().flatten().enumerate();
        fields.filter_map(|(index, field)| Some((index, (*field)?))).collect()
    }

    fn get(&self, side: usize, index: usize) -> Option<&'a Field<'a>> {
        *self.sides.get(side)?.get(index)?
    }

    pub fn remove(&mut self, side: usize, index: usize) {
        self.sides.get_mut(side).and_then(|fields| fields.get_mut(index)).map(Option::take);
    }

    pub fn discard(&mut self, test: impl Fn(&Field<'_>) -> bool) {
        self.sides.iter_mut().flatten().for_each(|field| *field = field.filter(|field| !test(field)));
    }

    /// Without their spans, which differ from label to label.
    pub fn elements(&self) -> [Vec<Element>; 2] {
        let bare = |field: &&Field<'_>| Element { span: Span::default(), ..field.element.clone() };
        self.sides.each_ref().map(|fields| fields.iter().flatten().map(bare).collect())
    }

    /// Takes out pairs of one kind of field, the nearest first.
    pub fn take_pairs(
        &mut self,
        is_kind: impl Fn(&Field<'_>) -> bool,
        apart: impl Fn(&Field<'_>, &Field<'_>) -> Option<Length>,
    ) -> Vec<[&'a Field<'a>; 2]> {
        let [before, after] = [0, 1].map(|side| {
            self.left(side).into_iter().filter(|(_, field)| is_kind(field)).map(|(index, _)| index).collect::<Vec<_>>()
        });
        let pairs = nearest_pairs(&before, &after, |one, other| apart(self.get(0, one)?, self.get(1, other)?));
        let taken = pairs.into_iter().filter_map(|(one, other)| {
            let pair = [self.get(0, one)?, self.get(1, other)?];
            self.remove(0, one);
            self.remove(1, other);
            Some(pair)
        });
        taken.collect()
    }

    /// The bounds and the dot of each image that meets `rect`.
    fn images(&self, side: usize, rect: Rect) -> impl Iterator<Item = (Rect, Size)> {
        let images =
            self.in_order(side, rect, |field| matches!(field.element.kind, Kind::Image(_))).filter_map(|field| {
                match &field.element.kind {
                    Kind::Image(image) => Some((field.bounds(), image.dot.turned(field.element.turn))),
                    _ => None,
                }
            });
        images.filter(move |(bounds, _)| bounds.overlap(rect).is_some())
    }

    /// Of the first image that meets `rect`.
    pub fn image_dot(&self, side: usize, rect: Rect) -> Option<Size> {
        self.images(side, rect).next().map(|(_, dot)| dot)
    }

    pub fn has_image(&self, side: usize, rect: Rect) -> bool {
        self.images(side, rect).next().is_some()
    }

    pub fn images_near(&self, side: usize, rect: Rect) -> Vec<Rect> {
        self.images(side, rect)
            .map(|(bounds, _)| bounds)
            .filter(|image| image.size().width < rect.size().width * 3)
            .take(4)
            .collect()
    }

    /// Whether an inverting box lies over all of `field`.
    pub fn is_inverted_after(&self, side: usize, field: &Field<'_>) -> bool {
        let middle = field.bounds().grown(-field.body.height.min(field.body.width) / 3);
        let mut others = self.around(side, field.bounds()).map(|(_, other)| other);
        others.any(|other| other.element.paint == Paint::Invert && walls(other).iter().any(|wall| wall.holds(middle)))
    }

    pub fn draw(&self, bench: &mut Bench<'_>, side: usize, rect: Rect) -> Option<Bitmap> {
        self.draw_in(bench.pair.dot(), bench, side, rect)
    }

    pub fn draw_in(&self, dot: Size, bench: &mut Bench<'_>, side: usize, rect: Rect) -> Option<Bitmap> {
        let fields = self.in_order(side, rect, |_| true);
        bench.renderer.area(fields.map(|field| field.with(field.element)), Area::of(rect, dot), dot).ok()
    }

    pub fn compare(mut self, bench: &mut Bench<'_>) {
        self.compare_unseen(bench);
        let all = self.sides.iter().flatten().flatten().map(|field| field.bounds()).reduce(Rect::union);
        let Some(rect) = all.and_then(|all| all.grown(Length::MM).overlap(bench.pair.printable())) else { return };
        let Some((before, after)) = self.draw(bench, 0, rect).zip(self.draw(bench, 1, rect)) else {
            let message = "the graphics are too large to compare".to_owned();
            return bench.found.push(Difference::new(Nature::Graphics, None, vec![rect], message));
        };
        let dot = bench.pair.dot();
        let (origin, reach) = (Area::of(rect, dot), bench.tolerance.length.in_units(dot.width));
        let local = |rect: Rect| {
            let area = Area::of(rect, dot);
            Area { x: area.x - origin.x, y: area.y - origin.y, ..area }
        };
        let mut changed = before.changes_beyond(&after, reach);
        for Area { x, y, width, height } in
            self.excused.iter().map(|rect| local(rect.grown(bench.tolerance.length + dot.width)))
        {
            changed.fill(x, y, width, height, Paint::Erase);
        }
        let is_changed = |field: &Field<'_>| {
            walls(field).into_iter().map(local).any(|Area { x, y, width, height }| {
                !changed.cropped(Region { left: x, top: y, right: x + width, bottom: y + height }).is_blank()
            })
        };
        // One digit of a small text lies within the tolerance of another.
        let coarser =
            bench.pair.labels.iter().map(|label| label.dot.width.max(label.dot.height)).max().unwrap_or_default();
        let is_misdrawn = |field: &Field<'_>| {
            let is_alone = || {
                let others =
                    [0, 1].into_iter().flat_map(|side| self.around(side, field.bounds())).map(|(_, other)| other);
                others.filter(|other| matches!(other.element.kind, Kind::Shape(_))).all(|shape| {
                    walls(shape).iter().all(|wall| wall.holds(field.bounds()) || wall.overlap(field.bounds()).is_none())
                })
            };
            let is_excused = self.excused.iter().any(|rect| rect.overlap(field.bounds()).is_some());
            let Area { x, y, width, height } = local(field.bounds().overlap(rect).unwrap_or_default());
            !field.text.is_empty()
                && !is_excused
                && is_alone()
                && !before.is_within_a_shift(
                    &after,
                    [x, y, width, height],
                    reach,
                    coarser.ratio(dot.width).ceil() as i64,
                )
        };
        let wrong = [0, 1].map(|side| {
            self.left(side)
                .into_iter()
                .filter(|(_, field)| is_changed(field) || is_misdrawn(field))
                .take(MOST_LISTED)
                .collect::<Vec<_>>()
        });
        let wrong = Rest::of(wrong.map(|fields| fields.into_iter().map(|(_, field)| Some(field)).collect()));
        let images = std::mem::replace(&mut self, wrong);
        self.explain(bench, &images);
    }

    /// Logos that neither job downloads, and symbols with no published pattern, have no dots to compare.
    fn compare_unseen(&mut self, bench: &mut Bench<'_>) {
        let name = |field: &Field<'_>| match &field.element.kind {
            Kind::Image(image) if image.picture.bitmap.is_none() => Some(String::new()),
            Kind::Shape(Shape::Undrawn(code)) => Some(code.data.clone()),
            _ => None,
        };
        let apart = |a: &Field<'_>, b: &Field<'_>| Some(distance(a.element.at, b.element.at));
        for pair @ [before, after] in self.take_pairs(|field| name(field).is_some(), apart) {
            if let Some((old, new)) = name(before).zip(name(after)).filter(|(old, new)| old != new) {
                bench.differ(Nature::Scan, pair, format!("the scan {} became {}", quoted(&old), quoted(&new)));
            } else if let Some(shift) = bench.shift(before.bounds().corner(), after.bounds().corner()) {
                bench.differ(Nature::Moved, pair, format!("{} moved {shift}", describe(before)));
            }
        }
        for (side, nature, state) in [(0, Nature::Missing, "is missing"), (1, Nature::Extra, "is new")] {
            for (_, field) in
                self.left(side).into_iter().filter(|(_, field)| name(field).is_some_and(|name| name.is_empty()))
            {
                bench.found.push(lone(field, side, nature, state));
            }
        }
    }

    /// Only fields that differ are left; `all` has the others too.
    fn explain(mut self, bench: &mut Bench<'_>, all: &Rest<'_>) {
        let slack = bench.tolerance.length;
        let is_graphic = |field: &Field<'_>| field.text.is_empty();
        let moved = self.take_pairs(is_graphic, |a, b| {
            let (from, to) = (a.bounds(), b.bounds());
            let is_alike =
                (from.size().width - to.size().width).abs().max((from.size().height - to.size().height).abs()) <= slack;
            Some(distance(from.corner(), to.corner()))
                .filter(|_| is_alike && bench.shift(from.corner(), to.corner()).is_some())
        });
        for pair @ [before, after] in moved {
            let shift = bench.shift(before.bounds().corner(), after.bounds().corner()).unwrap_or_default();
            bench.differ(Nature::Moved, pair, format!("{} moved {shift}", describe(before)));
        }
        let meets = |side: usize, field: &Field<'_>| {
            self.left(side).iter().any(|(_, other)| other.bounds().overlap(field.bounds()).is_some())
        };
        let holds_words = |side: usize, field: &Field<'_>| {
            self.left(side)
                .iter()
                .any(|(_, other)| !is_graphic(other) && other.bounds().overlap(field.bounds()).is_some())
        };
        for (_, field) in self.left(0) {
            bench.found.push(match field.symbol {
                // The words explain why the graphics around them differ.
                _ if is_graphic(field) && (holds_words(0, field) || holds_words(1, field)) => continue,
                _ if is_graphic(field) && meets(1, field) => lone(field, 0, Nature::Graphics, "looks different"),
                _ if is_graphic(field) || !all.has_image(1, field.bounds()) => {
                    lone(field, 0, Nature::Missing, "is missing")
                }
                Some(_) => lone(field, 0, Nature::Scan, "cannot be read in the image at its place"),
                None => lone(field, 0, Nature::Text, "is not what the image at its place shows"),
            });
        }
        for (_, field) in self.left(1).into_iter().filter(|(_, field)| !is_graphic(field) || !meets(0, field)) {
            bench.found.push(lone(field, 1, Nature::Extra, "is new"));
        }
    }
}

/// A frame differs only where its walls do.
fn walls(field: &Field<'_>) -> Vec<Rect> {
    let rects = if let Kind::Shape(shape) = &field.element.kind { shape.rects() } else { None };
    rects.map_or_else(|| vec![field.bounds()], |rects| rects.into_iter().map(|rect| field.place(rect)).collect())
}

fn describe(field: &Field<'_>) -> String {
    let what = match (&field.element.kind, &field.symbol) {
        (_, Some(symbol)) => format!("bar code {}", quoted(&symbol.scanned)),
        (Kind::Image(_), _) => "image".into(),
        (Kind::Shape(_), _) => "shape".into(),
        _ => format!("text {}", quoted(field.text.trim())),
    };
    format!("the {what} {}", place(field.bounds()))
}

fn lone(field: &Field<'_>, side: usize, nature: Nature, state: &str) -> Difference {
    let text = field.symbol.as_ref().map_or(&field.text, |symbol| &symbol.scanned);
    let [before, after] = [0, 1].map(|own| Some(text.as_str()).filter(|text| own == side && !text.is_empty()));
    let span = (side == 0).then_some(field.element.span);
    Difference::new(nature, span, vec![field.bounds()], format!("{} {state}", describe(field))).between(before, after)
}
