//! A format as it is sent, with the data that `STX U` can replace kept apart from the rest.

use super::modes::Modes;
use super::record::{Record, Speller};
use super::send;
use super::storage::Logos;
use crate::diagnostic::Diagnostics;
use crate::dialect::cdl::ast::Unit;
use crate::dialect::cdl::units::LARGEST_NUMBER;
use crate::dialect::cdl::{CR, ENCODING, STX, Variant};
use crate::model::{Action, Content, Label, Memory, Part, Size};

/// `STX U` numbers a field with two digits.
const MOST_REPLACEABLE: usize = 99;

#[derive(Clone, PartialEq)]
pub struct Format {
    pub memory: Memory,
    variant: Variant,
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
        variant: Variant,
        dot: Size,
        diagnostics: &mut Diagnostics,
    ) -> Format {
        let own = label.settings.iter().map(|setting| &setting.action);
        let inherited = defaults.iter().filter(|default| own.clone().all(|action| action.what() != default.what()));
        let mut settings = Vec::new();
        inherited.chain(own.clone()).for_each(|action| spell_setting(variant, action, &mut settings));
        if let Some(repeat) = label.counters.iter().map(|counter| counter.repeat).find(|&repeat| repeat > 1) {
            send(&format!("^{repeat:02}"), &mut settings);
        }

        let speller = Speller::new(label, logos, variant, dot);
        let mut records = Vec::with_capacity(label.elements.len());
        let mut registers: Vec<(&Content, Vec<u8>)> = Vec::new();
        let names = b'A'..=if variant == Variant::Cdl { b'Z' } else { b'P' };
        for element in label.elements.iter() {
            let Some(mut record) = speller.record(element, diagnostics) else { continue };
            if let (Some(content), Some(data)) = (element.content(), &record.data) {
                let field = (content, data.clone());
                // A variable that is shown twice is still updated once.
                if !record.is_fixed && content.iter().any(|part| matches!(part, Part::Variable(_))) {
                    record.register =
                        names.clone().zip(&registers).find(|(_, held)| **held == field).map(|(name, _)| name);
                }
                registers.push(field);
            }
            records.push(record);
        }
        Format { memory: label.memory, variant, settings, unit: speller.unit, records }
    }

    /// From `STX L` up to the command that ends the format. It leaves the printer in inches.
    pub fn define(&self, bytes: &mut Vec<u8>) {
        send("\x02L", bytes);
        send("D11", bytes);
        send(if self.unit == Unit::Metric { "m" } else { "n" }, bytes);
        bytes.extend_from_slice(&self.settings);
        // DPL fills a register only after `G`. With one for each field up to the last that is used, CDL reads the same.
        let last_register = self.records.iter().filter_map(|record| record.register).max();
        let mut unfilled =
            last_register.filter(|_| self.variant == Variant::Dpl).into_iter().flat_map(|last| b'A'..=last);
        let mut modes = Modes::default();
        for record in &self.records {
            modes.change_to(&record.modes, bytes);
            ENCODING.encode_into(&record.head, bytes);
            match record.register {
                Some(register) => bytes.extend([STX, b'S', register]),
                None => bytes.extend(record.data.iter().flatten()),
            }
            bytes.extend(record.tail.iter().chain(&[CR]));
            record.counting.iter().for_each(|command| send(command, bytes));
            if record.data.is_some() && unfilled.next().is_some() {
                send("G", bytes);
            }
        }
        modes.change_to(&Modes::default(), bytes);
        if self.unit == Unit::Metric {
            send("n", bytes);
        }
    }

    pub fn counts(&self) -> bool {
        self.records.iter().any(|record| record.counting.is_some())
    }

    /// The number and data of each field that has data of its own.
    fn fields(&self) -> impl Iterator<Item = (usize, &[u8])> {
        let fields = self.records.iter().filter_map(|record| Some((record, record.data.as_deref()?)));
        (1..).zip(fields).filter(|(_, (record, _))| record.register.is_none()).map(|(number, (_, data))| (number, data))
    }

    fn has_layout_of(&self, other: &Format) -> bool {
        (self.memory, &self.settings, self.unit) == (other.memory, &other.settings, other.unit)
            && self.records.len() == other.records.len()
            && self.records.iter().zip(&other.records).all(|(one, other)| {
                (&one.head, &one.modes, one.register, &one.counting)
                    == (&other.head, &other.modes, other.register, &other.counting)
                    && (!(one.is_fixed || other.is_fixed) || one == other)
            })
    }

    /// Whether `STX U` can turn this format into `wanted`. The printer cuts new data to the length of the first.
    pub fn can_become(&self, wanted: &Format) -> bool {
        self.has_layout_of(wanted)
            && self.fields().zip(wanted.fields()).all(|((number, first), (_, new))| match number {
                ..=MOST_REPLACEABLE => new.len() <= first.len(),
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
            if earlier.len() > data.len() {
                data.clone_from(earlier);
            }
        }
        roomy
    }

    /// Sends `STX U` for each field that differs in `wanted`. DPL would pad data that is shorter than was `defined`.
    pub fn replace_fields(&self, wanted: &Format, defined: &Format, bytes: &mut Vec<u8>) {
        for (((number, data), (_, old)), (_, first)) in wanted.fields().zip(self.fields()).zip(defined.fields()) {
            if data != old {
                let trim = if self.variant == Variant::Dpl && data.len() < first.len() { "T" } else { "" };
                bytes.extend(format!("\x02U{trim}{number:02}").as_bytes().iter().chain(data).chain(&[CR]));
            }
        }
    }
}

fn spell_setting(variant: Variant, action: &Action, bytes: &mut Vec<u8>) {
    match action {
        Action::Speed(speed) => send(&format!("P{}", variant.speed_letter(*speed)), bytes),
        Action::Darkness(per_cent) => send(&format!("H{:02}", variant.heat(*per_cent)), bytes),
        Action::CutEvery(labels @ 1..) => send(&format!(":{:04}", labels.min(&LARGEST_NUMBER)), bytes),
        Action::Other { command, .. } => bytes.extend_from_slice(command),
        // A feed and a cut happen once, so they are steps of the job and never settings of a design.
        Action::CutEvery(0) | Action::Feed | Action::Cut => {}
    }
}
