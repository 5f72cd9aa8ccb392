//! Pairs the lines of text of two labels.

use similar::{ChangeTag, TextDiff};

use super::difference::{Nature, quoted};
use super::fields::{Bench, distance, place};
use super::graphics::Rest;
use crate::evaluate::Field;
use crate::model::{Anchor, Edge, Font, Kind, Length, Paint, Point, Rect};
use crate::render;

const USUAL_SHARE: f64 = 0.15;
/// Two different texts are one field that has changed if they start this near.
const SAME_PLACE: Length = Length::MM.times(4);

/// A text under more fields than this is left to the comparison of dots, which draws them all once.
const MOST_PILED: usize = 64;

/// The caption of a bar code whose counterpart has none of its own.
pub struct LooseCaption<'a> {
    /// 0 for the first label.
    pub side: usize,
    pub symbols: [&'a Field<'a>; 2],
    pub text: String,
}

fn font<'a>(field: &'a Field<'_>) -> Option<&'a Font> {
    if let Kind::Text(text) = &field.element.kind { Some(&text.font) } else { None }
}

/// On the baseline, at the first character that is seen.
fn start(field: &Field<'_>) -> Point {
    let blank = field.text.strip_suffix(field.text.trim_start()).unwrap_or_default();
    let skipped = font(field).map_or(Length::ZERO, |font| font.width(blank));
    field.position(Anchor::left(Edge::Baseline)) + Point::new(skipped, Length::ZERO).turned(field.element.turn)
}

/// Where it starts, along its line and across it.
fn in_line(field: &Field<'_>) -> Point {
    start(field).turned(field.element.turn.inverse())
}

fn width(field: &Field<'_>) -> Length {
    font(field).map_or(Length::ZERO, |font| font.width(field.text.trim()))
}

pub fn unspaced(text: &str) -> String {
    text.split_whitespace().collect()
}

pub fn pair_up<'a>(bench: &mut Bench<'_>, rest: &mut Rest<'a>, captions: Vec<LooseCaption<'a>>) {
    let is_text = |field: &Field<'_>| font(field).is_some();
    rest.discard(|field| is_text(field) && field.text.trim().is_empty());
    captions.into_iter().for_each(|caption| find_caption(bench, rest, &caption));
    let apart = |a: &Field<'_>, b: &Field<'_>| distance(start(a), start(b));
    let is_same = |a: &Field<'_>, b: &Field<'_>| a.text.split_whitespace().eq(b.text.split_whitespace());
    // Those that stay come first, so that a word that moved is not taken for a piece of a line that was split.
    let mut same = rest.take_pairs(is_text, |a, b| is_same(a, b).then(|| apart(a, b)).filter(|&far| far < SAME_PLACE));
    let pieces = take_pieces(rest, bench.tolerance.length.max(Length::MM));
    same.extend(rest.take_pairs(is_text, |a, b| is_same(a, b).then(|| apart(a, b))));
    let changed = rest.take_pairs(is_text, |a, b| {
        let overlaps = a.bounds().overlap(b.bounds()).is_some() && (in_line(a).y - in_line(b).y).abs() < SAME_PLACE;
        Some(apart(a, b)).filter(|&far| a.element.turn == b.element.turn && (far < SAME_PLACE || overlaps))
    });
    for pair @ [before, after] in changed {
        bench.differ(Nature::Text, pair, changed_words(before.text.trim(), after.text.trim()));
    }
    same.into_iter().for_each(|pair| compare(bench, rest, pair, true));
    pieces.into_iter().for_each(|pair| compare(bench, rest, pair, false));
}

/// Takes out each text that an image of the other label shows exactly as it comes out in that image's dots.
/// In coarse dots, letters are further from their fine shapes than a comparison of those could allow.
pub fn find_in_images(bench: &mut Bench<'_>, rest: &mut Rest<'_>) {
    for side in [0, 1] {
        let mut shown = |field: &Field<'_>| {
            font(field)?;
            let rect = field.place(render::reach(field)).overlap(bench.pair.printable())?;
            rest.around(side, rect).nth(MOST_PILED).is_none().then_some(())?;
            let dot = rest.image_dot(1 - side, rect)?;
            let own = rest.draw_in(dot, bench, side, rect)?;
            (!own.is_blank() && own == rest.draw_in(dot, bench, 1 - side, rect)?).then_some(rect)
        };
        let found: Vec<_> =
            rest.left(side).into_iter().filter_map(|(index, field)| Some((index, shown(field)?))).collect();
        for (index, rect) in found {
            rest.remove(side, index);
            rest.excused.push(rect);
        }
    }
}

/// A printer with no caption of its own is sent one as text, or as an image.
fn find_caption(bench: &mut Bench<'_>, rest: &mut Rest<'_>, caption: &LooseCaption<'_>) {
    let [before, after] = caption.symbols;
    let (other, around) = (1 - caption.side, before.bounds().union(after.bounds()).grown(Length::MM * 2));
    let turn = if caption.side == 0 { after } else { before }.element.turn;
    let mut near = rest.left(other);
    near.retain(|(_, field)| {
        font(field).is_some() && field.element.turn == turn && field.bounds().overlap(around).is_some()
    });
    near.retain(|(_, field)| caption.text.contains(&unspaced(&field.text)));
    near.sort_by_key(|(_, field)| in_line(field).x);
    let mut runs = (1..=near.len().min(4)).flat_map(|pieces| near.windows(pieces));
    if let Some(run) =
        runs.find(|run| run.iter().map(|(_, field)| unspaced(&field.text)).collect::<String>() == caption.text)
    {
        run.iter().for_each(|&(index, _)| rest.remove(other, index));
    } else if rest.has_image(other, around) {
        rest.excused.push(around);
    } else {
        let change = if caption.side == 0 { "lost" } else { "gained" };
        bench.differ(
            Nature::Look,
            caption.symbols,
            format!("the bar code {} {change} its caption", place(before.body_bounds())),
        );
    }
}

