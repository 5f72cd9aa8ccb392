//! Fits a job's steps to a target printer.
//!
//! Each element takes the first rung that the target's [`Profile`] allows: native, composed, approximated, unrolled,
//! rasterized, dropped, refused. Every rung below the first is reported. A design is fitted afresh for each print,
//! with the values it has then, so whatever cannot stay live is still right on every label.

mod add_on;
mod barcode;
mod barcode_size;
mod block;
mod caption;
mod counter;
mod crowd;
mod effort;
mod fit;
mod font_choice;
mod image;
mod live;
mod paint;
mod pictured;
mod profile;
mod raster;
mod redraw;
mod respell;
mod reversed;
mod shape;
mod text;

use std::io;

use indexmap::IndexMap;

use fit::{Caches, Fit, Fitted, Usage};
pub use profile::*;

use crate::diagnostic::{Code, Diagnostics, Severity};
use crate::evaluate::DateTime;
use crate::model::{Effect, Keep, Label, Quantity, Step};

/// The most pieces into which one print command is unrolled.
const MOST_PIECES: u64 = 100_000;

/// Takes the steps that are ready for the writer.
pub type Emit<'a> = dyn FnMut(&Step, &mut Diagnostics) -> io::Result<()> + 'a;

/// What becomes of a date or time that the target cannot keep live.
#[derive(Clone, Copy)]
pub enum Clocks {
    Refused,
    Frozen(DateTime),
    /// Each label is printed as soon as it is fitted, so it shows the time of that, unless one is given.
    Fresh(Option<DateTime>),
}

pub struct Lowering {
    profile: Profile,
    clocks: Clocks,
    caches: Caches,
    /// Designs that were stored and not yet printed. They wait, because real values fit better than placeholders.
    unprinted: IndexMap<String, Label>,
}

impl Lowering {
    pub fn new(profile: Profile, clocks: Clocks) -> Lowering {
        Lowering { profile, clocks, caches: Caches::default(), unprinted: IndexMap::new() }
    }

    pub fn step(&mut self, step: Step, diagnostics: &mut Diagnostics, emit: &mut Emit<'_>) -> io::Result<()> {
        match step {
            Step::Store(label) => {
                self.unprinted.insert(label.name.clone(), label);
                Ok(())
            }
            Step::StoreImage(image, span) => match image::stored(&image, &self.profile, &mut self.caches) {
                Some(image) => emit(&Step::StoreImage(image, span), diagnostics),
                None => {
                    let message = format!(
                        "this image is too large to store in {}; it is sent where it is placed",
                        self.profile.title
                    );
                    diagnostics.warning(Code::Dropped, span, message);
                    Ok(())
                }
            },
            Step::Print(label, quantity) => {
                if label.keep != Keep::No
                    && let Some(template) = self.unprinted.shift_remove(&label.name)
                {
                    self.reserve_room(template, diagnostics, emit)?;
                }
                match quantity {
                    Quantity::Count(count) => self.print(label, count, diagnostics, emit),
                    Quantity::Endless => self.print_endlessly(label, diagnostics, emit),
                }
            }
            Step::Device(setting) if fit::keeps(&self.profile, &setting, diagnostics) => {
                if setting.action.effect() == Effect::Erases {
                    self.finish(diagnostics, emit)?;
                }
                emit(&Step::Device(setting), diagnostics)
            }
            Step::Device(_) => Ok(()),
        }
    }

    /// Sends the designs that were stored and never printed.
    pub fn finish(&mut self, diagnostics: &mut Diagnostics, emit: &mut Emit<'_>) -> io::Result<()> {
        for label in std::mem::take(&mut self.unprinted).into_values() {
            diagnostics.next_label();
            if let Some(fitted) = self.fit(label, Usage::Stored, diagnostics) {
                emit(&Step::Store(fitted.label), diagnostics)?;
            }
        }
        Ok(())
    }

    /// Sends a template with its placeholders, where they decide how long later values may be.
    /// Its findings are not reported, since they are about values that never print.
    fn reserve_room(&mut self, template: Label, diagnostics: &mut Diagnostics, emit: &mut Emit<'_>) -> io::Result<()> {
        if self.profile.templates != Templates::OnRequest || template.variables.is_empty() {
            return Ok(());
        }
        match self.fit(template, Usage::Stored, &mut Diagnostics::default()) {
            Some(Fitted { label, .. }) if !label.variables.is_empty() => emit(&Step::Store(label), diagnostics),
            _ => Ok(()),
        }
    }

    /// Prints in as many pieces as the target's counters and its largest quantity call for.
    fn print(
        &mut self,
        mut label: Label,
        count: u64,
        diagnostics: &mut Diagnostics,
        emit: &mut Emit<'_>,
    ) -> io::Result<()> {
        let (mut left, mut pieces) = (count, 0);
        while left > 0 {
            let own = if left == 1 { std::mem::take(&mut label) } else { label.clone() };
            let Some(fitted) = self.fit(own, Usage::Printed(left), diagnostics) else { break };
            let longest_piece = fitted.longest_piece.min(self.profile.most_copies).max(1);
            if pieces + left.div_ceil(longest_piece) > MOST_PIECES {
                let message = format!("this run would be unrolled into more than {MOST_PIECES} print commands");
                diagnostics.error(Code::Limit, fitted.label.span, message);
                break;
            }
            let piece = left.min(fitted.holds_for).min(longest_piece).max(1);
            emit(&Step::Print(fitted.label, Quantity::Count(piece)), diagnostics)?;
            label.count(piece);
            (left, pieces) = (left - piece, pieces + 1);
        }
        Ok(())
    }

    fn print_endlessly(
        &mut self,
        mut label: Label,
        diagnostics: &mut Diagnostics,
        emit: &mut Emit<'_>,
    ) -> io::Result<()> {
        let mut quantity = Quantity::Endless;
        if !self.profile.endless {
            let message = format!("{} cannot print until it is stopped, so one label is printed", self.profile.title);
            diagnostics.warning(Code::Dropped, label.span, message);
            quantity = Quantity::Count(1);
            if label.keep == Keep::No {
                label.keep = Keep::Held;
            }
        }
        match self.fit(label, Usage::Endless, diagnostics) {
            Some(fitted) => emit(&Step::Print(fitted.label, quantity), diagnostics),
            None => Ok(()),
        }
    }

    /// `None` if the design is refused.
    fn fit(&mut self, label: Label, usage: Usage, diagnostics: &mut Diagnostics) -> Option<Fitted> {
        let errors = diagnostics.count(Severity::Error);
        let fitted = Fit::new(label, usage, &self.profile, self.clocks, &mut self.caches, diagnostics).run();
        (diagnostics.count(Severity::Error) == errors).then_some(fitted)
    }
}
