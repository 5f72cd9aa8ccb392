//! One design as the rules see it: its fields worked out once, and which of them meet.

use std::cell::{Cell, OnceCell, RefCell};

use crate::bitmap::Bitmap;
use crate::evaluate::{self, DateTime, Field, Nearby};
use crate::model::{Barcode, ClockField, Counter, Font, Kind, Label, Length, Part, Point, Quantity, Rect, Shape};
use crate::render::{Area, Renderer};
use crate::source::Span;
use crate::symbology::Symbol;

/// These bound the work on one label; past them, overlaps go unreported.
const MOST_NEIGHBOURS: usize = 32;
const MOST_LOOKED_AT: usize = 256;
const MOST_DRAWN_DOTS: i64 = 1 << 26;

/// What all the scenes of a job share.
pub struct Stage {
    pub clock: DateTime,
    pub head_width: Option<Length>,
    renderer: RefCell<Renderer>,
}

pub struct Scene<'a> {
    pub label: &'a Label,
    /// `None` for a design that is only stored, whose variables hold no real values yet.
    pub quantity: Option<Quantity>,
    pub stage: &'a Stage,
    /// In paint order.
    pub marks: Vec<Mark<'a>>,
    /// The marks whose boxes meet: the earlier, then the later.
    pairs: Vec<(usize, usize)>,
    nearby: Nearby,
    dots_left: Cell<i64>,
}

pub struct Mark<'a> {
    pub order: usize,
    pub field: Field<'a>,
    pub bounds: Rect,
    ink: OnceCell<Vec<Rect>>,
}

impl Stage {
    pub fn new(clock: DateTime, head_width: Option<Length>) -> Stage {
        Stage { clock, head_width, renderer: RefCell::default() }
    }
}

impl<'a> Scene<'a> {
    pub fn new(label: &'a Label, quantity: Option<Quantity>, stage: &'a Stage) -> Scene<'a> {
        let is_real = |field: &Field<'_>| quantity.is_some() || !field.element.is_filled_by_host();
        let fields = evaluate::fields(label, stage.clock).filter(is_real).enumerate();
        let marks: Vec<_> =
            fields.map(|(order, field)| Mark { order, bounds: field.bounds(), field, ink: OnceCell::new() }).collect();
        let mut rects = Vec::with_capacity(marks.len());
        marks.iter().for_each(|mark| rects.extend(mark.outline().iter().map(|&rect| (rect, mark.order))));
        let (nearby, dots_left) = (Nearby::new(rects), Cell::new(MOST_DRAWN_DOTS));
        let mut scene = Scene { label, quantity, stage, marks, pairs: Vec::new(), nearby, dots_left };
        for mark in &scene.marks {
            let met = mark.outline().iter().flat_map(|&rect| scene.nearby.meeting(rect));
            let met = met.take(MOST_LOOKED_AT).map(|(_, order)| order);
            let earlier = distinct(met.filter(|&other| other < mark.order));
            scene.pairs.extend(earlier.into_iter().map(|other| (other, mark.order)));
        }
        scene
    }

    pub fn pairs(&self) -> impl Iterator<Item = (&Mark<'a>, &Mark<'a>)> {
        self.pairs.iter().filter_map(|&(earlier, later)| self.marks.get(earlier).zip(self.marks.get(later)))
    }

    /// Each pair in both orders.
    pub fn neighbours(&self) -> impl Iterator<Item = (&Mark<'a>, &Mark<'a>)> {
        self.pairs().flat_map(|(earlier, later)| [(earlier, later), (later, earlier)])
    }

    /// In paint order.
    pub fn meeting(&self, rect: Rect) -> Vec<&Mark<'a>> {
        distinct(self.nearby.meeting(rect).map(|(_, order)| order))
            .into_iter()
            .filter_map(|order| self.marks.get(order))
            .collect()
    }

    pub fn barcodes(&self) -> impl Iterator<Item = (&Mark<'a>, &Barcode, &Symbol)> {
        self.marks.iter().filter_map(|mark| match (&mark.field.element.kind, &mark.field.symbol) {
            (Kind::Barcode(barcode), Some(symbol)) => Some((mark, barcode, &**symbol)),
            _ => None,
        })
    }

    /// Those that are not blank.
    pub fn texts(&self) -> impl Iterator<Item = (&Mark<'a>, &Font)> {
        self.marks.iter().filter_map(|mark| Some((mark, mark.font()?)))
    }

    /// How many labels are printed, if that is known.
    pub fn count(&self) -> Option<u64> {
        if let Some(Quantity::Count(count)) = self.quantity { Some(count) } else { None }
    }

    /// The design after so many labels.
    pub fn after(&self, labels: u64) -> Label {
        let mut later = self.label.clone();
        later.count(labels);
        later
    }

    /// The dots that these marks leave within `rect`.
    pub fn draw<'m>(&self, marks: impl IntoIterator<Item = &'m Mark<'m>>, rect: Rect) -> Option<Bitmap> {
        let area = Area::of(rect, self.label.dot);
        let fields: Vec<_> = marks.into_iter().map(|mark| mark.field.with(mark.field.element)).collect();
        let cost =
            area.width.saturating_mul(area.height).saturating_add(10_000).saturating_mul(fields.len() as i64 + 1);
        self.dots_left.set(Some(self.dots_left.get().saturating_sub(cost)).filter(|&left| left >= 0)?);
        self.stage.renderer.borrow_mut().area(fields, area, self.label.dot).ok()
    }

    /// What is within `rect` if `mark` is left out, and the last mark that is there. `None` if there is none.
    pub fn without(&self, mark: &Mark<'_>, rect: Rect) -> Option<(Bitmap, &Mark<'a>)> {
        let mut others = self.meeting(rect);
        others.retain(|other| other.order != mark.order);
        let last = *others.last()?;
        Some((self.draw(others, rect)?, last))
    }
}

