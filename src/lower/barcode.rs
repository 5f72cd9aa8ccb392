//! Fits bar codes. A symbol is always encoded afresh in whole target dots, never resampled.

use super::NativeCode;
use super::barcode_size::steady_anchor;
use super::caption::caption_as_text;
use super::crowd::Crowd;
use super::fit::{Fit, Usage};
use super::raster::noun;
use super::respell::{self, RULES, Spelling};
use crate::diagnostic::Code;
use crate::evaluate::{self, Field};
use crate::model::{Anchor, Barcode, Edge, Element, Kind, Length, Padding, Part, Turn};
use crate::symbology::{self, Pattern, Symbology};

/// Each text is compared with so many 2D codes at most.
const MOST_GRIDS: usize = 64;

impl Fit<'_> {
    pub fn fit_barcodes(&mut self, mut elements: Vec<Element>) -> Vec<Element> {
        let (mut pieces, mut counts, all) = (Vec::new(), Vec::new(), Crowd::new(&elements));
        for element in &elements {
            if let Kind::Barcode(barcode) = &element.kind {
                let before = pieces.len();
                if !self.effort.is_spent {
                    self.fit_barcode(element, barcode, &all, &mut pieces);
                }
                counts.push(pieces.len() - before);
            }
        }
        let is_barcode = |element: &Element| matches!(element.kind, Kind::Barcode(_));
        if counts.iter().all(|&count| count == 1) {
            elements.iter_mut().filter(|element| is_barcode(element)).zip(pieces).for_each(|(old, new)| *old = new);
            return elements;
        }
        let mut fitted = Vec::with_capacity(elements.len() + pieces.len());
        let (mut pieces, mut counts) = (pieces.into_iter(), counts.into_iter());
        for element in elements {
            match is_barcode(&element) {
                true => fitted.extend(pieces.by_ref().take(counts.next().unwrap_or(0))),
                false => fitted.push(element),
            }
        }
        fitted
    }

    fn fit_barcode(&mut self, element: &Element, barcode: &Barcode, all: &Crowd<'_>, out: &mut Vec<Element>) {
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
            Ok((native, spelling))
                if !element.is_live() && self.outgrows_its_room(&field, barcode, &native, &spelling, all) =>
            {
                format!("{title} lacks this grid, and there is no room for its next")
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

    /// Whether the target would make a larger grid of a symbol that other fields overlap.
    fn needs_its_grid(&self, field: &Field<'_>, native: &NativeCode, spelling: &Spelling, all: &Crowd<'_>) -> bool {
        let columns = |code| match &symbology::shared(&code, &spelling.text).ok()?.pattern {
            Pattern::Matrix(grid) => Some(grid.width),
            _ => None,
        };
        let is_overlapped = || {
            let body = field.body_bounds();
            let meets = |other: Field<'_>| other.inked_bounds().iter().any(|rect| rect.overlap(body).is_some());
            self.obstacles(all, body, field.element).any(|(_, other)| self.field(other).is_some_and(meets))
        };
        let sized = (native.sized)(&spelling.code, &spelling.text).filter(|&sized| sized != spelling.code);
        sized.is_some_and(|sized| columns(sized) > columns(spelling.code) && is_overlapped())
    }

    /// Whether the target's larger grid runs into something even in its smallest cells.
    fn outgrows_its_room(
        &self,
        field: &Field<'_>,
        barcode: &Barcode,
        native: &NativeCode,
        spelling: &Spelling,
        all: &Crowd<'_>,
    ) -> bool {
        let Some(code) = (native.sized)(&spelling.code, &spelling.text).filter(|&code| code != spelling.code) else {
            return false;
        };
        let larger = Element { kind: Kind::Barcode(Barcode { code, ..barcode.clone() }), ..field.element.clone() };
        Field::new(&larger, spelling.text.clone()).is_ok_and(|larger| {
            self.intrudes(&larger.with(&self.in_whole_dots(&larger, native, field, all)), field, all)
        })
    }

    /// A printer's own bars or cells may be coarser than its graphics.
    fn fits_only_if_drawn(&self, field: &Field<'_>, barcode: &Barcode, native: &NativeCode, all: &Crowd<'_>) -> bool {
        let crowds =
            |code: &NativeCode| self.intrudes(&field.with(&self.in_whole_dots(field, code, field, all)), field, all);
        let is_coarse = !field.element.is_live() && self.profile.dot.width * *native.modules.start() > barcode.module;
        (native.grid.is_some() || is_coarse) && crowds(native) && !crowds(&self.drawn(barcode))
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
        all: &Crowd<'_>,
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
        let respelt = Barcode { code, content, bearers, guards, caption: barcode.caption.clone(), ..*barcode };
        let anchor = steady_anchor(source, barcode);
        let mut respelt = Element { at: field.position(anchor), anchor, kind: Kind::Barcode(respelt), ..*source };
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
            self.address(at, Length::ZERO)?;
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
        if let Kind::Barcode(Barcode { code, module, .. }) = &placed.kind
            && code.symbology.is_matrix()
            && self.grids.len() < MOST_GRIDS
        {
            self.grids.push(resized_field.with(&placed).body_bounds().grown(-*module));
        }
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
}
