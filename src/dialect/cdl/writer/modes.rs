//! The commands that a record needs before it. CDL's records need only the overlap mode.

use super::send;
use crate::model::{Align, Paint};

/// `None` is whatever the last record left.
#[derive(Clone, Default, PartialEq)]
pub struct Modes {
    pub paint: Option<Paint>,
    pub side: Align,
    pub is_bold: bool,
    pub is_italic: bool,
    pub symbol_set: Option<&'static str>,
    /// The `t` command.
    pub date_offset: Option<String>,
}

impl Modes {
    pub fn change_to(&mut self, wanted: &Modes, bytes: &mut Vec<u8>) {
        if let Some(paint) = wanted.paint.filter(|&paint| self.paint.replace(paint) != Some(paint)) {
            send(if paint == Paint::Invert { "A1" } else { "A2" }, bytes);
        }
        if std::mem::replace(&mut self.side, wanted.side) != wanted.side {
            let command = match wanted.side {
                Align::Start => "JL",
                Align::Middle => "JC",
                Align::End => "JR",
            };
            send(command, bytes);
        }
        for (attribute, present, wanted) in
            [('B', &mut self.is_bold, wanted.is_bold), ('I', &mut self.is_italic, wanted.is_italic)]
        {
            if std::mem::replace(present, wanted) != wanted {
                send(&format!("F{attribute}{}", if wanted { '+' } else { '-' }), bytes);
            }
        }
        if let Some(set) = wanted.symbol_set.filter(|&set| self.symbol_set.replace(set) != Some(set)) {
            send(&format!("yS{set}"), bytes);
        }
        if let Some(command) = wanted.date_offset.as_ref().filter(|_| wanted.date_offset != self.date_offset) {
            send(command, bytes);
            self.date_offset = Some(command.clone());
        }
    }
}
