//! The printer's memory: logos, macros and fonts under their numbers.

use std::collections::BTreeSet;
use std::sync::Arc;

use super::super::ast::File;
use super::super::{BOCA, ESC, LANGUAGE, memory_command};
use super::download::Download;
use super::graphics::header;
use super::setting;
use crate::diagnostic::{Code, Diagnostics, Thing};
use crate::dialect::Reading;
use crate::dialect::limits::Kept;
use crate::font::Face;
use crate::model::{Effect, Memory, Picture, Step};
use crate::source::Span;

#[derive(Clone, PartialEq)]
pub enum Object {
    /// A picture whose lines are placed by `<RC>` cannot be magnified.
    Picture {
        picture: Arc<Picture>,
        scales: bool,
    },
    Macro(Arc<Download>),
    Font(Face),
}

/// Macros are numbered as logos.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Shelf {
    Logos,
    Fonts,
}

#[derive(Clone, Default, PartialEq)]
pub struct Store {
    files: Kept<(Shelf, u32), (Object, Memory)>,
    /// The keys of `files`, in order.
    numbers: BTreeSet<(Shelf, u32)>,
    /// The number that `<ID>` has given to the next file.
    number: Option<u32>,
    pub memory: Memory,
}

impl Store {
    pub fn logo(&self, number: u32) -> Option<Object> {
        self.files.get(&(Shelf::Logos, number)).map(|(object, _)| object.clone())
    }

    pub fn font(&self, number: u32) -> Option<Face> {
        if let Object::Font(face) = &self.files.get(&(Shelf::Fonts, number))?.0 { Some(face.clone()) } else { None }
    }

    pub fn keep_in(&mut self, is_permanent: bool) {
        self.memory = if is_permanent { Memory::Lasting } else { Memory::Volatile };
    }

    pub fn next_number(&mut self, shelf: Shelf) -> u32 {
        let highest = self.numbers.range((shelf, 0)..=(shelf, u32::MAX)).next_back().map_or(0, |key| key.1);
        self.number.take().unwrap_or(highest.saturating_add(1))
    }

    /// Whether there was room.
    pub fn keep(
        &mut self,
        number: u32,
        object: Object,
        bytes: usize,
        span: Span,
        diagnostics: &mut Diagnostics,
    ) -> bool {
        let key = (if matches!(object, Object::Font(_)) { Shelf::Fonts } else { Shelf::Logos }, number);
        self.numbers.insert(key);
        self.files.insert(key, (object, self.memory), bytes, span, diagnostics)
    }

    pub fn keep_font(&mut self, file: &[u8], is_in_download: bool, span: Span, out: &mut Reading<'_>) {
        let (number, span) = (self.next_number(Shelf::Fonts), header(span, file));
        out.diagnostics.defines(Thing::Font, &number.to_string(), None, span);
        let escape: &[u8] = if is_in_download { &[ESC] } else { &[] };
        let memory = memory_command(self.memory);
        let [name, head] = [format!("{memory}<ID{number}>"), format!("<ttf{}>", file.len())];
        let command = [name.as_bytes(), escape, head.as_bytes(), file, escape].concat();
        out.steps.push(Step::Device(setting(BOCA, command, "the downloaded font", Effect::Unseen, span)));
        match Face::SANS.with_outlines(file.to_vec()) {
            Some(face) => drop(self.keep(number, Object::Font(face), file.len(), span, out.diagnostics)),
            None => out.diagnostics.warning(Code::BadImage, span, "this font is not a TrueType file"),
        }
    }

    pub fn obey(&mut self, command: File, span: Span, out: &mut Reading<'_>) {
        let (which, spelt) = match command {
            File::Number(number) => return self.number = Some(number),
            File::Keep { is_permanent } => return self.keep_in(is_permanent),
            File::Clear => (1, "\x1bc".to_owned()),
            File::Delete(which @ 1..=6) => (which, format!("<DF{which}>")),
            File::Delete(which @ (7 | 8)) => match self.number {
                Some(number) => (which, format!("<ID{number}><DF{which}>")),
                None => return out.diagnostics.warning(Code::Syntax, span, "no `<ID>` says which file to delete"),
            },
            File::Delete(_) => {
                return out.diagnostics.warning(Code::OutOfRange, span, "what to delete must be from 1 to 8");
            }
        };
        let only = self.number.take_if(|_| which >= 7);
        self.files.retain(|&(shelf, number), (_, memory)| {
            let is_on_shelf = which <= 2 || (shelf == Shelf::Fonts) == matches!(which, 3 | 4 | 7);
            let is_spared = matches!(which, 2 | 4 | 6) && *memory != Memory::Volatile;
            !is_on_shelf || is_spared || only.is_some_and(|only| only != number)
        });
        self.numbers.retain(|key| self.files.contains_key(key));
        out.steps.push(Step::Device(setting(LANGUAGE, spelt, "the deletion of files", Effect::Erases, span)));
    }
}
