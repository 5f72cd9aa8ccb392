//! The printer's memory: formats, images and fonts under their names.

use std::sync::Arc;

use super::super::ast::{Download, Graphic};
use super::super::graphic;
use super::super::lexer::Prefixes;
use super::super::others::Other;
use super::own_setting;
use crate::bitmap::{Bitmap, ImageError, bmp, pcx, png};
use crate::diagnostic::{Code, Diagnostics, Thing};
use crate::dialect::Reading;
use crate::dialect::limits::Kept;
use crate::font::Face;
use crate::model::{Effect, Element, Image, Memory, Picture, Size, Step};
use crate::source::Span;

/// In the order in which they are searched.
pub const DRIVES: [(char, Memory); 4] =
    [('R', Memory::Volatile), ('E', Memory::Lasting), ('B', Memory::Card(1)), ('A', Memory::Card(2))];

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Name {
    drive: Option<char>,
    stem: String,
    extension: String,
}

impl Name {
    pub fn new(spelt: &[u8], usual_extension: &str) -> Name {
        let text = String::from_utf8_lossy(spelt).replace(['\r', '\n'], "").trim().to_uppercase();
        let (drive, file) =
            text.split_once(':').map_or((None, text.as_str()), |(drive, file)| (drive.chars().next(), file));
        let (stem, extension) = file.split_once('.').unwrap_or((file, usual_extension));
        Name { drive, stem: if stem.is_empty() { "UNKNOWN" } else { stem }.to_owned(), extension: extension.to_owned() }
    }

    /// Without its drive, and without its extension if that is the usual one.
    pub fn bare(&self) -> String {
        if ["GRF", "ZPL"].contains(&self.extension.as_str()) {
            self.stem.clone()
        } else {
            format!("{}.{}", self.stem, self.extension)
        }
    }

    pub fn spelt(&self) -> String {
        let drive = self.drive.map(|drive| format!("{drive}:")).unwrap_or_default();
        format!("{drive}{}.{}", self.stem, self.extension)
    }

    pub fn memory(&self) -> Memory {
        DRIVES.iter().find(|drive| Some(drive.0) == self.drive).map_or(Memory::Unstated, |drive| drive.1)
    }

    pub fn stem(&self) -> &str {
        &self.stem
    }

    fn placed(self) -> Name {
        Name { drive: self.drive.or(Some('R')), ..self }
    }

    /// `*` in this pattern stands for any run of characters.
    fn matches(&self, name: &Name) -> bool {
        let like = |pattern: &str, text: &str| match pattern.split_once('*') {
            Some((start, end)) => text.strip_prefix(start).is_some_and(|rest| rest.ends_with(end.trim_matches('*'))),
            None => pattern == text,
        };
        (self.drive == Some('*') || self.drive.or(Some('R')) == name.drive)
            && like(&self.stem, &name.stem)
            && like(&self.extension, &name.extension)
    }
}

#[derive(Clone, PartialEq)]
pub struct Template {
    pub name: Name,
    /// Of its `^DF`, which its bytes follow.
    pub span: Span,
    pub prefixes: Prefixes,
    pub bytes: Vec<u8>,
}

impl Template {
    pub fn new(name: Name, span: Span, prefixes: Prefixes) -> Template {
        Template { name: name.placed(), span, prefixes, bytes: Vec::new() }
    }
}

#[derive(Clone, PartialEq)]
pub enum Object {
    Template(Arc<Template>),
    Picture(Arc<Picture>),
    /// A label saved by `^IS`. It is kept as its elements, so that its text stays text.
    Scene(Arc<[Element]>),
    Font(Face),
}

#[derive(Clone, Default, PartialEq)]
pub struct Store {
    objects: Kept<Name, Object>,
}

impl Store {
    pub fn find(&self, name: &Name) -> Option<&Object> {
        let drives =
            DRIVES.iter().map(|drive| Some(drive.0)).filter(|&drive| name.drive.is_none_or(|_| name.drive == drive));
        drives.filter_map(|drive| self.objects.get(&Name { drive, ..name.clone() })).next()
    }

    pub fn template(&self, name: &Name) -> Option<Arc<Template>> {
        if let Object::Template(template) = self.find(name)? { Some(template.clone()) } else { None }
    }

    pub fn keep(&mut self, template: Template, diagnostics: &mut Diagnostics) {
        let (name, bytes, span) = (template.name.clone(), template.bytes.len(), template.span);
        self.insert(name, Object::Template(Arc::new(template)), bytes, span, diagnostics);
    }

