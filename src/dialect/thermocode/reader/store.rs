//! The printer's file store: formats, global variables, graphics, fonts and files.

use std::rc::Rc;
use std::sync::Arc;

use indexmap::IndexMap;

use super::format::Format;
use super::label::Labels;
use super::scribe::{Scribe, other, within};
use super::settings::SystemValues;
use super::value::{Value, Variables};
use super::{Printer, graphic};
use crate::diagnostic::{Code, Diagnostic, Thing};
use crate::dialect::limits::Kept;
use crate::dialect::thermocode::ESC;
use crate::dialect::thermocode::ast::{Bytes, Digits, Graphic, Number, Stock, Variable};
use crate::dialect::thermocode::units::{self, LONGEST_FILE_NAME, LONGEST_NAME};
use crate::font::Face;
use crate::model::{Action, Effect, Image, Keep, Label, Picture, Quantity, Setting, Step};
use crate::source::Span;

const MOST_GLOBALS: usize = 10_000;

// The types of file.
const FONT_FILE: u32 = 3;
const FORMAT_FILE: u32 = 4;
const GRAPHIC_FILE: u32 = 6;
const TEXT_FILE: u32 = 9;

#[derive(Clone, PartialEq)]
pub struct Stored {
    pub format: Rc<Format>,
    /// Whether a step has told of it. That waits, as the globals that a format uses may come after it.
    pub is_announced: bool,
}

#[derive(Clone, Default, PartialEq)]
pub struct Store {
    pub formats: Kept<String, Stored>,
    pub globals: Variables,
    pub graphics: Kept<String, Arc<Picture>>,
    pub fonts: Kept<String, Face>,
    pub texts: Kept<String, String>,
    pub system: SystemValues,
    /// The commands of the globals that no label has shown. They are meant for formats that the printer holds.
    unused: IndexMap<String, Setting>,
}

impl Store {
    /// Defines or updates a global variable, and returns its name.
    pub fn define(
        &mut self,
        variable: Variable<'_>,
        spelling: &[u8],
        span: Span,
        scribe: &mut Scribe<'_>,
    ) -> Result<String, Diagnostic> {
        let name = scribe.name(variable.name, LONGEST_NAME);
        if self.globals.len() >= MOST_GLOBALS && !self.globals.contains_key(&name) {
            return Err(Diagnostic::error(
                Code::Limit,
                span,
                format!("this job has more than {MOST_GLOBALS} global variables"),
            ));
        }
        match self.globals.get_mut(&name) {
            Some(value) => {
                scribe.diagnostics.refers(Thing::Variable, &name, None, variable.name.span);
                value.update(variable.definition, scribe)?;
            }
            None => {
                scribe.diagnostics.offers(Thing::Variable, &name, None, variable.name.span);
                self.globals.insert(name.clone(), Value::new(variable.definition, scribe)?);
            }
        }
        let from_name = spelling.len().saturating_sub((span.end - variable.name.span.start) as usize);
        let spelling = [b"GE", spelling.get(from_name..).unwrap_or_default()].concat();
        let what = "the value of a global variable that no label here shows";
        self.unused.insert(name.clone(), other(&spelling, &[], what, Effect::Unseen, span));
        Ok(name)
    }

    pub fn mark_used(&mut self, labels: &Labels) {
        self.unused.retain(|name, _| !labels.globals.contains(name));
    }

    pub fn pass_on_unused(&mut self, scribe: &mut Scribe<'_>) {
        scribe.steps.extend(self.unused.drain(..).map(|(_, setting)| Step::Device(setting)));
    }

    /// Tells of the format `name`, or of each, unless it has been selected.
    pub fn announce(&mut self, name: Option<&str>, scribe: &mut Scribe<'_>) {
        let names = name.map_or_else(|| self.formats.keys().cloned().collect(), |name| vec![name.to_owned()]);
        for name in names {
            let Some(stored) = self.formats.get_mut(&name) else { continue };
            if !std::mem::replace(&mut stored.is_announced, true) {
                let format = Rc::clone(&stored.format);
                let mut labels = Labels::of(&format, &format.variables, Keep::Stored, self, &mut Vec::new(), scribe);
                self.mark_used(&labels);
                labels.images.iter_mut().for_each(|label| add_stored_settings(label, &format));
                scribe.steps.extend(labels.images.into_iter().map(Step::Store));
            }
        }
    }

    pub fn add_graphic(
        &mut self,
        graphic: &Graphic<'_>,
        span: Span,
        scribe: &mut Scribe<'_>,
    ) -> Result<(), Diagnostic> {
        let name = scribe.name(graphic.name, LONGEST_NAME);
        let picture = Arc::new(Picture {
            name: Some(name.clone()),
            bitmap: Some(graphic::decode(graphic, span)?),
            ..Picture::default()
        });
        self.graphics.insert(name, Arc::clone(&picture), picture.bytes(), span, scribe.diagnostics);
        scribe.steps.push(Step::StoreImage(Image { picture, dot: scribe.setup.dot }, span));
        Ok(())
    }

    pub fn add_font(&mut self, name: Bytes<'_>, points: u32, data: &[u8], span: Span, scribe: &mut Scribe<'_>) {
        self.load_face(scribe.name(name, LONGEST_NAME), data, span, scribe);
        let numbers = format!("{points:02}{:06}", data.len());
        let line = header(b'A', name.node, LONGEST_NAME, &numbers);
        let setting = other(&line, &[&[ESC], data].concat(), "the download of a font", Effect::Unseen, span);
        scribe.steps.push(Step::Device(setting));
    }

