//! Pairs the bar codes of two labels, and reads those that one of them holds only as an image.

use super::difference::{Difference, Nature, quoted};
use super::fields::{Bench, distance, place};
use super::graphics::Rest;
use super::texts::{LooseCaption, unspaced};
use crate::evaluate::Field;
use crate::model::{Anchor, Barcode, Element, Kind, Length, Paint, Point, Rect, Size};
use crate::render::Area;
use crate::symbology::scan::{self, Scan};
use crate::symbology::{Pattern, Symbol};

const USUAL_SHARE: f64 = 0.10;
const USUAL_SHARE_OF_HEIGHT: f64 = 0.34;
const MOST_NEIGHBOURS: usize = 16;

fn parts<'a>(field: &'a Field<'_>) -> Option<(&'a Barcode, &'a Symbol)> {
    if let Kind::Barcode(barcode) = &field.element.kind { Some((barcode, field.symbol.as_ref()?)) } else { None }
}

fn scanned<'a>(field: &'a Field<'_>) -> &'a str {
    field.symbol.as_ref().map_or("", |symbol| &symbol.scanned)
}

/// The same bars scan the same, whatever they are called.
fn has_same_bars(a: &Field<'_>, b: &Field<'_>) -> bool {
    a.symbol.as_ref().zip(b.symbol.as_ref()).is_some_and(|(a, b)| a.pattern == b.pattern)
}

pub fn pair_up<'a>(bench: &mut Bench<'_>, rest: &mut Rest<'a>) -> Vec<LooseCaption<'a>> {
    let is_symbol = |field: &Field<'_>| field.symbol.is_some();
    let apart = |a: &Field<'_>, b: &Field<'_>| distance(a.body_bounds().corner(), b.body_bounds().corner());
    let scans_alike = |a: &Field<'_>, b: &Field<'_>| has_same_bars(a, b) || scanned(a) == scanned(b);
    let meet = |a: &Field<'_>, b: &Field<'_>| a.body_bounds().overlap(b.body_bounds()).is_some();
    let mut same = rest.take_pairs(is_symbol, |a, b| (scans_alike(a, b) && meet(a, b)).then(|| apart(a, b)));
    same.extend(rest.take_pairs(is_symbol, |a, b| scans_alike(a, b).then(|| apart(a, b))));
    for pair @ [before, after] in rest.take_pairs(is_symbol, |a, b| meet(a, b).then(|| apart(a, b))) {
        bench.differ(
            Nature::Scan,
            pair,
            format!("the scan {} became {}", quoted(scanned(before)), quoted(scanned(after))),
        );
    }
    same.into_iter().filter_map(|pair| compare(bench, rest, pair)).collect()
}

fn compare<'a>(
    bench: &mut Bench<'_>,
    rest: &mut Rest<'a>,
    pair @ [before, after]: [&'a Field<'a>; 2],
) -> Option<LooseCaption<'a>> {
    let ((old, _), (new, _)) = parts(before).zip(parts(after))?;
    let name = format!("the bar code {}", place(before.body_bounds()));
    let (from, to) = (old.code.symbology, new.code.symbology);
    if !has_same_bars(before, after) && from.name() != to.name() {
        bench.differ(Nature::Scan, pair, format!("{name} went from {} to {}", from.title(), to.title()));
    } else if !has_same_bars(before, after) && before.is_gs1() != after.is_gs1() {
        bench.differ(Nature::Scan, pair, format!("{name} is a GS1 symbol in only one of the jobs"));
    }
    let is_turned = before.element.turn != after.element.turn;
    if is_turned {
        bench.differ(Nature::Look, pair, format!("{name} is turned another way"));
    }
    let shift = |anchor| bench.shift(before.position(anchor), after.position(anchor));
    let moved = match is_turned {
        true => bench.shift(before.body_bounds().corner(), after.body_bounds().corner()),
        // A symbol that changes its size stays put at one of its edges.
        false => {
            shift(Anchor::default()).filter(|_| shift(before.element.anchor).and(shift(after.element.anchor)).is_some())
        }
    };
    if let Some(shift) = moved {
        bench.differ(Nature::Moved, pair, format!("{name} moved {shift}"));
    }
    resized(bench, before, after.body, after.bounds());
    if old.bearers != new.bearers {
        // They may be sent as plain bars.
        rest.excused.push(before.body_bounds().union(after.body_bounds()));
    }
    let [old, new] = pair.map(|field| unspaced(&field.caption().into_iter().map(|(_, text)| text).collect::<String>()));
    match (old.is_empty(), new.is_empty()) {
        (false, true) => Some(LooseCaption { side: 0, symbols: pair, text: old }),
        (true, false) => Some(LooseCaption { side: 1, symbols: pair, text: new }),
        _ => {
            if old.trim_matches('*') != new.trim_matches('*') {
                bench.differ(Nature::Look, pair, format!("the caption {} became {}", quoted(&old), quoted(&new)));
            }
            None
        }
    }
}

