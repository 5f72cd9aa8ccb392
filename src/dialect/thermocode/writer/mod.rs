//! Writes a job as formats, selections and print commands.
//!
//! The printer prints on a trigger. A job of one design is a format, its quantity and a selection. A run of
//! different labels needs a print command for each, because a new selection replaces the last. So the first print
//! is held back until it is known which kind of job this is.

pub mod barcode;
pub mod clock;
mod format;
mod graphic;
mod line;
mod variables;

use std::collections::{HashMap, HashSet};

use format::Format;
use graphic::Logos;
use line::Lines;
use variables::Value;

use super::units::{LONGEST_FILE_NAME, LONGEST_NAME};
use crate::diagnostic::{Code, Diagnostics};
use crate::dialect::names::Names;
use crate::dialect::{Writer, Writing};
use crate::model::{Action, Effect, Keep, Kind, Label, Quantity, Setting, Size, Step};

const UNNAMED: &str = "labelconv";

struct Host {
    dot: Size,
    names: Names,
    logos: Logos,
    /// The layout of each format that the printer holds with no quantity.
    formats: HashMap<String, u64>,
    selected: Option<Selection>,
    first: First,
    /// The speed is a parameter of each format, so one that the job sets waits for them.
    speed: Option<u32>,
    known_fonts: HashSet<String>,
}

struct Selection {
    name: String,
    /// What the printer's variables hold now.
    values: Vec<(String, Value)>,
    /// Whether triggers should find the format still selected after the job.
    stays: bool,
}

enum First {
    Awaited,
    Held { name: String, alone: Vec<u8>, in_a_run: Vec<u8>, later: Vec<u8> },
    Sent,
}

impl Writer for Host {
    fn write(&mut self, step: &Step, out: &mut Writing<'_>) {
        let mut bytes = Vec::new();
        let disturbs_first = match step {
            Step::Print(label, quantity) => return self.print(label, *quantity, out),
            Step::Store(label) => {
                let format = self.format(label, &mut bytes, out.diagnostics);
                format.write(0, true, &mut bytes);
                self.formats.remove(&format.name);
                self.selected.take_if(|selected| selected.name == format.name).is_some()
            }
            Step::StoreImage(image, _) => self.logos.store(&image.picture, &mut bytes),
            Step::Device(setting) => self.set(setting, &mut bytes),
        };
        if disturbs_first {
            self.release_first(out.bytes);
        }
        match &mut self.first {
            First::Held { later, .. } => later.append(&mut bytes),
            First::Awaited | First::Sent => out.bytes.append(&mut bytes),
        }
    }

    fn finish(&mut self, out: &mut Writing<'_>) {
        if let First::Held { name, alone, later, .. } = std::mem::replace(&mut self.first, First::Sent) {
            out.bytes.extend([alone, later].concat());
            self.formats.remove(&name);
            self.selected = None;
        }
        // The format has no quantity, so it would print again at each trigger.
        if self.selected.take_if(|selected| !selected.stays).is_some() {
            out.bytes.line(format_args!("S"));
        }
    }
}

pub fn new(dot: Size) -> Box<dyn Writer> {
    Box::new(Host::new(dot))
}

impl Host {
    fn new(dot: Size) -> Host {
        Host {
            dot,
            names: Names::new(LONGEST_FILE_NAME, false),
            logos: Logos::default(),
            formats: HashMap::new(),
            selected: None,
            first: First::Awaited,
            speed: None,
            known_fonts: HashSet::new(),
        }
    }

    /// Returns whether the printer forgets something.
    fn set(&mut self, setting: &Setting, out: &mut Vec<u8>) -> bool {
        match &setting.action {
            Action::Speed(speed) => self.speed = Some(*speed),
            Action::Other { command, .. } => {
                out.extend(command);
                let font = command.strip_prefix(b"\x1b0A").and_then(|header| header.get(..LONGEST_NAME));
                self.known_fonts.extend(font.map(|name| String::from_utf8_lossy(name).trim_end().to_owned()));
            }
            Action::Darkness(_) | Action::CutEvery(_) | Action::Feed | Action::Cut => {}
        }
        let erases = setting.action.effect() == Effect::Erases;
        if erases {
            self.formats.clear();
            self.logos.forget();
            self.selected = None;
        }
        erases
    }

    /// The label's format. Logos that it needs go to `out`.
    fn format(&mut self, label: &Label, out: &mut Vec<u8>, diagnostics: &mut Diagnostics) -> Format {
        for element in label.elements.iter() {
            match &element.kind {
                Kind::Image(image) => drop(self.logos.store(&image.picture, out)),
                Kind::Text(text) => {
                    let font = format::font_name(&text.font);
                    if !self.known_fonts.contains(font) {
                        diagnostics.note(
                            Code::NeedsFont,
                            element.span,
                            format!("the printer must hold the font `{font}`"),
                        );
                        self.known_fonts.insert(font.to_owned());
                    }
                }
                Kind::Barcode(_) | Kind::Block(_) | Kind::Shape(_) => {}
            }
        }
        let name = self.names.of(if label.name.is_empty() { UNNAMED } else { &label.name });
        Format::new(name, label, self.dot, self.speed, &mut self.logos, diagnostics)
    }

    fn release_first(&mut self, out: &mut Vec<u8>) {
        if let First::Held { in_a_run, later, .. } = &mut self.first {
            out.append(in_a_run);
            out.append(later);
            self.first = First::Sent;
        }
    }

    fn print(&mut self, label: &Label, quantity: Quantity, out: &mut Writing<'_>) {
        self.release_first(out.bytes);
        let format = self.format(label, out.bytes, out.diagnostics);
        let stays = label.keep != Keep::No;
        let Quantity::Count(count) = quantity else {
            self.first = First::Sent;
            self.formats.remove(&format.name);
            self.selected = None;
            return format.write_selected(0, out.bytes);
        };
        let mut in_a_run = Vec::new();
        self.select(&format, &mut in_a_run);
        (0..count).for_each(|_| in_a_run.line(format_args!("GP")));
        let values = format.variables.iter().map(|(name, value)| (name.clone(), value.after(count))).collect();
        self.selected = Some(Selection { name: format.name.clone(), values, stays });
        if let First::Awaited = self.first {
            let mut alone = Vec::new();
            format.write_selected(count, &mut alone);
            self.first = First::Held { name: format.name, alone, in_a_run, later: Vec::new() };
        } else {
            out.bytes.append(&mut in_a_run);
        }
    }

    /// Sends the least that leaves the printer ready to print `format` with its present values.
    fn select(&mut self, format: &Format, out: &mut Vec<u8>) {
        let layout = format.layout();
        if self.formats.insert(format.name.clone(), layout) != Some(layout) {
            return format.write_selected(0, out);
        }
        // An update may not restart a repeat that is part of the way through.
        let present = self.selected.take().filter(|selected| {
            selected.name == format.name && !selected.values.iter().any(|(_, value)| value.is_mid_repeat())
        });
        if present.is_none() {
            out.line(format_args!("S{}", format.name));
        }
        let mut present = present.iter().flat_map(|selected| &selected.values);
        for variable @ (name, value) in &format.variables {
            if present.next() != Some(variable) {
                value.write_update(name, out);
            }
        }
    }
}