    fn load_face(&mut self, name: String, data: &[u8], span: Span, scribe: &mut Scribe<'_>) {
        scribe.diagnostics.defines(Thing::Font, &name, None, span);
        match units::face(&name).with_outlines(data.to_vec()) {
            Some(face) => drop(self.fonts.insert(name, face, data.len(), span, scribe.diagnostics)),
            None => {
                self.fonts.remove(&name);
                let message = "this is no TrueType font, so its texts are measured and drawn with a stand-in";
                scribe.diagnostics.warning(Code::BadImage, span, message);
            }
        }
    }

    pub fn add_file(
        &mut self,
        name: Bytes<'_>,
        kind: Digits,
        size: Number,
        data: Bytes<'_>,
        span: Span,
        scribe: &mut Scribe<'_>,
    ) -> Result<(), Diagnostic> {
        let (file, kind) = (scribe.name(name, LONGEST_FILE_NAME), within(kind, 1..=9, "the type of a file")?);
        let mut numbers = format!("{kind}{:06}", size.node);
        if usize::try_from(size.node) != Ok(data.node.len()) {
            numbers += &format!("{:06}", data.node.len());
            let message = "the length sent differs from the size of the file; what is sent is taken to be all of it";
            scribe.diagnostics.warning(Code::Assumed, size.span, message);
        }
        match kind {
            TEXT_FILE => drop(self.texts.insert(file, scribe.text(data), data.node.len(), span, scribe.diagnostics)),
            FONT_FILE => self.load_face(file, data.node, span, scribe),
            _ => {}
        }
        let effect = if matches!(kind, FORMAT_FILE | GRAPHIC_FILE) { Effect::Visible } else { Effect::Unseen };
        let line = header(b'H', name.node, LONGEST_FILE_NAME, &numbers);
        let setting = other(&line, &[&[ESC], data.node].concat(), "the download of a file", effect, span);
        scribe.steps.push(Step::Device(setting));
        Ok(())
    }

    /// Empties the store, and with `settings` restores the system variables too.
    pub fn erase(&mut self, settings: bool, scribe: &mut Scribe<'_>) {
        self.announce(None, scribe);
        let system = if settings { SystemValues::default() } else { std::mem::take(&mut self.system) };
        *self = Store { system, ..Store::default() };
    }

    fn delete(&mut self, stock: Stock, name: Option<&str>, scribe: &mut Scribe<'_>) {
        let stays = |known: &String| name.is_some_and(|name| name != known);
        match stock {
            Stock::Fonts => self.fonts.retain(|known, _| stays(known)),
            Stock::Graphics => self.graphics.retain(|known, _| stays(known)),
            Stock::Variables => {
                self.globals.retain(|known, _| stays(known));
                self.unused.retain(|known, _| stays(known));
            }
            Stock::Formats => {
                self.announce(name, scribe);
                self.formats.retain(|known, _| stays(known));
            }
            Stock::Files => self.texts.retain(|known, _| stays(known)),
            Stock::Settings => self.system.restore(name.map(str::as_bytes)),
        }
    }
}

impl Printer {
    pub(super) fn delete(
        &mut self,
        stock: Stock,
        name: Option<Bytes<'_>>,
        spelling: &[u8],
        span: Span,
        scribe: &mut Scribe<'_>,
    ) {
        let name = name.map(|name| scribe.setup.encoding.decode(name.node));
        let (stock, name) = match (stock, name.as_deref()) {
            (Stock::Files, Some(name)) => file_to_delete(name),
            other => other,
        };
        let is_selected = |name| self.selection.as_ref().is_some_and(|selection| selection.name() == name);
        let deselects = match stock {
            Stock::Variables | Stock::Graphics => true,
            Stock::Fonts => name.is_none(),
            Stock::Formats => name.is_none_or(is_selected),
            Stock::Files | Stock::Settings => false,
        };
        if deselects {
            self.deselect(scribe);
        }
        self.store.delete(stock, name, scribe);
        let (what, effect) = match stock {
            Stock::Settings => ("the restoring of system variables", Effect::Unseen),
            _ => ("the deletion", Effect::Erases),
        };
        scribe.pass_on(spelling, what, effect, span);
    }
}

/// What a later selection relies on, and a template of the model does not hold.
fn add_stored_settings(label: &mut Label, format: &Format) {
    if let Quantity::Count(count) = format.quantity {
        let (line, what) = (format!("Q{count:06}"), "the stored format's own quantity");
        label.settings.push(other(line.as_bytes(), &[], what, Effect::Unseen, format.quantity_span));
    }
    if label.counters.iter().any(|counter| !format.variables.contains_key(&counter.name)) {
        // No writer owns this: each gives the format a counter of its own.
        let what = "the sharing of a global counter between formats and selections";
        let action = Action::Other { language: "", command: Vec::new(), what, effect: Effect::Visible };
        label.settings.push(Setting { action, span: format.span });
    }
}

/// A file is deleted by its name and then its type.
fn file_to_delete(text: &str) -> (Stock, Option<&str>) {
    let mut name = text.chars();
    let stock = match name.next_back().and_then(|kind| kind.to_digit(10)) {
        Some(FONT_FILE) => Stock::Fonts,
        Some(FORMAT_FILE) => Stock::Formats,
        Some(GRAPHIC_FILE) => Stock::Graphics,
        Some(TEXT_FILE) => Stock::Files,
        _ => return (Stock::Files, Some(text)),
    };
    (stock, Some(name.as_str().trim_end()))
}

/// The line of a download, with the name padded to its `width`.
fn header(letter: u8, name: &[u8], width: usize, numbers: &str) -> Vec<u8> {
    [&[letter], name, &b" ".repeat(width.saturating_sub(name.len())), numbers.as_bytes()].concat()
}
