//! Elements and fields in words.

use super::designs::Sight;
use crate::bitmap::Paint;
use crate::evaluate::{self, DateTime, Field};
use crate::font::Family;
use crate::model::{Element, Font, Kind, Length, Outline, Part, Shape, Size, Spacing, Turn};
use crate::source::notation::visible;

const LONGEST_QUOTE: usize = 60;

/// "the row (4 digits)" as "row (4 digits)".
pub fn plain(name: &str) -> String {
    name.strip_prefix("the ").unwrap_or(name).replace('`', "")
}

/// "the row (4 digits)" as "row". A field that is only known by what it may hold is a value.
pub fn short(name: &str) -> &str {
    let noun = name.strip_prefix("the ").unwrap_or(if name.contains([' ', '`']) { "value" } else { name });
    noun.split(['(', '`']).next().unwrap_or(noun).trim_end()
}

/// The start of `text`, on one line.
pub fn excerpt(text: &str) -> String {
    let start: String = text.chars().take(LONGEST_QUOTE).collect();
    visible(&start) + if start.len() < text.len() { "..." } else { "" }
}

pub fn size(size: Size) -> String {
    format!("{} × {}", size.width.to_string().trim_end_matches(" mm"), size.height)
}

pub fn noun(element: &Element) -> &'static str {
    match &element.kind {
        Kind::Text(_) => "text",
        Kind::Block(_) => "text block",
        Kind::Barcode(barcode) => barcode.code.symbology.title(),
        Kind::Shape(Shape::Undrawn(code)) => code.title,
        Kind::Shape(Shape::Box { size, walls }) if walls.width * 2 < size.width && walls.height * 2 < size.height => {
            "box"
        }
        Kind::Shape(Shape::Box { .. }) => "line",
        Kind::Shape(Shape::Figure(figure)) => match figure.outline {
            Outline::Rounded(_) => "box",
            Outline::Ellipse => "ellipse",
            Outline::Polygon(_) => "polygon",
        },
        Kind::Image(_) => "image",
    }
}

/// Its data, or the name of its logo. A variable with no value yet is shown by its name.
pub fn content(sight: &Sight, element: &Element, clock: DateTime) -> String {
    let part = |part: &Part| match (part, evaluate::part_text(&sight.label, part, clock)) {
        (Part::Variable(index), text) if text.is_empty() => {
            sight.label.variables.get(*index).map_or(text, |variable| format!("{{{}}}", variable.name))
        }
        (_, text) => text,
    };
    // FNC1 and the subsets of Code 128 are noncharacters.
    let is_character = |character: char| !('\u{FDD0}'..='\u{FDEF}').contains(&character);
    excerpt(&match &element.kind {
        Kind::Image(image) => image.picture.name.clone().unwrap_or_default(),
        Kind::Shape(Shape::Undrawn(code)) => code.data.clone(),
        _ => element.content().into_iter().flatten().map(part).collect::<String>().replace(|it| !is_character(it), ""),
    })
}

/// What an element prints, as names and values.
pub fn facts(sight: &Sight, clock: DateTime) -> Vec<(&'static str, String)> {
    let Some(element) = sight.element() else { return Vec::new() };
    let field = Field::of(&sight.label, element, clock);
    let shown = content(sight, element, clock);
    let quote = if shown.is_empty() { shown } else { format!(" \"{shown}\"") };
    let mut facts = vec![(if sight.is_printed { "prints" } else { "stores" }, format!("{}{quote}", noun(element)))];
    match field {
        Ok(field) => {
            facts.extend(field.symbol.as_ref().map(|symbol| ("scans as", excerpt(&symbol.scanned))));
            let bounds = field.body_bounds();
            facts.push(("at", format!("{} from the left, {} from the top", bounds.left, bounds.top)));
            facts.extend((!bounds.is_empty()).then(|| ("size", size(bounds.size()))));
        }
        Err(why) => facts.push(("not drawn", visible(&why.to_string()))),
    }
    facts.extend((element.turn != Turn::None).then(|| ("turned", format!("{}° clockwise", element.turn.degrees()))));
    match &element.kind {
        Kind::Text(text) => facts.push(("font", font(&text.font))),
        Kind::Block(block) => facts.push(("font", font(&block.font))),
        Kind::Barcode(barcode) => {
            let dots = |length: Length| length.in_units(sight.label.dot.turned(element.turn).width);
            let bar = |length: Length| format!("{length}, {}", count(dots(length).unsigned_abs(), "dot"));
            facts.push(("module", bar(barcode.module)));
            facts.extend(barcode.code.symbology.has_wide_bars().then(|| ("wide bar", bar(barcode.wide))));
        }
        Kind::Shape(_) | Kind::Image(_) => {}
    }
    match element.paint {
        Paint::Over => {}
        Paint::Invert => facts.push(("paint", "inverts what is under it".into())),
        Paint::Erase => facts.push(("paint", "white".into())),
    }
    facts.extend(element.content().into_iter().flatten().find_map(|part| match part {
        Part::Counter(_) => Some(("changes", "with a counter".into())),
        Part::Clock(_) => Some(("changes", "with the printer's clock".into())),
        Part::Literal(_) | Part::Variable(_) => None,
    }));
    facts
}

pub fn count(count: u64, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

fn font(font: &Font) -> String {
    let name = font.resident.as_ref().map(|resident| format!("{}, ", excerpt(&resident.id))).unwrap_or_default();
    let look = match (font.spacing, font.face.family) {
        (Spacing::Fixed { advance, .. }, _) => format!("{advance} a character"),
        (_, Family::Condensed) => "condensed".to_owned(),
        _ => "proportional".to_owned(),
    };
    format!("{name}capitals {} high, {look}", font.cap)
}
