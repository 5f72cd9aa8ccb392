//! What lies between two ESC bytes is a picture, a font or a macro. A macro is kept as bytes and obeyed at each call.

use std::sync::Arc;

use super::super::UNIT;
use super::super::ast::{Command, File, Pen, Switch};
use super::super::lexer;
use super::Printer;
use super::graphics::{self, Strips, reported};
use super::store::{Object, Shelf};
use crate::bitmap::Bitmap;
use crate::diagnostic::{Code, Diagnostics, Thing};
use crate::dialect::Reading;
use crate::dialect::limits::{DEEPEST_NESTING, Unrolling};
use crate::model::{Image, Keep, Label, Picture, Point, Quantity, Step};
use crate::source::{Span, Spanned, Window};

/// Calls within calls multiply, so each byte of the job allows for only so many of theirs, up to a most.
const NESTED_BYTES_FOR_EACH: usize = 1024;
const MOST_NESTED_BYTES: usize = 1 << 20;

#[derive(Clone, PartialEq)]
pub struct Download {
    /// Of its first ESC, which its bytes follow.
    pub span: Span,
    pub bytes: Vec<u8>,
}

/// The macros that are being obeyed.
#[derive(Clone, Default, PartialEq)]
pub struct Calls {
    numbers: Vec<u32>,
    /// Where the innermost one's row 0 and column 0 are.
    pub origin: Point,
    nested_bytes: usize,
    has_failed: bool,
    /// Whether a macro is obeyed only to see what it would print.
    pub is_rehearsal: bool,
}

impl Calls {
    pub fn allow_for(&mut self, bytes: usize) {
        self.nested_bytes = self.nested_bytes.saturating_sub(bytes.saturating_mul(NESTED_BYTES_FOR_EACH));
        self.has_failed = false;
    }

    /// Why a macro of so many bytes cannot be called, if it cannot.
    fn refusal(&mut self, number: u32, bytes: usize) -> Option<String> {
        if self.numbers.contains(&number) {
            return Some("this macro calls itself, and would never end".into());
        }
        if self.numbers.is_empty() {
            return None;
        }
        let is_too_much = self.numbers.len() >= DEEPEST_NESTING || self.nested_bytes > MOST_NESTED_BYTES;
        self.nested_bytes += if is_too_much { 0 } else { bytes + 64 };
        let mebibytes = MOST_NESTED_BYTES >> 20;
        is_too_much.then(|| {
            format!("macros call each other more than {DEEPEST_NESTING} deep, or for more than {mebibytes} MiB")
        })
    }
}

fn is_blank(command: &Command<'_>) -> bool {
    matches!(command, Command::Text(text) if text.trim_ascii().is_empty())
}

fn belongs_in_a_picture(command: &Command<'_>) -> bool {
    matches!(
        command,
        Command::Graphic(_)
            | Command::Return
            | Command::File(File::Number(_) | File::Keep { .. })
            | Command::Pen(Pen::Position { .. } | Pen::Start { .. } | Pen::Switch(Switch::File(_)))
    )
}

impl Printer {
    pub(super) fn escape(&mut self, span: Span, out: &mut Reading<'_>) {
        let Some(download) = self.download.take() else {
            return self.download = self.calls.numbers.is_empty().then_some(Download { span, bytes: Vec::new() });
        };
        let pieces = || lexer::pieces(&download.bytes, download.span.end);
        let commands = || pieces().filter_map(|lexed| lexed.command).filter(|command| !is_blank(&command.node));
        let is_font = commands().any(|command| matches!(command.node, Command::FontFile(_)));
        let is_picture = commands().all(|command| belongs_in_a_picture(&command.node))
            && commands().any(|command| matches!(command.node, Command::Graphic(_)));
        if !is_font && !is_picture {
            return self.keep_macro(download, out);
        }
        pieces().flat_map(|lexed| lexed.slips).for_each(|slip| out.diagnostics.report(slip));
        for command in commands() {
            self.check_subset(&command, out);
            match command.node {
                Command::FontFile(file) => self.store.keep_font(file, true, command.span, out),
                Command::File(file) => self.store.obey(file, command.span, out),
                _ => {}
            }
        }
        if is_font {
            return;
        }
        let number = self.store.next_number(Shelf::Logos);
        let Some((bitmap, scales)) = self.drawing(commands(), download.span, out.diagnostics) else { return };
        let bytes = bitmap.bytes().len();
        let picture =
            Arc::new(Picture { name: Some(number.to_string()), memory: self.store.memory, bitmap: Some(bitmap) });
        let image = Image { picture: picture.clone(), dot: self.setup.dot };
        if self.store.keep(number, Object::Picture { picture, scales }, bytes, download.span, out.diagnostics) {
            out.steps.push(Step::StoreImage(image, download.span));
        }
    }