fn resized(bench: &mut Bench<'_>, before: &Field<'_>, Size { width, height }: Size, bounds: Rect) {
    let (old, tolerance) = (before.body, bench.tolerance);
    if tolerance.resizes(old.width, width, USUAL_SHARE) || tolerance.resizes(old.height, height, USUAL_SHARE_OF_HEIGHT)
    {
        let message = format!(
            "the bar code {} went from {} by {} to {width} by {height}",
            place(before.body_bounds()),
            old.width,
            old.height
        );
        bench.found.push(Difference::new(
            Nature::Size,
            Some(before.element.span),
            vec![before.bounds(), bounds],
            message,
        ));
    }
}

/// Takes out each bar code that the other label shows in an image, and checks the bar codes within images.
pub fn find_in_images(bench: &mut Bench<'_>, rest: &mut Rest<'_>) {
    for side in [0, 1] {
        let mut symbols = rest.left(side);
        symbols.retain(|(_, field)| field.symbol.is_some() && rest.has_image(1 - side, field.body_bounds()));
        for &(index, field) in &symbols {
            let Some(bounds) =
                bars_in_image(bench, rest, 1 - side, field).or_else(|| read_image(bench, rest, side, field, &symbols))
            else {
                continue;
            };
            if side == 0 {
                drawn_alike(bench, field, bounds);
            }
            // The caption grows with the bars, and follows them.
            let (extent, body) = (field.bounds(), field.body_bounds());
            let fringe = (extent.size().width - body.size().width).max(extent.size().height - body.size().height);
            rest.excused.extend([extent, bounds.grown(fringe)]);
            rest.remove(side, index);
        }
    }
    scans_within_images(bench, rest);
}

fn drawn_alike(bench: &mut Bench<'_>, field: &Field<'_>, drawn: Rect) {
    let own = field.body_bounds();
    let middle = |rect: Rect| Point::new((rect.left + rect.right) / 2, (rect.top + rect.bottom) / 2);
    let corners = |rect: Rect| {
        [
            rect.corner(),
            rect.far_corner(),
            Point::new(rect.left, rect.bottom),
            Point::new(rect.right, rect.top),
            middle(rect),
        ]
    };
    let shifts: Option<Vec<_>> =
        corners(own).into_iter().zip(corners(drawn)).map(|(from, to)| bench.shift(from, to)).collect();
    if let Some(shift) = shifts.as_ref().and_then(|shifts| shifts.first()) {
        let message = format!("the bar code {} moved {shift}", place(own));
        bench.found.push(Difference::new(Nature::Moved, Some(field.element.span), vec![own, drawn], message));
    }
    resized(bench, field, drawn.size().turned(field.element.turn), drawn);
}

/// Where the label on `side` has the same bars and spaces, at any scale.
fn bars_in_image(bench: &mut Bench<'_>, rest: &Rest<'_>, side: usize, field: &Field<'_>) -> Option<Rect> {
    let (Size { width, height }, turn) = (field.body, field.element.turn);
    let window = Rect { left: -width * 2, right: width * 4, top: Length::ZERO, bottom: height };
    let ink = rest.draw(bench, side, field.place(window))?.turned(turn.inverse());
    let ink = if field.element.mirrored { ink.mirrored() } else { ink };
    let pattern = &field.symbol.as_ref()?.pattern;
    let found = [4, 1, 7].into_iter().flat_map(|eighths| scan::find_bars(&ink, ink.height() * eighths / 8, pattern));
    // A label may have the same symbol several times in a row.
    let own_start = (width * if field.element.mirrored { 3 } else { 2 }).in_units(bench.pair.dot().width);
    let dots = found.min_by_key(|dots| own_start.abs_diff(dots.start.into()))?;
    let dots = if field.element.mirrored { ink.width() - dots.end..ink.width() - dots.start } else { dots };
    let [left, right] = [dots.start, dots.end].map(|x| window.left + bench.pair.dot().width * x);
    Some(field.place(Rect { left, right, ..window }))
}

