//! A host that drives a CDL or DPL printer, and remembers what the printer holds.

mod barcode;
mod figure;
mod format;
mod modes;
mod record;
mod stamps;
mod storage;

use std::collections::HashMap;

use format::Format;
use storage::Pictures;

use super::{CR, ENCODING, Variant, drive};
use crate::dialect::{Writer, Writing};
use crate::model::{Action, Effect, Keep, Label, Quantity, Size, Step};

pub struct Host {
    variant: Variant,
    dot: Size,
    pictures: Pictures,
    /// A job sets speed, heat and cut for one format only, so those of the whole job are repeated in each.
    defaults: Vec<Action>,
    saved: HashMap<String, Format>,
    /// The last format as it was defined, which gives each field its room.
    defined: Option<Format>,
    /// That format with the data that it has now, for as long as `STX G` is sure to print it.
    held: Option<Format>,
}

/// Appends one command and its terminator.
fn send(command: &str, bytes: &mut Vec<u8>) {
    ENCODING.encode_into(command, bytes);
    bytes.push(CR);
}

impl Host {
    pub fn new(variant: Variant, dot: Size) -> Host {
        let (defaults, saved) = Default::default();
        Host { variant, dot, pictures: Pictures::new(variant), defaults, saved, defined: None, held: None }
    }

    fn device(&mut self, action: &Action, bytes: &mut Vec<u8>) {
        match action {
            Action::Feed => send("\x02F", bytes),
            Action::Cut => send("\x02o", bytes),
            Action::Other { command, .. } => bytes.extend_from_slice(command),
            Action::Speed(_) | Action::Darkness(_) | Action::CutEvery(_) => {
                self.defaults.retain(|earlier| earlier.what() != action.what());
                self.defaults.push(action.clone());
            }
        }
        if action.effect() == Effect::Erases {
            self.held = None;
            if !self.pictures.forget_deleted(action) {
                (self.pictures, self.saved) = (Pictures::new(self.variant), HashMap::new());
            }
        }
    }

    /// Sends a design, and prints it if there are `copies`.
    fn design(&mut self, label: &Label, copies: Option<u64>, out: &mut Writing<'_>) {
        let is_saved = label.keep == Keep::Stored && !label.name.is_empty();
        let name = is_saved.then(|| storage::name(self.variant, &label.name, label.span, out.diagnostics));
        let before = out.bytes.len();
        let logos = self.pictures.provide(label, name.as_deref(), copies.is_some(), out);
        // A printer may draw a format's pictures as it receives it.
        if out.bytes.len() > before {
            self.held = None;
        }
        let format = Format::spell(label, &logos, &self.defaults, self.variant, self.dot, out.diagnostics);
        let bytes = &mut *out.bytes;
        match (name, copies) {
            (Some(name), None) if self.saved.get(&name) == Some(&format) => {}
            (Some(name), None) => self.save(name, format, bytes),
            (Some(name), Some(copies)) => self.recall(name, format, copies, !label.variables.is_empty(), bytes),
            (None, None) => self.hold(format, bytes),
            (None, Some(copies)) if label.keep == Keep::No => {
                format.define(bytes);
                self.print_once(copies, bytes);
                self.defined = Some(format);
            }
            (None, Some(copies)) => {
                if !self.holds(&format) {
                    self.hold(format.with_room_of(self.defined.as_ref()), bytes);
                }
                self.print_held(format, copies, bytes);
            }
        }
    }

    fn holds(&self, format: &Format) -> bool {
        self.held.is_some() && self.defined.as_ref().is_some_and(|defined| defined.can_become(format))
    }

    fn hold(&mut self, format: Format, bytes: &mut Vec<u8>) {
        format.define(bytes);
        send("X", bytes);
        (self.defined, self.held) = (Some(format.clone()), Some(format));
    }

    fn save(&mut self, name: String, format: Format, bytes: &mut Vec<u8>) {
        format.define(bytes);
        send(&format!("s{}{name}", drive::letter(self.variant, format.memory)), bytes);
        self.saved.insert(name, format);
        self.held = None;
    }

    fn recall(&mut self, name: String, format: Format, copies: u64, has_variables: bool, bytes: &mut Vec<u8>) {
        let earlier = self.saved.get(&name);
        // Fixed text that has changed is a new design, which later jobs must find.
        let is_updated = has_variables || format.counts();
        if !earlier.is_some_and(|saved| if is_updated { saved.can_become(&format) } else { *saved == format }) {
            let roomy = format.with_room_of(earlier.filter(|_| is_updated));
            self.save(name.clone(), roomy, bytes);
        }
        let saved = self.saved.get(&name);
        if has_variables && self.holds(&format) {
            return self.print_held(format, copies, bytes);
        }
        send("\x02L", bytes);
        send(&format!("r{name}"), bytes);
        if !has_variables && saved == Some(&format) {
            return self.print_once(copies, bytes);
        }
        send("X", bytes);
        (self.defined, self.held) = (saved.cloned(), saved.cloned());
        self.print_held(format, copies, bytes);
    }

    /// Ends the open format.
    fn print_once(&mut self, copies: u64, bytes: &mut Vec<u8>) {
        send(&format!("Q{copies:04}"), bytes);
        send("E", bytes);
        self.held = None;
    }

    fn print_held(&mut self, format: Format, copies: u64, bytes: &mut Vec<u8>) {
        if let (Some(present), Some(defined)) = (&self.held, &self.defined) {
            present.replace_fields(&format, defined, bytes);
        }
        // A printer is not known to go on counting at the next `STX G`.
        self.held = Some(format).filter(|format| !format.counts());
        send(&format!("\x02E{copies:04}"), bytes);
        send("\x02G", bytes);
    }
}

impl Writer for Host {
    fn write(&mut self, step: &Step, out: &mut Writing<'_>) {
        match step {
            Step::Store(label) => self.design(label, None, out),
            Step::Print(label, Quantity::Count(copies)) => self.design(label, Some(*copies), out),
            Step::Print(label, Quantity::Endless) => self.design(label, Some(1), out),
            Step::StoreImage(image, span) => {
                self.pictures.store(&image.picture, *span, out);
                self.held = None;
            }
            Step::Device(setting) => self.device(&setting.action, out.bytes),
        }
    }

    fn finish(&mut self, _: &mut Writing<'_>) {}
}
