//! What the user can say about a job.

use jiff::tz::TimeZone;

use super::{BoxWidths, Clock, Dpi, LabelSize, Offset, Pins, Rotation};
use crate::diagnostic::Severity;
use crate::dialect::{Dialect, Reads, Setup};
use crate::evaluate::DateTime;
use crate::model::{Length, Size};
use crate::source::Encoding;
use crate::template::Placeholders;

/// What the job itself does not say, and how to treat it. Start from `Options::default()` and set fields.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Options {
    /// The job's dialect. It is detected from the content when left out.
    pub from: Option<Dialect>,
    /// The resolution of the printer that the job was written for.
    pub from_dpi: Option<Dpi>,
    /// The resolution of the printer to convert for.
    pub to_dpi: Option<Dpi>,
    /// The label's size as it is read, before `rotate`.
    pub size: Option<LabelSize>,
    /// Turns the whole label.
    pub rotate: Option<Rotation>,
    /// Shifts the whole label, after `rotate`.
    pub offset: Option<Offset>,
    /// The printer's clock. The default is now.
    pub clock: Option<Clock>,
    /// The character set of the job's text, if it is not the dialect's own.
    pub encoding: Option<Encoding>,
    /// The field widths of Thermocode's box command, which are otherwise told from its length.
    pub box_widths: Option<BoxWidths>,
    /// The head of an Epson printer, read or written. It is inferred when reading, and 24 when writing.
    pub pins: Option<Pins>,
    /// `inspect` and `render` stop after this many labels.
    pub limit: Option<u64>,
    /// Fix a date or time that the target cannot keep live, rather than refuse it.
    pub freeze_clock: bool,
    /// Write the target's printable-character mode, which only `alfa` has.
    pub printable: bool,
    /// Treat warnings as errors.
    pub strict: bool,
    /// Convert the sound labels of a job that has errors.
    pub keep_going: bool,
    pub(crate) placeholders: Placeholders,
}

impl Options {
    pub(crate) fn time(&self) -> DateTime {
        self.clock.map_or_else(now, |clock| clock.0)
    }

    /// `is_unicode` if the job's files themselves say what their characters are.
    pub(crate) fn setup(&self, dialect: Dialect, is_unicode: bool) -> Setup {
        Setup {
            dialect_is_known: self.from.is_some(),
            dot: match (self.from_dpi, dialect.0.reader) {
                (Some(dpi), Reads::Forms { .. }) => dpi.0,
                (dpi, _) => Size::square(dpi.map_or(Length::dot(dialect.0.dpi), |dpi| dpi.0.width)),
            },
            dot_is_known: self.from_dpi.is_some(),
            pins: self.pins.map(|pins| pins.0),
            size: self.size.map(|size| size.0),
            encoding: self.encoding.unwrap_or(dialect.0.conventions.encoding),
            encoding_is_known: self.encoding.is_some() || is_unicode,
            box_widths: self.box_widths.map(|widths| widths.0),
        }
    }

    /// These options, with `other` filling their gaps.
    pub(crate) fn or(self, other: Options) -> Options {
        Options {
            from: self.from.or(other.from),
            from_dpi: self.from_dpi.or(other.from_dpi),
            to_dpi: self.to_dpi.or(other.to_dpi),
            size: self.size.or(other.size),
            rotate: self.rotate.or(other.rotate),
            offset: self.offset.or(other.offset),
            clock: self.clock.or(other.clock),
            encoding: self.encoding.or(other.encoding),
            box_widths: self.box_widths.or(other.box_widths),
            pins: self.pins.or(other.pins),
            limit: self.limit.or(other.limit),
            placeholders: self.placeholders.or(other.placeholders),
            freeze_clock: self.freeze_clock || other.freeze_clock,
            printable: self.printable || other.printable,
            strict: self.strict || other.strict,
            keep_going: self.keep_going || other.keep_going,
        }
    }

    /// The least severity that fails a job.
    pub(crate) fn failing(&self) -> Severity {
        if self.strict { Severity::Warning } else { Severity::Error }
    }
}

/// Asking for the system's zone lists every zone that it has, which takes longer than drawing a label.
fn now() -> DateTime {
    let file = std::env::var_os("TZ").is_none().then(|| std::fs::read("/etc/localtime").ok()).flatten();
    let zone = file.and_then(|file| TimeZone::tzif("local", &file).ok()).unwrap_or_else(TimeZone::system);
    zone.to_datetime(jiff::Timestamp::now())
}
