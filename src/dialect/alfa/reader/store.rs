//! The ten logos and ten formats that the printer keeps.

use std::collections::HashMap;
use std::sync::Arc;

use super::super::ast::{Graphic, Shelf};
use super::super::lexer::Inline;
use super::super::{FORMAT, LOGO, SUB, slot_name};
use super::Printer;
use super::image::Buffers;
use crate::bitmap::Bitmap;
use crate::diagnostic::{Code, Diagnostics, Severity};
use crate::dialect::Reading;
use crate::model::{Image, Keep, Label, Picture, Quantity, Step};
use crate::source::Span;

#[derive(Clone, PartialEq)]
pub struct Format {
    pub slot: u32,
    /// Of the command that starts it, which its bytes follow.
    pub span: Span,
    pub bytes: Vec<u8>,
}

#[derive(Clone, Default, PartialEq)]
pub struct Store {
    pub logos: HashMap<u32, Arc<Picture>>,
    pub formats: HashMap<u32, Arc<Format>>,
}

impl Store {
    /// Whether there was one. A job that only clears the way for its own needs no deletion in the target.
    pub fn delete(&mut self, shelf: Shelf, slot: u32) -> bool {
        match shelf {
            Shelf::Logo => self.logos.remove(&slot).is_some(),
            Shelf::Format => self.formats.remove(&slot).is_some(),
        }
    }
}

fn is_taken(what: &str, slot: u32, span: Span, diagnostics: &mut Diagnostics) {
    diagnostics.warning(
        Code::Syntax,
        span,
        format!("{what} {slot} is there already, and stays until it is deleted twice"),
    );
}

impl Printer {
    pub(super) fn bitmap(&self, graphic: Graphic<'_>) -> Option<Bitmap> {
        let mut bitmap = Bitmap::new(graphic.width, graphic.height).ok()?;
        // Where SUB starts an inline command, it is sent twice to stand for itself.
        let mut is_second = false;
        let once = graphic.rows.iter().copied().filter(|&byte| {
            is_second = byte == SUB && self.inline != Inline::Off && !is_second;
            !is_second
        });
        let bytes: Vec<u8> = once.collect();
        bytes.chunks(bitmap.stride().max(1)).zip(0..).for_each(|(row, y)| bitmap.set_row(y, row));
        Some(bitmap)
    }

    pub(super) fn define_logo(
        &mut self,
        slot: u32,
        graphic: Graphic<'_>,
        span: Span,
        diagnostics: &mut Diagnostics,
    ) -> Option<Step> {
        let header = Span::new(span.start, span.end - graphic.rows.len() as u64);
        if self.store.logos.contains_key(&slot) {
            is_taken("logo", slot, header, diagnostics);
            return None;
        }
        let picture = Arc::new(Picture {
            name: Some(slot_name(LOGO, slot)),
            bitmap: Some(self.bitmap(graphic)?),
            ..Picture::default()
        });
        self.store.logos.insert(slot, picture.clone());
        Some(Step::StoreImage(Image { picture, dot: self.setup.dot }, header))
    }

    pub(super) fn end_format(&mut self, out: &mut Reading<'_>) {
        let Some(format) = self.storing.take().map(Arc::new) else { return };
        if self.store.formats.contains_key(&format.slot) {
            return is_taken("format", format.slot, format.span, out.diagnostics);
        }
        self.buffers.lose_image("storing a format", out.diagnostics);
        self.store.formats.insert(format.slot, format.clone());
        let design = self.describe(&format, out);
        out.steps.extend(design.map(|label| {
            Step::Store(Label { name: slot_name(FORMAT, format.slot), keep: Keep::Stored, span: format.span, ..label })
        }));
    }

    /// The first label of a format, on a printer that is then put back as it was.
    fn describe(&mut self, format: &Arc<Format>, out: &mut Reading<'_>) -> Option<Label> {
        let before =
            (self.modes.clone(), self.variables.clone(), std::mem::replace(&mut self.buffers, Buffers::describing()));
        let logos = self.store.logos.clone();
        self.variables.is_lenient = true;
        let (mut steps, errors) = (Vec::new(), out.diagnostics.count(Severity::Error));
        self.run(format, 1, &mut Reading { steps: &mut steps, diagnostics: out.diagnostics });
        let prints = steps.iter().filter_map(|step| if let Step::Print(_, count) = step { Some(*count) } else { None });
        if prints.ne([Quantity::Count(1)]) {
            let message = "a converted format prints one label, so it is right only in replays that are converted too";
            out.diagnostics.note(Code::Approximated, format.span, message);
        }
        if self.buffers.has_fields() {
            self.print(None, format.span, &mut Reading { steps: &mut steps, diagnostics: out.diagnostics });
        }
        (self.modes, self.variables, self.buffers) = before;
        self.store.logos = logos;
        self.store.formats.insert(format.slot, format.clone());
        let first =
            steps.into_iter().find_map(|step| if let Step::Print(label, _) = step { Some(label) } else { None });
        first.filter(|_| out.diagnostics.count(Severity::Error) == errors)
    }
}
