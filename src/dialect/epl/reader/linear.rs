//! Linear bar codes, and what the printer makes of their data.

use super::field::turn;
use super::scribe::{Scribe, Use, append};
use crate::diagnostic::Code as Finding;
use crate::dialect::epl::ast::Bars;
use crate::dialect::epl::barcodes::{GUARD_DOTS, Rule, SEPARATOR, TYPES, is_plain_code39};
use crate::dialect::epl::fonts;
use crate::evaluate::Field;
use crate::model::{Barcode, Caption, Content, Element, Kind, Length, Part, Point, Size, Wording};
use crate::symbology::marks::{FNC1, is_mark};
use crate::symbology::{ADD_ON_GAP, Code, Symbology, itf14_lacks_check};

/// The digits of a shipping container code between its identifier `00` and its check digit.
const CONTAINER_DIGITS: usize = 17;

pub fn elements(bars: &Bars, scribe: &mut Scribe<'_>) -> Option<Vec<Element>> {
    let Some(&(name, symbology, rule)) = TYPES.iter().find(|kind| kind.0 == bars.kind.node) else {
        return match bars.kind.node.as_str() {
            "J" => scribe.refuse("the Japanese postal code"),
            _ => scribe.skip(Finding::OutOfRange, bars.kind.span, "there is no such type of bar code"),
        };
    };
    if name == "M" {
        let message = "MSI-3 is read with one modulo 10 check digit; compare a scan of the old label";
        scribe.diagnostics.warning(Finding::Assumed, bars.kind.span, message);
    }
    let content = scribe.content(&bars.data, Use::Symbol)?;
    let (content, add_on) = match rule {
        Rule::With(add_on) => {
            let (main, tail) = split(content, add_on.usual_digits(), scribe)?;
            (main, Some((add_on, tail)))
        }
        _ => (content, None),
    };
    let (code, content) = read(symbology, rule, content, scribe)?;
    let (dot, wording) =
        (scribe.dot(), if rule == Rule::CheckedUnseen { Wording::WithoutLast(1) } else { Wording::Scanned });
    let mut barcode = Barcode {
        content,
        wide: dot.width * bars.wide.max(1),
        caption: bars.has_caption.then(|| Caption { wording, ..fonts::caption(dot.width, dot) }),
        guards: if symbology.payload_digits().is_some() { dot.height * GUARD_DOTS } else { Length::ZERO },
        ..Barcode::new(code, Size::new(dot.width * bars.narrow, dot.height * bars.height))
    };
    if rule == Rule::Postal {
        let [bar, pitch, height] = [50, 22, 8].map(|parts| (Length::INCH / parts).snapped(dot.width));
        (barcode.module, barcode.wide, barcode.height) = (bar, pitch - bar, height);
    }
    let turn = turn(bars.turn)?;
    let element = |at, barcode| Element { turn, ..Element::new(at, Kind::Barcode(barcode), scribe.span) };
    let mut elements = vec![element(scribe.point(bars.at), barcode.clone())];
    if let (Some((add_on, content)), Some(main)) = (add_on, elements.first()) {
        let width = Field::new(main, "0".repeat(symbology.payload_digits()?)).ok()?.body.width;
        let at = main.at + Point::new(width + barcode.module * ADD_ON_GAP, Length::ZERO).turned(turn);
        elements.push(element(at, Barcode { code: Code::new(add_on), content, guards: Length::ZERO, ..barcode }));
    }
    Some(elements)
}

/// The content ahead of its last `digits` characters, and those.
fn split(mut content: Content, digits: usize, scribe: &mut Scribe<'_>) -> Option<(Content, Content)> {
    let cut = |text: &str| {
        let (head, tail) = text.split_at_checked(text.len().saturating_sub(digits)).unwrap_or((text, ""));
        (head.to_owned(), tail.to_owned())
    };
    match content.as_mut_slice() {
        [.., Part::Literal(text)] if text.len() >= digits => {
            let (head, tail) = cut(text);
            *text = head;
            Some((content, vec![Part::Literal(tail)]))
        }
        [head @ .., last] if scribe.shown(std::slice::from_ref(last)).len() == digits => {
            Some((head.to_vec(), vec![last.clone()]))
        }
        _ => {
            let (head, tail) = cut(&scribe.shown(&content));
            scribe.derived(&content, head).zip(scribe.derived(&content, tail))
        }
    }
}

fn after(start: String, content: Content) -> Content {
    let mut whole = vec![Part::Literal(start)];
    append(&mut whole, content);
    whole
}

fn read(symbology: Symbology, rule: Rule, content: Content, scribe: &mut Scribe<'_>) -> Option<(Code, Content)> {
    let shown = scribe.shown(&content);
    let symbology =
        if symbology == Symbology::Code39 && !is_plain_code39(&shown) { Symbology::Code39Extended } else { symbology };
    let code = |check| Code { check, ..Code::new(symbology) };
    Some(match rule {
        Rule::Plain | Rule::With(_) => (code(false), content),
        Rule::Checked | Rule::CheckedUnseen => (code(true), content),
        Rule::Itf14 => (code(itf14_lacks_check(&shown)), content),
        Rule::Postal => (code(false), scribe.each(content, |text| text.replace('-', ""))),
        Rule::Marked(FNC1) => {
            let content = scribe.each(content, |text| text.replace(SEPARATOR, &FNC1.to_string()));
            (code(false), if shown.starts_with([FNC1, SEPARATOR]) { content } else { after(FNC1.into(), content) })
        }
        Rule::Marked(subset) => (code(false), after(subset.into(), content)),
        Rule::ShippingContainer => {
            let identifier = if shown.len() <= CONTAINER_DIGITS + 1 { "00" } else { "" };
            let lacks_check = identifier.len() + shown.len() != CONTAINER_DIGITS + 3;
            (code(lacks_check), after(format!("{FNC1}{identifier}"), content))
        }
        Rule::PostalItem | Rule::GermanPost => {
            let (completed, why) = match rule {
                Rule::PostalItem => (postal_item(&shown), "type 1D takes two characters, eight digits and a country"),
                _ => (german_post(&shown), "type 2G takes 11 or 13 digits, and may have their check digit"),
            };
            let completed = completed.or(scribe.copies.is_none().then(String::new));
            let completed = completed.or_else(|| scribe.skip(Finding::InvalidBarcode, scribe.span, why))?;
            (code(false), scribe.derived(&content, completed)?)
        }
    })
}

fn weighted(digits: &str, weights: impl Iterator<Item = u32>) -> Option<u32> {
    digits.chars().filter(|&c| !is_mark(c)).zip(weights).map(|(digit, weight)| Some(digit.to_digit(10)? * weight)).sum()
}

/// With the check digit of the Universal Postal Union's item numbers ahead of the country.
fn postal_item(text: &str) -> Option<String> {
    let (head, country) = text.split_at_checked(text.len().checked_sub(2)?)?;
    let digits = Some(head.replace(is_mark, "")).filter(|plain| plain.len() == 10)?;
    let check = match 11 - weighted(digits.get(2..)?, [8, 6, 4, 2, 3, 5, 9, 7].into_iter())? % 11 {
        10 => 0,
        11 => 5,
        check => check,
    };
    Some(format!("{head}{check}{country}"))
}

/// An Identcode or Leitcode with its check digit.
fn german_post(text: &str) -> Option<String> {
    let digits = text.replace(['.', ' '], "");
    match digits.len() {
        11 | 13 => Some(format!("{digits}{}", (10 - weighted(&digits, [4, 9].into_iter().cycle())? % 10) % 10)),
        12 | 14 => Some(digits),
        _ => None,
    }
}
