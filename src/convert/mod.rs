//! Converts a whole job, and rewrites one in another notation.

#[cfg(test)]
mod property;

use std::io::{self, Write};

use crate::diagnostic::Diagnostics;
use crate::dialect::{Dialect, Reads, Writer, Writing};
use crate::evaluate::DateTime;
use crate::job::{Clock, Dpi, Job, Options, Outlet, Pins, Relay, Replay, Report};
use crate::lower::{Clocks, Lowering};
use crate::model::{Size, Step};
use crate::source::Printable;
use crate::source::notation::ReadableWriter;

/// Converts `job` to the dialect `to`, and writes the printer's bytes to `out` a whole label at a time.
///
/// Writing stops at the first failure unless [`Options::keep_going`] is set, but reading goes on to find the rest.
/// So check [`Report::is_success`] before sending the output anywhere.
///
/// # Errors
/// Only if the job cannot be read, `out` cannot be written, or `to` lacks a mode that is asked for.
/// Faults in the job are in the report.
pub fn convert(job: Job<'_>, to: Dialect, options: &Options, out: &mut dyn Write) -> io::Result<Report> {
    let mut replay = Replay::new(job, options)?;
    replay_into(&mut replay, to, out)?;
    replay.into_report()
}

/// For a template, also returns the output with its samples filled in.
pub(crate) fn replay_into(replay: &mut Replay<'_>, to: Dialect, out: &mut dyn Write) -> io::Result<Option<Vec<u8>>> {
    let options = replay.options;
    check_modes(to, options)?;
    if replay.template.is_some() {
        return crate::template::convert(replay, to, out).map(Some);
    }
    let (dot, clock) = (target_dot(replay.dialect, to, options), replay.clock);
    let work = |relay: &mut Relay, outlet: &mut Outlet| {
        let mut converter = Converter::new(to, dot, options, clock, outlet);
        while let Some((step, is_sound)) = relay.next() {
            if is_sound || !options.keep_going {
                converter.step(step, &mut relay.diagnostics)?;
            }
        }
        converter.finish(&mut relay.diagnostics)
    };
    replay.relay(out, |_, _| {}, work).map(|()| None)
}

/// Fails if `to` lacks a mode that is asked for.
pub(crate) fn check_modes(to: Dialect, options: &Options) -> io::Result<()> {
    if options.printable && to.0.conventions.printable.is_none() {
        return Err(io::Error::new(io::ErrorKind::InvalidInput, format!("{to} has no printable-character mode")));
    }
    Ok(())
}

pub(crate) fn target_dot(from: Option<Dialect>, to: Dialect, options: &Options) -> Size {
    to.target_dot(target_dpi(from, to, options).map(|dpi| dpi.0), options.pins.map(|pins| pins.0))
}

/// A job that stays in its dialect stays at its resolution, unless the user names another.
fn target_dpi(from: Option<Dialect>, to: Dialect, options: &Options) -> Option<Dpi> {
    options.to_dpi.or(options.from_dpi.filter(|_| from == Some(to)))
}

/// The options with which the conversion of `source` is read.
pub(crate) fn options_of_output(source: &Replay<'_>, to: Dialect) -> Options {
    let Options { size, rotate, pins, .. } = *source.options;
    let is_form = matches!(to.0.reader, Reads::Forms { .. });
    Options {
        from: Some(to),
        from_dpi: target_dpi(source.dialect, to, source.options).filter(|_| !is_form),
        size: size.map(|size| rotate.map_or(size, |rotation| size.turned(rotation))),
        pins: pins.or(is_form.then_some(Pins(24))),
        clock: Some(Clock(source.clock)),
        ..Options::default()
    }
}

/// Takes a source's steps, and writes the target's bytes.
pub struct Converter<'a> {
    lowering: Lowering,
    output: Output<'a>,
}

impl<'a> Converter<'a> {
    pub fn for_job(replay: &Replay<'_>, to: Dialect, options: &'a Options, out: &'a mut dyn Write) -> Converter<'a> {
        Converter::new(to, target_dot(replay.dialect, to, options), options, replay.clock, out)
    }

    pub fn new(to: Dialect, dot: Size, options: &'a Options, clock: DateTime, out: &'a mut dyn Write) -> Converter<'a> {
        Converter {
            lowering: Lowering::new(
                (to.0.profile)(dot),
                if options.freeze_clock { Clocks::Frozen(clock) } else { Clocks::Refused },
            ),
            output: Output {
                writer: (to.0.writer)(dot),
                printable: to.0.conventions.printable.filter(|_| options.printable),
                bytes: Vec::new(),
                out,
                options,
                failures: 0,
            },
        }
    }

    pub fn step(&mut self, step: Step, diagnostics: &mut Diagnostics) -> io::Result<()> {
        self.output.failures = diagnostics.count(self.output.options.failing());
        self.lowering.step(step, diagnostics, &mut |step, diagnostics| self.output.write(Some(step), diagnostics))
    }

    pub fn finish(mut self, diagnostics: &mut Diagnostics) -> io::Result<()> {
        self.output.failures = diagnostics.count(self.output.options.failing());
        self.lowering.finish(diagnostics, &mut |step, diagnostics| self.output.write(Some(step), diagnostics))?;
        self.output.write(None, diagnostics)?;
        self.output.out.flush()
    }
}

struct Output<'a> {
    writer: Box<dyn Writer>,
    printable: Option<&'static Printable>,
    bytes: Vec<u8>,
    out: &'a mut dyn Write,
    options: &'a Options,
    /// The failing diagnostics that there were before the present step was lowered.
    failures: u64,
}

impl Output<'_> {
    /// `None` is the end of the job.
    fn write(&mut self, step: Option<&Step>, diagnostics: &mut Diagnostics) -> io::Result<()> {
        let failing = self.options.failing();
        let mut writing = Writing { bytes: &mut self.bytes, diagnostics };
        match step {
            Some(_) if self.options.keep_going && writing.diagnostics.count(failing) > self.failures => {}
            Some(step) => self.writer.write(step, &mut writing),
            None => self.writer.finish(&mut writing),
        }
        if let Some(mode) = self.printable.filter(|_| !self.bytes.is_empty()) {
            self.bytes = mode.lines(&self.bytes);
        }
        if self.options.keep_going || diagnostics.count(failing) == 0 {
            self.out.write_all(&self.bytes)?;
        }
        self.bytes.clear();
        Ok(())
    }
}

/// Writes the same job as the printer's bytes, or in readable notation.
pub(crate) fn reformat(job: Job<'_>, readable: bool, options: &Options, out: &mut dyn Write) -> io::Result<Report> {
    let mut replay = Replay::new(job, options)?;
    let conventions = replay.conventions();
    // A job with no control bytes could not be told from its own readable notation.
    if readable && replay.holds_controls()? {
        let mut writer = ReadableWriter::new(out, conventions);
        replay.copy_bytes(&mut writer)?;
        writer.finish()?;
    } else {
        replay.copy_bytes(out)?;
    }
    replay.into_report()
}