/// Lines that say the same, but are cut into other fields. Gives the first field of each on both labels.
fn take_pieces<'a>(rest: &mut Rest<'a>, slack: Length) -> Vec<[&'a Field<'a>; 2]> {
    let mut all: Vec<_> = [0, 1]
        .into_iter()
        .flat_map(|side| rest.left(side).into_iter().map(move |(at, field)| (side, at, field)))
        .collect();
    all.retain(|(.., field)| font(field).is_some());
    all.sort_by_key(|(.., field)| (field.element.turn.degrees(), in_line(field).y));
    let mut firsts = Vec::new();
    for line in
        all.chunk_by_mut(|(.., a), (.., b)| a.element.turn == b.element.turn && in_line(b).y - in_line(a).y <= slack)
    {
        line.sort_by_key(|(.., field)| in_line(field).x);
        let [mut before, mut after] = [0, 1].map(|own| line.iter().filter(move |(side, ..)| *side == own));
        let (mut group, mut old, mut new) = (Vec::new(), String::new(), String::new());
        while let Some(piece @ (side, _, field)) = if old.len() <= new.len() { before.next() } else { after.next() } {
            *if *side == 0 { &mut old } else { &mut new } += &unspaced(&field.text);
            group.push(*piece);
            if old == new {
                let first = |own| group.iter().find(|(side, ..)| *side == own).map(|(.., field)| *field);
                // Two single fields differ in their spaces, which is a change of the text.
                if let Some(pair) = first(0).zip(first(1)).filter(|_| group.len() > 2) {
                    firsts.push(pair.into());
                    group.iter().for_each(|&(side, index, _)| rest.remove(side, index));
                }
            } else if old.starts_with(&new) || new.starts_with(&old) {
                continue;
            }
            (group, old, new) = Default::default();
        }
    }
    firsts
}

fn compare(bench: &mut Bench<'_>, rest: &Rest<'_>, pair @ [before, after]: [&Field<'_>; 2], is_whole: bool) {
    let (name, tolerance) = (format!("the text {}", place(before.bounds())), bench.tolerance);
    let [old_cap, new_cap] = pair.map(|field| font(field).map_or(Length::ZERO, |font| font.cap));
    let [old_width, new_width] = pair.map(width);
    let (old, new) = (before.element, after.element);
    if (old.turn, old.mirrored) != (new.turn, new.mirrored) {
        return bench.differ(Nature::Look, pair, format!("{name} is turned or mirrored another way"));
    }
    // Text that is centred or set right stays in place about another point than its start.
    let mut anchors = [old, new].map(|element| Anchor { edge: Edge::Baseline, ..element.anchor }).into_iter();
    let stays = is_whole
        && anchors.any(|anchor| {
            anchor.along != Default::default() && bench.shift(before.position(anchor), after.position(anchor)).is_none()
        });
    if let Some(shift) = bench.shift(start(before), start(after)).filter(|_| !stays) {
        bench.differ(Nature::Moved, pair, format!("{name} moved {shift}"));
    }
    let is_wider = is_whole && tolerance.resizes(old_width, new_width, USUAL_SHARE);
    if is_wider || tolerance.resizes(old_cap, new_cap, USUAL_SHARE) {
        let widths = if is_wider { format!(", and its width from {old_width} to {new_width}") } else { String::new() };
        bench.differ(Nature::Size, pair, format!("the capitals of {name} went from {old_cap} to {new_cap}{widths}"));
    }
    if old.paint != new.paint && is_white(bench, rest, 0, before) != is_white(bench, rest, 1, after) {
        bench.differ(Nature::Look, pair, format!("{name} changed between black and white"));
    }
}

fn is_white(bench: &mut Bench<'_>, rest: &Rest<'_>, side: usize, field: &Field<'_>) -> bool {
    let ground: Rect = field.bounds();
    match field.element.paint {
        Paint::Erase => true,
        Paint::Invert => rest.draw(bench, side, ground).is_some_and(|ground| ground.black_share() > 0.5),
        Paint::Over => rest.is_inverted_after(side, field),
    }
}

/// Short texts whole, and of long ones the words that differ.
fn changed_words(before: &str, after: &str) -> String {
    let diff = TextDiff::configure().timeout(std::time::Duration::from_secs(1)).diff_words(before, after);
    let words = |tag| {
        diff.iter_all_changes()
            .filter(|change| change.tag() == tag)
            .map(|change| change.value().trim())
            .filter(|word| !word.is_empty())
            .collect::<Vec<_>>()
            .join(" ")
    };
    let (lost, gained) = (words(ChangeTag::Delete), words(ChangeTag::Insert));
    if before.len().max(after.len()) <= 32 || lost.is_empty() || gained.is_empty() {
        format!("{} became {}", quoted(before), quoted(after))
    } else {
        format!("{} became {} in {}", quoted(&lost), quoted(&gained), quoted(before))
    }
}
