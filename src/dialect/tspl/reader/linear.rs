//! `BARCODE`.

use super::scene::Scene;
use super::sheet::Script;
use crate::diagnostic::Code as Finding;
use crate::dialect::tspl::ast;
use crate::dialect::tspl::barcodes::{self, ADD_ONS, GUARD_DOTS, POSTAL_BAR, POSTAL_GAP_TENTHS, Rule, TYPES, UNREAD};
use crate::dialect::tspl::code128::{Manual, is_subset};
use crate::model::{Align, Anchor, Barcode, Caption, Content, Edge, Element, Kind, Length, Part, Point, Size, joined};
use crate::source::Span;
use crate::symbology::marks::FNC1;
use crate::symbology::{self, ADD_ON_GAP, Code, Symbology};

/// From this many characters on, a Code 11 has two checks.
const LONG_CODE_11: usize = 10;

impl Scene<'_> {
    pub fn barcode(&mut self, at: Point, given: &ast::Barcode<'_>) -> Option<Vec<Element>> {
        let name = self.choice(&given.kind)?;
        if let Some((_, what)) = UNREAD.iter().find(|unread| unread.0 == name) {
            return self.refuse(given.kind.span, what);
        }
        let add_on = ADD_ONS.iter().find(|add_on| name.ends_with(add_on.0));
        let stem = add_on.and_then(|add_on| name.strip_suffix(add_on.0)).unwrap_or(&name);
        let known =
            TYPES.iter().find(|known| known.0 == stem && (add_on.is_none() || known.1.payload_digits().is_some()));
        let Some(&(_, symbology, rule)) = known else {
            return self.skip(Finding::OutOfRange, given.kind.span, "TSPL has no such bar code type");
        };
        let mut content = self.content(&given.content, Script::Bytes)?;
        let tail = add_on.map(|add_on| self.split_add_on(add_on.1, &mut content, given.content.span));
        let (code, content) = self.encoded(Code::new(symbology), rule, content, given.content.span)?;
        let barcode = Barcode { content, ..self.bars(code, given)? };
        let anchor = Anchor {
            along: self.alignment(given.align.as_ref(), "the alignment").unwrap_or_default(),
            edge: Edge::Top,
        };
        let main = Element {
            anchor,
            turn: self.turn(&given.turn)?,
            ..Element::new(at, Kind::Barcode(barcode.clone()), self.span)
        };
        let Some((tail, field)) = tail.and_then(|tail| Some((tail, self.field(&main)?))) else {
            return Some(vec![main]);
        };
        let (code, content) = tail?;
        let along = Point::new(field.body.width + barcode.module * ADD_ON_GAP, Length::ZERO).turned(main.turn);
        let kind = Kind::Barcode(Barcode { code, content, guards: Length::ZERO, ..barcode });
        let add_on =
            Element { turn: main.turn, ..Element::new(field.position(Anchor::default()) + along, kind, self.span) };
        Some(vec![main, add_on])
    }

    fn bars(&mut self, code: Code, given: &ast::Barcode<'_>) -> Option<Barcode> {
        let (dot, height) = (self.dot(), self.length(&given.height, "the height", 1)?);
        let mut module = self.length(&given.narrow, "the narrow bar", 1)?;
        let mut wide =
            if code.symbology.has_wide_bars() { self.length(&given.wide, "the wide bar", 1)? } else { module };
        if matches!(code.symbology, Symbology::Postnet | Symbology::Planet) {
            module = POSTAL_BAR.snapped(dot);
            wide = dot * (module.in_units(dot) * i64::from(POSTAL_GAP_TENTHS) / 10);
        }
        let is_retail = code.symbology.payload_digits().is_some();
        let own = if is_retail { barcodes::retail_caption } else { barcodes::caption };
        let caption = self.alignment(Some(&given.caption), "the caption");
        let caption = caption.map(|align| Caption {
            align: if is_retail { Align::Middle } else { align },
            ..own(module, self.setup.dot)
        });
        let guards = if is_retail && caption.is_some() { dot * GUARD_DOTS } else { Length::ZERO };
        Some(Barcode { wide, caption, guards, ..Barcode::new(code, Size::new(module, height)) })
    }

    /// Takes the add-on's digits off the end of `content`.
    fn split_add_on(&mut self, symbology: Symbology, content: &mut Content, span: Span) -> Option<(Code, Content)> {
        let (digits, mut tail) = (symbology.usual_digits(), Vec::new());
        while let Some(missing @ 1..) = digits.checked_sub(self.shown(&tail).chars().count())
            && let Some(mut part) = content.pop()
        {
            if let Part::Literal(text) = &mut part {
                let start = text.char_indices().rev().take(missing).last().map_or(0, |(at, _)| at);
                content.extend((start > 0).then(|| Part::Literal(text.drain(..start).collect())));
            }
            tail.insert(0, part);
        }
        if self.shown(&tail).chars().count() > digits {
            return self.refuse(span, "a counter or a variable that spans a bar code and its add-on");
        }
        Some((Code::new(symbology), tail))
    }

    fn encoded(&mut self, mut code: Code, rule: Rule, content: Content, span: Span) -> Option<(Code, Content)> {
        let shown = self.shown(&content);
        let content = match rule {
            Rule::Plain => content,
            Rule::Checked => {
                code.check = true;
                code.options.second_check = code.symbology == Symbology::Code11 && shown.len() >= LONG_CODE_11;
                content
            }
            Rule::Itf14 => {
                code.check = symbology::itf14_lacks_check(&shown);
                content
            }
            Rule::AnyCode39 { check } => {
                let is_plain = shown.is_empty() || symbology::encode(&code, &shown).is_ok();
                code =
                    Code { check, ..Code::new(if is_plain { Symbology::Code39 } else { Symbology::Code39Extended }) };
                content
            }
            Rule::Gs1 => joined([Part::Literal(FNC1.into())].into_iter().chain(content)),
            Rule::Manual { is_gs1 } => self.manual(content, is_gs1)?,
            Rule::Gtin | Rule::PostChecked if content.iter().any(|part| !matches!(part, Part::Literal(_))) => {
                return self.refuse(span, "this type of bar code with a counter, a clock or a variable");
            }
            Rule::Gtin => {
                let payload: String = shown.chars().take(13).collect();
                let check = symbology::gs1_check_digit(&payload).filter(|_| payload.len() == 13);
                let check = check.or_else(|| self.skip(Finding::InvalidBarcode, span, "EAN14 takes 13 digits"))?;
                vec![Part::Literal(format!("{FNC1}01{payload}{check}"))]
            }
            Rule::PostChecked => {
                let weighted = shown
                    .chars()
                    .zip([4, 9].into_iter().cycle())
                    .map(|(digit, weight)| Some(digit.to_digit(10)? * weight));
                let sum = weighted.take(13).sum::<Option<u32>>().filter(|_| matches!(shown.len(), 11 | 13));
                let sum =
                    sum.or_else(|| self.skip(Finding::InvalidBarcode, span, "DPI takes 11 digits, and DPL 13"))?;
                vec![Part::Literal(format!("{shown}{}", (10 - sum % 10) % 10))]
            }
        };
        Some((code, content))
    }

    fn manual(&mut self, mut content: Content, is_gs1: bool) -> Option<Content> {
        let mut manual = Manual::default();
        if !matches!(content.first(), Some(Part::Literal(_))) {
            content.insert(0, Part::Literal("!104".into()));
        }
        let mut content = self.unescape(content, |text| manual.read(text))?;
        if let Some(Part::Literal(text)) = content.first_mut().filter(|_| is_gs1) {
            let data = text.trim_start_matches(is_subset);
            if !data.starts_with(FNC1) {
                text.insert(text.len() - data.len(), FNC1);
            }
        }
        Some(content)
    }
}
