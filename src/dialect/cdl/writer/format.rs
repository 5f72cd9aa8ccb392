//! A format as it is sent, with the data that `STX U` can replace kept apart from the rest.

use super::record::{Record, Speller};
use super::send;
use super::storage::Logos;
use crate::diagnostic::Diagnostics;
use crate::dialect::cdl::ast::Unit;
use crate::dialect::cdl::units::{self, HOTTEST, LARGEST_NUMBER};
use crate::model::{Action, Content, Label, Memory, Paint, Part, Size};

/// `STX U` numbers a field with two digits.
const MOST_REPLACEABLE: usize = 99;

#[derive(Clone, PartialEq)]
pub struct Format {
    pub memory: Memory,
    settings: Vec<u8>,
    unit: Unit,
    records: Vec<Record>,
}

impl Format {
    /// `defaults` are the settings that hold unless the label has its own.
    pub fn spell(
        label: &Label,
        logos: &Logos<'_>,
        defaults: &[Action],
        dot: Size,
        diagnostics: &mut Diagnostics,
    ) -> Format {
        let own = label.settings.iter().map(|setting| &setting.action);
        let inherited = defaults.iter().filter(|default| own.clone().all(|action| action.what() != default.what()));
        let mut settings = Vec::new();
        inherited.chain(own.clone()).for_each(|action| spell_setting(action, &mut settings));

        let speller = Speller::new(label, logos, dot);
        let mut records = Vec::with_capacity(label.elements.len());
        let mut registers: Vec<(&Content, String)> = Vec::new();
        for element in label.elements.iter() {
            let mut record = match speller.record(element) {
                Ok(record) => record,
                Err(diagnostic) => {
                    diagnostics.report(diagnostic);
                    continue;
                }
            };
            if let (Some(content), Some(data)) = (element.content(), &record.data) {
                let field = (content, data.clone());
                // A variable that is shown twice is still updated once.
                if content.iter().any(|part| matches!(part, Part::Variable(_))) {
                    record.register =
                        ('A'..='Z').zip(&registers).find(|(_, held)| **held == field).map(|(name, _)| name);
                }
                registers.push(field);
            }
            records.push(record);
        }
        Format { memory: label.memory, settings, unit: speller.unit, records }
    }

    /// From `STX L` up to the command that ends the format. It leaves the printer in inches.
    pub fn define(&self, bytes: &mut Vec<u8>) {
        send("\x02L", bytes);
        send("D11", bytes);
        send(if self.unit == Unit::Metric { "m" } else { "n" }, bytes);
        bytes.extend_from_slice(&self.settings);
        let mut paint = None;
        for record in &self.records {
            if paint.replace(record.paint) != Some(record.paint) {
                send(if record.paint == Paint::Invert { "A1" } else { "A2" }, bytes);
            }
            match record.register {
                Some(register) => send(&format!("{}\x02S{register}", record.head), bytes),
                None => send(&format!("{}{}", record.head, record.data.as_deref().unwrap_or_default()), bytes),
            }
            record.counting.iter().for_each(|command| send(command, bytes));
        }
        if self.unit == Unit::Metric {
            send("n", bytes);
        }
    }

    pub fn counts(&self) -> bool {
        self.records.iter().any(|record| record.counting.is_some())
    }

    /// The number and data of each field that has data of its own.
    fn fields(&self) -> impl Iterator<Item = (usize, &str)> {
        let fields = self.records.iter().filter_map(|record| Some((record, record.data.as_deref()?)));
        (1..).zip(fields).filter(|(_, (record, _))| record.register.is_none()).map(|(number, (_, data))| (number, data))
    }

    fn has_layout_of(&self, other: &Format) -> bool {
        (self.memory, &self.settings, self.unit) == (other.memory, &other.settings, other.unit)
            && self.records.len() == other.records.len()
            && self.records.iter().zip(&other.records).all(|(one, other)| {
                (&one.head, one.paint, one.register, &one.counting)
                    == (&other.head, other.paint, other.register, &other.counting)
            })
    }

    /// Whether `STX U` can turn this format into `wanted`. The printer cuts new data to the length of the first.
    pub fn can_become(&self, wanted: &Format) -> bool {
        self.has_layout_of(wanted)
            && self.fields().zip(wanted.fields()).all(|((number, first), (_, new))| match number {
                ..=MOST_REPLACEABLE => new.chars().count() <= first.chars().count(),
                _ => new == first,
            })
    }

    /// This format, but with the data of `earlier` where that is longer, so that no field loses room.
    pub fn with_room_of(&self, earlier: Option<&Format>) -> Format {
        let mut roomy = self.clone();
        let Some(earlier) = earlier.filter(|earlier| earlier.has_layout_of(self)) else { return roomy };
        let pairs = roomy.records.iter_mut().zip(&earlier.records);
        let fields = pairs.filter_map(|(record, earlier)| Some((record.data.as_mut()?, earlier.data.as_ref()?)));
        for (data, earlier) in fields.take(MOST_REPLACEABLE) {
            if earlier.chars().count() > data.chars().count() {
                data.clone_from(earlier);
            }
        }
        roomy
    }

    /// Sends `STX U` for each field that differs in `wanted`.
    pub fn replace_fields(&self, wanted: &Format, bytes: &mut Vec<u8>) {
        for ((number, data), _) in wanted.fields().zip(self.fields()).filter(|(new, old)| new != old) {
            send(&format!("\x02U{number:02}{data}"), bytes);
        }
    }
}

fn spell_setting(action: &Action, bytes: &mut Vec<u8>) {
    match action {
        Action::Speed(speed) => send(&format!("P{}", units::speed_letter(*speed)), bytes),
        Action::Darkness(per_cent) => send(&format!("H{:02}", (per_cent.min(&100) * HOTTEST + 50) / 100), bytes),
        Action::CutEvery(labels @ 1..) => send(&format!(":{:04}", labels.min(&LARGEST_NUMBER)), bytes),
        Action::Other { command, .. } => bytes.extend_from_slice(command),
        // A feed and a cut happen once, so they are steps of the job and never settings of a design.
        Action::CutEvery(0) | Action::Feed | Action::Cut => {}
    }
}
