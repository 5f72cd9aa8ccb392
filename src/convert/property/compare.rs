//! Whether a label that was read back prints what the generated one does, cell by cell.

use rxing::DecodeHints;

use super::{CONVERTED_AT, PRINTED_AT, generate};
use crate::bitmap::Bitmap;
use crate::diagnostic::{Diagnostic, Severity};
use crate::evaluate::{self, Field};
use crate::model::{Anchor, Barcode, Edge, Element, Kind, Label, Length, Paint, Point, Rect, Size};
use crate::render::{Area, Renderer};
use crate::symbology::{Pattern, Symbology};

type Outcome = Result<(), String>;

pub struct Comparison<'a> {
    pub findings: &'a [Diagnostic],
    /// The target's addressing step.
    pub step: Length,
}

fn require(holds: bool, why: impl FnOnce() -> String) -> Outcome {
    if holds { Ok(()) } else { Err(why()) }
}

impl Comparison<'_> {
    pub fn labels(&self, wanted: &Label, printed: &Label) -> Outcome {
        let grown: Vec<Rect> = evaluate::fields(wanted, CONVERTED_AT).filter_map(|field| self.grown(&field)).collect();
        let is_crowded = |cell: Rect| grown.iter().any(|&rect| rect.overlap(cell).is_some_and(|part| part != rect));
        for cell in (0..generate::CELLS).map(generate::cell).filter(|&cell| !is_crowded(cell)) {
            let inside = |field: &Field<'_>| field.bounds().overlap(cell).is_some();
            let elements: Vec<_> =
                evaluate::fields(wanted, PRINTED_AT).filter(inside).map(|field| field.element).collect();
            let got: Vec<_> = evaluate::fields(printed, PRINTED_AT).filter(inside).collect();
            let drawn = Drawn::of(printed, cell);
            let Some(top) = elements.last() else {
                require(drawn.bitmap.is_blank(), || "an empty cell is printed on".into())?;
                continue;
            };
            let clock = if self.warns(top, "frozen-clock") { CONVERTED_AT } else { PRINTED_AT };
            let field = Field::of(wanted, top, clock).unwrap();
            match &top.kind {
                Kind::Text(_) | Kind::Block(_) => self.text(&field, &got, &drawn),
                Kind::Barcode(barcode) => self.barcode(&field, barcode.code.symbology, &got, &drawn),
                Kind::Shape(_) | Kind::Image(_) => self.ink(&Drawn::of(wanted, cell), &drawn),
            }?;
        }
        Ok(())
    }

    /// The bounds of a symbol that is reported to have grown, as on a dot-matrix printer. It may leave its cell.
    fn grown(&self, field: &Field<'_>) -> Option<Rect> {
        let Kind::Barcode(barcode) = &field.element.kind else { return None };
        let percents = self.findings.iter().filter(|found| found.span == field.element.span).filter_map(|found| {
            found.message().split_once(" % of its width;")?.0.rsplit(' ').next()?.parse::<u32>().ok()
        });
        let ratio = f64::from(percents.max().filter(|&percent| percent > 100)? + 1) / 100.0;
        let height = barcode.height.scaled(if barcode.code.symbology.is_matrix() { ratio } else { 1.0 });
        let (module, wide) = (barcode.module.scaled(ratio), barcode.wide.scaled(ratio));
        let kind = Kind::Barcode(Barcode { module, wide, height, ..barcode.clone() });
        Some(field.with(&Element { kind, ..field.element.clone() }).bounds())
    }

    fn warns(&self, element: &Element, code: &str) -> bool {
        let is_it = |found: &Diagnostic| found.span == element.span && found.code() == code;
        self.findings.iter().any(|found| is_it(found) && found.severity() == Severity::Warning)
    }

    fn is_near(&self, a: Point, b: Point) -> bool {
        (a.x - b.x).abs().max((a.y - b.y).abs()) <= self.step
    }

    fn text(&self, wanted: &Field<'_>, got: &[Field<'_>], drawn: &Drawn) -> Outcome {
        let (element, text) = (wanted.element, &wanted.text);
        let is_black = element.paint == Paint::Over;
        require(drawn.has(wanted.bounds(), is_black), || format!("{text:?} leaves no mark"))?;
        if self.warns(element, "rasterized") {
            return Ok(());
        }
        let twin = got.iter().find(|field| field.text == *text && field.element.turn == element.turn);
        let twin = twin.ok_or_else(|| format!("{text:?} became {:?}", texts(got)))?;
        let [from, to] = [wanted, twin].map(|field| field.position(Anchor::left(Edge::Baseline)));
        require(self.is_near(from, to), || format!("{text:?} moved from {} {} to {} {}", from.x, from.y, to.x, to.y))?;
        let cap =
            |field: &Field<'_>| if let Kind::Text(line) = &field.element.kind { line.font.cap } else { Length::ZERO };
        // The width of live text is judged by the value that it has when it is converted.
        let wider = if element.is_live() { 1.0 } else { twin.body.width.ratio(wanted.body.width) };
        let ratios = [cap(twin).ratio(cap(wanted)), wider];
        let is_same_size = ratios.iter().all(|ratio| (ratio - 1.0).abs() <= 0.151);
        require(is_same_size || self.warns(element, "approximated"), || format!("{text:?} is scaled by {ratios:?}"))
    }

    fn barcode(&self, wanted: &Field<'_>, symbology: Symbology, got: &[Field<'_>], drawn: &Drawn) -> Outcome {
        let (element, symbol) = (wanted.element, wanted.symbol.as_ref().unwrap());
        let data = &symbol.scanned;
        let Some((twin, own)) = got.iter().find_map(|field| Some((field, field.symbol.as_ref()?))) else {
            require(self.warns(element, "rasterized"), || format!("{symbology:?} {data:?} is gone"))?;
            let scanned = drawn.scan();
            // The decoder drops the separators of a Code 128, and reads a UPC-A with or without its leading zero.
            let plain =
                |data: &str| data.trim_start_matches('0').replace('\u{1d}', "").trim_start_matches('0').to_owned();
            return require(
                match symbology {
                    // The decoder lacks these, or returns them in a form of its own.
                    Symbology::AddOn2
                    | Symbology::AddOn5
                    | Symbology::Msi
                    | Symbology::Codabar
                    | Symbology::Code39Extended => !drawn.bitmap.is_blank(),
                    _ => scanned.as_ref().is_some_and(|scanned| plain(scanned) == plain(data)),
                },
                || format!("{symbology:?} {data:?} scans as {scanned:?}"),
            );
        };
        let same_bars = own.pattern == symbol.pattern && !matches!(own.pattern, Pattern::Matrix(_));
        let is_gs1 = |field: &Field<'_>| field.text.contains(crate::symbology::marks::FNC1);
        let same_scan = own.scanned == *data && is_gs1(twin) == is_gs1(wanted);
        require(same_bars || same_scan, || format!("{symbology:?} {data:?} became {:?}", own.scanned))?;
        let stood_up = twin.element.turn != element.turn && self.warns(element, "approximated");
        let [from, to] = [wanted, twin].map(|field| field.position(Anchor::default()));
        require(stood_up || (self.is_near(from, to) && twin.element.turn == element.turn), || {
            format!("{symbology:?} {data:?} moved from {} {} to {} {}", from.x, from.y, to.x, to.y)
        })?;
        let wider = if element.is_live() { 1.0 } else { twin.body.width.ratio(wanted.body.width) };
        require((wider - 1.0).abs() <= 0.101 || self.warns(element, "approximated"), || {
            format!("{symbology:?} {data:?} is scaled by {wider}")
        })
    }

    /// Each print's colours are in the other, a step away at most. Slivers, which rounding makes and loses, are not judged.
    fn ink(&self, wanted: &Drawn, got: &Drawn) -> Outcome {
        let sliver =
            [wanted.dot, got.dot].iter().fold(Length::ZERO, |most, dot| most.max(dot.width).max(dot.height)) * 3 / 2;
        let grid = (1..50).flat_map(|x| (1..50).map(move |y| Point::new(Length::MM * x, Length::MM * y)));
        for point in grid.map(|point| point + wanted.cell.corner()) {
            let around =
                |reach: Length| Rect::between(point - Point::new(reach, reach), point + Point::new(reach, reach));
            for (one, other, black) in
                [(wanted, got, true), (wanted, got, false), (got, wanted, true), (got, wanted, false)]
            {
                let is_kept = one.has(around(sliver), !black) || other.has(around(sliver + self.step), black);
                require(is_kept, || format!("the colour at {} {} changed", point.x, point.y))?;
            }
        }
        Ok(())
    }
}

