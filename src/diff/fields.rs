//! Compares two labels: bar codes by their scans, text by its words, and whatever is left by its dots.

use super::difference::{Difference, Nature};
use super::graphics::Rest;
use super::{Pair, Tolerance, symbols, texts};
use crate::evaluate::{self, Field};
use crate::model::{Element, Kind, Label, Length, Paint, Part, Point, Rect};
use crate::render::Renderer;

/// A label with more fields of one kind is paired in the order of its fields, not by searching all of them.
const MOST_SEARCHED: usize = 2000;

pub struct Judge {
    tolerance: Tolerance,
    renderer: Renderer,
    /// The graphics that were last found alike. Most labels of a spool have the same.
    alike: [Vec<Element>; 2],
}

/// What the stages of one comparison share.
pub struct Bench<'a> {
    pub tolerance: Tolerance,
    pub pair: &'a Pair,
    pub renderer: &'a mut Renderer,
    pub found: Vec<Difference>,
}

impl Judge {
    pub fn new(tolerance: Tolerance) -> Judge {
        Judge { tolerance, renderer: Renderer::default(), alike: Default::default() }
    }

    pub fn labels(&mut self, pair: &Pair) -> Vec<Difference> {
        let mut bench = Bench { tolerance: self.tolerance, pair, renderer: &mut self.renderer, found: Vec::new() };
        bench.page();
        let elements = pair.labels.each_ref().map(|label| settled_lines(label, pair));
        let fields = elements.each_ref().map(|elements| {
            let fields = elements.iter().filter_map(|element| Field::of(&Label::default(), element, pair.clock).ok());
            let is_seen = |field: &Field<'_>| {
                field.bounds().overlap(pair.printable()).is_some() || field.body.width == Length::ZERO
            };
            fields.filter(is_seen).collect::<Vec<_>>()
        });
        let mut rest = Rest::new(&fields);
        let captions = symbols::pair_up(&mut bench, &mut rest);
        texts::pair_up(&mut bench, &mut rest, captions);
        let left = rest.elements();
        if left != self.alike {
            let before = bench.found.len();
            texts::find_in_images(&mut bench, &mut rest);
            symbols::find_in_images(&mut bench, &mut rest);
            rest.compare(&mut bench);
            if bench.found.len() == before {
                self.alike = left;
            }
        }
        bench.found
    }
}

/// With every value filled in, and each line of a block by itself.
fn settled_lines(label: &Label, pair: &Pair) -> Vec<Element> {
    let mut settled = Vec::new();
    for mut element in erasures_joined(&label.elements) {
        if let Kind::Block(_) = element.kind {
            settled.extend(Field::of(label, &element, pair.clock).map(|field| field.lines()).unwrap_or_default());
            continue;
        }
        if let Some(content) = element.content_mut() {
            *content = vec![Part::Literal(evaluate::text(label, content, pair.clock))];
        }
        settled.push(element);
    }
    settled
}

/// A field that is painted and at once inverted is one that erases.
fn erasures_joined(elements: &[Element]) -> Vec<Element> {
    let mut joined: Vec<Element> = Vec::new();
    for element in elements {
        let is_undone = |last: &Element| *last == Element { paint: Paint::Over, span: last.span, ..element.clone() };
        match joined.last_mut() {
            Some(last) if element.paint == Paint::Invert && is_undone(last) => last.paint = Paint::Erase,
            _ => joined.push(element.clone()),
        }
    }
    joined
}

impl Bench<'_> {
    fn page(&mut self) {
        let [before, after] = self.pair.labels.each_ref().map(|label| label.size);
        // Printers take the size of a label in coarser steps than its positions.
        let slack = self.tolerance.length.max(Length::MM * 2);
        if (before.width - after.width).abs().max((before.height - after.height).abs()) > slack {
            let message = format!(
                "the label of {} by {} became {} by {}",
                before.width, before.height, after.width, after.height
            );
            let [label, _] = &self.pair.labels;
            self.found.push(Difference::new(Nature::Size, Some(label.span), Vec::new(), message));
        }
    }

    /// A difference between a field and its counterpart.
    pub fn differ(&mut self, nature: Nature, [before, after]: [&Field<'_>; 2], message: String) {
        let texts = [before, after].map(|field| field.symbol.as_ref().map_or(&field.text, |symbol| &symbol.scanned));
        let [old, new] = texts.map(|text| Some(text.as_str()).filter(|text| !text.is_empty()));
        let rects = vec![before.bounds(), after.bounds()];
        self.found.push(Difference::new(nature, Some(before.element.span), rects, message).between(old, new));
    }

    /// Such as "2 mm right and 0.5 mm up", if it is far enough to count.
    pub fn shift(&self, from: Point, to: Point) -> Option<String> {
        let by = to - from;
        let part = |length: Length, [less, more]: [&str; 2]| {
            let is_shown = length.abs() > self.tolerance.length.min(Length::MM / 10);
            is_shown.then(|| format!("{} {}", length.abs(), if length < Length::ZERO { less } else { more }))
        };
        let parts = [part(by.x, ["left", "right"]), part(by.y, ["up", "down"])].into_iter().flatten();
        (by.x.abs().max(by.y.abs()) > self.tolerance.length).then(|| parts.collect::<Vec<_>>().join(" and "))
    }
}

/// Names a place the same way on every label of a spool, so that its differences fold.
pub fn place(rect: Rect) -> String {
    format!("at {:.0}, {:.0} mm", rect.left.mm(), rect.top.mm())
}

/// Pairs items of two lists, the nearest first. `distance` is `None` for two that cannot be a pair.
pub fn nearest_pairs(
    before: &[usize],
    after: &[usize],
    distance: impl Fn(usize, usize) -> Option<Length>,
) -> Vec<(usize, usize)> {
    let reach = if before.len().max(after.len()) > MOST_SEARCHED { 64 } else { MOST_SEARCHED };
    let mut candidates = Vec::new();
    for (position, &one) in before.iter().enumerate() {
        let near = after.iter().skip(position.saturating_sub(reach)).take(2 * reach);
        let mut own: Vec<_> = near.filter_map(|&other| Some((distance(one, other)?, one, other))).collect();
        own.sort_unstable();
        candidates.extend(own.into_iter().take(16));
    }
    candidates.sort_unstable();
    let mut taken = [std::collections::HashSet::new(), std::collections::HashSet::new()];
    candidates.retain(|&(_, one, other)| {
        let [ones, others] = &mut taken;
        !ones.contains(&one) && !others.contains(&other) && ones.insert(one) && others.insert(other)
    });
    candidates.sort_unstable_by_key(|&(_, one, _)| one);
    candidates.into_iter().map(|(_, one, other)| (one, other)).collect()
}

pub fn distance(a: Point, b: Point) -> Length {
    (a.x - b.x).abs() + (a.y - b.y).abs()
}
