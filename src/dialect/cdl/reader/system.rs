//! Immediate and system commands.

use std::sync::Arc;

use super::{Printer, State};
use crate::bitmap::{bmp, pcx};
use crate::diagnostic::{Code, Diagnostic, Diagnostics};
use crate::dialect::Reading;
use crate::dialect::cdl::ast::{Download, Immediate, Plain, System, Unit};
use crate::dialect::cdl::{CR, LANGUAGE, drive, units};
use crate::model::{Action, Effect, Image, Memory, Picture, Setting, Step};
use crate::source::{Span, Spanned};

/// Values of `STX O` that leave the print where it is: none, and the reference offsets of the printers.
const NEUTRAL_OFFSETS: [u32; 3] = [0, 210, 220];
const CUTTER_AND_SENSOR: [u32; 4] = [0, 1, 4, 5];

/// A command that only CDL has.
pub fn other(spelling: &[u8], what: &'static str, effect: Effect) -> Action {
    Action::Other { language: LANGUAGE, command: [spelling, &[CR]].concat(), what, effect }
}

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
        out.steps.push(Step::Device(Setting { action: other(spelling, what, effect), span }));
    }

    fn reset(&mut self, span: Span, diagnostics: &mut Diagnostics) {
        if self.state.draft.is_some() {
            diagnostics.warning(Code::Syntax, span, "this reset discards the format that it stands in");
        }
        self.state = State::default();
        self.erase(Memory::Volatile);
    }

    fn erase(&mut self, drive: Memory) {
        self.pictures.erase(drive);
        self.formats.erase(drive);
    }

    pub(super) fn system(&mut self, command: System<'_>, spelling: &[u8], span: Span, out: &mut Reading<'_>) {
        match command {
            System::StartFormat => self.start_format(span, out.diagnostics),
            System::Unit(unit) => self.state.unit = unit,
            System::Copies(copies) => self.state.copies = Some(copies),
            System::Print => self.print_again(span, out),
            System::Replace { field, data } => self.replace(field, data, span, out.diagnostics),
            System::Download(download) => self.download(download, span, out),
            _ => {
                let action = self.device(command, spelling, out.diagnostics);
                out.steps.extend(action.map(|action| Step::Device(Setting { action, span })));
            }
        }
    }

    /// Obeys a command that leaves no mark, and says what it does.
    fn device(&mut self, command: System<'_>, spelling: &[u8], diagnostics: &mut Diagnostics) -> Option<Action> {
        let mut skipped = |span, message: &str| {
            diagnostics.warning(Code::OutOfRange, span, format!("this command is skipped: {message}"));
            None
        };
        Some(match command {
            System::Plain(command) => {
                self.state.is_dumping = command == Plain::Dump;
                plain(command, spelling)
            }
            System::FormLength(length) => {
                self.state.form_length = (length > 0).then(|| self.state.unit.length() * length);
                self.measured(spelling, "the form length", Effect::Unseen)
            }
            System::BackFeed => self.measured(spelling, "the back feed", Effect::Unseen),
            System::StartOfPrint(offset) => {
                let effect = if NEUTRAL_OFFSETS.contains(&offset) { Effect::Unseen } else { Effect::Visible };
                self.measured(spelling, "the start-of-print offset", effect)
            }
            System::EraseAll => {
                drive::ALL.into_iter().for_each(|(_, drive)| self.erase(drive));
                other(spelling, "the erasing of all drives", Effect::Erases)
            }
            System::Erase(drive) => {
                self.erase(self.drive(drive, diagnostics)?);
                other(spelling, "the erasing of a drive", Effect::Erases)
            }
            System::SelectDrive(drive) => {
                self.state.drive = self.drive(drive, diagnostics)?;
                other(spelling, "the choice of drive", Effect::Unseen)
            }
            System::FeedSpeed(speed) => match units::speed(speed.node) {
                Some(_) => other(spelling, "the feed speed", Effect::Unseen),
                None => return skipped(speed.span, "the speed is a letter from A to O"),
            },
            System::Options(switches) if CUTTER_AND_SENSOR.contains(&switches.node) => {
                other(spelling, "the cutter and present sensor setting", Effect::Unseen)
            }
            System::Options(switches) => {
                return skipped(switches.span, "the cutter and sensor setting is 0, 1, 4 or 5");
            }
            _ => return None,
        })
    }

    /// A command whose number is a length, spelt with its unit. It leaves the printer in inches.
    fn measured(&self, spelling: &[u8], what: &'static str, effect: Effect) -> Action {
        let parts: &[&[u8]] = match self.state.unit {
            Unit::Inch => &[b"\x02n", spelling],
            Unit::Metric => &[b"\x02m", spelling, b"\x02n"],
        };
        other(&parts.join(&CR), what, effect)
    }

    pub(super) fn drive(&self, letter: Spanned<u8>, diagnostics: &mut Diagnostics) -> Option<Memory> {
        if letter.node == drive::CURRENT {
            return Some(self.state.drive);
        }
        let drive = drive::memory(letter.node);
        if drive.is_none() {
            diagnostics.warning(Code::OutOfRange, letter.span, "this command is skipped: the drives are A to E");
        }
        drive
    }

    fn download(&mut self, download: Download<'_>, span: Span, out: &mut Reading<'_>) {
        self.state.ignores_immediates = false;
        let header = Span::new(span.start, download.name.span.end);
        let Some(drive) = self.drive(download.drive, out.diagnostics) else { return };
        let decode = if download.format.eq_ignore_ascii_case(&b'P') { pcx::decode } else { bmp::decode };
        let bitmap = match decode(download.file) {
            Ok(bitmap) if download.format.is_ascii_lowercase() => bitmap.flipped(),
            Ok(bitmap) => bitmap,
            Err(why) => return out.diagnostics.error(Code::BadImage, header, why.to_string()),
        };
        let name = self.name(download.name, out.diagnostics);
        let picture = Arc::new(Picture { name: Some(name.clone()), memory: drive, bitmap: Some(bitmap) });
        self.pictures.store(drive, name, Arc::clone(&picture));
        out.steps.push(Step::StoreImage(Image { picture, dot: self.head.dot }, header));
    }

    fn replace(&mut self, field: Spanned<u32>, data: Spanned<&[u8]>, span: Span, diagnostics: &mut Diagnostics) {
        let Some(design) = &mut self.state.design else { return diagnostics.report(no_format("`STX U`", span)) };
        let text = Spanned { node: self.setup.text(data.node, data.span, diagnostics), span: data.span };
        design.replace(field, text, diagnostics);
    }

    fn print_again(&mut self, span: Span, out: &mut Reading<'_>) {
        let Some(design) = &mut self.state.design else { return out.diagnostics.report(no_format("`STX G`", span)) };
        if self.state.copies.is_none() && design.copies > 1 {
            let message = "without `STX E` this is taken to print one label, whatever the format's `Q` says";
            out.diagnostics.warning(Code::Assumed, span, message);
        }
        design.print(self.state.copies.unwrap_or(1), &self.setup, self.state.form_length, span, out);
    }
}

fn plain(command: Plain, spelling: &[u8]) -> Action {
    match command {
        Plain::Feed => Action::Feed,
        Plain::Cut => Action::Cut,
        Plain::Replies => other(spelling, "the request for reply characters", Effect::Unseen),
        Plain::Sensor => other(spelling, "the paper sensor mode", Effect::Unseen),
        Plain::Pause => other(spelling, "the pause after printing", Effect::Unseen),
        Plain::Dump => other(spelling, "the dump mode", Effect::Visible),
        Plain::TestPage => other(spelling, "the test page", Effect::Visible),
    }
}

fn no_format(command: &str, span: Span) -> Diagnostic {
    Diagnostic::error(Code::UndefinedName, span, format!("{command} needs a format that this job has not sent"))
        .with_hint("name the job that sends it with `--include`")
}