    /// The picture of a download, and whether it can be magnified.
    fn drawing<'a>(
        &self,
        commands: impl Iterator<Item = Spanned<Command<'a>>>,
        span: Span,
        diagnostics: &mut Diagnostics,
    ) -> Option<(Bitmap, bool)> {
        let mut strips = Strips::new(Point::default(), self.setup.dot, span);
        let (mut x, mut y, mut margin) = (0, 0, 0);
        let (mut format, mut has_begun, mut scales) = (None, false, true);
        for Spanned { node, span } in commands {
            match node {
                Command::Pen(Pen::Position { row, column }) => {
                    (x, y, margin) = (column.into(), row.into(), column.into());
                    scales &= !has_begun;
                }
                Command::Pen(Pen::Switch(Switch::File(named))) => format = Some(named),
                Command::Return if has_begun => (x, y) = (margin, y + i64::from(UNIT)),
                Command::Graphic(graphic) => {
                    let span = graphics::header(span, graphic.data);
                    let bytes = reported(graphics::bytes(graphic), span, diagnostics)?;
                    if let Some(format) = format {
                        return Some((reported(graphics::file(format, &bytes), span, diagnostics)?, true));
                    }
                    strips.push(x, y, bytes.to_vec());
                    (x, has_begun) = (x + bytes.len() as i64, true);
                }
                _ => {}
            }
        }
        Some((reported(strips.draw(0), span, diagnostics)?, scales))
    }

    fn keep_macro(&mut self, download: Download, out: &mut Reading<'_>) {
        let (number, span, bytes) = (self.store.next_number(Shelf::Logos), download.span, download.bytes.len());
        if !self.store.keep(number, Object::Macro(Arc::new(download)), bytes, span, out.diagnostics) {
            return;
        }
        out.diagnostics.offers(Thing::Format, &number.to_string(), None, span);
        // What it would print by itself is a stored design. The printer is then put back as it was.
        let saved = (std::mem::take(&mut self.pen), std::mem::take(&mut self.sheet), self.lasting.clone());
        let mut steps = Vec::new();
        self.calls.is_rehearsal = true;
        self.logo(number, span, &mut Reading { steps: &mut steps, diagnostics: out.diagnostics });
        self.calls.is_rehearsal = false;
        let unprinted = self.sheet.unprinted(out.diagnostics).map(|_| self.label(false, span, out.diagnostics));
        (self.pen, self.sheet, self.lasting) = saved;
        let prints = steps.iter().filter_map(|step| if let Step::Print(_, count) = step { Some(*count) } else { None });
        if prints.clone().next().is_some() && prints.ne([Quantity::Count(1)]) {
            let message = "a converted macro prints one ticket, so it is right only in calls that are converted too";
            out.diagnostics.note(Code::Approximated, span, message);
        }
        let printed =
            steps.into_iter().find_map(|step| if let Step::Print(label, _) = step { Some(label) } else { None });
        let Some(label) = printed.or(unprinted).filter(|label| !label.elements.is_empty()) else {
            let message = "this macro draws nothing by itself; it is obeyed where it is called, and not stored";
            return out.diagnostics.note(Code::Dropped, span, message);
        };
        let (name, memory) = (number.to_string(), self.store.memory);
        out.steps.push(Step::Store(Label { name, keep: Keep::Stored, memory, span, ..label }));
    }

    pub(super) fn logo(&mut self, number: u32, span: Span, out: &mut Reading<'_>) {
        match self.store.logo(number) {
            Some(Object::Picture { picture, scales }) => self.picture(picture, scales, span, out.diagnostics),
            Some(Object::Macro(download)) => {
                if !self.calls.is_rehearsal || !self.calls.numbers.is_empty() {
                    out.diagnostics.uses(Thing::Format, &number.to_string(), None, span);
                }
                self.call(number, &download, span, out);
            }
            Some(Object::Font(_)) | None => self.absent_logo(number.to_string(), span, out.diagnostics),
        }
    }

    fn call(&mut self, number: u32, download: &Download, span: Span, out: &mut Reading<'_>) {
        if let Some(why) = self.calls.refusal(number, download.bytes.len()) {
            self.calls.has_failed = true;
            return out.diagnostics.error(Code::Limit, span, why);
        }
        self.calls.numbers.push(number);
        let origin = std::mem::replace(&mut self.calls.origin, self.pen.start);
        let (mut at, mut unrolling) = (0, Unrolling::default());
        while let Some(bytes) = download.bytes.get(at..).filter(|bytes| !bytes.is_empty())
            && !self.calls.has_failed
            && !self.sheet.is_full()
            && let Some(lexed) = lexer::next(Window::whole(bytes, download.span.end + at as u64), self.mode())
        {
            at += lexed.used.max(1);
            self.take(lexed, out);
            self.calls.has_failed |= !unrolling.goes_on(span, out);
        }
        self.calls.origin = origin;
        self.calls.numbers.pop();
    }
}
