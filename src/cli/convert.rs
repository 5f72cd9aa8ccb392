//! `labelconv convert` and `labelconv fmt`: the commands that write a job.

use std::io::{self, Seek};

use super::args::{Convert, Fmt, Notation};
use super::{Outcome, messages};
use crate::Options;
use crate::diff::verify::convert_and_verify;
use crate::files::{self, Destination};
use crate::source::Conventions;

pub fn convert(args: &Convert) -> Outcome {
    let to = args.to.ok_or_else(|| io::Error::other("name the dialect to write with --to"))?;
    let Convert { to_dpi, freeze_clock, printable, keep_going, .. } = *args;
    let (job, options) = args.reading.open(args.file.as_deref())?;
    let options = Options { to_dpi, freeze_clock, printable, keep_going, ..Options::default() }.or(options);
    let mut destination = Destination::new(args.output.as_deref())?;
    let report = if args.verify {
        let mut output = files::scratch();
        let (report, _) = convert_and_verify(job, to, &options, args.tolerance.unwrap_or_default(), &mut output)?;
        output.rewind()?;
        io::copy(&mut output, destination.writer())?;
        report
    } else {
        crate::convert(job, to, &options, destination.writer())?
    };
    let passed = messages::to_stderr(&report, args.reading.common.message_format)?;
    if passed || (keep_going && report.dialect.is_some()) {
        destination.commit(Some(to.0.conventions))?;
    }
    Ok(passed)
}

pub fn fmt(args: &Fmt) -> Outcome {
    let readable = args.notation == Notation::Readable;
    let job = files::open(args.file.as_deref(), &[])?;
    let mut destination = Destination::new(args.output.as_deref())?;
    let options = args.common.options().or(args.common.configured(args.file.as_deref())?.options);
    let report = crate::convert::reformat(job, readable, &options, destination.writer())?;
    let passed = messages::to_stderr(&report, args.common.message_format)?;
    if passed {
        let own =
            report.dialect.map(|dialect| dialect.0.conventions).filter(|own| !readable || own.controls.is_empty());
        destination.commit(own.map(|own| Conventions { encoding: options.encoding.unwrap_or(own.encoding), ..own }))?;
    }
    Ok(passed)
}
