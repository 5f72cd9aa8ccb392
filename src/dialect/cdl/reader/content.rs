//! Turns a field's data, as the host spells it, into what the printer shows.

use crate::diagnostic::{Code, Diagnostic, Diagnostics, Fix, Severity};
use crate::dialect::Setup;
use crate::dialect::cdl::ast::{Data, Format, Matrix, Object};
use crate::dialect::cdl::barcodes::BarType;
use crate::dialect::cdl::counting::Counting;
use crate::dialect::cdl::fonts::Characters;
use crate::dialect::cdl::{ENCODING, LONGEST_DATA, code128, hex, matrix};
use crate::evaluate::{self, SAMPLE_CLOCK};
use crate::model::{Content, Element, Kind, Label, Part};
use crate::source::{Encoding, Span, Spanned};

#[derive(Clone, Copy, PartialEq)]
pub enum Style {
    Text(Script),
    Bars(&'static BarType),
    Matrix(Matrix),
}

/// How a font takes its data.
#[derive(Clone, Copy, PartialEq)]
pub struct Script {
    pub font: char,
    pub characters: Characters,
    pub symbol_set: Option<Encoding>,
}

/// Replaces the hexadecimal escapes in a record's data.
pub fn unescape(command: &mut Format, delimiter: u8) {
    let Format::Record(record) = command else { return };
    let (Object::Text { data, .. } | Object::Barcode { data, .. } | Object::Matrix { data, .. }) = &mut record.object
    else {
        return;
    };
    let plain = |bytes: &mut Vec<u8>| *bytes = hex::unescaped(bytes, delimiter);
    match &mut data.node {
        Data::Literal(bytes) | Data::Counted(bytes) => data.node = Data::Counted(hex::unescaped(bytes, delimiter)),
        Data::Timed { start, stamps } => stamps.iter_mut().map(|stamp| &mut stamp.after).chain([start]).for_each(plain),
        Data::Register(_) => {}
    }
}

impl Style {
    /// A set that the user names goes before the job's own. A two-dimensional code keeps its very bytes.
    pub fn decode(self, bytes: &[u8], span: Span, setup: &Setup, diagnostics: &mut Diagnostics) -> String {
        let own = match self {
            Style::Text(script) => script.symbol_set,
            Style::Bars(_) => None,
            Style::Matrix(_) => Some(Encoding::LATIN1),
        };
        let Some(own) = own.filter(|&own| own != ENCODING && setup.encoding == ENCODING) else {
            return setup.text(bytes, span, diagnostics);
        };
        if setup.encoding_is_known && !bytes.is_ascii() {
            let message = format!("the characters of this file are sent in {ENCODING}, but this field takes {own}");
            let hint = format!("if they were typed as they should print, use `--encoding {own}`");
            diagnostics.report(Diagnostic::warning(Code::WrongEncoding, span, message).with_hint(hint));
        }
        own.decode(bytes)
    }

    pub fn longest(self) -> usize {
        if let Style::Matrix(_) = self { matrix::LONGEST_DATA } else { LONGEST_DATA }
    }

    /// What DPL's `STX U` adds to short data.
    pub fn padding(self) -> char {
        if matches!(self, Style::Bars(kind) if !kind.takes_text()) { '0' } else { ' ' }
    }

    /// The data in the model's terms. A bar code's data can also change its element.
    pub fn show(
        self,
        data: &Spanned<String>,
        element: &mut Element,
        encoding: Encoding,
        diagnostics: &mut Diagnostics,
    ) -> String {
        let (bars, barcode) = match (self, &mut element.kind) {
            (Style::Text(script), _) => return script.printed(data, encoding, diagnostics),
            (Style::Bars(kind), Kind::Barcode(barcode)) => (kind.read(&data.node), barcode),
            (Style::Matrix(kind), Kind::Barcode(barcode)) => {
                (kind.read(&data.node, barcode.height.ratio(barcode.module)), barcode)
            }
            _ => return data.node.clone(),
        };
        if let Some((code, message)) = bars.doubt {
            let severity = if code == Code::Unsupported { Severity::Error } else { Severity::Warning };
            let expected = bars.data.chars().next_back().filter(|_| code == Code::WrongCheckDigit);
            let fix = expected.and_then(|expected| Fix::check_digit(&data.node, expected));
            diagnostics.report(Diagnostic::new(severity, code, data.span, message).with_fix(fix));
        }
        (barcode.code, barcode.bearers) = (bars.code, bars.bearers);
        bars.data
    }

