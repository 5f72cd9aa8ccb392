//! A field's data: its hex escapes, its character set, and the serial numbers and clocks in it.
//!
//! Bar codes have escapes of their own, which are read after the printer has filled in the live parts. So each
//! character of a live part passes through that reading as a stand-in, and the parts are put back afterwards.

use std::collections::HashMap;

use super::super::{LONGEST_DATA, clock};
use super::data::Data;
use super::modes::Modes;
use super::serial::{Escapes, Found};
use crate::diagnostic::{Code, Diagnostics};
use crate::dialect::Setup;
use crate::evaluate::{self, SAMPLE_CLOCK};
use crate::model::{Action, Content, Counter, Label, Offset, Part, Setting, Variable, Wheel};
use crate::source::{Encoding, Span};
use crate::symbology::marks::is_mark;

/// Stand-ins are private characters: two for each live part, the first if it is all digits.
const FIRST_STAND_IN: u32 = 0x10_0000;

fn stand_in(character: char) -> Option<u32> {
    u32::from(character).checked_sub(FIRST_STAND_IN)
}

pub fn is_digit(character: char) -> bool {
    character.is_ascii_digit() || stand_in(character).is_some_and(|index| index % 2 == 0)
}

pub fn is_live(character: char) -> bool {
    stand_in(character).is_some()
}

/// Data in which stand-ins hold the places of the live parts.
pub struct Filled {
    pub text: String,
    /// Each with its number of stand-ins.
    live: Vec<(Part, usize)>,
}

impl Filled {
    pub fn is_fixed(&self) -> bool {
        self.live.is_empty()
    }

    fn stand_ins(&mut self, part: Part, label: &Label) -> String {
        let sample = evaluate::part_text(label, &part, SAMPLE_CLOCK);
        let counter = if let Part::Counter(index) = part { label.counters.get(index) } else { None };
        let is_number = sample.bytes().all(|byte| byte.is_ascii_digit())
            && counter.is_none_or(|counter| counter.uniform_wheel() == Some(&Wheel::DECIMAL));
        let character = char::from_u32(FIRST_STAND_IN + self.live.len() as u32 * 2 + u32::from(!is_number));
        self.live.push((part, sample.chars().count()));
        character.into_iter().cycle().take(sample.chars().count()).collect()
    }
}

/// Works out one field's content, adding its variables and counters to the label.
pub struct Scribe<'a> {
    pub label: &'a mut Label,
    /// The index of the label's variable for each field number and value.
    pub variables: &'a mut HashMap<(i64, String), usize>,
    pub setup: &'a Setup,
    /// The modes at the end of the field, and those at the end of the format, which set the clocks.
    pub modes: &'a Modes,
    pub clock: &'a Modes,
    pub data: &'a Data,
    pub number: Option<i64>,
    pub repeat: u64,
    pub span: Span,
    pub is_template: bool,
    pub diagnostics: &'a mut Diagnostics,
}

