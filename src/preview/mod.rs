//! Pictures of labels, in formats that a person can open.

pub mod pdf;
pub mod png;
pub mod svg;

use std::io::{self, Write};
use std::sync::Mutex;

use rayon::prelude::*;

use crate::bitmap::Bitmap;
use crate::diagnostic::{Code, Diagnostics};
use crate::evaluate::DateTime;
use crate::job::{Flow, Job, Options, Printed, Replay, Report};
use crate::model::{Label, Length, Size};
use crate::render::{Area, Renderer};

/// Without a limit from the user, a job that prints more is refused.
const MOST_LABELS: u64 = 10_000;
/// Labels are drawn together until they have so many dots.
const BATCH_DOTS: u64 = 1 << 26;

/// One label as the printer would burn it.
pub struct Page {
    /// The dots.
    pub bitmap: Bitmap,
    /// The resolution across and down, both above 0.
    pub dots_per_inch: (f64, f64),
}

impl Page {
    pub fn new(bitmap: Bitmap, dot: Size) -> Page {
        Page { bitmap, dots_per_inch: (Length::INCH.ratio(dot.width), Length::INCH.ratio(dot.height)) }
    }
}

/// A picture of one label, with one pixel for each of the printer's dots.
pub struct Preview(pub(crate) Page);

impl Preview {
    /// Writes a 1-bit PNG file.
    ///
    /// # Errors
    /// If `out` cannot be written.
    pub fn write_png(&self, out: &mut dyn Write) -> io::Result<()> {
        png::write(&self.0, out)
    }

    /// Writes an SVG file at the label's true size.
    ///
    /// # Errors
    /// If `out` cannot be written.
    pub fn write_svg(&self, out: &mut dyn Write) -> io::Result<()> {
        svg::write(&self.0, out)
    }
}

/// Calls `each` with a picture of every label that [`inspect`](crate::inspect()) would list.
///
/// # Errors
/// Only if the job cannot be read, or `each` fails.
pub fn render(job: Job<'_>, options: &Options, each: impl FnMut(Preview) -> io::Result<()>) -> io::Result<Report> {
    render_with(job, options, |page| Ok(Preview(page)), each)
}

/// Draws and `finish`es labels on all cores, and hands the results to `each` in order.
pub fn render_with<T: Send>(
    job: Job<'_>,
    options: &Options,
    finish: impl Fn(Page) -> io::Result<T> + Sync,
    mut each: impl FnMut(T) -> io::Result<()>,
) -> io::Result<Report> {
    // Each thread takes one, so that its glyphs are kept from batch to batch.
    let renderers = Mutex::new(Vec::<Renderer>::new());
    let draw = |(label, clock): &(Label, DateTime)| {
        let mut renderer = renderers.lock().ok().and_then(|mut idle| idle.pop()).unwrap_or_default();
        let drawn = renderer.label(label, *clock);
        renderers.lock().into_iter().zip([renderer]).for_each(|(mut idle, renderer)| idle.push(renderer));
        drawn.map(|bitmap| finish(Page::new(bitmap, label.dot))).map_err(|error| (label.span, error))
    };
    let mut flush = |batch: &mut Vec<(Label, DateTime)>, diagnostics: &mut Diagnostics| {
        let drawn: Vec<_> =
            if batch.len() > 1 { batch.par_iter().map(draw).collect() } else { batch.iter().map(draw).collect() };
        batch.clear();
        for outcome in drawn {
            match outcome {
                Ok(finished) => each(finished?)?,
                Err((span, error)) => {
                    diagnostics.error(Code::Limit, span, format!("this label cannot be drawn: {error}"));
                    return Ok(Flow::Stop);
                }
            }
        }
        io::Result::Ok(Flow::Continue)
    };
    let (mut batch, mut dots) = (Vec::new(), 0_u64);
    let mut replay = Replay::new(job, options)?;
    replay.each_label(MOST_LABELS, &mut |Printed { label, clock, .. }, diagnostics| {
        let page = Area::of(label.page(), label.dot);
        dots = dots.saturating_add(page.dots().max(BATCH_DOTS / 128));
        batch.push((label.clone(), clock));
        if dots < BATCH_DOTS {
            return Ok(Flow::Continue);
        }
        dots = 0;
        flush(&mut batch, diagnostics)
    })?;
    flush(&mut batch, &mut replay.diagnostics)?;
    replay.into_report()
}