fn read_alone(bench: &mut Bench<'_>, field: &Field<'_>) -> Option<Scan> {
    let (alone, dot) = (Element { paint: Paint::Over, ..field.element.clone() }, bench.pair.dot());
    scan::read_one(&bench.renderer.ink(&field.with(&alone), Area::of(field.body_bounds(), dot), dot).ok()?, None)
}

/// Both symbols go through one decoder, so that its own ways of spelling data cancel out.
/// The image may also show the `others` of the label.
fn read_image(
    bench: &mut Bench<'_>,
    rest: &Rest<'_>,
    side: usize,
    field: &Field<'_>,
    others: &[(usize, &Field<'_>)],
) -> Option<Rect> {
    let (own, dot, wanted) = (field.body_bounds(), bench.pair.dot(), read_alone(bench, field)?);
    let is_grid = field.symbol.as_ref().is_some_and(|symbol| matches!(symbol.pattern, Pattern::Matrix(_)));
    let mut windows = rest.images_near(1 - side, own);
    windows.extend([0, 1, 2, 4].map(|quarters| own.grown(Length::MM + own.size().width * quarters / 4)));
    let (found, window) = windows.into_iter().find_map(|window| {
        let (left, top, ink) = rest.draw(bench, 1 - side, window)?.trimmed()?;
        let corner = Area::of(window, dot).rect(dot).corner() + Point::new(dot.width * left, dot.height * top);
        let found = scan::read_one(&ink, Some(&wanted))?;
        let neighbours = others.iter().filter(|(_, other)| other.body_bounds().overlap(window).is_some());
        let is_neighbour = found != wanted
            && neighbours.take(MOST_NEIGHBOURS).any(|(_, other)| read_alone(bench, other).as_ref() == Some(&found));
        let inked = Rect::new(corner, Size::new(dot.width * ink.width(), dot.height * ink.height()));
        (!is_neighbour).then_some((found.text, inked))
    })?;
    if found != wanted.text {
        let (before, after) =
            if side == 0 { (scanned(field), found.as_str()) } else { (found.as_str(), scanned(field)) };
        let (span, message) = (
            (side == 0).then_some(field.element.span),
            format!("the scan {} became {}", quoted(before), quoted(after)),
        );
        bench.found.push(Difference::new(Nature::Scan, span, vec![own], message).between(Some(before), Some(after)));
    }
    Some(if is_grid { window } else { own })
}

/// A driver sends the whole label as one image, and a change of resolution can spoil the bar codes in it.
fn scans_within_images(bench: &mut Bench<'_>, rest: &Rest<'_>) {
    let is_large = |field: &Field<'_>| {
        matches!(field.element.kind, Kind::Image(_)) && field.body.width.max(field.body.height) > Length::MM * 8
    };
    let images: Vec<_> = rest.left(0).into_iter().map(|(_, field)| field).filter(|field| is_large(field)).collect();
    let Some(area) = images.iter().map(|field| field.bounds()).reduce(Rect::union) else { return };
    let Some(area) = area.grown(Length::MM * 5).overlap(bench.pair.printable()) else { return };
    let (Some(before), Some(after)) = (rest.draw(bench, 0, area), rest.draw(bench, 1, area)) else { return };
    let wanted = if before.trimmed().map(|(.., ink)| ink) == after.trimmed().map(|(.., ink)| ink) {
        return;
    } else {
        scan::read_all(&before)
    };
    let found = if wanted.is_empty() { return } else { scan::read_all(&after) };
    let mut new = found.iter().filter(|text| !wanted.contains(text));
    for lost in wanted.iter().filter(|text| !found.contains(text) && rest.has_image(1, area)) {
        let new = new.next().map(String::as_str);
        let message = match new {
            Some(new) => format!("in an image, the scan {} became {}", quoted(lost), quoted(new)),
            None => format!("in an image, {} no longer scans", quoted(lost)),
        };
        let span = images.first().map(|field| field.element.span);
        bench.found.push(Difference::new(Nature::Scan, span, Vec::new(), message).between(Some(lost), new));
    }
}
