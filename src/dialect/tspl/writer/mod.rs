//! Writes TSPL with one command to a line, and remembers the programs and pictures that the printer holds.

mod body;
mod graphics;
pub mod linear;
pub mod matrix;
mod text;

use std::collections::{HashMap, HashSet};

use body::Body;
use graphics::Logos;
pub use graphics::figure;

use super::{DARKEST, DRIVES};
use crate::dialect::names::Names;
use crate::dialect::{Writer, Writing};
use crate::model::{Action, Effect, Keep, Kind, Label, Length, Memory, Quantity, Size, Step};
use crate::source::Span;

const LONGEST_NAME: usize = 8;
const UNNAMED: &str = "LABEL";

pub struct Host {
    dot: Size,
    names: Names,
    logos: Logos,
    /// The commands of each stored program, and the start of the source's design.
    programs: HashMap<String, (Vec<u8>, Span)>,
    cut_every: u32,
    /// The fonts that the user has been told about.
    fonts: HashSet<String>,
}

fn line(out: &mut Vec<u8>, command: impl AsRef<[u8]>) {
    out.extend(command.as_ref().iter().chain(b"\r\n"));
}

/// The start of a `DOWNLOAD`, up to the end of its name.
fn download(memory: Memory, file: &str) -> String {
    let drive = DRIVES.iter().find(|drive| drive.1 == memory).map(|drive| format!("{},", drive.0));
    format!("DOWNLOAD {}\"{file}\"", drive.unwrap_or_default())
}

fn setting(action: &Action, out: &mut Vec<u8>) {
    match action {
        Action::Speed(speed) => {
            // There are half steps only below 4 inches a second.
            let halves = (Length::MM * *speed).in_units(Length::INCH / 2).max(2);
            line(out, format!("SPEED {}", if halves > 8 { (halves / 2) as f64 } else { halves as f64 / 2.0 }))
        }
        Action::Darkness(percent) => line(out, format!("DENSITY {}", (percent.min(&100) * DARKEST + 50) / 100)),
        Action::CutEvery(0) => line(out, "SET CUTTER OFF"),
        Action::CutEvery(labels) => line(out, format!("SET CUTTER {}", labels.min(&u16::MAX.into()))),
        Action::Feed => line(out, "FORMFEED"),
        Action::Cut => line(out, "CUT"),
        Action::Other { command, .. } => out.extend(command),
    }
}

impl Writer for Host {
    fn write(&mut self, step: &Step, out: &mut Writing<'_>) {
        match step {
            Step::Store(label) => {
                let body = self.spell(label, out);
                out.bytes.extend(&body.values);
                self.store(label, body.commands, true, out.bytes);
            }
            Step::Print(label, Quantity::Count(count)) => self.print(label, *count, out),
            Step::Print(label, Quantity::Endless) => self.print(label, 1, out),
            Step::StoreImage(image, _) => self.logos.store(&image.picture, out.bytes),
            Step::Device(device) => {
                setting(&device.action, out.bytes);
                match device.action {
                    Action::CutEvery(labels) => self.cut_every = labels,
                    Action::Other { effect: Effect::Erases, .. } => {
                        self.programs.clear();
                        self.logos.forget();
                    }
                    _ => {}
                }
            }
        }
    }

    fn finish(&mut self, _: &mut Writing<'_>) {}
}

impl Host {
    pub fn new(dot: Size) -> Host {
        let (names, logos) = (Names::new(LONGEST_NAME, true), Logos::default());
        Host { dot, names, logos, programs: HashMap::new(), cut_every: 0, fonts: HashSet::new() }
    }

    fn spell(&mut self, label: &Label, out: &mut Writing<'_>) -> Body {
        for element in label.elements.iter() {
            if let Kind::Image(image) = &element.kind {
                self.logos.store(&image.picture, out.bytes);
            }
            text::report_font(element, &mut self.fonts, out.diagnostics);
        }
        Body::new(label, self.dot, &mut self.logos, out.diagnostics)
    }

    fn file(&mut self, label: &Label) -> String {
        format!("{}.BAS", self.names.of(if label.name.is_empty() { UNNAMED } else { &label.name }))
    }

    fn store(&mut self, label: &Label, commands: Vec<u8>, with_settings: bool, out: &mut Vec<u8>) {
        let file = self.file(label);
        line(out, download(label.memory, &file));
        label.settings.iter().filter(|_| with_settings).for_each(|own| setting(&own.action, out));
        out.extend(&commands);
        line(out, "EOP");
        self.programs.insert(file, (commands, label.span));
    }

    fn print(&mut self, label: &Label, count: u64, out: &mut Writing<'_>) {
        let Body { values, commands } = self.spell(label, out);
        let out = &mut *out.bytes;
        out.extend(values);
        label.settings.iter().for_each(|own| setting(&own.action, out));
        let file = (label.keep != Keep::No).then(|| self.file(label));
        let stored = file.as_ref().and_then(|file| self.programs.get(file));
        let is_stored = stored.is_some_and(|stored| stored.0 == commands);
        // Storing a design afresh whenever its values change its fitting would wear out flash memory.
        match file.filter(|_| is_stored || stored.is_none_or(|stored| stored.1 != label.span)) {
            Some(file) => {
                if !is_stored {
                    self.store(label, commands, false, out);
                }
                line(out, format!("RUN \"{file}\""));
            }
            None => out.extend(commands),
        }
        let copies = label.counters.first().map_or(1, |counter| counter.repeat.max(1));
        for (sets, copies) in [(count / copies, copies), (1, count % copies)] {
            if sets.min(copies) > 0 {
                line(out, format!("PRINT {sets},{copies}"));
            }
        }
        if label.settings.iter().any(|own| matches!(own.action, Action::CutEvery(labels) if labels != self.cut_every)) {
            setting(&Action::CutEvery(self.cut_every), out);
        }
    }
}
