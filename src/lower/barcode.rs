//! Fits bar codes. A symbol is always encoded afresh in whole target dots, never resampled.

use std::ops::RangeInclusive;

use super::fit::{Fit, Usage};
use super::raster::noun;
use super::respell::{self, RULES, Spelling};
use super::{BarGrid, NativeCode, Wide};
use crate::diagnostic::Code;
use crate::evaluate::{self, Field};
use crate::model::{
    Align, Anchor, Barcode, Caption, Edge, Element, Kind, Length, Padding, Part, Point, Rect, Size, Text, Turn, Wording,
};
use crate::symbology::{self, Pattern, Symbology};

/// A symbol that is further off its width than this is reported.
pub const TOLERANCE: f64 = 0.10;
const HEIGHT_TOLERANCE: f64 = 0.34;
const ANY_DOTS: RangeInclusive<u32> = 1..=u32::MAX;

impl Fit<'_> {
    pub fn fit_barcodes(&mut self, elements: Vec<Element>) -> Vec<Element> {
        let mut fitted = Vec::with_capacity(elements.len());
        for element in &elements {
            match &element.kind {
                Kind::Barcode(barcode) => self.fit_barcode(element, barcode, &elements, &mut fitted),
                _ => fitted.push(element.clone()),
            }
        }
        fitted
    }

    fn fit_barcode(&mut self, element: &Element, barcode: &Barcode, all: &[Element], out: &mut Vec<Element>) {
        // Invalid data prints nothing, as was reported on reading; but in a template it is only a placeholder.
        let is_template = element.is_live() && !matches!(self.usage, Usage::Printed(_));
        let valid = self.field(element);
        let is_placeholder = valid.is_none();
        let sample = || Field::new(element, "0".repeat(barcode.code.symbology.payload_digits().unwrap_or(5))).ok();
        let Some(field) = valid.or_else(|| sample().filter(|_| is_template)) else { return };
        let title = self.profile.title;
        let why = match self.native_spelling(&field, barcode) {
            Ok((native, _)) if native.trails => match self.trail(&field, barcode, out) {
                Some(placed) => return out.extend(placed),
                None => format!("{title} has add-ons only after an EAN or UPC of its own"),
            },
            Ok((native, spelling)) if self.needs_its_grid(&field, &native, &spelling, all) => {
                format!("{title} lacks this grid, and a finer one may not survive what is printed over it")
            }
            Ok((native, _)) if !is_placeholder && self.fits_only_if_drawn(&field, barcode, &native, all) => {
                format!("there is no room for the narrowest bars of {title}")
            }
            Ok((native, spelling)) if !is_placeholder || spelling.content.is_some() => {
                if self.place_native(&field, barcode, native, spelling, all, out).is_some()
                    || self.drops_off_label(&field)
                {
                    return;
                }
                match field.body_bounds().overlap(self.printable()) == Some(field.body_bounds()) {
                    true => format!("{title} needs more room between a bar code and the label's edge"),
                    false => format!("{title} cannot start a bar code off the label"),
                }
            }
            Ok(_) => format!("{title} cannot work out this bar code from a variable"),
            Err(why) => why,
        };
        if is_placeholder {
            let message = format!("{why}, and the template has no valid data from which to draw it");
            return self.diagnostics.error(Code::NoCounterpart, element.span, message);
        }
        let resized = self.in_whole_dots(&field, &self.drawn(barcode), &field, all);
        self.report_growth(&field, &field.with(&resized), all);
        out.extend(self.rasterize(&resized, &why));
    }

    /// The sizes in which a symbol can be drawn. Dots that are finer across than down overlap, since a pin is round.
    fn drawn(&self, barcode: &Barcode) -> NativeCode {
        let (symbology, dot) = (barcode.code.symbology, self.profile.dot);
        let free = NativeCode::new(symbology, ANY_DOTS, Wide::Dots(u32::MAX));
        let grid = BarGrid {
            dot: Size::square(dot.height),
            height_step: dot.height,
            heights: ANY_DOTS,
            lead: Size::default(),
        };
        let grid = (dot.height > dot.width && dot.height.is_multiple_of(dot.width)).then_some(grid);
        NativeCode { row_heights: Some(ANY_DOTS), grid, ..free }
    }

    /// Whether the target would make a larger grid of a symbol that other fields overlap.
    fn needs_its_grid(&self, field: &Field<'_>, native: &NativeCode, spelling: &Spelling, all: &[Element]) -> bool {
        let columns = |code| match symbology::encode(&code, &spelling.text).ok()?.pattern {
            Pattern::Matrix(grid) => Some(grid.width),
            _ => None,
        };
        let overlaps = |other: &Element| {
            let rects = self.rects(other).or_else(|| Some(self.field(other)?.inked_bounds())).unwrap_or_default();
            !std::ptr::eq(other, field.element) && rects.iter().any(|rect| rect.overlap(field.body_bounds()).is_some())
        };
        let sized = (native.sized)(&spelling.code, &spelling.text).filter(|&sized| sized != spelling.code);
        sized.is_some_and(|sized| columns(sized) > columns(spelling.code) && all.iter().any(overlaps))
    }

    /// A printer's own bars may be coarser than its graphics.
    fn fits_only_if_drawn(&self, field: &Field<'_>, barcode: &Barcode, native: &NativeCode, all: &[Element]) -> bool {
        let crowds =
            |code: &NativeCode| self.intrudes(&field.with(&self.in_whole_dots(field, code, field, all)), field, all);
        native.grid.is_some() && crowds(native) && !crowds(&self.drawn(barcode))
    }

    /// The first spelling of the symbol that the target prints by itself, or why there is none.
    fn native_spelling(&self, field: &Field<'_>, barcode: &Barcode) -> Result<(NativeCode, Spelling), String> {
        let (title, support) = (self.profile.title, &self.profile.barcodes);
        let symbology = barcode.code.symbology;
        // Printers differ on which digits the optional check of a Code 128 covers, so it is always worked out here.
        let found = RULES
            .iter()
            .filter_map(|rule| rule(&barcode.code, &field.text, &barcode.content))
            .filter(|spelling| !(spelling.code.symbology == Symbology::Code128 && spelling.code.check))
            .find_map(|spelling| {
                let mut natives =
                    support.symbologies.iter().filter(|native| native.symbology == spelling.code.symbology);
                Some((natives.find(|native| (native.carries)(&spelling.code, &spelling.text))?.clone(), spelling))
            });
        match found {
            None if support.symbologies.iter().any(|native| native.symbology == symbology) => {
                Err(format!("{title} cannot spell this data in {}", symbology.title()))
            }
            None => Err(format!("{title} has no {}", symbology.title())),
            Some((native, _)) if field.element.mirrored && !native.mirrors => {
                Err(format!("{title} cannot mirror a bar code"))
            }
            Some((native, _))
                if !support.turns.contains(&field.element.turn)
                    || (!native.turns && !symbology.is_matrix() && field.element.turn != Turn::None) =>
            {
                Err(format!("{title} cannot turn a bar code this way"))
            }
            _ if !symbology.is_matrix() && barcode.height > support.tallest => {
                Err(format!("{title} has no bars this tall"))
            }
            Some(found) => Ok(found),
        }
    }

    /// `None`, with nothing reported, if the target cannot address the symbol's place.
    fn place_native(
        &mut self,
        field: &Field<'_>,
        barcode: &Barcode,
        native: NativeCode,
        spelling: Spelling,
        all: &[Element],
        out: &mut Vec<Element>,
    ) -> Option<()> {
        let (source, title) = (field.element, self.profile.title);
        let live = spelling.content.filter(|content| (native.stays_live)(&spelling.code, content));
        let fixed = live.is_none();
        let mut text = spelling.text;
        let mut content = live.unwrap_or_else(|| vec![Part::Literal(text.clone())]);
        let marked = self.mark_subsets(spelling.code.symbology, &mut content, &mut text);
        let bearers = barcode.bearers && (native.bearers)(&spelling.code, &text);
        let guards = self.profile.dot.height * native.guard_dots;
        let code = (native.sized)(&spelling.code, &text).unwrap_or(spelling.code);
        let respelt = Barcode { code, content, bearers, guards, ..barcode.clone() };
        let mut respelt = Element { kind: Kind::Barcode(respelt), ..field.anchored(steady_anchor(source, barcode)) };
        // A larger grid takes smaller cells, to stay in its room.
        if code != spelling.code {
            let shrink = field.body.width.ratio(Field::new(&respelt, text.clone()).ok()?.body.width);
            if let Kind::Barcode(Barcode { module, height, .. }) = &mut respelt.kind {
                (*module, *height) = (module.scaled(shrink), height.scaled(shrink));
            }
        }
        let respelt_field = Field::new(&respelt, text).ok()?;
        let resized = self.in_whole_dots(&respelt_field, &native, field, all);
        let stands_up = !native.turns && resized.turn != Turn::None;
        let resized = match stands_up {
            true => Element {
                at: respelt_field.with(&resized).body_bounds().corner(),
                anchor: Anchor::default(),
                turn: Turn::None,
                ..resized
            },
            false => resized,
        };
        let resized_field = respelt_field.with(&resized);
        if let Some(grid) = &native.grid {
            let at = grid.origin(resized_field.body_bounds(), resized.turn);
            self.reaches(&mut Element { at, ..resized.clone() }, Length::ZERO).then_some(())?;
        }
        let (mut placed, own_caption) = self.place_with_caption(&resized_field, &native)?;
        if stands_up {
            let message =
                format!("{title} cannot turn {}, so it is upright in the same place; it scans the same", noun(source));
            self.diagnostics.warning(Code::Approximated, source.span, message);
        }
        if let Some(change) = spelling.change {
            self.diagnostics.note(Code::Composed, source.span, format!("{} is sent {change}", noun(source)));
        }
        let caption = if own_caption { Vec::new() } else { caption_as_text(&resized_field) };
        let caption_is_fixed = caption.iter().any(|caption| !caption.is_live());
        let drifts = self.would_drift(source, barcode);
        if fixed || caption_is_fixed || drifts {
            let what = if drifts {
                "would grow this symbol from another edge"
            } else {
                "cannot work out this bar code by itself"
            };
            self.bake(source, &format!("{title} {what}"));
            placed
                .content_mut()
                .into_iter()
                .for_each(|content| *content = vec![Part::Literal(resized_field.text.clone())]);
        } else if let Some(before) = marked {
            let ahead =
                Element { kind: Kind::Barcode(Barcode { content: before, ..barcode.clone() }), ..source.clone() };
            self.bake(&ahead, &format!("{title} counts a field as a whole"));
        }
        self.report_growth(field, &resized_field, all);
        out.push(placed);
        if !caption.is_empty() {
            self.diagnostics.note(Code::Composed, source.span, "this bar code's caption is sent as text of its own");
        }
        out.extend(caption);
        if barcode.bearers && !bearers {
            self.diagnostics.note(Code::Composed, source.span, "this bar code's bearer bars are sent as lines");
            out.extend(
                barcode.bearer_bars(resized_field.body).map(|bar| Element::bar(resized_field.place(bar), source.span)),
            );
        }
        Some(())
    }

    /// Whether a counter may change the height of a grid that the target holds by another edge than the source does.
    /// Only digits take the same room whatever their values.
    fn would_drift(&self, element: &Element, barcode: &Barcode) -> bool {
        let varies = |part: &Part| {
            let Part::Counter(index) = part else { return false };
            self.label.counters.get(*index).is_some_and(|counter| {
                let is_filled = matches!(counter.padding, Padding::To { width: 2.., fill } if fill != '0');
                is_filled || counter.wheels.iter().any(|wheel| wheel.counts('A'))
            })
        };
        barcode.code.symbology.is_matrix()
            && (element.anchor.edge == Edge::Top) != (self.profile.barcodes.edge == Edge::Top)
            && barcode.content.iter().any(varies)
    }

    /// For a printer that picks no subsets, fixes those of Code 128 data that ends in a counter.
    /// Returns the parts ahead of the counter, which are now one literal.
    fn mark_subsets(&self, symbology: Symbology, content: &mut Vec<Part>, text: &mut String) -> Option<Vec<Part>> {
        if symbology != Symbology::Code128 || self.profile.barcodes.picks_subsets {
            return None;
        }
        let (Part::Counter(index), before) = content.split_last()? else { return None };
        if before.iter().any(Part::changes_by_itself) {
            return None;
        }
        let counter = self.label.counters.get(*index)?;
        let ahead = respell::subsets_for_counter(&evaluate::text(&self.label, before, self.clock()), counter);
        *text = format!("{ahead}{}", counter.text());
        let before = before.to_vec();
        *content = vec![Part::Literal(ahead), Part::Counter(*index)];
        Some(before)
    }

    /// The symbol at the target's anchor, and whether its caption, if it has one, is the printer's own.
    fn place_with_caption(&self, field: &Field<'_>, native: &NativeCode) -> Option<(Element, bool)> {
        let Kind::Barcode(barcode) = &field.element.kind else { return None };
        let own = barcode.caption.as_ref().and_then(|source| {
            native
                .caption
                .map(|caption| caption(barcode.module, self.profile.dot))
                .map(|own| if native.caption_moves { Caption { above: source.above, ..own } } else { own })
                .filter(|own| own.above == source.above && (field.element.is_live() || is_like(own, source)))
                .map(|own| match source.wording {
                    Wording::Own(_) => Caption { wording: source.wording.clone(), ..own },
                    _ => own,
                })
        });
        let bars = field.anchored(Anchor::default());
        let holds = field.element.is_live() && (native.holds)(field.element.anchor, field.element.turn);
        let held = holds.then_some(field.element.anchor).filter(|_| self.reaches(&mut bars.clone(), Length::ZERO));
        own.map(Some).into_iter().chain([None]).find_map(|caption| {
            let is_own = caption.is_some() || barcode.caption.is_none();
            let captioned = Element { kind: Kind::Barcode(Barcode { caption, ..barcode.clone() }), ..bars.clone() };
            let mut placed = field.with(&captioned).anchored(held.unwrap_or(Anchor::left(self.profile.barcodes.edge)));
            self.reaches(&mut placed, Length::ZERO).then_some((placed, is_own))
        })
    }

    /// The symbol with the nearest module, or a narrower one if that would run into what `source` kept clear of.
    fn in_whole_dots(&self, field: &Field<'_>, native: &NativeCode, source: &Field<'_>, all: &[Element]) -> Element {
        let Kind::Barcode(barcode) = &field.element.kind else { return field.element.clone() };
        // It has one size, and its hexagons follow no grid of dots.
        if barcode.code.symbology == Symbology::MaxiCode {
            return field.element.clone();
        }
        let dot = native.grid.as_ref().map_or(self.profile.dot, |grid| grid.dot).turned(field.element.turn);
        let steady = field.anchored(steady_anchor(field.element, barcode));
        let with_module = |dots: u32| {
            let module = dot.width * dots;
            let same_shape = module.scaled(barcode.height.ratio(barcode.module));
            let height = match &native.row_heights {
                _ if !barcode.code.symbology.is_matrix() => {
                    native.grid.as_ref().map_or(barcode.height, |grid| grid.height(barcode.height))
                }
                Some(range) => dot.height * nearest_dots(same_shape, dot.height, range),
                None => module,
            };
            let wide = dot.width * wide_dots(dots, barcode.wide.ratio(barcode.module), native.wide);
            Element { kind: Kind::Barcode(Barcode { module, wide, height, ..barcode.clone() }), ..steady.clone() }
        };
        let (least, step) = (*native.modules.start(), native.module_step.max(1));
        let steps = 0..=native.modules.end().saturating_sub(least) / step;
        let spare = (barcode.module - dot.width * least).max(Length::ZERO);
        let mut dots = least + step * nearest_dots(spare, dot.width * step, &steps);
        loop {
            let element = with_module(dots);
            if dots <= least || !self.intrudes(&field.with(&element), source, all) {
                return element;
            }
            dots -= step;
        }
    }

    fn intrudes(&self, grown: &Field<'_>, source: &Field<'_>, all: &[Element]) -> bool {
        if grown.body.width <= source.body.width {
            return false;
        }
        let on_label = |field: &Field<'_>| field.body_bounds().overlap(self.printable()) == Some(field.body_bounds());
        let others = all.iter().filter(|other| !std::ptr::eq(*other, source.element));
        let mut obstacles = others.flat_map(|other| {
            self.rects(other).unwrap_or_else(|| self.field(other).map(|field| field.bounds()).into_iter().collect())
        });
        // A symbol whose quiet zone was already short must still keep its bars clear.
        let zones = [(with_quiet_zone(grown), with_quiet_zone(source)), (grown.body_bounds(), source.body_bounds())];
        let newly_hits =
            |rect: Rect| zones.iter().any(|(now, was)| now.overlap(rect).is_some() && was.overlap(rect).is_none());
        (on_label(source) && !on_label(grown)) || obstacles.any(newly_hits)
    }

    fn report_growth(&mut self, source: &Field<'_>, fitted: &Field<'_>, all: &[Element]) {
        let (what, title, span) = (noun(source.element), self.profile.title, source.element.span);
        let ratio = fitted.body.width.ratio(source.body.width);
        let taller = fitted.body.height.ratio(source.body.height);
        if (ratio - 1.0).abs() > TOLERANCE {
            let outcome = match self.intrudes(fitted, source, all) {
                true => "it now crowds a neighbour or the label's edge, and may not scan",
                false => "it scans the same",
            };
            let message =
                format!("in whole {title} dots {what} has {} % of its width; {outcome}", (ratio * 100.0).round());
            self.diagnostics.warning(Code::Approximated, span, message);
        } else if (taller - 1.0).abs() > HEIGHT_TOLERANCE {
            let message = format!("in {title} {what} has {} % of its height", (taller * 100.0).round());
            self.diagnostics.warning(Code::Approximated, span, message);
        }
    }
}

