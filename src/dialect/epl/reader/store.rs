//! The forms, graphics and fonts that the printer keeps.

use std::sync::Arc;

use super::form::Form;
use super::{Printer, device, own};
use crate::bitmap::pcx;
use crate::diagnostic::{Code, Thing};
use crate::dialect::Reading;
use crate::dialect::epl::ast::{Command, Shelf};
use crate::dialect::epl::lexer::SoftFont;
use crate::dialect::epl::writer::quoted_name;
use crate::dialect::limits::Kept;
use crate::model::{Effect, Image, Memory, Picture, Step};
use crate::source::Span;

/// The most deletions that wait to see whether they only make room for a download.
const MOST_WAITING: usize = 64;

#[derive(Clone, Default, PartialEq)]
pub struct Store {
    pub forms: Kept<String, Arc<Form>>,
    graphics: Kept<String, Arc<Picture>>,
    fonts: Kept<String, SoftFont>,
    deletions: Vec<(Shelf, String, Span)>,
}

impl Store {
    pub fn graphic(&self, name: &str) -> Arc<Picture> {
        let missing = || Arc::new(Picture { name: Some(name.to_owned()), memory: Memory::Lasting, bitmap: None });
        self.graphics.get(name).cloned().unwrap_or_else(missing)
    }

    pub fn font(&self, name: &str) -> Option<SoftFont> {
        self.fonts.get(name).copied()
    }

    pub fn names(&self, shelf: Shelf) -> Vec<String> {
        let mut names: Vec<String> = match shelf {
            Shelf::Forms => self.forms.keys().cloned().collect(),
            Shelf::Graphics => self.graphics.keys().cloned().collect(),
            Shelf::Fonts => self.fonts.keys().cloned().collect(),
        };
        names.sort();
        names
    }

    pub fn delete(&mut self, shelf: Shelf, name: String, span: Span) {
        fn remove<T>(shelf: &mut Kept<String, T>, name: &str) {
            if name == "*" { *shelf = Kept::default() } else { shelf.remove(name) }
        }
        match shelf {
            Shelf::Forms => remove(&mut self.forms, &name),
            Shelf::Graphics => remove(&mut self.graphics, &name),
            Shelf::Fonts => remove(&mut self.fonts, &name),
        }
        self.deletions.push((shelf, name, span));
    }
}

impl Printer {
    /// A name must be deleted before it is stored again. That is no step of its own, as any writer does the same.
    pub(super) fn settle_deletions(&mut self, next: Option<&Command>, out: &mut Reading<'_>) {
        let stored = match next {
            Some(Command::Delete(..) | Command::Comment) if self.store.deletions.len() < MOST_WAITING => return,
            Some(Command::StoreForm(name)) => Some((Shelf::Forms, name)),
            Some(Command::StoreGraphic { name, .. }) => Some((Shelf::Graphics, name)),
            Some(Command::StoreFont { name, .. }) => Some((Shelf::Fonts, name)),
            _ => None,
        };
        for (shelf, name, span) in self.store.deletions.drain(..) {
            let (command, what) = match shelf {
                _ if stored == Some((shelf, &name)) => continue,
                Shelf::Forms => (b"FK", "the deletion of a form"),
                Shelf::Graphics => (b"GK", "the deletion of a graphic"),
                Shelf::Fonts => (b"EK", "the deletion of a font"),
            };
            out.steps.push(device(own(&[command, &quoted_name(&name)], what, Effect::Erases), span));
        }
    }

    pub(super) fn store_graphic(&mut self, name: String, file: &[u8], span: Span, out: &mut Reading<'_>) {
        match pcx::decode(file) {
            Ok(bitmap) => {
                let picture =
                    Arc::new(Picture { name: Some(name.clone()), memory: Memory::Lasting, bitmap: Some(bitmap) });
                self.store.graphics.insert(name, picture.clone(), picture.bytes(), span, out.diagnostics);
                out.steps.push(Step::StoreImage(Image { picture, dot: self.setup.dot }, span));
            }
            Err(error) => out.diagnostics.error(Code::BadImage, span, error.to_string()),
        }
    }

    pub(super) fn store_font(&mut self, name: &str, file: &[u8], span: Span, out: &mut Reading<'_>) {
        out.diagnostics.defines(Thing::Font, name, None, span);
        if let Some(font) = SoftFont::measure(file) {
            self.store.fonts.insert(name.to_owned(), font, 0, span, out.diagnostics);
        }
        let name = quoted_name(name);
        let download = own(&[b"EK", &name, b"\nES", &name, file], "the downloaded font", Effect::Visible);
        out.steps.push(device(download, span));
    }
}
