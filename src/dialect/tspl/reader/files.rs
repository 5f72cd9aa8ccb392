//! The printer's memory: programs, images and fonts under their names.

use std::sync::Arc;

use super::program::Program;
use super::values::capitals;
use super::{Printer, own_setting};
use crate::bitmap::{ImageError, bmp, pcx};
use crate::diagnostic::{Code, Diagnostics, Thing};
use crate::dialect::Reading;
use crate::dialect::limits::Kept;
use crate::dialect::tspl::DRIVES;
use crate::dialect::tspl::ast::File;
use crate::font::Face;
use crate::model::{Effect, Image, Memory, Picture, Step};
use crate::source::{Encoding, Span};

#[derive(Clone, PartialEq)]
pub enum Stored {
    Program(Arc<Program>),
    Picture(Arc<Picture>),
    Font(Face),
}

#[derive(Clone, Default, PartialEq)]
pub struct Files {
    /// By their names in capitals.
    stored: Kept<String, (Stored, Memory)>,
}

pub fn name(file: &File<'_>) -> String {
    Encoding::LATIN1.decode(file.name.node)
}

fn drive(file: &File<'_>) -> Option<Memory> {
    let Some(letter) = &file.drive else { return Some(Memory::Volatile) };
    DRIVES.iter().find(|drive| drive.0 == capitals(letter.node)).map(|drive| drive.1)
}

pub fn memory(file: &File<'_>, diagnostics: &mut Diagnostics) -> Memory {
    drive(file).unwrap_or_else(|| {
        let span = file.drive.as_ref().map_or(file.name.span, |drive| drive.span);
        diagnostics.warning(Code::OutOfRange, span, "the memory must be F or E; DRAM is used");
        Memory::Volatile
    })
}

/// A picture is known without its extension if that is the usual one.
pub fn picture_name(file: &str) -> String {
    file.strip_suffix(".PCX").unwrap_or(file).to_owned()
}

impl Files {
    pub fn find(&self, name: &str) -> Option<&Stored> {
        self.stored.get(&name.to_ascii_uppercase()).map(|entry| &entry.0)
    }

    pub fn names(&self) -> Vec<&String> {
        let mut names: Vec<&String> = self.stored.keys().collect();
        names.sort();
        names
    }

    pub fn insert(
        &mut self,
        name: &str,
        file: Stored,
        memory: Memory,
        size: usize,
        span: Span,
        diagnostics: &mut Diagnostics,
    ) {
        self.stored.insert(name.to_ascii_uppercase(), (file, memory), size, span, diagnostics);
    }

    /// `*` in the name stands for any run of characters.
    pub fn delete(&mut self, file: &File<'_>) {
        let pattern = name(file).to_ascii_uppercase();
        let is_meant = |name: &str| match pattern.split_once('*') {
            Some((start, end)) => {
                name.strip_prefix(start).is_some_and(|rest| rest.ends_with(end.trim_start_matches(".*")))
            }
            None => pattern == name,
        };
        self.remove(|name, memory| Some(memory) == drive(file) && is_meant(name));
    }

    pub fn reset(&mut self) {
        self.remove(|_, memory| memory == Memory::Volatile);
    }

    fn remove(&mut self, is_meant: impl Fn(&str, Memory) -> bool) {
        self.stored.retain(|name, entry| !is_meant(name, entry.1));
    }
}

impl Printer {
    pub(super) fn download(&mut self, file: &File<'_>, data: &[u8], spelt: &[u8], span: Span, out: &mut Reading<'_>) {
        let (name, memory) = (name(file), memory(file, out.diagnostics));
        let header = Span::new(span.start, span.end - data.len() as u64);
        let extension = name.rsplit('.').next().unwrap_or_default().to_ascii_uppercase();
        let decoded = match extension.as_str() {
            "BMP" => bmp::decode(data),
            "PCX" => pcx::decode(data),
            _ => {
                out.steps.push(own_setting(spelt, "the downloaded file", Effect::Unseen, header));
                if extension == "TTF" {
                    out.diagnostics.defines(Thing::Font, &name, None, header);
                    match Face::SANS.with_outlines(data.to_vec()) {
                        Some(face) => {
                            self.files.insert(&name, Stored::Font(face), memory, data.len(), header, out.diagnostics)
                        }
                        None => out.diagnostics.warning(
                            Code::BadImage,
                            header,
                            "this font is not a TrueType file, so previews use another",
                        ),
                    }
                }
                return;
            }
        };
        match decoded {
            Ok(bitmap) => {
                let size = bitmap.bytes().len();
                let picture = Arc::new(Picture { name: Some(picture_name(&name)), memory, bitmap: Some(bitmap) });
                self.files.insert(&name, Stored::Picture(picture.clone()), memory, size, header, out.diagnostics);
                out.steps.push(Step::StoreImage(Image { picture, dot: self.setup.dot }, header));
            }
            Err(error) => report(&error, header, out.diagnostics),
        }
    }
}

pub fn report(error: &ImageError, span: Span, diagnostics: &mut Diagnostics) {
    diagnostics.error(
        if *error == ImageError::TooLarge { Code::Limit } else { Code::BadImage },
        span,
        error.to_string(),
    );
}