impl Scribe<'_> {
    pub fn warn(&mut self, code: Code, message: impl Into<String>) {
        self.diagnostics.warning(code, self.data.given.as_ref().map_or(self.span, |(_, span)| *span), message);
    }

    pub fn refuse<T>(&mut self, what: &str) -> Option<T> {
        self.diagnostics.error(Code::Unsupported, self.span, format!("labelconv cannot read {what}"));
        None
    }

    /// Whether this is a field of a stored format that has no data yet.
    pub fn awaits_data(&self) -> bool {
        self.is_template && self.number.is_some() && !self.data.is_given()
    }

    fn bytes(&mut self) -> Vec<(u8, bool)> {
        let mut bytes = self.data.bytes();
        if bytes.len() > LONGEST_DATA {
            self.warn(Code::PrinterLimit, format!("a field holds {LONGEST_DATA} bytes; the rest is cut off"));
            bytes.truncate(LONGEST_DATA);
        }
        bytes
    }

    /// A bar code holds the bytes as they are sent, whatever the character set.
    pub fn bar_data(&mut self, escapes: Escapes<'_>) -> Filled {
        let text = self.bytes().into_iter().map(|(byte, _)| char::from(byte)).collect();
        self.fill(text, escapes)
    }

    pub fn text(&mut self) -> Option<Filled> {
        let bytes = self.bytes();
        let is_ascii =
            bytes.iter().all(|(byte, _)| byte.is_ascii()) && ![14, 17, 29, 30].contains(&self.data.charset.number);
        let Some(encoding) = self.data.charset.encoding().or(is_ascii.then_some(Encoding::UTF8)) else {
            return self.refuse(&format!("text in the character set `^CI{}`", self.data.charset.number));
        };
        if is_ascii {
            return Some(self.fill(bytes.into_iter().map(|(byte, _)| char::from(byte)).collect(), &|_| 0));
        }
        let span = self.data.given.as_ref().map_or(self.span, |(_, span)| *span);
        let is_known = self.setup.encoding_is_known;
        let mut text = String::new();
        // What the user or the file says of its characters does not hold for those that are spelt in hex.
        for run in bytes.chunk_by(|a, b| !is_known || a.1 == b.1) {
            let is_spelt = run.iter().any(|(_, is_spelt)| *is_spelt);
            let encoding = if is_known && !is_spelt { self.setup.encoding } else { encoding };
            let setup = Setup {
                encoding,
                encoding_is_known: is_known || is_spelt || encoding == Encoding::UTF8,
                ..*self.setup
            };
            text += &setup.text(&run.iter().map(|(byte, _)| *byte).collect::<Vec<_>>(), span, self.diagnostics);
        }
        if text.contains(char::REPLACEMENT_CHARACTER) {
            self.warn(
                Code::WrongEncoding,
                format!("this text is not {encoding}, which `^CI` has set; name its set with `--encoding`"),
            );
        }
        text.retain(|character| !is_live(character) && !is_mark(character) && character != '\u{feff}');
        Some(self.fill(text, &|_| 0))
    }

    /// What the font shows for a character, after the national replacements.
    pub fn shown(&self, character: char) -> char {
        self.data.charset.shown(character)
    }

    fn fill(&mut self, text: String, escapes: Escapes<'_>) -> Filled {
        let mut filled = Filled { text: String::new(), live: Vec::new() };
        filled.text = self.with_clocks(text, &mut filled);
        let Some(serial) = self.data.serial.as_ref().filter(|_| !filled.text.is_empty()) else { return filled };
        let characters: Vec<char> = filled.text.chars().collect();
        let Some(Found { at, counter, has_stray }) = serial.find(&characters, escapes) else {
            self.warn(Code::Assumed, "this field has no serial number that can be counted, so it stays as it is");
            return filled;
        };
        if at.is_empty() {
            return self.refuse("a serial number that counts a bar code's escape").unwrap_or(filled);
        }
        if has_stray {
            self.warn(Code::Assumed, "a character that its letter of the mask cannot count is taken to stay as it is");
        }
        self.label.counters.push(Counter { repeat: self.repeat, ..counter });
        let stand_ins = filled.stand_ins(Part::Counter(self.label.counters.len() - 1), self.label);
        let (before, after) = (characters.iter().take(at.start), characters.iter().skip(at.end));
        filled.text = before.copied().chain(stand_ins.chars()).chain(after.copied()).collect();
        filled
    }

    fn with_clocks(&mut self, text: String, filled: &mut Filled) -> String {
        if self.data.clock_marks == [None; 3] {
            return text;
        }
        let [second, third] = self.clock.offsets;
        let marks: Vec<_> = self.data.clock_marks.iter().zip([Offset::default(), second, third]).collect();
        let (mut marked, mut characters) = (String::new(), text.chars().peekable());
        while let Some(character) = characters.next() {
            let offset =
                marks.iter().find(|(mark, _)| mark.map(char::from) == Some(character)).map(|(_, offset)| *offset);
            let Some(field) = offset
                .zip(characters.peek())
                .and_then(|(offset, &letter)| clock::field(letter, offset, self.clock.language))
            else {
                marked.push(character);
                continue;
            };
            if characters.next().is_some_and(|letter| clock::NAMED.contains(letter))
                && self.clock.language != clock::ENGLISH
            {
                if clock::has_names(self.clock.language) {
                    self.warn(
                        Code::Assumed,
                        "the printer may spell the names of days and months in this language differently",
                    );
                } else {
                    self.refuse::<()>("the names of days and months in this language");
                }
            }
            marked += &filled.stand_ins(Part::Clock(field), self.label);
        }
        marked
    }

    /// The content of a field whose data reads as `text`, with the live parts back in their places.
    pub fn content(&mut self, filled: &Filled, text: &str) -> Option<Content> {
        if let Some(number) = self.number.filter(|_| filled.is_fixed()) {
            let value = text.trim_start_matches(is_mark);
            let marks =
                text.strip_suffix(value).filter(|marks| !marks.is_empty()).map(|marks| Part::Literal(marks.into()));
            let variable = Variable { name: format!("Field{number}"), value: value.to_owned(), declared: true };
            let variables = &mut self.label.variables;
            let index = *self.variables.entry((number, value.to_owned())).or_insert_with(|| {
                variables.push(variable);
                variables.len() - 1
            });
            return Some(marks.into_iter().chain([Part::Variable(index)]).collect());
        }
        if filled.is_fixed() {
            return Some(vec![Part::Literal(text.to_owned())]);
        }
        let characters: Vec<char> = text.chars().collect();
        let mut live = filled.live.iter().map(Some).collect::<Vec<_>>();
        let parts = characters.chunk_by(|a, b| stand_in(*a) == stand_in(*b)).map(|run| {
            match run.first().copied().and_then(stand_in) {
                Some(index) => live
                    .get_mut(index as usize / 2)?
                    .take()
                    .filter(|(_, length)| *length == run.len())
                    .map(|(part, _)| part.clone()),
                None => Some(Part::Literal(run.iter().collect())),
            }
        });
        let content = parts.collect::<Option<Content>>().filter(|_| live.iter().all(Option::is_none));
        content.or_else(|| self.refuse("a serial number or clock that the bar code cuts or spells anew"))
    }

    /// `setting` with the field's data, for a printer that has it.
    pub fn with_data(&mut self, setting: &Setting) -> Setting {
        let (mut setting, data) = (setting.clone(), self.bar_data(&|_| 0));
        if !data.is_fixed() {
            self.refuse::<()>("a serial number or clock that is written to an RFID tag");
        }
        if let Action::Other { command, .. } = &mut setting.action {
            let spelt = if self.data.is_given() {
                super::super::writer::field_data(&data.text, Encoding::LATIN1, "^FD")
            } else {
                String::new()
            };
            command.extend(spelt.bytes().chain(*b"^FS"));
        }
        setting
    }
}
