//! Print parameters and system variables.

use std::collections::HashMap;
use std::sync::Arc;

use super::scribe::{Scribe, other, skipped};
use crate::diagnostic::{Code, Diagnostic};
use crate::dialect::thermocode::ast::Bytes;
use crate::dialect::thermocode::kinds::{NAME_LISTS, NameList};
use crate::model::{Action, Effect, Setting};
use crate::source::notation::quoted;
use crate::source::{Span, Spanned};

/// The parameters that only Thermocode has: the name, the meaning, and the effect of a value other than 0.
const PARAMETERS: [(&str, &str, Effect); 6] = [
    ("BURN1", "the burn time", Effect::Unseen),
    ("BURN2", "the burn time of the return stroke", Effect::Unseen),
    ("PRESSURE", "the head pressure", Effect::Unseen),
    ("PEEL", "the peel distance", Effect::Unseen),
    ("OFFSET", "the distance from the trigger to the print", Effect::Visible),
    ("HOMOFF", "the offset from the home position", Effect::Visible),
];

/// System variables by the start of their names. Any other is taken to leave the print as it is.
const SYSTEM: [(&str, &str, Effect); 9] = [
    ("SYSPASS", "the password", Effect::Configures),
    ("SYSBAR", "the size of bar code captions", Effect::Visible),
    ("SYSDSAVE", "the daylight saving rule", Effect::Visible),
    ("SYSILEN", "the division of the image memory", Effect::Visible),
    ("SYSISEL", "the choice of image", Effect::Visible),
    ("SYSCOMTRIG", "the choice of image", Effect::Visible),
    ("SYSDAY", "the printer's list of day names", Effect::Unseen),
    ("SYSMON", "the printer's list of month names", Effect::Unseen),
    ("SYSSHIFT", "the printer's list of shift names", Effect::Unseen),
];

const RECEIPT: &[u8] = b"SYSUPMOD";
const WRITE_BACK: &[u8] = b"SYSCOUNTWB";

pub enum Parameter {
    UpsideDown(bool),
    Setting(Setting),
}

pub fn parameter(
    name: Bytes<'_>,
    value: Bytes<'_>,
    span: Span,
    scribe: &mut Scribe<'_>,
) -> Result<Parameter, Diagnostic> {
    let number: f64 = String::from_utf8_lossy(value.node).parse().unwrap_or_default();
    let (what, effect) = match name.node {
        b"ROTATE" | b"ROTATION" if number == 0.0 || number == 2.0 => return Ok(Parameter::UpsideDown(number == 2.0)),
        b"ROTATE" | b"ROTATION" => return Err(skipped(value.span, "the rotation is 0 or 2")),
        b"SPEED" if (1.0..=9999.0).contains(&number) => {
            return Ok(Parameter::Setting(Setting { action: Action::Speed(number.round() as u32), span }));
        }
        b"SPEED" => return Err(skipped(value.span, "the speed is from 1 to 9999")),
        _ => match PARAMETERS.iter().find(|(known, ..)| known.as_bytes() == name.node) {
            Some(&(_, what, effect)) => (what, if number == 0.0 { Effect::Unseen } else { effect }),
            None => {
                let message = format!("the manual has no parameter {}", quoted(name.node));
                scribe.diagnostics.warning(Code::UnknownCommand, name.span, message);
                ("the parameter", Effect::Unseen)
            }
        },
    };
    Ok(Parameter::Setting(other(&spell(b'P', name.node, value.node), &[], what, effect, span)))
}

/// The command as the manual lays it out, whatever slip it came with.
fn spell(letter: u8, name: &[u8], value: &[u8]) -> Vec<u8> {
    const VALUE_COLUMN: usize = 11;
    let padding = if value.is_empty() { 0 } else { VALUE_COLUMN.saturating_sub(name.len()).max(1) };
    [&[letter], name, &b" ".repeat(padding), value].concat()
}

pub fn name_list(variable: &[u8]) -> Option<&'static NameList> {
    NAME_LISTS.into_iter().find(|list| list.variable.as_bytes() == variable)
}

/// The system variables that decide what is printed, where they have been set.
#[derive(Clone, Default, PartialEq)]
pub struct SystemValues {
    pub lists: HashMap<&'static str, Arc<[String]>>,
    /// Whether a format's counters are saved when it is deselected.
    pub saves_counts: Option<bool>,
    /// The digit that says what is sent to the host after each print.
    pub receipt: Option<u8>,
}

impl SystemValues {
    pub fn set(&mut self, name: Bytes<'_>, value: Bytes<'_>, span: Span, scribe: &mut Scribe<'_>) -> Setting {
        let spelling = spell(b'X', name.node, value.node);
        if value.node.trim_ascii().is_empty() {
            return other(&spelling, &[], "the request", Effect::Unseen, span);
        }
        if let Some(list) = name_list(name.node) {
            self.lists.insert(list.variable, names(list, value, scribe));
        } else if name.node == WRITE_BACK {
            self.saves_counts = Some(value.node.trim_ascii().iter().any(|&digit| digit != b'0'));
        } else if name.node.starts_with(RECEIPT) {
            self.receipt = value.node.trim_ascii().last().copied();
        }
        let known = SYSTEM.iter().find(|(start, ..)| name.node.starts_with(start.as_bytes()));
        let (what, effect) = known.map_or(("the system variable", Effect::Unseen), |&(_, what, effect)| (what, effect));
        other(&spelling, &[], what, effect, span)
    }

    /// Restores the default of one variable, or of all.
    pub fn restore(&mut self, name: Option<&[u8]>) {
        self.lists.retain(|variable, _| name.is_some_and(|name| name != variable.as_bytes()));
        self.receipt = self.receipt.filter(|_| name.is_some_and(|name| !name.starts_with(RECEIPT)));
        self.saves_counts = self.saves_counts.filter(|_| name.is_some_and(|name| name != WRITE_BACK));
    }
}

/// The names may follow the type of variable that they are for, and may be set off by spaces.
fn names(list: &NameList, value: Bytes<'_>, scribe: &mut Scribe<'_>) -> Arc<[String]> {
    let node = match value.node {
        [kind, rest @ ..] if *kind == list.kind && rest.first().is_some_and(|&next| next != b',') => rest,
        whole => whole,
    };
    let text = scribe.text(Spanned { node, ..value });
    let is_spaced = text.split(',').skip(1).all(|name| name.starts_with(' '));
    let only_first_is_spaced = !text.contains(", ");
    let text = if only_first_is_spaced { text.trim_start() } else { &text };
    text.split(',').map(|name| if is_spaced { name.trim() } else { name }.to_owned()).collect()
}
