//! The user's own level for a rule, or for a group of rules.

use std::str::FromStr;

use super::{Group, RULES, Rule};
use crate::diagnostic::{Code, Diagnostic, Severity};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Level {
    Off,
    On(Severity),
}

/// Later entries win.
#[derive(Clone, Debug, Default)]
pub struct Levels(Vec<(Code, Level)>);

impl FromStr for Level {
    type Err = String;

    fn from_str(text: &str) -> Result<Level, String> {
        let on = [Severity::Note, Severity::Warning, Severity::Error].into_iter().find(|level| level.name() == text);
        on.map(Level::On)
            .or((text == "off").then_some(Level::Off))
            .ok_or_else(|| "expected off, note, warning or error".into())
    }
}

/// One setting, such as `tiny-text=off`.
impl FromStr for Levels {
    type Err = String;

    fn from_str(text: &str) -> Result<Levels, String> {
        let (name, level) = text.split_once('=').ok_or("expected a rule and a level, such as tiny-text=off")?;
        Levels::named(name, level.parse()?)
    }
}

impl Levels {
    /// `name` is a rule's or a group's.
    pub fn named(name: &str, level: Level) -> Result<Levels, String> {
        let is_named = |rule: &&&Rule| rule.code.name() == name || Group::NAMES.contains(&(rule.group, name));
        let levels: Vec<_> = RULES.iter().filter(is_named).map(|rule| (rule.code, level)).collect();
        if levels.is_empty() { Err(Rule::no_such(name)) } else { Ok(Levels(levels)) }
    }

    pub fn is_of_a_group(&self) -> bool {
        self.0.len() > 1
    }

    pub fn add(&mut self, later: &Levels) {
        self.0.extend(&later.0);
    }

    pub(super) fn of(&self, code: Code) -> Option<Level> {
        self.0.iter().rev().find(|(known, _)| *known == code).map(|(_, level)| *level)
    }

    pub(super) fn apply(&self, diagnostics: &mut Vec<Diagnostic>) {
        diagnostics.retain_mut(|found| match self.of(found.code) {
            Some(Level::On(severity)) => {
                found.severity = severity;
                true
            }
            level => level.is_none(),
        });
    }
}

impl Rule {
    pub fn no_such(name: &str) -> String {
        let names: Vec<_> = RULES.iter().map(|rule| rule.code.name()).collect();
        match similar::get_close_matches(name, &names, 1, 0.6).first() {
            Some(near) => format!("there is no rule `{name}`; the nearest is `{near}`"),
            None => format!("there is no rule `{name}`; `labelconv explain` lists them"),
        }
    }
}
