//! Spells a field's data: strings, and the variables, counters and clocks between them.

use super::form;
use crate::dialect::epl::barcodes::FUNCTIONS;
use crate::dialect::epl::charset::{self, Page};
use crate::dialect::epl::clock::{self, Stamp};
use crate::evaluate::{self, SAMPLE_CLOCK};
use crate::model::{Kind, Label, Part};
use crate::source::Encoding;
use crate::symbology::marks::is_mark;

const MOST_VARIABLES: usize = 100;
const WESTERN: Page = ("A", Encoding::CP1252);

pub enum Piece {
    Literal(String),
    /// A variable or a counter, as it is named.
    Named(String),
    Stamp(Stamp),
}

/// A piece, and what it shows now.
pub type Shown = (Piece, String);

pub struct Speller<'a> {
    label: &'a Label,
    is_form: bool,
    /// The label's variables that the form can have, in the order of their numbers.
    variables: Vec<usize>,
    /// The code page of the values, and of all the text if one page holds it.
    pub usual_page: Page,
    page: Option<&'static str>,
    layouts: [String; 2],
    pub commands: Vec<u8>,
    pub has_fixed_a_variable: bool,
}

pub fn quoted(bytes: impl IntoIterator<Item = u8>) -> Vec<u8> {
    let escaped = |byte| matches!(byte, b'"' | b'\\' | b'\n').then_some(b'\\').into_iter().chain([byte]);
    [b'"'].into_iter().chain(bytes.into_iter().flat_map(escaped)).chain([b'"']).collect()
}

impl<'a> Speller<'a> {
    pub fn new(label: &'a Label, is_form: bool, modes: String) -> Speller<'a> {
        let texts = label.elements.iter().filter_map(|element| match &element.kind {
            Kind::Text(line) => Some(evaluate::text(label, &line.content, SAMPLE_CLOCK)),
            _ => None,
        });
        let text: String = texts.filter(|text| !text.is_ascii()).collect();
        let usual_page = charset::pages().find(|&page| charset::holds(page, &text)).unwrap_or(WESTERN);
        let mut variables: Vec<_> = label.variables.iter().enumerate().filter(|_| is_form).collect();
        variables.retain(|(_, variable)| form::takes(&variable.value) && charset::holds(usual_page, &variable.value));
        // A form from EPL keeps the order in which its host sends the values.
        variables.sort_by_key(|(_, variable)| {
            variable.name.strip_prefix('V').and_then(|digits| digits.parse::<u8>().ok()).unwrap_or(u8::MAX)
        });
        let variables = variables.into_iter().map(|(index, _)| index).take(MOST_VARIABLES).collect();
        let commands = modes.into();
        Speller {
            label,
            is_form,
            variables,
            usual_page,
            page: None,
            layouts: Default::default(),
            commands,
            has_fixed_a_variable: false,
        }
    }

    pub fn shown(&self, content: &[Part]) -> String {
        evaluate::text(self.label, content, SAMPLE_CLOCK)
    }

    pub fn values(&self) -> Vec<(String, Vec<u8>)> {
        let values = self.variables.iter().filter_map(|&index| self.label.variables.get(index)).map(|variable| {
            let mut bytes = Vec::new();
            self.usual_page.1.encode_into(&variable.value, &mut bytes);
            (variable.name.clone(), bytes)
        });
        values.collect()
    }

    /// A variable whose value fails `can_vary` is spelt as that value. `None` if a clock field cannot be spelt.
    pub fn pieces(&mut self, mut content: &[Part], can_vary: impl Fn(&str) -> bool) -> Option<Vec<Shown>> {
        let mut pieces: Vec<Shown> = Vec::new();
        while let Some(part) = content.first() {
            let stamp = if matches!(part, Part::Clock(_)) { Some(clock::stamp(content)?) } else { None };
            let (parts, rest) = content.split_at_checked(stamp.as_ref().map_or(1, |stamp| stamp.parts))?;
            let shown = self.shown(parts);
            let live = match part {
                Part::Variable(index) => {
                    let number = self.variables.iter().position(|own| own == index).filter(|_| can_vary(&shown));
                    self.has_fixed_a_variable |= self.is_form && number.is_none();
                    number.map(|number| Piece::Named(format!("V{number:02}")))
                }
                Part::Counter(index) => self.is_form.then(|| Piece::Named(format!("C{index}"))),
                Part::Clock(_) | Part::Literal(_) => stamp.map(Piece::Stamp),
            };
            match (live, pieces.last_mut()) {
                (Some(live), _) => pieces.push((live, shown)),
                (None, Some((Piece::Literal(text), earlier))) => {
                    [text, earlier].into_iter().for_each(|text| text.push_str(&shown))
                }
                (None, _) => pieces.push((Piece::Literal(shown.clone()), shown)),
            }
            content = rest;
        }
        Some(pieces)
    }

    /// Appends a command, after the code page and the layouts that it relies on. A bar code has no page.
    pub fn command(&mut self, head: &str, pieces: &[Shown], page: Option<Page>) {
        if let Some((name, _)) = page.filter(|page| self.page != Some(page.0)) {
            self.commands.extend(format!("I8,{name},001\n").bytes());
            self.page = Some(name);
        }
        let mut data = Vec::new();
        for (piece, _) in pieces {
            match piece {
                Piece::Literal(text) => literal(text, page.map_or(Encoding::LATIN1, |page| page.1), &mut data),
                Piece::Named(name) => data.extend(name.bytes()),
                Piece::Stamp(Stamp { dial, layout, later, .. }) => {
                    if let Some(set) = self.layouts.get_mut(*dial as usize).filter(|set| *set != layout) {
                        self.commands.extend(format!("{}{layout}\n", dial.command()).bytes());
                        set.clone_from(layout);
                    }
                    data.extend(dial.command().bytes());
                    if *later > 0 {
                        data.extend(format!("+{later:02}").bytes());
                    }
                }
            }
        }
        self.commands.extend([head.as_bytes(), if data.is_empty() { b"\"\"" } else { &data }, b"\n"].concat());
    }
}

fn literal(text: &str, encoding: Encoding, out: &mut Vec<u8>) {
    for run in text.split_inclusive(is_mark) {
        let plain = run.trim_end_matches(is_mark);
        if !plain.is_empty() {
            out.extend(quoted(plain.chars().map(|character| encoding.byte(character).unwrap_or(b'?'))));
        }
        let function = FUNCTIONS.iter().position(|&function| run.ends_with(function));
        out.extend(function.map(|index| format!("FCN{}", index + 1)).unwrap_or_default().bytes());
    }
}
