//! Turns the data of a bar code command into what a scanner returns.

use super::super::ast::Data;
use super::super::barcodes::{self, CODABAR_RATIO, LONGEST_DATA, TYPES};
use super::Printer;
use crate::diagnostic::{Code as Finding, Diagnostics};
use crate::evaluate::{self, SAMPLE_CLOCK};
use crate::model::{
    Barcode, Caption, Content, Counter, Element, Kind, Label, Length, Part, Point, Size, Variable, Wheel, Wording,
};
use crate::symbology::marks::FNC1;
use crate::symbology::{self, Code, Symbology};

/// An EAN-13 and the gap before its add-on, in modules.
const ADD_ON_AT: u32 = 95 + 9;
const CODABAR_ENDS: [char; 4] = ['A', 'B', 'C', 'D'];

impl Printer {
    /// `place` has the position and the span. The header is the type, the height and any option letter.
    pub(super) fn barcode(
        &mut self,
        place: Element,
        (letter, height, option): (u8, u32, Option<u8>),
        data: &Data<'_>,
        diagnostics: &mut Diagnostics,
    ) -> Vec<Element> {
        let mut content = self.content(data, diagnostics);
        let (modes, image, dot, span) = (&self.modes, &mut self.buffers.image, self.setup.dot, place.span);
        let Some(kind) = TYPES.iter().find(|kind| kind.letter == letter) else { return Vec::new() };
        let [times, wide, narrow] = modes.modules(letter);
        let (wide, narrow) = if kind.has_widths { (wide, narrow) } else { (CODABAR_RATIO, 1) };
        let module = dot.width * times * narrow;
        let height =
            if height > 0 { Some(modes.measure(height)) } else { kind.own_height.map(|modules| module * modules) };
        let shown = evaluate::text(image, &content, SAMPLE_CLOCK);
        let Some(height) = height.filter(|_| shown.chars().count() <= LONGEST_DATA) else {
            diagnostics.warning(
                Finding::InvalidBarcode,
                span,
                format!("this bar code is not printed: it needs a height, and at most {LONGEST_DATA} characters"),
            );
            return Vec::new();
        };
        if kind.symbology == Symbology::Code39 && shown.contains(barcodes::NOT_IN_CODE_39) {
            diagnostics.warning(
                Finding::PrinterLimit,
                span,
                "ALFA's Code 39 has no `$`, `/`, `+` or `%`, so a printer may refuse this",
            );
        }
        let literal = |text: &str| vec![Part::Literal(text.to_owned())];
        let (mut wording, mut add_on) = (Wording::Scanned, None);
        let reworked = match (letter, option) {
            (b'1', _) => Some([literal("0"), content].concat()),
            (b'2', Some(_)) => split(&content, 12, image).map(|(main, rest)| {
                add_on = Some(rest);
                main
            }),
            (b'5' | b'6', _) if shown.starts_with('*') => Some(reword(content, image, |text| text.replace('*', ""))),
            (b'7', _) => {
                let pair = usize::from(option.unwrap_or(b'A') - b'@');
                let [start, stop] =
                    [pair / 4, pair % 4].map(|at| literal(&CODABAR_ENDS.get(at).into_iter().collect::<String>()));
                Some([start, content, stop].concat())
            }
            (b'8', _) => {
                if shown.contains('(') && !content.iter().any(Part::changes_by_itself) {
                    wording = Wording::Own(shown.replace('\x1d', ""));
                }
                Some(
                    [
                        literal(&FNC1.to_string()),
                        reword(content, image, |text| text.replace(['(', ')'], "").replace('\x1d', &FNC1.to_string())),
                    ]
                    .concat(),
                )
            }
            (b'B', _) if content.iter().any(Part::changes_by_itself) => None,
            (b'B', _) => {
                if self.variables.is_lenient && content.iter().any(|part| matches!(part, Part::Variable(_))) {
                    let message = "this UPC-E is sent with its present value, so it is right only in replays that are converted too";
                    diagnostics.note(Finding::Approximated, span, message);
                }
                let short = shown.strip_prefix('0').and_then(symbology::upce_compressed);
                Some(short.map_or(std::mem::take(&mut content), |short| literal(&short)))
            }
            _ => Some(content),
        };
        let Some(content) = reworked else {
            diagnostics.error(
                Finding::Unsupported,
                span,
                "labelconv cannot follow a counter or clock through this bar code's shortening or add-on",
            );
            return Vec::new();
        };
        let symbol = |symbology, content, caption: Caption| Barcode {
            content,
            wide: dot.width * times * wide,
            caption: modes.captions.then_some(caption),
            ..Barcode::new(Code { check: kind.check, ..Code::new(symbology) }, Size::new(module, height))
        };
        let caption = Caption { wording, ..barcodes::caption(module, dot) };
        let add_on = add_on.map(|digits| {
            let symbology = if option == Some(b'T') { Symbology::AddOn2 } else { Symbology::AddOn5 };
            (Point::new(module * ADD_ON_AT, Length::ZERO), symbol(symbology, digits, caption.clone()))
        });
        let symbols = [(Point::default(), symbol(kind.symbology, content, caption))].into_iter().chain(add_on);
        symbols
            .map(|(offset, symbol)| Element {
                turn: modes.turn,
                ..Element::new(place.at + offset.turned(modes.turn), Kind::Barcode(symbol), span)
            })
            .collect()
    }
}

/// The content with `change` made to its text, its variables and the fixed characters of its counters.
fn reword(content: Content, image: &mut Label, change: impl Fn(&str) -> String) -> Content {
    let parts = content.into_iter().map(|part| match part {
        Part::Literal(text) => Part::Literal(change(&text)),
        Part::Variable(index) => {
            match image.variables.get(index).filter(|variable| change(&variable.value) != variable.value) {
                Some(variable) => {
                    image.variables.push(Variable { value: change(&variable.value), ..variable.clone() });
                    Part::Variable(image.variables.len() - 1)
                }
                None => part,
            }
        }
        Part::Counter(index) => {
            match image.counters.get(index).filter(|counter| change(&counter.text()) != counter.text()) {
                Some(counter) => {
                    let wheels = counter.wheels.iter().filter_map(|wheel| match wheel {
                        Wheel::Fixed(character) => change(&character.to_string()).chars().next().map(Wheel::Fixed),
                        Wheel::Symbols(_) => Some(wheel.clone()),
                    });
                    image.counters.push(Counter { wheels: wheels.collect(), ..counter.clone() });
                    Part::Counter(image.counters.len() - 1)
                }
                None => part,
            }
        }
        Part::Clock(_) => part,
    });
    parts.collect()
}

/// The first `count` characters and the rest, unless that would cut a counter or the clock.
fn split(content: &[Part], mut count: usize, image: &Label) -> Option<(Content, Content)> {
    let (mut first, mut rest) = (Vec::new(), Vec::new());
    for part in content {
        let shown = evaluate::part_text(image, part, SAMPLE_CLOCK);
        match shown.split_at_checked(count) {
            _ if count == 0 => rest.push(part.clone()),
            None | Some((_, "")) => first.push(part.clone()),
            Some(_) if part.changes_by_itself() => return None,
            Some((head, tail)) => {
                first.push(Part::Literal(head.into()));
                rest.push(Part::Literal(tail.into()));
            }
        }
        count = count.saturating_sub(shown.len());
    }
    Some((first, rest))
}
