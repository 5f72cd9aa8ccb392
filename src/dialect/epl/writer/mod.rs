//! Writes EPL with one command to a line, and remembers the forms and graphics that the printer holds.
//!
//! Only a stored form has variables and counters, so a label with either is stored as one.

pub mod barcode;
mod body;
mod data;
mod form;
mod graphics;
pub mod matrix;
pub mod shape;
mod text;

use std::collections::{HashMap, HashSet};

use body::Body;
use graphics::Graphics;

use super::ast::{self, Command, Mode, Stock};
use super::{DARKEST, lexer};
use crate::diagnostic::Code;
use crate::dialect::names::Names;
use crate::dialect::{Writer, Writing};
use crate::model::{Action, Effect, Keep, Label, Length, Quantity, Setting, Size, Step};
use crate::source::Window;

const LONGEST_NAME: usize = 8;

pub struct Host {
    dot: Size,
    names: Names,
    graphics: Graphics,
    /// The commands of each form, and whether it has been printed.
    forms: HashMap<String, (Vec<u8>, bool)>,
    /// A design to be stored, unless a print of it follows and stores it anyway.
    waiting: Option<Label>,
    cut_every: u32,
    fonts: HashSet<String>,
}

/// In quotes. A name has one character for each byte.
pub fn quoted_name(name: &str) -> Vec<u8> {
    data::quoted(name.chars().map(|character| u8::try_from(character).unwrap_or(b'_')))
}

/// EPL takes signs in a name. One that has any cannot be among those that `names` gives.
fn name_of(names: &mut Names, source: &str) -> String {
    let is_legal =
        source.len() <= LONGEST_NAME && source.bytes().all(|byte| matches!(byte, b' '..=b'~')) && source != "*";
    let has_sign = source.contains(|character: char| !character.is_ascii_alphanumeric() && character != '_');
    if is_legal && has_sign { source.to_owned() } else { names.of(source) }
}

/// One of EPL's own commands, read back.
fn parsed(action: &Action) -> Option<Command> {
    let Action::Other { command, .. } = action else { return None };
    Some(lexer::next(Window::whole(command, 0), false)?.command?.node)
}

fn stock(action: &Action) -> Option<Stock> {
    if let Command::Mode(Mode::Length(_, stock)) = parsed(action)? { stock } else { None }
}

impl Writer for Host {
    fn write(&mut self, step: &Step, out: &mut Writing<'_>) {
        if let Step::Print(label, _) = step {
            self.waiting.take_if(|waiting| waiting.name == label.name && label.keep != Keep::No);
        }
        self.finish(out);
        match step {
            Step::Store(label) => self.waiting = Some(label.clone()),
            Step::Print(label, Quantity::Count(count)) => self.print(label, *count, out),
            Step::Print(label, Quantity::Endless) => self.print(label, 1, out),
            Step::StoreImage(image, _) => drop(self.graphics.store(&image.picture, out.bytes)),
            Step::Device(setting) => self.set(setting, out),
        }
    }

    fn finish(&mut self, out: &mut Writing<'_>) {
        if let Some(label) = self.waiting.take() {
            self.store_unprinted(&label, out);
        }
    }
}

impl Host {
    pub fn new(dot: Size) -> Host {
        let (names, graphics) = (Names::new(LONGEST_NAME, false), Graphics::default());
        Host { dot, names, graphics, forms: HashMap::new(), waiting: None, cut_every: 0, fonts: HashSet::new() }
    }

    fn set(&mut self, Setting { action, span }: &Setting, out: &mut Writing<'_>) {
        match (action, parsed(action)) {
            (_, Some(Command::Mode(Mode::Length(..)))) | (Action::Feed, _) => {}
            (Action::CutEvery(labels), _) if *labels == self.cut_every => {}
            (Action::CutEvery(labels), _) => {
                self.cut_every = *labels;
                out.bytes.extend(if *labels == 0 { "O\n".into() } else { format!("OC{}\n", labels.min(&255)) }.bytes());
                let message =
                    "`O` sets the cutter, and turns off the other hardware options, such as direct thermal mode";
                out.diagnostics.warning(Code::Assumed, *span, message);
            }
            (Action::Other { command, .. }, own) => {
                match own {
                    Some(Command::Setting(ast::Setting::Options(options))) => {
                        self.cut_every = ast::cut_interval(&options)
                    }
                    Some(Command::Delete(ast::Shelf::Fonts, name)) => drop(self.fonts.insert(name)),
                    _ => {}
                }
                out.bytes.extend(command);
            }
            (Action::Cut, _) => out.bytes.extend(b"C\n"),
            (Action::Speed(_) | Action::Darkness(_), _) => {
                out.bytes.extend(quality(action).unwrap_or_default().bytes())
            }
        }
        if action.effect() == Effect::Erases {
            self.forms.clear();
            self.graphics.forget();
        }
    }

    /// Sends the label's settings that a form cannot hold, or that must not be repeated.
    fn prepare(&mut self, label: &Label, is_cut: bool, out: &mut Writing<'_>) {
        let is_due =
            |setting: &&Setting| quality(&setting.action).is_none() && (setting.action == Action::Cut) == is_cut;
        label.settings.iter().filter(is_due).for_each(|setting| self.set(setting, out));
    }

    fn print(&mut self, label: &Label, count: u64, out: &mut Writing<'_>) {
        self.prepare(label, false, out);
        let is_recalled = (label.keep != Keep::No || !label.counters.is_empty()) && self.print_form(label, count, out);
        if !is_recalled {
            let body = Body::new(label, None, self, out);
            out.bytes.extend([b"\nN\n", &body.commands[..], format!("P{count}\n").as_bytes()].concat());
        }
        self.prepare(label, true, out);
    }
}

/// The command for a speed or a darkness.
fn quality(action: &Action) -> Option<String> {
    match action {
        Action::Speed(speed) => {
            let half_inches = (Length::MM * *speed).in_units(Length::INCH / 2);
            Some(format!("S{}\n", if half_inches < 4 { (half_inches - 2).max(0) } else { (half_inches / 2).min(6) }))
        }
        Action::Darkness(percent) => Some(format!("D{}\n", (percent.min(&100) * DARKEST + 50) / 100)),
        _ => None,
    }
}
