//! Writes tickets with one field to a line, and remembers the logos that the printer holds.

mod barcode;
mod files;
mod image;
mod text;
mod ticket;

use std::collections::HashSet;

use files::Files;
use ticket::Ticket;

use super::{ESC, LENGTH_SETTING, Variant, memory_command};
use crate::diagnostic::Code;
use crate::dialect::{Writer, Writing};
use crate::model::{Action, Effect, Keep, Kind, Label, Quantity, Size, Step};

pub struct Host {
    variant: Variant,
    dot: Size,
    files: Files,
    cuts: bool,
    /// The downloaded fonts that have been sent or asked for.
    fonts: HashSet<String>,
}

impl Writer for Host {
    fn write(&mut self, step: &Step, out: &mut Writing<'_>) {
        match step {
            Step::Store(label) => self.store(label, out),
            Step::Print(label, Quantity::Count(count)) => self.print(label, *count, out),
            Step::Print(label, Quantity::Endless) => self.print(label, 1, out),
            Step::StoreImage(image, span) => self.files.send(&image.picture, *span, out),
            Step::Device(setting) => self.set(&setting.action, out.bytes),
        }
    }

    fn finish(&mut self, _: &mut Writing<'_>) {}
}

impl Host {
    pub fn new(variant: Variant, dot: Size) -> Host {
        Host { variant, dot, files: Files::default(), cuts: true, fonts: HashSet::new() }
    }

    fn set(&mut self, action: &Action, out: &mut Vec<u8>) {
        match action {
            Action::CutEvery(tickets) => self.cuts = *tickets > 0,
            Action::Other { command, effect, .. } => {
                out.extend(command.iter().chain(b"\n"));
                if *effect == Effect::Erases {
                    self.files.forget();
                }
            }
            Action::Speed(_) | Action::Darkness(_) | Action::Feed | Action::Cut => {}
        }
    }

    /// The fields of a ticket. The logos that they need are sent first.
    fn spell(&mut self, label: &Label, out: &mut Writing<'_>) -> Vec<u8> {
        for element in label.elements.iter() {
            let font = match &element.kind {
                Kind::Text(text) => &text.font,
                Kind::Block(block) => &block.font,
                Kind::Image(image) => {
                    self.files.send(&image.picture, element.span, out);
                    continue;
                }
                Kind::Barcode(_) | Kind::Shape(_) => continue,
            };
            if let Some(name) = text::downloaded_font(font).filter(|name| self.fonts.insert((*name).to_owned())) {
                out.diagnostics.note(Code::NeedsFont, element.span, format!("the printer must hold the font `{name}`"));
            }
        }
        let mut bytes = Ticket::spell(label, self.variant, self.dot, &self.files, out.diagnostics);
        let is_length = |action: &Action| matches!(action, Action::Other { command, .. } if command == LENGTH_SETTING);
        if label.settings.iter().any(|setting| is_length(&setting.action)) {
            let units = label.size.width.in_units(self.dot.width * self.variant.length_unit());
            bytes.extend(format!("<PL{}>", units.max(1)).bytes());
        }
        bytes
    }

    fn store(&mut self, label: &Label, out: &mut Writing<'_>) {
        let body = self.spell(label, out);
        let number = self.files.number("format", &label.name, true, label.span, out.diagnostics);
        out.bytes.extend(format!("{}<ID{number}>", memory_command(label.memory)).bytes());
        out.bytes.extend([&[ESC], &body[..], print_command(label).unwrap_or_default(), &[ESC, b'\n']].concat());
    }

    fn print(&mut self, label: &Label, count: u64, out: &mut Writing<'_>) {
        if label.keep == Keep::Stored {
            let message =
                format!("this format is not kept in the {} printer: each ticket is sent whole", self.variant.title());
            out.diagnostics.note(Code::Dropped, label.span, message);
        }
        let body = self.spell(label, out);
        out.bytes.extend(body);
        if count > 1 {
            out.bytes.extend(format!("<RE{}>", count - 1).bytes());
        }
        out.bytes.extend(print_command(label).unwrap_or(if self.cuts { b"<p>" } else { b"<q>" }));
        out.bytes.push(b'\n');
    }
}

/// The print command that a design's own settings ask for.
fn print_command(label: &Label) -> Option<&[u8]> {
    label.settings.iter().rev().find_map(|setting| match &setting.action {
        Action::CutEvery(0) => Some(&b"<q>"[..]),
        Action::CutEvery(_) => Some(b"<p>"),
        Action::Other { command, .. } if command != LENGTH_SETTING => Some(command),
        _ => None,
    })
}
