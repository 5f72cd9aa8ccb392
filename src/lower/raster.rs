//! The last rung before refusal: elements drawn at the target's resolution and sent as an image.

use std::sync::Arc;

use super::fit::Fit;
use crate::bitmap::Bitmap;
use crate::diagnostic::Code;
use crate::evaluate::Field;
use crate::model::{Element, Image, Kind, Paint, Picture, Point, Shape, Size};
use crate::render::{self, Area};
use crate::source::Span;

/// A picture of the printer's own dots, with its top left at `at`.
pub fn plain_image(bitmap: Bitmap, at: Point, dot: Size, span: Span) -> Element {
    let picture = Arc::new(Picture { bitmap: Some(bitmap), ..Picture::default() });
    Element::new(at, Kind::Image(Image { picture, dot }), span)
}

pub fn noun(element: &Element) -> String {
    match &element.kind {
        Kind::Text(_) | Kind::Block(_) => "this text".to_owned(),
        Kind::Barcode(barcode) => format!("this {}", barcode.code.symbology.title()),
        Kind::Shape(_) => "this shape".to_owned(),
        Kind::Image(_) => "this image".to_owned(),
    }
}

impl Fit<'_> {
    /// `element` as an image in the same paint mode, or nothing if it leaves no mark. `why` reads before ", so".
    pub fn rasterize(&mut self, element: &Element, why: &str) -> Option<Element> {
        let alone = Element { paint: Paint::Over, ..element.clone() };
        let image = self.rasterize_together(&[alone], why)?;
        Some(Element { paint: element.paint, ..image })
    }

    /// One image of what these elements paint, in order, on a blank label.
    pub fn rasterize_together(&mut self, elements: &[Element], why: &str) -> Option<Element> {
        for element in elements {
            match &element.kind {
                Kind::Image(image) if image.picture.bitmap.is_none() => {
                    let message = format!("{why}, and this logo cannot be drawn because the job does not download it");
                    self.diagnostics.error(Code::NoCounterpart, element.span, message);
                }
                Kind::Shape(Shape::Undrawn(code)) => {
                    let message =
                        format!("{why}, and its pattern is not published, so this {} cannot be drawn", code.title);
                    self.diagnostics.error(Code::NoCounterpart, element.span, message);
                }
                Kind::Image(_) => {
                    self.diagnostics.note(Code::Composed, element.span, format!("{why}, so this image is drawn afresh"))
                }
                _ => {
                    let message = format!("{why}, so {} is sent as an image", noun(element));
                    self.diagnostics.warning(Code::Rasterized, element.span, message);
                    self.bake(element, why);
                }
            }
        }
        self.draw(elements)
    }

    fn draw(&mut self, elements: &[Element]) -> Option<Element> {
        let span = elements.last()?.span;
        let fields: Vec<Field<'_>> = elements.iter().filter_map(|element| self.field(element)).collect();
        let reach = fields.iter().map(|field| field.place(render::reach(field))).reduce(|all, one| all.union(one))?;
        let dot = self.profile.dot;
        let area = Area::of(reach.overlap(self.printable())?, dot);
        self.may_draw(area.dots(), span).then_some(())?;
        match self.caches.renderer.area(fields, area, dot) {
            Ok(drawn) => {
                let (left, top, bitmap) = drawn.trimmed()?;
                let at = area.rect(dot).corner() + Point::new(dot.width * left, dot.height * top);
                Some(plain_image(bitmap, at, dot, span))
            }
            Err(error) => {
                self.diagnostics.error(Code::Limit, span, error.to_string());
                None
            }
        }
    }

    /// Whether nothing of `field` is on the label and the target cannot even name its place. That is reported.
    pub fn drops_off_label(&mut self, field: &Field<'_>) -> bool {
        let outside = field.bounds().overlap(self.printable()).is_none();
        if outside {
            let message =
                format!("{} is off the label, where {} cannot place it", noun(field.element), self.profile.title);
            self.diagnostics.warning(Code::Dropped, field.element.span, message);
        }
        outside
    }

    /// Draws the fields that a format has no room for. Fixed ones go first, so that live ones stay live.
    pub fn fit_counts(&mut self, mut elements: Vec<Element>) -> Vec<Element> {
        for limit in self.count_limits() {
            let drawn = self.draw_surplus(&mut elements, limit);
            elements.extend(drawn);
        }
        elements
    }

    /// Text and shapes that were drawn one by one may have made too many images.
    pub fn merge_images(&mut self, fitted: &mut Vec<Element>) {
        let [.., images] = self.count_limits();
        if let Some(merged) = self.draw_surplus(fitted, images) {
            self.fit_image(merged, fitted);
        }
    }

    /// Takes out the elements that pass a limit, and returns one picture of them.
    fn draw_surplus(&mut self, elements: &mut Vec<Element>, (what, most, is_kind): CountLimit) -> Option<Element> {
        let count = elements.iter().filter(|element| is_kind(&element.kind)).count();
        // One picture can stand for many fields only where their order does not matter.
        if count <= most || elements.iter().any(|element| element.paint != Paint::Over) {
            return None;
        }
        let mut candidates: Vec<_> =
            elements.iter().enumerate().filter(|(_, element)| is_kind(&element.kind)).collect();
        candidates.sort_by_key(|(_, element)| !element.is_live());
        // Half of the images are merged, to leave room for those that later stages add.
        let stay = if what == "images" { most / 2 } else { most };
        let mut surplus: Vec<usize> = candidates.into_iter().skip(stay).map(|(index, _)| index).collect();
        surplus.sort_unstable();
        let mut index = 0..;
        let drawn: Vec<_> =
            elements.extract_if(.., |_| index.next().is_some_and(|at| surplus.binary_search(&at).is_ok())).collect();
        let why = format!("{} holds {most} {what} on a label", self.profile.title);
        self.rasterize_together(&drawn, &why)
    }

    pub fn check_counts(&mut self, elements: &[Element]) {
        for (what, most, is_kind) in self.count_limits() {
            if let Some(extra) = elements.iter().filter(|element| is_kind(&element.kind)).nth(most) {
                let message = format!("{} holds {most} {what} on a label, and this one needs more", self.profile.title);
                self.diagnostics.error(Code::NoCounterpart, extra.span, message);
            }
        }
    }

    fn count_limits(&self) -> [CountLimit; 3] {
        [
            ("texts", self.profile.text.most, |kind| matches!(kind, Kind::Text(_))),
            ("bar codes", self.profile.barcodes.most, |kind| matches!(kind, Kind::Barcode(_))),
            ("images", self.profile.images.most, |kind| matches!(kind, Kind::Image(_))),
        ]
    }
}

/// What is counted, the most of it on a label, and the test for it.
type CountLimit = (&'static str, usize, fn(&Kind) -> bool);
