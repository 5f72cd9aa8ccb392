//! Shares out the printer's ten numbers for logos, or for formats.

use crate::diagnostic::{Code, Diagnostics};
use crate::dialect::alfa::slot_name;
use crate::source::Span;

const SLOTS: u32 = 10;

pub struct Slots<T> {
    prefix: &'static str,
    /// Each number with its name and what it holds, the one used longest ago first.
    held: Vec<(u32, String, Option<T>)>,
}

impl<T: Clone + PartialEq> Slots<T> {
    pub fn new(prefix: &'static str) -> Slots<T> {
        Slots { prefix, held: Vec::new() }
    }

    /// The number for `content`, and whether it has to be sent. A name from ALFA keeps its number; others are given
    /// from 9 down, which a user's own are least likely to have.
    pub fn hold(
        &mut self,
        name: &str,
        content: Option<&T>,
        busy: &[u32],
        span: Span,
        diagnostics: &mut Diagnostics,
    ) -> Option<(u32, bool)> {
        let is_it = |(_, known, held): &&(u32, String, Option<T>)| {
            known == name && (!name.is_empty() || held.as_ref() == content)
        };
        let own = (0..SLOTS).find(|&slot| slot_name(self.prefix, slot) == name && !busy.contains(&slot));
        let unused = || (0..SLOTS).rev().find(|slot| self.held.iter().all(|held| held.0 != *slot));
        let spare = |unnamed: bool| {
            self.held.iter().find(|held| !busy.contains(&held.0) && (held.1.is_empty() || !unnamed)).map(|held| held.0)
        };
        let slot = self
            .held
            .iter()
            .find(is_it)
            .map(|held| held.0)
            .or(own)
            .or_else(|| name.is_empty().then(|| spare(true)).flatten())
            .or_else(unused)
            .or_else(|| spare(true))
            .or_else(|| spare(false))?;
        let before = self.held.extract_if(.., |held| held.0 == slot).next();
        let kind = || self.prefix.to_lowercase();
        let this = || if name.is_empty() { format!("this {}", kind()) } else { format!("the {} `{name}`", kind()) };
        match &before {
            Some((_, known, _)) if !known.is_empty() && known != name => {
                let message = format!("{} takes number {slot}, so the printer no longer holds `{known}`", this());
                diagnostics.warning(Code::PrinterLimit, span, message);
            }
            None if own.is_none() && content.is_some() => {
                let message =
                    format!("{} is stored as number {slot}, and replaces any that the printer holds there", this());
                diagnostics.note(Code::Composed, span, message);
            }
            _ => {}
        }
        let is_new = before.is_none_or(|(_, known, held)| known != name || held.as_ref() != content);
        self.held.push((slot, name.to_owned(), content.cloned()));
        Some((slot, is_new))
    }
}
