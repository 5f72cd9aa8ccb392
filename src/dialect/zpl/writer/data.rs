//! Spells a field's data: escaped, and with its serial number, clock or field number.

use std::collections::{BTreeMap, HashSet};

use crate::dialect::zpl::clock;
use crate::dialect::zpl::reader::{SERIAL_DIGITS, WHEELS};
use crate::evaluate::{self, SAMPLE_CLOCK};
use crate::model::{Counter, Label, Offset, Padding, Part, Wheel};
use crate::source::Encoding;
use crate::symbology::marks::is_mark;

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

fn own_number(name: &str) -> Option<u32> {
    name.strip_prefix("Field")?.parse().ok().filter(|&number| number <= 9999)
}

pub struct Speller<'a> {
    pub label: &'a Label,
    numbered: bool,
    values: BTreeMap<u32, String>,
    /// The numbers that variables have in their names, and the last that was given to any other.
    named: HashSet<u32>,
    last_spare: u32,
    /// Of the field last spelt: the data that it has in a stored format, and its number if that is not its own.
    pub default: String,
    pub renumbered: Option<u32>,
    /// Of the second and third clocks.
    offsets: Vec<Offset>,
    has_clock: bool,
}

impl<'a> Speller<'a> {
    pub fn new(label: &'a Label, numbered: bool) -> Speller<'a> {
        let named = label.variables.iter().filter_map(|variable| own_number(&variable.name)).collect();
        Speller {
            label,
            numbered,
            values: BTreeMap::new(),
            named,
            last_spare: 0,
            default: String::new(),
            renumbered: None,
            offsets: Vec::new(),
            has_clock: false,
        }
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
        let own = content.iter().find_map(|part| {
            let Part::Variable(index) = part else { return None };
            let variable = self.label.variables.get(*index)?;
            Some((own_number(&variable.name)?, variable.declared))
        });
        // With no value, there is nothing for switches or a start code to stand before.
        let is_blank = self.skeleton(content).chars().all(is_mark);
        let data = if is_blank { "^FD".to_owned() } else { data };
        let wish = own.map(|own| own.0).filter(|number| self.values.get(number).is_none_or(|value| *value == data));
        let number = wish.unwrap_or_else(|| {
            self.last_spare = (self.last_spare + 1..).find(|number| !self.named.contains(number)).unwrap_or(0);
            self.last_spare
        });
        if own.is_some_and(|(_, is_declared)| is_declared) {
            self.renumbered = wish.is_none().then_some(number);
            self.default = if is_blank { String::new() } else { data.clone() };
        }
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
    let (shown, has_zeros) = (counter.text(), !counter.shows_fill());
    let text = format!("{before}{shown}{after}");
    let stands_apart = !after.contains(|c: char| c.is_ascii_digit()) && !before.ends_with(|c: char| c.is_ascii_digit());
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
    let value = i128::from(counter.step).rem_euclid(counter.capacity());
    let added = Counter { value, padding: Padding::Full, ..counter.clone() }.text();
    let step: String =
        mask.chars().zip(added.chars()).map(|(letter, digit)| if letter == '%' { letter } else { digit }).collect();
    // A mask passes over control characters by itself.
    let kept = |text: String| {
        text.chars().zip(shown.chars()).filter(|pair| !pair.1.is_ascii_control()).map(|pair| pair.0).collect::<String>()
    };
    let (mask, step) = (kept(mask), kept(step));
    let skipped = "%".repeat(after.chars().filter(|c| !c.is_ascii_control()).count());
    has_zeros.then(|| format!("{}^SF{mask}{skipped},{step}{skipped}", field_data(&text, encoding, "^FD")))
}
