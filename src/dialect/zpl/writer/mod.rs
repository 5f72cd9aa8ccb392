//! Writes ZPL with one field to a line, and remembers the formats and logos that the printer holds.

pub mod barcode;
mod data;
mod format;
mod image;
pub mod matrix;
pub mod shape;
mod text;

use std::collections::{HashMap, HashSet};

pub use data::field_data;
use format::Format;
use image::Logos;

use super::DARKEST;
use super::reader::DRIVES;
use crate::diagnostic::Code;
use crate::dialect::names::Names;
use crate::dialect::{Writer, Writing};
use crate::model::{Action, Effect, Keep, Kind, Label, Length, Memory, Quantity, Size, Step};

/// Older firmware takes 8 characters, and newer 16. A name of ZPL's own may need them all.
const LONGEST_NAME: usize = 16;
const UNNAMED: &str = "LABEL";

pub struct Host {
    dot: Size,
    names: Names,
    logos: Logos,
    /// The body of each stored format, and the same without its serial numbers.
    stored: HashMap<String, (Vec<u8>, u64)>,
    /// Settings of the whole job, which wait for the next format.
    waiting: Vec<Action>,
    cut_every: Option<u32>,
    /// Whether this job has turned the cutter on, and no print mode has followed.
    is_cutting: bool,
    fonts: HashSet<String>,
}

/// With no drive, the printer stores in RAM and searches everywhere.
fn drive(memory: Memory) -> String {
    DRIVES.iter().find(|drive| drive.1 == memory).map(|drive| format!("{}:", drive.0)).unwrap_or_default()
}

/// The command for a setting, inside a format.
fn command(action: &Action) -> Vec<u8> {
    match action {
        Action::Speed(speed) => format!("^PR{}", (Length::MM * *speed).in_units(Length::INCH).clamp(1, 14)).into(),
        Action::Darkness(percent) => format!("~SD{:02}", ((percent.min(&100) * DARKEST) + 50) / 100).into(),
        Action::CutEvery(1..) => b"^MMC".into(),
        Action::Feed => b"^PH".into(),
        Action::CutEvery(0) | Action::Cut => Vec::new(),
        Action::Other { command, .. } => command.clone(),
    }
}

impl Writer for Host {
    fn write(&mut self, step: &Step, out: &mut Writing<'_>) {
        match step {
            Step::Store(label) => drop(self.store(label, true, out)),
            Step::Print(label, Quantity::Count(count)) => self.print(label, *count, out),
            Step::Print(label, Quantity::Endless) => self.print(label, 1, out),
            Step::StoreImage(image, _) => self.logos.store(&image.picture, out.bytes),
            Step::Device(setting) => self.set(&setting.action, out.bytes),
        }
    }

    fn finish(&mut self, out: &mut Writing<'_>) {
        self.flush(out.bytes);
    }
}

impl Host {
    pub fn new(dot: Size) -> Host {
        let (names, logos) = (Names::new(LONGEST_NAME, true), Logos::default());
        Host {
            dot,
            names,
            logos,
            stored: HashMap::new(),
            waiting: Vec::new(),
            cut_every: None,
            is_cutting: false,
            fonts: HashSet::new(),
        }
    }

    fn set(&mut self, action: &Action, out: &mut Vec<u8>) {
        let spelt = command(action);
        if spelt.starts_with(b"^MM") {
            self.is_cutting = matches!(action, Action::CutEvery(_));
        }
        if spelt.starts_with(b"~") {
            self.flush(out);
            out.extend(&spelt);
            out.push(b'\n');
            let file = spelt.strip_prefix(b"~DY").and_then(|rest| rest.split(|&byte| byte == b',').next());
            self.fonts.extend(file.map(|file| String::from_utf8_lossy(file).into_owned()));
        } else {
            self.waiting.push(action.clone());
        }
        match action {
            Action::CutEvery(labels) => self.cut_every = Some(*labels),
            Action::Speed(_) | Action::Darkness(_) => {}
            _ => self.flush(out),
        }
        if action.effect() == Effect::Erases {
            self.stored.clear();
            self.logos.forget();
        }
    }

