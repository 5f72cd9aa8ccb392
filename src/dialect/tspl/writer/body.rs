//! The commands that draw one label, and the expressions for what its fields show.

use super::graphics::Logos;
use super::line;
use crate::diagnostic::{Code, Diagnostics};
use crate::dialect::names::Names;
use crate::dialect::tspl::{clock, quoting};
use crate::evaluate::{self, SAMPLE_CLOCK};
use crate::model::{Keep, Kind, Label, Length, Part, Point, Size};
use crate::source::Encoding;
use crate::symbology::marks::is_mark;

const LONGEST_VARIABLE: usize = 10;

pub struct Body {
    /// What sets the variables and counters.
    pub values: Vec<u8>,
    pub commands: Vec<u8>,
}

pub struct Speller<'a> {
    pub label: &'a Label,
    pub dot: Size,
    pub diagnostics: &'a mut Diagnostics,
    out: Vec<u8>,
    /// The code page that is selected.
    pub page: Option<Encoding>,
    /// The code page in which the variables are set.
    pub value_page: Encoding,
    names: Vec<String>,
    /// Whether the present field has the value of a variable in place of its name.
    pub has_fixed_a_variable: bool,
}

fn encoded(text: &str, encoding: Encoding) -> Vec<u8> {
    let mut bytes = Vec::new();
    encoding.encode_into(text, &mut bytes);
    bytes
}

pub fn string(text: &str, encoding: Encoding) -> Vec<u8> {
    quoting::quoted(&encoded(text, encoding), false)
}

/// Windows-1252 is in more printers than UTF-8 is.
pub fn page_for(text: &str) -> Encoding {
    if text.chars().all(|character| Encoding::CP1252.holds(character)) { Encoding::CP1252 } else { Encoding::UTF8 }
}

fn millimetres(length: Length) -> String {
    format!("{} mm", (length.mm() * 1000.0).round() / 1000.0)
}

impl Body {
    pub fn new(label: &Label, dot: Size, logos: &mut Logos, diagnostics: &mut Diagnostics) -> Body {
        let mut names = Names::new(LONGEST_VARIABLE, true);
        let lead = |own: &str| if own.starts_with(|first: char| first.is_ascii_alphabetic()) { "" } else { "V" };
        let names: Vec<_> =
            label.variables.iter().map(|own| names.fresh(&format!("{}{}", lead(&own.name), own.name)) + "$").collect();
        let texts: Vec<_> = label.variables.iter().map(|variable| variable.value.replace(is_mark, "")).collect();
        let value_page = page_for(&texts.concat());
        let mut values = Vec::new();
        for (name, text) in names.iter().zip(&texts) {
            line(&mut values, [format!("{name}=").into_bytes(), string(text, value_page)].concat());
        }
        for (number, counter) in label.counters.iter().enumerate() {
            line(&mut values, format!("SET COUNTER @{number} {}", counter.step));
            line(&mut values, [format!("@{number}=").into_bytes(), string(&counter.text(), Encoding::CP1252)].concat());
        }
        let mut speller = Speller {
            label,
            dot,
            diagnostics,
            out: Vec::new(),
            page: None,
            value_page,
            names,
            has_fixed_a_variable: false,
        };
        speller.set_up();
        let mut add_ons = Vec::new();
        for (place, element) in label.elements.iter().enumerate() {
            match &element.kind {
                Kind::Text(text) => speller.text(element, text),
                Kind::Block(block) => speller.block(element, block),
                Kind::Barcode(_) if add_ons.contains(&place) => {}
                Kind::Barcode(barcode) => add_ons.extend(speller.barcode(place, element, barcode)),
                Kind::Shape(shape) => speller.shape(element, shape),
                Kind::Image(image) => speller.image(element, image, logos),
            }
            if std::mem::take(&mut speller.has_fixed_a_variable) && label.keep != Keep::No {
                let message =
                    "a TSPL variable cannot hold this value, so this field is sent with it and cannot be updated";
                speller.diagnostics.warning(Code::Unrolled, element.span, message);
            }
        }
        Body { values, commands: speller.out }
    }
}

impl Speller<'_> {
    fn set_up(&mut self) {
        let Label { size, upside_down, mirrored, width_known, height_known, .. } = *self.label;
        match (width_known, height_known) {
            (true, true) => self.line(format!("SIZE {},{}", millimetres(size.width), millimetres(size.height))),
            (true, false) => self.line(format!("SIZE {}", millimetres(size.width))),
            (false, _) => {}
        }
        if !width_known || !height_known {
            let message = "without the label's whole size, the printer keeps the size that it is set to";
            self.diagnostics.note(Code::AssumedSize, self.label.span, message);
        }
        self.line(format!("DIRECTION {},{}\r\nREFERENCE 0,0\r\nCLS", u8::from(!upside_down), u8::from(mirrored)));
    }

    pub fn line(&mut self, command: impl AsRef<[u8]>) {
        line(&mut self.out, command);
    }

    /// A command whose last parameter is `data`.
    pub fn command(&mut self, head: &str, data: &[u8]) {
        self.line([&encoded(head, Encoding::LATIN1), &b","[..], data].concat());
    }

    pub fn dots(&self, length: Length) -> i64 {
        length.in_units(self.dot.width)
    }

    pub fn at(&self, point: Point) -> String {
        format!("{},{}", self.dots(point.x), self.dots(point.y))
    }

    pub fn shown(&self, content: &[Part]) -> String {
        evaluate::text(self.label, content, SAMPLE_CLOCK)
    }

    /// `spell` escapes each piece in turn. A variable that would need escapes, or other bytes, is written out.
    pub fn expression(
        &mut self,
        content: &[Part],
        encoding: Encoding,
        in_block: bool,
        mut spell: impl FnMut(&str) -> String,
    ) -> Vec<u8> {
        let term = |part: &Part| {
            let shown = evaluate::part_text(self.label, part, SAMPLE_CLOCK);
            let bytes = encoded(&spell(&shown), encoding);
            let live = match part {
                Part::Variable(index) if bytes == encoded(&shown.replace(is_mark, ""), self.value_page) => {
                    self.names.get(*index).cloned()
                }
                Part::Counter(index) => Some(format!("@{index}")),
                Part::Clock(field) => clock::spell(field),
                Part::Literal(_) | Part::Variable(_) => None,
            };
            self.has_fixed_a_variable |= live.is_none() && matches!(part, Part::Variable(_));
            live.map_or_else(|| quoting::quoted(&bytes, in_block), String::into_bytes)
        };
        let terms: Vec<_> = content.iter().map(term).filter(|term| term != b"\"\"").collect();
        if terms.is_empty() { string("", encoding) } else { terms.join(&b'+') }
    }
}
