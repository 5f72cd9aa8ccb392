//! Gets the effect of inverting and erasing on a printer that cannot, and drops the modes where they change nothing.

use super::Paints;
use super::fit::{Fit, Usage};
use crate::diagnostic::Code;
use crate::evaluate::{Field, Nearby};
use crate::model::{Anchor, Element, Kind, Paint, Point, Rect, Shape, Size, Tile};
use crate::render::{self, Area};

/// What these cost, counted in comparisons of two rectangles.
const MEASURING: u64 = 16;
const DRAWING: u64 = 64;
const DOTS_IN_A_COMPARISON: u64 = 32;

/// An element that is already fitted, and the rectangle that holds its ink.
pub struct Painted {
    pub element: Element,
    pub bounds: Rect,
}

/// Where the elements so far are. Once some have been rearranged, all are searched for a while.
#[derive(Default)]
struct Places {
    nearby: Nearby,
    /// How many elements `nearby` knows.
    known: usize,
    searches_left: u32,
}

impl Places {
    /// Enough that filling `nearby` again costs less than the searches did.
    const SEARCHES: u32 = 256;

    fn meeting(&mut self, below: &[Painted], rect: Rect) -> Vec<usize> {
        if self.searches_left > 0 {
            self.searches_left -= 1;
            return (0..)
                .zip(below)
                .filter(|(_, under)| under.bounds.overlap(rect).is_some())
                .map(|(at, _)| at)
                .collect();
        }
        below.iter().enumerate().skip(self.known).for_each(|(at, under)| self.nearby.add(under.bounds, at));
        self.known = below.len();
        self.nearby.meeting(rect).map(|(_, at)| at).collect()
    }

    fn forget(&mut self) {
        *self = Places { searches_left: Places::SEARCHES, ..Places::default() };
    }
}