    pub fn insert(
        &mut self,
        name: Name,
        object: Object,
        bytes: usize,
        span: Span,
        diagnostics: &mut Diagnostics,
    ) -> bool {
        self.objects.insert(name.placed(), object, bytes, span, diagnostics)
    }

    pub fn delete(&mut self, pattern: &Name) {
        if !pattern.spelt().contains('*') {
            return self.objects.remove(&pattern.clone().placed());
        }
        self.objects.retain(|name, _| !pattern.matches(name));
    }

    pub fn erase_for(&mut self, other: &Other) {
        let erased = [
            ("~EG", "R:*.GRF"),
            ("^EG", "R:*.GRF"),
            ("~EF", "R:*.ZPL"),
            ("^EF", "R:*.ZPL"),
            ("~JR", "R:*.*"),
            ("~JB", "B:*.*"),
        ];
        erased
            .iter()
            .filter(|(name, _)| *name == other.name)
            .for_each(|(_, pattern)| self.delete(&Name::new(pattern.as_bytes(), "*")));
    }

    pub fn download(&mut self, download: Download<'_>, span: Span, dot: Size, out: &mut Reading<'_>) {
        let Download { name, kind, graphic } = download;
        let header = Span::new(span.start, span.end - graphic.data.len() as u64);
        let kind = kind.trim_ascii().to_ascii_uppercase();
        let extension = match kind.as_slice() {
            b"P" => "PNG",
            b"B" => "BMP",
            b"X" => "PCX",
            b"T" => "TTF",
            b"E" => "TTE",
            b"NRD" | b"PAC" | b"C" | b"F" | b"H" => "",
            _ => "GRF",
        };
        let name = Name::new(name, extension).placed();
        let Some(bytes) = decoded(&graphic, header, out.diagnostics) else { return };
        let bitmap = match extension {
            "GRF" if graphic.format != Some(b'P') => graphic::rows(&graphic, &bytes),
            "GRF" | "PNG" => png::decode(&bytes),
            "BMP" => bmp::decode(&bytes),
            "PCX" => pcx::decode(&bytes),
            _ => {
                let head = format!(
                    "~DY{},B,{},{},,",
                    name.spelt().trim_end_matches('.'),
                    String::from_utf8_lossy(&kind),
                    bytes.len()
                );
                out.steps.push(Step::Device(own_setting(
                    [head.as_bytes(), &bytes].concat(),
                    "the downloaded file",
                    Effect::Unseen,
                    header,
                )));
                let size = bytes.len();
                out.diagnostics.defines(Thing::Font, &name.bare(), None, header);
                match Face::SANS.with_outlines(bytes) {
                    Some(face) => drop(self.insert(name, Object::Font(face), size, header, out.diagnostics)),
                    None if extension.is_empty() => {}
                    None => out.diagnostics.warning(
                        Code::BadImage,
                        header,
                        "this font is not a TrueType file, so previews use another",
                    ),
                }
                return;
            }
        };
        let Some(bitmap) = reported(bitmap, header, out.diagnostics) else { return };
        let size = bitmap.bytes().len();
        let picture = Arc::new(Picture { name: Some(name.bare()), memory: name.memory(), bitmap: Some(bitmap) });
        if self.insert(name, Object::Picture(picture.clone()), size, header, out.diagnostics) {
            out.steps.push(Step::StoreImage(Image { picture, dot }, header));
        }
    }
}

fn reported<T>(outcome: Result<T, ImageError>, span: Span, diagnostics: &mut Diagnostics) -> Option<T> {
    let code = |error: &ImageError| if *error == ImageError::TooLarge { Code::Limit } else { Code::BadImage };
    outcome.map_err(|error| diagnostics.error(code(&error), span, error.to_string())).ok()
}

fn decoded(graphic: &Graphic<'_>, span: Span, diagnostics: &mut Diagnostics) -> Option<Vec<u8>> {
    let decoded = reported(graphic::decode(graphic), span, diagnostics)?;
    decoded.doubt.into_iter().for_each(|doubt| diagnostics.warning(Code::BadImage, span, doubt));
    Some(decoded.bytes)
}

/// The picture of a `^GF`.
pub fn inline(graphic: &Graphic<'_>, header: Span, diagnostics: &mut Diagnostics) -> Option<Bitmap> {
    reported(graphic::rows(graphic, &decoded(graphic, header, diagnostics)?), header, diagnostics)
}