    /// As [`Style::show`], for data with a clock in it. Its first part is a literal.
    pub fn show_timed(
        self,
        data: &Spanned<Content>,
        element: &mut Element,
        encoding: Encoding,
        diagnostics: &mut Diagnostics,
    ) -> Content {
        let sample = |parts: &[Part]| evaluate::text(&Label::default(), parts, SAMPLE_CLOCK);
        let whole = self.show(&Spanned { node: sample(&data.node), span: data.span }, element, encoding, diagnostics);
        let mut content = data.node.clone();
        for (index, part) in content.iter_mut().enumerate().skip(1) {
            let Part::Literal(text) = part else { continue };
            *text = match self {
                Style::Text(script) => text.chars().map(|sent| script.shown(sent, encoding).unwrap_or(' ')).collect(),
                Style::Bars(kind) if kind.has_specials() => {
                    let read = |end| code128::read(&sample(data.node.get(..end).unwrap_or_default())).0;
                    read(index + 1).get(read(index).len()..).unwrap_or_default().to_owned()
                }
                Style::Bars(_) | Style::Matrix(_) => continue,
            };
        }
        let Some((first, rest)) = content.split_first_mut() else { return content };
        match whole.strip_suffix(&sample(rest)) {
            Some(start) => *first = Part::Literal(start.to_owned()),
            None => diagnostics.error(
                Code::Unsupported,
                data.span,
                "a date or time cannot be read in this part of the field",
            ),
        }
        content.retain(|part| *part != Part::Literal(String::new()));
        content
    }

    /// The counter command as it acts on this field.
    pub fn counting(self, counting: &Spanned<Counting>, data: &str, diagnostics: &mut Diagnostics) -> Counting {
        let mut acting = counting.node.clone();
        let Style::Bars(kind) = self else { return acting };
        if let Some(digits) = kind.symbology.payload_digits() {
            if data.contains('V') {
                diagnostics.error(Code::Unsupported, counting.span, "a price with a check digit cannot be counted");
            } else if data.len() > digits {
                let message = "this bar code is sent with its check digit; the digits before that are taken to count";
                diagnostics.warning(Code::Assumed, counting.span, message);
            }
        }
        if !kind.takes_text() {
            acting.fill = '0';
        }
        acting
    }
}

impl Script {
    fn shown(self, sent: char, encoding: Encoding) -> Option<char> {
        let character = self.characters.folded(sent);
        // The manual's lists say nothing about a printer with another character set.
        let is_foreign = encoding != ENCODING && !character.is_ascii() && !character.is_control();
        ((self.characters.has)(character) || is_foreign).then_some(character)
    }

    fn printed(self, data: &Spanned<String>, encoding: Encoding, diagnostics: &mut Diagnostics) -> String {
        if data.node.chars().all(|sent| self.shown(sent, encoding) == Some(sent)) {
            return data.node.clone();
        }
        if let Some(place) = data.node.chars().position(|sent| self.shown(sent, encoding).is_none()) {
            let is_utf8 = encoding == Encoding::UTF8 || self.symbol_set == Some(Encoding::UTF8);
            let message = format!("font {} lacks a character of this text, and leaves a blank for it", self.font);
            diagnostics.warning(
                Code::MissingGlyph,
                if is_utf8 { data.span } else { data.span.part(place, 1) },
                message,
            );
        }
        data.node.chars().map(|sent| self.shown(sent, encoding).unwrap_or(' ')).collect()
    }
}