impl Fit<'_> {
    pub fn fit_paints(&mut self, elements: Vec<Element>) -> Vec<Element> {
        if elements.iter().all(|element| element.paint == Paint::Over) {
            return elements;
        }
        let (mut painted, mut places) = (Vec::with_capacity(elements.len()), Places::default());
        for element in elements {
            let top = self.painted(element);
            match top.element.paint {
                _ if self.effort.is_spent => break,
                Paint::Over => painted.push(top),
                _ => self.paint_over(top, &mut painted, &mut places),
            }
        }
        painted.into_iter().map(|painted| painted.element).collect()
    }

    pub fn painted(&self, element: Element) -> Painted {
        let bounds = self.field(&element).map(|field| field.place(render::reach(&field))).unwrap_or_default();
        Painted { element, bounds }
    }

    /// Adds `top`, or what gives the same dots.
    fn paint_over(&mut self, mut top: Painted, below: &mut Vec<Painted>, places: &mut Places) {
        let (title, span, paint) = (self.profile.title, top.element.span, top.element.paint);
        if self.profile.invert == Paints::BarsAndCells && self.fit_own_cells(&top.element, below) {
            // Its bar may have another size now.
            places.known = places.known.min(below.len().saturating_sub(1));
            return below.push(top);
        }
        let near = places.meeting(below, top.bounds);
        self.may_compare(near.len() as u64, span);
        if !near.iter().filter_map(|&at| below.get(at)).any(|under| self.touch(under, &top)) {
            top.element.paint = Paint::Over;
            return below.extend((paint == Paint::Invert).then_some(top));
        }
        let is_native = match if paint == Paint::Invert { self.profile.invert } else { self.profile.erase } {
            Paints::Everything => true,
            Paints::Shapes => self.is_native_shape(&top.element),
            Paints::BarsAndCells => self.rects(&top.element).is_some(),
            Paints::Nothing | Paints::TextInCells => false,
        };
        if is_native {
            return below.push(top);
        }
        if self.profile.invert == Paints::Everything {
            self.diagnostics.note(
                Code::Composed,
                span,
                format!("{title} cannot erase, so this is painted and then inverted"),
            );
            let with = |paint| Painted { element: Element { paint, ..top.element.clone() }, ..top };
            return below.extend([Paint::Over, Paint::Invert].map(with));
        }
        if self.may_compare(below.len() as u64, span) {
            places.forget();
            let added = self.merge(top, below);
            below.extend(added.into_iter().map(|element| self.painted(element)));
        }
    }

    /// What to paint in place of `top`. Elements that it has to be merged with are taken out of `below`.
    fn merge(&mut self, top: Painted, below: &mut Vec<Painted>) -> Vec<Element> {
        let (title, span, paint) = (self.profile.title, top.element.span, top.element.paint);
        let touched: Vec<bool> = below.iter().map(|under| self.touch(under, &top)).collect();
        let verb = if paint == Paint::Invert { "invert" } else { "erase" };
        let why = format!("{title} cannot {verb} what is beneath a field");
        if matches!(self.profile.invert, Paints::Shapes | Paints::BarsAndCells)
            && self.slip_under(&top, &touched, below)
        {
            self.diagnostics.note(
                Code::Composed,
                span,
                format!("{why}, so it is painted first and its ground is inverted"),
            );
            return Vec::new();
        }
        if self.profile.invert == Paints::TextInCells
            && let Some(reversed) = self.reverse_in_cells(&top, &touched, below)
        {
            return reversed;
        }
        // Elements can be taken out of the order only while all that they meet are painted over.
        let moved: Vec<_> = below.iter().zip(&touched).filter(|(_, is)| **is).map(|(under, _)| under.bounds).collect();
        let is_met =
            |under: &Painted| moved.iter().chain([&top.bounds]).any(|rect| rect.overlap(under.bounds).is_some());
        let ordered = below.iter().any(|under| under.element.paint != Paint::Over && is_met(under));
        let mut flags = touched.into_iter();
        let group: Vec<_> =
            below.extract_if(.., |_| ordered || flags.next() == Some(true)).map(|under| under.element).collect();
        let rects: Option<Vec<_>> = group.iter().map(|element| self.rects(element)).collect();
        if let (Some(under), Some(over), false) = (rects, self.rects(&top.element), ordered) {
            self.diagnostics.note(Code::Composed, span, format!("{why}, so the overlap is cut out of plain bars"));
            let under = under.concat();
            let added = if paint == Paint::Invert { subtract(over.clone(), &under) } else { Vec::new() };
            return subtract(under, &over).into_iter().chain(added).map(|rect| Element::bar(rect, span)).collect();
        }
        let (mut kept, mut drawn) = (Vec::new(), Vec::new());
        let window = Area::of(top.bounds, self.profile.dot).rect(self.profile.dot);
        for element in group {
            // Of a frame, only the piece under the field need be drawn.
            match self.rects(&element).filter(|walls| walls.len() > 1 && !ordered) {
                Some(walls) => {
                    let bar = |rect| Element::bar(rect, element.span);
                    drawn.extend(walls.iter().filter_map(|wall| wall.overlap(window)).map(bar));
                    kept.extend(subtract(walls, &[window]).into_iter().map(bar));
                }
                None => drawn.push(element),
            }
        }
        drawn.push(top.element);
        kept.extend(self.rasterize_together(&drawn, &why));
        kept
    }

    /// A pattern is not inverted by any printer, and a figure that is sent as an image is no shape.
    fn is_native_shape(&self, element: &Element) -> bool {
        match &element.kind {
            Kind::Shape(Shape::Figure(figure)) => {
                let is_plain = element.paint == Paint::Erase || [Tile::BLANK, Tile::SOLID].contains(&figure.fill);
                is_plain && (self.profile.figures)(&figure.upright(element.mirrored, element.turn), self.profile.dot)
            }
            kind => matches!(kind, Kind::Shape(Shape::Box { .. })),
        }
    }

    /// Inverting is the same in any order, and a bar on blank paper is as good as inverted. So where `top` touches
    /// only such bars, it is put ahead of them. Returns whether it was.
    fn slip_under(&self, top: &Painted, touched: &[bool], below: &mut Vec<Painted>) -> bool {
        let places: Vec<usize> = (0..).zip(touched).filter(|(_, is)| **is).map(|(at, _)| at).collect();
        let inverts = |&at: &usize| {
            let Some((bar, rects)) = below.get(at).and_then(|bar| Some((bar, self.rects(&bar.element)?))) else {
                return false;
            };
            let meets = |other: &Painted| {
                other.bounds.overlap(bar.bounds).is_some()
                    && self
                        .rects(&other.element)
                        .unwrap_or_else(|| vec![other.bounds])
                        .iter()
                        .any(|other| rects.iter().any(|rect| rect.overlap(*other).is_some()))
            };
            let is_cells = below.get(at + 1).is_some_and(|next| {
                self.profile.invert.has_cells()
                    && next.element.paint != Paint::Over
                    && self.rects(&next.element).is_none()
            });
            bar.element.paint == Paint::Invert
                || (bar.element.paint == Paint::Over && !is_cells && !below.iter().take(at).any(meets))
        };
        // Erasing is inverting only where all beneath is black.
        let covers = |&at: &usize| {
            let (bar, cells) = (
                below.get(at).filter(|bar| bar.element.paint == Paint::Over),
                self.field(&top.element).map(|field| field.bounds()),
            );
            bar.and_then(|bar| self.rects(&bar.element))
                .zip(cells)
                .is_some_and(|(rects, cells)| rects.iter().any(|rect| rect.overlap(cells) == Some(cells)))
        };
        let is_alike = top.element.paint == Paint::Invert || (places.len() == 1 && places.iter().all(covers));
        let Some(&first) = places.first().filter(|_| is_alike && places.iter().all(inverts)) else { return false };
        below.iter_mut().zip(touched).filter(|(_, is)| **is).for_each(|(bar, _)| bar.element.paint = Paint::Invert);
        below.insert(
            first,
            Painted { element: Element { paint: Paint::Over, ..top.element.clone() }, bounds: top.bounds },
        );
        true
    }

    /// Where on the label a shape's rectangles are, if it is made of them.
    pub fn rects(&self, element: &Element) -> Option<Vec<Rect>> {
        let Kind::Shape(shape) = &element.kind else { return None };
        let field = self.field(element)?;
        let corner = field.position(Anchor::default());
        Some(shape.rects()?.into_iter().map(|rect| rect.placed(element.turn, corner)).collect())
    }

    /// Whether the two share a dot on this label, or may on a later one of the run.
    fn touch(&mut self, under: &Painted, top: &Painted) -> bool {
        let Some(shared) = under.bounds.overlap(top.bounds) else { return false };
        if !self.may_compare(MEASURING, top.element.span) {
            return false;
        }
        let pair = [&under.element, &top.element];
        // Most fields that are within a frame are nowhere near its walls.
        let is_hollow_there = |element: &&Element| {
            let Kind::Shape(Shape::Box { size, walls }) = element.kind else { return false };
            let inside = Rect::new(
                Point::new(walls.width, walls.height),
                Size::new(size.width - walls.width * 2, size.height - walls.height * 2),
            );
            !inside.is_empty() && self.field(element).is_some_and(|field| field.place(inside).holds(shared))
        };
        if pair.iter().any(is_hollow_there) {
            return false;
        }
        let [Some(a), Some(b)] = pair.map(|element| self.field(element)) else { return false };
        let [a_rects, b_rects] =
            [&a, &b].map(|field| self.rects(field.element).unwrap_or_else(|| vec![field.bounds()]));
        let cells_meet = a_rects.iter().any(|a| b_rects.iter().any(|b| a.overlap(*b).is_some()));
        let changes = |element: &Element| {
            element.content().is_some_and(|content| content.iter().any(|part| part.changes_by_itself()))
        };
        if pair.iter().any(|element| changes(element)) || pair.iter().all(|element| self.rects(element).is_some()) {
            return cells_meet;
        }
        // The host may send other data. A printed label allows for that only where it costs nothing.
        let awaits_data = self.usage == Usage::Stored || self.profile.invert == Paints::Everything;
        if cells_meet && awaits_data && pair.iter().any(|element| element.is_live()) {
            return true;
        }
        // Glyphs leave their cells only with accents, slants and tails.
        let stays_in_cells = |field: &Field<'_>| match &field.element.kind {
            Kind::Text(line) => {
                !line.font.face.italic
                    && field.text.bytes().all(|byte| byte.is_ascii_alphanumeric() || b" .,-:/+=#%".contains(&byte))
                    && line.font.descent * 4 >= line.font.cap
            }
            kind => !matches!(kind, Kind::Block(_)),
        };
        if !cells_meet && stays_in_cells(&a) && stays_in_cells(&b) {
            return false;
        }
        let dot = self.label.dot;
        let Some(area) = shared.overlap(self.printable()).map(|shared| Area::of(shared, dot)) else { return false };
        self.may_compare(DRAWING + area.dots() / DOTS_IN_A_COMPARISON, top.element.span);
        match (self.caches.renderer.ink(&a, area, dot), self.caches.renderer.ink(&b, area, dot)) {
            (Ok(a), Ok(b)) => a.intersects(&b, 0, 0),
            _ => cells_meet,
        }
    }
}

pub fn subtract(rects: Vec<Rect>, holes: &[Rect]) -> Vec<Rect> {
    holes.iter().fold(rects, |rects, &hole| rects.into_iter().flat_map(|rect| rect.without(hole)).collect())
}