fn texts<'a>(fields: &'a [Field<'_>]) -> Vec<&'a str> {
    fields.iter().map(|field| field.text.as_str()).collect()
}

/// One cell of a label, in its printer's dots.
struct Drawn {
    bitmap: Bitmap,
    cell: Rect,
    dot: Size,
}

impl Drawn {
    fn of(label: &Label, cell: Rect) -> Drawn {
        let fields = evaluate::fields(label, PRINTED_AT);
        Drawn {
            bitmap: Renderer::default().area(fields, Area::of(cell, label.dot), label.dot).unwrap(),
            cell,
            dot: label.dot,
        }
    }

    fn has(&self, rect: Rect, black: bool) -> bool {
        let (area, origin) = (Area::of(rect, self.dot), Area::of(self.cell, self.dot));
        let (left, top) = (area.x - origin.x, area.y - origin.y);
        (top..top + area.height).any(|y| (left..left + area.width).any(|x| self.bitmap.get(x, y) == black))
    }

    fn scan(&self) -> Option<String> {
        let (_, _, ink) = self.bitmap.trimmed()?;
        // The decoder looks for some symbols in one direction only, and in square pixels.
        let (across, down) = (self.dot.width.mm(), self.dot.height.mm());
        let pixels = |dots: u32, mm: f64| (f64::from(dots) * mm / across.min(down)).round() as u32;
        let ink = ink.resized(pixels(ink.width(), across), pixels(ink.height(), down)).ok()?;
        crate::bitmap::Turn::ALL.into_iter().find_map(|turn| {
            let ink = ink.turned(turn);
            let (width, height) = (ink.width() + 120, ink.height() + 120);
            let dots = (0..i64::from(height)).flat_map(|y| (0..i64::from(width)).map(move |x| (x, y)));
            let grey = dots.map(|(x, y)| if ink.get(x - 60, y - 60) { 0 } else { 255 }).collect();
            let mut hints = DecodeHints { TryHarder: Some(true), ..DecodeHints::default() };
            let found = rxing::helpers::detect_in_luma_with_hints(grey, width, height, None, &mut hints);
            found.ok().map(|found| found.getText().to_owned())
        })
    }
}
