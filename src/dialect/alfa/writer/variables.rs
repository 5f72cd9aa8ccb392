//! Spells a field's content, and gathers the variables that it refers to.

use crate::dialect::alfa::profile::LONGEST_VALUE;
use crate::dialect::alfa::{EOT, SOH, VARIABLE, clock, keys};
use crate::evaluate::{self, SAMPLE_CLOCK};
use crate::model::{Label, Part};
use crate::source::Encoding;
use crate::symbology::marks::FNC1;

pub struct Variables<'a> {
    pub label: &'a Label,
    /// How many labels are printed from these values.
    labels: u64,
    /// Each with its part of the label and its value.
    named: Vec<(u8, Part, Vec<u8>)>,
    pub definitions: Vec<u8>,
    pub reads_clock: bool,
}

/// FNC1 is spelt as GS.
fn bytes(text: &str, encoding: Encoding) -> Vec<u8> {
    let mut bytes = Vec::new();
    encoding.encode_into(&text.replace(FNC1, "\x1d"), &mut bytes);
    bytes
}

impl<'a> Variables<'a> {
    pub fn new(label: &'a Label, labels: u64) -> Variables<'a> {
        Variables { label, labels, named: Vec::new(), definitions: Vec::new(), reads_clock: false }
    }

    pub fn spell(&mut self, content: &[Part], encoding: Encoding) -> Option<Vec<u8>> {
        let mut spelt = Vec::new();
        for part in content {
            match part {
                Part::Literal(text) => spelt.extend(bytes(text, encoding)),
                Part::Variable(_) | Part::Counter(_) => spelt.extend([SOH, self.name(part, encoding)?, EOT]),
                Part::Clock(field) => {
                    let (format, suffix) = clock::spell(field)?;
                    spelt.extend([&[SOH, b't'], format.as_bytes(), &[EOT], &bytes(&suffix, encoding)].concat());
                    self.reads_clock = true;
                }
            }
        }
        Some(spelt)
    }

    fn name(&mut self, part: &Part, encoding: Encoding) -> Option<u8> {
        let value = bytes(&evaluate::part_text(self.label, part, SAMPLE_CLOCK), encoding);
        if let Some((name, ..)) = self.named.iter().find(|(_, known, held)| known == part && *held == value) {
            return Some(*name);
        }
        let (wish, width, counting) = match *part {
            Part::Counter(index) => {
                let counter = self.label.counters.get(index)?;
                // With room to spare, a printer might lengthen the value rather than roll it over.
                let width = if counter.labels_before_wrap() < self.labels { value.len() } else { LONGEST_VALUE };
                (&counter.name, width, format!("{:+03}/{:02}", counter.step, counter.repeat))
            }
            Part::Variable(index) => (&self.label.variables.get(index)?.name, LONGEST_VALUE, String::new()),
            Part::Literal(_) | Part::Clock(_) => return None,
        };
        let own =
            wish.strip_prefix(VARIABLE).and_then(|name| keys::NAMES.iter().find(|&&known| name.as_bytes() == [known]));
        let name = *own
            .into_iter()
            .chain(keys::NAMES.iter().rev())
            .find(|&&name| self.named.iter().all(|named| named.0 != name))?;
        self.definitions.extend(format!("\x1bfd{}{width:02}{counting}\x04", char::from(name)).bytes());
        self.named.push((name, part.clone(), value));
        Some(name)
    }

    pub fn values(&self) -> Vec<u8> {
        self.named.iter().flat_map(|(name, _, value)| [&b"\x1bv"[..], &[*name], value, &[EOT]].concat()).collect()
    }
}
