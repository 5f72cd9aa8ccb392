//! The system commands that leave no mark. Each is kept for the printers in which it means the same.

use super::Printer;
use super::drives::Drives;
use crate::diagnostic::{Code, Diagnostics};
use crate::dialect::cdl::ast::{Device, Parameter, Plain, System, Unit};
use crate::dialect::cdl::units::FASTEST_IN_CDL;
use crate::dialect::cdl::{CR, LANGUAGE, STX, Variant, drive};
use crate::model::{Action, Effect};
use crate::source::Span;

/// The settings of `STX Kc` that do not move or change the print: sizes, media, sensor, heat and speeds.
const UNSEEN_SETTINGS: [&[u8]; 11] = [b"LW", b"CL", b"ML", b"MT", b"ST", b"HE", b"DK", b"pS", b"sS", b"FS", b"BS"];
pub const SPEEDS: &str = "the speed is a letter from A to O, or in DPL to W";

/// `owner` is the one printer that can be sent the command, if not both.
pub fn other(owner: Option<Variant>, spelling: &[u8], what: &'static str, effect: Effect) -> Action {
    Action::Other {
        language: owner.map_or(LANGUAGE, Variant::title),
        command: [spelling, &[CR]].concat(),
        what,
        effect,
    }
}

impl Variant {
    pub(super) fn speed_owner(self, letter: u8) -> Option<Variant> {
        match letter {
            ..b'C' => Some(self),
            b'C'..=FASTEST_IN_CDL => None,
            _ => Some(Variant::Dpl),
        }
    }

    fn drive_owner(self, letter: u8) -> Option<Variant> {
        Some(if drive::is_in_cdl(letter) { self } else { Variant::Dpl })
    }
}

impl Printer {
    /// Obeys the command, and says what it does.
    pub(super) fn device(
        &mut self,
        command: System<'_>,
        spelling: &[u8],
        span: Span,
        diagnostics: &mut Diagnostics,
    ) -> Option<Action> {
        let (variant, own, dpl) = (self.variant, Some(self.variant), Some(Variant::Dpl));
        let plain = [&[STX], spelling].concat();
        let is_length = matches!(
            command,
            System::FormLength(_)
                | System::BackFeed
                | System::StartOfPrint(_)
                | System::Configure(_)
                | System::Dpl(Device::LongestTravel | Device::Setting)
        );
        let spelling = if is_length { self.with_unit(&plain) } else { plain };
        let (owner, what, effect) = match command {
            System::Plain(Plain::Feed) => return Some(Action::Feed),
            System::Plain(Plain::Cut) => return Some(Action::Cut),
            System::Plain(Plain::Replies) => {
                self.state.sends_receipts = true;
                (None, "the request for reply characters", Effect::Unseen)
            }
            System::Plain(Plain::Sensor) => (None, "the paper sensor mode", Effect::Unseen),
            System::Plain(Plain::Pause) => (None, "the pause after printing", Effect::Unseen),
            System::Plain(Plain::Dump) => {
                self.state.is_dumping = true;
                (None, "the dump mode", Effect::Visible)
            }
            System::Plain(Plain::TestPage) => (None, "the test page", Effect::Visible),
            System::Plain(Plain::Version) if variant == Variant::Cdl => (own, "the test page", Effect::Visible),
            System::Plain(Plain::Version) => (own, "the request for the version", Effect::Unseen),
            System::FormLength(length) => {
                self.state.form_length = (length > 0).then(|| self.state.unit.length() * length);
                (None, "the form length", Effect::Unseen)
            }
            // These two are measured from the sensor, which is not in the same place.
            System::BackFeed => (own, "the back feed", Effect::Unseen),
            System::StartOfPrint(offset) => {
                let is_neutral = matches!((offset, variant), (0 | 220, _) | (210, Variant::Cdl));
                (own, "the start-of-print offset", if is_neutral { Effect::Unseen } else { Effect::Visible })
            }
            System::EraseAll => {
                (self.pictures, self.formats) = (Drives::default(), Drives::default());
                self.faces.clear();
                (None, "the erasing of all drives", Effect::Erases)
            }
            System::Erase(drive) => {
                self.erase(self.drive(drive.node));
                (variant.drive_owner(drive.node), "the erasing of a drive", Effect::Erases)
            }
            System::SelectDrive(drive) => {
                self.state.drive = self.drive(drive.node);
                (variant.drive_owner(drive.node), "the choice of drive", Effect::Unseen)
            }
            System::FeedSpeed(speed) if variant.speed(speed.node).is_none() => {
                diagnostics.warning(Code::OutOfRange, speed.span, format!("this command is skipped: {SPEEDS}"));
                return None;
            }
            System::FeedSpeed(speed) => (variant.speed_owner(speed.node), "the feed speed", Effect::Unseen),
            System::Options(switches) => {
                (dpl.filter(|_| !b"0145".contains(&switches)), "the cutter and present sensor setting", Effect::Unseen)
            }
            System::Delete { drive, kind, name } => {
                let (drive, name) = (self.drive(drive.node), self.name(name, diagnostics));
                match kind {
                    b'G' => self.pictures.delete(drive, &name),
                    b'L' => self.formats.delete(drive, &name),
                    _ => {}
                }
                (dpl, "the deleting of a file", Effect::Erases)
            }
            System::Font { id, file } => {
                self.load_font(id, file, span, diagnostics);
                // Without `SOH D`, an SOH byte in the file would start a command.
                return Some(other(
                    dpl,
                    &[b"\x01D\r", spelling.as_slice()].concat(),
                    "the downloaded font",
                    Effect::Unseen,
                ));
            }
            System::Configure(parameters) => (dpl, "the printer's configuration", self.configure(&parameters)),
            System::Dpl(Device::Clock) => (dpl, "the setting of the clock", Effect::Visible),
            System::Dpl(Device::DoubleBuffer | Device::SingleBuffer) => (dpl, "the buffer mode", Effect::Unseen),
            System::Dpl(Device::LongestTravel) => (dpl, "the longest search for a gap", Effect::Unseen),
            System::Dpl(Device::Pack) => (dpl, "the packing of a drive", Effect::Unseen),
            System::Dpl(Device::Request) => (dpl, "the request for a reply", Effect::Unseen),
            System::Dpl(Device::Setting) => (dpl, "the printer setting", Effect::Configures),
            _ => return None,
        };
        Some(other(owner, &spelling, what, effect))
    }

    /// A command whose number is a length, after its unit. It leaves the printer in inches.
    fn with_unit(&self, spelling: &[u8]) -> Vec<u8> {
        let parts: &[&[u8]] = match self.state.unit {
            Unit::Inch => &[b"\x02n", spelling],
            Unit::Metric => &[b"\x02m", spelling, b"\x02n"],
        };
        parts.join(&CR)
    }

    fn configure(&mut self, parameters: &[Parameter<'_>]) -> Effect {
        for Parameter { value, .. } in parameters.iter().filter(|parameter| parameter.name == b"LW") {
            let width = str::from_utf8(value).ok().and_then(|digits| digits.parse::<u16>().ok());
            self.state.label_width = width.filter(|&width| width > 0).map(|width| self.state.unit.length() * width);
        }
        let is_unseen = |parameter: &Parameter<'_>| UNSEEN_SETTINGS.contains(&parameter.name);
        if parameters.iter().all(is_unseen) { Effect::Unseen } else { Effect::Visible }
    }
}