/// Whether a printer's own caption can stand for the source's. That of a live symbol has to.
fn is_like(own: &Caption, source: &Caption) -> bool {
    !matches!(source.wording, Wording::Own(_))
        && own.gap < source.gap + Length::MM * 3 / 2
        && (0.6..=1.6).contains(&own.font.cap.ratio(source.font.cap))
}

/// The point that stays put when a symbol changes size: the source's own anchor, but on the bars, not the caption.
fn steady_anchor(element: &Element, barcode: &Barcode) -> Anchor {
    if barcode.code.symbology.is_matrix() { element.anchor } else { Anchor { edge: Edge::Top, ..element.anchor } }
}

/// Halves go down, so that a symbol shrinks rather than grows.
fn nearest_dots(length: Length, dot: Length, range: &RangeInclusive<u32>) -> u32 {
    let dots = u32::try_from(-(-length).in_units(dot)).unwrap_or(u32::MAX);
    dots.min(*range.end()).max(*range.start())
}

pub fn wide_dots(narrow: u32, ratio: f64, wide: Wide) -> u32 {
    let ideal = f64::from(narrow) * ratio;
    match wide {
        Wide::Dots(most) => {
            // Rounding must not take a ratio out of the 2 to 3 that scanners expect.
            let (least, largest) = (f64::from(narrow) * ratio.min(2.0), f64::from(narrow) * ratio.max(3.0));
            ((ideal - 0.5).ceil().min(largest.floor()).max(least.ceil()) as u32).min(most)
        }
        Wide::Magnified(most) => {
            let factors = (1..=narrow).filter(|&times| narrow.is_multiple_of(times));
            let widths = factors.map(|times| (times, wide_dots(narrow / times, ratio, Wide::Dots(most))));
            let widths = widths.map(|(times, wide)| times * wide);
            widths.min_by_key(|&dots| ((f64::from(dots) - ideal).abs() * 100.0) as u64).unwrap_or(narrow)
        }
        Wide::Tenths(ratios) => {
            let widths = ratios.iter().map(|tenths| narrow.saturating_mul(*tenths) / 10);
            widths.min_by_key(|&dots| ((f64::from(dots) - ideal).abs() * 100.0) as u64).unwrap_or(narrow)
        }
    }
}

fn with_quiet_zone(field: &Field<'_>) -> Rect {
    let Kind::Barcode(barcode) = &field.element.kind else { return field.bounds() };
    let quiet = barcode.module * barcode.code.symbology.quiet_modules();
    let above = if barcode.code.symbology.is_matrix() { quiet } else { Length::ZERO };
    field.place(Rect { left: -quiet, top: -above, right: field.body.width + quiet, bottom: field.body.height + above })
}

/// It stays live only if it is the data itself, with no check digit added.
pub fn caption_as_text(field: &Field<'_>) -> Vec<Element> {
    let Kind::Barcode(Barcode { caption: Some(caption), content, .. }) = &field.element.kind else { return Vec::new() };
    let pieces = field.caption().into_iter().map(|(cells, shown)| {
        let content = if shown == field.text { content.clone() } else { vec![Part::Literal(shown)] };
        let middle = Point::new((cells.left + cells.right) / 2, cells.top);
        Element {
            at: field.place(Rect::between(middle, middle)).corner(),
            anchor: Anchor { along: Align::Middle, edge: Edge::Top },
            kind: Kind::Text(Text { font: caption.font.clone(), content }),
            ..field.element.clone()
        }
    });
    pieces.collect()
}