fn distinct(orders: impl Iterator<Item = usize>) -> Vec<usize> {
    let mut found = Vec::new();
    for order in orders {
        if found.len() >= MOST_NEIGHBOURS {
            break;
        } else if !found.contains(&order) {
            found.push(order);
        }
    }
    found.sort_unstable();
    found
}

impl Mark<'_> {
    pub fn span(&self) -> Span {
        self.field.element.span
    }

    /// That of a text that is not blank.
    pub fn font(&self) -> Option<&Font> {
        let font = match &self.field.element.kind {
            Kind::Text(text) => &text.font,
            Kind::Block(block) => &block.font,
            _ => return None,
        };
        Some(font).filter(|_| !self.field.text.trim().is_empty())
    }

    pub fn is_box(&self) -> bool {
        matches!(self.field.element.kind, Kind::Shape(Shape::Box { .. }))
    }

    pub fn counters<'l>(&self, label: &'l Label) -> impl Iterator<Item = &'l Counter> {
        self.parts().filter_map(|part| if let Part::Counter(index) = part { label.counters.get(*index) } else { None })
    }

    pub fn clocks(&self) -> impl Iterator<Item = &ClockField> {
        self.parts().filter_map(|part| if let Part::Clock(field) = part { Some(field) } else { None })
    }

    fn parts(&self) -> impl Iterator<Item = &Part> {
        self.field.element.content().into_iter().flatten()
    }

    /// For a message.
    pub fn noun(&self) -> &'static str {
        match &self.field.element.kind {
            Kind::Text(_) | Kind::Block(_) => "text",
            Kind::Barcode(_) | Kind::Shape(Shape::Undrawn(_)) => "bar code",
            Kind::Shape(_) => "shape",
            Kind::Image(_) => "image",
        }
    }

    /// Cheap to work out, and leaves the inside of a frame free.
    fn outline(&self) -> &[Rect] {
        if self.is_box() { self.ink() } else { std::slice::from_ref(&self.bounds) }
    }

    /// The walls of a box, each word of a text up to the height of its capitals, or else the whole extent.
    pub fn ink(&self) -> &[Rect] {
        self.ink.get_or_init(|| {
            let local = match &self.field.element.kind {
                Kind::Text(text) => words(&text.font, &self.field.text, Point::default()),
                Kind::Block(block) => {
                    let lines = evaluate::lines(block, &self.field.text).into_iter();
                    lines.flat_map(|line| words(&block.font, &line.text, line.corner)).collect()
                }
                Kind::Shape(shape) => shape.rects().unwrap_or_else(|| vec![self.field.extent()]),
                Kind::Barcode(_) | Kind::Image(_) => vec![self.field.extent()],
            };
            let width = self.field.body.width;
            let mirror = |rect: Rect| Rect { left: width - rect.right, right: width - rect.left, ..rect };
            let local = local.into_iter().map(|rect| if self.field.element.mirrored { mirror(rect) } else { rect });
            local.map(|rect| self.field.place(rect)).collect()
        })
    }

    /// The box around the ink, if there is any.
    pub fn inked(&self) -> Option<Rect> {
        self.ink().iter().copied().filter(|rect| !rect.is_empty()).reduce(Rect::union)
    }

    /// Where its ink meets the other's: its own rectangle, the other's, and what they share.
    pub fn overlaps<'m>(&'m self, other: &'m Mark<'_>) -> impl Iterator<Item = (Rect, Rect, Rect)> + 'm {
        const MOST_WORDS: usize = 256;
        let own = self.ink().iter().filter(|own| own.overlap(other.bounds).is_some()).take(MOST_WORDS);
        own.flat_map(|&own| {
            other.ink().iter().take(MOST_WORDS).filter_map(move |&theirs| Some((own, theirs, own.overlap(theirs)?)))
        })
    }
}

/// Lines of dots and underscores are there to be written on, so they count as blank.
fn words(font: &Font, text: &str, corner: Point) -> Vec<Rect> {
    let (top, bottom) = (corner.y + font.ascent - font.cap, corner.y + font.ascent);
    let (mut words, mut x) = (Vec::<Rect>::new(), corner.x);
    for character in text.chars() {
        let right = x + font.advance(character);
        match words.last_mut() {
            _ if character.is_whitespace() || matches!(character, '_' | '.' | '\u{2500}'..='\u{257f}') => {}
            Some(word) if word.right == x => word.right = right,
            _ => words.push(Rect { left: x, top, right, bottom }),
        }
        x = right;
    }
    words
}
