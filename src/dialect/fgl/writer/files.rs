//! Logos and macros, which the printer knows by number.

use std::collections::{HashMap, HashSet};
use std::sync::Arc;

use super::super::{ESC, FACTORY_LOGO, memory_command};
use super::image;
use crate::diagnostic::{Code, Diagnostics};
use crate::dialect::Writing;
use crate::model::Picture;
use crate::source::Span;

const LOGO: &str = "logo";

#[derive(Default)]
pub struct Files {
    numbers: HashMap<(&'static str, String), u32>,
    taken: HashSet<u32>,
    last_given: u32,
    sent: HashMap<u32, Arc<Picture>>,
}

fn factory_number(picture: &Picture) -> Option<u16> {
    picture.name.as_ref().filter(|_| picture.bitmap.is_none())?.strip_prefix(FACTORY_LOGO)?.parse().ok()
}

impl Files {
    /// A name that is a number keeps it, if it is free. `kind` is in words.
    pub fn number(
        &mut self,
        kind: &'static str,
        name: &str,
        is_sent: bool,
        span: Span,
        diagnostics: &mut Diagnostics,
    ) -> u32 {
        if let Some(&number) = self.numbers.get(&(kind, name.to_owned())) {
            return number;
        }
        let own = name.parse::<u16>().ok().map(u32::from).filter(|number| !self.taken.contains(number));
        let number = own.unwrap_or_else(|| {
            self.last_given = (self.last_given + 1..).find(|number| !self.taken.contains(number)).unwrap_or_default();
            let named = if name.is_empty() { String::new() } else { format!(" `{name}`") };
            let number = self.last_given;
            if is_sent {
                let message = format!(
                    "the {kind}{named} is stored as logo {number}, and replaces any that the printer holds there"
                );
                diagnostics.note(Code::Composed, span, message);
            } else {
                diagnostics.warning(
                    Code::MissingImage,
                    span,
                    format!("the printer must hold the {kind}{named} as number {number}"),
                );
            }
            self.last_given
        });
        self.taken.insert(number);
        self.numbers.insert((kind, name.to_owned()), number);
        number
    }

    /// Gives a named picture its number, and downloads it unless the printer has it.
    pub fn send(&mut self, picture: &Arc<Picture>, span: Span, out: &mut Writing<'_>) {
        let Some(name) = picture.name.as_ref().filter(|_| factory_number(picture).is_none()) else { return };
        let number = self.number(LOGO, name, picture.bitmap.is_some(), span, out.diagnostics);
        if let Some(bitmap) = picture.bitmap.as_ref().filter(|_| self.sent.get(&number) != Some(picture)) {
            out.bytes.extend(format!("{}<ID{number}>", memory_command(picture.memory)).bytes());
            out.bytes.extend([&[ESC], &image::pcx_file(bitmap)[..], &[ESC, b'\n']].concat());
            self.sent.insert(number, picture.clone());
        }
    }

    /// The command that prints a named picture, once it has been sent.
    pub fn call(&self, picture: &Picture) -> Option<String> {
        match factory_number(picture) {
            Some(number) => Some(format!("<LO{number}>")),
            None => self.numbers.get(&(LOGO, picture.name.clone()?)).map(|number| format!("<LD{number}>")),
        }
    }

    pub fn forget(&mut self) {
        self.sent.clear();
    }
}
