//! Spells a field's data: escaped, and with its serial number, clock or field number.

use std::collections::BTreeMap;

use crate::dialect::zpl::clock;
use crate::dialect::zpl::reader::{SERIAL_DIGITS, WHEELS};
use crate::evaluate::{self, SAMPLE_CLOCK};
use crate::model::{Counter, Label, Offset, Padding, Part, Wheel};
use crate::source::Encoding;

/// The characters that may start a clock field, in the order of preference.
const CLOCK_MARKS: &str = "%{#@!$&*}[]|?;";
/// Holds the place of a live part while the rest is spelt in a bar code's own escapes.
pub const LIVE: char = '\u{10FFFD}';

/// `command` and the text, with each byte that could start a command or be lost spelt in hex.
pub fn field_data(text: &str, encoding: Encoding, command: &str) -> String {
    let is_raw = encoding != Encoding::UTF8;
    let needs_hex = |c: char| {
        c.is_ascii_control() || "^~".contains(c) || (is_raw && !c.is_ascii()) || (c == ',' && command == "^SN")
    };
    if !text.contains(needs_hex) {
        return format!("{command}{text}");
    }
    let spelt =
        text.chars().map(|c| if needs_hex(c) || c == '_' { format!("_{:02X}", u32::from(c)) } else { c.to_string() });
    format!("^FH{command}{}", spelt.collect::<String>())
}

pub struct Speller<'a> {
    pub label: &'a Label,
    numbered: bool,
    values: BTreeMap<u32, String>,
    /// Of the second and third clocks.
    offsets: Vec<Offset>,
    has_clock: bool,
}

impl<'a> Speller<'a> {
    pub fn new(label: &'a Label, numbered: bool) -> Speller<'a> {
        Speller { label, numbered, values: BTreeMap::new(), offsets: Vec::new(), has_clock: false }
    }

    pub fn is_numbered(&self, content: &[Part]) -> bool {
        self.numbered && content.iter().any(|part| matches!(part, Part::Variable(_)))
    }

    /// The content, with [`LIVE`] for each part that the printer works out.
    pub fn skeleton(&self, content: &[Part]) -> String {
        let part = |part: &Part| {
            if part.changes_by_itself() {
                LIVE.to_string()
            } else {
                evaluate::part_text(self.label, part, SAMPLE_CLOCK)
            }
        };
        content.iter().map(part).collect()
    }

    /// `skeleton` is that of `content`, in the escapes of its bar code or block.
    pub fn data(&mut self, content: &[Part], skeleton: &str, encoding: Encoding) -> Option<String> {
        let mut live = content.iter().filter(|part| part.changes_by_itself());
        let data = match (live.next(), skeleton.split_once(LIVE)) {
            (None, _) => field_data(skeleton, encoding, "^FD"),
            (Some(Part::Counter(index)), Some((before, after))) => {
                serial(self.label.counters.get(*index)?, before, after, encoding)?
            }
            _ => self.clock(content, skeleton, encoding)?,
        };
        Some(if self.is_numbered(content) { format!("^FN{}", self.number(content, data)) } else { data })
    }

    /// A variable whose name ends in a number keeps it, so that a host's own recalls still find the field.
    fn number(&mut self, content: &[Part], data: String) -> u32 {
        let own = |name: &str| name.strip_prefix("Field")?.parse::<u32>().ok().filter(|&number| number <= 9999);
        let wish = content.iter().find_map(|part| {
            if let Part::Variable(index) = part { own(&self.label.variables.get(*index)?.name) } else { None }
        });
        let is_spare = |number: &u32| {
            !self.values.contains_key(number)
                && self.label.variables.iter().all(|variable| own(&variable.name) != Some(*number))
        };
        let number = wish.filter(|number| self.values.get(number).is_none_or(|value| *value == data));
        let number = number.or_else(|| (self.values.len() as u32 + 1..).find(is_spare)).unwrap_or(0);
        self.values.insert(number, data);
        number
    }

    fn clock(&mut self, content: &[Part], skeleton: &str, encoding: Encoding) -> Option<String> {
        let marks: Vec<char> = CLOCK_MARKS.chars().filter(|&mark| !skeleton.contains(mark)).collect();
        let (mut pieces, mut used) = (skeleton.split(LIVE), 1);
        let mut text = pieces.next()?.to_owned();
        for part in content.iter().filter(|part| part.changes_by_itself()) {
            let Part::Clock(field) = part else { return None };
            if field.offset != Offset::default() && !self.offsets.contains(&field.offset) {
                self.offsets.push(field.offset);
            }
            let which = self.offsets.iter().position(|&offset| offset == field.offset).map_or(0, |at| at + 1);
            used = used.max(which + 1);
            text.extend([*marks.get(which)?, clock::letter(field)?]);
            text += pieces.next()?;
        }
        self.has_clock = true;
        let marks: Vec<String> = marks.iter().take(used).map(char::to_string).collect();
        Some(format!("^FC{}{}", marks.join(","), field_data(&text, encoding, "^FD")))
    }

    /// Each label reads the clock afresh, in English.
    pub fn clock_commands(&self) -> String {
        let offsets = self.offsets.iter().zip(2..).map(|(Offset { minutes, months, days }, clock)| {
            format!("^SO{clock},{months},{days},0,{},{},0", minutes / 60, minutes % 60)
        });
        self.has_clock.then(|| "^SLT,1".to_owned()).into_iter().chain(offsets).collect()
    }

    pub fn values(&self) -> String {
        self.values.iter().map(|(number, data)| format!("^FN{number}{data}^FS\n")).collect()
    }
}

/// `^SN` where the counter is the field's last number, and otherwise a mask.
fn serial(counter: &Counter, before: &str, after: &str, encoding: Encoding) -> Option<String> {
    let (shown, has_zeros) = (counter.text(), counter.padding == Padding::Full);
    let text = format!("{before}{shown}{after}");
    let stands_apart = !after.contains(|c: char| c.is_ascii_digit())
        && !before.ends_with(|c: char| c.is_ascii_digit() || (c == ' ' && !has_zeros));
    if counter.uniform_wheel() == Some(&Wheel::DECIMAL) && shown.len() <= SERIAL_DIGITS && stands_apart {
        return Some(format!(
            "{},{},{}",
            field_data(&text, encoding, "^SN"),
            counter.step,
            super::format::yes(has_zeros)
        ));
    }
    let letter = |wheel: &Wheel| WHEELS.iter().find(|known| known.1 == *wheel).map_or('%', |known| char::from(known.0));
    let mask: String = counter.wheels.iter().map(letter).collect();
    let added = Counter { value: i128::from(counter.step).rem_euclid(counter.capacity()), ..counter.clone() }.text();
    let step: String =
        mask.chars().zip(added.chars()).map(|(letter, digit)| if letter == '%' { letter } else { digit }).collect();
    let skipped = "%".repeat(after.chars().count());
    has_zeros.then(|| format!("{}^SF{mask}{skipped},{step}{skipped}", field_data(&text, encoding, "^FD")))
}
