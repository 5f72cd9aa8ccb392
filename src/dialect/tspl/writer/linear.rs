//! Spells `BARCODE`.

use super::body::Speller;
use super::text::{alignment, anchoring};
use crate::diagnostic::Code as Finding;
use crate::dialect::tspl::barcodes::{self, ADD_ONS, GUARD_DOTS, POSTAL_BAR, POSTAL_GAP_TENTHS, Rule, TYPES};
use crate::dialect::tspl::code128::{Manual, is_subset};
use crate::lower::{NativeCode, Wide};
use crate::model::{Barcode, Content, Edge, Element, Kind, Part, Size, Wording, joined, map_literals};
use crate::source::Encoding;
use crate::symbology::Symbology::{self, *};
use crate::symbology::marks::{FNC1, SHIFT, is_mark};
use crate::symbology::{self, Code};

/// Code 11 and standard 2 of 5 are left out, since the references do not settle their bars.
#[rustfmt::skip]
const WRITTEN: [Symbology; 18] = [
    Code128, Code39, Code39Extended, Code93, Ean13, Ean8, UpcA, UpcE, AddOn2, AddOn5, Itf, Industrial25, Codabar, Msi,
    Plessey, Telepen, Postnet, Planet,
];
const CODE39_SHIFTS: [char; 4] = ['$', '%', '/', '+'];

pub fn natives(dot: Size) -> impl Iterator<Item = NativeCode> {
    WRITTEN.into_iter().map(move |symbology| {
        let plain = NativeCode {
            carries: |code, text| type_name(code, text).is_some(),
            stays_live,
            caption: Some(barcodes::caption),
            caption_aligns: symbology.payload_digits().is_none(),
            holds: |anchor, _| anchor.edge == Edge::Top,
            ..NativeCode::new(symbology, 1..=10, Wide::Dots(30))
        };
        match symbology {
            Postnet | Planet => {
                let bar = POSTAL_BAR.in_units(dot.width) as u32;
                NativeCode { modules: bar..=bar, wide: Wide::Tenths(&[POSTAL_GAP_TENTHS]), ..plain }
            }
            AddOn2 | AddOn5 => NativeCode { trails: true, ..plain },
            Ean13 | Ean8 | UpcA | UpcE => {
                NativeCode { modules: 1..=8, caption: Some(barcodes::retail_caption), guard_dots: GUARD_DOTS, ..plain }
            }
            _ => plain,
        }
    })
}

/// Whether the printer must be told the subsets and functions.
fn is_manual(text: &str) -> bool {
    !text.strip_prefix(FNC1).unwrap_or(text).is_ascii()
}

fn is_switch(character: char) -> bool {
    is_subset(character) || character == SHIFT
}

/// The digits of an EAN or UPC that the printer takes.
fn payload(code: &Code, text: &str) -> Option<String> {
    let symbol = symbology::encode(code, text).ok().filter(|symbol| symbol.wrong_check.is_none())?;
    let digits = if code.symbology == UpcE { symbol.scanned.strip_prefix('0')? } else { &symbol.scanned };
    digits.get(..code.symbology.payload_digits()?).map(str::to_owned)
}

fn add_on_suffix(symbology: Symbology) -> Option<&'static str> {
    ADD_ONS.iter().find(|add_on| add_on.1 == symbology).map(|add_on| add_on.0)
}

fn type_name(code: &Code, text: &str) -> Option<&'static str> {
    let has_shift = text.contains(CODE39_SHIFTS);
    let rule = match code.symbology {
        _ if code.has_two_checks() => return None,
        AddOn2 | AddOn5 => return add_on_suffix(code.symbology),
        Code128 if is_manual(text) => {
            let plan = symbology::code128_plan(text).unwrap_or_default();
            let is_misread = plan.split('!').skip(1).any(|after| after.starts_with(['0', '1']));
            (!is_misread).then_some(Rule::Manual { is_gs1: false })?
        }
        Code128 if text.starts_with(FNC1) => Rule::Gs1,
        // Printers differ on whether these make the symbol full ASCII.
        Code39 if has_shift => (!code.check).then_some(Rule::Plain)?,
        Code39Extended if has_shift && symbology::encode(&Code::new(Code39), text).is_ok() => return None,
        Code39 | Code39Extended => Rule::AnyCode39 { check: code.check },
        Ean13 | Ean8 | UpcA | UpcE => payload(code, text).map(|_| Rule::Plain)?,
        _ if code.check => Rule::Checked,
        _ => Rule::Plain,
    };
    let symbology = if code.symbology == Code39Extended { Code39 } else { code.symbology };
    TYPES.iter().find(|known| (known.1, known.2) == (symbology, rule)).map(|known| known.0)
}

/// With its subsets spelt out, a Code 128 needs them from its start.
fn stays_live(code: &Code, content: &[Part]) -> bool {
    let literals: String = content.iter().map(|part| if let Part::Literal(text) = part { text } else { "0" }).collect();
    code.symbology != Code128 || !is_manual(&literals) || literals.starts_with(is_subset)
}

