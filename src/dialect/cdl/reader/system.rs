//! Immediate commands, and the system commands that make or print a label.

use std::sync::Arc;

use super::design::Replacement;
use super::device::other;
use super::{Printer, State};
use crate::diagnostic::{Code, Diagnostic, Diagnostics, Thing};
use crate::dialect::Reading;
use crate::dialect::cdl::ast::{Download, Immediate, System};
use crate::dialect::cdl::{SOH, drive, hex, images, symbol_sets};
use crate::font::Face;
use crate::model::{Effect, Image, Memory, Picture, Setting, Step};
use crate::source::{Span, Spanned};

impl Printer {
    pub(super) fn immediate(&mut self, command: Immediate, spelling: &[u8], span: Span, out: &mut Reading<'_>) {
        let (what, effect) = match command {
            // A writer sends this by itself before each image.
            Immediate::Disable => return self.state.ignores_immediates = true,
            _ if self.state.ignores_immediates => {
                let message =
                    "this command is skipped: after `SOH D` the printer ignores them until an image is loaded";
                return out.diagnostics.warning(Code::Syntax, span, message);
            }
            Immediate::Reset => {
                self.reset(span, out.diagnostics);
                ("the reset", Effect::Erases)
            }
            Immediate::Status => ("the status request", Effect::Unseen),
            Immediate::Pause => ("the switch between on-line and off-line", Effect::Unseen),
            Immediate::Cancel => ("the cancelling of the batch", Effect::Visible),
        };
        out.steps.push(Step::Device(Setting { action: other(None, &[&[SOH], spelling].concat(), what, effect), span }));
    }

    fn reset(&mut self, span: Span, diagnostics: &mut Diagnostics) {
        if self.state.draft.is_some() {
            diagnostics.warning(Code::Syntax, span, "this reset discards the format that it stands in");
        }
        self.state = State::default();
        self.erase(Memory::Volatile);
    }

    pub(super) fn erase(&mut self, drive: Memory) {
        self.pictures.erase(drive);
        self.formats.erase(drive);
    }

    pub(super) fn system(&mut self, command: System<'_>, spelling: &[u8], span: Span, out: &mut Reading<'_>) {
        match command {
            System::StartFormat => self.start_format(span, out.diagnostics),
            System::Unit(unit) => self.state.unit = unit,
            System::Copies(copies) => self.state.copies = Some(copies.count),
            System::Print => self.print_again(span, out),
            System::Replace { field, data, is_trimmed } => self.replace(field, data, is_trimmed, span, out.diagnostics),
            System::Download(download) => self.download(download, span, out),
            System::Escapes(delimiter) => self.state.escape = delimiter,
            System::SymbolSet(name) => self.choose_symbol_set(name, span, out.diagnostics),
            _ => {
                let action = self.device(command, spelling, span, out.diagnostics);
                out.steps.extend(action.map(|action| Step::Device(Setting { action, span })));
            }
        }
    }

    pub(super) fn choose_symbol_set(&mut self, [width, name @ ..]: [u8; 3], span: Span, diagnostics: &mut Diagnostics) {
        // A double-byte set acts only on the double-byte fonts, which are not read.
        if width == b'S' {
            self.state.symbol_set = symbol_sets::named(&name);
            if self.state.symbol_set.is_none() {
                let message = format!("this symbol set is not known, so text is read as {}", self.setup.encoding);
                diagnostics.warning(Code::Assumed, span, message);
            }
        }
    }

    pub(super) fn drive(&self, letter: u8) -> Memory {
        if letter == drive::CURRENT { self.state.drive } else { drive::memory(self.variant, letter) }
    }

    fn download(&mut self, download: Download<'_>, span: Span, out: &mut Reading<'_>) {
        self.state.ignores_immediates = false;
        let header = Span::new(span.start, download.name.span.end);
        let bitmap = match images::decode(download.format, download.is_hex, download.file) {
            Ok(bitmap) => bitmap,
            Err(why) => return out.diagnostics.error(Code::BadImage, header, why.to_string()),
        };
        let (drive, name) = (self.drive(download.drive.node), self.name(download.name, out.diagnostics));
        let picture = Arc::new(Picture { name: Some(name.clone()), memory: drive, bitmap: Some(bitmap) });
        self.pictures.store(drive, name, Arc::clone(&picture), picture.bytes(), header, out.diagnostics);
        out.steps.push(Step::StoreImage(Image { picture, dot: self.head.dot }, header));
    }

    pub(super) fn load_font(&mut self, id: [u8; 2], file: &[u8], span: Span, diagnostics: &mut Diagnostics) {
        self.state.ignores_immediates = false;
        diagnostics.defines(Thing::Font, &format!("S{}", id.escape_ascii()), None, span.part(0, 6));
        match Face::SANS.with_outlines(file.to_vec()) {
            Some(face) => drop(self.faces.insert(id, face)),
            None => diagnostics.warning(
                Code::BadImage,
                span.part(0, 6),
                "this font is not a TrueType file that can be read",
            ),
        }
    }

    fn replace(
        &mut self,
        field: Spanned<u32>,
        data: Spanned<&[u8]>,
        is_trimmed: bool,
        span: Span,
        diagnostics: &mut Diagnostics,
    ) {
        let Some(design) = &mut self.state.design else { return diagnostics.report(no_format("`STX U`", span)) };
        let bytes =
            self.state.escape.map_or_else(|| data.node.to_vec(), |delimiter| hex::unescaped(data.node, delimiter));
        let replacement = Replacement { field, bytes, span: data.span, is_trimmed, variant: self.variant };
        design.replace(replacement, &self.setup, diagnostics);
    }

    fn print_again(&mut self, span: Span, out: &mut Reading<'_>) {
        let stated = self.stated();
        let Some(design) = &mut self.state.design else { return out.diagnostics.report(no_format("`STX G`", span)) };
        if self.state.copies.is_none() && design.copies > 1 {
            let message = "without `STX E` this is taken to print one label, whatever the format's `Q` says";
            out.diagnostics.warning(Code::Assumed, span, message);
        }
        design.print(self.state.copies.unwrap_or(1), &self.setup, stated, span, out);
    }
}

fn no_format(command: &str, span: Span) -> Diagnostic {
    Diagnostic::error(Code::UndefinedName, span, format!("{command} needs a format that this job has not sent"))
        .with_hint("name the job that sends it with `--include`")
}