    fn flush(&mut self, out: &mut Vec<u8>) {
        let commands: Vec<u8> = self.waiting.drain(..).flat_map(|action| command(&action)).collect();
        if !commands.is_empty() {
            out.extend([b"^XA", &commands[..], b"^XZ\n"].concat());
        }
    }

    fn spell(&mut self, label: &Label, numbered: bool, out: &mut Writing<'_>) -> Format {
        for element in label.elements.iter() {
            let font = match &element.kind {
                Kind::Text(text) => &text.font,
                Kind::Block(block) => &block.font,
                Kind::Image(image) => {
                    self.logos.store(&image.picture, out.bytes);
                    continue;
                }
                Kind::Barcode(_) | Kind::Shape(_) => continue,
            };
            if let Some(file) = text::font_file(font).filter(|file| !self.fonts.contains(*file)) {
                out.diagnostics.note(Code::NeedsFont, element.span, format!("the printer must hold the font `{file}`"));
                self.fonts.insert(file.to_owned());
            }
        }
        Format::new(label, numbered, self.dot, &mut self.logos, out.diagnostics)
    }

    /// The format's name and values, unless the printer holds it with other serial numbers and it must stay so.
    fn store(&mut self, label: &Label, always: bool, out: &mut Writing<'_>) -> Option<(String, Format)> {
        let name = format!(
            "{}{}.ZPL",
            drive(label.memory),
            self.names.of(if label.name.is_empty() { UNNAMED } else { &label.name })
        );
        let format = self.spell(label, true, out);
        match self.stored.get(&name) {
            Some((body, _)) if *body == format.body && (!always || format.with_defaults.as_bytes() == body) => {}
            // Storing each run afresh would wear out flash memory.
            Some((_, layout)) if *layout == format.layout && !always => return None,
            _ => {
                let body = if always { format.with_defaults.as_bytes() } else { &format.body };
                out.bytes.extend([format!("^XA\n^DF{name}^FS\n").as_bytes(), body, b"^XZ\n"].concat());
                self.stored.insert(name.clone(), (format.body.clone(), format.layout));
            }
        }
        Some((name, format))
    }

    fn print(&mut self, label: &Label, count: u64, out: &mut Writing<'_>) {
        let recalled = (label.keep != Keep::No).then(|| self.store(label, false, out)).flatten();
        let body = match recalled {
            Some((name, format)) => format!("^XF{name}^FS\n^CI28\n{}", format.values).into(),
            None => self.spell(label, false, out).body,
        };
        let own = label.settings.iter().map(|setting| &setting.action);
        let mut cuts =
            own.clone().filter_map(|action| if let Action::CutEvery(labels) = action { Some(*labels) } else { None });
        let cut_every = cuts.next_back().or(self.cut_every).unwrap_or(0);
        let group = if cut_every > 1 { cut_every } else { 0 };
        let repeat = label.counters.first().map_or(1, |counter| counter.repeat);
        out.bytes.extend(b"^XA\n");
        let mut commands: Vec<Vec<u8>> =
            self.waiting.drain(..).chain(own.cloned()).map(|action| command(&action)).collect();
        commands.dedup();
        let was_cutting = std::mem::replace(&mut self.is_cutting, cut_every > 0);
        if was_cutting != self.is_cutting && !commands.iter().any(|command| command.starts_with(b"^MM")) {
            commands.push(if was_cutting { b"^MMT" } else { b"^MMC" }.into());
        }
        commands
            .iter()
            .filter(|command| !command.is_empty())
            .for_each(|command| out.bytes.extend(command.iter().chain(b"\n")));
        out.bytes.extend(body);
        out.bytes.extend(
            match (count, group, repeat) {
                (1, 0, _) => String::new(),
                (_, 0, 1) => format!("^PQ{count}\n"),
                _ => format!("^PQ{count},{group},{repeat},Y\n"),
            }
            .bytes(),
        );
        out.bytes.extend(b"^XZ\n");
    }
}