impl Speller<'_> {
    /// Returns the place of the add-on that is written with it.
    pub fn barcode(&mut self, place: usize, element: &Element, barcode: &Barcode) -> Option<usize> {
        let (symbology, text) = (barcode.code.symbology, self.shown(&barcode.content));
        if !WRITTEN.contains(&symbology) {
            self.symbol(element, barcode);
            return None;
        }
        // A template's data may be no more than a placeholder.
        let plain = || TYPES.iter().find(|known| known.1 == symbology).map(|known| known.0);
        let Some(name) = type_name(&barcode.code, &text).or_else(plain).filter(|_| add_on_suffix(symbology).is_none())
        else {
            self.diagnostics.error(Finding::NoCounterpart, element.span, "TSPL has one add-on for each EAN or UPC");
            return None;
        };
        let mut content = self.linear_content(element, barcode, &text);
        let add_on = symbology.payload_digits().and_then(|_| self.add_on(place));
        content.extend(add_on.iter().flat_map(|(_, _, content)| content.iter().cloned()));
        let mut manual = Manual::default();
        let spell = |piece: &str| if name == "128M" { manual.spell(piece) } else { piece.replace(is_mark, "") };
        let data = self.expression(&joined(content), Encoding::LATIN1, false, spell);
        if barcode.caption.as_ref().is_some_and(|caption| matches!(caption.wording, Wording::Own(_))) {
            self.diagnostics.warning(
                Finding::Approximated,
                element.span,
                "in TSPL this caption shows the data as it is scanned",
            );
        }
        let caption = barcode.caption.as_ref().map_or(0, |caption| alignment(caption.align));
        let wide = if symbology.has_wide_bars() { barcode.wide } else { barcode.module };
        let [height, narrow, wide] = [barcode.height, barcode.module, wide].map(|length| self.dots(length).max(1));
        let (at, suffix, turn) =
            (self.at(element.at), add_on.as_ref().map_or("", |add_on| add_on.1), element.turn.degrees());
        self.command(
            &format!("BARCODE {at},\"{name}{suffix}\",{height},{caption},{turn},{narrow},{wide}{}", anchoring(element)),
            &data,
        );
        add_on.map(|add_on| add_on.0)
    }

    /// The next bar code's place, suffix and content, if it is an add-on.
    fn add_on(&self, after: usize) -> Option<(usize, &'static str, Content)> {
        let mut later = self.label.elements.iter().enumerate().skip(after + 1);
        let (place, next) = later.find_map(|(place, element)| match &element.kind {
            Kind::Barcode(next) => Some((place, next)),
            _ => None,
        })?;
        Some((place, add_on_suffix(next.code.symbology)?, next.content.clone()))
    }

    fn linear_content(&mut self, element: &Element, barcode: &Barcode, text: &str) -> Content {
        let (code, content) = (&barcode.code, self.with_plain_variables(barcode, text));
        let is_live = content.iter().any(|part| !matches!(part, Part::Literal(_)));
        let is_unfilled = content
            .iter()
            .any(|part| self.shown(std::slice::from_ref(part)).is_empty() && matches!(part, Part::Variable(_)));
        match code.symbology {
            Code128 if is_manual(text) => match symbology::code128_plan(text) {
                Ok(plan) if !is_live => vec![Part::Literal(plan)],
                Ok(plan) => self.along_plan(&content, &plan).unwrap_or_else(|| {
                    let message = "TSPL cannot switch subsets inside a live value, so this bar code is in subset B and may be wider";
                    self.diagnostics.warning(Finding::Approximated, element.span, message);
                    map_literals(content, |text| text.replace(is_switch, ""))
                }),
                Err(_) => content,
            },
            Ean13 | Ean8 | UpcA | UpcE if !is_live => payload(code, text).map_or(content, |digits| vec![Part::Literal(digits)]),
            Itf if !is_unfilled && symbology::itf_needs_zero(text, code.check) => [vec![Part::Literal("0".into())], content].concat(),
            _ => content,
        }
    }

    /// Writes out the variables that hold subsets or functions, or more of a UPC-E than its six digits.
    fn with_plain_variables(&mut self, barcode: &Barcode, text: &str) -> Content {
        let symbology = barcode.code.symbology;
        let is_long = symbology == UpcE && symbology.payload_digits().is_some_and(|digits| text.len() > digits);
        let plain = |part: &Part| {
            let value = self.shown(std::slice::from_ref(part));
            let is_fixed =
                matches!(part, Part::Variable(_)) && (is_long || (is_manual(text) && value.contains(is_mark)));
            self.has_fixed_a_variable |= is_fixed;
            if is_fixed { Part::Literal(value) } else { part.clone() }
        };
        barcode.content.iter().map(plain).collect()
    }

    /// The content with the subsets of `plan`, if no switch falls inside a live part.
    fn along_plan(&self, content: &[Part], mut plan: &str) -> Option<Content> {
        let mut planned = Vec::new();
        for part in content {
            let shown = self.shown(std::slice::from_ref(part)).replace(is_switch, "");
            let mut held = plan.char_indices().filter(|(_, character)| !is_switch(*character));
            let cut = if matches!(part, Part::Literal(_)) { shown.chars().count() } else { 0 };
            let (ahead, rest) = plan.split_at_checked(held.nth(cut).map_or(plan.len(), |(at, _)| at))?;
            planned.push(Part::Literal(ahead.to_owned()));
            plan = rest;
            if !matches!(part, Part::Literal(_)) {
                plan = rest.strip_prefix(&shown)?;
                planned.push(part.clone());
            }
        }
        plan.is_empty().then_some(planned)
    }
}
