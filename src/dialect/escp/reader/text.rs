//! Finds the character that each byte prints.

use super::Printer;
use super::glyphs::Glyphs;
use super::line::Mark;
use crate::diagnostic::{Code, Diagnostic, Diagnostics};
use crate::dialect::escp::ast::Characters;
use crate::dialect::escp::charsets::{INTERNATIONAL, NATIONAL, PICTURES, Table, is_line_drawing};
use crate::dialect::escp::widths;
use crate::form::{Carriage, Charset, Look, Scores, Script};
use crate::source::{Encoding, Span};

/// Cyrillic, Arabic and Farsi, whose upper halves the manual does not show.
const FOREIGN_TYPEFACES: std::ops::RangeInclusive<u8> = 12..=16;

#[derive(Clone, PartialEq)]
pub struct Sets {
    national: &'static str,
    tables: [Table; 4],
    selected: usize,
    /// Whether 80 to 9F print, if the job has said so.
    upper_codes: Option<bool>,
    top_bit: Option<bool>,
    glyphs: Glyphs,
    uses_glyphs: bool,
}

impl Sets {
    pub fn new(encoding: Encoding) -> Sets {
        Sets {
            national: Charset::ASCII,
            tables: [Table::Italic, Table::Page(encoding), Table::Defined, Table::Page(encoding)],
            selected: 1,
            upper_codes: None,
            top_bit: None,
            glyphs: Glyphs::default(),
            uses_glyphs: false,
        }
    }

    fn table(&self) -> Table {
        self.tables.get(self.selected).copied().unwrap_or(Table::Italic)
    }

    /// `low` has the characters of the codes below 20.
    fn character(&self, byte: u8, low: &str) -> Option<char> {
        match byte & 0x7F {
            _ if byte >= 0x80 && !matches!(self.table(), Table::Italic | Table::Defined) => {
                self.table().character(byte)
            }
            code @ ..0x20 => low.chars().nth(code.into()),
            0x7F => None,
            code => Some(Charset { national: self.national, upper: Encoding::CP437 }.character(code)),
        }
    }
}

impl Printer {
    pub(super) fn select(&mut self, command: Characters<'_>, span: Span, diagnostics: &mut Diagnostics) {
        let sets = &mut self.sets;
        match command {
            Characters::National(country) => {
                sets.national = NATIONAL.iter().find(|(known, _)| *known == country).map_or(sets.national, |set| set.1);
            }
            Characters::Table(table) => sets.selected = table.into(),
            Characters::Assign { table, set } => {
                match sets.tables.get_mut(usize::from(table)).zip(Table::registered(set)) {
                    Some((table, set)) => *table = set,
                    None => {
                        let message =
                            format!("the printer has no character table {}, {}, so this is skipped", set.0, set.1);
                        let finding = Diagnostic::warning(Code::OutOfRange, span, message);
                        diagnostics.report(finding.with_hint("name the job's character set with `--encoding`"));
                    }
                }
            }
            Characters::UpperCodes(print) => sets.upper_codes = Some(print),
            Characters::AllCodes(print) => (sets.upper_codes, self.mode.low_characters) = (Some(print), print),
            Characters::TopBit(bit) => sets.top_bit = bit,
            Characters::CopyResident => sets.glyphs = Glyphs::default(),
            Characters::UseDefined(on) => sets.uses_glyphs = on,
            Characters::Define { first, glyphs } => sets.glyphs.define(first, &glyphs, &self.mode),
        }
        let prints = sets.upper_codes.unwrap_or(sets.table() != Table::Italic);
        self.mode.upper_controls = !prints && sets.table() != Table::Page(Encoding::UTF8);
    }

    pub(super) fn print(
        &mut self,
        text: &[u8],
        is_literal: bool,
        span: Span,
        carriage: &mut Carriage,
        diagnostics: &mut Diagnostics,
    ) {
        let table = self.sets.table();
        if !text.is_ascii() && table == Table::Page(self.setup.encoding) {
            self.check_encoding(text, span, diagnostics);
        }
        let mut at = 0;
        while let Some(rest @ &[byte, ..]) = text.get(at..) {
            let whole = (byte >= 0x80 && table == Table::Page(Encoding::UTF8)).then(|| first_character(rest));
            let length = whole.flatten().map_or(1, char::len_utf8);
            let span = span.part(at, length);
            at += length;
            let byte = self.sets.top_bit.map_or(byte, |bit| byte & 0x7F | u8::from(bit) << 7);
            let low = if is_literal { PICTURES } else { INTERNATIONAL };
            let character = whole.flatten().or_else(|| self.sets.character(byte, low));
            let mut mark = self.mark(byte, character, span, carriage.look);
            let wraps = !self.line.is_justified && mark.as_ref().is_some_and(|mark| carriage.wraps(mark.advance));
            if wraps && self.mode.style.wide_line {
                carriage.new_line();
                self.end_wide_line(carriage);
                mark = self.mark(byte, character, span, carriage.look);
            }
            match mark {
                Some(mark) => self.line.add(mark, carriage),
                None => diagnostics.warning(Code::MissingGlyph, span, "the character table has nothing at this code"),
            }
        }
    }

    fn check_encoding(&self, text: &[u8], span: Span, diagnostics: &mut Diagnostics) {
        let style = &self.mode.style;
        if style.letter_quality && FOREIGN_TYPEFACES.contains(&style.typeface) && !self.setup.encoding_is_known {
            let message = "this typeface has characters of its own above 127, which are not published";
            let finding = Diagnostic::error(Code::Unsupported, span, message);
            diagnostics.report(finding.with_hint("name the job's character set with `--encoding`"));
        } else if !text
            .iter()
            .all(|&byte| byte.is_ascii() || self.sets.table().character(byte).is_some_and(is_line_drawing))
        {
            self.setup.text(text, span, diagnostics);
        }
    }

    fn mark(&self, byte: u8, character: Option<char>, span: Span, mut look: Look) -> Option<Mark> {
        let (sets, style) = (&self.sets, &self.mode.style);
        let code = if byte >= 0x80 && sets.table() == Table::Defined {
            Some(byte & 0x7F)
        } else {
            sets.uses_glyphs.then_some(byte)
        };
        if let Some((dots, advance)) = code.and_then(|code| sets.glyphs.shape(code, style, &look)) {
            return Some(Mark { character: ' ', dots: Some(dots), look, advance, span });
        }
        let character = character?;
        look.italic |= byte >= 0x80 && sets.table() == Table::Italic;
        if is_line_drawing(character) {
            look = Look { proportional: None, italic: false, script: Script::None, scores: Scores::default(), ..look };
        }
        // Proportional text that MTPL has asked for has MTPL's widths.
        let advance = match look.space {
            Some(_) if look.proportional.is_some() => widths::proportional(character, style, self.mode.pins) + look.gap,
            _ => look.advance(character),
        };
        Some(Mark { character, dots: None, look, advance, span })
    }
}

fn first_character(utf8: &[u8]) -> Option<char> {
    utf8.get(..4).unwrap_or(utf8).utf8_chunks().next()?.valid().chars().next()
}
